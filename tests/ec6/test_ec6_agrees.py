from collections import Counter
from functools import partial

import pytest

import perpend
import reference_ec6
from agreeing import assert_agrees, assert_evaluators_agree, attempt, outcome
from random_loads import random_loads
from sizes import sized

COUNTS = {
    "design-loads": sized(120, 400),
    "floor-loads": sized(60, 120),
    "bearing": sized(100, 200),
    "panel": sized(120, 400),
}
RARE = {
    "floor-loads": {"enhanced_support_not_counted"},
    "bearing": {"top_of_wall_check", "bearing_under_least_width"},
}
RUNS = [(calculation, uk) for calculation in COUNTS for uk in (False, True)]


@pytest.fixture(scope="module", params=RUNS, ids=lambda run: run[0] + "-uk" * run[1])
def checked(request):
    calculation, uk = request.param
    pack = perpend.load("ec6", amend=["uk"] if uk else [], calculation=calculation)
    members = random_loads("ec6", calculation, seed=1 + uk, count=COUNTS[calculation])
    calculate = partial(reference_ec6.CALCULATIONS[calculation], uk=uk)
    return pack, calculate, members, [attempt(pack, member) for member in members]


def test_the_members_pass_fail_and_are_refused(checked):
    *_, results = checked
    counts = Counter(map(outcome, results))
    assert min(counts["pass"], counts["fail"], counts["error"]) >= len(results) / 12


def test_it_agrees_with_the_second_calculation(checked):
    _, calculate, members, results = checked
    for member, result in zip(members, results, strict=True):
        assert_agrees(result, calculate, member)


def test_the_members_reach_the_rarer_branches(checked):
    pack, _, _, results = checked
    rare, met = RARE.get(pack.calculation, set()), set()
    records = (result.to_dict() for result in results if outcome(result) != "error")
    for count, record in enumerate(records, 1):
        met |= {record["governing"], *(note["name"] for note in record["notes"])}
        if rare <= met and count >= sized(5, len(results)):  # a record is slow to make
            break
    assert rare <= met


def test_both_evaluators_agree(checked):
    pack, _, members, results = checked
    assert_evaluators_agree(pack, members, results)
