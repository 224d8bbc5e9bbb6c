"""Finds the text of packs and amendments on disk, so that a build need open no file."""

import re
import warnings
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path, PureWindowsPath
from typing import TypeAlias

from perpend.faults import Fault, PackError, PerpendError, Place, clipped, did_you_mean, listed
from perpend.files.cells import MAY_BE_STALE, Cell, Grid, amount_text, distinct_texts
from perpend.files.documents import Scalar, pairs_in, read_document, text_in, to_yaml
from perpend.files.given import GivenFile
from perpend.files.resources import CLAUSES
from perpend.files.text import ReadingNote, TextFile, known_encoding, read_bytes, read_text_file
from perpend.language import units
from perpend.language.prose import units_stated
from perpend.packs import folders
from perpend.packs.calculations import (
    calculations_of,
    every_use,
    find_calculation,
    outside_part,
    owner_of,
)
from perpend.packs.dates import with_those_in_force
from perpend.packs.folders import AMENDMENTS, SUFFIXES
from perpend.packs.folders import MANIFEST as MANIFEST
from perpend.packs.folders import built_in_packs as built_in_packs
from perpend.packs.model import Amendment, PackIssue, PackSource, RuleBook
from perpend.packs.one_file import manifest_for
from perpend.packs.pack_digest import pack_digest

DEFAULT_PACK = "bs5628"
TABLE_OPTION = "--table"
TABLE_WARNING = "# Perpend warns: "
"""This starts a warning in a table's text, where records carry it along with the table."""
EVERY_LINE = "# Perpend accounts for every line"
"""This ends a table's text. One in an older record lacks it, and is read as it was then."""
LARGEST_TABLE_FILE = 20_000_000

RuleChange: TypeAlias = tuple[str | None, str]
"""A change to the rules: (a table's name, its new file) or (None, an amendment's name or file)."""


def listing_command(book: RuleBook) -> str:
    """Returns the command that lists this rule book's names, for a remedy to quote."""
    command = "perpend rules"
    if book.name != DEFAULT_PACK and book.name in built_in_packs():
        command += f" --pack {book.name}"
    if not book.is_default:
        command += f" --calculation {book.calculation}"
    return f"`{command}`"


def pack_folder(name_or_folder: str | Path) -> Path:
    """Finds a pack. A bare built-in name always means the built-in pack, and `./name` a folder.

    A pack that is one clause file has no folder, so that file stands for it.
    """
    if isinstance(name_or_folder, str) and name_or_folder in built_in_packs():
        return CLAUSES / name_or_folder
    path = Path(name_or_folder)
    folder = path.parent if path.name == MANIFEST else path
    if not ((folder / MANIFEST).is_file() or folders.is_one_file(folder)):
        cause = f"`{name_or_folder}` is not a built-in pack, nor a folder with a {MANIFEST}"
        if path.suffix.lower() in SUFFIXES and path.name != MANIFEST:
            cause = f"there is no clause file `{name_or_folder}`"
        otherwise = f"Built in: {listed(built_in_packs())}."
        raise PackError(Fault(cause, did_you_mean(path.name, built_in_packs(), otherwise)))
    return folder


def is_one_pack(one: str | Path, other: str | Path) -> bool:
    return pack_folder(one).samefile(pack_folder(other))


@lru_cache(maxsize=1024)
def _shown_path(path: Path) -> str:
    """Returns a path as messages give it: a built-in file's starts at `clauses/`."""
    built_in = path.is_relative_to(CLAUSES)
    return path.relative_to(CLAUSES.parent).as_posix() if built_in else str(path)


def pack_paths(folder: Path) -> list[Path]:
    """Returns a pack's YAML files, with those that it shares and without its amendments."""
    uses = every_use(calculations_of(read_manifest(folder)))
    return list(folders.pack_files(folder, uses).values())


def _read_files(paths: Mapping[str, Path]) -> tuple[TextFile, ...]:
    files: list[TextFile] = []
    faults: list[Fault] = []
    for name, path in paths.items():
        try:
            files.append(read_text_file(path, name, _shown_path(path)))
        except PerpendError as error:
            faults += error.faults
    if faults:
        raise PackError(*faults)
    return tuple(files)


def read_manifest(folder: Path) -> TextFile:
    if folders.is_one_file(folder):
        return manifest_for(_read_files({folder.name: folder})[0])
    return _read_files({MANIFEST: folder / MANIFEST})[0]


