"""The parts of an XLSX file: its sheets, their styles, and the notes that float over them.

No library gives a cell's format, its formula and its saved value in one pass, in memory that
follows the cells that hold something. So the XML is read here.
"""

import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.parsers import expat

from perpend.faults import Fault, InputError, Place, did_you_mean, listed
from perpend.files.cells import Grid, Remark, Row
from perpend.files.number_formats import BUILT_IN, sections_of, text_section
from perpend.files.text import too_large
from perpend.files.worksheets import (
    CONDITIONAL,
    Context,
    SharedStrings,
    Style,
    Worksheet,
    area_of,
    is_on,
)

MOST_CELLS = 50_000_000

_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, SyntaxError, LookupError, ValueError)
_DAMAGE_TO_THE_ZIP = (OSError, EOFError, OverflowError, RuntimeError)


@contextmanager
def _minding_damage(name: str) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, *_DAMAGE_TO_THE_ZIP):
        cause = "this is not a readable XLSX workbook"
        remedy = "If it is .xls, .xlsb or .ods, or has a password, save it again as .xlsx or CSV."
        raise InputError(Fault(cause, remedy, Place(name))) from None


class _Book:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.spelt = {name.replace("\\", "/").casefold(): name for name in archive.namelist()}
        (path,) = self.parts("", "officeDocument").values()
        root, targets = self.xml(path), self.parts(path, "worksheet")
        self.paths: dict[str, str] = {}
        self.visible: list[str] = []
        for sheet in root.iterfind("{*}sheets/{*}sheet"):
            link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
            if link in targets:
                self.paths[title := sheet.attrib["name"]] = targets[link]
                self.visible += [title] * (sheet.get("state", "visible") == "visible")
        strings: list[str] = []
        for part in self.parts(path, "sharedStrings").values():
            with self.open(part) as stream:
                strings = SharedStrings(stream).strings
        sheets = [self.xml(part) for part in self.parts(path, "styles").values()]
        styles = list(map(_styles, sheets))
        self.conditional = {
            str(index): "in " + " ".join(s.after for s in sections_of(form.get("formatCode", "")))
            for sheet in sheets
            for index, style in enumerate(sheet.iterfind("{*}dxfs/{*}dxf"))
            for form in style.iterfind("{*}numFmt")
        }
        settings = {
            key: value
            for tag in ("workbookPr", "calcPr")
            for element in root.iterfind("{*}" + tag)
            for key, value in element.items()
        }
        stale = any(is_on(settings.get(key)) for key in ("fullCalcOnLoad", "forceFullCalc"))
        stale |= not is_on(settings.get("calcCompleted", "1"))
        self.context = Context(strings, dict(*styles[:1]), is_on(settings.get("date1904")), stale)

    def open(self, path: str) -> IO[bytes]:
        return self.archive.open(self.spelt[path.casefold()])

    def xml(self, path: str) -> Element:
        with self.open(path) as stream:
            return ElementTree.parse(stream).getroot()

    def parts(self, owner: str, kind: str) -> dict[str, str]:
        """The paths of the parts of one kind that `owner` links to, by their ids."""
        folder, name = posixpath.split(owner)
        links = posixpath.join(folder, "_rels", f"{name}.rels")
        found = {
            link.attrib["Id"]: posixpath.normpath(
                posixpath.join("/", folder, link.attrib["Target"])
            ).lstrip("/")
            for link in (self.xml(links) if links.casefold() in self.spelt else ())
            if link.get("Type", "").endswith(f"/{kind}")
        }
        whole = kind == "worksheet"
        return {id_: path for id_, path in found.items() if whole or path.casefold() in self.spelt}

    def sheet(self, title: str, glance: bool = False) -> Worksheet:
        with self.open(self.paths[title]) as stream:
            return Worksheet(stream, self.context, glance)

    def remarks(self, title: str, sheet: Worksheet) -> Iterator[Remark]:
        path = self.paths[title]
        yield Remark("the sheet's name", title)
        for where, text, area in sheet.asides:
            across = range(len(sheet.columns)) if area else ()
            covered = [at for at in across if area and area[1] <= sheet.columns[at] <= area[3]]
            text = self.conditional.get(text, "") if where == CONDITIONAL else text
            yield from (Remark(where, text, area[0], at) for at in covered if area)
            yield from [Remark(where, text)] * (area is None)
        for part in self.parts(path, "comments").values():
            for comment in self.xml(part).iterfind(".//{*}comment"):
                reference = comment.attrib["ref"]
                row, column = area_of(reference)[:2]
                at = sheet.columns.index(column) if column in sheet.columns else None
                yield Remark(f"the note on cell {reference}", _text(comment), row, at)
        for part in self.parts(path, "drawing").values():
            for box in self.xml(part).iterfind(".//{*}txBody"):
                yield Remark("a text box", " ".join(map(_text, box)))


