"""What the Job and Audit tabs show of one member, and of two revisions."""

from typing import Any

from perpend.analyse.margins import margins
from perpend.audit.revisions import revisions
from perpend.evaluate.holding import design_of, held
from perpend.jobs.model import Job
from perpend.render.formats.templates import fill
from perpend.web.checking import sheet_fragment
from perpend.web.requests import PageRequest


def about_a_member(job: Job, request: PageRequest) -> dict[str, Any]:
    """Gives a member's sheet, or its margins with its option and choices held as on that sheet."""
    member = job.member(request.get("id", str))
    evaluation = member.evaluate()
    if not request.get("margins", bool):
        return sheet_fragment(evaluation)
    design = design_of(evaluation)
    found = {
        "id": member.id,
        "verdict": member.evaluate(["verdict"]).verdict,
        "margins": margins(*held(member.book, member.member, design))[0],
        "held": design.in_words(member.book),
        "chooses": False,
    }
    return {"html": fill("html/margins-body.html", members=[found])}


def what_changed(old: Job, new: Job) -> str:
    return fill("html/revisions-body.html", found=revisions(old, new))
