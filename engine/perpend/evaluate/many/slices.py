"""Any number of members, a slice of rows at a time."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from perpend.evaluate.goals import Goals
from perpend.evaluate.load_cases import LOAD_CASE, combinations_for
from perpend.evaluate.many.check import evaluate_chunk
from perpend.evaluate.many.chunk import Chunk, decoded
from perpend.evaluate.many.columns import as_arrays
from perpend.evaluate.many.doubts import NO_LAYERS, Layers
from perpend.evaluate.many.frames import Array, vocabulary_of
from perpend.evaluate.many.load_cases import repeat_for_load_cases
from perpend.language.units import Unit
from perpend.language.value_types import ListOf
from perpend.packs.model import RuleBook

_ROWS = 131_072
"""The most rows in a chunk, counting each load case and combination. It bounds the memory."""

_LoadCases = Mapping[str, Mapping[str, Any]]


def chunks(
    book: RuleBook,
    arrays: dict[str, Array],
    size: int,
    goals: Goals,
    load_cases: _LoadCases | None = None,
    layers: Layers = NO_LAYERS,
) -> Iterator[tuple[slice, Chunk]]:
    """Checks the members a slice at a time, and yields each slice with its outcome.

    Each row of `arrays` is a member, and every one of them has the `load_cases`.
    """
    changes = list((load_cases or {}).items())
    rows_per_member = max(1, len(changes)) * max(1, len(combinations_for(book, goals)))
    step = max(1, _ROWS // rows_per_member)
    for start in range(0, size, step):
        rows = slice(start, min(start + step, size))
        part = {name: array[rows] if array.ndim else array for name, array in arrays.items()}
        count, load_case_rows = rows.stop - rows.start, None
        if changes:
            part, load_case_rows = repeat_for_load_cases(part, count, None, changes)
            count *= len(changes)
        yield rows, evaluate_chunk(book, part, count, goals, False, load_case_rows, layers)


def evaluate_many(book: RuleBook, data: Any, goals: Goals) -> dict[str, Array]:
    """Checks a table of members, and returns the columns of results that `check_many` gives."""
    arrays, size = as_arrays(book, data)
    ids = {"id": np.broadcast_to(arrays["id"], size).copy()} if "id" in arrays else {}
    names = [name for name in ("verdict", "governing") if not goals.only or name in goals.only]
    if combinations_for(book, goals) and LOAD_CASE not in book.rules:
        names.append(LOAD_CASE)
    outcomes = {name: np.empty(size, object) for name in names}
    # Results stay as codes to the end, since the type of a yes-or-no column rests on all its rows.
    code_type = np.min_scalar_type(len(vocabulary_of(book).words) + 2)
    coded = {
        name: np.empty(
            size, {Unit: float, ListOf: object}.get(type(book.rules[name].type), code_type)
        )
        for name in goals.results
    }
    errors: Array | None = None
    for rows, chunk in chunks(book, arrays, size, goals):
        for name, column in outcomes.items():
            column[rows] = chunk.column(name)
        for name, codes in coded.items():
            codes[rows] = chunk.codes(name)
        if chunk.errors:
            if errors is None:
                errors = np.full(size, None)
            errors[rows] = chunk.column("error")
        del chunk  # frees its arrays before those of the next are made
    if errors is None:
        errors = np.broadcast_to(np.array(None), size)  # a column that takes no memory
    results = {name: decoded(book, name, codes) for name, codes in coded.items()}
    return ids | outcomes | results | {"error": errors}
