"""Reads an XLSX file: its worksheets, their styles, and the notes that float over them.

No library gives a cell's format, its formula and its saved value in one pass, in memory that
follows the cells that hold something. So the XML is read here.
"""

import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.parsers import expat

from perpend.faults import Fault, InputError, Place, did_you_mean, listed
from perpend.files.cells import Grid, Remark, Row
from perpend.files.text import too_large
from perpend.files.xlsx.references import area_of
from perpend.files.xlsx.styles import cell_styles, conditional_units
from perpend.files.xlsx.worksheets import CONDITIONAL, DamagedWorksheet, WorkbookContext, Worksheet
from perpend.files.xlsx.xml_text import (
    SharedStrings,
    is_on,
    read_tree,
    unescaped,
    whole_number,
    word,
)

MOST_CELLS = 50_000_000

_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, SyntaxError, LookupError, ValueError)
_DAMAGE_TO_THE_ZIP = (OSError, EOFError, OverflowError, RuntimeError)


@contextmanager
def _refusing_damage(name: str) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, *_DAMAGE_TO_THE_ZIP):
        cause = "this is not a readable XLSX workbook"
        remedy = "If it is .xls, .xlsb or .ods, or has a password, save it again as .xlsx or CSV."
        raise InputError(Fault(cause, remedy, Place(name))) from None


class _Workbook:
    """An open XLSX archive, with its list of worksheets, its shared strings and its styles."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.part_names = {name.replace("\\", "/").casefold(): name for name in archive.namelist()}
        (path,) = self.parts("", "officeDocument")
        root, links = self.xml(path), self.links(path)
        self.paths: dict[str, str] = {}
        self.visible: list[str] = []
        for worksheet in root.iterfind("{*}sheets/{*}sheet"):
            link = next((value for key, value in worksheet.items() if key.endswith("}id")), "")
            is_visible = word(worksheet.get("state")) not in ("hidden", "veryhidden")
            # A worksheet that has lost its part stays listed, or the next would be read instead.
            kind, target = links.get(link, ("worksheet" if is_visible else "", ""))
            if kind == "worksheet":
                self.paths.setdefault(title := worksheet.attrib["name"], target)
                if is_visible:
                    self.visible.append(title)
        strings: list[str] = []
        for part in self.parts(path, "sharedStrings"):
            with self.open(part) as stream:
                strings = SharedStrings(stream).strings
        styles = next(map(self.xml, self.parts(path, "styles")), Element("styleSheet"))
        self.conditional = conditional_units(styles)
        settings = {
            key: value
            for tag in ("workbookPr", "calcPr")
            for element in root.iterfind("{*}" + tag)
            for key, value in element.items()
        }
        self.context = WorkbookContext(
            strings,
            cell_styles(styles),
            from_1904=is_on(settings.get("date1904")),
            wants_recalculation=is_on(settings.get("fullCalcOnLoad"))
            or is_on(settings.get("forceFullCalc"))
            or not is_on(settings.get("calcCompleted", "1")),
            is_calculated_by_hand=word(settings.get("calcMode")) == "manual"
            and not is_on(settings.get("calcOnSave", "1")),
        )

    def open(self, path: str) -> IO[bytes]:
        return self.archive.open(self.part_names[path.casefold()])

    def xml(self, path: str) -> Element:
        with self.open(path) as stream:
            return read_tree(stream)

    def links(self, owner: str) -> dict[str, tuple[str, str]]:
        """Gives the kind and the path of each part that `owner` links to, by the link's id."""
        folder, name = posixpath.split(owner)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing.casefold() not in self.part_names:
            return {}
        found = {}
        for link in self.xml(listing):
            target = link.get("Target", "").strip().replace("\\", "/")
            path = posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
            if path.casefold() not in self.part_names:
                path = unquote(path)
            found[link.get("Id", path)] = link.get("Type", "").strip().rpartition("/")[2], path
        return found

    def parts(self, owner: str, kind: str) -> list[str]:
        """Gives the paths of the parts of one kind that `owner` links to, if they are there."""
        paths = (path for each, path in self.links(owner).values() if each == kind)
        return [path for path in paths if path.casefold() in self.part_names]

    def worksheet(self, title: str, glance: bool = False) -> Worksheet:
        with self.open(self.paths[title]) as stream:
            return Worksheet(stream, self.context, glance)

    def properties(self) -> dict[str, str]:
        """No cell depends on the custom properties, so there are none if they cannot be read."""
        try:
            root = self.xml(next(iter(self.parts("", "custom-properties")), "docProps/custom.xml"))
        except (*_DAMAGE, *_DAMAGE_TO_THE_ZIP):
            return {}
        return {
            each.attrib["name"]: unescaped("".join(value.text or "" for value in each))
            for each in root.iterfind("{*}property[@name]")
        }

    def remarks(self, title: str, worksheet: Worksheet) -> Iterator[Remark]:
        """Yields the text outside a worksheet's cells: its name, prompts, notes and text boxes."""
        path = self.paths[title]
        # Words whose cell is not known stand by the last row. There they set no unit, but a unit
        # that they contradict is still refused.
        last_row = worksheet.numbers[-1]
        yield Remark("the sheet's name", title, is_about_the_members=False)
        for where, text, area in worksheet.asides:
            if where == CONDITIONAL:
                text = self.conditional.get(whole_number(text), "")
            if text and area:
                covered = (at for at, c in enumerate(worksheet.columns) if area[1] <= c <= area[3])
                yield from (Remark(where, text, area[0], at) for at in covered)
            elif text:
                yield Remark(where, text, last_row)
        for text in worksheet.page_texts:
            yield Remark("the page's header or footer", text)
        for part in self.parts(path, "comments"):
            for comment in self.xml(part).iterfind(".//{*}comment"):
                if area := area_of(reference := comment.get("ref", "")):
                    at = worksheet.columns.index(area[1]) if area[1] in worksheet.columns else None
                    yield Remark(f"the note on cell {reference}", _text(comment), area[0], at)
                else:
                    yield Remark("a note on an unknown cell", _text(comment), last_row)
        for part in self.parts(path, "drawing"):
            # Every alternative is read here, since a shape's fallback is often empty or a picture.
            with self.open(part) as stream:
                boxes = ElementTree.parse(stream).iterfind(".//{*}txBody")
            for text in dict.fromkeys(" ".join(map(_text, box)) for box in boxes):
                yield Remark("a text box", text)


