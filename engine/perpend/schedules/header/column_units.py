"""Gives each column its unit, from wherever that is stated. What is in doubt is refused."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from perpend.evaluate.inputs import as_per_length
from perpend.evaluate.list_cells import input_rule
from perpend.faults import Fault, InputError, Place, clipped
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.prose import StatedUnit, units_stated
from perpend.language.units import Unit
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import in_range
from perpend.schedules.header.headings import Heading, is_numeric

_FORCE, _MOMENT = (units.unit_of(unit).dimension for unit in ("N", "Nm"))
_SAYS_NOTHING = {
    "all",
    "the",
    "are",
    "is",
    "and",
    "of",
    "on",
    "at",
    "from",
    "given",
    "note",
    "load",
}
_SURELY_SMALL = 5
"""Figures from here up that suit a unit such as mm are not taken to be in a larger one."""


@frozen
class UnitStatement:
    """A unit that is stated for several columns: by a title, a group's heading or a note."""

    stated: StatedUnit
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
) -> list[UnitStatement]:
    announced = (stated for stated in units_stated(text) if stated.announced)
    return [UnitStatement(stated, where, text, place, over) for stated in announced]


def size_in(book: RuleBook, rule: Rule, unit: str) -> Fraction | None:
    """Gives a unit's size in the input's own unit, or None if it is of another kind."""
    written = units.parse_unit(unit)
    own = units.unit_of((as_per_length(book, rule, f"1 {unit}") or rule).unit)
    fits = written and written.dimension == own.dimension and isinstance(rule.type, Unit)
    return written.size / own.size if written and fits and rule.unit else None


def fits(book: RuleBook, rule: Rule, stated: StatedUnit) -> bool:
    if stated.unit:
        return size_in(book, rule, stated.unit) is not None
    return bool(rule.unit) and stated.dimension in (None, units.unit_of(rule.unit).dimension)


def is_usual(book: RuleBook, stated: StatedUnit) -> bool:
    """Whether some input of the pack is declared in this unit."""
    return any(size_in(book, rule, stated.unit) == 1 for rule in book.inputs.values())


def named_by(book: RuleBook, stated: StatedUnit) -> set[str]:
    """Finds the inputs that the words before a unit pick out, by name or by their titles."""
    kin = [rule for rule in book.inputs.values() if fits(book, rule, stated)]
    by_name = {rule.name for rule in kin if rule.name in stated.subject}
    if by_name or stated.is_general:
        return by_name
    return {rule.name for rule in kin if _is_in_the_title(rule, stated, shortest=5)}


def _is_in_the_title(rule: Rule, stated: StatedUnit, shortest: int = 4) -> bool:
    return any(len(noun) >= shortest and noun in _words(rule.title) for noun in stated.nouns)


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", text.casefold()))


def _is_of_its_kind(rule: Rule, stated: StatedUnit) -> bool:
    """Whether the subject is what the title is about: "Dead load from floor 1" is about a load."""
    head = re.split(r",| (?:of|from|on|in|for|at|across|to|between|along) ", rule.title)[0]
    noun = "".join(head.casefold().split()[-1:])
    return noun in stated.nouns or (noun == "load" and stated.speaks_of_loads)


