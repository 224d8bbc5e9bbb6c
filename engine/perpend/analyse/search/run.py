"""Runs a search: shares the work among the calculations, then picks and confirms what to report."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from perpend.analyse.search.findings import Finding, SearchResult, TargetReport, confirmed
from perpend.analyse.search.polish import Finalist, polished
from perpend.analyse.search.population import LARGEST, PLAINEST, Population
from perpend.analyse.search.probes import NOT_READ
from perpend.analyse.search.space import ROWS_TRIED, MemberSpace
from perpend.analyse.search.targets import TableChange, Target, targets_of
from perpend.analyse.search.trials import CHANGES, FLIPS, NOW_ACCEPTED, NOW_REFUSED, Judge
from perpend.faults import Fault, InputError, listed
from perpend.frozen import frozen
from perpend.packs.model import RuleBook

_WORK = 15e6
"""The work of a search at an effort of 1, as `Judge` counts it."""
_LEAST_ROUNDS = 4
_EFFORT_A_ROUND = 0.01
"""A very small effort buys each calculation fewer than the least rounds."""
_MOST_ROUNDS = 150
"""At an effort of 1. A small pack would run thousands of rounds, and learn nothing more."""
_SHARE_OF_TIME_TO_BREED = 0.75
_FEW_TARGETS = 3
"""With no more than these, there is room to show more than one member for each."""

_Place = tuple[int, int | None]
"""The index of a calculation, and of a target in it; None is any target."""


@frozen
class Progress:
    """How far a search has got."""

    share: float
    has_flips: bool


def _breed(
    populations: Sequence[Population],
    effort: float,
    is_out_of_time: Callable[[], bool],
    on_progress: Callable[[Progress], None],
) -> None:
    """Runs rounds until the work is spent. A longer search starts just as a shorter one does."""

    def claim(population: Population) -> tuple[int, float]:
        # Work goes first to the calculations that still have a target with no flip.
        weight = 2 if population.has_flips_for_every_target else 1
        return min(population.rounds, _LEAST_ROUNDS), weight * population.judge.work

    share, least_rounds = 0.0, min(_LEAST_ROUNDS, effort / _EFFORT_A_ROUND)
    while share < 1 or min(each.rounds for each in populations) < least_rounds:
        if is_out_of_time():
            return
        min(populations, key=claim).run_round()
        work = sum(each.judge.work for each in populations) / _WORK
        rounds = min(each.rounds for each in populations) / _MOST_ROUNDS
        share = max(work, rounds) / effort
        on_progress(Progress(min(share, 1.0), any(p.has_flips for p in populations)))


def _flips_alone(population: Population, target: int | None) -> bool:
    """Tells whether a target flips some member with no other change playing a part."""
    if not (findings := population.findings):
        return False
    sorts = (Finalist(change, target, 0.0, alone=True) for change in FLIPS)
    return any(np.isfinite(sort.scores(findings)).any() for sort in sorts)


def _best(
    population: Population, sort: Finalist, picked: Sequence[Finalist]
) -> tuple[float, Finalist] | None:
    """Gives a calculation's best member of one sort, with its score.

    It is never of the same kind as one that is already picked for the same purpose.
    """
    if not (findings := population.findings):
        return None
    scores = sort.scores(findings)
    for other in picked:
        if (other.change, other.target) == (sort.change, sort.target):
            scores[findings.path == other.path] = -np.inf
    if scores[at := scores.argmax()] == -np.inf:
        return None
    member, is_slow, path = findings.members[at], findings.is_slow[at], findings.path[at]
    return scores[at], replace(sort, member=member, is_slow=is_slow, path=path)


def _finalists(populations: Sequence[Population]) -> list[list[Finalist]]:
    """Picks the members to report from each calculation.

    Each target gets its largest flip each way, and so does each calculation. With few targets, each
    gets its plainest flip too.
    """
    picked: list[list[Finalist]] = [[] for _ in populations]
    places: dict[str, list[_Place]] = {}
    for at, population in enumerate(populations):
        for index, target in enumerate(population.judge.targets):
            places.setdefault(target.label, []).append((at, index))

    def pick(among: Sequence[_Place], change: str, weight: float, alone: bool = False) -> None:
        offers = []
        for at, target in among:
            sort = Finalist(change, target, weight, alone=alone)
            if best := _best(populations[at], sort, picked[at]):
                offers.append((*best, at))
        if offers:
            _, finalist, at = max(offers, key=lambda offer: offer[0])
            picked[at].append(finalist)

    for among in places.values():
        # Beside another change, a target may be pulling against the flip, which would mislead.
        alone = any(_flips_alone(populations[at], target) for at, target in among)
        for change in FLIPS:
            pick(among, change, LARGEST, alone)
            if len(places) <= _FEW_TARGETS:
                pick(among, change, PLAINEST, alone)
    everywhere = [(at, None) for at in range(len(populations))]
    for change in FLIPS:
        for place, own in zip(everywhere, picked, strict=True):
            if not any(each.change == change for each in own):
                pick([place], change, LARGEST)
    for change in (NOW_REFUSED, NOW_ACCEPTED):
        pick(everywhere, change, 0.0)
    return picked


def _confirm(judge: Judge, finalists: Sequence[Finalist]) -> Iterator[Finding]:
    """Checks members again, as they will be typed, and drops any that do not differ after all."""
    space, members = judge.space, np.array([each.member for each in finalists])
    trials, _ = judge.check(members, any(each.is_slow for each in finalists))
    for member, blamed in zip(members, trials.blamed, strict=True):
        causes = [judge.targets[at] for at in np.flatnonzero(blamed).tolist()]
        tables = list(dict.fromkeys(target.name for target in causes if target.table))
        labels = [target.label for target in causes]
        if finding := confirmed(space.old, space.new, space.as_typed(member), labels, tables):
            yield finding


def _numbered(findings: Sequence[Finding]) -> Iterator[Finding]:
    """Numbers each different member, with the less safe first and the largest move first."""
    distinct = {(each.calculation, *each.member.items()): each for each in findings}.values()
    ordered = sorted(distinct, key=lambda each: (CHANGES.index(each.change), -abs(each.share or 0)))
    for number, each in enumerate(ordered, 1):
        yield replace(each, number=number)


def _target_reports(judges: Sequence[Judge]) -> Iterator[TargetReport]:
    """Reports each target once. A cell counts as reached if any calculation reached it."""
    reports: dict[str, TargetReport] = {}
    for judge in judges:
        for target, columns in zip(judge.targets, judge.columns, strict=True):
            reached = judge.reached[columns]
            missed = []
            if target.table:
                cells = zip(target.cells, reached, strict=True)
                missed = [target.table.label([cell]) for cell, is_read in cells if not is_read]
            blank = TargetReport(target.name, target.label, (), False, False, tuple(missed))
            so_far = reports.get(target.label, blank)
            reports[target.label] = replace(
                so_far,
                calculations=(*so_far.calculations, judge.space.new.calculation),
                feeds_a_check=so_far.feeds_a_check or target.feeds_a_check,
                reached=so_far.reached or bool(reached.any()),
                cells_not_reached=tuple(c for c in so_far.cells_not_reached if c in missed),
            )
    yield from reports.values()


def _changed_tables(judges: Sequence[Judge]) -> Iterator[TableChange]:
    tables = (target.table for judge in judges for target in judge.targets if target.table)
    yield from {(table.new.name, *table.values.values()): table for table in tables}.values()


def _nearest_by_example(judge: Judge) -> list[int]:
    """Gives how near the examples come to each target. For a table, that is whether it is read."""
    if not len(judge.space.examples):
        return [2 * NOT_READ] * len(judge.targets)
    trials, _ = judge.check(judge.space.examples, False)
    nearest = (
        int(trials.distances[trials.usable][:, own].min(initial=2 * NOT_READ))
        for own in judge.columns
    )
    return [
        0 if target.cells and distance < NOT_READ else min(distance, NOT_READ)
        for target, distance in zip(judge.targets, nearest, strict=True)
    ]


def _judge_for(
    old: RuleBook, new: RuleBook, lenders: Sequence[RuleBook], targets: Sequence[Target]
) -> Judge:
    """Leaves lists out of the search, unless the examples show that a change needs one.

    Their cells would otherwise take most of the trials, and each trial would be slower.
    """

    def judge(with_lists: bool) -> Judge:
        return Judge(MemberSpace(old, new, lenders, with_lists), targets)

    if not any(rule.each for rule in new.inputs.values()):
        return judge(True)
    if any(new.inputs[t.name].each for t in targets if t.name in new.inputs):
        return judge(True)
    pairs = list(zip(*(_nearest_by_example(judge(each)) for each in (True, False)), strict=True))
    are_needed = any(a < b for a, b in pairs) or all(b >= NOT_READ for _, b in pairs)
    return judge(are_needed)


def _notes(judges: Sequence[Judge]) -> Iterator[str]:
    """Says what a search could not cover."""
    left_out = list(
        {
            name: None
            for judge in judges
            for name, rule in judge.space.new.inputs.items()
            if rule.each and name in judge.space.old.inputs and name not in judge.space.inputs
        }
    )
    one_sided = {
        name: None
        for judge in judges
        for name in (*judge.space.new.inputs, *judge.space.old.inputs)
        if name not in judge.space.inputs and name not in left_out
    }
    lists = {n: None for j in judges for n in j.space.inputs if j.space.new.inputs[n].each}
    if left_out := [name for name in left_out if name not in lists]:
        yield f"No member has any {listed(left_out, 'or')}, since the change is reached without."
    if lists:
        yield f"No member has more than {ROWS_TRIED} rows of {listed(lists, 'or')}."
    if one_sided:
        yield f"No member gives {listed(one_sided, 'or')}, which only one set of rules takes."
    for judge in judges:
        name = judge.space.new.calculation
        if not len(judge.space.examples):
            yield f"{name} was not searched, since no example gives any of its inputs."
        elif not judge.work:
            yield f"{name} was not searched, since the time ran out."
        elif not judge.count(usable=True):
            yield f"In {name}, no member was made that both sets of rules can check."


def find_flips(
    pairs: Sequence[tuple[RuleBook, RuleBook]],
    *,
    lenders: Sequence[RuleBook] = (),
    seed: int = 0,
    effort: float = 1.0,
    time_limit: float | None = None,
    on_progress: Callable[[Progress], None] = lambda _: None,
) -> SearchResult:
    """Looks for members that pass under one set of rules and fail under the other.

    `pairs` has the old and new rule book of each calculation to search. The examples of them all,
    and of any `lenders`, are the starting points. The same `seed` and `effort` give the same
    result, unless `time_limit`, in seconds, cuts the search short.
    """
    started, cut_short = time.monotonic(), False

    def is_past(share: float) -> bool:
        nonlocal cut_short
        is_late = time_limit is not None and time.monotonic() > started + share * time_limit
        cut_short = cut_short or is_late
        return is_late

    judges = []
    for old, new in pairs:
        if targets := targets_of(old, new):
            others = [book for book in (*(b for _, b in pairs), *lenders) if book is not new]
            judges.append(_judge_for(old, new, others, targets))
    populations = [
        Population(judge, np.random.default_rng([seed, at]))
        for at, judge in enumerate(judges)
        if len(judge.space.examples)
    ]
    if judges and not populations:
        remedy = "Add an example that gives a member's inputs."
        raise InputError(Fault("the pack has no examples for a search to start from", remedy))
    if populations:
        _breed(populations, effort, lambda: is_past(_SHARE_OF_TIME_TO_BREED), on_progress)
    findings: list[Finding] = []
    for population, finalists in zip(populations, _finalists(populations), strict=True):
        if finalists := polished(population.judge, finalists, lambda: is_past(1.0)):
            findings += _confirm(population.judge, finalists)
    findings = list(_numbered(findings))
    tried = {judge.space.new.calculation: judge.count(usable=True) for judge in judges}
    return SearchResult(
        found=tuple(each for each in findings if each.change in FLIPS),
        errors=tuple(each for each in findings if each.change not in FLIPS),
        tried=sum(tried.values()),
        tried_by_calculation=tried,
        unusable=sum(judge.count(usable=False) for judge in judges),
        targets=tuple(_target_reports(judges)),
        tables=tuple(_changed_tables(judges)),
        seed=seed,
        cut_short=cut_short,
        notes=tuple(_notes(judges)),
    )
