"""What the Job and Audit tabs show of one member, and of two revisions."""

from typing import Any

from perpend.audit.margins import Margins, margins_of
from perpend.compare.revisions import revisions
from perpend.jobs.model import Job
from perpend.web.requests import PageRequest
from perpend.web.tabs.check import sheet_fragment


def about_a_member(job: Job, request: PageRequest) -> dict[str, Any]:
    """Gives a member's sheet, or its margins with its option and choices held as on that sheet."""
    member = job.member(request.get("id", str))
    if request.get("margins", bool):
        return {"html": Margins(job.title, [margins_of(member.held())]).as_text("body")}
    return sheet_fragment(member.evaluate())


def what_changed(old: Job, new: Job) -> str:
    return revisions(old, new).as_text("body")
