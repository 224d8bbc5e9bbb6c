"""Changes some of a member's inputs, as `--set`, `limit` and `sweep` do."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from perpend.evaluate.layers import laid_over
from perpend.evaluate.list_cells import cell_rule, with_cell
from perpend.evaluate.members import VARIANTS, Member, input_named, resolve
from perpend.faults import (
    Fault,
    InputError,
    Place,
)
from perpend.packs.model import RuleBook
from perpend.packs.values import (
    BadValue,
)


def overriding_key(
    book: RuleBook, member: Member, name: str, how_many: Callable[[Iterable[bool]], bool] = all
) -> str | None:
    """Finds the member's key for its load cases or its options, if they give this input.

    `how_many` is `all` or `any`: how many of them must give it.
    """
    for key, named in member.entries.items():
        if not (named and isinstance(named, Mapping) and resolve(key, VARIANTS)):
            continue
        if how_many(
            isinstance(changes, Mapping) and any(input_named(book, k) == name for k in changes)
            for changes in named.values()
        ):
            return key
    return None


def check_not_set_by_load_cases(
    book: RuleBook, member: Member, name: str, how_many: Callable[[Iterable[bool]], bool] = all
) -> None:
    """Raises if the load cases or the options give this input, so a change to it would be lost."""
    if key := overriding_key(book, member, name, how_many):
        variant = VARIANTS[resolve(key, VARIANTS) or ""]
        cause = f"{variant.one} gives its own {name}, so it cannot be changed for the member"
        remedy = f"Change it in the {variant.noun}s."
        raise InputError(Fault(cause, remedy, member.file, (name,)))


def with_settings(book: RuleBook, member: Member, settings: Mapping[str, Any]) -> Member:
    """Returns the member with some inputs changed. An empty setting takes the input away."""
    names = [*book.inputs, "id"]
    cells = {key: rule for key in settings if (rule := cell_rule(book, key))}
    if cells:
        member = with_settings(book, member, {k: v for k, v in settings.items() if k not in cells})
        for key, cell in cells.items():
            member = _with_one_cell(book, member, cell.name, settings[key])
        return member
    for key in settings:
        check_not_set_by_load_cases(book, member, resolve(key, names, book.former_names) or key)
    entries = {key: None if value == "" else value for key, value in settings.items()}
    places = {key: (Place(f"--set {key}"), Place(f"--set {key}")) for key in settings}
    layer = replace(member, entries=entries, places=places, origins={})
    return laid_over(layer, member, None, lambda key: resolve(key, names, book.former_names) or key)


def _with_one_cell(book: RuleBook, member: Member, name: str, typed: object) -> Member:
    """Returns the member with one cell of a list changed, as `--set loads.2.P=5` asks."""
    rule, place = book.inputs[name.partition(".")[0]], Place(f"--set {name}")
    check_not_set_by_load_cases(book, member, rule.name)
    key = next((k for k in member.entries if input_named(book, k) == rule.name), rule.name)
    try:
        rows = with_cell(rule, member.entries.get(key), name, typed)
    except BadValue as error:
        raise InputError(Fault(error.cause, error.remedy, place, (rule.name,))) from None
    places = {**member.places, key + name.removeprefix(rule.name): (place, place)}
    return replace(member, entries={**member.entries, key: rows}, places=places)
