"""Checks a schedule block by block."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from perpend.evaluate import totals
from perpend.evaluate.goals import Goals
from perpend.evaluate.load_cases import LOAD_CASE, combinations_for
from perpend.evaluate.many.check import evaluate_chunk
from perpend.evaluate.many.chunk import Chunk, supplied_by_the_rules
from perpend.evaluate.many.frames import Array
from perpend.evaluate.members import NOT_READ
from perpend.faults import Fault, PerpendError, listed, one_line
from perpend.frozen import frozen
from perpend.schedules.header.column_units import size_in
from perpend.schedules.header.headings import (
    CASES_CHECKED,
    WARNINGS,
    Heading,
    result_heading,
    with_bracket,
)
from perpend.schedules.rows.blocks import Block
from perpend.schedules.schedule import BLOCK, STALE_FORMULA, Schedule

FIRST_ERRORS = 20
WORST_FIRST = ("error", "fail", "pass", None)


@frozen
class CheckedBlock:
    """One block's results, by name. None stands for no value."""

    block: Block
    """A row for each member: under load cases, the one that governs."""
    arrays: dict[str, Array]
    """Numbers have NaN where there is none."""
    whole: Block
    not_read: list[dict[str, str]]
    """For each member, its numbers that no input took. It is empty if no member has any."""

    @cached_property
    def values(self) -> dict[str, list[Any]]:
        return {name: _listed(array) for name, array in self.arrays.items()}

    def columns(self, listed: bool = True) -> list[Any]:
        """Cells under `ScheduleCheck.headings`."""
        results = self.values if listed else self.arrays
        return [self.block.ids, *results.values(), *self.block.texts]

    def rows(self) -> Iterator[tuple[Any, ...]]:
        return zip(*self.columns(), strict=True)


