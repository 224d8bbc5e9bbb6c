"""The Check tab: a member's form and its sheet."""

from typing import Any

from starlette.responses import Response

from perpend.derivation.trace import trace_of
from perpend.evaluate import failures
from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import LOAD_CASES, OPTIONS, Member
from perpend.evaluate.one.check import evaluate_member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import InputError, PerpendError
from perpend.packs.model import RuleBook
from perpend.render.formats.sheets import figures_of, render
from perpend.render.formats.templates import fill
from perpend.render.sheet.model import sheet_of
from perpend.render.sheet.phrases import figure_text
from perpend.web.registry import check_what_is_required
from perpend.web.requests import PageRequest, download
from perpend.web.tabs.forms import doubts_for_boxes, for_a_box, form_hints
from perpend.web.tabs.member_files import amendments_lacking


def derive(book: RuleBook, member: Member) -> Evaluation:
    return evaluate_member(book, member, goals_of(book))


def _derive_from_form(book: RuleBook, member: Member) -> Evaluation:
    """Evaluates the form's member, but takes no default for an input marked `ask_first`."""
    given = set(member.entries)
    for key in (LOAD_CASES, OPTIONS):
        if isinstance(named := member.entries.get(key), dict) and named:
            given |= set.intersection(
                *(set(own) if isinstance(own, dict) else set() for own in named.values())
            )
    unasked = [n for n, rule in book.inputs.items() if rule.ask_first and n not in given]
    if not unasked:
        return derive(book, member)
    faults = list(failures.missing(book, tuple(unasked)).faults)
    try:
        derive(book, member)
    except InputError as error:
        faults += error.faults
    raise InputError(*faults)


def sheet_fragment(evaluation: Evaluation) -> dict[str, Any]:
    """Gives the sheet's HTML, its verdict, and the value used for each input."""
    trace, book = trace_of(evaluation), evaluation.run.book
    used = [
        step for step in trace.steps.values() if step.name in book.inputs and step.value is not None
    ]
    return {
        "html": fill(
            "html/sheet-body.html",
            sheet=sheet_of(evaluation, trace, "html"),
            figures=figures_of(trace),
        ),
        "verdict": evaluation.verdict,
        "used": {step.name: f"{figure_text(step.head)} ({step.origin})" for step in used},
    }


def _member_of_the_form(request: PageRequest) -> Member:
    """Its sheet and its record warn of each amendment that its file names and the page lacks."""
    check_what_is_required(request.data.get("requires"), request.served)
    notes = [f"the member {warning}" for warning in amendments_lacking(request).values()]
    return request.member().with_rules_chosen((), notes)


def sheet(request: PageRequest) -> dict[str, Any]:
    """Gives the form's hints, with the member's sheet or its faults."""
    book, member = request.book(), _member_of_the_form(request)
    hints = form_hints(book, member) | {"lacking": list(amendments_lacking(request).values())}
    try:
        evaluation = _derive_from_form(book, member)
        return hints | sheet_fragment(evaluation) | {"doubts": doubts_for_boxes(evaluation, member)}
    except PerpendError as error:
        return hints | {"faults": [for_a_box(fault, member) for fault in error.faults]}


def pdf(request: PageRequest) -> Response:
    evaluation = _derive_from_form(request.book_to_keep(), _member_of_the_form(request))
    return download(render(evaluation, "pdf"))
