"""Work that commands keep on disk for the next run. An entry that is damaged counts as absent."""

import hashlib
import os
import re
import sys
from contextlib import suppress
from pathlib import Path

from perpend.faults import PerpendError
from perpend.files.output import write_whole

SETTING = "PERPEND_CACHE"
_MOST_ENTRIES = 80
_ENTRY = re.compile(r"[0-9a-f]{64}\.(perpend|rulebook)")
"""This matches the name of an entry. The first release ended them with `.rulebook`."""
_OTHERS_MAY_WRITE = 0o022

code_folder: Path | None = None
"""Where the compiled parser and templates are kept. A program that imports Perpend has none."""


def cache_folder() -> Path | None:
    """Returns the folder of the cache, or None if it is turned off or has no home."""
    if chosen := os.environ.get(SETTING):
        return None if chosen == "off" else Path(chosen)
    base = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
    with suppress(RuntimeError):  # there may be no home folder
        return Path(base or Path.home() / ".cache", "perpend")
    return None


def keep_compiled_code() -> None:
    """Sets `code_folder` if the cache is the user's alone, since what is read from it is run."""
    global code_folder
    code_folder = None
    with suppress(OSError, RuntimeError):
        if folder := cache_folder():
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            code_folder = folder if _is_private(folder) else None


def _is_private(folder: Path) -> bool:
    if not hasattr(os, "getuid"):
        return folder.resolve().is_relative_to(Path.home().resolve())
    status = folder.stat()
    return status.st_uid == os.getuid() and not status.st_mode & _OTHERS_MAY_WRITE


def _entry(folder: Path, about: object) -> Path:
    key = ascii((sys.version, about)).encode("ascii")
    return folder / f"{hashlib.sha256(key).hexdigest()}.perpend"


def fetch(folder: Path | None, about: object) -> bytes | None:
    """Returns what was stored under the key `about`, or None if it is absent or damaged."""
    with suppress(OSError):
        entry = _entry(folder, about).read_bytes() if folder else b""
        if hashlib.sha256(entry[32:]).digest() == entry[:32]:
            return entry[32:]
    return None


def store(folder: Path | None, about: object, content: bytes) -> None:
    """Stores content after its checksum, and removes the oldest entries. Failure is ignored."""
    if not folder:
        return
    with suppress(OSError, PerpendError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        sealed = hashlib.sha256(content).digest() + content
        write_whole(_entry(folder, about), sealed, keeps_the_result=False)
        entries = sorted(
            (path for path in folder.iterdir() if _ENTRY.fullmatch(path.name)),
            key=lambda entry: entry.stat().st_mtime,
        )
        for old in entries[:-_MOST_ENTRIES]:
            old.unlink()
