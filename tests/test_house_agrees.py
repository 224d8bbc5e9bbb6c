"""Wind, lintels and shear walls, against a second calculation and under changes for the worse."""

from collections import Counter
from functools import partial
from math import inf

import pytest

import perpend
import reference_house
from agreeing import assert_agrees, assert_evaluators_agree, attempt, outcome
from random_house import random_house
from sizes import sized

RUNS = {
    "wind": ("actions", "wind", [], sized(100, 300)),
    "lintel": ("actions", "lintel", [], sized(100, 200)),
    "bs5628": ("bs5628", "shear-wall", [], sized(40, 70)),
    "ec6": ("ec6", "shear-wall", [], sized(40, 70)),
    "ec6-uk": ("ec6", "shear-wall", ["uk"], sized(40, 70)),
}


@pytest.fixture(scope="module", params=RUNS)
def checked(request):
    code, calculation, amend, count = RUNS[request.param]
    pack = perpend.load(code, amend=amend, calculation=calculation)
    members = random_house(code, calculation, seed=3 + len(amend), count=count)
    calculate = getattr(reference_house, calculation.replace("-", "_"))
    if calculation == "shear-wall":
        calculate = partial(calculate, code=code, uk=bool(amend))
    return pack, calculate, members, [attempt(pack, member) for member in members]


def test_the_members_come_to_every_outcome(checked):
    pack, _, _, results = checked
    counts = Counter(map(outcome, results))
    wanted = {None, "error"} if pack.calculation == "wind" else {"pass", "fail", "error"}
    assert counts.keys() == wanted
    assert min(counts.values()) >= len(results) / 25
    if pack.calculation == "shear-wall":
        governing = {each.to_dict()["governing"] for each in results if outcome(each) != "error"}
        assert {"overturning_check", "shear_check"} < governing


def test_it_agrees_with_the_second_calculation(checked):
    _, calculate, members, results = checked
    for member, result in zip(members, results, strict=True):
        assert_agrees(result, calculate, member)


def test_both_evaluators_agree(checked):
    pack, _, members, results = checked
    assert_evaluators_agree(pack, members, results)


# A shear wall's dead load is not here, since it both loads the toe and holds the wall down.
# Nor is a lintel's h_above, since more masonry may let it arch.
FOR_THE_WORSE = {
    "wind": {"vb_map": 1.1, "altitude": 1.5, "z": 1.2, "c_o": 1.1, "h_dis": 0.5, "depth": 0.7}
    | {"distance_to_sea": 0.3, "distance_into_town": 0.3},
    "lintel": {"clear_span": 1.1, "t": 1.2, "density": 1.2, "safe_load": 0.9},
    "shear-wall": {"Vk": 1.2, "Mk": 1.2, "e_across": 1.2, "fk": 0.9, "fvk0": 0.8}
    | {"unit_strength": 0.9, "gamma_mv": 1.1},
}


def test_a_change_for_the_worse_never_improves_the_result(checked):
    pack, _, members, results = checked
    name = "Wk_overall" if pack.calculation == "wind" else "utilisation"
    worsened = 0
    for member, before in zip(members[:40], results, strict=False):
        if outcome(before) == "error" or before[name] is None:
            continue
        for key, factor in FOR_THE_WORSE[pack.calculation].items():
            after = attempt(pack, member | {key: member[key] * factor}) if key in member else before
            if outcome(after) == "error":
                continue
            if before.verdict == "fail":  # a combination that overturns has no utilisation
                assert after.verdict == "fail", (key, member)
                continue
            now = inf if after[name] is None else after[name]
            assert now >= before[name] * (1 - 1e-9), (key, member)
            worsened += now > before[name]
    assert worsened >= 15


def test_losing_the_arch_never_lightens_a_lintel():
    pack = perpend.load("actions", calculation="lintel")
    arched = 0
    for member in random_house("actions", "lintel", seed=5, count=60):
        if outcome(before := attempt(pack, member)) != "error" and before["masonry_arches"]:
            after = pack.check(member | {"arching": False})
            assert all(after[n] >= before[n] for n in ("utilisation", "Gk_end", "Qk_end"))
            arched += 1
    assert arched >= 15
