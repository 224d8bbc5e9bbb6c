"""The formula tree. The parser builds it, the checker types it, and everything else reads it."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import field
from fractions import Fraction
from typing import TypeAlias

from perpend.frozen import frozen
from perpend.language.units import PLAIN, Unit

Value: TypeAlias = float | bool | str
Span: TypeAlias = tuple[int, int]


class Rows(str):
    """The value of a list.

    It is text too: the YAML that reads back as the same list. So a list is compared, stored and
    passed about as any word is, and only what looks into its rows need know of it.
    """

    rows: tuple[tuple[Value, ...], ...]
    """Each row's number, counting from 1, and then the value of each of its fields."""
    assumed: frozenset[tuple[int, str]]
    """The row's number and the field's name, wherever a default stands in."""

    @property
    def in_brief(self) -> str:
        return {0: "none", 1: "1 row"}.get(len(self.rows), f"{len(self.rows):,} rows")


@frozen
class Expr:
    """A node of a formula. `span` is the stretch of the formula's text that it came from."""

    span: Span = field(default=(0, 0), compare=False, repr=False, kw_only=True)


@frozen
class Number(Expr):
    """A number as it was written, with its unit if it has one."""

    text: str
    unit: str = ""


@frozen
class Name(Expr):
    name: str


@frozen
class Word(Expr):
    """One of the words of a `one_of`, or yes or no."""

    value: str | bool


@frozen
class Local(Expr):
    """A rule's own parameter, the unknown of a search, or a list's row or one of its fields."""

    name: str
    index: int


@frozen
class Given(Expr):
    """The test `name is given`."""

    name: str


@frozen
class Operation(Expr):
    args: tuple[Expr, ...]


@frozen
class Arithmetic(Operation):
    """An operator or a built-in function. `op` is a key of `FUNCTIONS`."""

    op: str


@frozen
class Call(Operation):
    """A call of a rule with parameters. Before typing, it may be a look-up or a function too."""

    name: str


@frozen
class Lookup(Operation):
    """A look-up in the table `name`, with one key for each axis."""

    name: str


@frozen
class Scaled(Operation):
    """A change of unit, put in by the checker and never printed."""

    factor: Fraction


@frozen
class Bare(Scaled):
    """A value as a plain number of some unit, in an empirical formula."""


@frozen
class AnyCase(Operation):
    """The test that a condition holds under at least one of the member's load cases."""


@frozen
class Aggregate(Operation):
    """`op(term for row in list if condition)`. Its `args` are the list, the term and any condition.

    Within the term and the condition, the row and then each of its fields is a `Local`.
    """

    op: str
    row: str
    first: int = 0
    """The index of the row among the locals. Those before it belong to the formula outside."""
    unit: Unit = field(default=PLAIN, compare=False)
    """The unit of the term, and so of the result."""

    @property
    def list_name(self) -> str:
        assert isinstance(self.args[0], Name)
        return self.args[0].name

    @property
    def term(self) -> Expr:
        return self.args[1]

    @property
    def condition(self) -> Expr | None:
        return self.args[2] if self.args[2:] else None

    @property
    def is_self_contained(self) -> bool:
        """Whether it reads no local from outside, and so has one value for the member."""
        return not any(isinstance(n, Local) and n.index < self.first for n in walk(self))


@frozen
class Where(Operation):
    """A term and the condition on the rows that count, as a sheet prints them under a sum."""


@frozen
class Compare(Operation):
    """A comparison, or a chain such as `a < b <= c`, with one of `ops` between each pair."""

    ops: tuple[str, ...]


@frozen
class Is(Operation):
    """The test that two words are the same, or with `negated` that they differ."""

    negated: bool = False


@frozen
class Logic(Operation):
    """Conditions joined by "and" or "or", or one under "not"."""

    op: str


@frozen
class Applies(Operation):
    """The test `x applies`: whether a rule, an input or a look-up has a value."""


class FormulaError(Exception):
    """A fault at a stretch of a formula's text. The pack loader knows which file that is in."""

    def __init__(self, cause: str, span: Span, remedy: str = "") -> None:
        super().__init__(cause)
        self.cause, self.span, self.remedy = cause, span, remedy


def children(node: Expr) -> tuple[Expr, ...]:
    return node.args if isinstance(node, Operation) else ()


def with_children(node: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """Applies `change` to each child. If none changes, the same node is returned."""
    if not isinstance(node, Operation):
        return node
    changed = tuple(map(change, node.args))
    if all(map(operator.is_, changed, node.args)):
        return node
    # Every line of a sheet comes through here, and `dataclasses.replace` is slow.
    copy = object.__new__(type(node))
    vars(copy).update(vars(node), args=changed)
    return copy


def walk(node: Expr) -> Iterator[Expr]:
    """Yields the node and all under it, parents first and from left to right."""
    pending = [node]
    while pending:
        yield (node := pending.pop())
        if isinstance(node, Operation):
            pending += node.args[::-1]


def height(node: Expr) -> int:
    level, levels = [node], 0
    while level:
        level, levels = [child for parent in level for child in children(parent)], levels + 1
    return levels


def unscaled(node: Expr) -> Expr:
    """Returns the node inside any conversions of units."""
    while isinstance(node, Scaled):
        node = node.args[0]
    return node


def negation(node: Expr) -> Logic:
    return Logic((node,), "not", span=node.span)
