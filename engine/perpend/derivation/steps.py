"""The data that a derivation is made of: its steps, and the values and facts in them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import field
from functools import cached_property
from typing import TypeAlias

from perpend.derivation.digits import Amount, Digits
from perpend.evaluate.one.closures import Args
from perpend.evaluate.one.evaluator import Run
from perpend.faults import listed
from perpend.frozen import frozen
from perpend.language.printing import to_text
from perpend.language.tree import (
    Arithmetic,
    Expr,
    Number,
    Rows,
    Value,
    Word,
    children,
    unscaled,
    with_children,
)
from perpend.packs.model import Change, Clause, Rule, Table, Variable

Key: TypeAlias = tuple[str, Args]
"""Identifies a step: a name, and the values that it was called with."""


@frozen
class NamedValue(Amount):
    """A name, call or look-up in a printed formula, together with its value."""

    symbol: str
    unit: str
    digits: Digits = field(compare=False, repr=False)
    key: Key | None = None
    """The step that gave the value. It is None for a rule's parameter or a search's unknown."""
    shown_args: tuple[Expr, ...] = ()
    """The arguments to print. Those that a rule merely passes on are left out."""


@frozen
class FieldValue(NamedValue):
    """A field of one row of a list. Its symbol ends in the row's number."""


@frozen
class Total(NamedValue):
    """A sum, a count, a least or a greatest over a list. Its one argument is its term."""

    tally: "Tally | None" = field(default=None, compare=False)


@frozen
class DisplayContext:
    """Gives the values of one run their symbols, units and digits for printing."""

    run: Run
    is_strip: bool
    """Whether the member stands for a strip, so that its loads are per unit length."""
    digits: Digits = field(default_factory=Digits)
    cache: dict[str, NamedValue] = field(default_factory=dict)

    def unit(self, name: str, unit: str) -> str:
        """The unit to print: per length where the member stands for a strip."""
        strip = self.run.book.strip
        if strip and self.is_strip and (name in strip.names or unit in strip.units):
            return f"{unit}/{strip.per}"
        return unit

    def known(self, name: str) -> NamedValue:
        """Looks up a name that has been evaluated, and notes how its figure is to be rounded."""
        rule, value = self.run.book.rules[name], self.run.values.get(name)
        if (known := self.cache.get(name)) is None or known.value is not value:
            is_typed = name in self.run.given or rule.kind == "parameter"
            self.digits.ask_for(value, rule.decimals, is_typed)
            self.digits.round_one_way(value, rule.rounds)
            unit = self.unit(name, rule.unit)
            known = self.cache[name] = NamedValue(
                (), name, value, rule.symbol, unit, self.digits, (name, ())
            )
        return known

    def variable(self, variable: Variable, value: Value) -> NamedValue:
        """Names a rule's parameter, with the symbol of the pack's value of that name, if any."""
        namesake = self.run.book.rules.get(variable.name)
        symbol = namesake.symbol if namesake else variable.name
        return NamedValue(
            (), variable.name, value, symbol, self.unit("", variable.unit), self.digits
        )


def literal(value: Value | None, unit: str, digits: Callable[[float], str]) -> Expr:
    """Makes the tree of a constant. `digits` writes a number without its sign."""
    if isinstance(value, Rows):
        return Word(value.in_brief)
    if value is None or isinstance(value, (bool, str)):
        return Word("not applicable" if value is None else value)
    number = Number(digits(abs(value)), unit)
    return Arithmetic((number,), "negate") if value < 0 else number


def figure_of(node: Expr) -> Expr:
    """Replaces each name in a formula by its rounded value."""
    if isinstance(node, NamedValue):
        return literal(node.value, node.unit, node.digits.text)
    return with_children(node, figure_of)


def is_figure(node: Expr) -> bool:
    """Whether the formula is a single value, with no arithmetic to show."""
    node = unscaled(node)
    return isinstance(node, (NamedValue, Number, Word)) or (
        isinstance(node, Arithmetic) and node.op == "negate" and isinstance(node.args[0], Number)
    )


@frozen
class Equation:
    """One line of working, printed as symbols = numbers = result.

    `symbols` and `numbers` are each None where they would only repeat what follows.
    """

    formula: Expr
    known: NamedValue

    @cached_property
    def result(self) -> Expr:
        return figure_of(self.known)

    @cached_property
    def numbers(self) -> Expr | None:
        return None if is_figure(self.formula) else figure_of(self.formula)

    @cached_property
    def symbols(self) -> Expr | None:
        lone = unscaled(self.formula)
        is_plain = lone is self.formula and isinstance(lone, Number)
        if is_plain or lone == self.result or self.formula == self.numbers:
            return None
        return self.formula


@frozen
class TallyRow:
    """One row that counts towards a total, with a value for each of the tally's columns."""

    number: int
    fields: tuple[NamedValue, ...]
    term: NamedValue


@frozen
class Tally:
    """How a total came about, row by row."""

    op: str
    of: Rule
    """The list."""
    term: Expr
    condition: Expr | None
    columns: tuple[Rule, ...]
    """The fields that are read, and then the rules that the term calls."""
    rows: tuple[TallyRow, ...]
    """The rows to print. Of a long list, they are only some of those that count."""
    terms: tuple[tuple[int, float], ...]
    """The number and the term of every row that counts."""
    rest: NamedValue | None
    """The sum of the terms that are not printed."""
    worked: tuple[int, Equation] | None
    """The row that is worked in full, by its number."""
    length: int
    """How many rows the list has."""


