"""The Check tab: a member's form and its sheet."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from starlette.responses import Response

from perpend.analyse.relevance import could_use
from perpend.derivation.trace import display_context, trace_of
from perpend.evaluate import failures
from perpend.evaluate.goals import goals_of
from perpend.evaluate.inputs import read_inputs
from perpend.evaluate.list_cells import with_lists_as_rows
from perpend.evaluate.members import LOAD_CASES, OPTIONS, Member, read_member
from perpend.evaluate.one.check import evaluate_member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.evaluate.one.evaluator import Run
from perpend.faults import Fault, InputError, PackError, PerpendError
from perpend.files.documents import to_yaml
from perpend.files.text import TextFile, decode
from perpend.language.printing import word_text
from perpend.language.tree import Value
from perpend.language.units import pretty, unit_of
from perpend.packs import sources
from perpend.packs.model import RuleBook
from perpend.packs.selection import selection_keys
from perpend.packs.values import typed_text
from perpend.render.formats.sheets import figures_of, render
from perpend.render.formats.templates import fill
from perpend.render.sheet.model import sheet_of
from perpend.render.sheet.phrases import figure_text
from perpend.web.editing import FILE_NAME
from perpend.web.guards import faults_of
from perpend.web.registry import as_list
from perpend.web.requests import PageRequest, download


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
    entries: dict[str, Any] = {"id": inputs.id, "sheet": inputs.sheet, **values}
    for key, named in ((LOAD_CASES, inputs.load_cases), (OPTIONS, inputs.options)):
        for name, changes in named.items():
            # None takes an input away, and stays None. A browser sorts keys that are whole numbers,
            # which would change the order of preference, so those end with a space there.
            own = dict.fromkeys(changes) | form_values(book, Member(changes))
            entries.setdefault(key, {})[f"{name} " if name.isdigit() else name] = own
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
    files = [str(each) for each in as_list(rules.get("amend")) if _is_a_file_name(str(each))]
    amend = [each for each in as_list(rules.get("amend")) if str(each) not in files]
    book = request.registry.book(rules | {"amend": amend})
    with suppress(PackError):
        book = request.book() if book is request.served else book
    has_edits = book.name == request.served.name and not request.editing().is_empty
    opened = request.get("amendmentName", str) if has_edits else None
    warnings = [
        f"{name} names the amendment {file}, which is not applied here. Open it on the Clauses tab."
        for file in map(sources.file_name, files)
        if file != opened
    ]
    try:
        values = form_values(book, member)
    except InputError as error:  # the amendment that is missing may add inputs
        raise InputError(*map(Fault, warnings), *error.faults) from None
    chosen = {"pack": book.name, "calculation": book.calculation, "amend": amend}
    return {"member": values, "rules": chosen, "warnings": warnings}


def _is_a_file_name(name: str) -> bool:
    return name.lower().endswith((".yaml", ".yml"))


def _as_in_a_file(typed: Any) -> Any:
    """Writes None as `null`, and takes away the space that `form_values` puts after a name."""
    if isinstance(typed, dict):
        return {key.strip(): _as_in_a_file(value) for key, value in typed.items()}
    return "null" if typed is None else typed


def save_member(request: PageRequest) -> Response:
    """Writes a member file that names the rules on the page, or says at its top what it cannot.

    The page shows those comments as warnings.
    """
    book, registry, warnings = request.book(), request.registry, []
    pack = "" if book.name == sources.DEFAULT_PACK else book.name
    if registry.own_folder and book.name == registry.served.name:
        pack = registry.own_folder.as_posix()
        warnings.append("This names its pack's folder. On another computer, correct `pack`.")
    amend = as_list(request.get("rules", dict).get("amend"))[:]
    for table, file in registry.changes_to(book.name):
        if table:
            warnings.append(f"A member cannot name a table. Check it with --table {table}={file}")
        else:
            amend.append(Path(file).resolve().as_posix() if Path(file).is_file() else file)
    if not request.editing().is_empty:
        name = sources.file_name(request.get("amendmentName", str)) or FILE_NAME
        amend.append(name)
        warnings.append(f"This needs {name} beside it. Download that on the Clauses tab.")
    rules = selection_keys(book, pack, amend)
    for key, value in {"pack": pack, "amend": ", ".join(amend)}.items():
        if value and key not in rules:  # the pack has a name of its own like this key
            warnings.append(f"This cannot name its rules. Check it with --{key} {value}")
    comments = "".join(f"# {' '.join(warning.split())}\n" for warning in warnings)
    values = with_lists_as_rows(book, form_values(book, request.member()))
    return download(comments + to_yaml(rules | _as_in_a_file(values)))
