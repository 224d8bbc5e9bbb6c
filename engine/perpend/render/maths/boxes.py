"""A formula tree laid out as maths, in a small form that both MathML and Typst are made from.

A box is a list: its kind, then its contents. A formula is a list of boxes between which a line
may break, since neither Chromium nor Typst breaks within a fraction or a stretched bracket.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeAlias

from perpend.derivation.steps import NamedValue
from perpend.frozen import frozen
from perpend.language import printing, units
from perpend.language.functions import FUNCTIONS
from perpend.language.printing import ATOM, SIGNS, needs_brackets, precedence, word_text
from perpend.language.tree import (
    Aggregate,
    AnyCase,
    Applies,
    Arithmetic,
    Call,
    Compare,
    Expr,
    Given,
    Is,
    Local,
    Logic,
    Lookup,
    Name,
    Number,
    Where,
    Word,
    unscaled,
    walk,
)
from perpend.render.sheet.phrases import greek, has_a_power_of_ten

Box: TypeAlias = list[Any]
Naming: TypeAlias = Callable[[Name | Local | Call | Lookup | Given], tuple[str, str]]
"""Gives a name's symbol, and the anchor that it links to, or ""."""

_WIDEST_BOX = 70
_WIDEST_TERM = 74
_LONGEST_SYMBOL = 24
_THIN, _THICK = "\N{THIN SPACE}", "\N{FOUR-PER-EM SPACE}"
_SPACED = {
    "number": "{}",
    "slash": _THIN + "{}" + _THIN,
    "unit": _THIN + "{}",
    "comma": "{}" + _THICK,
    "operator": _THIN + "{}" + _THIN,
    "relation": _THICK + "{}" + _THICK,
    "equals": _THICK + "{}" + _THICK,
}


def symbol_box(symbol: str, link: str = "") -> Box:
    """Makes a symbol's box: `M_a` is M with a subscript, and `sigma_c` is σ with one.

    A longer name stays as it is.
    """
    base, _, subscript = symbol.partition("_")
    if len(symbol) > _LONGEST_SYMBOL:
        return ["prose", symbol, link]
    if len(base := greek(base)) > 2 or not base:
        return ["name", symbol, "", link]
    return ["name", base, subscript.replace("_", ","), link]


def width(box: Box) -> float:
    """Estimates a box's width, in characters."""
    kind = box[0]
    if kind == "name":
        return float(len(box[1]) + 0.7 * len(box[2]))
    if kind == "prose":
        return _WIDEST_BOX + 1
    if isinstance(box[1], str):
        return len(box[1]) + 1
    sizes = map(width, box[1:])
    if kind == "fraction":
        return max(sizes)
    return sum(sizes) if kind == "row" else sum(sizes) + 1


def _row(boxes: list[Box]) -> Box:
    return boxes[0] if len(boxes) == 1 else ["row", *boxes]


def _fits(boxes: list[Box]) -> bool:
    return sum(map(width, boxes)) <= _WIDEST_BOX


def _bracketed(boxes: list[Box]) -> list[Box]:
    """Brackets the boxes: as one box if they fit a line, or else so that they can break."""
    return [["brackets", _row(boxes)]] if _fits(boxes) else [["open", "("], *boxes, ["close", ")"]]


def _needs_brackets(parent: Expr, position: int, child: Expr) -> bool:
    """Adds to the grammar's brackets those round a divisor or a base such as 1.5 × 10⁶."""
    place = (parent.op, position) if isinstance(parent, Arithmetic) else None
    if place in (("/", 1), ("^", 0)) and has_a_power_of_ten(child):
        return True
    return needs_brackets(parent, position, child)


