"""The Check tab: a member's form and its sheet."""

from typing import Any

from starlette.responses import Response

from perpend.derivation.trace import trace_of
from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import Member, read_inputs, read_member
from perpend.evaluate.one.check import Evaluation, evaluate_member
from perpend.files.documents import to_yaml
from perpend.files.text import TextFile, decode
from perpend.language.printing import word_text
from perpend.packs.model import RuleBook
from perpend.packs.values import typed_text
from perpend.render.formats import figures_of, render
from perpend.render.phrases import figure_text
from perpend.render.sheet import sheet_of
from perpend.render.templates import fill
from perpend.web.orders import Order, download


def derive(book: RuleBook, member: Member) -> Evaluation:
    return evaluate_member(book, member, goals_of(book))


def sheet_fragment(evaluation: Evaluation) -> dict[str, Any]:
    trace, book = trace_of(evaluation), evaluation.run.book
    used = [
        step for step in trace.steps.values() if step.name in book.inputs and step.value is not None
    ]
    return {
        "html": fill(
            "html/sheet-body.html",
            sheet=sheet_of(evaluation, trace, is_typeset=True),
            figures=figures_of(trace),
        ),
        "verdict": evaluation.verdict,
        "used": {step.name: f"{figure_text(step.head)} ({step.origin})" for step in used},
    }


def form_values(book: RuleBook, member: Member) -> dict[str, Any]:
    """Amounts as typed, and words as the form's lists spell them."""
    inputs = read_inputs(book, member)
    values = {
        name: typed_text(inputs.typed[name]) if isinstance(value, float) else word_text(value)
        for name, value in inputs.values.items()
    }
    return {
        key: value
        for key, value in {"id": inputs.id, "sheet": inputs.sheet, **values}.items()
        if value
    }


def sheet(order: Order) -> dict[str, Any]:
    return sheet_fragment(derive(order.book(), order.member()))


def pdf(order: Order) -> Response:
    return download(render(derive(order.book(), order.member()), "pdf"))


def open_member(order: Order) -> dict[str, Any]:
    name, content = order.upload()
    return {"member": form_values(order.book(), read_member(TextFile(name, decode(content, name))))}


def save_member(order: Order) -> Response:
    return download(to_yaml(form_values(order.book(), order.member())))
