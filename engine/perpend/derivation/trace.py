"""Gathers the steps of a run, and puts those that bore on the result in reading order."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from types import MappingProxyType

from perpend.derivation.explain import explain
from perpend.derivation.steps import CheckResult, DisplayContext, Key, Note, Step, Trace, figure_of
from perpend.evaluate import totals
from perpend.evaluate.failures import UNDECIDED, StoppedByCheck
from perpend.evaluate.members import NOT_READ
from perpend.evaluate.one.check import Evaluation
from perpend.evaluate.one.evaluator import Run
from perpend.faults import listed
from perpend.language.printing import to_text
from perpend.language.tree import Compare, Number
from perpend.packs.model import Change, Formula, Rule, Solve, Text, names_in


def display_context(run: Run) -> DisplayContext:
    strip = run.book.strip
    try:
        return DisplayContext(run, bool(strip and run.evaluate("strip", strip.when)))
    except UNDECIDED:
        return DisplayContext(run, False)


def holds(display: DisplayContext, when: Formula | None) -> bool:
    """For wording and figures, which leave out what cannot be told."""
    try:
        return when is None or bool(display.run.evaluate("the sheet", when))
    except UNDECIDED:
        return False


def filled(display: DisplayContext, text: Text, worded: bool = False) -> str:
    def shown(name: str) -> str:
        display.run.shown(name)
        known = display.known(name)
        if worded and isinstance(known.value, str | bool):
            return display.run.book.rules[name].label_of(known.value)
        return to_text(figure_of(known)).strip('"')

    return text.fill(shown)


def _settle_digits(display: DisplayContext, steps: Mapping[Key, Step], fails: bool) -> None:
    """Where the member fails, a plain number that is over 1 must not read as 1."""
    for head in (step.head for step in steps.values() if fails):
        if isinstance(head.value, float) and not head.unit and 1 + 1e-9 < head.value < 1.1:
            display.digits.claims.append((Compare((head, Number("1")), (">",)), None))
    display.digits.settle()


def _warnings_of_other_cases(evaluation: Evaluation, said: set[str]) -> Iterator[Note]:
    for name in evaluation.goals.notes:
        rule = evaluation.run.book.rules[name]
        cases = [
            case for case in evaluation.load_cases if rule.warning and case.run.values.get(name)
        ]
        if cases and name not in said:
            lead, display = f"Under “{cases[0].load_case}”: ", display_context(cases[0].run)
            text, worded = (lead + filled(display, rule.text, way) for way in (False, True))
            yield Note(name, text, True, rule.clause.clause, worded, rule.hint)


def _used_without_a_step(run: Run, steps: Mapping[Key, Step]) -> set[str]:
    """The names behind a solve's bounds, and behind the finding that a check does not apply."""
    book = run.book
    formulas = [
        check.applies_when
        for check in book.of_kind("check")
        if check.applies_when and check.name in run.decisions and check.name not in run.values
    ]
    for step in steps.values():
        if isinstance(step.definition, Rule) and step.case is not None:
            solve = step.definition.cases[step.case].then
            if isinstance(solve, Solve):
                formulas += filter(None, (solve.low, solve.high, solve.steps_at))
    told = {name for name, _ in steps}  # what these read is known exactly, from their steps
    found = set(names_in(formulas)) - told
    for name in reversed(list(book.rules)):
        if name in found and (name in run.decisions or book.rules[name].takes):
            found |= set(book.uses[name]) - told
    return found


def _notes_on_reading(evaluation: Evaluation) -> Iterator[Note]:
    inputs = evaluation.inputs
    if inputs.not_read:
        cells = "; ".join(f"{heading}: {text}" for heading, text in inputs.not_read.items())
        yield Note(NOT_READ, f"Not read, and so not in this check: {cells}.", True)
    if evaluation.two_readings:
        yield Note(totals.WARNING_NAME, evaluation.two_readings.warning(), True)
    yield from (Note(warning.name, warning.text, True) for warning in inputs.warnings)


def _unused_inputs(evaluation: Evaluation, steps: Mapping[Key, Step]) -> Iterator[Note]:
    """What another load case may have used is not called unused."""
    run, book = evaluation.run, evaluation.run.book
    others = {
        name
        for case in evaluation.load_cases
        for name in case.values
        if name not in evaluation.values
    }
    used = {*(name for name, _ in steps), *others}
    for name in reversed(list(book.rules)) if others else ():
        if name in others or (name in used and book.rules[name].takes and (name, ()) not in steps):
            used.update(book.uses[name])
    unused = [rule for name, rule in book.inputs.items() if name in run.given and name not in used]
    if unused:
        ended = any(isinstance(error, StoppedByCheck) for error in run.failed.values())
        when = " before the design ended" * ended
        verb = "was" if len(unused) == 1 else "were"
        text = f"{listed(rule.name for rule in unused)} {verb} given but played no part{when}."
        titles = "; ".join(rule.title.replace("_", " ") for rule in unused)
        yield Note("unused_inputs", text, False, worded=f"Given, but not needed{when}: {titles}.")


