"""One model for a member file, a schedule, a job file and a saved sheet: a job of members."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, Protocol

import numpy as np

from perpend.evaluate.goals import goals_of
from perpend.evaluate.holding import Design, held
from perpend.evaluate.links import Link
from perpend.evaluate.members import Member
from perpend.evaluate.one.check import evaluate_member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import Fault, InputError, did_you_mean
from perpend.frozen import frozen
from perpend.packs.model import RuleBook
from perpend.schedules.notices import Notices


@frozen
class JobMember:
    """One member of a job, with its links worked out and its verdict known."""

    id: str
    book: RuleBook
    member: Member
    verdict: str | None
    faults: tuple[Fault, ...] = ()
    """Why its verdict is `error`."""
    row: int | None = None
    """Its row in a schedule, or its line in a job file."""
    only: Sequence[str] | None = None
    """The results that its record was made for, if not all."""
    design: Design | None = None
    """The option and the choices that it is held to, if it is not to be designed afresh."""

    @property
    def error(self) -> str:
        return error_text(self.faults)

    def evaluate(self, only: Sequence[str] | None = None) -> Evaluation:
        """Checks it afresh, for a sheet or a question. A member in error raises its faults."""
        if self.faults:
            raise InputError(*self.faults)
        book, member = held(self.book, self.member, self.design)
        return evaluate_member(book, member, goals_of(book, only or self.only))


def by_distinct_id(members: Iterable[JobMember]) -> dict[str, JobMember]:
    """Gives members by their ids. A schedule may repeat one, and the second is then "W1 (2)"."""
    found: dict[str, JobMember] = {}
    counts: dict[str, int] = {}
    for member in members:
        id_ = member.id
        while id_ in found:
            counts[member.id] = counts.get(member.id, 1) + 1
            id_ = f"{member.id} ({counts[member.id]})"
        found[id_] = member
    return found


def error_text(faults: Sequence[Fault]) -> str:
    """Words faults for one cell of the results. A file's name has no folder, as it may be filed."""
    sentences = []
    for fault in faults:
        place = fault.place
        where = f"{Path(place.file).name}:{place.line}: " if place and place.line else ""
        sentences.append(where + (fault.message.rstrip(".") + ".").replace("?.", "?"))
    return " ".join(dict.fromkeys(sentences))


ColumnKind = Literal["about", "result", "remark", "input", "other"]
_PLACE_IN_A_ROW: dict[ColumnKind, int] = {
    "about": 0,
    "result": 1,
    "remark": 2,
    "input": 3,
    "other": 3,
}


@frozen
class Column:
    """One column of a job's results."""

    kind: ColumnKind
    name: str
    """Its key in JSON."""
    heading: str
    is_numeric: bool = False
    """An input's cells are text as typed. This says that a workbook should hold them as numbers."""
    rounds: str = ""


@frozen
class ResultBlock:
    """The results of some members, a column at a time, as the array evaluator gives them."""

    ids: list[str]
    rows: Sequence[int | None]
    books: Sequence[RuleBook]
    cells: Mapping[Column, Any]
    """A list or an array for each column. None stands for no value, and in numbers so does NaN."""
    not_read: Sequence[Mapping[str, str]]
    """For each member, its numbers that no input took. It is empty if no member has any."""
    member_at: Callable[[int], JobMember]
    strips: set[bool] = field(default_factory=set)
    """Whether the members that could be used are strips: some, all or none."""

    def listed(self, column: Column) -> list[Any]:
        """Gives a column as a list, with None wherever there is no value."""
        cells = self.cells.get(column, [None] * len(self.ids))
        if not isinstance(cells, np.ndarray):
            return list(cells)
        if cells.dtype != float:
            return list(cells.tolist())
        found, known = np.empty(len(cells), object), np.flatnonzero(cells == cells)
        found[known] = cells[known]
        return list(found.tolist())

    @cached_property
    def values(self) -> dict[str, list[Any]]:
        """What was worked out, by name."""
        worked_out = (c for c in self.cells if c.kind not in ("input", "other"))
        return {column.name: self.listed(column) for column in worked_out}


class MemberGroup(Protocol):
    """Members that came in together: the rows of one schedule, or those that a job file lists."""

    @property
    def books(self) -> Sequence[RuleBook]: ...
    @property
    def columns(self) -> Sequence[Column]: ...
    @property
    def size_estimate(self) -> int: ...
    @property
    def notices(self) -> Notices: ...
    def blocks(self) -> Iterator[ResultBlock]: ...


@frozen
class Job:
    """Members to be checked together. `jobs.opening.open_job` makes one from any kind of file."""

    title: str
    groups: Sequence[MemberGroup]
    kind: Literal["member", "schedule", "job"] = "job"
    title_block: Mapping[str, str] = field(default_factory=dict)
    values: Sequence[Link] = ()
    """The job's own values, worked out."""
    only: tuple[str, ...] | None = None
    """The results that were asked for, if not all."""
    files: tuple[Path, ...] = ()
    """All that it was read from, which no output may overwrite."""
    notices_as_filed: tuple[str, ...] = ()
    unusable_as_filed: tuple[tuple[str, str], ...] = ()
    """The id of each member that a saved job lists as not checked, and why."""
    is_saved: bool = False
    """It came from a record, so that its rules are the record's."""

    @cached_property
    def books(self) -> list[RuleBook]:
        return list(dict.fromkeys(book for group in self.groups for book in group.books))

    @cached_property
    def columns(self) -> list[Column]:
        found = dict.fromkeys(column for group in self.groups for column in group.columns)
        return sorted(found, key=lambda column: _PLACE_IN_A_ROW[column.kind])

    @property
    def size_estimate(self) -> int:
        return sum(group.size_estimate for group in self.groups)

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
