"""Works out what each column of a schedule is, from its heading."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import product
from typing import Any, Literal

from perpend.evaluate.goals import OUTCOMES
from perpend.evaluate.inputs import as_per_length, unknown_input
from perpend.evaluate.list_cells import cell_rule, input_rule, unknown_cell
from perpend.evaluate.load_cases import LOAD_CASE
from perpend.evaluate.members import NOT_READ, resolver
from perpend.faults import Fault, InputError, Place, clipped, did_you_mean
from perpend.files.cells import ERROR, cell_text, unescape_formula
from perpend.files.grids import Grid
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.prose import units_stated
from perpend.language.units import Unit
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import BadValue, check_not_a_spreadsheet_error, fold_word, read_amount
from perpend.schedules.header.near_misses import bare_words, near_miss, near_miss_of_a_cell
from perpend.schedules.options import ReadOptions

USED = "_used"
"""Ends the heading of a result that is also an input, so that it is never read back as given."""
WARNINGS = "warnings"
CASES_CHECKED = "cases_checked"
"""Heads the count of a member's load cases, in results that hold only the one that governs."""

NO_UNIT = ("", "-", "--", "–", "—", "none", "no unit", "number", "text", "unitless", "n/a")
_LONGEST_HEADING, _LONGEST_UNIT = 200, 16
_SPELLINGS: tuple[Callable[[str], str], ...] = (str, fold_word)

Amounts = Mapping[int, Sequence[tuple[float, str]]]
"""The first few numbers of each column, each with the unit in its own cell."""


@frozen
class Heading:
    """One column. A `result` is Perpend's own, and a `margin` lies outside the header."""

    index: int
    text: str
    role: Literal["input", "id", "other", "result", "margin"]
    name: str = ""
    unit: str = ""
    is_reversed: bool = False
    is_mapped: bool = False
    by_title: bool = False
    in_unit_row: bool = False
    has_a_whole_unit: bool = False
    """The schedule itself gives it a unit such as kN, so that a strip's load may be a total."""


def is_numeric(book: RuleBook, heading: Heading) -> bool:
    return heading.role == "input" and isinstance(input_rule(book, heading.name).type, Unit)


def names_in_row(headings: Iterable[Heading]) -> int:
    return len({heading.name for heading in headings if heading.role in ("input", "id")})


def result_heading(book: RuleBook, name: str) -> str:
    return with_bracket(name + USED if name in book.inputs else name, book.rules[name].unit)


