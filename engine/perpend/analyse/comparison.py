"""The same members under two design codes, side by side."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

import numpy as np

from perpend.analyse.impact import Batch, evaluate_batch
from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.totals import UTILISATION
from perpend.faults import Fault, InputError, listed, one_line
from perpend.frozen import frozen
from perpend.packs.model import RuleBook
from perpend.packs.sources import built_in_packs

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
class CodeComparison:
    """Every member under both codes, with what a reader must know before comparing them."""

    members: tuple[ComparedMember, ...]
    """The members whose verdict flips come first."""
    warnings: tuple[str, ...]
    notes: tuple[str, ...]


def are_different_codes(old: RuleBook, new: RuleBook) -> bool:
    """Guesses whether two packs are different codes, and not two versions of one.

    A copy of a pack under another name is the same code, and shares most of its rules.
    """
    own, other = (book.rules.keys() - book.inputs.keys() for book in (old, new))
    are_shipped = {old.name, new.name} <= {*built_in_packs()}
    return old.name != new.name and (
        are_shipped or 2 * len(own & other) < min(len(own), len(other))
    )


def with_inputs_of(book: RuleBook, other: RuleBook) -> RuleBook:
    """Adds the other book's inputs, to read members for both. The result cannot be evaluated."""
    extra = {name: rule for name, rule in other.inputs.items() if name not in book.inputs}
    strip = book.strip or other.strip
    if strip and other.strip:
        strip = replace(strip, names=strip.names | (other.strip.names & extra.keys()))
    return replace(
        book, inputs={**book.inputs, **extra}, rules={**book.rules, **extra}, strip=strip
    )


def _member_results(chunk: Chunk) -> Iterator[MemberResult]:
    book = chunk.run.book
    ratios = np.full(chunk.size, np.nan)
    if UTILISATION in book.results:
        ratios = chunk.values(UTILISATION)
    warnings = {rule.name: chunk.holds(rule.name) for rule in book.of_kind("note") if rule.warning}
    columns = chunk.verdicts(), ratios.tolist(), chunk.governing(), chunk.load_cases()
    for row, (verdict, ratio, governing, load_case) in enumerate(zip(*columns, strict=True)):
        error = one_line(chunk.errors[row].faults) if row in chunk.errors else None
        raised = tuple(name for name, holds in warnings.items() if holds[row])
        utilisation = None if np.isnan(ratio) else ratio
        yield MemberResult(verdict, utilisation, governing, load_case, raised, error)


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


def compare_codes(old: RuleBook, new: RuleBook, batches: Iterable[Batch]) -> CodeComparison:
    """Checks every member under two codes."""
    books = (old, new)
    members: list[ComparedMember] = []
    given: dict[str, None] = {}
    for batch in batches:
        columns, ids, rows, _ = batch
        for name, cells in columns.items():
            if any(cell not in ("", None) for cell in cells.flat):
                given[name] = None
        sides = [_member_results(evaluate_batch(book, batch)) for book in books]
        members += [
            ComparedMember(id_, row, _change(*pair), *pair)
            for id_, row, *pair in zip(ids, rows, *sides, strict=True)
        ]
    _check_units_agree(books, given)
    raised = [
        (book, name)
        for book, side in zip(books, ("old", "new"), strict=True)
        for name in dict.fromkeys(n for member in members for n in getattr(member, side).warnings)
    ]
    warnings = [
        f"{name}, under {book.name}: {book.rules[name].text.fill(str)}" for book, name in raised
    ]
    notes = [
        f"Only {book.name} reads {listed(own)}."
        for book, other in (books, books[::-1])
        if (own := [name for name in given if name in book.inputs and name not in other.inputs])
    ]
    return CodeComparison(
        tuple(sorted(members, key=lambda member: _ORDER_OF_CHANGES.index(member.change))),
        (*_different_meanings(books, given), *warnings),
        tuple(notes),
    )
