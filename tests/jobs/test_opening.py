"""A file is known by what it holds, and rules by their content."""

import shutil

import pytest

from helpers import as_csv, as_yaml, data, read

# By Table 7 it resists 0.7957 × 140 × 6.4 / γm: 203.7 kN/m at 3.5, and 142.6 at 5.
WALL = {"member": "wall", "reinforced": "no", "t": 140, "hef": 2.4, "fk": 6.4, "N": 170, "M": 0}
SCHEDULE = as_csv([["id", *WALL], ["W1", *WALL.values()]])
BOTH = ["--pack", "ec6", "--amend", "uk", "--against", "bs5628", "--format", "json"]


def factor(value, title="Ours"):
    return f"amendment: {title}\nreason: A trial\nreplace: {{gamma_m: {{default: {value}}}}}\n"


def rows(run, *words):
    return data(run(*words, "--format", "json"))


@pytest.mark.parametrize("results", ["r.csv", "r.xlsx"])
def test_results_name_an_offices_amendment_and_not_the_shipped_one(run, write, tmp_path, results):
    write("mortarless.yaml", factor(5))
    write("s.csv", SCHEDULE)
    write("job.yaml", "job: J\namend: [mortarless.yaml]\nschedules: [s.csv]\n")
    assert run("job", "job.yaml", "-o", results).exit_code == 1
    assert rows(run, "batch", results)[0]["verdict"] == "fail"

    write("elsewhere/mortarless.yaml", factor(2))
    (row,) = rows(run, "batch", shutil.copy(tmp_path / results, tmp_path / "elsewhere"))
    assert (row["verdict"], "mortarless.yaml, which is not among" in row["error"]) == (
        "error",
        True,
    )


def test_results_of_a_table_or_an_altered_pack_are_not_checked_again_without_it(
    run, write, tmp_path
):
    write("s.csv", SCHEDULE)
    write("job.yaml", "job: J\nschedules: [s.csv]\n")
    write("beta.csv", "sl,0.05,0.3\n0,0.5,0.4\n27,0.5,0.4\n")
    run("new", "pack", "mine")
    run("job", "job.yaml", "--pack", "mine", "-o", "r.csv")
    assert rows(run, "batch", "r.csv")[0]["verdict"] == "pass"  # a copy is the same rules

    clause = tmp_path / "mine" / "part1" / "vertical-resistance.yaml"
    clause.write_text(read(clause).replace("(beta) * b", "(beta) * 0.5 * b"), encoding="utf-8")
    for flags in (["--table", "beta_table=beta.csv"], ["--pack", "mine"]):
        assert run("job", "job.yaml", *flags, "-o", "r.csv").exit_code == 1
        assert rows(run, "batch", "r.csv")[0]["verdict"] == "error"
        assert rows(run, "batch", "r.csv", *flags)[0]["verdict"] == "fail"


def test_two_amendments_of_one_name_are_two(run, write):
    write("old/office.yaml", factor(5, "Old"))
    write("new/office.yaml", factor(2.5, "New"))
    write("s.csv", as_csv([["id", "amend", *WALL], ["W1", "old/office.yaml", *WALL.values()]]))
    (member,) = rows(run, "diff", "s.csv", "--amend", "new/office.yaml")["members"]
    assert (member["old"]["verdict"], member["new"]["verdict"]) == ("fail", "pass")


def test_a_filed_amendment_is_not_the_shipped_one_of_its_name(run, write):
    write("m.yaml", as_yaml(WALL | {"amend": "mortarless.yaml"}))
    write("mortarless.yaml", factor(3))
    run("check", "m.yaml", "-o", "m.json")
    report = rows(run, "verify", "m.json")
    assert [each["name"] for each in report["today"]["differences"]] == ["gamma_m"]


