"""Opens a schedule at its header, and notes how it is being read."""

import re
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from perpend.evaluate.members import LOAD_CASES, Member, read_inputs
from perpend.faults import Fault, InputError, Place, did_you_mean, listed
from perpend.files.cells import cell_text, said_once
from perpend.files.grids import LARGEST_UNZIPPED, Grid, Remark, open_grid, rereadable
from perpend.language.units import Unit
from perpend.packs.fingerprint import fingerprint, rule_facts
from perpend.packs.model import RuleBook
from perpend.packs.values import fold_word, one_amount, split, typed_text
from perpend.schedules.header.column_units import size_in, statements_in
from perpend.schedules.header.headings import Heading, HeadingReader, is_numeric
from perpend.schedules.header.layout import (
    HeaderLayout,
    find_layout,
    has_a_header,
    likely_columns,
)
from perpend.schedules.options import ReadOptions
from perpend.schedules.schedule import Schedule


def _first_with_a_header(reader: HeadingReader, source: Path | bytes, name: str, most: int) -> Grid:
    """Passes over cover sheets."""
    grid = open_grid(source, name, reader.options.worksheet, reader.options.encoding, most)
    others = grid.other_worksheets
    sheets = chain([grid], (open_grid(source, name, title, largest=most) for title in others))
    covers: list[Remark] = []
    for passed, worksheet in enumerate(sheets if others else ()):
        if has_a_header(reader, worksheet):
            return replace(
                worksheet, other_worksheets=others[passed:], remarks=(*covers, *worksheet.remarks)
            )
        covers += [
            Remark(
                f"row {number} of the sheet {worksheet.worksheet}",
                " ".join(said_once(cells)),
                is_about_the_members=False,
            )
            for number, cells in islice(worksheet.rows(), 200)
        ]
    return grid


def open_schedule(
    book: RuleBook,
    source: Path | bytes,
    name: str,
    options: ReadOptions,
    largest: int = LARGEST_UNZIPPED,
) -> Schedule:
    places = {key: (Place(options.advice.shared.format(key)),) * 2 for key in options.settings}
    shared = read_inputs(book, Member(options.settings, places)).typed
    reader = HeadingReader(book, options, frozenset(shared))
    grid = _first_with_a_header(reader, rereadable(source, largest), name, largest)
    layout = find_layout(reader, grid)
    _check_notes_on_cells(grid, layout)
    texts = {name: _as_one_cell(book, name, typed_text(typed)) for name, typed in shared.items()}
    schedule = Schedule(
        reader, grid, layout, texts, source.parent if isinstance(source, Path) else None
    )
    if options.load_cases:
        schedule.cases_at = _column_of_cases(schedule, options.load_cases)
    schedule.read_free_text()
    if next(schedule.rows(), None) is None:
        raise InputError(
            Fault("the schedule has no rows under its header", "Add a member.", Place(grid.name))
        )
    _note_how_it_is_read(schedule)
    _warn_of_other_rules(schedule)
    return schedule


def columns_of(
    book: RuleBook, source: bytes, name: str, options: ReadOptions, largest: int
) -> list[tuple[Heading, list[str]]]:
    """For matching by hand, so it takes no account of what has been matched."""
    reader = HeadingReader(book, replace(options, mapped={}), frozenset())
    return likely_columns(reader, _first_with_a_header(reader, source, name, largest))


def _column_of_cases(schedule: Schedule, wanted: str) -> int:
    texts, place = [heading.text for heading in schedule.kept], Place(schedule.grid.name)
    if fold_word(wanted) not in map(fold_word, texts):
        remedy = did_you_mean(wanted, texts, "Name the column that holds the load cases' names.")
        raise InputError(Fault(f"no column is headed `{wanted}`", remedy, place))
    if all(heading.role != "id" for heading in schedule.layout.headings):
        match = schedule.reader.options.advice.match.format("id", "HEADING")
        remedy = f"Head one column `id`, or use {match}."
        raise InputError(Fault("load cases are gathered by id, and there is none", remedy, place))
    if LOAD_CASES in schedule.book.inputs:
        raise InputError(Fault(f"the pack has a `{LOAD_CASES}` of its own", "Rename it.", place))
    return list(map(fold_word, texts)).index(fold_word(wanted))


