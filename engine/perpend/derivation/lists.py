"""Explains a sum or its like over a list: which rows count, and what each comes to."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, Protocol, Self

from perpend.derivation import substitution
from perpend.derivation.steps import (
    DisplayContext,
    Fact,
    FieldValue,
    NamedValue,
    Tally,
    TallyRow,
    Total,
)
from perpend.evaluate.one.closures import Args
from perpend.evaluate.one.evaluator import Run
from perpend.evaluate.one.tables import positions
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.tree import (
    Aggregate,
    Arithmetic,
    Call,
    Expr,
    Local,
    Lookup,
    Name,
    Rows,
    Scaled,
    Value,
    Where,
    negation,
    walk,
    with_children,
)
from perpend.packs.model import Formula, Rule, Table

MOST_WORKED = 8
"""In a list of up to so many rows, the rules that a term calls are worked for every row."""
MOST_PRINTED = 30
"""Past so many terms, a table has the first `_PRINTED_OF_MANY`, and those that are worked."""
_PRINTED_OF_MANY = 10
_LARGEST_IN_ITS_OWN_UNIT = 10_000


class ExpanderLike(Protocol):
    """What explaining a list needs of the `Expander` of the formula that it is in."""

    @property
    def display(self) -> DisplayContext: ...
    @property
    def owner(self) -> str: ...
    @property
    def args(self) -> Args: ...
    @property
    def bound(self) -> tuple[Expr, ...]: ...
    def in_row(self, first: int, row: Args, shown: tuple[Expr, ...]) -> Self: ...
    def value(self, formula: Formula, node: Expr | None = None) -> Any: ...
    def expand(self, formula: Formula, node: Expr) -> Expr: ...
    def facts(self, formula: Formula, node: Expr) -> tuple[bool, list[Fact]]: ...
    def read(self, name: str) -> NamedValue: ...
    def has_read_the_number(self, name: str) -> bool: ...


class _WatchedRun(Run):
    """A view of a run that notes the names and the tables' cells read, and each call's case."""

    def __init__(self, run: Run) -> None:
        super().__init__(run.book, run.given, run.load_cases)
        self.run, self.values = run, {}
        self.seen = set[object]()

    def derive(self, name: str) -> Value | None:
        self.seen.add(name)
        return self.run.value(name)

    def call(self, name: str, args: Args) -> Value | None:
        case, value = self.program[name][0](self, args)
        self.seen.add((name, case))
        return value

    def look_up(self, table: Table, keys: list[Value]) -> float | None:
        self.seen.add((table.name, *(at[:2] for at in positions(table, keys) or ())))
        return super().look_up(table, keys)


@frozen
class _Visit:
    """One row that evaluation came to. `term` is None if the condition left the row out."""

    row: Args
    term: Any
    is_new: bool
    """Whether it reads a name or a cell, or takes a case, that no earlier row does."""

    @property
    def number(self) -> int:
        return int(self.row[0])


def field_value(
    display: DisplayContext, row: str, field: Rule, value: Value, number: int
) -> FieldValue:
    """Gives one cell of a list its symbol, unit and digits. `row` is what its row is called."""
    display.digits.ask_for(value, field.decimals, is_typed=True)
    symbol = f"{field.symbol}{',' if '_' in field.symbol else '_'}{number}"
    return FieldValue(
        (), f"{row}.{field.name}", value, symbol, display.unit("", field.unit), display.digits
    )


def _added(terms: Sequence[Expr]) -> Expr:
    """Adds terms by halves, which keeps the tree shallow however many there are."""
    half = len(terms) // 2
    return Arithmetic((_added(terms[:half]), _added(terms[half:])), "+") if half else terms[0]


def _calls_in(node: Expr) -> Iterator[Call]:
    """Yields the calls in a term's own arithmetic, which every row that counts must make."""
    if isinstance(node, Call):
        yield node
    elif isinstance(node, Arithmetic | Scaled):
        for child in node.args:
            yield from _calls_in(child)


def _unit_to_print(unit: units.Unit, total: float, preferred: str) -> tuple[str, Fraction]:
    """Finds a unit to print a term in, and how many of that the term's own unit makes."""
    if unit.dimension == units.PLAIN.dimension:
        return "", unit.size
    usual = list(units.usual_units(unit.dimension))
    if abs(total) < _LARGEST_IN_ITS_OWN_UNIT:  # so 500 N stays, and 738,985 N becomes kN
        usual.sort(key=lambda text: units.unit_of(text) != unit)
    for text in (preferred, *usual):
        if (found := units.unit_of(text)).dimension == unit.dimension:
            return text, unit.size / found.size
    text = units.spelt_out(unit)
    # A unit such as /mm or mm5 can be printed but not read, so its size is made up from parts.
    if spelt := units.parse_unit(text):
        return text, unit.size / spelt.size
    mass, length, time, _ = unit.dimension
    return text, unit.size * Fraction(1000) ** (length - mass if time == -2 * mass else length)


