"""Reads the cells of a schedule as plain amounts."""

import re
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from perpend.faults import clipped
from perpend.files.cells import Cell, Row, amount_text, cell_text, unescape_formula
from perpend.language import numbers
from perpend.packs.values import BadValue, is_a_date, is_typed_as_sum
from perpend.schedules.options import ReadOptions

DOUBTFUL = " ?"
"""Ends a cell that could not be read when it is written out, so that it is refused again."""

_DITTO_WORDS = (
    "ditto",
    "ditto.",
    "do",
    "do.",
    "-do-",
    "idem",
    "dito",
    "same",
    "as above",
    "same as above",
)
DITTOS = frozenset(
    [*"\"”“„″〃'’^↑", "''", "’’", ",,", '""', '-"-', '- " -', "DITTO", "AS ABOVE", "As Above"]
    + [spelt for word in _DITTO_WORDS for spelt in (word, word.capitalize())]
)
"""What people write under an id to mean the same again."""
_PLAIN = re.compile(r"[-+0-9.\n]*")
_EITHER_WAY = re.compile(r"(?m)^[-+]?[1-9][0-9]{0,2}\.[0-9]{3}$")


def is_blank(text: str) -> bool:
    """Whether a cell gives nothing: it is empty, a dash or n/a."""
    return not text.strip("-–—−") or text.casefold() in ("n/a", "n.a.", "n/a.")


class Decimals:
    """Decides what `1,250` and `1.250` mean, from the other numbers in the file."""

    def __init__(
        self,
        rows: Callable[[], Iterable[Row]],
        columns: list[int],
        delimiter: str,
        options: ReadOptions,
    ) -> None:
        self.rows, self.columns, self.delimiter, self.advice = (
            rows,
            columns,
            delimiter,
            options.advice,
        )
        self.mark = {"point": ".", "comma": ","}.get(options.decimal or "")

    @cached_property
    def shown(self) -> dict[int, set[str]]:
        """Finds the decimal marks that each column's cells prove. It costs a pass of the file."""
        found: dict[int, set[str]] = {index: set() for index in self.columns}
        for _, cells in self.rows():
            for index, marks in found.items():
                cell = cells[index] if index < len(cells) else ""
                if isinstance(cell, str) and (
                    "," in cell or ("." in cell and "." not in marks) or cell.count(".") > 1
                ):
                    marks.update(numbers.decimal_mark_shown(cell) or "")
        return found

    def of(self, index: int, doubtful: str) -> str | None:
        """Gives a column's decimal mark, for a number that has only the `doubtful` one, or None."""
        if self.mark:
            return self.mark
        own, anywhere = self.shown[index], set().union(*self.shown.values())
        if own:
            return next(iter(own)) if len(own) == 1 else None
        if anywhere == {","} and self.delimiter != ",":
            return ","
        may_group = "," in anywhere or (self.delimiter == ";" and not anywhere)
        return "." if doubtful == "." and not may_group else None

    def plain(self, index: int, name: str, cells: list[Any]) -> list[str | BadValue]:
        """Gives each amount a decimal point and no separators. Other text is left to be refused."""
        distinct = set(cells)
        joined = "\n".join(distinct) if set(map(type, distinct)) == {str} else "not all text"
        if _PLAIN.fullmatch(joined) and (
            not _EITHER_WAY.search(joined) or self.of(index, ".") == "."
        ):
            return cells
        read = {cell: self._one(index, name, cell) for cell in distinct}
        return [read[cell] for cell in cells]

    def _one(self, index: int, name: str, cell: Cell) -> str | BadValue:
        if not isinstance(cell, str):
            return amount_text(cell)
        if is_a_date(cell.strip()):
            return cell.strip()
        if is_typed_as_sum(cell):  # 3/4 and 10-12 are as likely a date or a range as a sum
            return BadValue(f"{name} must be one number, not `{clipped(cell)}`", "Work it out.")
        try:
            parts = numbers.split_amount(cell, lambda mark: self.of(index, mark))
        except numbers.AmbiguousNumber as error:
            remedy = f"Write it without a separator, or {self.advice.decimal}."
            return BadValue(f"{name} is ambiguous: {error.cause}", remedy)
        return " ".join(parts).strip() if parts else cell.strip()


def texts_of(cells: Any, rounded: bool = False) -> list[str]:
    """Gives a column's cells as the text that a person sees in them."""
    if set(map(type, cells)) == {str} and "'" not in "".join(cells):
        return list(map(str.strip, cells))
    return [
        unescape_formula(cell.strip()) if isinstance(cell, str) else cell_text(cell, rounded)
        for cell in cells
    ]
