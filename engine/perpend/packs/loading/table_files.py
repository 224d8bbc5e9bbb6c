"""Turns a table from a spreadsheet into the `rows` and `columns` of a clause file.

It starts from tab-separated text, line for row, which is what records carry. Throughout,
`earlier` is the table that the file replaces.
"""

import re
from dataclasses import dataclass, field, replace
from itertools import dropwhile, takewhile

from perpend.faults import Fault, PackError
from perpend.files.cells import ERROR
from perpend.files.documents import Fields, Items, Node, Scalar
from perpend.files.text import TextFile
from perpend.language import units
from perpend.packs.loading.table_cells import Cells, Row, as_spelled, heading_unit, refusal
from perpend.packs.loading.table_clues import is_on_its_side, units_of_parts, values_come_first
from perpend.packs.loading.table_lines import TableLines
from perpend.packs.loading.tables import is_amount
from perpend.packs.model import Table
from perpend.packs.sources import EVERY_LINE
from perpend.packs.values import BadValue, check_not_a_spreadsheet_error, fold_word, is_a_date


@dataclass
class _Read:
    """What the reader took from a file, so that all the rest can be accounted for."""

    sentences: list[str]
    """The text of each line, in case it is a title or a note."""
    lines: set[int] = field(default_factory=set)
    headers: list[Row] = field(default_factory=list)
    cells_left_out: list[str] = field(default_factory=list)


def _is_a_comment(line: str) -> bool:
    """`#` starts a remark, or a row put out of use. It also starts errors, and rows' names."""
    if not line.startswith("#"):
        return False
    key, *values = line.split("\t")
    is_a_row = ERROR.match(key) or (any(map(is_amount, values)) and key[1:2].strip())
    return not is_a_row or is_amount(key[1:])


def _rows(file: TextFile) -> list[Row]:
    """Splits the text into cells, without comment lines or the empty columns on either side."""
    pattern = r"(?:^|(?<=\t))[^\t]*" if "\t" in file.text else r"(?:[<>≤≥]=? ?)?\S+"
    rows = [
        [Scalar(file, number, m.start() + 1, number, m[0]) for m in re.finditer(pattern, line)]
        for number, line in enumerate(file.lines, 1)
        if line.strip() and not _is_a_comment(line)
    ]
    for cell in (cell for row in rows for cell in row if ERROR.fullmatch(cell.text)):
        try:
            check_not_a_spreadsheet_error(cell.text, "has a cell that")
        except BadValue as error:
            raise refusal(cell, error.cause, error.remedy) from None
    tabular = [row for row in rows if len(_filled(row)) > 1]
    used = [i for row in tabular for i, cell in enumerate(row) if cell.text] or [0]
    kept = slice(min(used), max(used) + 1)
    rows = [row[kept] for row in rows]
    return [row for row in rows if _filled(row)]


def _filled(row: Row) -> Row:
    return [cell for cell in row if cell.text]


def _is_caption(row: Row) -> bool:
    """Whether a row is one cell of words. One that starts like a number lacks a separator."""
    return len(_filled(row)) == 1 and not re.match(r"[\d<>≤≥.,+−-]", _filled(row)[0].text)


def _split_off_headings(rows: list[Row], earlier: Table) -> tuple[list[Row], Row, list[Row]]:
    """Returns the titles, the header if there is one, and the rows of the table."""
    numeric_columns = len(earlier.axes) == 2 and bool(earlier.axes[1].numbers)

    def is_header(row: Row) -> bool:
        return len(_filled(row)) > 1 and not any(
            is_amount(c.text) or is_a_date(c.text) for c in row
        )

    def is_above_the_body(row: Row) -> bool:
        return len(_filled(row)) < 2 or not (is_amount(row[0].text) or is_a_date(row[0].text))

    if earlier.axes[0].numbers:
        top = list(takewhile(is_above_the_body, rows))
    else:
        top = list(takewhile(lambda row: _is_caption(row) or is_header(row), rows))
        if numeric_columns:  # A header of numbers looks like a row, so it has not been taken yet.
            top = rows[: len(top) + 1]
    heads = [
        i
        for i, row in enumerate(top)
        if is_header(row) or (numeric_columns and len(_filled(row)) > 1)
    ]
    if heads:
        return top[: heads[-1]], top[heads[-1]], list(dropwhile(_is_caption, rows[heads[-1] + 1 :]))
    titles = list(takewhile(_is_caption, rows))
    return titles, [], rows[len(titles) :]


