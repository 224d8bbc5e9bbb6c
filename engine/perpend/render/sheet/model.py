"""A derivation arranged as a calculation sheet. The four sheet templates all read this.

Offices' own templates read it too, so a field may be added here but never taken away.
A job's cover shares the title block and basis, so `formats.job.cover_of` repeats their fields.
"""

from collections import ChainMap, Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from perpend.derivation.record import DOUBTFUL
from perpend.derivation.repeats import with_repeats_tabulated
from perpend.derivation.steps import Key, NamedValue, Note, Step, Trace, figure_of
from perpend.derivation.story import JoinedSteps, all_beneath, place_of_check, renamed_in, story_of
from perpend.derivation.trace import load_case_title
from perpend.evaluate.members import NOTE, OPTION, SHEET_KEYS
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import listed
from perpend.frozen import frozen
from perpend.language.tree import Rows, walk
from perpend.language.units import unit_of
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Definition, Rule
from perpend.packs.values import is_typed_as_sum, typed_text, unit_written
from perpend.render.maths.boxes import Naming
from perpend.render.sheet.basis import basis_of, clauses_relied_on
from perpend.render.sheet.citations import Citation, CitationTracker
from perpend.render.sheet.lines import StepWriter
from perpend.render.sheet.links import LinkRow, OptionRow, link_row, option_rows, option_sentence
from perpend.render.sheet.lists import ListTable, grid_of_repeats, list_table
from perpend.render.sheet.outcome import (
    CheckRow,
    LoadCaseRow,
    check_row,
    checked_as,
    design_in_words,
    governing_text,
    load_case_table,
    ratio_text,
    worst_ratio,
)
from perpend.render.sheet.phrases import (
    ORDINALS,
    Line,
    Part,
    capitalised,
    chain_text,
    figure_text,
    joined,
    page_symbol,
    title_in,
    title_of,
)
from perpend.version import VERSION


