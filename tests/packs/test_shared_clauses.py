"""Clauses that one pack takes from another."""

import json
import shutil

import pytest

import perpend
from helpers import data, read

FACTORS = """
clause: Actions 2.1
source: The book of actions
status: unverified
parameters: {gamma: {value: 1.5}}
checks: {sane: {require: gamma >= 1, stops: only_at_home}}
examples: [{calculation: loads, given: {w: 2}, expect: {only_at_home: 3.0}}]
"""
FILES = {
    "actions/pack.yaml": "name: actions\nresults: [only_at_home]\n"
    "calculations: {loads: {uses: [factors, rest]}}",
    "actions/factors.yaml": FACTORS,
    "actions/rest.yaml": "inputs: {w: {}}\nrules: {only_at_home: {formula: gamma * w}}",
    "actions/amendments/other.yaml": "amendment: Other\nreason: None",
    "ties/tie.yaml": """
clause: Ties 1
source: The book of ties
status: sourced
inputs: {P: {unit: kN}}
rules: {T: {unit: kN, formula: gamma * P}}
checks: {strong: {require: T <= 20 kN}}
examples: [{given: {P: 10}, expect: {T: 15.0, verdict: pass}}]
""",
    "m.yaml": "pack: ./ties\nP: 10",
}


@pytest.fixture
def ties(write, tmp_path):
    """Writes both packs, and returns a function that sets what `ties` uses."""
    for name, text in FILES.items():
        write(name, text)

    def using(uses):
        write("ties/pack.yaml", f"name: ties\nresults: [T]\nuses: [{uses}]  # kept\n")
        return tmp_path / "ties"

    using("../actions/factors")
    return using


def record(run, *flags):
    result = run("check", "m.yaml", "--format", "json", *flags)
    assert result.exit_code in (0, 1), result.output
    return data(result)


def test_a_shared_clause_keeps_its_source_and_status(ties, run):
    made = record(run)
    assert made["values"]["T"]["value"] == 15
    relied = made["relies_on"][0]
    assert (relied["clause"], relied["source"]) == ("Actions 2.1", "The book of actions")
    assert relied["status"] == "unverified"
    assert made["rules"]["files"]["../actions/factors.yaml"] == FACTORS


@pytest.mark.parametrize("name", ["r.json", "r.html"])
def test_a_record_replays_with_no_files_at_hand(ties, run, tmp_path, name):
    run("check", "m.yaml", "-o", name)
    shutil.rmtree(tmp_path / "actions")
    shutil.rmtree(tmp_path / "ties")
    assert data(run("verify", name, "--format", "json"))["verified"]


def test_a_file_that_has_moved_is_found_by_its_released_path(ties):
    uses = "../actions/factors, bs5628:member/one-moment, ec6:whole-length"
    with pytest.raises(perpend.PackError, match="`length`"):
        perpend.load(ties(uses))
    assert "My" in perpend.load(ties(uses.rpartition(",")[0]))._book.rules


def test_an_edit_changes_the_result_and_the_fingerprint(ties, run, write):
    before = record(run)
    write("actions/factors.yaml", FACTORS.replace("1.5", "2.5"))
    after = record(run)
    assert (after["values"]["T"]["value"], after["verdict"]) == (25, "fail")
    assert after["rules"]["sha256"] != before["rules"]["sha256"]


def test_a_shared_clause_can_be_amended(ties, run, write):
    write("a.yaml", "amendment: A\nreason: B\nreplace: {gamma: {value: 1.2}}")
    assert record(run, "--amend", "a.yaml")["values"]["T"]["value"] == 12


def test_an_amendment_may_cite_what_only_another_calculation_shares(ties, run, write):
    write("ties/plain.yaml", "inputs: {T: {unit: kN}}")
    calculations = "{plain: {uses: plain}, tie: {uses: [tie, ../actions/factors]}}"
    write("ties/pack.yaml", f"name: ties\nresults: [T]\ncalculations: {calculations}")
    write("a.yaml", "amendment: A\nreason: B\nreplace: {gamma: {value: 1.2}}")
    write("m.yaml", "pack: ./ties\nT: 3")
    assert record(run, "--amend", "a.yaml")["rules"]["passed_over"] == ["gamma"]


def test_no_output_overwrites_a_shared_clause(ties, run, tmp_path):
    result = run("check", "m.yaml", "--format", "text", "-o", "actions/factors.yaml")
    assert "would overwrite" in result.output
    assert read(tmp_path / "actions/factors.yaml") == FACTORS


def test_examples_run_in_their_own_pack_or_else_where_they_are_used(ties, run, write):
    def examples():
        return len(data(run("test", "--pack", "ties", "--format", "json"))["examples"])

    assert examples() == 1
    write("loose/f.yaml", "parameters: {gamma: {value: 1.5}}\nexamples: [{expect: {gamma: 1.5}}]")
    ties("../loose")
    assert examples() == 2
    run("new", "pack", "copy", "--pack", "ties")
    assert len(data(run("test", "--pack", "copy", "--format", "json"))["examples"]) == 2


