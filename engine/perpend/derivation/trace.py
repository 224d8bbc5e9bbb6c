"""Gathers the steps of a run, and puts those that bore on the result in reading order."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from types import MappingProxyType

from perpend.derivation.explain import explain
from perpend.derivation.steps import (
    CheckResult,
    DisplayContext,
    FurtherCase,
    Key,
    Note,
    Step,
    Trace,
    figure_of,
)
from perpend.evaluate.doubts import TriedDoubt
from perpend.evaluate.failures import UNDECIDED, StoppedByCheck
from perpend.evaluate.members import NOT_READ
from perpend.evaluate.one.evaluation import Evaluation
from perpend.evaluate.one.evaluator import Run
from perpend.faults import as_a_sentence, listed
from perpend.language.printing import to_text
from perpend.language.tree import Compare, Number
from perpend.packs.model import Change, Formula, Rule, Solve, Text, names_in

OPTIONS_NOT_TRIED = "options_not_tried"
_MOST_OPTIONS_NAMED = 8
_MOST_SEARCHED_FOR_AMENDMENTS = 100
"""Looking down the whole of a long chain of folded rules, from each step, would be quadratic."""


def display_context(run: Run) -> DisplayContext:
    """Starts the printing of a run, by finding whether its member stands for a strip."""
    strip = run.book.strip
    try:
        return DisplayContext(run, bool(strip and run.evaluate("strip", strip.when)))
    except UNDECIDED:
        return DisplayContext(run, False)


def holds(display: DisplayContext, when: Formula | None) -> bool:
    """Whether a condition on wording or on a figure holds. One that cannot be decided does not."""
    try:
        return when is None or bool(display.run.evaluate("the sheet", when))
    except UNDECIDED:
        return False


def filled(display: DisplayContext, text: Text, worded: bool = False) -> str:
    """Fills each `{name}` of a text with its value. If `worded`, labels stand in for words."""

    def shown(name: str) -> str:
        display.run.shown(name)
        known = display.known(name)
        if worded and isinstance(known.value, str | bool):
            return display.run.book.rules[name].label_of(known.value)
        return to_text(figure_of(known)).strip('"')

    return text.fill(shown)


def title_for_member(display: DisplayContext, name: str) -> str:
    """Words the first of a rule's or a combination's `titles` that holds. It may be empty."""
    for phrase in display.run.book.titles.get(name, ()):
        if holds(display, phrase.when):
            return filled(display, phrase.text, worded=True)
    return ""


def load_case_title(run: Run, name: str) -> str:
    """Gives what a sheet calls the load case of a run. The record keeps `name`."""
    for_each = run.book.for_each
    row = str(run.values.get(for_each.name, "")) if for_each else ""
    if row not in run.book.titles or not name.endswith(row):
        return name
    return name.removesuffix(row) + (title_for_member(display_context(run), row) or row)


def _settle_digits(display: DisplayContext, steps: Mapping[Key, Step], fails: bool) -> None:
    """Fixes how many digits each figure is printed with."""
    if fails:
        # A ratio of 1.0004 must not read as 1 on a sheet that fails because of it.
        for head in (step.head for step in steps.values()):
            if isinstance(head.value, float) and not head.unit and 1 + 1e-9 < head.value < 1.1:
                display.digits.claims.append((Compare((head, Number("1")), (">",)), None))
    display.digits.settle()


def _warnings_of_other_load_cases(evaluation: Evaluation, already_said: set[str]) -> Iterator[Note]:
    """Yields the warnings that arise only under load cases which do not govern."""
    for name in evaluation.goals.notes:
        rule = evaluation.run.book.rules[name]
        if not rule.warning or name in already_said:
            continue
        first = next((each for each in evaluation.load_cases if each.run.values.get(name)), None)
        if first is not None:
            note, case = _note(display_context(first.run), rule), first.load_case or ""
            yield replace(
                note,
                text=f"Under “{case}”: {note.text}",
                worded=f"Under “{load_case_title(first.run, case)}”: {note.worded}",
            )


def _note(display: DisplayContext, rule: Rule) -> Note:
    return Note(
        rule.name,
        text=filled(display, rule.text),
        warning=rule.warning,
        clause=rule.clause.clause,
        worded=filled(display, rule.text, worded=True),
        hint=rule.hint,
    )


def _used_without_a_step(run: Run, steps: Mapping[Key, Step]) -> set[str]:
    """Finds the names behind a solve's bounds, or behind a check's not applying.

    These bore on the result, though no step reads them.
    """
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
    explained = {name for name, _ in steps}  # what these read is known exactly, from their steps
    found = set(names_in(formulas)) - explained
    # Rules are in dependency order, so one pass backwards reaches all that lies behind them.
    for name in reversed(list(book.rules)):
        if name in found and (name in run.decisions or book.rules[name].takes):
            found |= set(book.uses[name]) - explained
    return found


def _note_of_a_doubt(display: DisplayContext, tried: TriedDoubt) -> Note:
    doubt, rule = tried.doubt, tried.book.rules.get(tried.doubt.name)
    is_a_warning = tried.shown_as == "warning"
    if rule is None or not rule.tries:
        text = f"{doubt.text} {tried.outcomes} This sheet takes the first. {doubt.remedy}"
        return Note(doubt.name, text, is_a_warning)
    # It may hold only in another load case, whose figures its text then has.
    worded = (
        filled(display, rule.text, worded=True) if display.run.values.get(rule.name) else doubt.text
    )
    text, worded = f"{doubt.text} {tried.outcomes}", f"{worded} {tried.outcomes}"
    return Note(rule.name, text, is_a_warning, rule.clause.clause, worded, rule.hint)


def _notes_on_reading(evaluation: Evaluation, display: DisplayContext) -> Iterator[Note]:
    """Yields the warnings about how the member's inputs were read."""
    inputs = evaluation.inputs
    if inputs.not_read:
        cells = "; ".join(f"{heading}: {text}" for heading, text in inputs.not_read.items())
        yield Note(NOT_READ, f"Not read, and so not in this check: {cells}.", True)
    yield from (_note_of_a_doubt(display, tried) for tried in evaluation.doubts if tried.shown_as)
    for warning in filter(None, (*inputs.warnings, evaluation.idle_option)):
        yield Note(warning.name, warning.text, True)


