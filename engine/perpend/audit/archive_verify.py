"""Verifies every file of an archive."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from perpend.audit.archive import Archive, Filing
from perpend.audit.today import FindInstalled
from perpend.audit.verify import Verification, verify
from perpend.frozen import frozen
from perpend.records.reading import SavedFile
from perpend.render.report import Report


@frozen
class VerifyQuestion:
    installed: FindInstalled
    office: Path | None

    def __call__(self, saved: SavedFile, _name: str) -> Verification:
        # The members hold rule books, which are not sent between processes.
        return replace(verify(saved, self.installed, self.office), members=())


@frozen
class ArchiveVerification(Report):
    archive: Archive

    template = "archive-verify"

    def files(self) -> Iterator[tuple[Filing, Verification | None]]:
        return self.archive.answers(lambda each: not each.is_not_ours)

    def counts(self) -> dict[str, int]:
        counts = {"verified": 0, "with_cautions": 0, "failed": 0}
        for _, found in self.files():
            counts["verified" if found and found.verified else "failed"] += 1
            counts["with_cautions"] += bool(found and found.verified and found.cautions)
        return counts

    def holds(self, strict: bool = False) -> bool:
        counts = self.counts()
        is_short = counts["failed"] or (strict and counts["with_cautions"])
        return bool(counts["verified"]) and not is_short

    def context(self, form: str) -> dict[str, Any]:
        return {"found": self, "archive": self.archive, "counts": self.counts()}

    def data(self) -> dict[str, Any]:
        files = [
            filing.as_data()
            | (found.data() if found else {"verified": False, "error": filing.error})
            for filing, found in self.files()
        ]
        return {"verified": self.holds(), "files": files, "not_ours": self.archive.not_ours}
