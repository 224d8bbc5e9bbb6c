"""A member and its inputs as the page's forms hold them."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from perpend.analyse.relevance import could_use
from perpend.derivation.trace import display_context
from perpend.evaluate.inputs import read_inputs
from perpend.evaluate.list_cells import with_lists_as_rows
from perpend.evaluate.members import LOAD_CASES, OPTIONS, Member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.evaluate.one.evaluator import Run
from perpend.faults import Fault, InputError
from perpend.language.printing import word_text
from perpend.language.tree import Value
from perpend.language.units import Unit, pretty, unit_of
from perpend.language.value_types import OneOf
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import default_of, show_value, typed_text


def described(rule: Rule) -> dict[str, Any]:
    """Says what the page needs in order to make a control for an input, or for a list's field."""
    found: dict[str, Any] = {"name": rule.name, "title": rule.title, "help": rule.help}
    found["isAsked"] = rule.ask_first or bool(rule.each)
    if rule.each:
        return found | {"each": list(map(_described_field, rule.each.values()))}
    if isinstance(rule.type, Unit):
        return found | {"unit": pretty(rule.unit)}
    words = rule.type.words if isinstance(rule.type, OneOf) else ("yes", "no")
    return found | {"words": [(word, rule.label_of(word)) for word in words]}


def _described_field(field: Rule) -> dict[str, Any]:
    default = default_of(field)
    return described(field) | {"default": "" if default is None else show_value(default)}


def in_their_order(named: Mapping[str, Any]) -> dict[str, Any]:
    """Ends each name that is a whole number with a space, or else a browser would sort them."""
    return {f"{name} " if name.isdigit() else name: value for name, value in named.items()}


def as_in_a_file(typed: Any) -> Any:
    """Writes None as `null`, and takes away the space that `in_their_order` puts after a name."""
    if isinstance(typed, dict):
        return {key.strip(): as_in_a_file(value) for key, value in typed.items()}
    if isinstance(typed, list):
        return list(map(as_in_a_file, typed))
    return "null" if typed is None else " ".join(str(typed).split())


def form_values(book: RuleBook, member: Member) -> dict[str, Any]:
    """Gives a member as the form holds it: amounts as typed, and words as its lists spell them."""
    inputs = read_inputs(book, member)
    values = {
        name: typed_text(inputs.typed[name])
        if isinstance(value, float) or book.inputs[name].each
        else word_text(value)
        for name, value in inputs.values.items()
    }
    entries: dict[str, Any] = {
        key: own for key, own in (("id", inputs.id), ("sheet", inputs.sheet)) if own
    }
    entries |= with_lists_as_rows(book, values)
    for key, named in ((LOAD_CASES, inputs.load_cases), (OPTIONS, inputs.options)):
        for name, changes in in_their_order(named).items():
            # None takes an input away, and stays None.
            own = dict.fromkeys(changes) | form_values(book, Member(changes))
            entries.setdefault(key, {})[name] = own
    return entries


def with_first_answers(book: RuleBook, member: Member) -> dict[str, Any]:
    """Gives the form's values, with the defaults of the `ask_first` inputs filled in.

    An example or a row then has the same result on the page as it has elsewhere.
    """
    values, run = form_values(book, member), Run(book, read_inputs(book, member).values)
    first = [name for name, rule in book.inputs.items() if rule.ask_first and name not in values]
    return values | {name: word_text(v) for name in first if (v := run.value(name)) is not None}


def for_a_box(fault: Fault, member: Member) -> dict[str, Any]:
    """Gives a member's fault with the entries that settle it each way, if it is a doubt.

    A reading is left out if a load case or an option would override what it enters.
    """
    varied = set[str]()
    for key, named in member.entries.items():
        if key.casefold() in (LOAD_CASES, OPTIONS) and isinstance(named, Mapping):
            varied.update(
                name for own in named.values() if isinstance(own, Mapping) for name in own
            )
    is_of_load_cases = any(LOAD_CASES in entries for _, entries in fault.readings)
    readings = []
    for words, entries in fault.readings:
        if is_of_load_cases or varied.isdisjoint(entries):
            kept = {name: member.entries.get(name) for name in entries if entries[name] == ""}
            readings.append((words, {**entries, **kept}))
    return fault.as_data() | {"text": str(fault), "readings": readings}


def doubts_for_boxes(evaluation: Evaluation, member: Member) -> list[dict[str, Any]]:
    """Gives the doubts that the member's sheet speaks of."""
    shown = (tried for tried in evaluation.doubts if tried.shown_as)
    return [for_a_box(fault, member) for tried in shown for fault in tried.refusal().faults]


def _readable(book: RuleBook, member: Member) -> dict[str, Value]:
    found: dict[str, Value] = {}
    for name, typed in member.entries.items():
        with suppress(InputError):
            found |= read_inputs(book, Member({name: typed})).values
    return found


def _units(book: RuleBook, given: Mapping[str, Value]) -> dict[str, str]:
    display = display_context(Run(book, dict(given)))
    return {name: display.unit(name, rule.unit) for name, rule in book.inputs.items() if rule.unit}


def units_per_length(book: RuleBook, member: Member) -> dict[str, str]:
    """Gives the unit of each input that this member does not read in its declared one."""
    units = _units(book, _readable(book, member)).items()
    return {name: pretty(unit) for name, unit in units if unit != book.inputs[name].unit}


def form_hints(book: RuleBook, member: Member) -> dict[str, Any]:
    """Gives the unit that each input will be read in, and the inputs that this member could use."""
    units = _units(book, given := _readable(book, member))
    widths = {n for n, unit in units.items() if "/" in unit and not any(unit_of(unit).dimension)}
    return {
        "units": {name: pretty(unit) for name, unit in units.items()},
        "offered": sorted(could_use(book, given) - widths),
    }
