"""Puts numbers into formulas, with as many digits as it takes for what is printed to be true."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from perpend.derivation.steps import Fact, Known, Working
from perpend.evaluate.one.closures import Compiler
from perpend.evaluate.one.evaluator import Run
from perpend.faults import EvaluationError
from perpend.language.numbers import show, show_exactly
from perpend.language.tree import (
    Arithmetic,
    Compare,
    Expr,
    Number,
    Scaled,
    Value,
    Word,
    unscaled,
    with_children,
)
from perpend.packs.model import Formula

_MOST_EXTRA_DIGITS = 13
_LONGEST_TYPED = 8
_AS_GOOD_AS_ZERO = 0.005


def literal(value: Value | None, unit: str = "", digits: Callable[[float], str] = show) -> Expr:
    if value is None or isinstance(value, bool | str):
        return Word("not applicable" if value is None else value)
    number = Number(digits(abs(value)), unit)
    return Arithmetic((number,), "negate") if value < 0 else number


def figure_of(known: Known, extra: int = 0) -> Expr:
    def digits(value: float) -> str:
        if known.exact and len(typed := show_exactly(value)) <= _LONGEST_TYPED and extra < 9:
            return typed
        return show(value, known.decimals, extra)

    return literal(known.value, known.unit, digits)


def substituted(node: Expr, extra: int) -> Expr:
    if isinstance(node, Known):
        return figure_of(node, extra)
    return with_children(node, lambda child: substituted(child, extra))


def _is_figure(node: Expr) -> bool:
    node = unscaled(node)
    return isinstance(node, Known | Number | Word) or (
        isinstance(node, Arithmetic) and node.op == "negate" and isinstance(node.args[0], Number)
    )


@dataclass(frozen=True)
class Substitution:
    run: Run
    formula: Formula

    def value(self, numbers: Expr) -> Any:
        """What a calculator makes of it; None where rounding has led to a division by zero."""
        try:
            return Compiler(self.run.book, "", self.formula).compile(numbers)(self.run, ())
        except EvaluationError:
            return None

    def exact_value(self, symbols: Expr) -> Any:
        def exact(node: Expr) -> Expr:
            if isinstance(node, Known):
                return literal(node.value, digits=repr)
            return with_children(node, exact)

        return self.value(exact(symbols))

    def fewest_digits(self, symbols: Expr, good: Callable[[Expr], bool]) -> Expr:
        for extra in range(_MOST_EXTRA_DIGITS):
            if good(numbers := substituted(symbols, extra)):
                return numbers
        return substituted(symbols, _MOST_EXTRA_DIGITS)

    def working(self, symbols: Expr, result: Known) -> Working:
        shown = figure_of(result)
        if _is_figure(symbols):
            lone = unscaled(symbols)
            repeats = lone == shown or (lone is symbols and isinstance(lone, Number))
            return Working(None if repeats else symbols, None, shown)

        def rounds_alike(numbers: Expr) -> bool:
            value = self.value(numbers)
            if value is not None and result.value == 0:
                return bool(abs(value) < _AS_GOOD_AS_ZERO)
            return value is not None and shown == literal(
                value, result.unit, lambda size: show(size, result.decimals)
            )

        numbers = self.fewest_digits(symbols, rounds_alike)
        return Working(None if numbers == symbols else symbols, numbers, shown)

    def sides(self, comparison: Compare) -> list[tuple[Expr, Known]] | None:
        """Each side with its value, if one side is a lone figure whose unit both can take."""
        lone = [side for side in comparison.args if isinstance(unscaled(side), Known | Number)]
        if not lone:
            return None
        model = max(lone, key=lambda side: isinstance(unscaled(side), Known))
        leaf = unscaled(model)
        assert isinstance(leaf, Known | Number)
        if isinstance(leaf, Number) and not leaf.unit and float(leaf.text) == 0:
            return None  # a bare zero says nothing of the other side's unit
        decimals = leaf.decimals if isinstance(leaf, Known) else None
        back = 1 / model.factor if isinstance(model, Scaled) else None
        sides = [Scaled((side,), back) if back else side for side in comparison.args]
        return [
            (side, Known((), "", "", self.exact_value(side), leaf.unit, decimals)) for side in sides
        ]

    def fact(self, comparison: Compare) -> Fact:
        """`comparison` has two sides, and holds."""
        reduced = comparison
        if not all(map(_is_figure, comparison.args)) and (sides := self.sides(comparison)):
            operands = tuple(own if _is_figure(own) else known for own, known in sides)
            reduced = Compare(operands, comparison.ops)
        numbers = self.fewest_digits(reduced, lambda numbers: bool(self.value(numbers)))
        return Fact(comparison, None if numbers == comparison else numbers)

    def put_back(self, comparison: Compare) -> tuple[tuple[Working, ...], Fact]:
        """A solve's condition at its answer, where the sides agree only to rounding."""
        is_equation = comparison.ops == ("=",)
        if sides := self.sides(comparison):
            lone = next(known for own, known in sides if _is_figure(own))
            sides = [(own, lone if is_equation else known) for own, known in sides]
            workings = tuple(self.working(*side) for side in sides if not _is_figure(side[0]))
            balance = Fact(comparison, Compare((figure_of(lone),) * 2, ("=",)))
            return workings, balance if is_equation else self.fact(comparison)

        def balances(numbers: Expr) -> bool:
            assert isinstance(numbers, Compare)
            left, right = map(self.value, numbers.args)
            return None not in (left, right) and abs(left - right) <= 5e-5 * max(abs(left), 1e-3)

        if is_equation:
            return (), Fact(comparison, self.fewest_digits(comparison, balances))
        return (), self.fact(comparison)
