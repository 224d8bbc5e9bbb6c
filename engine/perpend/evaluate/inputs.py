"""Reads a member's entries against the inputs that its rules declare."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from perpend.evaluate.foreign import converted, is_absent, quantity_in
from perpend.evaluate.links import Link
from perpend.evaluate.list_cells import cell_rule, list_named, unknown_cell
from perpend.evaluate.load_cases import MOST_LOAD_CASES, too_many_load_cases
from perpend.evaluate.members import (
    LOAD_CASES,
    NOTE,
    OPTIONS,
    SHEET_KEYS,
    VARIANTS,
    Doubt,
    Member,
    Origin,
    ReadingWarning,
    Variant,
    input_named,
    resolve,
)
from perpend.faults import (
    Fault,
    InputError,
    PerpendError,
    Place,
    clipped,
    did_you_mean,
    listed,
)
from perpend.language import units
from perpend.language.names import bare_symbol
from perpend.language.tree import Value
from perpend.packs.list_text import list_text
from perpend.packs.model import Rule, RuleBook
from perpend.packs.sources import listing_command
from perpend.packs.values import (
    BadValue,
    evaluate_if_sum,
    read_value,
    typed_rows,
    typed_text,
    unit_written,
)

MOST_OPTIONS = 200
_RESERVED_KEYS = ("id", "sheet", LOAD_CASES, OPTIONS)
"""The keys that a member may have beside its inputs."""


@dataclass(slots=True)
class Inputs:
    """A member's inputs, read against a rule book and found valid."""

    id: str | None = None
    sheet: dict[str, str] = field(default_factory=dict)
    typed: dict[str, Any] = field(default_factory=dict)
    """Each input as it was typed, such as "2.7 m"."""
    values: dict[str, Value] = field(default_factory=dict)
    """Each input's value in its declared unit."""
    keys: dict[str, str] = field(default_factory=dict)
    """How each input was spelt, where that is not its name."""
    per_length: list[str] = field(default_factory=list)
    """The inputs that were typed in a unit per length, such as kN/m for kN."""
    load_cases: dict[str, dict[str, Any]] = field(default_factory=dict)
    """What each load case changes, as typed. None takes an input away."""
    options: dict[str, dict[str, Any]] = field(default_factory=dict)
    """What each option changes, in the same way, in order of preference."""
    not_read: Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[ReadingWarning, ...] = ()
    links: tuple[Link, ...] = ()
    origins: dict[str, Origin] = field(default_factory=dict)
    doubts: tuple[Doubt, ...] = ()
    predates_doubts: bool = False

    def as_member(self) -> Member:
        """Gives a member that reads back the same."""
        entries = {"id": self.id, "sheet": self.sheet, **self.typed}
        entries |= {k: v for k, v in ((LOAD_CASES, self.load_cases), (OPTIONS, self.options)) if v}
        beside = self.not_read, self.warnings, self.links, self.origins, self.doubts
        return Member(entries, {}, None, *beside, self.predates_doubts)


def unknown_input(book: RuleBook, key: object) -> Fault:
    """Words the fault of a key that is not an input, with the nearest one that is."""
    if fault := unknown_cell(book, key):
        return fault
    if cell_rule(book, key) and (owner := list_named(book, key)):
        remedy = f"Write the whole list, as `{owner.name}: [{{{next(iter(owner.each))}: ...}}]`."
        return Fault(f"`{key}` is one cell of a list, which cannot be given alone here", remedy)
    if key in book.rules or key in book.tables:
        remedy = "Remove it. An amendment can change the rule."
        return Fault(f"{key} is set by the rules, so it cannot be given", remedy)
    meant = (
        n for n, rule in book.inputs.items() if bare_symbol(rule.symbol) == bare_symbol(str(key))
    )
    known = [*book.inputs, *_RESERVED_KEYS]
    remedy = did_you_mean(next(meant, str(key)), known, f"{listing_command(book)} lists them.")
    where = f"{book.name} pack"
    if not book.is_default:
        where += f"'s {book.calculation} calculation"
    return Fault(f"`{clipped(str(key))}` is not an input of the {where}", remedy)


def as_per_length(book: RuleBook, rule: Rule, typed: object) -> Rule | None:
    """Returns the rule with its unit per length if the text is in such a unit, or else None."""
    strip = book.strip
    if strip is None or rule.name not in strip.names or "/" not in str(typed):
        return None
    unit = f"{rule.unit}/{strip.per}"
    written = units.unit_of(unit_written(evaluate_if_sum(str(typed).strip(), rule.name)))
    return replace(rule, unit=unit) if written.dimension == units.unit_of(unit).dimension else None


