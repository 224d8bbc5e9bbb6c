"""Reads a schedule's members in blocks of rows, so that memory does not grow with its length."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from perpend.faults import Fault, InputError, Place, clipped, listed
from perpend.files.cells import DAMAGED, MAY_BE_STALE, UNCALCULATED, Row
from perpend.schedules.header.headings import CASES_CHECKED, Heading, is_numeric
from perpend.schedules.header.layout import starts_as_a_number
from perpend.schedules.rows.blocks import Block
from perpend.schedules.rows.cells import Decimals, is_blank, texts_of
from perpend.schedules.rows.free_text import check_units_in_remarks
from perpend.schedules.rows.inputs import add_input, gather_lists, keep_the_units_of_totals
from perpend.schedules.rows.load_cases import group_by_id, warn_of_uneven_rows
from perpend.schedules.rows.not_read import holds_a_number
from perpend.schedules.schedule import Schedule

ROWS_A_BLOCK = 50_000
_MOST_CELLS_A_BLOCK = 1_000_000
_UNUSABLE_IDS = {
    DAMAGED: "the cell of its id is damaged. Type it again.",
    UNCALCULATED: "its id is a formula that was never worked out. Recalculate it in a spreadsheet.",
}
_NO_ID = "it has no id, so its member is not known. Give every load case its member's id."
_ONE_OF_SEVERAL = (
    "it is a result, with only one of its load cases. Check the schedule it came from."
)


def read_blocks(schedule: Schedule, size: int = ROWS_A_BLOCK) -> Iterator[Block]:
    """Makes a pass of the file. Under load cases, a member's rows stand together in one block."""
    if schedule.load_case_column is None:
        yield from _blocks_in_file_order(schedule, size)
        return
    rows = _blocks_in_file_order(schedule, ROWS_A_BLOCK)
    for block in group_by_id(rows, schedule.load_case_column, size):
        warn_of_uneven_rows(schedule.notices, block)
        yield block


