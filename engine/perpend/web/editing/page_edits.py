"""Turns the edits made in a page into an ordinary amendment."""

import copy
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from functools import lru_cache
from typing import Any

from perpend.faults import Fault, InputError, PackError, PerpendError, did_you_mean
from perpend.files.documents import plain, to_yaml
from perpend.files.text import TextFile
from perpend.frozen import frozen
from perpend.packs.building import build
from perpend.packs.fingerprint import digest
from perpend.packs.loading.amendments import rivals
from perpend.packs.loading.keys import KEYS, SECTIONS
from perpend.packs.loading.table_files import table_fields
from perpend.packs.model import Amendment, Rule, RuleBook, Table
from perpend.packs.sources import read_table_file
from perpend.render.manual import table_grid
from perpend.web.editing.citing import citations
from perpend.web.editing.field_faults import FieldFault, in_its_field
from perpend.web.editing.rewriting import comments_in, rewritten, within
from perpend.web.registry import as_list

FILE_NAME = "amendment.yaml"
LARGEST_AMENDMENT = 500_000

_BODIES = ("formula", "cases", "solve", "choose")
_MEANING = {
    "input": ("title", "unit", "one_of", "min", "max", "default", "if_not_given"),
    "parameter": ("title", "unit", "value"),
    "rule": ("title", "unit", "one_of", "applies_when", *_BODIES),
    "table": ("title", "unit", "rows", "between"),
    "check": ("title", "applies_when", "require", "advice"),
    "note": ("when", "text", "warning"),
    "refusal": ("when", "text"),
    "doubt": ("when", "text", "remedy", "warning"),
}
_ABOUT = ("symbol", "clause", "source", "quote", "status")
OFFERED = {
    kind: (*keys, *(k for k in _ABOUT if k in KEYS[kind])) for kind, keys in _MEANING.items()
}
"""The fields that the page has for each kind of definition."""

_UNTIL_WRITTEN = {"amendment": "Workbench edits", "reason": "No reason is given yet"}
_OF_MARKS_ALONE = {"amendment": "Review", "reason": "It marks rules as checked"}
TAKEN_AWAY = "null"


def editable_fields(definition: Rule | Table) -> dict[str, Any]:
    """Gives the fields of a definition that the page can edit, as they were written."""
    written = {key.text.casefold(): node for key, node in definition.entry.body.pairs}
    fields = {key: plain(written[key]) for key in OFFERED[definition.kind] if key in written}
    if isinstance(fields.get("one_of"), list):
        fields["one_of"] = ", ".join(map(str, fields["one_of"]))
    if isinstance(definition, Table):
        fields["rows"] = "\n".join("\t".join(row) for row in table_grid(definition))
    return fields


def fields_digest(definition: Rule | Table) -> str:
    """Stands for a definition as the editor first showed it, so that a change on disk is seen."""
    return digest(editable_fields(definition))[:12]


def definition_named(book: RuleBook, name: str) -> Rule | Table:
    definitions = book.definitions()
    if name not in definitions:
        raise InputError(
            Fault(f"`{name}` is not a name of the pack", did_you_mean(name, definitions))
        )
    return definitions[name]


@lru_cache(maxsize=16)
def amended(served: RuleBook, file: TextFile) -> RuleBook:
    """Builds the rules with one more amendment. It has no table files, so naming one is refused."""
    if len(file.text) > LARGEST_AMENDMENT:
        cause = f"the amendment is past the workbench's limit of {LARGEST_AMENDMENT:,} characters"
        raise InputError(Fault(cause, "Use it from the command line."))
    amendments = (*served.source.amendments, Amendment(file, {}))
    return build(replace(served.source, amendments=amendments))


def _ousted_by(key: str) -> tuple[str, ...]:
    return (*rivals(key), "update_rows") if key in rivals("rows") else rivals(key)


def added_to(amendment: Mapping[str, Any], default: str) -> set[str]:
    """Names the calculations that get an amendment's new definitions, if it has any."""
    if not any(map(amendment.get, SECTIONS)):
        return set()
    return set(map(str, as_list(amendment.get("calculations")) or [default]))


def merged(present: Any, opened: Any, path: tuple[str, ...] = ()) -> Any:
    """Merges two amendments, as plain data. Where both set a field, the opened one wins whole."""
    key = path[-1] if path else ""
    is_a_field = len(path) > 2 and path[2:] != ("update_rows",)
    if is_a_field or path[:-1] == ("checked",):
        return opened
    if isinstance(present, dict) and isinstance(opened, dict):
        both = {name: merged(present.get(name), v, (*path, name)) for name, v in opened.items()}
        ousted = {rival for name in opened for rival in _ousted_by(name)} - opened.keys()
        return {name: v for name, v in present.items() if name not in ousted} | both
    if key in ("examples", "withdraw_examples", "results", "calculations") and present:
        own, other = (each if isinstance(each, list) else [each] for each in (present, opened))
        return own + [each for each in other if each not in own]
    if key in _UNTIL_WRITTEN and present and present not in (opened, _UNTIL_WRITTEN[key]):
        return f"{present}; {opened}"
    return opened


