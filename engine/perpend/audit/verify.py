"""Verifies a saved file: its records, its pages, and the rules behind them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from perpend.analyse.differences import Difference, differences
from perpend.audit.links import names_read, own_link_mismatches, source_mismatches, value_mismatches
from perpend.audit.pages import PageComparison, compare_html, compare_pdf
from perpend.audit.replay import evaluate_record, replay
from perpend.faults import Fault, InputError, PerpendError, one_line
from perpend.files.text import decode
from perpend.frozen import frozen
from perpend.jobs.model import JobMember
from perpend.jobs.package import Package
from perpend.jobs.saved import ROW, Record, SavedFile, SavedPart, member_in
from perpend.packs.building import build
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Amendment, PackSource, RuleBook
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
    members: tuple[JobMember | None, ...]
    """The member of each record, or None if it cannot be replayed."""
    job_mismatches: tuple[str, ...] = ()
    """What differs in a job as a whole."""
    links: int = 0
    """How many links were checked across a job."""

    @property
    def records_hold(self) -> bool:
        return not self.job_mismatches and not any(each.mismatches for each in self.replays)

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
            *self.job_mismatches,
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
    members: Sequence[JobMember | None],
    form: str,
    office: Path | None,
    on_every_core: bool,
) -> Iterator[str | bytes]:
    """Makes each sheet or job of a saved file again, from the members of its records."""
    remaining = iter(filter(None, members))
    for part in parts:
        own = [next(remaining) for _ in part.records]
        if part.job and form in ("pdf", "html"):
            package = Package(part.job, own, office, on_every_core=on_every_core)
            yield package.pdf() if form == "pdf" else package.html()
        else:
            yield from (render(member.evaluate(), form, office) for member in own)


def _compare_page(
    saved: SavedFile, members: Sequence[JobMember | None], office: Path | None, on_every_core: bool
) -> PageComparison:
    """Compares the saved page with a fresh one, or says why that cannot be done."""
    makers = {str(record.get("engine")) for part in saved.parts for record in part.records}
    if saved.form == "json":
        return PageComparison()
    if None in members:
        return PageComparison(doubt="its record cannot be replayed")
    if others := makers - {VERSION}:
        return PageComparison(
            doubt=f"it was made by Perpend {min(others)}, which words it otherwise than {VERSION}"
        )
    if saved.template and (office is None or template_mark(office) != saved.template):
        return PageComparison(doubt="it was made with an office's templates, which are not at hand")
    fresh = list(
        _render_afresh(
            saved.parts, members, saved.form, office if saved.template else None, on_every_core
        )
    )
    if saved.form == "html":
        return compare_html(decode(saved.content, ""), str(fresh[0]))
    return compare_pdf(saved.content, [pdf for pdf in fresh if isinstance(pdf, bytes)])


def _replay_part(
    part: SavedPart, rules_of: Callable[[RuleBook], Any]
) -> tuple[list[Replay], list[JobMember | None], list[str]]:
    """Replays a sheet or a job. Gives the outcomes, the members, and the job's mismatches."""
    values = part.job.values if part.job else ()
    asked = list(map(member_in, part.records))
    wanted = names_read([*values, *(link for member in asked for link in member.links)])
    replays, members, offered = [], list[JobMember | None](), {}
    for record, member in zip(part.records, asked, strict=True):
        evaluation, mismatches = replay(record)
        rules, engine = record["rules"], str(record.get("engine"))
        about = (record.get("id"), record.get("verdict"), rules["pack"], rules["sha256"], engine)
        result = Replay(*about, len(record.get(ROW) or record["values"]), tuple(mismatches))
        members.append(None)
        if evaluation:
            id_ = evaluation.asked.id or ""
            today, changed, amended = rules_of(book := evaluation.run.book)
            result = replace(
                result,
                mismatches=(*mismatches, *own_link_mismatches(evaluation)),
                amendments=amended,
                today=_todays_result(record, book, today, changed) if today else None,
            )
            members[-1] = JobMember(id_, book, member, evaluation.verdict, only=record.get("only"))
            names = wanted.get(id_, set()) & book.rules.keys()
            offered[id_] = {name: evaluation.values_in_each_load_case(name) for name in names}
        replays.append(result)
    if not part.job:
        return replays, members, []
    replays = [
        replace(
            each, mismatches=(*each.mismatches, *source_mismatches(member.links, values, offered))
        )
        for each, member in zip(replays, asked, strict=True)
    ]
    of_the_job = [*value_mismatches(values), *source_mismatches(values, values, offered)]
    if part.is_altered:
        of_the_job.append("checksum: the job's list of members, values or notices has been altered")
    return replays, members, of_the_job


def verify(
    saved: SavedFile,
    installed: FindInstalled,
    office: Path | None = None,
    on_every_core: bool = False,
) -> Report:
    """Replays every record of a file, and compares its links, page and rules with fresh ones."""
    rules_of = cache(lambda book: _todays_rules(book, installed))
    replays, members, of_jobs = list[Replay](), list[JobMember | None](), list[str]()
    for part in saved.parts:
        own_replays, own_members, of_the_job = _replay_part(part, rules_of)
        replays += own_replays
        members += own_members
        of_jobs += of_the_job
    jobs = [part for part in saved.parts if part.job]
    unusable = tuple(row for part in jobs if part.job for row in part.job.unusable)
    links = sum(len(record.get("links", ())) for part in jobs for record in part.records)
    page = _compare_page(saved, members, office, on_every_core)
    return Report(tuple(replays), saved.form, page, unusable, tuple(members), tuple(of_jobs), links)


def render_again(saved: SavedFile, report: Report, form: str, office: Path | None) -> str | bytes:
    """Makes the file's one sheet or job again, in the format `form`."""
    made = list(_render_afresh(saved.parts, report.members, form, office, False))
    if len(made) > 1:
        remedy = "Write a job as PDF or HTML, and give a file of several sheets one at a time."
        raise InputError(
            Fault(f"the file holds {len(made)} records, and one sheet is asked for", remedy)
        )
    return made[0]
