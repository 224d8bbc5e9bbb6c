"""Runs a `choose` or a `solve` for one member."""

from collections.abc import Callable

from perpend.evaluate import failures
from perpend.evaluate.one.closures import Args, Closure, RunLike
from perpend.evaluate.roots import (
    MOST_TRIALS,
    Bracket,
    early_probes,
    gap_of,
    is_root,
    just_past_the_line,
)
from perpend.language.functions import FLOATS
from perpend.language.numbers import COMPARISONS
from perpend.packs.model import Choose, Rule, Solve


def first_row_that_passes(
    rule: Rule, choose: Choose, passes: Closure, run: RunLike, args: Args
) -> str | None:
    for row in choose.rows:
        if passes(run, (*args, row)):
            return row
    if not choose.if_none:
        raise failures.nothing_found(rule, choose)
    return None


def answer_of(
    rule: Rule, solve: Solve, parts: list[Closure], run: RunLike, args: Args
) -> float | None:
    """Runs a solve, whose `parts` are its two sides, its two bounds and any step."""
    left, right, *limits = parts
    low, high, *step = [limit(run, args) for limit in limits]

    def sides(x: float) -> tuple[float, float]:
        failures.check_deadline(run.deadline)
        trial = (*args, x)
        return left(run, trial), right(run, trial)

    answer = _least_root(sides, solve.comparison.ops[0], low, high, step) if low <= high else None
    if answer is None and not solve.if_none:
        raise failures.nothing_found(rule, solve, low, high)
    return answer


def _least_root(
    sides: Callable[[float], tuple[float, float]],
    op: str,
    low: float,
    high: float,
    step: list[float],
) -> float | None:
    """Finds the least value from `low` to `high` at which a condition holds, or returns None.

    `many.searches._Solver.least_root` takes the same steps on arrays, and the two must match.
    """
    holds, is_equation = COMPARISONS[op], op == "="
    a, b = sides(low)
    if holds(a, b):
        return low
    sign = 1.0 if a < b else -1.0
    at_low = gap_of(a, b, sign, is_equation)
    start = low, at_low

    # Move `low` up through the probes, until one reaches the target and so brackets the root.
    probes = early_probes(low, high, step, FLOATS)
    if is_equation:
        probes.append(None)  # a point that is extrapolated from the probes before it
    for probe in [*probes, high]:
        end = just_past_the_line(*start, low, at_low) if probe is None else probe
        if probe is not high and not low < end < high:
            continue
        a, b = sides(end)
        at_end = gap_of(a, b, sign, is_equation)
        if at_end >= 0 or holds(a, b):
            break
        low, at_low = end, at_end
    else:
        return None

    shortfall = min(at_end, 0.0)  # an end that holds only within the tolerance counts as exact
    if at_low - shortfall >= 0:
        return end
    bracket = Bracket.between(end, low, at_end - shortfall, at_low - shortfall)
    x = bracket.first_trial(FLOATS)
    for _ in range(MOST_TRIALS):
        a, b = sides(x)
        gap = gap_of(a, b, sign, is_equation) - shortfall
        bracket = bracket.narrowed(x, gap, is_equation or holds(a, b), FLOATS)
        if bracket.settled():
            break
        x = bracket.trial(FLOATS)
    answer, residue = bracket.answer(is_equation, FLOATS)
    sound = not is_equation or is_root(residue, at_low, at_end) or holds(*sides(answer))
    return float(answer) if sound else None
