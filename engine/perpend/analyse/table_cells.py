"""Lists a table's cells, each with its keys and the line that it is written on."""

from collections.abc import Iterator
from itertools import product

from perpend.faults import Place
from perpend.files.documents import Node, field_in, pairs_in
from perpend.frozen import frozen
from perpend.language.numbers import show_exactly
from perpend.packs.model import Table


@frozen
class TableCell:
    table: Table
    at: tuple[int, ...]
    """Its index along each axis."""
    value: float

    @property
    def look_up(self) -> str:
        """The cell as a formula would ask for it, such as `beta_table(20, 0.05)`."""
        keys = (
            axis.words[index] if axis.words else show_exactly(axis.numbers[index])
            for axis, index in zip(self.table.axes, self.at, strict=True)
        )
        return f"{self.table.name}({', '.join(keys)})"

    @property
    def place(self) -> Place:
        body, is_layered = self.table.entry.body, len(self.at) == 3
        node: Node | None = field_in(body, "layers" if is_layered else "rows")
        for axis, index in zip(self.table.axes[: 2 if is_layered else 1], self.at, strict=False):
            key, node = pairs_in(node)[axis.as_written[index]]
        return key.place()


def cells_of(table: Table) -> Iterator[TableCell]:
    """Leaves out the blank ones."""
    for at in product(*(range(len(axis)) for axis in table.axes)):
        if (value := table.cell(at)) is not None:
            yield TableCell(table, at, value)
