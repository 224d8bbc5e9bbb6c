import json

from helpers import EXAMPLES, data, read
from sizes import sized


def test_diff_lists_cells_results_downstream_and_flips(run):
    found = data(
        run("diff", EXAMPLES / "schedule.csv", "--amend", "alpha-illustration", "--format", "json")
    )
    (table,) = found["rules"]
    assert ["at 0.1", "0.88", "1"] in table["parts"]
    assert "Nd" in table["affects"] and not {"Ma", "NR"} & set(table["affects"])
    first = found["members"]["flipped"][0]
    assert (first["id"], first["flips"][0], first["because"]) == (
        "C3",
        ["verdict", "pass", "fail"],
        ["alpha_table"],
    )
    assert found["members"]["changed"] == 3


def test_each_change_is_put_down_to_the_rules_that_the_member_met(run, write):
    write(
        "a.yaml",
        "amendment: A\nreason: B\nreplace: {short_limit: {value: 9}, narrow_wall_factor: {value: 2}}",
    )
    (moved,) = data(run("diff", EXAMPLES / "column.yaml", "--amend", "a.yaml", "--format", "json"))[
        "members"
    ]["flipped"]
    assert ["classification", "short", "slender"] in moved["flips"]
    assert moved["because"] == ["short_limit"]


def test_packs_are_compared_by_meaning(run, tmp_path):
    only = sized(["--calculation", "design-loads"], [])
    run("new", "pack", "mine")
    clause = tmp_path / "mine" / "part2" / "slender-columns.yaml"
    clause.write_text(read(clause).replace("(2000 * t)", "(2000*t)  # why"), encoding="utf-8")
    assert "No differences" in run("diff", "--against", "mine", *only).stdout
    clause.write_text(read(clause).replace("2000*", "1000*"), encoding="utf-8")
    flags = ["--pack", "mine", "--against", "bs5628", *only]
    (changed,) = data(run("diff", *flags, "--format", "json"))["rules"]
    assert changed["parts"] == [["formula", "N × hef² / (2000 × t)", "N × hef² / (1000 × t)"]]


def test_only_the_rules_that_played_a_part_are_named(run, write):
    changes = (
        "NR: {formula: 0.9 * beta * b * t * fk_modified / gamma_m}, general_limit: {value: 26}"
    )
    write("a.yaml", f"amendment: A\nreason: B\nreplace: {{{changes}}}\n")
    options = ["--amend", "a.yaml", "--amend", "alpha-illustration", "--format", "json"]
    members = json.loads(run("diff", EXAMPLES / "schedule.csv", *options).stdout)["members"]
    because = {m["id"]: m["because"] for m in members["flipped"] + members["largest"]}
    assert because == {
        "C3": ["alpha_table"],
        "C4": ["alpha_table"],
        "C5": ["alpha_table"],
        "W3": ["NR"],
    }
