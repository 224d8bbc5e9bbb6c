"""A member that passes only as it was first read is an error, on both evaluators."""

import re

import numpy as np
import pytest

import perpend
from helpers import ROOT, as_csv, as_yaml, data, pack_of

POST = """
inputs:
  load: {unit: kN}
  spare: {unit: kN}
  grade: {one_of: [low, high], default: high}
  size: {unit: mm, if_not_given: {applies_when: stock is given, formula: 2 * stock}}
  stock: {unit: mm}
rules:
  capacity:
    unit: kN
    cases: [{when: grade is high, then: 2 kN/mm * size}, {otherwise: 1 kN/mm * size}]
checks:
  strong: {require: load <= capacity}
doubts:
  spare_load:
    when: spare is given
    try: {load: load + spare, spare: null}
    text: The spare {spare} may act too.
    remedy: Add it to load.
  grade_unknown: {when: grade is not given, try: {grade: low}, text: It may be low., warning: yes}
"""


@pytest.fixture(scope="module")
def post():
    return pack_of(POST, "[capacity]")


def notes(sheet):
    return {note["name"]: (note["warning"], note["text"]) for note in sheet.to_dict()["notes"]}


def test_a_packs_doubt_gives_both_readings_with_their_ratios(post):
    with pytest.raises(perpend.InputError) as caught:
        post.check({"load": 10, "spare": 15, "size": 10, "grade": "high"})
    assert caught.value.faults[0].message == (
        "The spare 15 kN may act too. As given, it passes (0.5). "
        "With load = 25 kN, it fails (1.25). Add it to load."
    )
    both = post.check({"load": 10, "spare": 5, "size": 10, "grade": "high"})
    assert (both.verdict, notes(both)["spare_load"][0]) == ("pass", False)
    assert post.check({"load": 30, "spare": 5, "size": 10}).verdict == "fail"


def test_a_doubt_that_only_warns(post):
    sheet = post.check({"load": 15, "size": 10})
    is_a_warning, text = notes(sheet)["grade_unknown"]
    assert (sheet.verdict, is_a_warning, "it fails (1.5)" in text) == ("pass", True, True)


def test_a_member_that_gives_a_value_and_what_would_derive_it(post):
    given = {"load": 15, "size": 10, "grade": "high"}
    assert "it fails (1.25)" in notes(post.check(given | {"stock": 3}))["given_disagrees"][1]
    assert "given_disagrees" not in notes(post.check(given | {"stock": 4}))


def test_a_doubt_in_one_load_case_is_the_members(post):
    cases = {"A": {"load": 5, "spare": 16}, "B": {"load": 18}}
    with pytest.raises(perpend.InputError, match="spare 16 kN"):
        post.check({"size": 10, "load_cases": cases})


@pytest.mark.parametrize(
    ("line", "words"),
    [("try: {capacity: 1 kN}", "not an input"), ("try: {load: size}", "declared in kN"), ("try: {}", "changes nothing")],
)  # fmt: skip
def test_a_doubt_that_is_at_fault(line, words):
    with pytest.raises(perpend.PackError, match=words):
        pack_of(POST.replace("try: {load: load + spare, spare: null}", line))


def test_both_evaluators_agree_on_the_packs_doubts(pack):
    rng, members = np.random.default_rng(3), []
    for _ in range(150):
        kind = str(rng.choice(["wall", "column"]))
        member = {
            "member": kind,
            "t": 215 if kind == "wall" else 440,
            "hef": 3,
            "fk": 6.4,
            "fy": 460,
        }
        member |= {"N": int(rng.integers(0, 400)), "M": int(rng.integers(-12, 12) * (1 if kind == "wall" else 5))}  # fmt: skip
        member |= {"d": rng.choice([107.5, 150])} if kind == "wall" else {"b": 440, "d1": 110}
        steel = rng.choice(["As", "As1", "As2"], int(rng.integers(0, 3)), replace=False)
        members.append(member | {str(name): int(rng.choice([0, 100, 500])) for name in steel})
    names = dict.fromkeys(name for member in members for name in member)
    table = pack.check_many({name: [m.get(name) for m in members] for name in names})
    doubted = set()
    for member, verdict, error in zip(members, table["verdict"], table["error"], strict=True):
        try:
            assert pack.check(member).verdict == verdict
        except perpend.InputError as refusal:
            assert error.startswith(refusal.faults[0].message)
            doubted.add(refusal.faults[0].rule)
    assert {
        "reversed_moment_on_a_wall",
        "wall_steel_on_a_column",
        "column_steel_on_a_wall",
    } <= doubted


