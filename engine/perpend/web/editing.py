"""Turns the edits made in a page into an ordinary amendment."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from perpend.faults import Fault, InputError, PackError, did_you_mean
from perpend.files.documents import Scalar, plain, read_document, to_yaml
from perpend.files.text import TextFile
from perpend.packs.building import build
from perpend.packs.loading.amendments import rivals
from perpend.packs.loading.table_files import table_fields
from perpend.packs.model import Amendment, Rule, RuleBook, Table
from perpend.packs.sources import read_table_file
from perpend.render.manual import table_grid

FILE_NAME = "amendment.yaml"
LARGEST_AMENDMENT = 500_000

_AS_YAML = ("cases", "solve", "choose", "if_not_given")
_EDITABLE = (
    "formula",
    "value",
    "require",
    "when",
    "default",
    *_AS_YAML,
    "applies_when",
    "min",
    "max",
)
_UNTIL_WRITTEN = {"amendment": "Workbench edits", "reason": "No reason is given yet"}


def editable_fields(definition: Rule | Table) -> dict[str, str]:
    """Each field that the page offers, with its present text."""
    if isinstance(definition, Table):
        return {"rows": "\n".join("\t".join(row) for row in table_grid(definition))}
    written = {key.text.casefold(): node for key, node in definition.entry.body.pairs}
    return {
        key: node.text if isinstance(node := written[key], Scalar) else to_yaml(plain(node))
        for key in _EDITABLE
        if key in written
    }


def definition_named(book: RuleBook, name: str) -> Rule | Table:
    definitions = book.definitions()
    if name not in definitions:
        raise InputError(
            Fault(f"`{name}` is not a name of the pack", did_you_mean(name, definitions))
        )
    return definitions[name]


def read_yaml(name: str, text: str) -> Any:
    faults: list[Fault] = []
    document = read_document(TextFile(name, text), faults)
    if faults:
        raise PackError(*faults)
    return plain(document) if document else ""


@lru_cache(maxsize=8)
def amended(served: RuleBook, file: TextFile) -> RuleBook:
    """The amendment comes with no tables, so one that names a file is refused."""
    if len(file.text) > LARGEST_AMENDMENT:
        cause = f"the amendment is past the workbench's limit of {LARGEST_AMENDMENT:,} characters"
        raise InputError(Fault(cause, "Use it from the command line."))
    amendments = (*served.source.amendments, Amendment(file, {}))
    return build(replace(served.source, amendments=amendments))


@dataclass(frozen=True)
class Editing:
    """`opened` is an amendment as plain data. `edits` lie over it as typed, by name and field."""

    served: RuleBook
    opened: dict[str, Any]
    edits: Mapping[str, Mapping[str, str]]

    @property
    def is_empty(self) -> bool:
        return not self.edits and not any(
            value for key, value in self.opened.items() if key not in _UNTIL_WRITTEN
        )

    def text(self) -> str:
        data = _UNTIL_WRITTEN | {
            key: copy.deepcopy(value) for key, value in self.opened.items() if value
        }
        for name, fields in self.edits.items():
            replaced = _within(_within(data, "replace"), name)
            for key, typed in fields.items():
                for rival in rivals(key):
                    replaced.pop(rival, None)
                replaced |= self.read(name, key, typed)
        return to_yaml(data)

    def read(self, name: str, key: str, typed: str) -> dict[str, Any]:
        if key in _AS_YAML:
            return {key: read_yaml(f"{key} of {name}", typed)}
        if key != "rows":
            return {key: " ".join(typed.split())}
        table = definition_named(replace(self, edits={}).book(), name)
        if not isinstance(table, Table):
            raise InputError(Fault(f"{name} is not a table"))
        pasted = read_table_file(typed.encode("utf-8"), "pasted table", "pasted table")
        return {field: plain(node) for field, node in table_fields(pasted, table).items()}

    def book(self) -> RuleBook:
        return (
            self.served if self.is_empty else amended(self.served, TextFile(FILE_NAME, self.text()))
        )


def _within(data: dict[str, Any], key: str) -> dict[str, Any]:
    found = data.get(key)
    data[key] = inner = found if isinstance(found, dict) else {}
    return inner
