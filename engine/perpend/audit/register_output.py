"""Writes a job's register as text, as a page to file, or as a table."""

from collections.abc import Sequence
from typing import IO, Any

from perpend.audit.register import Row
from perpend.evaluate.members import NOT_READ
from perpend.files.csv_writing import write_csv
from perpend.files.xlsx.writing import write_workbook
from perpend.jobs.columns import in_one_cell
from perpend.jobs.model import Job
from perpend.packs.fingerprint import rule_facts
from perpend.render.formats.templates import fill
from perpend.render.sheet.outcome import ratio_text

_COLUMNS = ("id", "verdict", "utilisation", "assumed", "relies_on", NOT_READ, "warnings", "chosen",
            "takes_from", "pack", "calculation", "error")  # fmt: skip
_TEMPLATES = {
    "text": "text/register.txt",
    "html": "html/register.html",
    "body": "html/register-body.html",
}


def _doubt(entry: dict[str, Any]) -> tuple[str, str]:
    return entry["status"], entry["clause"] or entry["title"]


def _cell_text(cell: dict[str, Any]) -> str:
    value = f"{cell['value']:g}" if isinstance(cell["value"], float) else cell["value"]
    return f"{cell['table']}({cell['row']}, {cell['column']}) = {value}"


def _flat(row: Row) -> Row:
    """Puts each of a row's lists into one cell."""
    doubts = dict.fromkeys(
        f"{clause} ({status})" for status, clause in map(_doubt, row["relies_on"])
    )
    return {
        key: ", ".join(row[key])
        for key in ("assumed", "warnings", "takes_from", "uses")
        if key in row
    } | {
        "relies_on": "; ".join(doubts),
        NOT_READ: in_one_cell(row[NOT_READ]),
        "cells": "; ".join(map(_cell_text, row.get("cells", ()))),
    }


def write_register(
    job: Job, rows: Sequence[Row], form: str, stream: IO[bytes], to_file: bool
) -> None:
    headings = [*_COLUMNS, *(key for key in ("uses", "cells") if any(key in row for row in rows))]
    table = [list(map((row | _flat(row)).get, headings)) for row in rows]
    if form == "csv":
        write_csv(stream, headings, table, mark=to_file)
    else:
        write_workbook(stream, "Register", headings, table, rule_facts(*job.books), 1)


def register_page(job: Job, rows: Sequence[Row], asked: str | None, total: int, form: str) -> str:
    """Numbers each doubtful clause once, and sets the members against those and the assumptions."""
    titles: dict[tuple[str, str], dict[str, None]] = {}
    for entry in (entry for row in rows for entry in row["relies_on"]):
        # Often only a figure or two of a clause is unverified, so those are named.
        parts = [entry["title"], *(entry["names"] if entry["status"] == "unverified" else ())]
        titles.setdefault(_doubt(entry), {}).update(dict.fromkeys(parts))
    unverified_first = sorted(titles, key=lambda doubt: doubt[0] != "unverified")
    numbers = {doubt: number for number, doubt in enumerate(unverified_first, 1)}
    members = [
        row
        | {
            "flat": _flat(row),
            "ratio": ratio_text(row["utilisation"], row["verdict"] != "fail"),
            "doubts": sorted({numbers[_doubt(entry)] for entry in row["relies_on"]}),
        }
        for row in rows
    ]
    doubts = [
        (number, status, clause, "; ".join(t for t in titles[status, clause] if t != clause))
        for (status, clause), number in numbers.items()
    ]
    inputs = {name: rule.title for book in job.books for name, rule in book.rules.items()}
    return fill(
        _TEMPLATES[form],
        job=job,
        members=members,
        doubts=doubts,
        assumptions={
            name: inputs[name.partition(".")[0]] for row in rows for name in row["assumed"]
        },
        asked=asked,
        total=total,
        facts=rule_facts(*job.books),
        book=job.books[0],
        books=job.books,
    )
