"""Compiles formula trees to functions on arrays."""

import operator
from collections.abc import Callable
from functools import lru_cache, partial, reduce
from types import SimpleNamespace
from typing import TypeAlias

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.failures import MissingInput
from perpend.evaluate.many import tables
from perpend.evaluate.many.aggregates import compile_aggregate
from perpend.evaluate.many.frames import (
    ALL_ROWS,
    NO_ROWS,
    Array,
    Frame,
    Mask,
    every,
    shared,
    some,
    take,
    vocabulary_of,
)
from perpend.evaluate.many.state import ASKED, ArrayState
from perpend.evaluate.one.tables import why_not
from perpend.faults import PerpendError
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
    children,
    walk,
)
from perpend.packs.model import Formula, RuleBook

Closure: TypeAlias = Callable[[ArrayState, Frame], Array]
_Optional: TypeAlias = Callable[[ArrayState, Frame], tuple[Array, Mask, list[Array]]]

_NUMPY = SimpleNamespace(
    **{name: getattr(np, name) for name in vars(FLOATS) if name not in ("tolerance", "where")},
    tolerance=FLOATS.tolerance,
    where=lambda *args: np.asarray(np.where(*args))[()],  # `[()]` keeps a scalar a scalar
)
"""The operations in which `language.functions` are written, as NumPy does them."""
_FUNCTIONS: dict[str, Callable[..., Array]] = {
    name: partial(function.value, _NUMPY) for name, function in FUNCTIONS.items()
} | {**OPERATORS, "pi": lambda: shared(np.float64(np.pi))}


class ArrayProgram:
    """The compiled formulas of one rule book."""

    def __init__(self, book: RuleBook) -> None:
        self.book = book
        self.closures: dict[tuple[str, int], Closure] = {}

    def closure(self, owner: str, formula: Formula, node: Expr) -> Closure:
        """Compiles part of a formula, once.

        `node` must be part of the book, which keeps it alive and so keeps its id its own.
        """
        if (key := (owner, id(node))) not in self.closures:
            self.closures[key] = _ArrayCompiler(self.book, owner, formula).compile(node)
        return self.closures[key]


program_of = lru_cache(maxsize=16)(ArrayProgram)


