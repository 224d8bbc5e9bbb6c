"""Renames a definition throughout some YAML, where its name must make way for an amendment's."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from perpend.files.documents import Fields, Items, Node, Scalar

_Node = TypeVar("_Node", bound=Node)
_PROSE = ("title", "text", "help", "says", "label", "hint", "if_none", "clause", "source",
          "quote", "file", "name", "origin")  # fmt: skip


def renamed(node: _Node, names: Mapping[str, str], is_prose: bool = False) -> _Node:
    """Changes names in formulas. Prose is left as it is, but for its `{names}` and its `when`."""
    if not names:
        return node
    if isinstance(node, Scalar):
        before = r"(?<=\{)" if is_prose else r'(?<![\w."])'
        pattern = rf"{before}({'|'.join(map(re.escape, names))})(?!\w)"
        text = re.sub(pattern, lambda found: names[found[1]], node.text)
        return replace(node, text=text)
    if isinstance(node, Items):
        items = tuple(renamed(item, names, is_prose) for item in node.items)
        return replace(node, items=items)
    assert isinstance(node, Fields)

    def holds_prose(key: str, value: Node) -> bool:
        # A figure's `text` is a shape, with formulas of its own.
        return (key in _PROSE and isinstance(value, Scalar)) or (is_prose and key != "when")

    pairs = tuple((k, renamed(v, names, holds_prose(k.text, v))) for k, v in node.pairs)
    return replace(node, pairs=pairs)
