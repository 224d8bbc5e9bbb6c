"""Selects the pack, calculation and amendments to use, from a caller's options and a member file.

Where the two disagree the caller wins, and a note says what was overridden.
"""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import field, replace
from pathlib import Path
from typing import Any, Self

from perpend.faults import Fault, InputError, PackError, PerpendError, Place, clipped, listed
from perpend.frozen import frozen
from perpend.packs import sources
from perpend.packs.calculations import Calculation, calculations_of, find_calculation
from perpend.packs.dates import read_day
from perpend.packs.model import PackSource, RuleBook
from perpend.packs.requirements import Requirement, read_requirements

SELECTION_KEYS = ("pack", "calculation", "amend")
"""The keys by which a member file selects its rules, in the order in which they are applied."""
RULE_KEYS = (*SELECTION_KEYS, "as_of", "requires")
"""Those, and the keys that say which issue of the rules. A schedule's rows have only the first."""
_SHIPPED_LATER = ("actions",)
"""Stored files may use these names for a folder of their own, which so wins."""


@frozen
class RuleSelection:
    """The rules to load. `pack` and `calculation` are None unless they were named."""

    pack: str | Path | None = None
    calculation: str | None = None
    changes: tuple[sources.RuleChange, ...] = ()
    """The amendments and replacement tables, in the order in which they are applied."""
    as_of: str | None = field(default=None, kw_only=True)
    requires: tuple[Requirement, ...] = field(default=(), kw_only=True)
    rules_of: Path | None = field(default=None, kw_only=True)
    """A filed sheet or job, whose rules are to be used in place of the installed ones."""

    @property
    def name(self) -> str | Path:
        return self.pack or sources.DEFAULT_PACK

    def source(self) -> PackSource:
        return sources.read_source(self.name, self.changes, self.calculation, self.as_of)

    def offered(self) -> tuple[Calculation, ...]:
        return calculations_of(sources.read_manifest(sources.pack_folder(self.name)))

    def offers(self, calculation: str | None) -> bool:
        return any(each.name == calculation for each in self.offered())

    def paths(self) -> Iterator[Path]:
        """Yields the files that the rules are read from."""
        folder = sources.pack_folder(self.name)
        yield from sources.pack_paths(folder)
        for table, path in self.changes:
            if table:
                yield Path(path)
            else:
                yield from sources.amendment_paths(path, folder)

    def defines(self, key: str, build: Callable[[PackSource], RuleBook]) -> bool:
        """Whether these rules define `key` as a name, so that it cannot select rules."""
        if not self.changes and self.name in sources.built_in_packs():
            return False
        # An amendment may belong to the pack that the member is yet to name, and fail on this one.
        for changes in dict.fromkeys((self.changes, ())):
            with suppress(PerpendError):
                source = replace(self, calculation=None, changes=changes).source()
                own = [amendment.file for amendment in source.amendments]
                files = own if self.name in sources.built_in_packs() else [*source.files, *own]
                # Building is slow, so first see whether the word appears at all.
                return any(key in file.text for file in files) and key in build(source).rules
        return False

    def with_member(
        self,
        entries: Mapping[str, Any],
        folder: Path | None,
        build: Callable[[PackSource], RuleBook],
        places: Mapping[str, Place],
    ) -> tuple[Self, list[str], list[str]]:
        """Applies a member's `pack`, `calculation` and `amend` keys to this selection.

        Returns the new selection, the keys that it took, and notes on any that were overridden.
        Files are named from `folder`. If that is None, only what is built in may be named.
        """
        selection, used, notes = self, [], dict[str, str]()
        for kind in RULE_KEYS:
            key = next((key for key in entries if str(key).casefold() == kind), None)
            if key is None or selection.defines(str(key), build):
                continue
            used.append(key)
            if entries[key] is None:
                continue
            if kind == "amend" and notes.get("pack"):
                notes[kind] = f"{_quoted(kind, entries[key])} is left out with its pack"
                continue
            try:
                if kind == "requires":
                    requires = read_requirements(entries[key], places.get(key))
                    selection = replace(selection, requires=requires)
                else:
                    selection, notes[kind] = selection._with_key(kind, entries[key], folder)
            except PerpendError as error:
                faults = (replace(f, place=f.place or places.get(key)) for f in error.faults)
                raise InputError(*faults) from None
        return selection, used, list(filter(None, notes.values()))

    def _with_key(self, kind: str, typed: Any, folder: Path | None) -> tuple[Self, str]:
        """Applies one key. Returns the new selection, and a note if the key was overridden."""
        if kind == "as_of":
            day = read_day(str(typed))
            if self.as_of in (None, day):
                return replace(self, as_of=day), ""
            return self, f"{_quoted(kind, day)} is overridden by {self.as_of}"
        texts = [typed] if isinstance(typed, str) else typed
        is_list = isinstance(texts, list | tuple) and all(isinstance(t, str) and t for t in texts)
        if not is_list or (kind != "amend" and not isinstance(typed, str)):
            shape = "a list of names" if kind == "amend" else "one name"
            raise InputError(Fault(f"`{kind}` takes {shape}", "`perpend packs` lists them."))
        if kind == "pack":
            return self._with_pack(typed, folder)
        if kind == "calculation":
            return self._with_calculation(typed)
        return self._with_amendments(texts, folder)

    def _with_pack(self, name: str, folder: Path | None) -> tuple[Self, str]:
        own = _locate(name, sources.built_in_packs(), folder)
        if folder and name in _SHIPPED_LATER and (folder / name / sources.MANIFEST).is_file():
            own = folder / name
        if self.pack is None:
            sources.pack_folder(own)  # This raises if there is no such pack.
            return replace(self, pack=own), ""
        is_same = Path(own).is_dir() and Path(own).samefile(sources.pack_folder(self.pack))
        if is_same or own == self.pack:
            return self, ""
        winner = sources.file_name(str(self.pack))
        return self, f"{_quoted('pack', name)} is overridden by the pack {winner}"

    def _with_calculation(self, name: str) -> tuple[Self, str]:
        if self.calculation is None:
            return replace(self, calculation=find_calculation(self.offered(), name).name), ""
        if name == self.calculation:
            return self, ""
        return self, f"{_quoted('calculation', name)} is overridden by {self.calculation}"

    def _with_amendments(self, names: Sequence[str], folder: Path | None) -> tuple[Self, str]:
        """Puts the member's amendments first, unless the caller has named amendments instead."""
        home = sources.pack_folder(self.name)
        shipped = sources.shipped_amendment_paths(home)
        given = [path for table, path in self.changes if table is None]
        if not given:
            paths = [shipped.get(name) or _locate(name, list(shipped), folder) for name in names]
            own = ((None, os.fspath(sources.amendment_path(path, home))) for path in paths)
            return replace(self, changes=(*own, *self.changes)), ""

        # The two may name one amendment differently, so compare what they say.
        applied = {_content_of(name, home) for name in given} - {None}
        dropped = []
        for name in names:
            file = shipped.get(name) or Path(folder or "", name.replace("\\", "/"))
            is_at_hand = folder is not None or name in shipped
            if not is_at_hand or _content_of(file, home) not in applied:
                dropped.append(name)
        if not dropped:
            return self, ""
        winners = listed(map(sources.file_name, given))
        lost = listed(map(sources.file_name, dropped))
        note = f"{_quoted('amend', names)} is overridden by {winners}, so {lost} is not applied"
        return self, note


