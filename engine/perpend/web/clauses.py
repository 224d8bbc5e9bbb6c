"""The Clauses tab: the manual, and what an edit does."""

import threading
from contextlib import suppress
from typing import Any

from starlette.responses import Response

from perpend.analyse.differences import differences
from perpend.analyse.examples import try_example
from perpend.analyse.lint.run import lint as lint_book
from perpend.derivation.trace import trace_of
from perpend.evaluate.members import SHEET_KEYS, Member, member_from
from perpend.faults import Fault, InputError, PerpendError, one_line
from perpend.files.text import TextFile, decode
from perpend.packs.model import RuleBook
from perpend.render.graph import graph_svg
from perpend.render.manual import manual_of
from perpend.render.phrases import figure_text
from perpend.render.starters import sample_members
from perpend.render.templates import fill
from perpend.web.checking import derive, form_values
from perpend.web.editing import amended, definition_named, editable_fields, read_yaml
from perpend.web.orders import Order, download

_SECONDS_A_QUESTION = 3.0
_ONE_LINT_AT_A_TIME = threading.Lock()


def rules(order: Order) -> dict[str, Any]:
    """What in the page follows from the rules. Faulty edits are reported where they are used."""
    try:
        book = order.book()
    except PerpendError:
        book = order.served
    manual, examples = manual_of(book), []
    for example in sample_members(book):
        with suppress(PerpendError):
            examples.append(
                {"name": example.name, "member": form_values(book, member_from(example.given))}
            )
    return {
        "form": fill("workbench/form.html", book=book, sheet_keys=SHEET_KEYS),
        "manual": fill("workbench/clauses.html", manual=manual, graph=graph_svg(manual)),
        "examples": examples,
        "fields": {name: editable_fields(item) for name, item in book.definitions().items()},
    }


def _outcome(book: RuleBook, member: Member, name: str) -> dict[str, str]:
    try:
        evaluation = derive(book, member)
    except PerpendError as error:
        return {"verdict": one_line(error.faults[:1])}
    steps = trace_of(evaluation).steps
    shown = [steps[key, ()].head for key in (name, *book.results) if (key, ()) in steps]
    return {"verdict": evaluation.verdict or ""} | {
        h.name: figure_text(h) for h in shown if h.value is not None
    }


def preview(order: Order) -> dict[str, Any]:
    book, name = order.book(), order.get("name", str)
    file = definition_named(book, name).entry.key.file
    trials = [
        try_example(book, example) for example in book.examples if example.clause.file == file
    ]
    before, after = (_outcome(each, order.member(), name) for each in (order.served, book))
    html = fill(
        "workbench/preview.html",
        manual=manual_of(book, name),
        trials=trials,
        rows=[(key, before.get(key, "–"), after.get(key, "–")) for key in before | after]
        if order.member().entries
        else [],
        summary=("verdict", name, *book.summary),
        changed=[d for d in differences(order.served, book) if d.name == name],
    )
    return {"html": html}


def lint(order: Order) -> dict[str, Any]:
    book = order.book()
    with _ONE_LINT_AT_A_TIME:
        findings = lint_book(book, _SECONDS_A_QUESTION)
    return {"html": fill("workbench/lint.html", findings=findings)}


def save_amendment(order: Order) -> Response:
    editing = order.editing()
    if editing.is_empty:
        raise InputError(Fault("nothing has been edited yet", "Choose Edit beside a rule."))
    if not str(editing.opened.get("reason", "")).strip():
        raise InputError(Fault("an amendment needs a reason", "Say why, and on whose authority."))
    editing.book()
    return download(editing.text())


def open_amendment(order: Order) -> dict[str, Any]:
    name, content = order.upload()
    text = decode(content, name)
    amended(order.served, TextFile(name, text))
    return {"amendment": {key.casefold(): value for key, value in read_yaml(name, text).items()}}
