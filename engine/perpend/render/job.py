"""One PDF for a whole schedule: a cover, a summary with the failures first, then each sheet."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from perpend.derivation.record import FORMAT, record_of
from perpend.derivation.trace import trace_of
from perpend.evaluate.one.check import Evaluation
from perpend.faults import listed
from perpend.render.basis import basis_of
from perpend.render.formats import figures_of
from perpend.render.sheet import sheet_of

JOB_FILE = "job.json"
MOST_MEMBERS = 2000


@dataclass(frozen=True)
class Job:
    name: str
    unusable: tuple[tuple[str, str], ...]
    """The id of each row that could not be used, and why."""
    notices: tuple[str, ...]


def member_file(key: str) -> str:
    return f"member-{key}.json"


def job_pdf(job: Job, evaluations: Sequence[Evaluation], office: Path | None) -> bytes:
    from perpend.render.pdf import sheet_data, to_pdf

    book, traces = evaluations[0].run.book, list(map(trace_of, evaluations))
    sheets, attached, keys = [], {}, []
    for number, (evaluation, trace) in enumerate(zip(evaluations, traces, strict=True), 1):
        record = record_of(evaluation, trace)
        rules = record.pop("rules")
        keys.append(f"{number}-{record['checksum'][:8]}")
        attached[member_file(keys[-1])] = json.dumps(record, separators=(",", ":"))
        sheet = sheet_of(evaluation, trace, "pdf", is_in_a_job=True)
        own = tuple(item for item in trace.not_checked if item not in book.not_checked)
        sheet = replace(sheet, sources=(), doubts=(), notice="", not_checked=listed(own, "or"))
        sheets.append(sheet_data(sheet, figures_of(trace, office)))
    contents = {"name": job.name, "unusable": job.unusable, "notices": job.notices, "members": keys}
    attached[JOB_FILE] = json.dumps({"format": FORMAT, **contents, "rules": rules})
    basis, first = basis_of(book, traces), sheets[0]
    common = {
        key: value * all(s["block"][key] == value for s in sheets)
        for key, value in first["block"].items()
    }
    cover: dict[str, Any] = first | {
        "id": job.name,
        "block": common | {"title": ""},
        "verdict": "fail"
        if job.unusable or any(s["verdict"] == "fail" for s in sheets)
        else "pass",
        "sources": basis.sources,
        "doubts": basis.doubts,
        "notice": book.notice,
        "not_checked": listed(book.not_checked, "or"),
        "is_in_a_job": False,
    }
    printed = {"cover": cover, "sheets": sheets, "unusable": job.unusable, "notices": job.notices}
    return to_pdf("typst/job.typ", {"job": printed}, attached, office)
