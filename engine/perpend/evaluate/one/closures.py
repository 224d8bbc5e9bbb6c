"""Turns a formula tree into nested functions, for evaluating one member quickly."""

import math
import operator
from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any, Protocol, TypeAlias

from perpend.evaluate import failures
from perpend.evaluate.failures import ARGUMENT_FAULTS, FailedArgument, MissingInput
from perpend.evaluate.one import tables
from perpend.frozen import frozen
from perpend.language.functions import FLOATS, FUNCTIONS, OPERATORS, constant_of, scaling
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import (
    Aggregate,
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
    Value,
)
from perpend.packs.model import Formula, RuleBook, Table

Args: TypeAlias = tuple[Value, ...]
"""The arguments of the rule being evaluated, then the unknown of its solve or choice."""


class RunLike(Protocol):
    """What a compiled formula needs of the `Run` that evaluates it."""

    given: dict[str, Value]
    values: dict[str, Value]
    aggregates: dict[int, Value]
    deadline: float | None

    def derive(self, name: str) -> Value | None: ...
    def call(self, name: str, args: Args) -> Value | None: ...
    def look_up(self, table: Table, keys: list[Value]) -> float | None: ...
    def in_any_case(self, holds: "Closure") -> bool: ...


Closure: TypeAlias = Callable[[RunLike, Args], Any]


def _argument(index: int) -> Closure:
    def value_of(run: RunLike, args: Args) -> Value:
        if type(value := args[index]) is FailedArgument:
            raise value.error.with_traceback(None)
        return value

    return value_of


def _call(name: str, operands: list[Closure]) -> Closure:
    def value_of(run: RunLike, args: Args) -> Value | None:
        values = []
        for operand in operands:
            try:
                values.append(operand(run, args))
            except ARGUMENT_FAULTS as error:
                values.append(FailedArgument.of(error))
        return run.call(name, tuple(values))

    return value_of


