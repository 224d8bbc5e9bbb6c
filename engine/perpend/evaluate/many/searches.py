"""Solving and choosing on arrays. Rows leave the search as they finish."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.many.frames import Array, Frame, Indices, blank, take
from perpend.evaluate.many.state import State
from perpend.evaluate.roots import MOST_TRIALS, SHORT_OF_A_STEP, Bracket, is_root
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Expr
from perpend.packs.model import Choose, Formula, Rule, Solve

Evaluate: TypeAlias = Callable[[Formula, Expr, Frame], Array]


def choose(
    state: State, rule: Rule, search: Choose, frame: Frame, evaluate: Evaluate
) -> tuple[Array, Array]:
    chosen = blank(rule.type, frame.size)
    at, open_ = np.arange(frame.size), frame
    cases = state.cases if rule.is_chosen_for_all_cases else None
    has_passed = np.zeros(frame.size, bool)
    for row in search.rows:
        code = state.vocabulary.encode(row)
        passes = evaluate(
            search.condition, search.condition.tree, open_.with_args((*open_.args, code))
        )
        if cases:
            has_passed[at[open_.positions(passes)]] = True
            members = take(cases.member_of, open_.rows)
            passes = ~np.isin(members, members[open_.positions(state.living(open_, ~passes))])
        chosen[at[open_.positions(passes)]] = code
        rest = open_.positions(state.living(open_, ~passes))
        if not len(rest):
            break
        if len(rest) < open_.size:
            at, open_ = at[rest], open_.narrowed(rest)
    if cases:
        state.hopeless[take(np.arange(state.size), frame.rows)] |= state.living(
            frame, ~has_passed & (chosen == 0)
        )
    if not search.if_none:
        state.drop(frame, chosen == 0, failures.nothing_found(rule, search))
    return chosen, chosen != 0


def solve(
    state: State, rule: Rule, search: Solve, frame: Frame, evaluate: Evaluate
) -> tuple[Array, Array]:
    """Step for step what the evaluator of one member does."""
    low, high, *step = (
        np.broadcast_to(evaluate(limit, limit.tree, frame), frame.size)
        for limit in (search.low, search.high, search.steps_at)
        if limit
    )
    answers = _Solver(state, search, frame, evaluate).least(low.copy(), high, step)
    found = answers == answers
    if not search.if_none:
        state.drop(frame, ~found, lambda i: failures.nothing_found(rule, search, low[i], high[i]))
    return answers, found


class _Solver:
    def __init__(self, state: State, search: Solve, frame: Frame, evaluate: Evaluate) -> None:
        self.state, self.search, self.frame, self.evaluate = state, search, frame, evaluate

    def among(self, mask: Array) -> Indices:
        return self.frame.positions(self.state.living(self.frame, mask))

    def gap(self, on: Frame, x: Array) -> tuple[Array, Array, Array]:
        failures.mind_the_time(self.state.deadline)
        trial = on.with_args((*on.args, x))
        left, right = (
            self.evaluate(self.search.condition, side, trial)
            for side in self.search.comparison.args
        )
        return np.broadcast_to(left - right, on.size), left, right

    def tried(self, at: Indices, x: Array) -> tuple[Array, Array]:
        """The left side less the right at these positions, and where the condition holds."""
        if not len(at):
            return np.zeros(0), np.zeros(0, bool)
        gap, left, right = self.gap(self.frame.narrowed(at), x[at])
        holds = COMPARISONS[self.search.comparison.ops[0]](left, right)
        return gap, np.broadcast_to(holds, len(at))

    def least(self, low: Array, high: Array, step: list[Array]) -> Array:
        size = self.frame.size
        answers, sign, at_low, end, at_end = (np.full(size, np.nan) for _ in range(5))
        at = self.among(low <= high)
        gap, holds = self.tried(at, low)
        answers[at[holds]] = low[at[holds]]
        sign[at] = np.where(gap < 0, 1.0, -1.0)
        at_low[at] = sign[at] * gap
        seeking = np.zeros(size, bool)
        seeking[at[~holds]] = True
        probes = [(x := s - SHORT_OF_A_STEP * np.abs(s), (low < x) & (x < high)) for s in step]
        for probe, usable in [*probes, (high, np.True_)]:
            at = self.among(seeking & usable)
            gap, holds = self.tried(at, probe)
            gap = sign[at] * gap
            reached = (gap >= 0) | holds
            hit, short = at[reached], at[~reached]
            end[hit], at_end[hit], seeking[hit] = probe[hit], gap[reached], False
            low[short], at_low[short] = probe[short], gap[~reached]

        shortfall = np.minimum(at_end, 0.0)
        answers = np.where(at_low - shortfall >= 0, end, answers)
        at = self.among(at_low - shortfall < 0)
        start = (end, low, at_end - shortfall, at_low - shortfall, np.full(size, 0.5))
        residues = self.close_in(
            Bracket(*(part[at] for part in start)), at, sign, shortfall, answers
        )
        if self.search.comparison.ops == ("=",):
            doubtful = self.among((residues == residues) & ~is_root(residues, at_low, at_end))
            answers[doubtful[~self.tried(doubtful, answers)[1]]] = np.nan
        return answers

    def close_in(
        self, bracket: Bracket, at: Indices, sign: Array, shortfall: Array, answers: Array
    ) -> Array:
        """Fills in `answers`, and returns what is left of the gap at each."""
        residues = np.full(self.frame.size, np.nan)
        on = self.frame.narrowed(at)
        for trials_left in reversed(range(MOST_TRIALS)):
            if not len(at):
                break
            x = bracket.trial()
            bracket = bracket.narrowed(x, sign[at] * self.gap(on, x)[0] - shortfall[at], np.where)
            going = self.state.living(on, ~bracket.settled() & bool(trials_left))
            if not going.all():
                ends, left_over = bracket.holding_end(np.where)
                answers[at[~going]], residues[at[~going]] = ends[~going], left_over[~going]
                rest = np.flatnonzero(going)
                at, on, bracket = at[rest], on.narrowed(rest), Bracket(*(p[rest] for p in bracket))
        return residues
