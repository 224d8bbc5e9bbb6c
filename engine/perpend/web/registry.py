"""The rules that a request may ask for: those that are built in, or were given to `serve`."""

import hashlib
import os
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from perpend.evaluate.members import Member
from perpend.faults import Fault, InputError, clipped, listed
from perpend.files.documents import read_document, text_in
from perpend.files.resources import CLAUSES
from perpend.packs import sources
from perpend.packs.cache import built_once
from perpend.packs.catalogue import describe_pack
from perpend.packs.dates import named_amendments, read_day
from perpend.packs.folders import AMENDMENTS
from perpend.packs.model import RuleBook
from perpend.packs.requirements import check_requirement, read_requirements
from perpend.packs.selection import RULE_KEYS, SELECTION_KEYS, RuleSelection


@dataclass(frozen=True, eq=False)
class PackRegistry:
    """The packs, calculations and amendments on offer. A request can name no other file."""

    served: RuleBook
    selection: RuleSelection | None = None
    """How the served rules were chosen, if they came from files."""
    edit_token: str = ""
    """What a request must have in order to write to the served pack. Without one, none may."""
    stamp: str = ""
    """A hash of the files as they were when this was made."""

    @cached_property
    def selections(self) -> dict[str, RuleSelection]:
        own = {self.served.name: self.selection} if self.selection else {}
        return own | {
            name: RuleSelection(name) for name in sources.built_in_packs() if name not in own
        }

    @cached_property
    def packs(self) -> dict[str, dict[str, Any]]:
        """Describes what each pack offers. An amendment that `serve` was given is under `fixed`."""
        found = {name: describe_pack(selection.name) for name, selection in self.selections.items()}
        for name, pack in found.items():
            named = named_amendments(self.served.source) if name == self.served.name else []
            laid = [text_in(read_document(each.file, []), "amendment") for each in named]
            free = [each for each in pack["amendments"] if each["title"] not in laid]
            known = {each["title"]: each["name"] for each in pack["amendments"]}
            pack |= {"amendments": free, "fixed": [known.get(title, title) for title in laid]}
        return found

    def book(self, wanted: Mapping[str, Any]) -> RuleBook:
        """Builds the rules that a request names by `pack`, `calculation`, `amend` and `as_of`."""
        pack, calculation, amend = map(wanted.get, SELECTION_KEYS)
        is_served = pack in (None, self.served.name) and not (amend or wanted.get("as_of"))
        if is_served and calculation in (None, self.served.calculation):
            return self.served
        pack = _one_of("pack", pack or self.served.name, list(self.packs))
        offered, own = self.packs[pack], self.served if pack == self.served.name else None
        names = [each["name"] for each in offered["calculations"]]
        calculation = _one_of(
            "calculation", calculation or (own.calculation if own else names[0]), names
        )
        shipped = [*(each["name"] for each in offered["amendments"]), *offered["fixed"]]
        chosen = dict.fromkeys(_one_of("amend", name, shipped) for name in as_list(amend))
        return self._built(
            self._on_the_day(pack, wanted),
            calculation,
            tuple(n for n in chosen if n not in offered["fixed"]),
        )

    def _on_the_day(self, pack: str, wanted: Mapping[str, Any]) -> RuleSelection:
        day, selection = wanted.get("as_of"), self.selections[pack]
        return replace(selection, as_of=read_day(str(day))) if day else selection

    def selection_of(self, book: RuleBook, wanted: Mapping[str, Any]) -> RuleSelection:
        """Names the files behind a `book` that was wanted, for work that reads them itself."""
        fixed = self.packs[book.name]["fixed"]
        amend = tuple(name for name in as_list(wanted.get("amend")) if name not in fixed)
        return _selection(self._on_the_day(book.name, wanted), book.calculation, amend)

    @cached_property
    def _built(self) -> Callable[[RuleSelection, str, tuple[str, ...]], RuleBook]:
        return lru_cache(maxsize=32)(_book)

    @property
    def own_folder(self) -> Path | None:
        """The folder of the served pack, unless it was chosen as a built-in one."""
        if not self.selection or self.selection.name in sources.built_in_packs():
            return None
        return sources.pack_folder(self.selection.name).resolve()

    def changes_to(self, pack: str) -> tuple[sources.RuleChange, ...]:
        """Gives the amendments and tables that `serve` was given, if they are for this pack."""
        return self.selection.changes if self.selection and pack == self.served.name else ()

    def amendment_files(self, pack: object) -> list[Path]:
        """Gives the full path of each amendment file that `serve` was given for this pack."""
        paths = (Path(file) for table, file in self.changes_to(str(pack)) if not table)
        return [path.resolve() for path in paths if path.is_file()]

    def is_own_folder(self, typed: object) -> bool:
        """Whether text is the served pack's full path. Nothing is looked up by that text."""
        return isinstance(typed, str) and self.own_folder == Path(
            typed.removesuffix(sources.MANIFEST)
        )

    def offered_name(self, pack: object) -> object:
        return self.served.name if not pack or self.is_own_folder(pack) else pack

    def by_offered_names(self, rules: Mapping[str, Any]) -> dict[str, Any]:
        """Puts names in place of the full paths of what `serve` was given, as Save writes those.

        Any other path is left to be refused, since it may lead to other rules of the same name.
        """
        pack = self.offered_name(rules.get("pack"))
        given = self.amendment_files(pack)
        amend = [each for each in as_list(rules.get("amend")) if Path(str(each)) not in given]
        return {**rules, "pack": pack, "amend": amend}

    def overridden(self, rules: Mapping[str, Any]) -> list[str]:
        """Says so if a member names a built-in pack, and a folder of that name is served."""
        pack, folder = rules.get("pack"), self.own_folder
        if not folder or pack != self.served.name or pack not in sources.built_in_packs():
            return []
        if folder == sources.pack_folder(pack).resolve():
            return []
        return [
            f"the member's `pack: {pack}` is overridden by the pack in the folder {folder.name}"
        ]

    def split(self, member: Member) -> tuple[dict[str, Any], Member]:
        """Splits a member into the keys that choose its rules, and the rest.

        A key that is also a name in the served pack stays with the member.
        """
        keys = [
            k for k in member.entries if k.casefold() in RULE_KEYS and k not in self.served.rules
        ]
        rules = {key.casefold(): member.entries[key] for key in keys}
        return rules, member.with_rules_chosen(keys, self.overridden(rules))


