"""Compiles formula trees to functions on arrays."""

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.failures import MissingInput
from perpend.evaluate.many import shortcuts, tables
from perpend.evaluate.many.frames import Array, Frame, every, some, take, vocabulary_of
from perpend.evaluate.many.state import ASKED
from perpend.evaluate.one.tables import why_not
from perpend.faults import PerpendError
from perpend.language.functions import constant_of, scaling
from perpend.language.tree import (
    AnyCase,
    Applies,
    Arithmetic,
    Call,
    Compare,
    Expr,
    Given,
    Is,
    Local,
    Logic,
    Lookup,
    Name,
    Scaled,
    children,
    walk,
)
from perpend.packs.model import Formula, RuleBook

if TYPE_CHECKING:
    from perpend.evaluate.many.evaluator import ArrayRun

Closure: TypeAlias = Callable[["ArrayRun", Frame], Array]
_Optional: TypeAlias = Callable[["ArrayRun", Frame], tuple[Array, Array, list[Array]]]


class ArrayProgram:
    def __init__(self, book: RuleBook) -> None:
        self.book = book
        self.closures: dict[tuple[str, int], Closure] = {}

    def closure(self, owner: str, formula: Formula, node: Expr) -> Closure:
        """`node` must be part of the book, which keeps it alive and so keeps its id its own."""
        if (key := (owner, id(node))) not in self.closures:
            self.closures[key] = _ArrayCompiler(self.book, owner, formula).part(node)
        return self.closures[key]


program_of = lru_cache(maxsize=16)(ArrayProgram)


