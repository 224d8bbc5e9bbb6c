"""One member's inputs, from a file or a mapping, read against what the pack declares."""

import json
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from perpend.evaluate.foreign import converted, is_absent, quantity_in
from perpend.evaluate.load_cases import MOST_CASES, member_error, too_many
from perpend.faults import Fault, InputError, Place, as_a_sentence, clipped, did_you_mean, listed
from perpend.files.documents import Fields, Node, Scalar, field_in, pairs_in, plain, read_document
from perpend.files.text import TextFile, read_text_file
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.names import bare_symbol
from perpend.language.tree import Value
from perpend.packs.model import Rule, RuleBook
from perpend.packs.sources import where_listed
from perpend.packs.values import (
    BadValue,
    fold_word,
    one_amount,
    read_value,
    typed_text,
    unit_written,
)

SHEET_KEYS = ("project", "job", "title", "by", "checked", "date", "revision")
LOAD_CASES = "load_cases"


NOT_READ = "not_read"


@frozen
class ReadingWarning:
    """A doubt about how a member was read, which its sheet and its record must carry."""

    name: str
    text: str


@frozen
class Member:
    """As typed. `places` has the key and the value of each entry that came from a file."""

    entries: Mapping[str, Any]
    places: Mapping[Any, tuple[Place, Place]] = field(default_factory=dict)
    file: Place | None = None
    not_read: Mapping[str, str] = field(default_factory=dict)
    """Numbers that came with the member and are no input, by their headings."""
    warnings: tuple[ReadingWarning, ...] = ()

    @property
    def value_places(self) -> dict[Any, Place]:
        return {key: at for key, (_, at) in self.places.items()}

    def with_rules_chosen(self, keys: Collection[str], overridden: Iterable[str] = ()) -> "Member":
        """Drops the keys that chose its rules, and keeps a warning of each that was not obeyed."""
        entries = {key: value for key, value in self.entries.items() if key not in keys}
        warnings = (ReadingWarning("rules_overridden", as_a_sentence(text)) for text in overridden)
        return replace(self, entries=entries, warnings=(*self.warnings, *warnings))


@dataclass(slots=True)
class Inputs:
    id: str | None = None
    sheet: dict[str, str] = field(default_factory=dict)
    typed: dict[str, Any] = field(default_factory=dict)
    values: dict[str, Value] = field(default_factory=dict)
    keys: dict[str, str] = field(default_factory=dict)
    """How each input was spelt, where that is not its name."""
    per_length: list[str] = field(default_factory=list)
    load_cases: dict[str, dict[str, Any]] = field(default_factory=dict)
    """What each case changes, as typed. None takes an input away."""

    not_read: Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[ReadingWarning, ...] = ()

    def as_member(self) -> Member:
        """Gives a member that reads back the same."""
        cases = {LOAD_CASES: self.load_cases} if self.load_cases else {}
        entries = {"id": self.id, "sheet": self.sheet, **self.typed, **cases}
        return Member(entries, not_read=self.not_read, warnings=self.warnings)


def read_member_file(path: Path) -> Member:
    return read_member(read_text_file(path))


def read_member(file: TextFile) -> Member:
    faults: list[Fault] = []
    try:
        document = read_document(file, faults)
    except InputError:
        document = read_document(_without_escapes(file), faults)
    if faults:
        raise InputError(*faults)
    if not isinstance(document, Fields) or not document.pairs:
        empty = document is None or isinstance(document, Fields)
        cause = "there is no member in this file" if empty else "a member is names with values"
        remedy = "Write `name: value` lines; `perpend new member` makes a starter."
        raise InputError(Fault(cause, remedy, document.place() if document else file.place()))
    return member_from(document)


def _without_escapes(file: TextFile) -> TextFile:
    """JSON that YAML rejects, such as an escaped emoji, in a form that it takes."""
    try:
        json.loads(file.text)
    except (ValueError, RecursionError):
        return file
    pair = re.compile(r"\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w")
    text = pair.sub(lambda found: json.loads(f'"{found[0]}"'), file.text.replace("\t", " "))
    return replace(file, text=text)


def member_from(fields: Fields) -> Member:
    def typed(node: Node) -> Any:
        if isinstance(node, Fields):
            return {key.text: typed(value) for key, value in node.pairs}
        return None if isinstance(node, Scalar) and node.is_null else plain(node)

    places: dict[Any, tuple[Place, Place]] = {
        k.text: (k.place(), v.place()) for k, v in fields.pairs
    }
    for case, changes in pairs_in(field_in(fields, LOAD_CASES)):
        places |= {(case.text, k.text): (k.place(), v.place()) for k, v in pairs_in(changes)}
    return Member(typed(fields), places, fields.file.place())


