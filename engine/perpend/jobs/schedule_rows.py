"""Checks the rows of a schedule on arrays, a block at a time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from perpend.evaluate.goals import Goals, goals_of
from perpend.evaluate.links import Link
from perpend.evaluate.load_cases import LOAD_CASE, combinations_for
from perpend.evaluate.many.check import evaluate_chunk
from perpend.evaluate.many.chunk import Chunk, supplied_by_the_rules
from perpend.evaluate.many.doubts import Layers
from perpend.evaluate.members import NOT_READ
from perpend.faults import Fault, InputError, PerpendError
from perpend.files.given import GivenFile
from perpend.frozen import frozen
from perpend.jobs import columns
from perpend.jobs.blocks import Column, ResultBlock, gathered
from perpend.jobs.members import JobMember, error_text
from perpend.jobs.rules import RuleLibrary
from perpend.packs.model import RuleBook
from perpend.packs.selection import RuleSelection
from perpend.packs.sources import file_name
from perpend.schedules.header.column_units import size_in
from perpend.schedules.header.headings import CASES_CHECKED, Heading, is_numeric
from perpend.schedules.notices import Notices
from perpend.schedules.opening import open_schedules
from perpend.schedules.options import ReadOptions
from perpend.schedules.rows.blocks import Block
from perpend.schedules.rows.inputs import SHARED, STALE_FORMULA, member_of
from perpend.schedules.rows.reading import ROWS_A_BLOCK, read_blocks
from perpend.schedules.rows.unread_words import COLUMN_NOT_READ, rows_with_unread_words
from perpend.schedules.schedule import Schedule

if TYPE_CHECKING:
    from perpend.jobs.file.linking import JobLinker


def schedules_in(
    file: GivenFile, library: RuleLibrary, named: Sequence[RuleSelection], options: ReadOptions
) -> list[Schedule]:
    """Opens a file once for each set of rules. `named` are those of its job, and its own."""
    usual_pack = library.wanted(*named).bare.name
    try:
        schedules = open_schedules(usual_pack, partial(library.book, *named), file, options)
    except InputError:
        library.check_that_all_are_taken()  # the header may be sound under an amendment that failed
        raise
    for schedule in schedules:
        for warning in library.left_out.get(schedule.book, ()):
            schedule.warn_on_every_sheet(warning.name, warning.text.rstrip("."))
    return schedules


@frozen
class ScheduleRows:
    """The members of one schedule file. It has a `Schedule` for each set of rules named."""

    schedules: Sequence[Schedule]
    only: Sequence[str] | None = None
    names_its_rules: bool = False
    """Each row of the results says its pack and calculation, and each error its file."""
    title_block: Mapping[str, str] = field(default_factory=dict)
    default_links: Mapping[RuleBook, Sequence[Link]] = field(default_factory=dict)
    """The formulas behind what a job gives for every row."""
    checked_under: Mapping[RuleBook, RuleBook] = field(default_factory=dict)
    """For the rules that rows were read with, any others that check them. Those may lack inputs."""
    vet: Callable[[ResultBlock], None] = lambda _block: None
    """Raises if a block, once checked, shows the whole job to be at fault."""
    relinked: "Callable[[JobLinker], ScheduleRows] | None" = None
    """Reads the rows again, if they take a value from a member, which other rules may change."""

    def under(
        self, book_for: Callable[[RuleBook], RuleBook], linker: "Callable[[], JobLinker]"
    ) -> "ScheduleRows":
        books = {each.book: book_for(self._book(each)) for each in self.schedules}
        if self.relinked is None:
            return replace(self, checked_under=books)
        return replace(self.relinked(linker()), title_block=self.title_block, checked_under=books)

    def _book(self, schedule: Schedule) -> RuleBook:
        return self.checked_under.get(schedule.book, schedule.book)

    @property
    def books(self) -> list[RuleBook]:
        return list(map(self._book, self.schedules))

    @property
    def notices(self) -> Notices:
        return self.schedules[0].notices

    @property
    def size_estimate(self) -> int:
        return max(1, self.schedules[0].grid.row_estimate - 1)  # less the header

    @cached_property
    def columns(self) -> list[Column]:
        found = (
            column
            for schedule in self.schedules
            for column in (*self._worked_out(schedule), *self._kept(schedule))
        )
        return list(dict.fromkeys(filter(None, found)))

    def _goals(self, book: RuleBook) -> Goals:
        if self.only is None:
            return goals_of(book)
        # A name that no book has is left in, to be refused.
        others = {name for other in self.books for name in other.rules} - book.rules.keys()
        return goals_of(book, [*(name for name in self.only if name not in others), "verdict"])

    def _worked_out(self, schedule: Schedule) -> list[Column]:
        book = self._book(schedule)
        goals = self._goals(book)
        is_gathered = schedule.load_case_column is not None
        return columns.worked_out(
            book,
            goals.results,
            names_its_rules=self.names_its_rules,
            has_load_cases=is_gathered or bool(combinations_for(book, goals)),
            counts_load_cases=is_gathered,
            may_leave_unread=schedule.may_leave_numbers_unread,
        )

    def _kept(self, schedule: Schedule) -> list[Column | None]:
        """Gives a column for each that the schedule keeps. None is for one that is not repeated."""
        as_inputs = {
            h.index: columns.given(h.name, h.unit, is_numeric(each.book, h))
            for each in (*self.schedules, schedule)
            for h in each.kept
            if h.role == "input" and h.index >= 0
        }
        taken = {"id", NOT_READ, *(column.name for column in self._worked_out(schedule))}
        found: list[Column | None] = []
        for h in schedule.kept:
            if h.index in as_inputs:
                found.append(as_inputs[h.index])
            elif h.role == "input":
                found.append(columns.given(h.name, h.unit, is_numeric(schedule.book, h)))
            elif self.names_its_rules and h.text.casefold() in columns.RULE_NAMES:
                found.append(None)
            else:
                is_free = h.text and h.text not in taken
                name = h.text if is_free else f"{h.text} {schedule.grid.letters(h.index)}".strip()
                taken.add(name)
                found.append(Column("other", name, h.text))
        return found

    def ids(self) -> Iterator[tuple[str, int]]:
        """Gives each member's id and first row, without checking it."""
        for schedule in self.schedules:
            for block in read_blocks(schedule):
                yield from (
                    (block.ids[rows[0]], block.numbers[rows[0]]) for rows in block.members()
                )

    def member(self, id_: str) -> JobMember:
        block, at = self._places[id_]
        return block.member_at(at)

    @cached_property
    def _places(self) -> dict[str, tuple[ResultBlock, int]]:
        return {id_: (block, at) for block in self.blocks() for at, id_ in enumerate(block.ids)}

    def blocks(self) -> Iterator[ResultBlock]:
        """Checks the rows. A schedule of one block is kept, since sheets take several passes."""
        count = 0
        for block in self._kept_block or self._checked_afresh():
            count += 1
            if not self._kept_block:
                self.vet(block)
            yield block
        if count == 1:
            self._kept_block[:] = [block]

    @cached_property
    def _kept_block(self) -> list[ResultBlock]:
        return []

    def _checked_afresh(self) -> Iterator[ResultBlock]:
        if len(self.schedules) == 1:
            yield from self._blocks_of(self.schedules[0])
        else:  # the whole file is held, to put its rows back in order
            parts = [block for schedule in self.schedules for block in self._blocks_of(schedule)]
            places = [(block, at) for block in parts for at in range(len(block.ids))]
            yield gathered(sorted(places, key=lambda place: place[0].rows[place[1]] or 0))

    def _blocks_of(self, schedule: Schedule) -> Iterator[ResultBlock]:
        book = self._book(schedule)
        goals = self._goals(book)
        with_units = [h for h in schedule.kept if h.role == "other" and h.unit]
        with_units = [h for h in with_units if not schedule.reader.is_an_input_elsewhere(h.text)]
        runs = max(1, len(combinations_for(book, goals)))
        # The size goes by the rules that read the file, so that blocks match under any others.
        for_each = schedule.book.for_each
        rows_a_block = ROWS_A_BLOCK // (len(for_each.rows) if for_each else 1)
        for whole in read_blocks(schedule, max(1, rows_a_block)):
            inputs = {name: cells for name, cells in whole.columns.items() if name in book.inputs}
            tracing, size = bool(with_units), len(whole.ids)
            shared = whole.shared_by_whole_members()
            layers = Layers(dict.fromkeys(shared, SHARED), shared, wants_warnings=True)
            chunk = evaluate_chunk(book, inputs, size, goals, tracing, whole.load_cases, layers)
            if with_units:
                _warn_of_unread_columns(schedule, chunk, with_units)
            block = whole  # under load cases, each member is shown by the row that governs
            if whole.load_cases and chunk.rows is not None:
                block = whole.of_rows((chunk.rows // runs).tolist())
            yield self._results(schedule, whole, block, chunk)

    def _results(self, schedule: Schedule, whole: Block, block: Block, chunk: Chunk) -> ResultBlock:
        book = chunk.run.book
        faults = {at: self._placed(schedule, e, block, at) for at, e in chunk.errors.items()}
        errors = np.full(chunk.size, None)
        errors[list(faults)] = list(map(error_text, faults.values()))
        members = whole.members() if whole.load_cases or whole.not_read or whole.stale else None
        not_read = list(map(whole.not_read_in, members)) if members and whole.not_read else []
        cells: dict[Column, Any] = {}
        for column in self._worked_out(schedule):
            if column.kind == "result" or column.name in ("verdict", "governing", LOAD_CASE):
                cells[column] = chunk.column(column.name)
            elif column == columns.ERROR:
                cells[column] = errors
            elif column == columns.WARNINGS:
                cells[column] = _warnings(schedule, chunk, whole)
            elif column.name == CASES_CHECKED:
                cells[column] = np.array([len(rows) for rows in members or ()])
            elif column.name == NOT_READ:
                cells[column] = np.array(
                    list(map(columns.in_one_cell, not_read)) or [None] * chunk.size
                )
            else:
                cells[column] = np.full(chunk.size, columns.rules_of(book)[column.name], object)
        kept = zip(self._kept(schedule), block.texts, strict=True)
        verdicts = cells[columns.VERDICT]

        def member_at(at: int) -> JobMember:
            member = member_of(schedule, whole, members[at] if members else range(at, at + 1))
            if self.title_block:
                own = {key: text for key, text in member.entries["sheet"].items() if text}
                member = replace(
                    member, entries={**member.entries, "sheet": {**self.title_block, **own}}
                )
            if links := self.default_links.get(schedule.book):
                taken = (
                    k for k in links if member.entries.get(k.name) == schedule.settings[k.name]
                )
                member = replace(member, links=tuple(taken))
            outcome = verdicts[at], faults.get(at, ()), block.numbers[at]
            as_read = JobMember(block.ids[at], schedule.book, member, *outcome)
            return as_read if book is schedule.book else as_read.under(book, True)

        return ResultBlock(
            block.ids,
            block.numbers,
            [book] * chunk.size,
            {**cells, **{column: texts for column, texts in kept if column}},
            not_read,
            member_at,
            chunk.strips(),
        )

    def _placed(
        self, schedule: Schedule, error: PerpendError, block: Block, position: int
    ) -> tuple[Fault, ...]:
        """Puts the row, and the cell of the input at fault, in front of each fault."""
        number, grid = block.numbers[position], schedule.grid
        row = f"{file_name(grid.name)}, row {number}" if self.names_its_rules else f"row {number}"
        if position in block.bad_rows:
            return (Fault(f"{row}: {block.bad_rows[position]}"),)
        indices = {h.name: h.index for h in schedule.layout.headings if h.role == "input"}
        placed = []
        for fault in error.faults:
            name = next((name for name in fault.inputs if name in indices), None)
            cell = f", column {name} (cell {grid.letters(indices[name])}{number})" if name else ""
            placed.append(replace(fault, cause=f"{row}{cell}: {fault.cause}", place=None))
        return tuple(placed)


def _warn_of_unread_columns(schedule: Schedule, chunk: Chunk, headings: list[Heading]) -> None:
    """Warns of a passed-through column whose unit suits an input that the rules had to supply."""
    book = schedule.book
    for name, how in supplied_by_the_rules(chunk).items():
        for heading in headings:
            if size_in(book, book.inputs[name], heading.unit):
                label = heading.text or schedule.grid.letters(heading.index)
                lead = f"the column `{label}` is not read, though its unit suits an input"
                schedule.notices.item(lead, f"{name} was {how}", "warning")


def _warnings(schedule: Schedule, chunk: Chunk, block: Block) -> list[str | None]:
    """Names the warnings that each member's sheet would carry."""
    rules = chunk.run.book.rules
    raised = {name: chunk.holds(name) for name in chunk.goals.notes if rules[name].warning}
    raised |= chunk.warned
    raised[COLUMN_NOT_READ] = rows_with_unread_words(schedule, block)
    if block.stale:
        stale = [any(block.stale[rows.start : rows.stop]) for rows in block.members()]
        raised[STALE_FORMULA] = np.array(stale)
    raised |= {each.name: np.ones(chunk.size, bool) for each in schedule.warnings}
    raised |= {r.name: np.ones(chunk.size, bool) for r in chunk.run.book.remarks if r.is_a_warning}
    found: list[str | None] = [None] * chunk.size
    for name, members in raised.items():
        for at in np.flatnonzero(members).tolist():
            found[at] = f"{found[at]}, {name}" if found[at] else name
    return found