@pytest.mark.parametrize(
    "uses", ["../actions/factors", "'..\\actions\\factors.yaml'", "./../actions/", '"../actions"']
)
def test_a_copy_stands_alone(ties, run, tmp_path, uses):
    fingerprint = perpend.load(ties(uses)).sha256
    assert run("new", "pack", "copy", "--pack", "ties").exit_code == 0
    shutil.rmtree(tmp_path / "actions")
    assert perpend.load(tmp_path / "copy").sha256 == fingerprint
    assert "# kept" in read(tmp_path / "copy/pack.yaml")
    assert run("test", "--pack", "copy").exit_code == 0
    assert run("new", "pack", "again", "--pack", "copy").exit_code == 0
    assert perpend.load(tmp_path / "again").sha256 == fingerprint


SLENDER = """
inputs:
  member: {one_of: [wall, column]}
  reinforced: {one_of: [yes, no], default: no}
  support: {one_of: [none, simple], default: simple}
  support_y: {one_of: [none, simple], default: simple}
  storeys: {default: 1}
""" + "".join(f"  {name}: {{unit: mm}}\n" for name in ("hef", "hef_y", "lef", "t", "tef", "b"))


def test_a_clause_of_a_pack_that_ships(write, run, tmp_path):
    write("p/pack.yaml", "name: p\nresults: [slenderness]\nuses: [bs5628:part1/slenderness]")
    write("p/inputs.yaml", SLENDER)
    write("m.yaml", "pack: ./p\nmember: column\nhef: 3000\nhef_y: 3000\nt: 300\nb: 200")
    made = record(run)
    assert made["values"]["slenderness"]["value"] == 15
    assert "bs5628:part1/slenderness.yaml" in made["rules"]["files"]
    assert str(tmp_path) not in json.dumps(made)
    run("new", "pack", "copy", "--pack", "./p")
    assert "[shared-clauses/bs5628/part1/slenderness]" in read(tmp_path / "copy/pack.yaml")
    assert perpend.load(tmp_path / "copy").sha256 == made["rules"]["sha256"]


@pytest.mark.parametrize(
    ("uses", "message"),
    [
        ("../actions/factor", "Did you mean `../actions/factors.yaml`?"),
        ("../nowhere/factors", "there is no file or folder `../nowhere/factors`"),
        ("../actions/pack", "there is no file or folder"),
        ("bs5682:part1", "`bs5682` is not a built-in pack"),
        ("bs5628:part1/slendernes", "Did you mean `bs5628:part1/slenderness.yaml`?"),
        ("'bs5628:'", "there is no file or folder"),
        ("/actions/factors", "is an absolute path"),
        ("'C:\\actions'", "is an absolute path"),
        ("../ties/tie", "leads back into this pack"),
        ("..", "there is no file or folder"),
        ("{bs5628: part1}", "pack.yaml:3"),
    ],
)
def test_what_cannot_be_followed_is_refused_at_its_line(ties, run, uses, message):
    ties(uses)
    result = run("check", "m.yaml")
    assert result.exit_code == 2
    assert message in result.output
    assert "pack.yaml:3" in result.output


def link(path, target):
    try:
        path.symlink_to(target, target_is_directory=True)
    except OSError:
        pytest.skip("links cannot be made here")


@pytest.mark.parametrize("uses", ["parts", "parts/linked", "parts/linked/f"])
def test_a_linked_folder_in_uses_is_read_and_copied(ties, run, write, tmp_path, uses):
    write("loose/f.yaml", "parameters: {gamma: {value: 1.1}}")
    write("ties/parts/other.yaml", "parameters: {other: {value: 1}}")
    link(tmp_path / "ties/parts/linked", tmp_path / "loose")
    ties(uses)
    assert record(run)["values"]["T"]["value"] == pytest.approx(11)
    run("new", "pack", "copy", "--pack", "ties")
    assert (tmp_path / "copy/parts/linked/f.yaml").is_file()


def test_a_linked_folder_that_is_not_listed_is_said_not_to_be_read(ties, run, tmp_path):
    link(tmp_path / "ties/linked", tmp_path / "actions")
    with pytest.warns(UserWarning, match="linked folder .* is not read"):
        perpend.load(tmp_path / "ties")


def test_a_link_that_goes_round_is_refused(ties, run, write, tmp_path):
    write("loose/f.yaml", "parameters: {gamma: {value: 1.1}}")
    link(tmp_path / "loose/again", tmp_path / "loose")
    ties("../loose")
    assert "twice, through a link" in run("check", "m.yaml").output
