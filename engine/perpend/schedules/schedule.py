"""Reads a schedule in blocks of rows, so that memory does not grow with its length."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import chain, dropwhile, islice
from pathlib import Path
from typing import Any

import numpy as np

from perpend.analyse.impact import Batch
from perpend.evaluate.many.frames import Array
from perpend.evaluate.members import LOAD_CASES, SHEET_KEYS, Member, ReadingWarning, resolve
from perpend.evaluate.totals import loads_of_a_strip
from perpend.faults import Fault, InputError, Place, as_a_sentence, clipped, listed
from perpend.files.cells import (
    DAMAGED,
    MAY_BE_STALE,
    UNCALCULATED,
    Remark,
    Row,
    amount_text,
    cell_text,
    said_once,
    unguarded,
)
from perpend.files.grids import Grid
from perpend.language.prose import units_stated
from perpend.packs.model import RuleBook
from perpend.packs.values import BadValue, fold_word
from perpend.schedules.header.column_units import is_usual, named_by, size_in, statements_in
from perpend.schedules.header.headings import (
    CASES_CHECKED,
    Heading,
    HeadingReader,
    is_numeric,
    names_in_row,
)
from perpend.schedules.header.layout import (
    HeaderLayout,
    is_unit_row,
    starts_as_a_number,
)
from perpend.schedules.notices import Notices
from perpend.schedules.rows.blocks import Block
from perpend.schedules.rows.cells import DITTOS, DOUBTFUL, Decimals, is_blank
from perpend.schedules.rows.load_cases import group_by_id, with_cautions
from perpend.schedules.rows.named_rules import kind_of_rules_under, rules_not_in_use
from perpend.schedules.rows.non_members import RowSorter, is_a_total
from perpend.schedules.rows.not_read import holds_a_number, holds_an_amount, inputs_given_in

BLOCK = 50_000
STALE_FORMULA = "stale_formula"
_MAY_ANNOUNCE = re.compile(r"\b[ie]n |nit|[(\[:]")
_MOST_CELLS_A_BLOCK = 1_000_000

_OF_UNITS = re.compile(r"(\w+ )?(units?|uom)( ?\(.*\))?|", re.IGNORECASE)
"""The heading of a column whose cells may be units. It may have none."""


@dataclass
class Schedule:
    reader: HeadingReader
    grid: Grid
    layout: HeaderLayout
    settings: dict[str, str]
    folder: Path | None = None
    """Where the files that its cells name would lie. An upload has none."""
    cases_at: int | None = None
    """Which of the `kept` columns names each row's load case, if rows that share an id are one."""
    notices: Notices = field(default_factory=Notices)
    not_read: dict[str, str] = field(default_factory=dict)
    """Titles and notes that hold an amount, by their places. They bear on every member."""
    warnings: list[ReadingWarning] = field(default_factory=list)
    """Those that bear on every member."""
    _notes_on_cells: dict[str, Remark] = field(default_factory=dict)
    _passed_over: set[int] = field(default_factory=set)

    def warn_on_every_sheet(self, name: str, text: str) -> None:
        self.notices.warn(text)
        self.warnings.append(ReadingWarning(name, as_a_sentence(text)))

    @cached_property
    def is_a_results_file(self) -> bool:
        """Perpend heads a strip's loads kN, though they are per length, and writes results too."""
        return {"verdict", "governing"} <= {
            h.name for h in self.layout.headings if h.role == "result"
        }

    def is_kept(self, heading: str) -> bool:
        return fold_word(heading) in map(fold_word, self.reader.options.keep)

    @cached_property
    def unread_headings(self) -> dict[int, str]:
        """The columns whose numbers are shown as not read, each by a heading of its own."""
        found: dict[int, str] = {}
        roles = ("other", "margin") if self.is_a_results_file else ("other", "margin", "result")
        for h in self.layout.headings:
            names_the_cases = self.cases_at is not None and h is self.kept[self.cases_at]
            if h.role in roles and not (names_the_cases or resolve(h.text, SHEET_KEYS)):
                column = f"column {self.grid.letters(h.index)}"
                label = f"{h.text} ({column})" if h.text in found.values() else h.text or column
                if not self.is_kept(h.text or column):
                    found[h.index] = label
        return found

    @property
    def may_leave_numbers_unread(self) -> bool:
        return bool(self.unread_headings or self.not_read or self._notes_on_cells)

    def read_free_text(self) -> None:
        """Looks through the titles, and the notes among the members, before any member is read."""
        for number, text in self.layout.titles.items():
            self._account_for(text, f"row {number}", self.grid.place(number))
        for remark in self.grid.remarks:
            if not remark.is_about_the_members:
                continue
            if remark.index is not None and remark.row >= self.layout.first_row:
                if holds_an_amount(remark.text) and not self.is_kept(remark.where):
                    self._notes_on_cells[remark.where] = remark
            else:
                self._account_for(remark.text, remark.where, self.grid.place(remark.row))
        asides = RowSorter(self.book, self.layout)
        for number, cells in self._rows_under_the_header():
            if asides.is_plainly_a_member(cells):
                continue
            if cells in self.layout.heading_rows:
                self._passed_over.add(number)
                continue
            self._refuse_a_second_header(number, cells)
            if asides.holds_no_member(cells):
                self._pass_over(number, said_once(cells))

    def _pass_over(self, number: int, texts: list[str]) -> None:
        text, where, place = " ".join(texts), f"row {number}", self.grid.place(number)
        if said := statements_in(text, where, place):
            self.layout.units.check_later_notes(said)
        if not any(map(is_a_total, texts)):
            self._account_for(text, where, place)
        quoted = f"{where}, “{clipped(text, 80)}”"
        self.notices.item("these rows hold no member, and are passed over", quoted)
        self._passed_over.add(number)

    def _account_for(self, text: str, where: str, place: Place) -> None:
        """Refuses free text that gives an input, and shows as not read any that holds an amount."""
        if self.is_kept(where):
            return
        if DAMAGED in text:
            raise InputError(Fault(f"{where} has a damaged cell", "Type it again.", place))
        given = list(inputs_given_in(self.book, text))
        for name in given:
            if all(name != heading.name for heading in self.kept):
                side = " above the header" if 0 < place.line < self.layout.first_row else ""
                cause = f"{where} gives {name}{side}, where it is not read"
                remedy = f"Give it a column, or {self.reader.options.advice.share.format(name)}."
                raise InputError(Fault(cause, remedy, place))
        has_a_bare_unit = any(
            stated.follows_a_quantity and not stated.announced and not is_usual(self.book, stated)
            for stated in units_stated(text)
        )
        if given or has_a_bare_unit or holds_an_amount(text):
            self.not_read[where] = clipped(text, 120)

    @property
    def book(self) -> RuleBook:
        return self.reader.book

    @property
    def kept(self) -> list[Heading]:
        """Inputs and other columns, then what was set for all rows."""
        own = [heading for heading in self.layout.headings if heading.role in ("input", "other")]
        absent = [name for name in self.settings if all(name != h.name for h in own)]
        return own + [
            Heading(-1, name, "input", name, self.book.inputs[name].unit) for name in absent
        ]

    def _rows_under_the_header(self) -> Iterator[Row]:
        return dropwhile(lambda row: row[0] < self.layout.first_row, self.grid.rows())

    def rows(self) -> Iterator[Row]:
        """The members' rows."""
        return (row for row in self._rows_under_the_header() if row[0] not in self._passed_over)

    def _refuse_a_second_header(self, number: int, cells: list[Any]) -> None:
        if any(starts_as_a_number(cell_text(cell)) for cell in cells):
            return
        if is_unit_row(self.reader, self.layout.headings, cells):
            cause = f"row {number} is a second row of units"
        elif names_in_row(self.reader.row(cells)) > min(2, names_in_row(self.layout.headings) - 1):
            cause = f"row {number} is a second header, which differs from the first"
        else:
            return
        remedy = "Put all the members under one header, or each table in a file of its own."
        raise InputError(Fault(cause, remedy, Place(self.grid.name, number)))

    def blocks(self, size: int = BLOCK) -> Iterator[Block]:
        if self.cases_at is None:
            return self._as_they_stand(size)
        members = group_by_id(self._as_they_stand(BLOCK), self.cases_at, size)
        return map(partial(with_cautions, self.notices), members)

    def _as_they_stand(self, size: int) -> Iterator[Block]:
        numeric = [h.index for h in self.layout.headings if is_numeric(self.book, h)]
        decimals = Decimals(self.rows, numeric, self.grid.delimiter, self.reader.options)
        size = min(size, max(1, _MOST_CELLS_A_BLOCK // len(self.layout.headings)))
        rows, seen, id_above = self.rows(), np.zeros(0, np.int64), ""
        while (some := self._in_columns(islice(rows, size)))[0]:
            block = self._block(*some, decimals, id_above)
            id_above = block.ids[-1]
            if self.cases_at is None:
                seen = self._note_repeats(block, seen)
            for position, number in enumerate(block.numbers) if self.grid.marked_rows else ():
                if how := self.grid.marked_rows.get(number):
                    row = f"{block.ids[position]} (row {number})"
                    self.notices.item(f"these rows are {how}, and are checked all the same", row)
            yield block

    def _note_repeats(self, block: Block, seen: Array) -> Array:
        """Only the ids' hashes are kept, which come to 8 MB for a million rows."""
        hashes = np.fromiter(map(hash, block.ids), np.int64, len(block.ids))
        merged = np.sort(np.concatenate([seen, np.sort(hashes)]), kind="stable")
        repeated = merged[1:][merged[1:] == merged[:-1]]
        for position in np.flatnonzero(np.isin(hashes, repeated)).tolist():
            what = "these ids stand on more than one row, and each row is checked on its own"
            self.notices.item(what, block.ids[position])
        return merged

    def batches(self) -> Iterator[Batch]:
        for block in self.blocks():
            named = block.of_rows(block.load_cases.starts.tolist()) if block.load_cases else block
            yield block.columns, named.ids, named.numbers, block.load_cases

    def _in_columns(self, rows: Iterable[Row]) -> tuple[list[int], list[list[Any]], dict[int, str]]:
        """Their numbers, each column's cells, and the positions of the rows that are too long."""
        width, is_text = len(self.layout.headings), bool(self.grid.delimiter)
        numbers, flat, bad_rows = list[int](), list[Any](), {}
        # Texts that are alike become one object, which makes every later pass several times faster.
        first_alike = dict[str, str]().setdefault
        for number, cells in rows:
            if len(cells) != width:
                if is_text and "".join(cells[width:]).strip():
                    bad_rows[len(numbers)] = (
                        f"the row has {len(cells)} cells, but the header has {width}. "
                        "Put quotes round any cell that holds the separator."
                    )
                cells = (cells + [""] * width)[:width]
            numbers.append(number)
            flat += map(first_alike, cells, cells) if is_text else cells
        return numbers, [flat[index::width] for index in range(width)], bad_rows

    def _block(
        self,
        numbers: list[int],
        cells: list[list[Any]],
        bad_rows: dict[int, str],
        decimals: Decimals,
        id_above: str,
    ) -> Block:
        named = [h for h in self.layout.headings if h.role == "id"]
        labels = _texts(cells[named[0].index], rounded=True) if named else [""] * len(numbers)
        if not DITTOS.isdisjoint(labels):
            for position, label in enumerate(labels):
                if label in DITTOS:
                    labels[position] = labels[position - 1] if position else id_above
        if DAMAGED in labels:
            why = "the cell of its id is damaged. Type it again."
            bad_rows |= {i: why for i, label in enumerate(labels) if label == DAMAGED}
        if UNCALCULATED in labels:
            why = "its id is a formula that was never worked out. Recalculate it in a spreadsheet."
            bad_rows |= {i: why for i, label in enumerate(labels) if label == UNCALCULATED}
        if self.cases_at is not None:
            why = "it has no id, so its member is not known. Give every load case its member's id."
            bad_rows |= {i: why for i, label in enumerate(labels) if not label}
        for heading in (h for h in self.layout.headings if h.name == CASES_CHECKED):
            why = (
                "it is a result, with only one of its load cases. Check the schedule it came from."
            )
            counts = enumerate(_texts(cells[heading.index]))
            bad_rows |= {i: why for i, count in counts if count not in ("", "1")}
        ids = [text or f"row {n}" for text, n in zip(labels, numbers, strict=True)]
        block = Block(numbers, ids, bad_rows)
        if named:
            self._check_for_swallowed_rows(named[0], numbers, labels)
        self._add_what_is_not_read(block, cells)
        self._refuse_other_rules(block, cells)
        if self.grid.stale_cells:
            block.stale = [self._stale_cells(number) for number in numbers]
        for heading in self.kept:
            typed = cells[heading.index] if heading.index >= 0 else [""] * len(numbers)
            read: list[Any] = (
                decimals.plain(heading.index, heading.name, typed)
                if is_numeric(self.book, heading)
                else _texts(typed)
            )
            if heading.role == "input":
                read = self._add_input(block, heading, read, typed)
            else:
                self._check_for_swallowed_rows(heading, numbers, read)
                self._check_units_in_remarks(heading, numbers, read)
            block.texts.append(read)
        self._keep_the_units_of_totals(block)
        return block

    def _add_what_is_not_read(self, block: Block, cells: list[list[Any]]) -> None:
        for index, heading in self.unread_headings.items():
            texts = _texts(cells[index])
            if found := {text: text for text in set(texts) if holds_a_number(text)}:
                block.not_read[heading] = [found.get(text, "") for text in texts]
        for where, note in self._notes_on_cells.items():
            text = clipped(" ".join(note.text.split()), 120)
            block.not_read[where] = [text if row == note.row else "" for row in block.numbers]
        block.not_read |= {where: [text] * len(block.ids) for where, text in self.not_read.items()}
        for position in range(len(block.ids)) if self.reader.options.strict else ():
            if unread := block.not_read_in(range(position, position + 1)):
                keep = self.reader.options.advice.keep.format(next(iter(unread)))
                why = f"{listed(f'`{heading}`' for heading in unread)} would not be read. "
                block.bad_rows.setdefault(position, f"{why}Give it as an input, or {keep}.")

    def _refuse_other_rules(self, block: Block, cells: list[list[Any]]) -> None:
        for h in self.layout.headings:
            if h.role == "other" and (kind := kind_of_rules_under(h.text)):
                texts = _texts(cells[h.index])
                others = {
                    t: rules_not_in_use(self.book, kind, t, self.folder) for t in set(texts) if t
                }
                for position, text in enumerate(texts):
                    if other := others.get(text):
                        why = f"it names the {kind} {other}, which is not in use. Pass --{kind}."
                        block.bad_rows.setdefault(position, why)

    def _stale_cells(self, number: int) -> str:
        read = (h.index for h in self.layout.headings if h.role in ("input", "id"))
        stale = self.grid.stale_cells.get(number, ())
        found = [f"{self.grid.letters(index)}{number}" for index in read if index in stale]
        for cell in found:
            self.notices.item(MAY_BE_STALE, cell, "warning")
        return ", ".join(found)

    def _may_hold_totals(self, heading: Heading) -> bool:
        is_a_load = heading.name in loads_of_a_strip(self.book) and heading.role == "input"
        return is_a_load and heading.has_a_whole_unit and not self.is_a_results_file

    def _keep_the_units_of_totals(self, block: Block) -> None:
        """Puts a heading's kN into the cells of rows that have a length, for both to be tried.

        It is written out there too, since a results file's own headings are read as per length.
        """
        lengths = block.columns.get(self.book.strip.length) if self.book.strip else None
        for heading, written in zip(self.kept, block.texts, strict=True):
            if lengths is not None and self._may_hold_totals(heading):
                column = block.columns[heading.name]
                for at in np.flatnonzero(lengths != "").tolist():
                    if _is_bare(written[at]):
                        column[at] = written[at] = f"{written[at]} {heading.unit}"

    def _check_for_swallowed_rows(
        self, heading: Heading, numbers: list[int], texts: list[str]
    ) -> None:
        """A quotation mark that is not closed takes in what follows, numbers and all."""
        mark, headings = self.grid.delimiter, self.layout.headings
        if not mark or "\n" not in "".join(texts):
            return
        numeric = {h.index for h in headings if is_numeric(self.book, h)}
        for number, text in zip(numbers, texts, strict=True):
            if "\n" not in text or text.count(mark) < len(headings) - 1:
                continue
            first, *later = (line.split(mark) for line in text.splitlines())
            cells = chain(enumerate(first, heading.index), *map(enumerate, later))
            placed = [cell.strip() for at, cell in cells if at in numeric and cell.strip()]
            if placed and 2 * sum(map(starts_as_a_number, placed)) >= len(placed):
                cause = f"a cell of row {number} holds what looks like another row"
                remedy = "Look for a quotation mark that is not closed."
                raise InputError(Fault(cause, remedy, Place(self.grid.name, number)))

    def _check_units_in_remarks(
        self, heading: Heading, numbers: list[int], texts: list[str]
    ) -> None:
        is_of_units, book = _OF_UNITS.fullmatch(heading.text), self.book
        for text, number in dict(zip(texts, numbers, strict=True)).items():
            if text and (is_of_units or _MAY_ANNOUNCE.search(text)):
                where = f"cell {self.grid.letters(heading.index)}{number}"
                whole = (
                    f"units: {text}"
                    if is_of_units and len(text.split()) < 5 and units_stated(f"in {text}")
                    else text
                )
                said = [
                    each
                    for each in statements_in(whole, where, self.grid.place(number, heading.index))
                    if is_of_units or named_by(book, each.stated) or not is_usual(book, each.stated)
                ]
                if said:
                    self.layout.units.check_later_notes(said)

    def _add_input(
        self, block: Block, heading: Heading, read: list[Any], typed: list[Any]
    ) -> list[str]:
        """Adds the input's column to the block, and returns the cells as they are to be written."""
        rule = self.book.inputs[heading.name]
        distinct = set(read)
        is_all_text = set(map(type, distinct)) <= {str}
        distinct = {cell for cell in distinct if type(cell) is str and cell}
        words = getattr(rule.type, "words", ())
        doubtful = (cell for cell in distinct if not cell[-1].isdigit() and cell not in words)
        changed = {cell: "" for cell in doubtful if is_blank(cell)}
        if heading.is_reversed:
            changed = {cell: _reversed(cell) for cell in distinct} | changed
        if changed:
            read = [changed.get(cell, cell) for cell in read]
        if (shared := self.settings.get(heading.name)) and any(read):
            setting = self.reader.options.advice.shared.format(heading.name)
            self.notices.note(
                f"{setting} fills only the empty cells of its column",
                on_paper=f"where its cell is empty, {heading.name} is taken as {shared}"
                + (f" {rule.unit}" if rule.unit and _is_bare(shared) else ""),
            )
        written = list(read)
        for position, cell in () if is_all_text else enumerate(read):
            if type(cell) is not str:
                written[position] = amount_text(typed[position]) + DOUBTFUL
        if heading.unit != rule.unit:
            read = [f"{c} {heading.unit}" if type(c) is str and _is_bare(c) else c for c in read]
        if shared:  # a setting does not take the unit that heads its column
            is_resized = _is_bare(shared) and size_in(self.book, rule, heading.unit) not in (
                1,
                None,
            )
            written = [
                cell or (f"{shared} {rule.unit}" if is_resized else shared) for cell in written
            ]
            read = [cell or shared for cell in read]
        block.columns[heading.name] = column = np.fromiter(read, object, len(read))
        for position, why in block.bad_rows.items():  # its cells may all be in the wrong columns
            column[position], written[position] = BadValue(why, ""), DOUBTFUL.strip()
        return written

    def member(self, block: Block, rows: range, title: str | None = None) -> Member:
        given = [{name: cells[at] or None for name, cells in block.columns.items()} for at in rows]
        for heading in filter(self._may_hold_totals, self.kept):  # a sheet shows the unit as typed
            for own in given:
                cell, is_declared = (
                    own[heading.name],
                    heading.unit == self.book.inputs[heading.name].unit,
                )
                if is_declared and isinstance(cell, str) and _is_bare(cell):
                    own[heading.name] = f"{cell} {heading.unit}"
        entries: dict[str, Any] = {
            n: v for n, v in given[0].items() if all(g[n] == v for g in given)
        }
        if block.load_cases:
            entries[LOAD_CASES] = {
                block.load_cases.names[at]: {
                    n: value for n, value in own.items() if n not in entries
                }
                for at, own in zip(rows, given, strict=True)
            }
        sheet = {
            key: texts[rows[0]]
            for heading, texts in zip(self.kept, block.texts, strict=True)
            if heading.role == "other" and (key := resolve(heading.text, SHEET_KEYS))
        }
        warnings = list(self.warnings)
        if stale := ", ".join(filter(None, block.stale[rows.start : rows.stop])):
            warnings.append(
                ReadingWarning(STALE_FORMULA, as_a_sentence(f"{MAY_BE_STALE}: {stale}"))
            )
        entries = {"id": title or block.ids[rows[0]], "sheet": sheet, **entries}
        return Member(entries, not_read=block.not_read_in(rows), warnings=tuple(warnings))


def _is_bare(text: str) -> bool:
    return bool(text) and " " not in text and text[-1].isdigit()


def _reversed(amount: str) -> str:
    if not starts_as_a_number(amount) or not amount.strip("+-0."):
        return amount
    return amount[1:] if amount[0] == "-" else "-" + amount.lstrip("+")


def _texts(cells: Any, rounded: bool = False) -> list[str]:
    if set(map(type, cells)) == {str} and "'" not in "".join(cells):
        return list(map(str.strip, cells))
    return [
        unguarded(cell.strip()) if isinstance(cell, str) else cell_text(cell, rounded)
        for cell in cells
    ]
