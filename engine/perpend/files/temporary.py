"""Temporary folders, which take the blame when they are full."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from perpend.faults import Fault, InputError, Place
from perpend.files.output import NO_ROOM

in_use: set[Path] = set()
"""The folders of this process. Its helpers remove them if it dies."""


@contextmanager
def temporary_folder() -> Iterator[Path]:
    """Yields a folder, and removes it. A lack of room within the block is taken to be its own."""
    folder = None
    try:
        with tempfile.TemporaryDirectory(prefix="perpend-", ignore_cleanup_errors=True) as name:
            in_use.add(folder := Path(name))
            try:
                yield folder
            finally:
                in_use.remove(folder)
    except OSError as error:
        if folder and error.errno not in NO_ROOM:
            raise
        cause = f"cannot write in the temporary folder: {error.strerror}"
        remedy = "Make room there, or set TMPDIR to another folder."
        place = Place(tempfile.tempdir) if tempfile.tempdir else None
        raise InputError(Fault(cause, remedy, place)) from None
