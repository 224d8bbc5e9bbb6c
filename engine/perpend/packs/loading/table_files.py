"""A table from a spreadsheet, turned into the `rows` and `columns` of a clause file.

It starts from tab-separated text, line for row, which is what records carry.
"""

import re
from dataclasses import replace
from itertools import dropwhile, takewhile

from perpend.faults import Fault, PackError
from perpend.files.cells import ERROR
from perpend.files.documents import Fields, Items, Node, Scalar
from perpend.files.text import TextFile
from perpend.language import numbers, units
from perpend.packs.loading.table_clues import is_on_its_side, units_of_parts, values_come_first
from perpend.packs.loading.tables import OPEN_END, is_amount
from perpend.packs.model import Table
from perpend.packs.values import BadValue, fold_word, is_a_date, is_plain, refuse_accidents

_Row = list[Scalar]


def _refuse(where: Scalar, cause: str, remedy: str) -> PackError:
    return PackError(Fault(f"row {where.line} {cause}", remedy, where.place()))


def _is_a_comment(line: str) -> bool:
    """`#` starts a remark, or a row put out of use. It also starts errors, and rows' names."""
    if not line.startswith("#"):
        return False
    key, *values = line.split("\t")
    is_a_row = ERROR.match(key) or (any(map(is_amount, values)) and key[1:2].strip())
    return not is_a_row or is_amount(key[1:])


def _rows(file: TextFile) -> list[_Row]:
    """The cells, without comment lines or the empty columns on either side."""
    pattern = r"(?:^|(?<=\t))[^\t]*" if "\t" in file.text else r"(?:[<>≤≥]=? ?)?\S+"
    rows = [
        [Scalar(file, number, m.start() + 1, number, m[0]) for m in re.finditer(pattern, line)]
        for number, line in enumerate(file.lines, 1)
        if line.strip() and not _is_a_comment(line)
    ]
    for cell in (cell for row in rows for cell in row if ERROR.fullmatch(cell.text)):
        try:
            refuse_accidents(cell.text, "has a cell that")
        except BadValue as error:
            raise _refuse(cell, error.cause, error.remedy) from None
    tabular = [row for row in rows if len(_filled(row)) > 1]
    used = [i for row in tabular for i, cell in enumerate(row) if cell.text] or [0]
    kept = slice(min(used), max(used) + 1)
    rows = [row[kept] for row in rows]
    return [row for row in rows if _filled(row)]


def _filled(row: _Row) -> _Row:
    return [cell for cell in row if cell.text]


def _is_caption(row: _Row) -> bool:
    """Words alone in a row. What starts like a number is a row with a separator missing."""
    return len(_filled(row)) == 1 and not re.match(r"[\d<>≤≥.,+−-]", _filled(row)[0].text)


def _heading_unit(heading: Scalar | None, declared: str) -> str:
    """The unit that ends a heading, as in `strength (MPa)` or `share %`."""
    found = (
        re.search(r"[(\[]([^()\[\]]+)[)\]]$|[ ,](%|[^\s,()\[\]]{2,})$", heading.text)
        if heading
        else None
    )
    if found and units.parse_unit(unit := units.in_usual_case(found[1] or found[2])):
        return unit
    if heading and not declared and re.search(r"(^|\s)%(\s|$)", heading.text):
        return "%"
    if heading and found and found[1] and declared and len(found[1]) < 8:
        remedy = f"Head it with a unit such as ({declared})."
        raise _refuse(heading, f"gives the unit `{found[1]}`, which is not known", remedy)
    return ""


def _split_off_headings(rows: list[_Row], earlier: Table) -> tuple[list[_Row], _Row, list[_Row]]:
    """The titles, the header if there is one, and the rows of the table."""
    numeric_columns = len(earlier.axes) == 2 and bool(earlier.axes[1].numbers)

    def is_header(row: _Row) -> bool:
        return len(_filled(row)) > 1 and not any(
            is_amount(c.text) or is_a_date(c.text) for c in row
        )

    if earlier.axes[0].numbers:
        top = list(
            takewhile(
                lambda row: (
                    len(_filled(row)) < 2 or not (is_amount(row[0].text) or is_a_date(row[0].text))
                ),
                rows,
            )
        )
    else:
        top = list(takewhile(lambda row: _is_caption(row) or is_header(row), rows))
        top = rows[: len(top) + numeric_columns]
    heads = [
        i
        for i, row in enumerate(top)
        if is_header(row) or (numeric_columns and len(_filled(row)) > 1)
    ]
    if heads:
        return top[: heads[-1]], top[heads[-1]], list(dropwhile(_is_caption, rows[heads[-1] + 1 :]))
    titles = list(takewhile(_is_caption, rows))
    return titles, [], rows[len(titles) :]


