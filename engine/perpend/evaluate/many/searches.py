"""Solving and choosing on arrays. Rows leave the search as they finish."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.many.frames import (
    ALL_ROWS,
    Array,
    Frame,
    Indices,
    Mask,
    every,
    on_each_row,
    take,
)
from perpend.evaluate.many.state import ArrayState
from perpend.evaluate.roots import (
    MOST_TRIALS,
    Bracket,
    early_probes,
    gap_of,
    is_root,
    just_past_the_line,
)
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Expr
from perpend.packs.model import Choose, Formula, Rule, Solve

Evaluate: TypeAlias = Callable[[Formula, Expr, Frame], Array]
_Passes: TypeAlias = Callable[[Frame, Array], Mask]
"""Tests the condition of a choice on a frame, given the code of the table's row to try."""


def choose(
    state: ArrayState, rule: Rule, search: Choose, frame: Frame, evaluate: Evaluate
) -> tuple[Array, Mask]:
    """Returns the code of the table's first row that passes, and where there is one."""

    def passes(on: Frame, rows: Array) -> Mask:
        return evaluate(search.condition, search.condition.tree, on.with_args((*on.args, rows)))

    codes = np.array([state.vocabulary.encode(row) for row in search.rows])
    if state.load_cases is not None and rule.is_chosen_for_all_load_cases:
        chosen = _first_for_all(state, frame, codes, passes)
    else:
        chosen = _first_for_each(state, frame, codes, passes)
    if not search.if_none:
        state.drop(frame, chosen == 0, failures.nothing_found(rule, search))
    return chosen, chosen != 0


def _first_for_all(state: ArrayState, frame: Frame, codes: Array, passes: _Passes) -> Array:
    """Chooses, for each member, the table's first row that passes in all its load cases."""
    assert state.load_cases
    chosen, has_passed = np.zeros(frame.size, codes.dtype), np.zeros(frame.size, bool)
    at, undecided = np.arange(frame.size), frame
    for code in codes:
        alone, members = passes(undecided, code), take(state.load_cases.member_of, undecided.rows)
        has_passed[at[undecided.positions(alone)]] = True
        fails = np.isin(members, members[undecided.positions(state.living(undecided, ~alone))])
        chosen[at[~fails]] = code
        if not len(rest := undecided.positions(state.living(undecided, fails))):
            break
        at, undecided = at[rest], undecided.narrowed(rest)
    rows = frame.chunk_rows
    state.no_row_passes[rows] |= state.living(frame, ~has_passed & (chosen == 0))
    return chosen


def _first_for_each(state: ArrayState, frame: Frame, codes: Array, passes: _Passes) -> Array:
    """Chooses, for each position by itself, the table's first row that passes.

    A solve costs much the same for a few positions as for many, so it pays to gather them. Each
    position first skips the table's rows that it fails without a solve. Then all are judged at
    once, each on the row that it has reached, and those that fail go round again.
    """
    chosen, reached = np.zeros(frame.size, codes.dtype), np.zeros(frame.size, np.intp)
    at = frame.positions(state.living(frame, ALL_ROWS))
    while len(at):
        for index in range(reached[at].min(), len(codes)):
            if len(here := at[reached[at] == index]):
                with state.without_solving():
                    on = frame.narrowed(here)
                    reached[here] += state.living(on, ~passes(on, codes[index]))
        at = at[reached[at] < len(codes)]
        if not len(at):
            break
        on = frame.narrowed(at)
        holds = on_each_row(passes(on, codes[reached[at]]), len(at))
        chosen[at[holds]] = codes[reached[at[holds]]]
        at = at[state.living(on, ~holds)]
        reached[at] += 1
    return chosen


def solve(
    state: ArrayState, rule: Rule, search: Solve, frame: Frame, evaluate: Evaluate
) -> tuple[Array, Mask]:
    """Returns the answer of a solve, and where there is one.

    A row whose arguments are the same as last time has its last answer, and is not solved again.
    """
    if state.puts_off_solves:
        state.drop(frame, ALL_ROWS, None)
        return np.full(frame.size, np.nan), ALL_ROWS
    low, high, *step = (
        on_each_row(evaluate(limit, limit.tree, frame), frame.size)
        for limit in (search.low, search.high, search.steps_at)
        if limit
    )
    if id(search) not in state.solved:
        state.solved[id(search)] = np.full((1 + len(frame.args), state.size), np.nan)
    (last_answers, *last_args), rows = state.solved[id(search)], frame.chunk_rows
    answers = last_answers.take(rows)
    is_new = np.isnan(answers)
    for last, arg in zip(last_args, frame.args, strict=True):
        is_new |= last.take(rows) != arg
    for (owner, _), faults in state.failed_arguments.items():
        if owner == rule.name:  # An argument that failed may hold anything, even its last value.
            is_new |= faults.mask.take(rows)
    if len(at := frame.positions(state.living(frame, is_new))):
        limits = low.take(at), high.take(at), [each.take(at) for each in step]
        answers[at] = _Solver(state, search, _narrowed(frame, at), evaluate).least_root(*limits)
        last_answers[rows] = answers
        last_answers[rows[frame.positions(~state.living(frame, ALL_ROWS))]] = np.nan
        for last, arg in zip(last_args, frame.args, strict=True):
            last[rows] = arg
    found = ~np.isnan(answers)
    if not search.if_none:
        state.drop(frame, ~found, lambda i: failures.nothing_found(rule, search, low[i], high[i]))
    return answers, found


