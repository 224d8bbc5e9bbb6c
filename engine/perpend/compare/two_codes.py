"""The same members under two design codes, side by side."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import asdict
from typing import Any

from perpend.compare.members import in_step
from perpend.faults import Fault, InputError, listed
from perpend.frozen import frozen
from perpend.jobs.blocks import ResultBlock
from perpend.jobs.model import Job
from perpend.jobs.output.results import MOST_ROWS_SHOWN
from perpend.packs.fingerprint import rule_facts
from perpend.packs.model import RuleBook
from perpend.render.report import Report, ReportTable, as_one_block

_PARTS = ("verdict", "utilisation", "governing", "load_case", "warnings", "error")
_ORDER_OF_CHANGES = ("now fails", "now passes", "not compared", "")


@frozen
class MemberResult:
    """How one member fares under one code."""

    verdict: str
    utilisation: float | None
    governing: str | None
    load_case: str | None
    warnings: tuple[str, ...]
    error: str | None


@frozen
class ComparedMember:
    """One member under both codes, and whether its verdict changes."""

    id: str
    row: int | None
    change: str
    old: MemberResult
    new: MemberResult


@frozen
class CodeComparison(Report):
    """Every member under both codes, with what a reader must know before comparing them."""

    members: tuple[ComparedMember, ...]
    """The members whose verdict flips come first."""
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    sides: tuple[Sequence[RuleBook], Sequence[RuleBook]]
    """The old rule books, and the new."""
    labels: Sequence[str]

    template = "comparison"

    @property
    def codes(self) -> list[str]:
        """Names the two packs. A member of a third has the same rules on both sides."""
        names = [dict.fromkeys(book.name for book in side) for side in self.sides]
        shared = names[0].keys() & names[1].keys()
        return [min(side, key=shared.__contains__) for side in names]

    def context(self, form: str) -> dict[str, Any]:
        checks = [
            {n: rule for book in side for n, rule in book.rules.items()} for side in self.sides
        ]
        return {
            "found": self,
            "shown": self.members[: MOST_ROWS_SHOWN[form]],
            "counts": Counter(member.change for member in self.members),
            "codes": self.codes,
            "checks": checks,
            "books": list(dict.fromkeys(book for side in self.sides for book in side)),
            "labels": self.labels,
        }

    def data(self) -> dict[str, Any]:
        members = list(map(asdict, self.members))
        about = {"warnings": self.warnings, "notes": self.notes}
        return {"old": self.labels[0], "new": self.labels[1], "members": members, **about}

    def table(self, form: str) -> ReportTable:
        codes = self.codes
        headings = ["id", "change", *(f"{part}, {code}" for part in _PARTS for code in codes)]
        facts = [
            (f"{label}, {code}", text)
            for code, side in zip(codes, self.sides, strict=True)
            for label, text in rule_facts(*side)
        ]
        return ReportTable("Comparison", headings, as_one_block(self._rows()), facts, verdict_at=3)

    def _rows(self) -> Iterator[list[Any]]:
        for member in self.members:
            old, new = (
                asdict(s) | {"warnings": ", ".join(s.warnings)} for s in (member.old, member.new)
            )
            yield [
                member.id,
                member.change,
                *(side[part] for part in _PARTS for side in (old, new)),
            ]
        if self.warnings or self.notes:
            yield []
        yield from ([f"Warning: {text}"] for text in self.warnings)
        yield from ([f"Note: {text}"] for text in self.notes)


def _member_result(block: ResultBlock, at: int) -> MemberResult:
    verdict, utilisation, governing, load_case, warnings, error = (
        block.value(p, at) for p in _PARTS
    )
    names = tuple(warnings.split(", ")) if warnings else ()
    return MemberResult(verdict, utilisation, governing, load_case, names, error)


def _change(old: MemberResult, new: MemberResult) -> str:
    if old.error or new.error:
        return "not compared"
    if old.verdict == new.verdict:
        return ""
    return "now passes" if new.verdict == "pass" else "now fails"


def _check_units_agree(books: tuple[RuleBook, RuleBook], given: Collection[str]) -> None:
    for name in given:
        if len({book.inputs[name].unit for book in books if name in book.inputs}) > 1:
            cause = f"the two packs count {name} in different units"
            raise InputError(Fault(cause, "Check the members under each pack on its own."))


def _different_meanings(books: tuple[RuleBook, RuleBook], given: Collection[str]) -> Iterator[str]:
    """Words a warning for each given input that means something else in the other code."""
    for name in given:
        if not all(name in book.inputs for book in books):
            continue
        for book in books:
            if text := book.inputs[name].in_other_codes:
                yield f"{name} is given to both codes, but does not mean the same in each. {text}"


def _inputs_given(block: ResultBlock, book: RuleBook) -> Iterator[str]:
    """Names the inputs that some member under these rules gives."""
    for column in block.cells:
        if column.kind == "input":
            cells = zip(block.listed(column), block.books, strict=True)
            if any(cell and own is book for cell, own in cells):
                yield column.name.partition(".")[0]  # a list has a column for each cell


def _read_by_one_alone(books: tuple[RuleBook, RuleBook], given: Collection[str]) -> Iterator[str]:
    for book, other in (books, books[::-1]):
        if own := [name for name in given if name in book.inputs and name not in other.inputs]:
            yield f"Only {book.name} reads {listed(own)}."


def compare_codes(old: Job, new: Job, labels: Sequence[str]) -> CodeComparison:
    """Sets a job under one code beside the same under another."""
    members: list[ComparedMember] = []
    given: dict[tuple[RuleBook, RuleBook], dict[str, None]] = {}
    raised: dict[tuple[RuleBook, str], None] = {}
    for blocks in in_step(old, new):
        book_pairs = list(zip(blocks.old.books, blocks.new.books, strict=True))
        for books in dict.fromkeys(book_pairs):
            names = [*_inputs_given(blocks.old, books[0]), *_inputs_given(blocks.new, books[1])]
            given.setdefault(books, {}).update(dict.fromkeys(names))
        for at, books in enumerate(book_pairs):
            was, now = _member_result(blocks.old, at), _member_result(blocks.new, at)
            change = "not compared" if books[0] is books[1] else _change(was, now)
            members.append(
                ComparedMember(blocks.new.ids[at], blocks.new.rows[at], change, was, now)
            )
            raised |= {(books[0], name): None for name in was.warnings}
            raised |= {(books[1], name): None for name in now.warnings}

    warnings, notes = list[str](), list[str]()
    for books, inputs in given.items():
        _check_units_agree(books, inputs)
        if books[0] is not books[1]:
            warnings += _different_meanings(books, inputs)
        notes += _read_by_one_alone(books, inputs)
    for book, name in raised:
        if name in book.rules:
            warnings.append(f"{name}, under {book.name}: {book.rules[name].text.fill(str)}")
    members.sort(key=lambda member: _ORDER_OF_CHANGES.index(member.change))
    said = tuple(dict.fromkeys(warnings)), tuple(dict.fromkeys(notes))
    return CodeComparison(tuple(members), *said, (old.books, new.books), labels)