def _layered_fields(file: TextFile, earlier: Table) -> dict[str, Node]:
    """The first column holds the layer's key, or is empty while that stays the same.

    Each layer is read as a two-way table, from the file with that column and other layers left out.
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
    if (
        [fold_word(c.text) for c in rows[start - 1][:2]]
        == [fold_word(a.title) for a in earlier.axes[1::-1]]
        != ["", ""]
    ):
        raise _refuse(
            rows[start - 1][0], "has its two columns of keys the other way round", "Exchange them."
        )
    layers: dict[str, tuple[Scalar, set[int]]] = {}
    key = rows[start][0]
    for row in rows[start:]:
        key = _as_spelled(row[0], axis.words) if row[0].text else key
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
        fields = table_fields(replace(file, text="\n".join(lines)), flat)
        unit = _heading_unit(rows[start - 1][0], axis.unit)
        pairs.append(
            (_Cells(rows).key(key, unit, axis.unit) if axis.numbers else key, fields.pop("rows"))
        )
    first = rows[start][0]
    fields["layers"] = Fields(file, first.line, 1, rows[-1][0].line, tuple(pairs))
    return fields | ({"layer_unit": replace(first, text=axis.unit)} if axis.unit else {})


def table_fields(file: TextFile, earlier: Table) -> dict[str, Node]:
    """The fields that replace those of `earlier`, whose shape and units the file must have."""
    if len(earlier.axes) == 3:
        return _layered_fields(file, earlier)
    rows, two_way = _rows(file), len(earlier.axes) == 2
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
        rows = [row[:2] for row in rows]  # headed columns of remarks
    width = len(header) if two_way and header else len(earlier.cells[0]) + 1
    for row in rows:
        found = len(row if two_way else _filled(row))
        if found != width or not row[0].text or (not two_way and not row[1].text):
            cause = (
                f"has {found} cell{'s' * (found != 1)}, but each row of {earlier.name} has {width}"
            )
            remedy = "Give a key and then its values. With decimal commas, separate cells by `;`."
            raise _refuse(row[0], cause, remedy)
    if two_way and header and is_on_its_side(header, rows, earlier):
        down, across = (axis.title or "its other key" for axis in earlier.axes)
        remedy = f"Put {down} down the first column, and {across} along the top."
        raise _refuse(header[0], f"heads a table that is {earlier.name} turned on its side", remedy)
    used = {cell.line for row in (header, *rows) for cell in row}
    used -= {row[0].line for row in titles}
    asides = [
        Scalar(file, number, 1 + line.startswith("\t"), number, " ".join(line.split()))
        for number, line in enumerate(file.lines, 1)
        if line.strip()
        and number not in used
        and not (
            header and all(map(_is_unit, filter(None, line.split("\t")))) and "\t" in line.strip()
        )
    ]
    return _Cells(rows).fields(header, earlier, *units_of_parts(asides, header, earlier))


def _is_unit(text: str) -> bool:
    text = text.strip("()[] ")
    return text.casefold() in ("-", "--", "text", "no.", "nr") or (
        text != "M" and bool(units.meant_by(text))
    )


def _with_units_in_the_header(rows: list[_Row]) -> list[_Row]:
    """A row of units over or under the header goes into the header's cells, in brackets."""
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
                    if (stated := _heading_unit(own, "")) and stated != unit:
                        raise _refuse(cell, f"gives {unit}, and its heading {stated}", "Keep one.")
                    header[position] = own if stated else replace(own, text=said.strip())
                    if is_amount(own.text) and headers[0] < at:
                        remedy = "Put the keys' unit over them, and the values' in a title."
                        raise _refuse(
                            cell, "gives a unit for either the keys or the values", remedy
                        )
            return [header if i == headers[0] else r for i, r in enumerate(rows) if i != at]
    return rows


def _runs_across(rows: list[_Row]) -> bool:
    """Keys along one labelled row, and values along the next."""
    if len(rows) != 2 or len(rows[0]) != len(rows[1]) or len(rows[0]) < 3:
        return False
    return all(not is_amount(row[0].text) and is_amount(row[1].text) for row in rows)


