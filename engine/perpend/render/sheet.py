"""A derivation arranged as a calculation sheet. The four sheet templates all read this."""

from dataclasses import dataclass
from typing import Any

from perpend.derivation.record import DOUBTFUL, relied_on
from perpend.derivation.steps import Key, Known, Note, Step, Trace
from perpend.derivation.substitution import figure_of
from perpend.evaluate.members import SHEET_KEYS
from perpend.evaluate.one.check import Evaluation
from perpend.faults import listed
from perpend.language.numbers import show_for_verdict
from perpend.language.tree import Expr
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Definition
from perpend.packs.values import typed_text
from perpend.render.lines import Line, chain_text, lines_of
from perpend.version import VERSION


@dataclass(frozen=True)
class Listed:
    """A row of the summary or of the inputs."""

    head: Known
    title: str
    value: str
    anchor: str
    remark: str = ""
    origin: str = ""


@dataclass(frozen=True)
class Working:
    anchor: str
    title: str
    clause: str
    status: str
    """Empty unless it calls for notice."""
    depth: int
    lines: tuple[Line, ...]
    outcome: str
    """PASS or FAIL, for a check."""
    excerpts: tuple[tuple[str, str], ...]
    """The place and YAML of the step's rule, and of each that is folded into it."""


@dataclass(frozen=True)
class Sheet:
    id: str
    block: dict[str, str]
    pack: str
    notice: str
    amendments: tuple[tuple[str, str], ...]
    fingerprint: str
    version: str
    verdict: str
    governing: str
    advice: tuple[str, ...]
    summary: tuple[Listed, ...]
    notes: tuple[Note, ...]
    inputs: tuple[Listed, ...]
    working: tuple[Working, ...]
    sources: tuple[tuple[str, str], ...]
    doubts: tuple[tuple[str, str, str], ...]
    """Status, clause and subjects of what is unverified or is an interpretation."""
    not_checked: str
    anchors: dict[Key, str]

    def naming(self, node: Any) -> tuple[str, str]:
        if isinstance(node, Known):
            return node.symbol, self.anchors.get(node.key, "") if node.key else ""
        return node.name, self.anchors.get((node.name, ()), "")


def excerpt_of(definition: Definition) -> list[tuple[str, str]]:
    """The definition as written, then each field that an amendment wrote."""
    entry = definition.entry
    spans = [(entry.key, entry.body.last_line)]
    spans += [
        (key, value.last_line if value.file is key.file else key.line)
        for key, value in entry.body.pairs
        if key.file is not entry.key.file
    ]
    excerpts = []
    for key, last in spans:
        lines = key.file.lines[key.line - 1 : max(key.line, last)]
        indent = len(lines[0]) - len(lines[0].lstrip())
        text = "\n".join(line[indent:] if line[:indent].isspace() else line for line in lines)
        excerpts.append((f"{key.file.name}:{key.line}", text))
    return list(dict.fromkeys(excerpts))


def figure_text(head: Known) -> str:
    return chain_text((figure_of(head),))


