"""Starter files, made from the pack's own inputs, parameters and examples."""

from typing import Any

from perpend.analyse.examples import is_whole_member
from perpend.derivation.trace import display_context
from perpend.evaluate.inputs import read_inputs
from perpend.evaluate.list_cells import cells_of, input_rule
from perpend.evaluate.members import LOAD_CASES, Member
from perpend.evaluate.one.evaluator import Run
from perpend.faults import Fault, PackError
from perpend.files.documents import field_in, plain, to_yaml
from perpend.language.functions import FUNCTIONS
from perpend.language.units import Unit
from perpend.packs.list_text import list_text
from perpend.packs.loading.amendments import one_line
from perpend.packs.loading.linking import field_of
from perpend.packs.model import Example, Rule, RuleBook
from perpend.packs.values import default_of, typed_rows, typed_text, unit_written
from perpend.render.formats.templates import fill
from perpend.render.manual import values_taken
from perpend.render.sheet.phrases import capitalised

_STARTER_ROWS = 4


def sample_members(book: RuleBook) -> list[Example]:
    """Lists the examples that are whole members, with the pack's starter first."""
    whole = [
        example
        for example in book.examples
        if is_whole_member(book, example) and not field_in(example.given, LOAD_CASES)
    ]
    return sorted(whole, key=lambda example: example.name != book.starter)


def labelled_samples(book: RuleBook) -> dict[str, Example]:
    """Gives by label the samples that the pack names, or else the first few that pass."""
    by_name = {example.name: example for example in sample_members(book)}
    named = {label: by_name[name] for label, name in book.samples.items() if name in by_name}
    passing = [example for example in by_name.values() if _passes(example)]
    return named or {capitalised(example.name): example for example in passing[:_STARTER_ROWS]}


def _passes(example: Example) -> bool:
    return any(key.text == "verdict" and value.text != "fail" for key, value in example.expect)


def _passing_inputs(book: RuleBook) -> list[dict[str, str]]:
    """Gives the inputs of the first sample that passes, and of the others that have an origin."""
    passing = list(filter(_passes, sample_members(book)))
    if not passing:
        remedy = "Add an example that gives inputs alone and expects `verdict: pass`."
        raise PackError(Fault("the pack has no example to start from", remedy))
    chosen = (plain(e.given) for e in passing if e.origin or e is passing[0])
    return [_with_first_answers(book, given) for given in chosen]


def _yaml_line(name: str, text: str) -> str:
    return to_yaml({name: text}).strip()


def _input_line(rule: Rule, typed: Any) -> str:
    if rule.each:
        return f"{rule.name}: {list_text(typed_rows(rule, typed))}"
    return _yaml_line(rule.name, typed)


def starter_member(book: RuleBook, choosing: dict[str, Any]) -> str:
    """Writes a member file that passes, with the inputs that it leaves out as comments."""
    given = _passing_inputs(book)[0]
    display = display_context(Run(book, read_inputs(book, Member(given)).values))
    lines, others = [], []
    for name, rule in book.inputs.items():
        if name in given:
            bare = isinstance(rule.type, Unit) and not unit_written(given[name])
            unit = display.unit(name, rule.unit) if bare else ""
            typed = f"{given[name]} {unit}" if unit else given[name]
            lines.append((_input_line(rule, typed), f"# {rule.title}"))
        else:
            default = field_of(rule, "default")
            facts = [values_taken(rule), f"default {one_line(default)}" if default else ""]
            others.append((f"# {name}:", f"# {rule.title} ({'; '.join(filter(None, facts))})"))
    return fill(
        "starters/member.yaml",
        book=book,
        lines=lines,
        others=others,
        choosing=to_yaml(choosing) if choosing else "",
    )


