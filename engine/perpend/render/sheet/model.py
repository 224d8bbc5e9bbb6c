"""A derivation arranged as a calculation sheet. The four sheet templates all read this.

Offices' own templates read it too, so a field may be added here but never taken away.
A job's cover shares the title block and basis, so `formats.job.cover_of` repeats their fields.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from perpend.derivation.steps import Key, NamedValue, Note, Step, Trace
from perpend.derivation.story import place_of_check
from perpend.derivation.trace import OPTIONS_NOT_TRIED, load_case_title
from perpend.evaluate.members import NOTE, OPTION, SHEET_KEYS
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import listed
from perpend.frozen import frozen
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Definition
from perpend.packs.values import typed_text
from perpend.render.maths.boxes import Naming
from perpend.render.sheet.basis import basis_of, clauses_relied_on
from perpend.render.sheet.citations import CitationTracker
from perpend.render.sheet.links import LinkRow, OptionRow, link_row, option_rows, option_sentence
from perpend.render.sheet.lists import ListTable, list_table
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
    page_symbol,
    title_in,
)
from perpend.render.sheet.values import ValueRow, steps_among_the_inputs, value_row
from perpend.render.sheet.working import SheetStep, Working, steps_left_out, working_of
from perpend.version import VERSION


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
    citations = CitationTracker(trace)
    working = Working() if is_brief else working_of(citations, only or (), is_in_a_job)
    input_steps = steps_among_the_inputs(evaluation, trace, working.named)
    anchors = {step.key: f"input-{step.name}" for step in input_steps} | working.anchors
    untold = steps_left_out(citations, anchors) if form == "html" and not is_brief else []
    for step in trace.bearing():  # a name that only copies another links to that one's step
        alias = step.working.formula if step.working else None
        if step.key not in anchors and isinstance(alias, NamedValue) and alias.key in anchors:
            anchors[step.key] = anchors[alias.key]

    linked = {link.name: link for link in evaluation.asked.links}

    def row(step: Step) -> ValueRow:
        found = value_row(step, inputs.typed.get(step.name), anchors.get(step.key, ""), is_typeset)
        found = replace(found, title=title_in(trace.display, step.definition))
        link = linked.get(step.name)
        is_linked = link and typed_text(inputs.typed.get(step.name, "")) == link.as_typed()
        return replace(found, remark="from the job", is_linked=True) if is_linked else found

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
        untried = [note.text for note in notes if note.name == OPTIONS_NOT_TRIED]
        notes = [note for note in notes if note.name != OPTIONS_NOT_TRIED]
        notes.append(Note(OPTION, " ".join([option_sentence(evaluation), *untried]), False))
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
        working=working.steps,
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
