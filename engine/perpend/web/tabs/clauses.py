"""The Clauses tab: the manual, and what an edit does."""

import threading
from collections.abc import Container
from contextlib import suppress
from dataclasses import replace
from typing import Any

from starlette.responses import Response

from perpend.analyse.differences import differences
from perpend.analyse.examples import try_example
from perpend.analyse.lint.run import lint as lint_book
from perpend.derivation.record import DOUBTFUL
from perpend.derivation.trace import trace_of
from perpend.evaluate.members import NOTE, SHEET_KEYS, Member, member_from
from perpend.faults import Fault, InputError, PerpendError, listed, one_line
from perpend.files.text import TextFile, decode
from perpend.language.functions import FUNCTION_NAMES
from perpend.language.names import ANY_CASE
from perpend.packs.fingerprint import checked_digest
from perpend.packs.loading import amendments
from perpend.packs.model import Rule, RuleBook, Table
from perpend.render.formats.templates import fill
from perpend.render.graph import graph_svg
from perpend.render.manual import manual_of
from perpend.render.sheet.phrases import figure_text
from perpend.render.starters import labelled_samples
from perpend.web.editing.citing import citations
from perpend.web.editing.field_faults import in_its_field
from perpend.web.editing.page_edits import (
    FILE_NAME,
    OFFERED,
    added_to,
    amended,
    definition_named,
    editable_fields,
    fields_digest,
    merged,
)
from perpend.web.editing.rewriting import data_of
from perpend.web.guards import faults_of
from perpend.web.requests import PageRequest, download
from perpend.web.tabs.check import derive
from perpend.web.tabs.contents import MOST_DRAWN, box_lines, clause_pages
from perpend.web.tabs.forms import described, with_first_answers

_SECONDS_A_QUESTION = 3.0
_ONE_LINT_AT_A_TIME = threading.Lock()


def _edited_or_served(request: PageRequest) -> RuleBook:
    """Gives the edited rules, or the served ones if the edits have faults.

    Those faults are reported by the requests that use the edits.
    """
    try:
        return request.book()
    except PerpendError:
        return request.served


def _inputs_by_clause(book: RuleBook) -> dict[str, list[Rule]]:
    groups: dict[str, list[Rule]] = {}
    for rule in book.inputs.values():
        groups.setdefault(rule.entry.clause.title or rule.entry.clause.clause, []).append(rule)
    return groups


def on_offer(request: PageRequest) -> dict[str, Any]:
    """Says what may be chosen. The page asks often, and starts afresh when the stamp changes."""
    registry = request.registry
    first = {"pack": registry.served.name, "calculation": registry.served.calculation, "amend": []}
    return {"stamp": registry.stamp, "packs": list(registry.packs.items()), "first": first}


def rules(request: PageRequest) -> dict[str, Any]:
    """Gives what every tab needs of the rules: the form, examples and names."""
    book, examples = _edited_or_served(request), []
    for label, example in labelled_samples(book).items():
        with suppress(PerpendError):
            member = with_first_answers(book, member_from(example.given))
            examples.append({"name": label, "member": member})
    forms, served = citations(request.served), request.served.definitions()
    return {
        "form": fill(
            "workbench/form.html", groups=_inputs_by_clause(book), sheet_keys=(*SHEET_KEYS, NOTE)
        ),
        "examples": examples,
        "definitions": {
            name: {
                "kind": item.kind,
                "title": item.title,
                "symbol": item.symbol,
                "unit": item.unit,
                "isCalled": isinstance(item, Table) or bool(item.takes),
                "fields": editable_fields(item),
                "citations": forms.get(name, [name]),
                "digest": fields_digest(served[name]) if name in served else None,
            }
            for name, item in book.definitions().items()
        },
        "inputs": list(map(described, book.inputs.values())),
        "offered": OFFERED,
        "functions": [*FUNCTION_NAMES, ANY_CASE],
    }


def manual(request: PageRequest) -> dict[str, Any]:
    """Gives the contents, and a page for each clause."""
    whole = manual_of(_edited_or_served(request))
    html = fill(
        "workbench/clauses.html",
        manual=whole,
        graph=graph_svg(whole),
        pages=clause_pages(whole),
        box_lines=box_lines,
        most_drawn=MOST_DRAWN,
        one_line=amendments.one_line,
    )
    return {"html": html}


def _doubts(definition: Rule | Table) -> list[str]:
    """Lists the doubtful statuses of a definition and its cases, unless someone has checked it."""
    cases = definition.cases if isinstance(definition, Rule) else ()
    statuses = [definition.clause.status, *(case.status for case in cases)]
    return (
        [] if definition.clause.checked_by else [doubt for doubt in DOUBTFUL if doubt in statuses]
    )


