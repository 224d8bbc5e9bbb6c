"""Load cases on arrays: a member is several rows that stand together, and one of them governs."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from perpend.evaluate.load_cases import case_name
from perpend.evaluate.many.frames import Array, Indices
from perpend.frozen import frozen


@frozen
class LoadCaseRows:
    member_of: Indices
    """For each row. It starts at 0 and never falls."""
    names: Array

    @cached_property
    def starts(self) -> Indices:
        return np.flatnonzero(np.diff(self.member_of, prepend=-1))

    def in_any(self, mask: Array) -> Array:
        """For each member, whether any of its rows is in the mask."""
        return np.logical_or.reduceat(np.broadcast_to(mask, len(self.member_of)), self.starts)

    def with_siblings(self, rows: Indices | None) -> Indices:
        wanted = np.zeros(len(self.starts), bool)
        wanted[self.member_of[slice(None) if rows is None else rows]] = True
        return np.flatnonzero(wanted[self.member_of])

    def worst(self, *keys: Array) -> Indices:
        """Each member's first row with the greatest keys, of which the first counts most."""
        order = np.lexsort([-np.asarray(key, float) for key in reversed(keys)] + [self.member_of])
        return order[self.starts]


def repeat_for_load_cases(
    arrays: Mapping[str, Array],
    size: int,
    cases: LoadCaseRows | None,
    changes: Sequence[tuple[str, Mapping[str, Any]]],
) -> tuple[dict[str, Array], LoadCaseRows]:
    """Each row once for each of the named sets of changes."""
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
    if cases is None:
        names = np.tile(np.array([name for name, _ in changes], object), size)
    else:
        names = np.array(
            [case_name(own, name) for own in cases.names for name, _ in changes], object
        )
    return columns, LoadCaseRows(
        np.repeat(cases.member_of if cases else np.arange(size), count), names
    )