def starter_job(book: RuleBook, choosing: dict[str, Any]) -> str:
    """Writes a job of two members that pass. One takes a value of the job, and the other a link."""
    given = _passing_inputs(book)[0]
    display = display_context(Run(book, read_inputs(book, Member(given)).values))
    rules = [rule for name, rule in book.inputs.items() if name in given]
    typed = {rule.name: given[rule.name] for rule in rules}
    numeric = [rule for rule in rules if isinstance(rule.type, Unit)]
    for rule in numeric:
        if not unit_written(typed[rule.name]):
            typed[rule.name] += f" {display.unit(rule.name, rule.unit)}".rstrip()
    linked = numeric[0].name if numeric else None
    values = _yaml_line(f"usual_{linked}", typed[linked]) if linked else ""
    if linked:
        typed[linked] = f"= usual_{linked}"
    return fill(
        "starters/job.yaml",
        choosing=to_yaml(choosing) if choosing else "",
        value=values,
        linked=linked,
        lines=[(_input_line(rule, typed[rule.name]), f"# {rule.title}") for rule in rules],
    )


def _with_first_answers(book: RuleBook, given: dict[str, str]) -> dict[str, str]:
    """Spells out the default of each input that decides what a member is, so that it is seen."""
    unasked = (rule for rule in book.inputs.values() if rule.ask_first and rule.name not in given)
    defaults = {rule.name: default_of(rule) for rule in unasked}
    return given | {
        name: typed_text(value) for name, value in defaults.items() if value is not None
    }


def starter_schedule(book: RuleBook) -> tuple[list[str], list[list[str]]]:
    """Makes the headings and rows of a schedule, with a row for each of a few kinds of member."""
    kinds: dict[frozenset[str], dict[str, str]] = {}
    for given in _passing_inputs(book):
        kinds.setdefault(frozenset(given), given)
    members = sorted(kinds.values(), key=len)[:_STARTER_ROWS]
    rules = [rule for name, rule in book.inputs.items() if any(name in given for given in members)]
    displays = [display_context(Run(book, read_inputs(book, Member(m)).values)) for m in members]
    members = [given | cells_of(book, given) for given in members]
    cells = dict.fromkeys(name for given in members for name in given if name not in book.inputs)
    rules = [
        *(rule for rule in rules if not rule.each),
        *(input_rule(book, name) for name in cells),
    ]
    display = min(displays, key=lambda each: each.is_strip)
    units = {rule.name: rule.unit and display.unit(rule.name, rule.unit) for rule in rules}
    headings = ["id", *(f"{name} ({unit})" if unit else name for name, unit in units.items())]
    headings.append("comment")
    is_mixed = book.strip and not display.is_strip and any(each.is_strip for each in displays)
    comments = [
        "One member a row. An empty cell is an input not given.",
        "Columns such as this one pass through.",
        f"Where {book.strip.when.source.text}, loads are per {book.strip.per}."
        if book.strip and is_mixed
        else "",
        "",
    ]
    rows = [
        [f"M{number}", *(given.get(rule.name, "") for rule in rules), comment]
        for number, (given, comment) in enumerate(zip(members, comments, strict=False), 1)
    ]
    return headings, rows


def starter_pack(name: str) -> dict[str, bytes]:
    """Writes a pack of one small clause, and gives each file's contents by its name."""
    texts = {
        "pack.yaml": fill("starters/pack.yaml", name=_yaml_line("name", name)),
        "tension.yaml": fill("starters/clause.yaml"),
    }
    return {file: text.encode("utf-8") for file, text in texts.items()}


def starter_amendment(book: RuleBook) -> str:
    """Writes an amendment to start from, which lists the pack's parameters."""
    parameters = sorted(book.of_kind("parameter"), key=lambda rule: rule.name)
    parameters = [rule for rule in parameters if rule.name not in FUNCTIONS]
    values = [(rule, one_line(value)) for rule in parameters if (value := field_of(rule, "value"))]
    return fill(
        "starters/amendment.yaml",
        book=book,
        values=[(r, _yaml_line("value", v)) for r, v in values],
    )
