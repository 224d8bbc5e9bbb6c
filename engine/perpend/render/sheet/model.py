"""A derivation arranged as a calculation sheet. The four sheet templates all read this.

Offices' own templates read it too, so a field may be added here but never taken away.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from perpend.derivation.record import DOUBTFUL
from perpend.derivation.steps import Key, NamedValue, Note, Step, Trace, figure_of
from perpend.derivation.story import JoinedSteps, renamed_in, story_of
from perpend.evaluate.members import SHEET_KEYS
from perpend.evaluate.one.check import Evaluation
from perpend.faults import listed
from perpend.frozen import frozen
from perpend.language.tree import walk
from perpend.language.units import unit_of
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Definition
from perpend.packs.values import is_worked_out, typed_text, unit_written
from perpend.render.maths.boxes import Naming
from perpend.render.sheet.basis import basis_of, clauses_relied_on
from perpend.render.sheet.citations import Citation, CitationTracker
from perpend.render.sheet.lines import StepWriter
from perpend.render.sheet.outcome import (
    CaseRow,
    CheckRow,
    check_row,
    checked_as,
    governing_text,
    load_case_table,
)
from perpend.render.sheet.phrases import (
    Line,
    Part,
    capitalised,
    chain_text,
    figure_text,
    joined,
    page_symbol,
    title_of,
)
from perpend.version import VERSION


@frozen
class ValueRow:
    """A row of the summary or of the inputs."""

    head: NamedValue
    title: str
    value: str
    anchor: str
    remark: str = ""
    origin: str = ""
    formula: tuple[Part, ...] = ()
    """What an assumed value was taken as, for a page to typeset."""


@frozen
class SheetStep:
    anchor: str
    title: str
    clause: str
    status: str
    """Empty unless it calls for notice."""
    depth: int
    lines: tuple[Line, ...]
    outcome: str
    """PASS or FAIL, for a check."""
    cited: tuple[Citation, ...]

    @property
    def excerpts(self) -> tuple[tuple[str, str], ...]:
        """The place and YAML of the step's rule, and of each that is folded into it."""
        return tuple(dict.fromkeys(pair for rule in self.cited for pair in rule.excerpts))

    @property
    def tried(self) -> tuple[tuple[str, tuple[Line, ...]], ...]:
        """For each of those rules, its title and every case that was tried."""
        return tuple(dict.fromkeys((rule.title, rule.tried) for rule in self.cited if rule.tried))

    @property
    def told(self) -> list[Citation]:
        """Those whose cases belong under this step."""
        return [rule for rule in self.cited if rule.is_told and rule.tried]

    @property
    def quoted_above(self) -> list[str]:
        """The names of those that an earlier step quotes, and this one does not."""
        here = {rule.step.name for rule in self.cited if rule.is_quoted}
        return [name for name in dict.fromkeys(r.step.name for r in self.cited) if name not in here]


@frozen
class Sheet:
    id: str
    block: dict[str, str]
    pack: str
    notice: str
    amendments: tuple[tuple[str, str], ...]
    fingerprint: str
    version: str
    verdict: str
    """Empty where nothing was checked, and then `no_verdict` says why."""
    no_verdict: str
    checked_as: str
    governing: str
    advice: tuple[str, ...]
    checks: tuple[CheckRow, ...]
    load_case: str
    case_columns: tuple[ValueRow, ...]
    load_cases: tuple[CaseRow, ...]
    summary: tuple[ValueRow, ...]
    notes: tuple[Note, ...]
    inputs: tuple[ValueRow, ...]
    working: tuple[SheetStep, ...]
    untold: tuple[SheetStep, ...]
    """The steps that the working leaves out, for those who ask."""
    sources: tuple[tuple[str, str], ...]
    doubts: tuple[tuple[str, str, str], ...]
    reliance: str
    not_checked: str
    anchors: dict[Key, str]
    definitions: Mapping[str, Definition]
    is_in_a_job: bool
    """Then the cover states the amendments' reasons and the basis, once for all."""

    def naming(self, node: Any) -> tuple[str, str]:
        definition = self.definitions.get(node.name)
        if isinstance(node, NamedValue):
            is_its_own = definition is not None and node.symbol == definition.symbol
            symbol = page_symbol(node.symbol, definition if is_its_own else None)
            return symbol, self.anchors.get(node.key, "") if node.key else ""
        symbol = page_symbol(definition.symbol if definition else node.name, definition)
        return symbol, self.anchors.get((node.name, ()), "")

    def naming_in(self, step: SheetStep | None = None) -> Naming:
        """With no link from a step to itself, or with no links at all."""

        def named(node: Any) -> tuple[str, str]:
            symbol, anchor = self.naming(node)
            return symbol, anchor if step and anchor != step.anchor else ""

        return named


