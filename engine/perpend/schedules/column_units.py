"""Gives each column its unit, from wherever that is stated. What is in doubt is refused."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from perpend.evaluate.members import as_per_length
from perpend.faults import Fault, InputError, Place, clipped
from perpend.language import units
from perpend.language.prose import Stated, units_stated
from perpend.language.units import Unit
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import in_range
from perpend.schedules.headings import Heading, is_numeric

_GENERAL = re.compile(
    r"(all|unit|value|dimension|dim|size|length|load|loading|force|action|moment|stress|area)(s|es)?"
)
"""Words that speak of every quantity of a kind."""


@dataclass(frozen=True)
class Statement:
    """A unit that is stated for several columns: by a title, a group's heading or a note."""

    stated: Stated
    where: str
    text: str
    place: Place
    over: frozenset[int] | None = None
    """The columns that it stands over, if not all."""

    def refusal(self, doubt: str, name: str) -> InputError:
        cause = f"{self.where} states {self.stated.written} (“{clipped(self.text)}”), {doubt}"
        remedy = f"Put each column's unit in brackets after its name, as `{name}`, to match."
        return InputError(Fault(cause, remedy, self.place))


def statements_in(
    text: str, where: str, place: Place, over: frozenset[int] | None = None
) -> list[Statement]:
    return [Statement(stated, where, text, place, over) for stated in units_stated(text)]


def size_in(book: RuleBook, rule: Rule, unit: str) -> Fraction | None:
    """How many of the input's own unit make this one, or None if it is of another kind."""
    written = units.parse_unit(unit)
    own = units.unit_of((as_per_length(book, rule, f"1 {unit}") or rule).unit)
    fits = written and written.dimension == own.dimension and isinstance(rule.type, Unit)
    return written.size / own.size if written and fits and rule.unit else None


def fits(book: RuleBook, rule: Rule, stated: Stated) -> bool:
    if stated.unit:
        return size_in(book, rule, stated.unit) is not None
    return bool(rule.unit) and stated.dimension in (None, units.unit_of(rule.unit).dimension)


def is_usual(book: RuleBook, stated: Stated) -> bool:
    return any(size_in(book, rule, stated.unit) == 1 for rule in book.inputs.values())


def _is_general(stated: Stated) -> bool:
    words = [word.casefold() for word in stated.subject]
    return not words or any(map(_GENERAL.fullmatch, words))


def _named(book: RuleBook, stated: Stated) -> set[str]:
    """The inputs that the words before a unit pick out, by name or by a word of their title."""
    kin = [rule for rule in book.inputs.values() if fits(book, rule, stated)]
    by_name = {rule.name for rule in kin if rule.name in stated.subject}
    if by_name or _is_general(stated):
        return by_name
    words = {re.sub("(?<=ss)es$|(?<!s)s$", "", w.casefold()) for w in stated.subject if w[4:]}
    return {rule.name for rule in kin if words & set(re.findall(r"\w+", rule.title.casefold()))}


