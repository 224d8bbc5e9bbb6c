"""Writes cells as CSV. Text stays text: it never becomes a formula."""

import codecs
import re
from collections.abc import Iterable, Sequence
from itertools import chain, groupby, zip_longest
from typing import IO, Any

import numpy as np
import orjson
from numpy.typing import NDArray

from perpend.files.cells import escape_formula, written_text

_Array = NDArray[Any]

_ROWS_AT_ONCE = 8192
_NEEDS_QUOTES = re.compile(r'[",\r\n]')
_NEEDS_CARE = re.compile(r"""[",\r\n]|\0[-'=+@\s]""")


def _csv_cell(cell: Any) -> str:
    if cell is None:
        return ""
    text = escape_formula(cell) if type(cell) is str else written_text(cell)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _csv_column(cells: Sequence[Any] | _Array) -> Sequence[str]:
    """Returns a column's cells as CSV. Most repeat a few texts, so each is escaped only once."""
    cells = cells.tolist() if isinstance(cells, np.ndarray) else cells
    distinct = set(cells)
    if not set(map(type, distinct)) <= {str, type(None)}:  # a set takes 1, 1.0 and True for one
        return [repr(cell) if type(cell) in (float, int) else _csv_cell(cell) for cell in cells]
    if None not in distinct and not _NEEDS_CARE.search("\0" + "\0".join(distinct)):
        return cells
    return list(map({cell: _csv_cell(cell) for cell in distinct}.__getitem__, cells))


def _is_numbers(cells: Sequence[Any] | _Array) -> bool:
    return isinstance(cells, np.ndarray) and cells.dtype == float


def _csv_numbers(columns: list[_Array]) -> list[str]:
    """Returns each row of some columns of numbers as CSV, with every digit."""
    # orjson takes a tenth as long as `repr`. It writes NaN as null, whose letters are deleted.
    rows = orjson.dumps(np.stack(columns, axis=1), option=orjson.OPT_SERIALIZE_NUMPY)
    return rows[2:-2].translate(None, b"nul").decode("ascii").split("],[")


def write_columns(
    stream: IO[bytes], headings: Sequence[str], blocks: Iterable[Sequence[Any]], mark: bool
) -> None:
    """Writes blocks of columns. `mark` adds the byte-order mark by which Excel knows UTF-8."""
    end = "\r\n" if mark else "\n"
    if mark:
        stream.write(codecs.BOM_UTF8)
    for columns in chain([[[heading] for heading in headings]], blocks):
        if not columns:
            continue
        for start in range(0, len(columns[0]), _ROWS_AT_ONCE):
            texts: list[Sequence[str]] = []
            some = (cells[start : start + _ROWS_AT_ONCE] for cells in columns)
            for are_numbers, group in groupby(some, _is_numbers):
                alike = list(group)
                texts += [_csv_numbers(alike)] if are_numbers else map(_csv_column, alike)
            lines = map(",".join, zip(*texts, strict=True))
            stream.write((end.join(lines) + end).encode("utf-8", "replace"))


def write_csv(
    stream: IO[bytes], headings: Sequence[str], rows: Iterable[Sequence[Any]], mark: bool
) -> None:
    write_columns(stream, headings, [list(zip_longest(*rows))], mark)