def review(request: PageRequest) -> dict[str, Any]:
    """Lists what is unverified or an interpretation, and which of it the page's edits check."""
    book = _edited_or_served(request)
    marks, forms = request.get("amendment", dict).get("checked") or (), citations(request.served)
    edited, doubtful = book.definitions(), {}
    for name, served in request.served.definitions().items():
        now = edited[name]
        if not (
            _doubts(served) or _doubts(now) or now.clause.checked_by != served.clause.checked_by
        ):
            continue
        of_its_clause = [key for key in (now.clause.clause, now.clause.title) if key in marks]
        doubtful[name] = {
            "cited": forms[name][0],
            "digest": checked_digest(now),
            "marks": [*(form for form in forms[name] if form in marks), *of_its_clause],
            "is_marked_whole": bool(of_its_clause),
        }
    return {"html": fill("workbench/review.html", manual=manual_of(book), listed=doubtful)}


def _outcome(book: RuleBook, member: Member, name: str) -> dict[str, str]:
    """Gives a member's verdict, and the printed values of `name` and of the results."""
    try:
        evaluation = derive(book, member)
    except PerpendError as error:
        return {"verdict": one_line(error.faults[:1])}
    steps = trace_of(evaluation).steps
    shown = [steps[key, ()].head for key in (name, *book.results) if (key, ()) in steps]
    return {"verdict": evaluation.verdict or ""} | {
        h.name: figure_text(h) for h in shown if h.value is not None
    }


def preview(request: PageRequest) -> dict[str, Any]:
    """Shows an edited rule, its examples, and the member's results before and after."""
    book, name = request.book(), request.get("name", str)
    definition = definition_named(book, name)
    files = (definition.entry.key.file.name, FILE_NAME)
    trials = [try_example(book, each) for each in book.examples if each.clause.file.name in files]
    before, after = (_outcome(each, request.member(), name) for each in (request.served, book))
    html = fill(
        "workbench/preview.html",
        manual=manual_of(book, name),
        trials=trials,
        table=definition if isinstance(definition, Table) and definition.entry.changes else None,
        remarks=[remark for remark in book.remarks if remark.about == name],
        rows=[(key, before.get(key, "–"), after.get(key, "–")) for key in before | after]
        if request.member().entries
        else [],
        summary=("verdict", name, *book.summary),
        changed=[d for d in differences(request.served, book) if d.name == name],
    )
    return {"html": html}


def _findings(request: PageRequest, paths: Container[str] | None = None) -> str:
    """Lints the edited rules, and puts each finding in the field that it comes from."""
    book, file = request.book(), request.editing().file()
    with _ONE_LINT_AT_A_TIME:
        found = lint_book(book, _SECONDS_A_QUESTION)
    findings = [
        replace(each, fault=in_its_field(each.fault, file, request.served))
        for each in found
        if paths is None or not each.fault.place or each.fault.place.file in paths
    ]
    return fill("workbench/lint.html", findings=findings)


def lint(request: PageRequest) -> dict[str, Any]:
    return {"html": _findings(request)}


def try_clause(request: PageRequest) -> dict[str, Any]:
    """Runs one clause file's examples, and gives what lint finds in it or in an amendment."""
    book, name = request.book(), request.get("file", str)
    trials = [try_example(book, each) for each in book.examples if each.clause.file.name == name]
    files = [clause.file for clause in book.clauses if clause.file.name == name]
    paths = {file.place().file for file in (*files, *(a.file for a in book.source.amendments))}
    return {"html": fill("workbench/trials.html", trials=trials) + _findings(request, paths)}


def save_amendment(request: PageRequest) -> Response:
    editing = request.editing()
    if editing.is_empty:
        raise InputError(Fault("nothing has been edited yet", "Choose Edit beside a rule."))
    request.book_to_keep()
    return download(editing.file().text)


def open_amendment(request: PageRequest) -> dict[str, Any]:
    """Reads an uploaded amendment, and gives it both alone and merged with the page's edits."""
    name, content = request.upload()
    text = decode(content, name)
    amended(request.served, TextFile(name, text))  # raises if it does not load
    opened = {key.casefold(): value for key, value in data_of(TextFile(name, text)).items()}
    present, answer = request.editing().data(), {"amendment": opened, "text": text}
    default = request.registry.packs[request.served.name]["calculations"][0]["name"]
    ours, theirs = added_to(present, default), added_to(opened, default)
    if ours and theirs and ours != theirs:
        cause = f"it adds to {listed(sorted(theirs))}, and this tab to {listed(sorted(ours))}"
        remedy = "One amendment cannot do both. Give one of them to `perpend serve --amend`."
        return answer | {"faults": faults_of(InputError(Fault(cause, remedy)))}
    both = merged(present, opened)
    if ours or theirs:
        both["calculations"] = sorted(ours or theirs)
    return answer | {"merged": both}
