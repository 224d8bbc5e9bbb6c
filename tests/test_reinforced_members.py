"""Beams, stems and reinforced members in wind, against a model-written second calculation."""

from collections import Counter
from functools import partial

import pytest

import perpend
import reference_members
from agreeing import assert_agrees, assert_evaluators_agree, attempt, outcome
from helpers import EXAMPLES, data
from random_reinforced import random_reinforced
from sizes import sized

RUNS = [
    ("bs5628", [], "beam", 100),
    ("ec6", [], "beam", 80),
    ("ec6", ["uk"], "beam", 40),
    ("bs5628", [], "retaining-wall", 60),
    ("ec6", ["uk"], "retaining-wall", 60),
    ("bs5628", [], "reinforced-in-wind", 80),
]


@pytest.fixture(scope="module", params=RUNS, ids=lambda run: "-".join([run[0], *run[1], run[2]]))
def checked(request):
    code, amend, calculation, count = request.param
    pack = perpend.load(code, amend, calculation=calculation)
    members = random_reinforced(code, calculation, seed=count, count=sized(40, count))
    calculate = partial(reference_members.CALCULATIONS[calculation], code=code)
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
    assert_evaluators_agree(pack, members[:30], results[:30])


def test_the_sports_hall_passes_and_its_beam_loads_its_bearing(run):
    job = EXAMPLES / "sports-hall" / "job.yaml"
    rows = {row["id"]: row for row in data(run("job", job, "--format", "json"))}
    assert {row["verdict"] for row in rows.values()} == {"pass"}
    span, along = 2.7 + 0.33, 21 * 0.215 * (0.9 + 0.665)
    share = 7.5 * 4.5 / 2 * (1 - (0.9 + 0.165) / span)
    reaction = 1.4 * (along * span / 2 + 0.55 * share) + 1.6 * 0.6 * share
    assert rows["B1"]["beam_load"] == pytest.approx(reaction)


def test_the_starter_in_wind_passes_and_its_sheet_verifies(run):
    run("new", "member", "m.yaml", "--calculation", "reinforced-in-wind")
    assert run("check", "m.yaml", "-o", "m.html").exit_code == 0
    assert run("verify", "--strict", "m.html").exit_code == 0
