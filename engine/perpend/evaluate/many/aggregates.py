"""Sums and their like on arrays: the first row of every member's list, then the second, and so on.

`one.closures.Compiler.aggregate` takes the rows in the same order, and the two must match.
"""

from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.many.frames import (
    ALL_ROWS,
    NO_ROWS,
    Array,
    Frame,
    Indices,
    Mask,
    every,
    on_each_row,
    only_value,
    some,
    take,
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
    run: ArrayState, outer: Frame, lists: Array
) -> Iterator[tuple[Indices | None, Frame]]:
    """Yields, for each number of a row, the positions that have such a row and their frame.

    None is every position.
    """
    if not lists.ndim:
        # One list serves all, so its cells stay shared, and so does all that rests on them alone.
        for row in getattr(lists.item(), "rows", ()):
            yield None, outer.with_args((*outer.args, *map(run.vocabulary.encode, row)))
        return
    positions = outer.positions(run.living(outer, ALL_ROWS))
    # Members often share a list, as their load cases do, so each list is laid out only once.
    held = lists.take(positions).tolist()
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
    own = outer.narrowed(positions)
    for index in range(lengths.max(initial=0)):
        going_on = run.living(own, lengths > index)
        if not every(going_on):
            positions, starts, lengths = positions[going_on], starts[going_on], lengths[going_on]
            if not len(positions):
                return
            own = outer.narrowed(positions)
        at = index if len(distinct) == 1 else starts + index
        yield positions, own.with_args((*own.args, *[column[at] for column in columns]))


def _where(positions: Indices | None, frame: Frame, mask: Mask) -> tuple[Indices | None, Frame]:
    if every(mask):
        return positions, frame
    kept, narrowed = frame.where(mask, True)
    return kept if positions is None else positions.take(kept), narrowed


def compile_aggregate(
    owner: str, formula: Formula, node: Aggregate, parts: list[_Closure]
) -> _Closure:
    """Compiles a sum or its like, from the compiled list, term and any condition."""
    lists, term, *conditions = parts
    op, step = node.op, _STEPS[node.op]
    start = only_value(np.array([_STARTS[op]]))

    def value(run: ArrayState, frame: Frame) -> Array:
        failures.check_deadline(run.deadline)
        result, outer = start, frame.with_args(frame.args[: node.first])
        for positions, own in _rows_in_turn(run, outer, lists(run, frame)):
            if op in ("any", "all"):
                if not some(is_open := run.living(own, take(result, positions) == start)):
                    break
                positions, own = _where(positions, own, is_open)
            if conditions:
                if not some(holds := conditions[0](run, own)):
                    continue
                positions, own = _where(positions, own, holds)
            so_far = step(take(result, positions), term(run, own))
            if positions is None:
                result = so_far
            else:
                result = on_each_row(result, frame.size)
                result[positions] = so_far
        if op == "sum":
            run.drop(frame, ~np.isfinite(result), failures.no_number(owner, formula, node, False))
        elif op in ("min", "max") and some(is_empty := result == start):
            run.drop(frame, is_empty, failures.no_rows(owner, formula, node))
        return result

    def remembered(run: ArrayState, frame: Frame) -> Array:
        values, done = run.aggregates.get(id(node), (start, NO_ROWS))
        if some(wanted := run.living(frame, ~take(done, frame.rows))):
            own = frame.narrowed(frame.positions(wanted))
            found, rows = value(run, own), own.chunk_rows
            if id(node) not in run.aggregates and not found.ndim:
                values = found
            values = run.scatter(values, rows, found)
            done = run.scatter(done, rows, run.living(own, ALL_ROWS))
            run.aggregates[id(node)] = values, done
        return take(values, frame.rows)

    return remembered if node.is_self_contained else value