def read_inputs(book: RuleBook, member: Member, any_name: bool = False) -> Inputs:
    """Reads every entry of a member, and raises all the faults together.

    `any_name` lets an example give a rule's value in place of deriving it.
    """
    inputs = Inputs(not_read=member.not_read, warnings=member.warnings, links=member.links)
    inputs.doubts, inputs.predates_doubts = member.doubts, member.predates_doubts
    allowed = book.rules if any_name else book.inputs
    faults = []
    for key, typed in member.entries.items():
        name = (
            key
            if key in allowed
            else resolve(key, dict.fromkeys([*allowed, *_RESERVED_KEYS]), book.former_names)
        )
        if name is None:  # a pack's own `Options` must not hide behind the engine's `options`
            name = resolve(key, allowed)
        key_place, place = member.places.get(key, (None, None))
        # A key that is exactly a rule's name is never taken for an input in another letter case.
        if name is None or (name != key and key in book.rules):
            faults.append(replace(unknown_input(book, key), place=key_place))
            continue
        if name != key:
            if name in member.entries or name in inputs.keys:
                faults.append(Fault(f"{name} is given twice", "Keep one.", key_place, (name,)))
            inputs.keys[name] = key
        try:
            # Only None, NaN and other libraries' types need the slower tests in `foreign`.
            is_foreign = type(typed) not in (str, int, bool) and (
                type(typed) is not float or typed != typed
            )
            if is_foreign and is_absent(typed):
                continue
            # These are told by their shape, since a pack may have a value of the same name.
            if name in VARIANTS and (isinstance(typed, Mapping) or name not in allowed):
                named = _read_named_changes(book, member, VARIANTS[name], typed, faults)
                (inputs.options if name == OPTIONS else inputs.load_cases).update(named)
            elif (rule := allowed.get(name)) and rule.each:
                inputs.values[name] = read_value(rule, rows := typed_rows(rule, typed))
                inputs.typed[name] = str(list_text(rows))  # a plain str, as any YAML writer takes
            elif rule:
                if is_foreign and (quantity := quantity_in(typed)) is not None:
                    number, unit = converted(book, rule, quantity)
                    typed = f"{number} {unit or rule.unit}".strip()
                if (
                    type(typed) is str
                    and "/" in typed
                    and (per := as_per_length(book, rule, typed))
                ):
                    rule = per
                    inputs.per_length.append(name)
                inputs.values[name] = read_value(rule, typed)
                inputs.typed[name] = typed
            elif name == "id":
                inputs.id = read_label("id", typed) or None
            else:
                inputs.sheet = read_title_block(typed)
        except BadValue as error:
            cells = (f"{key}{cell.removeprefix(name)}" for cell in error.cells)
            place = next((member.places[at][1] for at in cells if at in member.places), place)
            faults.append(Fault(error.cause, error.remedy, place, (*error.cells[:1], name)))
    for key, origin in member.origins.items():
        if (name := resolve(key, allowed, book.former_names)) and name in inputs.values:
            inputs.origins[name] = origin
    if inputs.options and inputs.load_cases:
        faults += _set_twice(member, inputs)
    if faults:
        raise InputError(*faults)
    return inputs


def _set_twice(member: Member, inputs: Inputs) -> list[Fault]:
    """Finds the inputs that an option and a load case both give, where neither plainly wins."""
    in_load_cases = {name for changes in inputs.load_cases.values() for name in changes}
    return [
        Fault(
            f"the option “{option}” gives {name}, and so does a load case",
            "Give it in one or the other.",
            member.places.get((OPTIONS, option, name), (member.file,))[0],
            (name,),
        )
        for option, changes in inputs.options.items()
        for name in changes
        if name in in_load_cases
    ]


