"""Judges a filed design by the rules that are installed now."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TypeAlias

from perpend.analyse.differences import Difference
from perpend.compare.blame import RulesMet, changes_between, rules_met
from perpend.compare.members import Outcome, Pair, in_step
from perpend.evaluate.links import Link
from perpend.faults import PackError
from perpend.files.documents import read_document, text_in
from perpend.files.text import TextFile
from perpend.frozen import frozen
from perpend.jobs.filed import as_filed
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.packs import sources
from perpend.packs.cache import built_once
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.packs.selection import RuleSelection

FindInstalled: TypeAlias = Callable[[RuleBook], RuleSelection | None]
"""Finds a record's pack as it is installed, with any amendments that the user names."""


@frozen
class InstalledRules:
    """The `FindInstalled` of a command's flags."""

    flags: RuleSelection
    is_for_many_jobs: bool = False
    """Then a pack or an amendment of the flags counts only for the jobs that it concerns."""

    def __call__(self, book: RuleBook) -> RuleSelection | None:
        rules = self.flags
        if rules.pack and self.is_for_many_jobs:
            rules = rules if sources.name_of(rules.pack) == book.name else replace(rules, pack=None)
        if not rules.pack and book.name not in sources.built_in_packs():
            return None
        rules = replace(rules, pack=rules.pack or book.name)
        if self.is_for_many_jobs and rules.changes:
            try:
                built_once(replace(rules, calculation=book.calculation).source())
            except PackError:
                return replace(rules, changes=())
        return rules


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
    """The changed rules that the member used, and that alter a result."""
    steady: tuple[str, ...] = ()
    """The changed rules that it used, and that alter none."""


@frozen
class AmendmentStatus:
    """One of a record's amendments, and whether the installed rules have it unaltered."""

    amendment: str
    reason: str
    installed: bool


def _is_copy(one: Amendment, other: Amendment) -> bool:
    """Whether two are one amendment, perhaps as revised since. That goes by the title in each."""
    return _title_of(one.file) == _title_of(other.file)


@lru_cache(maxsize=64)
def _title_of(amendment: TextFile) -> str:
    return text_in(read_document(amendment, []), "amendment")


def against_installed(book: RuleBook, installed: FindInstalled) -> tuple[bool | None, list[str]]:
    """Says if the rules differ, or None if their pack is not installed.

    Also names each caution, status and citation that is not the installed one.
    """
    today, changed, _ = _todays_rules(book, installed, ())
    if today is None:
        return None, []
    restated = sorted((d for d in changed if d.how == "restated"), key=lambda d: d.kind != "pack")
    named = [f"{part} of {each.name}" for each in restated for part, _, _ in each.parts]
    return bool(changed) or fingerprint(book) != fingerprint(today), named


def _todays_rules(
    book: RuleBook, installed: FindInstalled, of_other_packs: Sequence[Amendment] = ()
) -> tuple[RuleBook | None, tuple[Difference, ...], tuple[AmendmentStatus, ...]]:
    """Builds the installed counterpart of a record's rules, and compares the two.

    It has each amendment that the user named, and each of the record's that ships with the pack.
    It lacks a named one that the job laid over its other packs alone, which are `of_other_packs`.
    Returns that book, its differences, and the status of each of the record's amendments.
    """
    if not (rules := installed(book)):
        return _compared(book, None, (), ())
    if not rules.calculation and rules.offers(book.calculation):
        rules = replace(rules, calculation=book.calculation)
    shipped = sources.shipped_amendments(sources.pack_folder(rules.name))
    return _compared(book, rules.source(), shipped, of_other_packs)


def _compared(
    book: RuleBook,
    source: PackSource | None,
    shipped: Sequence[Amendment],
    of_other_packs: Sequence[Amendment],
) -> tuple[RuleBook | None, tuple[Difference, ...], tuple[AmendmentStatus, ...]]:
    own, today, changed = book.source.amendments, None, tuple[Difference, ...]()
    if source:
        named = list(source.amendments)
        laid: list[Amendment] = []  # in the record's order, since a later amendment wins
        for amendment in own:
            copies = [each for each in (*named, *shipped) if _is_copy(each, amendment)]
            if copies:
                exact = (each for each in copies if each.file.text == amendment.file.text)
                laid.append(next(exact, copies[0]))
                named = [each for each in named if each is not laid[-1]]
        named = [each for each in named if not any(_is_copy(each, a) for a in of_other_packs)]
        today = built_once(replace(source, amendments=(*laid, *named)))
        changed = tuple(changes_between(book, today))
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

    def its_own(book: RuleBook) -> RuleSelection | None:
        """A pack that is named for one of the job's packs does not stand for the others."""
        found = installed(book)
        if found and sources.name_of(found.name) in {each.name for each in books} - {book.name}:
            return replace(found, pack=book.name) if book.name in sources.built_in_packs() else None
        return found

    rules = {}
    for book in books:
        own = [amendment for pack, amendment in laid if pack == book.name]
        others = [each for _, each in laid if not any(_is_copy(each, a) for a in own)]
        rules[book] = _todays_rules(book, its_own, others)
    is_same = {
        book: today is None or not (changed or fingerprint(book) != fingerprint(today))
        for book, (today, changed, _) in rules.items()
    }
    results: list[TodaysResult]
    if all(is_same.values()):
        results = [TodaysResult(True, (), each.verdict, "") for each in members]
    else:
        filed = Job("", "job", as_filed(members, values))
        today = filed.held().under(lambda book: rules[book][0] or book)
        given = [
            replace(m, member=replace(m.member, predates_doubts=False)) for m in today.listed.given
        ]
        (blocks,) = in_step(filed, replace(today, listed=replace(today.listed, given=given)))
        pairs = list(map(blocks.pair, range(len(members))))
        results = [
            _todays_result(pair, met, is_same[pair.old.book], rules[pair.old.book][1])
            for pair, met in zip(pairs, rules_met(pairs), strict=True)
        ]
    return [
        (result if rules[each.book][0] else None, rules[each.book][2])
        for each, result in zip(members, results, strict=True)
    ]


def _todays_result(
    pair: Pair, met: RulesMet, is_same: bool, changed: tuple[Difference, ...]
) -> TodaysResult:
    today = pair.outcomes[1]
    return TodaysResult(
        is_same,
        changed,
        today.verdict,
        today.error,
        today.utilisation,
        pair.new.design.in_words(pair.old.book) if pair.new.design else "",
        pair.afresh,
        tuple(each.name for each in met.moved),
        tuple(each.name for each in met.steady),
    )
