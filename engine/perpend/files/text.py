"""Reads text files, in whichever encoding an editor saved them."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property
from pathlib import Path

from perpend.faults import Fault, InputError, Place
from perpend.files.resources import CLAUSES, REPORTS
from perpend.frozen import frozen

LARGEST_TEXT_FILE = 5_000_000

_ONLY_FOLDERS: ContextVar[tuple[Path, ...]] = ContextVar("only_folders", default=())
_ENCODINGS = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
_END_OF_FILE = b"\x1a"
"""Ctrl+Z, with which some Windows programs end a file."""


@frozen
class TextFile:
    """A file's text. `name` goes into records, so it is never absolute. `path` is for messages."""

    name: str
    text: str
    path: str = ""

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def place(self, line: int = 0, column: int = 0, length: int = 1) -> Place:
        excerpt = self.lines[line - 1] if 0 < line <= len(self.lines) else ""
        return Place(self.path or self.name, line, column, excerpt, length)

    def place_at(self, offset: int) -> Place:
        before = self.text[:offset]
        return self.place(before.count("\n") + 1, len(before) - before.rfind("\n"))


class ReadingNote(UserWarning):
    """A warning that says how a file was read, where that was a guess."""


def encoding_of(data: bytes) -> str:
    """Names the encoding. What is not text is said to be UTF-8, and so fails to decode."""
    import chardet  # it is slow to import, and the shipped files do not need it

    found = chardet.detect(
        data.removesuffix(_END_OF_FILE),
        include_encodings=_ENCODINGS,
        max_bytes=len(data) + 1,
        compat_names=False,
    )
    return found["encoding"] or "utf-8"


def not_text(where: str) -> InputError:
    return InputError(Fault("this is not readable text", "Save it as UTF-8.", Place(where)))


def decode(data: bytes, where: str, encoding: str | None = None) -> str:
    """Decodes a file's bytes, and makes every line end with a line feed."""
    encoding = encoding or encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeError:
        raise not_text(where) from None
    if "\0" in text:
        raise not_text(where)
    if encoding == "cp1252":
        guess = f"{where} is not UTF-8, so it is read as Windows-1252"
        warnings.warn(guess, ReadingNote, stacklevel=2)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def unreadable(path: Path, error: OSError) -> InputError:
    cause = "this is a folder, not a file" if path.is_dir() else f"cannot read it: {error.strerror}"
    return InputError(Fault(cause, "Check the name and the folder.", Place(str(path))))


def too_large(where: str, largest: int) -> InputError:
    cause = f"the file is larger than the limit of {largest / 1e6:g} MB"
    return InputError(Fault(cause, "Check that it is the right file, or split it.", Place(where)))


@contextmanager
def confined_to(folder: Path) -> Iterator[None]:
    """Refuses, within the block, to read any file that is neither in this folder nor shipped."""
    token = _ONLY_FOLDERS.set(tuple(own.resolve() for own in (folder, CLAUSES, REPORTS)))
    try:
        yield
    finally:
        _ONLY_FOLDERS.reset(token)


def check_may_be_read(path: Path) -> None:
    if folders := _ONLY_FOLDERS.get():
        place = Path(os.path.realpath(path))
        if not any(map(place.is_relative_to, folders)):
            cause = f"`{path}` is outside the files that were given"
            raise InputError(Fault(cause, "Put it in the same folder as them, and name it there."))


def read_bytes(path: Path, largest: int = LARGEST_TEXT_FILE) -> bytes:
    check_may_be_read(path)
    try:
        with path.open("rb") as stream:
            data = stream.read(largest + 1)
    except OSError as error:
        raise unreadable(path, error) from None
    if len(data) > largest:
        raise too_large(str(path), largest)
    return data


def known_encoding(path: Path) -> str | None:
    """The shipped files are UTF-8. Of a user's file, nothing is known."""
    return "utf-8" if path.is_relative_to(CLAUSES) else None


def read_text_file(path: Path, name: str | None = None, shown: str | None = None) -> TextFile:
    shown = shown or str(path)
    return TextFile(name or path.name, decode(read_bytes(path), shown, known_encoding(path)), shown)