def _content_of(amendment: str | Path, pack_folder: Path) -> tuple[str, ...] | None:
    try:
        return sources.read_amendment(amendment, pack_folder).content
    except PackError:
        return None


def _quoted(kind: str, typed: Any) -> str:
    """Quotes a member's key. Only files' own names are given, since this goes into the record."""
    texts = typed if isinstance(typed, list | tuple) else [typed]
    names = ", ".join(sources.file_name(str(text)) for text in texts)
    return f"the member's `{kind}: {clipped(names)}`"


def selection_keys(book: RuleBook, pack: object, amend: object) -> dict[str, Any]:
    """Returns the keys that a member file needs to select these rules without any flags."""
    said = {"pack": pack, "calculation": not book.is_default and book.calculation, "amend": amend}
    return {key: value for key, value in said.items() if value and key not in book.rules}


def _locate(name: str, built_in: list[str], folder: Path | None) -> str | Path:
    """Returns a built-in name as it is, and any other name as a path from the member's folder."""
    if name in built_in:
        return name
    if folder is None:
        remedy = f"Only what is built in may be named here: {listed(built_in) or 'nothing'}."
        raise InputError(Fault(f"`{clipped(name)}` is not built in", remedy))
    path = folder / name.replace("\\", "/")
    # A name that leads nowhere is left as typed, for the fault to quote. But if it leads somewhere
    # from the working directory, it would be read from there by mistake.
    return path if path.exists() or Path(name).exists() else name
