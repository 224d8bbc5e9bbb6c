"""One register for all the jobs of an archive."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, cast

from perpend.audit.archive import TITLE_BLOCK, Archive, Filing
from perpend.audit.register import Row, not_checked, register_of, subject_of
from perpend.audit.register_output import COLUMNS, flat_row
from perpend.audit.today import FindInstalled, against_installed
from perpend.faults import Fault, InputError
from perpend.frozen import frozen
from perpend.jobs.filed import filed_job
from perpend.jobs.model import Job
from perpend.records.reading import SavedFile
from perpend.render.report import Report, ReportTable, as_one_block
from perpend.render.sheet.outcome import ratio_text

_ROWS_IN_A_BLOCK = 1000
_HEADINGS = (
    "file",
    "job",
    *TITLE_BLOCK,
    *COLUMNS,
    "rules_differ",
    "restated",
    "superseded",
    "copy_of",
)


def with_their_filing(rows: Sequence[Row], job: Job, installed: FindInstalled) -> list[Row]:
    """Adds who made and checked each filed member, and whether its rules were the installed."""
    differs = {book: against_installed(book, installed) for book in job.books}
    about = {}
    for each in job.listed.given:
        block = each.member.entries.get("sheet") or {}
        about[each.id] = {key: block[key] for key in TITLE_BLOCK if block.get(key)}
        about[each.id]["rules_differ"], restated = differs[each.book]
        if restated:
            about[each.id]["restated"] = restated
    return [cast(Row, {**row, **about.get(row["id"], {"rules_differ": None})}) for row in rows]


@frozen
class JobRegister:
    rows: list[Row]
    total: int
    unknown_name: tuple[Fault, ...] = ()
    """Why `--uses` means nothing in this job."""


@frozen
class RegisterQuestion:
    uses: str | None
    installed: FindInstalled

    def __call__(self, saved: SavedFile, name: str) -> JobRegister:
        job = filed_job(saved, name)
        try:
            subject = None if self.uses is None else subject_of(self.uses, job)
        except InputError as error:
            return JobRegister([], job.size_estimate, error.faults)
        rows = list(register_of(job, subject))
        kept = [row for row in rows if not subject or row.get("uses") or row["verdict"] == "error"]
        return JobRegister(with_their_filing(kept, job, self.installed), len(rows))


@frozen
class ArchiveRegister(Report):
    archive: Archive
    asked: str | None

    template = "archive-register"

    def check_that_it_concerns_a_job(self) -> None:
        faults = [found.unknown_name for _, found in self.archive.answers(lambda f: not f.error)]
        if faults and all(faults):
            raise InputError(*faults[0])

    def _rows_of(self, filing: Filing, found: JobRegister | None) -> list[Row]:
        rows = list(found.rows) if found else [not_checked("", filing.error)]
        rows += (not_checked(*each) for each in filing.stray_pages if each[0])
        return [cast(Row, {**filing.as_data(), "rules_differ": None, **row}) for row in rows]

    def data(self) -> Iterator[Row]:
        return (row for answer in self.archive.answers() for row in self._rows_of(*answer))

    def table(self, form: str) -> ReportTable:
        headings = [*_HEADINGS, *(("uses", "cells") if self.asked else ())]
        rows = (list(map(flat_row(row).get, headings)) for row in self.data())
        batches = iter(lambda: list(islice(rows, _ROWS_IN_A_BLOCK)), [])
        blocks = (as_one_block(batch)[0] for batch in batches)
        return ReportTable("Register", headings, blocks, (), headings.index("verdict"))

    def _jobs(self) -> Iterator[tuple[Filing, list[dict[str, Any]]]]:
        for filing, found in self.archive.answers(lambda each: not each.error):
            rows = [
                flat_row(row) | {"ratio": ratio_text(row["utilisation"], row["verdict"] != "fail")}
                for row in self._rows_of(filing, found)
            ]
            if rows:
                yield filing, rows

    def context(self, form: str) -> dict[str, Any]:
        counts = {"jobs": 0, "members": 0, "listed": 0}
        for _, found in self.archive.answers(lambda each: not (each.error or each.is_set_apart)):
            counts["jobs"] += 1
            counts["members"] += found.total
            counts["listed"] += sum(row["verdict"] != "error" for row in found.rows)
        return {
            "archive": self.archive,
            "asked": self.asked,
            "jobs": self._jobs(),
            "counts": counts,
        }
