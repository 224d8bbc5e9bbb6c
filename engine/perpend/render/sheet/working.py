"""The working of a sheet: its steps in order, each with its title, clause and lines."""

from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import field, replace

from perpend.derivation.record import DOUBTFUL
from perpend.derivation.repeats import with_repeats_tabulated
from perpend.derivation.steps import Key, NamedValue, Step, Trace, figure_of
from perpend.derivation.story import JoinedSteps, all_beneath, renamed_in, story_of
from perpend.derivation.trace import load_case_title
from perpend.faults import listed
from perpend.frozen import frozen
from perpend.language.tree import walk
from perpend.packs.model import Rule
from perpend.render.sheet.citations import Citation, CitationTracker
from perpend.render.sheet.lines import StepWriter
from perpend.render.sheet.lists import grid_of_repeats
from perpend.render.sheet.phrases import (
    ORDINALS,
    Line,
    capitalised,
    joined,
    short_title_of,
    title_in,
    title_of,
)


@frozen
class SheetStep:
    """One step of the working."""

    anchor: str
    """The id that links to this step use, or ""."""
    title: str
    clause: str
    """The clause's reference, and the short name of any amendment that changed the step."""
    status: str
    """One of "unverified", "interpretation" and "checked by ...", or else empty."""
    depth: int
    """How deeply the step is nested under searches."""
    lines: tuple[Line, ...]
    """The reasons, equations and table cells, in order."""
    outcome: str
    """PASS or FAIL for a check, and otherwise empty."""
    cited: tuple[Citation, ...]
    """The step's own rule, and each rule that is folded into it."""
    is_further: bool = False
    """Whether it is for another load case than the governing one, and so links to no other step."""
    is_a_heading: bool = False
    """Whether it only starts the working of such a load case."""

    @property
    def excerpts(self) -> tuple[tuple[str, str], ...]:
        """The place and YAML of each cited rule."""
        return tuple(dict.fromkeys(pair for rule in self.cited for pair in rule.excerpts))

    @property
    def tried(self) -> tuple[tuple[str, tuple[Line, ...]], ...]:
        """The title of each cited rule, with a line for every case that was tried."""
        return tuple(dict.fromkeys((rule.title, rule.tried) for rule in self.cited if rule.tried))

    @property
    def told(self) -> list[Citation]:
        """The cited rules whose cases are to be listed under this step."""
        return [rule for rule in self.cited if rule.is_told and rule.tried]

    @property
    def quoted_above(self) -> list[str]:
        """The names of the cited rules whose YAML an earlier step quotes, and this one does not."""
        here = {rule.step.name for rule in self.cited if rule.is_quoted}
        return [name for name in dict.fromkeys(r.step.name for r in self.cited) if name not in here]


@frozen
class Working:
    steps: tuple[SheetStep, ...] = ()
    anchors: dict[Key, str] = field(default_factory=dict)
    named: Container[str] = ()
    """The names that it prints. A constant stands among the inputs only if it is one of them."""


def working_of(citations: CitationTracker, asked_for: Sequence[str], is_in_a_job: bool) -> Working:
    """Words the governing load case, and then any that is the worst for another check."""
    trace = citations.trace
    story = _story(trace, asked_for)
    writer, anchors = _step_writer(trace, story, is_in_a_job), _step_anchors(story)
    steps = _combination_steps(citations)
    for group in story:
        anchor = "" if group.is_a_table else anchors[group.steps[0].key]
        steps.append(_sheet_step(writer, citations, group, anchor))
    steps += _further_working(trace, story, writer)
    return Working(tuple(steps), anchors, writer.named)


def _step_writer(trace: Trace, story: list[JoinedSteps], is_in_a_job: bool) -> StepWriter:
    """Makes the writer of a sheet's working, which knows what need not be spelt out."""
    steps = [step for group in story for step in group.steps]
    formulas = [step.working.formula for step in steps if step.working]
    formulas += [f.symbols for step in steps if step.search for f in step.search.facts]
    keys = {step.key for step in steps} | {
        node.key
        for tree in formulas
        for node in walk(tree)
        if isinstance(node, NamedValue) and node.key
    }
    tables = trace.display.run.book.tables
    # A call needs its arguments shown only if the sheet has it at more than one set of them.
    # The columns of a table of properties have symbols of their own, so there only rows count.
    calls = Counter(
        name for name, args in keys if name not in tables or not tables[name].column_units
    )
    rows = Counter(name for name, _ in {(n, args[:-1]) for n, args in keys if n in tables})
    once = frozenset(name for name, _ in trace.steps if max(calls[name], rows[name]) < 2)
    writer = StepWriter(trace, renamed_in(story), once, gives_reasons=not is_in_a_job)
    for check in trace.checks:
        writer.facts(trace.steps[check.rule.name, ()].facts)  # so that no reason repeats one
    writer.named.clear()
    return writer


def _story(trace: Trace, asked_for: Sequence[str]) -> list[JoinedSteps]:
    book = trace.display.run.book
    story = story_of(trace, (*book.results, *book.highlights), asked_for)
    return with_repeats_tabulated(trace, story)