@frozen
class _Typesetter:
    """Lays one formula out as boxes."""

    naming: Naming
    has_names: bool
    """Whether the formula is in symbols, whose products need no sign."""
    stacks: bool
    """Whether to stack fractions, which is not done in running text or within a fraction."""

    def operand(self, parent: Expr, position: int, child: Expr) -> list[Box]:
        """Lays out an operand, in brackets if it needs them. A stacked fraction mostly does not."""
        boxes = self.boxes(child)
        stacked = (
            len(boxes) == 1 and boxes[0][0] == "fraction" and precedence(parent) != printing.POWER
        )
        return (
            _bracketed(boxes) if _needs_brackets(parent, position, child) and not stacked else boxes
        )

    def applied(self, head: Box, args: tuple[Expr, ...]) -> list[Box]:
        """Lays out a call, as its head and then any arguments in brackets."""
        inside = [box for arg in args for box in (["comma", ","], *self.boxes(arg))][1:]
        boxes = [head, *_bracketed(inside)] if args else [head]
        return [_row(boxes)] if len(boxes) == 2 and head[0] != "prose" else boxes

    def boxes(self, node: Expr) -> list[Box]:
        match node := unscaled(node):
            case Number():
                unit, (digits, _, power) = node.unit, node.text.lower().partition("e")
                number: Box = ["number", digits]
                if power:
                    ten = ["power", ["number", "10"], ["number", str(int(power)).replace("-", "−")]]
                    number = ["row", number, ["operator", "×"], ten]
                mark = ["number" if unit == "deg" else "unit", units.pretty(unit)]
                return [["row", number, mark] if unit else number]
            case NamedValue():
                return self.applied(symbol_box(*self.naming(node)), node.shown_args)
            case Arithmetic():
                return self.arithmetic(node)
            case Where((term, condition)):
                return [*self.boxes(term), ["unit", "where\u00a0"], *self.boxes(condition)]
            case Aggregate(op=op):
                lead = {"sum": "the sum of ", "min": "the least ", "max": "the greatest "}.get(op)
                every = {"any": "some", "all": "every"}.get(op, "each")
                boxes = [["prose", "the count" if op == "count" else lead or "", ""]]
                boxes += [] if op == "count" else self.boxes(node.term)
                boxes.append(["prose", f" for {every} {node.row} in {node.list_name}", ""])
                if node.condition:
                    boxes += [["prose", " where ", ""], *self.boxes(node.condition)]
                return _bracketed([box for box in boxes if box[1]])
            case Word(value):
                return [["prose", word_text(value), ""]]
            case Name() | Local():
                return [symbol_box(*self.naming(node))]
            case Call(args) | Lookup(args):
                return self.applied(symbol_box(*self.naming(node)), args)
            case Compare(args, ops):
                boxes = self.operand(node, 0, args[0])
                for op, arg in zip(ops, args[1:], strict=True):
                    boxes += [
                        ["equals" if op == "=" and ops[1:] else "relation", SIGNS.get(op, op)],
                        *self.operand(node, 1, arg),
                    ]
                return boxes
        return self.statement(node)

    def subject(self, node: Expr) -> list[Box]:
        """Lays out what a statement is about. A bare name is spelt out, without its symbol."""
        if isinstance(node, Name | Local | Given | NamedValue) and not getattr(node, "args", ()):
            return [["prose", node.name, self.naming(node)[1]]]
        return self.boxes(node)

    def statement(self, node: Expr) -> list[Box]:
        """Lays out a condition that reads as words, such as `x is given`."""

        def words(text: str) -> Box:
            return ["prose", text, ""]

        match node:
            case AnyCase((condition,)):
                return [words("under some load case, "), *self.boxes(condition)]
            case Given():
                return [*self.subject(node), words(" is given")]
            case Applies((subject,)):
                return [*self.subject(subject), words(" applies")]
            case Is((subject, word), negated):
                return [
                    *self.subject(subject),
                    words(" is not " if negated else " is "),
                    *self.subject(word),
                ]
            case Logic((Given() as given,), "not"):
                return [*self.subject(given), words(" is not given")]
            case Logic((Applies((subject,)),), "not"):
                return [*self.subject(subject), words(" does not apply")]
            case Logic((operand,), "not"):
                return [words("not "), *self.operand(node, 0, operand)]
            case Logic((left, right), op):
                return [
                    *self.operand(node, 0, left),
                    words(f" {op} "),
                    *self.operand(node, 1, right),
                ]
        raise TypeError(node)

    def arithmetic(self, node: Arithmetic) -> list[Box]:
        op, args = node.op, node.args
        if op == "negate":
            return [["sign", "−"], *self.operand(node, 0, args[0])]
        if op in ("sqrt", "abs") and _fits(inside := self.boxes(args[0])):
            return [[op, _row(inside)]]
        if op == "sqrt":  # too long for one line, and a bar cannot break
            return self.applied(["sign", "√"], args)
        if precedence(node) == ATOM:
            base, _, below = (FUNCTIONS[op].symbol or op.replace("_", " ")).partition("_")
            return self.applied(["name", base, below, ""], args)
        if op == "/":
            top, bottom = map(replace(self, stacks=False).boxes, args)
            if self.stacks and _fits(top) and _fits(bottom):
                return [["fraction", _row(top), _row(bottom)]]
            left, right = (
                _bracketed(boxes) if _needs_brackets(node, position, args[position]) else boxes
                for position, boxes in enumerate((top, bottom))
            )
            return [*left, ["slash", "/"], *right]
        left = self.operand(node, 0, args[0])
        if op == "^":
            if _fits(left) and _fits(exponent := self.boxes(args[1])):
                return [["power", _row(left), _row(exponent)]]
            return [*left, ["operator", "^"], *self.operand(node, 1, args[1])]
        right = self.operand(node, 1, args[1])
        is_divided = any(box[0] == "slash" for box in left)
        if op == "*" and self.has_names and not is_divided and _may_adjoin(left[-1], right[0]):
            return [*left, ["beside", ""], *right]
        return [*left, ["operator", SIGNS.get(op, op)], *right]


