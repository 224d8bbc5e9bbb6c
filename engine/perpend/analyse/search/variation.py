"""Makes new members from old ones: by varying them, mixing in examples, and mending errors."""

import numpy as np
from numpy.random import Generator

from perpend.analyse.search.space import MemberSpace, rounded
from perpend.evaluate.many.frames import Array

_SPREADS = np.array([0.06, 0.15, 0.3, 0.6, 1.3])
"""How far a number is scaled, as the standard deviation of its logarithm."""


def pick_columns(random: Generator, weights: Array) -> Array:
    """Picks one column for each row of weights, in proportion to them."""
    totals = np.cumsum(weights, axis=1)
    marks = random.random(len(totals)) * totals[:, -1]
    columns: Array = np.minimum((totals <= marks[:, None]).sum(axis=1), weights.shape[1] - 1)
    return columns


def _drawn(space: MemberSpace, random: Generator, columns: Array) -> Array:
    return space.usual_values(columns, random.random(len(columns)))


def _scaled(space: MemberSpace, random: Generator, columns: Array, values: Array) -> Array:
    spreads = random.choice(_SPREADS, len(values))
    digits = np.where(random.random(len(values)) < 0.1, 3, 2)
    values = rounded(values * np.exp(spreads * random.standard_normal(len(values))), digits)
    return space.kept_within(columns, values)


def _change_one_input(
    space: MemberSpace, random: Generator, members: Array, interest: Array
) -> Array:
    """Drops, redraws or scales one input of each member, or gives one that it lacked."""
    rows = np.arange(len(members))
    columns = pick_columns(random, interest * np.where(np.isnan(members), 0.3, 1.0))
    present, luck = members[rows, columns], random.random(len(rows))
    is_number, is_given = space.is_number[columns], ~np.isnan(present)
    is_kept = is_number & is_given & (present != 0) & (luck < 0.55)
    values = np.where(is_kept, present, _drawn(space, random, columns))
    to_scale = is_kept | (is_number & (random.random(len(rows)) < 0.25))
    values[to_scale] = _scaled(space, random, columns[to_scale], values[to_scale])
    values[is_given & (luck > 0.85)] = np.nan
    members[rows, columns] = values
    return members


def _mixed(members: Array, donors: Array, taken: Array) -> Array:
    return np.where(taken & ~np.isnan(donors), donors, members)


def varied(
    space: MemberSpace, random: Generator, parents: Array, interest: Array, mates: Array
) -> Array:
    """Makes a child of each parent. `interest` weights the inputs to change, a row a parent."""
    members, count = parents.copy(), len(parents)
    luck = random.random(count)
    # An example that is only part of a member brings inputs that belong together, such as piers.
    rows = np.flatnonzero(luck < 0.2)
    donors = space.examples[random.integers(len(space.examples), size=len(rows))]
    only_adds = random.random((len(rows), 1)) < 0.5
    members[rows] = _mixed(members[rows], donors, np.isnan(members[rows]) | ~only_adds)
    rows = np.flatnonzero(luck > 0.88)
    donors = mates[random.integers(len(mates), size=len(rows))]
    members[rows] = _mixed(members[rows], donors, random.random(donors.shape) < 0.4)
    changes = random.geometric(0.45, count) - ((luck < 0.2) | (luck > 0.88))
    for step in range(min(changes.max(initial=0), 6)):
        rows = np.flatnonzero(changes > step)
        members[rows] = _change_one_input(space, random, members[rows], interest[rows])
    return members


def mended(space: MemberSpace, random: Generator, members: Array, at_fault: Array) -> Array:
    """Alters the inputs at fault in each member. A missing one is given; another is changed."""
    members, blamed = members[at_fault.any(axis=1)], at_fault[at_fault.any(axis=1)]
    is_missing = blamed & np.isnan(members)
    # An evaluation stops at the first missing input, so those that go with it are given too.
    rows = np.flatnonzero(is_missing.any(axis=1))
    chances = space.companions[pick_columns(random, is_missing[rows])]
    is_missing[rows] |= np.isnan(members[rows]) & (random.random(chances.shape) < chances)
    rows, columns = np.nonzero(is_missing)
    members[rows, columns] = _drawn(space, random, columns)
    rows = np.flatnonzero(~is_missing.any(axis=1))
    columns = pick_columns(random, blamed[rows])
    is_dropped = random.random(len(rows)) < 0.5
    members[rows, columns] = np.where(is_dropped, np.nan, _drawn(space, random, columns))
    return members
