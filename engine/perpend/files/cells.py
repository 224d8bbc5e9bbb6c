"""What a cell of a spreadsheet may hold, the text that a person sees in it, and a grid of them."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import field
from typing import Any, NamedTuple, TypeAlias

from perpend.faults import Place
from perpend.files.number_formats import Section
from perpend.frozen import frozen

UNCALCULATED = "#UNCALCULATED"
"""Stands for a formula that no spreadsheet has worked out."""
DAMAGED = "#DAMAGED!"
"""Stands for a cell that the file does not give in a way that can be understood."""
MAY_BE_STALE = (
    "the workbook was not recalculated, so these formulas' saved values may be out of date"
)
_FORMULA = re.compile(r"'*\s*[=+\-@\t\r]")
_NUMBER = re.compile(r"[-+]?[0-9.]+([eE][-+]?[0-9]+)?( [A-Za-z/.0-9]+)?")
ERROR = re.compile(r"#(UNCALCULATED|N/A|NV|[¡¿]?[A-ZÀ-Ý/0]{3,}[!?])|Err:5\d\d")


class MergedText(str):
    """Text that a merged cell lends to the rest of its range."""

    __slots__ = ()


class Formatted(NamedTuple):
    """A number whose format may add digits, words, a unit or a scale."""

    value: float
    section: Section


Cell: TypeAlias = str | float | Formatted
Row: TypeAlias = tuple[int, list[Any]]
"""A row's number as a spreadsheet shows it, and its cells."""


@frozen
class Remark:
    """Text that floats over a sheet. A note on a cell has its row, and its place in the row."""

    where: str
    text: str
    row: int = 0
    index: int | None = None
    is_about_the_members: bool = True
    """False for a sheet's name or a cover sheet, which may state a unit but no member's data."""


@frozen
class Grid:
    """`rows()` may be called again, for another pass. `delimiter` is empty for a workbook."""

    name: str
    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""
    row_estimate: int = 0
    worksheet: str = ""
    other_worksheets: tuple[str, ...] = ()
    guessed_encoding: str = ""
    columns: tuple[int, ...] = ()
    """Where each cell of a row stands in the sheet, if empty columns are left out."""
    marked_rows: Mapping[int, str] = field(default_factory=dict)
    """Those that are hidden or struck out, and which."""
    hidden_columns: frozenset[int] = frozenset()
    remarks: tuple[Remark, ...] = ()
    stale_cells: Mapping[int, frozenset[int]] = field(default_factory=dict)
    """These saved values of formulas may be out of date. A row's number gives their indices."""
    properties: Mapping[str, str] = field(default_factory=dict)
    """These are the workbook's custom document properties."""

    def letters(self, index: int) -> str:
        return column_letters(self.columns[index] if self.columns else index)

    def place(self, row: int, index: int | None = None) -> Place:
        column = -1 if index is None else self.columns[index] if self.columns else index
        return Place(self.name, row, column + 1)


def column_letters(index: int) -> str:
    """0 is A, 26 is AA."""
    leading, last = divmod(index, 26)
    return (column_letters(leading - 1) if leading else "") + chr(ord("A") + last)


def cell_text(cell: Cell, rounded: bool = False) -> str:
    """As it is shown, though with any digits that the format hides unless `rounded`."""
    if isinstance(cell, Formatted):
        return cell.section.shown(cell.value, rounded)
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def amount_text(cell: Cell) -> str:
    """With a decimal point and every digit, then whatever its format puts beside it."""
    return cell.section.amount(cell.value) if isinstance(cell, Formatted) else cell_text(cell)


def said_once(cells: list[Any]) -> list[str]:
    """The texts of a row, in which a merged cell counts as one."""
    texts = [cell_text(cell).strip() for cell in cells]
    return [
        text
        for at, text in enumerate(texts)
        if text and not (at and isinstance(cells[at], MergedText) and texts[at - 1] == text)
    ]


def written_text(value: object) -> str:
    """The text with which a value is written out. True and False are yes and no."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value)


def guarded(text: str) -> str:
    """Puts an apostrophe before text that a spreadsheet would take for a formula."""
    return "'" + text if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and guarded(text[1:]) == text else text
