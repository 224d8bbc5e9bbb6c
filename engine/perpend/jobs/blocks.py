"""The results of some members, held a column at a time."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field
from functools import cached_property
from operator import attrgetter, methodcaller
from typing import Any, Literal, TypeVar

from perpend.frozen import frozen
from perpend.jobs.members import JobMember
from perpend.packs.model import RuleBook

_Item = TypeVar("_Item")
ColumnKind = Literal["about", "result", "remark", "input", "other"]


PLACE_IN_A_ROW: dict[ColumnKind, int] = {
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
        import numpy as np  # it is slow to import, and `check` makes no block

        cells = self.cells.get(column, [None] * len(self.ids))
        if not isinstance(cells, np.ndarray):
            return list(cells)
        if cells.dtype != float:
            return list(cells.tolist())
        found, known = np.empty(len(cells), object), np.flatnonzero(cells == cells)
        found[known] = cells[known]
        return list(found.tolist())

    def value(self, name: str, at: int) -> Any:
        """Gives one thing that was worked out for one member, or None."""
        return self.values[name][at] if name in self.values else None

    @cached_property
    def values(self) -> dict[str, list[Any]]:
        """What was worked out, by name. Each is in the unit of its own member's rules."""
        found: dict[str, list[Any]] = {}
        for column in (c for c in self.cells if c.kind not in ("input", "other")):
            own = self.listed(column)
            if (namesake := found.get(column.name)) is not None:
                own = [b if a is None else a for a, b in zip(own, namesake, strict=True)]
            found[column.name] = own
        return found


def gathered(places: Sequence[tuple[ResultBlock, int]]) -> ResultBlock:
    """Makes one block of members that stand in others, each given by its block and its position."""
    blocks = {id(block): block for block, _ in places}

    def picked(part: Callable[[ResultBlock], Sequence[_Item]]) -> list[_Item]:
        of_each = {key: part(block) for key, block in blocks.items()}
        return [of_each[id(block)][at] for block, at in places]

    columns = dict.fromkeys(column for block in blocks.values() for column in block.cells)
    return ResultBlock(
        picked(attrgetter("ids")),
        picked(attrgetter("rows")),
        picked(attrgetter("books")),
        {column: picked(methodcaller("listed", column)) for column in columns},
        picked(lambda block: block.not_read or [{}] * len(block.ids)),
        lambda at: places[at][0].member_at(places[at][1]),
        set().union(*(block.strips for block in blocks.values())),
    )
