"""One pass over a worksheet's XML, keeping only the cells that hold something.

An empty cell takes its input's default, so nothing else may pass for one: not an error, nor a
formula that was never worked out, nor a damaged cell, nor the rest of a merged range.
"""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import IO

from perpend.faults import clipped
from perpend.files.cells import (
    DAMAGED,
    ERROR,
    UNCALCULATED,
    Cell,
    Formatted,
    MergedText,
    amount_text,
    column_letters,
)
from perpend.files.number_formats import date_text, section_for
from perpend.files.xlsx.references import LAST_COLUMN, Area, area_of, areas_of, row_and_column
from perpend.files.xlsx.styles import DAMAGED_STYLE, CellStyle
from perpend.files.xlsx.xml_text import (
    ALTERNATE_CONTENT,
    PARTLY_STRUCK,
    StopReading,
    TextReader,
    is_on,
    whole_number,
    word,
)
from perpend.frozen import frozen

CONDITIONAL = "a conditional format"

_KINDS = {kind: kind for kind in ("n", "s", "b", "e", "d", "str", "inlineStr")}
_KINDS |= {"": "n", "inlinestr": "inlineStr"}
_BOOLEANS = {"1": "yes", "true": "yes", "0": "no", "false": "no"}
_ZERO = re.compile(r"\s*-?0+([.,]0*)?\s*")

Position = tuple[int, int]
"""A cell's row and column."""


@frozen
class WorkbookContext:
    """What a workbook's worksheets have in common."""

    strings: Sequence[str]
    styles: dict[str, CellStyle]
    from_1904: bool
    wants_recalculation: bool
    is_calculated_by_hand: bool


class DamagedWorksheet(Exception):
    """Something that bears on the cells cannot be understood, and no one cell is to blame."""


