"""The Audit tab: verifies a filed sheet or job, and answers questions about its members."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from perpend.audit.register import reference_of, register_of, subject_of
from perpend.audit.register_output import register_page
from perpend.audit.verify import verify
from perpend.jobs.model import Job
from perpend.jobs.saved import read_saved
from perpend.jobs.saved_job import saved_job
from perpend.packs import sources
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.render.formats.templates import fill
from perpend.web.apart import in_its_own_process
from perpend.web.questions import about_a_member, what_changed
from perpend.web.requests import PageRequest


def _verification(request: PageRequest) -> str:
    name, content = request.upload()

    def installed(book: RuleBook) -> tuple[PackSource, list[Amendment]] | None:
        if (selection := request.registry.selections.get(book.name)) is None:
            return None
        calculation = book.calculation if selection.offers(book.calculation) else None
        source = replace(selection, calculation=calculation).source()
        return source, sources.shipped_amendments(sources.pack_folder(selection.name))

    report = verify(read_saved(content, name), installed)
    return fill("workbench/audit.html", report=report, summary=report.summary_lines(), name=name)


def audit(request: PageRequest) -> dict[str, Any]:
    if request.upload()[1].startswith(b"%PDF"):  # its pages are laid out again to compare them
        return {"html": in_its_own_process(_verification, request)}
    return {"html": _verification(request)}


@lru_cache(maxsize=2)
def _filed_job(name: str, content: bytes) -> Job:
    """Replays a file once for all the questions about it. Its rules are its own, and are fixed."""
    return saved_job(read_saved(content, name), name)


def register(request: PageRequest) -> dict[str, Any]:
    """Lists the members that rest on a clause or a name and make an assumption, or else all."""
    job = _filed_job(*request.upload())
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
        "html": html + register_page(job, rows, asked, len(everyone), "body"),
        "assumptions": sorted({(n, definitions[n].title) for r in everyone for n in r["assumed"]}),
        "subjects": [*subjects.items(), *((n, own.title) for n, own in definitions.items())],
    }


def filed_member(request: PageRequest) -> dict[str, Any]:
    return about_a_member(_filed_job(*request.upload()), request)


def compare_filed(request: PageRequest) -> dict[str, Any]:
    earlier = replace(request, data=request.get("earlier", dict))
    return {"html": what_changed(_filed_job(*earlier.upload()), _filed_job(*request.upload()))}
