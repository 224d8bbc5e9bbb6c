"""Lists on a sheet: the table of their rows, and the table of terms behind each total."""

from collections.abc import Iterable, Iterator, Sequence

from perpend.derivation.lists import field_value
from perpend.derivation.steps import DisplayContext, NamedValue, Step, Tally, Total
from perpend.frozen import frozen
from perpend.language.tree import Rows, unscaled
from perpend.packs.model import Rule
from perpend.render.sheet.facts import FactWriter
from perpend.render.sheet.phrases import Line, Part, Term, capitalised, figure_text, greek, title_of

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
    base, _, subscript = field.symbol.partition("_")
    if not is_typeset:  # the working has its symbol, and a member file its name
        own = _symbol(field, True)
        return field.name if field.symbol == field.name else f"{field.name} ({own})"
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


def grid_of_repeats(steps: Sequence[Step]) -> tuple[tuple[str, ...], ...]:
    """Tabulates rules that are worked several times: a column a rule, and a row for each time."""
    rules = {step.name: step.definition for step in steps if isinstance(step.definition, Rule)}
    figures = {step.key: figure_text(step.head) for step in steps}
    parameters = next(iter(rules.values())).takes
    heading = ", ".join(variable.name.replace("_", " ") for variable in parameters)
    grid = [(capitalised(heading), *(_symbol(rule, True) for rule in rules.values()))]
    for args in dict.fromkeys(step.arguments for step in steps):
        label = ", ".join(str(word).replace("_", " ") for word in args)
        grid.append((label, *(figures.get((name, args), "–") for name in rules)))
    return tuple(grid)


def tally_lines(writer: FactWriter, total: Total) -> Iterator[Line]:
    """Words a total: which rows count, one row in full, and the column of terms."""
    tally = total.tally
    assert tally
    name, count = Term(tally.of.name, f"“{title_of(tally.of)}”"), len(tally.terms)
    where: list[Part] = [(writer.shown(tally.condition),)] if tally.condition else []
    if not tally.length:
        yield Line("reason", (name, " has no rows."))
    elif where:
        how_many = f"{count:,} of {tally.length:,}" if count else "none"
        yield Line("reason", ("Rows of ", name, " where ", *where, f": {how_many}."))
    if not count or (tally.op == "count" and not where):
        return
    own = _column_of_the_term(tally, total.unit)
    if tally.worked:
        number, working = tally.worked
        is_written_out = not isinstance(unscaled(working.formula), NamedValue)
        # An inline rule has no step of its own, so this line says what its symbol stands for.
        head = [unscaled(tally.term)] if own is not None and is_written_out else []
        if count == 1 or own is None or is_written_out:
            yield Line("equation", (f"Row {number}: ", writer.chain(*head, working=working)))
    if count > 1 or not tally.worked:
        yield Line("cells", grid=_grid_of_terms(total, tally, own))


def _column_of_the_term(tally: Tally, unit: str) -> int | None:
    """Finds the column that already shows the terms, as where a lone field is added up."""
    term = unscaled(tally.term)
    for at, cell in enumerate(tally.rows[0].fields):
        if isinstance(term, NamedValue) and (cell.name, cell.unit) == (term.name, unit):
            return at
    return None


def _grid_of_terms(total: Total, tally: Tally, own: int | None) -> tuple[tuple[str, ...], ...]:
    has_a_column_of_terms = own is None and tally.op != "count"

    def line(label: str, cells: Iterable[str], term: str) -> tuple[str, ...]:
        return (label, *cells, term) if has_a_column_of_terms else (label, *cells)

    def under_the_terms(label: str, figure: str) -> tuple[str, ...]:
        return line(
            label, (figure if at == own else "" for at in range(len(tally.columns))), figure
        )

    grid = [line("Row", (_symbol(column, True) for column in tally.columns), "Term")]
    grid += [
        line(str(row.number), map(_cell, tally.columns, row.fields), figure_text(row.term))
        for row in tally.rows
    ]
    if more := len(tally.terms) - len(tally.rows):
        grid.append(
            under_the_terms(f"{more:,} more", figure_text(tally.rest) if tally.rest else "…")
        )
    if tally.op in _LAST_ROWS:
        grid.append(under_the_terms(_LAST_ROWS[tally.op], figure_text(total)))
    return tuple(grid)
