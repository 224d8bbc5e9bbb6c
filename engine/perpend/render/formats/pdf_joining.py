"""Joins the pages of many PDFs into one, with links, bookmarks and attachments.

pypdf's own writer keeps every object until the end, which takes 250 MB for a thousand members.
Here each object is written out as soon as it is read.
"""

import copy
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from pypdf import PageObject, PdfReader
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

from perpend.frozen import frozen

MARKER = re.compile(r"perpend:(\w+)/(.*)", re.DOTALL)
"""The address of an empty link that only keeps a place. It is left out of the joined file."""
_OVERLAY = "/PerpendFrame"


@frozen
class Target:
    """A place in the joined file: a page, counted from 0, and a height from the foot of it."""

    page: int
    height: float


@frozen
class AddedPage:
    """A page to follow the front's, with the page that is drawn over it, and its links."""

    page: PageObject
    overlay: PageObject
    links: Sequence[tuple[Sequence[float], Target]]
    """Each is a rectangle, and where it leads."""


def address_of(annotation: Any) -> str:
    return str(annotation["/A"].get("/URI", "")) if "/A" in annotation else ""


def _as_pdf(value: Any) -> Any:
    """Turns plain data into PDF objects. A string becomes a name."""
    if isinstance(value, PdfObject):
        return value
    if isinstance(value, dict):
        return DictionaryObject({NameObject(k): _as_pdf(v) for k, v in value.items()})
    if isinstance(value, list):
        return ArrayObject(map(_as_pdf, value))
    if isinstance(value, str):
        return NameObject(value)
    return NumberObject(value) if isinstance(value, int) else FloatObject(value)


class _Output:
    """A PDF that is being written, an object at a time."""

    def __init__(self, header: str) -> None:
        self._stream = io.BytesIO()
        self._stream.write(header.encode("ascii") + b"\n%\x80\x80\x80\x80\n")
        self._offsets: list[int] = []

    def reserve(self) -> IndirectObject:
        self._offsets.append(0)
        return IndirectObject(len(self._offsets), 0, None)

    def add(self, value: Any, reserved: IndirectObject | None = None) -> IndirectObject:
        reference = self.reserve() if reserved is None else reserved
        self._offsets[reference.idnum - 1] = self._stream.tell()
        self._stream.write(b"%d 0 obj\n" % reference.idnum)
        _as_pdf(value).write_to_stream(self._stream)
        self._stream.write(b"\nendobj\n")
        return reference

    def add_stream(self, data: bytes, keys: Mapping[str, Any] | None = None) -> IndirectObject:
        stream = DecodedStreamObject()
        stream.set_data(data)
        stream.update(_as_pdf(dict(keys or {})))
        return self.add(stream)

    def finished(self, trailer: dict[str, Any]) -> bytes:
        start, size = self._stream.tell(), len(self._offsets) + 1
        self._stream.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._stream.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        self._stream.write(b"trailer\n")
        _as_pdf(trailer | {"/Size": size}).write_to_stream(self._stream)
        self._stream.write(b"\nstartxref\n%d\n%%%%EOF\n" % start)
        return self._stream.getvalue()


@dataclass
class _Copier:
    """Copies objects of one PDF to the output, each once, with all that they refer to."""

    output: _Output
    reader: Any
    copied: dict[int, IndirectObject] = field(default_factory=dict)

    def __call__(self, value: Any) -> Any:
        if isinstance(value, IndirectObject):
            if value.idnum not in self.copied:
                reference = self.copied[value.idnum] = self.output.reserve()
                self.output.add(self(value.get_object()), reference)
            return self.copied[value.idnum]
        if isinstance(value, ArrayObject):
            return ArrayObject(map(self, value))
        if isinstance(value, DictionaryObject):
            own = copy.copy(value)  # a stream keeps its data, still compressed
            own.update({key: self(each) for key, each in value.items()})
            return own
        return value

    def keys_of(self, dictionary: Any, *left_out: str) -> dict[str, Any]:
        return {key: self(each) for key, each in dictionary.items() if key not in left_out}

    def attachments(self) -> Iterator[tuple[Any, Any]]:
        """Copies the records that are attached, and gives each with its name."""
        names = self.reader.root_object.get("/Names", DictionaryObject()).get_object()
        pairs = names["/EmbeddedFiles"]["/Names"] if "/EmbeddedFiles" in names else []
        return zip(pairs[::2], map(self, pairs[1::2]), strict=True)


