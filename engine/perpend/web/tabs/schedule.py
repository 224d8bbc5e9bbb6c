"""The Schedule tab: checks an uploaded schedule, and gives its results and sheets."""

import io
import json
from contextlib import suppress
from dataclasses import astuple, replace
from typing import Any

from starlette.responses import Response

from perpend.compare.impact import impact_of
from perpend.evaluate.inputs import read_title_block
from perpend.evaluate.list_cells import with_lists_as_rows
from perpend.evaluate.members import Member
from perpend.faults import Fault, InputError, PerpendError
from perpend.files.given import GivenFile
from perpend.jobs.model import Job
from perpend.jobs.opening import open_job
from perpend.jobs.output.package import package_of
from perpend.jobs.output.results import Results, summarise
from perpend.jobs.output.tally import Tally
from perpend.jobs.rules import RuleLibrary
from perpend.jobs.schedule_rows import ScheduleRows
from perpend.packs import sources
from perpend.packs.model import RuleBook
from perpend.packs.selection import RuleSelection
from perpend.packs.shipped import shipped_name
from perpend.packs.values import BadValue
from perpend.render.formats.sheets import render
from perpend.render.formats.templates import fill
from perpend.schedules.opening import columns_of
from perpend.schedules.options import ReadOptions, RemedyWording
from perpend.schedules.rows.inputs import member_of
from perpend.schedules.rows.reading import read_blocks
from perpend.schedules.starter import write_starter
from perpend.web.guards import faults_of
from perpend.web.own_process import in_its_own_process
from perpend.web.requests import PageRequest, download
from perpend.web.tabs.check import derive, sheet_fragment
from perpend.web.tabs.forms import with_first_answers

MOST_ROWS = 100_000
_LARGEST_UNZIPPED = 150_000_000
_MOST_FLIPS_SHOWN = 200


_ADVICE = RemedyWording(
    share="give {} under “Values for every row”",
    shared="the value of {} for every row",
    keep="say under “Columns” how {} is read",
    match="“Columns”, where {} is read from {}",
    decimal="choose the decimal mark under “Reading options”",
    worksheet="“Reading options” can name {}",
    encoding="“Reading options” can name another",
    starter="or match them under “Columns”",
)


def _read_options(request: PageRequest) -> ReadOptions:
    options = {
        key: request.get(key, str) or None for key in ("decimal", "sheet", "encoding", "cases")
    }
    keep = list(map(str, request.get("keep", list)))
    return ReadOptions(
        request.texts("shared"),
        request.texts("mapped"),
        options["cases"],
        keep,
        options["decimal"],
        options["sheet"],
        options["encoding"],
        advice=_ADVICE,
    )


class _RulesOfThePage(RuleLibrary):
    """Gives every row the page's rules, with any edits. A row that names others is an error."""

    def _book(self, named: tuple[RuleSelection, ...]) -> RuleBook:
        assert self.loaded
        book, row = self.loaded, named[-1]
        laid = set(map(shipped_name, book.source.amendments))
        is_the_same = row.pack in (None, book.name) and row.calculation in (None, book.calculation)
        if not (is_the_same and all(name in laid for _, name in row.changes)):
            cause = f"every row is checked here under {book.name}'s {book.calculation}"
            raise InputError(Fault(cause, "`perpend batch` takes a schedule of mixed rules."))
        return book


def _uploaded(request: PageRequest) -> GivenFile:
    return GivenFile(*request.upload(), largest=_LARGEST_UNZIPPED)


def _open_upload(request: PageRequest, book: RuleBook) -> tuple[Job, ScheduleRows]:
    usual = RuleSelection(book.name if book.name in sources.built_in_packs() else None)
    library = _RulesOfThePage(usual, loaded=book)
    job = open_job(_uploaded(request), library, _read_options(request), kind="schedule")
    if job.has_more_than(MOST_ROWS):
        raise InputError(
            Fault(f"the workbench takes up to {MOST_ROWS:,} rows", "Use `perpend batch`.")
        )
    return job, job.schedules[0]