def _check_notes_on_cells(grid: Grid, layout: HeaderLayout) -> None:
    """A note that repeats its cell's figure with a unit, as "2.5 MN", speaks of that cell."""
    below = [remark for remark in grid.remarks if remark.row >= layout.first_row]
    wanted = {remark.row for remark in below}
    rows = {number: cells for number, cells in grid.rows() if number in wanted} if below else {}
    for remark in below:
        text, over = remark.text, None
        if remark.index is not None:
            over = frozenset([remark.index])
            if figure := remark.row in rows and cell_text(rows[remark.row][remark.index]):
                text = re.sub(rf"(?<![\d.]){re.escape(figure)}(?![\d.]) ?", "in ", text)
        layout.units.check_later_notes(
            statements_in(text, remark.where, grid.place(remark.row), over)
        )


def _warn_of_a_unit_not_taken(schedule: Schedule, heading: Heading) -> None:
    """Warns of one that stands over or beside a column, and was not taken for it."""
    book, settling = schedule.book, schedule.layout.units
    rule, own = book.inputs[heading.name], settling.headings[heading.index]
    said = [s for s in settling.about(own, rule) if not settling.is_out_of_range(own, rule, s)]
    near = {each.stated.unit: f"of {each.where}" for each in said}
    if heading.index and (left := settling.headings[heading.index - 1]).in_unit_row:
        near = near or {left.unit: "of the column before it"}
    sizes = {unit: size_in(book, rule, unit) for unit in near}
    if size_in(book, rule, heading.unit) not in sizes.values() and any(settling.samples[own.index]):
        for unit, size in sizes.items():
            if size and settling.is_plausible(own, rule, size):
                schedule.warn_on_every_sheet(
                    "unit_not_taken",
                    f"{rule.name} has no unit of its own, and is read in {heading.unit}, "
                    f"not in the {unit} {near[unit]}",
                )


def _note_how_it_is_read(schedule: Schedule) -> None:
    book, grid, layout, notices = schedule.book, schedule.grid, schedule.layout, schedule.notices
    advice = schedule.reader.options.advice
    for h, own in zip(layout.headings, layout.units.headings, strict=True):
        label = h.text or grid.letters(h.index)
        if h.role in ("other", "result") and fold_word(h.text) != fold_word(
            schedule.reader.options.load_cases or "?"
        ):
            what = "not inputs, so passed through" if h.role == "other" else "worked out afresh"
            notices.item(f"these columns are {what}", label, on_paper="")
        if h.role == "input" and h.index in grid.hidden_columns:
            notices.item("these columns are hidden, and are read all the same", label)
        if is_numeric(book, h) and not own.unit and h.unit != book.inputs[h.name].unit:
            notices.item("these columns take their unit from above", f"{h.name} in {h.unit}")
        if is_numeric(book, h) and not own.unit:
            _warn_of_a_unit_not_taken(schedule, h)
    if grid.other_worksheets:
        others = advice.worksheet.format(listed(grid.other_worksheets, "or"))
        only = f"only the sheet {grid.worksheet} is read"
        notices.note(f"{only}; {others}", on_paper=only)
    if grid.guessed_encoding:
        guess = f"the file is read as {grid.guessed_encoding}"
        notices.note(f"{guess}; {advice.encoding}", on_paper=guess)


def _warn_of_other_rules(schedule: Schedule) -> None:
    """A results workbook names the rules that made it, and the flags may now name others."""
    made_with, book = schedule.grid.properties, schedule.book
    if made_with.get("Rules", fingerprint(book)) != fingerprint(book) and "Pack" in made_with:
        was, now = (
            f"{facts['Pack']}, with amendments: {facts.get('Amendments', 'none')}"
            for facts in (made_with, dict(rule_facts(book)))
        )
        text = f"the workbook holds results of other rules ({was}), and is now checked under "
        text += "another version of them" if was == now else now
        schedule.warn_on_every_sheet("other_rules", text)


def _as_one_cell(book: RuleBook, name: str, text: str) -> str:
    """Works out a setting that is a sum, and spells its number as a cell would."""
    if not isinstance(book.inputs[name].type, Unit):
        return text
    return " ".join(split(one_amount(text, name), name)).strip()
