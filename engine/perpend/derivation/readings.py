"""Writes out a table look-up: the cells used, and the interpolation between them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from perpend.derivation.steps import Equation, NamedValue, TableReading, literal
from perpend.derivation.substitution import working
from perpend.evaluate.one.tables import Position, between, locate, positions, why_not
from perpend.language.numbers import COMPARISONS, show_exactly
from perpend.language.tree import Arithmetic, Expr, Value
from perpend.language.units import with_unit
from perpend.packs.model import Axis, Rule, Table


def key_label(axis: Axis, index: int) -> str:
    return (
        axis.words[index] if axis.words else with_unit(show_exactly(axis.numbers[index]), axis.unit)
    )


def corner_label(table: Table) -> str:
    """Words the top left cell of a table, which has the titles of its axes."""
    *leading, last = (axis.title for axis in table.axes)
    return " \\ ".join(filter(None, (", ".join(filter(None, leading)), last)))


def row_label(table: Table, at: Sequence[int]) -> str:
    return ", ".join(map(key_label, table.axes, at))


def value_label(table: Table) -> str:
    """Words the heading of the only column of a table that has one axis."""
    return table.symbol if table.symbol != table.name else "value"


def cell_label(cell: float | None) -> str:
    return "blank" if cell is None else show_exactly(cell)


def _remark(axis: Axis, key: Value) -> str:
    """Says which key stood in for one that is neither in the table nor interpolated."""
    at = locate(axis, key)
    if isinstance(key, str) or not at or at.low != at.high:
        return ""
    if COMPARISONS["="](key, axis.numbers[at.low]):
        return ""
    inside = axis.numbers[0] < key < axis.numbers[-1]
    how = f"the {axis.between} key is taken" if inside else "the table is held at its edge"
    return f"{how}, {key_label(axis, at.low)}"


def _interpolation_formula(
    axis: Axis, at: Position, key: NamedValue, low: Expr, high: Expr
) -> Expr:
    """Builds `low + (high - low) * (key - start) / (end - start)`."""
    start, end = (literal(axis.numbers[i], axis.unit, show_exactly) for i in (at.low, at.high))
    rise = Arithmetic((Arithmetic((high, low), "-"), Arithmetic((key, start), "-")), "*")
    return Arithmetic((low, Arithmetic((rise, Arithmetic((end, start), "-")), "/")), "+")


def _worded(axis: Axis, key: Expr, rules: Mapping[str, Rule]) -> Axis:
    """Gives an axis the labels of the value that it is read by, which may be another code's."""
    rule = rules.get(key.name) if isinstance(key, NamedValue) else None
    return replace(axis, words=tuple(map(rule.label_of, axis.words))) if rule else axis


def table_reading(table: Table, head: NamedValue, rules: Mapping[str, Rule]) -> TableReading:
    """Makes the reading of the look-up that gave `head`."""
    assert head.key
    values = head.key[1]
    keys = [
        NamedValue((), "", value, "", axis.unit, head.digits)
        for axis, value in zip(table.axes, values, strict=True)
    ]
    key_workings = tuple(map(working, head.args, keys))
    if not (found := positions(table, values)):
        return TableReading(key_workings, (), (), (), f"the look-up {why_not(table, values)}")
    worded = replace(table, axes=tuple(map(partial(_worded, rules=rules), table.axes, head.args)))
    used = [sorted({at.low, at.high}) for at in found]
    if len(table.axes) > 1:
        *leading, columns = used
        headings = [key_label(worded.axes[-1], j) for j in columns]
    else:
        leading, columns, headings = used, [0], [value_label(table)]
    cells = tuple(
        (
            row_label(worded, row),
            *(cell_label(table.cell([*row, j][: len(table.axes)])) for j in columns),
        )
        for row in product(*leading)
    )
    reading = TableReading(key_workings, (corner_label(table), *headings), cells, (), "")
    if head.value is None:
        return replace(reading, remark=f"the look-up {why_not(table, values)}")
    lines: list[tuple[str, Equation]] = []

    def along(*fixed: int) -> NamedValue:
        """Interpolates along the axes after those whose indices are `fixed`, adding to `lines`."""
        if len(fixed) == len(found):
            head.digits.ask_for(cell := table.cell(fixed), None, is_typed=True)
            return replace(head, value=cell)
        at, depth = found[len(fixed)], len(fixed)
        if at.low == at.high:
            return along(*fixed, at.low)
        low, lines_to_low = along(*fixed, at.low), len(lines)
        high = along(*fixed, at.high)
        if low.value == high.value:
            del lines[lines_to_low:]
            return low
        result = replace(head, value=between(low.value, high.value, at.fraction))
        head.digits.ask_for(result.value, table.decimals)
        tree = _interpolation_formula(table.axes[depth], at, keys[depth], low, high)
        lines.append((f"At {row_label(worded, fixed)}", working(tree, result)))
        return result

    along()
    remark = "; ".join(filter(None, map(_remark, table.axes, values)))
    return replace(reading, interpolation=tuple(lines), remark=remark)
