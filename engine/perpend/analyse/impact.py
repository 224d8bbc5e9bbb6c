"""What a change of rules does to members: who flips, and whose figures move most."""

import heapq
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from perpend.analyse.blame import blame, differs
from perpend.analyse.differences import Difference
from perpend.evaluate.goals import goals_of
from perpend.evaluate.many.check import evaluate_chunk
from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.columns import fixed_columns
from perpend.evaluate.many.frames import Array
from perpend.evaluate.many.load_cases import LoadCaseRows, repeat_for_load_cases
from perpend.evaluate.members import Member, read_inputs
from perpend.faults import one_line
from perpend.frozen import frozen
from perpend.language.numbers import show
from perpend.language.units import Unit, with_unit
from perpend.packs.model import RuleBook
from perpend.packs.values import show_value

LARGEST_CHANGES = 20


@frozen
class MemberChange:
    """One member under the old rules and the new."""

    id: str
    row: int | None
    flips: tuple[tuple[str, str, str], ...]
    """The verdict and the results in words that differ: name, old and new."""
    changes: tuple[tuple[str, str, str, float | None], ...]
    """Figures that differ, the greatest share first: name, old, new and share."""
    because: tuple[str, ...]
    """The changed rules that played a part in it."""


@dataclass
class Impact:
    members: int = 0
    changed: int = 0
    unusable: list[tuple[str, str]] = field(default_factory=list)
    """Members that neither set of rules can take, and why."""
    flipped: list[MemberChange] = field(default_factory=list)
    largest: list[MemberChange] = field(default_factory=list)


Batch = tuple[dict[str, Array], Sequence[str], Sequence[int | None], LoadCaseRows | None]
"""Columns of inputs, each member's id and row, and any load cases among the rows."""


def member_batch(book: RuleBook, member: Member, fallback_id: str) -> Batch:
    inputs = read_inputs(book, member)
    columns, load_cases = fixed_columns(inputs), None
    if inputs.load_cases:
        columns, load_cases = repeat_for_load_cases(
            columns, 1, None, list(inputs.load_cases.items())
        )
    return columns, [inputs.id or fallback_id], [None], load_cases


def under(book: RuleBook, batch: Batch, tracing: bool = False) -> Chunk:
    """With those of the inputs that the book knows."""
    columns, ids, _, load_cases = batch
    known = {name: cells for name, cells in columns.items() if name in book.inputs}
    size = len(load_cases.names) if load_cases else len(ids)
    return evaluate_chunk(book, known, size, goals_of(book), tracing, load_cases)


def _size(moved: MemberChange) -> float:
    return max((abs(share) for *_, share in moved.changes if share is not None), default=np.inf)


def impact_of(
    old: RuleBook, new: RuleBook, changed: list[Difference], batches: Iterable[Batch]
) -> Impact:
    impact = Impact()
    causes = [difference.name for difference in changed if difference.how != "restated"]
    for batch in batches:
        (_, ids, rows, _), before, after = batch, under(old, batch, True), under(new, batch, True)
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
            moved.append(_moved(new, ids[row], rows[row], values, because, (before, after), row))
        impact.members += len(ids)
        impact.changed += len(moved)
        both = sorted(before.errors.keys() & after.errors.keys())
        impact.unusable += [(ids[row], one_line(after.errors[row].faults)) for row in both]
        impact.flipped += [member for member in moved if member.flips]
        steady = [*impact.largest, *(member for member in moved if not member.flips)]
        impact.largest = heapq.nlargest(LARGEST_CHANGES, steady, key=_size)
    impact.flipped.sort(key=lambda member: member.flips[0][0] != "verdict")
    return impact


def _moved(
    book: RuleBook,
    id_: str,
    number: int | None,
    values: dict[str, tuple[Any, Any]],
    because: tuple[str, ...],
    chunks: tuple[Chunk, Chunk],
    row: int,
) -> MemberChange:
    flips, changes = [], []
    for name, pair in values.items():
        rule = book.rules.get(name)
        if rule is None:
            errors = [chunk.errors.get(row) for chunk in chunks]
            old, new = (
                f"error ({one_line(e.faults)})" if e else v
                for v, e in zip(pair, errors, strict=True)
            )
            flips.append((name, old, new))
        elif not isinstance(rule.type, Unit):
            old, new = (show_value(v.item() if isinstance(v, np.generic) else v) for v in pair)
            flips.append((name, old, new))
        else:
            old, new = map(float, pair)
            extra = next(
                (
                    n
                    for n in range(9)
                    if old != old or new != new or show(old, extra=n) != show(new, extra=n)
                ),
                9,
            )
            texts = [
                with_unit(show(v, extra=extra), rule.unit) if v == v else "not applicable"
                for v in (old, new)
            ]
            changes.append(
                (
                    name,
                    texts[0],
                    texts[1],
                    (new - old) / abs(old) if old and not np.isnan(old + new) else None,
                )
            )
    changes.sort(key=lambda change: -abs(change[3] or 0))
    return MemberChange(id_, number, tuple(flips), tuple(changes), because)
