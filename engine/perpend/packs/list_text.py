"""A list as it is typed: rows of text, the one line of YAML that holds them, and cells' names."""

import json
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from perpend.faults import InputError
from perpend.files.documents import Fields, Items, Node, Scalar, read_document
from perpend.files.text import TextFile

MOST_ROWS = 2000

_NEEDS_NO_QUOTES = re.compile(r"(?!null$)[\w.+-](?:[\w./+ ²³°%'-]*[\w.²³°%'])?", re.IGNORECASE)
_CELL = re.compile(r"([^.]+)\.([0-9]{1,9})\.([^.]+)")


class ListText(str):
    """A list as one line of YAML. It keeps the rows that it was written from, to spare a parse."""

    typed: list[Mapping[str, str]]


def cell_name(name: str, number: int, field: str) -> str:
    """Names one field of one row, as `loads.2.P`. Rows count from 1."""
    return f"{name}.{number}.{field}"


@lru_cache(maxsize=16_384)
def split_cell_name(key: str) -> tuple[str, int, str] | None:
    """Splits `loads.2.P` into its list, row and field, or returns None for any other key."""
    found = _CELL.fullmatch(key.strip())
    return (found[1], int(found[2]), found[3]) if found else None


def as_typed(node: Node) -> Any:
    """Turns YAML into mappings, lists and text, with None for a null."""
    if isinstance(node, Fields):
        return {key.text: as_typed(value) for key, value in node.pairs}
    if isinstance(node, Items):
        return list(map(as_typed, node.items))
    assert isinstance(node, Scalar)
    return None if node.is_null else node.text


def parse_list(text: str) -> Any:
    """Parses a list that was typed as YAML text. Bad YAML raises InputError."""
    if isinstance(text, ListText):
        return text.typed
    faults: list[Any] = []
    document = read_document(TextFile("", text), faults)
    if faults:
        raise InputError(*faults)
    return document and as_typed(document)


@lru_cache(maxsize=16_384)
def _quoted(text: str) -> str:
    is_plain = _NEEDS_NO_QUOTES.fullmatch(text) and not text.startswith("- ") and text != "-"
    return text if is_plain else json.dumps(text, ensure_ascii=False)


def list_text(rows: Iterable[Mapping[str, str]]) -> str:
    """Writes rows as one line of YAML, which `parse_list` reads back."""
    typed = list(rows)
    lines = [", ".join([f"{_quoted(k)}: {_quoted(v)}" for k, v in row.items()]) for row in typed]
    text = ListText("[" + ", ".join(["{" + line + "}" for line in lines]) + "]")
    text.typed = typed
    return text