@dataclass
class ScheduleCheck:
    schedule: Schedule
    goals: Goals
    counts: Counter[str] = field(default_factory=Counter)
    warned: Counter[str] = field(default_factory=Counter)
    unread: Counter[str] = field(default_factory=Counter)
    """By heading, how many members have a number there that was not read."""
    first_errors: list[str] = field(default_factory=list)
    strips: set[bool] = field(default_factory=set)
    """Whether the members so far are strips: some, all or none."""

    def unit_of(self, name: str) -> str:
        book = self.schedule.book
        unit, strip = getattr(book.rules.get(name), "unit", ""), book.strip
        if not strip or name not in strip.names:
            return unit
        return " or ".join(unit + f"/{strip.per}" * kind for kind in sorted(self.strips or {False}))

    @property
    def names(self) -> list[str]:
        book = self.schedule.book
        has_cases = self.schedule.cases_at is not None or combinations_for(book, self.goals)
        case = [LOAD_CASE] if has_cases and LOAD_CASE not in book.rules else []
        count = [CASES_CHECKED] * (self.schedule.cases_at is not None)
        may_be_unread = self.schedule.may_leave_numbers_unread
        unread = [NOT_READ] if may_be_unread and NOT_READ not in book.rules else []
        return [
            "verdict",
            "governing",
            *case,
            *self.goals.results,
            *count,
            WARNINGS,
            "error",
            *unread,
        ]

    @property
    def headings(self) -> list[str]:
        book = self.schedule.book
        results = [result_heading(book, n) if n in self.goals.results else n for n in self.names]
        kept = [
            with_bracket(h.name, h.unit) if h.role == "input" else h.text
            for h in self.schedule.kept
        ]
        return ["id", *results, *kept]

    def blocks(self, rows_a_block: int = BLOCK) -> Iterator[CheckedBlock]:
        book = self.schedule.book
        doubtful = [h for h in self.schedule.kept if h.role == "other" and h.unit]
        runs = max(1, len(combinations_for(book, self.goals)))
        for whole in self.schedule.blocks(max(1, rows_a_block // runs)):
            size = len(whole.ids)
            chunk = evaluate_chunk(
                book, whole.columns, size, self.goals, bool(doubtful), whole.load_cases
            )
            self.warn_of_unread_columns(chunk, doubtful)
            self.strips |= chunk.strips()
            block = (
                whole.of_rows((chunk.rows // runs).tolist())
                if whole.load_cases and chunk.rows is not None
                else whole
            )
            errors = np.full(chunk.size, None)
            for position, error in chunk.errors.items():
                errors[position] = self.located(error, block, position)
            self.first_errors += filter(None, errors.tolist())
            del self.first_errors[FIRST_ERRORS:]
            not_read = self.not_read_by_member(whole)
            own = {WARNINGS: self.warnings(chunk, whole), "error": errors}
            if whole.load_cases:
                own[CASES_CHECKED] = np.array([len(rows) for rows in whole.members()])
            if NOT_READ not in book.rules:
                own[NOT_READ] = np.array(
                    [_in_one_cell(each) for each in not_read] or [None] * chunk.size, object
                )
            arrays = {name: own[name] if name in own else chunk.column(name) for name in self.names}
            self.counts.update(arrays["verdict"].tolist())
            yield CheckedBlock(block, arrays, whole, not_read)

    def not_read_by_member(self, block: Block) -> list[dict[str, str]]:
        found = list(map(block.not_read_in, block.members())) if block.not_read else []
        self.unread.update(heading for own in found for heading in own)
        return found

    def warn_of_unread_columns(self, chunk: Chunk, passed_through: list[Heading]) -> None:
        book = self.schedule.book
        for name, how in supplied_by_the_rules(chunk).items() if passed_through else ():
            for heading in passed_through:
                if size_in(book, book.inputs[name], heading.unit):
                    label = heading.text or self.schedule.grid.letters(heading.index)
                    lead = f"the column `{label}` is not read, though its unit suits an input"
                    self.schedule.notices.item(lead, f"{name} was {how}", "warning")

    def warnings(self, chunk: Chunk, block: Block) -> Array:
        """The names of the warning notes that each member's sheet would carry."""
        book = chunk.run.book
        raised: dict[str, Array | list[bool]]
        raised = {name: chunk.holds(name) for name in self.goals.notes if book.rules[name].warning}
        raised[totals.WARNING_NAME] = chunk.may_have_totals
        if block.stale:
            raised[STALE_FORMULA] = [any(block.stale[r.start : r.stop]) for r in block.members()]
        raised |= {each.name: np.ones(chunk.size) for each in self.schedule.warnings}
        found = np.full(chunk.size, None)
        for name, members in raised.items():
            for row in np.flatnonzero(members).tolist():
                found[row] = f"{found[row]}, {name}" if found[row] else name
                self.warned[name] += 1
        return found

    def warnings_in_words(self) -> Iterator[str]:
        """Words each warning once. The schedule's notices have those about how it was read."""
        book = self.schedule.book
        texts = {rule.name: rule.text.fill(str) for rule in book.of_kind("note")}
        if book.strip:
            texts[totals.WARNING_NAME] = totals.warning_for_many(book.strip)
        for name, count in self.warned.items():
            if name in texts:
                yield f"{name} ({_rows(count)}): {texts[name]}"
        if self.unread:
            yield f"{NOT_READ}: these hold numbers that are in no check: {self.unread_in_words()}."

    def unread_in_words(self) -> str:
        return listed(f"“{heading}” ({_rows(count)})" for heading, count in self.unread.items())

    def located(self, error: PerpendError, block: Block, position: int) -> str:
        row, headings = block.numbers[position], self.schedule.layout.headings
        if position in block.bad_rows:
            return f"row {row}: {block.bad_rows[position]}"
        columns = {h.name: h.index for h in headings if h.role == "input"}

        def place(fault: Fault) -> str:
            name = next((name for name in fault.inputs if name in columns), None)
            if name is None:
                return f"row {row}"
            letters = self.schedule.grid.letters(columns[name])
            return f"row {row}, column {name} (cell {letters}{row})"

        return " ".join(f"{place(fault)}: {one_line([fault])}" for fault in error.faults)


def _rows(count: int) -> str:
    return f"{count:,} row" if count == 1 else f"{count:,} rows"


def _in_one_cell(not_read: dict[str, str]) -> str | None:
    return "; ".join(f"{heading}: {text}" for heading, text in not_read.items()) or None


def _listed(values: Any) -> list[Any]:
    if values.dtype != float:
        return list(values.tolist())
    cells, known = np.empty(len(values), object), np.flatnonzero(values == values)
    cells[known] = values[known]
    return list(cells.tolist())
