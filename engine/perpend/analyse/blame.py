"""Which of the changed rules played a part in what happened to each member."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.frames import ALL_ROWS, Array
from perpend.language.numbers import COMPARISONS
from perpend.packs.fingerprint import outcome_meaning


def differs(old: Array, new: Array) -> Array:
    """Marks the rows on which two columns differ, or on which only one has a value."""
    if old.dtype != float or new.dtype != float:
        return cast(Array, old != new)
    return cast(Array, (np.isnan(old) != np.isnan(new)) | COMPARISONS["!="](old, new))


def _rows_by_outcome(name: str, chunk: Chunk) -> dict[str, Array]:
    """Groups the rows by the formula that a rule gave them, whichever case that stood in."""
    rule = chunk.run.book.rules.get(name)
    if rule is None:
        return {}
    rows: dict[str, Array] = {}
    for index, case in enumerate(rule.cases):
        outcome = repr(outcome_meaning(case))
        rows[outcome] = rows.get(outcome, np.False_) | chunk.met(name, index)
    return rows


def met_the_change(name: str, chunks: tuple[Chunk, Chunk]) -> Array:
    """Marks the rows that met what was changed in a rule, and not merely the rule."""
    before, after = chunks
    if any(name in chunk.run.book.tables for chunk in chunks):
        return before.met(name) | after.met(name)
    old, new = _rows_by_outcome(name, before), _rows_by_outcome(name, after)
    rows = np.zeros(before.size, bool)
    for outcome in old | new:
        switched = old.get(outcome, np.False_) != new.get(outcome, np.False_)
        if outcome in old and outcome in new:
            # A row that came to the rule on one side alone was diverted by some earlier change.
            switched = switched & before.met(name) & after.met(name)
        rows |= switched
    return rows


def _value_moved(name: str, chunks: tuple[Chunk, Chunk]) -> Array:
    """Marks the rows on which a name's value differs. One with no value is taken to differ."""
    rules = [chunk.run.book.rules.get(name) for chunk in chunks]
    if any(rule is None or rule.takes for rule in rules):
        return chunks[0].met(name) | chunks[1].met(name)
    return differs(*(chunk.values(name) for chunk in chunks))


def blame(
    before: Chunk, after: Chunk, changed: Sequence[str], checks_only: bool = False
) -> dict[str, Array]:
    """Gives each changed name the rows on which values differ all the way from it to an outcome.

    The outcomes are the checks, and unless `checks_only` is set, the results.
    """
    chunks = (before, after)
    carried: dict[str, Array] = {}
    for book in (before.run.book, after.run.book):
        # Walk back from the results and checks, keeping a row only while its values differ.
        results = () if checks_only else (*book.results, *after.goals.results)
        reaches = dict.fromkeys((*results, *before.goals.checks, *after.goals.checks), ALL_ROWS)
        for name in [*reversed(list(book.rules)), *book.tables]:
            if name in reaches:
                rows = reaches[name] & _value_moved(name, chunks)
                carried[name] = carried.get(name, np.False_) | rows
                for used in book.uses.get(name, ()):
                    reaches[used] = reaches.get(used, np.False_) | rows
    # A row with an error has no values to follow, so any change that it met is blamed.
    has_error = np.zeros(before.size, bool)
    has_error[[*before.errors, *after.errors]] = True
    return {
        name: met_the_change(name, chunks) & (has_error | carried.get(name, np.False_))
        for name in changed
    }
