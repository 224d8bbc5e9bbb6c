"""Rows of cells as XLSX. Text stays text: it never becomes a formula or a link.

The XML is written here, since a library's work for each cell was most of the wait.
"""

import re
import zipfile
from collections.abc import Iterable, Sequence
from functools import lru_cache
from html import escape
from itertools import chain, islice
from typing import IO, Any

from perpend.faults import Fault, InputError
from perpend.files.cells import column_letters
from perpend.language.printing import word_text
from perpend.render.templates import fill

_MOST_ROWS = 1_048_576
_LONGEST_CELL = 32_767
_ROWS_AT_ONCE = 1000
_STYLES = {"fail": 2, "error": 4}
"""Places in styles.xml. After each comes the same with numbers shown to three decimals."""
_HEAD = 6
_PARTS = {
    "[Content_Types].xml": "types",
    "_rels/.rels": "package",
    "docProps/custom.xml": "properties",
    "xl/workbook.xml": "workbook",
    "xl/_rels/workbook.xml.rels": "parts",
    "xl/styles.xml": "styles",
}
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def _spelt(text: str) -> str:
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


@lru_cache(maxsize=4096)
def _as_text(text: str) -> str:
    return f't="inlineStr"><is><t xml:space="preserve">{escape(_spelt(text), False)}</t></is></c>'


def as_number(text: str) -> str | float:
    try:
        value = float(text) if text[-1:].isdigit() and "_" not in text else None
    except ValueError:
        return text
    return text if value is None or abs(value) > 1e300 else value


def _row(number: int, cells: Sequence[Any], letters: Sequence[str], style: int) -> str:
    if number > _MOST_ROWS:
        raise InputError(
            Fault("there are more rows than a workbook can hold", "Write CSV instead.")
        )
    plain, rounded, found = f'{number}" s="{style}"', f'{number}" s="{style + 1}"', []
    for letter, cell in zip(letters, cells, strict=False):
        if type(cell) is float or type(cell) is int:
            text = repr(cell)
            is_long = "." in text[:-4] and abs(cell) >= 0.0005
            found.append(f'<c r="{letter}{rounded if is_long else plain}><v>{text}</v></c>')
        elif cell is not None and cell != "":
            if len(text := cell if type(cell) is str else word_text(cell)) > _LONGEST_CELL:
                cause = f"cell {letter}{number} of the output would hold {len(text):,} "
                cause += f"characters, and a workbook's cell takes {_LONGEST_CELL:,}"
                raise InputError(Fault(cause, "Write CSV instead, or shorten the text."))
            found.append(f'<c r="{letter}{plain} {_as_text(text)}')
        elif style:
            found.append(f'<c r="{letter}{plain}/>')
    return f'<row r="{number}">{"".join(found)}</row>'


def _widths(headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[int]:
    widths = [len(heading) + 4 for heading in headings]
    for row in rows:
        for at, cell in enumerate(row):
            widths[at] = max(widths[at], len(cell) + 1 if type(cell) is str else 0)
    return [min(max(width, 9), 60) for width in widths]


def write_workbook(
    stream: IO[bytes],
    title: str,
    headings: Sequence[str],
    rows: Iterable[Sequence[Any]],
    facts: Sequence[tuple[str, str]],
    verdict_at: int | None = None,
) -> None:
    """`facts` go in the workbook's properties, so that it has one sheet to read back."""
    rest, letters = iter(rows), list(map(column_letters, range(len(headings))))
    first = list(islice(rest, _ROWS_AT_ONCE))
    numbered, last = enumerate(chain(first, rest), 2), 1
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=2) as package:
        with package.open("xl/worksheets/sheet1.xml", "w") as sheet:
            head = fill("xlsx/sheet.xml", widths=_widths(headings, first))
            sheet.write((head + _row(1, headings, letters, _HEAD)).encode("utf-8"))
            while some := list(islice(numbered, _ROWS_AT_ONCE)):
                styles = (_STYLES.get(row[verdict_at], 0) if verdict_at else 0 for _, row in some)
                lines = (_row(*each, letters, s) for each, s in zip(some, styles, strict=True))
                sheet.write("".join(lines).encode("utf-8"))
                last = some[-1][0]
            sheet.write(
                f'</sheetData><autoFilter ref="A1:{letters[-1]}{last}"/></worksheet>'.encode()
            )
        spelt = [(name, _spelt(value[:255]) or "none") for name, value in facts]
        for name, part in _PARTS.items():
            text = fill(f"xlsx/{part}.xml", title=title, facts=spelt, end=f"${letters[-1]}${last}")
            package.writestr(name, text)
