"""What commands keep between runs is never stale, and never needed."""

import os
import shutil
import subprocess
import sys

import pytest

import perpend
from helpers import ROOT, SLENDER, read
from perpend.files import caches
from perpend.packs import cache, sources


def test_the_cache_follows_edits_and_survives_damage(tmp_path, monkeypatch):
    copy = shutil.copytree(ROOT / "clauses" / "bs5628", tmp_path / "pack")
    monkeypatch.setenv("PERPEND_CACHE", str(folder := tmp_path / "cache"))

    def moment():
        return perpend.Pack(cache.cached_build(sources.read_source(copy))).check(SLENDER)["Ma"]

    assert moment() == moment() == pytest.approx(31.304, 1e-4)
    holding_the_formula = [each for each in folder.iterdir() if b"2000 * t" in each.read_bytes()]
    assert holding_the_formula
    for entry in holding_the_formula:
        entry.write_bytes(entry.read_bytes().replace(b"2000", b"3000"))
    assert moment() == pytest.approx(31.304, 1e-4)
    clause = copy / "part2" / "slender-columns.yaml"
    clause.write_text(read(clause).replace("2000 * t", "1000 * t"), encoding="utf-8")
    assert moment() == pytest.approx(62.609, 1e-4)


def test_reusing_the_last_builds_memo_never_hides_an_edit(run, write):
    write("mine/pack.yaml", "name: mine\nresults: [b]")
    for rules, expected in [
        ("{a: {formula: 2 * x}, b: {formula: a + 1}}", "b = a + 1 = 6 + 1 = 7"),
        ("{a: {formula: 3 * x}, b: {formula: a + 1}}", "b = a + 1 = 9 + 1 = 10"),
        ("{a: {formula: 3 * b}, b: {formula: a + 1}}", "round in a loop"),
    ]:
        write("mine/rules.yaml", f"inputs: {{x: {{}}}}\nrules: {rules}")
        assert expected in run("check", write("m.yaml", "x: 3"), "--pack", "mine").output


def test_the_parser_and_templates_are_kept_and_follow_edits(write, tmp_path):
    folder = tmp_path / "cache"
    write("mine/pack.yaml", "name: mine\nresults: [a]")

    def printed(factor, lead):
        write("mine/rules.yaml", f"inputs: {{x: {{}}}}\nrules: {{a: {{formula: {factor} * x}}}}")
        write("office/sheet.txt", lead + " {{ sheet.summary[0].value }}")
        command = ["check", write("m.yaml", "x: 3"), "--pack", "./mine", "--template", "office"]
        return subprocess.check_output(
            [sys.executable, "-m", "perpend", *command],
            cwd=tmp_path,
            env=os.environ | {"PERPEND_CACHE": str(folder)},
        )

    assert printed(2, "first") == b"first 6"
    kept = b"".join(entry.read_bytes() for entry in folder.iterdir())
    assert b"_Builder" in kept and b"first " in kept
    assert printed(3, "second") == b"second 9"
    for entry in folder.iterdir():
        entry.write_bytes(entry.read_bytes().replace(b"second", b"broken")[:-1])
    assert printed(4, "second") == b"second 12"


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX permissions")
@pytest.mark.parametrize(("mode", "is_used"), [(0o700, True), (0o755, True), (0o770, False)])
def test_no_code_is_kept_where_others_may_write(tmp_path, monkeypatch, mode, is_used):
    monkeypatch.setenv("PERPEND_CACHE", str(tmp_path))
    monkeypatch.setattr(caches, "code_folder", None)
    tmp_path.chmod(mode)
    caches.keep_compiled_code()
    assert caches.code_folder == (tmp_path if is_used else None)
