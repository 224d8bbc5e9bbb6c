"""Reads a section's Markdown as a tree of plain data, so that users' text is never markup."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

QUOTED_VALUE = re.compile(r"\{\s*([^\W\d][\w.]*)\s*\}")
"""Such as `{span}`. It also matches `{W1.t}`, so that this is refused and not printed."""
_BAR = re.compile(r"(?<!\\)\|")


@cache
def _markdown() -> MarkdownIt:
    """HTML, links and images are not among these rules, and so are printed as they were typed."""
    rules = ["emphasis", "list", "heading", "table", "backticks", "fence", "escape", "newline"]
    # Without `text_join`, an escaped `\{` stays apart from the text around it.
    return MarkdownIt("zero", {"maxNesting": 100}).enable(rules).disable("text_join")


def _is_a_product(node: SyntaxTreeNode) -> bool:
    """Whether the stars are those of `2*3*4`, which Markdown would print as 234."""
    if node.type not in ("em", "strong") or not node.markup.startswith("*"):
        return False
    before, after = (
        each.content if each and each.type == "text" else ""
        for each in (node.previous_sibling, node.next_sibling)
    )
    return bool(re.search(r"[\w)%°}]$", before) or re.match(r"[\w{]", after))


def _numbers_of(items: Sequence[SyntaxTreeNode]) -> list[int]:
    """Keeps the numbers that were typed, since other text may cite them. `1. 1. 1.` counts up."""
    typed = [int(item.info) for item in items]
    return typed if len(set(typed)) > 1 else [typed[0] + at for at in range(len(typed))]


def _children(parent: SyntaxTreeNode, value_of: Callable[[str], str]) -> Iterator[Any]:
    for node in parent.children:
        inside = list(_children(node, value_of))
        if node.type == "text":
            yield QUOTED_VALUE.sub(lambda found: value_of(found[1]), node.content)
        elif node.type == "text_special":
            yield node.content
        elif node.type == "softbreak":
            yield " "
        elif node.type in ("inline", "thead", "tbody"):
            yield from inside
        elif _is_a_product(node):
            yield from (node.markup, *inside, node.markup)
        elif node.type == "code_inline":
            yield {"kind": node.type, "children": [node.content]}
        elif node.type == "fence":
            # One word after the backticks names a language. More are the user's first line.
            first = f"{node.info}\n" if node.info.split()[1:] else ""
            yield {"kind": node.type, "children": [first + node.content.rstrip()]}
        elif node.type == "ordered_list":
            numbered = zip(inside, _numbers_of(node.children), strict=True)
            yield {"kind": node.type, "children": [item | {"number": n} for item, n in numbered]}
        else:
            align = str(node.attrs.get("style", "")).removeprefix("text-align:")
            yield {"kind": node.type, "children": inside, "align": align or "left"}


def prose_of(text: str, value_of: Callable[[str], str]) -> list[Any]:
    """Gives nodes that are each a string, or a `kind` with its `children`."""
    return list(_children(SyntaxTreeNode(_markdown().parse(text)), value_of))


def overfull_rows(text: str) -> Iterator[str]:
    """Finds the rows of a table that have more cells than its headings, which Markdown drops."""
    lines = text.split("\n")
    for body in SyntaxTreeNode(_markdown().parse(text)).walk():
        for row in body.children if body.type == "tbody" else ():
            line = lines[row.map[0]].strip() if row.map else ""
            if any(map(str.strip, _BAR.split(line.removeprefix("|"))[len(row.children) :])):
                yield line


def names_quoted(text: str) -> list[str]:
    names: list[str] = []

    def noted(name: str) -> str:
        names.append(name)
        return ""

    prose_of(text, noted)
    return names