def read_table_file(source: Path | bytes, name: str, shown: str) -> TextFile:
    """Reads a CSV or XLSX file as tab-separated text, in which a line's number is its row's."""
    from perpend.files.grids import open_grid

    encoding = None
    if isinstance(source, Path):
        encoding = known_encoding(source)
        source = GivenFile.at(source, LARGEST_TABLE_FILE).source
    grid = open_grid(source, shown, encoding=encoding, largest=LARGEST_TABLE_FILE)
    _check_nothing_is_hidden(grid, TextFile(name, "", shown).place())
    lines: list[str] = []
    for number, cells in grid.rows():
        lines += [""] * (number - 1 - len(lines))
        lines.append(_table_line(cells))
    for remark in grid.remarks:
        if units_stated(remark.text):
            lines.append(f"# {' '.join(remark.text.split())}")
    stale = [
        f"{grid.letters(index)}{row}"
        for row, indices in grid.stale_cells.items()
        for index in sorted(indices)
    ]
    if stale:
        lines.append(f"{TABLE_WARNING}in {name}, {MAY_BE_STALE}: {clipped(', '.join(stale), 200)}")
    return TextFile(name, "\n".join([*lines, EVERY_LINE]), shown)


def _check_nothing_is_hidden(grid: Grid, place: Place) -> None:
    """Refuses a table file with other worksheets, or with hidden or struck-out cells."""
    if grid.other_worksheets:
        cause = f"the workbook has other sheets with data: {listed(grid.other_worksheets)}"
        remedy = "Save the table's sheet as a file of its own."
        raise PackError(Fault(cause, remedy, place))
    for row, how in grid.marked_rows.items():
        remedy = "Delete it, or show it as an ordinary row."
        raise PackError(
            Fault(f"row {row} is {how}, so it may not be meant", remedy, grid.place(row))
        )
    for index in grid.hidden_columns:
        cause = f"column {grid.letters(index)} is hidden, so it may not be meant"
        raise PackError(Fault(cause, "Delete it, or show it.", grid.place(0)))


def _table_line(cells: list[Cell]) -> str:
    """Joins a row's cells with tabs. A caption that is merged across the row is kept only once."""
    texts = [" ".join(amount_text(cell).split()) for cell in cells]
    # A unit that is merged over the columns of values is no caption: it heads each of them.
    if len(distinct_texts(cells)) == 1 and (
        texts[0] or not units.meant_by(max(texts).strip("()[]"))
    ):
        first = next(at for at, text in enumerate(texts) if text)
        texts[first + 1 :] = [""] * len(texts[first + 1 :])
    return "\t".join(texts)


def shipped_amendment_paths(folder: Path) -> dict[str, Path]:
    """Returns the files of the amendments that come with a pack, by their names."""
    return {p.stem: p for p in sorted((folder / AMENDMENTS).glob("*")) if p.suffix in SUFFIXES}


def shipped_amendments(folder: Path) -> list[Amendment]:
    """Passes over one that cannot be read, which is refused if it is named, unless it is dated."""
    found = []
    for path in shipped_amendment_paths(folder).values():
        try:
            found.append(read_amendment(path, folder))
        except PackError:
            if b"in_force" in read_bytes(path, LARGEST_TABLE_FILE):
                raise
    return found


def amendment_path(name_or_file: str | Path, folder: Path) -> Path:
    """Finds an amendment. A file wins over a shipped amendment of the same name."""
    shipped = shipped_amendment_paths(folder)
    path = Path(name_or_file)
    if path.is_file():
        return path
    if str(name_or_file) in shipped:
        return shipped[str(name_or_file)]
    otherwise = f"The pack has {listed(sorted(shipped))}." if shipped else "Check the name."
    cause = f"`{name_or_file}` is not an amendment of the pack, nor a file"
    raise PackError(Fault(cause, did_you_mean(path.stem, shipped, otherwise)))


def _table_files_named_in(file: TextFile) -> list[Scalar]:
    """Returns each `file:` under an amendment's `replace:`."""
    if "file" not in file.text.casefold():  # every command reads the pack's own amendments
        return []
    return [
        value
        for section, changes in pairs_in(read_document(file, []))
        for _, fields in pairs_in(changes)
        for key, value in pairs_in(fields)
        if (section.text.casefold(), key.text.casefold()) == ("replace", "file")
        and isinstance(value, Scalar)
    ]


def file_name(written: str) -> str:
    """Returns the last part of a path, whichever way its slashes lean."""
    return PureWindowsPath(written).name


def _table_path(amendment: Path, file: Scalar) -> Path:
    return amendment.parent / file.text.replace("\\", "/")


def amendment_paths(name_or_file: str | Path, folder: Path) -> list[Path]:
    """Returns an amendment's own file, and then the files of its tables."""
    path = amendment_path(name_or_file, folder)
    return [
        path,
        *(_table_path(path, file) for file in _table_files_named_in(read_text_file(path))),
    ]


