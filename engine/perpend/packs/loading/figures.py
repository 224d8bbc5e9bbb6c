"""Reads the drawings and charts that a pack declares."""

import re
from types import MappingProxyType

from perpend.faults import did_you_mean, listed
from perpend.files.documents import Node, Scalar
from perpend.language import units
from perpend.language.checking import AlreadyReported, Scope
from perpend.language.names import NAME
from perpend.language.tree import FormulaError, Lookup, Name, unscaled
from perpend.packs.loading.linking import Linker
from perpend.packs.loading.reader import UNREADABLE
from perpend.packs.model import Figure, Formula, Shape, Text, Variable

DRAWING_SHAPES = ("rectangle", "circles", "dimension", "line", "arrow", "text")
CHART_SHAPES = ("curve", "point", "table_curve")
STYLES = ("plain", "shaded", "faint", "heavy")

_MILLIMETRES = Variable("", units.unit_of("mm"), "mm")


def read_figure(linker: Linker, key: Scalar, node: Node) -> Figure:
    reader = linker.reader
    fields = reader.fields(node, "figure", key)
    x, y = (_axis(linker, fields.get(name)) for name in "xy")
    if (x is None) != (y is None):
        reader.fault(key, "a chart needs both `x` and `y`", "A drawing has neither.")
    kinds = CHART_SHAPES if x or y else DRAWING_SHAPES
    shapes = []
    for item in reader.items(fields.get("shapes")):
        for kind, body in reader.pairs(item):
            if kind.text in kinds:
                shapes.append(_shape(linker, kind, body, x or _MILLIMETRES, y or _MILLIMETRES))
            else:
                cause = f"`{kind.text}` is not one of {listed(kinds, 'or')}"
                reader.fault(kind, cause, did_you_mean(kind.text, kinds))
    when = reader.optional_formula(fields.get("when"))
    title = reader.text(fields.get("title"), key.text)
    return Figure(key.text, title, when and linker.condition(when), tuple(shapes), x, y)


def _axis(linker: Linker, node: Node | None) -> Variable | None:
    if node is None:
        return None
    fields = linker.reader.fields(node, "figure_axis")
    unit = linker.reader.unit(fields.get("unit")) or ""
    return Variable(linker.reader.text(fields.get("title")), units.unit_of(unit), unit)


def _shape(linker: Linker, kind: Scalar, body: Node, x: Variable, y: Variable) -> Shape:
    """Reads one shape, and types each of its measurements in the unit of its axis."""
    reader = linker.reader
    fields = reader.fields(body, kind.text, kind)
    if not fields:
        reader.fault(kind, f"this {kind.text} has no measurements")
    for_each, outer = _rows(linker, reader.scalar(fields.pop("for_each", None)))
    if outer is None:
        return Shape(kind.text, {}, Text(), STYLES[0])
    label = reader.message(fields.pop("label", None), row=for_each[0] if for_each else "")
    for name in label.names:
        if label.source and name not in outer.local_types:
            linker.value_named(label.source, name)
    style = reader.word(fields.pop("style", None), STYLES, STYLES[0])
    variable = reader.name(fields.pop("for", None))
    formulas = {key: reader.formula(node) for key, node in fields.items()}
    along = _unit_of(outer, formulas["from"]) if "from" in formulas else units.PLAIN
    wanted = {"count": units.PLAIN, "from": along, "to": along, "y": y.type, "at": y.type}
    for key, formula in formulas.items():
        scope = outer
        if variable and key in ("x", "y"):
            scope = scope.with_local(variable, along)
        expectation = f"`{key}` does not suit the figure: it gives"
        formulas[key] = (
            linker.condition(formula, scope)
            if key == "when"
            else linker.fit(formula, scope, wanted.get(key, x.type), expectation)
        )
    if (at := formulas.get("at")) and getattr(at.tree, "name", "") != UNREADABLE:
        tree = unscaled(at.tree)
        takes = linker.scope.names[tree.name].takes if isinstance(tree, Lookup) else ()
        if takes[:1] != (x.type,) or tree is not at.tree:
            cause = "`at` must be a look-up in a table whose rows and values are in the axes' units"
            reader.fault(at.place(), cause)
    return Shape(kind.text, MappingProxyType(formulas), label, style, for_each)


def _rows(linker: Linker, node: Scalar | None) -> tuple[tuple[str, str] | None, Scope | None]:
    """Reads a shape's `for_each`, and gives the scope of its formulas, or None after a fault."""
    if node is None:
        return None, linker.scope
    found = re.fullmatch(rf"({NAME.pattern})\s+in\s+({NAME.pattern})", node.text)
    if not found:
        linker.reader.fault(node, "`for_each` names a row and a list", "Write it as `row in list`.")
        return None, None
    try:
        rows = Name(found[2], span=found.span(2))
        return (found[1], found[2]), linker.scope.with_row(found[1], rows)
    except FormulaError as error:
        linker.reader.fault(node.place(error.span), error.cause, error.remedy)
    except AlreadyReported:
        pass
    return None, None


def _unit_of(scope: Scope, formula: Formula) -> units.Unit:
    """Returns the unit that a formula gives, or no unit if it is at fault."""
    try:
        kind = scope.infer(formula.tree)[1]
    except (FormulaError, AlreadyReported):  # reported when the formula is fitted
        return units.PLAIN
    return kind if isinstance(kind, units.Unit) else units.PLAIN
