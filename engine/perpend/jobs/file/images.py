"""Reads a section's image, and refuses one that a package could not safely hold."""

import re
from pathlib import Path
from xml.etree import ElementTree

from perpend.faults import InputError
from perpend.files.documents import Node
from perpend.files.text import read_bytes
from perpend.jobs.file.keys import refusal, text_of
from perpend.records.narrative import Image, ImageFormat

LARGEST_IMAGE = 10_000_000
_SIGNATURES: dict[bytes, ImageFormat] = {b"\x89PNG\r\n\x1a\n": "png", b"\xff\xd8\xff": "jpg"}
_SVG = "http://www.w3.org/2000/svg"
_HELD_WITHIN = re.compile(r"\s*(#|data:image/(png|jpe?g|gif|webp)[;,])")
"""An address that needs no other file: `#arrow`, or a picture that is written out in place."""
_STYLE_THAT_FETCHES = re.compile(r"""@import|url\((?!\s*["']?\s*(#|data:))""", re.IGNORECASE)


def _own_name(qualified: str) -> str:
    return qualified.rpartition("}")[2].casefold()


def _reaches_out(element: ElementTree.Element) -> bool:
    """Whether an element of an SVG would run a script, or fetch another file."""
    tag = _own_name(element.tag)
    if tag == "script" or (tag == "style" and _STYLE_THAT_FETCHES.search(element.text or "")):
        return True
    for key, value in element.attrib.items():
        name = _own_name(key)
        if name.startswith("on") or _STYLE_THAT_FETCHES.search(value):
            return True
        is_a_plain_link = tag == "a" and value.startswith(("http:", "https:"))
        if name in ("href", "src") and not (is_a_plain_link or _HELD_WITHIN.match(value)):
            return True
    return False


def _hides_text(element: ElementTree.Element) -> bool:
    """Whether it holds text that a PDF would leave out. A `switch` has a stand-in for that."""
    return _own_name(element.tag) != "switch" and any(
        _own_name(child.tag) in ("foreignobject", "flowroot") and "".join(child.itertext()).strip()
        for child in element
    )


def _is_cut_short(jpeg: bytes) -> bool:
    """Whether its picture has no end. A PDF takes a JPEG unread, so nothing else would notice."""
    at = 2
    # The segments before the picture are stepped over, since one may hold a whole thumbnail.
    while (head := jpeg[at : at + 4])[:1] == b"\xff" and head[1:2] not in (b"\xda", b"\xff"):
        at += 2 + int.from_bytes(head[2:], "big")
    return b"\xff\xd9" not in jpeg[at:]


def _format_of(content: bytes, node: Node, name: str) -> ImageFormat:
    for signature, format_ in _SIGNATURES.items():
        if content.startswith(signature):
            if format_ == "jpg" and _is_cut_short(content):
                raise refusal(node, f"`{name}` is cut short", "Copy or save it again.")
            return format_
    try:
        root = ElementTree.fromstring(content)
    except (ElementTree.ParseError, ValueError, LookupError):
        root = None
    if root is None or _own_name(root.tag) != "svg":
        raise refusal(node, f"`{name}` is not a PNG, JPEG or SVG image", "Save it as one of those.")
    if any(map(_reaches_out, root.iter())):
        cause = f"`{name}` has a script, or takes something from another file"
        raise refusal(node, cause, "Save it as a plain SVG with its pictures embedded, or as PNG.")
    if root.tag != f"{{{_SVG}}}svg":
        cause = f"`{name}` does not say that it is SVG, so a browser would not show it"
        raise refusal(node, cause, f'Add `xmlns="{_SVG}"` to its `<svg>`.')
    if any(map(_hides_text, root.iter())):
        cause = f"`{name}` has HTML or flowed text, which a PDF would leave out"
        raise refusal(node, cause, "Convert that to plain text or paths, or save it as PNG.")
    return "svg"


def read_image(node: Node, folder: Path) -> tuple[Image, Path]:
    from perpend.render.formats.pdf import try_image

    name = text_of(node, "`image`")
    path = folder / name.replace("\\", "/")
    if not path.is_file():
        remedy = "The name is taken from the job file's own folder."
        raise refusal(node, f"there is no image `{name}`", remedy)
    if path.stat().st_size > LARGEST_IMAGE:
        cause = f"`{name}` is too large: the limit for an image is {LARGEST_IMAGE // 10**6} MB"
        raise refusal(node, cause, "Save it with fewer pixels, or as a JPEG.")
    content = read_bytes(path, LARGEST_IMAGE)
    image = Image.of(path.name, _format_of(content, node, name), content)
    try:
        try_image(image)
    except InputError as error:
        why = error.faults[0].cause.partition(": ")[2]
        cause = f"`{name}` cannot be read as an image: {why}"
        raise refusal(node, cause, "Save it again, as a PNG in RGB colour.") from None
    return image, path