@frozen
class PageEdits:
    """The changes that a page has made to the served rules.

    `opened` is an amendment as plain data. `edits` lie over it as typed, by citation and field.
    """

    served: RuleBook
    opened: dict[str, Any]
    edits: Mapping[str, Mapping[str, Any]]
    texts: Sequence[str] = ()
    """The amendments that were opened, as they were written."""
    other_books: Callable[[], Iterable[RuleBook]] = tuple
    """Builds the pack's other calculations, where some edits may have been made."""
    started_from: Mapping[str, str] = field(default_factory=dict)
    """The `fields_digest` of each edited definition, from when it was first edited."""

    def books(self) -> Iterator[RuleBook]:
        yield self.served
        yield from self.other_books()

    def meant_by(self, cited: str) -> Iterator[Rule | Table]:
        """Finds what a citation means in each calculation, starting with the chosen one."""
        name = cited.rpartition(".")[2]
        for book in self.books():
            if name in book.definitions() and cited in citations(book)[name]:
                yield book.definitions()[name]

    @property
    def needs_a_reason(self) -> bool:
        """Marks of "checked" need none, since each says who made it."""
        return not self._has_only("checked") and not str(self.opened.get("reason", "")).strip()

    @property
    def is_empty(self) -> bool:
        return self._has_only()

    def _has_only(self, *keys: str) -> bool:
        said = {key for key, value in self.opened.items() if value}
        return not self.edits and said <= {*keys, *_UNTIL_WRITTEN}

    def data(self) -> dict[str, Any]:
        """Lays the edits over the opened amendment, to make one amendment as plain data."""
        data = (_OF_MARKS_ALONE if self._has_only("checked") else _UNTIL_WRITTEN) | {
            key: copy.deepcopy(value) for key, value in self.opened.items() if value
        }
        for name, fields in self.edits.items():
            # A definition that the amendment adds is edited in place. Any other is replaced.
            section = next((s for s in SECTIONS if name in _section(data, s, False)), "replace")
            body = _section(_section(data, section), name)
            for key, typed in fields.items():
                # A formula ousts cases, and so on. An emptied field takes the pack's own away.
                for rival in _ousted_by(key) if typed else [key]:
                    body.pop(rival, None)
                if typed:
                    body |= self.read_field(name, key, typed, is_new=section != "replace")
                elif section == "replace" and not any(map(fields.get, rivals(key))):
                    body[key] = TAKEN_AWAY
        return data

    def file(self) -> TextFile:
        """Writes the amendment. It keeps the first opened file's layout, and all the comments."""
        data = self.data()
        if not self.texts:
            return TextFile(FILE_NAME, to_yaml(data))
        first, *others = self.texts
        try:
            text = rewritten(TextFile(FILE_NAME, first), data, within(self.edits))
        except InputError:
            text, others = to_yaml(data), list(self.texts)
        comments = [comment for other in others for comment in comments_in(other)]
        return TextFile(FILE_NAME, "\n".join([*comments, text]))

    def read_field(self, name: str, key: str, typed: Any, is_new: bool) -> dict[str, Any]:
        """Turns what was typed in one field into the amendment's keys for it."""
        if key == "one_of":
            return {key: [word.strip() for word in str(typed).split(",") if word.strip()]}
        if key != "rows":
            return {key: _on_one_line(typed)}
        try:
            return _new_table(str(typed)) if is_new else self.pasted_over(name, str(typed))
        except PerpendError as error:
            faults = (FieldFault(f.cause, f.remedy, path=(name, key)) for f in error.faults)
            raise InputError(*faults) from None

    def pasted_over(self, name: str, typed: str) -> dict[str, Any]:
        """Reads cells that were pasted over one of the pack's tables."""
        table = next(self.meant_by(name), None)
        if not isinstance(table, Table):
            raise InputError(Fault(f"{name} is not a table"))
        pasted = read_table_file(typed.encode("utf-8"), "pasted table", "pasted table")
        return {key: plain(node) for key, node in table_fields(pasted, table).items()}

    def book(self) -> RuleBook:
        """Builds the edited rules. Each fault is raised at the field that it was typed in."""
        if self.is_empty:
            return self.served
        file = self.file()
        try:
            return amended(self.served, file)
        except PackError as error:
            raise PackError(*(in_its_field(f, file, self.served) for f in error.faults)) from None


def _new_table(typed: str) -> dict[str, Any]:
    """Reads a pasted table: a row of headings, and then each row's key with its values."""
    lines = [line.split("\t") for line in typed.splitlines() if line.strip()]
    grid = [[re.sub(r"(?<=\d),(?=\d{1,2}\b)", ".", c.strip()) for c in line] for line in lines]
    if len(grid) < 2 or len(grid[0]) < 2 or re.match(r"[-\d.]", grid[0][0]):
        remedy = "Paste a row of headings, and under it each row's key with its values."
        raise InputError(Fault("this is not yet a table", remedy))
    (title, *columns), *rows = grid
    if len({key for key, *_ in rows}) < len(rows):
        raise InputError(Fault("two rows have the same key", "Keep one."))
    if len(columns) == 1:
        return {"row_title": title, "rows": {key: c if c[1:] else "".join(c) for key, *c in rows}}
    return {"row_title": title, "columns": columns, "rows": {key: cells for key, *cells in rows}}


def _on_one_line(typed: Any) -> Any:
    """Puts each text within a field on one line, and drops empty boxes other than a case's."""
    if isinstance(typed, dict):
        kept = ("when", "then", "otherwise", "says")
        return {key: _on_one_line(v) for key, v in typed.items() if v != "" or key in kept}
    return (
        list(map(_on_one_line, typed)) if isinstance(typed, list) else " ".join(str(typed).split())
    )


def _section(data: dict[str, Any], key: str, make: bool = True) -> dict[str, Any]:
    """Gives the mapping under a key, or an empty one, which is stored there if `make` is set."""
    found = data.get(key)
    inner = found if isinstance(found, dict) else {}
    if make:
        data[key] = inner
    return inner
