"""Breeds members towards each target of one calculation, a round at a time."""

from collections.abc import Iterable

import numpy as np
from numpy.random import Generator

from perpend.analyse.search.lines import Lines, flipped_on, joined, narrowed, start_lines
from perpend.analyse.search.trials import (
    CHANGES,
    FLIPS,
    NOW_FAILS,
    SMALLEST_GAP,
    Judge,
    Trials,
)
from perpend.analyse.search.variation import mended, pick_columns, varied
from perpend.evaluate.many.frames import Array

LARGEST, PLAINEST = 5.0, 0.7
"""How much the logarithm of a flip's size counts against its oddness, for two kinds of finding."""

_CHILDREN = 1200
_EXPLORERS = 300
_MOST_MENDED = 400
_NEW_LINES = 100
_GOALS_A_ROUND = 6
_CELLS_A_ROUND = 6
_ROUNDS_BETWEEN_SLOW = 5
_KEPT_A_GOAL = 120
_KEPT_OF_ANY_KIND = 600
_KEPT_FLIPS = 12
_SIZE_WITH_NO_RATIO = 0.02
_LARGEST_SIZE = 0.8
"""A larger move earns no more, or members would go to absurd lengths for it."""
_FLIP_BONUS = 20
_WORK_A_ROUND = 35_000
_WORK_A_MEMBER_AND_GOAL = 0.5


def merit(trials: Trials, weight: float) -> Array:
    """Scores members as findings: the move in the ratio, against how odd they are to read."""
    gap = np.abs(trials.gap)
    size = np.where(gap > SMALLEST_GAP, np.minimum(gap, _LARGEST_SIZE), _SIZE_WITH_NO_RATIO)
    # A ratio that prints as 1.000 convinces nobody, and a flip with one cause is easier to follow.
    is_marginal = np.fmin(np.abs(trials.old_level), np.abs(trials.new_level)) < 0.002
    causes = trials.blamed.sum(axis=1)
    drawbacks = trials.oddness + 1.5 * is_marginal + (1 + weight / 2) * causes + 4 * trials.is_slow
    scores: Array = weight * np.log(size) - drawbacks
    return scores


def _best_of_each_kind(scores: Array, kinds: Array, count: int, each: int = 3) -> Array:
    """Gives the rows with the best scores, best first, with no more than `each` of one kind."""
    order = np.lexsort((-scores, kinds))
    ordered = kinds[order]
    is_kept = np.ones(len(order), bool)
    is_kept[each:] = ordered[each:] != ordered[:-each]
    rows = order[is_kept]
    return rows[np.argsort(-scores[rows], kind="stable")[:count]]


