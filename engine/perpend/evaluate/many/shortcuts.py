"""Plain arithmetic that many rows need is quicker done on all rows than on those rows picked out.

The rows that did not need it are thrown away. If anything at all goes wrong on any row, the
shortcut is given up, and the rows are picked out after all.
"""

from collections.abc import Callable
from functools import partial, reduce
from types import SimpleNamespace

import numpy as np

from perpend.evaluate.many.frames import Array, Frame, every
from perpend.evaluate.many.state import ArrayState
from perpend.language.functions import FLOATS, FUNCTIONS, OPERATORS, constant_of, scaling
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Arithmetic, Compare, Expr, Is, Name, Scaled, walk
from perpend.packs.model import Formula, Rule

_ARRAYS = SimpleNamespace(
    **{name: getattr(np, name) for name in vars(FLOATS) if name not in ("tolerance", "where")},
    tolerance=FLOATS.tolerance,
    where=lambda *choice: np.asarray(np.where(*choice))[()],
)
ON_ARRAYS: dict[str, Callable[..., Array]] = {
    name: partial(function.value, _ARRAYS) for name, function in FUNCTIONS.items()
} | {**OPERATORS, "pi": lambda: np.float64(np.pi)}
_LEAST_SHARE = 1 / 8


def combined(node: Compare | Is, values: list[Array]) -> Array:
    if isinstance(node, Is):
        return values[0] != values[1] if node.negated else values[0] == values[1]
    tests = (COMPARISONS[op](a, b) for op, a, b in zip(node.ops, values, values[1:], strict=False))
    return reduce(np.logical_and, tests)


def on_every_row(state: ArrayState, node: Expr, frame: Frame, needed: Array) -> Array | None:
    """The formula's values over the whole chunk, sound on the `needed` rows; or None."""
    if state.tracing:
        return None
    if (constant := constant_of(node)) is not None:
        return state.vocabulary.encode(constant)
    if frame.rows is not None or np.count_nonzero(needed) < _LEAST_SHARE * frame.size:
        return None
    values = {}
    for part in walk(node):
        if isinstance(part, Name):
            slot = state.slots.get(part.name)
            if slot and every(slot.done) and (every(slot.applies) or every(slot.applies | ~needed)):
                values[part.name] = slot.values
            elif (fixed := _parameter(state, part.name)) is not None:
                values[part.name] = fixed
            else:
                return None
        elif not isinstance(part, Arithmetic | Scaled | Compare | Is) and constant_of(part) is None:
            return None
    state.flagged = False
    result = _worked_out(state, node, values)
    if state.flagged:
        return None
    state.read.update(values)
    return result


def _parameter(state: ArrayState, name: str) -> Array | None:
    rule = state.book.rules[name]
    then = rule.cases[0].then if rule.kind == "parameter" else None
    constant = constant_of(then.tree) if isinstance(then, Formula) else None
    return None if constant is None else state.vocabulary.encode(constant)


def _worked_out(state: ArrayState, node: Expr, values: dict[str, Array]) -> Array:
    if isinstance(node, Name):
        return values[node.name]
    if (constant := constant_of(node)) is not None:
        return state.vocabulary.encode(constant)
    assert isinstance(node, Arithmetic | Scaled | Compare | Is)
    operands = [_worked_out(state, arg, values) for arg in node.args]
    if isinstance(node, Scaled):
        op, factor = scaling(node)
        return ON_ARRAYS[op](operands[0], factor)
    return (
        ON_ARRAYS[node.op](*operands) if isinstance(node, Arithmetic) else combined(node, operands)
    )


def either(test: Array, yes: Array, no: Array) -> Array:
    """`np.where` by arithmetic, which has no branches for the processor to mispredict."""
    if yes.dtype == float:
        bits = no.view(np.int64)
        return (bits ^ (test * (yes.view(np.int64) ^ bits))).view(float)
    return (test & yes) | (~test & no) if yes.dtype == bool else no + test * (yes - no)


def swapped(test: Array, one: Array, other: Array) -> tuple[Array, Array]:
    """Two arrays of numbers, exchanged on the rows where `test` holds."""
    first, second = one.view(np.int64), other.view(np.int64)
    change = test * (first ^ second)
    return (first ^ change).view(float), (second ^ change).view(float)


def last_case_alone(
    state: ArrayState, rule: Rule, index: int, frame: Frame, needed: Array
) -> Array | None:
    """The values of a case that takes all the rows which come to it."""
    case = rule.cases[index] if index < len(rule.cases) else None
    if case is None or case.when or not isinstance(case.then, Formula):
        return None
    return on_every_row(state, case.then.tree, frame, needed)
