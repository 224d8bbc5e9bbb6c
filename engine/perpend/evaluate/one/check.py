"""Checks one member: refusals first, then the results, the checks and the notes."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import field, replace
from operator import attrgetter
from typing import Any

from perpend.evaluate import failures
from perpend.evaluate.failures import UNDECIDED, MissingInput, StoppedByCheck
from perpend.evaluate.goals import Goals, demand_and_capacity, ratio_of
from perpend.evaluate.load_cases import (
    case_name,
    combinations_for,
    differs_between_cases,
    member_error,
    with_checks,
)
from perpend.evaluate.members import Inputs, Member, located, read_inputs, resolve, under_case
from perpend.evaluate.missing import missing_inputs
from perpend.evaluate.one.evaluator import Run
from perpend.evaluate.one.load_cases import LoadCaseGroup
from perpend.evaluate.totals import UTILISATION, TwoReadings, length_in_strips, may_be_a_total
from perpend.faults import (
    EvaluationError,
    Fault,
    InputError,
    PerpendError,
    clipped,
    did_you_mean,
    listed,
)
from perpend.frozen import frozen
from perpend.language.functions import FLOATS
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Expr, Value
from perpend.packs.model import Formula, Rule, RuleBook

_ValuesOf = Callable[[Inputs], dict[str, Value]]
"""Gives the values that a run starts from, for the inputs of one load case."""


@frozen
class Evaluation:
    run: Run
    inputs: Inputs
    goals: Goals
    verdict: str | None
    """None where only some results were asked for, and no check that they met has failed."""
    load_case: str | None = None
    load_cases: tuple["Evaluation", ...] = ()
    """Each load case's. The rest is then that of the one that governs."""
    values: Mapping[str, Value | None] = field(default_factory=dict)
    """Of a load case: what its goals led to, before any sheet asked for more."""
    member: Inputs | None = None
    """Under load cases, what was given for the member as a whole."""
    two_readings: TwoReadings | None = None
    """Set where some loads may be totals, and the verdict does not hang on that."""

    def checks(self) -> list[Rule]:
        """Those that were run and apply."""
        run = self.run
        return [rule for rule in run.book.of_kind("check") if rule.name in run.values]

    def ratio(self, check: Rule) -> float | None:
        if not (sides := demand_and_capacity(check)):
            return None
        demand, capacity = (self.run.evaluate(check.name, sides[0], side) for side in sides[1:])
        ratio, is_sound = ratio_of(demand, capacity, FLOATS.where)
        return float(ratio) if is_sound else None

    def governing(self) -> Rule | None:
        """The first check that fails, or else the one that comes nearest to failing."""
        checks = self.checks()
        if self.load_case and not self.verdict:
            return None
        if failed := [check for check in checks if not self.run.values[check.name]]:
            return failed[0]
        ranked = {
            c.name: ratio for c in checks if c.ranked and (ratio := self.ratio(c)) is not None
        }
        if ranked and self.verdict:
            return self.run.book.rules[max(ranked, key=ranked.__getitem__)]
        return None

    def under(self, name: str) -> "Evaluation":
        """One load case's, even of a combination that repeats another."""
        runs = self.run.load_cases.runs if self.run.load_cases else {}
        if not (found := resolve(name, runs)):
            remedy = f"It has {listed(f'“{each}”' for each in runs)}." if runs else "It has none."
            cause = f"the member has no load case `{clipped(name)}`"
            raise InputError(Fault(cause, did_you_mean(name, runs, clipped(remedy, 600))))
        verdict = _derive_goals(runs[found], Inputs(), self.goals)
        return Evaluation(runs[found], self.inputs, self.goals, verdict, found)

    def severity(self) -> tuple[bool, bool, bool, float, float]:
        """The load case in which this is greatest governs."""
        run, checks = self.run, self.checks()
        ratios = {c.name: self.ratio(c) for c in checks if c.ranked or not run.values[c.name]}
        failed = [ratios[c.name] for c in checks if not run.values[c.name]]
        known = sorted(ratio for ratio in ratios.values() if ratio is not None)
        *_, second, greatest = -math.inf, -math.inf, *known
        no_row_passes = bool(run.load_cases and run in run.load_cases.no_row_passes)
        return bool(failed), None in failed, no_row_passes, greatest, second


def evaluate_member(
    book: RuleBook, member: Member, goals: Goals, any_name: bool = False
) -> Evaluation:
    """Reads a member's inputs and checks it. `any_name` lets an example give a rule's value."""
    inputs = read_inputs(book, member, any_name)
    evaluation = _evaluate(book, member, inputs, goals, attrgetter("values"))
    readings = _two_readings(evaluation, member, inputs)
    if readings and readings.passes_only_per_length:
        raise located(readings.refusal(), member, inputs)
    return replace(evaluation, two_readings=readings) if readings else evaluation


def _evaluate(
    book: RuleBook, member: Member, inputs: Inputs, goals: Goals, values_of: _ValuesOf
) -> Evaluation:
    is_pinned = book.for_each is None or book.for_each.name in inputs.values
    combinations = () if is_pinned else combinations_for(book, goals)
    if inputs.load_cases or combinations:
        return _under_cases(book, member, inputs, goals, combinations, values_of)
    run = Run(book, values_of(inputs))
    return Evaluation(run, inputs, goals, _verdict(run, member, inputs, goals))