def _read_named_changes(
    book: RuleBook, member: Member, variant: Variant, typed: object, faults: list[Fault]
) -> dict[str, dict[str, Any]]:
    """Returns what each load case or option changes, and adds faults in its inputs to `faults`."""
    if not typed or not isinstance(typed, Mapping):
        remedy = "Write each on a line under it, as `Name: {input: value}`."
        what = "cases" if variant.key == LOAD_CASES else "options"
        raise BadValue(f"{variant.key} holds named {what}, one at least", remedy)
    if variant.key == LOAD_CASES and len(typed) > MOST_LOAD_CASES:
        raise too_many_load_cases(len(typed))
    if variant.key == OPTIONS and len(typed) > MOST_OPTIONS:
        raise BadValue(f"a member takes up to {MOST_OPTIONS} options", "Leave some out.")
    found: dict[str, dict[str, Any]] = {}
    for key, changes in typed.items():
        name = read_label(f"the name of {variant.one}", key)
        if not isinstance(changes, Mapping) or not name or name in found:
            cause = f"the {variant.noun} “{clipped(name)}” needs a name of its own, and its inputs"
            raise BadValue(cause, "Write it as `Name: {input: value}`.")
        entries = {input_named(book, each) or each: value for each, value in changes.items()}
        found[name] = entries
        places = {
            input_named(book, at[2]) or at[2]: place
            for at, place in member.places.items()
            if at[:2] == (variant.key, key)
        }
        try:
            if unknown := [each for each in entries if each not in book.inputs]:
                place = places[unknown[0]][0] if unknown[0] in places else None
                if reserved := resolve(unknown[0], _RESERVED_KEYS):
                    fault = Fault(f"`{reserved}` is for the member as a whole")
                else:
                    fault = unknown_input(book, unknown[0])
                raise InputError(replace(fault, place=place))
            if len(entries) < len(changes):
                raise InputError(Fault("an input is given twice", "Keep one.", member.file))
            read = read_inputs(book, Member(entries, places)).typed
            found[name] = {each: read.get(each) for each in entries}
        except InputError as error:
            faults += within(error, variant.noun, name).faults
    return found


def within(error: PerpendError, noun: str, name: str) -> PerpendError:
    """Returns the error with the load case or option in which it arose named in each fault."""
    faults = (replace(f, cause=f"in the {noun} “{name}”, {f.cause}") for f in error.faults)
    return type(error)(*faults)


def under_option(book: RuleBook, inputs: Inputs, option: str) -> Inputs:
    """Returns a member's inputs with one option's changes made, and no others on offer."""
    changed = under_load_case(book, inputs, inputs.options[option])
    return replace(changed, load_cases=inputs.load_cases, options={})


def under_load_case(book: RuleBook, inputs: Inputs, changes: Mapping[str, Any]) -> Inputs:
    """Returns a member's inputs with the changes of one load case made.

    `changes` must have been read before. They may also give the row of a table of combinations.
    """
    read = read_inputs(book, Member(changes), any_name=True)
    typed, values = (
        {name: value for name, value in own.items() if name not in changes} | changed
        for own, changed in ((inputs.typed, read.typed), (inputs.values, read.values))
    )
    per_length = [name for name in inputs.per_length if name not in changes] + read.per_length
    origins = {name: origin for name, origin in inputs.origins.items() if name not in changes}
    return replace(
        inputs, typed=typed, values=values, per_length=per_length, origins=origins, load_cases={}
    )


def read_label(name: str, typed: object) -> str:
    """Returns an id or a title as one line of text, with control characters replaced."""
    if isinstance(typed, Mapping | list):
        raise BadValue(f"{name} must be plain text", "Put quotes round it.")
    words = typed_text(typed).encode("utf-8", "replace").decode("utf-8").split()
    return "".join(
        c if c >= " " and not "\x7f" <= c <= "\x9f" else "\ufffd" for c in " ".join(words)
    )


def read_title_block(typed: object) -> dict[str, str]:
    """Reads a member's `sheet` entry, leaving out what is blank."""
    known = (*SHEET_KEYS, NOTE)
    if typed == "":
        return {}
    if not isinstance(typed, Mapping):
        raise BadValue("sheet holds names with values", f"Its keys are {listed(known)}.")
    found = {}
    for key, value in typed.items():
        if not (name := resolve(key, known)):
            remedy = did_you_mean(str(key), known, f"Its keys are {listed(known)}.")
            raise BadValue(f"`{clipped(str(key))}` is not a key of sheet", remedy)
        found[name] = "" if value is None else read_label(name, value)
    return {name: found[name] for name in known if found.get(name)}


def located(error: InputError, member: Member, inputs: Inputs, load_case: str = "") -> InputError:
    """Returns the error with each fault placed at the input that it blames, or else at the file."""

    def place_of(fault: Fault) -> Place | None:
        for name in fault.inputs:
            for key in ((LOAD_CASES, load_case, name), inputs.keys.get(name, name)):
                if key in member.places:
                    return member.places[key][1]
        return member.file

    return InputError(*(replace(fault, place=place_of(fault)) for fault in error.faults))