def _step_writer(trace: Trace, story: list[JoinedSteps], is_in_a_job: bool) -> StepWriter:
    steps = [step for told in story for step in told.steps]
    formulas = [step.working.formula for step in steps if step.working]
    formulas += [f.symbols for step in steps if step.search for f in step.search.facts]
    keys = {step.key for step in steps} | {
        node.key
        for tree in formulas
        for node in walk(tree)
        if isinstance(node, NamedValue) and node.key
    }
    tables = trace.display.run.book.tables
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


def sheet_of(evaluation: Evaluation, trace: Trace, form: str, is_in_a_job: bool = False) -> Sheet:
    """HTML and PDF have labels and titles where the other forms have words and names."""
    is_typeset = form in ("html", "pdf")
    book, inputs, only = evaluation.run.book, evaluation.inputs, evaluation.goals.only
    story = story_of(trace, (*book.results, *book.highlights), only or ())
    writer, citer, steps = (
        _step_writer(trace, story, is_in_a_job),
        CitationTracker(trace),
        trace.steps,
    )
    anchors: dict[Key, str] = {}
    for number, told in enumerate(story, 1):
        head = told.steps[0]
        anchor = f"step-{head.name}" + (f"-{number}" if head.key[1] else "")
        anchors |= {step.key: anchor for step in told.steps}
    working = [
        *_combination(citer),
        *(_working(writer, citer, t, anchors[t.steps[0].key]) for t in story),
    ]
    listed_steps = _inputs(evaluation, trace, writer.named)
    anchors = {step.key: f"input-{step.name}" for step in listed_steps} | anchors
    aside = StepWriter(trace)
    untold = [
        _working(aside, citer, JoinedSteps((step,), 0), "")
        for step in trace.bearing()
        if form == "html" and step.key not in anchors and step.origin == "derived"
        if not step.folded or (step.branches and not step.key[1] and step.name in book.results)
    ]
    for step in trace.bearing():
        alias = step.working.formula if step.working else None
        if step.key not in anchors and isinstance(alias, NamedValue) and alias.key in anchors:
            anchors[step.key] = anchors[alias.key]

    def row(step: Step) -> ValueRow:
        return _listed(step, inputs.typed.get(step.name), anchors.get(step.key, ""), is_typeset)

    shown = [steps[name, ()] for name in only or book.highlights if (name, ()) in steps]
    checks = [check_row(trace, check) for check in trace.checks]
    heads, case_rows = load_case_table(evaluation, trace.display)
    basis = basis_of(book, clauses_relied_on(trace))
    is_unchecked = evaluation.verdict == "pass" and not checks
    return Sheet(
        id=inputs.id or "",
        block={key: inputs.sheet.get(key, "") for key in SHEET_KEYS},
        pack=book.title,
        notice=book.notice,
        amendments=book.amendments,
        fingerprint=fingerprint(book),
        version=VERSION,
        verdict="" if is_unchecked else evaluation.verdict or "",
        no_verdict="No check applies to this member"
        if is_unchecked
        else "Only some results were derived" * (not evaluation.verdict),
        checked_as="" if only else checked_as(trace.display),
        governing=governing_text(trace)
        + f", under “{evaluation.load_case}”" * bool(evaluation.load_cases and trace.governing),
        load_case=evaluation.load_case or "",
        case_columns=tuple(
            ValueRow(
                replace(head, symbol=page_symbol(head.symbol, book.rules[head.name])), "", "", ""
            )
            for head in heads
        ),
        load_cases=tuple(case_rows),
        advice=tuple(dict.fromkeys(check.advice for check in trace.checks if check.advice)),
        checks=tuple(c if c.anchor in anchors.values() else replace(c, anchor="") for c in checks),
        summary=tuple(row(step) for step in shown if step.value is not None or only),
        notes=tuple(
            replace(note, text=note.worded or note.text, hint="") if is_typeset else note
            for note in sorted(trace.notes, key=lambda note: not note.warning)
        ),
        inputs=tuple(map(row, listed_steps)),
        working=tuple(working),
        untold=tuple(untold),
        sources=basis.sources,
        doubts=basis.doubts,
        reliance=basis.in_brief,
        not_checked=listed(trace.not_checked, "or"),
        anchors=anchors,
        definitions=book.definitions(),
        is_in_a_job=is_in_a_job,
    )