@frozen
class Fact:
    """A true statement about the member. For a comparison, `sides` has each side's value."""

    symbols: Expr
    sides: Expr | None = None

    @cached_property
    def numbers(self) -> Expr | None:
        numbers = figure_of(self.sides) if self.sides else None
        return None if numbers == self.symbols else numbers


def fact_text(fact: Fact) -> str:
    return to_text(fact.symbols) + (f" ({to_text(fact.numbers)})" if fact.numbers else "")


@frozen
class Branch:
    """A case, or a row of a choice, and the facts for which it did or did not hold."""

    label: str
    when: Expr | None
    holds: bool
    facts: tuple[Fact, ...]
    fails_under: str = ""
    """Another load case that this row fails, though it passes under the present one."""


@frozen
class Search:
    """A solve or a choice, shown by putting its answer back into its condition."""

    kind: str
    """Either "solve" or "choose"."""
    condition: Expr
    workings: tuple[Equation, ...]
    facts: tuple[Fact, ...]
    rejected: tuple[Branch, ...] = ()
    """The rows of a choice that were tried and failed."""
    is_for_others: bool = False
    """Whether this load case needs no row, and takes the one that the others chose."""


@frozen
class TableReading:
    """A table look-up: its keys, the cells used under their headings, and the interpolation."""

    keys: tuple[Equation, ...]
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    interpolation: tuple[tuple[str, Equation], ...]
    remark: str


@frozen
class Step:
    """How one rule or table look-up came by its value."""

    key: Key
    definition: Rule | Table
    head: NamedValue
    """The name and its value, as the left side of the step's equation."""
    clause: Clause
    origin: str = "derived"
    """One of "given", "assumed", "constant" and "derived"."""
    case: int | None = None
    """The index of the rule's case that was taken."""
    applies: Branch | None = None
    """The outcome of the rule's `applies_when`."""
    branches: tuple[Branch, ...] = ()
    """The cases that were tried, ending with the one that was taken."""
    working: Equation | None = None
    facts: tuple[Fact, ...] = ()
    """The facts that settle a value which is yes or no."""
    search: Search | None = None
    reading: TableReading | None = None
    why_absent: str = ""
    """Why there is no value, unless `applies` says why."""
    reads: tuple[Key, ...] = ()
    """Every step that this one read."""
    rests_on: tuple[Key, ...] = ()
    """The steps among `reads` that decided something."""
    folded: bool = False
    """Whether it has no line of its own, being written where it is used or among the inputs."""

    @property
    def name(self) -> str:
        return self.key[0]

    @property
    def arguments(self) -> Args:
        return self.key[1]

    @property
    def value(self) -> Value | None:
        return self.head.value

    @property
    def reason(self) -> str:
        """Says why the step has no value. It is empty if there is one."""
        if self.applies and not self.applies.holds and self.value is None:
            return listed(map(fact_text, self.applies.facts)) or self.why_absent
        return self.why_absent


def totals_in(step: Step) -> Iterator[Total]:
    """Yields each total that a step's lines hold, after any that its worked row holds."""

    def under(node: Expr) -> Iterator[Total]:
        if not isinstance(node, Total):
            for child in children(node):
                yield from under(child)
        elif node.tally:
            if node.tally.worked:
                yield from under(node.tally.worked[1].formula)
            yield node

    branches = (*filter(None, [step.applies]), *step.branches)
    facts = (*(fact for branch in branches for fact in branch.facts), *step.facts)
    facts += step.search.facts if step.search else ()
    equations = (*(step.reading.keys if step.reading else ()), *filter(None, [step.working]))
    for tree in (*(fact.symbols for fact in facts), *(each.formula for each in equations)):
        yield from under(tree)


@frozen
class CheckResult:
    """The outcome of one check. Only a check that fails has advice."""

    rule: Rule
    passes: bool
    ratio: float | None
    advice: str


@frozen
class Note:
    """A remark or warning for the top of a sheet."""

    name: str
    text: str
    warning: bool
    clause: str = ""
    worded: str = ""
    """The text with labels in place of words, and titles in place of names."""
    hint: str = ""


@frozen
class Trace:
    """The whole derivation of one member, from which its sheet and its record are made."""

    display: DisplayContext
    steps: Mapping[Key, Step]
    """Every step that was read."""
    order: tuple[tuple[Key, int], ...]
    """The steps that bore on the results, in reading order, with how deeply each is nested."""
    checks: tuple[CheckResult, ...]
    governing: CheckResult | None
    notes: tuple[Note, ...]
    not_checked: tuple[str, ...]
    amended: Mapping[Key, tuple[tuple[str, Change], ...]]
    """For each step, the changes to its own rule and to those that it used, by name."""
    further: "tuple[FurtherCase, ...]" = ()

    @property
    def with_further(self) -> "list[Trace]":
        return [self, *(each.trace for each in self.further)]

    def bearing(self) -> list[Step]:
        """Lists the steps that bore on the results, in reading order."""
        return [self.steps[key] for key, _ in self.order]


@frozen
class FurtherCase:
    """A load case that does not govern, but is the worst for some checks."""

    title: str
    checks: tuple[str, ...]
    trace: Trace