def _unused_inputs(evaluation: Evaluation, steps: Mapping[Key, Step]) -> Iterator[Note]:
    """Yields a note of the inputs that were given but played no part in any load case."""
    run, book = evaluation.run, evaluation.run.book
    others = {
        name
        for load_case in evaluation.load_cases
        for name in load_case.values
        if name not in evaluation.values
    }
    used = {*(name for name, _ in steps), *others}
    if others:
        # Other load cases have no steps, so all that their rules could read counts as used.
        for name in reversed(list(book.rules)):
            is_called = name in used and book.rules[name].takes and (name, ()) not in steps
            if name in others or is_called:
                used.update(book.uses[name])
    given = {name for each in evaluation.load_cases for name in each.run.given} | run.given.keys()
    unused = [rule for name, rule in book.inputs.items() if name in given and name not in used]
    if unused:
        ended = any(isinstance(error, StoppedByCheck) for error in run.failed.values())
        when = " before the design ended" if ended else ""
        verb = "was" if len(unused) == 1 else "were"
        text = f"{listed(rule.name for rule in unused)} {verb} given but played no part{when}."
        titles = "; ".join(rule.title.replace("_", " ") for rule in unused)
        yield Note("unused_inputs", text, False, worded=f"Given, but not needed{when}: {titles}.")
    if untried := list(evaluation.asked.options)[len(evaluation.options_failed) + 1 :]:
        names = listed(f"“{name}”" for name in untried[:_MOST_OPTIONS_NAMED])
        more = (
            f", and {len(untried) - _MOST_OPTIONS_NAMED} more"
            if untried[_MOST_OPTIONS_NAMED:]
            else ""
        )
        yield Note(
            OPTIONS_NOT_TRIED, f"Not tried, since an earlier option passes: {names}{more}.", False
        )