class Worksheet(TextReader):
    """A worksheet's cells, read from its XML. Call `settle` before using them.

    With `glance`, it stops at the first cell that holds anything.
    """

    def __init__(self, stream: IO[bytes], context: WorkbookContext, glance: bool = False) -> None:
        super().__init__()
        self.context, self.glance = context, glance
        self.rows: dict[int, dict[int, Cell]] = {}
        self.marked: dict[int, str] = {}
        """The rows that are hidden or struck out."""
        self.hidden_columns: list[range] = []
        self.asides: list[tuple[str, str, Area | None]] = []
        """Words that show beside the cells: what they are, their text, and which cells if known."""
        self.page_texts: list[str] = []
        self.conditional_areas: list[Area | None] = []
        self.merged: list[Area] = []
        self.centred: Area | None = None
        self.damage: list[str] = []
        """These faults wait for `settle`, so that a glance at a worksheet refuses nothing."""

        # These show whether the saved values of formulas can be trusted.
        self.formulas: dict[int, set[int]] = {}
        self.arrays: list[Area] = []
        self.unknown_arrays: list[tuple[Position, str]] = []
        self.empty_results: set[Position] = set()
        """These cells have empty text saved, which an array formula may truly give."""
        self.has_saved_results = False
        """This is true once a formula has anything but 0 or nothing saved."""
        self.wants_recalculation = context.wants_recalculation
        self.stale: dict[int, set[int]] = {}

        # These follow the reader's position, which a file may leave out or give wrongly.
        self.row, self.column = 0, -1
        self.row_digits = ""
        """The row's number is kept as references end with it, or is empty while it is a guess."""
        self.is_row_shared = self.is_column_lost = False
        self.known_columns: dict[str, int] = {}
        self.unplaced: dict[int, set[int]] = {}
        """These are the first places where cells with bad references could stand."""

        # These hold the cell that is being read.
        self.cell: dict[str, str] = {}
        self.saved: str | None = None
        self.inline: str | None = None
        self.in_cell = self.has_formula = self.is_contradicted = False

        self.read(stream)
        self.numbers = sorted(self.rows)
        self.columns = sorted({column for cells in self.rows.values() for column in cells})

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            reference = attributes.get("r", "")
            column = self.known_columns.get(reference.removesuffix(self.row_digits))
            if column is not None:
                self.column, self.is_column_lost = column, False
            elif reference:
                self.move_to(reference)
            else:
                self.column += 1
            self.cell, self.in_cell = attributes, True
            self.saved = self.inline = None
            self.has_formula = self.is_contradicted = False
        elif not self.in_cell:
            self.start_outside_cells(tag, attributes)
        elif tag == "v":
            if self.parts:
                self.end_inline_text()
            self.keeping = True
        elif tag == "f":
            self.start_formula(attributes)
        elif tag == "t":
            self.keeping = not self.phonetic
        elif tag != "is":
            super().start(tag, attributes)

    def move_to(self, reference: str) -> None:
        """Moves to a cell's own reference, which counts for more than the number of its row."""
        row, column = row_and_column(reference)
        self.is_column_lost = column is None
        if column is None:
            self.column += 1
            return
        if row is not None:
            if not self.row_digits:
                self.renumber_row(row)
            self.row, self.row_digits = row, str(row)
        self.column = self.known_columns[column_letters(column)] = column

    def renumber_row(self, row: int) -> None:
        """Takes along what was read while the row's number was a guess."""
        if row == self.row:
            return
        if self.column >= 0 and self.row in self.rows:
            if self.is_row_shared or row in self.rows:
                self.damage.append(f"the cells of row {row} cannot be told from another row's")
            self.rows[row] = self.rows.pop(self.row)
            for columns in (self.formulas, self.unplaced):
                if self.row in columns:
                    columns[row] = columns.pop(self.row)
        if self.row in self.marked and not self.is_row_shared:
            self.marked[row] = self.marked.pop(self.row)

    def start_formula(self, attributes: dict[str, str]) -> None:
        self.has_formula = True
        if "ref" in attributes and word(attributes.get("t")) in ("array", "datatable"):
            if area := area_of(attributes["ref"]):
                self.arrays.append(area)
            else:
                self.unknown_arrays.append(((self.row, self.column), attributes["ref"]))

    def start_row(self, attributes: dict[str, str]) -> None:
        number = row_and_column(attributes.get("r", ""))[0]
        self.row, self.row_digits = number or self.row + 1, str(number or "")
        self.column, self.is_column_lost = -1, False
        self.is_row_shared = self.row in self.rows
        if _is_hidden(attributes, "ht"):
            self.marked[self.row] = "hidden"

    def start_outside_cells(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "row":
            self.start_row(attributes)
        elif tag == "col" and _is_hidden(attributes, "width"):
            ends = [end for key in ("min", "max") if (end := whole_number(attributes.get(key)))]
            if ends:
                self.hidden_columns.append(range(min(ends) - 1, max(ends)))
        elif tag == "mergeCell":
            if area := area_of(reference := attributes.get("ref", "")):
                self.merged.append(area)
            else:
                self.damage.append(f"the merged range `{clipped(reference)}` cannot be understood")
        elif tag == "conditionalFormatting":
            self.conditional_areas = areas_of(attributes.get("sqref", ""))
        elif tag == "cfRule" and "dxfId" in attributes:
            for area in self.conditional_areas:
                self.asides.append((CONDITIONAL, attributes["dxfId"], area))
        elif "prompt" in attributes:
            for area in areas_of(attributes.get("sqref", "")):
                self.asides.append(("a cell's prompt", attributes["prompt"], area))
        elif tag == "sheetCalcPr":
            self.wants_recalculation |= is_on(attributes.get("fullCalcOnLoad"))
        elif tag.endswith(("Header", "Footer")) and tag != "headerFooter":
            self.keeping = True
        elif tag == ALTERNATE_CONTENT:
            self.start_alternatives()

    def end(self, tag: str) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if not self.in_cell:
            if self.keeping:
                self.keeping = False
                self.page_texts.append(re.sub(r'&("[^"]*"|K\w{6}|\d+|[A-Z])', " ", self.gathered()))
        elif tag == "v":
            text = self.gathered()
            if self.saved is not None and self.saved != text:
                self.is_contradicted = True
            self.saved, self.keeping = text, False
        elif tag == "c":
            if self.parts:
                self.end_inline_text()
            self.in_cell = False
            self.store_cell()
        elif tag == "is":
            self.end_inline_text()
        elif tag == "t":
            self.keeping = False
        else:
            super().end(tag)

    def end_inline_text(self) -> None:
        text = self.gathered()
        if self.inline is not None and self.inline != text:
            self.is_contradicted = True
        self.inline = text

    def kind_and_text(self) -> tuple[str, str | None]:
        """Returns the cell's type, and its value or its inline text, whichever that type uses."""
        kind, text = self.cell.get("t", "n"), self.saved
        kind = _KINDS.get(kind) or _KINDS.get(word(kind), "unknown")
        if self.is_contradicted:
            return "e", DAMAGED
        if kind == "inlineStr":
            return "str", text if self.inline is None else self.inline
        if kind != "str" and text is not None and not text.strip():
            text = None  # Only text can be empty, so this is no value.
        if text is None and self.inline is not None and kind != "e":
            return "str", self.inline
        if text is None and kind == "e" and not self.has_formula:
            return "e", self.inline or DAMAGED
        return kind, text

    def store_cell(self) -> None:
        """Puts the cell that has just ended into `rows`, unless it is blank."""
        kind, text = self.cell.get("t", "n"), self.saved
        # Nearly every cell is a number or a shared string, and is spared the call.
        if kind not in ("n", "s") or not text or text.isspace() or self.is_contradicted:
            kind, text = self.kind_and_text()
        style = self.context.styles.get(self.cell.get("s", "0")) or self.oddly_numbered_style()
        if self.has_formula:
            self.formulas.setdefault(self.row, set()).add(self.column)
            if text is None:
                kind, text = "e", UNCALCULATED
            elif text and not self.has_saved_results:
                self.has_saved_results = kind == "s" or not _ZERO.fullmatch(text)
        cell = self.value(kind, text, style) if text else ""
        is_blank = type(cell) is str and not cell.strip()
        if style.centres_across:
            self.centre(is_blank, is_text=kind != "n")
        if is_blank:
            if self.arrays and text is not None:
                self.empty_results.add((self.row, self.column))
            return
        if style.is_damaged or style.is_struck or style.for_text:
            cell = self.styled(cell, kind, style)
        if type(cell) is str and PARTLY_STRUCK in cell:
            self.marked.setdefault(self.row, "struck out")
        if self.is_column_lost:
            self.unplaced.setdefault(self.row, set()).add(self.column)
            cell = DAMAGED
        cells = self.rows.get(self.row)
        if cells is None:
            cells = self.rows[self.row] = {}
        elif self.column in cells and amount_text(cells[self.column]) != amount_text(cell):
            cell = DAMAGED
        cells[self.column] = cell
        if self.glance:
            raise StopReading

    def oddly_numbered_style(self) -> CellStyle:
        """Finds a style whose number is written in an unusual way, such as `01` or `1.0`."""
        number = whole_number(self.cell.get("s", "").strip() or "0")
        return self.context.styles.get(str(number), DAMAGED_STYLE)

    def styled(self, cell: Cell, kind: str, style: CellStyle) -> Cell:
        """Applies a style that is damaged, is struck out, or adds to the cell's text."""
        if style.is_damaged:
            return DAMAGED
        if style.is_struck:
            self.marked.setdefault(self.row, "struck out")
        if style.for_text and kind in ("s", "str") and cell != DAMAGED:
            return f"{style.for_text.before}{cell}{style.for_text.after}"
        return cell

    def value(self, kind: str, text: str, style: CellStyle) -> Cell:
        """Converts a cell's text by the type that its `t` attribute gives."""
        if kind == "n":
            try:
                number = float(text)
            except ValueError:
                return DAMAGED
            if "_" in text:  # Python takes 1_0 for ten, and no spreadsheet does.
                return DAMAGED
            if not math.isfinite(number):
                return "#NUM!"
            if not style.sections:
                return number
            section = section_for(style.sections, number)
            if section.is_date:
                return date_text(number, self.context.from_1904)
            return Formatted(number, section)
        if kind == "s":
            index = int(text) if text.isdecimal() and len(text) < 10 else whole_number(text)
            strings = self.context.strings
            return strings[index] if index is not None and index < len(strings) else DAMAGED
        if kind == "str":
            return text
        if kind == "b":
            return _BOOLEANS.get(word(text), DAMAGED)
        if kind == "e" and ERROR.fullmatch(text.strip()):
            return text.strip()
        if kind == "d" and re.match(r"\d{4}-\d\d-\d\d|T?\d\d:\d\d|-?P", text.strip()):
            return text.replace("T", " ").strip().removesuffix(" 00:00:00")
        return DAMAGED

    def centre(self, is_blank: bool, is_text: bool) -> None:
        """Records text that is centred across empty cells as merged, since that is how it looks."""
        at = (self.row, self.column)
        if not is_blank:
            self.centred = (*at, *at) if is_text else None
        elif self.centred and self.centred[2:] == (self.row, self.column - 1):
            if self.merged[-1:] == [self.centred]:
                self.merged.pop()
            self.centred = (*self.centred[:2], *at)
            self.merged.append(self.centred)

    def within(self, area: Area) -> Iterator[Position]:
        """Yields the area's positions, in those rows and columns that hold something somewhere."""
        top, left, bottom, right = area
        numbers, columns = self.numbers, self.columns
        across = columns[bisect_left(columns, left) : bisect_right(columns, right)]
        for number in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
            yield from ((number, column) for column in across)

    def at(self, row: int, column: int) -> Cell:
        return self.rows.get(row, {}).get(column, "")

    def settle(self) -> None:
        """Does what can be done only when the whole worksheet has been read."""
        for (row, column), reference in self.unknown_arrays:
            # Its other cells may hold a 0 or nothing in place of their results.
            if self.wants_recalculation or self.at(row, column) == UNCALCULATED:
                self.damage.append(
                    f"the range `{clipped(reference)}` of the array formula in cell "
                    f"{column_letters(column)}{row} cannot be understood"
                )
        if self.damage:
            raise DamagedWorksheet(self.damage[0])
        self.settle_unplaced_cells()
        self.settle_arrays()
        self.settle_formulas()
        self.settle_merged_ranges()

    def settle_unplaced_cells(self) -> None:
        """A cell with a bad reference may belong in any empty place before the next cell."""
        for row, columns in self.unplaced.items():
            for first in columns:
                for _, column in self.within((row, first + 1, row, LAST_COLUMN)):
                    if column in self.rows[row]:
                        break
                    self.rows[row][column] = DAMAGED

    def settle_arrays(self) -> None:
        """Only the first cell of an array's range has the formula, but all hold its results."""
        for area in self.arrays:
            is_unworked = self.at(*area[:2]) == UNCALCULATED
            for row, column in self.within(area):
                self.formulas.setdefault(row, set()).add(column)
                cell = self.at(row, column)
                if is_unworked or (cell == "" and (row, column) not in self.empty_results):
                    self.rows[row][column] = UNCALCULATED
                elif (row, column) != area[:2] and not _is_zero_or_nothing(cell):
                    self.has_saved_results = True

    def settle_formulas(self) -> None:
        """A program that does not calculate saves 0 for every formula, and says so in `calcPr`."""
        formulas = {row: columns for row, columns in self.formulas.items() if row in self.rows}
        if self.context.wants_recalculation and not self.has_saved_results:
            for row, columns in formulas.items():
                unworked = (column for column in columns if self.at(row, column) != DAMAGED)
                self.rows[row].update(dict.fromkeys(unworked, UNCALCULATED))
            self.columns = sorted(set(self.columns).union(*formulas.values()))
        elif self.wants_recalculation or self.context.is_calculated_by_hand:
            self.stale = formulas

    def settle_merged_ranges(self) -> None:
        """Fills each range from its first cell. A cell that two would fill unlike is damaged."""
        firsts = [(area, self.at(*area[:2])) for area in self.merged]
        filled: dict[int, set[int]] = {}
        for area, first in firsts:
            lent = MergedText(first) if first and isinstance(first, str) else first
            is_stale = area[1] in self.stale.get(area[0], ())
            for row, column in self.within(area):
                cells, done = self.rows[row], filled.setdefault(row, set())
                if column in done and cells[column] != first:
                    cells[column] = DAMAGED
                else:
                    cells[column] = first if (row, column) == area[:2] else lent
                done.add(column)
                if is_stale:
                    self.stale.setdefault(row, set()).add(column)
                elif row in self.stale:
                    self.stale[row].discard(column)

    def stale_cells(self) -> dict[int, frozenset[int]]:
        """Gives the formulas whose saved values are read, by row and by index among `columns`."""
        indices = {column: index for index, column in enumerate(self.columns)}
        found = {}
        for row, columns in self.stale.items():
            read = [c for c in columns if self.at(row, c) not in (UNCALCULATED, DAMAGED)]
            if stale := frozenset(indices[column] for column in read if column in indices):
                found[row] = stale
        return found


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    if "hidden" in attributes and is_on(attributes["hidden"]):
        return True
    return size in attributes and _ZERO.fullmatch(attributes[size]) is not None


def _is_zero_or_nothing(cell: Cell) -> bool:
    return (cell.value if isinstance(cell, Formatted) else cell) in (0, "", UNCALCULATED)
