"""Opens CSV and XLSX files as rows of cells."""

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
from perpend.files.given import LARGEST_UNZIPPED
from perpend.files.text import (
    check_may_be_read,
    encoding_of,
    not_text,
    too_large,
    unreadable,
)

__all__ = ["Grid", "Remark", "open_grid"]


_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DELIMITERS = "\t;,|"


def open_grid(
    source: Path | bytes,
    name: str,
    worksheet: str | None = None,
    encoding: str | None = None,
    largest: int = LARGEST_UNZIPPED,
) -> Grid:
    """Opens a workbook or a CSV file, which it tells apart by content and not by name."""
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
        stream.seek(0)
        content = stream.read()
    read_as = encoding or encoding_of(content)
    line_count = max(content.count(b"\n"), content.count(b"\r"))
    if not content.endswith((b"\n", b"\r")):
        line_count += 1
    guessed = "Windows-1252" if read_as == "cp1252" and not encoding else ""
    return replace(_csv_grid(opened, name, read_as, line_count), guessed_encoding=guessed)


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
