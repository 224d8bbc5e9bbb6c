"""Types YAML nodes by what is expected of them, collecting faults so that one run shows all."""

import re
from collections.abc import Iterable, Mapping
from types import MappingProxyType

from perpend.faults import Fault, Place, clipped, did_you_mean, listed
from perpend.files.documents import Fields, Items, Node, Scalar
from perpend.language import units
from perpend.language.names import KEYWORDS, NAME
from perpend.language.tree import Expr, FormulaError, Name
from perpend.packs.loading.keys import KEYS, REQUIRED
from perpend.packs.memo import BuildMemo
from perpend.packs.model import WHY, Formula, Text
from perpend.packs.values import YES_OR_NO, BadValue, read_amount

_MISTAKEN_FOR = {
    ("input", "value"): "default",
    ("parameter", "default"): "value",
    ("rule", "value"): "formula",
    ("case", "if"): "when",
    ("case", "else"): "otherwise",
}

UNREADABLE = "?"
"""The name that stands in for a formula that did not parse. It has no type, so draws no faults."""


class Reader:
    """Reads YAML nodes as text, names, units and formulas, and collects their faults.

    No method raises: it records a fault and returns a stand-in. Where a method takes None, that
    stands for a key that was left out.
    """

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.own_units: frozenset[str] = frozenset()
        """The pack's names that are also units."""
        self.memo = BuildMemo()

    def fault(self, where: Node | Place, cause: str, remedy: str = "") -> None:
        self.faults.append(
            Fault(cause, remedy, where if isinstance(where, Place) else where.place())
        )

    def pairs(self, node: Node | None) -> tuple[tuple[Scalar, Node], ...]:
        if isinstance(node, Fields):
            return node.pairs
        if node is not None and not (isinstance(node, Scalar) and not node.text):
            self.fault(node, "names with values are needed here", "Write `name: value` lines.")
        return ()

    def fields(self, node: Node | None, part: str, at: Node | None = None) -> dict[str, Node]:
        """Returns the keys of one part of a file, checked against `KEYS` and `REQUIRED`.

        If a required key is absent, the fault points at `at`.
        """
        found: dict[str, Node] = {}
        hinted = ""
        what = part.replace("_", " ")
        what = f"an {what}" if what[0] in "aeiou" else f"a {what}"
        for key, value in self.pairs(node):
            name = key.text.casefold()
            if name in found:
                self.fault(key, f"`{name}` is repeated", "Keep one of the two.")
            elif name in KEYS[part]:
                found[name] = value
            else:
                meant = _MISTAKEN_FOR.get((part, name), name)
                remedy = did_you_mean(meant, KEYS[part], f"Its keys are {listed(KEYS[part])}.")
                if isinstance(value, Scalar) and not value.text:
                    remedy += " Inside { }, put quotes round text that holds a comma."
                hinted += remedy
                self.fault(key, f"`{clipped(key.text)}` is not a key of {what}", remedy)
        for name in REQUIRED.get(part, ()):
            # A misspelt key has had its fault, and is not reported again as absent.
            if isinstance(node, Fields) and name not in found and f"`{name}`" not in hinted:
                self.fault(at or node, f"{what} needs `{name}`", f"Add `{name}:`.")
        return found

    def items(self, node: Node | None) -> tuple[Node, ...]:
        """Returns the items of a list. A single value counts as a list of one."""
        if isinstance(node, Items):
            return node.items
        if isinstance(node, Scalar):
            return (node,) if node.text else ()
        if node is not None:
            self.fault(node, "a list is needed here", "Start each item with `- `.")
        return ()

    def scalar(self, node: Node | None) -> Scalar | None:
        if node is not None and not isinstance(node, Scalar):
            remedy = "Put quotes round text that starts with a bracket or holds `: `."
            self.fault(node, "a single value is needed here", remedy)
            return None
        return node

    def scalars(self, node: Node | None) -> list[Scalar]:
        return [scalar for item in self.items(node) if (scalar := self.scalar(item))]

    def text(self, node: Node | None, default: str = "") -> str:
        scalar = self.scalar(node)
        return " ".join(scalar.text.split()) if scalar and scalar.text else default

    def word(self, node: Node | None, words: Iterable[str], default: str) -> str:
        """Returns the node's text in small letters, which must be one of `words`."""
        scalar = self.scalar(node)
        if scalar and scalar.text.casefold() not in words:
            cause = f"`{clipped(scalar.text)}` is not one of {listed(words, 'or')}"
            self.fault(scalar, cause, did_you_mean(scalar.text, words))
            return default
        return scalar.text.casefold() if scalar else default

    def flag(self, node: Node | None, default: bool = False) -> bool:
        if isinstance(node, Scalar) and node.text.casefold() in YES_OR_NO:
            return YES_OR_NO[node.text.casefold()]
        return self.word(node, ("yes", "no"), "yes" if default else "no") == "yes"

    def name(self, node: Node | None) -> str:
        text = self.text(node)
        if node and (not NAME.fullmatch(text) or text in KEYWORDS):
            remedy = (
                "Use letters, digits and `_`, start with a letter, and avoid the words of formulas."
            )
            self.fault(node, f"`{clipped(text)}` cannot be a name", remedy)
        return text

    def unit(self, node: Node | None) -> str | None:
        """Returns the unit's usual spelling, "" for no unit, or None if it is at fault."""
        text = self.text(node)
        if text in ("", "number"):
            return ""
        if node and units.parse_unit(text) is None:
            meant = units.meant_by(text)
            known = f"Units are built from {', '.join(units.SYMBOLS)}."
            remedy = f"Did you mean `{meant}`?" if meant else known
            self.fault(node, f"`{clipped(text)}` is not a unit", remedy)
            return None
        return units.canonical(text)

    def amount(self, node: Node | None, unit: str, what: str) -> float | None:
        scalar = self.scalar(node)
        try:
            return read_amount(scalar.text, unit, what) if scalar else None
        except BadValue as error:
            assert scalar
            self.fault(scalar, error.cause, error.remedy)
            return None

    def formula(self, node: Node) -> Formula:
        """Parses a formula, which is not yet typed. One that is at fault becomes `UNREADABLE`."""
        scalar = self.scalar(node)
        if scalar is None:
            return Formula(
                Name(UNREADABLE), Scalar(node.file, node.line, node.column, node.line, "")
            )
        try:
            return Formula(self.memo.call(_parsed, scalar.text, self.own_units), scalar)
        except FormulaError as error:
            self.fault(scalar.place(error.span), error.cause, error.remedy)
            return Formula(Name(UNREADABLE), scalar)

    def optional_formula(self, node: Node | None) -> Formula | None:
        return self.formula(node) if node else None

    def wording(self, node: Node | None) -> Mapping[str, str]:
        """Reads a mapping from keys to text, such as `labels`."""
        return MappingProxyType({key.text: self.text(value) for key, value in self.pairs(node)})

    def message(self, node: Node | None, may_say_why: bool = False, row: str = "") -> Text:
        """Reads text in which `{name}` stands for a value.

        `{why name}` may be allowed too, and so may `{row.field}`.
        """
        of_a_row = rf"|{re.escape(row)}\.{NAME.pattern}" if row else ""
        lead = f"(?:{WHY} )?" if may_say_why else ""
        parts = re.split(rf"\{{({lead}{NAME.pattern}{of_a_row})\}}", self.text(node))
        return Text(tuple(parts), node if isinstance(node, Scalar) else None)


def sorted_faults(faults: Iterable[Fault]) -> list[Fault]:
    """Returns the faults without repeats, in the order of their files and lines."""

    def position(fault: Fault) -> tuple[str, int, int]:
        place = fault.place or Place("")
        return place.file, place.line, place.column

    return sorted(dict.fromkeys(faults), key=position)


def _parsed(text: str, own_units: frozenset[str]) -> Expr:
    """Parses a formula. The import waits, since a build from the memo may never need lark."""
    from perpend.language.parse import parse

    return parse(text, own_units)
