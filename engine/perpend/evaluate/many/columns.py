"""A column of inputs, as a program or a schedule gives it, to checked values in declared units."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from perpend.evaluate.foreign import converted, is_absent, quantity_in
from perpend.evaluate.inputs import Inputs, as_per_length, unknown_input
from perpend.evaluate.list_cells import cell_rule, cells_by_list, list_from_cells
from perpend.evaluate.many.frames import (
    ALL_ROWS,
    NO_ROWS,
    Array,
    Mask,
    blank,
    only_value,
    vocabulary_of,
)
from perpend.evaluate.members import resolve
from perpend.evaluate.totals import loads_of_a_strip, may_be_a_total
from perpend.faults import Fault, InputError
from perpend.language.units import Unit
from perpend.language.value_types import YES_NO
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import BadValue, in_range, read_value

_PLAIN_NUMBERS = re.compile(r"[-+0-9.\n]*")


@dataclass(slots=True)
class Column:
    """One input on every row, read and in its declared unit."""

    values: Array
    given: Mask
    per_length: Mask = NO_ROWS
    """The rows that are typed in a unit per length."""
    as_total: Mask = NO_ROWS
    """The rows that state a whole force or moment, for an input that a strip has per length."""
    faults: dict[int, Fault] = field(default_factory=dict)
    """What is wrong with each cell that cannot be used, by row."""


def _column_names(data: Any) -> list[Any]:
    """Lists the columns of a mapping, a record array, or a table of pandas or its like."""
    if hasattr(data, "keys"):
        return list(data.keys())
    for holder, name in (
        (data, "column_names"),
        (data, "columns"),
        (getattr(data, "dtype", 0), "names"),
    ):
        if (
            hasattr(data, "__getitem__")
            and not hasattr(data, "collect")
            and getattr(holder, name, None)
        ):
            return list(getattr(holder, name))
    remedy = "Pass a mapping or a data frame of columns."
    raise InputError(Fault(f"a {type(data).__name__} has no named columns", remedy))


def _as_array(book: RuleBook, name: str, column: Any, has_lengths: bool) -> Array:
    """Turns any library's column into a NumPy array. A unit that still matters goes in as text."""
    if isinstance(column, list | tuple):
        is_a_list = name in book.inputs and book.inputs[name].each
        if is_a_list and column and all(isinstance(row, Mapping) for row in column):
            return np.fromiter([column], object, 1).reshape(())  # one list, which all members share
        return np.fromiter(column, object, len(column))
    rule = book.inputs.get(name) or cell_rule(book, name)
    quantity = quantity_in(column) if rule else None
    unit = ""
    if rule and quantity is not None:
        numbers, unit = converted(book, rule, quantity)
        if has_lengths and name in loads_of_a_strip(book):  # it may be a total, so keeps its unit
            unit = unit or rule.unit
    elif hasattr(column, "to_pylist") and column.null_count:
        numbers = np.array(column.to_pylist(), object)
    else:
        numbers = column
    array: Array = np.asarray(numbers)
    if unit:
        array = np.where(array == array, np.char.add(array.astype(str), f" {unit}"), "")
    is_masked = np.ma.isMaskedArray(column) or (quantity is not None and hasattr(column, "mask"))
    if is_masked and not callable(column.mask):
        array = np.where(np.ma.getmaskarray(column), np.array(None), array)
    return array


def as_arrays(book: RuleBook, data: Any) -> tuple[dict[str, Array], int]:
    """Returns each column under its declared name, and the number of rows.

    A scalar becomes an array with no dimensions.
    """
    arrays: dict[str, Array] = {}
    faults = []
    keys = _column_names(data)
    has_lengths = any(resolve(key, [book.strip.length]) for key in keys) if book.strip else False
    for key in keys:
        cell = cell_rule(book, key)
        name = cell.name if cell else resolve(key, [*book.inputs, "id", "sheet"], book.former_names)
        if name is None or (name != key and key in book.rules):
            faults.append(unknown_input(book, key))
        elif name in arrays:
            faults.append(Fault(f"{name} is given twice", "Keep one."))
        elif name != "sheet":
            try:
                arrays[name] = _as_array(book, name, data[key], has_lengths)
            except BadValue as error:
                faults.append(Fault(error.cause, error.remedy, inputs=(name,)))
                continue
            if arrays[name].ndim > 1:
                faults.append(Fault(f"{name} has more than one dimension", "Flatten it."))
    lengths = {name: len(array) for name, array in arrays.items() if array.ndim}
    if len(set(lengths.values())) > 1:
        found = ", ".join(f"{name} {length}" for name, length in lengths.items())
        faults.append(Fault(f"the columns differ in length: {found}", "Give each one value a row."))
    if faults:
        raise InputError(*faults)
    size = next(iter(lengths.values()), 1)
    return with_lists_gathered(book, arrays, size), size