def refuse_what_the_cases_set(
    book: RuleBook, member: Member, name: str, how_many: Callable[[Iterable[bool]], bool] = all
) -> None:
    """To change it for the member would not change it in those cases."""
    cases = next((v for k, v in member.entries.items() if resolve(k, [LOAD_CASES])), None)
    if not (cases and isinstance(cases, Mapping)):
        return
    if how_many(
        isinstance(c, Mapping) and any(resolve(k, book.inputs) == name for k in c)
        for c in cases.values()
    ):
        cause = f"a load case gives its own {name}, so it cannot be changed for the member"
        raise InputError(Fault(cause, "Change it in the load cases.", member.file, (name,)))


def with_settings(book: RuleBook, member: Member, settings: Mapping[str, Any]) -> Member:
    """The member with some inputs changed. An empty setting takes the input away."""
    names = [*book.inputs, "id"]
    changed = {resolve(key, names) or key for key in settings}
    kept = {k: v for k, v in member.entries.items() if (resolve(k, names) or k) not in changed}
    places = {k: at for k, at in member.places.items() if k in kept or isinstance(k, tuple)}
    for name in changed:
        refuse_what_the_cases_set(book, member, name)
    places |= {key: (Place(f"--set {key}"),) * 2 for key in settings}
    entries = kept | {key: None if value == "" else value for key, value in settings.items()}
    return replace(member, entries=entries, places=places)


def resolve(key: object, names: Iterable[str]) -> str | None:
    """The name that a key stands for, in whatever letter case, if only one fits."""
    names = list(names)
    return str(key) if key in names else resolver(names)(str(key))


def resolver(names: Collection[str]) -> Callable[[str], str | None]:
    """Gives `resolve` for these names, ready for many keys."""
    alike: dict[str, str | None] = {}
    for name in names:
        alike[fold_word(name)] = None if fold_word(name) in alike else name
    return lambda key: key if key in names else alike.get(fold_word(key))


def unknown_input(book: RuleBook, key: object) -> Fault:
    if key in book.rules or key in book.tables:
        remedy = "Remove it. An amendment can change the rule."
        return Fault(f"{key} is set by the rules, so it cannot be given", remedy)
    meant = (
        n for n, rule in book.inputs.items() if bare_symbol(rule.symbol) == bare_symbol(str(key))
    )
    known = [*book.inputs, "id", "sheet", LOAD_CASES]
    remedy = did_you_mean(next(meant, str(key)), known, f"{where_listed(book)} lists them.")
    where = f"{book.name} pack" + f"'s {book.calculation} calculation" * (not book.is_default)
    return Fault(f"`{clipped(str(key))}` is not an input of the {where}", remedy)


def as_per_length(book: RuleBook, rule: Rule, typed: object) -> Rule | None:
    """The rule with its unit per length, if the typed text is in such a unit."""
    strip = book.strip
    if strip is None or rule.name not in strip.names or "/" not in str(typed):
        return None
    unit = f"{rule.unit}/{strip.per}"
    written = units.unit_of(unit_written(one_amount(str(typed).strip(), rule.name)))
    return replace(rule, unit=unit) if written.dimension == units.unit_of(unit).dimension else None


def read_inputs(book: RuleBook, member: Member, any_name: bool = False) -> Inputs:
    """`any_name` lets an example give a rule's value in place of deriving it."""
    inputs = Inputs(not_read=member.not_read, warnings=member.warnings)
    allowed = book.rules if any_name else book.inputs
    faults = []
    for key, typed in member.entries.items():
        name = (
            key
            if key in allowed
            else resolve(key, dict.fromkeys([*allowed, "id", "sheet", LOAD_CASES]))
        )
        key_place, place = member.places.get(key, (None, None))
        if name is None or (name != key and key in book.rules):
            faults.append(replace(unknown_input(book, key), place=key_place))
            continue
        if name != key:
            if name in member.entries or name in inputs.keys:
                faults.append(Fault(f"{name} is given twice", "Keep one.", key_place, (name,)))
            inputs.keys[name] = key
        try:
            is_foreign = type(typed) not in (str, int, bool) and (
                type(typed) is not float or typed != typed
            )
            if is_foreign and is_absent(typed):
                continue
            # Load cases are told by their shape, since a pack may have a value of that name too.
            if name == LOAD_CASES and isinstance(typed, Mapping):
                inputs.load_cases = _load_cases(book, member, typed, faults)
            elif rule := allowed.get(name):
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
                inputs.id = _label("id", typed) or None
            elif name == "sheet":
                inputs.sheet = _sheet(typed)
            else:
                inputs.load_cases = _load_cases(book, member, typed, faults)
        except BadValue as error:
            faults.append(Fault(error.cause, error.remedy, place, (name,)))
    if faults:
        raise InputError(*faults)
    return inputs


