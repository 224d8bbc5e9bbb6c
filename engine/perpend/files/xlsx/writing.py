"""Writes rows of cells as XLSX. Text stays text: it never becomes a formula or a link.

The XML is written here, since a library's work for each cell was most of the wait.
"""

import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from html import escape
from itertools import chain, islice
from typing import IO, Any

import jinja2

from perpend.faults import Fault, InputError
from perpend.files.cells import column_letters, written_text
from perpend.files.resources import REPORTS

_MOST_ROWS = 1_048_576
_TOLERANCE = 1e-9
_LONGEST_CELL = 32_767
_ROWS_AT_ONCE = 1000
MOST_COLUMNS = 16_384
_PLACES = range(3, 11)
"""The decimals to which a number may be shown."""
_FORMATS = 1 + len(_PLACES)
_STYLES = {"fail": _FORMATS, "error": 2 * _FORMATS}
"""Places in styles.xml. Each colour has a plain style, and then one for each of `_PLACES`."""
_HEAD = 3 * _FORMATS
_PARTS = {
    "[Content_Types].xml": "types",
    "_rels/.rels": "package",
    "docProps/custom.xml": "properties",
    "xl/workbook.xml": "workbook",
    "xl/_rels/workbook.xml.rels": "parts",
    "xl/styles.xml": "styles",
}
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def _render_part(name: str, **context: Any) -> str:
    source = (REPORTS / "xlsx" / f"{name}.xml").read_text(encoding="utf-8")
    return str(jinja2.Template(source, autoescape=True, trim_blocks=True).render(context))


def _escaped(text: str) -> str:
    """Writes characters that XML cannot hold as `_x000D_` escapes."""
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


@lru_cache(maxsize=4096)
def _text_cell_xml(text: str) -> str:
    return f't="inlineStr"><is><t xml:space="preserve">{escape(_escaped(text), False)}</t></is></c>'


def as_number(text: str) -> str | float:
    """Returns text as a float if it is a plain number, and otherwise as it is."""
    try:
        value = float(text) if text[-1:].isdigit() and "_" not in text else None
    except ValueError:
        return text
    return text if value is None or abs(value) > 1e300 else value


def check_width(columns: int) -> None:
    if columns > MOST_COLUMNS:
        cause = f"the table has {columns:,} columns, and a spreadsheet takes {MOST_COLUMNS:,}"
        raise InputError(Fault(cause, "Take longer steps, or put the longer range first."))


def _format_for(value: float, rounds: str) -> int:
    """Picks the fewest decimals that show no failing ratio as 1, and round the right way."""
    for position, places in enumerate(_PLACES, 1):
        shown = round(value, places)
        error = (shown - value) / abs(value)
        hides_a_failure = shown == 1 and error < -_TOLERANCE
        errs_the_wrong_way = {"up": -error, "down": error}.get(rounds, 0) > _TOLERANCE
        if not (hides_a_failure or errs_the_wrong_way):
            return position
    return len(_PLACES)


def _length_in_excel(text: str) -> int:
    """Counts UTF-16 units, of which an emoji has two."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def _row_xml(
    number: int, cells: Sequence[Any], letters: Sequence[str], style: int, rounds: Mapping[str, str]
) -> str:
    """Returns a row's XML. `rounds` gives "up" or "down" by the letters of a column."""
    if number > _MOST_ROWS:
        raise InputError(
            Fault("there are more rows than a workbook can hold", "Write CSV instead.")
        )
    plain, rounded, found = f'{number}" s="{style}"', f'{number}" s="{style + 1}"', []
    for letter, cell in zip(letters, cells, strict=False):
        if type(cell) is float or type(cell) is int:
            text = repr(cell)
            # A number with over three decimals is shown rounded, unless that would show it as 0.
            is_long = "." in text[:-4] and abs(cell) >= 0.0005
            shown = rounded if is_long else plain
            if is_long and (1 < cell < 1.001 or letter in rounds):
                shown = f'{number}" s="{style + _format_for(cell, rounds.get(letter, ""))}"'
            found.append(f'<c r="{letter}{shown}><v>{text}</v></c>')
        elif cell is not None and cell != "":
            text = written_text(cell)
            if len(text) > _LONGEST_CELL // 2 and _length_in_excel(text) > _LONGEST_CELL:
                cause = (
                    f"cell {letter}{number} of the output would hold {_length_in_excel(text):,} "
                )
                cause += f"characters, and a workbook's cell takes {_LONGEST_CELL:,}"
                raise InputError(Fault(cause, "Write CSV instead, or shorten the text."))
            found.append(f'<c r="{letter}{plain} {_text_cell_xml(text)}')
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
    rounding: Mapping[int, str] | None = None,
) -> None:
    """Writes a workbook of one worksheet, whose rows are coloured by the column `verdict_at`.

    `facts` go in the workbook's properties, so that there is only one worksheet to read back.
    """
    rest, letters = iter(rows), list(map(column_letters, range(len(headings))))
    check_width(len(headings))
    rounds = {letters[at]: way for at, way in (rounding or {}).items()}
    first = list(islice(rest, _ROWS_AT_ONCE))
    numbered, last = enumerate(chain(first, rest), 2), 1
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=2) as package:
        with package.open("xl/worksheets/sheet1.xml", "w") as worksheet:
            size = 0

            def write(xml: str) -> None:
                nonlocal size
                size += len(content := xml.encode("utf-8"))
                if size > zipfile.ZIP64_LIMIT:
                    cause = "the worksheet would be over 2 GB, which is more than a workbook holds"
                    raise InputError(Fault(cause, "Write CSV instead."))
                worksheet.write(content)

            head = _render_part("sheet", widths=_widths(headings, first))
            write(head + _row_xml(1, headings, letters, _HEAD, {}))
            while some := list(islice(numbered, _ROWS_AT_ONCE)):
                styles = (_STYLES.get(row[verdict_at], 0) if verdict_at else 0 for _, row in some)
                lines = (
                    _row_xml(*each, letters, s, rounds)
                    for each, s in zip(some, styles, strict=True)
                )
                write("".join(lines))
                last = some[-1][0]
            write(f'</sheetData><autoFilter ref="A1:{letters[-1]}{last}"/></worksheet>')
        properties = [(name, _escaped(value[:255]) or "none") for name, value in facts]
        for name, part in _PARTS.items():
            text = _render_part(
                part,
                title=title,
                facts=properties,
                places=_PLACES,
                end=f"${letters[-1]}${last}",
            )
            package.writestr(name, text)
