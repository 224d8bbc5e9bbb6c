"""Finds which of the changed rules played a part for each member, by running them on arrays."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache

import numpy as np

from perpend.analyse.blame import blame
from perpend.analyse.differences import Difference, differences
from perpend.compare.members import Pair
from perpend.evaluate.goals import OUTCOMES, goals_of
from perpend.evaluate.holding import held
from perpend.evaluate.inputs import Inputs, read_inputs, under_option
from perpend.evaluate.many.check import evaluate_chunk
from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.frames import Mask
from perpend.evaluate.many.load_cases import LoadCaseRows
from perpend.faults import InputError, PerpendError
from perpend.frozen import frozen
from perpend.jobs.members import JobMember
from perpend.packs.model import RuleBook

_MEMBERS_AT_ONCE = 5000

changes_between = lru_cache(maxsize=32)(differences)


@frozen
class RulesMet:
    """The changed rules that a member used, under the old rules or the new."""

    moved: tuple[Difference, ...] = ()
    """Those from which values differ all the way to a result or a check."""
    steady: tuple[Difference, ...] = ()


def rules_met(pairs: Sequence[Pair]) -> list[RulesMet]:
    """Gives each member's new inputs to both sets of rules, so that only the rules differ."""
    groups: dict[object, list[tuple[int, Inputs]]] = {}
    for position, pair in enumerate(pairs):
        old, new = pair.old.book, pair.new.book
        if old is not new and changes_between(old, new) and (inputs := _inputs_of(pair)):
            key = old, new, pair.new.design, tuple(pair.new.only or ())
            groups.setdefault(key, []).append((position, inputs))

    found = [RulesMet()] * len(pairs)
    for group in groups.values():
        for start in range(0, len(group), _MEMBERS_AT_ONCE):
            positions, members = zip(*group[start : start + _MEMBERS_AT_ONCE], strict=True)
            alike = [pairs[position] for position in positions]
            for position, met in zip(positions, _rules_met_by(alike, members), strict=True):
                found[position] = met
    return found


def _rules_met_by(pairs: Sequence[Pair], members: Sequence[Inputs]) -> Iterator[RulesMet]:
    """Serves members that have the same rules on each side, and hold the same design."""
    first = pairs[0]
    changed = changes_between(first.old.book, first.new.book)
    before, after = (_traced(book, first.new, members) for book in (first.old.book, first.new.book))
    blamed = blame(before, after, [each.name for each in changed if each.how != "restated"])
    met = {each.name: _used(each.name, before) | _used(each.name, after) for each in changed}
    for at, pair in enumerate(pairs):
        # A rule that is new has no old value, and so would be blamed though nothing came of it.
        moved = [d for d in changed if pair.results and d.name in blamed and blamed[d.name][at]]
        steady = [d for d in changed if met[d.name][at] and d not in moved]
        yield RulesMet(tuple(moved), tuple(steady))


def _used(name: str, chunk: Chunk) -> Mask:
    """Marks the members that took a value from a rule, and did not just find that it has none."""
    rule = chunk.run.book.rules.get(name)
    if rule is None or rule.takes:
        return chunk.met(name)
    return chunk.in_any_case(chunk.run.met(name) & chunk.run.known(name))


def _inputs_of(pair: Pair) -> Inputs | None:
    """Reads the new member under the option that it took, or the old if the new cannot be read."""
    for side in (pair.new, pair.old):
        with suppress(PerpendError):
            inputs = read_inputs(side.book, side.member)
            if inputs.options:
                option = (
                    pair.option if pair.option in inputs.options else next(iter(inputs.options))
                )
                inputs = under_option(side.book, inputs, option)
            return inputs
    return None


def _traced(book: RuleBook, like: JobMember, members: Sequence[Inputs]) -> Chunk:
    """Checks members on arrays, with a row for each load case, noting the rules that each meets."""
    rows, member_of, names = [], [], []
    for position, inputs in enumerate(members):
        for name, changes in (inputs.load_cases or {"": {}}).items():
            rows.append(inputs.typed | changes)
            member_of.append(position)
            names.append(name)
    given = {name for row in rows for name in row} & book.inputs.keys()
    cells = {
        name: np.fromiter((row.get(name) for row in rows), object, len(rows)) for name in given
    }
    load_cases = LoadCaseRows(np.array(member_of), np.array(names, object)) if any(names) else None
    with suppress(InputError):  # these rules may not offer the row that was chosen
        book = held(book, like.member, like.design)[0]
    only = [name for name in like.only or () if name in book.rules or name in OUTCOMES]
    return evaluate_chunk(book, cells, len(rows), goals_of(book, only or None), True, load_cases)
