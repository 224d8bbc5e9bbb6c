"""Where the verdict changes as one input varies."""

import numpy as np

from perpend.analyse.varying import Trials, VariedInput
from perpend.evaluate.many.frames import Array
from perpend.faults import one_line
from perpend.frozen import frozen
from perpend.packs.model import Rule

_SAMPLES = 2000
_NARROWINGS = 7
_PARTS = 32
_MOST_TURNS = 200


@frozen
class VerdictInterval:
    """A range of values with one verdict. Both of its ends have been tried, just as they print."""

    low: float
    high: float
    verdict: str
    why_low: str
    why_high: str
    """The governing check, or the refusal, at each end."""


def _as_printed(rule: Rule, points: Array) -> Array:
    """Rounds to six figures. Finer than that, a verdict can flicker with the rounding of floats."""
    return np.round(points) if rule.whole else np.array([float(f"{x:.6g}") + 0.0 for x in points])


def _samples(rule: Rule, low: float, high: float, present: float) -> Array:
    """Spreads points over a range: evenly, by ratio, and closely near the present value."""
    size = max(abs(low), abs(high)) or 1.0
    spread = np.geomspace(size * 1e-7, size, _SAMPLES)
    near = np.linspace(0, 4 * present, _SAMPLES + 1)
    points = _as_printed(
        rule, np.concatenate([np.linspace(low, high, _SAMPLES), spread, -spread, near])
    )
    points = np.append(points, present)
    return np.unique([low, high, *points[(low < points) & (points < high)]])


def _whole_range(rule: Rule, present: float) -> tuple[float, float]:
    """Gives the input's declared range, with an open end set far from the present value."""
    reach = 1000 * abs(present or 1.0)
    low = min(-reach, rule.greatest or 0) if rule.least is None else rule.least
    return low, max(reach, low) if rule.greatest is None else rule.greatest


def verdict_intervals(
    varied: VariedInput, span: tuple[float, float] | None
) -> tuple[list[VerdictInterval], set[str]]:
    """Finds the verdicts along the span, or the whole range, and the names that were read."""
    book, rule = varied.book, varied.rule
    present = float(varied.fixed_values.get(rule.name, 0.0))

    read: set[str] = set()

    def verdicts_at(values: Array) -> Array:
        found = varied.tried({rule.name: values}, len(values), ["verdict"], worded=False)
        read.update(found.read)
        return found.cells["verdict"]

    def explained_at(values: Array) -> Trials:
        found = varied.tried({rule.name: values}, len(values), ["governing"])
        read.update(found.read)
        return found

    points = _samples(rule, *(span or _whole_range(rule, present)), present)
    verdicts = verdicts_at(points)
    if (verdicts == "error").all():
        raise explained_at(points[[np.abs(points - present).argmin()]]).errors[0]
    turns = np.flatnonzero(verdicts[1:] != verdicts[:-1])
    # Each gap in which the verdict turns is cut into parts, until six figures can get no closer.
    for _ in range(_NARROWINGS):
        between = np.linspace(points[turns], points[turns + 1], _PARTS + 1)[1:-1].ravel()
        between = np.setdiff1d(_as_printed(rule, between), points)
        between = between[(points[0] < between) & (between < points[-1])]
        if not len(between) or len(turns) > _MOST_TURNS:
            break
        order = np.argsort(points := np.concatenate([points, between]))
        points, verdicts = (
            points[order],
            np.concatenate([verdicts, verdicts_at(between)])[order],
        )
        turns = np.flatnonzero(verdicts[1:] != verdicts[:-1])
    starts, ends = [0, *(turns + 1)], [*turns, len(points) - 1]
    at_ends = explained_at(points[[*starts, *ends]])
    checks, errors = at_ends.cells["governing"], at_ends.errors
    titles = [book.rules[name].title if name else "" for name in checks]
    why = [one_line(errors[i].faults) if i in errors else t for i, t in enumerate(titles)]
    found = [
        VerdictInterval(
            float(points[a]), float(points[b]), verdicts[a], why[i], why[len(starts) + i]
        )
        for i, (a, b) in enumerate(zip(starts, ends, strict=True))
    ]
    return found, read
