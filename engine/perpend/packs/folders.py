"""Finds a pack's clause files on disk: its own, and those that it shares with other packs."""

import glob
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from perpend.faults import Fault, PackError, did_you_mean, listed
from perpend.files.documents import Scalar
from perpend.files.resources import CLAUSES
from perpend.files.text import check_may_be_read
from perpend.packs.calculations import names_file, outside_part, tidied

MANIFEST = "pack.yaml"
AMENDMENTS = "amendments"
MOVED = "moved.txt"
SUFFIXES = (".yaml", ".yml")


def built_in_packs() -> list[str]:
    return sorted(path.parent.name for path in CLAUSES.glob(f"*/{MANIFEST}"))


def entries_under(folder: Path) -> Iterator[Path]:
    """Yields the files and folders below a folder, and goes into no link or hidden folder."""
    with suppress(OSError):
        for path in folder.iterdir():
            if not path.name.startswith("."):
                yield path
                if path.is_dir() and not path.is_symlink():
                    yield from entries_under(path)


def _is_yaml(path: Path) -> bool:
    return path.suffix.lower() in SUFFIXES and not path.is_dir()


def is_one_file(pack: Path) -> bool:
    return pack.suffix.lower() in SUFFIXES and pack.is_file()


def _clause_entries(folder: Path) -> list[Path]:
    """Lists what is below a folder, without the amendments of a pack there."""
    entries = entries_under(folder)
    return [path for path in entries if path.relative_to(folder).parts[0].lower() != AMENDMENTS]


def unlisted_links(folder: Path, uses: Iterable[Scalar]) -> list[Path]:
    """Lists the pack's linked folders that no item of `uses` leads to, which are not read."""
    wanted = [f"{tidied(used.text)}/" for used in uses]

    def is_listed(link: Path) -> bool:
        name = f"{link.relative_to(folder).as_posix()}/"
        return any(name.startswith(each) or each.startswith(name) for each in wanted)

    links = (path for path in _clause_entries(folder) if path.is_symlink() and path.is_dir())
    return sorted(link for link in links if not is_listed(link))


def _files_named(base: Path, written: str, used: Scalar) -> dict[str, Path]:
    """Finds the YAML files that a path from `base` names, through any linked folders."""
    target = base / written
    beside = (
        sorted(target.parent.glob(f"{glob.escape(target.name)}*")) if target.name != ".." else []
    )
    found = {
        written + path.name.removeprefix(target.name): path
        for path in beside
        if _is_yaml(path) and target.name in (path.name, path.stem)
    }
    pending, seen = [target] if target.is_dir() else [], set[Path]()
    for folder in pending:
        if folder.resolve() in seen:
            cause = f"`{used.text}` reaches the folder {folder.resolve()} twice, through a link"
            raise PackError(Fault(cause, f"Remove the link {folder}.", used.place()))
        seen.add(folder.resolve())
        is_a_pack = (folder / MANIFEST).is_file()
        for path in _clause_entries(folder) if is_a_pack else entries_under(folder):
            if path.is_symlink() and not path.exists():
                cause = f"the link {path} leads nowhere"
                raise PackError(Fault(cause, "Mend it, or remove it.", used.place()))
            if path.is_symlink() and path.is_dir():
                pending.append(path)
            elif _is_yaml(path):
                found[f"{written}/{path.relative_to(target).as_posix()}"] = path
    return {name: path for name, path in found.items() if path.name != MANIFEST}


def _base_of(folder: Path, used: Scalar) -> tuple[str, Path]:
    """Returns the start of an item of `uses` that leads out of the pack, and where it leads."""
    if PureWindowsPath(used.text).root:
        cause = f"`{used.text}` is an absolute path, which would hold on one computer only"
        remedy = "Name it from the pack's folder, as `../actions/factors`."
        raise PackError(Fault(cause, remedy, used.place()))
    start = outside_part(used.text)
    if not start.endswith(":"):
        # The system takes `..` from where a linked folder really is, so that must not be tidied.
        base, tidy = folder / start, Path(os.path.normpath(folder / start))
        return start, tidy if start and tidy.resolve() == base.resolve() else base
    pack, packs = start.removesuffix(":"), built_in_packs()
    if pack not in packs:
        otherwise = f"Built in: {listed(packs)}. Name any other by its folder, as `../{pack}/`."
        cause = f"`{pack}` is not a built-in pack"
        raise PackError(Fault(cause, did_you_mean(pack, packs, otherwise), used.place()))
    return start, CLAUSES / pack


def _moved_files(pack: Path, written: str) -> dict[str, Path]:
    """Finds the files of a shipped pack that lay at this path in a release, by their old names."""
    listing = pack / MOVED
    lines = listing.read_text(encoding="utf-8").splitlines() if listing.is_file() else []
    moves = (line.split() for line in lines if not line.startswith("#"))
    return {old: CLAUSES / new for old, new in moves if names_file(written, old)}


def files_used(folder: Path, used: Scalar) -> dict[str, Path]:
    """Finds the clause files that one item of `uses` names, by the names that records give them."""
    start, base = _base_of(folder, used)
    written = tidied(used.text).removeprefix(start)
    is_a_path = written not in ("", ".", "..") and not written.startswith("/")
    check_may_be_read(base / written)
    found = _files_named(base, written, used) if is_a_path else {}
    if start.endswith(":"):
        found |= _moved_files(base, written)
    if not found:
        parent = written.rpartition("/")[0].lstrip("/")
        nearby = (base / parent).glob("*") if start.startswith("..") else _clause_entries(base)
        known = [start + path.relative_to(base).as_posix() for path in nearby]
        otherwise = "Name it from the pack's folder."
        if start.endswith(":"):
            otherwise = f"Name a file or folder of that pack, as `{start}folder/file`."
        remedy = did_you_mean(used.text, known, otherwise)
        raise PackError(Fault(f"there is no file or folder `{used.text}`", remedy, used.place()))
    if start and any(path.resolve().is_relative_to(folder.resolve()) for path in found.values()):
        cause = f"`{used.text}` leads back into this pack"
        raise PackError(Fault(cause, "Name its own files from its own folder.", used.place()))
    return {start + name: path for name, path in found.items()}


def pack_files(folder: Path, uses: Iterable[Scalar]) -> dict[str, Path]:
    """Finds a pack's YAML files, by name and in order: its own, and then any others that it uses.

    An item of `uses` that is at fault is left out here, so that it stops only its own calculation.
    """
    if is_one_file(folder):
        return {folder.name: folder}
    own = {
        path.relative_to(folder).as_posix(): path
        for path in _clause_entries(folder)
        if _is_yaml(path)
    }
    others: dict[str, Path] = {}
    for used in {used.text: used for used in uses}.values():
        with suppress(PackError):
            others |= files_used(folder, used)
    return dict(sorted(own.items())) | dict(sorted(others.items()))


def is_in_a_pack(path: Path) -> bool:
    return any((folder / MANIFEST).is_file() for folder in path.resolve().parents)
