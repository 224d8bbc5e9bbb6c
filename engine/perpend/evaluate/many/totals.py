"""Tries both readings of loads that may be totals, on arrays. `evaluate.totals` says why."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.columns import Column
from perpend.evaluate.many.frames import Frame, Mask
from perpend.evaluate.totals import UTILISATION, TwoReadings, length_in_strips
from perpend.language.numbers import COMPARISONS


def _rows_in_doubt(chunk: Chunk, columns: Mapping[str, Column]) -> dict[str, Mask]:
    """Returns, for each load, the rows on which the two readings of it differ."""
    run, strip = chunk.run, chunk.run.book.strip
    stated = [name for name in run.book.inputs if name in columns and columns[name].as_total.any()]
    if not (strip and stated and strip.length in columns):
        return {}
    length = columns[strip.length]
    differs = length.given & COMPARISONS["!="](length_in_strips(run.book, length.values), 1.0)
    rows = np.broadcast_to(differs & chunk.rows_that_are_strips(True), run.size)
    found = {name: rows & columns[name].as_total & (columns[name].values != 0) for name in stated}
    return {name: mask for name, mask in found.items() if mask.any()}


def _outcomes(chunk: Chunk) -> list[tuple[str | None, float | None]]:
    """Returns each member's verdict and utilisation."""
    is_derived = UTILISATION in chunk.goals.results
    ratios = chunk.values(UTILISATION).tolist() if is_derived else [None] * chunk.size
    return list(zip(chunk.verdicts(), ratios, strict=True))


def with_totals_tried(
    chunk: Chunk, columns: Mapping[str, Column], evaluate: Callable[[dict[str, Column]], Chunk]
) -> Chunk:
    """Marks the members whose loads may be totals, and refuses those that pass only per length."""
    if not (in_doubt := _rows_in_doubt(chunk, columns)):
        return chunk
    run, book = chunk.run, chunk.run.book
    assert book.strip
    lengths = np.broadcast_to(columns[book.strip.length].values, run.size)
    shared_out = dict(columns)
    for name, rows in in_doubt.items():
        divisors = np.where(rows, length_in_strips(book, lengths), 1.0)
        shared_out[name] = replace(columns[name], values=columns[name].values / divisors)
    per_length, as_totals = _outcomes(chunk), _outcomes(evaluate(shared_out))

    # As for one member, the message quotes the first load case that has a load in doubt.
    member_of = run.load_cases.member_of if run.load_cases else np.arange(run.size)
    doubtful_rows = np.flatnonzero(np.any(list(in_doubt.values()), axis=0))
    members, firsts = np.unique(member_of[doubtful_rows], return_index=True)
    errors, error_rows = dict(chunk.errors), dict(chunk.error_rows)
    warned = np.zeros(chunk.size, bool)
    for member, row in zip(members.tolist(), doubtful_rows[firsts].tolist(), strict=True):
        loads = {
            name: float(np.broadcast_to(columns[name].values, run.size)[row])
            for name, rows in in_doubt.items()
            if rows[row]
        }
        readings = TwoReadings(
            book, loads, float(lengths[row]), per_length[member], as_totals[member]
        )
        if readings.passes_only_per_length:
            errors[member], error_rows[member] = readings.refusal(), row
        warned[member] = member not in errors
    run.drop(Frame(None, run.size), np.isin(member_of, list(errors)), None)
    return replace(chunk, errors=errors, error_rows=error_rows, may_have_totals=warned)
