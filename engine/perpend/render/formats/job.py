"""Makes one PDF for a whole job: a cover, a summary with the failures first, then each sheet."""

import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from perpend.derivation.record import FORMAT, record_of, rules_of
from perpend.derivation.trace import trace_of
from perpend.evaluate.one.check import Evaluation
from perpend.faults import listed
from perpend.frozen import frozen
from perpend.packs.model import RuleBook
from perpend.render.formats.sheets import figures_of
from perpend.render.sheet.basis import ClauseReliedOn, basis_of, clauses_relied_on
from perpend.render.sheet.model import sheet_of

JOB_FILE = "job.json"
MOST_MEMBERS = 1000
"""The most members in one PDF. Typst takes about 9 MB of memory for each."""


@frozen
class Job:
    """What a job's cover says, apart from its members."""

    name: str
    unusable: tuple[tuple[str, str], ...]
    """The id of each row that could not be used, and why."""
    notices: tuple[str, ...]


def member_file(key: str) -> str:
    """Names the attachment that holds a member's record."""
    return f"member-{key}.json"


@frozen
class JobSheet:
    """One member's part in a job, as data that can pass between processes."""

    record: str
    """The record as JSON, without its rules, which the job holds once."""
    checksum: str
    sheet: dict[str, Any]
    relied_on: list[ClauseReliedOn]


def entry_of(evaluation: Evaluation, office: Path | None) -> JobSheet:
    """Makes a member's record and sheet for a job, without what the cover says for all."""
    from perpend.render.formats.pdf import sheet_data

    record = record_of(evaluation, trace := trace_of(evaluation))
    del record["rules"]
    sheet = sheet_of(evaluation, trace, "pdf", is_in_a_job=True)
    own = tuple(item for item in trace.not_checked if item not in evaluation.run.book.not_checked)
    sheet = replace(sheet, sources=(), doubts=(), notice="", not_checked=listed(own, "or"))
    text = json.dumps(record, separators=(",", ":"))
    data = sheet_data(sheet, figures_of(trace, office))
    return JobSheet(text, record["checksum"], data, clauses_relied_on(trace))


def job_pdf(job: Job, book: RuleBook, entries: Sequence[JobSheet], office: Path | None) -> bytes:
    """Lays a job out as one PDF, with each record attached, and the rules attached once."""
    from perpend.render.formats.pdf import to_pdf

    keys = [f"{number}-{entry.checksum[:8]}" for number, entry in enumerate(entries, 1)]
    attached = {member_file(key): entry.record for key, entry in zip(keys, entries, strict=True)}
    contents = {"name": job.name, "unusable": job.unusable, "notices": job.notices, "members": keys}
    attached[JOB_FILE] = json.dumps({"format": FORMAT, **contents, "rules": rules_of(book)})
    sheets = [entry.sheet for entry in entries]
    basis, first = (
        basis_of(book, (each for entry in entries for each in entry.relied_on)),
        sheets[0],
    )
    # The cover's title block has only what every sheet agrees on.
    common = {
        key: value if all(s["block"][key] == value for s in sheets) else ""
        for key, value in first["block"].items()
    }
    fails = job.unusable or any(sheet["verdict"] == "fail" for sheet in sheets)
    cover: dict[str, Any] = first | {
        "id": job.name,
        "block": common | {"title": ""},
        "verdict": "fail" if fails else "pass",
        "sources": basis.sources,
        "doubts": basis.doubts,
        "notice": book.notice,
        "not_checked": listed(book.not_checked, "or"),
        "is_in_a_job": False,
    }
    printed = {"cover": cover, "sheets": sheets, "unusable": job.unusable, "notices": job.notices}
    return to_pdf("typst/job.typ", {"job": printed}, attached, office)
