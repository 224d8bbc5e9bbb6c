"""Slips that are planted in the rules, and cells that are out of line."""

import pytest

from helpers import data

CLAUSE = """
title: A post
source: Made up
status: sourced
inputs:
  load: {unit: kN}
  size: {}
tables:
  factor: {rows: {1: 0.9, 2: 0.8, 3: 0.6, 4: 0.5}, between: interpolate}
rules:
  design_load: {unit: kN, formula: "max(1.5 * load, 2 kN) + 1 kN"}
  limit: {unit: kN, formula: 100 kN * factor(size)}
checks:
  strength: {require: design_load <= limit}
examples:
  - {given: {load: 10, size: 1}, expect: {design_load: 16.0, limit: 90.0, verdict: pass}}
"""


@pytest.fixture
def test_pack(run, write):
    def tested(text, *flags):
        write("post/pack.yaml", "format: 1\nname: post\nresults: [design_load]\n")
        write("post/post.yaml", text)
        return run(*flags, "--pack", "post")

    return tested


def missed(result):
    return {(s["name"], s["was"], s["now"]) for s in data(result)["slips"] if not s["caught"]}


def test_it_lists_just_the_slips_that_no_example_notices(test_pack):
    result = test_pack(CLAUSE, "test", "--slips", "--format", "json")
    # With a size of 1 the factor is 0.9, so dividing by it gives 111 and is noticed.
    assert missed(result) == {
        ("design_load", "2 kN", "2.4 kN"),
        ("factor", "0.8", "0.96"),
        ("factor", "0.6", "0.72"),
        ("factor", "0.5", "0.6"),
    }
    caught = {s["now"] for s in data(result)["slips"] if s["caught"]}
    assert {"1.8", "min(1.5 × load, 2 kN)", "design_load > limit", "1.08"} <= caught
    assert result.exit_code == 0


def test_a_slip_that_the_units_refuse_is_not_counted(test_pack):
    slips = data(test_pack(CLAUSE, "test", "--slips", "--format", "json"))["slips"]
    assert "1.5 / load" not in {slip["now"] for slip in slips}


def test_another_example_catches_it_and_strict_then_passes(test_pack):
    more = CLAUSE + "  - {given: {load: 200, size: 1}, expect: {verdict: fail}}\n"
    assert test_pack(more, "test", "--strict").exit_code == 0
    assert test_pack(more, "test", "--strict", "--slips").exit_code == 1
    more += "  - {given: {load: 1}, expect: {design_load: 3.00}}\n"
    assert test_pack(more, "test", "--strict", "--slips").exit_code == 0


def test_the_text_says_what_an_example_would_need(test_pack):
    text = test_pack(CLAUSE, "test", "--slips").stdout
    assert "design_load: 2 kN → 2.4 kN" in text and "must expect design_load" in text
    assert "factor, 3 of 4" in test_pack(CLAUSE, "test").stdout


def test_the_time_limit_leaves_slips_untried_and_says_so(test_pack):
    text = test_pack(CLAUSE, "test", "--slips", "--time-limit", "0.001").stdout
    assert "Not tried within the time limit" in text


@pytest.mark.parametrize(
    ("right", "wrong", "cell"),
    [("0.8", "8.0", 2), ("0.6", "0.06", 3), ("0.5}", "5.0}", 4), ("0.9", "9.0", 1)],
)
def test_lint_finds_a_cell_that_is_out_of_line(test_pack, right, wrong, cell):
    assert "out-of-line" not in test_pack(CLAUSE, "lint", "--format", "json").stdout
    found = data(test_pack(CLAUSE.replace(right, wrong, 1), "lint", "--format", "json"))
    (finding,) = [each for each in found if each["code"] == "out-of-line"]
    assert f"factor({cell})" in finding["message"]