class _ArrayCompiler:
    """Compiles the parts of one formula. Its faults name `owner`, the rule that it is in."""

    def __init__(self, book: RuleBook, owner: str, formula: Formula) -> None:
        self.book, self.owner, self.formula = book, owner, formula
        rule = book.rules.get(owner)
        self.uses_memo = rule is not None and (bool(rule.takes) or rule.has_a_search)
        """Only a rule with arguments or a search is evaluated more than once on the same rows."""

    def compile(self, node: Expr) -> Closure:
        """Compiles a node, through the frame's memo if no argument or unknown affects it."""
        is_fixed = not any(isinstance(each, Local) for each in walk(node))
        if not (self.uses_memo and is_fixed and children(node)) or constant_of(node) is not None:
            return self.without_memo(node)
        self.uses_memo = False  # the whole is remembered, so its parts need not be
        closure, key = self.without_memo(node), id(node)
        self.uses_memo = True

        def memoised(run: ArrayState, frame: Frame) -> Array:
            if (values := frame.recall(key)) is None:
                return frame.remember(key, closure(run, frame))
            return values

        return memoised

    def without_memo(self, node: Expr) -> Closure:
        if (constant := constant_of(node)) is not None:
            fixed = vocabulary_of(self.book).encode(constant)
            return lambda _run, _frame: fixed
        match node:
            case Name():
                return self.name(node)
            case Local(index=index):
                return _argument(self.owner, index)
            case Arithmetic(args, op):
                return self.arithmetic(node, op, list(map(self.compile, args)))
            case Scaled((operand,)):
                op, factor = scaling(node)
                scale = shared(np.float64(factor))
                return self.arithmetic(
                    node, op, [self.compile(operand), lambda _run, _frame: scale]
                )
            case Compare(args) | Is(args):
                sides, compared = list(map(self.compile, args)), node
                return lambda run, frame: _compare(compared, [s(run, frame) for s in sides])
            case Logic():
                return self.logic(node)
            case Aggregate(args):
                parts = list(map(self.compile, args))
                return compile_aggregate(self.owner, self.formula, node, parts)
            case AnyCase((condition,)):
                return _in_any_case(self.without_memo(condition))
            case Given(name):
                return _given(name)
            case Applies((Name(name),)):
                return lambda run, frame: take(run.derive(name, frame).applies, frame.rows)
            case Applies((Call() | Lookup() as subject,)):
                optional = self.optional(subject)
                return lambda run, frame: optional(run, frame)[1]
            case Call() | Lookup():
                return self.required(node)
        raise TypeError(node)

    def name(self, node: Name) -> Closure:
        """Compiles a name to give its values, and to drop the rows on which it has none."""
        name, is_an_input = node.name, self.book.rules[node.name].kind == "input"

        def value(run: ArrayState, frame: Frame) -> Array:
            if (values := frame.recall(name)) is not None:
                return values
            slot = run.derive(name, frame)
            if not every(applies := take(slot.applies, frame.rows)):
                absent = failures.not_applicable(self.owner, self.formula, node, name)
                run.drop(frame, ~applies, MissingInput(name) if is_an_input else absent)
            return frame.remember(name, take(slot.values, frame.rows))

        return value

    def arithmetic(self, node: Expr, op: str, operands: list[Closure]) -> Closure:
        """Compiles an operator or a function, to drop the rows on which it has no finite value.

        Those are looked for only when NumPy reports an error, which spares a pass over each result.
        """
        function = _FUNCTIONS[op]

        def drop_non_finite(run: ArrayState, frame: Frame, values: Array, last: Array) -> None:
            if op == "/" and some(by_zero := np.asarray(last == 0)):
                run.drop(frame, by_zero, failures.no_number(self.owner, self.formula, node, True))
            no_number = failures.no_number(self.owner, self.formula, node, False)
            run.drop(frame, ~np.isfinite(values), no_number)

        def of_any(run: ArrayState, frame: Frame) -> Array:
            found = [operand(run, frame) for operand in operands]
            run.had_float_error = False
            values = function(*found)
            if run.had_float_error:
                drop_non_finite(run, frame, values, found[-1])
            return values

        if len(operands) != 2:
            return of_any
        left, right = operands

        # Most arithmetic has two operands, and is quicker without the list.
        def of_two(run: ArrayState, frame: Frame) -> Array:
            one, other = left(run, frame), right(run, frame)
            run.had_float_error = False
            values = function(one, other)
            if run.had_float_error:
                drop_non_finite(run, frame, values, other)
            return values

        return of_two

    def logic(self, node: Logic) -> Closure:
        """Compiles `not`, `and` or `or`. The right side sees only rows the left leaves open."""
        left, *rest = map(self.compile, node.args)
        if node.op == "not":
            return lambda run, frame: ~left(run, frame)
        (right,), is_and = rest, node.op == "and"

        def value(run: ArrayState, frame: Frame) -> Array:
            first = left(run, frame)
            undecided = first if is_and else ~first
            if not some(undecided):
                return first
            if every(undecided):
                return right(run, frame)
            positions, narrowed = frame.where(first, is_and)
            result = first.copy()
            result[positions] = right(run, narrowed)
            return result

        return value

    def optional(self, node: Call | Lookup) -> _Optional:
        """Compiles a call or look-up to give its values, where they apply, and its arguments."""
        arguments, name = list(map(self.compile, node.args)), node.name

        def called(run: ArrayState, frame: Frame) -> tuple[Array, Mask, list[Array]]:
            args, failed = [], {}
            for index, argument in enumerate(arguments):
                alive = run.alive
                try:
                    args.append(argument(run, frame))
                finally:  # The evaluator may be unwinding a long chain, to start again.
                    if run.alive is not alive and (found := run.revive_from_argument(frame, alive)):
                        failed[name, index] = found
            # A call on words alone, such as `moment(first)`, tends to be made again and again.
            is_on_words = not failed and all(a.dtype == np.int32 and not a.ndim for a in args)
            key = (name, *args)
            if is_on_words and (values := frame.recall(key)) is not None:
                return values, ALL_ROWS, args
            # No rule calls itself, so no other call of this one is under way.
            run.failed_arguments.update(failed)
            try:
                values, applies = run.decide(self.book.rules[name], frame.with_args(tuple(args)))
            finally:
                for argument_key in failed:
                    del run.failed_arguments[argument_key]
            if is_on_words and every(applies):
                frame.remember(key, values)
            return values, applies, args

        def looked_up(run: ArrayState, frame: Frame) -> tuple[Array, Mask, list[Array]]:
            args = [argument(run, frame) for argument in arguments]
            run.visit(name, frame)
            values = tables.look_up(self.book.tables[name], args, run.vocabulary)
            return values, ~np.isnan(values), args

        return called if isinstance(node, Call) else looked_up

    def required(self, node: Call | Lookup) -> Closure:
        """Compiles a call or look-up to drop the rows on which it does not apply."""
        optional = self.optional(node)

        def absent(args: list[Array], position: int) -> PerpendError:
            if isinstance(node, Call):
                return failures.not_applicable(self.owner, self.formula, node, node.name)
            table, decode = self.book.tables[node.name], vocabulary_of(self.book).decode
            keys = [decode(arg, position) for arg in args]
            return failures.outside(
                self.owner, self.formula, node, table, keys, why_not(table, keys)
            )

        def value(run: ArrayState, frame: Frame) -> Array:
            values, applies, args = optional(run, frame)
            if not every(applies):
                run.drop(frame, ~applies, lambda position: absent(args, position))
            return values

        return value


def _compare(node: Compare | Is, values: list[Array]) -> Mask:
    """Tests `is`, or a comparison, which may be a chain such as `a < b <= c`."""
    if isinstance(node, Is):
        same: Mask = values[0] == values[1]
        return ~same if node.negated else same
    pairs = zip(node.ops, values, values[1:], strict=False)
    tests: list[Mask] = [COMPARISONS[op](a, b) for op, a, b in pairs]
    return reduce(operator.and_, tests)


def _argument(owner: str, index: int) -> Closure:
    def value(run: ArrayState, frame: Frame) -> Array:
        if run.failed_arguments and (faults := run.failed_arguments.get((owner, index))):
            run.drop_again(frame, faults)
        return frame.args[index]

    return value


def _given(name: str) -> Closure:
    def value(run: ArrayState, frame: Frame) -> Array:
        run.visit(name, frame, ASKED)
        return take(run.given.get(name, NO_ROWS), frame.rows)

    return value


def _in_any_case(condition: Closure) -> Closure:
    """Compiles `any_case`. A load case in which the condition cannot be told counts as no."""

    def value(run: ArrayState, frame: Frame) -> Array:
        with run.across_load_cases(frame) as (wide, own):
            found = run.without_deep_recursion(condition, run, wide)
            holds = np.broadcast_to(run.living(wide, found), wide.size)
        return run.greatest_in_member(holds, wide).take(own)

    return value