def _load_cases(
    book: RuleBook, member: Member, typed: object, faults: list[Fault]
) -> dict[str, dict[str, Any]]:
    if not typed or not isinstance(typed, Mapping):
        remedy = "Write each on a line under it, as `Name: {input: value}`."
        raise BadValue(f"{LOAD_CASES} holds named cases, one at least", remedy)
    if len(typed) > MOST_CASES:
        raise too_many(len(typed))
    cases: dict[str, dict[str, Any]] = {}
    for key, changes in typed.items():
        name = _label("the name of a load case", key)
        if not isinstance(changes, Mapping) or not name or name in cases:
            cause = f"the load case “{clipped(name)}” needs a name of its own, and its inputs"
            raise BadValue(cause, "Write it as `Name: {input: value}`.")
        cases[name] = {resolve(each, book.inputs) or each: value for each, value in changes.items()}
        places = {
            resolve(e, book.inputs) or e: member.places[key, e]
            for e in changes
            if (key, e) in member.places
        }
        try:
            if strange := [each for each in cases[name] if each not in book.inputs]:
                place = places[strange[0]][0] if strange[0] in places else None
                is_own = resolve(strange[0], ["id", "sheet", LOAD_CASES])
                fault = (
                    Fault(f"`{is_own}` is for the member as a whole")
                    if is_own
                    else unknown_input(book, strange[0])
                )
                raise InputError(replace(fault, place=place))
            if len(cases[name]) < len(changes):
                raise InputError(Fault("an input is given twice", "Keep one.", member.file))
            read = read_inputs(book, Member(cases[name], places)).typed
            cases[name] = {each: read.get(each) for each in cases[name]}
        except InputError as error:
            faults += member_error([error], name, 0).faults
    return cases


def under_case(book: RuleBook, inputs: Inputs, changes: Mapping[str, Any]) -> Inputs:
    """`changes` have been read before, and may also give the row of a table of combinations."""
    read = read_inputs(book, Member(changes), any_name=True)
    typed, values = (
        {name: value for name, value in own.items() if name not in changes} | changed
        for own, changed in ((inputs.typed, read.typed), (inputs.values, read.values))
    )
    per_length = [name for name in inputs.per_length if name not in changes] + read.per_length
    return replace(inputs, typed=typed, values=values, per_length=per_length, load_cases={})


def _label(name: str, typed: object) -> str:
    if isinstance(typed, Mapping | list):
        raise BadValue(f"{name} must be plain text", "Put quotes round it.")
    words = typed_text(typed).encode("utf-8", "replace").decode("utf-8").split()
    return "".join(
        c if c >= " " and not "\x7f" <= c <= "\x9f" else "\ufffd" for c in " ".join(words)
    )


def _sheet(typed: object) -> dict[str, str]:
    if typed == "":
        return {}
    if not isinstance(typed, Mapping):
        raise BadValue("sheet holds names with values", f"Its keys are {listed(SHEET_KEYS)}.")
    found = {}
    for key, value in typed.items():
        if not (name := resolve(key, SHEET_KEYS)):
            remedy = did_you_mean(str(key), SHEET_KEYS, f"Its keys are {listed(SHEET_KEYS)}.")
            raise BadValue(f"`{clipped(str(key))}` is not a key of sheet", remedy)
        found[name] = "" if value is None else _label(name, value)
    return {name: found[name] for name in SHEET_KEYS if found.get(name)}


def located(error: InputError, member: Member, inputs: Inputs, case: str = "") -> InputError:
    """The faults pointed at the inputs that they blame."""

    def place_of(fault: Fault) -> Place | None:
        keys = (key for name in fault.inputs for key in ((case, name), inputs.keys.get(name, name)))
        return next((member.places[key][1] for key in keys if key in member.places), member.file)

    return InputError(*(replace(fault, place=place_of(fault)) for fault in error.faults))
