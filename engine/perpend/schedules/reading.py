"""Reads a schedule in blocks of rows, so that memory does not grow with its length."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import Any

import numpy as np

from perpend.evaluate.arrays.frames import Array
from perpend.evaluate.members import SHEET_KEYS, Member, read_inputs, resolve, typed_text
from perpend.faults import Fault, InputError, Place, listed
from perpend.files.grids import Grid, Row, cell_text
from perpend.language import units
from perpend.language.units import Unit
from perpend.packs.model import RuleBook
from perpend.packs.values import BadValue, split
from perpend.schedules.cells import DOUBTFUL, Decimals, unguarded
from perpend.schedules.headings import Heading, checked, read_heading

BLOCK = 32_768
_ROWS_SEARCHED_FOR_HEADER = 100


@dataclass
class Block:
    numbers: list[int]
    ids: list[str]
    columns: dict[str, Array] = field(default_factory=dict)
    """The inputs, for the evaluator."""
    texts: list[list[str]] = field(default_factory=list)
    """A list for each of the schedule's `kept` headings, to be written out again."""


@dataclass
class Schedule:
    book: RuleBook
    grid: Grid
    header: list[Any]
    first_row: int
    headings: list[Heading]
    settings: dict[str, str]
    decimal: str | None
    notices: list[str]

    @property
    def kept(self) -> list[Heading]:
        """Inputs and other columns, then what was set for all rows."""
        own = [heading for heading in self.headings if heading.role in ("input", "other")]
        absent = [name for name in self.settings if all(name != h.name for h in own)]
        return own + [
            Heading(-1, name, "input", name, self.book.inputs[name].unit) for name in absent
        ]

    def rows(self) -> Iterator[Row]:
        for number, cells in self.grid.rows():
            is_comment = str(cells[0]).startswith("# ") and not any(cells[1:])
            if number >= self.first_row and cells != self.header and not is_comment:
                yield number, cells

    def blocks(self, size: int = BLOCK) -> Iterator[Block]:
        numeric = [h.index for h in self.headings if self.is_numeric(h)]
        decimals = Decimals(self.rows, numeric, self.grid.delimiter, self.decimal)
        rows = self.rows()
        while some := list(islice(rows, size)):
            yield self._block(some, decimals)

    def is_numeric(self, heading: Heading) -> bool:
        return heading.role == "input" and isinstance(self.book.inputs[heading.name].type, Unit)

    def _block(self, rows: list[Row], decimals: Decimals) -> Block:
        width = len(self.headings)
        cells = list(
            zip(
                *((row + [""] * width)[:width] if len(row) != width else row for _, row in rows),
                strict=True,
            )
        )
        overlong = {
            i: row
            for i, (_, row) in enumerate(rows)
            if len(row) > width and any(str(c).strip() for c in row[width:])
        }
        numbers = [number for number, _ in rows]
        named = [_texts(cells[h.index]) for h in self.headings if h.role == "id"]
        ids = named[0] if named else [""] * len(rows)
        block = Block(
            numbers, [text or f"row {number}" for text, number in zip(ids, numbers, strict=True)]
        )
        for heading in self.kept:
            typed = list(cells[heading.index]) if heading.index >= 0 else [""] * len(rows)
            read: list[Any] = (
                decimals.plain(heading.index, heading.name, typed)
                if self.is_numeric(heading)
                else _texts(typed)
            )
            if heading.role == "input":
                read = self._input(block, heading, read, overlong)
                overlong = {}
            block.texts.append(
                [
                    cell if type(cell) is str else cell_text(was) + DOUBTFUL
                    for cell, was in zip(read, typed, strict=True)
                ]
            )
        return block

    def _input(
        self, block: Block, heading: Heading, read: list[Any], overlong: dict[int, list[Any]]
    ) -> list[Any]:
        """Adds the input's column to the block, and returns the cells as they are to be written."""
        if shared := self.settings.get(heading.name):
            if heading.index >= 0 and any(read):
                notice = f"--set {heading.name} fills only the empty cells of its column"
                self.notices += [notice] * (notice not in self.notices)
            read = [cell or shared for cell in read]
        for position, row in overlong.items():
            cause = f"the row has {len(row)} cells, but the header has {len(self.headings)}"
            read[position] = BadValue(cause, "Put quotes round any cell that holds the separator.")
        amounts = read
        if heading.unit != self.book.inputs[heading.name].unit:
            amounts = [f"{c} {heading.unit}" if type(c) is str and _is_bare(c) else c for c in read]
        block.columns[heading.name] = np.fromiter(amounts, object, len(amounts))
        return read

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