@frozen
class ValueRow:
    """A row of the summary or of the inputs."""

    head: NamedValue
    """The value with its name, symbol and unit."""
    title: str
    value: str
    """The value as it is printed, with its unit."""
    anchor: str
    """The id of the step or input that gives the value, or ""."""
    remark: str = ""
    """How the value was typed, or what it was assumed as, where that adds something."""
    origin: str = ""
    """One of "given", "assumed", "constant" and "derived"."""
    formula: tuple[Part, ...] = ()
    """What an assumed value was taken as, for a page to typeset."""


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
class Sheet:
    """All that a calculation sheet shows. Templates read it as `sheet`.

    Text that does not apply is empty, and never None. Typst templates get the same fields as JSON,
    but for `untold`, `anchors`, `definitions` and each step's `cited`.
    """

    id: str
    """The member's id."""
    block: dict[str, str]
    """The title block: project, job, title, by, checked, date and revision."""
    pack: str
    """The title of the rules that the member was checked against."""
    notice: str
    """The pack's notice to everyone who relies on it."""
    amendments: tuple[tuple[str, str], ...]
    """The title and the reason of each amendment in force."""
    fingerprint: str
    """The SHA-256 of the rules, amendments included, in hexadecimal."""
    version: str
    """The version of Perpend that made the sheet."""
    verdict: str
    """Either "pass" or "fail". It is empty where nothing was checked."""
    no_verdict: str
    """Why `verdict` is empty, as a sentence without its full stop."""
    checked_as: str
    """The pack's phrase for the kind of member that this was checked as."""
    governing: str
    """The worst check with its figures and load case, as a sentence without its full stop."""
    advice: tuple[str, ...]
    """What the pack advises for the checks that fail, without repeats."""
    checks: tuple[CheckRow, ...]
    """A row for each check that applied, under the governing load case."""
    load_case: str
    """The name of the governing load case, which is the one that the working is for."""
    case_columns: tuple[ValueRow, ...]
    """The columns of values in the table of load cases. Only `head.symbol` is meant for print."""
    load_cases: tuple[LoadCaseRow, ...]
    """A row for each load case or combination. It is empty if the member has none."""
    summary: tuple[ValueRow, ...]
    """The pack's highlighted results, or those that `--only` asked for."""
    notes: tuple[Note, ...]
    """The warnings, and then the other notes."""
    inputs: tuple[ValueRow, ...]
    """The given values that were used, then the assumed ones, then the constants that are named."""
    working: tuple[SheetStep, ...]
    """The steps, in reading order."""
    untold: tuple[SheetStep, ...]
    """The steps that the working leaves out. Only HTML has them, for a reader to open."""
    sources: tuple[tuple[str, str], ...]
    """Each work that is relied on, with the clauses that come from it."""
    doubts: tuple[tuple[str, str, str], ...]
    """The status, reference and subjects of each unverified clause or interpretation relied on."""
    reliance: str
    """A sentence that counts the `doubts`."""
    not_checked: str
    """What the pack leaves unchecked for this member, as a list joined by "or"."""
    anchors: dict[Key, str]
    """The id of the step or input that shows each value. Templates use it through `naming`."""
    definitions: Mapping[str, Definition]
    """Every rule and table of the calculation, by name."""
    is_in_a_job: bool
    """Whether the sheet is part of a job, whose cover has the basis and the amendments' reasons."""

    design: str
    """What is to be built, in the pack's words. Only a job's summary needs it."""
    ratio: str
    """The member's utilisation, or the ratio of its worst check if that is greater."""
    option: str
    """The name of the option that the working is for."""
    options: tuple[OptionRow, ...]
    """The options that were tried, in order."""
    links: tuple[LinkRow, ...]
    """The inputs that a job's formulas gave."""
    lists: tuple[ListTable, ...]
    """The rows of each list among the inputs."""
    annexes: tuple[tuple[str, str], ...]
    """Those of `amendments` that are part of the code's basis, such as a national annex."""
    departures: tuple[tuple[str, str], ...]
    """The rest of `amendments`, which a reader must not miss."""
    basis: tuple[tuple[str, str], ...]
    """The clauses relied on and their statuses, as headings that each have one sentence."""
    all_not_checked: str
    """The same as `not_checked`, but in a job it keeps what the cover says for every member."""
    is_brief: bool
    """Whether the working is left out, as in a package that was made with `--brief`."""

    def naming(self, node: Any) -> tuple[str, str]:
        """Gives the symbol for a name in a formula, and the anchor that it links to, or ""."""
        definition = self.definitions.get(node.name)
        if isinstance(node, NamedValue):
            is_its_own = definition is not None and node.symbol == definition.symbol
            symbol = page_symbol(node.symbol, definition if is_its_own else None)
            return symbol, self.anchors.get(node.key, "") if node.key else ""
        symbol = page_symbol(definition.symbol if definition else node.name, definition)
        return symbol, self.anchors.get((node.name, ()), "")

    def naming_in(self, step: SheetStep | None = None) -> Naming:
        """Makes a `naming` with no link from `step` to itself. With no step, it has no links."""

        def named(node: Any) -> tuple[str, str]:
            symbol, anchor = self.naming(node)
            return symbol, anchor if step and not step.is_further and anchor != step.anchor else ""

        return named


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