def _blocks_in_file_order(schedule: Schedule, size: int) -> Iterator[Block]:
    grid, headings = schedule.grid, schedule.layout.headings
    numeric = [h.index for h in headings if is_numeric(schedule.book, h)]
    decimals = Decimals(lambda: schedule.rows(True), numeric, grid.delimiter, schedule.options)
    size = min(size, max(1, _MOST_CELLS_A_BLOCK // len(headings)))
    rows, seen = schedule.rows(), np.zeros(0, np.int64)
    while (some := _in_columns(schedule, islice(rows, size)))[0]:
        block = _read_block(schedule, *some, decimals)
        if schedule.load_case_column is None:
            seen = _note_repeated_ids(schedule, block, seen)
        if grid.marked_rows:
            for id_, number in zip(block.ids, block.numbers, strict=True):
                if mark := grid.marked_rows.get(number):
                    lead = f"these rows are {mark}, and are checked all the same"
                    schedule.notices.item(lead, f"{id_} (row {number})")
        yield block


def _note_repeated_ids(
    schedule: Schedule, block: Block, seen: NDArray[np.int64]
) -> NDArray[np.int64]:
    """Gives `seen` with this block's ids. Only hashes are kept: 8 MB for a million rows."""
    hashes = np.fromiter(map(hash, block.ids), np.int64, len(block.ids))
    merged = np.sort(np.concatenate([seen, np.sort(hashes)]), kind="stable")
    repeated = merged[1:][merged[1:] == merged[:-1]]
    for position in np.flatnonzero(np.isin(hashes, repeated)).tolist():
        lead = "these ids stand on more than one row, and each row is checked on its own"
        schedule.notices.item(lead, block.ids[position])
    return merged


def _in_columns(
    schedule: Schedule, rows: Iterable[Row]
) -> tuple[list[int], list[list[Any]], dict[int, str]]:
    """Gives the rows' numbers, each column's cells, and the positions of rows that are too long."""
    width, is_text = len(schedule.layout.headings), bool(schedule.grid.delimiter)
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


def _read_block(
    schedule: Schedule,
    numbers: list[int],
    cells: list[list[Any]],
    bad_rows: dict[int, str],
    decimals: Decimals,
) -> Block:
    block = Block(numbers, _ids(schedule, numbers, cells, bad_rows), bad_rows)
    # Rows are refused before their inputs are read, since a bad row's inputs are left out.
    _add_not_read(schedule, block, cells)
    _refuse_rows(schedule, block, cells)
    if schedule.grid.stale_cells:
        block.stale = [_stale_cells(schedule, number) for number in numbers]
    for heading in schedule.kept:
        typed = cells[heading.index] if heading.index >= 0 else [""] * len(numbers)
        if is_numeric(schedule.book, heading):
            read: list[Any] = decimals.plain(heading.index, heading.name, typed)
        else:
            read = texts_of(typed)
        if heading.role == "input":
            read = add_input(schedule, block, heading, read, typed)
        else:
            _check_for_swallowed_rows(schedule, heading, numbers, read)
            check_units_in_remarks(schedule, heading, numbers, read)
        block.texts.append(read)
    keep_the_units_of_totals(schedule, block)
    gather_lists(schedule, block)
    return block


def _ids(
    schedule: Schedule, numbers: list[int], cells: list[list[Any]], bad_rows: dict[int, str]
) -> list[str]:
    """Gives each row's id, or else its number. Rows whose ids are unusable join `bad_rows`."""
    if (index := schedule.id_index) is None:
        return [f"row {number}" for number in numbers]
    labels = texts_of(cells[index], rounded=True)
    if schedule.ditto_ids:
        labels = list(map(schedule.ditto_ids.get, numbers, labels))
    unusable = _UNUSABLE_IDS if schedule.load_case_column is None else _UNUSABLE_IDS | {"": _NO_ID}
    if not unusable.keys().isdisjoint(labels):
        bad_rows |= {at: unusable[label] for at, label in enumerate(labels) if label in unusable}
    _check_for_swallowed_rows(schedule, schedule.layout.headings[index], numbers, labels)
    return [label or f"row {number}" for label, number in zip(labels, numbers, strict=True)]


def _add_not_read(schedule: Schedule, block: Block, cells: list[list[Any]]) -> None:
    for index, label in schedule.unread_headings.items():
        texts = texts_of(cells[index])
        # Under an input of another calculation, even a word was meant to be read.
        is_an_input = schedule.reader.is_an_input_elsewhere(schedule.layout.headings[index].text)
        found = {t for t in set(texts) if (is_an_input and not is_blank(t)) or holds_a_number(t)}
        if found:
            block.not_read[label] = [text if text in found else "" for text in texts]
    for where, note in schedule.notes_on_cells.items():
        text = clipped(" ".join(note.text.split()), 120)
        block.not_read[where] = [text if row == note.row else "" for row in block.numbers]
    for where, text in schedule.not_read.items():
        block.not_read[where] = [text] * len(block.ids)


def _refuse_rows(schedule: Schedule, block: Block, cells: list[list[Any]]) -> None:
    """Adds to the block's bad rows. Each keeps the first reason that it is given."""
    refuse = block.bad_rows.setdefault
    if schedule.refused_rows:
        for at, number in enumerate(block.numbers):
            if number in schedule.refused_rows:
                refuse(at, schedule.refused_rows[number])
    for heading in schedule.layout.headings:
        if heading.name == CASES_CHECKED:
            for at, count in enumerate(texts_of(cells[heading.index])):
                if count not in ("", "1"):
                    refuse(at, _ONE_OF_SEVERAL)
    if schedule.options.strict and block.not_read:
        for at in range(len(block.ids)):
            if unread := block.not_read_in(range(at, at + 1)):
                headings = listed(f"`{heading}`" for heading in unread)
                keep = schedule.options.advice.keep.format(next(iter(unread)))
                refuse(at, f"{headings} would not be read. Give it as an input, or {keep}.")


def _stale_cells(schedule: Schedule, number: int) -> str:
    """Names the cells of a row that are read, and whose formulas may be out of date."""
    read = (h.index for h in schedule.layout.headings if h.role in ("input", "id"))
    stale = schedule.grid.stale_cells.get(number, ())
    found = [f"{schedule.grid.letters(index)}{number}" for index in read if index in stale]
    for cell in found:
        schedule.notices.item(MAY_BE_STALE, cell, "warning")
    return ", ".join(found)


def _check_for_swallowed_rows(
    schedule: Schedule, heading: Heading, numbers: list[int], texts: list[str]
) -> None:
    """Refuses a cell whose quotation mark was not closed, and so took in the rows after it."""
    mark, headings = schedule.grid.delimiter, schedule.layout.headings
    if not mark or "\n" not in "".join(texts):
        return
    numeric = {h.index for h in headings if is_numeric(schedule.book, h)}
    for number, text in zip(numbers, texts, strict=True):
        if "\n" not in text or text.count(mark) < len(headings) - 1:
            continue
        first, *later = (line.split(mark) for line in text.splitlines())
        cells = chain(enumerate(first, heading.index), *map(enumerate, later))
        placed = [cell.strip() for at, cell in cells if at in numeric and cell.strip()]
        if placed and 2 * sum(map(starts_as_a_number, placed)) >= len(placed):
            cause = f"a cell of row {number} holds what looks like another row"
            remedy = "Look for a quotation mark that is not closed."
            raise InputError(Fault(cause, remedy, Place(schedule.grid.name, number)))
