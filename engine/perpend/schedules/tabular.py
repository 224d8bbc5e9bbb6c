"""Rows of cells as CSV or XLSX. Text stays text: it never becomes a formula or a link."""

import csv
import io
import tempfile
from collections.abc import Iterable, Sequence
from types import SimpleNamespace
from typing import IO, Any

from perpend.faults import Fault, InputError
from perpend.files.cells import column_letters
from perpend.language.printing import word_text
from perpend.schedules.cells import guarded

_MOST_WORKBOOK_ROWS = 1_048_576
_LONGEST_CELL = 32_767
_FILLS = {"fail": "#FBDCDC", "error": "#FFF0C9"}


def as_number(text: str) -> str | float:
    try:
        value = float(text) if text[-1:].isdigit() and "_" not in text else None
    except ValueError:
        return text
    return text if value is None or abs(value) > 1e300 else value


def write_csv(
    stream: IO[bytes], headings: Sequence[str], rows: Iterable[Sequence[Any]], mark: bool
) -> None:
    """`mark` adds the byte-order mark by which Excel knows UTF-8."""
    text = io.TextIOWrapper(stream, "utf-8-sig" if mark else "utf-8", errors="replace", newline="")
    try:
        # The writer quotes a lone CR only if its lines end with one.
        lines = text if mark else SimpleNamespace(write=lambda line: text.write(f"{line[:-2]}\n"))
        writer = csv.writer(lines, lineterminator="\r\n")
        writer.writerow(map(guarded, headings))
        writer.writerows(
            [
                guarded(c)
                if type(c) is str and c[:1] in "'=+-@ \t\r"
                else word_text(c)
                if type(c) is bool
                else c
                for c in row
            ]
            for row in rows
        )
    finally:
        text.detach()


def _fitting(text: str, row: int, column: int) -> str:
    if len(text) > _LONGEST_CELL:
        cause = f"cell {column_letters(column)}{row + 1} of the output would hold {len(text):,} "
        cause += f"characters, and a workbook's cell takes {_LONGEST_CELL:,}"
        raise InputError(Fault(cause, "Write CSV instead, or shorten the text."))
    return text


def write_workbook(
    stream: IO[bytes],
    title: str,
    headings: Sequence[str],
    rows: Iterable[Sequence[Any]],
    facts: Sequence[tuple[str, str]],
    verdict_at: int | None = None,
) -> None:
    """`facts` go in the workbook's properties, so that it has one sheet to read back."""
    import xlsxwriter

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        book = xlsxwriter.Workbook(
            stream, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True}
        )
        for name, value in facts:
            book.set_custom_property(name, value[:255] or "none")
        sheet = book.add_worksheet(title)
        head = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8ECF1"})
        styles = {
            (verdict, rounded): book.add_format(
                ({"bg_color": _FILLS[verdict]} if verdict else {})
                | ({"num_format": "0.0##"} if rounded else {})
            )
            for verdict in (None, *_FILLS)
            for rounded in (False, True)
        }
        widths = [len(heading) + 4 for heading in headings]
        for column, heading in enumerate(headings):
            sheet.write_string(0, column, _fitting(heading, 0, column), head)
        number = 0
        for number, row in enumerate(rows, 1):
            if number >= _MOST_WORKBOOK_ROWS:
                raise InputError(
                    Fault("there are more rows than a workbook can hold", "Write CSV instead.")
                )
            verdict = (
                row[verdict_at] if verdict_at is not None and row[verdict_at] in _FILLS else None
            )
            for column, cell in enumerate(row):
                if type(cell) is float:
                    sheet.write_number(
                        number, column, cell, styles[verdict, round(cell, 3) not in (cell, 0)]
                    )
                elif cell not in (None, ""):
                    text = _fitting(word_text(cell), number, column)
                    sheet.write_string(number, column, text, styles[verdict, False])
                    widths[column] = max(widths[column], len(text) + 1)
                elif verdict:
                    sheet.write_blank(number, column, None, styles[verdict, False])
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(max(width, 9), 60))
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, number, len(headings) - 1)
        try:
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None
