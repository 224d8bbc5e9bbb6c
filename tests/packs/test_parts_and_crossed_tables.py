"""A calculation that takes part of a file, takes away a key, or crosses tables of combinations."""

import pytest

import perpend
from helpers import data

CLAUSES = """
inputs: {P: {unit: kN}, spare: {default: 0}}
parameters: {gamma: {value: 1.5}, limit: {unit: kN, value: 20}}
rules:
  T: {unit: kN, formula: gamma * P}
  ratio: {formula: T / limit}
refusals: {too_many: {when: spare > 1, text: Too many.}}
"""
TABLES = """
inputs: {P: {unit: kN}}
tables:
  still: {columns: [k], rows: {Still: [1]}}
  windy: {columns: [k, wind], rows: {Breeze: [1.1, 2], Gale: [1.2, 5]}}
  levels: {columns: [share], rows: {low: [1], high: [3]}}
rules:
  ratio:
    cases: [{when: wind applies, then: (k * P + share * wind * 1 kN) / 30 kN}, {otherwise: k * P / 30 kN}]
checks: {strong: {require: ratio <= 1}}
"""
PACK = """
name: ties
results: [ratio]
notice: Take care
calculations:
  whole: {uses: [tie]}
  own_force: {uses: [{from: tie, without: [T, spare, too_many]}, own], notice: null}
  few: {uses: [{from: tie, only: [gamma, P]}, few]}
  crossed: {uses: [tables], for_each: [still, [windy, levels]]}
"""


@pytest.fixture
def ties(write):
    write("ties/tie.yaml", CLAUSES)
    write("ties/own.yaml", "rules: {T: {unit: kN, formula: gamma * P + 1 kN}}")
    write("ties/few.yaml", "rules: {ratio: {formula: gamma * P / 5 kN}}")
    write("ties/tables.yaml", TABLES)
    return write("ties/pack.yaml", PACK).parent


def ratios(ties, amend=()):
    packs = [perpend.load(ties, amend, calculation=name) for name in ("whole", "own_force", "few")]
    return [pytest.approx(pack.check({"P": 10})["ratio"]) for pack in packs]


def test_the_rest_of_a_file_uses_the_calculations_own_rule(ties):
    assert ratios(ties) == [15 / 20, 16 / 20, 15 / 5]
    assert list(perpend.load(ties, calculation="few")._book.inputs) == ["P"]


@pytest.mark.parametrize(
    ("replaced", "wanted"),
    [
        ("gamma: {value: 1}", [10 / 20, 11 / 20, 10 / 5]),
        ("limit: {value: 10}", [15 / 10, 16 / 10, 15 / 5]),
        ("whole.T: {formula: P}", [10 / 20, 16 / 20, 15 / 5]),
        ("own_force.T: {formula: P}", [15 / 20, 10 / 20, 15 / 5]),
    ],
)
def test_an_amendment_reaches_only_the_calculations_that_take_its_rule(
    ties, write, run, replaced, wanted
):
    amendment = write("a.yaml", f"amendment: A\nreason: B\nreplace:\n  {replaced}\n")
    assert ratios(ties, [amendment]) == wanted
    write("m.yaml", "pack: ./ties\ncalculation: few\nP: 1")
    run("check", "m.yaml", "--amend", amendment, "-o", "m.json")
    assert data(run("verify", "m.json", "--format", "json"))["verified"]


def test_null_takes_away_a_key_of_the_pack(ties):
    books = [perpend.load(ties, calculation=name)._book for name in ("whole", "own_force")]
    assert [book.notice for book in books] == ["Take care", ""]


def test_crossed_tables_give_each_row_with_each_other(ties):
    pack = perpend.load(ties, calculation="crossed")
    rows = ("Still", "Breeze, low", "Breeze, high", "Gale, low", "Gale, high")
    assert pack._book.for_each.rows == rows
    sheet = pack.check({"P": 10})
    assert (sheet.load_case, sheet["ratio"]) == ("Gale, high", pytest.approx((12 + 15) / 30))
    assert list(pack.check_many({"P": [10, 13]})["verdict"]) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("calculation", "was", "now", "message"),
    [
        ("few", "[gamma, P]", "[gamma, P, limt]", "does not define `limt`\n.*\n.*\n.*`limit`"),
        ("few", "only:", "onli:", "Did you mean `only`"),
        ("few", "{from: tie, only", "{only", "needs `from`"),
        ("crossed", "[windy, levels]", "[windy, still]", "both have the column k"),
    ],
)
def test_a_slip_is_refused_by_name(ties, write, calculation, was, now, message):
    write("ties/pack.yaml", PACK.replace(was, now))
    with pytest.raises(perpend.PackError, match=message):
        perpend.load(ties, calculation=calculation)