class _Cells:
    def __init__(self, rows: list[_Row]) -> None:
        self.rows = rows
        marks = {numbers.decimal_mark_shown(cell.text) for row in rows for cell in row} - {None}
        self.decimal = marks.pop() if len(marks) == 1 else None

    def amount(self, cell: Scalar, unit: str, declared: str) -> Scalar:
        """The cell with a decimal point, and with its heading's unit if it has none."""
        if not unit and self.decimal != "," and is_plain(cell.text):
            return cell
        sign = found[0] if (found := OPEN_END.match(cell.text)) else ""
        try:
            parts = numbers.split_amount(
                cell.text[len(sign) :], lambda mark: self.decimal or numbers.point_is_decimal(mark)
            )
        except numbers.AmbiguousNumber as error:
            raise _refuse(cell, f"is ambiguous: {error.cause}", "Use a decimal point.") from None
        if parts is None or is_a_date(cell.text):
            return cell
        written, wanted = units.parse_unit(parts[1] or unit or declared), units.unit_of(declared)
        if written and written.dimension != wanted.dimension:
            cause = f"gives {units.describe(written.dimension)} "
            cause += f"where the table needs {units.describe(wanted.dimension)}"
            raise _refuse(cell, cause, "Check the unit in the cell and in its heading.")
        return replace(cell, text=f"{sign}{parts[0]} {parts[1] or unit}".rstrip())

    def key(self, cell: Scalar, unit: str, declared: str) -> Scalar:
        key = self.amount(cell, unit, declared)
        if not is_amount(key.text):
            raise _refuse(
                cell,
                f"has the key `{cell.text}`, which must be a number"
                + ", not a date" * is_a_date(cell.text),
                "Write one number for each key.",
            )
        return key

    def fields(
        self, header: _Row, earlier: Table, title_unit: str, key_units: list[str]
    ) -> dict[str, Node]:
        first = self.rows[0][0]
        at = (first.file, first.line, first.column, self.rows[-1][0].line)
        row_axis, two_way = earlier.axes[0], len(earlier.axes) == 2
        headings: list[Scalar | None] = [*header, *[None] * len(self.rows[0])]
        corner = headings[0]
        if corner and two_way and "\\" in corner.text:
            down, _, across = (replace(corner, text=t.strip()) for t in corner.text.partition("\\"))
            headings[0], key_units = down, [key_units[0], _heading_unit(across, "") or key_units[1]]
        fields: dict[str, Node] = {}
        declared = [earlier.unit] * (len(self.rows[0]) - 1)
        if two_way and header:
            keys = [self.column_key(cell, earlier, key_units[1]) for cell in header[1:]]
            declared = [earlier.unit_in(key.text) for key in keys]
            fields["columns"] = Items(*at, tuple(keys))
            if earlier.column_units:
                unit_cells = [replace(k, text=u) for k, u in zip(keys, declared, strict=True)]
                fields["columns"] = Fields(*at, tuple(zip(keys, unit_cells, strict=True)))
        elif earlier.column_units:
            declared = list(earlier.column_units.values())
        key_unit = _heading_unit(headings[0], row_axis.unit)
        describes_rows = (
            key_unit and units.unit_of(key_unit).dimension == units.unit_of(row_axis.unit).dimension
        )
        if two_way and key_unit and (row_axis.words or not describes_rows):
            title_unit, key_unit = key_unit, ""  # the corner cell speaks of the values
        by_column = not two_way or bool(earlier.axes[1].words)
        written = [
            _heading_unit(heading if by_column else None, unit)
            or title_unit * _may_take(title_unit, unit, earlier)
            for heading, unit in zip(headings[1:], declared, strict=False)
        ]
        pairs: list[tuple[Scalar, Node]] = []
        for key, *cells in self.rows:
            values = tuple(map(self.amount, cells, written, declared))
            if row_axis.numbers:
                key = self.key(key, key_unit or key_units[0], row_axis.unit)
            else:
                key = _as_spelled(key, row_axis.words)
            pairs.append((key, Items(*at, values) if two_way else values[0]))
        fields["rows"] = Fields(*at, tuple(_without_repeated_end(pairs)))
        if row_axis.unit:
            fields["row_unit"] = replace(first, text=row_axis.unit)
        if earlier.unit:
            fields["unit"] = replace(first, text=earlier.unit)
        return fields

    def column_key(self, cell: Scalar, earlier: Table, unit: str) -> Scalar:
        axis = earlier.axes[1]
        if axis.numbers:
            return self.key(cell, unit, axis.unit)
        return _as_spelled(replace(cell, text=re.sub(r"\s*[(\[].*", "", cell.text)), axis.words)


def _may_take(stated: str, declared: str, table: Table) -> bool:
    """Where columns have units of their own, a title's unit is for those of its kind."""
    alike = units.unit_of(stated).dimension == units.unit_of(declared).dimension
    return alike or not table.column_units


def _as_spelled(cell: Scalar, words: tuple[str, ...]) -> Scalar:
    spelled = {fold_word(word): word for word in words}
    return replace(cell, text=spelled.get(fold_word(cell.text), cell.text))


def _without_repeated_end(pairs: list[tuple[Scalar, Node]]) -> list[tuple[Scalar, Node]]:
    """`0.6` followed by `> 0.6` with the same value is one row, held from there on."""
    if len(pairs) > 1:
        (key, value), (end_key, end_value) = pairs[-2:]
        if (
            isinstance(value, Scalar)
            and isinstance(end_value, Scalar)
            and value.text == end_value.text
            and re.fullmatch(rf">\s*{re.escape(key.text)}", end_key.text)
        ):
            return [*pairs[:-2], pairs[-1]]
    return pairs
