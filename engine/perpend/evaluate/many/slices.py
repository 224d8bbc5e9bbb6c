"""Any number of members, a slice of rows at a time."""

from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import Any

import numpy as np

from perpend.evaluate.goals import Goals
from perpend.evaluate.load_cases import LOAD_CASE, combinations_for
from perpend.evaluate.many.check import evaluate_chunk
from perpend.evaluate.many.chunk import Chunk, decoded
from perpend.evaluate.many.columns import as_arrays
from perpend.evaluate.many.frames import Array, vocabulary_of
from perpend.evaluate.many.load_cases import repeat_for_load_cases
from perpend.language.units import Unit
from perpend.packs.model import RuleBook

_ROWS = 131_072
_THREADS = 2
"""NumPy lets go of Python's lock only while it works, so more would mostly wait for it."""

_LoadCases = Mapping[str, Mapping[str, Any]]


def _slices(book: RuleBook, size: int, goals: Goals, load_cases: _LoadCases) -> list[slice]:
    runs = max(1, len(load_cases)) * max(1, len(combinations_for(book, goals)))
    step = max(1, _ROWS // runs)
    return [slice(start, min(start + step, size)) for start in range(0, size, step)]


def _chunk(
    book: RuleBook, arrays: dict[str, Array], rows: slice, goals: Goals, load_cases: _LoadCases
) -> Chunk:
    part = {name: array[rows] if array.ndim else array for name, array in arrays.items()}
    count, case_rows = rows.stop - rows.start, None
    if load_cases:
        part, case_rows = repeat_for_load_cases(part, count, None, list(load_cases.items()))
    return evaluate_chunk(book, part, count * max(1, len(load_cases)), goals, load_cases=case_rows)


def chunks(
    book: RuleBook,
    arrays: dict[str, Array],
    size: int,
    goals: Goals,
    load_cases: _LoadCases | None = None,
) -> Iterator[tuple[slice, Chunk]]:
    """Each row is a member, and every one of them has the `load_cases`."""
    for rows in _slices(book, size, goals, load_cases or {}):
        yield rows, _chunk(book, arrays, rows, goals, load_cases or {})


def evaluate_many(book: RuleBook, data: Any, goals: Goals) -> dict[str, Array]:
    arrays, size = as_arrays(book, data)
    table = {"id": np.broadcast_to(arrays["id"], size).copy()} if "id" in arrays else {}
    table |= {
        n: np.empty(size, object) for n in ("verdict", "governing") if n in (goals.only or [n])
    }
    if combinations_for(book, goals) and LOAD_CASE not in book.rules:
        table[LOAD_CASE] = np.empty(size, object)
    worded = [name for name in table if name != "id"]
    code_type = np.min_scalar_type(len(vocabulary_of(book).words) + 2)
    coded = {
        n: np.empty(size, float if isinstance(book.rules[n].type, Unit) else code_type)
        for n in goals.results
    }
    messages: dict[int, Array] = {}

    def fill(rows: slice) -> None:
        chunk = _chunk(book, arrays, rows, goals, {})
        for name in worded:
            table[name][rows] = chunk.column(name)
        for name, codes in coded.items():
            codes[rows] = chunk.codes(name)
        if chunk.errors:
            messages[rows.start] = chunk.column("error")

    slices = _slices(book, size, goals, {})
    has_searches = any(rule.has_a_search for rule in book.rules.values())
    if len(slices) < 2 or has_searches:  # a search's many small steps would fight for the lock
        list(map(fill, slices))
    else:
        pool = ThreadPoolExecutor(_THREADS)
        try:
            for work in [pool.submit(copy_context().run, fill, rows) for rows in slices]:
                work.result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
    # With no error, it takes no memory.
    errors = np.full(size, None) if messages else np.broadcast_to(np.array(None), size)
    for start, found in messages.items():
        errors[start : start + len(found)] = found
    results = {name: decoded(book, name, codes) for name, codes in coded.items()}
    return table | results | {"error": errors}
