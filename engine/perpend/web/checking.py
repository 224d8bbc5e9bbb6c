"""The Check tab: a member's form and its sheet."""

from contextlib import suppress
from typing import Any

from starlette.responses import Response

from perpend.analyse.relevance import could_use
from perpend.derivation.trace import display_context, trace_of
from perpend.evaluate import failures
from perpend.evaluate.goals import goals_of
from perpend.evaluate.list_cells import with_lists_as_rows
from perpend.evaluate.members import LOAD_CASES, Member, read_inputs, read_member
from perpend.evaluate.one.check import Evaluation, evaluate_member
from perpend.evaluate.one.evaluator import Run
from perpend.faults import InputError, PackError, PerpendError
from perpend.files.documents import to_yaml
from perpend.files.text import TextFile, decode
from perpend.language.printing import word_text
from perpend.language.tree import Value
from perpend.language.units import pretty, unit_of
from perpend.packs.model import RuleBook
from perpend.packs.selection import choosing
from perpend.packs.sources import DEFAULT_PACK, built_in_packs
from perpend.packs.values import typed_text
from perpend.render.formats.sheets import figures_of, render
from perpend.render.formats.templates import fill
from perpend.render.sheet.model import sheet_of
from perpend.render.sheet.phrases import figure_text
from perpend.web.guards import faults_of
from perpend.web.requests import PageRequest, download


def derive(book: RuleBook, member: Member) -> Evaluation:
    return evaluate_member(book, member, goals_of(book))


def _derive_from_form(book: RuleBook, member: Member) -> Evaluation:
    """Evaluates the form's member, but takes no default for an input marked `ask_first`."""
    unasked = [n for n, rule in book.inputs.items() if rule.ask_first and n not in member.entries]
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


def form_values(book: RuleBook, member: Member) -> dict[str, Any]:
    """Gives a member as the form holds it: amounts as typed, and words as its lists spell them."""
    inputs = read_inputs(book, member)
    values = {
        name: typed_text(inputs.typed[name]) if isinstance(value, float) else word_text(value)
        for name, value in inputs.values.items()
    }
    for name in values:
        if book.inputs[name].each:  # a row on each line, in a form that may also lose its breaks
            values[name] = inputs.typed[name].replace("}, {", "},\n {")
    load_cases = {name: form_values(book, Member(own)) for name, own in inputs.load_cases.items()}
    # A form cannot take a value away in one load case, so the others are each given it instead.
    if any(value is None for own in inputs.load_cases.values() for value in own.values()):
        load_cases = {name: values | load_cases[name] for name in load_cases}
        for name, own in inputs.load_cases.items():
            load_cases[name] = {
                key: v for key, v in load_cases[name].items() if own.get(key, v) is not None
            }
        values = {k: v for k, v in values.items() if all(k in own for own in load_cases.values())}
    entries = {"id": inputs.id, "sheet": inputs.sheet, **values, LOAD_CASES: load_cases}
    return {key: value for key, value in entries.items() if value}


def with_first_answers(book: RuleBook, member: Member) -> dict[str, Any]:
    """Gives the form's values, with the defaults of the `ask_first` inputs filled in.

    An example or a row then has the same result on the page as it has elsewhere.
    """
    values, run = form_values(book, member), Run(book, read_inputs(book, member).values)
    first = [name for name, rule in book.inputs.items() if rule.ask_first and name not in values]
    return values | {name: word_text(v) for name in first if (v := run.value(name)) is not None}


def _form_hints(book: RuleBook, member: Member) -> dict[str, Any]:
    """Gives the unit that each input will be read in, and the inputs that this member could use."""
    readable: dict[str, Value] = {}
    for name, typed in member.entries.items():
        with suppress(InputError):
            readable |= read_inputs(book, Member({name: typed})).values
    display, offered = display_context(Run(book, readable)), could_use(book, readable)
    units = {name: display.unit(name, rule.unit) for name, rule in book.inputs.items() if rule.unit}
    widths = {n for n, unit in units.items() if "/" in unit and not any(unit_of(unit).dimension)}
    return {
        "units": {name: pretty(unit) for name, unit in units.items()},
        "offered": sorted(offered - widths),
    }


def sheet(request: PageRequest) -> dict[str, Any]:
    """Gives the form's hints, with the member's sheet or its faults."""
    book, member = request.book(), request.member()
    try:
        return _form_hints(book, member) | sheet_fragment(_derive_from_form(book, member))
    except PerpendError as error:
        return _form_hints(book, member) | {"faults": faults_of(error)}


def pdf(request: PageRequest) -> Response:
    return download(render(_derive_from_form(request.book_to_keep(), request.member()), "pdf"))


def open_member(request: PageRequest) -> dict[str, Any]:
    """Reads an uploaded member file. One that names no rules is for those on the page."""
    name, content = request.upload()
    rules, member = request.registry.named_by(read_member(TextFile(name, decode(content, name))))
    if not rules:
        with suppress(InputError, PackError):
            return {"member": form_values(request.book(), member)}
    book = request.registry.book(rules)
    with suppress(PackError):
        book = request.book() if book is request.served else book
    amend = rules.get("amend") or []
    chosen = {"pack": book.name, "calculation": book.calculation}
    return {
        "member": form_values(book, member),
        "rules": chosen | {"amend": amend if isinstance(amend, list) else [amend]},
    }


def save_member(request: PageRequest) -> Response:
    book, chosen = request.book(), request.get("rules", dict)
    pack = book.name in built_in_packs() and book.name != DEFAULT_PACK and book.name
    rules = choosing(book, pack, chosen.get("amend"))
    return download(to_yaml(rules | with_lists_as_rows(book, form_values(book, request.member()))))
