"""What a cell of a spreadsheet may hold, and the text that a person sees in it."""

import re
from typing import Any, NamedTuple, TypeAlias

from perpend.files.number_formats import Section

UNCALCULATED = "#UNCALCULATED"
"""Stands for a formula that no spreadsheet has worked out."""
ERROR = re.compile(r"#(UNCALCULATED|N/A|NV|[¡¿]?[A-ZÀ-Ý/0]{3,}[!?])|Err:5\d\d")


class Spread(str):
    """Text that a merged cell lends to the rest of its range."""

    __slots__ = ()


class Formatted(NamedTuple):
    """A number whose format may add digits, words, a unit or a scale."""

    value: float
    section: Section


Cell: TypeAlias = str | float | Formatted
Row: TypeAlias = tuple[int, list[Any]]
"""A row's number as a spreadsheet shows it, and its cells."""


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
        if text and not (at and isinstance(cells[at], Spread) and texts[at - 1] == text)
    ]
