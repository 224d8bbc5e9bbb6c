"""Which rules are wanted: as a caller says, and as a member file says for itself."""

import os
from collections.abc import Callable, Iterator, Mapping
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
class Choice:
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
        try:
            source = replace(self, calculation=None).source()
        except PerpendError:  # an amendment may be one of the pack that the member is yet to name
            source = replace(self, calculation=None, changes=()).source()
        texts = [file.text for file in (*source.files, *(a.file for a in source.amendments))]
        is_shipped = self.name in sources.built_in_packs() and not source.amendments
        return not is_shipped and any(key in text for text in texts) and key in build(source).rules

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
        choice, used, notes = self, [], dict[str, str]()
        for kind in CHOOSING_KEYS:
            key = next((key for key in entries if str(key).casefold() == kind), None)
            if key is None or choice.claims(str(key), build):
                continue
            used.append(key)
            if entries[key] is None or (kind == "amend" and notes.get("pack")):
                continue
            try:
                choice, notes[kind] = choice._with(kind, entries[key], folder)
            except PerpendError as error:
                faults = (replace(f, place=f.place or places.get(key)) for f in error.faults)
                raise InputError(*faults) from None
        return choice, used, list(filter(None, notes.values()))

    def _with(self, kind: str, typed: Any, folder: Path | None) -> tuple[Self, str]:
        texts = [typed] if isinstance(typed, str) else typed
        is_list = isinstance(texts, list | tuple) and all(isinstance(t, str) and t for t in texts)
        if not is_list or (kind != "amend" and not isinstance(typed, str)):
            shape = "a list of names" if kind == "amend" else "one name"
            raise InputError(Fault(f"`{kind}` takes {shape}", "`perpend packs` lists them."))
        said = f"the member's `{kind}: {clipped(', '.join(texts))}` is overridden by"
        if kind == "pack":
            own = _found(typed, sources.built_in_packs(), folder)
            if self.pack is None:
                sources.pack_folder(own)
                return replace(self, pack=own), ""
            is_same = Path(own).is_dir() and Path(own).samefile(sources.pack_folder(self.pack))
            return self, "" if is_same or own == self.pack else f"{said} the pack {self.pack}"
        if kind == "calculation":
            if self.calculation is None:
                return replace(self, calculation=named(self.offered(), typed).name), ""
            return self, "" if typed == self.calculation else f"{said} {self.calculation}"
        if given := [path for table, path in self.changes if table is None]:
            stems = [[Path(path).stem for path in paths] for paths in (given, texts)]
            return self, "" if stems[0] == stems[1] else f"{said} {listed(given)}"
        home = sources.pack_folder(self.name)
        shipped = sources.shipped_paths(home)
        paths = [shipped.get(text) or _found(text, list(shipped), folder) for text in texts]
        own_changes = ((None, os.fspath(sources.amendment_path(path, home))) for path in paths)
        return replace(self, changes=(*own_changes, *self.changes)), ""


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
