"""Verifies a saved file: its records, its pages, and the rules behind them."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from perpend.audit.links import (
    names_read,
    narrative_mismatches,
    own_link_mismatches,
    source_mismatches,
    value_mismatches,
)
from perpend.audit.page_facts import compare_facts, wrong_verdicts
from perpend.audit.page_narrative import differing_images
from perpend.audit.page_text import has_a_title_block, html_pages, pdf_pages
from perpend.audit.pages import PageComparison, compare_html, compare_pdf
from perpend.audit.replay import replay
from perpend.audit.stray_pages import pages_in_words
from perpend.audit.today import AmendmentStatus, FindInstalled, TodaysResult, todays_results
from perpend.faults import Fault, InputError
from perpend.files.text import decode
from perpend.frozen import frozen
from perpend.jobs.members import JobMember
from perpend.jobs.output.package import Package
from perpend.records.reading import SavedFile, SavedPart
from perpend.records.restoring import member_in
from perpend.render.formats.sheets import render
from perpend.render.formats.templates import fill, layout_mark, template_mark
from perpend.render.report import Report
from perpend.version import VERSION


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
    calculation: str = ""


@frozen
class Verification(Report):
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
    in_full: bool = False
    """Shows each changed rule that was used, old and new."""
    unreadable: tuple[tuple[str, str], ...] = ()

    template = "verify"

    def context(self, form: str) -> dict[str, Any]:
        return {"report": self, "summary": self.summary_lines(), "in_full": self.in_full}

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
            "the page was not checked": bool(self.page.doubt) and not self.page.has_its_facts,
            "the page's working was not checked": self.page.has_its_facts,
            "some records have lost their rules": bool(self.unreadable),
        }
        cautions = [caution for caution, holds in found.items() if holds]
        if pages := self.page.drawn_over:
            cautions.append(f"something is drawn over {pages_in_words(pages)}")
        if pages := self.page.added_pages:
            cautions.append(f"no record in the file accounts for {pages_in_words(pages)}")
        return cautions

    def summary_lines(self) -> list[str]:
        """Words the headline, and the sentences under it."""
        return [line for line in fill("text/verdicts.txt", report=self).splitlines() if line]

    def data(self) -> dict[str, Any]:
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


def _why_not_afresh(saved: SavedFile, office: Path | None) -> str:
    """Says why the page would not be set today as it was when it was made, or gives ""."""
    makers = {str(record.get("engine")) for part in saved.parts for record in part.records}
    if others := makers - {VERSION}:
        return f"it was made by Perpend {min(others)}, which words it otherwise than {VERSION}"
    if any(part.has_lost_its_job for part in saved.parts):
        return "merging has dropped the record of one of its jobs"
    if saved.layout not in ("", layout_mark()):
        return "it was made with other templates than the installed ones"
    return ""


def _compare_afresh(
    saved: SavedFile, members: Sequence[JobMember | None], office: Path | None, on_every_core: bool
) -> PageComparison:
    with warnings.catch_warnings(record=True) as lacks_fonts:
        warnings.simplefilter("always", UserWarning)
        fresh = list(_render_afresh(saved.parts, members, saved.form, office, on_every_core))
    if saved.form == "html":
        return compare_html(decode(saved.content, ""), str(fresh[0]))
    pdfs = [pdf for pdf in fresh if isinstance(pdf, bytes)]
    return compare_pdf(saved.content, pdfs, lacks_fonts=bool(lacks_fonts))


def _compare_page(
    saved: SavedFile, members: Sequence[JobMember | None], office: Path | None, on_every_core: bool
) -> PageComparison:
    """Compares the page with a fresh one if it can, or else its main facts with the record."""
    if saved.form == "json":
        return PageComparison()
    if None in members:
        return PageComparison(doubt="its record cannot be replayed")
    found = PageComparison(doubt=_why_not_afresh(saved, office), is_set_otherwise=True)
    if saved.template and (office is None or template_mark(office) != saved.template):
        found.doubt = "it was made with an office's templates, which are not at hand"
    if not found.doubt:
        found = _compare_afresh(saved, members, office if saved.template else None, on_every_core)
    if not found.is_set_otherwise:
        return found
    records = [record for part in saved.parts for record in part.records]
    pairs = [
        (record, member.book) for record, member in zip(records, members, strict=True) if member
    ]
    job = saved.parts[0].job if len(saved.parts) == 1 else None
    try:
        pages = (
            pdf_pages(saved.content)
            if saved.form == "pdf"
            else html_pages(decode(saved.content, ""))
        )
        differences, strays = compare_facts(pages, pairs, job)
        differences += differing_images(saved, job.narrative.images if job else ())
    except Exception:  # a damaged PDF can raise almost anything, and so can a damaged record
        return PageComparison(["the pages are damaged, and cannot be read"])
    if saved.template and differences:
        # An office's layout may leave out or reword anything, so only a wrong verdict is sure.
        return PageComparison(wrong_verdicts(pages, records), doubt=found.doubt)
    if strays:
        differences.append(f"{strays} of its sheets have no record in the file")
    compared = PageComparison(differences, doubt=found.doubt, has_its_facts=not differences)
    if saved.form == "pdf" and not saved.template and not differences:
        compared.added_pages = [n for n, page in enumerate(pages, 1) if not has_a_title_block(page)]
    return compared


def _replay_part(
    part: SavedPart, installed: FindInstalled
) -> tuple[list[Replay], list[JobMember | None], list[str]]:
    """Replays a sheet or a job. Gives the outcomes, the members, and the job's mismatches."""
    values = part.job.values if part.job else ()
    asked = list(map(member_in, part.records))
    wanted = names_read([*values, *(link for member in asked for link in member.links)])
    replays, members, offered = [], list[JobMember | None](), {}
    for record, member in zip(part.records, asked, strict=True):
        evaluation, mismatches = replay(record)
        rules = record["rules"]
        about = record["id"], record["verdict"], rules["pack"], rules["sha256"], record["engine"]
        result = Replay(*about, len(record.get("row") or record["values"]), tuple(mismatches))
        result = replace(result, calculation=str(rules.get("calculation", "")))
        members.append(None)
        if evaluation:
            id_ = evaluation.asked.id or ""
            book = evaluation.run.book
            result = replace(result, mismatches=(*mismatches, *own_link_mismatches(evaluation)))
            members[-1] = JobMember(id_, book, member, evaluation.verdict, only=record.get("only"))
            offered[id_] = {
                written: evaluation.values_in_each_load_case(name)
                for written in wanted.get(id_, ())
                if (name := book.former_names.get(written, written)) in book.rules
            }
        replays.append(result)
    of_the_job = []
    if part.job:
        replays = [
            replace(
                each,
                mismatches=(*each.mismatches, *source_mismatches(member.links, values, offered)),
            )
            for each, member in zip(replays, asked, strict=True)
        ]
        of_the_job = [*value_mismatches(values), *source_mismatches(values, values, offered)]
        of_the_job += narrative_mismatches(part.job)
        if part.is_altered:
            of_the_job.append(
                "checksum: the job's list of members, values or notices has been altered"
            )
    # Loads are carried down afresh only where every link is sound.
    is_sound = part.job and not of_the_job and not any(each.mismatches for each in replays)
    usable = [at for at, member in enumerate(members) if member]
    todays = todays_results(list(filter(None, members)), values if is_sound else None, installed)
    for at, (today, amended) in zip(usable, todays, strict=True):
        replays[at] = replace(replays[at], today=today, amendments=amended)
    return replays, members, of_the_job