def _loads_in_doubt(book: RuleBook, inputs: Inputs) -> dict[str, float]:
    """The loads of one load case that differ between the two readings."""
    strip, values = book.strip, inputs.values
    if not (strip and strip.length in values):
        return {}
    loads = {
        name: float(values[name])
        for name in book.inputs
        if values.get(name) and may_be_a_total(book, name, inputs.typed[name])
    }
    if not loads or COMPARISONS["="](length_in_strips(book, values[strip.length]), 1.0):
        return {}
    with suppress(*UNDECIDED):
        if Run(book, values).evaluate("strip", strip.when):
            return loads
    return {}


def _two_readings(evaluation: Evaluation, member: Member, inputs: Inputs) -> TwoReadings | None:
    """Checks the member again, with each load that may be a total shared over its length."""
    book, goals = evaluation.run.book, evaluation.goals
    if not (book.strip and (length := book.strip.length)):
        return None
    cases = [under_case(book, inputs, changes) for changes in inputs.load_cases.values()]
    first = next((case for case in cases or [inputs] if _loads_in_doubt(book, case)), None)
    if first is None:
        return None

    def as_totals(case: Inputs) -> dict[str, Value]:
        return case.values | {
            name: total / length_in_strips(book, case.values[length])
            for name, total in _loads_in_doubt(book, case).items()
        }

    def outcome(of: Evaluation) -> tuple[str | None, Any]:
        return of.verdict, of.run.values.get(UTILISATION) if UTILISATION in goals.results else None

    try:
        other = outcome(_evaluate(book, member, inputs, goals, as_totals))
    except (InputError, EvaluationError):
        other = ("error", None)
    loads = _loads_in_doubt(book, first)
    return TwoReadings(book, loads, float(first.values[length]), outcome(evaluation), other)


def _verdict(run: Run, member: Member, inputs: Inputs, goals: Goals, case: str = "") -> str | None:
    try:
        return _derive_goals(run, inputs, goals)
    except MissingInput as first:
        raise located(_all_missing(run, goals, first.args[0]), member, inputs, case) from None
    except InputError as error:
        raise located(error, member, inputs, case) from None


def _under_cases(
    book: RuleBook,
    member: Member,
    inputs: Inputs,
    goals: Goals,
    combinations: Sequence[str],
    values_of: _ValuesOf,
) -> Evaluation:
    group, planned = LoadCaseGroup(), []
    for own, changes in (inputs.load_cases or {"": {}}).items():
        for row in combinations or [""]:
            name = case_name(own, row) if row else own
            changed = under_case(
                book, inputs, changes | ({book.for_each.name: row} if book.for_each and row else {})
            )
            group.runs[name] = Run(book, values_of(changed), group)
            planned.append((own, name, changed))
    for name in book.same_in_every_case:
        if len({changed.values.get(name) for _, _, changed in planned}) > 1:
            raise located(differs_between_cases(name), member, inputs)
    cases: dict[object, Evaluation] = {}
    errors: dict[str, PerpendError] = {}
    for own, name, changed in planned:
        run = group.runs[name]
        try:
            verdict = _verdict(run, member, changed, goals, own)
            if not goals.wants_verdict:
                _verdict(run, member, changed, with_checks(book, goals), own)
        except (InputError, EvaluationError) as error:
            errors[name] = error
            continue
        met = (
            n
            for n, rule in book.rules.items()
            if rule.kind in ("input", "parameter", "rule")
            and (n in run.values or n in run.decisions)
        )
        case = Evaluation(
            run, changed, goals, verdict, name, values={n: run.values.get(n) for n in met}
        )
        # A combination that repeats another for this member is left out.
        outcome = (
            *map(run.values.get, goals.results),
            *((c.name, run.values[c.name], case.ratio(c)) for c in case.checks()),
        )
        cases.setdefault((own, outcome), case)
    if errors:
        raise member_error(list(errors.values()), next(iter(errors)), len(planned))
    governing = max(cases.values(), key=Evaluation.severity)
    return replace(governing, load_cases=tuple(cases.values()), member=inputs)


def _derive_goals(run: Run, inputs: Inputs, goals: Goals) -> str | None:
    book = run.book
    if inputs.per_length and book.strip and not run.evaluate("strip", book.strip.when):
        raise failures.not_a_strip(book, next(n for n in book.inputs if n in inputs.per_length))
    for name in goals.refusals:
        try:
            if run.value(name):
                raise failures.refused(book.rules[name], book.rules[name].text.fill(run.shown))
        except StoppedByCheck:
            pass
        except MissingInput:
            if goals.wants_verdict:
                raise
    failed = False
    for name in goals.derived:
        try:
            value = run.value(name)
        except StoppedByCheck:
            failed = True
            continue
        if value is False and book.rules[name].kind == "check":
            failed = True
        elif value is None and goals.only and name in book.inputs:
            raise MissingInput(name)
    return "fail" if failed else "pass" if goals.wants_verdict else None


def _all_missing(run: Run, goals: Goals, first: str) -> InputError:
    def decide(owner: str, formula: Formula, node: Expr) -> tuple[int, int]:
        try:
            return (1, 0) if run.evaluate(owner, formula, node) else (0, 1)
        except UNDECIDED:
            return 0, 0

    needs = missing_inputs(run.book, goals, lambda name: int(name in run.given), decide, 1)
    return failures.missing(run.book, [first, *needs])
