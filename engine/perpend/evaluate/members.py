"""A member as it was typed, from a file or a mapping, with the place of each entry."""

import json
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import field, replace
from functools import lru_cache
from pathlib import Path
from types import MappingProxyType
from typing import Any, Literal

from perpend.evaluate.links import Link
from perpend.faults import (
    Fault,
    InputError,
    Place,
    as_a_sentence,
)
from perpend.files.documents import (
    Fields,
    Items,
    Node,
    field_in,
    pairs_in,
    read_document,
)
from perpend.files.text import TextFile, read_text_file
from perpend.frozen import frozen
from perpend.packs.list_text import as_typed, cell_name
from perpend.packs.model import RuleBook
from perpend.packs.values import (
    fold_word,
)

SHEET_KEYS = ("project", "job", "title", "by", "checked", "date", "revision")
NOTE = "note"
"""`sheet` may have this too. It is not in the title block, so no column of a schedule gives it."""
"""What a member's `sheet` entry may hold, for the title block of its calculation sheet."""
LOAD_CASES = "load_cases"
NOT_READ = "not_read"
"""The key, in records and results, for numbers that came with a member and are no input."""
OPTIONS, OPTION = "options", "option"


@frozen
class Variant:
    """The words for one of the two kinds of named changes to a member's inputs."""

    key: str
    noun: str
    one: str


VARIANTS = {
    LOAD_CASES: Variant(LOAD_CASES, "load case", "a load case"),
    OPTIONS: Variant(OPTIONS, "option", "an option"),
}
_NONE: Mapping[str, str] = MappingProxyType({})


@frozen
class ReadingWarning:
    """A warning about how a member was read, which its sheet and its record must carry."""

    name: str
    text: str


@frozen
class Origin:
    """Where a value that is not the member's own came from."""

    layer: Literal["like", "under", "default", "shared"]
    """`shared` is a value for every row of a schedule."""
    source: str = ""
    """For `like` and `under`, the other member."""
    distance: int = 0
    """How many layers lie over it. Of two values, the nearer wins."""


@frozen
class Doubt:
    """Another reading of what was given. `evaluate.doubts` says what becomes of it."""

    name: str
    text: str
    """What is in doubt, as a sentence."""
    other: str
    """How a sentence on the other reading starts, such as "With d = 50 mm"."""
    remedy: str
    changes: Mapping[str, str | None] = field(default_factory=dict)
    """The inputs that differ, as typed. None takes one away."""
    refuses: bool = True
    """Whether it is an error to pass only as given. If not, that is a warning."""
    otherwise: Literal["warning", "note", ""] = "warning"
    """What the sheet carries if the verdict does not hang on it."""
    first: str = "As given"
    readings: tuple[tuple[str, Mapping[str, Any]], ...] = field(default=(), compare=False)
    """Each reading that typing can settle, for a form's buttons: its words, and the entries.

    An empty text keeps the present value, as the member's own. With none, `changes` are the other.
    """


@frozen
class Member:
    """A member as it was typed, before it is read against any rules."""

    entries: Mapping[str, Any]
    places: Mapping[Any, tuple[Place, Place]] = field(default_factory=dict)
    """Where each entry's key and value stand in a file, by key or as ("options", name, key)."""
    file: Place | None = None
    not_read: Mapping[str, str] = field(default_factory=dict)
    """Numbers that came with the member and are no input, by their headings."""
    warnings: tuple[ReadingWarning, ...] = ()
    links: tuple[Link, ...] = ()
    """Where those of its inputs that a job's formulas gave came from."""
    origins: Mapping[str, Origin] = field(default_factory=dict)
    """For each entry that is not its own, the layer that gave it."""
    doubts: tuple[Doubt, ...] = ()
    """Other readings that only its job or its schedule could see."""
    predates_doubts: bool = False
    """It is from a record made before the engine had doubts, and must replay as it was filed."""

    @property
    def value_places(self) -> dict[Any, Place]:
        return {key: at for key, (_, at) in self.places.items()}

    def with_rules_chosen(self, keys: Collection[str], overridden: Iterable[str] = ()) -> "Member":
        """Drops the keys that chose its rules, and keeps a warning of each that was not obeyed."""
        entries = {key: value for key, value in self.entries.items() if key not in keys}
        warnings = (ReadingWarning("rules_overridden", as_a_sentence(text)) for text in overridden)
        return replace(self, entries=entries, warnings=(*self.warnings, *warnings))


def read_member_file(path: Path) -> Member:
    return read_member(read_text_file(path))


def read_member(file: TextFile) -> Member:
    """Parses a member file, in YAML or JSON."""
    return member_from(read_fields(file))


def read_fields(file: TextFile) -> Fields:
    """Parses a member file or a job file, as far as its keys and their places."""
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
    return document


def _without_escapes(file: TextFile) -> TextFile:
    """Rewrites JSON that YAML rejects, such as an escaped emoji, in a form that it takes."""
    try:
        json.loads(file.text)
    except (ValueError, RecursionError):
        return file
    surrogate_pair = re.compile(r"\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w")
    text = surrogate_pair.sub(
        lambda found: json.loads(f'"{found[0]}"'), file.text.replace("\t", " ")
    )
    return replace(file, text=text)


def member_from(fields: Fields) -> Member:
    """Makes a member from parsed YAML, keeping the place of each entry."""
    places: dict[Any, tuple[Place, Place]] = dict(_places_in(fields))
    for key in VARIANTS:
        for name, changes in pairs_in(field_in(fields, key)):
            places |= {(key, name.text, own): at for own, at in _places_in(changes)}
    return Member(as_typed(fields), places, fields.file.place())


def _places_in(inputs: Node) -> Iterator[tuple[str, tuple[Place, Place]]]:
    """Yields where each key and value stands, with a list's as `loads.2` and `loads.2.P`."""
    for key, value in pairs_in(inputs):
        yield key.text, (key.place(), value.place())
        for number, row in enumerate(value.items if isinstance(value, Items) else (), 1):
            yield f"{key.text}.{number}", (row.place(), row.place())
            for name, cell in pairs_in(row):
                yield cell_name(key.text, number, name.text), (name.place(), cell.place())


def resolve(key: object, names: Iterable[str], formerly: Mapping[str, str] = _NONE) -> str | None:
    """Returns the name that a key stands for, in whatever letter case, if only one fits."""
    names = list(names)
    return str(key) if key in names else resolver(names, formerly)(str(key))


def input_named(book: RuleBook, key: object) -> str | None:
    """Returns the input that a key stands for, if only by a name that the input once had."""
    return _resolver_of(book)(str(key))


@lru_cache(maxsize=16)
def _resolver_of(book: RuleBook) -> Callable[[str], str | None]:
    return resolver(book.inputs, book.former_names)


def resolver(
    names: Collection[str], formerly: Mapping[str, str] = _NONE
) -> Callable[[str], str | None]:
    """Returns a `resolve` for these names that is quick over many keys."""
    exact = {old: new for old, new in formerly.items() if new in names}
    exact |= {name: name for name in names}
    alike: dict[str, str | None] = {}
    for spelling, name in exact.items():
        alike[fold_word(spelling)] = name if alike.get(fold_word(spelling), name) == name else None
    return lambda key: exact.get(key) or alike.get(fold_word(key))
