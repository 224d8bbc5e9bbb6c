"""Judges a filed design by the rules that are installed now."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

from perpend.analyse.differences import Difference, differences
from perpend.audit.revisions import Outcome, checked
from perpend.audit.usage import changes_met
from perpend.evaluate.holding import design_of
from perpend.evaluate.links import Link
from perpend.frozen import frozen
from perpend.jobs.model import JobMember
from perpend.jobs.saved_job import linked_afresh
from perpend.packs.building import build
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Amendment, PackSource, RuleBook

FindInstalled: TypeAlias = Callable[[RuleBook], tuple[PackSource, Sequence[Amendment]] | None]
"""Finds a record's pack as installed, with any amendments named, and those that ship with it."""


@frozen
class TodaysResult:
    """A record's member under the rules installed now, with its option and choices as filed."""

    same_rules: bool
    differences: tuple[Difference, ...]
    verdict: str | None
    error: str
    utilisation: float | None = None
    chosen: str = ""
    afresh: Outcome | None = None
    """What would be chosen today, and its verdict, where that is not the filed design."""
    moved: tuple[str, ...] = ()
    """The changed rules that the member used, and that come to other values."""
    steady: tuple[str, ...] = ()
    """The changed rules that it used, and that come to the same."""


@frozen
class AmendmentStatus:
    """One of a record's amendments, and whether the installed rules have it unaltered."""

    amendment: str
    reason: str
    installed: bool


def _is_copy(one: Amendment, other: Amendment) -> bool:
    """Whether two amendments have the same file name or the same text."""
    return (
        Path(one.file.name).name == Path(other.file.name).name or one.file.text == other.file.text
    )


def todays_rules(
    book: RuleBook, installed: FindInstalled, of_other_packs: Sequence[Amendment] = ()
) -> tuple[RuleBook | None, tuple[Difference, ...], tuple[AmendmentStatus, ...]]:
    """Builds the installed counterpart of a record's rules, and compares the two.

    It has each amendment that the user named, and each of the record's that ships with the pack.
    It lacks a named one that the job laid over its other packs alone, which are `of_other_packs`.
    Returns that book, its differences, and the status of each of the record's amendments.
    """
    own, today, changed = book.source.amendments, None, tuple[Difference, ...]()
    if found := installed(book):
        source, shipped = found
        named = list(source.amendments)
        laid: list[Amendment] = []  # in the record's order, since a later amendment wins
        for amendment in own:
            copies = [each for each in (*named, *shipped) if _is_copy(each, amendment)]
            if copies:
                exact = (each for each in copies if each.file.text == amendment.file.text)
                laid.append(next(exact, copies[0]))
                named = [each for each in named if each is not laid[-1]]
        named = [each for each in named if not any(_is_copy(each, a) for a in of_other_packs)]
        today = build(replace(source, amendments=(*laid, *named)))
        changed = tuple(differences(book, today))
    altered = {title for difference in changed for title in difference.amendments}
    altered |= {
        change.amendment
        for difference in changed
        if (definition := book.definitions().get(difference.name))
        for change in definition.entry.changes
    }
    known = today.amendments if today else ()
    amended = (
        AmendmentStatus(*pair, pair in known and pair[0] not in altered) for pair in book.amendments
    )
    return today, changed, tuple(amended)


def todays_results(
    members: Sequence[JobMember], values: Sequence[Link] | None, installed: FindInstalled
) -> list[tuple[TodaysResult | None, tuple[AmendmentStatus, ...]]]:
    """Judges each filed member today. With a job's `values`, loads are carried down afresh."""
    books = {each.book for each in members}
    laid = [(book.name, amendment) for book in books for amendment in book.source.amendments]
    rules = {}
    for book in books:
        own = [amendment for pack, amendment in laid if pack == book.name]
        others = [each for _, each in laid if not any(_is_copy(each, a) for a in own)]
        rules[book] = todays_rules(book, installed, others)
    is_same = {
        book: today is None or not (changed or fingerprint(book) != fingerprint(today))
        for book, (today, changed, _) in rules.items()
    }
    if all(is_same.values()):
        return [
            (
                TodaysResult(True, (), each.verdict, "") if rules[each.book][0] else None,
                rules[each.book][2],
            )
            for each in members
        ]
    to_hold = [
        replace(each, book=rules[each.book][0] or each.book, design=design_of(each.evaluate()))
        for each in members
    ]
    found: list[tuple[TodaysResult | None, tuple[AmendmentStatus, ...]]] = []
    for filed, member in zip(members, linked_afresh(to_hold, values).members, strict=True):
        today, changed, amended = rules[filed.book]
        evaluation, outcome = checked(member)
        afresh = checked(replace(member, design=None, faults=()))[1]
        is_another = (afresh.chosen, afresh.verdict) != (outcome.chosen, outcome.verdict)
        moved, steady = (
            tuple(d.name for d in own) for own in changes_met(changed, filed.evaluate(), evaluation)
        )
        result = TodaysResult(
            is_same[filed.book],
            changed,
            outcome.verdict,
            outcome.error,
            outcome.utilisation,
            member.design.in_words(filed.book) if member.design else "",
            afresh if is_another and not afresh.error else None,
            moved,
            steady,
        )
        found.append((result if today else None, amended))
    return found
