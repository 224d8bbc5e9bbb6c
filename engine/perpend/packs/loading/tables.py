"""Reads the tables of a clause file, which have one, two or three keys."""

import re
from dataclasses import replace
from types import MappingProxyType

from perpend.files.documents import Fields, Items, Node, Scalar
from perpend.language import units
from perpend.language.numbers import COMPARISONS, TEN_TO_THE, TIMES
from perpend.language.value_types import OneOf
from perpend.packs.loading.provenance import read_heading
from perpend.packs.loading.reader import Reader
from perpend.packs.model import Axis, Entry, Table
from perpend.packs.values import BadValue, is_plain, read_amount, unit_written

BETWEEN = ("interpolate", "lower", "upper", "refuse")
EDGES = ("hold", "refuse")
BLANKS = ("", "blank", "-", "–", "—", "~", "null", "n/a")
OPEN_END = re.compile(r"(>=|<=|[><≥≤])\s*")
_MAY_BE_A_NAME = re.compile(
    rf"°|{TIMES}{TEN_TO_THE}|(?<![a-z])({'|'.join(units.OVERRIDABLE_UNITS)})s?(?![a-z])",
    re.IGNORECASE,
)
"""A row called `2 in` keeps that as its name, unless its table plainly has numbers for keys."""


def is_amount(text: str) -> bool:
    """Whether a key is a number, with or without a unit, and not a name such as `2 × 12 mm`."""
    if is_plain(text):
        return True
    text = OPEN_END.sub("", text, count=1)
    try:
        read_amount(text, unit_written(text), "")
    except BadValue as error:
        return "ambiguous" in error.cause
    return True


def read_table(reader: Reader, entry: Entry) -> Table:
    """Reads a table. Its numeric keys are stored rising, whichever way they were written."""
    before = len(reader.faults)
    fields = reader.fields(entry.body, "table", entry.key)
    heading = read_heading(reader, entry, fields)
    name = entry.key.text
    layers = reader.pairs(fields.get("layers"))
    blocks = [reader.pairs(node) for _, node in layers] or [reader.pairs(fields.get("rows"))]
    if not all(blocks) and len(reader.faults) == before:
        reader.fault(entry.key, f"{name} has no rows", "Write them under `rows:`, as `key: value`.")
    if layers and ("rows" in fields or "columns" not in fields):
        reader.fault(
            entry.key, f"{name} has layers", "Give it `columns`, and put the rows in each layer."
        )
    policy = (
        reader.word(fields.get("between"), BETWEEN, "refuse"),
        reader.word(fields.get("below"), EDGES, "refuse"),
        reader.word(fields.get("above"), EDGES, "refuse"),
    )
    axes = [_axis(reader, name, "row", fields, [key for key, _ in blocks[0]], policy)]
    for (layer, _), block in zip(layers[1:], blocks[1:], strict=True):
        if _axis(reader, name, "row", fields, [key for key, _ in block], policy) != axes[0]:
            cause = f"layer {layer.text} of {name} has other rows than the first layer"
            reader.fault(layer, cause, "Give each the same rows; `blank` is an empty cell.")
    column_units: dict[str, str] = {}
    if isinstance(columns := fields.get("columns"), Fields):
        column_units = {key.text: reader.unit(unit) or "" for key, unit in columns.pairs}
        axes.append(_axis(reader, name, "column", fields, [k for k, _ in columns.pairs], policy))
    elif columns:
        axes.append(_axis(reader, name, "column", fields, reader.scalars(columns), policy))

    rows = [[_row(reader, name, key, node, axes) for key, node in block] for block in blocks]
    if layers:
        axes.insert(0, _axis(reader, name, "layer", fields, [key for key, _ in layers], policy))
    written = _in_rising_order(rows, axes, has_layers=bool(layers))
    if "unit" not in fields and not column_units and written and written[0]:
        heading["unit"] = unit_written(written[0][0].text).strip("%")
        heading["type"] = units.unit_of(heading["unit"])
    width = max(map(len, written), default=0)
    cell_units = list(column_units.values()) or [heading["unit"]] * width
    cells = tuple(
        tuple(
            None
            if cell.text.casefold() in BLANKS
            else reader.amount(cell, unit, f"a value of {name}")
            for cell, unit in zip(row, cell_units, strict=False)
        )
        for row in written
    )
    return Table(
        **heading,
        axes=tuple(axes),
        cells=cells,
        column_units=MappingProxyType(column_units),
        column_symbols=reader.wording(fields.get("column_symbols")),
        caption=tuple(map(reader.text, reader.items(fields.get("caption")))),
        not_read=tuple(map(reader.text, reader.items(fields.get("not_read")))),
    )