@frozen
class ListExplainer:
    """Explains one sum or its like, at the values that its expander holds."""

    expander: ExpanderLike
    formula: Formula
    node: Aggregate

    @property
    def rule(self) -> Rule:
        return self.expander.display.run.book.rules[self.node.list_name]

    def visits(self) -> list[_Visit]:
        """Goes through the rows as evaluation did, and so no further than `any` or `all` needs."""
        expander, node = self.expander, self.node
        rows, watched = expander.read(node.list_name).value, _WatchedRun(expander.display.run)
        assert isinstance(rows, Rows)
        visits = []
        for row in rows.rows:
            args, seen = (*expander.args[: node.first], *row), len(watched.seen)
            counts = not node.condition or watched.evaluate(
                expander.owner, self.formula, node.condition, args
            )
            term = (
                watched.evaluate(expander.owner, self.formula, node.term, args) if counts else None
            )
            visits.append(_Visit(row, term, len(watched.seen) > seen))
            if node.op in ("any", "all") and term is (node.op == "any"):
                break
        return visits

    def cells(self, visit: _Visit) -> tuple[FieldValue, ...]:
        pairs = zip(self.rule.each.values(), visit.row[1:], strict=True)
        return tuple(
            field_value(self.expander.display, self.node.row, *pair, visit.number) for pair in pairs
        )

    def at(self, visit: _Visit) -> ExpanderLike:
        label = f"row {visit.number}"
        shown = (
            NamedValue((), label, None, label, "", self.expander.display.digits),
            *self.cells(visit),
        )
        return self.expander.in_row(self.node.first, visit.row, shown)

    def condition_facts(self, visit: _Visit) -> list[Fact]:
        condition = self.node.condition
        return self.at(visit).facts(self.formula, condition)[1] if condition else []

    def facts(self) -> tuple[bool, list[Fact]]:
        """Explains `any` or `all`: by the row that settles it, or else by every row."""
        node, visits = self.node, self.visits()
        holds = bool(self.expander.value(self.formula, node))
        is_settled_by_one = holds == (node.op == "any")
        is_short = len(visits) <= MOST_WORKED
        facts: list[Fact] = []
        for visit in visits:
            is_the_one = is_settled_by_one and visit is visits[-1]
            if is_the_one or visit.is_new or (is_short and not is_settled_by_one):
                because = self.condition_facts(visit)
                own = [] if visit.term is None else self.at(visit).facts(self.formula, node.term)[1]
                if is_the_one:
                    return holds, because + own
                facts += own
        if is_short and facts:
            return holds, facts
        return holds, [Fact(node if holds else negation(node))]

    def total(self) -> Expr:
        """Gives a sum, count, least or greatest as one value, which carries its table of terms."""
        node, display = self.node, self.expander.display
        visits, result = self.visits(), self.expander.value(self.formula, node)
        owner = display.run.book.rules.get(self.expander.owner)
        unit, factor = _unit_to_print(node.unit, result, owner.unit if owner else "")

        def amount(value: float) -> NamedValue:
            shown = display.unit("", unit)
            return NamedValue((), "", value * float(factor), "", shown, display.digits)

        counted = [visit for visit in visits if visit.term is not None]
        # The row that is worked in full is the one that gives a least or greatest, or the first.
        leading = next(
            (v for v in counted if node.op not in ("min", "max") or v.term == result), None
        )
        worked = None
        if (symbols := self.work_rows(visits, leading)) and leading:
            symbols = symbols if factor == 1 else Scaled((symbols,), factor)
            worked = leading.number, substitution.working(symbols, amount(leading.term))

        printed = counted
        if len(counted) > MOST_PRINTED:
            printed = counted[:_PRINTED_OF_MANY]
            printed += [v for v in counted[_PRINTED_OF_MANY:] if v.is_new or v is leading]
        rows = tuple(TallyRow(v.number, self.in_columns(v), amount(v.term)) for v in printed)
        rest, whole = None, amount(result)
        if node.op == "sum" and len(printed) < len(counted):
            numbers = {visit.number for visit in printed}
            rest = amount(sum(v.term for v in counted if v.number not in numbers))
        if node.op == "sum" and rows[1:]:  # the column must add up as it is printed
            terms = [*(row.term for row in rows), *filter(None, [rest])]
            whole = substitution.working(_added(terms), whole).known

        outer = self.expander.bound[: node.first]
        bound = self.any_row(node, outer)
        tally = Tally(
            op=node.op,
            of=self.rule,
            term=self.in_symbols(node.term, bound),
            condition=node.condition and self.in_symbols(node.condition, bound),
            columns=tuple(rule for rule, _ in self.columns()),
            rows=rows,
            terms=tuple((visit.number, visit.term * float(factor)) for visit in counted),
            rest=rest,
            worked=worked,
            length=len(visits),
        )
        total = replace(self.heading(node, outer), value=whole.value, unit=whole.unit, tally=tally)
        return total if factor == 1 else Scaled((total,), 1 / factor)

    def work_rows(self, visits: list[_Visit], leading: _Visit | None) -> Expr | None:
        """Notes what the rows that are worth working read, and gives the leading row's term."""
        found = None
        for visit in visits:
            if len(visits) <= MOST_WORKED or visit.is_new or visit is leading:
                self.condition_facts(visit)
                if visit.term is not None and self.node.op != "count":
                    symbols = self.at(visit).expand(self.formula, self.node.term)
                    found = symbols if visit is leading else found
        return found

    def columns(self) -> list[tuple[Rule, Local | Call]]:
        """Picks what stands beside the terms: the fields that are read, and the rules called."""
        node, rules = self.node, self.expander.display.run.book.rules
        read = {part.index: part for part in walk(node) if isinstance(part, Local)}
        fields = enumerate(self.rule.each.values(), node.first + 1)
        calls = list(dict.fromkeys(_calls_in(node.term)))
        names = [call.name for call in calls]
        return [
            *((field, read[index]) for index, field in fields if index in read),
            *((rules[call.name], call) for call in calls if names.count(call.name) == 1),
        ]

    def in_columns(self, visit: _Visit) -> tuple[NamedValue, ...]:
        display, cells, found = self.expander.display, self.cells(visit), list[NamedValue]()
        for rule, part in self.columns():
            if isinstance(part, Local):
                found.append(cells[part.index - self.node.first - 1])
                continue
            value, unit = (
                self.at(visit).value(self.formula, part),
                display.unit(rule.name, rule.unit),
            )
            display.digits.ask_for(value, rule.decimals)
            found.append(NamedValue((), rule.name, value, rule.symbol, unit, display.digits))
        return tuple(found)

    def any_row(self, node: Aggregate, outer: tuple[Expr, ...]) -> tuple[Expr, ...]:
        """Adds the symbols of a row that has no number. Within another sum they carry its name."""
        display = self.expander.display
        fields = display.run.book.rules[node.list_name].each.values()
        is_nested = node is not self.node
        symbols = {node.row: node.row} | {f"{node.row}.{f.name}": f.symbol for f in fields}
        own = (
            NamedValue((), name, None, name if is_nested else symbol, "", display.digits)
            for name, symbol in symbols.items()
        )
        return (*outer[: node.first], *own)

    def heading(self, node: Aggregate, outer: tuple[Expr, ...]) -> Total:
        """Writes a total in symbols, as Σ(P a), with no value."""
        display, bound = self.expander.display, self.any_row(node, outer)
        parts = [self.in_symbols(part, bound) for part in node.args[1:]]
        if node.op == "count":
            parts[0] = Name(node.list_name)
        args = (Where(tuple(parts)) if parts[1:] else parts[0],)
        symbol = "Σ" if node.op == "sum" else node.op
        return Total(args, node.op, None, symbol, "", display.digits, None, args)

    def in_symbols(self, node: Expr, bound: tuple[Expr, ...]) -> Expr:
        """Writes part of a term as it stands for any row, and so without taking any case."""
        display = self.expander.display
        if isinstance(node, Local):
            return bound[node.index]
        if isinstance(node, Aggregate):
            return node if node.op in ("any", "all") else self.heading(node, bound)
        if isinstance(node, Name) and self.expander.has_read_the_number(node.name):
            return self.expander.expand(self.formula, node)
        node = with_children(node, lambda child: self.in_symbols(child, bound))
        if isinstance(node, Call | Lookup):
            book = display.run.book
            symbol = (book.rules.get(node.name) or book.tables[node.name]).symbol
            return NamedValue(
                node.args, node.name, None, symbol, "", display.digits, None, node.args
            )
        return node