def sheet_of(evaluation: Evaluation, trace: Trace) -> Sheet:
    book, inputs = evaluation.run.book, evaluation.inputs
    steps = trace.steps
    listed_steps = _inputs(evaluation, trace)
    worked = [(steps[key], depth) for key, depth in trace.order if _is_worked(steps[key])]
    anchors = {step.key: f"input-{step.name}" for step in listed_steps}
    for number, (step, _) in enumerate(worked, 1):
        anchors[step.key] = f"step-{step.name}" + (f"-{number}" if step.key[1] else "")
    for step in trace.bearing():
        if step.key not in anchors and (alias := _alias(step)) and alias.key in anchors:
            anchors[step.key] = anchors[alias.key]

    governing = ""
    if check := trace.governing:
        ratio = (
            f" (ratio {show_for_verdict(check.ratio, 3, check.passes)})"
            if check.ratio is not None
            else ""
        )
        governing = f"{check.rule.title}: {'yes' if check.passes else 'no'}{ratio}"
    sources: dict[str, dict[str, None]] = {}
    doubts: dict[tuple[str, str], dict[str, None]] = {}
    for clause, group in relied_on(trace).items():
        source = clause.source + (f" (checked by {clause.checked_by})" if clause.checked_by else "")
        sources.setdefault(source or "No source is given", {})[clause.clause or clause.title] = None
        if clause.status in DOUBTFUL:
            titles = doubts.setdefault((clause.status, clause.clause or clause.title), {})
            titles |= dict.fromkeys(map(_subject, group))
    shown = [
        steps[name, ()] for name in evaluation.goals.only or book.summary if (name, ()) in steps
    ]
    return Sheet(
        id=inputs.id or "",
        block={key: inputs.sheet.get(key, "") for key in SHEET_KEYS},
        pack=book.title,
        notice=book.notice,
        amendments=book.amendments,
        fingerprint=fingerprint(book),
        version=VERSION,
        verdict=evaluation.verdict or "",
        governing=governing,
        advice=tuple(
            f"{c.rule.title}: no. {c.advice}".strip() if c is not check else c.advice
            for c in trace.checks
            if not c.passes and (c.advice or c is not check)
        ),
        summary=tuple(
            Listed(
                step.head,
                step.definition.title,
                _summary_text(step.head, evaluation.verdict),
                anchors.get(step.key, ""),
            )
            for step in shown
            if step.value is not None or evaluation.goals.only
        ),
        notes=tuple(sorted(trace.notes, key=lambda note: not note.warning)),
        inputs=tuple(_listed(step, inputs.typed.get(step.name)) for step in listed_steps),
        working=tuple(_working(trace, step, depth, anchors[step.key]) for step, depth in worked),
        sources=tuple(
            (source, "; ".join(filter(None, clauses))) for source, clauses in sources.items()
        ),
        doubts=tuple(
            (*key, "; ".join(titles))
            for key, titles in sorted(doubts.items(), key=lambda item: item[0][0] != "unverified")
        ),
        not_checked=listed(book.not_checked, "or"),
        anchors=anchors,
    )


def _subject(step: Step) -> str:
    """What a doubt is about: the whole clause, one rule of it, or one case of that."""
    definition = step.definition
    if step.clause.status != definition.clause.status and step.branches:
        return f"{definition.title} ({step.branches[-1].label})"
    whole = step.clause == definition.entry.clause and not definition.is_amended
    return (whole and step.clause.title) or definition.title


def _summary_text(head: Known, verdict: str | None) -> str:
    if isinstance(head.value, float) and not head.unit:
        return show_for_verdict(head.value, head.decimals, verdict != "fail")
    return figure_text(head)


def _is_worked(step: Step) -> bool:
    return not step.folded and step.definition.kind != "note"


def _alias(step: Step) -> Known | None:
    symbols: Expr | None = step.working.symbols if step.working else None
    return symbols if isinstance(symbols, Known) else None


def _inputs(evaluation: Evaluation, trace: Trace) -> list[Step]:
    """Given values, then assumed ones, then the pack's constants that bore on the result."""
    book = evaluation.run.book
    steps = [
        trace.steps[name, ()] for name in {**book.inputs, **book.rules} if (name, ()) in trace.steps
    ]
    bearing = dict(trace.order)
    return [
        step
        for origin in ("given", "assumed", "constant")
        for step in steps
        if step.origin == origin and (origin != "constant" or step.key in bearing)
    ]


def _listed(step: Step, typed: object) -> Listed:
    value, remark = figure_text(step.head), ""
    if typed is not None and (text := typed_text(typed)).casefold() != value.casefold():
        figure = value.split(" ")[0].replace("−", "-")
        try:
            same = float(text.split(" ")[0]) == float(figure)
        except ValueError:
            same = False
        remark = "" if same else f"typed as {text}"
    elif step.origin == "assumed" and step.working and step.working.symbols:
        remark = "as " + chain_text((step.working.symbols,))
    return Listed(
        step.head, step.definition.title, value, f"input-{step.name}", remark, step.origin
    )


def _working(trace: Trace, step: Step, depth: int, anchor: str) -> Working:
    folded, seen = [step], {step.key}
    for part in folded:
        below = [trace.steps[key] for key in part.rests_on if key not in seen]
        below = [s for s in below if s.folded and s.origin == "derived" and not s.reading]
        folded += below
        seen.update(s.key for s in below)
    status = step.clause.status if step.clause.status in DOUBTFUL else ""
    if step.clause.checked_by:
        status = f"checked by {step.clause.checked_by}"
    is_check = step.definition.kind == "check" and step.value is not None
    return Working(
        anchor,
        step.definition.title,
        step.clause.clause,
        status,
        depth,
        lines_of(trace, step),
        ("PASS" if step.value else "FAIL") if is_check else "",
        tuple(dict.fromkeys(pair for part in folded for pair in excerpt_of(part.definition))),
    )