def _combination(citer: CitationTracker) -> list[SheetStep]:
    """The worked row of a table of combinations, with those of its factors that are used."""
    trace, for_each = citer.trace, citer.trace.display.run.book.for_each
    cells = [step for step in trace.bearing() if for_each and step.name == for_each.table]
    if not (for_each and cells):
        return []
    used = [trace.steps[name, ()].head for name in for_each.factors if (name, ()) in trace.steps]
    factors = joined([(head, figure_of(head))] for head in used)
    line = Line("equation", (f"{cells[0].key[1][0]}: ", *factors))
    told = _working(StepWriter(trace), citer, JoinedSteps((cells[0],), 0), f"step-{for_each.name}")
    return [replace(told, title=title_of(cells[0].definition), lines=(line,))]


def _inputs(evaluation: Evaluation, trace: Trace, named: set[str]) -> list[Step]:
    """Given values, then assumed ones, then the pack's constants that appear by their symbols."""
    book = evaluation.run.book
    steps = [
        trace.steps[name, ()] for name in {**book.inputs, **book.rules} if (name, ()) in trace.steps
    ]
    return [
        step
        for origin in ("given", "assumed", "constant")
        for step in steps
        if step.origin == origin
        and not (book.for_each and step.name == book.for_each.name)
        and (origin != "constant" or (step.name in named and step.head.symbol not in ("π", "pi")))
    ]


def _listed(step: Step, typed: object, anchor: str, is_typeset: bool) -> ValueRow:
    head, definition = step.head, step.definition
    value, remark = figure_text(head), ""
    formula: tuple[Part, ...] = ()
    if typed is not None and (text := typed_text(typed)).casefold() != value.casefold():
        figure = value.split(" ")[0].replace("−", "-").rstrip("°")
        try:
            same = float(text.split(" ")[0]) == float(figure)
        except ValueError:
            same = False
        written = unit_written(text)
        same &= not is_worked_out(text) and (not written or unit_of(written) == unit_of(head.unit))
        remark = "" if same else f"typed as {text}"
    elif step.origin == "assumed" and step.working and step.working.symbols:
        remark = "" if is_typeset else "as " + chain_text((step.working.symbols,))
        formula = ("as ", (step.working.symbols,)) * isinstance(head.value, float)
    if is_typeset:
        head = replace(head, symbol=page_symbol(head.symbol, definition))
        value = definition.label_of(head.value) if isinstance(head.value, str | bool) else value
    return ValueRow(head, title_of(definition), value, anchor, remark, step.origin, formula)


def _working(
    writer: StepWriter, citer: CitationTracker, told: JoinedSteps, anchor: str
) -> SheetStep:
    trace, step, last = writer.trace, told.steps[0], told.steps[-1]
    statuses = [part.clause.status for part in told.steps]
    status = next((doubt for doubt in DOUBTFUL if doubt in statuses), "")
    if signer := not status and next(
        (s.clause.checked_by for s in told.steps if s.clause.checked_by), ""
    ):
        status = f"checked by {signer}"
    cited = [
        change.cite
        for part in told.steps
        for _, change in trace.amended[part.key]
        if change.alters_meaning
    ]
    is_check = step.definition.kind == "check" and step.value is not None
    return SheetStep(
        anchor,
        capitalised(str(step.key[1][-1]).replace("_", " "))
        if getattr(step.definition, "column_units", None)
        else title_of(step.definition),
        "; ".join(filter(None, dict.fromkeys([last.clause.clause or step.clause.clause, *cited]))),
        status,
        told.depth,
        writer.lines(told.steps),
        ("PASS" if step.value else "FAIL") if is_check else "",
        citer.behind(told.steps),
    )
