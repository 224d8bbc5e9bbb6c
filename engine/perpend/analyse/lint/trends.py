"""Finds a table cell that breaks a trend which its neighbours keep, as a mistyped one does."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from perpend.analyse.lint.findings import Finding
from perpend.analyse.table_cells import TableCell, cells_of
from perpend.faults import Fault
from perpend.language.numbers import show_exactly
from perpend.packs.model import Table

_SHORTEST_TREND = 4
_LEAP = 5
"""A cell at the end of a line is suspect if it is this many times out, in value and in slope."""


def out_of_line(table: Table) -> Iterator[Finding]:
    suspects = {}
    for along, axis in enumerate(table.axes):
        if axis.words:
            continue  # words come in no order
        lines: dict[tuple[int, ...], list[TableCell]] = defaultdict(list)
        for cell in cells_of(table):
            lines[cell.at[:along] + cell.at[along + 1 :]].append(cell)
        uneven = sum(not _keeps_one_way([c.value for c in line]) for line in lines.values())
        if uneven > max(1, len(lines) // 2):
            continue  # the turn is in the nature of the table
        for line in lines.values():
            keys = [axis.numbers[cell.at[along]] for cell in line]
            if (index := _odd_one_out(keys, [cell.value for cell in line])) is not None:
                suspects[line[index].at] = line[index], line[max(0, index - 2) : index + 3]
    for cell, near in suspects.values():
        values = ", ".join(show_exactly(each.value) for each in near)
        cause = f"{cell.look_up} is {show_exactly(cell.value)}, which is out of line in {values}"
        fault = Fault(cause, "Compare it with the source.", cell.place)
        yield Finding("warning", "out-of-line", fault)


def _keeps_one_way(values: Sequence[float]) -> bool:
    return list(values) in (sorted(values), sorted(values, reverse=True))


def _odd_one_out(keys: list[float], values: list[float]) -> int | None:
    if len(values) < _SHORTEST_TREND:
        return None
    if _keeps_one_way(values):
        return _end_that_leaps(keys, values)
    without = {i: values[:i] + values[i + 1 :] for i in range(len(values))}
    mending = [i for i, rest in without.items() if _keeps_one_way(rest)]
    # Where either of two would mend it, the one that leaves the smoother line is at fault.
    return min(
        mending, key=lambda i: max(_slopes(keys[:i] + keys[i + 1 :], without[i])), default=None
    )


def _slopes(keys: list[float], values: list[float]) -> list[float]:
    points = zip(keys, values, strict=True)
    return [abs((y2 - y1) / (x2 - x1)) for (x1, y1), (x2, y2) in pairwise(points)]


def _end_that_leaps(keys: list[float], values: list[float]) -> int | None:
    slopes, last = _slopes(keys, values), len(values) - 1
    for end, neighbour, own, others in (
        (0, 1, slopes[0], slopes[1:]),
        (last, last - 1, slopes[-1], slopes[:-1]),
    ):
        less, more = sorted((abs(values[end]), abs(values[neighbour])))
        if less and more > _LEAP * less and own > _LEAP * max(others):
            return end
    return None
