"""Gives each quantity one figure, with digits enough for all that is printed to be true."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from perpend.frozen import frozen
from perpend.language.functions import calculated
from perpend.language.numbers import COMPARISONS, places_shown, show, show_exactly
from perpend.language.tree import Arithmetic, Call, Compare, Expr, Value, children, with_children

_MOST_EXTRA = 13
_LONGEST_TYPED = 8
_LEFT_OVER = 2e-4
"""Of terms that cancel, once they are rounded."""


@dataclass(slots=True)
class _FigureStyle:
    decimals: int | None = None
    is_typed: bool = False
    rounds: str = ""
    extra: int = 0
    text: str = ""


@lru_cache(maxsize=1024)
def _size(value: float) -> float:
    """Quantities are told apart by size, since one value goes by several names."""
    return float(f"{abs(value):.13g}")


@frozen
class Amount(Call):
    """A leaf of a printed formula, which has a value."""

    value: Value | None


def on_a_calculator(node: Expr, read: Callable[[float], float]) -> Any:
    """With each value as `read` gives it."""

    def leaf(part: Expr) -> Any:
        if isinstance(part, Compare):
            return COMPARISONS[part.ops[0]](*(calculated(side, leaf) for side in part.args))
        assert isinstance(part, Amount)
        return read(part.value) if isinstance(part.value, float) else part.value

    return calculated(node, leaf)


def _size_of_terms(tree: Expr) -> float:
    def added(node: Expr) -> Expr:
        if isinstance(node, Amount):
            return node
        node = with_children(node, added)
        return replace(node, op="+") if isinstance(node, Arithmetic) and node.op == "-" else node

    return abs(float(on_a_calculator(added(tree), abs)))


def cancels(tree: Expr, result: float) -> bool:
    """Whether the result is only what rounding leaves of terms that cancel."""
    return 0 < abs(result) < 1e-6 and abs(result) <= 1e-12 * _size_of_terms(tree)


def _sizes_in(node: Expr) -> set[float]:
    if isinstance(node, Amount):
        return {_size(node.value)} if isinstance(node.value, float) else set()
    return {size for child in children(node) for size in _sizes_in(child)}


@dataclass
class Digits:
    """Shared by all the values of one derivation. Figures are final once it has settled."""

    styles: dict[float, _FigureStyle] = field(default_factory=dict)
    claims: list[tuple[Expr, float | None]] = field(default_factory=list)
    """Formulas with their results, and comparisons, which have none."""

    def style(self, value: float) -> _FigureStyle:
        return self.styles.get(size := _size(value)) or self.styles.setdefault(size, _FigureStyle())

    def ask_for(self, value: Value | None, decimals: int | None, is_typed: bool = False) -> None:
        if isinstance(value, float) and (is_typed or decimals is not None):
            style = self.style(value)
            style.is_typed |= is_typed and len(show_exactly(abs(value))) <= _LONGEST_TYPED
            if decimals is not None:
                style.decimals = max(decimals, style.decimals or 0)
            style.text = ""

    def round_one_way(self, value: Value | None, rounds: str) -> None:
        if rounds and isinstance(value, float):
            # Figures are kept without their signs, and a negative one rounds up by shrinking.
            style = self.style(value)
            style.rounds = rounds if value > 0 else {"up": "down", "down": "up"}[rounds]
            style.text = ""

    def text(self, value: float) -> str:
        """Without its sign."""
        style = self.style(value)
        if not style.text:
            as_typed = style.is_typed and style.extra < 9
            style.text = (
                show_exactly(abs(value))
                if as_typed
                else show(abs(value), style.decimals, style.extra, style.rounds)
            )
        return style.text

    def rounded(self, value: float) -> float:
        return math.copysign(float(self.text(value)), value)

    def sharpen(self, sizes: set[float]) -> bool:
        blunt = [s for s in sizes if self.style(s).extra < _MOST_EXTRA and self.rounded(s) != s]
        for size in blunt:
            self.style(size).extra += 1
            self.style(size).text = ""
        return bool(blunt)

    def settle(self) -> None:
        """Results come before what they are made of, since a sharper one asks more of those."""
        sharpened = True
        while sharpened:
            sharpened = False
            for claim in reversed(self.claims):
                while (sizes := self.at_fault(*claim)) and self.sharpen(sizes):
                    sharpened = True

    def at_fault(self, tree: Expr, result: float | None) -> set[float]:
        """A comparison must read true. A sum may be out by one in its last digit."""
        found = on_a_calculator(tree, self.rounded)
        if result is None:
            return set() if found is True else _sizes_in(tree)
        style = self.style(result)
        typed = len(self.text(result).partition(".")[2]) if style.is_typed else -99
        last = (
            10.0 ** -max(typed, places_shown(result, style.decimals, style.extra)) if result else 0
        )
        if (error := abs(found - self.rounded(result))) < 1.499 * last:
            return set()
        if not result and error <= _LEFT_OVER * _size_of_terms(tree):
            return set()

        def error_from(size: float) -> float:
            alone = on_a_calculator(tree, lambda v: self.rounded(v) if _size(v) == size else v)
            return abs(alone - result) if alone == alone else math.inf

        blunt = sorted(size for size in _sizes_in(tree) if self.rounded(size) != size)
        return {max(blunt, key=error_from)} if blunt else set()
