"""The Schedule and Audit tabs."""

import io
from dataclasses import astuple
from typing import Any

from starlette.responses import Response

from perpend.analyse.differences import differences
from perpend.analyse.impact import impact_of
from perpend.audit.saved import read_saved
from perpend.audit.verify import verify
from perpend.evaluate.goals import goals_of
from perpend.faults import Fault, InputError
from perpend.packs import sources
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.render.templates import fill
from perpend.schedules.opening import open_schedule
from perpend.schedules.options import How
from perpend.schedules.reading import Schedule
from perpend.schedules.results import Checking
from perpend.schedules.writing import summarise, write_results
from perpend.web.checking import derive, sheet_fragment
from perpend.web.orders import Order, download

MOST_ROWS = 100_000
_LARGEST_UNZIPPED = 150_000_000
_MOST_FLIPS_SHOWN = 200


def _schedule(order: Order) -> Schedule:
    name, content = order.upload()
    keep = [heading.strip() for heading in order.get("keep", str).split(",")]
    said = {key: order.get(key, str) or None for key in ("decimal", "sheet", "encoding")}
    how = How(
        keep=list(filter(None, keep)),
        decimal=said["decimal"],
        sheet=said["sheet"],
        encoding=said["encoding"],
    )
    opened = open_schedule(order.book(), content, name, how, _LARGEST_UNZIPPED)
    if opened.grid.row_estimate > MOST_ROWS + 100:
        raise InputError(
            Fault(f"the workbench takes up to {MOST_ROWS:,} rows", "Use `perpend batch`.")
        )
    return opened


def schedule(order: Order) -> dict[str, Any]:
    opened = _schedule(order)
    book, impact = opened.book, None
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
    return {
        "html": overview,
        "headings": summary.headings,
        "rows": list(map(astuple, summary.rows)),
    }


def row_sheet(order: Order) -> dict[str, Any]:
    opened, number = _schedule(order), order.get("row", int)
    for block in opened.blocks():
        if number in block.numbers:
            rows = next(rows for rows in block.members() if block.numbers.index(number) in rows)
            return sheet_fragment(derive(opened.book, opened.member(block, rows)))
    raise InputError(Fault(f"the schedule has no row {number}"))


def results(order: Order) -> Response:
    opened, stream = _schedule(order), io.BytesIO()
    checking = Checking(opened, goals_of(opened.book))
    form = "csv" if order.get("format", str) == "csv" else "xlsx"
    write_results(checking, checking.blocks(), form, stream, to_file=True)
    return download(stream.getvalue())


def audit(order: Order) -> dict[str, Any]:
    name, content = order.upload()

    def installed(book: RuleBook) -> tuple[PackSource, list[Amendment]] | None:
        pack = book.name
        is_built_in = pack in sources.built_in_packs()
        shipped = sources.shipped_amendments(sources.pack_folder(pack)) if is_built_in else []
        if pack == order.served.name:
            return order.served.source, shipped
        return (sources.read_source(pack), shipped) if is_built_in else None

    report = verify(read_saved(content, name), installed)
    return {
        "html": fill("workbench/audit.html", report=report, summary=report.in_brief(), name=name)
    }
