"""What a cell of a spreadsheet may hold, the text that a person sees in it, and a grid of them."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import field
from typing import Any, NamedTuple, TypeAlias

from perpend.faults import Place
from perpend.files.number_formats import Section
from perpend.frozen import frozen

UNCALCULATED = "#UNCALCULATED"
"""This stands for a formula that no spreadsheet has worked out."""
DAMAGED = "#DAMAGED!"
"""This stands for a cell that the file does not give in a way that can be understood."""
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
    """Text that floats over a worksheet. A note on a cell has its row, and its index in the row."""

    where: str
    text: str
    row: int = 0
    index: int | None = None
    is_about_the_members: bool = True
    """False for a worksheet's name or a cover page, which may state a unit but no member's data."""


@frozen
class Grid:
    """The rows of a CSV file or a worksheet, with what else the file says about them.

    `rows()` may be called again, for another pass. `delimiter` is empty for a workbook.
    """

    name: str
    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""
    row_estimate: int = 0
    worksheet: str = ""
    other_worksheets: tuple[str, ...] = ()
    guessed_encoding: str = ""
    columns: tuple[int, ...] = ()
    """The worksheet's column for each cell of a row, if empty columns are left out."""
    marked_rows: Mapping[int, str] = field(default_factory=dict)
    """The rows that are marked, each as "hidden" or "struck out"."""
    hidden_columns: frozenset[int] = frozenset()
    remarks: tuple[Remark, ...] = ()
    stale_cells: Mapping[int, frozenset[int]] = field(default_factory=dict)
    """For each row, the indices of the formulas whose saved values may be out of date."""
    properties: Mapping[str, str] = field(default_factory=dict)
    """The workbook's custom document properties."""

    def letters(self, index: int) -> str:
        """Returns the column's letters for an index into a row."""
        return column_letters(self.columns[index] if self.columns else index)

    def place(self, row: int, index: int | None = None) -> Place:
        if index is None:
            return Place(self.name, row)
        column = self.columns[index] if self.columns else index
        return Place(self.name, row, column + 1)


def column_letters(index: int) -> str:
    """Returns a column's letters: A for 0, and AA for 26."""
    leading, last = divmod(index, 26)
    return (column_letters(leading - 1) if leading else "") + chr(ord("A") + last)


def cell_text(cell: Cell, rounded: bool = False) -> str:
    """Returns a cell as it is shown, with any digits that its format hides unless `rounded`."""
    if isinstance(cell, Formatted):
        return cell.section.shown(cell.value, rounded)
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def amount_text(cell: Cell) -> str:
    """Returns a cell with a decimal point and every digit, and any unit that its format adds."""
    return cell.section.amount(cell.value) if isinstance(cell, Formatted) else cell_text(cell)


def distinct_texts(cells: list[Any]) -> list[str]:
    """Returns the texts of a row's filled cells, among which a merged cell counts once."""
    texts = [cell_text(cell).strip() for cell in cells]
    return [
        text
        for at, text in enumerate(texts)
        if text and not (at and isinstance(cells[at], MergedText) and texts[at - 1] == text)
    ]


def written_text(value: object) -> str:
    """Returns the text with which a value is written out. True and False are yes and no."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value)


def escape_formula(text: str) -> str:
    """Puts an apostrophe before text that a spreadsheet would take for a formula."""
    return "'" + text if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def unescape_formula(text: str) -> str:
    """Removes the apostrophe that `guarded` put in."""
    return text[1:] if text.startswith("'") and escape_formula(text[1:]) == text else text
