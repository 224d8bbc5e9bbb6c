"""The Schedule tab."""

import io
import json
from dataclasses import astuple
from typing import Any

from starlette.responses import Response

from perpend.analyse.differences import differences
from perpend.analyse.impact import impact_of
from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import Member
from perpend.faults import Fault, InputError, PerpendError
from perpend.packs.model import RuleBook
from perpend.render.formats import render
from perpend.render.templates import fill
from perpend.schedules.opening import columns_of, open_schedule
from perpend.schedules.options import Advice, How
from perpend.schedules.reading import Schedule
from perpend.schedules.results import Checking
from perpend.schedules.sheets import job_of
from perpend.schedules.starter import write_starter
from perpend.schedules.writing import summarise, write_results
from perpend.web.checking import derive, sheet_fragment, with_first_answers
from perpend.web.guards import faults_of
from perpend.web.orders import Order, download

MOST_ROWS = 100_000
_LARGEST_UNZIPPED = 150_000_000
_MOST_FLIPS_SHOWN = 200


_ADVICE = Advice(
    share="give {} under “Values for every row”",
    shared="the value of {} for every row",
    keep="say under “Columns” how {} is read",
    match="“Columns”, where {} is read from {}",
    decimal="choose the decimal mark under “Reading options”",
    sheet="“Reading options” can name {}",
    encoding="“Reading options” can name another",
    starter="or match them under “Columns”",
)


def _how(order: Order) -> How:
    said = {key: order.get(key, str) or None for key in ("decimal", "sheet", "encoding", "cases")}
    keep = list(map(str, order.get("keep", list)))
    return How(
        order.texts("shared"),
        order.texts("mapped"),
        said["cases"],
        keep,
        said["decimal"],
        said["sheet"],
        said["encoding"],
        advice=_ADVICE,
    )


def _schedule(order: Order, book: RuleBook) -> Schedule:
    name, content = order.upload()
    opened = open_schedule(book, content, name, _how(order), _LARGEST_UNZIPPED)
    if opened.grid.row_estimate > MOST_ROWS + 100:
        raise InputError(
            Fault(f"the workbench takes up to {MOST_ROWS:,} rows", "Use `perpend batch`.")
        )
    return opened


def _member_at(opened: Schedule, number: int) -> Member:
    for block in opened.blocks():
        if number in block.numbers:
            rows = next(rows for rows in block.members() if block.numbers.index(number) in rows)
            return opened.member(block, rows)
    raise InputError(Fault(f"the schedule has no row {number}"))


def _lacking(opened: Schedule, number: int) -> list[str]:
    """The inputs that a row is refused for, and that no column gives."""
    try:
        derive(opened.book, _member_at(opened, number))
    except PerpendError as error:
        given = {heading.name for heading in opened.kept}
        return [name for fault in error.faults for name in fault.inputs[:1] if name not in given]
    return []


def _checked(order: Order, book: RuleBook) -> dict[str, Any]:
    opened, impact = _schedule(order, book), None
    checking = Checking(opened, goals_of(book))
    summary = summarise(checking, checking.blocks(), MOST_ROWS)
    if book is not order.served:
        impact = impact_of(order.served, book, differences(order.served, book), opened.batches())
    overview = fill(
        "workbench/overview.html",
        summary=summary,
        schedule=opened,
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
        "lacking": [*unasked, *_lacking(opened, summary.rows[0].number)] if is_unusable else [],
    }


def schedule(order: Order) -> dict[str, Any]:
    """The columns come even if the rest cannot, so that they can be matched."""
    book, (name, content) = order.book(), order.upload()
    found = columns_of(book, content, name, _how(order), _LARGEST_UNZIPPED)
    columns = [{"text": h.text, "name": h.name, "cells": cells} for h, cells in found]
    try:
        return {"columns": columns} | _checked(order, book)
    except InputError as error:
        return {"columns": columns, "faults": faults_of(error)}


def template(order: Order) -> Response:
    write_starter(order.book(), True, stream := io.BytesIO())
    return download(stream.getvalue())


def row_sheet(order: Order) -> dict[str, Any]:
    """With the row as the Check tab takes it, even where it cannot be used."""
    book = order.book()
    member = _member_at(_schedule(order, book), order.get("row", int))
    try:
        typed = with_first_answers(book, member)
    except InputError:
        typed = json.loads(json.dumps(member.entries, default=lambda _: "?"))
    try:
        return {"member": typed} | sheet_fragment(derive(book, member))
    except PerpendError as error:
        return {"member": typed, "faults": faults_of(error)}


def row_pdf(order: Order) -> Response:
    book = order.book_to_keep()
    member = _member_at(_schedule(order, book), order.get("row", int))
    return download(render(derive(book, member), "pdf"))


def results(order: Order) -> Response:
    opened = _schedule(order, order.book_to_keep())
    stream, form = io.BytesIO(), order.get("format", str)
    checking = Checking(opened, goals_of(opened.book))
    if form == "pdf":
        return download(job_of(checking, checking.blocks(), None))
    write_results(checking, checking.blocks(), "csv" if form == "csv" else "xlsx", stream, True)
    return download(stream.getvalue())
