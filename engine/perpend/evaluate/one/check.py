"""Checks one member: refusals first, then the results, the checks and the notes."""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from perpend.evaluate import failures
from perpend.evaluate.doubts import Reading, TriedDoubt
from perpend.evaluate.failures import DEADLINE, UNDECIDED, MissingInput, check_deadline
from perpend.evaluate.goals import Goals
from perpend.evaluate.inputs import (
    Inputs,
    located,
    read_inputs,
    under_load_case,
    under_option,
    within,
)
from perpend.evaluate.load_cases import (
    combinations_for,
    differs_between_load_cases,
    load_case_name,
    member_error,
    with_checks,
)
from perpend.evaluate.members import OPTION, OPTIONS, Member, ReadingWarning
from perpend.evaluate.missing import Needs, missing_inputs
from perpend.evaluate.one.doubts import ValuesOf, other_readings, reading_of
from perpend.evaluate.one.evaluation import Evaluation, derive_goals
from perpend.evaluate.one.evaluator import Run
from perpend.evaluate.one.load_cases import LoadCaseGroup
from perpend.faults import (
    EvaluationError,
    InputError,
    PerpendError,
)
from perpend.language.tree import Expr, Value
from perpend.packs.model import Formula, RuleBook
from perpend.packs.values import typed_text

IDLE_OPTION = "option_not_used"


def evaluate_member(
    book: RuleBook, member: Member, goals: Goals, any_name: bool = False
) -> Evaluation:
    """Reads a member's inputs and checks it. `any_name` lets an example give a rule's value."""
    inputs = read_inputs(book, member, any_name)
    if not inputs.options:
        return _evaluate_with_doubts(book, member, inputs, goals)
    failed: list[Evaluation] = []
    for option in inputs.options:
        # An option that cannot be checked might have passed, so the choice cannot be made.
        own, placed = under_option(book, inputs, option), _placed_in(member, option)
        try:
            evaluation = _evaluate_with_doubts(book, placed, own, with_checks(book, goals))
            is_taken = evaluation.verdict != "fail" or len(failed) == len(inputs.options) - 1
            if is_taken and not goals.wants_verdict:
                evaluation = _evaluate_with_doubts(book, placed, own, goals)
        except (InputError, EvaluationError) as error:
            raise within(error, OPTION, option) from None
        evaluation = replace(evaluation, member=inputs, option=option)
        if is_taken:
            break
        failed.append(evaluation.summary())
    idle = _idle_option(evaluation, inputs) if goals.wants_verdict else None
    return replace(evaluation, options_failed=tuple(failed), idle_option=idle)


def _idle_option(taken: Evaluation, inputs: Inputs) -> ReadingWarning | None:
    """Warns where the options may mislead a reader about what was checked.

    Either they differ in an input that no check read, or they all override the member's own value
    of an input, which so was never tried.
    """
    book, run, options = taken.run.book, taken.run, list(inputs.options.values())
    runs = run.load_cases.runs.values() if run.load_cases else [run]
    derived = {name for each in runs for name in each.decisions}
    read = {name for name in derived if book.rules[name].kind == "check"}
    # Rules are in dependency order, so one pass backwards reaches all that the checks could read.
    for name in reversed(list(book.rules)):
        if name in read and (name in derived or book.rules[name].takes):
            read.update(book.uses[name])
    sentences = []
    for name, typed in inputs.options[taken.option or ""].items():
        offered = [changes.get(name) for changes in options]
        differs = offered.count(typed) < len(options)
        if typed is None or (inputs.predates_doubts and not differs):
            continue
        if differs and taken.verdict == "pass" and name not in read:
            sentences.append(f"The options differ in {name}, which played no part in the checks.")
        elif name in inputs.values and None not in offered:
            values = (read_inputs(book, Member({name: each})).values[name] for each in offered)
            if inputs.values[name] not in values:
                own = f"{name} = {typed_text(inputs.typed[name])}"
                sentences.append(f"{own} was not tried, since every option gives its own.")
    return ReadingWarning(IDLE_OPTION, " ".join(sentences)) if sentences else None


def _placed_in(member: Member, option: str) -> Member:
    """Returns the member with an option's places in front, so that faults point at its lines."""
    own = {key[2]: at for key, at in member.places.items() if key[:2] == (OPTIONS, option)}
    return replace(member, places={**member.places, **own})


def _evaluate_with_doubts(
    book: RuleBook, member: Member, inputs: Inputs, goals: Goals
) -> Evaluation:
    """Checks a member, and again under each doubt. It raises if the member passes only one way."""
    evaluation = _evaluate(book, member, inputs, goals, lambda _name, own: own.values)
    tried, read_otherwise = [], []
    for doubt, values_of in other_readings(evaluation, inputs):
        try:
            other = reading_of(evaluated := _evaluate(book, member, inputs, goals, values_of))
            read_otherwise += [evaluated] if doubt.refuses else []
        except (InputError, EvaluationError):
            check_deadline(DEADLINE.get())  # running out of time says nothing of the member
            other = Reading("error")
        tried.append(TriedDoubt(book, doubt, reading_of(evaluation), other))
        if tried[-1].is_an_error:
            raise located(tried[-1].refusal(), member, inputs)
    if not tried:
        return evaluation
    return replace(evaluation, doubts=tuple(tried), read_otherwise=tuple(read_otherwise))


