"""Which of the changed rules played a part in what happened to each member."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.frames import ALL_ROWS, Array
from perpend.language.numbers import COMPARISONS
from perpend.packs.fingerprint import outcome_meaning


def differs(old: Array, new: Array) -> Array:
    if old.dtype != float or new.dtype != float:
        return cast(Array, old != new)
    return cast(Array, (np.isnan(old) != np.isnan(new)) | COMPARISONS["!="](old, new))


def _in_play(name: str, chunks: tuple[Chunk, Chunk]) -> Array:
    """The rows that met what was changed in a rule, and not merely the rule."""
    if any(name in chunk.run.book.tables for chunk in chunks):
        return chunks[0].met(name) | chunks[1].met(name)
    taken: list[dict[str, Array]] = [{}, {}]
    for chunk, outcomes in zip(chunks, taken, strict=True):
        run = chunk.run
        for index, case in enumerate(run.book.rules[name].cases if name in run.book.rules else ()):
            outcome = repr(outcome_meaning(case))
            outcomes[outcome] = outcomes.get(outcome, np.False_) | chunk.met(name, index)
    (old, new), both_came = taken, chunks[0].met(name) & chunks[1].met(name)
    rows = np.zeros(chunks[0].size, bool)
    for outcome in old | new:
        turned = old.get(outcome, np.False_) != new.get(outcome, np.False_)
        rows |= turned & both_came if outcome in old and outcome in new else turned
    return rows


def _moved(name: str, chunks: tuple[Chunk, Chunk]) -> Array:
    """The rows on which its value differs. What has no value of its own is taken to differ."""
    rules = [chunk.run.book.rules.get(name) for chunk in chunks]
    if any(rule is None or rule.takes for rule in rules):
        return chunks[0].met(name) | chunks[1].met(name)
    return differs(*(chunk.values(name) for chunk in chunks))


def blame(before: Chunk, after: Chunk, changed: Sequence[str]) -> dict[str, Array]:
    """For each changed name, the rows on which values differ all the way from it to an outcome."""
    chunks, books = (before, after), (before.run.book, after.run.book)
    carried: dict[str, Array] = {}
    for book in books:
        reaches = dict.fromkeys(
            (*book.results, *before.goals.checks, *after.goals.checks), ALL_ROWS
        )
        for name in [*reversed(list(book.rules)), *book.tables]:
            if name in reaches:
                rows = reaches[name] & _moved(name, chunks)
                carried[name] = carried.get(name, np.False_) | rows
                for used in book.uses.get(name, ()):
                    reaches[used] = reaches.get(used, np.False_) | rows
    found = {name: carried.get(name, np.False_) & _in_play(name, chunks) for name in changed}
    refused = np.zeros(before.size, bool)
    refused[[*before.errors, *after.errors]] = True
    return {name: np.where(refused, _in_play(name, chunks), rows) for name, rows in found.items()}