def trace_of(evaluation: Evaluation) -> Trace:
    run, goals = evaluation.run, evaluation.goals
    book, display = run.book, display_context(run)
    results = [
        name
        for name in goals.results
        if name in run.values or (name in run.decisions and name not in book.inputs)
    ]
    checks = _checks_met(evaluation)
    notes = [book.rules[name] for name in goals.notes if run.values.get(name)]
    pinned = [book.for_each.name] if book.for_each and book.for_each.name in run.given else []
    steps = _steps(display, [*pinned, *results, *(rule.name for rule in (*checks, *notes))])
    shown_results = [name for name in results if name in run.values or goals.only]
    if goals.only is None:  # a given value that bore on the result stands among the inputs
        aside = _used_without_a_step(run, steps)
        steps |= _steps(display, [name for name in run.given if name in aside])
    order = _StepOrder(steps, book.stopped_by).of(shown_results, checks, notes)
    _settle_digits(display, steps, evaluation.verdict == "fail")
    outcomes = tuple(
        CheckResult(
            check,
            passes := bool(run.values[check.name]),
            evaluation.ratio(check),
            "" if passes else filled(display, check.text),
        )
        for check in checks
    )
    said = [
        Note(
            n.name,
            filled(display, n.text),
            n.warning,
            n.clause.clause,
            filled(display, n.text, True),
            n.hint,
        )
        for n in notes
    ]
    said = [*_notes_on_reading(evaluation), *said]
    said += _warnings_of_other_cases(evaluation, {note.name for note in said})
    said += _unused_inputs(evaluation, steps) if goals.only is None else ()
    said += [Note("amendments_overlap", f"{warning}.", True) for warning in book.warnings]
    governing = evaluation.governing()
    return Trace(
        display,
        MappingProxyType(steps),
        order,
        outcomes,
        next((outcome for outcome in outcomes if outcome.rule is governing), None),
        tuple(said),
        tuple(
            filled(display, p.text, True)
            for p in book.omissions
            if holds(display, p.when) and not (p.for_one_load_case and evaluation.load_cases[1:])
        ),
        MappingProxyType({key: _amended(steps, step) for key, step in steps.items()}),
    )


def _checks_met(evaluation: Evaluation) -> list[Rule]:
    """With only some results wanted, a check is shown only if it ended one of them."""
    run, goals = evaluation.run, evaluation.goals
    errors = [run.failed.get(name) for name in goals.results]
    ended = {error.args[0] for error in errors if isinstance(error, StoppedByCheck)}
    return [
        c for c in evaluation.checks() if goals.wants_verdict or c.name in {*ended, *goals.results}
    ]


def _steps(display: DisplayContext, roots: list[str]) -> dict[Key, Step]:
    steps: dict[Key, Step] = {}
    named: set[Key] = set()
    pending = [display.known(name) for name in reversed(roots)]
    while pending:
        head = pending.pop()
        assert head.key
        if head.key not in steps:
            steps[head.key], uses = explain(display, head)
            named |= uses.unfolded
            pending += reversed(uses.reads.values())
    for key in named:
        if steps[key].origin == "derived" and not steps[key].reading:
            steps[key] = replace(steps[key], folded=False)
    if for_each := display.run.book.for_each:  # its row is told once, before the working
        names = {for_each.table, *for_each.factors}
        steps |= {key: replace(step, folded=True) for key, step in steps.items() if key[0] in names}
    return steps


def _amended(steps: Mapping[Key, Step], step: Step) -> tuple[tuple[str, Change], ...]:
    found = [
        (step.name, change) for change in step.definition.entry.changes if step.origin != "given"
    ]
    pending, seen = list(step.rests_on), set(step.rests_on)
    for key in pending:
        used = steps[key]
        if used.origin != "given":
            found += [(used.name, c) for c in used.definition.entry.changes if c.alters_meaning]
        if used.folded and len(seen) < 100:
            pending += [below for below in used.rests_on if below not in seen]
            seen.update(used.rests_on)
    return tuple(dict.fromkeys(found))


class _StepOrder:
    """Each step follows what it rests on, but the steps at a search's answer stand under it."""

    def __init__(
        self, steps: Mapping[Key, Step], stopped_by: Mapping[str, tuple[str, ...]]
    ) -> None:
        self.steps, self.stopped_by = steps, stopped_by
        self.placed: dict[Key, int] = {}
        self.met: set[Key] = set()

    def of(
        self, results: list[str], checks: list[Rule], notes: list[Rule]
    ) -> tuple[tuple[Key, int], ...]:
        waiting = [(check.name, ()) for check in checks]
        for name in results:
            self.place((name, ()))
            for key in [key for key in waiting if self.is_ready(key)]:
                waiting.remove(key)
                self.place(key)
        for key in [*waiting, *((note.name, ()) for note in notes)]:
            self.place(key)
        return tuple(self.placed.items())

    def is_ready(self, key: Key) -> bool:
        return all(
            k in self.placed or self.steps[k].origin != "derived" for k in self.steps[key].rests_on
        )

    def place(self, root: Key) -> None:
        stack: list[Iterator[tuple[Key, int]]] = [iter([(root, 0)])]
        while stack:
            key, depth = next(stack[-1], (None, 0))
            if key is None:
                stack.pop()
            elif key not in self.met and key in self.steps:
                self.met.add(key)
                stack.append(self.visit(self.steps[key], depth))

    def visit(self, step: Step, depth: int) -> Iterator[tuple[Key, int]]:
        yield from (((check, ()), 0) for check in self.stopped_by.get(step.name, ()))
        if step.search:
            yield from ((key, 0) for key in self.plain_names_under(step))
            self.placed[step.key] = depth
            yield from ((key, depth + 1) for key in step.rests_on)
        else:
            yield from ((key, depth if key[1] else 0) for key in step.rests_on)
            self.placed[step.key] = depth

    def plain_names_under(self, step: Step) -> list[Key]:
        keys = dict.fromkeys(step.rests_on)
        pending = list(keys)
        for key in pending:
            if key[1]:
                pending += [below for below in self.steps[key].rests_on if below not in keys]
                keys |= dict.fromkeys(self.steps[key].rests_on)
        return [key for key in keys if not key[1]]