def sheet_of(
    evaluation: Evaluation,
    trace: Trace,
    form: str,
    is_in_a_job: bool = False,
    is_brief: bool = False,
) -> Sheet:
    """Arranges a derivation as a sheet in the format `form`.

    HTML and PDF have labels and titles where the other formats have words and names.
    """
    is_typeset = form in ("html", "pdf")
    book, inputs, only = evaluation.run.book, evaluation.inputs, evaluation.goals.only
    story = [] if is_brief else _story(trace, only or ())
    writer, citations = _step_writer(trace, story, is_in_a_job), CitationTracker(trace)
    anchors = _step_anchors(story)
    working = [] if is_brief else _combination_steps(citations)
    for group in story:
        anchor = "" if group.is_a_table else anchors[group.steps[0].key]
        working.append(_sheet_step(writer, citations, group, anchor))

    # Only once the working is worded is it known which constants it names.
    working += () if is_brief else _further_working(trace, story, writer)
    input_steps = _input_steps(evaluation, trace, writer.named)
    anchors = {step.key: f"input-{step.name}" for step in input_steps} | anchors
    untold = _steps_left_out(citations, anchors) if form == "html" and not is_brief else []
    for step in trace.bearing():  # a name that only copies another links to that one's step
        alias = step.working.formula if step.working else None
        if step.key not in anchors and isinstance(alias, NamedValue) and alias.key in anchors:
            anchors[step.key] = anchors[alias.key]

    linked = {link.name: link for link in evaluation.asked.links}

    def row(step: Step) -> ValueRow:
        found = _value_row(step, inputs.typed.get(step.name), anchors.get(step.key, ""), is_typeset)
        found = replace(found, title=title_in(trace.display, step.definition))
        link = linked.get(step.name)
        is_linked = link and typed_text(inputs.typed.get(step.name, "")) == link.as_typed()
        return replace(found, remark="from the job") if is_linked else found

    summary = [trace.steps[n, ()] for n in only or book.highlights if (n, ()) in trace.steps]
    place = place_of_check(trace)
    in_order = sorted(trace.checks, key=lambda check: place(trace.steps[check.rule.name, ()]))
    checks = [check_row(trace, check) for check in in_order]
    heads, load_case_rows = load_case_table(evaluation, trace.display)
    heads = [replace(h, symbol=page_symbol(h.symbol, book.rules[h.name])) for h in heads]
    basis = basis_of([book], clauses_relied_on(trace))
    verdict, no_verdict = evaluation.verdict or "", ""
    if not verdict and not evaluation.goals.wants_verdict:
        no_verdict = "Only some results were derived"
    elif verdict != "fail" and not checks:
        verdict, no_verdict = "", "No check applies to this member"
    governing = governing_text(evaluation, trace)
    notes = sorted(trace.notes, key=lambda note: not note.warning)
    # These two are notes, so that an office's own templates say them too.
    if NOTE in inputs.sheet:
        notes.insert(0, Note(NOTE, inputs.sheet[NOTE], warning=False))
    if evaluation.option is not None:
        notes.append(Note(OPTION, option_sentence(evaluation), warning=False))
    return Sheet(
        id=inputs.id or "",
        block={key: inputs.sheet.get(key, "") for key in SHEET_KEYS},
        pack=book.title_as_issued,
        notice=book.notice,
        amendments=book.amendments,
        fingerprint=fingerprint(book),
        version=VERSION,
        verdict=verdict,
        no_verdict=no_verdict,
        checked_as="" if only else checked_as(trace.display),
        governing=governing,
        load_case=load_case_title(evaluation.run, evaluation.load_case or ""),
        case_columns=tuple(ValueRow(head, title="", value="", anchor="") for head in heads),
        load_cases=tuple(load_case_rows),
        advice=tuple(dict.fromkeys(check.advice for check in trace.checks if check.advice)),
        checks=tuple(c if c.anchor in anchors.values() else replace(c, anchor="") for c in checks),
        summary=tuple(row(step) for step in summary if step.value is not None or only),
        notes=tuple(
            replace(note, text=note.worded or note.text, hint="") if is_typeset else note
            for note in notes
        ),
        inputs=tuple(map(row, input_steps)),
        working=tuple(working),
        untold=tuple(untold),
        sources=basis.sources,
        doubts=basis.doubts,
        reliance=basis.in_brief,
        not_checked=listed(trace.not_checked, "or"),
        anchors=anchors,
        definitions=book.definitions(),
        is_in_a_job=is_in_a_job,
        design=max((design_in_words(each.display) for each in trace.with_further), key=len)
        if is_in_a_job
        else "",
        ratio=ratio_text(worst_ratio(evaluation), verdict != "fail") if verdict else "",
        option=evaluation.option or "",
        options=option_rows(evaluation, governing),
        links=tuple(link_row(link, is_in_a_job) for link in evaluation.asked.links),
        lists=tuple(filter(None, (list_table(trace.display, s, is_typeset) for s in input_steps))),
        annexes=book.annexes,
        departures=tuple(pair for pair in book.amendments if pair not in book.annexes),
        basis=basis.lines,
        is_brief=is_brief,
        all_not_checked=listed(trace.not_checked, "or"),
    )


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
    for title, further in trace.further:
        own = _story(further, ())
        writer = _step_writer(further, own, is_in_a_job=not main.gives_reasons)
        citations = CitationTracker(further)
        why = Line("reason", ("Another check governs here. Steps that are as above are left out.",))
        steps = [SheetStep("", f"Working, for “{title}”", "", "", 0, (why,), "", ())]
        steps += _combination_steps(citations)
        new = {group.steps[0].key for group in own} - worked
        check = further.governing.rule.name if further.governing else ""
        needed = all_beneath(further, [(check, ())])
        if len(needed & new) > 1:  # it has working of its own, and not only its comparison
            needed = all_beneath(further, new)
        for group in own:
            is_shown = shown.issuperset((step.key, step.case, step.value) for step in group.steps)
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


