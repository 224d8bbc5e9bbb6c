"""Finds a schedule's header among its titles, and the units above or below it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Any

from perpend.faults import Fault, InputError, Place
from perpend.files.grids import Grid, cell_text
from perpend.language import units
from perpend.language.units import Unit
from perpend.packs.model import RuleBook
from perpend.packs.values import YES_OR_NO, fold_word
from perpend.schedules.cells import unguarded
from perpend.schedules.headings import Heading, checked, read_headings

_ROWS_SEARCHED = 100


@dataclass(frozen=True)
class Layout:
    headings: list[Heading]
    heading_rows: list[list[Any]]
    """As they stand in the file, so that they are known when they are repeated lower down."""
    first_row: int


@dataclass(frozen=True)
class _TopRow:
    number: int
    cells: list[Any]
    headings: list[Heading]
    """The row read as if it were the header."""

    def text(self, index: int) -> str:
        return self.headings[index].text if index < len(self.headings) else ""


def as_headings(book: RuleBook, cells: Sequence[Any]) -> list[Heading]:
    return read_headings(book, (unguarded(cell_text(cell)) for cell in cells))


def names_in_row(headings: list[Heading]) -> int:
    return len({heading.name for heading in headings if heading.role in ("input", "id")})


def is_numeric(book: RuleBook, heading: Heading) -> bool:
    return heading.role == "input" and isinstance(book.inputs[heading.name].type, Unit)


def _starts_as_a_number(text: str) -> bool:
    return text.lstrip("+-−.,")[:1].isdigit()


def _top(book: RuleBook, grid: Grid) -> list[_TopRow]:
    rows = islice(grid.rows(), _ROWS_SEARCHED)
    return [_TopRow(number, cells, as_headings(book, cells)) for number, cells in rows]


def first_with_a_header(book: RuleBook, grid: Grid, open_sheet: Callable[[str], Grid]) -> Grid:
    """Passes over cover sheets, on which no row names two inputs."""
    others = grid.other_sheets
    for passed, sheet in enumerate(chain([grid], map(open_sheet, others)) if others else ()):
        if any(names_in_row(row.headings) > 1 for row in _top(book, sheet)):
            return replace(sheet, other_sheets=others[passed:])
    return grid


def _unit_words(book: RuleBook, headings: list[Heading], row: _TopRow) -> list[str]:
    """The row's text under each numeric input, or nothing if it holds any of a member's data."""
    texts = {h.index: row.text(h.index) for h in headings if row.text(h.index) != h.text}
    words: list[str] = []
    for index, text in texts.items():
        rule = book.inputs.get(headings[index].name)
        if is_numeric(book, headings[index]):
            if _starts_as_a_number(text) or text.startswith("#"):
                return []
            words += filter(None, [text.strip("()[] ")])
        elif rule and (fold_word(text) in rule.spellings or text.casefold() in YES_OR_NO):
            return []
    return words


def _is_unit(word: str) -> bool:
    return units.parse_unit(units.in_usual_case(word)) is not None


def _refuse_values_above(book: RuleBook, name: str, titles: list[_TopRow]) -> None:
    for row in titles:
        for heading in row.headings:
            if is_numeric(book, heading) and _starts_as_a_number(row.text(heading.index + 1)):
                cause = (
                    f"row {row.number} gives {heading.name} above the header, where it is not read"
                )
                remedy = f"Give it a column, or pass --set {heading.name}=VALUE."
                raise InputError(Fault(cause, remedy, Place(name, row.number)))


def find_layout(
    book: RuleBook, grid: Grid, supplied: Collection[str], keep: Collection[str]
) -> Layout:
    top = _top(book, grid)
    scores = [names_in_row(row.headings) for row in top]
    if not any(scores):
        cause = "no row names the pack's inputs" if top else "the schedule is empty"
        remedy = "Head each column with an input's name; `perpend new schedule` makes a starter."
        raise InputError(Fault(cause, remedy, Place(grid.name)))
    # The first header, not the fullest, so that a table above another is never taken for titles.
    wordy = [not any(_starts_as_a_number(h.text) for h in row.headings) for row in top]
    at = next(
        i for i, score in enumerate(scores) if score == max(scores) or (score > 2 and wordy[i])
    )
    header = last = top[at]
    _refuse_values_above(book, grid.name, top[:at])
    headings = list(header.headings)
    while not headings[-1].text and not any(
        row.text(i) for row in top for i in range(len(headings) - 1, len(row.headings))
    ):
        headings.pop()

    unit_row = None
    if at:
        above = top[at - 1]
        upper = {h.index: h for h in above.headings if h.role == "input"}
        headings = [h if h.text else upper.get(h.index, h) for h in headings]
        words = _unit_words(book, headings, above)
        if any(map(_is_unit, words)) and all(_is_unit(word) or word == "-" for word in words):
            unit_row = above
    if top[at + 1 :]:
        # Words where numbers should be are units. If they are not known, that must be said.
        words, below = _unit_words(book, headings, top[at + 1]), top[at + 1]
        unnamed = not any(
            h.role == "id" and below.text(h.index) not in ("", h.text) for h in headings
        )
        if any(map(_is_unit, words)) or (len(words) > 1 and unnamed):
            unit_row = last = below
    unit_texts = (
        [t if (t := unit_row.text(h.index)) != h.text else "" for h in headings] if unit_row else []
    )
    margin = min(h.index for row in top[at:] for h in row.headings if h.text)
    headings = [h if h.text or h.index >= margin else replace(h, role="margin") for h in headings]
    headings = checked(book, headings, unit_texts, supplied, keep, Place(grid.name, header.number))
    return Layout(headings, [header.cells, last.cells], last.number + 1)
