"""What one change of rules does to every job of an archive."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from perpend.audit.archive import Archive, Filing
from perpend.compare.change import RulesChange, as_one_change, change_between
from perpend.compare.revisions import Revisions, revisions
from perpend.compare.two_sides import Against, TwoSetsOfRules
from perpend.faults import Fault, InputError, PackError, one_line
from perpend.frozen import frozen
from perpend.jobs.opening import open_saved
from perpend.packs.cache import built_once
from perpend.packs.selection import RuleSelection
from perpend.records.reading import SavedFile
from perpend.render.report import Report

_LACKS_THE_NAME = "there is no `"


@frozen
class JobChange:
    members: int
    change: RulesChange = RulesChange()
    found: Revisions | None = None
    """None if the change does not concern this job."""
    refusal: tuple[Fault, ...] = ()
    """Why the change cannot be laid over its rules."""
    packs: frozenset[str] = frozenset()
    names: frozenset[str] = frozenset()
    """With a refusal, all that its rules define."""

    def may_be_changed_by(self, change: RulesChange) -> bool:
        """Not if it is of other packs, or was refused only for lacking all that is changed."""
        lacks_names = all(fault.cause.startswith(_LACKS_THE_NAME) for fault in self.refusal)
        has_none = self.names.isdisjoint(each.name for each in change.differences)
        return not (self.packs.isdisjoint(change.packs) or (lacks_names and has_none))


@frozen
class DiffQuestion:
    rules: RuleSelection
    against: Against

    def __call__(self, saved: SavedFile, name: str) -> JobChange:
        library = TwoSetsOfRules(
            self.rules, built_once, against=self.against.pack, old_day=self.against.day
        )
        job = open_saved(saved, name, library)
        packs = frozenset(book.name for book in job.books)
        try:
            library.check_that_all_are_taken(job.books)
        except PackError as error:
            names = frozenset(name for book in job.books for name in book.definitions())
            return JobChange(job.size_estimate, refusal=error.faults, packs=packs, names=names)
        change = as_one_change(change_between(*pair) for pair in library.sides.values())
        if not change.differences:
            return JobChange(job.size_estimate)
        return JobChange(job.size_estimate, change, revisions(*library.split(job)))


@frozen
class ArchiveChanges(Report):
    archive: Archive
    change: RulesChange
    not_compared: Sequence[tuple[Filing, str]]
    """The jobs of a pack that it changes, over whose own rules it cannot be laid."""

    template = "archive-diff"

    @classmethod
    def of(cls, archive: Archive, must_concern_a_job: bool) -> "ArchiveChanges":
        def answers() -> Iterator[tuple[Filing, JobChange]]:
            return archive.answers(lambda each: not each.error)

        change = as_one_change(each.change for _, each in answers())
        refused = [(filing, each) for filing, each in answers() if each.refusal]
        if must_concern_a_job and not change.differences:
            if refused:
                raise PackError(*refused[0][1].refusal)
            cause = "this changes the rules of none of these jobs"
            remedy = "`perpend audit` lists the calculations that they use."
            raise InputError(Fault(cause, " ".join([remedy, *archive.remarks()[:3]])))
        not_compared = [
            (filing, one_line(each.refusal[:1]))
            for filing, each in refused
            if each.may_be_changed_by(change)
        ]
        return cls(archive, change, not_compared)

    def jobs(self) -> Iterator[tuple[Filing, Revisions]]:
        """Gives those that the change concerns."""
        for filing, each in self.archive.answers(lambda each: not each.error):
            if each.found:
                yield filing, each.found

    def counts(self) -> dict[str, int]:
        """Counts in the current jobs, so that no member is counted twice."""
        counts = dict.fromkeys(("jobs", "members", "concerned", "changed", "flipped"), 0)
        for _, each in self.archive.answers(lambda each: not (each.error or each.is_set_apart)):
            members = each.found.members if each.found else []
            counts["jobs"] += 1
            counts["members"] += each.members
            counts["concerned"] += each.found is not None
            counts["changed"] += len(members)
            counts["flipped"] += sum(member.flips for member in members)
        return counts

    def remarks(self) -> list[str]:
        said = [f"{filing.label} was not compared: {why}" for filing, why in self.not_compared]
        return [*said, *self.archive.remarks()]

    def context(self, form: str) -> dict[str, Any]:
        return {"report": self, "counts": self.counts()}

    def data(self) -> dict[str, Any]:
        members, unusable = [], []
        for filing, found in self.jobs():
            members += [filing.as_data() | member for member in found.data()["members"]]
            unusable += [{"file": filing.file, "id": i, "error": why} for i, why in found.unusable]
        unread = [(each, each.error) for each in self.archive.unreadable]
        return {
            "members": members,
            "counts": self.counts(),
            "rules": list(map(asdict, self.change.differences)),
            "unusable": unusable,
            "not_compared": [
                {"file": each.file, "error": why} for each, why in (*unread, *self.not_compared)
            ],
            "not_ours": self.archive.not_ours,
        }
