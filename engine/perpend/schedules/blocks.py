"""Some of a schedule's rows, ready for the evaluator."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from perpend.evaluate.many.cases import Cases
from perpend.evaluate.many.frames import Array


@dataclass
class Block:
    numbers: list[int]
    ids: list[str]
    spoilt: dict[int, str]
    """The positions of rows that cannot be read at all, and why."""
    columns: dict[str, Array] = field(default_factory=dict)
    """The inputs, for the evaluator."""
    texts: list[list[str]] = field(default_factory=list)
    """A list for each of the schedule's `kept` headings, to be written out again."""
    cases: Cases | None = None

    def of_rows(self, positions: Sequence[int]) -> "Block":
        return Block(
            [self.numbers[at] for at in positions],
            [self.ids[at] for at in positions],
            {new: self.spoilt[at] for new, at in enumerate(positions) if at in self.spoilt},
            {name: cells[positions] for name, cells in self.columns.items()},
            [[texts[at] for at in positions] for texts in self.texts],
        )

    def members(self) -> list[range]:
        """The positions of each one's rows."""
        starts = self.cases.starts.tolist() if self.cases else list(range(len(self.ids)))
        return list(map(range, starts, [*starts[1:], len(self.ids)]))
