"""What a search aims at: each changed rule, and each stretch of changed cells in a table."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import TypeAlias

from perpend.analyse.differences import differences, downstream
from perpend.derivation.readings import key_label
from perpend.evaluate.one.tables import look_up
from perpend.frozen import frozen
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Value
from perpend.packs.model import Axis, RuleBook, Table

Cell: TypeAlias = tuple[int, ...]
"""The index of a key on each axis of a table."""

_MOST_STRETCHES = 12
_MOST_WORDS_LISTED = 4


@frozen
class TableChange:
    """Two versions of a table, compared at every key that either of them has."""

    old: Table
    new: Table
    axes: tuple[Axis, ...]
    values: Mapping[Cell, tuple[float | None, float | None]]
    """The old and new value at every cell. None is a blank, or lies outside that version."""
    changed: tuple[Cell, ...]

    def label(self, cells: Sequence[Cell]) -> str:
        """Words the keys that some cells span, as `case C, μ 0.4 to 0.6`."""
        along = zip(self.axes, zip(*cells, strict=True), strict=True)
        return ", ".join(_span_label(axis, sorted(set(indices))) for axis, indices in along)


@frozen
class Target:
    """One changed rule, or one stretch of a changed table."""

    name: str
    label: str
    feeds_a_check: bool
    """If no check rests on it, it can flip no verdict."""
    table: TableChange | None = None
    cells: tuple[Cell, ...] = ()


def _span_label(axis: Axis, indices: Sequence[int]) -> str:
    labels = [key_label(axis, index) for index in indices]
    if len(labels) == 1 or (axis.words and len(labels) <= _MOST_WORDS_LISTED):
        keys = " or ".join(labels)
    else:
        keys = f"{labels[0]} to {labels[-1]}"
    sign = " = " if axis.numbers and len(labels) == 1 else " "
    return f"{axis.title}{sign}{keys}" if axis.title else keys


def _joined(old: Axis, new: Axis) -> Axis:
    """Makes an axis with the keys of both, which is held at an edge if either is."""
    return replace(
        new,
        numbers=tuple(sorted({*old.numbers, *new.numbers})),
        words=tuple(dict.fromkeys([*new.words, *old.words])),
        below="hold" if "hold" in (old.below, new.below) else "refuse",
        above="hold" if "hold" in (old.above, new.above) else "refuse",
    )


def _value_at(table: Table, keys: Sequence[Value]) -> float | None:
    for axis, key in zip(table.axes, keys, strict=True):
        if axis.words and key not in axis.words:
            return None
    return look_up(table, keys)


def direction_of(old: float | None, new: float | None) -> int:
    """Gives 1 for a cell that rose or was filled, −1 for one that fell or was emptied, or 0."""
    if old is None or new is None:
        return (old is None) - (new is None)
    if COMPARISONS["="](old, new):
        return 0
    return 1 if new > old else -1


def table_change(old: Table, new: Table) -> TableChange | None:
    """Compares two tables cell by cell. None means that their shapes or units do not match."""

    def shape(table: Table) -> object:
        axes = [(axis.unit, bool(axis.words)) for axis in table.axes]
        return axes, table.unit, dict(table.column_units)

    if shape(old) != shape(new):
        return None
    axes = tuple(map(_joined, old.axes, new.axes))
    values = {}
    for cell in product(*(range(len(axis)) for axis in axes)):
        keys = [(axis.words or axis.numbers)[at] for axis, at in zip(axes, cell, strict=True)]
        values[cell] = _value_at(old, keys), _value_at(new, keys)
    changed = tuple(cell for cell, pair in values.items() if direction_of(*pair))
    return TableChange(old, new, axes, values, changed)


def _neighbouring(table: TableChange) -> list[list[Cell]]:
    """Groups the cells that moved the same way and lie side by side along a numeric axis."""
    left = {cell: direction_of(*table.values[cell]) for cell in table.changed}
    numeric = [at for at, axis in enumerate(table.axes) if axis.numbers]
    stretches = []
    while left:
        stretch = [next(iter(left))]
        direction = left.pop(stretch[0])
        for cell in stretch:  # it grows as neighbours are found
            for at, step in product(numeric, (-1, 1)):
                beside = (*cell[:at], cell[at] + step, *cell[at + 1 :])
                if left.get(beside) == direction:
                    del left[beside]
                    stretch.append(beside)
        stretches.append(sorted(stretch))
    return stretches


def _grouped(cells: Iterable[Cell], key: Callable[[Cell], object]) -> list[list[Cell]]:
    groups: dict[object, list[Cell]] = {}
    for cell in cells:
        groups.setdefault(key(cell), []).append(cell)
    return list(groups.values())


def _stretches(table: TableChange) -> list[list[Cell]]:
    """Splits the changed cells into stretches, more coarsely if there would be too many to read."""
    if len(stretches := _neighbouring(table)) <= _MOST_STRETCHES:
        return stretches
    if len(stretches := _grouped(table.changed, lambda cell: cell[0])) <= _MOST_STRETCHES:
        return stretches
    return _grouped(table.changed, lambda cell: direction_of(*table.values[cell]))


def _table_targets(whole: Target, table: TableChange) -> Iterator[Target]:
    labels: set[str] = set()
    for cells in _stretches(table):
        label = f"{whole.name} at {table.label(cells)}"
        if label in labels:  # cells that rose and cells that fell may span the same keys
            label += ", the other cells"
        labels.add(label)
        yield replace(whole, label=label, table=table, cells=tuple(cells))
    is_read_differently = any(
        (old.between, old.below, old.above) != (new.between, new.below, new.above)
        for old, new in zip(table.old.axes, table.new.axes, strict=True)
    )
    if is_read_differently or not table.changed:
        yield whole


def targets_of(old: RuleBook, new: RuleBook) -> list[Target]:
    """Lists what differs in meaning between two rule books, as things to aim at."""
    targets: list[Target] = []
    for difference in differences(old, new):
        name = difference.name
        if difference.how == "restated":
            continue
        ends = (book.rules[end] for book in (old, new) for end in downstream(book, name))
        whole = Target(
            name, name, difference.kind == "pack" or any(e.kind == "check" for e in ends)
        )
        in_both = name in old.tables and name in new.tables
        if in_both and (table := table_change(old.tables[name], new.tables[name])):
            targets += _table_targets(whole, table)
        else:
            targets.append(whole)
    return targets