class _ArrayCompiler:
    def __init__(self, book: RuleBook, owner: str, formula: Formula) -> None:
        self.book, self.owner, self.formula = book, owner, formula
        rule = book.rules.get(owner)
        self.is_repeated = rule is not None and (bool(rule.takes) or rule.has_a_search)

    def part(self, node: Expr) -> Closure:
        """What no argument or unknown affects is kept with the frame, for a search's next trial."""
        is_fixed = not any(isinstance(each, Local) for each in walk(node))
        if not (self.is_repeated and is_fixed and children(node)) or constant_of(node) is not None:
            return self.compiled(node)
        self.is_repeated = False
        closure, key = self.compiled(node), id(node)
        self.is_repeated = True

        def kept(run: "ArrayRun", frame: Frame) -> Array:
            if (values := frame.recalled(key)) is None:
                values = frame.gathered[key] = closure(run, frame)
                frame.steady.add(id(values))
            return values

        return kept

    def compiled(self, node: Expr) -> Closure:
        if (constant := constant_of(node)) is not None:
            fixed = vocabulary_of(self.book).encode(constant)
            return lambda _run, _frame: fixed
        match node:
            case Name():
                return self.named(node)
            case Local(index=index):
                return lambda _, frame: frame.args[index]
            case Arithmetic(args, op):
                return self.checked(node, op, list(map(self.part, args)))
            case Scaled((operand,)):
                op, factor = scaling(node)
                return self.checked(node, op, [self.part(operand), lambda _run, _frame: factor])
            case Compare(args) | Is(args):
                sides, compared = list(map(self.part, args)), node
                return lambda run, frame: shortcuts.combined(
                    compared, [s(run, frame) for s in sides]
                )
            case Logic():
                return self.logic(node)
            case AnyCase((condition,)):
                return _in_any_case(self.compiled(condition))
            case Given(name):
                return _given(name)
            case Applies((Name(name),)):
                return lambda run, frame: take(run.derive(name, frame).applies, frame.rows)
            case Applies((Call() | Lookup() as subject,)):
                optional = self.optional(subject)
                return lambda run, frame: optional(run, frame)[1]
            case Call() | Lookup():
                return self.called(node)
        raise TypeError(node)

    def named(self, node: Name) -> Closure:
        name, is_an_input = node.name, self.book.rules[node.name].kind == "input"

        def value(run: "ArrayRun", frame: Frame) -> Array:
            if (values := frame.recalled(name)) is not None:
                return values
            slot = run.derive(name, frame)
            if not every(applies := take(slot.applies, frame.rows)):
                absent = failures.not_applicable(self.owner, self.formula, node, name)
                run.drop(frame, ~applies, MissingInput(name) if is_an_input else absent)
            values = frame.gathered[name] = take(slot.values, frame.rows)
            frame.steady.add(id(values))
            return values

        return value

    def checked(self, node: Expr, op: str, operands: list[Closure]) -> Closure:
        function = shortcuts.ON_ARRAYS[op]

        def drop_the_unsound(run: "ArrayRun", frame: Frame, values: Array, last: Array) -> None:
            if op == "/" and some(by_zero := np.asarray(last == 0)):
                run.drop(frame, by_zero, failures.no_number(self.owner, self.formula, node, True))
            no_number = failures.no_number(self.owner, self.formula, node, False)
            run.drop(frame, ~np.isfinite(values), no_number)

        def of_any(run: "ArrayRun", frame: Frame) -> Array:
            found = [operand(run, frame) for operand in operands]
            run.flagged = False
            values = function(*found)
            if run.flagged:
                drop_the_unsound(run, frame, values, found[-1])
            return values

        if len(operands) != 2:
            return of_any
        left, right = operands

        def of_two(run: "ArrayRun", frame: Frame) -> Array:
            one, other = left(run, frame), right(run, frame)
            run.flagged = False
            values = function(one, other)
            if run.flagged:
                drop_the_unsound(run, frame, values, other)
            return values

        return of_two

    def logic(self, node: Logic) -> Closure:
        left, *rest = map(self.part, node.args)
        if node.op == "not":
            return lambda run, frame: ~left(run, frame)
        (right,), goes_on = rest, node.op == "and"

        def value(run: "ArrayRun", frame: Frame) -> Array:
            first = left(run, frame)
            open_ = first if goes_on else ~first
            if not some(open_):
                return first
            if every(open_):
                return right(run, frame)
            if (second := shortcuts.on_every_row(run, node.args[1], frame, open_)) is not None:
                return first & second if goes_on else first | second
            (positions, narrowed), result = frame.where(first, goes_on), first.copy()
            result[positions] = right(run, narrowed)
            return result

        return value

    def optional(self, node: Call | Lookup) -> _Optional:
        """The values, where they apply, and the arguments."""
        arguments, name = list(map(self.part, node.args)), node.name

        def called(run: "ArrayRun", frame: Frame) -> tuple[Array, Array, list[Array]]:
            args = [argument(run, frame) for argument in arguments]
            return *run.decide(self.book.rules[name], frame.with_args(tuple(args))), args

        def looked_up(run: "ArrayRun", frame: Frame) -> tuple[Array, Array, list[Array]]:
            args = [argument(run, frame) for argument in arguments]
            run.visit(name, frame)
            values = tables.look_up(self.book.tables[name], args, run.vocabulary)
            return values, values == values, args

        return called if isinstance(node, Call) else looked_up

    def called(self, node: Call | Lookup) -> Closure:
        optional = self.optional(node)

        def absent(args: list[Array], position: int) -> PerpendError:
            if isinstance(node, Call):
                return failures.not_applicable(self.owner, self.formula, node, node.name)
            table, decode = self.book.tables[node.name], vocabulary_of(self.book).decode
            keys = [decode(arg, position) for arg in args]
            return failures.outside(
                self.owner, self.formula, node, table, keys, why_not(table, keys)
            )

        def value(run: "ArrayRun", frame: Frame) -> Array:
            values, applies, args = optional(run, frame)
            if not every(applies):
                run.drop(frame, ~applies, lambda position: absent(args, position))
            return values

        return value


def _given(name: str) -> Closure:
    def value(run: "ArrayRun", frame: Frame) -> Array:
        run.visit(name, frame, ASKED)
        return take(run.given.get(name, np.False_), frame.rows)

    return value


def _in_any_case(condition: Closure) -> Closure:
    def value(run: "ArrayRun", frame: Frame) -> Array:
        with run.among_siblings(frame) as (wide, own):
            found = run.without_deep_recursion(condition, run, wide)
            holds = np.broadcast_to(run.living(wide, found), wide.size)
        return run.for_its_member(holds, wide)[own]

    return value
