"""Makes a job's package: its cover, summary and sheets, as one PDF or one HTML file."""

import json
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from perpend.derivation.record import to_compact_json
from perpend.derivation.trace import trace_of
from perpend.evaluate.links import Link
from perpend.evaluate.members import NOTE
from perpend.faults import Fault, InputError
from perpend.files.temporary import temporary_folder
from perpend.files.text import read_text_file
from perpend.frozen import frozen
from perpend.jobs import workers
from perpend.jobs.file.formulas import worked_parts
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.jobs.output.sheets import (
    PortableMember,
    cores_for,
    free_the_last_sheet,
    portable,
    titled_members,
)
from perpend.jobs.output.tally import FIRST_ERRORS, Tally
from perpend.packs.model import RuleBook
from perpend.records.narrative import ChangesSince, Narrative
from perpend.records.package import JOB_FILE, JobContents, member_file
from perpend.records.packing import packed
from perpend.render.formats import job as data
from perpend.render.formats.job import JobSheet
from perpend.render.formats.sheets import figures_of
from perpend.render.sheet.basis import clauses_relied_on
from perpend.render.sheet.model import Sheet
from perpend.render.sheet.phrases import capitalised

if TYPE_CHECKING:
    from perpend.render.formats.job_pdf import PageOfAPart

_Made = TypeVar("_Made")
MOST_MEMBERS = 5000
_MEMBERS_A_PART = 12
"""Typst takes about 8 MB for each. It is fixed, so that the bytes do not hang on the computer."""
_BRIEF_MEMBERS_A_PART = 25
"""Each takes half the memory, and every part costs a copy of the fonts."""


@frozen
class _Worded:
    """One member's share of a package. `number` is its place there, from 0."""

    number: int
    entry: JobSheet
    sheet: Sheet
    figures: list[Any]
    record: dict[str, Any]


@frozen
class _Part:
    """A few members, with all that a helper needs to make their sheets."""

    first: int
    members: Sequence[tuple[PortableMember, int]]
    """Each with the number of its rules."""
    on_the_cover: Sequence[str]
    form: str
    office: Path | None
    is_brief: bool

    def each_sheet(self, keep: Callable[[_Worded], _Made]) -> list[_Made]:
        """Words each member in turn, and gives what `keep` makes of it."""
        kept = []
        for at in range(len(self.members)):
            kept.append(keep(self._worded(at)))
            free_the_last_sheet()
        return kept

    def _worded(self, at: int) -> _Worded:
        (member, rules_number), number = self.members[at], self.first + at
        trace = trace_of(evaluation := member.evaluate())
        record = data.record_in_a_job(evaluation, trace, rules_number)
        sheet = data.sheet_in_a_job(evaluation, trace, self.form, self.on_the_cover, self.is_brief)
        key = f"{number + 1}-{record['checksum'][:8]}"
        entry = JobSheet(key, data.for_the_summary(sheet), clauses_relied_on(trace))
        return _Worded(number, entry, sheet, figures_of(trace, self.office), record)


def _html_part(part: _Part) -> list[tuple[JobSheet, str, dict[str, Any]]]:
    from perpend.render.formats.job_html import sheet_body

    def keep(each: _Worded) -> tuple[JobSheet, str, dict[str, Any]]:
        body = sheet_body(each.sheet, each.figures, each.number, part.office)
        return each.entry, body, packed(each.record)

    return part.each_sheet(keep)


def _pdf_data(part: _Part) -> tuple[list[JobSheet], list[dict[str, Any]], dict[str, str]]:
    from perpend.render.formats.pdf import sheet_data

    def keep(each: _Worded) -> tuple[JobSheet, dict[str, Any], str]:
        sheet = sheet_data(each.sheet, each.figures)
        if part.office:  # its cover may read any field of a sheet
            each.entry.about.update(
                {k: v for k, v in sheet.items() if k not in ("working", "figures")}
            )
        return each.entry, sheet, to_compact_json(each.record)

    kept = part.each_sheet(keep)
    attached = {member_file(entry.key): record for entry, _, record in kept}
    return [entry for entry, _, _ in kept], [sheet for _, sheet, _ in kept], attached


