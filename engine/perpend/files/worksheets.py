"""One pass over a worksheet's XML, keeping only the cells that hold something.

An empty cell takes its input's default, so nothing else may pass for one: not an error, nor a
formula that was never worked out, nor the rest of a merged range.
"""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import IO
from xml.parsers import expat

from perpend.files.cells import UNCALCULATED, Cell, Formatted, Spread
from perpend.files.number_formats import Section, date_text, section_for
from perpend.frozen import frozen

PARTLY_STRUCK = " (struck out)"
CONDITIONAL = "a conditional format"

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_ESCAPED = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?(\d+)")

Area = tuple[int, int, int, int]
"""The first row, first column, last row and last column. Rows count from 1, and columns from 0."""


@frozen
class Style:
    sections: tuple[Section, ...] = ()
    for_text: Section | None = None
    is_struck: bool = False
    centres_across: bool = False


@frozen
class Context:
    """What a workbook's sheets have in common."""

    strings: Sequence[str]
    styles: dict[str, Style]
    from_1904: bool
    wants_recalculation: bool


class _Enough(Exception):
    pass


def is_on(text: str | None) -> bool:
    return text in ("1", "true")


@cache
def _column(letters: str) -> int:
    return (_column(letters[:-1]) + 1 if letters[1:] else 0) * 26 + ord(letters[-1]) - ord("A")


def area_of(reference: str) -> Area:
    (left, top), *_, (right, bottom) = _REFERENCE.findall(reference.upper()) * 2
    return int(top), _column(left), int(bottom), _column(right)


