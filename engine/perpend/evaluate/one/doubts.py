"""Finds one member's doubts. `evaluate.doubts` says what becomes of them."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from perpend.evaluate import doubts, totals
from perpend.evaluate.doubts import UTILISATION, Reading
from perpend.evaluate.failures import UNDECIDED
from perpend.evaluate.inputs import Inputs, under_load_case
from perpend.evaluate.members import Doubt
from perpend.evaluate.one.evaluation import Evaluation
from perpend.evaluate.one.evaluator import Run
from perpend.language.functions import alike
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Value
from perpend.packs.model import Formula, Rule, RuleBook
from perpend.packs.values import show_value

ValuesOf = Callable[[str, Inputs], dict[str, Value]]
"""Gives the values that a run starts from, for the name and the inputs of one load case."""

_OtherReading = tuple[Doubt, ValuesOf]


def reading_of(evaluation: Evaluation) -> Reading:
    """`Chunk.readings` is the same on arrays, and the two must match."""
    run, ratio = evaluation.run, None
    if UTILISATION in evaluation.goals.results:
        ratio = run.values.get(UTILISATION)
    elif (check := evaluation.governing()) and check.ranked:
        ratio = evaluation.ratio(check)
    choices = (name for name, rule in run.book.rules.items() if rule.is_chosen_for_all_load_cases)
    chosen = tuple((name, str(run.values[name])) for name in choices if name in run.values)
    return Reading(evaluation.verdict, ratio if isinstance(ratio, float) else None, chosen)


def other_readings(evaluation: Evaluation, inputs: Inputs) -> Iterator[_OtherReading]:
    run, goals = evaluation.run, evaluation.goals
    book, runs = run.book, run.load_cases.runs if run.load_cases else {"": run}
    yield from _of_totals(book, inputs)
    if not goals.wants_verdict:
        return
    for name in goals.doubts:
        for each in runs.values():
            if _value(each, name):
                yield _of_the_pack(book.rules[name], each, runs)
                break
    if not inputs.predates_doubts:
        yield from _of_values_derived_otherwise(book, inputs, list(runs.values()))
    if inputs.doubts or inputs.load_cases:
        for doubt in doubts.given_doubts(book, inputs):
            yield doubt, partial(_with_typed_changes, book, doubt.changes)


def _value(run: Run, name: str) -> Value | None:
    try:
        return run.value(name)
    except UNDECIDED:
        return None


def _with_typed_changes(
    book: RuleBook, changes: Mapping[str, str | None], _name: str, load_case: Inputs
) -> dict[str, Value]:
    known = {name: typed for name, typed in changes.items() if name in book.inputs}
    return under_load_case(book, load_case, known).values


def _of_the_pack(rule: Rule, where_it_holds: Run, runs: Mapping[str, Run]) -> _OtherReading:
    """A doubt that holds in one load case is the member's, so its `try` is made in them all."""

    def worked(changes: Mapping[str, Formula | None], run: Run) -> dict[str, Value | None]:
        values: dict[str, Value | None] = dict.fromkeys(changes)
        for name, formula in changes.items():
            with suppress(*UNDECIDED):
                values[name] = run.evaluate(rule.name, formula) if formula else None
        return values

    def values_of(name: str, load_case: Inputs) -> dict[str, Value]:
        changed = {**load_case.values, **worked(rule.tries, runs[name])}
        return {key: value for key, value in changed.items() if value is not None}

    text = rule.text.fill(where_it_holds.shown)
    tried, meant = (worked(each, where_it_holds) for each in (rule.tries, rule.as_given))
    doubt = doubts.stated_by_the_pack(where_it_holds.book, rule, text, tried)
    first = [(doubt.first, _as_typed(meant))] if meant else []
    return replace(doubt, readings=(*first, (doubt.other, _as_typed(tried)))), values_of


def _as_typed(values: Mapping[str, Value | None]) -> dict[str, str | None]:
    """An amount has no unit, so that on a strip it is per unit of length, as it was worked out."""
    return {
        name: f"{v:.6g}" if isinstance(v, float) else None if v is None else show_value(v)
        for name, v in values.items()
    }


def _derived_without(run: Run, names: Collection[str], name: str) -> Value | None:
    """Gives what the other inputs derive for one that is given, once `names` are taken away."""
    without = Run(run.book, {key: value for key, value in run.given.items() if key not in names})
    try:
        case, value = without.decision(name, ())
    except UNDECIDED:
        return None
    return value if case in doubts.derivations(run.book)[name] else None


def _could_be_derived(run: Run, name: str) -> bool:
    """A quick test, which most members fail, so that they need no second run."""
    condition = run.book.rules[name].applies_when
    try:
        return name in run.given and (not condition or bool(run.evaluate(name, condition)))
    except UNDECIDED:
        return False


def _of_values_derived_otherwise(
    book: RuleBook, inputs: Inputs, runs: Sequence[Run]
) -> Iterator[_OtherReading]:
    """Takes away each value that the others contradict, and then all that are not its own."""
    origins = {
        name: origin
        for name, origin in inputs.origins.items()
        if not any(name in changes for changes in inputs.load_cases.values())
    }

    def without(pairs: Mapping[str, tuple[Value, Value]]) -> _OtherReading:
        inherited = [name for name in pairs if name in origins]
        refuses = any(
            doubts.hides_nearer_inputs(book, n, origins, runs[0].given) for n in inherited
        )
        doubt = doubts.derived_otherwise(book, pairs, {n: origins[n] for n in inherited}, refuses)
        return doubt, partial(_with_typed_changes, book, doubt.changes)

    derivable, is_contradicted = [], False
    for name in doubts.derivations(book):
        pairs = [
            (run.given[name], value)
            for run in runs
            if _could_be_derived(run, name)
            and (value := _derived_without(run, [name], name)) is not None
        ]
        if pairs and name in origins:
            derivable.append(name)
        if differing := next((pair for pair in pairs if not alike(*pair)), None):
            is_contradicted |= name in origins
            yield without({name: differing})

    # One such value may hide what another would change, as a given length does its supports.
    if is_contradicted and derivable[1:]:
        derived = {name: _derived_without(runs[0], derivable, name) for name in derivable}
        yield without({n: (runs[0].given[n], v) for n, v in derived.items() if v is not None})


def _loads_in_doubt(book: RuleBook, inputs: Inputs) -> dict[str, float]:
    """Returns the loads of one load case that differ if read per length and as totals."""
    strip, values = book.strip, inputs.values
    if not (strip and strip.length in values):
        return {}
    loads = {
        name: float(values[name])
        for name in book.inputs
        if values.get(name) and totals.may_be_a_total(book, name, inputs.typed[name])
    }
    if not loads or COMPARISONS["="](totals.length_in_strips(book, values[strip.length]), 1.0):
        return {}
    with suppress(*UNDECIDED):
        if Run(book, values).evaluate("strip", strip.when):
            return loads
    return {}


def _of_totals(book: RuleBook, inputs: Inputs) -> Iterator[_OtherReading]:
    """Shares each load that may be a total over the member's length."""
    if not (book.strip and (length := book.strip.length)):
        return

    def shared_out(_name: str, load_case: Inputs) -> dict[str, Value]:
        return load_case.values | {
            name: total / totals.length_in_strips(book, load_case.values[length])
            for name, total in _loads_in_doubt(book, load_case).items()
        }

    load_cases = [under_load_case(book, inputs, changes) for changes in inputs.load_cases.values()]
    for each in load_cases or [inputs]:
        if loads := _loads_in_doubt(book, each):
            yield totals.as_totals(book, loads, float(each.values[length])), shared_out
            return