def trace_of(evaluation: Evaluation) -> Trace:
    """Explains an evaluated member: its steps in reading order, its checks and its notes."""
    run, goals = evaluation.run, evaluation.goals
    book, display = run.book, display_context(run)
    results = [
        name
        for name in goals.results
        if name in run.values or (name in run.decisions and name not in book.inputs)
    ]
    checks = _checks_to_show(evaluation)
    note_rules = [book.rules[name] for name in goals.notes if run.values.get(name)]
    roots = [*results, *(rule.name for rule in (*checks, *note_rules))]
    if book.for_each and book.for_each.name in run.given:
        roots.insert(0, book.for_each.name)
    steps = _gather_steps(display, roots)
    if goals.only is None:  # a given value that bore on the result stands among the inputs
        also_used = _used_without_a_step(run, steps)
        steps |= _gather_steps(display, [name for name in run.given if name in also_used])
    shown_results = [name for name in results if name in run.values or goals.only]
    order = _StepOrder(steps, book.stopped_by).arrange(shown_results, checks, note_rules)

    # Text that quotes a figure is made only after this, so that it agrees with the working.
    _settle_digits(display, steps, evaluation.verdict == "fail")
    outcomes = tuple(_check_result(evaluation, display, check) for check in checks)
    notes = [
        *_notes_on_reading(evaluation, display),
        *(_note(display, rule) for rule in note_rules),
    ]
    notes += _warnings_of_other_load_cases(evaluation, {note.name for note in notes})
    if goals.only is None:
        notes += _unused_inputs(evaluation, steps)
    notes += [Note("amendments_overlap", as_a_sentence(warning), True) for warning in book.warnings]
    used = {name for name, _ in steps}
    for remark in book.remarks:
        if remark.is_a_warning or not remark.about or remark.about in used:
            notes.append(Note(remark.name, remark.text, remark.is_a_warning))

    governing = evaluation.governing()
    return Trace(
        display=display,
        steps=MappingProxyType(steps),
        order=order,
        checks=outcomes,
        governing=next((outcome for outcome in outcomes if outcome.rule is governing), None),
        notes=tuple(notes),
        not_checked=_not_checked(evaluation, display),
        amended=MappingProxyType({key: _changes_behind(steps, s) for key, s in steps.items()}),
        further=tuple(_further_cases(evaluation)),
    )


def _further_cases(evaluation: Evaluation) -> Iterator[FurtherCase]:
    """Traces the worst load case of each check that governs in some, unless that is this one.

    A column may need its steel in one load case, though one that needs none has a greater ratio.
    """
    if not (evaluation.load_cases and evaluation.goals.wants_verdict):
        return
    cases = [evaluation, *evaluation.load_cases]  # of equals, the first is taken
    governing = {check.name: check for case in cases if (check := case.governing())}
    worst_for: dict[str | None, tuple[Evaluation, list[str]]] = {}
    for name, check in governing.items():
        having = [case for case in cases if name in case.run.values]
        worst = max(having, key=partial(_badness, check))
        if worst is not evaluation:
            worst_for.setdefault(worst.load_case, (worst, []))[1].append(name)
    for worst, checks in worst_for.values():
        title = load_case_title(worst.run, worst.load_case or "")
        yield FurtherCase(title, tuple(checks), trace_of(worst))


def _badness(check: Rule, case: Evaluation) -> tuple[bool, float]:
    """Ranks a load case for one check, by no more digits than a sheet prints."""
    return not case.run.values[check.name], round(case.ratio(check) or 0.0, 3)


def _check_result(evaluation: Evaluation, display: DisplayContext, check: Rule) -> CheckResult:
    passes = bool(evaluation.run.values[check.name])
    ratio = evaluation.ratio(check)
    return CheckResult(check, passes, ratio, advice="" if passes else filled(display, check.text))


def _not_checked(evaluation: Evaluation, display: DisplayContext) -> tuple[str, ...]:
    """Words what the pack says that it does not check for this member."""
    has_several_load_cases = len(evaluation.load_cases) > 1
    return tuple(
        filled(display, omission.text, worded=True)
        for omission in evaluation.run.book.omissions
        if holds(display, omission.when)
        and not (omission.for_one_load_case and has_several_load_cases)
    )


