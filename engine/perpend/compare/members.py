"""Sets the members of two jobs side by side, a block at a time, and finds those that differ."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from types import NoneType
from typing import Any

import numpy as np

from perpend.analyse.blame import differs
from perpend.evaluate.holding import design_of
from perpend.evaluate.many.frames import Mask
from perpend.evaluate.members import OPTION
from perpend.faults import PerpendError
from perpend.frozen import frozen
from perpend.jobs import columns
from perpend.jobs.blocks import ResultBlock, gathered
from perpend.jobs.members import JobMember, distinct_ids, error_text
from perpend.jobs.model import Job


@frozen
class Outcome:
    """How a member fared in one revision. `chosen` words its option and its choices."""

    verdict: str | None = None
    utilisation: float | None = None
    chosen: str = ""
    error: str = ""


def outcome_of(member: JobMember) -> Outcome:
    try:
        evaluation = member.evaluate()
    except PerpendError as error:
        return Outcome("error", error=error_text(error.faults))
    chosen = design_of(evaluation).in_words(evaluation.run.book)
    return Outcome(evaluation.verdict, evaluation.utilisation, chosen)


@frozen
class Pair:
    """One member under the old rules or in the old revision, and in the new."""

    old: JobMember
    new: JobMember
    results: Mapping[str, tuple[Any, Any]]
    """The old and new values of its verdict, its option and each result, where they differ."""
    option: str | None
    """The option that it takes on the new side."""

    @cached_property
    def outcomes(self) -> tuple[Outcome, Outcome]:
        return outcome_of(self.old), outcome_of(self.new)

    @property
    def afresh(self) -> Outcome | None:
        """What would be chosen now, where its design was held and that comes out otherwise."""
        if not self.new.design:
            return None
        with_its_job = self.new.in_a_job_designed_afresh  # a heavier wall above adds to its load
        freed = with_its_job() if with_its_job else replace(self.new, design=None, faults=())
        now, afresh = self.outcomes[1], outcome_of(freed)
        is_the_same = (afresh.chosen, afresh.verdict) == (now.chosen, now.verdict)
        return None if is_the_same or afresh.error else afresh


@frozen
class BlockPair:
    """The same members, in the same order, on each side."""

    old: ResultBlock
    new: ResultBlock

    @cached_property
    def _differing(self) -> dict[str, tuple[Mask, list[Any], list[Any]]]:
        """Compares the columns that both sides have. A heading includes its unit."""
        in_old = {(column.kind, column.heading): column for column in self.old.cells}
        found = {}
        for column in self.new.cells:
            is_compared = column.kind == "result" or column.name in ("verdict", OPTION)
            if is_compared and (counterpart := in_old.get((column.kind, column.heading))):
                was, now = self.old.listed(counterpart), self.new.listed(column)
                kind = float if {*map(type, was), *map(type, now)} <= {float, NoneType} else object
                mask = differs(np.array(was, kind), np.array(now, kind))
                found[column.heading] = mask, was, now
        return found

    def differing(self) -> list[int]:
        """Gives the positions of the members whose verdict, option or results differ."""
        masks = [mask for mask, _, _ in self._differing.values()]
        return list(np.flatnonzero(np.any(masks, axis=0)).tolist())

    def results(self, at: int) -> dict[str, tuple[Any, Any]]:
        return {
            self._names[heading]: (was[at], now[at])
            for heading, (mask, was, now) in self._differing.items()
            if mask[at]
        }

    def differs_in_words(self, at: int) -> bool:
        """Whether its verdict, its option or a choice differs, and not only its figures."""
        values = (each for pair in self.results(at).values() for each in pair)
        return not all(isinstance(each, float | None) for each in values)

    @cached_property
    def _names(self) -> dict[str, str]:
        return {column.heading: column.name for column in self.new.cells}

    def errors(self) -> list[tuple[str | None, str | None]]:
        return list(
            zip(self.old.listed(columns.ERROR), self.new.listed(columns.ERROR), strict=True)
        )

    def pair(self, at: int) -> Pair:
        option = self.new.value(OPTION, at) if OPTION not in self.new.books[at].rules else None
        return Pair(self.old.member_at(at), self.new.member_at(at), self.results(at), option)


def in_step(old: Job, new: Job) -> Iterator[BlockPair]:
    """Pairs the blocks of one job under two sets of rules, and holds only one pair at a time."""
    return map(BlockPair, old.blocks(), new.blocks())


@frozen
class MatchedById:
    """The members of two revisions, by their ids."""

    in_both: BlockPair
    removed: dict[str, JobMember]
    added: dict[str, JobMember]


def by_id(old: Job, new: Job) -> MatchedById:
    was, now = _places(old), _places(new)
    if old.kind == new.kind == "member":  # a lone member is the same one, whatever it is called
        was = dict(zip(now, was.values(), strict=True))
    ids = [id_ for id_ in now if id_ in was]
    blocks = (replace(gathered([side[i] for i in ids]), ids=ids) for side in (was, now))
    removed = {i: block.member_at(at) for i, (block, at) in was.items() if i not in now}
    added = {i: block.member_at(at) for i, (block, at) in now.items() if i not in was}
    return MatchedById(BlockPair(*blocks), removed, added)


def _places(job: Job) -> dict[str, tuple[ResultBlock, int]]:
    places = [(block, at) for block in job.blocks() for at in range(len(block.ids))]
    return dict(zip(distinct_ids(block.ids[at] for block, at in places), places, strict=True))
