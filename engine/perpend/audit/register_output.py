"""Writes a job's register as text, as a page to file, or as a table."""

from collections.abc import Sequence
from typing import Any

from perpend.audit.register import CellRead, ClauseInDoubt, Row
from perpend.evaluate.members import NOT_READ
from perpend.frozen import frozen
from perpend.jobs.columns import in_one_cell
from perpend.jobs.model import Job
from perpend.packs.fingerprint import rule_facts
from perpend.render.report import Report, ReportTable, about_the_rules, as_one_block
from perpend.render.sheet.outcome import ratio_text

COLUMNS = ("id", "verdict", "utilisation", "assumed", "relies_on", NOT_READ, "warnings", "chosen",
            "takes_from", "pack", "calculation", "error")  # fmt: skip
_OF_A_FILED_MEMBER = (
    "file",
    "job",
    "revision",
    "by",
    "checked",
    "date",
    "rules_differ",
    "restated",
)


def _doubt(entry: ClauseInDoubt) -> tuple[str, str]:
    return entry["status"], entry["clause"] or entry["title"]


def _cell_text(cell: CellRead) -> str:
    value = f"{cell['value']:g}" if isinstance(cell["value"], float) else cell["value"]
    return f"{cell['table']}({cell['row']}, {cell['column']}) = {value}"


def flat_row(row: Row) -> dict[str, Any]:
    """Puts each of a row's lists into one cell."""
    doubts = dict.fromkeys(
        f"{clause} ({status})" for status, clause in map(_doubt, row["relies_on"])
    )
    flat: dict[str, Any] = dict(row)
    for key in flat.keys() & {"assumed", "warnings", "takes_from", "uses", "restated"}:
        flat[key] = ", ".join(flat[key])
    return flat | {
        "relies_on": "; ".join(doubts),
        NOT_READ: in_one_cell(row["not_read"]),
        "cells": "; ".join(map(_cell_text, row.get("cells", ()))),
    }


@frozen
class Register(Report):
    job: Job
    rows: Sequence[Row]
    asked: str | None
    """What the rows were picked for, if they are not all."""
    total: int

    template = "register"

    def data(self) -> Sequence[Row]:
        return self.rows

    def table(self, form: str) -> ReportTable:
        asked_for = [
            key
            for key in ("uses", "cells", *_OF_A_FILED_MEMBER)
            if any(key in row for row in self.rows)
        ]
        headings = [*COLUMNS, *asked_for]
        cells = as_one_block(list(map(flat_row(row).get, headings)) for row in self.rows)
        return ReportTable("Register", headings, cells, rule_facts(*self.job.books), 1)

    def context(self, form: str) -> dict[str, Any]:
        restated = dict.fromkeys(name for row in self.rows for name in row.get("restated", ()))
        differ = any(row.get("rules_differ") for row in self.rows)
        about: dict[str, Any] = {"restated": list(restated), "rules_differ": differ}
        about |= {"job": self.job, "asked": self.asked, "total": self.total}
        return about | about_the_rules(self.job.books) | _set_against_doubts(self.job, self.rows)


def _set_against_doubts(job: Job, rows: Sequence[Row]) -> dict[str, Any]:
    """Numbers each doubtful clause once, and sets the members against those and the assumptions."""
    titles: dict[tuple[str, str], dict[str, None]] = {}
    for entry in (entry for row in rows for entry in row["relies_on"]):
        # Often only a figure or two of a clause is unverified, so those are named.
        parts = [entry["title"], *(entry["names"] if entry["status"] == "unverified" else ())]
        titles.setdefault(_doubt(entry), {}).update(dict.fromkeys(parts))
    unverified_first = sorted(titles, key=lambda doubt: doubt[0] != "unverified")
    numbers = {doubt: number for number, doubt in enumerate(unverified_first, 1)}
    members = [
        {
            **row,
            "flat": flat_row(row),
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
    assumptions = {name: inputs[name.partition(".")[0]] for row in rows for name in row["assumed"]}
    return {"members": members, "doubts": doubts, "assumptions": assumptions}
