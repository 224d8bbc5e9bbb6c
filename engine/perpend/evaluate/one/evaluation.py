"""The outcome of one member: its verdict, and which check and which load case govern."""

import math
from collections.abc import Mapping
from dataclasses import field, replace

from perpend.evaluate import failures
from perpend.evaluate.budget import length_of, lists_of, over_budget
from perpend.evaluate.doubts import UTILISATION, TriedDoubt
from perpend.evaluate.failures import UNDECIDED, MissingInput, StoppedByCheck
from perpend.evaluate.goals import Goals, demand_and_capacity, ratio_of
from perpend.evaluate.inputs import (
    Inputs,
)
from perpend.evaluate.members import ReadingWarning, resolve
from perpend.evaluate.one.evaluator import Run
from perpend.faults import (
    EvaluationError,
    Fault,
    InputError,
    clipped,
    did_you_mean,
    listed,
)
from perpend.frozen import frozen
from perpend.language.functions import FLOATS
from perpend.language.tree import Value
from perpend.language.units import Unit
from perpend.packs.model import Rule


@frozen
class Evaluation:
    """The outcome of checking one member, or one of its load cases.

    For a member with load cases, the run, inputs and verdict are those of the one that governs.
    """

    run: Run
    inputs: Inputs
    goals: Goals
    verdict: str | None
    """None where the rules have no checks, or only some results were asked for and none failed."""
    load_case: str | None = None
    load_cases: tuple["Evaluation", ...] = ()
    """The evaluation of each load case, apart from combinations that repeat another."""
    values: Mapping[str, Value | None] = field(default_factory=dict)
    """The values that a load case's goals led to, before any sheet asked its run for more."""
    member: Inputs | None = None
    """Under load cases or options, what was given for the member as a whole."""
    option: str | None = None
    """The option that was taken, if the member offers any."""
    options_failed: tuple["Evaluation", ...] = ()
    """The `summary` of each option that was tried before that one."""
    idle_option: ReadingWarning | None = None
    """Set where a figure that the options are about played no part."""
    doubts: tuple[TriedDoubt, ...] = ()
    """The other readings that were tried. None of them is an error."""
    read_otherwise: tuple["Evaluation", ...] = ()
    """The member under each of those doubts that can refuse, for the members that it loads."""

    def summary(self) -> "Evaluation":
        """Lets go of every load case but the one that governs. This evaluation is then spent."""
        if not (group := self.run.load_cases):
            return self
        group.keep_only(self.run)
        governing = tuple(each for each in self.load_cases if each.run is self.run)
        return replace(self, load_cases=governing, doubts=(), read_otherwise=())

    def checks(self) -> list[Rule]:
        """Returns the checks that were run and that apply, in the pack's order."""
        run = self.run
        return [rule for rule in run.book.of_kind("check") if rule.name in run.values]

    def ratio(self, check: Rule) -> float | None:
        """Returns a check's demand over its capacity, or None if it has no such ratio."""
        if not (sides := demand_and_capacity(check)):
            return None
        demand, capacity = (self.run.evaluate(check.name, sides[0], side) for side in sides[1:])
        ratio, is_sound = ratio_of(demand, capacity, FLOATS.where)
        return float(ratio) if is_sound else None

    def governing(self) -> Rule | None:
        """Returns the first check that fails, or else the one that comes nearest to failing.

        Nearest means the greatest ratio among the ranked checks, and the first of equals.
        `Chunk.governing` is the same rule on arrays, and the two must match.
        """
        checks = self.checks()
        # With no verdict asked for, a load case ran its checks only to be ranked among the others.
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

    def for_load_case(self, name: str) -> "Evaluation":
        """Returns the evaluation of one load case, even a combination that repeats another."""
        runs = self.run.load_cases.runs if self.run.load_cases else {}
        if not (found := resolve(name, runs)):
            remedy = f"It has {listed(f'“{each}”' for each in runs)}." if runs else "It has none."
            cause = f"the member has no load case `{clipped(name)}`"
            raise InputError(Fault(cause, did_you_mean(name, runs, clipped(remedy, 600))))
        verdict = derive_goals(runs[found], Inputs(), self.goals)
        return Evaluation(runs[found], self.inputs, self.goals, verdict, found, option=self.option)

    @property
    def asked(self) -> Inputs:
        """What was given for the member as a whole, with its load cases and options."""
        return self.member or self.inputs

    @property
    def utilisation(self) -> float | None:
        """The pack's result of that name, or else the governing check's ratio."""
        if isinstance(value := self.run.values.get(UTILISATION), float):
            kind = self.run.book.rules[UTILISATION].type  # it may be in per cent
            return value * float(kind.size) if isinstance(kind, Unit) else value
        check = self.governing()
        has_its_own = UTILISATION in self.run.book.rules
        return self.ratio(check) if check and not has_its_own else None

    def values_in_each_load_case(self, name: str) -> list[Value | None]:
        """Derives a name under every load case and combination. None means that it has no value."""
        found = []
        for run in self.run.load_cases.runs.values() if self.run.load_cases else [self.run]:
            try:
                found.append(run.value(name))
            except UNDECIDED:
                found.append(None)
        return found

    def severity(self) -> tuple[bool, bool, bool, float, float]:
        """Returns the key that ranks load cases. The greatest governs, and the first of equals.

        Its parts count in this order:

        1. A check fails.
        2. A check that has no ratio fails, which no ratio can outweigh.
        3. No row of a choice would do, even for this load case alone. It is then the cause of a
           failure that all the load cases share.
        4. The greatest ratio, among the checks that are ranked or that fail.
        5. The second greatest, since the greatest may be of a check that no load affects.

        `Chunk.rows` is the same rule on arrays, and the two must match.
        """
        run, checks = self.run, self.checks()
        ratios = {c.name: self.ratio(c) for c in checks if c.ranked or not run.values[c.name]}
        failed = [ratios[c.name] for c in checks if not run.values[c.name]]
        known = sorted(ratio for ratio in ratios.values() if ratio is not None)
        *_, second, greatest = -math.inf, -math.inf, *known
        no_row_passes = bool(run.load_cases and run in run.load_cases.no_row_passes)
        return bool(failed), None in failed, no_row_passes, greatest, second


def derive_goals(run: Run, inputs: Inputs, goals: Goals) -> str | None:
    """Raises the first refusal that holds, or else derives the rest and returns the verdict."""
    book = run.book
    if inputs.per_length and book.strip and not run.evaluate("strip", book.strip.when):
        raise failures.not_a_strip(book, next(n for n in book.inputs if n in inputs.per_length))
    lengths = tuple(length_of(run.given.get(name)) for name in lists_of(book))
    if fault := over_budget(book, goals, lengths):
        raise EvaluationError(fault)
    for name in goals.refusals:
        try:
            if run.value(name):
                raise failures.refused(book.rules[name], book.rules[name].text.fill(run.shown))
        except StoppedByCheck:
            pass
        except MissingInput:
            # One result can be had without the inputs that only a refusal needs. A verdict cannot.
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
    if failed:
        return "fail"
    # Earlier releases recorded a pass where there was nothing to check, and so must their replay.
    return "pass" if goals.wants_verdict and (goals.checks or inputs.predates_doubts) else None