def read_amendment(name_or_file: str | Path, folder: Path) -> Amendment:
    """Reads an amendment, and every table file that it names."""
    path = amendment_path(name_or_file, folder)
    try:
        file = read_text_file(path, shown=_shown_path(path))
        tables, text = dict[str, TextFile](), file.text
        for scalar in _table_files_named_in(file):
            table_path = _table_path(path, scalar)
            if not table_path.is_file():
                remedy = "The name is taken from the amendment's own folder."
                raise PackError(Fault(f"there is no file `{scalar.text}`", remedy, scalar.place()))
            name = scalar.text
            if PureWindowsPath(name).anchor:  # a record must hold no absolute path
                name = f"{len(tables) + 1}-" + re.sub(r"[^\w.-]", "_", file_name(name))
                for written in (scalar.text, scalar.text.replace("\\", "\\\\")):
                    text = text.replace(written, name)
            tables[name] = read_table_file(table_path, file_name(name), _shown_path(table_path))
    except PerpendError as error:
        raise PackError(*error.faults) from None
    return Amendment(TextFile(file.name, text, file.path), tables)


def table_amendment(name: str, path: Path) -> Amendment:
    """Writes the amendment that `--table NAME=FILE` stands for."""
    try:
        table = read_table_file(path, path.name, str(path))
    except PerpendError as error:
        raise PackError(*error.faults) from None
    text = to_yaml(
        {
            "amendment": f"{name} from {path.name}",
            "reason": f"Table read from the file {path.name}",
            "replace": {name: {"file": path.name}},
        }
    )
    return Amendment(TextFile(TABLE_OPTION, text), {path.name: table})


def read_change(change: RuleChange, folder: Path) -> Amendment:
    table, path = change
    return read_amendment(path, folder) if table is None else table_amendment(table, Path(path))


def _files_of(folder: Path, manifest: TextFile, calculation: str) -> dict[str, Path]:
    """Finds all a pack's files, and refuses an item of this calculation's `uses` that has none."""
    offered = calculations_of(manifest)
    for used in find_calculation(offered, calculation).uses:
        folders.files_used(folder, used)
    for link in folders.unlisted_links(folder, every_use(offered)):
        note = f"the linked folder {link} is not read, since no `uses` in {MANIFEST} lists it"
        warnings.warn(note, ReadingNote, stacklevel=3)
    return folders.pack_files(folder, every_use(offered))


_shipped_files = lru_cache(maxsize=64)(_files_of)
"""Finding them takes longer than reading them, and a shipped pack gains none while Perpend runs."""


def read_source(
    name_or_folder: str | Path,
    changes: Iterable[RuleChange] = (),
    calculation: str | None = None,
    as_of: str | None = None,
) -> PackSource:
    """Reads all the text that one calculation of a pack is built from, with its amendments."""
    folder = pack_folder(name_or_folder)
    amendments = tuple(read_change(change, folder) for change in changes)
    manifest = read_manifest(folder)
    offered = calculations_of(manifest)
    wanted = find_calculation(offered, calculation)
    find_files = _shipped_files if folder.is_relative_to(CLAUSES) else _files_of
    paths = find_files(folder, manifest, wanted.name)
    needed = {
        name: path
        for name, path in paths.items()
        if name == MANIFEST or wanted.lists(name) or owner_of(offered, name) is wanted
    }
    others = {name: path for name, path in paths.items() if name not in needed}
    adopted = [
        n for n, path in needed.items() if outside_part(n) and not folders.is_in_a_pack(path)
    ]
    files, other_files, of_the_pack = (
        _read_files(needed),
        _read_files(others),
        shipped_amendments(folder),
    )
    if folders.is_one_file(folder):
        files += (manifest_for(files[0]),)
    amendments, dated = with_those_in_force(of_the_pack, amendments, as_of)
    by_name = {file.name: file for file in (*files, *other_files)}
    digest = pack_digest(
        manifest, [by_name[name] for name in paths if name != MANIFEST], of_the_pack
    )
    is_altered = False
    if not folder.is_relative_to(CLAUSES):
        is_altered = shipped_digest(name_in(manifest)) not in (None, digest)
    issue = PackIssue(digest, is_altered, as_of or "", dated)
    return PackSource(files, amendments, wanted.name, other_files, (), tuple(adopted), issue)


def name_in(manifest: TextFile) -> str:
    with suppress(PerpendError):  # the build reports it
        return text_in(read_document(manifest, []), "name")
    return ""


def name_of(pack: str | Path) -> str:
    """Gives the name that a pack's records carry, which may not be that of its folder."""
    return name_in(read_manifest(pack_folder(pack)))


@cache
def shipped_digest(name: str) -> str | None:
    return read_source(name).issue.digest if name in built_in_packs() else None