@dataclass(frozen=True)
class Units:
    """`samples` hold the first few numbers of each column that carry no unit of their own."""

    book: RuleBook
    headings: Sequence[Heading]
    samples: Mapping[int, Sequence[float]]
    statements: Sequence[Statement]

    def columns(self) -> list[tuple[Heading, Rule]]:
        return [(h, self.book.inputs[h.name]) for h in self.headings if is_numeric(self.book, h)]

    def about(self, heading: Heading, rule: Rule) -> list[Statement]:
        """The most particular of the statements that bear on a column."""
        ranked: dict[tuple[bool, bool], list[Statement]] = {}
        for each in self.statements:
            named = _named(self.book, each.stated)
            stands_over = each.over is None or heading.index in each.over
            if (
                fits(self.book, rule, each.stated)
                and stands_over
                and rule.name in (named or [rule.name])
            ):
                ranked.setdefault((bool(named), each.over is not None), []).append(each)
        return ranked[max(ranked)] if ranked else []

    def is_plausible(self, heading: Heading, rule: Rule, size: Fraction) -> bool:
        values = self.samples.get(heading.index)
        return not values or any(in_range(rule, value * float(size)) for value in values if value)

    def is_belied(self, heading: Heading, rule: Rule, each: Statement) -> bool:
        """Under "All dimensions in mm", a height of 4.5 is still in the usual metres."""
        size = size_in(self.book, rule, each.stated.unit)
        return bool(
            size
            and is_usual(self.book, each.stated)
            and not self.is_plausible(heading, rule, size)
            and self.is_plausible(heading, rule, Fraction(1))
        )

    def unit_of(self, heading: Heading, rule: Rule) -> str:
        book, about = self.book, self.about(heading, rule)
        sizes = {size_in(book, rule, each.stated.unit): each for each in about}
        others = [each for size, each in sizes.items() if size != 1]
        if not any(self.samples.get(heading.index, [1])) or (
            1 in sizes and all(is_usual(book, each.stated) for each in others)
        ):
            return rule.unit
        if not (others := [each for each in others if not self.is_belied(heading, rule, each)]):
            return rule.unit
        each, stated = others[0], others[0].stated
        clear = each.over is not None or _is_general(stated) or bool(_named(book, stated))
        if is_usual(book, stated) and each.over is None and not _named(book, stated):
            belied = (self.is_belied(h, r, each) for h, r in self.columns() if not h.unit)
            clear &= rule.has_range and not any(belied)
        if len(sizes) > 1 or not (stated.unit and clear):
            doubt = f"which leaves the unit of {rule.name} in doubt"
            raise each.refusal(doubt, f"{rule.name} ({rule.unit})")
        return stated.unit

    def settled(self) -> list[Heading]:
        """The headings, each input's with its unit."""
        found = {h.index: h.unit or self.unit_of(h, rule) for h, rule in self.columns()}
        for each in self.statements:
            if not is_usual(self.book, each.stated):
                for refusal in self.objections(each, found):
                    raise refusal
        return [replace(h, unit=found.get(h.index, h.unit)) for h in self.headings]

    def objections(self, each: Statement, found: Mapping[int, str]) -> Iterator[InputError]:
        """To an unusual unit that no column takes, or that the moments may be meant to follow."""
        book, stated = self.book, each.stated
        kin = [(h, rule) for h, rule in self.columns() if fits(book, rule, stated)]
        taken = any(
            size_in(book, r, found[h.index]) == size_in(book, r, stated.unit) for h, r in kin
        )
        for heading, rule in () if taken else kin:
            if self.samples.get(heading.index) and not _named(book, stated) - {rule.name}:
                doubt = f"but {rule.name} is headed {found[heading.index]}"
                yield each.refusal(doubt, f"{rule.name} ({stated.written})")
        if stated.dimension == units.unit_of("N").dimension and each.over is None:
            for heading, rule in self.columns():
                follows = units.unit_of(rule.unit).dimension == units.unit_of("Nm").dimension
                unsaid = not heading.unit and not self.about(heading, rule)
                if follows and unsaid and any(self.samples.get(heading.index, [1])):
                    doubt = f"and does not say whether {rule.name} follows it"
                    yield each.refusal(doubt, f"{rule.name} ({rule.unit})")

    def mind(self, later: Sequence[Statement]) -> None:
        """A note among the members, or under them, comes too late to change a unit."""
        before = self.settled()
        for each in later:
            rest = [other for other in later if other is not each and other.text == each.text]
            alone = replace(self, statements=[each, *rest]).settled()
            for heading, rule in self.columns():
                was, now = before[heading.index].unit, alone[heading.index].unit
                speaks = replace(self, statements=[each]).about(heading, rule)
                if speaks and size_in(self.book, rule, was) != size_in(self.book, rule, now):
                    raise each.refusal(f"but {rule.name} is read in {was}", f"{rule.name} ({now})")