def _text(element: Element) -> str:
    return unescaped("".join(part.text or "" for part in element.iterfind(".//{*}t")))


def _find_title(wanted: str, titles: list[str], name: str) -> str:
    for title in titles:
        if title.casefold() == wanted.casefold():
            return title
    remedy = f"{did_you_mean(wanted, titles)} It has {listed(titles)}.".strip()
    raise InputError(Fault(f"the workbook has no sheet `{wanted}`", remedy, Place(name)))


def read_worksheet(stream: IO[bytes], name: str, wanted: str | None, largest: int) -> Grid:
    """Reads the wanted worksheet, or the first that holds anything, without its empty columns."""
    with _refusing_damage(name), zipfile.ZipFile(stream) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > largest:
            raise too_large(name, largest)
        book = _Workbook(archive)
        titles = [_find_title(wanted, list(book.paths), name)] if wanted else book.visible
        titles = [title for title in titles if book.worksheet(title, glance=True).rows]
        properties = book.properties()
        if not titles:
            return Grid(name, lambda: iter(()), properties=properties)
        worksheet = book.worksheet(titles[0])
        if len(worksheet.numbers) * len(worksheet.columns) > MOST_CELLS:
            cause = f"sheet `{titles[0]}` spreads over more than {MOST_CELLS:,} cells"
            raise InputError(Fault(cause, "Delete stray cells, or use CSV.", Place(name)))
        try:
            worksheet.settle()
        except DamagedWorksheet as error:
            remedy = "Open the file in a spreadsheet, check those cells and save it again."
            cause = f"in sheet `{titles[0]}`, {error}"
            raise InputError(Fault(cause, remedy, Place(name))) from None
        remarks = tuple(book.remarks(titles[0], worksheet))

    def rows() -> Iterator[Row]:
        for number in worksheet.numbers:
            cells = worksheet.rows[number]
            row = [cells.get(column, "") for column in worksheet.columns]
            if row.count("") < len(row):
                yield number, row

    return Grid(
        name,
        rows,
        row_estimate=len(worksheet.numbers),
        worksheet=titles[0],
        other_worksheets=tuple(titles[1:]),
        columns=tuple(worksheet.columns),
        marked_rows={row: how for row, how in worksheet.marked.items() if row in worksheet.rows},
        hidden_columns=frozenset(
            at
            for at, column in enumerate(worksheet.columns)
            if any(column in hidden for hidden in worksheet.hidden_columns)
        ),
        remarks=remarks,
        stale_cells=worksheet.stale_cells(),
        properties=properties,
    )
