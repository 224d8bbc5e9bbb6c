"""The XML inside a workbook: its alternative content, its attributes and its rich text."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import IO
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

PARTLY_STRUCK = " (struck out)"
ALTERNATE_CONTENT = "AlternateContent"

_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
# Half of a surrogate pair is no character, and could not be written out again.
_ESCAPED = re.compile(r"_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")


class StopReading(Exception):
    """A reader raises this to stop before the end of its part."""


def word(text: str | None) -> str:
    """Gives an attribute's keyword without the capitals and spaces that some programs add."""
    return (text or "").strip().lower()


def is_on(text: str | None) -> bool:
    return word(text) in ("1", "true", "on")


def whole_number(text: str | None) -> int | None:
    """Reads a count or an index. `int` would also take -1, which indexes from the end."""
    found = re.fullmatch(r"\+?([0-9]{1,10})(\.0*)?", word(text))
    return int(found[1]) if found else None


def unescaped(text: str) -> str:
    """Decodes the `_x000D_` escapes by which XLSX holds characters that XML cannot."""
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def _local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2].rpartition(":")[2]


def _chosen(element: Element) -> Iterator[Element]:
    """Gives the element itself, or what stands in its place if it offers alternatives."""
    if _local_name(element) != ALTERNATE_CONTENT:
        element[:] = [each for child in element for each in _chosen(child)]
        yield element
        return
    fallbacks = [branch for branch in element if _local_name(branch) == "Fallback"]
    choices = [branch for branch in element if _local_name(branch) == "Choice"]
    for branch in (fallbacks or choices)[:1]:
        for child in branch:
            yield from _chosen(child)


def read_tree(stream: IO[bytes]) -> Element:
    """Reads a small part whole, with one branch in the place of each `mc:AlternateContent`."""
    (root,) = _chosen(ElementTree.parse(stream).getroot())
    return root


class TextReader:
    """Gathers text as it shows: a raised 2 is ², and a run that is struck out says so."""

    def __init__(self) -> None:
        self.parts: list[str] = []
        self.keeping = self.raised = self.struck = self.phonetic = False
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True

    def read(self, stream: IO[bytes]) -> None:
        self._listen()
        with suppress(StopReading):
            # ParseFile would ask the archive for only 2 kB at a time.
            while block := stream.read(1 << 16):
                self.parser.Parse(block, False)
            self.parser.Parse(b"", True)
        del self.parser  # It refers back to this reader, whose cells would wait for the collector.

    def _listen(self) -> None:
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end
        self.parser.CharacterDataHandler = self.text

    def start_alternatives(self) -> None:
        """Holds back an `mc:AlternateContent`, since only its end shows which branch counts."""
        builder = TreeBuilder()
        whole = builder.start(ALTERNATE_CONTENT, {})

        def end(tag: str) -> None:
            if builder.end(tag) is whole:
                self._listen()
                for element in _chosen(whole):
                    self._replay(element)

        self.parser.StartElementHandler, self.parser.EndElementHandler = builder.start, end
        self.parser.CharacterDataHandler = builder.data

    def _replay(self, element: Element) -> None:
        self.start(element.tag, element.attrib)
        self.text(element.text or "")
        for child in element:
            self._replay(child)
        self.end(element.tag)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "t":
            self.keeping = not self.phonetic
        elif tag == "vertAlign":
            self.raised = word(attributes.get("val")) == "superscript"
        elif tag == "strike":
            self.struck = is_on(attributes.get("val", "1"))
        elif tag == "rPh":
            self.phonetic = True
        elif tag == ALTERNATE_CONTENT:
            self.start_alternatives()

    def text(self, text: str) -> None:
        if self.keeping:
            self.parts.append(text.translate(_RAISED) if self.raised else text)

    def end(self, tag: str) -> None:
        self.keeping = False
        tag = tag.rpartition(":")[2]
        if tag == "r":
            if self.struck:
                self.parts.append(PARTLY_STRUCK)
            self.raised = self.struck = False
        elif tag == "rPh":
            self.phonetic = False

    def gathered(self) -> str:
        """Returns the text that has been gathered, and starts afresh."""
        text, self.parts = "".join(self.parts), []
        return unescaped(text) if "_x" in text else text


class SharedStrings(TextReader):
    """The workbook's list of texts, to which cells refer by index."""

    def __init__(self, stream: IO[bytes]) -> None:
        super().__init__()
        self.strings: list[str] = []
        self.read(stream)

    def end(self, tag: str) -> None:
        super().end(tag)
        if tag.rpartition(":")[2] == "si":
            self.strings.append(self.gathered())
