"""What the Job and Audit tabs show of one member, and of two revisions."""

from typing import Any

from perpend.audit.margins import Margins, margins_of
from perpend.compare.revisions import revisions
from perpend.evaluate.links import Link
from perpend.faults import Fault, InputError
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.render.formats.templates import fill
from perpend.render.sheet.links import link_row
from perpend.web.requests import PageRequest
from perpend.web.tabs.check import sheet_fragment


def _values_read(job: Job, member: JobMember) -> list[Link]:
    """Gives the job's values that a member's links read, directly or through one another."""
    values, read = {link.name: link for link in job.values}, list(member.member.links)
    for link in read:
        names = (source.written for source in link.sources if not source.member)
        read += [values[name] for name in names if name in values and values[name] not in read]
    return [link for link in job.values if link in read]


def about_a_member(job: Job, request: PageRequest) -> dict[str, Any]:
    """Gives a member's sheet, or its margins with its option and choices held as on that sheet."""
    id_ = request.get("id", str)
    if why := dict(job.unusable_as_filed).get(id_):
        raise InputError(Fault(f"{id_} was not checked when this was filed", why))
    member = job.member(id_)
    if request.get("margins", bool):
        return {"html": Margins(job.title, [margins_of(member.held())]).as_text("body")}
    sheet = sheet_fragment(member.evaluate())
    values = _values_read(job, member)
    read = (each for link in (*member.member.links, *values) for each in link.members)
    sources = fill(
        "workbench/sources.html",
        members=list(dict.fromkeys(read)) if job.kind == "job" else [],
        values=[(job.narrative.titles.get(link.name), link_row(link, False)) for link in values],
    )
    return sheet | {"html": sources + sheet["html"]}


def what_changed(old: Job, new: Job) -> str:
    return revisions(old, new).as_text("body")
