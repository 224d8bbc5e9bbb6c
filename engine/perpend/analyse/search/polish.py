"""Makes found members plain: drops the inputs that they do not need, and rounds the rest."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import field, replace

import numpy as np

from perpend.analyse.search.population import merit
from perpend.analyse.search.space import MemberSpace, rounded
from perpend.analyse.search.trials import Judge, Trials
from perpend.evaluate.many.frames import Array
from perpend.frozen import frozen

_MOST_PASSES = 6
_USUAL_VALUES_TRIED = 4
_NUDGES = np.array([0.9, 0.95, 0.98, 1.0, 1.02, 1.05, 1.1])


@frozen
class Finalist:
    """A sort of finding to report, and once it is picked, the member that will stand for it."""

    change: str
    target: int | None
    weight: float
    """What `merit` is to favour."""
    member: Array = field(default_factory=lambda: np.empty(0))
    """Empty until it is picked."""
    alone: bool = False
    """The target must be the only change that plays a part."""
    is_slow: bool = False
    path: int = 0

    def scores(self, trials: Trials) -> Array:
        """Gives the merit of each member that is of this sort, and −∞ for the rest."""
        holds = trials.show(self.change)
        if self.target is not None:
            holds = holds & trials.blamed[:, self.target]
        if self.alone:
            holds = holds & (trials.blamed.sum(axis=1) == 1)
        return np.where(holds, merit(trials, self.weight), -np.inf)


def _edits(space: MemberSpace, member: Array) -> Iterator[tuple[int, float]]:
    """Gives each way to make one input plainer: its column, and its new value."""
    for at in np.flatnonzero(~np.isnan(member)).tolist():
        yield at, np.nan
        if (own := space.ranges[at]).words:
            continue
        usual = np.unique(own.usual)
        nearest = usual[np.argsort(np.abs(usual - member[at]))[:_USUAL_VALUES_TRIED]]
        near = [rounded(member[at] * _NUDGES, 2), rounded(member[at], np.array([1, 3, 4, 5]))]
        fives = rounded(2 * member[at], np.array([1, 2])) / 2
        values = np.concatenate([nearest, [own.usual[len(own.usual) // 2]], *near, fives])
        for value in np.unique(space.kept_within(at, values)):
            if value != member[at]:
                yield at, value


def _edited(member: Array, edits: Sequence[tuple[int, float]], together: bool) -> Array:
    """Gives the member itself, and then with each edit: alone, or on top of those before it."""
    members = np.tile(member, (len(edits) + 1, 1))
    for row, (at, value) in enumerate(edits, 1):
        members[row : None if together else row + 1, at] = value
    return members


def _scored(judge: Judge, finalists: Sequence[Finalist], groups: Sequence[Array]) -> list[Array]:
    """Checks every finalist's group of members in one go, and scores each group for its own."""
    trials, _ = judge.check(np.vstack(groups), any(each.is_slow for each in finalists))
    ends = np.cumsum([len(group) for group in groups]).tolist()
    own_rows = map(slice, [0, *ends], ends)
    return [each.scores(trials[rows]) for each, rows in zip(finalists, own_rows, strict=True)]


def _improved(judge: Judge, finalists: Sequence[Finalist]) -> list[Array]:
    """Tries each edit alone, and then as many of the good ones together as still flip."""
    edits = [list(_edits(judge.space, each.member)) for each in finalists]
    alone = [_edited(f.member, own, False) for f, own in zip(finalists, edits, strict=True)]
    together = []
    for each, own, scores in zip(finalists, edits, _scored(judge, finalists, alone), strict=True):
        best_by_input: dict[int, float] = {}
        for row in np.argsort(-scores, kind="stable"):
            if scores[row] > scores[0] + 1e-6:
                best_by_input.setdefault(*own[row - 1])
        together.append(_edited(each.member, list(best_by_input.items()), True))
    scored = zip(together, _scored(judge, finalists, together), strict=True)
    return [members[scores.argmax()] for members, scores in scored]


def polished(
    judge: Judge, finalists: Sequence[Finalist], is_out_of_time: Callable[[], bool]
) -> list[Finalist]:
    """Edits the members until no one edit makes any of them a better finding."""
    result, unsettled = list(finalists), list(range(len(finalists)))
    for _ in range(_MOST_PASSES):
        if not unsettled:
            break
        members = _improved(judge, [result[at] for at in unsettled])
        moved = []
        for at, member in zip(unsettled, members, strict=True):
            if not np.array_equal(member, result[at].member, equal_nan=True):
                result[at] = replace(result[at], member=member)
                moved.append(at)
        unsettled = [] if is_out_of_time() else moved
    return result
