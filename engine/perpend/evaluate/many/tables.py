"""Table look-ups on arrays of keys."""

import numpy as np

from perpend.evaluate.many.frames import Array, Vocabulary, shared
from perpend.evaluate.one.tables import between
from perpend.language.numbers import COMPARISONS, TOLERANCE
from perpend.packs.model import Axis, Table

_FEW_KEYS = 16


def _locate(axis: Axis, key: Array, vocabulary: Vocabulary) -> tuple[Array, Array, Array]:
    """Returns the indices either side of each key, and the fraction between, or NaN if refused."""
    if axis.words:
        index_of = np.zeros(len(vocabulary.words), np.intp)
        index_of[[vocabulary.codes[word] for word in axis.words]] = range(len(axis.words))
        return index_of[key], index_of[key], shared(np.float64(0))
    keys = np.array(axis.numbers)
    # A key within the tolerance of one of the table's is on it, as in `one.tables.locate`.
    slack, last = TOLERANCE * np.abs(keys), len(keys) - 1
    after = np.searchsorted(keys + slack, key)
    high = np.minimum(after, last)
    above = after > last
    short = key < (keys - slack)[high]
    below, inside = short & (after == 0), short & (after > 0)
    low = np.where(inside, high - 1, high)
    refused = np.zeros_like(inside)
    for rule, where in ((axis.below, below), (axis.above, above), (axis.between, inside)):
        if rule == "refuse":
            refused = refused | where
    fraction: Array = shared(np.float64(0))
    if axis.between == "interpolate":
        fraction = np.where(inside, (key - keys[low]) / (keys[high] - keys[low]), 0.0)
    elif axis.between == "lower":
        high = low
    else:
        low = high
    return low, high, np.where(refused, np.nan, fraction)


def look_up(table: Table, keys: list[Array], vocabulary: Vocabulary) -> Array:
    """Reads a table, with NaN outside it or where a cell that is needed is blank."""
    cells = np.array(table.cells, dtype=float)
    axis = table.axes[0]
    if (
        len(keys) == 1
        and axis.numbers
        and axis.between == "interpolate"
        and np.isfinite(cells).all()
    ):
        return _along_a_line(axis, cells[:, 0], keys[0])
    cells = cells.reshape([len(each) for each in table.axes])
    located = [_locate(*pair, vocabulary) for pair in zip(table.axes, keys, strict=True)]

    def along(*fixed: Array) -> Array:
        """Interpolates along the axes that follow those whose indices are fixed."""
        if len(fixed) == len(located):
            return cells[fixed]
        low, high, fraction = located[len(fixed)]
        if table.axes[len(fixed)].words:
            return along(*fixed, low)
        values: Array = between(along(*fixed, low), along(*fixed, high), fraction)
        return values

    return along()


def _interpolated(keys: Array, values: Array, key: Array) -> Array:
    """Does what `np.interp` does. With few keys, counting those passed beats its binary search."""
    if not 1 < len(keys) <= _FEW_KEYS or not key.ndim:
        return np.interp(key, keys, values)
    key = key.clip(keys[0], keys[-1])
    passed = np.zeros(len(key), np.int8)
    for each in keys[1:]:
        passed += (key >= each).view(np.int8)
    at = passed.astype(np.intp)
    slopes = np.append(np.diff(values) / np.diff(keys), 0.0)
    key -= keys.take(at, mode="clip")
    key *= slopes.take(at, mode="clip")
    key += values.take(at, mode="clip")
    return key


def _along_a_line(axis: Axis, values: Array, key: Array) -> Array:
    """Reads a table that has one interpolated axis and no blanks, which is the commonest kind."""
    first, last = axis.numbers[0], axis.numbers[-1]
    found: Array = _interpolated(np.array(axis.numbers), values, key)
    if axis.below == "refuse" and (low := COMPARISONS["<"](key, first)).any():
        found = np.where(low, np.nan, found)
    if axis.above == "refuse" and (high := COMPARISONS[">"](key, last)).any():
        found = np.where(high, np.nan, found)
    return found
