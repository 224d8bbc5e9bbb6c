"""What a pack's author is told about common slips, and what a member is asked for."""

import json
from pathlib import Path

import pytest

import perpend
from helpers import book_of, data, pack_of, read
from perpend.analyse.lint.run import lint

INPUTS = "inputs: {fck: {unit: MPa}, edition: {one_of: [2004, 2023, C30/37, 2a]}}\n"


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ("formula: if fck <= 50 MPa then 1 else 2", "Give the rule `cases`"),
        ("formula: 1 if fck <= 50 MPa else 2", "Give the rule `cases`"),
        ("formula: IF (fck <= 50 MPa) THEN 1", "Give the rule `cases`"),
        ("formula: fck <= 50 MPa, in_units: {fck: MPa}", "fck is listed under `in_units`"),
        ("formula: 8 MPa + 2 * fck, in_units: {fck: MPa}", "fck is listed under `in_units`"),
        ("formula: edition is C30/37", 'Write `"C30/37"`.'),
        ("formula: edition is not 2a", 'Write `"2a"`.'),
        ("formula: edition is 2005", "`2005` is not one of 2004"),
        ("formula: fck is 30", "Compare numbers with `=`."),
    ],
)
def test_a_slip_is_told_its_cause(rule, said):
    with pytest.raises(perpend.PerpendError) as raised:
        book_of(f"{INPUTS}rules: {{x: {{{rule}}}}}")
    assert said in str(raised.value)


@pytest.mark.parametrize("test", ["edition is 2004", "edition = 2004"])
def test_a_word_of_digits_needs_no_quotes(test):
    pack, quoted = (
        pack_of(f"{INPUTS}rules: {{x: {{formula: {formula}}}}}", "[x]")
        for formula in (test, 'edition is "2004"')
    )
    assert [pack.check({"edition": year})["x"] for year in ("2004", "2023")] == [True, False]
    assert pack.sha256 == quoted.sha256


ARGUMENTS = read(Path(__file__).parent / "suite/arguments.yaml")


@pytest.mark.parametrize("result", ["area", "twice", "nested"])
@pytest.mark.parametrize(
    ("member", "asked"),
    [({"shape": "square"}, {"b"}), ({"shape": "oblong"}, {"b", "d"}), ({"b": 1}, {"shape"})],
)
def test_only_the_arguments_that_will_be_used_are_asked_for(result, member, asked):
    pack = pack_of(ARGUMENTS, f"[{result}]")
    with pytest.raises(perpend.InputError) as raised:
        pack.check(member)
    faults = raised.value.faults
    assert {name for fault in faults for name in fault.inputs} == asked
    error = pack.check_many({name: [value] for name, value in member.items()})["error"][0]
    assert faults[0].cause in error


def test_a_sheet_with_an_unused_argument_verifies(run, write):
    write("p/pack.yaml", "name: p\nresults: [twice]")
    write("p/clause.yaml", ARGUMENTS)
    write("m.yaml", "pack: ./p\nshape: square\nb: 10")
    assert "area_of(square, b, unused)" in run("why", "m.yaml", "twice").stdout
    for name in ("r.json", "r.html"):
        run("check", "m.yaml", "-o", name)
        assert data(run("verify", name, "--format", "json"))["verified"]
    steps = json.loads(read(Path("r.json")))["steps"]
    assert [s["arguments"] for s in steps if s["name"] == "area_of"] == [["square", 10, None]]


def test_a_long_chain_of_unused_arguments():
    """Each link reads the one before twice, so a failure that was tried again would never end."""
    pick = "pick: {takes: {x: number, y: number}, cases: [{when: k > 0, then: x + 0 * y}, "
    links = "".join(f"  r{n + 1}: {{formula: 'pick(r{n}, r{n})'}}\n" for n in range(400))
    clause = f"inputs: {{k: {{}}, r0: {{}}}}\nrules:\n  {pick}{{otherwise: 7}}]}}\n{links}"
    pack = pack_of(clause, "[r400]")
    assert pack.check({"k": 0})["r400"] == 7
    table = pack.check_many({"k": [0, 1, 1], "r0": [None, 3, None]})
    assert list(table["r400"][:2]) == [7, 3]
    assert "r0" in table["error"][2]


@pytest.mark.parametrize(("guard", "findings"), [("k > 0", 0), ("k > -1", 1)])
def test_lint_knows_where_an_argument_is_used(guard, findings):
    book = book_of(
        f"""
inputs: {{k: {{}}}}
rules:
  some: {{applies_when: k > 0, formula: k}}
  pick: {{takes: {{x: number}}, cases: [{{when: {guard}, then: x}}, {{otherwise: 0}}]}}
  y: {{formula: pick(some)}}
""",
        "[y]",
    )
    assert sum("may not apply" in each.fault.cause for each in lint(book, 10)) == findings


def test_a_sheet_of_a_call_that_only_hands_back_another_call():
    clause = """
inputs: {a: {}}
rules:
  f: {takes: {x: number, y: number}, cases: [{when: y > 5, then: y}, {otherwise: x + 5}]}
  inner: {formula: "f(a, 1)"}
  outer: {formula: "2 * f(0, inner) + f(a, 2)"}
"""
    assert "= 21" in pack_of(clause, "[outer]").check({"a": 2}).render("text")
