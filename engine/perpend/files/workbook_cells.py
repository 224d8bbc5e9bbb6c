"""Finds the workbook cells that calamine reads as empty although they are not.

An error (#DIV/0!) or a formula with no saved value must not pass for a blank, which would take
the input's default.
"""

import posixpath
import zipfile
from xml.etree import ElementTree
from xml.parsers import expat

UNCALCULATED = "#UNCALCULATED"


def _sheet_path(archive: zipfile.ZipFile, title: str) -> str:
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    attributes = {sheet.get("name"): sheet.attrib for sheet in sheets}[title]
    link = next((value for key, value in attributes.items() if key.endswith("}id")), None)
    return posixpath.normpath(posixpath.join("/xl", targets[link])).lstrip("/")


def _column(reference: str) -> int:
    number = 0
    for letter in reference.rstrip("0123456789"):
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


class _Scan:
    def __init__(self) -> None:
        self.unusable: dict[tuple[int, int], str] = {}
        self.row = self.column = -1
        self.height = self.width = 0
        self.kind = self.tag = ""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.tag = tag = tag.rpartition(":")[2]
        if tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
        elif tag == "c":
            self.column = _column(attributes["r"]) if "r" in attributes else self.column + 1
            self.kind = attributes.get("t", "")
        elif tag in ("f", "v", "is"):
            self.height, self.width = self.row + 1, max(self.width, self.column + 1)
            if tag == "f" and self.kind != "str":
                self.unusable[self.row, self.column] = UNCALCULATED

    def text(self, text: str) -> None:
        if self.tag == "v" and text.strip():
            if self.kind == "e":
                self.unusable[self.row, self.column] = text
            else:
                self.unusable.pop((self.row, self.column), None)


def unusable_cells(archive: zipfile.ZipFile, title: str) -> tuple[dict[tuple[int, int], str], int]:
    """The text to stand in each such cell, and the number of cells that the sheet spans."""
    scan = _Scan()
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = scan.start
    parser.CharacterDataHandler = scan.text
    with archive.open(_sheet_path(archive, title)) as stream:
        try:
            parser.ParseFile(stream)
        except expat.ExpatError as error:
            raise ValueError(title) from error
    return scan.unusable, scan.height * scan.width
