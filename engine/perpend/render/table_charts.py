"""Draws a changed table, with the members that a search found marked on it.

A table along one numeric key is drawn as old and new curves. Any other is a heat map for each
layer that changed.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from markupsafe import Markup

from perpend.analyse.search.findings import Finding
from perpend.analyse.search.targets import Cell, TableChange, direction_of
from perpend.derivation.figures import Mark, Point
from perpend.derivation.readings import cell_label, key_label, value_label
from perpend.evaluate.one.tables import locate, look_up
from perpend.frozen import frozen
from perpend.language.numbers import show
from perpend.language.tree import Value
from perpend.packs.model import Axis, Table
from perpend.render.formats.svg import axis_title, chart

_CHART_SIZE = (560, 280)
_MOST_KEYS_IN_FULL = 16
_SHADES = 4
_LONGEST_TYPED = 8


@frozen
class HeatCell:
    """One cell of a heat map."""

    old: str
    new: str
    direction: int
    shade: int
    """From 1 for the least change in the table up to 4 for the greatest; 0 for none."""
    members: tuple[Finding, ...]


@frozen
class HeatMap:
    """One layer of a table."""

    caption: str
    corner: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, tuple[HeatCell, ...]], ...]


@frozen
class TableChart:
    """A changed table as a page shows it. It has either curves or heat maps."""

    name: str
    title: str
    curves: Markup | None
    heat_maps: tuple[HeatMap, ...]
    keys_differ: bool = False
    is_cut: bool = False
    """Some rows, columns or layers are left out, since nothing in them changed."""


def _weights(axis: Axis, key: Value) -> dict[int, float]:
    """Gives the share that each key of an axis has in a look-up."""
    if not (at := locate(axis, key)):
        return {}
    return {at.low: 1.0} if at.low == at.high else {at.low: 1 - at.fraction, at.high: at.fraction}


def _place_of(table: TableChange, finding: Finding) -> tuple[Cell, Sequence[Value]] | None:
    """Finds the changed cell that counts most for a member, and the keys at which it was read."""
    offers = []
    for keys in finding.look_ups.get(table.new.name, ()):
        if len(keys) != len(table.axes) or any(
            isinstance(key, str) and key not in axis.words
            for axis, key in zip(table.axes, keys, strict=True)
        ):  # another calculation has another table of this name
            continue
        for parts in product(*(own.items() for own in map(_weights, table.axes, keys))):
            cell, weights = zip(*parts, strict=True)
            if direction_of(*table.values[cell]):
                offers.append((math.prod(weights), cell, keys))
    return max(offers, key=lambda offer: offer[0])[1:] if offers else None


def _curve(table: Table, keys: Sequence[float]) -> tuple[Point | None, ...]:
    """Reads the table at each key and just to either side, which shows its steps and its gaps."""
    points: list[float] = []
    for low, high in pairwise(keys):
        points += [low, low + (high - low) * 1e-4, high - (high - low) * 1e-4]
    readings = ((key, look_up(table, [key])) for key in [*points, keys[-1]])
    return tuple(None if value is None else (key, value) for key, value in readings)


def _curves(table: TableChange, places: Sequence[tuple[Finding, Sequence[Value]]]) -> Markup:
    (axis,) = table.axes
    keys = sorted({*axis.numbers, *(float(at[0]) for _, at in places)})
    marks = [
        Mark("curve", label, "plain", {}, _curve(version, keys))
        for label, version in (("Old", table.old), ("New", table.new))
    ]
    for finding, at in sorted(places, key=lambda place: float(place[1][0])):
        values = (look_up(version, at) for version in (table.new, table.old))
        sizes = {"x": float(at[0]), "y": next((v for v in values if v is not None), 0.0)}
        label = f"Member {finding.number}, at {axis.title or 'key'} = {show(float(at[0]))}"
        marks.append(Mark("point", label, "plain", sizes))
    titles = axis_title(axis.title, axis.unit), axis_title(value_label(table.new), table.new.unit)
    return chart(f"{table.new.title}: old and new", marks, titles, size=_CHART_SIZE)


def _cell_text(value: float | None) -> str:
    """Writes a typed value in full, and a long interpolated one to four figures."""
    text = cell_label(value)
    return show(value) if value and len(text) > _LONGEST_TYPED else text


def _size_of_change(old: float | None, new: float | None) -> float:
    return abs(new / old - 1) if old and new is not None else math.inf


def _keys_shown(axis: Axis, changed: set[int]) -> list[int]:
    """Gives every key of a short axis; of a long one, the changed keys and their neighbours."""
    if len(axis) <= _MOST_KEYS_IN_FULL:
        return list(axis.as_written)
    return [index for index in axis.as_written if changed & {index - 1, index, index + 1}]


def _heat_maps(table: TableChange, members: dict[Cell, list[Finding]]) -> Iterator[HeatMap]:
    sizes = {cell: _size_of_change(*table.values[cell]) for cell in table.changed}
    greatest = max(filter(math.isfinite, sizes.values()), default=1.0)

    def heat_cell(cell: Cell) -> HeatCell:
        old, new = table.values[cell]
        shade = math.ceil(_SHADES * min(sizes.get(cell, 0) / greatest, 1))
        marked = tuple(members.get(cell, ()))
        return HeatCell(_cell_text(old), _cell_text(new), direction_of(old, new), shade, marked)

    depth = max(len(table.axes) - 2, 0)
    down, *across = table.axes[depth:]
    for layer in dict.fromkeys(cell[:depth] for cell in table.changed):
        own = [cell[depth:] for cell in table.changed if cell[:depth] == layer]
        columns: list[Cell] = [()]
        headings = [value_label(table.new)]
        if across:
            indices = _keys_shown(across[0], {cell[1] for cell in own})
            columns = [(index,) for index in indices]
            headings = [key_label(across[0], index) for index in indices]
        rows = tuple(
            (key_label(down, row), tuple(heat_cell((*layer, row, *column)) for column in columns))
            for row in _keys_shown(down, {cell[0] for cell in own})
        )
        caption = f"{table.axes[0].title} {key_label(table.axes[0], layer[0])}" if layer else ""
        corner = " \\ ".join(axis.title for axis in (down, *across) if axis.title)
        yield HeatMap(caption.strip(), corner, tuple(headings), rows)


def table_chart(table: TableChange, found: Sequence[Finding]) -> TableChart:
    """Draws one changed table, and marks each found member at the changed cell that it reads."""
    places = [(finding, *place) for finding in found if (place := _place_of(table, finding))]
    name, title = table.new.name, table.new.title
    if len(table.axes) == 1 and table.axes[0].numbers:
        curves = _curves(table, [(finding, keys) for finding, _, keys in places])
        return TableChart(name, title, curves, ())
    members: dict[Cell, list[Finding]] = {}
    for finding, cell, _ in places:
        members.setdefault(cell, []).append(finding)
    maps = tuple(_heat_maps(table, members))
    shown = sum(len(cells) for each in maps for _, cells in each.rows)
    keys_differ = any(
        a.numbers != b.numbers for a, b in zip(table.old.axes, table.new.axes, strict=True)
    )
    return TableChart(name, title, None, maps, keys_differ, is_cut=shown < len(table.values))