def _text(element: Element) -> str:
    return "".join(part.text or "" for part in element.iterfind(".//{*}t"))


def _styles(root: Element) -> dict[str, Style]:
    """Those that bear on what a cell means, by their number."""
    codes = BUILT_IN | {
        int(form.attrib["numFmtId"]): form.get("formatCode", "")
        for form in root.iterfind("{*}numFmts/{*}numFmt")
    }
    struck = {
        str(index)
        for index, font in enumerate(root.iterfind("{*}fonts/{*}font"))
        if any(is_on(mark.get("val", "1")) for mark in font.iterfind("{*}strike"))
    }
    styles = (
        Style(
            sections_of(codes.get(int(style.get("numFmtId", 0)), "")),
            text_section(codes.get(int(style.get("numFmtId", 0)), "")),
            style.get("fontId") in struck,
            style.find("{*}alignment[@horizontal='centerContinuous']") is not None,
        )
        for style in root.iterfind("{*}cellXfs/{*}xf")
    )
    return {str(index): style for index, style in enumerate(styles) if style != Style()}


def _titled(wanted: str, titles: list[str], name: str) -> str:
    for title in titles:
        if title.casefold() == wanted.casefold():
            return title
    remedy = f"{did_you_mean(wanted, titles)} It has {listed(titles)}.".strip()
    raise InputError(Fault(f"the workbook has no sheet `{wanted}`", remedy, Place(name)))


def read_sheet(stream: IO[bytes], name: str, wanted: str | None, largest: int) -> Grid:
    """The wanted sheet, or else the first that holds anything. Empty columns are left out."""
    with _minding_damage(name), zipfile.ZipFile(stream) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > largest:
            raise too_large(name, largest)
        book = _Book(archive)
        titles = [_titled(wanted, list(book.paths), name)] if wanted else book.visible
        titles = [title for title in titles if book.sheet(title, glance=True).rows]
        if not titles:
            return Grid(name, lambda: iter(()))
        sheet = book.sheet(titles[0])
        if len(sheet.numbers) * len(sheet.columns) > MOST_CELLS:
            cause = f"sheet `{titles[0]}` spreads over more than {MOST_CELLS:,} cells"
            raise InputError(Fault(cause, "Delete stray cells, or use CSV.", Place(name)))
        sheet.settle()
        remarks = tuple(book.remarks(titles[0], sheet))

    def rows() -> Iterator[Row]:
        for number in sheet.numbers:
            cells = sheet.rows[number]
            row = [cells.get(column, "") for column in sheet.columns]
            if row.count("") < len(row):
                yield number, row

    return Grid(
        name,
        rows,
        row_estimate=len(sheet.numbers),
        sheet=titles[0],
        other_sheets=tuple(titles[1:]),
        columns=tuple(sheet.columns),
        marked_rows={row: how for row, how in sheet.marked.items() if row in sheet.rows},
        hidden_columns=frozenset(
            at
            for at, column in enumerate(sheet.columns)
            if any(column in hidden for hidden in sheet.hidden_columns)
        ),
        remarks=remarks,
    )