def verify(
    saved: SavedFile,
    installed: FindInstalled,
    office: Path | None = None,
    on_every_core: bool = False,
) -> Verification:
    """Replays every record of a file, and compares its links, page and rules with fresh ones."""
    replays, members, of_jobs = list[Replay](), list[JobMember | None](), list[str]()
    for part in saved.parts:
        own_replays, own_members, of_the_job = _replay_part(part, installed)
        replays += own_replays
        members += own_members
        of_jobs += of_the_job
    jobs = [part for part in saved.parts if part.job]
    unusable = tuple(row for part in jobs if part.job for row in part.job.unusable)
    links = sum(len(record.get("links", ())) for part in jobs for record in part.records)
    page = _compare_page(saved, members, office, on_every_core)
    return Verification(
        tuple(replays),
        saved.form,
        page,
        unusable,
        tuple(members),
        tuple(of_jobs),
        links,
        unreadable=saved.unreadable,
    )


def render_again(
    saved: SavedFile, report: Verification, form: str, office: Path | None
) -> str | bytes:
    """Makes the file's one sheet or job again, in the format `form`."""
    made = list(_render_afresh(saved.parts, report.members, form, office, False))
    if len(made) > 1:
        remedy = "Write a job as PDF or HTML, and give a file of several sheets one at a time."
        raise InputError(
            Fault(f"the file holds {len(made)} records, and one sheet is asked for", remedy)
        )
    return made[0]
