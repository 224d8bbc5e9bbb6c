"""Runs the examples written beside the clauses, and finds what they leave untried."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from perpend.derivation.trace import trace_of
from perpend.evaluate.goals import goals_of
from perpend.evaluate.load_cases import LOAD_CASE
from perpend.evaluate.members import LOAD_CASES, member_from
from perpend.evaluate.one.check import evaluate_member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import Fault, InputError, PerpendError, Place, did_you_mean, one_line
from perpend.files.documents import Scalar
from perpend.files.text import TextFile
from perpend.frozen import frozen
from perpend.language import numbers, units
from perpend.language.printing import word_text
from perpend.language.tree import Value
from perpend.language.units import with_unit
from perpend.packs.model import Clause, Example, Formula, Rule, RuleBook
from perpend.packs.values import YES_OR_NO, BadValue, fold_word, read_amount, split_amount

NOT_APPLICABLE = ("not_applicable", "does_not_apply")
_OUTCOMES = {
    "check": ("pass", "fail"),
    "note": ("fires",),
    "refusal": ("fires",),
    "doubt": ("fires",),
}


@frozen
class Mismatch:
    """One thing that an example expects and does not get."""

    name: str
    expected: str
    actual: str
    place: Place


@frozen
class ExampleResult:
    """What came of running one example."""

    book: RuleBook
    example: Example
    mismatches: tuple[Mismatch, ...]
    reached: frozenset[tuple[str, str]]
    """Each rule that it came to, with the case or outcome that it took."""
    evaluation: Evaluation | None

    def as_data(self) -> dict[str, Any]:
        return {
            "name": self.example.name,
            "place": str(self.example.node.place()),
            "passes": not self.mismatches,
            "mismatches": [
                {"name": m.name, "expected": m.expected, "actual": m.actual}
                for m in self.mismatches
            ],
        }


@frozen
class CoverageTarget:
    """Something for an example to reach: a case, or an outcome of a check, note or refusal."""

    name: str
    outcome: str
    place: Place
    file: str


def gives_inputs_alone(book: RuleBook, example: Example) -> bool:
    return all(key.text in (*book.inputs, LOAD_CASES) for key, _ in example.given.pairs)


def is_whole_member(book: RuleBook, example: Example) -> bool:
    """Tells whether an example could stand as a member file: inputs in, and a verdict out."""
    has_verdict = any(key.text == "verdict" for key, _ in example.expect)
    return has_verdict and gives_inputs_alone(book, example)


def _failed(book: RuleBook, example: Example, name: str, expected: str, got: str) -> ExampleResult:
    mismatch = Mismatch(name, expected, got, example.node.place())
    return ExampleResult(book, example, (mismatch,), frozenset(), None)


def try_example(book: RuleBook, example: Example, with_coverage: bool = True) -> ExampleResult:
    """Runs one example, deriving only what it expects. Its coverage takes most of the time."""
    names = [key.text for key, _ in example.expect]
    names = [name if name in book.rules or name != LOAD_CASE else "verdict" for name in names]
    whole = "verdict" in names or "governing" in names
    place = example.node.place()
    if not names:
        return _try_refusal(book, example)
    try:
        evaluation = evaluate_member(
            book, member_from(example.given), goals_of(book, names, with_everything=whole), True
        )
        traces = list(map(trace_of, evaluation.load_cases or [evaluation])) if with_coverage else []
    except PerpendError as error:
        if example.refused is not None:
            return _compare_refusal(book, example, error)
        return _failed(book, example, "result", "a result", one_line(error.faults))
    mismatches = [
        m for key, value in example.expect if (m := _compare(evaluation, example, key.text, value))
    ]
    if example.refused is not None:
        mismatches.append(Mismatch("refusal", example.refused, "a result", place))
    runs = [each.run for each in evaluation.load_cases or [evaluation]]
    reached = {(n, f"case {index + 1}") for run in runs for n, (index, _) in run.decisions.items()}
    reached |= {(tried.doubt.name, "fires") for tried in evaluation.doubts}
    for step in (step for trace in traces for step in trace.steps.values()):
        if step.case is not None:
            reached.add((step.name, f"case {step.case + 1}"))
        if step.definition.kind == "check" and step.value is not None:
            reached.add((step.name, "pass" if step.value else "fail"))
        elif step.definition.kind in _OUTCOMES and step.value:
            reached.add((step.name, "fires"))
    return ExampleResult(book, example, tuple(mismatches), frozenset(reached), evaluation)


def _try_refusal(book: RuleBook, example: Example) -> ExampleResult:
    """Runs an example that expects a refusal and names nothing to derive."""
    # The refusals alone are tried first, since they may need only some of a member's inputs.
    for only in (["error"], None):
        try:
            evaluate_member(book, member_from(example.given), goals_of(book, only), True)
        except PerpendError as error:
            return _compare_refusal(book, example, error)
    return _failed(book, example, "refusal", example.refused or "a refusal", "a result")


def _compare_refusal(book: RuleBook, example: Example, error: PerpendError) -> ExampleResult:
    said, expected = one_line(error.faults), example.refused or ""
    if expected.casefold() not in said.casefold():
        return _failed(book, example, "refusal", expected, said)
    return ExampleResult(
        book, example, (), frozenset((fault.rule, "fires") for fault in error.faults), None
    )


def _compare(
    evaluation: Evaluation, example: Example, name: str, written: Scalar
) -> Mismatch | None:
    """Compares one expected value, as it is written, with the one derived."""
    run, text = evaluation.run, written.text
    rule = run.book.rules.get(name)
    actual: Value | None = run.values.get(name)
    if rule is None:
        governing = evaluation.governing()
        outcomes = {"verdict": evaluation.verdict, LOAD_CASE: evaluation.load_case}
        actual = outcomes.get(name, getattr(governing, "name", None))
    shown = "not applicable" if actual is None else word_text(actual)
    if rule and rule.kind == "check" and actual is not None:
        shown = "pass" if actual else "fail"
    if actual is None:
        holds = written.is_null or fold_word(text) in NOT_APPLICABLE
        # Packs from before a calculation with no checks had no verdict expect it to pass.
        holds |= name == "verdict" and fold_word(text) in ("none", "pass")
    elif isinstance(actual, float) and rule:
        holds, shown = _figure_holds(rule, actual, text, example.within)
    else:
        holds = fold_word(text) == fold_word(shown) or YES_OR_NO.get(text.casefold()) is actual
    return None if holds else Mismatch(name, text, shown, written.place())


def _figure_holds(rule: Rule, actual: float, text: str, within: float) -> tuple[bool, str]:
    """Tells whether a figure holds to its last written digit, and words the actual one."""
    shown = with_unit(numbers.show(actual, extra=2), rule.unit)
    try:
        expected = read_amount(text, rule.unit, rule.name)
        digits, written = split_amount(text, rule.name)
    except BadValue:
        return False, shown
    scale = float(units.unit_of(written).size / units.unit_of(rule.unit).size) if written else 1
    allowed = max(numbers.half_last_digit(digits) * scale, within * abs(expected))
    return abs(actual - expected) <= allowed * (1 + 1e-6), shown


def targets_of(book: RuleBook) -> list[CoverageTarget]:
    """Lists every case and outcome that examples should reach, in the order of the files."""
    targets = []
    for name, rule in book.rules.items():
        targets += [
            CoverageTarget(name, outcome, rule.place, rule.place.file)
            for outcome in _OUTCOMES.get(rule.kind, ())
        ]
        if rule.has_branches:
            for number, case in enumerate(rule.cases, 1):
                first: Formula = next(case.formulas())
                targets.append(
                    CoverageTarget(name, f"case {number}", first.place(), rule.place.file)
                )
    return sorted(targets, key=lambda target: (target.place.file, target.place.line))


def _labels(clause: Clause) -> tuple[str, ...]:
    """Gives the names by which `--clause` may ask for a clause."""
    return clause.clause, clause.title, clause.file.name, Path(clause.file.name).name


def _files_in_scope(book: RuleBook, clause: str | None) -> set[TextFile]:
    return {each.file for each in book.clauses if clause is None or clause in _labels(each)}


def own_files_in_scope(book: RuleBook, clause: str | None) -> set[TextFile]:
    return {file for file in _files_in_scope(book, clause) if file.name in book.own_files}


def in_scope(book: RuleBook, clause: str | None) -> tuple[list[Example], list[CoverageTarget]]:
    """Gives the examples and targets of one clause, or of every clause if it is None."""
    files, own = _files_in_scope(book, clause), own_files_in_scope(book, clause)
    targets = [t for t in targets_of(book) if book.rules[t.name].entry.key.file in own]
    return [example for example in book.examples if example.clause.file in files], targets


def check_clause_exists(books: Iterable[RuleBook], clause: str) -> None:
    known = {label for book in books for each in book.clauses for label in _labels(each)}
    if clause not in known:
        raise InputError(Fault(f"there is no clause `{clause}`", did_you_mean(clause, known)))


def untried(targets: list[CoverageTarget], trials: list[ExampleResult]) -> list[CoverageTarget]:
    """Lists the targets that no example reached."""
    # Two calculations may each have a rule of one name, so rules are told by their files.
    reached = {
        (trial.book.rules[name].place.file, name, outcome)
        for trial in trials
        for name, outcome in trial.reached
        if name in trial.book.rules
    }
    return [t for t in dict.fromkeys(targets) if (t.file, t.name, t.outcome) not in reached]
