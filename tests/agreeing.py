"""Compares the results of a pack with a second calculation's, and of one evaluator with the other's."""

import pytest

import perpend
from random_members import as_columns
from reference import Refused


def attempt(pack, member):
    """The sheet, or the refusal."""
    try:
        return pack.check(member)
    except perpend.InputError as error:
        return error


def outcome(result):
    return "error" if isinstance(result, perpend.InputError) else result.verdict


def close(value):
    return pytest.approx(value, rel=1e-6, abs=1e-9) if isinstance(value, int | float) else value


def assert_agrees(result, calculate, member):
    """The sheet shows the worst combination of the second calculation, or both refuse."""
    try:
        cases = calculate(member)
    except Refused as reason:
        assert outcome(result) == "error", (reason, member)
        return
    assert outcome(result) != "error", (result, member)
    worst = [case for case in cases if case["verdict"] == "fail"] or cases
    if all("utilisation" in case for case in worst):
        greatest = max(case["utilisation"] for case in worst)
        worst = [case for case in worst if case["utilisation"] == close(greatest)]
    shown = [{name: result[name] for name in case} for case in worst]
    wanted = [{name: close(value) for name, value in case.items()} for case in worst]
    assert any(a == b for a, b in zip(shown, wanted, strict=True)), (shown, worst, member)


def assert_evaluators_agree(pack, members, results):
    table = pack.check_many(as_columns(members))
    names = table.keys() - {"verdict", "governing", "error", "load_case"}
    for row, (member, result) in enumerate(zip(members, results, strict=True)):
        assert table["verdict"][row] == outcome(result), member
        if outcome(result) == "error":
            assert result.faults[0].cause in table["error"][row], member
            continue
        assert table["error"][row] is None
        assert (table["load_case"][row] if "load_case" in table else None) == result.load_case
        for name in names:
            cell = table[name][row]
            assert (cell if cell == cell else None) == close(result[name]), (name, member)