class Population:
    """The most promising members so far, and the lines that are still being narrowed.

    A goal is a target with a direction of flip. Each round checks all its members in one go, since
    the array evaluator has a fixed cost for each call.
    """

    def __init__(self, judge: Judge, random: Generator) -> None:
        self.judge, self.space, self.random = judge, judge.space, random
        self.goals = [(at, change) for at in range(len(judge.targets)) for change in FLIPS]
        self.rounds = 0
        # Each combination is another row to evaluate, so such a calculation has smaller rounds.
        for_each = self.space.new.for_each
        self._scale = len(for_each.rows) ** -0.4 if for_each else 1.0
        self._turns = np.zeros(len(self.goals))
        self._is_met = np.zeros(len(self.goals), bool)
        self._interest = [self._interest_in_inputs(target.name) for target in judge.targets]
        self._pivot_flips = np.array([3.0 if r.may_be_zero else 1.0 for r in self.space.ranges])
        self._pivot_tries = np.full(len(self.space.names), 10.0)
        self._open_lines: list[Lines] = []
        self._to_mend = self.space.examples
        self.pool: Trials | None = None
        """Members that both rule books can check."""
        self.findings: Trials | None = None
        """The best members so far whose outcome differs."""

    @property
    def _target_flips(self) -> Array:
        """For each target, whether it has a flip either way."""
        return np.asarray(self._is_met.reshape(-1, len(FLIPS)).any(axis=1))

    @property
    def has_flips(self) -> bool:
        return bool(self._is_met.any())

    @property
    def has_flips_for_every_target(self) -> bool:
        return bool(self._target_flips.all())

    def _interest_in_inputs(self, name: str) -> Array:
        """Weights most the inputs that decide whether a name is used, and at what keys."""
        direct_users = next(iter(self.judge.users[name]), [])
        steering = self.space.new.upstream(self.space.old.upstream([name, *direct_users]))
        return np.array([3.0 if each in steering else 1.0 for each in self.space.inputs])

    def _fitness(self, trials: Trials, goal: int) -> Array:
        """Ranks members: by nearness to the target, then by what it moves, and flips above all."""
        target, change = self.goals[goal]
        distance = trials.distances[:, self.judge.columns[target]].min(axis=1).astype(float)
        sign, blamed = 1 if change == NOW_FAILS else -1, trials.blamed[:, target]
        gap = np.clip(sign * trials.gap, SMALLEST_GAP, 0.5)
        level = np.nan_to_num(np.abs(trials.old_level + trials.new_level) / 2, nan=1.5)
        effect = 1 + 2 * (sign * trials.lean > 0) + 0.8 * np.log(gap / SMALLEST_GAP)
        fitness = -2 * distance + blamed * effect - 0.4 * np.minimum(level, 4)
        fitness -= 0.06 * trials.oddness + trials.is_slow
        is_a_flip = trials.show(change) & blamed
        # Among flips the aim is a good finding. Even the oddest ranks above all the rest.
        as_a_finding = _FLIP_BONUS + np.maximum(0, 40 + 0.3 * merit(trials, LARGEST))
        return np.where(is_a_flip, as_a_finding, fitness)

    def _share(self, count: float) -> int:
        return max(1, round(count * self._scale))

    def _favouring_the_first(self, rows: Array, count: int) -> Array:
        picked: Array = (self.random.random(count) ** 2.5 * len(rows)).astype(int)
        return rows[picked]

    def _next_goals(self) -> Array:
        """Takes the goals in turn, giving more turns to those that have no flip either way."""
        goals = np.argsort(self._turns, kind="stable")[:_GOALS_A_ROUND]
        either_way = np.repeat(self._target_flips, len(FLIPS))
        self._turns[goals] += np.where(either_way[goals], 2, 1)
        return goals

    def _children(self, pool: Trials, parents: Array, target: int | None) -> Array:
        members, interest = pool.members[parents], np.ones(len(self.space.names))
        if target is not None:
            interest = self._interest[target]
            unhides = ~pool.blamed[parents, target] & (self.random.random(len(parents)) < 0.5)
            members[np.ix_(unhides, self.judge.rests_on[target])] = np.nan
        weights = np.broadcast_to(interest, members.shape)
        return varied(self.space, self.random, members, weights, pool.members)

    def _aimed_at_unread_cells(self, pool: Trials) -> Iterable[Array]:
        """Breeds from the members that are nearest to some changed cells that none has read."""
        unread = np.flatnonzero(~self.judge.reached)
        for column in self.random.permutation(unread)[:_CELLS_A_ROUND]:
            target = next(at for at, own in enumerate(self.judge.columns) if column < own.stop)
            nearness = self.random.random(len(pool)) - pool.distances[:, column]
            parents = self._favouring_the_first(
                np.argsort(-nearness)[:40], self._share(_CHILDREN / 20)
            )
            yield self._children(pool, parents, target)

    def _new_lines(self, members: Array) -> Lines:
        """Starts lines through members, most often along the inputs that have given flips."""
        can_move = self.space.is_number & (np.nan_to_num(members) != 0)
        members, can_move = members[can_move.any(axis=1)], can_move[can_move.any(axis=1)]
        success = self._pivot_flips / self._pivot_tries
        pivots = pick_columns(self.random, can_move * (success + 0.05 * success.max()))
        spreads = self.random.choice([0.15, 0.6, 1.0, 1.3], len(members))
        return start_lines(self.space, members, pivots, spreads)

    def _plan(self, pool: Trials) -> tuple[list[Array], Lines]:
        """Chooses this round's new members and new lines."""
        goals, children, on_lines = self._next_goals(), [], []
        for goal in goals:
            target = self.goals[goal][0]
            best = _best_of_each_kind(self._fitness(pool, goal), pool.path, _KEPT_A_GOAL)
            parents = self._favouring_the_first(best, self._share(_CHILDREN / len(goals)))
            children.append(self._children(pool, parents, target))
            share = self._share(_NEW_LINES / len(goals))
            if self._is_met[goal]:  # a flip's child seldom flips, until its load is moved too
                on_lines.append(children[-1][:share])
            else:
                on_lines.append(pool.members[self._favouring_the_first(best, share)])
        explorers = self.random.integers(len(pool), size=self._share(_EXPLORERS))
        children += [self._children(pool, explorers, None), *self._aimed_at_unread_cells(pool)]
        return children, self._new_lines(np.vstack(on_lines))

    def _varied_examples(self, count: int) -> Array:
        examples = self.space.own_examples if len(self.space.own_examples) else self.space.examples
        parents = examples[self.random.integers(len(examples), size=count)]
        return varied(self.space, self.random, parents, np.ones(parents.shape), self.space.examples)

    def _wants_slow_members(self) -> bool:
        """Slow members get a round now and then, or every round if only they reach a target."""
        judge = self.judge
        waiting = [
            own for own, met in zip(judge.columns, self._target_flips, strict=True) if not met
        ]
        if any(judge.reached[own].any() > judge.reached_quickly[own].any() for own in waiting):
            return True
        return bool(waiting) and self.rounds % _ROUNDS_BETWEEN_SLOW == 0

    def run_round(self) -> None:
        """Breeds, checks and selects once."""
        self.rounds += 1
        lines, children = self._open_lines, [self._to_mend]
        if self.pool:
            bred, new_lines = self._plan(self.pool)
            lines, children = [*lines, new_lines], [*children, *bred, self._varied_examples(60)]
        else:
            children.append(self._varied_examples(_CHILDREN))
        members = np.vstack(children)
        to_try = np.vstack([members, *(each.to_try() for each in lines)])
        trials, at_fault = self.judge.check(to_try, self._wants_slow_members())
        to_mend = mended(self.space, self.random, members, at_fault[: len(members)])
        self._to_mend = self.random.permutation(to_mend)[:_MOST_MENDED]
        self._narrow(lines, trials[len(members) :])
        self._keep_findings(trials)
        self._keep_the_fittest(trials[trials.usable])

    def _narrow(self, lines: list[Lines], trials: Trials) -> None:
        # A very small change needs many figures to show, so look deeper while there is no flip.
        deepest = 3 if self.has_flips_for_every_target else 6
        still_open = []
        for each in lines:
            own, trials = trials[: each.points.size], trials[each.points.size :]
            np.add.at(self._pivot_tries, each.pivots, each.depths == 0)
            np.add.at(self._pivot_flips, each.pivots, flipped_on(each, own))
            still_open.append(narrowed(self.space, each, own, deepest))
        self._open_lines = [joined(*still_open)] if len(still_open) > 1 else still_open

    def _keep_findings(self, trials: Trials) -> None:
        found = trials[trials.old != trials.new]
        found = self.findings + found if self.findings else found
        scores = [merit(found, weight) for weight in (LARGEST, PLAINEST)]
        groups = [found.show(change) for change in CHANGES]
        for goal, (target, change) in enumerate(self.goals):
            groups.append(found.show(change) & found.blamed[:, target])
            self._is_met[goal] = groups[-1].any()
        is_kept = np.zeros(len(found), bool)
        for rows in map(np.flatnonzero, groups):
            for score in scores:
                best = _best_of_each_kind(score[rows], found.path[rows], _KEPT_FLIPS, each=1)
                is_kept[rows[best]] = True
        self.findings = found[is_kept]

    def _keep_the_fittest(self, trials: Trials) -> None:
        pool = self.pool + trials if self.pool else trials
        if not pool:
            return
        is_kept = np.zeros(len(pool), bool)
        count = max(20, min(_KEPT_A_GOAL, 2000 // len(self.goals)))
        for goal in range(len(self.goals)):
            is_kept[_best_of_each_kind(self._fitness(pool, goal), pool.path, count)] = True
        plainness = self.random.standard_normal(len(pool)) - 0.1 * pool.oddness
        is_kept[_best_of_each_kind(plainness, pool.path, _KEPT_OF_ANY_KIND, each=2)] = True
        is_kept[pool.distances[:, ~self.judge.reached].argmin(axis=0)] = True
        self.judge.work += _WORK_A_ROUND + _WORK_A_MEMBER_AND_GOAL * len(pool) * len(self.goals)
        self.pool = pool[is_kept]
