"""Formulas print as text that parses back to the same tree."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from helpers import ROOT, read
from perpend.language import numbers, units
from perpend.language.parse import parse
from perpend.language.printing import to_text
from perpend.language.tree import (
    Applies,
    Arithmetic,
    Call,
    Compare,
    Given,
    Is,
    Logic,
    Name,
    Number,
    Word,
)
from sizes import sized

NAMES = st.sampled_from(["a", "t", "N", "gamma_mm", "m", "α"])
LEAVES = st.builds(Name, NAMES) | st.builds(
    Number,
    st.sampled_from(["2", "3", "0.5", "2.1e5", "1e-7"]),
    st.sampled_from(["", "mm", "N/mm2", "m2", "%"]),
)


def grown(trees):
    pair = st.tuples(trees, trees)
    return st.one_of(
        st.builds(Arithmetic, pair, st.sampled_from([*"+-*/^", "min", "max"])),
        st.builds(Arithmetic, st.tuples(trees), st.sampled_from(["negate", "abs", "sqrt"])),
        st.builds(Call, pair, NAMES),
        st.builds(Compare, pair, st.tuples(st.sampled_from(list(numbers.COMPARISONS)))),
        st.builds(Compare, st.tuples(trees, trees, trees), st.just(("<", "<="))),
        st.builds(Logic, pair, st.sampled_from(["and", "or"])),
        st.builds(Logic, st.tuples(trees), st.just("not")),
        st.builds(
            Is,
            st.tuples(trees, st.sampled_from([Name("a"), Word(True), Word("2 x")])),
            st.booleans(),
        ),
        st.builds(Applies, st.tuples(trees)),
        st.builds(Given, NAMES),
    )


@settings(max_examples=sized(60, 200))
@given(st.recursive(LEAVES, grown, max_leaves=12))
def test_a_printed_formula_parses_back_to_the_same_tree(tree):
    text = to_text(tree)
    assert parse(text) == tree
    assert not re.search(r"[−+×/^] ?−", text)


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("5 - -3", "5 − (−3)"),
        ("a - (b - c)", "a − (b − c)"),
        ("((a * b)) / (c * d)", "a × b / (c × d)"),
        ("(2 m)^2", "(2 m)²"),
        ("a or b and c", "a or (b and c)"),
    ],
)
def test_brackets_are_those_that_a_reader_needs(typed, printed):
    assert to_text(parse(typed)) == printed


def test_the_grammar_and_the_table_have_the_same_units():
    listed = re.search(r"_UNIT_PART: /\((.*?)\)/", read(ROOT / "grammar" / "formula.lark"))[1]
    assert sorted(listed.split("|")) == sorted(units.SYMBOLS)


@pytest.mark.parametrize(
    ("typed", "amount"),
    [
        ("4,5 m", ("4.5", "m")),
        ("1,234.5", ("1234.5", "")),
        ("1.234,5kN", ("1234.5", "kN")),
        ("1 250 kN", ("1250", "kN")),
        ("1'250", ("1250", "")),
        ("0,125", ("0.125", "")),
        ("−5e-1", ("-5e-1", "")),
        ("1.250", ("1.250", "")),
        ("1,2,3", None),
        ("4 5", None),
        ("nan", None),
    ],
)
def test_amounts_as_typed(typed, amount):
    assert numbers.split_amount(typed, numbers.point_is_decimal) == amount


def test_a_failing_ratio_never_prints_as_one():
    assert numbers.show_for_verdict(1.00002, 3, passes=False) == "1.00002"
