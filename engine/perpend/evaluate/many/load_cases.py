"""Load cases on arrays: a member is several rows that stand together, and one of them governs."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from perpend.evaluate.load_cases import load_case_name
from perpend.evaluate.many.frames import Array, Indices, Mask
from perpend.frozen import frozen


@frozen
class LoadCaseRows:
    """Which member, and which of its load cases, each row of a chunk is."""

    member_of: Indices
    """The index of each row's member. It starts at 0 and never falls."""
    names: Array
    """The name of each row's load case."""

    @cached_property
    def starts(self) -> Indices:
        """The first row of each member."""
        return np.flatnonzero(np.diff(self.member_of, prepend=-1))

    def in_any(self, mask: Mask) -> Mask:
        """Tells, for each member, whether the mask holds on any of its rows."""
        return np.logical_or.reduceat(np.broadcast_to(mask, len(self.member_of)), self.starts)

    def with_siblings(self, rows: Indices) -> Indices:
        """Returns all the rows of the members that these rows belong to."""
        wanted = np.zeros(len(self.starts), bool)
        wanted[self.member_of[rows]] = True
        return np.flatnonzero(wanted[self.member_of])

    def worst(self, *keys: Array) -> Indices:
        """Returns each member's first row with the greatest keys. The first key counts most."""
        order = np.lexsort([-np.asarray(key, float) for key in reversed(keys)] + [self.member_of])
        return order[self.starts]


def repeat_for_load_cases(
    arrays: Mapping[str, Array],
    size: int,
    load_cases: LoadCaseRows | None,
    changes: Sequence[tuple[str, Mapping[str, Any]]],
) -> tuple[dict[str, Array], LoadCaseRows]:
    """Repeats each row once for each named set of changes, and makes those changes.

    If the rows are load cases already, `load_cases` says so, and the names are joined.
    """
    count = len(changes)
    columns = {
        name: np.repeat(cells, count) if cells.ndim else cells for name, cells in arrays.items()
    }
    for name in dict.fromkeys(name for _, changed in changes for name in changed):
        column = np.empty((size, count), object)
        column[:] = np.reshape(arrays.get(name, np.array(None)), (-1, 1))
        for position, (_, changed) in enumerate(changes):
            if name in changed:
                column[:, position] = changed[name]
        columns[name] = column.ravel()
    if load_cases is None:
        names = np.tile(np.array([name for name, _ in changes], object), size)
    else:
        names = np.array(
            [load_case_name(own, name) for own in load_cases.names for name, _ in changes], object
        )
    return columns, LoadCaseRows(
        np.repeat(load_cases.member_of if load_cases else np.arange(size), count), names
    )