class _Reader:
    """Gathers text as it shows: a raised 2 is ², and a run that is struck out says so."""

    def __init__(self) -> None:
        self.parts: list[str] = []
        self.keeping = self.raised = self.struck = self.phonetic = False

    def read(self, stream: IO[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self.start, self.end
        parser.CharacterDataHandler = self.text
        with suppress(_Enough):
            parser.ParseFile(stream)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "t":
            self.keeping = not self.phonetic
        elif tag == "vertAlign":
            self.raised = attributes.get("val") == "superscript"
        elif tag == "strike":
            self.struck = is_on(attributes.get("val", "1"))
        elif tag == "rPh":
            self.phonetic = True

    def text(self, text: str) -> None:
        if self.keeping:
            self.parts.append(text.translate(_RAISED) if self.raised else text)

    def end(self, tag: str) -> None:
        self.keeping = False
        tag = tag.rpartition(":")[2]
        if tag == "r":
            self.parts += [PARTLY_STRUCK] * self.struck
            self.raised = self.struck = False
        elif tag == "rPh":
            self.phonetic = False

    def gathered(self) -> str:
        text, self.parts = "".join(self.parts), []
        return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


class SharedStrings(_Reader):
    def __init__(self, stream: IO[bytes]) -> None:
        super().__init__()
        self.strings: list[str] = []
        self.read(stream)

    def end(self, tag: str) -> None:
        super().end(tag)
        if tag.rpartition(":")[2] == "si":
            self.strings.append(self.gathered())


class Worksheet(_Reader):
    """With `glance`, it stops at the first cell that holds anything."""

    def __init__(self, stream: IO[bytes], context: Context, glance: bool = False) -> None:
        super().__init__()
        self.context, self.glance = context, glance
        self.rows: dict[int, dict[int, Cell]] = {}
        self.marked: dict[int, str] = {}
        """The rows that are hidden or struck out."""
        self.hidden_columns: list[range] = []
        self.asides: list[tuple[str, str, Area | None]] = []
        """Words that show beside the cells: what they are, their text, and which cells."""
        self.formatted: Area | None = None
        self.merged: list[Area] = []
        self.arrays: list[Area] = []
        self.row, self.column = 0, -1
        self.cell: dict[str, str] = {}
        self.has_formula = self.has_value = self.in_cell = False
        self.centred: Area | None = None
        self.wants_recalculation = context.wants_recalculation
        self.suspects: list[tuple[int, int]] = []
        """Formulas whose saved value is one that a writer puts in place of the real one."""
        self.read(stream)
        self.numbers = sorted(self.rows)
        self.columns = sorted({column for cells in self.rows.values() for column in cells})

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            self.column = _column(letters[-3:]) if letters else self.column + 1
            self.cell, self.has_formula, self.has_value = attributes, False, False
            self.in_cell = True
        elif not self.in_cell:
            self.start_outside_cells(tag, attributes)
        elif tag == "v":
            self.keeping = self.has_value = True
        elif tag == "f":
            self.has_formula = True
            if attributes.get("t") in ("array", "dataTable") and "ref" in attributes:
                self.arrays.append(area_of(attributes["ref"]))
        else:
            super().start(tag, attributes)

    def start_outside_cells(self, tag: str, attributes: dict[str, str]) -> None:
        size = attributes.get("ht") or attributes.get("width") or "1"
        is_hidden = tag in ("row", "col") and (is_on(attributes.get("hidden")) or not float(size))
        if tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), -1
            if is_hidden:
                self.marked[self.row] = "hidden"
        elif is_hidden:
            self.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif tag == "mergeCell":
            self.merged.append(area_of(attributes["ref"]))
        elif tag == "conditionalFormatting" and _REFERENCE.search(attributes.get("sqref", "")):
            self.formatted = area_of(attributes["sqref"])
        elif tag == "cfRule" and "dxfId" in attributes:
            self.asides.append((CONDITIONAL, attributes["dxfId"], self.formatted))
        elif "prompt" in attributes and _REFERENCE.search(attributes.get("sqref", "")):
            self.asides.append(
                ("a cell's prompt", attributes["prompt"], area_of(attributes["sqref"]))
            )
        elif tag == "sheetCalcPr":
            self.wants_recalculation |= is_on(attributes.get("fullCalcOnLoad"))
        elif tag.endswith(("Header", "Footer")) and tag != "headerFooter":
            self.keeping = True

    def end(self, tag: str) -> None:
        if tag == "v":
            self.keeping = False
        elif tag == "c" or tag.endswith(":c"):
            self.in_cell = False
            self.keep(self.gathered())
        elif self.in_cell:
            super().end(tag)
        elif self.keeping:
            self.keeping = False
            text = re.sub(r'&("[^"]*"|K\w{6}|\d+|[A-Z])', " ", self.gathered())
            self.asides.append(("the page's header or footer", text, None))

    def keep(self, text: str) -> None:
        kind, style = self.cell.get("t", "n"), self.context.styles.get(self.cell.get("s", "0"))
        if self.has_formula:
            if not text and not (kind == "str" and self.has_value):
                kind, text = "e", UNCALCULATED
            elif text in ("", "0", "0.0"):
                self.suspects.append((self.row, self.column))
        cell = self.value(kind, text, style) if text else ""
        is_blank = type(cell) is str and not cell.strip()
        if style and style.for_text and type(cell) is str and not is_blank and kind != "e":
            cell = f"{style.for_text.before}{cell}{style.for_text.after}"
        if style and style.centres_across:
            self.centre(is_blank)
        if is_blank:
            return
        self.rows.setdefault(self.row, {})[self.column] = cell
        if (style and style.is_struck) or (type(cell) is str and PARTLY_STRUCK in cell):
            self.marked.setdefault(self.row, "struck out")
        if self.glance:
            raise _Enough

    def value(self, kind: str, text: str, style: Style | None) -> Cell:
        if kind == "s":
            return self.context.strings[int(text)]
        if kind == "b":
            return "yes" if is_on(text) else "no"
        if kind != "n":
            return text.replace("T", " ").removesuffix(" 00:00:00") if kind == "d" else text
        if not math.isfinite(number := float(text)):
            return "#NUM!"
        if not style or not style.sections:
            return number
        section = section_for(style.sections, number)
        if section.is_date:
            return date_text(number, self.context.from_1904)
        return Formatted(number, section)

    def centre(self, is_blank: bool) -> None:
        """Text that is centred across empty cells looks as if it were merged over them."""
        at = (self.row, self.column)
        if not is_blank:
            is_text = self.cell.get("t", "n") != "n"
            self.centred = (*at, *at) if is_text else None
        elif self.centred and self.centred[2:] == (self.row, self.column - 1):
            if self.merged[-1:] == [self.centred]:
                self.merged.pop()
            self.centred = (*self.centred[:2], *at)
            self.merged.append(self.centred)

    def within(self, area: Area) -> Iterator[tuple[dict[int, Cell], int]]:
        """Each row and column in the area, of those that hold something somewhere."""
        top, left, bottom, right = area
        numbers, columns = self.numbers, self.columns
        across = columns[bisect_left(columns, left) : bisect_right(columns, right)]
        for number in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
            yield from ((self.rows[number], column) for column in across)

    def settle(self) -> None:
        """Marks what was never worked out, then fills each merged range from its first cell."""
        for row, column in self.suspects if self.wants_recalculation else ():
            if row in self.rows:
                self.rows[row][column] = UNCALCULATED
                if self.columns[bisect_left(self.columns, column) :][:1] != [column]:
                    self.columns = sorted([*self.columns, column])
        for area in self.arrays:
            unworked = self.rows.get(area[0], {}).get(area[1]) == UNCALCULATED
            if unworked or self.wants_recalculation:
                for cells, column in self.within(area):
                    cell = cells.get(column, 0.0)
                    if unworked or (cell.value if isinstance(cell, Formatted) else cell) == 0:
                        cells[column] = UNCALCULATED
        for area in self.merged:
            first = self.rows.get(area[0], {}).get(area[1], "")
            lent = Spread(first) if first and isinstance(first, str) else first
            for cells, column in self.within(area):
                cells[column] = lent
            if first:
                self.rows[area[0]][area[1]] = first
