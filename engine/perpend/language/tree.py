"""The formula tree. The parser builds it, the checker types it, and everything else reads it."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import field, replace
from fractions import Fraction
from typing import TypeAlias

from perpend.frozen import frozen

Value: TypeAlias = float | bool | str
Span: TypeAlias = tuple[int, int]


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
    """A rule's own parameter, or the unknown of a solve or the row of a choice."""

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
    return node if all(map(operator.is_, changed, node.args)) else replace(node, args=changed)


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
