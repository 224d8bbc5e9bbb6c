"""Words names, comparisons and a case's own sentence, as parts of a line."""

from collections.abc import Iterable, Mapping
from dataclasses import field, replace

from perpend.derivation.reasons import comparisons, deciding, is_against_zero
from perpend.derivation.steps import (
    Equation,
    Fact,
    Key,
    NamedValue,
    Step,
    Total,
    Trace,
    is_figure,
)
from perpend.derivation.trace import filled
from perpend.frozen import frozen
from perpend.language.printing import word_text
from perpend.language.tree import (
    Applies,
    Compare,
    Expr,
    Given,
    Is,
    Logic,
    Word,
    children,
    unscaled,
    with_children,
)
from perpend.packs.model import WHY, Definition, Text
from perpend.render.sheet.phrases import (
    ORDINALS,
    Chain,
    Part,
    Term,
    chain_text,
    greek,
    in_a_sentence,
    joined,
    title_of,
    with_subscript,
)

_MIRRORED = {">": "<", ">=": "<="}


@frozen
class FactWriter:
    """Words the facts of one sheet, and remembers them so that reasons do not repeat."""

    trace: Trace
    renamed: Mapping[Key, NamedValue] = field(default_factory=dict)
    called_once: frozenset[str] = frozenset()
    """The rules whose arguments need not be shown, since the sheet calls them with one set."""
    said: set[object] = field(default_factory=set)
    """The `identity` of each comparison that has been stated, and each total that is set out."""
    named: set[str] = field(default_factory=set)
    """The values that have appeared by their symbols."""

    def definition(self, name: str) -> Definition | None:
        book = self.trace.display.run.book
        return book.rules.get(name) or book.tables.get(name)

    def shown(self, node: Expr) -> Expr:
        """Prepares a formula for print: joined steps are renamed, and needless arguments go."""
        if not isinstance(node, NamedValue):
            return with_children(node, self.shown)
        writer = self
        if (key := node.key) and key in self.renamed:
            node = self.renamed[key]
            if node.shown_args:  # The new name's arguments may hold the value that it renames.
                writer = replace(self, renamed={k: v for k, v in self.renamed.items() if k != key})
        self.named.add(node.name)
        keeps_args = " " in node.symbol or isinstance(node, Total)  # a table, or a sum
        if not node.shown_args:
            return node
        symbol, args = node.symbol, []
        for arg in node.shown_args:
            ordinal = ORDINALS.get(str(getattr(arg, "value", "")))
            if ordinal and not keeps_args and len(greek(symbol.partition("_")[0])) <= 2:
                symbol = with_subscript(symbol, ordinal)
            elif keeps_args or node.name not in self.called_once:
                args.append(writer.argument(arg))
        return replace(node, symbol=symbol, shown_args=tuple(args))

    def argument(self, arg: Expr) -> Expr:
        if isinstance(arg, Word) and isinstance(arg.value, str):
            return Word(arg.value.replace("_", " "))
        is_word = isinstance(arg, NamedValue) and isinstance(arg.value, str | bool)
        return Word(self.label(arg)) if is_word and isinstance(arg, NamedValue) else self.shown(arg)

    def label(self, known: NamedValue) -> str:
        """Gives the pack's label for a value that is a word, or yes or no."""
        assert known.value is not None
        definition = self.definition(known.name)
        return (
            definition.label_of(known.value)
            if definition
            else word_text(known.value).replace("_", " ")
        )

    def chain(self, *trees: Expr | None, working: Equation) -> Chain:
        """Makes the chain `trees = symbols = numbers = result`, without repeats."""
        named = map(self.shown, filter(None, (*trees, working.symbols)))
        return (*dict.fromkeys(named), *filter(None, (working.numbers, working.result)))

    def subject(self, node: Expr) -> Part:
        """Names what a fact is about: a number by its symbol, and anything else by its title."""
        name = getattr(node, "name", "")
        definition = self.definition(name)
        if not definition or (isinstance(node, NamedValue) and isinstance(node.value, float)):
            return (self.shown(node),)
        typed = chain_text((self.shown(node),)) if isinstance(node, NamedValue) else name
        return Term(typed, in_a_sentence(title_of(definition)))

    def fact(self, fact: Fact) -> list[Part]:
        match fact.symbols:
            case Compare():
                return self.comparison(fact)
            case Is((NamedValue() as word, _)):
                definition = self.definition(word.name)
                title = in_a_sentence(title_of(definition)) if definition else word.symbol
                typed = (
                    f"{word.name if word.key else word.symbol} is {word_text(word.value or False)}"
                )
                return [Term(typed, f"“{title}” is {self.label(word)}")]
            case Given() as given:
                return [self.subject(given), " is given"]
            case Logic((Given() as given,)):
                return [self.subject(given), " is not given"]
            case Applies((subject,)):
                return [self.subject(subject), " applies"]
            case Logic((Applies((subject,)),)):
                return [self.subject(subject), " does not apply"]
        return [(self.shown(fact.symbols),)]

    def comparison(self, fact: Fact) -> list[Part]:
        """Words a comparison as `F = 8 kN > R = 6 kN`. A constant stands as its figure alone."""
        symbols, numbers = fact.symbols, fact.numbers
        assert isinstance(symbols, Compare)
        if numbers is None:
            return [(self.shown(symbols),)]
        if not all(map(is_figure, children(numbers))):
            return [(self.shown(symbols),), " (", (numbers,), ")"]
        left, right = (
            [figure] if self.is_constant(side) else [self.shown(side), figure]
            for side, figure in zip(symbols.args, children(numbers), strict=True)
        )
        if symbols.ops == ("=",):
            return [(*left[:-1], *right)]
        ops = ("=",) * (len(left) - 1) + symbols.ops + ("=",) * (len(right) - 1)
        return [(Compare((*left, *right), ops),)]

    def is_constant(self, side: Expr) -> bool:
        side = unscaled(side)
        if not isinstance(side, NamedValue):
            return is_figure(side)
        step = self.trace.steps.get(side.key) if side.key else None
        return step is not None and step.origin == "constant" and step.folded

    def facts(self, facts: Iterable[Fact]) -> list[Part]:
        """Words the facts as a list, and remembers that they have been said."""
        facts = list(facts)
        self.said.update(map(self.identity, comparisons(facts)))
        worded = list(map(self.fact, facts))
        return _as_one_chain(*worded) if len(worded) == 2 else joined(worded)

    def identity(self, fact: Fact) -> object:
        """Makes a key that is the same for a comparison whichever way round it is written."""
        assert isinstance(fact.symbols, Compare)
        sides = [
            getattr(side, "value", None) or chain_text((side,))
            for side in map(unscaled, fact.symbols.args)
        ]
        (op,) = fact.symbols.ops
        return (*sides[::-1], _MIRRORED[op]) if op in _MIRRORED else (*sides, op)

    def not_yet_said(self, facts: Iterable[Fact]) -> list[Fact]:
        """Keeps the comparisons that are new to the sheet and are not against zero."""
        return [
            f
            for f in comparisons(facts)
            if not is_against_zero(f) and self.identity(f) not in self.said
        ]

    def sentence(self, text: Text, step: Step) -> list[Part]:
        """Fills a case's `says`: `{why}` with the deciding comparisons, `{why x}` with x's."""
        parts: list[Part] = []
        found = deciding(step)
        for position, piece in enumerate(text.parts):
            keyword, _, name = piece.partition(" ")
            about = [
                f for f in found if getattr(unscaled(children(f.symbols)[0]), "name", "") == name
            ]
            if position % 2 == 0:  # plain text and placeholders alternate
                parts.append(piece)
            elif piece == WHY:
                rest = found or [fact for branch in step.branches for fact in branch.facts][-1:]
                parts += self.facts([f for f in found if not is_against_zero(f)] or rest)
            elif keyword == WHY and about:
                parts.append((about[-1].numbers or about[-1].symbols,))
            else:
                parts.append(filled(self.trace.display, Text(("", name or piece, "")), worded=True))
        return [part for part in parts if part]


def _as_one_chain(one: list[Part], other: list[Part]) -> list[Part]:
    """Joins `x > a` and `x < b` as `a < x < b`, and any other pair with "and"."""
    match one, other:
        case [(Compare(low, ("=", ">" | ">=" as above, *_)),)], [
            (Compare(high, ("=", "<" | "<=", *_) as ops),)
        ] if low[:2] == high[:2]:
            return [(Compare((*low[2:], *high), (*["="] * len(low[3:]), _MIRRORED[above], *ops)),)]
    return joined([one, other])
