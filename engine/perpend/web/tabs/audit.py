"""The Audit tab: verifies a filed sheet or job, and answers questions about its members."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from perpend.audit.register import reference_of, register_of, subject_of
from perpend.audit.register_output import Register
from perpend.audit.verify import verify
from perpend.jobs.filed import filed_job
from perpend.jobs.model import Job
from perpend.packs.model import RuleBook
from perpend.packs.selection import RuleSelection
from perpend.records.reading import read_saved
from perpend.render.formats.templates import fill
from perpend.web.own_process import in_its_own_process
from perpend.web.requests import PageRequest
from perpend.web.tabs.questions import about_a_member, what_changed


def _verification(request: PageRequest) -> str:
    name, content = request.upload()

    selections = request.registry.selections

    def installed(book: RuleBook) -> RuleSelection | None:
        return replace(selections[book.name], calculation=None) if book.name in selections else None

    report = verify(read_saved(content, name), installed)
    return fill("workbench/audit.html", report=report, summary=report.summary_lines(), name=name)


def audit(request: PageRequest) -> dict[str, Any]:
    if request.upload()[1].startswith(b"%PDF"):  # its pages are laid out again to compare them
        return {"html": in_its_own_process(_verification, request)}
    return {"html": _verification(request)}


@lru_cache(maxsize=2)
def _opened(name: str, content: bytes) -> Job:
    """Replays a file once for all the questions about it. Its rules are its own, and are fixed."""
    return filed_job(read_saved(content, name), name)


def register(request: PageRequest) -> dict[str, Any]:
    """Lists the members that rest on a clause or a name and make an assumption, or else all."""
    job = _opened(*request.upload())
    uses, assumes = request.get("uses", str), request.get("assumes", str)
    everyone = list(register_of(job, subject_of(uses, job) if uses else None))
    # A member that was not checked is named apart, since nothing says what it would rest on.
    unchecked = [row for row in everyone if row["verdict"] == "error"]
    rows = [
        row
        for row in everyone
        if (not uses or row.get("uses")) and (not assumes or assumes in row["assumed"])
    ]
    asked = " and ".join(filter(None, [uses, assumes and f"an assumed {assumes}"]))
    definitions = {name: own for book in job.books for name, own in book.definitions().items()}
    subjects = {reference_of(own.clause): own.clause.title for own in definitions.values()}
    html = fill("workbench/unchecked.html", rows=unchecked if asked else [])
    return {
        "html": html + Register(job, rows, asked, len(everyone)).as_text("body"),
        "assumptions": sorted({(n, definitions[n].title) for r in everyone for n in r["assumed"]}),
        "subjects": [*subjects.items(), *((n, own.title) for n, own in definitions.items())],
    }


def filed_member(request: PageRequest) -> dict[str, Any]:
    return about_a_member(_opened(*request.upload()), request)


def compare_filed(request: PageRequest) -> dict[str, Any]:
    earlier = replace(request, data=request.get("earlier", dict))
    return {"html": what_changed(_opened(*earlier.upload()), _opened(*request.upload()))}
