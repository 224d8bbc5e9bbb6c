"""Accounts for a schedule's titles, notes and remarks, so that none is lost in silence."""

import re
from typing import Any

from perpend.faults import Fault, InputError, Place, clipped
from perpend.files.cells import DAMAGED, cell_text, distinct_texts
from perpend.language.prose import as_one_text, units_stated
from perpend.schedules.header.column_units import is_usual, named_by, statements_in
from perpend.schedules.header.headings import Heading, names_in_row
from perpend.schedules.header.layout import is_unit_row, starts_as_a_number
from perpend.schedules.rows.cells import DITTOS
from perpend.schedules.rows.non_members import RowSorter, is_a_total
from perpend.schedules.rows.not_read import holds_an_amount, inputs_given_in
from perpend.schedules.schedule import Schedule

_MAY_ANNOUNCE = re.compile(r"\b[ie]n |nit|[(\[:]")
_OF_UNITS = re.compile(r"(\w+ )?(units?|uom)( ?\(.*\))?|", re.IGNORECASE)
"""The heading of a column whose cells may be units. It may have none."""


def read_free_text(schedule: Schedule) -> None:
    """Makes one pass before any member is read, since a note at the foot bears on them all."""
    grid = schedule.grid
    _check_notes_on_cells(schedule)
    for number, text in schedule.layout.titles.items():
        _account_for(schedule, text, f"row {number}", grid.place(number))
    for remark in grid.remarks:
        if remark.index is not None and remark.row >= schedule.layout.first_row:
            if holds_an_amount(remark.text) and not schedule.is_kept(remark.where):
                schedule.notes_on_cells[remark.where] = remark
        elif remark.is_about_the_members:
            _account_for(schedule, remark.text, remark.where, grid.place(remark.row))

    sorter, at = RowSorter(schedule.book, schedule.layout), schedule.id_index
    id_above: Any = ""
    for number, cells in schedule.rows_under_the_header():
        if not sorter.is_plainly_a_member(cells) and _passes_over(schedule, sorter, number, cells):
            schedule.passed_over.add(number)
        elif at is not None and at < len(cells):
            label = cells[at]
            if type(label) is str and label.strip() in DITTOS:
                schedule.ditto_ids[number] = cell_text(id_above, rounded=True).strip()
            else:
                id_above = label


def _passes_over(schedule: Schedule, sorter: RowSorter, number: int, cells: list[Any]) -> bool:
    """Says whether a row holds no member, and accounts for its text if so."""
    if cells in schedule.layout.heading_rows:
        return True
    _check_for_a_second_header(schedule, number, cells)
    texts, where, place = distinct_texts(cells), f"row {number}", schedule.grid.place(number)
    text, holds_no_member = as_one_text(texts), sorter.holds_no_member(cells)
    # A note whose commas spread it under the inputs is taken for a member, but its units count.
    may_be_a_note = holds_no_member or not any(map(starts_as_a_number, texts))
    if may_be_a_note and (statements := statements_in(text, where, place)):
        schedule.layout.units.check_later_notes(statements)
    if not holds_no_member:
        return False
    if not any(map(is_a_total, texts)):
        _account_for(schedule, text, where, place)
    quoted = f"{where}, “{clipped(text, 80)}”"
    schedule.notices.item("these rows hold no member, and are passed over", quoted)
    return True


def _check_for_a_second_header(schedule: Schedule, number: int, cells: list[Any]) -> None:
    if any(starts_as_a_number(cell_text(cell)) for cell in cells):
        return
    reader, headings = schedule.reader, schedule.layout.headings
    if is_unit_row(reader, headings, cells):
        cause = f"row {number} is a second row of units"
    elif names_in_row(reader.row(cells)) > min(2, names_in_row(headings) - 1):
        cause = f"row {number} is a second header, which differs from the first"
    else:
        return
    remedy = "Put all the members under one header, or each table in a file of its own."
    raise InputError(Fault(cause, remedy, Place(schedule.grid.name, number)))


def _account_for(schedule: Schedule, text: str, where: str, place: Place) -> None:
    """Refuses free text that gives an input, and shows as not read any that holds an amount."""
    if schedule.is_kept(where):
        return
    if DAMAGED in text:
        raise InputError(Fault(f"{where} has a damaged cell", "Type it again.", place))
    given = list(inputs_given_in(schedule.book, text))
    for name in given:
        if all(name != heading.name for heading in schedule.kept):
            side = " above the header" if 0 < place.line < schedule.layout.first_row else ""
            cause = f"{where} gives {name}{side}, where it is not read"
            remedy = f"Give it a column, or {schedule.options.advice.share.format(name)}."
            raise InputError(Fault(cause, remedy, place))
    has_a_bare_unit = any(
        stated.follows_a_quantity and not stated.announced and not is_usual(schedule.book, stated)
        for stated in units_stated(text)
    )
    if given or has_a_bare_unit or holds_an_amount(text):
        schedule.not_read[where] = clipped(text, 120)


def _check_notes_on_cells(schedule: Schedule) -> None:
    """Refuses a note on a member's cell that states another unit than the one in use."""
    grid, layout = schedule.grid, schedule.layout
    below = [remark for remark in grid.remarks if remark.row >= layout.first_row]
    wanted = {remark.row for remark in below}
    rows = {number: cells for number, cells in grid.rows() if number in wanted} if below else {}
    for remark in below:
        text, over = remark.text, None
        if remark.index is not None:
            over = frozenset([remark.index])
            # A note that repeats its cell's figure with a unit, as "2.5 MN", announces that unit.
            if figure := remark.row in rows and cell_text(rows[remark.row][remark.index]):
                text = re.sub(rf"(?<![\d.]){re.escape(figure)}(?![\d.]) ?", "in ", text)
        statements = statements_in(text, remark.where, grid.place(remark.row), over)
        layout.units.check_later_notes(statements)


def check_units_in_remarks(
    schedule: Schedule, heading: Heading, numbers: list[int], texts: list[str]
) -> None:
    """Refuses a passed-through cell that announces another unit than the one in use."""
    is_of_units, book, grid = _OF_UNITS.fullmatch(heading.text), schedule.book, schedule.grid
    for text, number in dict(zip(texts, numbers, strict=True)).items():
        if not text or not (is_of_units or _MAY_ANNOUNCE.search(text)):
            continue
        if is_of_units and len(text.split()) < 5 and units_stated(f"in {text}"):
            text = f"units: {text}"  # the column's heading announces it
        where = f"cell {grid.letters(heading.index)}{number}"
        statements = [
            each
            for each in statements_in(text, where, grid.place(number, heading.index))
            if is_of_units or named_by(book, each.stated) or not is_usual(book, each.stated)
        ]
        if statements:
            schedule.layout.units.check_later_notes(statements)
