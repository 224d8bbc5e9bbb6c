"""A checked schedule as a summary, CSV, JSON, XLSX or HTML."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import PurePath
from typing import IO, Any

from perpend.evaluate.load_cases import LOAD_CASE
from perpend.evaluate.members import NOT_READ
from perpend.files.csv_writing import write_columns
from perpend.files.xlsx.writing import as_number, write_workbook
from perpend.frozen import frozen
from perpend.jobs.checking import WORST_FIRST, CheckedBlock, ScheduleCheck
from perpend.language.numbers import show_for_verdict
from perpend.language.printing import word_text
from perpend.packs.fingerprint import rule_facts
from perpend.packs.model import RuleBook
from perpend.render.formats.templates import fill
from perpend.schedules.header.headings import WARNINGS, is_numeric, with_bracket

MOST_ROWS_SHOWN = {"text": 200, "html": 20_000}


@frozen
class SummaryRow:
    number: int
    id: str
    verdict: str
    governing: str
    cells: tuple[str, ...]
    remark: str


@frozen
class Summary:
    """The main results to a few digits, with errors and failures first."""

    headings: list[str]
    rows: list[SummaryRow]
    counts: dict[str, int]
    total: int
    warnings: list[str]


def brief(book: RuleBook, name: str, value: Any, verdict: str | None = None) -> str:
    if isinstance(value, float):
        rule = book.rules[name]
        return show_for_verdict(value, rule.decimals, verdict != "fail", rule.rounds)
    return "" if value is None else word_text(value)


def summarise(checking: ScheduleCheck, blocks: Iterable[CheckedBlock], most: int) -> Summary:
    book = checking.schedule.book
    names = list(checking.goals.results if checking.goals.only else book.summary)
    names = [LOAD_CASE] * (LOAD_CASE in checking.names and LOAD_CASE not in book.rules) + names
    groups: dict[str | None, list[SummaryRow]] = {verdict: [] for verdict in WORST_FIRST}
    for checked in blocks:
        values, block = checked.values, checked.block
        for i, verdict in enumerate(values["verdict"]):
            if len(groups[verdict]) < most:
                cells = tuple(brief(book, name, values[name][i], verdict) for name in names)
                unread = checked.not_read[i] if checked.not_read else {}
                said = [values[WARNINGS][i], *(f"not read: {h} = {t}" for h, t in unread.items())]
                remark = values["error"][i] or "; ".join(filter(None, said))
                row = SummaryRow(
                    block.numbers[i],
                    block.ids[i],
                    verdict or "",
                    values["governing"][i] or "",
                    cells,
                    remark,
                )
                groups[verdict].append(row)
    rows = [row for group in groups.values() for row in group][:most]
    filled = [i for i in range(len(names)) if any(row.cells[i] for row in rows)]
    return Summary(
        [with_bracket(names[i], checking.unit_of(names[i])) for i in filled],
        [replace(row, cells=tuple(row.cells[i] for i in filled)) for row in rows],
        {verdict: checking.counts[verdict] for verdict in ("pass", "fail", "error")},
        checking.counts.total(),
        list(checking.warnings_in_words()),
    )


def summary_page(checking: ScheduleCheck, blocks: Iterable[CheckedBlock], form: str) -> str:
    schedule = checking.schedule
    return fill(
        "text/schedule.txt" if form == "text" else "html/schedule.html",
        summary=summarise(checking, blocks, MOST_ROWS_SHOWN[form]),
        name=PurePath(schedule.grid.name).name,
        facts=rule_facts(schedule.book),
        book=schedule.book,
        notices=schedule.notices,
    )


def _objects(checking: ScheduleCheck, blocks: Iterable[CheckedBlock]) -> Iterator[dict[str, Any]]:
    keys = ["id", *checking.names]
    others: dict[str, int] = {}
    for position, heading in enumerate(checking.schedule.kept, len(keys)):
        if heading.role == "other":
            is_free = heading.text and heading.text not in (*keys, *others)
            others[
                heading.text
                if is_free
                else f"{heading.text} {checking.schedule.grid.letters(heading.index)}".strip()
            ] = position
    for checked in blocks:
        for member, row in enumerate(checked.rows()):
            flat = dict(zip(keys, row, strict=False)) | {key: row[at] for key, at in others.items()}
            if NOT_READ not in checking.schedule.book.rules:
                flat[NOT_READ] = checked.not_read[member] if checked.not_read else {}
            yield {k: v for k, v in flat.items() if v is not None or k not in ("error", WARNINGS)}


def rounding_of(book: RuleBook, names: Iterable[str]) -> dict[int, str]:
    """The columns whose figures must be shown rounded `up` or `down`, by their positions."""
    rules = enumerate(map(book.rules.get, names))
    return {at: rule.rounds for at, rule in rules if rule and rule.rounds}


def _as_numbers_if(is_numeric: bool, cells: list[Any]) -> list[Any]:
    numbers = {text: as_number(text) for text in set(cells)} if is_numeric else None
    return list(map(numbers.__getitem__, cells)) if numbers else cells


def write_results(
    checking: ScheduleCheck,
    blocks: Iterable[CheckedBlock],
    form: str,
    stream: IO[bytes],
    to_file: bool,
) -> None:
    """For the formats that are written as the rows come."""
    if form == "csv":
        columns = (each.columns(listed=False) for each in blocks)
        write_columns(stream, checking.headings, columns, to_file)
    elif form == "xlsx":
        schedule = checking.schedule
        numeric = [False] * (1 + len(checking.names))
        numeric += [is_numeric(schedule.book, heading) for heading in schedule.kept]
        rows = (
            row
            for checked in blocks
            for row in zip(*map(_as_numbers_if, numeric, checked.columns()), strict=True)
        )
        facts, rounds = (
            rule_facts(schedule.book),
            rounding_of(schedule.book, ["id", *checking.names]),
        )
        write_workbook(stream, "Results", checking.headings, rows, facts, 1, rounds)
    else:
        stream.write(b"[")
        for position, flat in enumerate(_objects(checking, blocks)):
            stream.write((b",\n" if position else b"\n") + json.dumps(flat).encode("ascii"))
        stream.write(b"\n]\n")
