"""A table look-up written out: the cells used, and the interpolation between them."""

from dataclasses import replace

from perpend.derivation.steps import Known, Reading, Working, literal
from perpend.derivation.substitution import working
from perpend.evaluate.one.tables import Position, between, locate, positions, why_not
from perpend.language.numbers import COMPARISONS, show_exactly
from perpend.language.tree import Arithmetic, Expr, Value
from perpend.packs.model import Axis, Table
from perpend.packs.values import with_unit


def key_label(axis: Axis, index: int) -> str:
    return (
        axis.words[index] if axis.words else with_unit(show_exactly(axis.numbers[index]), axis.unit)
    )


def corner_label(table: Table) -> str:
    return " \\ ".join(filter(None, (axis.title for axis in table.axes)))


def cell_label(cell: float | None) -> str:
    return "blank" if cell is None else show_exactly(cell)


def _remark(axis: Axis, key: Value) -> str:
    at = locate(axis, key)
    if isinstance(key, str) or not at or at.low != at.high:
        return ""
    if COMPARISONS["="](key, axis.numbers[at.low]):
        return ""
    inside = axis.numbers[0] < key < axis.numbers[-1]
    how = f"the {axis.between} key is taken" if inside else "the table is held at its edge"
    return f"{how}, {key_label(axis, at.low)}"


def _line(axis: Axis, at: Position, key: Known, low: Expr, high: Expr) -> Expr:
    start, end = (literal(axis.numbers[i], axis.unit, show_exactly) for i in (at.low, at.high))
    rise = Arithmetic((Arithmetic((high, low), "-"), Arithmetic((key, start), "-")), "*")
    return Arithmetic((low, Arithmetic((rise, Arithmetic((end, start), "-")), "/")), "+")


def read_out(table: Table, head: Known) -> Reading:
    assert head.key
    values = head.key[1]
    keys = [
        Known((), "", value, "", axis.unit, head.digits)
        for axis, value in zip(table.axes, values, strict=True)
    ]
    key_workings = tuple(map(working, head.args, keys))
    if not (found := positions(table, values)):
        return Reading(key_workings, (), (), (), f"the look-up {why_not(table, values)}")
    row, column = found
    rows, columns = sorted({row.low, row.high}), sorted({column.low, column.high})
    two_way = len(table.axes) == 2
    headings = (
        [key_label(table.axes[1], j) for j in columns]
        if two_way
        else [table.symbol if table.symbol != table.name else "value"]
    )
    cells = tuple(
        (key_label(table.axes[0], i), *(cell_label(table.cells[i][j]) for j in columns))
        for i in rows
    )
    reading = Reading(key_workings, (corner_label(table), *headings), cells, (), "")
    if head.value is None:
        return replace(reading, remark=f"the look-up {why_not(table, values)}")

    lines: list[tuple[str, Working]] = []
    along_rows = []
    for i in rows:
        low, high = (replace(head, value=table.cells[i][j]) for j in column[:2])
        for cell in (low, high):
            head.digits.ask_for(cell.value, None, is_typed=True)
        if column.low != column.high:
            result = replace(head, value=between(low.value, high.value, column.fraction))
            head.digits.ask_for(result.value, table.decimals)
            tree = _line(table.axes[1], column, keys[1], low, high)
            lines.append((f"At {key_label(table.axes[0], i)}", working(tree, result)))
            low = result
        along_rows.append(low)
    if row.low != row.high:
        tree = _line(table.axes[0], row, keys[0], *along_rows)
        lines.append(("between the rows", working(tree, head)))
    remark = "; ".join(filter(None, map(_remark, table.axes, values)))
    return replace(reading, interpolation=tuple(lines), remark=remark)