def _narrowed(frame: Frame, at: Indices) -> Frame:
    """Narrows a frame, but keeps the frame itself and its memo if every row is wanted."""
    return frame if len(at) == frame.size else frame.narrowed(at)


class _Solver:
    """One solve on one frame. Throughout, `at` holds the positions that are being worked on."""

    def __init__(self, state: ArrayState, search: Solve, frame: Frame, evaluate: Evaluate) -> None:
        self.state, self.search, self.frame, self.evaluate = state, search, frame, evaluate
        self.holds = COMPARISONS[search.comparison.ops[0]]
        self.is_equation = search.comparison.ops == ("=",)

    def living_positions(self, mask: Mask) -> Indices:
        return self.frame.positions(self.state.living(self.frame, mask))

    def sides(self, on: Frame, x: Array) -> tuple[Array, Array]:
        """Evaluates the two sides of the condition, with `x` as the unknown."""
        failures.check_deadline(self.state.deadline)
        trial = on.with_args((*on.args, x))
        left, right = (
            self.evaluate(self.search.condition, side, trial)
            for side in self.search.comparison.args
        )
        return on_each_row(left, on.size), right

    def try_at(self, at: Indices, x: Array) -> tuple[Array, Array, Mask]:
        """Returns the two sides at these positions of `x`, and where the condition holds."""
        if not len(at):
            return np.zeros(0), np.zeros(0), np.zeros(0, bool)
        left, right = self.sides(_narrowed(self.frame, at), x.take(at))
        return left, right, self.holds(left, right)

    def least_root(self, low: Array, high: Array, step: list[Array]) -> Array:
        """Finds the least value from `low` to `high` at which the condition holds, or NaN.

        It writes over `low`. `one.searches._least_root` takes the same steps for one member, and
        the two must match.
        """
        size = self.frame.size
        answers, sign, at_low, end, at_end = (np.full(size, np.nan) for _ in range(5))
        at = self.living_positions(low <= high)
        left, right, holds = self.try_at(at, low)
        answers[at[holds]] = low[at[holds]]
        sign[at] = signs = 2.0 * (left < right) - 1
        at_low[at] = gap_of(left, right, signs, self.is_equation)
        seeking = np.zeros(size, bool)
        seeking[at] = ~holds
        start = low.copy(), at_low.copy()

        # Move `low` up through the probes, until one reaches the target and so brackets the root.
        probes = early_probes(low, high, step, np)
        if self.is_equation:
            probes.append(None)  # a point that is extrapolated from the probes before it
        for probe in [*probes, high]:
            probe = just_past_the_line(*start, low, at_low) if probe is None else probe
            at = self.living_positions(
                seeking if probe is high else seeking & (low < probe) & (probe < high)
            )
            left, right, holds = self.try_at(at, probe)
            gap = gap_of(left, right, sign.take(at), self.is_equation)
            reached = (gap >= 0) | holds
            for points, gaps, mask in ((end, at_end, reached), (low, at_low, ~reached)):
                own = mask.nonzero()[0]
                places = at.take(own)
                points[places], gaps[places] = probe.take(places), gap.take(own)
            seeking[at] = ~reached

        # An end that holds only within the tolerance counts as exact.
        shortfall = np.minimum(at_end, 0.0)
        answers = np.where(at_low - shortfall >= 0, end, answers)
        at = self.living_positions(at_low - shortfall < 0)
        ends = [part.take(at) for part in (end, low, at_end - shortfall, at_low - shortfall)]
        residues = self.close_in(
            Bracket.between(*ends), at, sign.take(at), shortfall.take(at), answers
        )
        if self.is_equation:  # the sign may have changed by a jump, which is no root
            doubtful = self.living_positions(
                ~np.isnan(residues) & ~is_root(residues, at_low, at_end)
            )
            answers[doubtful[~self.try_at(doubtful, answers)[2]]] = np.nan
        return answers

    def close_in(
        self, bracket: Bracket, at: Indices, sign: Array, shortfall: Array, answers: Array
    ) -> Array:
        """Narrows each bracket until it settles, fills in `answers`, and returns the gaps left."""
        residues = np.full(self.frame.size, np.nan)
        if not len(at):
            return residues
        on, is_equation = _narrowed(self.frame, at), self.is_equation
        x = bracket.first_trial(np)
        for trials_left in reversed(range(MOST_TRIALS)):
            left, right = self.sides(on, x)
            gap = gap_of(left, right, sign, is_equation) - shortfall
            bracket = bracket.narrowed(x, gap, is_equation or self.holds(left, right), np)
            going = self.state.living(on, ~bracket.settled() & bool(trials_left))
            if not every(going):
                done, rest = (~going).nonzero()[0], going.nonzero()[0]
                found, places = Bracket(*(part.take(done) for part in bracket)), at.take(done)
                answers[places], residues[places] = found.answer(is_equation, np)
                if not len(rest):
                    break
                at, sign, shortfall, *parts = (
                    p.take(rest) for p in (at, sign, shortfall, *bracket)
                )
                on, bracket = on.narrowed(rest), Bracket(*parts)
            x = bracket.trial(np)
        return residues
