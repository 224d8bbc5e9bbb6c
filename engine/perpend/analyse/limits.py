"""Where the verdict changes as one input varies."""

import math
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal

import numpy as np

from perpend.evaluate.arrays.columns import fixed_columns
from perpend.evaluate.arrays.frames import Array
from perpend.evaluate.arrays.many import Chunk, evaluate_chunk
from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import Member, read_inputs, resolve, unknown_input
from perpend.faults import Fault, InputError, one_line
from perpend.language.units import Unit
from perpend.packs.model import Rule, RuleBook

_SAMPLES = 2000
_NARROWINGS = 7
_PARTS = 32
_DIGITS = 6


@dataclass(frozen=True)
class Stretch:
    """Values with one verdict. Its ends are rounded inwards, so that they have it too."""

    low: float
    high: float
    verdict: str
    why_low: str
    why_high: str
    """The governing check, or the refusal, at each end."""


def numeric_input(book: RuleBook, name: str) -> Rule:
    if (found := resolve(name, book.inputs)) is None:
        raise InputError(unknown_input(book, name))
    if not isinstance(book.inputs[found].type, Unit):
        raise InputError(Fault(f"{found} is a choice, so it has no range", "Name a numeric input."))
    return book.inputs[found]


def _samples(rule: Rule, low: float, high: float, present: float) -> Array:
    size = max(abs(low), abs(high)) or 1.0
    spread = np.geomspace(size * 1e-7, size, _SAMPLES)
    near = np.linspace(0, 4 * present, _SAMPLES + 1) if present else np.zeros(1)
    points = np.concatenate([np.linspace(low, high, _SAMPLES), spread, -spread, near, [0, present]])
    points = np.unique(np.round(points) if rule.whole else points)
    return points[(low <= points) & (points <= high)]


def _whole_range(rule: Rule, present: float) -> tuple[float, float]:
    reach = 1000 * abs(present or 1.0)
    low = min(-reach, rule.greatest or 0) if rule.least is None else rule.least
    return low, max(reach, low) if rule.greatest is None else rule.greatest


def stretches(
    book: RuleBook, member: Member, rule: Rule, span: tuple[float, float] | None
) -> list[Stretch]:
    """The verdicts along the span, or along the input's whole range. It samples, then narrows."""
    columns = fixed_columns(book, member)
    present = float(read_inputs(book, member).values.get(rule.name, 0.0))

    def tried(values: Array) -> Chunk:
        return evaluate_chunk(book, columns | {rule.name: values}, len(values), goals_of(book))

    points = _samples(rule, *(span or _whole_range(rule, present)), present)
    first = tried(points)
    verdicts = first.verdicts()
    if len(first.errors) == len(points):
        raise first.errors[int(np.abs(points - present).argmin())]
    for _ in range(_NARROWINGS):
        turns = np.flatnonzero(verdicts[1:] != verdicts[:-1])
        if not len(turns):
            break
        between = np.linspace(points[turns], points[turns + 1], _PARTS + 1).ravel()
        between = np.round(between) if rule.whole else between
        points, kept = np.unique(np.concatenate([points, between]), return_index=True)
        verdicts = np.concatenate([verdicts, tried(between).verdicts()])[kept]
    turns = np.flatnonzero(verdicts[1:] != verdicts[:-1])
    starts, ends = [0, *(turns + 1)], [*turns, len(points) - 1]
    edges = tried(points[[*starts, *ends]])
    governing = edges.governing()
    reasons = [
        one_line(edges.errors[i].faults)
        if i in edges.errors
        else book.rules[name].title
        if name
        else ""
        for i, name in enumerate(governing)
    ]
    return [
        Stretch(
            *_inwards(points[start], points[end]),
            verdicts[start],
            reasons[i],
            reasons[len(starts) + i],
        )
        for i, (start, end) in enumerate(zip(starts, ends, strict=True))
    ]


def _inwards(low: float, high: float) -> tuple[float, float]:
    def rounded(value: float, way: str) -> float:
        return float(Context(_DIGITS, way).create_decimal(Decimal(f"{value:.15g}"))) + 0.0

    ends = rounded(low, ROUND_CEILING), rounded(high, ROUND_FLOOR)
    return (
        ends if ends[0] <= ends[1] and all(map(math.isfinite, ends)) else (float(low), float(high))
    )
