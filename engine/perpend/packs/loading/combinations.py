"""A calculation's `for_each`: a table of combinations, whose columns become names."""

from dataclasses import replace

from perpend.faults import did_you_mean
from perpend.files.documents import Fields, Items, Node, Scalar, field_in, pairs_in
from perpend.packs.loading.draft import PackDraft
from perpend.packs.loading.reader import Reader
from perpend.packs.loading.tables import read_table
from perpend.packs.model import Entry, ForEach, Kind

_USUAL_NAME = "combination"


def add_combinations(draft: PackDraft, node: Node | None) -> ForEach | None:
    """Defines an input for the table's row, and a rule that looks up each of its columns."""
    reader = draft.reader
    fields = {"from": node} if isinstance(node, Scalar) else reader.fields(node, "for_each")
    if not (named := reader.scalar(fields.get("from"))):
        return None
    tables = [name for name, entry in draft.entries.items() if entry.kind == "table"]
    if named.text not in tables:
        reader.fault(named, f"`{named.text}` is not a table", did_you_mean(named.text, tables))
        return None
    # The table is read again with the others, and any faults in it are reported then.
    entry, trial = draft.entries[named.text], Reader()
    table, row = read_table(trial, entry), reader.name(fields.get("name")) or _USUAL_NAME
    if trial.faults:
        return None
    if len(table.axes) != 2 or not all(axis.words for axis in table.axes):
        cause = f"{table.name} needs named rows and named columns, to be a table of combinations"
        reader.fault(named, cause, "Give each row a name, and each factor a column.")
        return None

    def define(kind: Kind, key: Scalar, **body: str | Node) -> None:
        if key.text in draft.entries:
            cause = f"{key.text} is a name of the combinations, and is defined here too"
            reader.fault(draft.entries[key.text].key, cause, "Rename one.")
        pairs = tuple(
            (replace(key, text=name), replace(key, text=value) if isinstance(value, str) else value)
            for name, value in body.items()
        )
        fields = Fields(key.file, key.line, key.column, key.line, pairs)
        draft.entries[reader.name(key)] = Entry(kind, key, fields, table.clause)

    rows = field_in(entry.body, "rows")
    assert rows
    words = Items(rows.file, rows.line, rows.column, rows.line, tuple(k for k, _ in pairs_in(rows)))
    define("input", replace(entry.key, text=row), title=table.title, one_of=words)
    for column in table.axes[1].words:
        define(
            "rule",
            replace(entry.key, text=column),
            symbol=table.column_symbols.get(column, column),
            unit=table.unit_in(column),
            formula=f'{table.name}({row}, "{column}")',
        )
    return ForEach(row, table.name, table.axes[0].words, table.axes[1].words)
