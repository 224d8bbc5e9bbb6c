"""Which rules are wanted: as a caller says, and as a member file says for itself."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

from perpend.faults import Fault, InputError, PerpendError, Place, clipped, listed
from perpend.frozen import frozen
from perpend.packs import sources
from perpend.packs.calculations import Calculation, calculations_of, named
from perpend.packs.model import PackSource, RuleBook

CHOOSING_KEYS = ("pack", "calculation", "amend")


@frozen
class RuleSelection:
    """`pack` and `calculation` are None unless they were named."""

    pack: str | Path | None = None
    calculation: str | None = None
    changes: tuple[sources.Wanted, ...] = ()

    @property
    def name(self) -> str | Path:
        return self.pack or sources.DEFAULT_PACK

    def source(self) -> PackSource:
        return sources.read_source(self.name, self.changes, self.calculation)

    def offered(self) -> tuple[Calculation, ...]:
        return calculations_of(sources.read_manifest(sources.pack_folder(self.name)))

    def offers(self, calculation: str | None) -> bool:
        return any(each.name == calculation for each in self.offered())

    def paths(self) -> Iterator[Path]:
        """The files that the rules are read from."""
        folder = sources.pack_folder(self.name)
        yield from sources.pack_paths(folder)
        for table, path in self.changes:
            yield from [Path(path)] if table else sources.amendment_paths(path, folder)

    def claims(self, key: str, build: Callable[[PackSource], RuleBook]) -> bool:
        """Whether these rules have a name that a member file would use to choose them."""
        # An amendment may belong to the pack that the member is yet to name, and fail on this one.
        for changes in dict.fromkeys((self.changes, ())):
            with suppress(PerpendError):
                source = replace(self, calculation=None, changes=changes).source()
                own = [amendment.file for amendment in source.amendments]
                files = own if self.name in sources.built_in_packs() else [*source.files, *own]
                return any(key in file.text for file in files) and key in build(source).rules
        return False

    def with_member(
        self,
        entries: Mapping[str, Any],
        folder: Path | None,
        build: Callable[[PackSource], RuleBook],
        places: Mapping[str, Place],
    ) -> tuple[Self, list[str], list[str]]:
        """The choice with what the member adds to it, the keys that did so, and any notes.

        Files are named from `folder`. With none, only what is built in may be named.
        """
        selection, used, notes = self, [], dict[str, str]()
        for kind in CHOOSING_KEYS:
            key = next((key for key in entries if str(key).casefold() == kind), None)
            if key is None or selection.claims(str(key), build):
                continue
            used.append(key)
            if entries[key] is None:
                continue
            if kind == "amend" and notes.get("pack"):
                notes[kind] = f"{_quoted(kind, entries[key])} is left out with its pack"
                continue
            try:
                selection, notes[kind] = selection._with(kind, entries[key], folder)
            except PerpendError as error:
                faults = (replace(f, place=f.place or places.get(key)) for f in error.faults)
                raise InputError(*faults) from None
        return selection, used, list(filter(None, notes.values()))

    def _with(self, kind: str, typed: Any, folder: Path | None) -> tuple[Self, str]:
        texts = [typed] if isinstance(typed, str) else typed
        is_list = isinstance(texts, list | tuple) and all(isinstance(t, str) and t for t in texts)
        if not is_list or (kind != "amend" and not isinstance(typed, str)):
            shape = "a list of names" if kind == "amend" else "one name"
            raise InputError(Fault(f"`{kind}` takes {shape}", "`perpend packs` lists them."))
        said = f"{_quoted(kind, typed)} is overridden by"
        if kind == "pack":
            own = _found(typed, sources.built_in_packs(), folder)
            if self.pack is None:
                sources.pack_folder(own)
                return replace(self, pack=own), ""
            is_same = Path(own).is_dir() and Path(own).samefile(sources.pack_folder(self.pack))
            return (
                self,
                ""
                if is_same or own == self.pack
                else f"{said} the pack {sources.file_name(str(self.pack))}",
            )
        if kind == "calculation":
            if self.calculation is None:
                return replace(self, calculation=named(self.offered(), typed).name), ""
            return self, "" if typed == self.calculation else f"{said} {self.calculation}"
        home = sources.pack_folder(self.name)
        shipped = sources.shipped_paths(home)
        if given := [path for table, path in self.changes if table is None]:
            applied = {
                (Path(n) if Path(n).is_file() else shipped.get(n, Path(n))).resolve() for n in given
            }
            own_files = (
                shipped.get(text) or Path(folder or "", text.replace("\\", "/")) for text in texts
            )
            dropped = [
                text
                for text, file in zip(texts, own_files, strict=True)
                if file.resolve() not in applied
            ]
            flags, lost = (listed(map(sources.file_name, names)) for names in (given, dropped))
            return self, f"{said} {flags}, so {lost} is not applied" if dropped else ""
        paths = [shipped.get(text) or _found(text, list(shipped), folder) for text in texts]
        own_changes = ((None, os.fspath(sources.amendment_path(path, home))) for path in paths)
        return replace(self, changes=(*own_changes, *self.changes)), ""


def _quoted(kind: str, typed: Any) -> str:
    """Quotes a member's key. Only files' own names are given, since this goes into the record."""
    texts = typed if isinstance(typed, list | tuple) else [typed]
    names = ", ".join(sources.file_name(str(text)) for text in texts)
    return f"the member's `{kind}: {clipped(names)}`"


def choosing(book: RuleBook, pack: object, amend: object) -> dict[str, Any]:
    """What a member file must say of its rules, so that it needs no flags."""
    said = {"pack": pack, "calculation": not book.is_default and book.calculation, "amend": amend}
    return {key: value for key, value in said.items() if value and key not in book.rules}


def _found(name: str, built_in: list[str], folder: Path | None) -> str | Path:
    if name in built_in:
        return name
    if folder is None:
        remedy = f"Only what is built in may be named here: {listed(built_in) or 'nothing'}."
        raise InputError(Fault(f"`{clipped(name)}` is not built in", remedy))
    path = folder / name.replace("\\", "/")
    return path if path.exists() else name if not Path(name).exists() else path
