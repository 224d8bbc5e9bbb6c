"""Moves one input of a member at a time, and closes in on the value at which its verdict turns.

If the old and new rules turn at different values, every member between the two is a flip. The work
is done on verdicts, so it serves for checks with no ratio. Where there are ratios, they say where
to look first.
"""

import numpy as np

from perpend.analyse.search.space import MemberSpace, rounded
from perpend.analyse.search.trials import ERROR, Trials
from perpend.evaluate.many.frames import Array
from perpend.frozen import frozen

_LADDER = np.array([-2.6, -1.2, -0.4, 0.0, 0.4, 1.2, 2.6])
"""The logarithms of the factors by which a new line moves its input."""
_DIGITS = np.array([2, 3, 3, 4, 5, 6, 7])
"""The significant figures of the points that are tried at each depth."""


@frozen
class Lines:
    """Members that each have one input, the pivot, at several values."""

    members: Array
    pivots: Array
    depths: Array
    """How many times each line has been narrowed."""
    points: Array
    """A row of values for each line, in order."""

    def __len__(self) -> int:
        return len(self.members)

    def to_try(self) -> Array:
        """Gives a member for each point of each line."""
        count = self.points.shape[1]
        members = np.repeat(self.members, count, axis=0)
        members[np.arange(len(members)), np.repeat(self.pivots, count)] = self.points.ravel()
        return members


def start_lines(space: MemberSpace, members: Array, pivots: Array, spreads: Array) -> Lines:
    """Starts a line through each member. A spread of 1 reaches about 13 times either way."""
    present = members[np.arange(len(members)), pivots][:, None]
    points = present * np.exp(spreads[:, None] * _LADDER)
    points = rounded(points, np.where(spreads < 0.5, 3, _DIGITS[0])[:, None])
    points[:, len(_LADDER) // 2] = present[:, 0]
    return Lines(
        members, pivots, np.zeros(len(members), int), space.kept_within(pivots[:, None], points)
    )


def flipped_on(lines: Lines, trials: Trials) -> Array:
    """Marks the lines that have a flip among the trials of their points."""
    flips = trials.usable & (trials.old != trials.new)
    return np.asarray(flips.reshape(lines.points.shape).any(axis=1))


def narrowed(space: MemberSpace, lines: Lines, trials: Trials, deepest: int) -> Lines:
    """Keeps the lines on which the verdict turns with no flip yet, each cut down to that turn."""
    shape = lines.points.shape
    verdicts = np.where(trials.usable, trials.old, ERROR).reshape(shape)
    levels = ((trials.old_level + trials.new_level) / 2).reshape(shape)
    left, right = verdicts[:, :-1], verdicts[:, 1:]
    turns = (left != right) & (left != ERROR) & (right != ERROR)
    goes_on = turns.any(axis=1) & ~flipped_on(lines, trials) & (lines.depths < deepest)
    rows = np.flatnonzero(goes_on)
    from_the_middle = np.abs(np.arange(shape[1] - 1) - (shape[1] - 2) / 2)
    at = np.where(turns[rows], from_the_middle, np.inf).argmin(axis=1)
    low, high = lines.points[rows, at], lines.points[rows, at + 1]
    low_level, high_level = levels[rows, at], levels[rows, at + 1]
    with np.errstate(all="ignore"):
        # The mean of the two levels is 0 in the middle of the values that flip.
        guess = low_level / (low_level - high_level)
        guess = np.where((guess > 0) & (guess < 1), guess, 0.5)
        shares = np.sort(np.column_stack([guess, guess * 0.6 + 0.1, guess * 0.6 + 0.3]), axis=1)
        by_ratio = low[:, None] * (high / low)[:, None] ** shares
    by_steps = low[:, None] + (high - low)[:, None] * shares
    depths, pivots = lines.depths[rows] + 1, lines.pivots[rows]
    inner = np.where((low * high > 0)[:, None], by_ratio, by_steps)
    inner = rounded(inner, _DIGITS[depths][:, None])
    inner = np.clip(inner, np.minimum(low, high)[:, None], np.maximum(low, high)[:, None])
    points = space.kept_within(pivots[:, None], np.column_stack([low, inner, high]))
    return Lines(lines.members[rows], pivots, depths, points)


def joined(one: Lines, other: Lines) -> Lines:
    """Puts together two sets of lines with the same number of points."""
    return Lines(
        np.vstack([one.members, other.members]),
        np.concatenate([one.pivots, other.pivots]),
        np.concatenate([one.depths, other.depths]),
        np.vstack([one.points, other.points]),
    )