def with_bracket(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def _is_foreign(text: str) -> bool:
    if " " in text:
        return False
    return any(stated.written == text for stated in units_stated(f"in {text}") if not stated.unit)


def _readings(text: str) -> list[tuple[str, str]]:
    """Lists the ways in which a heading might be a name and a unit."""
    readings = [(text, "")]
    if found := re.fullmatch(r"(.*?)\s*[(\[{]([^(\[{]*|.*)[)\]}]", text):
        readings.append((found[1], found[2].strip()))
    for gap in re.finditer(r"\s+in\s+|\s*[,/_:]\s*|\s+", text[:80]):
        rest = text[gap.end() :]
        if len(rest) > _LONGEST_UNIT:
            continue
        if units.parse_unit(units.in_usual_case(rest)) or (len(rest) > 2 and _is_foreign(rest)):
            readings.append((text[: gap.start()], text[gap.end() :]))
    return readings


@frozen
class HeadingReader:
    """Reads cells as if they were headings, for one rule book."""

    book: RuleBook
    options: ReadOptions
    shared: frozenset[str]
    """The inputs that are given for all rows."""
    other_books: tuple[RuleBook, ...] = ()
    """The rules that other rows of the same file name. Their columns are no slips here."""

    def is_an_input_elsewhere(self, text: str) -> bool:
        return any(reader.heading(0, text).role == "input" for reader in self._other_readers)

    @cached_property
    def _other_readers(self) -> list["HeadingReader"]:
        return [HeadingReader(book, self.options, frozenset()) for book in self.other_books]

    @cached_property
    def written(self) -> set[str]:
        """The headings of the columns that Perpend adds to a schedule in its results."""
        book = self.book
        names = {result_heading(book, name).split()[0] for name in book.results}
        names |= {*OUTCOMES, WARNINGS, CASES_CHECKED, *{NOT_READ} - book.rules.keys()}
        if book.for_each:
            names.add(LOAD_CASE)
        if self.other_books:
            theirs = {name for each in (book, *self.other_books) for name in each.results}
            names |= {name + USED for name in theirs} | (theirs - book.inputs.keys())
        return names

    @cached_property
    def titles(self) -> dict[str, str]:
        """Maps each title that only one input has, alone or beside its name, to that input."""
        pairs = [
            (bare_words(text), name)
            for name, rule in self.book.inputs.items()
            for text in (rule.title, f"{rule.title} {name}", f"{name} {rule.title}")
        ]
        counts = Counter(text for text, _ in set(pairs))
        return {text: name for text, name in pairs if counts[text] == 1 and len(text) > 3}

    @cached_property
    def mapped(self) -> dict[str, str]:
        found = {}
        for key, text in self.options.mapped.items():
            place = Place(self.options.advice.match.format(key, text))
            if not (name := self._name_of(key)):
                raise InputError(replace(unknown_input(self.book, key), place=place))
            if name in found or not text:
                cause = f"{name} is matched to {'two columns' if text else 'no column'}"
                raise InputError(Fault(cause, "Name one heading for it.", place))
            found[name] = " ".join(text.split())
        return found

    def row(self, cells: Sequence[Any]) -> list[Heading]:
        texts = [" ".join(unescape_formula(cell_text(cell)).split()) for cell in cells]
        headings = [self.heading(index, text) for index, text in enumerate(texts)]
        for name, wanted in self.mapped.items():
            for found in _matches(texts, name, wanted):
                twin = headings[found.index]
                if twin.is_mapped:
                    cause = f"`{twin.text}` is matched to both {twin.name} and {name}"
                    raise InputError(Fault(cause, "Give each a column of its own."))
                headings[found.index] = found
        by_name = {h.name for h in headings if not h.by_title}
        return [
            Heading(h.index, h.text, "other")
            if not h.is_mapped and (h.name in self.mapped or (h.by_title and h.name in by_name))
            else h
            for h in headings
        ]

    def heading(self, index: int, text: str) -> Heading:
        may_be_a_name = 0 < len(text) <= _LONGEST_HEADING and not text[0].isdigit()
        return (
            replace(self._known(text), index=index)
            if may_be_a_name
            else Heading(index, text, "other")
        )

    @cached_property
    def _known(self) -> Callable[[str], Heading]:
        """Remembers headings, since every cell near the top is tried as one and many repeat."""
        return lru_cache(maxsize=4096)(self._read)

    @cached_property
    def _names(self) -> Callable[[str], str | None]:
        return resolver([*self.book.inputs, "id"], self.book.former_names)

    def _name_of(self, label: str) -> str | None:
        cell = cell_rule(self.book, label)
        return cell.name if cell else self._names(label)

    def _read(self, text: str) -> Heading:
        index, readings = 0, _readings(text)
        for label, unit in readings:
            if label in self.written:
                return Heading(index, text, "result", label)
            if name := self._name_of(label.strip("#*: ")):
                return Heading(index, text, "id" if name == "id" else "input", name, unit)
        for label, unit in readings:
            if name := self.titles.get(bare_words(label)):
                return Heading(index, text, "input", name, unit, by_title=True)
        return Heading(index, text, "other")

    def refuse_lost_headings(self, headings: Sequence[Heading], where: Place) -> None:
        for name, wanted in self.mapped.items():
            if all(h.name != name for h in headings):
                remedy = did_you_mean(wanted, (h.text for h in headings), "Check its spelling.")
                raise InputError(Fault(f"no column is headed `{wanted}`", remedy, where))

    def checked(
        self,
        headings: Sequence[Heading],
        unit_rows: Sequence[Mapping[int, str]],
        amounts: Amounts,
        grid: Grid,
        row: int,
    ) -> list[Heading]:
        """Gives each heading the unit that is stated for it alone, or raises every fault."""
        self.refuse_lost_headings(headings, grid.place(row))
        faults, result = [], list[Heading]()
        supplied = {*self.shared, *(h.name for h in headings if h.role == "input")}
        kept = {
            fold_word(text)
            for text in (*self.options.keep, *filter(None, [self.options.load_cases]))
        }
        for heading in headings:
            stated = [texts.get(heading.index, "") for texts in unit_rows]
            numbers = amounts.get(heading.index, ())
            is_kept = fold_word(heading.text) in kept and not heading.is_mapped
            try:
                if is_kept or self.is_for_other_rows(heading, headings):
                    heading = _passed_through(heading, stated, numbers)
                elif heading.role == "other" or self.is_a_namesake(heading, stated):
                    may_be_a_slip = heading.role == "other" and not self.is_an_input_elsewhere(
                        heading.text
                    )
                    heading = _passed_through(heading, stated, numbers)
                    if may_be_a_slip:
                        self.refuse_a_near_miss(heading, supplied, bool(numbers))
                elif heading.role in ("input", "id") and any(
                    h.name == heading.name for h in result
                ):
                    raise BadValue(f"{heading.name} has two columns", "Keep one.")
                elif heading.role == "input":
                    heading = self.with_its_unit(heading, stated)
                result.append(heading)
            except BadValue as error:
                cause = f"column {grid.letters(heading.index)}: {error.cause}"
                faults.append(Fault(cause, error.remedy, grid.place(row, heading.index)))
        if faults:
            raise InputError(*faults)
        return result

    def is_for_other_rows(self, heading: Heading, headings: Sequence[Heading]) -> bool:
        """A job's results have a column for each unit in which its calculations take one name."""

        def as_written_for(book: RuleBook) -> str | None:
            rule = book.inputs.get(heading.name)
            return with_bracket(rule.name, rule.unit) if rule else None

        own, others = as_written_for(self.book), set(map(as_written_for, self.other_books))
        return heading.text in others - {own} and any(each.text == own for each in headings)

    def is_a_namesake(self, heading: Heading, stated: list[str]) -> bool:
        """Whether a column of a mapped export only shares an input's letters, as `T` may."""
        if not self.mapped or heading.role != "input" or heading.is_mapped or heading.by_title:
            return False
        if any(label == heading.name for label, _ in _readings(heading.text)):
            return False
        unit = _passed_through(heading, stated, ()).unit
        return heading.name in self.shared or not self.could_be(heading.name, unit)

    def could_be(self, name: str, unit: str) -> bool:
        try:
            _checked_unit(self.book, input_rule(self.book, name), unit)
        except BadValue:
            return False
        return True

    def refuse_a_near_miss(self, heading: Heading, supplied: set[str], has_numbers: bool) -> None:
        text = heading.text
        if ERROR.fullmatch(text):
            check_not_a_spreadsheet_error(text, "its heading")
        labels = [label for label, _ in _readings(text)]
        if fault := unknown_cell(self.book, labels[-1]):
            raise BadValue(fault.cause, fault.remedy)
        if cell := near_miss_of_a_cell(self.book, labels[-1]):
            remedy = f"Did you mean `{cell}`? If not, {self.options.advice.keep.format(text)}."
            raise BadValue(f"`{clipped(text)}` is not an input, but is close to one", remedy)
        meant = near_miss(self.book, text, labels, supplied) if text else None
        if not meant:
            return
        if self.mapped and (
            meant in self.mapped
            or not self.could_be(meant, heading.unit)
            or (isinstance(self.book.inputs[meant].type, Unit) and not has_numbers)
        ):
            return
        remedy = (
            f"Did you mean `{meant}`? If not, rename it or {self.options.advice.keep.format(text)}."
        )
        raise BadValue(f"`{clipped(text)}` is not an input, but is close to one", remedy)

    def with_its_unit(self, heading: Heading, stated: list[str]) -> Heading:
        rule = input_rule(self.book, heading.name)
        if heading.is_reversed and not isinstance(rule.type, Unit):
            raise BadValue(f"{rule.name} is a choice, so it has no sign", "Leave out the minus.")
        found = {_checked_unit(self.book, rule, text) for text in (heading.unit, *stated)} - {""}
        if len(set(map(units.unit_of, found))) > 1:
            raise BadValue(f"{rule.name} is headed with two different units", "Keep one.")
        return replace(heading, unit=min(found, default=""), in_unit_row=any(stated))


def _matches(texts: Sequence[str], name: str, wanted: str) -> list[Heading]:
    """Finds the columns that `--map` names, with or without a unit. The closest spelling wins."""
    attempts = [(wanted, False)]
    if wanted[0] in "-−":
        attempts.append((wanted[1:].strip(), True))
    role: Literal["id", "input"] = "id" if name == "id" else "input"
    for fold, (label, is_reversed) in product(_SPELLINGS, attempts):
        for is_whole in (True, False):
            found = [
                Heading(index, text, role, name, _unit_in(text), is_reversed, is_mapped=True)
                for index, text in enumerate(texts)
                if text
                and fold(label)
                in (fold(own) for own, _ in _readings(text)[: 1 if is_whole else None])
            ]
            if found:
                return found
    return []


def _unit_in(text: str) -> str:
    """Finds the unit that a heading states anywhere after its first word, known or not."""
    ending = (unit for _, unit in _readings(text)[1:] if units.meant_by(unit))
    within = (stated.written for stated in units_stated(text) if stated.subject or stated.announced)
    return next(ending, "") or next(within, "")


def _passed_through(
    heading: Heading, stated: Sequence[str], numbers: Sequence[tuple[float, str]]
) -> Heading:
    said = [_unit_in(heading.text), *stated, *(unit for _, unit in numbers)]
    known = (units.meant_by(text.strip("()[] ")) for text in said)
    return Heading(heading.index, heading.text, "other", unit=next(filter(None, known), ""))


def _checked_unit(book: RuleBook, rule: Rule, written: str) -> str:
    written = units.in_usual_case(written.strip("()[] "))
    if written.casefold() in NO_UNIT or not isinstance(rule.type, Unit):
        return ""
    written = rule.spellings.get(fold_word(written), written)
    amount = f"1 {written}"
    read_amount(amount, (as_per_length(book, rule, amount) or rule).unit, rule.name)
    return units.canonical(written)
