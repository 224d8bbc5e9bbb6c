"""Reads a section's Markdown as a tree of plain data, so that users' text is never markup."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

QUOTED_VALUE = re.compile(r"\{\s*([^\W\d][\w.]*)\s*\}")
"""Such as `{span}`. It also matches `{W1.t}`, so that this is refused and not printed."""


@cache
def _markdown() -> MarkdownIt:
    """HTML, links and images are not among these rules, and so are printed as they were typed."""
    rules = ["emphasis", "list", "heading", "backticks", "escape", "newline"]
    # Without `text_join`, an escaped `\{` stays apart from the text around it.
    return MarkdownIt("zero", {"maxNesting": 100}).enable(rules).disable("text_join")


def _is_a_product(node: SyntaxTreeNode) -> bool:
    """Whether the stars are those of `2*3*4`, which Markdown would print as 234."""
    before = node.previous_sibling
    if not (node.markup.startswith("*") and before and before.type == "text"):
        return False
    return bool(re.search(r"[\w)%]$", before.content))


def _children(parent: SyntaxTreeNode, value_of: Callable[[str], str]) -> Iterator[Any]:
    for node in parent.children:
        inside = list(_children(node, value_of))
        if node.type == "text":
            yield QUOTED_VALUE.sub(lambda found: value_of(found[1]), node.content)
        elif node.type == "text_special":
            yield node.content
        elif node.type == "softbreak":
            yield " "
        elif node.type == "inline":
            yield from inside
        elif _is_a_product(node):
            yield from (node.markup, *inside, node.markup)
        elif node.type == "code_inline":
            yield {"kind": node.type, "children": [node.content]}
        else:
            yield {"kind": node.type, "children": inside, "start": node.attrs.get("start", 1)}


def prose_of(text: str, value_of: Callable[[str], str]) -> list[Any]:
    """Gives nodes that are each a string, or a `kind` with its `children`."""
    return list(_children(SyntaxTreeNode(_markdown().parse(text)), value_of))


def runs_in(nodes: list[Any]) -> Iterator[str]:
    for node in nodes:
        yield from [node] if isinstance(node, str) else runs_in(node["children"])


def names_quoted(text: str) -> list[str]:
    names: list[str] = []

    def noted(name: str) -> str:
        names.append(name)
        return ""

    prose_of(text, noted)
    return names
