"""Where a member's formulas stand among its inputs, and the units that they must give."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from perpend.derivation.trace import display_context
from perpend.evaluate.inputs import read_inputs
from perpend.evaluate.links import Link
from perpend.evaluate.members import LOAD_CASES, OPTIONS, Member, input_named, resolve
from perpend.evaluate.one.evaluator import Run
from perpend.faults import Fault, InputError, Place
from perpend.jobs.file.formulas import JobFormula, is_a_formula
from perpend.language import units
from perpend.language.tree import Value
from perpend.language.units import Unit
from perpend.packs.list_text import cell_name, parse_list, split_cell_name
from perpend.packs.model import RuleBook, names_in


def formulas_in(member: Member) -> Iterator[JobFormula]:
    for path, typed in _leaves(member.entries):
        if is_a_formula(typed):
            key = path[0] if len(path) == 1 else (path[0].casefold(), *path[1:])
            yield JobFormula(path, typed, member.places.get(key, (None, None))[1])


def _leaves(entries: Mapping[str, Any]) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Gives each input of a member, of its load cases and of its options, with the way to it."""
    for key, typed in entries.items():
        if isinstance(typed, Mapping) and resolve(key, (LOAD_CASES, OPTIONS)):
            for name, changes in typed.items():
                if isinstance(changes, Mapping):
                    yield from (((key, name, each), value) for each, value in _cells(changes))
        elif key != "id":
            yield from (((each,), value) for each, value in _cells({key: typed}))


def _cells(inputs: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Gives each input by its key, and in place of a list, each of its cells as `loads.2.P`."""
    for key, typed in inputs.items():
        if not isinstance(typed, list):
            yield key, typed
            continue
        for number, row in enumerate(typed, 1):
            if isinstance(row, Mapping):
                yield from ((cell_name(key, number, field), cell) for field, cell in row.items())


def with_entry(entries: Mapping[str, Any], path: Sequence[str], typed: Any) -> dict[str, Any]:
    """Returns a copy of a member's entries with the one at `path` changed."""
    if path[0] not in entries and (parts := split_cell_name(path[0])):
        key, number, field_name = parts
        whole = entries[key]  # a record has it as text
        rows = list(parse_list(whole) if isinstance(whole, str) else whole)
        rows[number - 1] = {**rows[number - 1], field_name: typed}
        return {**entries, key: rows}
    return {
        **entries,
        path[0]: with_entry(entries[path[0]], path[1:], typed) if path[1:] else typed,
    }


def check_the_unit(
    link: Link, book: RuleBook, unit_of: Callable[[str, str], str], place: Place | None
) -> None:
    """Refuses a link that gives a total where this member's input is per length."""
    wanted = unit_of(link.name, book.inputs[link.name].unit)
    if units.unit_of(wanted).dimension != units.unit_of(link.unit).dimension:
        cause = f"{link.name} is in {units.pretty(wanted)} here, but this gives {link.as_typed()}"
        raise InputError(Fault(cause, "Divide it by a length.", place))


def units_for(book: RuleBook, entries: Mapping[str, Any]) -> Callable[[str, str], str]:
    """Gives a function from an input and its declared unit to its unit in a formula.

    A wall's loads are per metre there. Whether a member is one is told from the words it gives.
    """
    variants = [
        v
        for k, v in entries.items()
        if resolve(k, (LOAD_CASES, OPTIONS)) and isinstance(v, Mapping)
    ]
    firsts = [
        first
        for named in variants
        for first in list(named.values())[:1]
        if isinstance(first, Mapping)
    ]
    words: dict[str, Value] = {}
    for key, typed in [*entries.items(), *(pair for first in firsts for pair in first.items())]:
        rule = book.inputs.get(key) or book.inputs.get(input_named(book, key) or "")
        if (
            rule
            and not (is_a_formula(typed) or rule.each)
            and (not isinstance(rule.type, Unit) or rule.name in _tested(book))
        ):
            with suppress(InputError):
                words |= read_inputs(book, Member({key: typed})).values
    return display_context(Run(book, words)).unit


def _tested(book: RuleBook) -> set[str]:
    return set(names_in([book.strip.when])) if book.strip else set()