# By Table 7, at a slenderness of 19.5 it resists 0.7175 × 100 × 3.5 / 3.5 = 71.75 kN/m.
WALL = {"member": "wall", "reinforced": "no", "t": 100, "support": "enhanced", "fk": 3.5, "h": 2.6}


def test_an_own_load_that_every_load_case_overrides(pack, run, write):
    cases = {"Wind": {"N": 30, "M": 0.1}}
    with pytest.raises(perpend.InputError, match=r"N = 200.*it fails \(2.79\)"):
        pack.check(WALL | {"N": 200, "M": 0, "load_cases": cases})
    light = pack.check(WALL | {"N": 70, "M": 0, "load_cases": cases})
    assert (light.verdict, "N = 70" in notes(light)["overridden_by_load_cases"][1]) == (
        "pass",
        True,
    )

    write("w.yaml", as_yaml(WALL | {"N": 70, "M": 0, "load_cases": "{Wind: {N: 30, M: 0.1}}"}))
    ((lowest, _),) = data(run("limit", "w.yaml", "fk", "--format", "json"))["passes"]
    assert lowest == pytest.approx(3.5 * 70 / 71.75, rel=1e-5)


def test_an_own_load_that_would_need_more_steel_is_a_warning(pack):
    column = {"member": "column", "b": 460, "t": 460, "hef": 6, "fk": 13, "fy": 460, "d1": 130}
    sheet = pack.check(column | {"N": 800, "M": 90, "load_cases": {"A": {"N": 800, "M": 50}}})
    is_a_warning, text = notes(sheet)["overridden_by_load_cases"]
    assert is_a_warning and re.search(r"but needs bars = \d × \d+ mm", text)


def test_a_value_for_every_row_is_in_doubt_only_on_the_rows_that_contradict_it(run, write):
    plain = [[f"W{n}", 60, "", ""] for n in range(3000)]
    rows = [["id", "N", "h", "hef"], *plain, ["Tall", 60, 3.4, ""], ["Light", 5, 3.4, ""], ["Own", 60, 3.4, 1.95]]  # fmt: skip
    flags = [f"--set={k}={v}" for k, v in (WALL | {"hef": 1.95, "M": 0}).items()]
    found = data(run("batch", write("s.csv", as_csv(rows)), *flags, "--format", "json"))
    said = {r["id"]: (r["verdict"], r.get("warnings")) for r in found}
    assert {id_: each for id_, each in said.items() if each != ("pass", None)} == {
        "Tall": ("error", None),
        "Light": ("pass", "default_disagrees"),
        "Own": ("pass", "given_disagrees"),
    }
    assert "the other inputs give 2.55 m" in found[3000]["error"]
    assert "the other inputs give 2.55 m" in " ".join(run("why", "s.csv", *flags, "--member", "Light").stdout.split())  # fmt: skip


