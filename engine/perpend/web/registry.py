"""The rules that a request may ask for: those that are built in, or were given to `serve`."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from perpend.evaluate.members import Member
from perpend.faults import Fault, InputError, clipped, listed
from perpend.packs import sources
from perpend.packs.cache import cached_build
from perpend.packs.catalogue import described
from perpend.packs.model import RuleBook
from perpend.packs.selection import SELECTION_KEYS, RuleSelection


@dataclass(frozen=True, eq=False)
class PackRegistry:
    """The packs, calculations and amendments on offer. A request can name no other file."""

    served: RuleBook
    selection: RuleSelection | None = None
    """How the served rules were chosen, if they came from files."""

    @cached_property
    def selections(self) -> dict[str, RuleSelection]:
        own = {self.served.name: self.selection} if self.selection else {}
        return own | {
            name: RuleSelection(name) for name in sources.built_in_packs() if name not in own
        }

    @cached_property
    def packs(self) -> dict[str, dict[str, Any]]:
        """Describes what each pack offers. An amendment that `serve` was given is under `fixed`."""
        found = {name: described(selection.name) for name, selection in self.selections.items()}
        for name, pack in found.items():
            laid = (
                [title for title, _ in self.served.amendments] if name == self.served.name else []
            )
            free = [each for each in pack["amendments"] if each["title"] not in laid]
            known = {each["title"]: each["name"] for each in pack["amendments"]}
            pack |= {"amendments": free, "fixed": [known.get(title, title) for title in laid]}
        return found

    def book(self, wanted: Mapping[str, Any]) -> RuleBook:
        """Builds the rules that a request names by `pack`, `calculation` and `amend`."""
        pack, calculation, amend = map(wanted.get, SELECTION_KEYS)
        is_served = pack in (None, self.served.name) and not amend
        if is_served and calculation in (None, self.served.calculation):
            return self.served
        pack = _one_of("pack", pack or self.served.name, list(self.packs))
        offered, own = self.packs[pack], self.served if pack == self.served.name else None
        names = [each["name"] for each in offered["calculations"]]
        calculation = _one_of(
            "calculation", calculation or (own.calculation if own else names[0]), names
        )
        shipped = [*(each["name"] for each in offered["amendments"]), *offered["fixed"]]
        amend = amend or []
        asked = amend if isinstance(amend, list) else [amend]
        chosen = dict.fromkeys(_one_of("amend", name, shipped) for name in asked)
        return _book(
            self.selections[pack],
            calculation,
            tuple(n for n in chosen if n not in offered["fixed"]),
        )

    def named_by(self, member: Member) -> tuple[dict[str, Any], Member]:
        """Splits a member into the keys that choose its rules, and the rest.

        A key that is also a name in the served pack stays with the member.
        """
        keys = [
            k
            for k in member.entries
            if k.casefold() in SELECTION_KEYS and k not in self.served.rules
        ]
        return {key.casefold(): member.entries[key] for key in keys}, member.with_rules_chosen(keys)


def _one_of(key: str, typed: object, offered: list[str]) -> str:
    """Returns what was typed if it is on offer, and otherwise refuses it."""
    if isinstance(typed, str) and typed in offered:
        return typed
    remedy = f"No file is read by name here. On offer: {listed(offered) or 'none'}."
    raise InputError(
        Fault(f"`{key}: {clipped(str(typed))}` is not on offer", remedy, inputs=(key,))
    )


@lru_cache(maxsize=32)
def _book(selection: RuleSelection, calculation: str, amend: tuple[str, ...]) -> RuleBook:
    shipped = sources.shipped_amendment_paths(sources.pack_folder(selection.name))
    changes = (*((None, str(shipped[name])) for name in amend), *selection.changes)
    return cached_build(replace(selection, calculation=calculation, changes=changes).source())