def _may_adjoin(left: Box, right: Box) -> bool:
    """Whether a product can do without its sign. Symbols can, but words and numbers cannot."""

    def edge(box: Box, side: int) -> Box:
        if box[0] == "power":
            return edge(box[1], side)
        return edge(box[side], side) if box[0] == "row" else box

    before, after = edge(left, -1), edge(right, 1)
    is_symbol = [box[0] == "name" and len(box[1].rstrip("′")) <= 2 for box in (before, after)]
    opens = is_symbol[1] or after[0] in ("brackets", "open", "sqrt")
    is_a_call = left[0] == "row" and left[1][0] == "name" and len(left[1][1]) > 2
    return (
        opens
        and not is_a_call
        and (is_symbol[0] or before[0] in ("number", "brackets", "close", "fraction"))
    )


def typeset(node: Expr, naming: Naming, stacks: bool) -> list[Box]:
    has_names = any(isinstance(part, (Name, Local, Call, Lookup)) for part in walk(node))
    return _Typesetter(naming, has_names, stacks).boxes(node)


def terms(boxes: list[Box], level: int = 0) -> list[list[Box]]:
    """Splits boxes into runs, each of which stays on one line.

    Level 0 splits between the outermost terms. A run that is still too long for a line is split at
    the next level: between factors, then between the terms within brackets, and so on.
    """
    runs: list[list[Box]] = []
    depth = 0
    for box in boxes:
        last = runs[-1][-1][0] if runs else "prose"
        is_sum = (
            box[0] == "relation" or (box[0] == "operator" and box[1] in "+−") or last == "comma"
        )
        is_product = box[0] in ("operator", "beside", "slash") and not is_sum
        may_break = (is_sum and 2 * depth <= level) or (is_product and 2 * depth + 1 <= level)
        if may_break or "prose" in (box[0], last):
            runs.append([])
        runs[-1].append(box)
        if box[0] == "open":
            depth += 1
        elif box[0] == "close":
            depth = max(0, depth - 1)
    return [
        part
        for run in runs
        for part in (
            terms(run, level + 1) if width(_row(run)) > _WIDEST_TERM and level < 12 else [run]
        )
    ]


def _in_one_row(boxes: list[Box]) -> list[Box]:
    return [one for box in boxes for one in (_in_one_row(box[1:]) if box[0] == "row" else [box])]


def figures_as_text(boxes: list[Box]) -> list[Box]:
    """Joins figures, their units and the signs between them, as `2 × 3 m`, into one box of text.

    It looks the same, and Typst takes much longer over many boxes than over one.
    """
    joined: list[Box] = []
    signs: list[Box] = []
    for box in _in_one_row(boxes):
        follows_a_figure = bool(joined) and joined[-1][0] == "number"
        if follows_a_figure and box[0] in ("number", "unit"):
            text = "".join(_SPACED[kind].format(own) for kind, own in (*signs, box))
            joined[-1], signs = ["number", joined[-1][1] + text], []
        elif follows_a_figure and box[0] in _SPACED:
            signs.append(box)
        else:
            if not isinstance(box[1], str):
                box = [box[0], *(_row(figures_as_text([part])) for part in box[1:])]
            joined, signs = [*joined, *signs, box], []
    return joined + signs


def _is_one_run(boxes: list[Box], stands_alone: bool) -> bool:
    is_short = width(_row(boxes)) <= _WIDEST_TERM / (1 if stands_alone else 2)
    return is_short and all(box[0] != "prose" for box in boxes)


def typeset_chain(chain: tuple[Expr, ...], naming: Naming, stacks: bool) -> list[list[list[Box]]]:
    """Lays out `a = b = c` as the parts `a = b` and `= c`, each a list of runs.

    A part starts a new line rather than break.
    """
    parts = [[["relation", "="], *typeset(tree, naming, stacks)] for tree in chain]
    return [
        [part] if _is_one_run(part, stacks) else terms(part)
        for part in ([*parts[0][1:], *(parts[1] if parts[1:] else [])], *parts[2:])
    ]