def test_a_member_whose_pack_has_inputs_called_job_and_members(run, write):
    write("in/p/pack.yaml", "name: p\nresults: [total]\n")
    write(
        "in/p/c.yaml", "inputs: {job: {}, members: {}}\nrules: {total: {formula: job * members}}\n"
    )
    write("in/m.yaml", "pack: ./p\njob: 2\nmembers: 3\n")
    write("in/j.yaml", "pack: ./p\njob: J\nmembers: {A: {job: 2, members: 4}}\n")
    assert rows(run, "check", "in/m.yaml")["values"]["total"]["value"] == 6
    assert rows(run, "why", "in/m.yaml", "total")[0]["value"] == 6
    assert rows(run, "job", "in/j.yaml")[0]["total"] == 8


BUILDING = """
job: J
calculation: floor-loads
{rules}
defaults: {{member: wall, reinforced: no, t: 140, h: 2.6, density: 19, support: enhanced, fk: 6, Qk: 5}}
members:
  Upper: {{Gk: 40}}
  Lower: {{Gk: = Upper.Gk_base + 110 kN/m, {own}}}
"""


@pytest.mark.parametrize(
    "rules", ["", "pack: bs5628", "pack: ec6\namend: [uk]", "amend: [bricks-1992]"]
)
def test_a_whole_job_is_reassessed_to_another_code(run, write, rules):
    write(
        "job.yaml",
        BUILDING.format(rules=rules, own="unit_category: I, control: normal, beta_method: table"),
    )
    write(
        "bs.yaml",
        BUILDING.format(rules="", own="unit_category: I, control: normal, beta_method: table"),
    )
    write("ec.yaml", BUILDING.format(rules="pack: ec6\namend: [uk]", own="unit_category: I"))
    found = data(run("diff", "job.yaml", *BOTH))
    for side, file in (("old", "bs.yaml"), ("new", "ec.yaml")):
        alone = {row["id"]: row["utilisation"] for row in rows(run, "job", file)}
        assert {m["id"]: m[side]["utilisation"] for m in found["members"]} == alone
    assert any(
        note.startswith("Only bs5628 reads") and "beta_method" in note for note in found["notes"]
    )


def test_a_filed_job_is_reassessed_too(run, write):
    write("job.yaml", BUILDING.format(rules="", own="Qk: 6"))
    run("job", "job.yaml", "-o", "job.html")
    live, filed = (data(run("diff", file, *BOTH))["members"] for file in ("job.yaml", "job.html"))
    assert [m["new"] for m in filed] == [m["new"] for m in live]
    assert {m["new"]["verdict"] for m in filed} <= {"pass", "fail"}


def test_verify_blames_no_rule_where_every_result_is_the_same(run, write):
    extra = "rules: {half_beta: {formula: beta / 2}}\n"
    extra += "replace: {NR: {formula: 2 * half_beta * b * t * fk_modified / gamma_m}, general_limit: {value: 26}}\n"
    write("same.yaml", f"amendment: The same\nreason: Reworded\n{extra}")
    run("check", write("m.yaml", as_yaml(WALL)), "-o", "m.json")
    today = rows(run, "verify", "m.json", "--amend", "same.yaml")["today"]
    assert (today["moved"], {*today["steady"]}) == ([], {"NR", "half_beta", "general_limit"})
    assert "alters a result" not in run("verify", "m.json", "--amend", "same.yaml").stdout


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_each_encoding_opens(run, write, encoding):
    write("m.yaml", as_yaml(WALL | {"id": "Façade"}).encode(encoding))
    write("s.csv", SCHEDULE.replace("W1", "Façade").encode(encoding))
    assert [rows(run, "audit", file)[0]["id"] for file in ("m.yaml", "s.csv")] == ["Façade"] * 2


def test_text_that_looks_like_another_kind_of_file_opens(run, write):
    write("s.csv", "ID3," + SCHEDULE.replace("\nW1", "\n\x0b\x1b,W1") + "\x1a")
    assert rows(run, "batch", "s.csv")[0]["verdict"] == "pass"
