"""Sums and their like on arrays: the first row of every member's list, then the second, and so on.

`one.closures.Compiler.aggregate` takes the rows in the same order, and the two must match.
"""

from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.many.frames import (
    ALL_ROWS,
    Array,
    Frame,
    Indices,
    Mask,
    every,
    on_each_row,
    some,
)
from perpend.evaluate.many.state import ArrayState
from perpend.language.tree import Aggregate, Rows
from perpend.packs.model import Formula

_Closure: TypeAlias = Callable[[ArrayState, Frame], Array]

_STARTS = {"sum": 0.0, "count": 0.0, "min": np.inf, "max": -np.inf, "any": False, "all": True}
_STEPS: dict[str, Callable[[Array, Array], Array]] = {
    "sum": np.add,
    "count": lambda so_far, _: so_far + 1,
    "min": np.minimum,
    "max": np.maximum,
    "any": np.logical_or,
    "all": np.logical_and,
}


def _rows_in_turn(
    run: ArrayState, frame: Frame, lists: Array, first: int, is_open: Mask
) -> Iterator[tuple[Indices, Frame]]:
    """Yields, for each number of a row, the positions that have such a row and their frame.

    The caller may clear `is_open` as it goes, for the positions whose answer is settled.
    """
    positions = frame.positions(run.living(frame, ALL_ROWS))
    # Members often share a list, as their load cases do, so each list is laid out only once.
    held = on_each_row(lists, frame.size).take(positions).tolist()
    distinct = {id(each): each.rows for each in held if isinstance(each, Rows)}
    table, offsets = list[tuple[object, ...]](), {}
    for key, rows in distinct.items():
        offsets[key] = len(table)
        table += rows
    codes = run.vocabulary.codes
    columns = [
        np.array([codes[word] for word in cells], np.int32)
        if isinstance(cells[0], str)
        else np.array(cells)
        for cells in zip(*table, strict=True)
    ]
    starts = np.array([offsets.get(id(each), 0) for each in held], np.intp)
    lengths = np.array([len(distinct.get(id(each), ())) for each in held], np.intp)
    outer = frame.with_args(frame.args[:first])
    own = outer.narrowed(positions)
    for index in range(lengths.max(initial=0)):
        going_on = run.living(own, (lengths > index) & is_open.take(positions))
        if not every(going_on):
            positions, starts, lengths = positions[going_on], starts[going_on], lengths[going_on]
            if not len(positions):
                return
            own = outer.narrowed(positions)
        at = index if len(distinct) == 1 else starts + index
        yield positions, own.with_args((*own.args, *[column[at] for column in columns]))


def compile_aggregate(
    owner: str, formula: Formula, node: Aggregate, parts: list[_Closure]
) -> _Closure:
    """Compiles a sum or its like, from the compiled list, term and any condition."""
    lists, term, *conditions = parts
    op, start, step = node.op, _STARTS[node.op], _STEPS[node.op]

    def value(run: ArrayState, frame: Frame) -> Array:
        failures.check_deadline(run.deadline)
        result, is_open = np.full(frame.size, start), np.ones(frame.size, bool)
        for positions, own in _rows_in_turn(run, frame, lists(run, frame), node.first, is_open):
            holds = conditions[0](run, own) if conditions else ALL_ROWS
            if not some(holds):
                continue
            if not every(holds):
                counted, own = own.where(holds, True)
                positions = positions.take(counted)
            result[positions] = so_far = step(result.take(positions), term(run, own))
            if op in ("any", "all"):
                is_open[positions] = so_far == start
        if op == "sum":
            run.drop(frame, ~np.isfinite(result), failures.no_number(owner, formula, node, False))
        elif op in ("min", "max") and some(is_empty := result == start):
            run.drop(frame, is_empty, failures.no_rows(owner, formula, node))
        return result

    def remembered(run: ArrayState, frame: Frame) -> Array:
        if id(node) not in run.aggregates:
            run.aggregates[id(node)] = np.full(run.size, start), np.zeros(run.size, bool)
        (values, done), rows = run.aggregates[id(node)], frame.chunk_rows
        if len(wanted := frame.positions(run.living(frame, ~done.take(rows)))):
            own = frame.narrowed(wanted)
            values[own.rows] = value(run, own)
            done[own.rows] = run.living(own, ALL_ROWS)
        return values.take(rows)

    return remembered if node.is_self_contained else value