def _steps_left_out(citations: CitationTracker, anchors: Mapping[Key, str]) -> list[SheetStep]:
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
    row = load_case_title(trace.display.run, str(cell.arguments[0]))
    line = Line("equation", (f"{row}: ", *factors))
    anchor = f"step-{for_each.name}"
    step = _sheet_step(StepWriter(trace), citations, JoinedSteps((cell,), 0), anchor)
    return [replace(step, title=title_of(cell.definition), lines=(line,))]


def _input_steps(evaluation: Evaluation, trace: Trace, named: set[str]) -> list[Step]:
    """Lists the given values, then the assumed ones, then the constants that are `named`."""
    book = evaluation.run.book
    strip = book.strip if trace.display.is_strip else None
    used = ChainMap(*(dict(each.steps) for each in trace.with_further))
    steps = [used[name, ()] for name in {**book.inputs, **book.rules} if (name, ()) in used]
    return [
        step
        for origin in ("given", "assumed", "constant")
        for step in steps
        if step.origin == origin
        and not (book.for_each and step.name == book.for_each.name)
        and (origin != "constant" or (step.name in named and step.head.symbol not in ("π", "pi")))
        and not (origin == "assumed" and strip and strip.is_own_width(step.definition, step.value))
    ]


def _is_printed_as_typed(typed: str, printed: str, unit: str) -> bool:
    """Whether the two are the same number in the same unit, however each is spelt."""
    figure = printed.split(" ")[0].replace("−", "-").rstrip("°")
    try:
        is_same_number = float(typed.split(" ")[0]) == float(figure)
    except ValueError:
        return False
    if not is_same_number or is_typed_as_sum(typed):
        return False
    written = unit_written(typed)
    return not written or unit_of(written) == unit_of(unit)


def _value_row(step: Step, typed: object, anchor: str, is_typeset: bool) -> ValueRow:
    """Makes a row, which says how the value was typed or assumed if its figure does not."""
    head, definition = step.head, step.definition
    value, remark = figure_text(head), ""
    formula: tuple[Part, ...] = ()
    if isinstance(head.value, Rows):  # its rows have a table of their own
        return ValueRow(head, title_of(definition), head.value.in_brief, anchor, "", step.origin)
    if typed is not None and (text := typed_text(typed)).casefold() != value.casefold():
        if not _is_printed_as_typed(text, value, head.unit):
            remark = f"typed as {text}"
    elif step.origin == "assumed" and step.working and step.working.symbols:
        if not is_typeset:
            remark = "as " + chain_text((step.working.symbols,))
        if isinstance(head.value, float):
            formula = ("as ", (step.working.symbols,))
    if is_typeset:
        head = replace(head, symbol=page_symbol(head.symbol, definition))
        if isinstance(head.value, str | bool):
            value = definition.label_of(head.value)
    return ValueRow(head, title_of(definition), value, anchor, remark, step.origin, formula)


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
