import json

import pytest

from helpers import COLUMN, EXAMPLES, as_yaml, read


def data(result):
    return json.loads(result.stdout)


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
    run("new", "pack", "mine")
    clause = tmp_path / "mine" / "part2" / "slender-columns.yaml"
    clause.write_text(read(clause).replace("(2000 * t)", "(2000*t)  # why"), encoding="utf-8")
    assert "No differences" in run("diff", "--against", "mine").stdout
    clause.write_text(read(clause).replace("2000*", "1000*"), encoding="utf-8")
    (changed,) = data(run("diff", "--pack", "mine", "--against", "bs5628", "--format", "json"))[
        "rules"
    ]
    assert changed["parts"] == [["formula", "N × hef² / (2000 × t)", "N × hef² / (1000 × t)"]]


def test_the_least_fk_of_the_published_wall(run, write):
    wall = {
        "member": "wall",
        "reinforced": "no",
        "t": 102.5,
        "h": 2.8,
        "support": "enhanced",
        "N": 140,
        "M": 0,
    }
    write("w.yaml", as_yaml(wall | {"narrow_brick": "yes"}))
    ((least, most),) = data(run("limit", "w.yaml", "fk", "--format", "json"))["passes"]
    beta = 0.70 - 0.04 * (2100 / 102.5 - 20)
    assert (least, most) == (pytest.approx(140 * 3.5 / (beta * 102.5 * 1.15), 1e-5), 100)


def test_a_limit_that_is_a_round_number_is_found_exactly(run):
    found = data(
        run(
            "limit",
            EXAMPLES / "column.yaml",
            "hef",
            "--set",
            "N=100",
            "--set",
            "M=0",
            "--format",
            "json",
        )
    )
    assert found["passes"] == [[0.05, 12.42]]


@pytest.mark.parametrize(("file", "name"), [("column.yaml", "t"), ("reinforced-wall.yaml", "N")])
def test_rounding_makes_no_stretches_of_its_own(run, file, name):
    assert len(data(run("limit", EXAMPLES / file, name, "--format", "json"))["passes"]) == 1


def test_an_input_that_plays_no_part_is_named(run):
    assert "h plays no part" in run("limit", EXAMPLES / "column.yaml", "h").stdout
    assert (
        "h plays no part"
        in run("sweep", EXAMPLES / "column.yaml", "--vary", "h=2:4:1", "--show", "Nd").stdout
    )
    assert (
        "kN/m"
        in run("limit", EXAMPLES / "reinforced-wall.yaml", "N", "--between", "100kN/m:600").stdout
    )


def test_both_ends_of_an_interval_pass_and_just_beyond_them_fails(run, write, pack):
    member = COLUMN | {"M": 90, "As1": 402}
    write("c.yaml", as_yaml(member))
    ((low, high),) = data(run("limit", "c.yaml", "N", "--format", "json"))["passes"]
    verdicts = [
        pack.check(member | {"N": load}).verdict for load in (low - 0.01, low, high, high + 0.01)
    ]
    assert verdicts == ["fail", "pass", "pass", "fail"]
    assert run("limit", "c.yaml", "N", "--set", "M=900").exit_code == 1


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