def _member_at(rows: ScheduleRows, number: int | None) -> Member:
    """Finds the member that a row belongs to, with any other rows that are its load cases."""
    (schedule,) = rows.schedules
    for block in read_blocks(schedule):
        if number is not None and number in block.numbers:
            own = next(own for own in block.members() if block.numbers.index(number) in own)
            if causes := [block.bad_rows[at] for at in own if at in block.bad_rows]:
                raise InputError(*map(Fault, dict.fromkeys(causes)))
            return member_of(schedule, block, own)
    raise InputError(Fault(f"the schedule has no row {number}"))


def _missing_columns(rows: ScheduleRows, number: int | None) -> list[str]:
    """Lists the inputs that a row is refused for, and that no column gives."""
    (opened,) = rows.schedules
    try:
        derive(opened.book, _member_at(rows, number))
    except PerpendError as error:
        given = {heading.name for heading in opened.kept}
        return [name for fault in error.faults for name in fault.inputs[:1] if name not in given]
    return []


def _overview(request: PageRequest, book: RuleBook) -> dict[str, Any]:
    """Checks the whole schedule, and says what the page's edits change in its results."""
    (job, rows), impact = _open_upload(request, book), None
    tally, (opened,) = Tally(job), rows.schedules
    summary = summarise(tally, tally.blocks(), MOST_ROWS)
    if book is not request.served:
        impact = impact_of(job.under(lambda _: request.served), job)
    overview = fill(
        "workbench/overview.html",
        summary=summary,
        job=job,
        impact=impact,
        most=_MOST_FLIPS_SHOWN,
    )
    first = [name for name, rule in book.inputs.items() if rule.ask_first]
    unasked = [name for name in first if all(name != heading.name for heading in opened.kept)]
    is_unusable = summary.counts["error"] == summary.total
    return {
        "html": overview,
        "headings": summary.headings,
        "rows": list(map(astuple, summary.rows)),
        "lacking": [*unasked, *_missing_columns(rows, summary.rows[0].number)]
        if is_unusable
        else [],
    }


def schedule(request: PageRequest) -> dict[str, Any]:
    """Checks a schedule. Its columns are returned even if that fails, so they can be matched."""
    book = request.book()
    found = columns_of(book, _uploaded(request), _read_options(request))
    columns = [{"text": h.text, "name": h.name, "cells": cells} for h, cells in found]
    try:
        return {"columns": columns} | _overview(request, book)
    except InputError as error:
        return {"columns": columns, "faults": faults_of(error)}


def template(request: PageRequest) -> Response:
    """Gives a starter workbook for the chosen rules."""
    write_starter(request.book(), True, stream := io.BytesIO())
    return download(stream.getvalue())


def row_sheet(request: PageRequest) -> dict[str, Any]:
    """Gives a row's sheet or faults, and its values as the Check tab takes them."""
    book = request.book()
    member = _member_at(_open_upload(request, book)[1], request.get("row", int))
    try:
        typed = with_first_answers(book, member)
    except InputError:
        typed = json.loads(json.dumps(member.entries, default=lambda _: "?"))
        with suppress(BadValue):
            typed = with_lists_as_rows(book, typed)
    try:
        return {"member": typed} | sheet_fragment(derive(book, member))
    except PerpendError as error:
        return {"member": typed, "faults": faults_of(error)}


def _title_block(request: PageRequest) -> dict[str, str]:
    try:
        return read_title_block(request.texts("titleBlock"))
    except BadValue as error:
        raise InputError(Fault(error.cause, error.remedy)) from None


def row_pdf(request: PageRequest) -> Response:
    book = request.book_to_keep()
    member = _member_at(_open_upload(request, book)[1], request.get("row", int))
    own = {key: text for key, text in member.entries["sheet"].items() if text}
    member = replace(member, entries={**member.entries, "sheet": _title_block(request) | own})
    return download(render(derive(book, member), "pdf"))


def _package(request: PageRequest) -> str | bytes:
    (job, rows), block = _open_upload(request, request.book_to_keep()), _title_block(request)
    job = replace(job, title_block=block, schedules=[replace(rows, title_block=block)])
    return package_of(Tally(job), "pdf")


def results(request: PageRequest) -> Response:
    """Gives the schedule's results as CSV or XLSX, or its sheets as one PDF."""
    form = request.get("format", str)
    if form == "pdf":
        return download(in_its_own_process(_package, request))
    job, _ = _open_upload(request, request.book_to_keep())
    return download(Results(Tally(job)).as_bytes("csv" if form == "csv" else "xlsx"))