def _evaluate(
    book: RuleBook, member: Member, inputs: Inputs, goals: Goals, values_of: ValuesOf
) -> Evaluation:
    """Checks a member under one reading of its inputs, with its load cases if it has any."""
    names_a_combination = book.for_each is not None and book.for_each.name in inputs.values
    combinations = () if names_a_combination else combinations_for(book, goals)
    if inputs.load_cases or combinations:
        return _evaluate_load_cases(book, member, inputs, goals, combinations, values_of)
    run = Run(book, values_of("", inputs))
    return Evaluation(run, inputs, goals, _verdict(run, member, inputs, goals))


def _verdict(
    run: Run, member: Member, inputs: Inputs, goals: Goals, load_case: str = ""
) -> str | None:
    """Derives the goals, and places any fault of the inputs in the member's file."""
    try:
        return derive_goals(run, inputs, goals)
    except MissingInput as first:
        raise located(_all_missing(run, goals, first.args[0]), member, inputs, load_case) from None
    except InputError as error:
        raise located(error, member, inputs, load_case) from None


def _evaluate_load_cases(
    book: RuleBook,
    member: Member,
    inputs: Inputs,
    goals: Goals,
    combinations: Sequence[str],
    values_of: ValuesOf,
) -> Evaluation:
    """Checks each load case under each combination, and returns the one that governs."""
    # Every run is made before any is checked, since a choice and `any_case` look across them all.
    group, planned = LoadCaseGroup(), []
    for own_name, changes in (inputs.load_cases or {"": {}}).items():
        for combination in combinations or [""]:
            name, all_changes = own_name, changes
            if book.for_each and combination:
                name = load_case_name(own_name, combination)
                all_changes = changes | {book.for_each.name: combination}
            changed = under_load_case(book, inputs, all_changes)
            group.runs[name] = Run(book, values_of(name, changed), group)
            planned.append((own_name, name, changed))
    for name in book.same_in_every_case:
        if len({changed.values.get(name) for _, _, changed in planned}) > 1:
            raise located(differs_between_load_cases(name), member, inputs)

    distinct: dict[object, Evaluation] = {}
    errors: dict[str, PerpendError] = {}
    for own_name, name, changed in planned:
        run = group.runs[name]
        try:
            verdict = _verdict(run, member, changed, goals, own_name)
            if not goals.wants_verdict:
                _verdict(run, member, changed, with_checks(book, goals), own_name)
        except (InputError, EvaluationError) as error:
            errors[name] = error
            continue
        load_case = Evaluation(run, changed, goals, verdict, name, values=_values_so_far(run))
        # A combination that repeats another for this member is left out.
        outcome = (
            *map(run.values.get, goals.results),
            *((c.name, run.values[c.name], load_case.ratio(c)) for c in load_case.checks()),
        )
        distinct.setdefault((own_name, outcome), load_case)
    if errors:
        raise member_error(list(errors.values()), next(iter(errors)), len(planned))
    governing = max(distinct.values(), key=Evaluation.severity)
    return replace(governing, load_cases=tuple(distinct.values()), member=inputs)


def _values_so_far(run: Run) -> dict[str, Value | None]:
    """Returns each value that a run has reached, with None for one that does not apply."""
    return {
        name: run.values.get(name)
        for name, rule in run.book.rules.items()
        if (name in run.values or name in run.decisions)
        and rule.entry.kind in ("input", "parameter", "rule")
    }


_Answers = list[tuple[str, Formula, Expr, tuple[int, int]]]


@lru_cache(maxsize=32)
def _surveys(
    _book: RuleBook, _goals: Goals, _given: frozenset[str]
) -> deque[tuple[_Answers, Needs]]:
    """Holds the last few surveys of such a member: how each condition came out, and its needs."""
    return deque(maxlen=16)


def _all_missing(run: Run, goals: Goals, first: str) -> InputError:
    """Words one error for the first missing input and every other that is sure to be needed."""
    answers: _Answers = []

    # `missing_inputs` works on sets of members as bits, so 1 is this member and 0 is nobody.
    def outcome(owner: str, formula: Formula, node: Expr) -> tuple[int, int]:
        try:
            return (1, 0) if run.evaluate(owner, formula, node) else (0, 1)
        except UNDECIDED:
            return 0, 0

    def decide(owner: str, formula: Formula, node: Expr) -> tuple[int, int]:
        answers.append((owner, formula, node, outcome(owner, formula, node)))
        return answers[-1][-1]

    # A survey is slow, and a form asks for one in each load case at each key that is typed.
    earlier = _surveys(run.book, goals, frozenset(run.given))
    for asked, needs in list(earlier):
        if all(outcome(owner, formula, node) == was for owner, formula, node, was in asked):
            return failures.missing(run.book, [first, *needs])
    needs = missing_inputs(run.book, goals, lambda name: int(name in run.given), decide, 1)
    earlier.appendleft((answers, needs))
    return failures.missing(run.book, [first, *needs])
