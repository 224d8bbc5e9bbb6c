"""A member under several load cases: one at a time, in a schedule, and by combinations."""

import csv
import io
import json
import random

import pytest
import yaml

import perpend
from helpers import COLUMN, EXAMPLES, SLENDER, read

SECTION = {name: value for name, value in SLENDER.items() if name not in ("N", "M")}
CASES = {
    "Light": {"N": 300, "M": 10},
    "Heavy": {"N": 1000, "M": 60},
    "Windy": {"N": 150, "M": 70},
}


def under(cases, **changes):
    return SECTION | changes | {"load_cases": cases}


def test_the_greatest_ratio_governs_and_any_failure_fails(pack):
    alone = {name: pack.check(SECTION | case | {"As1": 402}) for name, case in CASES.items()}
    worst = max(alone, key=lambda name: alone[name]["utilisation"])
    sheet = pack.check(under(CASES, As1=402))
    assert (sheet.load_case, sheet.verdict) == (worst, "fail")
    assert sheet["utilisation"] == alone[worst]["utilisation"]
    assert [(c["name"], c["verdict"]) for c in sheet.to_dict()["load_cases"]] == [
        (name, each.verdict) for name, each in alone.items()
    ]


def test_a_failure_without_a_ratio_comes_first(pack):
    wall = {"member": "wall", "reinforced": False, "t": 140, "hef": 2, "fk": 6}
    cases = {"Crushed": {"N": 2000, "M": 0}, "Overturned": {"N": 10, "M": 2}}
    assert pack.check(wall | {"load_cases": cases}).load_case == "Overturned"


def test_one_set_of_bars_passes_every_case(pack):
    record = pack.check(under(CASES)).to_dict()
    bars = {case["values"]["bars"]["value"] for case in record["load_cases"]}
    areas = [pack.check(SECTION | case)["As_provided"] or 0 for case in CASES.values()]
    assert (len(bars), record["values"]["As_provided"]["value"]) == (1, max(areas))
    given = {"As1": max(areas)}
    assert {pack.check(SECTION | case | given).verdict for case in CASES.values()} == {"pass"}


def test_cases_about_different_axes_get_corner_bars(pack):
    across_t, across_b = {"N": 150, "M": 55}, {"N": 150, "M": 0, "My": 40}
    assert pack.check(SECTION | {"hef": 4} | across_t)["bars"].startswith("3 ×")
    assert pack.check(under({"a": across_t, "b": across_b}, hef=4))["bars"].startswith("2 ×")


@pytest.mark.parametrize(
    ("cases", "changes", "words"),
    [
        ({"a": {"N": 9, "M": 50}, "b": {"N": 9, "M": -5}}, {"As1": 200, "As2": 900}, "opposite"),
        ({"a": {"N": 9, "M": 50}, "b": {"N": 9, "M": 0, "My": 5}}, {"d2": 60}, "different axes"),
        ({"a": {"N": 9, "M": 5}, "b": {"N": -9, "M": 5}}, {}, "tension"),
        ({"a": {"N": 9, "M": 5}, "b": {"M": 5}}, {}, "“b”"),
        ({"a": {"N": 9, "M": 5}, "b": {"N": 9, "M": 5, "t": 500}}, {}, "not the same"),
        ({}, {}, "load_cases"),
        ({str(n): {"N": n, "M": 0} for n in range(5001)}, {}, "5,000"),
    ],
)
def test_what_is_not_one_real_member_is_refused(pack, cases, changes, words):
    with pytest.raises(perpend.InputError, match=words):
        pack.check(under(cases, **changes))


