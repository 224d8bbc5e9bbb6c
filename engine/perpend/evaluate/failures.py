"""The ways in which evaluation stops, worded once for both evaluators."""

import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from perpend.faults import EvaluationError, Fault, InputError, PerpendError, listed
from perpend.language import units
from perpend.language.functions import FUNCTIONS
from perpend.language.numbers import show_exactly
from perpend.language.printing import to_text
from perpend.language.tree import Aggregate, Arithmetic, Expr, Value, unscaled
from perpend.language.units import Unit, with_unit
from perpend.language.value_types import OneOf
from perpend.packs.model import Axis, Choose, Formula, Rule, RuleBook, Solve, Table
from perpend.packs.values import show_value

DEEPEST_STACK = 150
"""Past this depth of rules within rules, an evaluator unwinds and starts from the deepest."""

DEADLINE: ContextVar[float | None] = ContextVar("deadline", default=None)
"""When evaluation must stop, by `time.monotonic`, or None for no limit."""


class MissingInput(Exception):
    """An input is needed that was not given."""


class StoppedByCheck(Exception):
    """A check that stops this value has failed."""


UNDECIDED = (MissingInput, StoppedByCheck, EvaluationError)
"""The exceptions that mean a value cannot be told for this member."""


class FailedArgument(str):
    """Stands for an argument that could not be worked out. Reading it raises its error.

    So a rule asks for nothing that its case does not use. It is a word, for a sheet to print.
    """

    error: Exception

    @classmethod
    def of(cls, error: Exception) -> "FailedArgument":
        argument = cls("unused")
        argument.error = error
        return argument

    def __eq__(self, other: object) -> bool:
        """It differs from a pack's own word `unused`, since calls are cached by their arguments."""
        return isinstance(other, FailedArgument)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__


ARGUMENT_FAULTS = (MissingInput, EvaluationError)
"""What waits until an argument is read. A failed check stops the whole call at once."""


class OutOfTime(PerpendError):
    """Evaluation ran past the deadline that `time_limit` set."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Makes runs that start within the block raise OutOfTime after so many seconds."""
    token = DEADLINE.set(time.monotonic() + seconds)
    try:
        yield
    finally:
        DEADLINE.reset(token)


def check_deadline(deadline: float | None) -> None:
    if deadline is not None and time.monotonic() > deadline:
        remedy = "Use the command line, which has no limit."
        raise OutOfTime(Fault("the calculation ran past its time limit", remedy))


def missing(book: RuleBook, names: Iterable[str]) -> InputError:
    """Words one fault for each missing input, in the order in which the pack declares them."""
    wanted = set(names)
    return InputError(*(_missing(rule) for rule in book.inputs.values() if rule.name in wanted))


def _missing(rule: Rule) -> Fault:
    if rule.each:
        form = f" as rows of {listed(rule.each)}, or as `[]` if there are none"
    elif isinstance(rule.type, Unit):
        form = f" in {units.pretty(rule.unit)}" if rule.unit else ""
    elif isinstance(rule.type, OneOf):
        form = f" as {listed(rule.type.words, 'or')}"
    else:
        form = " as yes or no"
    what = f" ({rule.title})" if rule.title != rule.name else ""
    remedy = f"Give it{form}. {rule.help}".rstrip()
    return Fault(f"{rule.name} is missing{what}", remedy, inputs=(rule.name,))


def refused(rule: Rule, text: str) -> InputError:
    """Words a refusal. The first sentence of its text is the cause, and the rest the remedy."""
    cause, _, remedy = text.partition(". ")
    return InputError(Fault(cause.rstrip("."), remedy, inputs=rule.about, rule=rule.name))


def not_a_strip(book: RuleBook, name: str) -> InputError:
    """Words the fault of an input given per length, on a member that is not a strip."""
    assert book.strip
    cause = f"{name} is given per length, which is only for when {to_text(book.strip.when.tree)}"
    remedy = f"Give it in {units.pretty(book.rules[name].unit)}."
    return InputError(Fault(cause, remedy, inputs=(name,)))


def no_number(owner: str, formula: Formula, node: Expr, divisor_is_zero: bool) -> EvaluationError:
    """Words the fault of arithmetic that has no finite result."""
    shown = unscaled(node)
    op = shown.op if isinstance(shown, Arithmetic) and shown is node else ""
    if divisor_is_zero:
        assert isinstance(shown, Arithmetic)
        what = f"a division by zero, since {to_text(shown.args[1])} is 0"
    elif op and FUNCTIONS[op].domain:
        what = FUNCTIONS[op].domain
    else:
        what = f"{to_text(node)} " + ("has no value" if op == "^" else "is too large")
    remedy = "Check the inputs, or give the rule a case for this."
    return EvaluationError(
        Fault(f"{owner} cannot be worked out: {what}", remedy, formula.place(node))
    )


def no_rows(owner: str, formula: Formula, node: Aggregate) -> EvaluationError:
    """Words the fault of the least or the greatest of nothing."""
    rows = f"{node.list_name} has no rows"
    if node.condition:
        rows += f" where {to_text(node.condition)}"
    cause = f"{owner} cannot be worked out: there is no {node.op}, since {rows}"
    remedy = "Check the inputs, or give the rule a case for this, with `count` or `any`."
    return EvaluationError(Fault(cause, remedy, formula.place(node)))


def not_applicable(owner: str, formula: Formula, node: Expr, name: str) -> EvaluationError:
    """Words the fault of a formula that uses a value which does not apply."""
    cause = f"{owner} uses {name}, which does not apply here"
    return EvaluationError(
        Fault(cause, f"Test `{to_text(node)} applies` first.", formula.place(node))
    )


def out_of_range(rule: Rule, value: float) -> EvaluationError:
    """Words the fault of a derived value that lies outside its rule's range."""
    cause = f"{rule.name} works out as {show_value(value, rule.unit)}, which is outside its range"
    return EvaluationError(Fault(cause, "Check what it is derived from.", rule.place, (rule.name,)))


def gap(rule: Rule, values: dict[str, str]) -> EvaluationError:
    """Words the fault of a rule none of whose cases holds for these values."""
    found = listed(f"{name} = {value}" for name, value in values.items())
    cause = f"no case of {rule.name} holds" + (f" for {found}" if found else "")
    return EvaluationError(Fault(cause, "Add a case, or end with `otherwise`.", rule.place))


def nothing_found(rule: Rule, search: Solve | Choose, *bounds: float) -> EvaluationError:
    """Words the fault of a choice that no row passes, or of a solve with no root in its bounds."""
    if isinstance(search, Choose):
        cause = f"{rule.name} cannot be chosen: no row of {search.table} passes"
    else:
        low, high = (show_value(float(bound), rule.unit) for bound in bounds)
        cause = f"{rule.name} cannot be solved: this has no root from {low} to {high}"
    remedy = "Check the inputs, or say with `if_none` what that means."
    return EvaluationError(Fault(cause, remedy, search.condition.place()))


def outside(
    owner: str, formula: Formula, node: Expr, table: Table, keys: Sequence[Value], why: str
) -> EvaluationError:
    """Words the fault of a look-up for which the table has no value."""
    at = ", ".join(map(_key_text, table.axes, keys))
    cause = f"{owner} looks up {table.name} at {at}, which {why}"
    return EvaluationError(
        Fault(cause, "Check the inputs, or extend the table.", formula.place(node))
    )


def _key_text(axis: Axis, key: Value) -> str:
    return key if isinstance(key, str) else with_unit(show_exactly(key), axis.unit)