def _overlaid(
    added: AddedPage, own: _Copier, of_overlay: _Copier, around: Sequence[IndirectObject]
) -> dict[str, Any]:
    """Copies a page, with its overlay drawn after its own content, and without its markers."""
    page: Any = added.page
    overlay: Any = added.overlay
    form = of_overlay(overlay["/Contents"])
    bounds, resources = overlay["/MediaBox"], of_overlay(overlay.raw_get("/Resources"))
    form.update(
        _as_pdf(
            {"/Type": "/XObject", "/Subtype": "/Form", "/BBox": bounds, "/Resources": resources}
        )
    )
    resources = page["/Resources"]
    drawings = own.keys_of(resources["/XObject"]) if "/XObject" in resources else {}
    drawings[_OVERLAY] = own.output.add(form)
    annotations = (each.get_object() for each in page.get("/Annots", ArrayObject()).get_object())
    # An office's template may link to its own site.
    kept = [a for a in annotations if address_of(a) and not MARKER.fullmatch(address_of(a))]
    return own.keys_of(page, "/Parent", "/Resources", "/Contents", "/Annots") | {
        "/Resources": own.keys_of(resources, "/XObject") | {"/XObject": drawings},
        "/Contents": [around[0], own(page.raw_get("/Contents")), around[1]],
        "/Annots": [own.output.add(own.keys_of(each, "/P")) for each in kept],
    }


def _add_outline(
    output: _Output, parent: IndirectObject, bookmarks: Sequence[tuple[int, str, list[Any]]]
) -> dict[str, Any]:
    """Writes bookmarks, each a level, a title and a destination. It gives their parent's keys."""
    families: list[list[tuple[int, str, list[Any]]]] = []
    for bookmark in bookmarks:
        if not families or bookmark[0] <= families[-1][0][0]:
            families.append([])
        families[-1].append(bookmark)
    references = [output.reserve() for _ in families]
    for at, ((_, title, destination), *children) in enumerate(families):
        item = {"/Parent": parent, "/Title": TextStringObject(title), "/Dest": destination}
        if at:
            item["/Prev"] = references[at - 1]
        if at + 1 < len(references):
            item["/Next"] = references[at + 1]
        if below := _add_outline(output, references[at], children):
            item |= below | {"/Count": -below["/Count"]}  # the sign shows it closed
        output.add(item, references[at])
    if not references:
        return {}
    return {"/First": references[0], "/Last": references[-1], "/Count": len(references)}


def joined(
    front: PdfReader,
    front_count: int,
    added: Iterable[AddedPage],
    count: int,
    bookmarks: Sequence[tuple[int, str, Target]],
) -> bytes:
    """Makes a PDF of `count` pages: the first `front_count` of the front's, and those added.

    It has the front's metadata, and the attachments of all. Any later pages of the front stand in
    for the added ones, so that the front's links lead to those.
    """
    output = _Output(front.pdf_header)
    tree, pages = output.reserve(), [output.reserve() for _ in range(count)]
    of_front = _Copier(output, front)
    for page, reference in zip(front.pages, pages, strict=False):
        of_front.copied[getattr(page.indirect_reference, "idnum", 0)] = reference
    for page, reference in zip(front.pages[:front_count], pages, strict=False):
        output.add(of_front.keys_of(page, "/Parent") | {"/Parent": tree}, reference)

    def destination(target: Target) -> list[Any]:
        return [pages[target.page], "/XYZ", 0, target.height, 0]

    around = output.add_stream(b"q\n"), output.add_stream(f"\nQ {_OVERLAY} Do\n".encode("ascii"))
    attached, own, of_overlay = list(of_front.attachments()), of_front, of_front
    for each, reference in zip(added, pages[front_count:], strict=True):
        if each.page.pdf is not own.reader:
            own = _Copier(output, each.page.pdf)
            attached += own.attachments()
        if each.overlay.pdf is not of_overlay.reader:
            of_overlay = _Copier(output, each.overlay.pdf)
        keys = _overlaid(each, own, of_overlay, around)
        link = {"/Type": "/Annot", "/Subtype": "/Link", "/Border": [0, 0, 0], "/F": 4}
        for rectangle, target in each.links:
            place = {"/Rect": list(rectangle), "/Dest": destination(target)}
            keys["/Annots"].append(output.add(link | place))
        output.add(keys | {"/Parent": tree}, reference)
    output.add({"/Type": "/Pages", "/Kids": pages, "/Count": count}, tree)

    outline = output.reserve()
    marks = [(level, title, destination(target)) for level, title, target in bookmarks]
    output.add({"/Type": "/Outlines"} | _add_outline(output, outline, marks), outline)
    attached.sort(key=lambda pair: str(pair[0]))
    root: Any = front.root_object
    metadata = re.sub(rb"(?<=NPages>)\d+(?=<)", b"%d" % count, root["/Metadata"].get_data())
    files = {"/EmbeddedFiles": {"/Names": [part for pair in attached for part in pair]}}
    catalogue = of_front.keys_of(root, "/Pages", "/Outlines", "/Names", "/AF", "/Metadata") | {
        "/Pages": tree,
        "/Outlines": outline,
        "/Names": of_front.keys_of(root["/Names"], "/EmbeddedFiles") | files,
        "/AF": [file for _, file in attached],
        "/Metadata": output.add_stream(metadata, {"/Type": "/Metadata", "/Subtype": "/XML"}),
    }
    trailer = of_front.keys_of(front.trailer, "/Root", "/Size")
    return output.finished(trailer | {"/Root": output.add(catalogue)})
