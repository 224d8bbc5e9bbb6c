"""Output that is written whole or not at all."""

import errno
import os
import shutil
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from perpend.faults import Fault, InputError, Place

NO_ROOM = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)


def check_not_an_input(target: Path, inputs: Iterable[Path]) -> None:
    if target.exists() and any(path.exists() and path.samefile(target) for path in inputs):
        cause = "the output would overwrite a file that is being read"
        raise InputError(Fault(cause, "Choose another name.", Place(str(target))))


def unwritable(target: Path, error: OSError) -> InputError:
    """Makes the error for a file that the system would not write."""
    remedy = "Check that the folder exists and that the file is not open in another program."
    if error.errno in NO_ROOM:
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


def _check_not_in_use(place: Path) -> None:
    """Raises where Windows would: Excel lets nobody write, and a PDF reader lets nobody rename."""
    if place.exists():
        place.open("ab").close()
        place.rename(place)


def _kept_beside(target: Path, draft: Path, error: OSError) -> InputError:
    """Gives a finished draft the first free name of `out (2).pdf` and so on, and says so."""
    names = (target.with_stem(f"{target.stem} ({number})") for number in count(2))
    kept = next(name for name in names if not os.path.lexists(name))
    draft.rename(kept)
    cause = f"cannot replace it: {error.strerror}. It may be open in another program"
    return InputError(Fault(cause, f"The result is kept as {kept}.", Place(str(target))))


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
            _check_not_in_use(place)
    except OSError as error:
        raise unwritable(target, error) from None


@contextmanager
def replacing(target: Path, keeps_the_result: bool = True) -> Iterator[Path]:
    """Yields a draft beside `target`, which takes its place only if the block does not raise.

    If another program holds `target` by then, the draft is kept under another name.
    """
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
        try:
            draft.replace(place)
        except PermissionError as error:
            if keeps_the_result:
                raise _kept_beside(place if target.is_symlink() else target, draft, error) from None
            raise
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


def write_whole(target: Path, content: str | bytes, keeps_the_result: bool = True) -> None:
    with replacing(target, keeps_the_result) as draft:
        # A file's name may hold bytes that are no character, and each is shown as "?".
        draft.write_bytes(
            content.encode("utf-8", "replace") if isinstance(content, str) else content
        )


def write_all_or_none(files: Mapping[Path, bytes]) -> None:
    """Writes several files. If one cannot be written, those before it are put back as they were."""
    before: dict[Path, bytes | None] = {}
    for path in files:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            before[path] = path.read_bytes() if path.exists() else None
        except OSError as error:
            raise unwritable(path, error) from None
        check_writable(path)
    try:
        with ExitStack() as drafts:  # no file is replaced until all have been written
            for path, content in files.items():
                drafts.enter_context(replacing(path, keeps_the_result=False)).write_bytes(content)
    except InputError as error:
        faults = list(error.faults)
        for path in files:
            try:
                _put_back(path, before[path])
            except (OSError, InputError):
                cause = "this may be saved without the others, and could not be put back"
                faults.append(Fault(cause, "Look at it in a text editor.", Place(str(path))))
        raise InputError(*faults) from None


def _put_back(path: Path, content: bytes | None) -> None:
    if content is None:
        path.unlink(missing_ok=True)
    elif path.read_bytes() != content:
        write_whole(path, content, keeps_the_result=False)