def _is_unit_row(book: RuleBook, headings: list[Heading], cells: list[str]) -> bool:
    """Words where numbers should be. If they are not units, that must be said, not passed over."""
    numeric = [
        h.index
        for h in headings
        if h.role == "input" and isinstance(book.inputs[h.name].type, Unit)
    ]
    words = [
        word for index in numeric if index < len(cells) and (word := cells[index].strip("()[] "))
    ]
    if any(word.lstrip("+-−.,")[:1].isdigit() or word.startswith("#") for word in words):
        return False
    return len(words) > 1 or any(units.parse_unit(word) for word in words)


def first_with_a_header(book: RuleBook, grid: Grid, open_sheet: Callable[[str], Grid]) -> Grid:
    """Passes over cover sheets, on which no row names two inputs."""
    for sheet in chain([grid], map(open_sheet, grid.other_sheets)):
        if grid.other_sheets and max(map(_score, _read_top(book, sheet)[1]), default=0) > 1:
            later = (
                grid.other_sheets[grid.other_sheets.index(sheet.sheet) + 1 :]
                if sheet is not grid
                else grid.other_sheets
            )
            return replace(sheet, other_sheets=later)
    return grid


def _read_top(
    book: RuleBook, grid: Grid
) -> tuple[list[tuple[int, list[Any], list[str]]], list[list[Heading]]]:
    """The first rows with their numbers and texts, and each read as if it were the header."""
    top = [
        (number, cells, list(map(cell_text, cells)))
        for number, cells in islice(grid.rows(), _ROWS_SEARCHED_FOR_HEADER)
    ]
    return top, [
        [read_heading(book, i, unguarded(text)) for i, text in enumerate(texts)]
        for _, _, texts in top
    ]


def _score(headings: list[Heading]) -> int:
    return len({heading.name for heading in headings if heading.role in ("input", "id")})


def open_schedule(
    book: RuleBook,
    grid: Grid,
    settings: Mapping[str, str] | None = None,
    keep: Collection[str] = (),
    decimal: str | None = None,
) -> Schedule:
    places = {key: (Place(f"--set {key}"),) * 2 for key in settings or {}}
    shared = read_inputs(book, Member(settings or {}, places))
    top, readings = _read_top(book, grid)
    scores = list(map(_score, readings))
    if not any(scores):
        cause = "no row names the pack's inputs" if top else "the schedule is empty"
        remedy = "Head each column with an input's name; `perpend new schedule` makes a starter."
        raise InputError(Fault(cause, remedy, Place(grid.name)))
    at = scores.index(max(scores))
    number, header, _ = top[at]
    headings = readings[at]
    while (
        grid.delimiter
        and not headings[-1].text
        and not any(any(texts[len(headings) - 1 :]) for _, _, texts in top)
    ):
        headings.pop()
    unit_row = (
        top[at + 1][2] if top[at + 1 :] and _is_unit_row(book, headings, top[at + 1][2]) else []
    )
    headings = checked(book, headings, unit_row, shared.typed, keep, Place(grid.name, number))
    notices = []
    if results := [heading.text for heading in headings if heading.role == "result"]:
        notices.append(f"results from an earlier run are worked out afresh: {listed(results)}")
    if grid.other_sheets:
        notices.append(
            f"only the sheet {grid.sheet} is read; --sheet reads {listed(grid.other_sheets, 'or')}"
        )
    texts = {
        name: _with_its_unit(book, name, typed_text(typed)) for name, typed in shared.typed.items()
    }
    first_row = (top[at + 1][0] if unit_row else number) + 1
    schedule = Schedule(book, grid, header, first_row, headings, texts, decimal, notices)
    if next(schedule.rows(), None) is None:
        raise InputError(
            Fault(
                "the schedule has no rows under its header",
                "Add a member.",
                Place(grid.name, number),
            )
        )
    return schedule


def _with_its_unit(book: RuleBook, name: str, text: str) -> str:
    """A setting must not take on the unit in its column's heading."""
    rule = book.inputs[name]
    if not isinstance(rule.type, Unit):
        return text
    digits, unit = split(text, name)
    return f"{digits} {unit or rule.unit}".strip()