def _layered_fields(file: TextFile, earlier: Table, lines_read: _Read) -> dict[str, Node]:
    """Reads a table with three keys, whose first column holds the layer's key.

    That cell may be empty while the key stays the same. Each layer is read as a two-way table, from
    the file with that column and the other layers left out.
    """
    axis, flat = earlier.axes[0], replace(earlier, axes=earlier.axes[1:], cells=earlier.cells[:1])
    rows = [row for row in _rows(file) if len(_filled(row)) > 2]
    start = next(
        (
            i
            for i, row in enumerate(rows)
            if is_amount(row[1].text)
            or fold_word(row[1].text) in map(fold_word, flat.axes[0].words)
        ),
        0,
    )
    if not start or not rows[start][0].text:
        remedy = (
            f"Head it with two columns of keys, and then each {flat.axes[1].title or 'column'}."
        )
        raise PackError(
            Fault(f"{earlier.name} has three keys, which this lacks", remedy, file.place())
        )
    headings = [fold_word(cell.text) for cell in rows[start - 1][:2]]
    exchanged = [fold_word(earlier.axes[1].title), fold_word(axis.title)]
    if any(headings) and headings == exchanged:
        raise refusal(
            rows[start - 1][0], "has its two columns of keys the other way round", "Exchange them."
        )
    layers: dict[str, tuple[Scalar, set[int]]] = {}
    key = rows[start][0]
    for row in rows[start:]:
        key = as_spelled(row[0], axis.words) if row[0].text else key
        layers.setdefault(key.text, (key, set()))[1].add(row[0].line)
    cut_at = {row[0].line: row[1].column - 1 for row in rows}
    body = {row[0].line for row in rows[start:]}
    fields: dict[str, Node] = {}
    pairs = []
    for key, own in layers.values():
        lines = (
            "" if number in body - own else line[cut_at.get(number, 0) :]
            for number, line in enumerate(file.lines, 1)
        )
        fields = _fields(replace(file, text="\n".join(lines)), flat, lines_read)
        unit = heading_unit(rows[start - 1][0], axis.unit)
        pairs.append(
            (Cells(rows).key(key, unit, axis.unit) if axis.numbers else key, fields.pop("rows"))
        )
    first = rows[start][0]
    fields["layers"] = Fields(file, first.line, 1, rows[-1][0].line, tuple(pairs))
    if axis.unit:
        fields["layer_unit"] = replace(first, text=axis.unit)
    return fields


def table_fields(file: TextFile, earlier: Table) -> dict[str, Node]:
    """Returns the fields that replace those of `earlier`. The file must have its shape."""
    if file.lines[-1] != EVERY_LINE:
        return _fields(file, earlier, _Read(file.lines))
    lines = TableLines(file, earlier)
    fields = _fields(lines.plain, earlier, read := _Read(lines.sentences))
    for header in read.headers:
        if len(earlier.axes) == 1 and re.match(r"[-−]?\d*[.,]\d", header[1].text):
            cause = f"could be a row of {earlier.name}, but `{header[1].text}` is not a number"
            raise refusal(header[1], cause, "Correct it, or head the table with words.")
    caption, not_read = lines.account(read.lines)
    at = (file, 1, 1, 1)
    for key, texts in (("caption", caption), ("not_read", [*read.cells_left_out, *not_read])):
        if texts:
            fields[key] = Items(*at, tuple(Scalar(*at, text) for text in dict.fromkeys(texts)))
    return fields