def _pdf_part(folder: Path, part: _Part) -> "tuple[list[JobSheet], list[PageOfAPart]]":
    """Lays a part out into a file in `folder`, and gives its entries and its pages."""
    from perpend.render.formats.job_pdf import lay_out_part, pages_of

    entries, sheets, attached = _pdf_data(part)
    pdf = lay_out_part(sheets, attached, part.office)
    (folder / f"{part.first}.pdf").write_bytes(pdf)
    return entries, pages_of(pdf)


def who_loads_whom(values: Sequence[Link], members: Sequence[JobMember]) -> list[tuple[str, str]]:
    """Pairs each member with each that reads it, directly or through the job's values."""
    by_name = {link.name: link for link in values}
    pairs: dict[tuple[str, str], None] = {}
    for member in members:
        sources = [source for link in member.member.links for source in link.sources]
        seen = set[str]()
        for source in sources:  # it grows as values are followed
            if source.member:
                pairs[source.member, member.id] = None
            elif source.written in by_name and source.written not in seen:
                seen.add(source.written)
                sources += by_name[source.written].sources
    return list(pairs)


@frozen
class Package:
    """A job to be laid out. Every one of `members` can be checked."""

    contents: JobContents
    members: Sequence[JobMember]
    office: Path | None = None
    advance: Callable[[int], None] = lambda _count: None
    """Is called with the number of sheets that have just been made."""
    on_every_core: bool = False

    @property
    def books(self) -> list[RuleBook]:
        return list(dict.fromkeys(member.book for member in self.members))

    @property
    def _part_size(self) -> int:
        return _BRIEF_MEMBERS_A_PART if self.contents.is_brief else _MEMBERS_A_PART

    def _parts(self, form: str) -> list[_Part]:
        books, make_portable = self.books, portable()
        members = [(make_portable(each), books.index(each.book)) for each in self.members]
        on_the_cover = data.unchecked_in_all(books)
        return [
            _Part(
                first,
                members[first : first + self._part_size],
                on_the_cover,
                form,
                self.office,
                self.contents.is_brief,
            )
            for first in range(0, len(members), self._part_size)
        ]

    def _each_part(self, form: str, work: Callable[[_Part], _Made]) -> Iterator[_Made]:
        parts = self._parts(form)
        most_cores = cores_for(len(self.members), "job") if self.on_every_core else 1
        with workers.on_every_core(most_cores) as map_in_order:
            for made, part in zip(map_in_order(work, parts), parts, strict=True):
                self.advance(len(part.members))
                yield made

    def _front(self, entries: Sequence[JobSheet]) -> dict[str, Any]:
        built_up = self.contents.narrative.parts
        parts = {v.name: worked_parts(v, built_up.get(v.name, {})) for v in self.contents.values}
        front = data.front_of(self.contents, self.books, entries, parts)
        diagrams, is_whole = list[str](), True
        if pairs := who_loads_whom(self.contents.values, self.members):
            from perpend.render.load_paths import load_paths

            diagrams, is_whole = load_paths(pairs, {m.id: m.verdict or "" for m in self.members})
        return front | {"diagrams": diagrams, "all_links_are_drawn": is_whole}

    def html(self) -> str:
        from perpend.render.formats.job_html import package_page

        made = [each for part in self._each_part("html", _html_part) for each in part]
        entries = [entry for entry, _, _ in made]
        held = data.contents_data(self.contents, self.books, entries)
        held["records"] = [record for _, _, record in made]
        bodies, images = [body for _, body, _ in made], self.contents.narrative.images
        return package_page(self._front(entries), bodies, held, self.office, images)

    def pdf(self) -> bytes:
        from perpend.render.formats.job_pdf import is_laid_out_whole, job_pdf
        from perpend.render.formats.pdf import to_pdf

        images = self.contents.narrative.images
        if is_laid_out_whole(self.office):
            parts = list(self._each_part("pdf", _pdf_data))
            entries = [entry for own, _, _ in parts for entry in own]
            attached = {name: text for _, _, files in parts for name, text in files.items()}
            sheets = [sheet for _, own, _ in parts for sheet in own]
            job = self._front(entries) | {"sheets": sheets, "summary_follows": False}
            attached |= self._job_file(entries)
            return to_pdf("typst/job.typ", {"job": job}, attached, self.office, False, images)
        with temporary_folder() as folder:
            made = list(self._each_part("pdf", partial(_pdf_part, folder)))
            entries = [entry for own, _ in made for entry in own]
            pages = [page for _, own in made for page in own]
            firsts = range(0, len(entries), self._part_size)
            files = ((folder / f"{first}.pdf").read_bytes() for first in firsts)
            return job_pdf(
                self._front(entries), self._job_file(entries), files, pages, self.office, images
            )

    def _job_file(self, entries: Sequence[JobSheet]) -> dict[str, str]:
        return {JOB_FILE: json.dumps(data.contents_data(self.contents, self.books, entries))}


