"""Adds to each JSON row of a job what it takes to check that member again."""

from dataclasses import asdict, dataclass, field
from typing import Any

from perpend.derivation.record import asked_entries, rules_of
from perpend.evaluate.inputs import read_inputs
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.packs.model import RuleBook
from perpend.records.model import FORMAT, checksum_of
from perpend.records.reading import RECORD
from perpend.version import VERSION


@dataclass
class RowRecorder:
    """The first row holds the job's title and values. Rules stand on the first row to use them."""

    job: Job
    _numbers: dict[RuleBook, int] = field(default_factory=dict)
    _is_first: bool = True

    def with_record(self, row: dict[str, Any], member: JobMember) -> dict[str, Any]:
        record: dict[str, Any] = {"format": FORMAT, "engine": VERSION}
        if self._is_first:
            values = [link.as_data() for link in self.job.values]
            record["job"] = {
                "name": self.job.title,
                "sheet": dict(self.job.title_block),
                "values": values,
                "narrative": asdict(self.job.narrative),
            }
            self._is_first = False
        if not member.faults:
            record.update(asked_entries(member.book, read_inputs(member.book, member.member)))
            is_new = member.book not in self._numbers
            number = self._numbers.setdefault(member.book, len(self._numbers))
            record["rules"] = rules_of(member.book) if is_new else {"set": number}
        whole = row | {RECORD if RECORD not in row else f"_{RECORD}": record}
        record["checksum"] = checksum_of(whole)
        return whole
