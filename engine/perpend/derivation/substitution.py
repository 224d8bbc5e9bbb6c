"""Sets formulas beside their numbers. The figures themselves wait for `Digits` to settle."""

from dataclasses import replace
from fractions import Fraction

from perpend.derivation.digits import Digits, cancels, on_a_calculator
from perpend.derivation.steps import Equation, Fact, NamedValue, Total, is_figure
from perpend.language.tree import Compare, Expr, Number, Scaled, unscaled


def working(symbols: Expr, result: NamedValue) -> Equation:
    """Makes a line of working, and asks for digits enough that its arithmetic reads true."""
    if isinstance(result.value, float) and not is_figure(symbols):
        result = replace(result, value=0.0) if cancels(symbols, result.value) else result
        result.digits.claims.append((symbols, float(result.value or 0)))
    elif isinstance(total := unscaled(symbols), Total) and total.value == 0:
        result = replace(result, value=0.0)  # its column has already shown that the terms cancel
    return Equation(symbols, result)


def _sides(comparison: Compare, digits: Digits) -> list[tuple[Expr, NamedValue]] | None:
    """Pairs each side with its value, if one is a lone figure whose unit both can take."""
    lone = [side for side in comparison.args if isinstance(unscaled(side), NamedValue | Number)]
    if not lone:
        return None
    model = max(lone, key=lambda side: isinstance(unscaled(side), NamedValue))
    leaf = unscaled(model)
    assert isinstance(leaf, NamedValue | Number)
    if isinstance(leaf, Number) and not leaf.unit and float(leaf.text) == 0:
        return None  # a bare zero says nothing of the other side's unit
    back = Fraction(1)
    while isinstance(model, Scaled):  # an inline rule may have a conversion of its own
        back, model = back / model.factor, model.args[0]
    sides = [Scaled((side,), back) if back != 1 else side for side in comparison.args]
    return [
        (side, NamedValue((), "", on_a_calculator(side, float), "", leaf.unit, digits))
        for side in sides
    ]


def fact(comparison: Compare, digits: Digits) -> Fact:
    """States a two-sided comparison that holds, and asks for digits enough that it reads true."""
    reduced = comparison
    if not all(map(is_figure, comparison.args)) and (sides := _sides(comparison, digits)):
        operands = tuple(own if is_figure(own) else known for own, known in sides)
        reduced = replace(comparison, args=operands)
    digits.claims.append((reduced, None))
    return Fact(comparison, reduced)


def put_back(comparison: Compare, digits: Digits) -> tuple[tuple[Equation, ...], Fact]:
    """Shows a solve's condition at its answer: the working of its sides, and the fact.

    The sides of an equation agree only to the solver's tolerance, so both print one figure.
    """
    is_equation = comparison.ops == ("=",)
    if sides := _sides(comparison, digits):
        lone = next(known for own, known in sides if is_figure(own))
        sides = [(own, lone if is_equation else known) for own, known in sides]
        workings = tuple(working(*side) for side in sides if not is_figure(side[0]))
        balance = Fact(comparison, Compare((lone, lone), ("=",)))
        return workings, balance if is_equation else fact(comparison, digits)
    if not is_equation:
        return (), fact(comparison, digits)
    digits.claims += [
        (side, on_a_calculator(comparison.args[1], float)) for side in comparison.args
    ]
    return (), Fact(comparison, comparison)