class RulesOnDisk:
    """Follows the files that the rules come from, so that no answer rests on their old text."""

    def __init__(self, registry: PackRegistry) -> None:
        self.last_sound = registry
        self._lock = threading.Lock()

    def now(self) -> PackRegistry:
        """Gives the rules as the files now have them, or raises the faults that are in them."""
        with self._lock:
            selection = self.last_sound.selection
            # The stamp is taken first, so a file that is saved during the build is read again.
            if (stamp := _stamp(selection)) != self.last_sound.stamp:
                served = built_once(selection.source()) if selection else self.last_sound.served
                registry = replace(self.last_sound, served=served, stamp=stamp)
                _ = registry.packs  # raises if a shipped amendment cannot be read
                self.last_sound = registry
            return self.last_sound


def _stamp(selection: RuleSelection | None) -> str:
    """Hashes the files that `serve` was given, as a quick edit may leave a size and time alone.

    The built-in packs are many files, and only an upgrade changes them, so their times will do.
    """
    paths = []
    if selection and selection != RuleSelection():
        shipped = sources.pack_folder(selection.name) / AMENDMENTS
        paths = [*selection.paths(), *shipped.rglob("*")]
    today = date.today()  # an amendment may come into force
    digest = hashlib.sha256(repr((today, sorted(_times_in(CLAUSES)))).encode())
    for path in sorted(map(str, paths)):
        try:
            content = Path(path).read_bytes()
        except OSError:  # the build reports it, if it is needed
            content = b""
        digest.update(repr((path, len(content))).encode() + content)
    return digest.hexdigest()


def _times_in(folder: str | Path) -> Iterator[tuple[str, int]]:
    for entry in list(os.scandir(folder)):
        if entry.is_dir():
            yield from _times_in(entry.path)
        else:
            with suppress(OSError):  # an editor's own file may have gone again
                yield entry.path, entry.stat().st_mtime_ns


def check_what_is_required(typed: Any, book: RuleBook) -> None:
    """Refuses other rules than those of a member's `requires`, if it has one."""
    for required in read_requirements(typed, None) if typed else ():
        if required.pack not in (None, book.name):
            cause = f"`requires` names the pack {clipped(str(required.pack))}, and not {book.name}"
            raise InputError(Fault(cause, "Choose that pack."))
        check_requirement(required, book)


def as_list(typed: Any) -> list[Any]:
    """Reads a key that takes nothing, one name or a list of names."""
    if not typed:
        return []
    return typed if isinstance(typed, list) else [typed]


def _one_of(key: str, typed: object, offered: list[str]) -> str:
    """Returns what was typed if it is on offer, and otherwise refuses it."""
    if isinstance(typed, str) and typed in offered:
        return typed
    remedy = f"No file is read by name here. On offer: {listed(offered) or 'none'}."
    raise InputError(
        Fault(f"`{key}: {clipped(str(typed))}` is not on offer", remedy, inputs=(key,))
    )


def _selection(selection: RuleSelection, calculation: str, amend: tuple[str, ...]) -> RuleSelection:
    shipped = sources.shipped_amendment_paths(sources.pack_folder(selection.name))
    changes = (*((None, str(shipped[name])) for name in amend), *selection.changes)
    return replace(selection, calculation=calculation, changes=changes)


def _book(selection: RuleSelection, calculation: str, amend: tuple[str, ...]) -> RuleBook:
    return built_once(_selection(selection, calculation, amend).source())
