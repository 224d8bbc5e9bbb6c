"""Works out the measurements of a pack's drawings and charts for one member."""

from dataclasses import replace
from typing import Any

from perpend.derivation.lists import field_value
from perpend.derivation.steps import DisplayContext, figure_of
from perpend.derivation.trace import filled, holds
from perpend.evaluate.failures import UNDECIDED
from perpend.evaluate.one.tables import look_up
from perpend.frozen import frozen
from perpend.language.printing import to_text
from perpend.language.tree import Lookup, Rows, Value
from perpend.packs.model import Figure, Formula, Shape, Text

_CURVE_STEPS = 48

Point = tuple[float, float]


@frozen
class Mark:
    """A shape with its numbers. A curve's `points` hold None wherever it has no value."""

    kind: str
    label: str
    style: str
    sizes: dict[str, float]
    points: tuple[Point | None, ...] = ()


@frozen
class Picture:
    """A pack's figure, with its shapes measured for one member."""

    figure: Figure
    marks: tuple[Mark, ...]
    units: tuple[str, ...]
    """The units of a chart's two axes. A drawing has none."""


def pictures_of(display: DisplayContext) -> list[Picture]:
    """Measures each figure that applies, leaving out the shapes that cannot be worked out."""
    pictures = []
    for figure in display.run.book.figures:
        measurer = _FigureMeasurer(display, figure.name)
        if not holds(display, figure.when):
            continue
        marks = tuple(
            mark
            for shape in figure.shapes
            for row in _rows_of(display, shape)
            for mark in replace(measurer, row=row).marks(shape)
        )
        if marks:
            units = tuple(display.unit("", axis.unit) for axis in (figure.x, figure.y) if axis)
            pictures.append(Picture(figure, marks, units))
    return pictures


def _rows_of(display: DisplayContext, shape: Shape) -> tuple[tuple[Value, ...], ...]:
    """Gives the rows that a shape is drawn for. One with no `for_each` has one, with no fields."""
    if shape.for_each is None:
        return ((),)
    try:
        rows = display.run.value(shape.for_each[1])
    except UNDECIDED:
        return ()
    return rows.rows if isinstance(rows, Rows) else ()


@frozen
class _FigureMeasurer:
    """Evaluates the formulas of the figure that `owner` names."""

    display: DisplayContext
    owner: str
    row: tuple[Value, ...] = ()

    def value(self, formula: Formula, *args: float) -> Any:
        try:
            return self.display.run.evaluate(self.owner, formula, None, (*self.row, *args))
        except UNDECIDED:
            return None

    def label(self, shape: Shape) -> str:
        """Fills a shape's label, in which `{row}` is the row's number and `{row.field}` a cell."""
        cells = {}
        if shape.for_each:
            row, name = shape.for_each
            cells[row] = str(number := int(self.row[0]))
            fields = self.display.run.book.rules[name].each.values()
            for field, value in zip(fields, self.row[1:], strict=True):
                cells[f"{row}.{field.name}"] = (
                    to_text(figure_of(field_value(self.display, row, field, value, number)))
                    if isinstance(value, float)
                    else field.label_of(value)
                )
        return shape.label.fill(
            lambda name: cells.get(name) or filled(self.display, Text(("", name, "")), worded=True)
        )

    def marks(self, shape: Shape) -> list[Mark]:
        formulas = shape.formulas
        if "when" in formulas and not self.value(formulas["when"]):
            return []
        label = self.label(shape)
        varying = ("x", "y") if shape.kind == "curve" else ()
        sizes = {k: self.value(f) for k, f in formulas.items() if k not in ("when", *varying)}
        if None in sizes.values():
            return []
        if shape.kind == "table_curve":
            return self.table_curve(formulas["at"], sizes["at"], label, shape.style)
        if shape.kind != "curve":
            return [Mark(shape.kind, label, shape.style, sizes)]
        points: list[Point | None] = []
        for step in range(_CURVE_STEPS + 1):
            along = sizes["from"] + (sizes["to"] - sizes["from"]) * step / _CURVE_STEPS
            x, y = (self.value(formulas[key], along) for key in varying)
            points.append(None if None in (x, y) else (x, y))
        return [Mark(shape.kind, label, shape.style, sizes, tuple(points))]

    def table_curve(self, at: Formula, value: float, label: str, style: str) -> list[Mark]:
        """Plots a table along its first axis, with a point at the member's own look-up."""
        run = self.display.run
        assert isinstance(at.tree, Lookup)
        table = run.book.tables[at.tree.name]
        key, *others = (run.evaluate(self.owner, at, arg, self.row) for arg in at.tree.args)
        keys = table.axes[0].numbers
        # A point just either side of each key makes a table that jumps there look like it.
        beside = [k + side * 1e-6 * (keys[-1] - keys[0]) for k in keys for side in (-1, 1)]
        along = sorted({*keys, key, *(k for k in beside if keys[0] < k < keys[-1])})
        readings = [(x, look_up(table, [x, *others])) for x in along]
        points = tuple(None if y is None else (x, y) for x, y in readings)
        return [
            Mark("curve", table.title, style, {}, points),
            Mark("point", label, style, {"x": key, "y": value}),
        ]
