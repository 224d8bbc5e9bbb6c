"""Writes a job's results as a table: a summary in text or HTML, or all as CSV, JSON or XLSX."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from perpend.evaluate.load_cases import LOAD_CASE
from perpend.evaluate.members import NOT_READ, OPTION
from perpend.files.xlsx.writing import as_number
from perpend.frozen import frozen
from perpend.jobs import columns
from perpend.jobs.blocks import Column, ResultBlock
from perpend.jobs.model import Job
from perpend.jobs.output.row_records import RowRecorder
from perpend.jobs.output.tally import WORST_FIRST, Tally
from perpend.language.numbers import show_for_verdict
from perpend.language.printing import word_text
from perpend.language.units import with_unit
from perpend.packs.fingerprint import rule_facts
from perpend.packs.model import RuleBook
from perpend.render.report import Report, ReportTable, about_the_rules
from perpend.schedules.header.headings import with_bracket

MOST_ROWS_SHOWN = {"text": 200, "html": 20_000}


@frozen
class SummaryRow:
    number: int | None
    id: str
    verdict: str
    governing: str
    cells: tuple[str, ...]
    remark: str
    check: str
    """The label of the check that `governing` names, for a page."""


@frozen
class Summary:
    """The main results to a few digits, with errors and failures first."""

    headings: list[str]
    rows: list[SummaryRow]
    counts: dict[str, int]
    total: int
    warnings: list[str]


def brief(book: RuleBook, name: str, value: Any, verdict: str | None = None) -> str:
    """Writes a value to the few digits that its rule shows."""
    if isinstance(value, float):
        rule = book.rules[name]
        return show_for_verdict(value, rule.decimals, verdict != "fail", rule.rounds)
    return "" if value is None else word_text(value)


def _summarised(job: Job) -> list[str]:
    """Names the summary's columns. Of several calculations' results, it has those common to all."""
    about = {column.name for column in job.columns if column.kind == "about"}
    # One with no checks shares no result with the rest, and would leave them without a ratio.
    first, *others = [book for book in job.books if book.of_kind("check")] or job.books
    if job.only is not None:
        results = [column.name for column in job.columns if column.kind == "result"]
    else:
        results = [name for name in first.summary if all(name in book.summary for book in others)]
    calculation = ["calculation"] if job.books[1:] else []
    return [*(name for name in (*calculation, OPTION, LOAD_CASE) if name in about), *results]


def _differs_in_unit(job: Job, name: str) -> bool:
    """Then each of its cells has its own unit, and its heading has none."""
    return len({book.rules[name].unit for book in job.books if name in book.rules}) > 1


def _unit_in_summary(tally: Tally, name: str) -> str:
    if _differs_in_unit(tally.job, name):
        return ""
    book = next((book for book in tally.job.books if name in book.rules), None)
    unit = book.rules[name].unit if book else ""
    if not (book and book.strip and name in book.strip.names):
        return unit
    per_length = f"{unit}/{book.strip.per}"
    return " or ".join(
        per_length if is_strip else unit for is_strip in sorted(tally.strips or {False})
    )


def summarise(tally: Tally, blocks: Iterable[ResultBlock], most: int) -> Summary:
    names = _summarised(tally.job)
    with_units = [i for i, name in enumerate(names) if _differs_in_unit(tally.job, name)]
    groups: dict[str | None, list[SummaryRow]] = {verdict: [] for verdict in WORST_FIRST}
    for block in blocks:
        values, blank = block.values, [None] * len(block.ids)
        for at, verdict in enumerate(values["verdict"]):
            if len(groups[verdict]) < most:
                book = block.books[at]
                cells = [brief(book, n, values.get(n, blank)[at], verdict) for n in names]
                for i in (i for i in with_units if cells[i]):
                    cells[i] = with_unit(cells[i], book.rules[names[i]].unit)
                unread = block.not_read[at] if block.not_read else {}
                said = [
                    values["warnings"][at],
                    *(f"not read: {h} = {t}" for h, t in unread.items()),
                ]
                remark = values["error"][at] or "; ".join(filter(None, said))
                governing = values["governing"][at] or ""
                rule = book.rules[governing] if governing else None
                outcome = verdict or "none", governing, tuple(cells), remark
                label = rule.label or rule.title if rule else ""
                groups[verdict].append(SummaryRow(block.rows[at], block.ids[at], *outcome, label))
    rows = [row for group in groups.values() for row in group][:most]
    filled = [i for i in range(len(names)) if any(row.cells[i] for row in rows)]
    return Summary(
        [with_bracket(names[i], _unit_in_summary(tally, names[i])) for i in filled],
        [replace(row, cells=tuple(row.cells[i] for i in filled)) for row in rows],
        tally.counts_by_label(),
        tally.counts.total(),
        list(tally.warnings_in_words()),
    )


def _row_objects(job: Job, blocks: Iterable[ResultBlock]) -> Iterator[dict[str, Any]]:
    """Gives each member's row for JSON. A job file's rows also say all that they were made from."""
    recorder = RowRecorder(job) if job.kind == "job" else None
    for block in blocks:
        own = [c for c in block.cells if c.kind != "input"]
        lists = [block.listed(column) for column in own]
        for at, (id_, book, *cells) in enumerate(zip(block.ids, block.books, *lists, strict=True)):
            row = {"id": id_}
            for column, cell in zip(own, cells, strict=True):
                is_foreign = column.kind == "result" and column.name not in book.rules
                is_idle = (
                    column in (columns.ERROR, columns.WARNINGS) or is_foreign or column.name in row
                )
                if cell is not None or not is_idle:
                    row[column.name] = cell
            if NOT_READ not in book.rules:
                row[NOT_READ] = dict(block.not_read[at]) if block.not_read else {}
            yield recorder.with_record(row, block.member_at(at)) if recorder else row


def _for_csv(block: ResultBlock, column: Column) -> Any:
    """Keeps an array as it is, since the writer is quicker with one."""
    return block.cells[column] if column in block.cells else block.listed(column)


def _for_a_workbook(block: ResultBlock, column: Column) -> list[Any]:
    cells = block.listed(column)
    if not column.is_numeric:
        return cells
    numbers = {text: text and as_number(text) for text in set(cells)}
    return list(map(numbers.__getitem__, cells))


@frozen
class Results(Report):
    """Checks a job as it is written. `tally` then has its counts."""

    tally: Tally
    advance: Callable[[int], None] = lambda _count: None

    template = "schedule"

    def _blocks(self) -> Iterator[ResultBlock]:
        for block in self.tally.blocks():
            yield block
            self.advance(len(block.ids))

    def context(self, form: str) -> dict[str, Any]:
        job = self.tally.job
        summary = summarise(self.tally, self._blocks(), MOST_ROWS_SHOWN[form])
        return about_the_rules(job.books) | {
            "summary": summary,
            "name": job.title,
            "notices": list(job.notices()),  # the pass has added to them
        }

    def data(self) -> Iterator[dict[str, Any]]:
        return _row_objects(self.tally.job, self._blocks())

    def table(self, form: str) -> ReportTable:
        job = self.tally.job
        cells_of = _for_csv if form == "csv" else _for_a_workbook
        blocks = (
            [block.ids, *(cells_of(block, c) for c in job.columns)] for block in self._blocks()
        )
        rounding = {at: column.rounds for at, column in enumerate(job.columns, 1) if column.rounds}
        headings = ["id", *columns.headings_of(job.columns)]
        return ReportTable("Results", headings, blocks, rule_facts(*job.books), 1, rounding)
