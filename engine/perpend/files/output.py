"""Output that is written whole or not at all."""

import codecs
import errno
import os
import shutil
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from perpend.faults import Fault, InputError, Place

PLAIN_SIGNS = "perpend-plain-signs"
"""An `errors=` handler that spells out the signs that a console's encoding lacks."""

_SPELLED = {
    "×": "*", "·": ".", "−": "-", "–": "-", "—": "-", "≤": "<=", "≥": ">=", "≠": "!=", "²": "^2",
    "³": "^3", "→": "->", "…": "...", "’": "'", "‘": "'", "“": '"', "”": '"', "′": "'",
    "│": "|", "├": "|", "└": "`", "─": "-",
}  # fmt: skip


def _spell(character: str) -> str:
    if character in _SPELLED:
        return _SPELLED[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK SMALL LETTER "):
        return name.split()[3].lower()
    return character.encode("ascii", "backslashreplace").decode("ascii")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spell, error.object[error.start : error.end])), error.end


codecs.register_error(PLAIN_SIGNS, _spell_out)


def check_not_an_input(target: Path, inputs: Iterable[Path]) -> None:
    if target.exists() and any(path.exists() and path.samefile(target) for path in inputs):
        cause = "the output would overwrite a file that is being read"
        raise InputError(Fault(cause, "Choose another name.", Place(str(target))))


def unwritable(target: Path, error: OSError) -> InputError:
    """Makes the error for a file that the system would not write."""
    remedy = "Check that the folder exists and that the file is not open in another program."
    if error.errno in (errno.ENOSPC, errno.EFBIG):
        remedy = "Make room on the disk, or write somewhere else."
    return InputError(Fault(f"cannot write it: {error.strerror}", remedy, Place(str(target))))


def _draft_beside(target: Path) -> Path:
    return target.parent / f".perpend-{os.urandom(6).hex()}.part"


def _copy_access(source: Path, target: Path) -> None:
    """Copies a file's owner and permissions, as far as the system allows."""
    status = source.stat()
    if sys.platform != "win32":
        # Only root may set the owner, so the group is also tried alone.
        for owner in (status.st_uid, -1):
            with suppress(OSError):
                os.chown(target, owner, status.st_gid)
    with suppress(OSError):
        shutil.copystat(source, target)


def _start_draft(target: Path, place: Path, draft: Path) -> None:
    """Creates the draft, unless `place`, to which `target` resolves, cannot be replaced."""
    if place.is_dir() or (place.exists() and not os.access(place, os.W_OK)):
        cause = "this is a folder" if place.is_dir() else "this file is read-only"
        raise InputError(Fault(cause, "Name another file to write.", Place(str(target))))
    draft.touch()


def check_writable(target: Path, made_later: Path | None = None) -> None:
    """Raises now if `target` cannot be written, and not after long work.

    `made_later` is a folder that the command will make.
    """
    place = Path(os.path.realpath(target))
    draft = _draft_beside(place)
    will_be_made = made_later and Path(os.path.realpath(made_later)).is_relative_to(place.parent)
    if will_be_made and not place.parent.exists():
        return
    try:
        if not (target.is_char_device() or target.is_fifo()):
            _start_draft(target, place, draft)
            draft.unlink()
    except OSError as error:
        raise unwritable(target, error) from None


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yields a draft beside `target`, which takes its place only if the block does not raise."""
    place = Path(os.path.realpath(target))
    draft = _draft_beside(place)
    try:
        if target.is_char_device() or target.is_fifo():
            yield target
            return
        _start_draft(target, place, draft)
        if place.exists():
            _copy_access(place, draft)
        yield draft
        draft.replace(place)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise unwritable(target, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_folder(target: Path, files: Mapping[str, bytes]) -> None:
    """Writes files, by their names, into a folder that is absent or empty."""
    draft = _draft_beside(target.absolute())
    try:
        for name, content in files.items():
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_bytes(content)
        target.mkdir(exist_ok=True)
        for entry in draft.iterdir():
            entry.rename(target / entry.name)
    except OSError as error:
        raise unwritable(target, error) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def write_whole(target: Path, content: str | bytes) -> None:
    with replacing(target) as draft:
        draft.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
