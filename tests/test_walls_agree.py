"""Openings, external walls and Eurocode 6 columns, against a model-written second calculation."""

from collections import Counter
from functools import partial

import pytest

import perpend
import reference_walls
from agreeing import assert_agrees, assert_evaluators_agree, attempt, close, outcome
from random_walls import random_walls
from reference_loads import alpha_table
from sizes import sized

RULES = {"bs5628": ("bs5628", []), "ec6": ("ec6", []), "uk": ("ec6", ["uk"])}
RUNS = [
    ("bs5628", "panel", sized(25, 50)),
    ("ec6", "panel", sized(20, 30)),
    ("bs5628", "external-wall", sized(20, 35)),
    ("ec6", "external-wall", 25),
    ("uk", "external-wall", 25),
    ("ec6", "design-loads", sized(60, 120)),
    ("uk", "floor-loads", sized(25, 50)),
]


@pytest.fixture(scope="module", params=RUNS, ids=lambda run: f"{run[0]}-{run[1]}")
def checked(request):
    code, calculation, count = request.param
    pack = perpend.load(*RULES[code], calculation=calculation)
    members = random_walls(code, calculation, seed=len(code), count=count)
    calculate = partial(reference_walls.CALCULATIONS[calculation], code=code)
    return pack, calculate, members, [attempt(pack, member) for member in members]


def test_the_members_pass_fail_and_are_refused(checked):
    *_, results = checked
    counts = Counter(map(outcome, results))
    assert min(counts["pass"], counts["fail"]) >= len(results) / 8
    assert counts["error"]


def test_it_agrees_with_the_second_calculation(checked):
    _, calculate, members, results = checked
    for member, result in zip(members, results, strict=True):
        assert_agrees(result, calculate, member)


def test_both_evaluators_agree(checked):
    pack, _, members, results = checked
    assert_evaluators_agree(pack, members[:10], results[:10])


@pytest.mark.parametrize("code", ["bs5628", "ec6"])
def test_a_panel_seen_from_behind_carries_the_same(code):
    pack = perpend.load(code, calculation="panel")
    for member in random_walls(code, "panel", seed=11, count=8):
        behind = [
            o | {"offset": member["length"] - o["offset"] - o["width"]} for o in member["openings"]
        ]
        turned = member | {"left": member["right"], "right": member["left"], "openings": behind}
        one, other = attempt(pack, member), attempt(pack, turned)
        assert outcome(one) == outcome(other), member
        if outcome(one) != "error":
            assert one["Wk_max"] == close(other["Wk_max"]), member


def test_the_patterns_give_cases_j_and_k_of_the_table():
    """A strip that takes no opening's wind is a panel with one free side, whose length is 1."""
    aspects, layers = alpha_table("ec6")
    strays = {}
    for fixity, case in enumerate("JK"):
        for mu, row in layers[case].items():
            for aspect, cell in zip(aspects, row, strict=True):
                alpha = 1 / reference_walls.yield_lines(mu, 1, aspect, 1, 0, fixity)
                # The table has three decimals, which is over 1.5% of its least cells.
                if abs(alpha - cell) > max(0.015 * cell, 0.001):
                    strays[case, mu, aspect] = alpha / cell
    # These four lie in the corner where the table is known to stray from yield-line theory.
    assert strays.keys() == {("J", 0.05, 2), ("J", 0.1, 2), ("K", 0.05, 2), ("K", 0.2, 2)}
    assert all(0.98 < ratio < 1.09 for ratio in strays.values())
