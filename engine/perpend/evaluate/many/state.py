"""What an array evaluation knows so far: values, and which rows have dropped out, and why.

Where the evaluator of one member raises an exception, this one *drops* the row: it clears the row
in the `alive` mask, notes the cause, and carries on with the others. Arrays still hold something
on a dropped row, but it means nothing. So a value counts only where three masks all hold: the row
is `alive`, the name is `done` there, and it `applies` there.

Masks are replaced and never changed in place, so that an earlier one can be kept and put back.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.many.frames import (
    ALL_ROWS,
    NO_ROWS,
    Array,
    Frame,
    Indices,
    Mask,
    take,
    vocabulary_of,
)
from perpend.evaluate.many.load_cases import LoadCaseRows
from perpend.faults import PerpendError
from perpend.packs.model import Rule, RuleBook

STOPPED = "stopped"
"""The cause of a row that dropped out because a check that stops the value has failed."""
ASKED = -1
"""Stands for a case in `visits`, where a rule asked whether an input is given."""

_Result = TypeVar("_Result")


@dataclass(slots=True)
class Slot:
    """A name's values over the whole chunk."""

    values: Array
    done: Mask
    """The rows on which it has been given or derived."""
    applies: Mask
    """The rows on which it has a value, among those that are done."""


@dataclass(slots=True)
class Faults:
    """Rows of the chunk that could not have a value, and the cause for each."""

    mask: Mask
    causes: Array


