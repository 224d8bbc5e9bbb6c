from collections import Counter
from functools import cache

import pytest

import perpend
import reference_loads
from agreeing import (
    assert_agrees,
    assert_evaluators_agree,
    attempt,
    close,
    outcome,
)
from random_loads import random_loads
from reference import Refused
from sizes import sized

COUNTS = {"floor-loads": 120, "bearing": sized(100, 250), "panel": 400}
FLOOR_INPUTS = ("Gk_floor", "Qk_floor", "e_floor", "bearing")
LOAD_INPUTS = {"density", "Gk", "Qk", "unit_type", *FLOOR_INPUTS, *(n + "2" for n in FLOOR_INPUTS)}
TABLE_ROUNDING = 0.001


@cache
def checked(calculation):
    rules = perpend.load("bs5628", calculation=calculation)
    members = random_loads("bs5628", calculation, seed=3, count=COUNTS[calculation])
    return rules, members, [attempt(rules, member) for member in members]


def pairs(calculation):
    _, members, results = checked(calculation)
    return list(zip(members, results, strict=True))


def sheets(calculation):
    return [(member, sheet) for member, sheet in pairs(calculation) if outcome(sheet) != "error"]


def each_combination(pack, member):
    section = {name: value for name, value in member.items() if name not in LOAD_INPUTS}
    loads = reference_loads.design_loads(member)
    return {name: attempt(pack, section | forces) for name, forces in loads.items()}


def steel_name(member):
    return "As" if member["member"] == "wall" else "As1"


def needs_design(member):
    return member["reinforced"] and steel_name(member) not in member


@pytest.mark.parametrize("calculation", COUNTS)
def test_the_members_pass_fail_and_are_refused(calculation):
    counts = Counter(outcome(result) for _, result in pairs(calculation))
    assert min(counts["pass"], counts["fail"], counts["error"]) >= 5


@pytest.mark.parametrize("calculation", COUNTS)
def test_both_evaluators_agree(calculation):
    assert_evaluators_agree(*checked(calculation))


@pytest.mark.parametrize("calculation", ["bearing", "panel"])
def test_it_agrees_with_the_second_calculation(calculation):
    for member, result in pairs(calculation):
        assert_agrees(result, getattr(reference_loads, calculation), member)


def test_floor_loads_gives_the_worst_of_design_loads(pack):
    for member, sheet in pairs("floor-loads"):
        try:
            singles = each_combination(pack, member)
        except Refused:
            assert outcome(sheet) == "error", member
            continue
        outcomes = set(map(outcome, singles.values()))
        off_centre = member.get("d", member["t"] / 2) != member["t"] / 2
        reverses = any(case["M"] < 0 for case in reference_loads.design_loads(member).values())
        if "error" in outcomes or (off_centre and reverses):
            assert outcome(sheet) == "error", member
            continue
        assert outcome(sheet) != "error", (sheet, member)
        assert sheet.verdict == ("fail" if "fail" in outcomes else "pass"), member
        governing = singles[sheet.load_case or "All loaded"]
        assert governing.verdict == sheet.verdict, member
        assert (sheet["N"], sheet["M"]) == (close(governing["N"]), close(governing["M"])), member
        usages = [single["utilisation"] for single in singles.values()]
        if not needs_design(member) and None not in usages:
            assert sheet["utilisation"] == close(max(usages)), member


def test_one_set_of_bars_passes_every_combination(pack):
    count = 0
    for member, sheet in sheets("floor-loads"):
        if not needs_design(member) or sheet.verdict == "fail":
            continue
        alone = [single["As_provided"] or 0 for single in each_combination(pack, member).values()]
        if not any(alone):
            continue
        area = sheet["As_provided"]
        assert area >= max(alone), member
        singles = each_combination(pack, member | {steel_name(member): area}).values()
        assert {single.verdict for single in singles} == {"pass"}, member
        count += 1
    assert count >= 8


def test_exchanging_the_floors_changes_nothing():
    rules, other = checked("floor-loads")[0], {name: name + "2" for name in FLOOR_INPUTS}
    other |= {second: first for first, second in other.items()}
    for member, sheet in sheets("floor-loads"):
        if "d" not in member:
            stated = {"bearing2": member["bearing"]} | member
            turned = rules.check({other.get(name, name): value for name, value in stated.items()})
            assert turned.verdict == sheet.verdict, member
            if sheet.verdict == "pass":
                assert turned["utilisation"] == close(sheet["utilisation"]), member
                assert turned["As_provided"] == sheet["As_provided"], member


def test_exchanging_left_and_right_changes_nothing():
    rules = checked("panel")[0]
    for member, sheet in pairs("panel"):
        turned = attempt(rules, member | {"left": member["right"], "right": member["left"]})
        assert outcome(turned) == outcome(sheet), member
        if outcome(sheet) != "error":
            assert all(turned[name] == sheet[name] for name in ("support_case", "Wk_max")), member


def test_making_an_edge_continuous_never_weakens_a_panel():
    rules, gains = checked("panel")[0], 0
    for member, sheet in sheets("panel"):
        slack = TABLE_ROUNDING / sheet["alpha"] if sheet["alpha"] else 0
        for edge in reference_loads.EDGES:
            if member[edge] == "simple":
                fixed = rules.check(member | {edge: "continuous"})
                assert fixed["Wk_max"] >= sheet["Wk_max"] * (1 - slack), (edge, member)
                gains += fixed["Wk_max"] > sheet["Wk_max"]
    assert gains > 100


def test_the_panels_reach_every_support_case():
    assert {sheet["support_case"] for _, sheet in sheets("panel")} == {None, *"ABCDEFGHIJKL"}
