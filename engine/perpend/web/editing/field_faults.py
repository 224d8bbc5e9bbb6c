"""Moves a fault from its line in an amendment, which no one sees, to the field it was typed in."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from perpend.faults import Fault, Place
from perpend.files.documents import Fields, Items, Node, Scalar, read_document
from perpend.files.text import TextFile
from perpend.packs.model import RuleBook


@dataclass(frozen=True)
class FieldFault(Fault):
    """A fault in a field of the editor.

    `path` leads from the definition's name to the field. The place is within the typed text.
    """

    path: tuple[str, ...] = ()

    def __str__(self) -> str:
        marked = self.place.underlined() if self.place else []
        return "\n".join([f"In {self.path[0]}, {self.cause}.", *marked, self.remedy]).strip()

    def as_data(self) -> dict[str, Any]:
        text, start = (self.place.excerpt, self.place.column - 1) if self.place else ("", 0)
        end = start + (self.place.length if self.place else 0)
        marked = [text[:start], text[start:end], text[end:]]
        return super().as_data() | {"path": list(self.path), "marked": marked}


def _scalars(node: Node, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Scalar, bool]]:
    """Yields each key and value of a document, with its path and whether it is a value."""
    if isinstance(node, Scalar):
        yield path, node, True
    elif isinstance(node, Items):
        for position, item in enumerate(node.items):
            yield from _scalars(item, (*path, str(position)))
    elif isinstance(node, Fields):
        for key, value in node.pairs:
            yield (*path, key.text), key, False
            yield from _scalars(value, (*path, key.text))


def _last_before(place: Place, document: Node) -> tuple[tuple[str, ...], Scalar, bool] | None:
    before = [
        found
        for found in _scalars(document, ())
        if (found[1].line, found[1].column) <= (place.line, place.column)
    ]
    return before[-1] if before else None


def path_to(place: Place, file: TextFile) -> tuple[str, ...]:
    """Gives the keys and positions that lead to a place in a YAML file."""
    document = read_document(file, [])
    found = document and _last_before(place, document)
    return found[0] if found else ()


def in_its_field(fault: Fault, file: TextFile, served: RuleBook) -> Fault:
    """Moves a fault in the amendment `file` to the last key or value at or before its place."""
    place, document = fault.place, read_document(file, [])
    if not place or not document:
        return fault
    if place.file != file.name:
        return _in_its_rule(fault, place, served)
    found = _last_before(place, document)
    if not found or len(found[0]) < 2:
        return Fault(fault.cause, fault.remedy)
    (section, *path), scalar, is_typed = found
    start = place.column - scalar.column
    if scalar.style:
        start -= 1  # for the opening quote
    within = Place("", 0, max(0, start) + 1, scalar.text, place.length) if is_typed else None
    path = ["an example"] if section == "examples" else path
    return FieldFault(fault.cause, fault.remedy, within, path=tuple(path))


def _in_its_rule(fault: Fault, place: Place, served: RuleBook) -> Fault:
    """Names the rule that holds a fault which an edit has caused elsewhere in the pack."""
    for name, definition in served.definitions().items():
        key, body = definition.entry.key, definition.entry.body
        if key.place().file == place.file and key.line <= place.line <= body.last_line:
            return FieldFault(fault.cause, fault.remedy, place, path=(name,))
    return fault
