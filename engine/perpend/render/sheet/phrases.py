"""The pieces that lines are made of. Text keeps the names that one types; a page has none."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TypeAlias

from perpend.derivation.steps import DisplayContext, NamedValue, figure_of
from perpend.derivation.trace import title_for_member
from perpend.frozen import frozen
from perpend.language.printing import to_text
from perpend.language.tree import Arithmetic, Expr, Number, Word, unscaled, with_children
from perpend.packs.model import Definition, Rule

_LONGEST_TITLE_AS_A_SYMBOL = 24
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
ORDINALS = {"first": "1", "second": "2", "third": "3", "fourth": "4", "left": "L", "right": "R"}
"""A rule that is called with one of these words prints it as a subscript."""


@frozen
class Term:
    """A phrase in two wordings: `typed` for text and Markdown, and `worded` for HTML and PDF."""

    typed: str
    worded: str


Chain: TypeAlias = tuple[Expr, ...]
"""Formulas with an equals sign between each and the next."""
Part: TypeAlias = str | Term | Chain


@frozen
class Line:
    """One line of a step. `kind` is "reason", "equation", "cells" or "amended".

    A line of cells has `grid`, whose first row is its headings. The others have `parts`.
    """

    kind: str
    parts: tuple[Part, ...] = ()
    grid: tuple[tuple[str, ...], ...] = ()
    shorter: tuple[Part, ...] | None = None
    """What a long PDF prints in place of `parts`. If it is empty, the line is left out."""


def capitalised(text: str) -> str:
    """Capitalises the first word, unless it may be a symbol."""
    first = text.split(" ")[0].rstrip(",:")
    is_a_word = (
        first.isascii()
        and first.islower()
        and (len(first) > 2 or first in ("a", "an", "no", "by", "in", "on", "as", "at"))
    )
    return text[0].upper() + text[1:] if is_a_word else text


def in_a_sentence(title: str) -> str:
    """Lowers the first letter of a title, unless its first word may be a symbol or an acronym."""
    first = title.split(" ")[0]
    return (
        title[0].lower() + title[1:] if first == "A" or (first[2:] and first.istitle()) else title
    )


def joined(groups: Iterable[Sequence[Part]]) -> list[Part]:
    """Joins groups of parts as "a, b and c"."""
    *leading, last = list(groups) or [[]]
    parts = [part for group in leading for part in (*group, ", ")]
    return [*parts[:-1], " and ", *last] if leading else list(last)


@lru_cache(maxsize=1024)
def greek(name: str) -> str:
    """Turns "sigma" into σ and "Sigma" into Σ, and leaves any other name as it is."""
    spelled = {"lambda": "lamda"}.get(name.lower(), name).upper()
    try:
        return unicodedata.lookup(
            f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {spelled}"
        )
    except KeyError:
        return name


def title_of(definition: Definition) -> str:
    """Gives a definition's title, or its name in words if it has none."""
    has_one = definition.title != definition.name
    return definition.title if has_one else capitalised(definition.name.replace("_", " "))


def short_title_of(check: Rule) -> str:
    """Gives what a table calls a check."""
    return check.label or title_of(check)


def title_in(display: DisplayContext, definition: Definition) -> str:
    """Gives a definition's title in the words for this member, where the pack has such words."""
    return title_for_member(display, definition.name) or title_of(definition)


def with_subscript(symbol: str, subscript: str) -> str:
    return f"{symbol},{subscript}" if "_" in symbol else f"{symbol}_{subscript}"


def has_a_power_of_ten(node: Expr) -> bool:
    """Whether the node is a figure that prints as a product, such as 1.5 × 10⁶."""
    return isinstance(node := unscaled(node), Number) and "e" in node.text.lower()


def _with_powers_written_out(node: Expr, is_one_factor: bool = False) -> Expr:
    """Turns 1.5e6 into 1.5 × 10⁶. Where it must be read as one factor, it gains brackets."""
    if isinstance(node := unscaled(node), Number) and has_a_power_of_ten(node):
        digits, _, power = node.text.lower().partition("e")
        ten = "10" + str(int(power)).translate(_RAISED)
        if is_one_factor:
            return Arithmetic((Number(digits), Number(ten, node.unit)), "*")
        return replace(node, text=f"{digits} × {ten}")
    if isinstance(node, Arithmetic) and node.op in ("/", "^"):
        left, right = node.args
        sides = (
            _with_powers_written_out(left, node.op == "^"),
            _with_powers_written_out(right, True),
        )
        return replace(node, args=sides)
    return with_children(node, _with_powers_written_out)


def page_symbol(symbol: str, definition: Definition | None) -> str:
    """Gives the symbol to typeset. A bare name such as `span_ratio` becomes its title or words."""
    base, joint, _ = symbol.partition("_")
    if (
        not joint
        or 0 < len(greek(base)) <= 2
        or (definition and definition.symbol != definition.name)
    ):
        return symbol
    title = title_of(definition) if definition else ""
    fits = 0 < len(title) <= _LONGEST_TITLE_AS_A_SYMBOL
    return in_a_sentence(title) if fits else symbol.replace("_", " ").strip()


def chain_text(chain: Chain) -> str:
    """Writes `a = b = c` as plain text. Values go by their names, and calls by their symbols."""

    def brief(node: Expr) -> Expr:
        if isinstance(node, NamedValue) and (node.args or node.key is None or node.symbol == "π"):
            base, joint, subscript = node.symbol.partition("_")
            name = base + joint + subscript if len(base) > 2 else base + subscript
            return replace(node, name=name, args=tuple(map(brief, node.shown_args)))
        return with_children(node, brief)

    def text_of(tree: Expr) -> str:
        text = to_text(_with_powers_written_out(brief(tree)))
        return text.strip('"') if isinstance(tree, Word) else text

    return " = ".join(map(text_of, chain))


def figure_text(head: NamedValue) -> str:
    """Writes a value as it is printed, with its unit."""
    return chain_text((figure_of(head),))


def as_text(parts: Iterable[Part], worded: bool = False) -> str:
    """Writes the parts of a line as plain text."""

    def text_of(part: Part) -> str:
        if isinstance(part, Term):
            return part.worded if worded else part.typed
        return part if isinstance(part, str) else chain_text(part)

    return "".join(map(text_of, parts)).rstrip()
