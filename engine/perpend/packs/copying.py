"""Makes a copy of a pack that stands alone, with the clauses that it shares inside it."""

from collections.abc import Mapping
from itertools import count
from pathlib import Path

from perpend.faults import Fault, PackError
from perpend.files.documents import Scalar
from perpend.files.resources import GRAMMAR
from perpend.files.text import TextFile, encoding_of, read_bytes
from perpend.packs import folders, sources
from perpend.packs.calculations import (
    COPIED_CLAUSES,
    calculations_of,
    every_use,
    outside_part,
    tidied,
)

SCHEMA = "rules.schema.json"
_POINTER = b"# yaml-language-server: $schema="


def standalone_copy(folder: Path) -> dict[str, bytes]:
    """Returns the contents of each file of the copy, by its name there."""
    manifest = sources.read_manifest(folder)
    if folders.is_one_file(folder):
        return {folders.MANIFEST: manifest.text.encode("utf-8"), folder.name: read_bytes(folder)}
    uses = every_use(calculations_of(manifest))
    paths = {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}
    for used in uses:
        if not outside_part(used.text):
            paths |= folders.files_used(folder, used)  # These may lie in a linked folder.

    shared = {u: folders.files_used(folder, u) for u in uses if outside_part(u.text)}
    homes: dict[str, str] = {}
    renamed: dict[Scalar, str] = {}
    for used, files in shared.items():
        old = _top_of(tidied(used.text))
        if old not in homes:
            have_a_pack = any(map(folders.is_in_a_pack, files.values()))
            homes[old] = _new_home(old, have_a_pack, [*paths, *homes.values()])
        renamed[used] = homes[old] + tidied(used.text).removeprefix(old)
        paths |= {homes[old] + name.removeprefix(old): path for name, path in files.items()}

    contents = {name: read_bytes(p, sources.LARGEST_TABLE_FILE) for name, p in paths.items()}
    if renamed:
        contents[folders.MANIFEST] = _with_uses_renamed(manifest, renamed).encode("utf-8")
    return contents


def with_schema(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Adds the schema to a new pack's files, and to each YAML file a line that leads editors to it.

    The path is relative, so it holds wherever the pack goes, and needs no network.
    """
    pointed = {SCHEMA: read_bytes(GRAMMAR / SCHEMA)}
    for name, content in files.items():
        is_rules = Path(name).suffix.lower() in folders.SUFFIXES and not name.startswith(".")
        # Nothing may precede a byte-order mark, and the line would not be UTF-16.
        if is_rules and encoding_of(content) in ("ascii", "utf-8", "cp1252"):
            if content.startswith(_POINTER):
                content = content.partition(b"\n")[2]
            path = "../" * name.count("/") or "./"
            line_end = b"\r\n" if b"\r\n" in content else b"\n"
            content = _POINTER + f"{path}{SCHEMA}".encode("ascii") + line_end + content
        pointed.setdefault(name, content)
    return pointed


def _top_of(name: str) -> str:
    """Returns the start of a shared file's name, up to and with its pack or first folder."""
    start = outside_part(name)
    if start.endswith(":"):
        return start
    first, slash, _ = name.removeprefix(start).partition("/")
    return start + first + slash if slash else start


def _new_home(top: str, has_a_pack: bool, taken: list[str]) -> str:
    """Names a free folder for shared files. Those of no pack become the copy's own."""
    name = top.strip("./:") or "common"
    if has_a_pack or name.lower() == folders.AMENDMENTS:
        name = f"{COPIED_CLAUSES}{name}"
    tries = (name if number == 1 else f"{name}-{number}" for number in count(1))
    # An item of `uses` names both `loads/` and `loads.yaml`, so neither may be there already.
    return next(
        f"{home}/"
        for home in tries
        if not any(
            each.lower().startswith((f"{home.lower()}/", f"{home.lower()}.")) for each in taken
        )
    )


def _with_uses_renamed(manifest: TextFile, renamed: Mapping[Scalar, str]) -> str:
    """Rewrites items of `uses` where they stand, so that comments and layout are kept."""
    lines = list(manifest.lines)
    for used in sorted(renamed, key=lambda used: (used.line, used.column), reverse=True):
        line = lines[used.line - 1]
        before, rest = line[: used.column - 1], line[used.column - 1 :]
        written = used.text.replace("\\", "\\\\") if used.style == '"' else used.text
        if written not in rest:
            cause = f"`{used.text}` is written in a way that cannot be changed in the copy"
            raise PackError(Fault(cause, "Write it plainly, on one line.", used.place()))
        lines[used.line - 1] = before + rest.replace(written, renamed[used], 1)
    return "\n".join(lines)