class ArrayState(ABC):
    """All of an `ArrayRun` that compiled formulas and searches use."""

    def __init__(
        self,
        book: RuleBook,
        size: int,
        given: dict[str, tuple[Array, Mask]],
        tracing: bool = False,
        load_cases: LoadCaseRows | None = None,
    ) -> None:
        self.book, self.size = book, size
        self.vocabulary = vocabulary_of(book)
        self.given = {name: mask for name, (_, mask) in given.items()}
        self.slots = {name: Slot(values, mask, ALL_ROWS) for name, (values, mask) in given.items()}
        self.alive: Mask = ALL_ROWS
        self.causes: Any = None
        """For each row that has dropped out: its error, the input that it lacks, or STOPPED."""
        self.failed: dict[str, Faults] = {}
        """Where each name could not be derived, so that a revived row does not try it again."""
        self.failed_arguments: dict[tuple[str, int], Faults] = {}
        """For the calls under way, by rule and position: where an argument has no value."""
        self.load_cases = load_cases
        self.no_row_passes = np.zeros(size if load_cases else 0, bool)
        """The load cases for which no row of a choice would do, even if they stood alone."""
        self.puts_off_solves = False
        self.solved: dict[int, Array] = {}
        """For each solve by its id: each row's last answer, above the arguments that gave it."""
        self.aggregates: dict[int, tuple[Array, Mask]] = {}
        """For each self-contained sum or its like, by its id: its values, and where it is done."""
        self.tracing = tracing
        self.visits: dict[tuple[str, int | None], Mask] = {}
        """If `tracing`, the rows that came to each rule or table, and that took each case."""
        self.had_float_error = False
        """Whether NumPy has met a division by zero, an overflow or an invalid operation."""
        self.read: set[str] = set()
        """The names whose values any row has needed."""
        self.deadline = failures.DEADLINE.get()
        self.depth = 0

    @abstractmethod
    def derive(self, name: str, frame: Frame) -> Slot:
        """Makes sure that the name is done on the frame's living rows, and returns its slot."""

    @abstractmethod
    def decide(self, rule: Rule, frame: Frame) -> tuple[Array, Mask]:
        """Returns a rule's values on the frame, and where it applies."""

    @abstractmethod
    def without_deep_recursion(self, work: Callable[..., _Result], *args: Any) -> _Result:
        """Does the work however long the chain of rules under it, without a deep stack."""

    def living(self, frame: Frame, mask: Mask) -> Mask:
        """Returns a mask over the frame, less the rows that have dropped out."""
        return mask & take(self.alive, frame.rows) if self.alive.ndim else mask

    def scatter(self, old: Array, rows: Indices, new: Array) -> Array:
        """Returns a copy of an array over the chunk, with new values on some rows.

        It never writes in place, since the old array may be the caller's, or another name's.
        """
        if not old.ndim and not new.ndim and old == new:
            return old
        merged = old.copy() if old.ndim else np.full(self.size, old)
        merged[rows] = new
        return merged

    def drop(self, frame: Frame, mask: Mask, cause: object | Callable[[int], PerpendError]) -> None:
        """Drops the frame's rows where the mask holds. One that is already out keeps its cause.

        If `cause` is a function, it words an error for each position in the frame.
        """
        positions = frame.positions(self.living(frame, mask))
        if not len(positions):
            return
        rows = positions if frame.rows is None else frame.rows[positions]
        if not self.puts_off_solves:
            self.causes = np.empty(self.size, object) if self.causes is None else self.causes
            self.causes[rows] = list(map(cause, positions.tolist())) if callable(cause) else cause
        self.alive = np.broadcast_to(self.alive, self.size).copy()
        self.alive[rows] = False

    def dropped_since(self, alive: Mask) -> Indices:
        """Returns the rows that have dropped out since `alive` was the mask of living rows."""
        return np.flatnonzero(alive & ~self.alive) if self.alive is not alive else np.arange(0)

    def faults_of(self, rows: Indices, earlier: Faults | None = None) -> Faults:
        """Notes why these rows dropped out, together with any earlier faults."""
        faults = earlier or Faults(np.zeros(self.size, bool), np.empty(self.size, object))
        faults.mask[rows], faults.causes[rows] = True, self.causes[rows]
        return faults

    def drop_again(self, frame: Frame, faults: Faults) -> None:
        """Drops the frame's rows that have these faults, each with its own cause."""
        rows = frame.chunk_rows
        self.drop(frame, faults.mask.take(rows), lambda position: faults.causes[rows[position]])

    def revive_from_argument(self, frame: Frame, alive: Mask) -> Faults | None:
        """Brings back the rows that an argument dropped, and returns their faults.

        They drop out again only if the rule reads the argument. A row that a check stopped stays
        out. So does any while solves are put off, since it is judged again afterwards.
        """
        if self.puts_off_solves or not len(rows := self.dropped_since(alive)):
            return None
        faults = self.faults_of(rows := rows[self.causes[rows] != STOPPED])
        self.revive(rows)
        frame.forget()  # What it remembers means nothing on those rows.
        return faults

    def revive(self, rows: Indices) -> None:
        if len(rows) and self.alive.ndim:
            alive = self.alive.copy()
            alive[rows] = True
            self.alive = ALL_ROWS if alive.all() else alive  # a scalar spares every later look

    @contextmanager
    def on_trial(self) -> Iterator[None]:
        """Brings back, at the end of the block, any rows that dropped out within it."""
        alive, causes, puts_off = self.alive, self.causes, self.puts_off_solves
        self.causes, self.puts_off_solves = None if causes is None else causes.copy(), False
        try:
            yield
        finally:
            self.alive, self.causes, self.puts_off_solves = alive, causes, puts_off

    @contextmanager
    def without_solving(self) -> Iterator[None]:
        """Runs a trial in which a row drops out, with no cause, as soon as it needs a solve."""
        alive, before, self.puts_off_solves = self.alive, self.puts_off_solves, True
        try:
            yield
        finally:
            self.alive, self.puts_off_solves = alive, before

    @contextmanager
    def across_load_cases(self, frame: Frame) -> Iterator[tuple[Frame, Indices]]:
        """Widens a frame to every load case of its members, all alive and on trial.

        It yields the wide frame, and the positions in it of the first frame's own rows.
        """
        own = frame.chunk_rows
        rows = self.load_cases.with_siblings(own) if self.load_cases else own
        places = np.searchsorted(rows, own) if self.load_cases else np.arange(len(own))
        depth, self.depth = self.depth, 0  # unwinding past the trial would lose the revived rows
        try:
            with self.on_trial():
                self.revive(rows)
                yield Frame(rows, len(rows)), places
        finally:
            self.depth = depth

    def greatest_in_member(self, values: Array, wide: Frame) -> Array:
        """Returns, for each row, the greatest value that any load case of its member has."""
        if not self.load_cases:
            return values
        members, found = self.load_cases.member_of[wide.rows], np.zeros(self.size, values.dtype)
        np.maximum.at(found, members, values)
        return found[members]

    def visit(self, name: str, frame: Frame, case: int | None = None) -> None:
        """Notes, if tracing, that the frame's living rows came to a name or took a case of it."""
        if not self.tracing:
            return
        mask = self.visits.setdefault((name, case), np.zeros(self.size, bool))
        mask[slice(None) if frame.rows is None else frame.rows] |= take(self.alive, frame.rows)

    def met(self, name: str, case: int | None = None) -> Mask:
        """Returns the rows that `visit` noted for a name, or for a case of it."""
        return np.broadcast_to(self.visits.get((name, case), NO_ROWS), self.size)

    def known(self, name: str) -> Mask:
        """Returns the rows on which the name has a value."""
        slot = self.slots.get(name)
        return slot.done & slot.applies if slot else NO_ROWS
