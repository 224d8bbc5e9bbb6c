"""The cells of an XLSX sheet, with what calamine leaves out put back.

calamine reads an error (#DIV/0!), a formula with no saved value and the rest of a merged range as
empty. An empty cell takes the input's default, so none of these may pass for one.
"""

import posixpath
import re
import zipfile
from typing import IO, Any
from xml.etree import ElementTree
from xml.parsers import expat

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from perpend.faults import Fault, InputError, Place, did_you_mean, listed
from perpend.files.text import too_large

MOST_CELLS = 50_000_000
UNCALCULATED = "#UNCALCULATED"

_UNREADABLE = (
    CalamineError,
    zipfile.BadZipFile,
    expat.ExpatError,
    KeyError,
    ValueError,
    SyntaxError,
    OSError,
)


def read_sheet(
    stream: IO[bytes], name: str, wanted: str | None, largest: int
) -> tuple[list[list[Any]], list[str]]:
    """The cells of the wanted sheet or else the first with any, and the titles of all with any."""
    try:
        with zipfile.ZipFile(stream) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > largest:
                raise too_large(name, largest)
            stream.seek(0)
            book = CalamineWorkbook.from_filelike(stream)
            titles = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
            titles = [_titled(wanted, book.sheet_names, name)] if wanted else titles
            scans = {title: scan for title in titles if (scan := _Scan(archive, title)).height}
    except _UNREADABLE:
        raise _unreadable(name) from None
    for title, scan in scans.items():
        if scan.height * scan.width > MOST_CELLS:
            cause = f"sheet `{title}` spreads over more than {MOST_CELLS:,} cells"
            raise InputError(Fault(cause, "Delete stray cells, or use CSV.", Place(name)))
        try:
            return _cells(book.get_sheet_by_name(title), scan), list(scans)
        except CalamineError:
            raise _unreadable(name) from None
    return [], []


def _unreadable(name: str) -> InputError:
    remedy = "Save it again as .xlsx or CSV, without a password."
    return InputError(Fault("this is not a readable XLSX workbook", remedy, Place(name)))


def _titled(wanted: str, titles: list[str], name: str) -> str:
    for title in titles:
        if title.casefold() == wanted.casefold():
            return title
    remedy = f"{did_you_mean(wanted, titles)} It has {listed(titles)}.".strip()
    raise InputError(Fault(f"the workbook has no sheet `{wanted}`", remedy, Place(name)))


def _cells(sheet: CalamineSheet, scan: "_Scan") -> list[list[Any]]:
    cells: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    cells += [[] for _ in range(scan.height - len(cells))]
    for row in cells:
        row += [""] * (scan.width - len(row))
    for (down, across), text in scan.shown_as.items():
        cells[down][across] = text
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if top < scan.height and left < scan.width:
            value = cells[top][left]
            # Text that is merged across is a title or a heading, which stands once.
            end = left + 1 if isinstance(value, str) else min(right + 1, scan.width)
            for row in cells[top : bottom + 1]:
                row[left:end] = [value] * (end - left)
    return cells


def _sheet_path(archive: zipfile.ZipFile, title: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    attributes = {sheet.get("name"): sheet.attrib for sheet in sheets}[title]
    link = next((value for key, value in attributes.items() if key.endswith("}id")), None)
    return posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/")


def _padded_styles(archive: zipfile.ZipFile) -> dict[str, int]:
    """The styles that show 7 as 007, and to how many digits."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = {
        form.get("numFmtId"): form.get("formatCode", "") for form in styles.iterfind(".//{*}numFmt")
    }
    used = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): len(code) for index, code in enumerate(used) if re.fullmatch("00+", code)}


def _column(reference: str) -> int:
    number = 0
    for letter in reference.rstrip("0123456789"):
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


class _Scan:
    """One pass over a sheet's XML, for its extent and for cells that must be read as text."""

    def __init__(self, archive: zipfile.ZipFile, title: str) -> None:
        self.padding = _padded_styles(archive)
        self.shown_as: dict[tuple[int, int], str] = {}
        self.row = self.column = -1
        self.height = self.width = 0
        self.kind = self.style = self.tag = ""
        self.in_cells = False
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = self.start, self.text
        with archive.open(_sheet_path(archive, title)) as stream:
            parser.ParseFile(stream)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.tag = tag = tag.rpartition(":")[2]
        if tag in ("sheetData", "extLst"):
            self.in_cells = tag == "sheetData"
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
        elif tag == "c":
            self.column = _column(attributes["r"]) if "r" in attributes else self.column + 1
            self.kind, self.style = attributes.get("t", "n"), attributes.get("s", "")
        elif tag in ("f", "v", "is") and self.in_cells:
            self.height, self.width = (
                max(self.height, self.row + 1),
                max(self.width, self.column + 1),
            )
            if tag == "f" and self.kind != "str":
                self.shown_as[self.row, self.column] = UNCALCULATED

    def text(self, text: str) -> None:
        if self.tag != "v" or not text.strip():
            return
        at = (self.row, self.column)
        self.shown_as.pop(at, None)
        if self.kind == "e":
            self.shown_as[at] = text
        elif self.kind == "n" and self.style in self.padding and text.isdigit():
            self.shown_as[at] = text.zfill(self.padding[self.style])
