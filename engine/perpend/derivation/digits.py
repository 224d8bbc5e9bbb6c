"""Gives each quantity one figure, with digits enough for all that is printed to be true."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import lru_cache
from typing import Any

from perpend.frozen import frozen
from perpend.language.functions import evaluate_arithmetic
from perpend.language.numbers import (
    COMPARISONS,
    SIGNIFICANT_DIGITS,
    places_shown,
    show,
    show_exactly,
)
from perpend.language.tree import Arithmetic, Call, Compare, Expr, Value, children, with_children

_MOST_EXTRA = 13
_USUAL_EXTRA = 1
"""A figure gains more digits than this only to make a comparison true, or where terms cancel."""
_NEAR_ENOUGH = 0.002
"""The share of its result by which a formula may be out, once its figures have those digits."""
_LEAST_WITH_A_POWER = 1e6
_LEFT_OVER = 2e-4
"""The share of their size that terms which cancel may leave over once they are rounded."""


@dataclass(slots=True)
class _FigureStyle:
    """How one quantity is rounded. `extra` counts added digits, and `text` is a cache."""

    decimals: int | None = None
    is_typed: bool = False
    rounds: str = ""
    extra: int = 0
    text: str = ""

    def has_a_power(self, value: float) -> bool:
        """Whether the figure is so large that it is written with a power of ten."""
        return abs(value) >= _LEAST_WITH_A_POWER and self.decimals is None and not self.rounds

    def places(self, value: float) -> int:
        """Counts the decimal places shown. Where the last digit is in thousands, that is −3."""
        if self.has_a_power(value):
            return SIGNIFICANT_DIGITS + self.extra - 1 - math.floor(math.log10(abs(value)))
        return places_shown(value, self.decimals, self.extra)


def _in_engineering_notation(value: float, digits: int) -> str:
    """Writes 16,666,667 as 16.67e6, with a power that is a multiple of three."""
    rounded = Decimal(f"{value:.{digits - 1}e}")
    power = rounded.adjusted() // 3 * 3
    return f"{rounded.scaleb(-power).normalize():f}e{power}"


@lru_cache(maxsize=1024)
def _size(value: float) -> float:
    """Identifies a quantity by its magnitude, since one value may go by several names."""
    return float(f"{abs(value):.13g}")


def is_short(value: float) -> bool:
    """Whether a number that was given has few enough digits to be printed whole."""
    return _size(float(f"{value:.{SIGNIFICANT_DIGITS + _USUAL_EXTRA}g}")) == _size(value)


@frozen
class Amount(Call):
    """A leaf of a printed formula, which has a value."""

    value: Value | None


def on_a_calculator(node: Expr, read: Callable[[float], float]) -> Any:
    """Works a printed formula out as a reader would, with each number passed through `read`."""

    def leaf(part: Expr) -> Any:
        if isinstance(part, Compare):
            return COMPARISONS[part.ops[0]](
                *(evaluate_arithmetic(side, leaf) for side in part.args)
            )
        assert isinstance(part, Amount)
        return read(part.value) if isinstance(part.value, float) else part.value

    return evaluate_arithmetic(node, leaf)


def _size_of_terms(tree: Expr) -> float:
    """Works a formula out with every term made positive, so that nothing cancels."""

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
    """Decides the digits of all the figures in one derivation.

    Each printed equation and comparison is added to `claims`. `settle` then adds digits until all
    of them read true, and only after that are the figures final.
    """

    styles: dict[float, _FigureStyle] = field(default_factory=dict)
    claims: list[tuple[Expr, float | None]] = field(default_factory=list)
    """Each formula with its result, and each comparison with None."""

    def style(self, value: float) -> _FigureStyle:
        return self.styles.get(size := _size(value)) or self.styles.setdefault(size, _FigureStyle())

    def ask_for(self, value: Value | None, decimals: int | None, is_typed: bool = False) -> None:
        """Asks for at least so many decimals, or for a short typed number to stay as typed."""
        if isinstance(value, float) and (is_typed or decimals is not None):
            style = self.style(value)
            style.is_typed |= is_typed and is_short(value)
            if decimals is not None:
                style.decimals = max(decimals, style.decimals or 0)
            style.text = ""

    def round_one_way(self, value: Value | None, rounds: str) -> None:
        """Makes a figure round only "up" or only "down", if `rounds` says so."""
        if rounds and isinstance(value, float):
            # Figures are kept without their signs, and a negative one rounds up by shrinking.
            style = self.style(value)
            style.rounds = rounds if value > 0 else {"up": "down", "down": "up"}[rounds]
            style.text = ""

    def text(self, value: float) -> str:
        """Writes a value's figure, without its sign."""
        style = self.style(value)
        if not style.text:
            if style.is_typed and style.extra < 9:
                style.text = show_exactly(abs(value))
            elif style.has_a_power(value):
                style.text = _in_engineering_notation(abs(value), SIGNIFICANT_DIGITS + style.extra)
            else:
                style.text = show(abs(value), style.decimals, style.extra, style.rounds)
        return style.text

    def rounded(self, value: float) -> float:
        """Gives the number that a reader of the sheet sees."""
        return math.copysign(float(self.text(value)), value)

    def has_room(self, size: float) -> bool:
        """Whether a figure has fewer digits than a checker would mark as too many."""
        figures = self.style(size).places(size) + 1 + math.floor(math.log10(size))
        return figures < SIGNIFICANT_DIGITS + _USUAL_EXTRA

    def sharpen(self, sizes: set[float]) -> bool:
        """Adds a digit to each figure that is inexact, and returns whether there was any."""
        inexact = [s for s in sizes if self.style(s).extra < _MOST_EXTRA and self.rounded(s) != s]
        for size in inexact:
            self.style(size).extra += 1
            self.style(size).text = ""
        return bool(inexact)

    def settle(self) -> None:
        """Adds digits until every claim reads true, or no more can be added."""
        sharpened = True
        while sharpened:
            sharpened = False
            # Later results go first, since a sharper result asks more of what it is made from.
            for claim in reversed(self.claims):
                while (sizes := self.too_coarse(*claim)) and self.sharpen(sizes):
                    sharpened = True

    def too_coarse(self, tree: Expr, result: float | None) -> set[float]:
        """Finds the figures that need another digit for a claim to read true.

        A comparison must hold as printed, and otherwise all its figures are blamed. A formula may
        be out by one in its result's last digit, and otherwise the figure whose rounding does the
        most harm is blamed.
        """
        found = on_a_calculator(tree, self.rounded)
        if result is None:
            return set() if found is True else _sizes_in(tree)
        style = self.style(result)
        typed_places = len(self.text(result).partition(".")[2]) if style.is_typed else -99
        last_digit = 0.0
        if result:
            places = max(typed_places, style.places(result))
            last_digit = 10.0**-places
        if (error := abs(found - self.rounded(result))) < 1.499 * last_digit:
            return set()
        if not result and error <= _LEFT_OVER * _size_of_terms(tree):
            return set()

        def error_from(size: float) -> float:
            alone = on_a_calculator(tree, lambda v: self.rounded(v) if _size(v) == size else v)
            return math.inf if math.isnan(alone) else abs(alone - result)

        inexact = sorted(size for size in _sizes_in(tree) if self.rounded(size) != size)
        if error <= _NEAR_ENOUGH * abs(result):
            inexact = [size for size in inexact if self.has_room(size)]
        return {max(inexact, key=error_from)} if inexact else set()