def _checks_to_show(evaluation: Evaluation) -> list[Rule]:
    """Lists every check, or with `--only` just those that were asked for or that ended a result."""
    run, goals = evaluation.run, evaluation.goals
    errors = [run.failed.get(name) for name in goals.results]
    ended = {error.args[0] for error in errors if isinstance(error, StoppedByCheck)}
    return [
        c for c in evaluation.checks() if goals.wants_verdict or c.name in {*ended, *goals.results}
    ]


def _gather_steps(display: DisplayContext, roots: list[str]) -> dict[Key, Step]:
    """Explains each root and all that it reads, without recursion, since chains may be long."""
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
    # A step that would be folded away needs its own line after all if another prints its name.
    for key in named:
        if steps[key].folded and steps[key].origin == "derived" and not steps[key].reading:
            steps[key] = replace(steps[key], folded=False)
    if for_each := display.run.book.for_each:  # its row is shown once, before the working
        names = {*for_each.tables, *for_each.factors}
        steps |= {key: replace(step, folded=True) for key, step in steps.items() if key[0] in names}
    return steps


def _changes_behind(steps: Mapping[Key, Step], step: Step) -> tuple[tuple[str, Change], ...]:
    """Lists the amendments to a step's rule and to those that it uses, through folded ones."""
    found: list[tuple[str, Change]] = []
    if step.origin != "given":
        found += [(step.name, change) for change in step.definition.entry.changes]
    pending, seen = list(step.rests_on), set(step.rests_on)
    for key in pending:
        used = steps[key]
        if used.origin != "given":
            found += [(used.name, c) for c in used.definition.entry.changes if c.alters_meaning]
        if used.folded and len(seen) < _MOST_SEARCHED_FOR_AMENDMENTS:
            pending += [below for below in used.rests_on if below not in seen]
            seen.update(used.rests_on)
    return tuple(dict.fromkeys(found))


class _StepOrder:
    """Puts steps in reading order, each with how deeply it is nested.

    A step follows those that it rests on. The exception is a search, which comes first and has the
    steps that are worked at its answer nested under it.
    """

    def __init__(
        self, steps: Mapping[Key, Step], stopped_by: Mapping[str, tuple[str, ...]]
    ) -> None:
        self.steps, self.stopped_by = steps, stopped_by
        self.placed: dict[Key, int] = {}
        self.visited: set[Key] = set()

    def arrange(
        self, results: list[str], checks: list[Rule], notes: list[Rule]
    ) -> tuple[tuple[Key, int], ...]:
        """Places the results in turn, each check as soon as its values are placed, then notes."""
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
        """Whether every derived value that the step rests on has been placed."""
        return all(
            k in self.placed or self.steps[k].origin != "derived" for k in self.steps[key].rests_on
        )

    def place(self, root: Key) -> None:
        """Places a step and all beneath it. A stack of generators stands in for recursion."""
        stack: list[Iterator[tuple[Key, int]]] = [iter([(root, 0)])]
        while stack:
            key, depth = next(stack[-1], (None, 0))
            if key is None:
                stack.pop()
            elif key not in self.visited and key in self.steps:
                self.visited.add(key)
                stack.append(self.visit(self.steps[key], depth))

    def visit(self, step: Step, depth: int) -> Iterator[tuple[Key, int]]:
        """Places one step, yielding before and after it the steps that belong there."""
        yield from (((check, ()), 0) for check in self.stopped_by.get(step.name, ()))
        if step.search:
            yield from ((key, 0) for key in self.plain_names_under(step))
            self.placed[step.key] = depth
            yield from ((key, depth + 1) for key in step.rests_on)
        else:
            yield from ((key, depth if key[1] else 0) for key in step.rests_on)
            self.placed[step.key] = depth

    def plain_names_under(self, step: Step) -> list[Key]:
        """Finds the names without arguments that a search reads, even through its calls.

        They do not vary with the search's unknown, so they are worked before it.
        """
        keys = dict.fromkeys(step.rests_on)
        pending = list(keys)
        for key in pending:
            if key[1]:
                pending += [below for below in self.steps[key].rests_on if below not in keys]
                keys |= dict.fromkeys(self.steps[key].rests_on)
        return [key for key in keys if not key[1]]
