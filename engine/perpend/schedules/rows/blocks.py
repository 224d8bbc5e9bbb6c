"""Some of a schedule's rows, ready for the evaluator."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from perpend.evaluate.many.frames import Array
from perpend.evaluate.many.load_cases import LoadCaseRows


@dataclass
class Block:
    numbers: list[int]
    ids: list[str]
    bad_rows: dict[int, str]
    """The positions of rows that cannot be read at all, and why."""
    columns: dict[str, Array] = field(default_factory=dict)
    """The inputs, for the evaluator."""
    texts: list[list[str]] = field(default_factory=list)
    """A list for each of the schedule's `kept` headings, to be written out again."""
    load_cases: LoadCaseRows | None = None
    not_read: dict[str, list[str]] = field(default_factory=dict)
    """By heading, each row's cell if it holds a number that no input takes, and otherwise ""."""
    stale: list[str] = field(default_factory=list)
    """For each row, its cells whose formulas may be out of date. Empty if no row has any."""
    shared: dict[str, Array] = field(default_factory=dict)
    """For each input that is given for every row, the rows that have none of their own."""

    def of_rows(self, positions: Sequence[int]) -> "Block":
        return Block(
            [self.numbers[at] for at in positions],
            [self.ids[at] for at in positions],
            {new: self.bad_rows[at] for new, at in enumerate(positions) if at in self.bad_rows},
            {name: cells[positions] for name, cells in self.columns.items()},
            [[texts[at] for at in positions] for texts in self.texts],
            None,
            {heading: [texts[at] for at in positions] for heading, texts in self.not_read.items()},
            [self.stale[at] for at in positions] if self.stale else [],
            {name: mask[positions] for name, mask in self.shared.items()},
        )

    def shared_by_whole_members(self) -> dict[str, Array]:
        """Marks the rows of the members that take a shared value in all their load cases."""
        if not (cases := self.load_cases):
            return self.shared
        return {name: ~cases.in_any(~mask)[cases.member_of] for name, mask in self.shared.items()}

    def not_read_in(self, rows: range) -> dict[str, str]:
        """What one member's rows hold that was not read."""
        found = {
            heading: ", ".join(dict.fromkeys(filter(None, texts[rows.start : rows.stop])))
            for heading, texts in self.not_read.items()
        }
        return {heading: text for heading, text in found.items() if text}

    def members(self) -> list[range]:
        """The positions of each one's rows."""
        starts = self.load_cases.starts.tolist() if self.load_cases else list(range(len(self.ids)))
        return list(map(range, starts, [*starts[1:], len(self.ids)]))
