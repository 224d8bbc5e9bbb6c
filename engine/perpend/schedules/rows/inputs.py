"""Turns the cells under an input into a column for the evaluator, and rows into a member."""

from typing import Any

import numpy as np

from perpend.evaluate.layers import FARTHEST
from perpend.evaluate.list_cells import cells_by_list, input_rule
from perpend.evaluate.many.columns import with_lists_gathered
from perpend.evaluate.members import LOAD_CASES, SHEET_KEYS, Member, Origin, ReadingWarning, resolve
from perpend.faults import as_a_sentence
from perpend.files.cells import MAY_BE_STALE, amount_text
from perpend.packs.values import BadValue
from perpend.schedules.header.column_units import size_in
from perpend.schedules.header.headings import Heading
from perpend.schedules.header.layout import starts_as_a_number
from perpend.schedules.rows.blocks import Block
from perpend.schedules.rows.cells import DOUBTFUL, is_blank
from perpend.schedules.rows.unread_words import doubts_of_unread_words
from perpend.schedules.schedule import Schedule

STALE_FORMULA = "stale_formula"
SHARED = Origin("shared", "", FARTHEST)


def _is_bare(cell: object) -> bool:
    """Whether a cell is a number with no unit of its own."""
    return type(cell) is str and " " not in cell and cell[-1:].isdigit()


def _reversed(amount: str) -> str:
    if not starts_as_a_number(amount) or not amount.strip("+-0."):
        return amount
    return amount[1:] if amount[0] == "-" else "-" + amount.lstrip("+")


def add_input(
    schedule: Schedule, block: Block, heading: Heading, read: list[Any], typed: list[Any]
) -> list[str]:
    """Adds an input's column to the block, and gives its cells as results are to repeat them.

    Each of `read` is text, or a `BadValue` for a cell of `typed` that could not be read.
    """
    rule, distinct = input_rule(schedule.book, heading.name), set(read)
    texts = {cell for cell in distinct if type(cell) is str and cell}
    words = getattr(rule.type, "words", ())
    changed = {cell: _reversed(cell) for cell in texts} if heading.is_reversed else {}
    changed |= {c: "" for c in texts if not c[-1].isdigit() and c not in words and is_blank(c)}
    if changed:
        read = [changed.get(cell, cell) for cell in read]

    written = list(read)
    if any(type(cell) is not str for cell in distinct):
        for position, cell in enumerate(read):
            if type(cell) is not str:
                written[position] = amount_text(typed[position]) + DOUBTFUL
    if heading.unit != rule.unit:
        read = [f"{cell} {heading.unit}" if _is_bare(cell) else cell for cell in read]

    if setting := schedule.settings.get(heading.name):
        spelt_out = f"{setting} {rule.unit}".strip() if _is_bare(setting) else setting
        block.shared[heading.name] = np.ones(len(read), bool)
        if any(read):
            block.shared[heading.name] = np.array([not cell for cell in read])
            flag = schedule.options.advice.shared.format(heading.name)
            schedule.notices.note(
                f"{flag} fills only the empty cells of its column",
                on_paper=f"where its cell is empty, {heading.name} is taken as {spelt_out}",
            )
        # A setting does not take the unit that heads its column.
        is_resized = size_in(schedule.book, rule, heading.unit) not in (1, None)
        written = [cell or (spelt_out if is_resized else setting) for cell in written]
        read = [cell or setting for cell in read]

    block.columns[heading.name] = column = np.fromiter(read, object, len(read))
    for position, why in block.bad_rows.items():  # its cells may all be in the wrong columns
        column[position], written[position] = BadValue(why, ""), DOUBTFUL.strip()
    return written


def gather_lists(schedule: Schedule, block: Block) -> None:
    """Makes one column of each list from its cells' columns, which come first over a setting."""
    for name, keys in cells_by_list(block.columns).items():
        if setting := schedule.settings.get(name):
            is_filled = np.any([block.columns[key] != "" for key in keys], axis=0)
            overridden = np.flatnonzero(is_filled & (block.columns[name] == setting))
            block.columns[name][overridden] = ""
            texts = block.texts[[heading.name for heading in schedule.kept].index(name)]
            for at in overridden.tolist():
                texts[at] = ""
    block.columns = with_lists_gathered(schedule.book, block.columns, len(block.ids))


def keep_the_units_of_totals(schedule: Schedule, block: Block) -> None:
    """Puts a heading's kN into the cells of rows that have a length, so both readings are tried.

    Results repeat it there too, since a results file's own headings are read as per length.
    """
    strip = schedule.book.strip
    if not strip or (lengths := block.columns.get(strip.length)) is None:
        return
    for heading, written in zip(schedule.kept, block.texts, strict=True):
        if schedule.may_hold_totals(heading):
            column = block.columns[heading.name]
            for at in np.flatnonzero(lengths != "").tolist():
                if _is_bare(written[at]):
                    column[at] = written[at] = f"{written[at]} {heading.unit}"


def member_of(schedule: Schedule, block: Block, rows: range) -> Member:
    """Gives the member on these rows of a block, for the evaluator of one member."""
    given = [{name: cells[at] or None for name, cells in block.columns.items()} for at in rows]
    for heading in filter(schedule.may_hold_totals, schedule.kept):
        if heading.unit == input_rule(schedule.book, heading.name).unit:
            for own in given:  # a sheet shows the unit as the schedule stated it
                if _is_bare(cell := own[heading.name]):
                    own[heading.name] = f"{cell} {heading.unit}"
    entries: dict[str, Any] = {n: v for n, v in given[0].items() if all(g[n] == v for g in given)}
    if block.load_cases:
        entries[LOAD_CASES] = {
            block.load_cases.names[at]: {n: value for n, value in own.items() if n not in entries}
            for at, own in zip(rows, given, strict=True)
        }
    title_block = {
        key: texts[rows[0]]
        for heading, texts in zip(schedule.kept, block.texts, strict=True)
        if heading.role == "other" and (key := resolve(heading.text, SHEET_KEYS))
    }
    warnings = list(schedule.warnings)
    if stale := ", ".join(filter(None, block.stale[rows.start : rows.stop])):
        warnings.append(ReadingWarning(STALE_FORMULA, as_a_sentence(f"{MAY_BE_STALE}: {stale}")))
    entries = {"id": block.ids[rows[0]], "sheet": title_block, **entries}
    shared = (name for name, mask in block.shared.items() if mask[rows.start : rows.stop].all())
    return Member(
        entries,
        not_read=block.not_read_in(rows),
        warnings=tuple(warnings),
        origins=dict.fromkeys(shared, SHARED),
        doubts=doubts_of_unread_words(schedule, block, rows),
    )
