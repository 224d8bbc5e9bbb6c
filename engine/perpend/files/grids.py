"""Opens CSV and XLSX files as rows of cells."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import IO

from perpend.faults import Fault, InputError, Place
from perpend.files.cells import Grid, Remark, Row
from perpend.files.text import (
    check_may_be_read,
    marked_encoding,
    not_text,
    read_bytes,
    too_large,
    unreadable,
)

__all__ = ["LARGEST_UNZIPPED", "Grid", "Remark", "open_grid", "rereadable"]

LARGEST_UNZIPPED = 1_000_000_000

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DELIMITERS = "\t;,|"


def rereadable(source: Path | bytes, largest: int = LARGEST_UNZIPPED) -> Path | bytes:
    """Returns a source that can be read twice: a pipe's bytes, or else the source itself."""
    if isinstance(source, Path) and source.exists() and not source.is_file():
        return read_bytes(source, largest)
    return source


def open_grid(
    given: Path | bytes,
    name: str,
    worksheet: str | None = None,
    encoding: str | None = None,
    largest: int = LARGEST_UNZIPPED,
) -> Grid:
    """Opens a workbook or a CSV file, which it tells apart by content and not by name."""
    source = rereadable(given, largest)
    if isinstance(source, Path):
        check_may_be_read(source)

    def opened() -> IO[bytes]:
        if isinstance(source, bytes):
            return io.BytesIO(source)
        try:
            return source.open("rb")
        except OSError as error:
            raise unreadable(source, error) from None

    with opened() as stream:
        if stream.read(4) in _WORKBOOK_MARKS:
            from perpend.files.xlsx.reading import read_worksheet

            return read_worksheet(stream, name, worksheet, largest)
        if worksheet is not None:
            cause = "a sheet was named, but this is not a workbook"
            raise InputError(Fault(cause, "Leave out the sheet's name.", Place(name)))
        if stream.seek(0, io.SEEK_END) > largest:
            raise too_large(name, largest)
        read_as = encoding or _detect_encoding(stream)
        stream.seek(0)
        line_count = sum(block.count(b"\n") for block in iter(lambda: stream.read(1 << 20), b""))
    guessed = "Windows-1252" if read_as == "cp1252" and not encoding else ""
    return replace(_csv_grid(opened, name, read_as, line_count), guessed_encoding=guessed)


def _detect_encoding(stream: IO[bytes]) -> str:
    stream.seek(0)
    if marked := marked_encoding(stream.read(400)):
        return marked
    stream.seek(0)
    try:
        for _ in codecs.iterdecode(iter(lambda: stream.read(1 << 20), b""), "utf-8"):
            pass
    except UnicodeError:
        return "cp1252"
    return "utf-8"


def _csv_grid(opened: Callable[[], IO[bytes]], name: str, encoding: str, estimate: int) -> Grid:
    try:
        with io.TextIOWrapper(opened(), encoding, newline="") as stream:
            sample = stream.read(1 << 16).lstrip("\ufeff")
    except LookupError:
        remedy = "Use a name such as utf-8, cp1252 or cp1250."
        raise InputError(Fault(f"`{encoding}` is not a known encoding", remedy)) from None
    except UnicodeError:
        raise not_text(name) from None
    if "\0" in sample:
        raise not_text(name)
    declared = re.match(r'"?sep=(.)"?[\r\n]', sample, re.IGNORECASE)
    delimiter = declared[1] if declared else _detect_delimiter(sample)

    def rows() -> Iterator[Row]:
        number = 0
        with io.TextIOWrapper(opened(), encoding, newline="") as stream:
            try:
                first = stream.readline().lstrip("\ufeff")
                lines = chain(["" if declared else first], stream)
                reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
                for number, cells in enumerate(reader, 1):
                    if "".join(cells).strip(" \t\u00a0\x1a"):
                        yield number, cells
            except UnicodeError:
                raise not_text(name) from None
            except csv.Error as error:
                cause = f"row {number + 1} cannot be read: {error}"
                remedy = "Look for a quotation mark that is not closed."
                raise InputError(Fault(cause, remedy, Place(name, number + 1))) from None

    return Grid(name, rows, delimiter, estimate)


def _detect_delimiter(sample: str) -> str:
    """Returns the mark that splits most lines alike. Commas count less: they may be decimal."""
    lines = re.split(r"[\r\n]+", re.sub(r'"[^"]*"', "", sample))[:200]

    def lines_alike(mark: str) -> float:
        counts = Counter(line.count(mark) for line in lines if mark in line)
        return max(counts.values(), default=0) * (0.6 if mark == "," else 1)

    best = max(_DELIMITERS, key=lines_alike)
    return best if lines_alike(best) else ","