@frozen
class UnitResolver:
    """Gives each column its unit. `samples` are its first few numbers that have none."""

    book: RuleBook
    headings: Sequence[Heading]
    samples: Mapping[int, Sequence[float]]
    statements: Sequence[UnitStatement]

    def columns(self) -> list[tuple[Heading, Rule]]:
        return [
            (h, input_rule(self.book, h.name)) for h in self.headings if is_numeric(self.book, h)
        ]

    def about(self, heading: Heading, rule: Rule) -> list[UnitStatement]:
        """Finds the statements whose unit suits a column. Those that name it beat general ones."""
        ranked: dict[tuple[bool, bool], list[UnitStatement]] = {}
        for each in self.statements:
            named = named_by(self.book, each.stated)
            stands_over = each.over is None or heading.index in each.over
            if (
                fits(self.book, rule, each.stated)
                and stands_over
                and rule.name in (named or [rule.name])
            ):
                ranked.setdefault((bool(named), each.over is not None), []).append(each)
        return ranked[max(ranked)] if ranked else []

    def is_given_a_whole_unit(self, heading: Heading, rule: Rule) -> bool:
        """Whether the schedule gives the column a unit, and none that is per length."""
        said = (
            [heading.unit] if heading.unit else [s.stated.unit for s in self.about(heading, rule)]
        )
        return bool(said) and not any("/" in unit for unit in said)

    def is_plausible(self, heading: Heading, rule: Rule, size: Fraction) -> bool:
        values = self.samples.get(heading.index)
        return not values or any(in_range(rule, value * float(size)) for value in values if value)

    def is_out_of_range(self, heading: Heading, rule: Rule, each: UnitStatement) -> bool:
        """Whether a statement gives way, as "All dimensions in mm" does to a height of 4.5."""
        stated, size = each.stated, size_in(self.book, rule, each.stated.unit)
        if not size or self.is_plausible(heading, rule, size):
            return False
        is_of_others = bool(stated.subject) and not _is_in_the_title(rule, stated)
        is_of_others &= each.over is None and not named_by(self.book, stated)
        may_be_ignored = is_usual(self.book, stated) or is_of_others
        return may_be_ignored and self.is_plausible(heading, rule, Fraction(1))

    def unit_of(self, heading: Heading, rule: Rule) -> str:
        """Chooses the unit of a column that has none of its own, or refuses if that is in doubt."""
        values = [abs(value) for value in self.samples.get(heading.index, [1]) if value]
        about = [s for s in self.about(heading, rule) if not self.is_out_of_range(heading, rule, s)]
        # Each stated unit, by its size in the input's own. None is a unit of unknown size.
        sizes = {size_in(self.book, rule, each.stated.unit): each for each in about}
        if not values or not sizes.keys() - {1}:
            return rule.unit  # zeros are the same in any unit
        size, each = next(pair for pair in sizes.items() if pair[0] != 1)
        is_about_this_column = each.over is not None or bool(named_by(self.book, each.stated))
        is_clear = (
            len(sizes) == 1 and bool(size) and (is_about_this_column or each.stated.is_general)
        )

        # "Units: kN, m" is often written over heights in m and eccentricities in mm alike. So
        # where a usual unit is stated only in general, and the numbers suit the input's own unit
        # as well, their size decides. Those between 1 and 5 could be either, and are refused.
        is_loosely_said = is_usual(self.book, each.stated) and not is_about_this_column
        if size and is_loosely_said and self.is_plausible(heading, rule, Fraction(1)):
            are_fractions = size > 1 and max(values) < 1
            are_whole = size > 1 and min(values) >= _SURELY_SMALL
            if (1 in sizes and not are_fractions) or (are_whole and rule.has_range):
                return rule.unit
            is_clear &= are_fractions
        if not is_clear:
            doubt = f"which leaves the unit of {rule.name} in doubt"
            raise each.refusal(doubt, f"{rule.name} ({rule.unit})")
        return each.stated.unit

    def settled(self) -> list[Heading]:
        """Gives the headings with each input's unit, or refuses a statement that is in doubt."""
        for each in self.statements:
            self.refuse_the_wrong_kind(each)
        found = {h.index: h.unit or self.unit_of(h, rule) for h, rule in self.columns()}
        for each in self.statements:
            if not is_usual(self.book, each.stated):
                self.check_that_it_is_taken(each, found)
                self.check_that_moments_follow(each)
        stated = {h.index for h, rule in self.columns() if self.is_given_a_whole_unit(h, rule)}
        return [
            replace(h, unit=found.get(h.index, h.unit), has_a_whole_unit=h.index in stated)
            for h in self.headings
        ]

    def spoken_of(self, each: UnitStatement) -> list[tuple[Heading, Rule]]:
        """The columns that a statement is about, whether or not its unit suits them."""
        stated, measured = each.stated, [(h, rule) for h, rule in self.columns() if rule.unit]
        if named := [(h, rule) for h, rule in measured if rule.name in stated.subject[-2:]]:
            return named
        others = [h for h in self.headings if h.role == "other" and h.text]
        if each.over is not None:
            # In CSV nothing marks where a group ends, so only its first column is certain.
            first = min((h.index for h in others if h.index in each.over), default=math.inf)
            return [(h, r) for h, r in measured if h.index in each.over and h.index < first][:1]
        alike = [(h, rule) for h, rule in measured if _is_of_its_kind(rule, stated)]
        qualifiers = stated.nouns - _SAYS_NOTHING
        suited = [r.title for _, r in measured if fits(self.book, r, stated)]
        if any(qualifiers & _words(text) for text in (*suited, *(h.text for h in others))):
            # "Wind loads in kN/m2" has found its column, and is not about the dead load too.
            return [(h, rule) for h, rule in alike if qualifiers <= _words(rule.title)]
        if alike or not (stated.dimension and units.holds_a_force(stated.dimension)):
            return alike
        return [(h, rule) for h, rule in measured if qualifiers & _words(rule.title)]

    def refuse_the_wrong_kind(self, each: UnitStatement) -> None:
        """Refuses a statement about a column that neither it nor any other gives a unit."""
        for heading, rule in self.spoken_of(each):
            is_bare = not heading.unit and any(self.samples.get(heading.index, [1]))
            if is_bare and not self.about(heading, rule):
                kind, unit = units.describe(units.unit_of(rule.unit).dimension), rule.unit
                if (strip := self.book.strip) and rule.name in strip.names:
                    kind, unit = f"{kind}, whole or per {strip.per}", f"{unit}/{strip.per}"
                raise each.refusal(f"but {rule.name} is {kind}", f"{rule.name} ({unit})")

    def check_that_it_is_taken(self, each: UnitStatement, found: Mapping[int, str]) -> None:
        """Refuses an unusual unit that the heading of every column of its kind contradicts."""
        book, stated = self.book, each.stated
        kin = [(h, rule) for h, rule in self.columns() if fits(book, rule, stated)]
        if any(size_in(book, r, found[h.index]) == size_in(book, r, stated.unit) for h, r in kin):
            return
        for heading, rule in kin:
            is_disputed = self.samples.get(heading.index) and not self.is_out_of_range(
                heading, rule, each
            )
            if is_disputed and not named_by(book, stated) - {rule.name}:
                doubt = f"but {rule.name} is headed {found[heading.index]}"
                raise each.refusal(doubt, f"{rule.name} ({stated.written})")

    def check_that_moments_follow(self, each: UnitStatement) -> None:
        """Refuses an unusual unit of force that is silent on moments, or the other way round."""
        stated = each.stated
        if stated.dimension not in (_FORCE, _MOMENT) or named_by(self.book, stated):
            return
        if stated.dimension == _MOMENT and "moment" in stated.nouns:
            return
        other = _MOMENT if stated.dimension == _FORCE else _FORCE
        for heading, rule in self.columns():
            stands_over = each.over is None or heading.index in each.over
            follows = stands_over and units.unit_of(rule.unit).dimension == other
            is_unsaid = not heading.unit and not self.about(heading, rule)
            if follows and is_unsaid and any(self.samples.get(heading.index, [1])):
                doubt = f"and does not say whether {rule.name} follows it"
                raise each.refusal(doubt, f"{rule.name} ({rule.unit})")

    def check_later_notes(self, later: Sequence[UnitStatement]) -> None:
        """Refuses a note among or under the members that would have changed a unit."""
        before = self.settled()
        for each in later:
            rest = [other for other in later if other is not each and other.text == each.text]
            alone = replace(self, statements=[each, *rest]).settled()
            for heading, rule in self.columns():
                was, now = before[heading.index].unit, alone[heading.index].unit
                speaks = replace(self, statements=[each]).about(heading, rule)
                if speaks and size_in(self.book, rule, was) != size_in(self.book, rule, now):
                    raise each.refusal(f"but {rule.name} is read in {was}", f"{rule.name} ({now})")
