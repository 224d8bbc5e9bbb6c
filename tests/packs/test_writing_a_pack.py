"""Starting a pack, and citing a clause from one case."""

import json
import re
from pathlib import Path

import pytest

import perpend
from helpers import EXAMPLES, ROOT, data, pack_of, read


def test_a_blank_pack_works_as_it_comes(run):
    assert run("new", "pack", "my code", "--blank").exit_code == 0
    assert len(list(Path("my code").glob("*.yaml"))) == 2
    assert perpend.load("./my code").name == "my code"
    for command in ("test", "lint"):
        assert run(command, "--strict", "--pack", "my code").exit_code == 0
    run("new", "member", "m.yaml", "--pack", "my code")
    assert data(run("check", "m.yaml", "--format", "json"))["values"]["stress"]["value"] == 150


@pytest.mark.parametrize("words", [["member", "m.yaml"], ["pack", "p", "--pack", "ec6"]])
def test_blank_is_refused_where_it_would_be_ignored(run, words):
    assert run("new", *words, "--blank").exit_code == 2
    assert not Path(words[1]).exists()


@pytest.mark.parametrize("flags", [["--blank"], ["--pack", EXAMPLES / "hanger"]])
def test_new_files_lead_an_editor_to_the_schema(run, flags):
    run("new", "pack", "first", *flags)
    run("new", "pack", "second", "--pack", "first")
    for file in [*Path("first").rglob("*.yaml"), *Path("second").rglob("*.yaml")]:
        (pointer,) = re.findall(r"# yaml-language-server: \$schema=(\..*)", read(file))
        assert read(file.parent / pointer) == read(ROOT / "grammar/rules.schema.json")


@pytest.mark.parametrize("pack", ["hanger", "timber"])
@pytest.mark.parametrize("command", ["test", "lint"])
def test_the_packs_that_share_load_factors(run, command, pack):
    assert run(command, "--strict", "--pack", EXAMPLES / pack).exit_code == 0


CITING = """
clause: Code 3.1
inputs: {x: {}}
rules:
  y:
    cases:
      - {when: x < 1, then: 2 * x}
      - {otherwise: 3 * x, clause: Annex Q.7}
"""


@pytest.mark.parametrize("form", ["text", "md", "html"])
def test_a_sheet_cites_the_clause_of_the_case_taken(form):
    pack = pack_of(CITING, "[y]")
    assert "Annex Q.7" in pack.check({"x": 2}).render(form).partition("<script")[0]
    assert "Annex Q.7" not in pack.check({"x": 0.5}).render("text")


def test_a_case_s_clause_is_in_the_record_and_the_manual_but_not_the_fingerprint(run, write):
    pack = pack_of(CITING, "[y]")
    for x, cited in ((2, "Annex Q.7"), (0.5, "Code 3.1")):
        record = json.loads(pack.check({"x": x}).render("json"))
        assert [step["clause"] for step in record["steps"] if step["name"] == "y"] == [cited]
        assert [each["clause"] for each in record["relies_on"]] == [cited]
    assert pack.sha256 == pack_of(CITING.replace(", clause: Annex Q.7", ""), "[y]").sha256
    write("p/pack.yaml", "name: p\nresults: [y]")
    write("p/c.yaml", CITING)
    assert "[Annex Q.7]" in run("rules", "y", "--pack", "p").stdout