def _further_working(
    trace: Trace, story: list[JoinedSteps], main: StepWriter
) -> Iterator[SheetStep]:
    """Words each further load case under a heading: what is new, and what that rests on."""
    shown = {(step.key, step.case, step.value) for group in story for step in group.steps}
    worked = {step.key for step in trace.bearing() if step.value is not None}
    rules = trace.display.run.book.rules
    for case in trace.further:
        further = case.trace
        own = _story(further, ())
        writer = _step_writer(further, own, is_in_a_job=not main.gives_reasons)
        citations = CitationTracker(further)
        labels = listed(f"“{short_title_of(rules[name])}”" for name in case.checks)
        why = Line(
            "reason", (f"It is the worst for {labels}. Steps that do not change are left out.",)
        )
        steps = [
            SheetStep(
                "", f"Working, for “{case.title}”", "", "", 0, (why,), "", (), is_a_heading=True
            )
        ]
        steps += _combination_steps(citations)
        new = {group.steps[0].key for group in own} - worked
        needed = all_beneath(further, [(name, ()) for name in case.checks])
        if len(needed & new) > 1:  # it has working of its own, and not only its comparison
            needed |= all_beneath(further, new)
        for group in own:
            is_shown = shown.issuperset((step.key, step.case, step.value) for step in group.steps)
            is_shown &= group.steps[0].name not in case.checks  # it passes there on other figures
            if not is_shown and any(step.key in needed for step in group.steps):
                steps.append(_sheet_step(writer, citations, group, ""))
        main.named.update(writer.named)
        yield from (replace(step, anchor="", cited=(), is_further=True) for step in steps)


def _step_anchors(story: list[JoinedSteps]) -> dict[Key, str]:
    """Gives each step of the working an id. Steps that are joined share one."""
    anchors: dict[Key, str] = {}
    for number, group in enumerate(story, 1):
        if group.is_a_table:
            continue
        first = group.steps[0]
        anchor = f"step-{first.name}-{number}" if first.arguments else f"step-{first.name}"
        anchors |= {step.key: anchor for step in group.steps}
    return anchors


def steps_left_out(citations: CitationTracker, anchors: Mapping[Key, str]) -> list[SheetStep]:
    """Words the derived steps that bore on the result but have no place in the working."""
    trace = citations.trace
    writer, results = StepWriter(trace), trace.display.run.book.results
    return [
        _sheet_step(writer, citations, JoinedSteps((step,), 0), "")
        for step in trace.bearing()
        if step.key not in anchors and step.origin == "derived"
        if not step.folded or (step.branches and not step.arguments and step.name in results)
    ]


def _combination_steps(citations: CitationTracker) -> list[SheetStep]:
    """Makes the step, if any, that names the governing combination and the factors used."""
    trace = citations.trace
    if not (for_each := trace.display.run.book.for_each):
        return []
    cell = next((step for step in trace.bearing() if step.name in for_each.tables), None)
    if cell is None:
        return []
    used = [trace.steps[name, ()].head for name in for_each.factors if (name, ()) in trace.steps]
    factors = joined([(head, figure_of(head))] for head in used if head.value is not None)
    row = load_case_title(trace.display.run, str(trace.display.run.values[for_each.name]))
    line = Line("equation", (f"{row}: ", *factors))
    anchor = f"step-{for_each.name}"
    step = _sheet_step(StepWriter(trace), citations, JoinedSteps((cell,), 0), anchor)
    return [replace(step, title=title_of(cell.definition), lines=(line,))]


def _status(steps: tuple[Step, ...]) -> str:
    """Gives the most doubtful status among the steps' clauses, or else who checked one."""
    for status in DOUBTFUL:
        if any(step.clause.status == status for step in steps):
            return status
    for step in steps:
        if step.clause.checked_by:
            return f"checked by {step.clause.checked_by}"
    return ""


def _which_one(trace: Trace, step: Step) -> str:
    """Says which thing a rule is worked for, as " (second leaf, left strip)", if there are two."""
    takes = step.definition.takes if isinstance(step.definition, Rule) else ()
    which = [
        f"{word} {variable.name.replace('_', ' ')}"
        for variable, word in zip(takes, step.arguments, strict=False)
        if word in ORDINALS and (word != "first" or any("second" in a for _, a in trace.steps))
    ]
    return f" ({', '.join(which)})" if which else ""


def _sheet_step(
    writer: StepWriter, citations: CitationTracker, group: JoinedSteps, anchor: str
) -> SheetStep:
    """Words joined steps as one, under the title of the first and the clause of the last."""
    first, last = group.steps[0], group.steps[-1]
    if group.is_a_table:
        grid = grid_of_repeats(group.steps)
        title = f"Likewise for each {listed(grid[0][0].lower().split(', '))}"
        return SheetStep(anchor, title, "", "", 0, (Line("cells", grid=grid),), "", ())
    if getattr(first.definition, "column_units", None):  # a table of properties: name the column
        title = capitalised(str(first.arguments[-1]).replace("_", " "))
    else:
        title = title_in(writer.trace.display, first.definition) + _which_one(writer.trace, first)
    references = [last.clause.clause or first.clause.clause]
    references += [
        change.cite
        for step in group.steps
        for _, change in writer.trace.amended[step.key]
        if change.alters_meaning and not references[0].startswith(f"{change.cite},")
    ]
    outcome = ""
    if first.definition.kind == "check" and first.value is not None:
        outcome = "PASS" if first.value else "FAIL"
    return SheetStep(
        anchor=anchor,
        title=title,
        clause="; ".join(filter(None, dict.fromkeys(references))),
        status=_status(group.steps),
        depth=group.depth,
        lines=(*writer.lines(group.steps), *writer.slack_lines(group.slack_limits)),
        outcome=outcome,
        cited=citations.cite(group.steps),
    )
