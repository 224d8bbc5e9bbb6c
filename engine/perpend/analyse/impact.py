"""What a change of rules does to members: who flips, and whose figures move most."""

import heapq
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from perpend.analyse.blame import blame, differs
from perpend.analyse.differences import Difference
from perpend.evaluate.goals import goals_of
from perpend.evaluate.inputs import read_inputs
from perpend.evaluate.many.check import evaluate_chunk
from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.columns import fixed_columns
from perpend.evaluate.many.frames import Array
from perpend.evaluate.many.load_cases import LoadCaseRows, repeat_for_load_cases
from perpend.evaluate.members import Member
from perpend.faults import PerpendError, one_line
from perpend.frozen import frozen
from perpend.language.numbers import show
from perpend.language.units import Unit, with_unit
from perpend.packs.model import RuleBook
from perpend.packs.values import show_value

LARGEST_CHANGES = 20
_MOST_EXTRA_DIGITS = 9

_Flip = tuple[str, str, str]
_FigureChange = tuple[str, str, str, float | None]


@frozen
class MemberChange:
    """One member under the old rules and the new."""

    id: str
    row: int | None
    flips: tuple[_Flip, ...]
    """Each of the verdict and the results in words that differs: its name, old and new."""
    changes: tuple[_FigureChange, ...]
    """Figures that differ, the greatest share first: name, old, new and share."""
    because: tuple[str, ...]
    """The changed rules that played a part in it."""


@dataclass
class Impact:
    """What a change of rules does to a schedule of members."""

    members: int = 0
    changed: int = 0
    unusable: list[tuple[str, str]] = field(default_factory=list)
    """Members that neither set of rules can take, and why."""
    flipped: list[MemberChange] = field(default_factory=list)
    largest: list[MemberChange] = field(default_factory=list)


Batch = tuple[dict[str, Array], Sequence[str], Sequence[int | None], LoadCaseRows | None]
"""Columns of inputs, each member's id and row, and any load cases among the rows."""


def member_batch(book: RuleBook, member: Member, fallback_id: str) -> Batch:
    """Makes a batch of one member, with a row for each of its load cases."""
    inputs = read_inputs(book, member)
    columns, load_cases = fixed_columns(inputs), None
    if inputs.load_cases:
        columns, load_cases = repeat_for_load_cases(
            columns, 1, None, list(inputs.load_cases.items())
        )
    return columns, [inputs.id or fallback_id], [None], load_cases


def evaluate_batch(book: RuleBook, batch: Batch, tracing: bool = False) -> Chunk:
    """Checks a batch under one rule book, passing over the inputs that it does not have."""
    columns, ids, _, load_cases = batch
    known = {name: cells for name, cells in columns.items() if name in book.inputs}
    size = len(load_cases.names) if load_cases else len(ids)
    return evaluate_chunk(book, known, size, goals_of(book), tracing, load_cases)


def _greatest_share(moved: MemberChange) -> float:
    return max((abs(share) for *_, share in moved.changes if share is not None), default=np.inf)


def impact_of(
    old: RuleBook, new: RuleBook, changed: list[Difference], batches: Iterable[Batch]
) -> Impact:
    """Checks every member under the old rules and the new, and gathers what differs."""
    impact = Impact()
    causes = [difference.name for difference in changed if difference.how != "restated"]
    for batch in batches:
        _, ids, rows, _ = batch
        before, after = (evaluate_batch(book, batch, tracing=True) for book in (old, new))
        pairs = {"verdict": (before.verdicts(), after.verdicts())}
        for name in new.results:
            if name in old.results and old.rules[name].unit == new.rules[name].unit:
                pairs[name] = (before.values(name), after.values(name))
        differing = {name: differs(*pair) for name, pair in pairs.items()}
        met = blame(before, after, causes)
        moved = []
        for row in np.flatnonzero(np.any(list(differing.values()), axis=0)).tolist():
            values = {n: (a[row], b[row]) for n, (a, b) in pairs.items() if differing[n][row]}
            because = tuple(name for name, mask in met.items() if mask[row])
            errors = before.errors.get(row), after.errors.get(row)
            flips, changes = _worded(new, values, errors)
            moved.append(MemberChange(ids[row], rows[row], flips, changes, because))
        impact.members += len(ids)
        impact.changed += len(moved)
        both = sorted(before.errors.keys() & after.errors.keys())
        impact.unusable += [(ids[row], one_line(after.errors[row].faults)) for row in both]
        impact.flipped += [member for member in moved if member.flips]
        steady = [*impact.largest, *(member for member in moved if not member.flips)]
        impact.largest = heapq.nlargest(LARGEST_CHANGES, steady, key=_greatest_share)
    impact.flipped.sort(key=lambda member: member.flips[0][0] != "verdict")
    return impact


def _figure_change(name: str, unit: str, old: float, new: float) -> _FigureChange:
    """Words two values of a figure, with enough digits to tell them apart."""
    both_apply = not np.isnan(old + new)
    extra = 0
    while both_apply and extra < _MOST_EXTRA_DIGITS:
        if show(old, extra=extra) != show(new, extra=extra):
            break
        extra += 1

    def shown(value: float) -> str:
        return "not applicable" if np.isnan(value) else with_unit(show(value, extra=extra), unit)

    share = (new - old) / abs(old) if old and both_apply else None
    return name, shown(old), shown(new), share


def _worded(
    book: RuleBook,
    values: dict[str, tuple[Any, Any]],
    errors: tuple[PerpendError | None, PerpendError | None],
) -> tuple[tuple[_Flip, ...], tuple[_FigureChange, ...]]:
    """Words one member's differing values, as flips of words and changes of figures."""
    flips, changes = [], []
    for name, pair in values.items():
        rule = book.rules.get(name)
        if rule is None:  # the verdict
            old, new = (
                f"error ({one_line(error.faults)})" if error else verdict
                for verdict, error in zip(pair, errors, strict=True)
            )
            flips.append((name, old, new))
        elif isinstance(rule.type, Unit):
            changes.append(_figure_change(name, rule.unit, float(pair[0]), float(pair[1])))
        else:
            old, new = (show_value(v.item() if isinstance(v, np.generic) else v) for v in pair)
            flips.append((name, old, new))
    changes.sort(key=lambda change: -abs(change[3] or 0))
    return tuple(flips), tuple(changes)