def test_a_schedule_gathers_scattered_rows_and_agrees(pack, run, write):
    rng, members, rows = random.Random(4), {}, []
    for n in range(40):
        steel = rng.choice([{}, {"As1": 600}, {"As1": 900, "As2": 300}])
        cases = {
            f"LC{k}": {
                "N": rng.randrange(0, 1500, 10),
                "M": rng.randrange(-20, 90),
                "My": rng.choice([0, 0, 0, 25]),
            }
            for k in range(rng.randint(1, 4))
        }
        members[f"C{n}"] = under(cases, **steel)
        rows += [{"id": f"C{n}", "Case": name} | SECTION | steel | c for name, c in cases.items()]
    rng.shuffle(rows)
    writer = csv.DictWriter(text := io.StringIO(), dict.fromkeys(k for row in rows for k in row))
    writer.writeheader()
    writer.writerows(rows)
    result = run(
        "batch", write("s.csv", text.getvalue()), "--load-cases", "Case", "--format", "json"
    )
    assert result.stdout, result.stderr
    found = json.loads(result.stdout)
    assert sorted(row["id"] for row in found) == sorted(members)
    assert {row["verdict"] for row in found} == {"pass", "fail", "error"}
    for row in found:
        order = [r["Case"] for r in rows if r["id"] == row["id"]]
        member = members[row["id"]]
        try:
            sheet = pack.check(member | {"load_cases": {n: member["load_cases"][n] for n in order}})
        except perpend.InputError:
            assert row["verdict"] == "error"
            continue
        assert (row["verdict"], row["load_case"]) == (sheet.verdict, sheet.load_case)
        assert (row["bars"], row["Md"]) == (sheet["bars"], pytest.approx(sheet["Md"]))


def test_why_opens_any_case_and_verify_replays_all(run, write, tmp_path):
    member = write("c.yaml", yaml.safe_dump(under(CASES), sort_keys=False))
    assert "300 kN" in run("why", member, "Ma", "--load-case", "Light").stdout
    run("check", member, "-o", "c.json")
    assert run("verify", "c.json").exit_code == 0
    record = json.loads(read(tmp_path / "c.json"))
    record["load_cases"][0]["values"]["Nd"]["value"] += 1
    result = run("verify", write("d.json", json.dumps(record)))
    assert (result.exit_code, "Light" in result.output) == (1, True)


def test_sweep_and_limit_work_on_the_envelope(run, write):
    member = COLUMN | {"reinforced": "no", "M": 0}
    del member["N"]
    cases = {"a": {"N": 300}, "b": {"N": 600}}
    both = write("both.yaml", yaml.safe_dump(member | {"load_cases": cases}))
    worst = write("worst.yaml", yaml.safe_dump(member | cases["b"]))
    sweep = ["--vary", "fk=5:15:5", "--show", "utilisation", "--format", "json"]
    for command, options in [("sweep", sweep), ("limit", ["fk", "--format", "json"])]:
        assert run(command, both, *options).stdout == run(command, worst, *options).stdout != ""


def test_combinations_run_on_arrays_as_they_do_one_by_one():
    timber = perpend.load(EXAMPLES / "timber", calculation="floor")
    joist = {"span": 4, "spacing": 400, "breadth": 50, "depth": 200}
    table = timber.check_many(joist | {"dead": [0.3, 2, -1], "imposed": [1, 0.2, 1]})
    assert list(table["load_case"][:2]) == ["Mainly imposed load", "Mainly dead load"]
    assert list(table["load"][:2]) == pytest.approx([0.75, 1.164])
    assert list(table["verdict"]) == ["pass", "fail", "error"]


WALLS = """id,case,member,reinforced,t,hef,fk,gamma_m,N,M
W1,Light,wall,no,140,2.4,6.4,4.5,20,0
W1,Heavy,wall,no,140,2.4,6.4,,150,0
w1,Only,wall,no,140,2.4,6.4,,150,0
"""


def test_a_result_that_stands_for_several_cases_is_not_checked_again(run, write):
    first = run("batch", write("s.csv", WALLS), "--load-cases", "case", "-o", "out.csv")
    assert "gamma_m is empty in some load cases" in first.stderr
    assert "differ only in letter case" in first.stderr
    again = json.loads(run("batch", "out.csv", "--format", "json").stdout)
    assert [row["verdict"] for row in again] == ["error", "pass"]


def test_an_input_that_one_case_gives_cannot_be_varied(run, write):
    member = write("c.yaml", yaml.safe_dump(under({"a": {"N": 9}, "b": {}}, N=500, M=0)))
    assert "a load case gives its own N" in run("limit", member, "N").stderr


def test_a_flag_may_name_an_amendment_of_the_members_own_pack(run):
    assert run("check", EXAMPLES / "eurocode-wall.yaml", "--amend", "uk").exit_code == 0
