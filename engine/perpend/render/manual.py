"""A pack arranged as a manual: its clauses, their rules, and how they rest on one another."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from perpend.derivation.readings import cell_label, corner_label, key_label
from perpend.faults import Fault, InputError, did_you_mean, listed
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.numbers import show_exactly
from perpend.language.tree import Call, Expr, Local, Name
from perpend.language.value_types import describe
from perpend.packs.loading.keys import SECTIONS
from perpend.packs.model import (
    CONDITIONS,
    Axis,
    Case,
    Choose,
    Clause,
    Formula,
    Rule,
    RuleBook,
    Table,
)
from perpend.packs.sources import listing_command
from perpend.render.sheet.lines import amendment_line
from perpend.render.sheet.phrases import Line, Part

_KINDS = tuple(SECTIONS.values())


@frozen
class Article:
    """The manual's entry for one rule or table."""

    definition: Rule | Table
    takes: str
    """The unit or the words of its value, and its range."""
    lines: tuple[Line, ...]
    uses: tuple[str, ...]
    used_by: tuple[str, ...]
    place: str


@frozen
class Chapter:
    """The articles of one clause file."""

    anchor: str
    clause: Clause
    articles: tuple[Article, ...]

    @property
    def title(self) -> str:
        return self.clause.title or self.clause.clause or self.clause.file.name


@frozen
class Manual:
    """A pack's chapters, as the manual's templates read them."""

    book: RuleBook
    chapters: tuple[Chapter, ...]

    def naming(self, node: Any) -> tuple[str, str]:
        """Gives the symbol for a name in a formula, and the anchor of its article, or ""."""
        named = self.book.rules.get(node.name) or self.book.tables.get(node.name)
        symbol = named.symbol if named else node.name
        return symbol, "" if isinstance(node, Local) else f"rule-{node.name}"


def _outcome(head: Expr, case: Case) -> list[Part]:
    """Words what a case gives: a formula, a solve or a choice."""
    then = case.then
    if isinstance(then, Formula):
        return [(head, then.tree)]
    unknown = (Local(then.unknown.name, 0),)
    if isinstance(then, Choose):
        parts: list[Part] = [(head,), " is the first ", unknown, f" of {then.table}"]
    else:
        which = " is the " if then.comparison.ops == ("=",) else " is the least "
        parts = [(head,), which, unknown, " from ", (then.low.tree,), " to ", (then.high.tree,)]
    parts += [" such that ", (then.condition.tree,)]
    if then.if_none:
        parts.append(f"; or else {then.if_none}")
    return parts


def _rule_lines(rule: Rule) -> Iterator[Line]:
    head = (
        Call(tuple(Local(v.name, 0) for v in rule.takes), rule.name)
        if rule.takes
        else Name(rule.name)
    )
    if rule.kind == "input" and rule.cases:
        yield Line("reason", ("If it is not given:",))
    if rule.applies_when:
        yield Line("reason", ("Applies when ", (rule.applies_when.tree,)))
    if rule.in_units:
        counted = listed(f"{name} in {units.pretty(unit)}" for name, unit in rule.in_units.items())
        yield Line("reason", (f"With {counted}:",))
    for case in rule.cases:
        if rule.kind in CONDITIONS and isinstance(case.then, Formula):
            yield Line(
                "equation", ("Requires " if rule.kind == "check" else "When ", (case.then.tree,))
            )
            continue
        parts: list[Part] = []
        if case.when:
            parts += ["When ", (case.when.tree,), ": "]
        elif len(rule.cases) > 1:
            parts.append("Otherwise: ")
        parts += _outcome(head, case)
        if marks := listed(filter(None, ("assumed" if case.assumed else "", case.status))):
            parts.append(f" ({marks})")
        if case.clause:
            parts.append(f" [{case.clause}]")
        yield Line("equation", tuple(parts))
    for text in (str(rule.text), rule.help):
        if text:
            yield Line("reason", (text,))
    if rule.stops:
        yield Line("reason", (f"If it fails, it stops {listed(rule.stops)}.",))


