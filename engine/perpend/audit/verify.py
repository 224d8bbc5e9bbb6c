"""Verifies a saved file: its records, its pages, and the rules behind them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from perpend.analyse.differences import Difference, differences
from perpend.audit.pages import PageComparison, compare_html, compare_pdf
from perpend.audit.replay import evaluate_record, replay
from perpend.audit.saved import Record, SavedFile, SavedPart
from perpend.evaluate.one.check import Evaluation
from perpend.faults import Fault, InputError, PerpendError, one_line
from perpend.files.text import decode
from perpend.frozen import frozen
from perpend.packs.building import build
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.render.formats.job import entry_of, job_pdf
from perpend.render.formats.sheets import render
from perpend.render.formats.templates import fill, template_mark
from perpend.version import VERSION

FindInstalled: TypeAlias = Callable[[RuleBook], tuple[PackSource, Sequence[Amendment]] | None]
"""Finds a record's pack as installed, with any amendments named, and those that ship with it."""


@frozen
class TodaysResult:
    """The record's member under the rules installed now."""

    same_rules: bool
    differences: tuple[Difference, ...]
    verdict: str | None
    error: str


@frozen
class AmendmentStatus:
    """One of a record's amendments, and whether the installed rules have it unaltered."""

    amendment: str
    reason: str
    installed: bool


@frozen
class Replay:
    """The outcome of replaying one record. `values` counts the values that it holds."""

    id: str | None
    verdict: str | None
    pack: str
    sha256: str
    engine: str
    values: int
    mismatches: tuple[str, ...]
    amendments: tuple[AmendmentStatus, ...] = ()
    today: TodaysResult | None = None
    """The result under the installed rules, or None if the record's pack is not installed."""


@frozen
class Report:
    """All that `verify` found in one file."""

    replays: tuple[Replay, ...]
    form: str
    page: PageComparison
    unusable: tuple[tuple[str, str], ...]
    """The rows that a job lists as not checked."""
    evaluations: tuple[Evaluation | None, ...]

    @property
    def records_hold(self) -> bool:
        return not any(each.mismatches for each in self.replays)

    @property
    def verified(self) -> bool:
        return self.records_hold and not self.page.differences

    @property
    def amendments(self) -> list[AmendmentStatus]:
        return list(dict.fromkeys(a for each in self.replays for a in each.amendments))

    @property
    def cautions(self) -> list[str]:
        """The reasons, short of a difference, why the file is not verified outright."""
        todays = [each.today for each in self.replays]
        found = {
            "the rules were amended": any(not a.installed for a in self.amendments),
            "the rules differ from the installed ones": any(t and not t.same_rules for t in todays),
            "the rules were not compared with installed ones": None in todays,
            "the page was not checked": bool(self.page.doubt),
        }
        return [caution for caution, holds in found.items() if holds]

    def in_brief(self) -> list[str]:
        """Words the headline, and the sentences under it."""
        return [line for line in fill("text/verdicts.txt", report=self).splitlines() if line]

    def as_data(self) -> dict[str, Any]:
        records = list(map(asdict, self.replays))
        everything = [
            *(m for each in self.replays for m in each.mismatches),
            *self.page.differences,
        ]
        return {
            "verified": self.verified,
            **records[0],
            "mismatches": everything,
            "cautions": self.cautions,
            "page": None if self.form == "json" else asdict(self.page),
            "records": records,
        }


def _is_copy(one: Amendment, other: Amendment) -> bool:
    """Whether two amendments have the same file name or the same text."""
    return (
        Path(one.file.name).name == Path(other.file.name).name or one.file.text == other.file.text
    )


def _todays_rules(
    book: RuleBook, installed: FindInstalled
) -> tuple[RuleBook | None, tuple[Difference, ...], tuple[AmendmentStatus, ...]]:
    """Builds the installed counterpart of a record's rules, and compares the two.

    It has each amendment that the user named, and each of the record's that ships with the pack.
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


def _todays_result(
    record: Record, book: RuleBook, today: RuleBook, changed: tuple[Difference, ...]
) -> TodaysResult:
    try:
        verdict, refusal = evaluate_record(today, record).verdict, ""
    except PerpendError as error:
        verdict, refusal = "error", one_line(error.faults)
    return TodaysResult(
        not changed and fingerprint(book) == fingerprint(today), changed, verdict, refusal
    )


def _render_afresh(
    parts: Sequence[SavedPart],
    evaluations: Sequence[Evaluation | None],
    form: str,
    office: Path | None,
) -> Iterator[str | bytes]:
    """Makes each sheet or job of a saved file again, from the replays of its records."""
    remaining = iter(filter(None, evaluations))
    for part in parts:
        own = [next(remaining) for _ in part.records]
        if part.job and form == "pdf":
            yield job_pdf(part.job, own[0].run.book, [entry_of(e, office) for e in own], office)
        else:
            yield from (render(evaluation, form, office) for evaluation in own)


def _compare_page(
    saved: SavedFile, evaluations: Sequence[Evaluation | None], office: Path | None
) -> PageComparison:
    """Compares the saved page with a fresh one, or says why that cannot be done."""
    makers = {str(record.get("engine")) for part in saved.parts for record in part.records}
    if saved.form == "json":
        return PageComparison()
    if None in evaluations:
        return PageComparison(doubt="its record cannot be replayed")
    if others := makers - {VERSION}:
        return PageComparison(
            doubt=f"it was made by Perpend {min(others)}, which words it otherwise than {VERSION}"
        )
    if saved.template and (office is None or template_mark(office) != saved.template):
        return PageComparison(doubt="it was made with an office's templates, which are not at hand")
    fresh = list(
        _render_afresh(saved.parts, evaluations, saved.form, office if saved.template else None)
    )
    if saved.form == "html":
        return compare_html(decode(saved.content, ""), str(fresh[0]))
    return compare_pdf(saved.content, [pdf for pdf in fresh if isinstance(pdf, bytes)])


def verify(saved: SavedFile, installed: FindInstalled, office: Path | None = None) -> Report:
    """Replays every record of a file, and compares its page and its rules with fresh ones."""
    rules_of = cache(lambda book: _todays_rules(book, installed))
    replays, evaluations = [], []
    for record in (record for part in saved.parts for record in part.records):
        evaluation, mismatches = replay(record)
        rules, engine = record["rules"], str(record.get("engine"))
        about = (record.get("id"), record.get("verdict"), rules["pack"], rules["sha256"], engine)
        result = Replay(*about, len(record["values"]), tuple(mismatches))
        if evaluation:
            today, changed, amended = rules_of(book := evaluation.run.book)
            result = replace(
                result,
                amendments=amended,
                today=_todays_result(record, book, today, changed) if today else None,
            )
        replays.append(result)
        evaluations.append(evaluation)
    unusable = tuple(row for part in saved.parts if part.job for row in part.job.unusable)
    page = _compare_page(saved, evaluations, office)
    return Report(tuple(replays), saved.form, page, unusable, tuple(evaluations))


def sheet_afresh(saved: SavedFile, report: Report, form: str, office: Path | None) -> str | bytes:
    """Makes the file's one sheet or job again, in the format `form`."""
    made = list(_render_afresh(saved.parts, report.evaluations, form, office))
    if len(made) > 1:
        remedy = "Write a job as PDF, and give a file of several sheets one at a time."
        raise InputError(
            Fault(f"the file holds {len(made)} records, and one sheet is asked for", remedy)
        )
    return made[0]