def _in_rising_order(
    blocks: list[list[list[Scalar]]], axes: list[Axis], has_layers: bool
) -> list[list[Scalar]]:
    """Joins the layers' rows into one list, and reverses them along each axis that falls."""
    if has_layers:
        if axes[0].falls:
            blocks = blocks[::-1]
        axes = axes[1:]
    if axes[0].falls:
        blocks = [block[::-1] for block in blocks]
    rows = [row for block in blocks for row in block]
    if len(axes) > 1 and axes[1].falls:
        rows = [row[::-1] for row in rows]
    return rows


def _row(reader: Reader, name: str, key: Scalar, node: Node, axes: list[Axis]) -> list[Scalar]:
    """Returns a row's cells, and reports a row that has too many or too few."""
    cells = reader.scalars(node) if isinstance(node, Items | Fields) else [node]
    width = len(axes[1].numbers or axes[1].words) if len(axes) > 1 else 1
    if len(cells) != width:
        cause = f"row {key.text} of {name} needs {width} values, not {len(cells)}"
        reader.fault(
            key, cause, "Give each row one value for each column; `blank` is an empty cell."
        )
    return cells[:width]


def _axis(
    reader: Reader,
    name: str,
    side: str,
    fields: dict[str, Node],
    keys: list[Scalar],
    policy: tuple[str, str, str],
) -> Axis:
    """Reads the keys of one side: numbers if most are or a unit is declared, and else words.

    `side` is "row", "column" or "layer". `policy` is the table's `between`, `below` and
    `above`, though a key such as `≥ 30` holds its end whatever those say.
    """
    title = reader.text(fields.get(f"{side}_title"))
    amounts = [key.text for key in keys if is_amount(key.text)]
    if not fields.keys() & {"between", "below", "above"}:
        amounts = [text for text in amounts if not _MAY_BE_A_NAME.search(text)]
    numeric = len(amounts) * 2 > len(keys)
    if not numeric and f"{side}_unit" not in fields:
        words = tuple(key.text for key in keys)
        first = {key.text: key for key in reversed(keys)}
        for key in keys:
            if first[key.text] is not key:
                reader.fault(key, f"{side} `{key.text}` of {name} is repeated", "Keep one.")
        return Axis(title, "", OneOf(words), (), words)
    texts = [OPEN_END.sub("", key.text, count=1) for key in keys]
    inferred = next((unit for text in texts if (unit := unit_written(text).strip("%"))), "")
    declared = fields.get(f"{side}_unit")
    unit = (reader.unit(declared) or "") if declared else inferred
    between, below, above = policy
    # A reader of its own drops any faults here, since the loop below reports them.
    ends = [Reader().amount(replace(keys[i], text=texts[i]), unit, "") for i in (0, -1) if keys]
    falls = len(keys) > 1 and None not in ends and (ends[0] or 0) > (ends[1] or 0)
    if falls:
        keys, texts = keys[::-1], texts[::-1]
    found: list[float] = []
    for key, text in zip(keys, texts, strict=True):
        if key.text.startswith((">", "≥")) and key is keys[-1]:
            above = "hold"
        elif key.text.startswith(("<", "≤")) and key is keys[0]:
            below = "hold"
        elif text != key.text:
            cause = f"`{key.text}` cannot stand in the middle of {name}"
            reader.fault(
                key, cause, "Only the least key may start with `<`, and the greatest with `>`."
            )
        if key.text[:1] in "<>" and key.text[1:2] != "=" and between != "interpolate":
            cause = f"`{key.text}` leaves out {text} itself, which a table of steps cannot do"
            reader.fault(
                key, cause, "Write ≥ or ≤ if that is meant. Otherwise use a rule with cases."
            )
        value = reader.amount(
            key if text == key.text else replace(key, text=text), unit, f"a {side} key of {name}"
        )
        if value is not None and found and COMPARISONS["<="](value, found[-1]):
            order = f"{text} comes {'before' if falls else 'after'} {found[-1]:g}"
            cause = f"the {side}s of {name} are out of order: {order}"
            remedy = "Sort the keys so that they all rise or all fall, each once."
            if value == found[-1]:
                cause, remedy = (
                    f"{name} has two {side}s at {text}",
                    "Keep one. A jump needs a rule with cases.",
                )
            reader.fault(key, cause, remedy)
        if value is None:  # The key is at fault. Its stand-in keeps the next from seeming so too.
            value = found[-1] if found else -1e308
        found.append(value)
    return Axis(title, unit, units.unit_of(unit), tuple(found), (), between, below, above, falls)
