"""Every calculation of every pack that ships, with the amendments that ship."""

import json

import pytest

import perpend
from helpers import EXAMPLES
from sizes import sized

PACKS = [("bs5628",), ("ec6",), ("actions",)]
UK, BRICKS = ("ec6", "--amend", "uk"), ("bs5628", "--amend", "bricks-1992")
# The sample tries an amendment of bs5628 only in the calculations that have its own examples.
DESIGN_LOADS, FLOOR_LOADS = ("--calculation", "design-loads"), ("--calculation", "floor-loads")
WITH_BRICKS = sized([BRICKS + DESIGN_LOADS, BRICKS + FLOOR_LOADS], [BRICKS])
CALCULATIONS = [
    (pack, name)
    for pack in ("bs5628", "ec6")
    for name in ("design-loads", "floor-loads", "bearing", "panel", "external-wall")
]
CALCULATIONS += [(pack, name) for pack in ("bs5628", "ec6") for name in ("beam", "retaining-wall")]
CALCULATIONS += [("bs5628", "shear-wall"), ("ec6", "shear-wall")]
CALCULATIONS += [("actions", "wind"), ("actions", "lintel")]


@pytest.mark.parametrize("rules", [*PACKS, UK, *WITH_BRICKS], ids=" ".join)
def test_examples_pass_and_reach_every_case(run, rules):
    result = run("test", "--strict", "--pack", *rules)
    assert (result.exit_code, result.stderr) == (0, ""), result.output


@pytest.mark.parametrize("rules", sized(PACKS, [*PACKS, UK, BRICKS]), ids=" ".join)
def test_lint_is_clean(run, rules):
    result = run("lint", "--time-limit", "60", "--strict", "--pack", *rules)
    assert (result.exit_code, result.stderr) == (0, ""), result.output


@pytest.mark.parametrize("amendment", ["mortarless", "alpha-illustration"])
def test_examples_pass_under_the_other_amendments(run, amendment):
    assert run("test", "--amend", amendment, *sized(DESIGN_LOADS, ())).exit_code == 0


@pytest.mark.parametrize(("pack", "calculation"), CALCULATIONS)
def test_starters_pass_and_files_use_each_other_one_way(run, pack, calculation):
    flags = ["--pack", pack, "--calculation", calculation]
    run("new", "member", "m.yaml", *flags)
    run("new", "schedule", "s.csv", *flags)
    assert run("check", "m.yaml").exit_code == run("batch", "s.csv", *flags).exit_code == 0
    book = perpend.load(pack, calculation=calculation)._book
    files = {name: each.entry.key.file.name for name, each in book.definitions().items()}
    uses = {(files[name], files[used]) for name in book.rules for used in book.uses[name]}
    assert [(a, b) for a, b in uses if a != b and (b, a) in uses] == []
    assert not any(a.startswith("part") and b.startswith("steel") for a, b in uses)


def test_a_panels_design_table(run):
    ranges = ["--vary", "h=2.7:3:0.3", "--vary", "length=4:4.5:0.5", "--show", "Wk_max"]
    result = run("sweep", EXAMPLES / "wind-panel.yaml", *ranges, "--format", "json")
    cells = {(round(p["h"], 1), p["length"]): p["Wk_max"] for p in json.loads(result.stdout)}
    assert cells[2.7, 4] > cells[2.7, 4.5] > cells[3, 4.5]
    assert cells[2.7, 4.5] == pytest.approx(0.4195 + 0.6810, rel=1e-3)  # model-computed


def test_a_published_annex_verifies_calmly_and_is_cited_in_a_few_words(run, tmp_path):
    run("check", EXAMPLES / "eurocode-wall.yaml", "-o", "w.html")
    result = run("verify", "w.html", "--strict")
    assert (result.exit_code, result.stdout.split()[0]) == (0, "VERIFIED:")
    text = run("check", EXAMPLES / "eurocode-wall.yaml").stdout
    assert ("UK annex]" in text, "was amended" in text, "recommended" in text) == (
        True,
        False,
        False,
    )
