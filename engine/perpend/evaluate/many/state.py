"""What an array evaluation knows so far: values, and which rows have dropped out, and why."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.many.frames import Array, Frame, Indices, take, vocabulary_of
from perpend.evaluate.many.load_cases import LoadCaseRows
from perpend.faults import PerpendError
from perpend.packs.model import RuleBook

STOPPED = "ended"
ASKED = -1
"""In place of a case: a rule asked whether the input is given."""


@dataclass(slots=True)
class Slot:
    """A name's values over the chunk. They count on rows that are `done`, if they `apply` there."""

    values: Array
    done: Array
    applies: Array


class ArrayState:
    def __init__(
        self,
        book: RuleBook,
        size: int,
        given: dict[str, tuple[Array, Array]],
        tracing: bool = False,
        load_cases: LoadCaseRows | None = None,
    ) -> None:
        self.book, self.size = book, size
        self.vocabulary = vocabulary_of(book)
        self.given = {name: mask for name, (_, mask) in given.items()}
        self.slots = {name: Slot(values, mask, np.True_) for name, (values, mask) in given.items()}
        self.alive: Array = np.True_
        self.causes: Any = None
        """For each row that has dropped out: its error, the input that it lacks, or ENDED."""
        self.load_cases = load_cases
        self.no_row_passes = np.zeros(size if load_cases else 0, bool)
        """The load cases for which no row of a choice would do, even if they stood alone."""
        self.puts_off_solves = False
        self.solved: dict[int, Array] = {}
        """For each solve, the answer that each row last had, above the arguments that gave it."""
        self.tracing = tracing
        self.visits: dict[tuple[str, int | None], Array] = {}
        """If `tracing`, the rows that came to each rule or table, and that took each case."""
        self.flagged = False
        """NumPy has met a division by zero, an overflow or an invalid operation."""
        self.read: set[str] = set()
        """The names whose values any row has needed."""
        self.deadline = failures.DEADLINE.get()

    def living(self, frame: Frame, mask: Array) -> Array:
        return mask & take(self.alive, frame.rows) if self.alive.ndim else mask

    def drop(
        self, frame: Frame, mask: Array, cause: object | Callable[[int], PerpendError]
    ) -> None:
        """A row keeps its first cause. A function words one for each position in the frame."""
        positions = frame.positions(self.living(frame, mask))
        if not len(positions):
            return
        rows = positions if frame.rows is None else frame.rows[positions]
        if not self.puts_off_solves:
            self.causes = np.empty(self.size, object) if self.causes is None else self.causes
            self.causes[rows] = list(map(cause, positions.tolist())) if callable(cause) else cause
        self.alive = np.broadcast_to(self.alive, self.size).copy()
        self.alive[rows] = False

    def dropped_since(self, alive: Array) -> Indices:
        return np.flatnonzero(alive & ~self.alive) if self.alive is not alive else np.arange(0)

    def revive(self, rows: Indices) -> None:
        if len(rows) and self.alive.ndim:
            alive = self.alive.copy()
            alive[rows] = True
            self.alive = np.True_ if alive.all() else alive  # a scalar spares every later look

    @contextmanager
    def on_trial(self) -> Iterator[None]:
        """Rows that drop out within the block come back at its end."""
        alive, causes, puts_off = self.alive, self.causes, self.puts_off_solves
        self.causes, self.puts_off_solves = None if causes is None else causes.copy(), False
        try:
            yield
        finally:
            self.alive, self.causes, self.puts_off_solves = alive, causes, puts_off

    @contextmanager
    def without_solving(self) -> Iterator[None]:
        """A trial in which a row drops out, for no cause, as soon as it needs a solve."""
        alive, before, self.puts_off_solves = self.alive, self.puts_off_solves, True
        try:
            yield
        finally:
            self.alive, self.puts_off_solves = alive, before

    def visit(self, name: str, frame: Frame, case: int | None = None) -> None:
        if not self.tracing:
            return
        mask = self.visits.setdefault((name, case), np.zeros(self.size, bool))
        mask[slice(None) if frame.rows is None else frame.rows] |= take(self.alive, frame.rows)

    def met(self, name: str, case: int | None = None) -> Array:
        return np.broadcast_to(self.visits.get((name, case), np.False_), self.size)

    def known(self, name: str) -> Array:
        """The rows on which the name has a value."""
        slot = self.slots.get(name)
        return slot.done & slot.applies if slot else np.False_