@pytest.mark.parametrize("load_cases", [[], ["--load-cases", "case"]])
def test_two_values_that_pass_singly_and_not_together(run, write, load_cases):
    # Its own h gives β = 0.5975 in place of 0.7175, and its own bricks fk = 2.5 in place of 2.75.
    own = {"h": 3, "unit_strength": 5, "mortar": "iii"}
    shared = WALL | {"hef": 1.95, "fk": 2.75, "M": 0}
    del shared["h"]
    resistances = {
        "h": 0.5975 * 275 / 3.5,
        "bricks": 0.7175 * 250 / 3.5,
        "both": 0.5975 * 250 / 3.5,
    }
    load = (resistances["both"] + min(resistances["h"], resistances["bricks"])) / 2
    write("s.csv", as_csv([["id", "case", *own, "N"], ["W", "A", *own.values(), load], ["V", "A", *own.values(), 1]]))  # fmt: skip
    flags = [f"--set={name}={value}" for name, value in shared.items()]
    row, other = data(run("batch", "s.csv", *flags, *load_cases, "--format", "json"))
    assert (row["verdict"], other["verdict"], "and" in row["error"].split("With")[1][:12]) == ("error", "pass", True)  # fmt: skip

    inputs = ", ".join(f"{name}: {value}" for name, value in (own | {"N": load}).items())
    defaults = ", ".join(f"{name}: {value}" for name, value in shared.items())
    write("job.yaml", f"job: J\ndefaults: {{{defaults}}}\nmembers: {{W: {{{inputs}}}}}\n")
    (listed,) = data(run("job", "job.yaml", "--format", "json"))
    assert re.findall(r"\(\d\.\d+\)", listed["error"]) == re.findall(r"\(\d\.\d+\)", row["error"])


def test_an_own_value_under_a_single_option(pack):
    sheet = pack.check(WALL | {"t": 90, "N": 80, "M": 0, "options": {"a": {"t": 140}}})
    assert (sheet.verdict, "t = 90" in notes(sheet)["option_not_used"][1]) == ("pass", True)


def test_nothing_said_of_steel_gives_the_ratio_as_unreinforced(pack):
    member = {name: value for name, value in WALL.items() if name != "reinforced"}
    sheet = pack.check(member | {"t": 215, "N": 100, "M": 0})
    # At a slenderness of 9.07, β is 0.984 and it resists 0.984 × 215 = 211.5 kN/m.
    assert "With reinforced = no, it passes (0.47)" in notes(sheet)["reinforced_assumed"][1]


@pytest.mark.parametrize(
    ("typed", "value"),
    [("2600 + 600 mm", 3.2), ("2.6 m + 600 mm", 3.2), ("(2600 + 600) mm", 3.2), ("2 * 1300 mm", 2.6), ("2.6 + 0.6 m", 3.2)],
)  # fmt: skip
def test_a_sum_that_has_one_reading(pack, typed, value):
    sheet = pack.check(WALL | {"h": typed, "N": "20 + 30 kN/m", "M": 0})
    assert (sheet["h"], sheet["N"]) == (pytest.approx(value), 50)


@pytest.mark.parametrize(
    "changes", [{"h": "2.6 + 600 mm"}, {"t": "0.1 + 0.04 m"}, {"N": "60 + 5000 N"}]
)
def test_a_unit_belongs_to_its_own_term(pack, changes):
    member = WALL | {"N": 60, "M": 0} | changes
    with pytest.raises(perpend.InputError, match="unit belongs to the last term"):
        pack.check(member)
    assert "unit belongs to the last term" in pack.check_many(member)["error"][0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("members: {A: {h: 2,9, N: 6}}", "Write 2.9."),
        ("members: {A: {N: 1,250 kN}}", "1.250 kN or 1250 kN"),
        ("members: {A: &a {N: 6}, B: {<<: *a}}", "`like: ID`"),
        (
            "values: {tall: 2.6 + 600 mm}\nmembers: {A: {h: = tall}}",
            "unit belongs to the last term",
        ),
    ],
)
def test_a_slip_in_a_job_is_named(run, write, text, words):
    result = run("job", write("job.yaml", f"job: J\n{text}\n"))
    assert (result.exit_code, words in result.stderr) == (2, True), result.stderr


def test_what_was_filed_before_there_were_doubts_still_verifies(run):
    path = ROOT / "tests" / "released" / "0.3.0" / "filed" / "own-load.json"
    report = data(run("verify", path, "--format", "json"))
    assert (report["verified"], report["verdict"], report["today"]["verdict"]) == (
        True,
        "pass",
        "error",
    )
