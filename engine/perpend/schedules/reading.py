"""Reads a schedule in blocks of rows, so that memory does not grow with its length."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

from perpend.evaluate.arrays.frames import Array
from perpend.evaluate.members import SHEET_KEYS, Member, read_inputs, resolve
from perpend.faults import Fault, InputError, Place, listed
from perpend.files.grids import Grid, Row, cell_text, column_letters
from perpend.language.units import Unit
from perpend.packs.model import RuleBook
from perpend.packs.values import BadValue, split, typed_text
from perpend.schedules.cells import DOUBTFUL, Decimals, unguarded
from perpend.schedules.headings import Heading
from perpend.schedules.layout import Layout, as_headings, find_layout, is_numeric, names_in_row

BLOCK = 32_768


@dataclass
class Block:
    numbers: list[int]
    ids: list[str]
    overlong: dict[int, int]
    """The positions of rows with more cells than the header, and how many they have."""
    columns: dict[str, Array] = field(default_factory=dict)
    """The inputs, for the evaluator."""
    texts: list[list[str]] = field(default_factory=list)
    """A list for each of the schedule's `kept` headings, to be written out again."""


@dataclass
class Schedule:
    book: RuleBook
    grid: Grid
    layout: Layout
    settings: dict[str, str]
    decimal: str | None
    notices: dict[str, None] = field(default_factory=dict)
    """What the user should know of how it was read, each once."""

    def notice(self, text: str) -> None:
        self.notices[text] = None

    @property
    def kept(self) -> list[Heading]:
        """Inputs and other columns, then what was set for all rows."""
        own = [heading for heading in self.layout.headings if heading.role in ("input", "other")]
        absent = [name for name in self.settings if all(name != h.name for h in own)]
        return own + [
            Heading(-1, name, "input", name, self.book.inputs[name].unit) for name in absent
        ]

    def rows(self) -> Iterator[Row]:
        for number, cells in self.grid.rows():
            is_comment = str(cells[0]).startswith("# ") and not any(cells[1:])
            if number < self.layout.first_row or cells in self.layout.heading_rows or is_comment:
                continue
            is_all_words = not any(str(cell)[:1].isdigit() for cell in cells)
            if is_all_words and names_in_row(as_headings(self.book, cells)) > 2:
                cause = f"row {number} is a second header, which differs from the first"
                remedy = "Put all the members under one header, or each table in a file of its own."
                raise InputError(Fault(cause, remedy, Place(self.grid.name, number)))
            yield number, cells

    def blocks(self, size: int = BLOCK) -> Iterator[Block]:
        numeric = [h.index for h in self.layout.headings if is_numeric(self.book, h)]
        decimals = Decimals(self.rows, numeric, self.grid.delimiter, self.decimal)
        rows = self.rows()
        while some := list(islice(rows, size)):
            yield self._block(some, decimals)

    def batches(self) -> Iterator[tuple[dict[str, Array], list[str], list[int]]]:
        return ((block.columns, block.ids, block.numbers) for block in self.blocks())

    def _block(self, rows: list[Row], decimals: Decimals) -> Block:
        width = len(self.layout.headings)
        even = (row if len(row) == width else (row + [""] * width)[:width] for _, row in rows)
        cells = list(zip(*even, strict=True))
        numbers = [number for number, _ in rows]
        named = [_texts(cells[h.index]) for h in self.layout.headings if h.role == "id"]
        ids = [
            text or f"row {n}"
            for text, n in zip(named[0] if named else [""] * len(rows), numbers, strict=True)
        ]
        overlong = {
            i: len(row)
            for i, (_, row) in enumerate(rows)
            if any(str(c).strip() for c in row[width:])
        }
        block = Block(numbers, ids, overlong)
        for heading in self.kept:
            typed = list(cells[heading.index]) if heading.index >= 0 else [""] * len(rows)
            read: list[Any] = (
                decimals.plain(heading.index, heading.name, typed)
                if is_numeric(self.book, heading)
                else _texts(typed)
            )
            if heading.role == "input":
                read = self._add_input(block, heading, read, typed)
            else:
                self._mind_swallowed_rows(numbers, read)
            block.texts.append(read)
        return block

    def _mind_swallowed_rows(self, numbers: list[int], texts: list[str]) -> None:
        mark, width = self.grid.delimiter, len(self.layout.headings)
        for number, text in zip(numbers, texts, strict=True):
            if "\n" in text and mark and text.count(mark) >= width - 1:
                cause = f"a cell of row {number} holds what looks like another row"
                remedy = "Look for a quotation mark that is not closed."
                raise InputError(Fault(cause, remedy, Place(self.grid.name, number)))

    def _add_input(
        self, block: Block, heading: Heading, read: list[Any], typed: list[Any]
    ) -> list[str]:
        """Adds the input's column to the block, and returns the cells as they are to be written."""
        if shared := self.settings.get(heading.name):
            if any(read):
                self.notice(f"--set {heading.name} fills only the empty cells of its column")
            read = [cell or shared for cell in read]
        written = [
            c if type(c) is str else cell_text(t) + DOUBTFUL
            for c, t in zip(read, typed, strict=True)
        ]
        if heading.unit != self.book.inputs[heading.name].unit:
            read = [f"{c} {heading.unit}" if type(c) is str and _is_bare(c) else c for c in read]
        block.columns[heading.name] = column = np.fromiter(read, object, len(read))
        for position in block.overlong:  # its cells may all be in the wrong columns
            column[position], written[position] = (
                BadValue("the row has more cells than the header", ""),
                DOUBTFUL.strip(),
            )
        return written

    def member(self, block: Block, position: int) -> Member:
        entries = {name: cells[position] or None for name, cells in block.columns.items()}
        sheet = {
            key: texts[position]
            for heading, texts in zip(self.kept, block.texts, strict=True)
            if heading.role == "other" and (key := resolve(heading.text, SHEET_KEYS))
        }
        return Member({"id": block.ids[position], "sheet": sheet, **entries})


