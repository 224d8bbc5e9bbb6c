"""Solving and choosing on arrays. Rows leave the search as they finish."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import TypeAlias

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.many.frames import Array, Frame, Indices, every, on_each_row, take
from perpend.evaluate.many.shortcuts import either, swapped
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
_Passes: TypeAlias = Callable[[Frame, Array], Array]

_ARRAYS = SimpleNamespace(
    where=lambda test, yes, no: either(test, yes, np.asarray(no)),
    swapped=swapped,
    minimum=np.minimum,
    maximum=np.maximum,
)


def choose(
    state: ArrayState, rule: Rule, search: Choose, frame: Frame, evaluate: Evaluate
) -> tuple[Array, Array]:
    def passes(on: Frame, rows: Array) -> Array:
        return evaluate(search.condition, search.condition.tree, on.with_args((*on.args, rows)))

    codes = np.array([state.vocabulary.encode(row) for row in search.rows])
    is_joint = state.load_cases is not None and rule.is_chosen_for_all_cases
    chosen = (_first_for_all if is_joint else _first_for_each)(state, frame, codes, passes)
    if not search.if_none:
        state.drop(frame, chosen == 0, failures.nothing_found(rule, search))
    return chosen, chosen != 0


def _first_for_all(state: ArrayState, frame: Frame, codes: Array, passes: _Passes) -> Array:
    """The first row that passes in every load case of a member."""
    assert state.load_cases
    chosen, has_passed = np.zeros(frame.size, codes.dtype), np.zeros(frame.size, bool)
    at, open_ = np.arange(frame.size), frame
    for code in codes:
        alone, members = passes(open_, code), take(state.load_cases.member_of, open_.rows)
        has_passed[at[open_.positions(alone)]] = True
        fails = np.isin(members, members[open_.positions(state.living(open_, ~alone))])
        chosen[at[~fails]] = code
        if not len(rest := open_.positions(state.living(open_, fails))):
            break
        at, open_ = at[rest], open_.narrowed(rest)
    rows = frame.chunk_rows
    state.no_row_passes[rows] |= state.living(frame, ~has_passed & (chosen == 0))
    return chosen


def _first_for_each(state: ArrayState, frame: Frame, codes: Array, passes: _Passes) -> Array:
    """Each member goes on to its first row that takes a solve to judge. Then all solve at once."""
    chosen, reached = np.zeros(frame.size, codes.dtype), np.zeros(frame.size, np.intp)
    at = frame.positions(state.living(frame, np.True_))
    while len(at):
        for index in range(reached[at].min(), len(codes)):
            if len(here := at[reached[at] == index]):
                with state.without_solving():
                    on = frame.narrowed(here)
                    reached[here] += state.living(on, ~passes(on, codes[index]))
        if not len(at := at[reached[at] < len(codes)]):
            break
        holds = on_each_row(passes(on := frame.narrowed(at), codes[reached[at]]), len(at))
        chosen[at[holds]] = codes[reached[at[holds]]]
        reached[at := at[state.living(on, ~holds)]] += 1
    return chosen


def solve(
    state: ArrayState, rule: Rule, search: Solve, frame: Frame, evaluate: Evaluate
) -> tuple[Array, Array]:
    """Step for step what the evaluator of one member does. A row keeps its last answer."""
    if state.puts_off_solves:
        state.drop(frame, np.True_, None)
        return np.full(frame.size, np.nan), np.True_
    low, high, *step = (
        on_each_row(evaluate(limit, limit.tree, frame), frame.size)
        for limit in (search.low, search.high, search.steps_at)
        if limit
    )
    if id(search) not in state.solved:
        state.solved[id(search)] = np.full((1 + len(frame.args), state.size), np.nan)
    (last_answers, *last_args), rows = state.solved[id(search)], frame.chunk_rows
    answers = last_answers.take(rows)
    is_new = answers != answers
    for last, arg in zip(last_args, frame.args, strict=True):
        is_new |= last.take(rows) != arg
    if len(at := frame.positions(state.living(frame, is_new))):
        limits = low.take(at), high.take(at), [each.take(at) for each in step]
        answers[at] = _Solver(state, search, _part(frame, at), evaluate).least(*limits)
        last_answers[rows] = answers
        last_answers[rows[frame.positions(~state.living(frame, np.True_))]] = np.nan
        for last, arg in zip(last_args, frame.args, strict=True):
            last[rows] = arg
    found = answers == answers
    if not search.if_none:
        state.drop(frame, ~found, lambda i: failures.nothing_found(rule, search, low[i], high[i]))
    return answers, found


def _part(frame: Frame, at: Indices) -> Frame:
    """The frame itself, with all that it has gathered, if every row is wanted."""
    return frame if len(at) == frame.size else frame.narrowed(at)


class _Solver:
    def __init__(self, state: ArrayState, search: Solve, frame: Frame, evaluate: Evaluate) -> None:
        self.state, self.search, self.frame, self.evaluate = state, search, frame, evaluate
        self.holds = COMPARISONS[search.comparison.ops[0]]
        self.is_equation = search.comparison.ops == ("=",)

    def among(self, mask: Array) -> Indices:
        return self.frame.positions(self.state.living(self.frame, mask))

    def sides(self, on: Frame, x: Array) -> tuple[Array, Array]:
        failures.check_deadline(self.state.deadline)
        trial = on.with_args((*on.args, x))
        left, right = (
            self.evaluate(self.search.condition, side, trial)
            for side in self.search.comparison.args
        )
        return on_each_row(left, on.size), right

    def tried(self, at: Indices, x: Array) -> tuple[Array, Array, Array]:
        """The two sides at these positions, and where the condition holds."""
        if not len(at):
            return np.zeros(0), np.zeros(0), np.zeros(0, bool)
        left, right = self.sides(_part(self.frame, at), x.take(at))
        return left, right, self.holds(left, right)

    def least(self, low: Array, high: Array, step: list[Array]) -> Array:
        size = self.frame.size
        answers, sign, at_low, end, at_end = (np.full(size, np.nan) for _ in range(5))
        at = self.among(low <= high)
        left, right, holds = self.tried(at, low)
        answers[at[holds]] = low[at[holds]]
        sign[at] = signs = 2.0 * (left < right) - 1
        at_low[at] = gap_of(left, right, signs, self.is_equation)
        seeking = np.zeros(size, bool)
        seeking[at] = ~holds
        start = low.copy(), at_low.copy()
        for probe in [*early_probes(low, high, step, _ARRAYS), *[None] * self.is_equation, high]:
            probe = just_past_the_line(*start, low, at_low) if probe is None else probe
            at = self.among(seeking if probe is high else seeking & (low < probe) & (probe < high))
            left, right, holds = self.tried(at, probe)
            gap = gap_of(left, right, sign.take(at), self.is_equation)
            reached = (gap >= 0) | holds
            for points, gaps, some in ((end, at_end, reached), (low, at_low, ~reached)):
                places = at.take(own := some.nonzero()[0])
                points[places], gaps[places] = probe.take(places), gap.take(own)
            seeking[at] = ~reached

        shortfall = np.minimum(at_end, 0.0)
        answers = np.where(at_low - shortfall >= 0, end, answers)
        at = self.among(at_low - shortfall < 0)
        ends = [part.take(at) for part in (end, low, at_end - shortfall, at_low - shortfall)]
        residues = self.close_in(
            Bracket.between(*ends), at, sign.take(at), shortfall.take(at), answers
        )
        if self.is_equation:
            doubtful = self.among((residues == residues) & ~is_root(residues, at_low, at_end))
            answers[doubtful[~self.tried(doubtful, answers)[2]]] = np.nan
        return answers

    def close_in(
        self, bracket: Bracket, at: Indices, sign: Array, shortfall: Array, answers: Array
    ) -> Array:
        """Fills in `answers`, and returns what is left of the gap at each."""
        residues = np.full(self.frame.size, np.nan)
        on, is_equation = _part(self.frame, at), self.is_equation
        x = bracket.first_trial(_ARRAYS)
        for trials_left in reversed(range(MOST_TRIALS if len(at) else 0)):
            left, right = self.sides(on, x)
            gap = gap_of(left, right, sign, is_equation) - shortfall
            bracket = bracket.narrowed(x, gap, is_equation or self.holds(left, right), _ARRAYS)
            going = self.state.living(on, ~bracket.settled() & bool(trials_left))
            if not every(going):
                done, rest = (~going).nonzero()[0], going.nonzero()[0]
                found, places = Bracket(*(part.take(done) for part in bracket)), at.take(done)
                answers[places], residues[places] = found.answer(is_equation, _ARRAYS)
                if not len(rest):
                    break
                at, sign, shortfall, *parts = (
                    p.take(rest) for p in (at, sign, shortfall, *bracket)
                )
                on, bracket = on.narrowed(rest), Bracket(*parts)
            x = bracket.trial(_ARRAYS)
        return residues
