"""Reads the files that are attached to a PDF, and its properties."""

import io
import logging
from collections.abc import Iterator
from typing import Any

from perpend.faults import Fault, InputError, Place
from perpend.frozen import frozen


def open_pdf(data: bytes) -> Any:
    """Opens a PDF with pypdf. One that is only locked against editing needs no password."""
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    return pypdf.PdfReader(io.BytesIO(data))


def _attached_files(root: Any) -> Iterator[tuple[str, bytes]]:
    """Walks a PDF's tree of attachments. pypdf's own list stops at 1,000, and a job has more."""
    if "/Names" not in root or "/EmbeddedFiles" not in root["/Names"]:
        return
    pending, seen = [root["/Names"]["/EmbeddedFiles"]], set[int]()
    for node in pending:
        if id(node) in seen:
            continue
        seen.add(id(node))
        pending += [kid.get_object() for kid in node["/Kids"]] if "/Kids" in node else []
        pairs = [each.get_object() for each in node["/Names"]] if "/Names" in node else []
        for name, file in zip(pairs[::2], pairs[1::2], strict=True):
            own = next((file[key] for key in ("/UF", "/F") if key in file), name)
            streams = file["/EF"]
            yield str(own), streams["/F" if "/F" in streams else "/UF"].get_data()


@frozen
class PdfContents:
    attachments: list[tuple[str, bytes]]
    """Each attached file's name and content."""
    properties: bytes
    """Its keywords and its XMP, which a locked PDF holds encrypted."""
    is_damaged: bool = False


def read_pdf(data: bytes, name: str) -> PdfContents:
    from pypdf.errors import FileNotDecryptedError

    try:
        pdf = open_pdf(data)
        root = pdf.root_object
        keywords = f"Keywords {pdf.metadata.get('/Keywords') if pdf.metadata else ''} ".encode()
        xmp = root["/Metadata"].get_data() if "/Metadata" in root else b""
        return PdfContents(list(_attached_files(root)), keywords + xmp)
    except FileNotDecryptedError:
        fault = Fault("this PDF needs a password", "Save a copy without one.", Place(name))
        raise InputError(fault) from None
    except Exception:  # a damaged PDF can raise almost anything
        return PdfContents([], b"", is_damaged=True)