def with_lists_gathered(book: RuleBook, arrays: dict[str, Array], size: int) -> dict[str, Array]:
    """Replaces the columns of a list's cells, such as `loads.2.P`, by one column of lists."""
    arrays = dict(arrays)
    for name, keys in cells_by_list(arrays).items():
        columns = [arrays.pop(key) for key in keys] + [arrays.get(name, np.array(None))]
        members = zip(*(np.broadcast_to(each, size).tolist() for each in columns), strict=True)
        lists = (
            list_from_cells(book, name, dict(zip(keys, cells, strict=True)), whole)
            for *cells, whole in members
        )
        arrays[name] = np.fromiter(lists, object, size)
    return arrays


def fixed_columns(inputs: Inputs) -> dict[str, Array]:
    """Returns one member's inputs as values that every row shares."""
    return {name: np.array(typed, object) for name, typed in inputs.typed.items()}


def _is_blank(cell: object) -> bool:
    return not cell.strip() if isinstance(cell, str) else is_absent(cell)


def read_column(book: RuleBook, rule: Rule, cells: Array) -> Column:
    """Reads and checks the cells of one input. None, NaN and empty text mean it is not given."""
    if not cells.ndim:
        one = read_column(book, rule, cells.reshape(1))
        values, given, per_length, as_total = (
            only_value(part) for part in (one.values, one.given, one.per_length, one.as_total)
        )
        return Column(values, given, per_length, as_total, one.faults)
    if isinstance(rule.type, Unit) and (numbers := _as_numbers(cells)) is not None:
        return _read_numbers(rule, np.abs(numbers) if rule.either_sign else numbers)
    if rule.type == YES_NO and cells.dtype == bool:
        return Column(cells, ALL_ROWS)
    return _read_distinct_cells(book, rule, cells.tolist())


def _as_numbers(cells: Array) -> Array | None:
    """Returns the cells as floats if all are bare numbers or blank, and otherwise None."""
    if cells.dtype.kind == "f" and cells.itemsize < 8:  # by its digits, or 2.7 becomes 2.70000005
        return cells.astype(str).astype(np.float64)
    if cells.dtype.kind in "fiu":
        return cells.astype(np.float64, copy=False)
    items = cells.tolist()
    kinds = set(map(type, items))
    try:
        if kinds <= {float, int, type(None)}:
            return np.array(items, np.float64)
        if kinds == {str} and _PLAIN_NUMBERS.fullmatch("\n".join(texts := set(items))):
            numbers = {text: float(text or "nan") for text in texts}
            return np.fromiter(map(numbers.__getitem__, items), float, len(items))
    except (ValueError, OverflowError):
        pass
    return None


def _read_numbers(rule: Rule, values: Array) -> Column:
    """Checks bare numbers against an input's range, and words a fault for each that is bad."""
    least, greatest = rule.bounds
    # A NaN fails both tests, so this is only for a column that is given on every row.
    if not rule.whole and values.min() >= least and values.max() <= greatest:
        return Column(values, ALL_ROWS)
    given = ~np.isnan(values)
    sound = in_range(rule, values)
    if rule.whole:
        sound &= values == np.round(values)
    faults = {}
    for row in np.flatnonzero(given & ~sound).tolist():
        try:
            read_value(rule, values[row])
        except BadValue as error:
            faults[row] = Fault(error.cause, error.remedy, inputs=(rule.name,))
    return Column(values, given, faults=faults)


def _read_distinct_cells(book: RuleBook, rule: Rule, cells: list[Any]) -> Column:
    """Reads cells as one member's are read, but each distinct cell only once."""
    # Cells are told apart by type and text, since True equals 1 and some cannot be hashed.
    if rule.each:  # the text of a long array of rows leaves some out
        keys: list[Any] = [cell if isinstance(cell, str) else id(cell) for cell in cells]
    elif set(map(type, cells)) == {str}:
        keys = cells
    else:
        keys = [(type(cell), str(cell)) for cell in cells]
    distinct = dict(zip(keys, cells, strict=True))
    values = blank(rule.type, len(distinct))
    given, per_length, as_total, bad = (np.zeros(len(distinct), bool) for _ in range(4))
    faults = {}
    encode = vocabulary_of(book).encode
    for index, cell in enumerate(distinct.values()):
        if _is_blank(cell):
            continue
        try:
            if isinstance(cell, BadValue):
                raise cell.with_traceback(None)
            if (quantity := quantity_in(cell)) is not None:
                number, unit = converted(book, rule, quantity)
                cell = f"{number} {unit or rule.unit}"
            per = None if rule.each else as_per_length(book, rule, cell)
            value = read_value(per or rule, cell)
            values[index] = value if rule.each else encode(value)
            given[index], per_length[index] = True, per is not None
            as_total[index] = may_be_a_total(book, rule.name, cell)
        except BadValue as error:
            blamed = (*error.cells[:1], rule.name)
            bad[index], faults[index] = True, Fault(error.cause, error.remedy, inputs=blamed)
    index_of = {key: index for index, key in enumerate(distinct)}
    at = np.fromiter(map(index_of.__getitem__, keys), np.intp, len(keys))
    row_faults = {row: faults[at[row]] for row in np.flatnonzero(bad[at]).tolist()}
    return Column(values[at], given[at], per_length[at], as_total[at], row_faults)