def _fields(file: TextFile, earlier: Table, read: _Read) -> dict[str, Node]:
    if len(earlier.axes) == 3:
        return _layered_fields(file, earlier, read)
    rows, two_way = _rows(file), len(earlier.axes) == 2
    # Drop the footnotes, and lines such as "Source: ...", from under the table.
    while rows and (
        _is_caption(rows[-1])
        or (rows[-1][0].text.endswith(":") and not is_amount(rows[-1][1].text))
    ):
        rows.pop()
    if not two_way and _runs_across(rows[-2:]) and all(map(_is_caption, rows[:-2])):
        rows[-2:] = [list(pair) for pair in zip(*rows[-2:], strict=True)]
    if not two_way and values_come_first(rows, earlier):
        rows = [[row[1], row[0], *row[2:]] if len(_filled(row)) > 1 else row for row in rows]
    rows = _with_units_in_the_header(rows)
    titles, header, rows = _split_off_headings(rows, earlier)
    if not rows:
        remedy = "Give one row for each key: the key, then its value."
        raise PackError(Fault("there is no table in this file", remedy, file.place()))
    beyond = (cell for row in rows for cell in row[2:])
    if not two_way and len(header) > 2 and not any(is_amount(cell.text) for cell in beyond):
        for row in rows:  # these are headed columns of remarks
            read.cells_left_out += [f"{c.text} (line {c.line})" for c in _filled(row[2:])]
        rows = [row[:2] for row in rows]
    width = len(header) if two_way and header else len(earlier.cells[0]) + 1
    for row in rows:
        found = len(row if two_way else _filled(row))
        if found != width or not row[0].text or (not two_way and not row[1].text):
            cells = "1 cell" if found == 1 else f"{found} cells"
            cause = f"has {cells}, but each row of {earlier.name} has {width}"
            remedy = "Give a key and then its values. With decimal commas, separate cells by `;`."
            raise refusal(row[0], cause, remedy)
    if two_way and header and is_on_its_side(header, rows, earlier):
        down, across = (axis.title or "its other key" for axis in earlier.axes)
        remedy = f"Put {down} down the first column, and {across} along the top."
        raise refusal(header[0], f"heads a table that is {earlier.name} turned on its side", remedy)
    used = {cell.line for row in (header, *rows) for cell in row}
    used -= {row[0].line for row in titles}
    asides = _asides(file, read.sentences, used, has_header=bool(header))
    read.headers += [header] if header else []
    written = (number for number, line in enumerate(file.lines, 1) if line.strip())
    read.lines.update(set(written) - {aside.line for aside in asides})
    return Cells(rows).fields(header, earlier, *units_of_parts(asides, header, earlier))


def _asides(file: TextFile, sentences: list[str], used: set[int], has_header: bool) -> list[Scalar]:
    """Returns the titles and notes, which may state units. `used` numbers the table's lines."""
    asides = []
    for number, line in enumerate(file.lines, 1):
        if not line.strip() or number in used:
            continue
        is_a_row_of_units = "\t" in line.strip() and all(
            _is_unit(text) for text in line.split("\t") if text
        )
        if has_header and is_a_row_of_units:  # It has gone into the header.
            continue
        column = 2 if line.startswith("\t") else 1
        asides.append(Scalar(file, number, column, number, " ".join(sentences[number - 1].split())))
    return asides


def _is_unit(text: str) -> bool:
    """Whether a cell could stand in a row of units, where a dash or "text" means none."""
    text = text.strip("()[] ")
    return text.casefold() in ("-", "--", "text", "no.", "nr") or (
        text != "M" and bool(units.meant_by(text))
    )


def _with_units_in_the_header(rows: list[Row]) -> list[Row]:
    """Moves a row of units from over or under the header into the header's cells."""
    for at, row in enumerate(rows[:10]):
        if all(_is_unit(cell.text) for cell in _filled(row)):
            beside = [i for i in (at - 1, at + 1) if 0 <= i < len(rows) and _filled(rows[i])[1:]]
            headers = [i for i in beside if not is_amount(rows[i][0].text)]
            if not headers:
                continue
            header = list(rows[headers[0]])
            for position, cell in enumerate(row[: len(header)]):
                if unit := units.meant_by(cell.text.strip("()[] ")):
                    own = header[position]
                    said = f"{own.text} {unit}" if is_amount(own.text) else f"{own.text} ({unit})"
                    if (stated := heading_unit(own, "")) and stated != unit:
                        raise refusal(cell, f"gives {unit}, and its heading {stated}", "Keep one.")
                    header[position] = own if stated else replace(own, text=said.strip())
                    if is_amount(own.text) and headers[0] < at:
                        remedy = "Put the keys' unit over them, and the values' in a title."
                        raise refusal(
                            cell, "gives a unit for either the keys or the values", remedy
                        )
            return [header if i == headers[0] else r for i, r in enumerate(rows) if i != at]
    return rows


def _runs_across(rows: list[Row]) -> bool:
    """Whether these are two labelled rows: the keys along one, and the values along the next."""
    if len(rows) != 2 or len(rows[0]) != len(rows[1]) or len(rows[0]) < 3:
        return False
    return all(not is_amount(row[0].text) and is_amount(row[1].text) for row in rows)
