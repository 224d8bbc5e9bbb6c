"""Lays a job's PDF out in parts, since Typst holds a whole document in memory, and joins them.

Each part is a few members' sheets. Wherever it needs a page number or a link to another member, it
leaves a marker: an empty link to `perpend:...`. The frame is then laid out, with the cover, the
summary, and an almost empty page for each page of the parts. Those pages carry the bookmarks, and
the numbers and links at the markers' places. Last, each part's pages are put on the frame's.
"""

import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    NameObject,
    PdfObject,
)

from perpend.render.formats.pdf import to_pdf
from perpend.render.formats.templates import fill

_MARKER = re.compile(r"perpend:(\w+)/(.*)", re.DOTALL)
_FRAME = NameObject("/PerpendFrame")


def is_laid_out_whole(office: Path | None) -> bool:
    """Whether an office's own job.typ sets all the sheets itself, and has no place for parts."""
    return office is not None and "job.pages" not in fill("typst/job.typ", office)


def lay_out_part(
    sheets: Sequence[Mapping[str, Any]], attached: Mapping[str, str], office: Path | None
) -> bytes:
    return to_pdf("typst/part.typ", {"sheets": sheets}, attached, office, is_tagged=False)


def _annotations(page: PageObject) -> list[Any]:
    return [each.get_object() for each in page.get("/Annots", ())]


def _address(annotation: Any) -> str:
    return str(annotation["/A"].get("/URI", "")) if "/A" in annotation else ""


def pages_of(part: bytes) -> list[dict[str, Any]]:
    """Describes each page of a part for the frame: its size, its bookmarks and its markers."""
    reader, pages = PdfReader(io.BytesIO(part)), list[dict[str, Any]]()
    for page in reader.pages:
        width, height = float(page.mediabox.width), float(page.mediabox.height)
        markers = []
        for annotation in _annotations(page):
            if found := _MARKER.fullmatch(_address(annotation)):
                xs, ys = ([float(n) for n in annotation["/Rect"][start::2]] for start in (0, 1))
                box = [min(xs), height - max(ys), max(xs) - min(xs), max(ys) - min(ys)]
                markers.append([found[1], unquote(found[2]), *(round(n, 2) for n in box)])
        pages.append({"size": [width, height], "bookmarks": [], "markers": markers})

    def add_bookmarks(outline: list[Any], level: int) -> None:
        for item in outline:
            if isinstance(item, list):
                add_bookmarks(item, level + 1)
            else:
                page = pages[reader.get_destination_page_number(item) or 0]
                page["bookmarks"].append(
                    [level, item.title, page["size"][1] - float(item.top or 0)]
                )

    add_bookmarks(reader.outline, 1)
    return pages


def _stream(writer: PdfWriter, operators: bytes) -> PdfObject:
    stream = DecodedStreamObject()
    stream.set_data(operators)
    return writer._add_object(stream)


def _put_on(
    frame: PageObject, page: PageObject, writer: PdfWriter, around: Sequence[PdfObject]
) -> None:
    """Makes a part's page the content of a frame's page, and draws the frame's own over it."""
    own: Any = frame.raw_get("/Contents")
    form = own.get_object()
    form[NameObject("/Type")], form[NameObject("/Subtype")] = (
        NameObject("/XObject"),
        NameObject("/Form"),
    )
    form[NameObject("/BBox")], form[NameObject("/Resources")] = (
        frame.mediabox,
        frame.raw_get("/Resources"),
    )
    resources = DictionaryObject({k: v.clone(writer) for k, v in page["/Resources"].items()})  # type: ignore[attr-defined]
    drawings = resources["/XObject"].items() if "/XObject" in resources else ()  # type: ignore[attr-defined]
    resources[NameObject("/XObject")] = DictionaryObject({**dict(drawings), _FRAME: own})
    frame[NameObject("/Resources")] = resources
    frame[NameObject("/Contents")] = ArrayObject(
        [around[0], page.raw_get("/Contents").clone(writer), around[1]]
    )
    for annotation in _annotations(page):  # an office's template may link to its own site
        if (address := _address(annotation)) and not _MARKER.fullmatch(address):
            frame.setdefault(NameObject("/Annots"), ArrayObject()).append(
                annotation.clone(writer, ignore_fields=("/P",)).indirect_reference
            )


def _attachments(root: Any) -> Iterator[tuple[Any, Any]]:
    names = root["/Names"]["/EmbeddedFiles"]["/Names"]
    return zip(names[::2], names[1::2], strict=True)


def joined(frame: bytes, parts: Iterable[bytes], page_count: int) -> bytes:
    """Puts the parts' pages on the frame's last `page_count`, and adds their attachments."""
    writer = PdfWriter(clone_from=io.BytesIO(frame), keep_initial_header=True)
    around = _stream(writer, b"q\n"), _stream(writer, b"\nQ " + _FRAME.encode("ascii") + b" Do\n")
    root: Any = writer.root_object
    frames, attached = iter(list(writer.pages)[-page_count:]), list(_attachments(root))
    for part in parts:
        reader = PdfReader(io.BytesIO(part))
        for page in reader.pages:
            _put_on(next(frames), page, writer, around)
        attached += [(name, file.clone(writer)) for name, file in _attachments(reader.root_object)]
        writer.reset_translation(reader)  # or it would keep every part in memory
    attached.sort(key=lambda pair: str(pair[0]))
    root["/Names"]["/EmbeddedFiles"][NameObject("/Names")] = ArrayObject(
        x for pair in attached for x in pair
    )
    root[NameObject("/AF")] = ArrayObject(file for _, file in attached)
    writer.write(stream := io.BytesIO())
    return stream.getvalue()