@frozen
class Compiler:
    """Compiles the parts of one formula. Its faults name `owner`, the rule that it is in."""

    book: RuleBook
    owner: str
    formula: Formula

    def compile(self, node: Expr) -> Closure:
        if (constant := constant_of(node)) is not None:
            return lambda run, args: constant
        match node:
            case Name():
                return self.name(node)
            case Local(index=index):
                return _argument(index)
            case Given(name):
                return lambda run, args: name in run.given
            case Scaled((operand,)):
                op, factor = scaling(node)
                return self.binary(node, op, self.compile(operand), lambda run, args: factor)
            case Arithmetic((left, right), op) if op in OPERATORS:
                return self.binary(node, op, self.compile(left), self.compile(right))
            case Arithmetic():
                return self.function(node)
            case Call() | Lookup():
                return self.required(node)
            case Applies((subject,)):
                optional = self.optional(subject)
                return lambda run, args: optional(run, args) is not None
            case AnyCase((condition,)):
                holds = self.compile(condition)
                return lambda run, args: run.in_any_case(holds)
            case Aggregate():
                return self.aggregate(node)
            case Compare():
                return self.compare(node)
            case Is(operands, negated):
                one, other = map(self.compile, operands)
                return lambda run, args: (one(run, args) == other(run, args)) != negated
            case Logic((operand,), "not"):
                inner = self.compile(operand)
                return lambda run, args: not inner(run, args)
            case Logic(operands, op):
                first, second = map(self.compile, operands)
                if op == "and":
                    return lambda run, args: first(run, args) and second(run, args)
                return lambda run, args: first(run, args) or second(run, args)
        raise TypeError(node)

    def name(self, node: Name) -> Closure:
        name = node.name

        def value_of(run: RunLike, args: Args) -> Value:
            value = run.values.get(name)
            if value is None and (value := run.derive(name)) is None:
                if self.book.rules[name].kind == "input":
                    raise MissingInput(name)
                raise failures.not_applicable(self.owner, self.formula, node, name)
            return value

        return value_of

    def optional(self, node: Expr) -> Closure:
        """Compiles a name, call or look-up to give None where it does not apply."""
        if isinstance(node, Name):
            return lambda run, args: run.derive(node.name)
        assert isinstance(node, Call | Lookup)
        name, operands = node.name, [self.compile(arg) for arg in node.args]
        if isinstance(node, Call):
            return _call(name, operands)
        table = self.book.tables[name]
        return lambda run, args: run.look_up(table, [f(run, args) for f in operands])

    def required(self, node: Call | Lookup) -> Closure:
        """Compiles a call or look-up to raise where it does not apply."""
        optional = self.optional(node)

        def value_of(run: RunLike, args: Args) -> Any:
            if (value := optional(run, args)) is not None:
                return value
            if isinstance(node, Call):
                raise failures.not_applicable(self.owner, self.formula, node, node.name)
            table = self.book.tables[node.name]
            keys = [self.compile(arg)(run, args) for arg in node.args]
            why = tables.why_not(table, keys)
            raise failures.outside(self.owner, self.formula, node, table, keys, why)

        return value_of

    def binary(self, node: Expr, op: str, left: Closure, right: Closure) -> Closure:
        operate = OPERATORS[op]

        def value_of(run: RunLike, args: Args) -> Any:
            try:
                value = operate(left(run, args), right(run, args))
            except ZeroDivisionError:
                raise failures.no_number(self.owner, self.formula, node, True) from None
            if value - value:  # zero for every finite number
                raise failures.no_number(self.owner, self.formula, node, False)
            return value

        return value_of

    def function(self, node: Arithmetic) -> Closure:
        operate, operands = FUNCTIONS[node.op].value, [self.compile(arg) for arg in node.args]

        def value_of(run: RunLike, args: Args) -> float:
            values = [operand(run, args) for operand in operands]
            try:
                value: float = operate(FLOATS, *values)
            except (ValueError, ArithmeticError):
                value = math.nan
            if not math.isfinite(value):
                raise failures.no_number(self.owner, self.formula, node, False)
            return value

        return value_of

    def aggregate(self, node: Aggregate) -> Closure:
        """Compiles a sum or its like. `many.aggregates` does the same, and the two must match."""
        rows_of, term, first = self.compile(node.args[0]), self.compile(node.term), node.first
        condition = self.compile(node.condition) if node.condition else None

        def terms(run: RunLike, args: Args) -> Iterator[Any]:
            failures.check_deadline(run.deadline)
            outer = args[:first]
            for row in rows_of(run, args).rows:
                own = outer + row
                if condition is None or condition(run, own):
                    yield term(run, own)

        def value_of(run: RunLike, args: Args) -> Any:
            if node.op in ("any", "all"):
                return (any if node.op == "any" else all)(terms(run, args))
            found = list(terms(run, args))
            if node.op == "count":
                return float(len(found))
            if node.op != "sum":
                if not found:
                    raise failures.no_rows(self.owner, self.formula, node)
                return min(found) if node.op == "min" else max(found)
            # Python's own `sum` makes up for rounding, and so would differ from the arrays.
            if not math.isfinite(total := reduce(operator.add, found, 0.0)):
                raise failures.no_number(self.owner, self.formula, node, False)
            return total

        def remembered(run: RunLike, args: Args) -> Value:
            if id(node) not in run.aggregates:
                run.aggregates[id(node)] = value_of(run, args)
            return run.aggregates[id(node)]

        return remembered if node.is_self_contained else value_of

    def compare(self, node: Compare) -> Closure:
        operands = [self.compile(arg) for arg in node.args]
        tests = [COMPARISONS[op] for op in node.ops]
        if len(tests) == 1:
            (test,), (left, right) = tests, operands
            return lambda run, args: test(left(run, args), right(run, args))

        def chain(run: RunLike, args: Args) -> bool:
            values = [operand(run, args) for operand in operands]
            return all(test(a, b) for test, a, b in zip(tests, values, values[1:], strict=False))

        return chain
