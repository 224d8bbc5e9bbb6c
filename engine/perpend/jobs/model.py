"""One model for a member file, a schedule, a job file and a saved sheet: a job of members."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from perpend.evaluate.links import Link
from perpend.faults import Fault, InputError, did_you_mean
from perpend.frozen import frozen
from perpend.jobs.blocks import PLACE_IN_A_ROW, Column, ResultBlock
from perpend.jobs.listed_members import ListedMembers
from perpend.jobs.members import JobMember
from perpend.packs.model import RuleBook
from perpend.records.narrative import Narrative

if TYPE_CHECKING:
    from perpend.jobs.schedule_rows import ScheduleRows

FileKind = Literal["member", "schedule", "job"]


@frozen
class Job:
    """Members to be checked together. `jobs.opening.open_job` makes one from any kind of file.

    Nothing is checked until a question is put to it.
    """

    title: str
    kind: FileKind
    listed: ListedMembers = field(default_factory=ListedMembers)
    schedules: "Sequence[ScheduleRows]" = ()
    title_block: Mapping[str, str] = field(default_factory=dict)
    only: tuple[str, ...] | None = None
    """The results that were asked for, if not all."""
    own_files: tuple[Path, ...] = ()
    rule_files: Callable[[], Iterable[Path]] = tuple
    notices_as_filed: tuple[str, ...] = ()
    unusable_as_filed: tuple[tuple[str, str], ...] = ()
    """The id of each member that a saved job lists as not checked, and why."""
    is_saved: bool = False
    """It came from a record, so that its rules are the record's."""
    narrative: Narrative = field(default_factory=Narrative)

    def under(
        self, book_for: Callable[[RuleBook], RuleBook], passing_over_inputs: bool = False
    ) -> "Job":
        """Gives the same members under other rules. Their links are worked out again."""
        listed = self.listed.under(book_for, passing_over_inputs)
        schedules = [rows.under(book_for, listed.linker) for rows in self.schedules]
        return replace(self, listed=replace(listed, schedules=schedules), schedules=schedules)

    def held(self) -> "Job":
        """Makes each listed member keep the option and the choices that it now comes to."""
        return replace(self, listed=self.listed.held())

    @property
    def groups(self) -> "list[ListedMembers | ScheduleRows]":
        return [self.listed, *self.schedules]

    @property
    def values(self) -> Sequence[Link]:
        """The job's own values, worked out."""
        return self.listed.worked_values

    @cached_property
    def files(self) -> tuple[Path, ...]:
        """All that it was read from, which no output may overwrite."""
        return (*self.own_files, *self.rule_files())

    @cached_property
    def books(self) -> list[RuleBook]:
        return list(dict.fromkeys(book for group in self.groups for book in group.books))

    @cached_property
    def columns(self) -> list[Column]:
        found = dict.fromkeys(column for group in self.groups for column in group.columns)
        return sorted(found, key=lambda column: PLACE_IN_A_ROW[column.kind])

    @property
    def size_estimate(self) -> int:
        """For a progress bar. It may be too many, since it counts a schedule's empty rows."""
        return sum(group.size_estimate for group in self.groups)

    def has_more_than(self, most: int) -> bool:
        if self.size_estimate <= most:
            return False
        rows = (id_ for schedule in self.schedules for id_ in schedule.ids())
        return len(list(islice(chain(self.listed.given, rows), most + 1))) > most

    def notices(self) -> Iterator[tuple[str, str]]:
        """Gives the kind and text of each remark on how its files were read."""
        return iter(dict.fromkeys(pair for group in self.groups for pair in group.notices))

    def blocks(self) -> Iterator[ResultBlock]:
        """Checks every member. A long schedule's rows are read afresh, and not held."""
        for group in self.groups:
            yield from group.blocks()

    def members(self) -> Iterator[JobMember]:
        for block in self.blocks():
            yield from map(block.member_at, range(len(block.ids)))

    def member(self, id_: str | None) -> JobMember:
        """Finds one member. The id may be left out where there is only one."""
        if self.kind == "member" and not self.is_saved and id_ in (None, self.listed.given[0].id):
            return self.listed.given[0]  # unchecked: its faults may be in what is not asked for
        ids: list[str] = []
        found: list[JobMember] = []
        for block in self.blocks():
            ids += block.ids
            wanted = (at for at, own in enumerate(block.ids) if id_ is None or own == id_)
            found += map(block.member_at, list(wanted)[:2])
        if len(found) == 1:
            return found[0]
        if id_ is None:
            raise InputError(
                Fault(f"{self.title} has {len(ids):,} members", "Name one with --member.")
            )
        cause = f"{self.title} has {'more than one' if found else 'no'} member `{id_}`"
        remedy = "Give each its own id." if found else did_you_mean(id_, ids, "Check the id.")
        raise InputError(Fault(cause, remedy))
