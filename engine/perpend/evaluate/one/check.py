"""Checks one member: refusals first, then the results, the checks and the notes."""

from dataclasses import dataclass

from perpend.evaluate import failures
from perpend.evaluate.goals import Goals, demand_and_capacity, ratio_of
from perpend.evaluate.members import Inputs, Member, located, read_inputs
from perpend.evaluate.missing import missing_inputs
from perpend.evaluate.one.closures import Missing
from perpend.evaluate.one.evaluator import UNDECIDED, Ended, Run
from perpend.evaluate.roots import pick
from perpend.faults import InputError
from perpend.language.tree import Expr
from perpend.packs.model import Formula, Rule, RuleBook


@dataclass(frozen=True)
class Evaluation:
    run: Run
    inputs: Inputs
    goals: Goals
    verdict: str | None
    """None where only some results were asked for, and no check that they met has failed."""

    def checks(self) -> list[Rule]:
        """Those that were run and apply."""
        run = self.run
        return [rule for rule in run.book.of_kind("check") if rule.name in run.values]

    def ratio(self, check: Rule) -> float | None:
        if not (sides := demand_and_capacity(check)):
            return None
        demand, capacity = (self.run.evaluate(check.name, sides[0], side) for side in sides[1:])
        ratio, is_sound = ratio_of(demand, capacity, pick)
        return float(ratio) if is_sound else None

    def governing(self) -> Rule | None:
        """The first check that fails, or else the one that comes nearest to failing."""
        checks = self.checks()
        if failed := [check for check in checks if not self.run.values[check.name]]:
            return failed[0]
        ranked = {
            c.name: ratio for c in checks if c.ranked and (ratio := self.ratio(c)) is not None
        }
        if ranked and self.verdict:
            return self.run.book.rules[max(ranked, key=ranked.__getitem__)]
        return None


def evaluate_member(
    book: RuleBook, member: Member, goals: Goals, any_name: bool = False
) -> Evaluation:
    inputs = read_inputs(book, member, any_name)
    run = Run(book, inputs.values)
    try:
        verdict = _derive_goals(run, inputs, goals)
    except Missing as first:
        raise located(_all_missing(run, goals, first.args[0]), member, inputs) from None
    except InputError as error:
        raise located(error, member, inputs) from None
    return Evaluation(run, inputs, goals, verdict)


def _derive_goals(run: Run, inputs: Inputs, goals: Goals) -> str | None:
    book = run.book
    if inputs.per_length and book.strip and not run.evaluate("strip", book.strip.when):
        raise failures.not_a_strip(book, next(n for n in book.inputs if n in inputs.per_length))
    for name in goals.refusals:
        try:
            if run.value(name):
                raise failures.refused(book.rules[name], book.rules[name].text.fill(run.shown))
        except Ended:
            pass
        except Missing:
            if goals.wants_verdict:
                raise
    failed = False
    for name in goals.derived:
        try:
            value = run.value(name)
        except Ended:
            failed = True
            continue
        if value is False and book.rules[name].kind == "check":
            failed = True
        elif value is None and goals.only and name in book.inputs:
            raise Missing(name)
    return "fail" if failed else "pass" if goals.wants_verdict else None


def _all_missing(run: Run, goals: Goals, first: str) -> InputError:
    def decide(owner: str, formula: Formula, node: Expr) -> tuple[int, int]:
        try:
            return (1, 0) if run.evaluate(owner, formula, node) else (0, 1)
        except UNDECIDED:
            return 0, 0

    needs = missing_inputs(run.book, goals, lambda name: int(name in run.given), decide, 1)
    return failures.missing(run.book, [first, *needs])