def _key(axis: Axis, index: int) -> str:
    """Labels a key. An end at which the table is held says so, and so survives being pasted."""
    label, last = key_label(axis, index), len(axis.numbers) - 1
    if last > 0 and index == 0 and axis.below == "hold":
        return f"≤ {label}"
    if last > 0 and index == last and axis.above == "hold":
        return f"≥ {label}"
    return label


def table_grid(table: Table) -> tuple[tuple[str, ...], ...]:
    """Lays a table out as a spreadsheet would, with a leading column for each key but the last."""
    leading, across = (table.axes[:-1], table.axes[-1]) if table.axes[1:] else (table.axes, None)
    columns = [(j,) for j in across.as_written] if across else [()]
    headings = [_key(across, j) for j in across.as_written] if across else [table.name]
    corner = [corner_label(table)] if len(leading) == 1 else [axis.title for axis in leading]
    body = (
        (*map(_key, leading, row), *(cell_label(table.cell((*row, *j))) for j in columns))
        for row in product(*(axis.as_written for axis in leading))
    )
    with_units = (f"{h} ({u})" if (u := table.column_units.get(h)) else h for h in headings)
    return (*corner, *with_units), *body


def _table_lines(table: Table) -> Iterator[Line]:
    yield Line("cells", grid=table_grid(table))
    if axis := next((axis for axis in table.axes if axis.numbers), None):
        yield Line(
            "reason",
            (f"Between keys: {axis.between}. Below them: {axis.below}. Above them: {axis.above}.",),
        )


def values_taken(definition: Rule | Table) -> str:
    """Words the values that a definition may have: its range and unit, or its words."""
    if definition.kind in CONDITIONS or definition.type is None:
        return ""
    if isinstance(definition, Rule) and definition.each:
        fields = (
            f"{name} ({values})" if (values := values_taken(field)) else name
            for name, field in definition.each.items()
        )
        return f"rows of {listed(fields)}"
    text = (
        units.pretty(definition.unit)
        if isinstance(definition.type, units.Unit)
        else describe(definition.type)
    )
    if isinstance(definition, Table):
        return text
    limits = (("from", definition.least), ("up to", definition.greatest))
    span = " ".join(f"{word} {show_exactly(limit)}" for word, limit in limits if limit is not None)
    return f"{span} {text}".strip()


def manual_of(book: RuleBook, name: str | None = None) -> Manual:
    """Arranges the whole pack as a manual, or only the definition that is named."""
    definitions = book.definitions()
    if name is not None and name not in definitions:
        remedy = did_you_mean(name, definitions, f"{listing_command(book)} lists the names.")
        raise InputError(Fault(f"`{name}` is not a name of the pack", remedy))
    users: dict[str, list[str]] = {}
    for user, used in book.uses.items():
        for each in used:
            users.setdefault(each, []).append(user)

    def article(item: Rule | Table) -> Article:
        lines = _table_lines(item) if isinstance(item, Table) else _rule_lines(item)
        amended = (amendment_line("This", change) for change in item.entry.changes)
        return Article(
            item,
            values_taken(item),
            (*lines, *amended),
            book.uses.get(item.name, ()),
            tuple(users.get(item.name, ())),
            item.file_and_line,
        )

    position = {each: index for index, each in enumerate(book.rules)}
    chapters = []
    for number, clause in enumerate(book.clauses, 1):
        own = [
            d
            for d in definitions.values()
            if d.entry.key.file is clause.file and name in (None, d.name)
        ]
        own.sort(key=lambda d: (_KINDS.index(d.kind), d.entry.key.line))
        if own:
            # A chapter goes where most of its rules have been worked, whatever a few wait for.
            places = sorted(position[d.name] for d in own if d.kind == "rule") or [0]
            chapters.append(
                (
                    places[len(places) * 3 // 4],
                    Chapter(f"clause-{number}", clause, tuple(map(article, own))),
                )
            )
    return Manual(book, tuple(chapter for _, chapter in sorted(chapters, key=lambda pair: pair[0])))
