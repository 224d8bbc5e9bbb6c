"""Reading one value from a table."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from perpend.language.numbers import COMPARISONS, show_exactly
from perpend.language.tree import Value
from perpend.packs.model import Axis, Table


class Position(NamedTuple):
    """A place on a table's axis: between two keys, or on one if `low` is `high`."""

    low: int
    high: int
    fraction: float = 0.0


def locate(axis: Axis, key: Value) -> Position | None:
    """Finds a key on an axis, or returns None if the axis refuses it."""
    if isinstance(key, str):
        return Position(axis.words.index(key), axis.words.index(key))
    keys = axis.numbers
    high = bisect_left(keys, key)
    for index in (high - 1, high):
        if 0 <= index < len(keys) and COMPARISONS["="](key, keys[index]):
            return Position(index, index)
    if high == 0:
        return Position(0, 0) if axis.below == "hold" else None
    low = high - 1
    if high == len(keys):
        return Position(low, low) if axis.above == "hold" else None
    if axis.between == "interpolate":
        return Position(low, high, (key - keys[low]) / (keys[high] - keys[low]))
    return {"lower": Position(low, low), "upper": Position(high, high)}.get(axis.between)


def between(low: Any, high: Any, fraction: Any) -> Any:
    """Interpolates linearly, for floats and arrays."""
    return low + (high - low) * fraction


def positions(table: Table, keys: Sequence[Value]) -> list[Position] | None:
    """Finds each key on its axis, or returns None if any is refused."""
    found = [at for axis, key in zip(table.axes, keys, strict=True) if (at := locate(axis, key))]
    return found if len(found) == len(keys) else None


def interpolated(
    table: Table, at: Sequence[Position], number: Callable[[float], Any] = float, *fixed: int
) -> Any:
    """Interpolates along each axis, the last first, or returns None if it needs a blank cell.

    `number` makes each cell into what the arithmetic is done on. `fixed` is for the recursion: it
    holds the indices already taken on the first axes.
    """
    if len(fixed) == len(at):
        cell = table.cell(fixed)
        return None if cell is None else number(cell)
    here = at[len(fixed)]
    low = interpolated(table, at, number, *fixed, here.low)
    if low is None or here.low == here.high:
        return low
    high = interpolated(table, at, number, *fixed, here.high)
    return None if high is None else between(low, high, here.fraction)


def look_up(table: Table, keys: Sequence[Value]) -> float | None:
    """Reads a table, or returns None outside it or where a cell that is needed is blank."""
    found = positions(table, keys)
    return interpolated(table, found) if found else None


def why_not(table: Table, keys: Sequence[Value]) -> str:
    """Says why `look_up` returned None, as the end of a sentence."""
    for axis, key in zip(table.axes, keys, strict=True):
        if isinstance(key, str) or locate(axis, key):
            continue
        first, last = axis.numbers[0], axis.numbers[-1]
        if first < key < last:
            return "is between its keys, and it does not say `between: interpolate`"
        return f"is outside its keys, {show_exactly(first)} to {show_exactly(last)}"
    return "needs a blank cell"
