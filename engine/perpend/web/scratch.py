"""Lays files out in a temporary folder, for code that reads rules and jobs from disk."""

import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path, PureWindowsPath

from perpend.faults import Fault, InputError, PerpendError, clipped
from perpend.files.text import confined_to


def _path_in(folder: Path, name: str) -> Path:
    written = PureWindowsPath(name)
    if written.anchor or not written.parts or ".." in written.parts or {*name} & {":", "\0"}:
        cause = f"`{clipped(name)}` is not the name of a file within a folder"
        raise InputError(Fault(cause, "Rename it."))
    return folder.joinpath(*written.parts)


def _as_the_user_knows_it(fault: Fault, folder: Path) -> Fault:
    def short(text: str) -> str:
        return text.replace(f"{folder}{os.sep}", "")

    place = fault.place and replace(fault.place, file=short(fault.place.file))
    return replace(fault, cause=short(fault.cause), remedy=short(fault.remedy), place=place)


@contextmanager
def folder_of(files: Mapping[str, bytes], is_confined: bool = True) -> Iterator[Path]:
    """Yields a folder that holds these files. If confined, the block reads no other user's file."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as made:
        folder = Path(made).resolve()
        for name, content in files.items():
            path = _path_in(folder, name)
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
            except OSError as error:
                cause = f"`{clipped(name)}` cannot be taken in: {error.strerror}"
                raise InputError(Fault(cause, "Rename it.")) from None
        try:
            with confined_to(folder) if is_confined else nullcontext():
                yield folder
        except PerpendError as error:
            raise type(error)(*(_as_the_user_knows_it(f, folder) for f in error.faults)) from None
