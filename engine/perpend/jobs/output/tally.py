"""Counts a job's verdicts and warnings as its blocks go by."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from perpend.evaluate import totals
from perpend.evaluate.doubts import (
    DEFAULT_DISAGREES,
    GIVEN_DISAGREES,
    LINK_COPIED,
    OVERRIDDEN,
    RESTS_ON_A_DOUBT,
)
from perpend.evaluate.members import NOT_READ
from perpend.evaluate.one.check import IDLE_OPTION
from perpend.faults import listed
from perpend.jobs import columns
from perpend.jobs.blocks import ResultBlock
from perpend.jobs.file.linking import RESTS_ON_A_FAILURE
from perpend.jobs.model import Job
from perpend.packs.model import RuleBook

FIRST_ERRORS = 20
WORST_FIRST = ("error", "fail", "pass", None)


@dataclass
class Tally:
    job: Job
    counts: Counter[str] = field(default_factory=Counter)
    warned: Counter[tuple[str, str]] = field(default_factory=Counter)
    """By a warning's name and text, how many members have it."""
    unread: Counter[str] = field(default_factory=Counter)
    """By heading, how many members have a number there that was not read."""
    first_errors: list[str] = field(default_factory=list)
    strips: set[bool] = field(default_factory=set)
    """Whether the members so far are strips: some, all or none."""

    def blocks(self) -> Iterator[ResultBlock]:
        """Checks the job, and counts each block before giving it."""
        texts = {book: _warning_texts(book) for book in self.job.books}
        for block in self.job.blocks():
            self.counts.update(block.listed(columns.VERDICT))
            self.strips |= block.strips
            self.unread.update(heading for own in block.not_read for heading in own)
            errors = (
                (i, e) for i, e in zip(block.ids, block.listed(columns.ERROR), strict=True) if e
            )
            named = (e if self.job.kind == "schedule" else f"{id_}: {e}" for id_, e in errors)
            self.first_errors = [*self.first_errors, *named][:FIRST_ERRORS]
            raised = Counter(zip(block.books, block.listed(columns.WARNINGS), strict=True))
            for (book, names), count in raised.items():
                for name in names.split(", ") if names else ():
                    if name in texts[book]:  # the notices have those about how a file was read
                        self.warned[name, texts[book][name]] += count
            yield block

    def counts_by_label(self) -> dict[str, int]:
        """Members that only give values are counted apart, if there are any."""
        found = {verdict: self.counts[verdict] for verdict in ("pass", "fail", "error")}
        if apart := self.counts.total() - sum(found.values()):
            found["with no verdict"] = apart
        return found

    def warnings_in_words(self) -> Iterator[str]:
        for (name, text), count in self.warned.items():
            yield f"{name} ({self._so_many(count)}): {text}"
        if self.unread:
            yield f"{NOT_READ}: these hold numbers that are in no check: {self.unread_in_words()}."

    def unread_in_words(self) -> str:
        return listed(f"“{heading}” ({self._so_many(n)})" for heading, n in self.unread.items())

    def _so_many(self, count: int) -> str:
        noun = "row" if self.job.kind == "schedule" else "member"
        return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def _warning_texts(book: RuleBook) -> dict[str, str]:
    texts = {
        RESTS_ON_A_FAILURE: "These take a value from a member that fails, and may change with it.",
        RESTS_ON_A_DOUBT: "These take a value from a member that is in doubt. See their sheets.",
        IDLE_OPTION: "A figure that their options are about played no part. See their sheets.",
        DEFAULT_DISAGREES: "A default stands in place of what their inputs give. See their sheets.",
        GIVEN_DISAGREES: "They would not pass with what their other inputs give. See their sheets.",
        OVERRIDDEN: "A value that every load case overrides would need more. See their sheets.",
        LINK_COPIED: "One load is linked to a member, and another is not. See their sheets.",
    }
    texts |= {each.name: each.text for each in book.remarks if each.is_a_warning}
    for rule in (
        *book.of_kind("note"),
        *book.of_kind("doubt"),
    ):  # the figures in its text differ from member to member
        pointer = " Each sheet has the figures." if rule.text.names or rule.tries else ""
        texts[rule.name] = rule.text.fill(lambda _name: "…") + pointer
    if book.strip:
        texts[totals.WARNING_NAME] = totals.warning_for_many(book.strip)
    return texts
