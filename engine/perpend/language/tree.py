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
    span: Span = field(default=(0, 0), compare=False, repr=False, kw_only=True)


@frozen
class Number(Expr):
    text: str
    unit: str = ""


@frozen
class Name(Expr):
    name: str


@frozen
class Word(Expr):
    """A word of a choice, or yes or no."""

    value: str | bool


@frozen
class Local(Expr):
    """A rule's own parameter, or the unknown of a solve or the row of a choice."""

    name: str
    index: int


@frozen
class Given(Expr):
    name: str


@frozen
class Operation(Expr):
    args: tuple[Expr, ...]


@frozen
class Arithmetic(Operation):
    """`op` is one of + - * / ^, "negate", or a built-in function."""

    op: str


@frozen
class Call(Operation):
    """A rule with parameters."""

    name: str


@frozen
class Lookup(Operation):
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
    """Its condition holds under at least one of the member's load cases."""


@frozen
class Compare(Operation):
    ops: tuple[str, ...]


@frozen
class Is(Operation):
    """Two words are the same, or with `negated` are not."""

    negated: bool = False


@frozen
class Logic(Operation):
    """`op` is "and", "or" or "not"."""

    op: str


@frozen
class Applies(Operation):
    pass


class FormulaError(Exception):
    """A fault at a stretch of a formula's text. The pack loader knows which file that is in."""

    def __init__(self, cause: str, span: Span, remedy: str = "") -> None:
        super().__init__(cause)
        self.cause, self.span, self.remedy = cause, span, remedy


def children(node: Expr) -> tuple[Expr, ...]:
    return node.args if isinstance(node, Operation) else ()


def with_children(node: Expr, change: Callable[[Expr], Expr]) -> Expr:
    if not isinstance(node, Operation):
        return node
    changed = tuple(map(change, node.args))
    return node if all(map(operator.is_, changed, node.args)) else replace(node, args=changed)


def walk(node: Expr) -> Iterator[Expr]:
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
    while isinstance(node, Scaled):
        node = node.args[0]
    return node


def negation(node: Expr) -> Logic:
    return Logic((node,), "not", span=node.span)