def _too_large(form: str) -> InputError:
    cause = f"one {form.upper()} takes up to {MOST_MEMBERS:,} members"
    return InputError(Fault(cause, "Split the job, or write a sheet for each."))


def check_size(job: Job, form: str) -> None:
    """Refuses a job that is too large for a package, before any member is checked."""
    if job.has_more_than(MOST_MEMBERS):
        raise _too_large(form)


def package_of(
    tally: Tally,
    form: str,
    office: Path | None = None,
    advance: Callable[[int], None] = lambda _count: None,
    on_every_core: bool = False,
    is_brief: bool = False,
    since: ChangesSince | None = None,
) -> str | bytes:
    """Checks a job, and makes its package as `html` or `pdf`."""
    job = tally.job
    check_size(job, form)
    for _ in tally.blocks():
        if tally.counts.total() > MOST_MEMBERS:  # `has_more_than` trusts an estimate
            raise _too_large(form)
    members = [member for member, _ in titled_members(job)]
    unusable = tuple((member.id, member.error) for member in members if member.faults)
    if len(unusable) == len(members):
        raise InputError(*(Fault(f"{id_}: {error}") for id_, error in unusable[:FIRST_ERRORS]))
    advance(len(unusable))
    on_paper = dict.fromkeys(text for group in job.groups for text in group.notices.for_a_job())
    notices = [f"{capitalised(text)}." for text in on_paper]
    if tally.unread:
        notices.insert(0, f"Not read, and so in no check: {tally.unread_in_words()}.")
    contents = JobContents(
        job.title,
        unusable,
        tuple(notices),
        job.title_block,
        tuple(job.values),
        job.narrative,
        is_brief,
        since,
    )
    usable = [member for member in members if not member.faults]
    package = Package(contents, usable, office, advance, on_every_core)
    made = package.pdf() if form == "pdf" else package.html()
    if office:
        _warn_of_older_templates(office, contents, is_a_pdf=form == "pdf")
    return made


def _warn_of_older_templates(office: Path, contents: JobContents, is_a_pdf: bool) -> None:
    """An office's copy of an earlier release's template has no place for what came since."""
    said, lacking = contents.narrative, []
    if said != Narrative() or contents.since or contents.title_block.get(NOTE):
        what = "prints no sections, revisions, notes, build-ups or changes"
        lacking.append(("job.typ" if is_a_pdf else "job.html", "sections", what))
    if contents.is_brief:
        what = "was not written for --brief, so its sheets may have an empty working"
        lacking.append(("pages.typ" if is_a_pdf else "sheet-body.html", "is_brief", what))
    for name, sign, what in lacking:
        for path in office.rglob(name):
            if sign not in read_text_file(path).text:
                warnings.warn(f"{path} {what}. Compare it with the shipped one", stacklevel=2)
