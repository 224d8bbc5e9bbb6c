"""What a derivation is made of. All of it is plain, immutable data."""

from collections.abc import Callable, Mapping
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
    Value,
    Word,
    unscaled,
    with_children,
)
from perpend.packs.model import Change, Clause, Rule, Table, Variable

Key: TypeAlias = tuple[str, Args]
"""A name, and the values that it was called with."""


@frozen
class NamedValue(Amount):
    """A name, call or look-up in a printed formula, together with its value."""

    symbol: str
    unit: str
    digits: Digits = field(compare=False, repr=False)
    key: Key | None = None
    """The step that gave the value."""
    telling: tuple[Expr, ...] = ()
    """The arguments worth typesetting: not those that are merely passed on."""


@frozen
class DisplayContext:
    """What holds for a whole derivation."""

    run: Run
    is_strip: bool
    digits: Digits = field(default_factory=Digits)
    met: dict[str, NamedValue] = field(default_factory=dict)

    def unit(self, name: str, unit: str) -> str:
        """The unit to print: per length where the member stands for a strip."""
        strip = self.run.book.strip
        if strip and self.is_strip and (name in strip.names or unit in strip.units):
            return f"{unit}/{strip.per}"
        return unit

    def known(self, name: str) -> NamedValue:
        rule, value = self.run.book.rules[name], self.run.values.get(name)
        if (known := self.met.get(name)) is None or known.value is not value:
            is_typed = name in self.run.given or rule.kind == "parameter"
            self.digits.ask_for(value, rule.decimals, is_typed)
            self.digits.round_one_way(value, rule.rounds)
            unit = self.unit(name, rule.unit)
            known = self.met[name] = NamedValue(
                (), name, value, rule.symbol, unit, self.digits, (name, ())
            )
        return known

    def variable(self, variable: Variable, value: Value) -> NamedValue:
        """A parameter borrows the symbol of the value that it is named after."""
        namesake = self.run.book.rules.get(variable.name)
        symbol = namesake.symbol if namesake else variable.name
        return NamedValue(
            (), variable.name, value, symbol, self.unit("", variable.unit), self.digits
        )


def literal(value: Value | None, unit: str, digits: Callable[[float], str]) -> Expr:
    if value is None or isinstance(value, (bool, str)):
        return Word("not applicable" if value is None else value)
    number = Number(digits(abs(value)), unit)
    return Arithmetic((number,), "negate") if value < 0 else number


def figure_of(node: Expr) -> Expr:
    """With numbers in place of its names."""
    if isinstance(node, NamedValue):
        return literal(node.value, node.unit, node.digits.text)
    return with_children(node, figure_of)


def is_figure(node: Expr) -> bool:
    node = unscaled(node)
    return isinstance(node, (NamedValue, Number, Word)) or (
        isinstance(node, Arithmetic) and node.op == "negate" and isinstance(node.args[0], Number)
    )


@frozen
class Equation:
    """symbols = numbers = result. Each of the first two is None where it would repeat the next."""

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
        return (
            None
            if is_plain or lone == self.result or self.formula == self.numbers
            else self.formula
        )


@frozen
class Fact:
    """Something true of the member. For a comparison, `sides` has each side as one value."""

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
    under: str = ""
    """The other load case under which a row fails, where it would do for this one."""


@frozen
class Search:
    """A solve or a choice, as its answer put back into its condition."""

    kind: str
    condition: Expr
    workings: tuple[Equation, ...]
    facts: tuple[Fact, ...]
    rejected: tuple[Branch, ...] = ()
    is_for_others: bool = False
    """This load case needs no row, and has the one that the others chose."""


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
    key: Key
    definition: Rule | Table
    head: NamedValue
    clause: Clause
    origin: str = "derived"
    """given, assumed, constant or derived."""
    case: int | None = None
    applies: Branch | None = None
    branches: tuple[Branch, ...] = ()
    working: Equation | None = None
    facts: tuple[Fact, ...] = ()
    """For a value that is yes or no."""
    search: Search | None = None
    reading: TableReading | None = None
    lack: str = ""
    """Why there is no value, unless that is for `applies` to say."""
    reads: tuple[Key, ...] = ()
    rests_on: tuple[Key, ...] = ()
    """Those of `reads` that decided something."""
    folded: bool = False
    """Written out where it is used, or listed with the inputs, so it has no line of its own."""

    @property
    def name(self) -> str:
        return self.key[0]

    @property
    def value(self) -> Value | None:
        return self.head.value

    @property
    def reason(self) -> str:
        """Why there is no value."""
        unmet = (
            self.applies.facts
            if self.applies and not self.applies.holds and self.value is None
            else ()
        )
        return listed(map(fact_text, unmet)) or self.lack


@frozen
class CheckResult:
    rule: Rule
    passes: bool
    ratio: float | None
    advice: str


@frozen
class Note:
    name: str
    text: str
    warning: bool
    clause: str = ""
    worded: str = ""
    """The text with labels in place of words, and titles in place of names."""
    hint: str = ""


@frozen
class Trace:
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

    def bearing(self) -> list[Step]:
        return [self.steps[key] for key, _ in self.order]
