"""The same members under two design codes, side by side."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

import numpy as np

from perpend.analyse.impact import Batch, under
from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.totals import UTILISATION
from perpend.faults import Fault, InputError, listed, one_line
from perpend.frozen import frozen
from perpend.packs.model import RuleBook
from perpend.packs.sources import built_in_packs

_FIRST = ("now fails", "now passes", "not compared", "")


@frozen
class MemberResult:
    verdict: str
    utilisation: float | None
    governing: str | None
    load_case: str | None
    warnings: tuple[str, ...]
    error: str | None


@frozen
class ComparedMember:
    id: str
    row: int | None
    change: str
    old: MemberResult
    new: MemberResult


@frozen
class CodeComparison:
    members: tuple[ComparedMember, ...]
    """Flips first."""
    warnings: tuple[str, ...]
    notes: tuple[str, ...]


def are_different_codes(old: RuleBook, new: RuleBook) -> bool:
    """A copy of a pack under another name is the same code, and shares most of its rules."""
    own, other = (book.rules.keys() - book.inputs.keys() for book in (old, new))
    are_shipped = {old.name, new.name} <= {*built_in_packs()}
    return old.name != new.name and (
        are_shipped or 2 * len(own & other) < min(len(own), len(other))
    )


def with_inputs_of(book: RuleBook, other: RuleBook) -> RuleBook:
    """For reading members that both will check. It is not fit to be evaluated."""
    extra = {name: rule for name, rule in other.inputs.items() if name not in book.inputs}
    strip = book.strip or other.strip
    if strip and other.strip:
        strip = replace(strip, names=strip.names | (other.strip.names & extra.keys()))
    return replace(
        book, inputs={**book.inputs, **extra}, rules={**book.rules, **extra}, strip=strip
    )


def _outcomes(chunk: Chunk) -> Iterator[MemberResult]:
    book = chunk.run.book
    ratios = (
        chunk.values(UTILISATION) if UTILISATION in book.results else np.full(chunk.size, np.nan)
    )
    warnings = {rule.name: chunk.holds(rule.name) for rule in book.of_kind("note") if rule.warning}
    columns = chunk.verdicts(), ratios.tolist(), chunk.governing(), chunk.load_cases()
    for row, (verdict, ratio, governing, case) in enumerate(zip(*columns, strict=True)):
        error = one_line(chunk.errors[row].faults) if row in chunk.errors else None
        said = tuple(name for name, holds in warnings.items() if holds[row])
        yield MemberResult(verdict, ratio if ratio == ratio else None, governing, case, said, error)


def _change(old: MemberResult, new: MemberResult) -> str:
    if old.error or new.error:
        return "not compared"
    if old.verdict == new.verdict:
        return ""
    return "now passes" if new.verdict == "pass" else "now fails"


def _cautions(books: tuple[RuleBook, RuleBook], given: Collection[str]) -> Iterator[str]:
    for name in given:
        rules = [book.inputs[name] for book in books if name in book.inputs]
        if len({rule.unit for rule in rules}) > 1:
            cause = f"the two packs count {name} in different units"
            raise InputError(Fault(cause, "Check the members under each pack on its own."))
        for text in (rule.in_other_codes for rule in rules if rule.in_other_codes and rules[1:]):
            yield f"{name} is given to both codes, but does not mean the same in each. {text}"


def compared(old: RuleBook, new: RuleBook, batches: Iterable[Batch]) -> CodeComparison:
    members, given, books = list[ComparedMember](), dict[str, None](), (old, new)
    for batch in batches:
        columns, ids, rows, _ = batch
        given |= {
            n: None for n, cells in columns.items() if any(c not in ("", None) for c in cells.flat)
        }
        sides = [_outcomes(under(book, batch)) for book in books]
        members += [
            ComparedMember(id_, row, _change(*pair), *pair)
            for id_, row, *pair in zip(ids, rows, *sides, strict=True)
        ]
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
        tuple(sorted(members, key=lambda member: _FIRST.index(member.change))),
        (*_cautions(books, given), *warnings),
        tuple(notes),
    )
