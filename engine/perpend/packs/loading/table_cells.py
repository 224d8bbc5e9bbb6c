"""The keys and values of a table from a spreadsheet, each with the unit that heads it."""

import re
from dataclasses import replace

from perpend.faults import Fault, PackError
from perpend.files.documents import Fields, Items, Node, Scalar
from perpend.language import numbers, units
from perpend.packs.loading.tables import OPEN_END, is_amount
from perpend.packs.model import Table
from perpend.packs.values import fold_word, is_a_date, is_plain

Row = list[Scalar]


def refusal(where: Scalar, cause: str, remedy: str) -> PackError:
    """Makes the error for a fault in a cell. `cause` follows the words "row 3"."""
    return PackError(Fault(f"row {where.line} {cause}", remedy, where.place()))


def heading_unit(heading: Scalar | None, declared: str) -> str:
    """Returns the unit that ends a heading, as in `strength (MPa)` or `share %`, or ""."""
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
        raise refusal(heading, f"gives the unit `{found[1]}`, which is not known", remedy)
    return ""


class Cells:
    """The body of a table file. Its cells together show which decimal mark is in use."""

    def __init__(self, rows: list[Row]) -> None:
        self.rows = rows
        marks = {numbers.decimal_mark_shown(cell.text) for row in rows for cell in row} - {None}
        self.decimal = marks.pop() if len(marks) == 1 else None

    def amount(self, cell: Scalar, unit: str, declared: str) -> Scalar:
        """Returns the cell with a decimal point, and with its heading's unit if it has none."""
        if not unit and self.decimal != "," and is_plain(cell.text):
            return cell
        sign = found[0] if (found := OPEN_END.match(cell.text)) else ""
        try:
            parts = numbers.split_amount(
                cell.text[len(sign) :], lambda mark: self.decimal or numbers.point_is_decimal(mark)
            )
        except numbers.AmbiguousNumber as error:
            raise refusal(cell, f"is ambiguous: {error.cause}", "Use a decimal point.") from None
        if parts is None or is_a_date(cell.text):
            return cell
        written, wanted = units.parse_unit(parts[1] or unit or declared), units.unit_of(declared)
        if written and written.dimension != wanted.dimension:
            cause = f"gives {units.describe(written.dimension)} "
            cause += f"where the table needs {units.describe(wanted.dimension)}"
            raise refusal(cell, cause, "Check the unit in the cell and in its heading.")
        return replace(cell, text=f"{sign}{parts[0]} {parts[1] or unit}".rstrip())

    def key(self, cell: Scalar, unit: str, declared: str) -> Scalar:
        """Returns a numeric key as `amount` does, and refuses one that is no number."""
        key = self.amount(cell, unit, declared)
        if not is_amount(key.text):
            cause = f"has the key `{cell.text}`, which must be a number"
            if is_a_date(cell.text):
                cause += ", not a date"
            raise refusal(cell, cause, "Write one number for each key.")
        return key

    def fields(
        self, header: Row, earlier: Table, title_unit: str, key_units: list[str]
    ) -> dict[str, Node]:
        """Returns the table as the YAML fields that a clause file would give it.

        A unit in a cell wins over its heading's, and that over the units that titles and notes
        give: `title_unit` for the values, and `key_units` for the keys of rows and of columns.
        """
        first = self.rows[0][0]
        at = (first.file, first.line, first.column, self.rows[-1][0].line)
        row_axis, two_way = earlier.axes[0], len(earlier.axes) == 2
        headings: list[Scalar | None] = [*header, *[None] * len(self.rows[0])]
        corner = headings[0]
        if corner and two_way and "\\" in corner.text:
            down, _, across = (replace(corner, text=t.strip()) for t in corner.text.partition("\\"))
            headings[0], key_units = down, [key_units[0], heading_unit(across, "") or key_units[1]]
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
        key_unit = heading_unit(headings[0], row_axis.unit)
        describes_rows = (
            key_unit and units.unit_of(key_unit).dimension == units.unit_of(row_axis.unit).dimension
        )
        if two_way and key_unit and (row_axis.words or not describes_rows):
            title_unit, key_unit = key_unit, ""  # the corner cell speaks of the values
        by_column = not two_way or bool(earlier.axes[1].words)
        written = []
        for heading, unit in zip(headings[1:], declared, strict=False):
            stated = heading_unit(heading, unit) if by_column else ""
            if not stated and _may_take(title_unit, unit, earlier):
                stated = title_unit
            written.append(stated)
        pairs: list[tuple[Scalar, Node]] = []
        for key, *cells in self.rows:
            values = tuple(map(self.amount, cells, written, declared))
            if row_axis.numbers:
                key = self.key(key, key_unit or key_units[0], row_axis.unit)
            else:
                key = as_spelled(key, row_axis.words)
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
        return as_spelled(replace(cell, text=re.sub(r"\s*[(\[].*", "", cell.text)), axis.words)


def _may_take(stated: str, declared: str, table: Table) -> bool:
    """Where columns have units of their own, a title's unit is for those of its kind."""
    alike = units.unit_of(stated).dimension == units.unit_of(declared).dimension
    return alike or not table.column_units


def as_spelled(cell: Scalar, words: tuple[str, ...]) -> Scalar:
    """Respells a key as the one of `words` that it matches, if it matches any."""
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
