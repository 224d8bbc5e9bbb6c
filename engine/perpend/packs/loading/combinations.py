"""A calculation's `for_each`: tables of combinations, whose columns become names."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product

from perpend.faults import did_you_mean
from perpend.files.documents import Fields, Items, Node, Scalar, field_in, pairs_in
from perpend.packs.loading.draft import PackDraft
from perpend.packs.loading.reader import Reader
from perpend.packs.loading.tables import read_table
from perpend.packs.model import Entry, ForEach, Kind, Table

_USUAL_NAME = "combination"
_Rows = dict[Scalar, dict[str, str]]
"""For the name of each combination, the row that it takes from each of its tables."""


def add_combinations(draft: PackDraft, node: Node | None) -> ForEach | None:
    """Defines an input for the row, and a rule that looks up each column.

    The rows of several tables follow one another. An inner list of tables gives each row of one
    with each row of the next. A column does not apply under a row whose tables lack it.
    """
    reader = draft.reader
    fields = {"from": node} if isinstance(node, Scalar | Items) else reader.fields(node, "for_each")
    groups = [reader.scalars(item) for item in reader.items(fields.get("from"))]
    read = {name.text: _table_of_combinations(draft, name) for group in groups for name in group}
    tables = [table for table in read.values() if table]
    if not tables or len(tables) < len(read):
        return None
    row = reader.name(fields.get("name")) or _USUAL_NAME
    rows: _Rows = {}
    for group in filter(None, groups):
        crossed = [table for name in group if (table := read[name.text])]
        _add_rows(reader, crossed, rows)
    last, keys = tables[-1], list(rows)
    words = _items(keys[0], keys)
    _define(draft, "input", row, last, {"title": last.title, "one_of": words})
    columns = tuple(dict.fromkeys(column for table in tables for column in table.axes[1].words))
    for column in columns:
        having = [table for table in tables if column in table.axes[1].words]
        first = having[0]
        heading = {
            "symbol": first.column_symbols.get(column, column),
            "unit": first.unit_in(column),
        }
        if len(tables) == 1:
            body: Mapping[str, str | Node] = {"formula": f'{first.name}({row}, "{column}")'}
        else:
            body = _look_up_by_row(row, column, having, rows)
        _define(draft, "rule", column, first, {**heading, **body})
    return ForEach(row, tuple(table.name for table in tables), tuple(k.text for k in keys), columns)


def _add_rows(reader: Reader, crossed: Sequence[Table], rows: _Rows) -> None:
    """Adds a combination for each way of taking one row from each table."""
    columns = [column for table in crossed for column in table.axes[1].words]
    if shared := next((column for column in columns if columns.count(column) > 1), None):
        cause = f"tables that are crossed both have the column {shared}"
        reader.fault(crossed[-1].entry.key, cause, "Rename one.")
    keys_of_each = ([key for key, _ in pairs_in(field_in(t.entry.body, "rows"))] for t in crossed)
    for keys in product(*keys_of_each):
        name = replace(keys[0], text=", ".join(key.text for key in keys))
        if any(name.text == earlier.text for earlier in rows):
            reader.fault(name, f"two combinations are named “{name.text}”", "Rename one.")
        rows[name] = {table.name: key.text for table, key in zip(crossed, keys, strict=True)}


def _table_of_combinations(draft: PackDraft, name: Scalar) -> Table | None:
    """Reads the table of this name, or returns None if it cannot be a table of combinations."""
    tables = [known for known, entry in draft.entries.items() if entry.kind == "table"]
    if name.text not in tables:
        draft.reader.fault(name, f"`{name.text}` is not a table", did_you_mean(name.text, tables))
        return None
    # The table is read again with the others, and any faults in it are reported then.
    trial = Reader()
    table = read_table(trial, draft.entries[name.text])
    if trial.faults:
        return None
    if len(table.axes) != 2 or not all(axis.words for axis in table.axes):
        cause = f"{table.name} needs named rows and named columns, to be a table of combinations"
        draft.reader.fault(name, cause, "Give each row a name, and each factor a column.")
        return None
    return table


def _look_up_by_row(
    row: str, column: str, tables: Sequence[Table], rows: _Rows
) -> dict[str, str | Node]:
    """Writes the body of a rule that reads a column from whichever of the tables has the row."""
    place = tables[0].entry.key
    look_ups = {
        f'{row} is "{name.text}"': f'{table.name}("{taken[table.name]}", "{column}")'
        for name, taken in rows.items()
        for table in tables
        if table.name in taken
    }
    always_applies = len(look_ups) == len(rows)
    cases = [_fields(place, {"when": when, "then": then}) for when, then in look_ups.items()]
    body: dict[str, str | Node] = {"cases": _items(place, cases)}
    return body if always_applies else body | {"applies_when": " or ".join(look_ups)}


def _define(
    draft: PackDraft, kind: Kind, name: str, table: Table, body: Mapping[str, str | Node]
) -> None:
    """Adds a definition, as if it were written where the table is."""
    if name in draft.entries:
        cause = f"{name} is a name of the combinations, and is defined here too"
        draft.reader.fault(draft.entries[name].key, cause, "Rename one.")
    key = replace(table.entry.key, text=name)
    draft.entries[draft.reader.name(key)] = Entry(kind, key, _fields(key, body), table.clause)


def _fields(place: Scalar, body: Mapping[str, str | Node]) -> Fields:
    pairs = tuple(
        (replace(place, text=name), replace(place, text=value) if isinstance(value, str) else value)
        for name, value in body.items()
    )
    return Fields(place.file, place.line, place.column, place.line, pairs)


def _items(place: Scalar, items: Sequence[Node]) -> Items:
    return Items(place.file, place.line, place.column, place.line, tuple(items))