def _is_bare(text: str) -> bool:
    return bool(text) and " " not in text and text[-1].isdigit()


def _texts(cells: Any) -> list[str]:
    return [unguarded(cell.strip()) if type(cell) is str else cell_text(cell) for cell in cells]


def open_schedule(
    book: RuleBook,
    grid: Grid,
    settings: Mapping[str, str] | None = None,
    keep: Collection[str] = (),
    decimal: str | None = None,
) -> Schedule:
    places = {key: (Place(f"--set {key}"),) * 2 for key in settings or {}}
    shared = read_inputs(book, Member(settings or {}, places)).typed
    layout = find_layout(book, grid, shared, keep)
    texts = {name: _with_its_unit(book, name, typed_text(typed)) for name, typed in shared.items()}
    schedule = Schedule(book, grid, layout, texts, decimal)
    if next(schedule.rows(), None) is None:
        raise InputError(
            Fault("the schedule has no rows under its header", "Add a member.", Place(grid.name))
        )
    for role, what in (("other", "not inputs, so passed through"), ("result", "worked out afresh")):
        if found := [h.text or column_letters(h.index) for h in layout.headings if h.role == role]:
            schedule.notice(f"these columns are {what}: {', '.join(found)}")
    if grid.other_sheets:
        others = listed(grid.other_sheets, "or")
        schedule.notice(f"only the sheet {grid.sheet} is read; --sheet reads {others}")
    if grid.guessed_encoding:
        schedule.notice(f"the file is read as {grid.guessed_encoding}; --encoding names another")
    return schedule


def _with_its_unit(book: RuleBook, name: str, text: str) -> str:
    """A setting must not take on the unit in its column's heading."""
    rule = book.inputs[name]
    if not isinstance(rule.type, Unit):
        return text
    digits, unit = split(text, name)
    return f"{digits} {unit or rule.unit}".strip()
