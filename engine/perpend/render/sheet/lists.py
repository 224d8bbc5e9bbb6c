"""Lists on a sheet: the table of their rows, and the table of terms behind each total."""

from collections.abc import Iterator

from perpend.derivation.lists import field_value
from perpend.derivation.steps import DisplayContext, NamedValue, Step, Total
from perpend.frozen import frozen
from perpend.language.tree import Rows, unscaled
from perpend.packs.model import Rule
from perpend.render.sheet.facts import FactWriter
from perpend.render.sheet.phrases import Line, Part, Term, figure_text, greek, title_of

_LAST_ROWS = {"sum": "Sum", "min": "Least", "max": "Greatest"}


@frozen
class ListTable:
    """The rows of one list, to stand among the inputs."""

    name: str
    title: str
    key: tuple[tuple[str, str], ...]
    """The symbol and the title of each field that has a title."""
    grid: tuple[tuple[str, ...], ...]
    """The headings, and then each row under its number."""


def _symbol(field: Rule, is_typeset: bool) -> str:
    """Writes a field's symbol as plain text, since a table's cells hold no maths."""
    base, _, subscript = (field.symbol if is_typeset else field.name).partition("_")
    if not is_typeset:
        return field.name
    return greek(base) + subscript if len(greek(base)) <= 2 else f"{base} {subscript}".strip()


def _cell(field: Rule, known: NamedValue) -> str:
    return (
        field.label_of(known.value) if isinstance(known.value, str | bool) else figure_text(known)
    )


def list_table(display: DisplayContext, step: Step, is_typeset: bool) -> ListTable | None:
    """Makes the table of an input that is a list with rows, or else returns None."""
    rule, value = step.definition, step.value
    if not (isinstance(rule, Rule) and isinstance(value, Rows) and value.rows):
        return None
    fields = list(rule.each.values())
    grid = [("Row", *(_symbol(field, is_typeset) for field in fields))]
    for number, row in enumerate(value.rows, 1):
        cells = (
            _cell(field, field_value(display, rule.name, field, cell, number))
            + (" (assumed)" if (number, field.name) in value.assumed else "")
            for field, cell in zip(fields, row[1:], strict=True)
        )
        grid.append((str(number), *cells))
    key = tuple((_symbol(f, is_typeset), f.title) for f in fields if f.title != f.name)
    return ListTable(rule.name, title_of(rule), key, tuple(grid))


def tally_lines(writer: FactWriter, total: Total) -> Iterator[Line]:
    """Words a total: which rows count, one row in full, and the column of terms."""
    tally = total.tally
    assert tally
    name, count = Term(tally.of.name, f"“{title_of(tally.of)}”"), len(tally.terms)
    where: list[Part] = [(writer.shown(tally.condition),)] if tally.condition else []
    if not tally.length:
        yield Line("reason", (name, " has no rows."))
    elif where and not count:
        yield Line("reason", ("No row of ", name, " has ", *where, "."))
    elif where:
        which = f"{count:,} of the {tally.length:,} rows" if count < tally.length else "Every row"
        verb = " have " if 1 < count < tally.length else " has "
        yield Line("reason", (f"{which} of ", name, verb, *where, "."))
    if not count or (tally.op == "count" and not where):
        return
    is_a_field = tally.worked is None or (
        isinstance(lone := unscaled(tally.worked[1].formula), NamedValue)
        and not lone.args
        and lone.unit == total.unit
        and any(lone == cell for row in tally.rows for cell in row.fields)
    )
    if tally.worked and (count == 1 or not is_a_field):
        number, working = tally.worked
        yield Line("equation", (f"Row {number}: ", writer.chain(working=working)))
    if count == 1 and tally.worked:
        return

    def line(label: str, cells: tuple[str, ...], term: str) -> tuple[str, ...]:
        return (label, *cells) if is_a_field else (label, *cells, term)

    def summary(label: str, known: NamedValue) -> tuple[str, ...]:
        """Makes a line with one figure, which stands under the terms."""
        own = getattr(unscaled(tally.term), "name", "").rpartition(".")[2] if is_a_field else None
        figure = figure_text(known)
        return line(label, tuple(figure if f.name == own else "" for f in tally.columns), figure)

    grid = [line("Row", tuple(_symbol(field, True) for field in tally.columns), "Term")]
    grid += [
        line(str(row.number), tuple(map(_cell, tally.columns, row.fields)), figure_text(row.term))
        for row in tally.rows
    ]
    if more := count - len(tally.rows):
        label = f"{more:,} more"
        grid.append(
            summary(label, tally.rest)
            if tally.rest
            else line(label, ("…",) * len(tally.columns), "…")
        )
    if tally.op in _LAST_ROWS:
        grid.append(summary(_LAST_ROWS[tally.op], total))
    yield Line("cells", grid=tuple(grid))
