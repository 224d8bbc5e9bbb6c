"""The top of a sheet: what the member was checked as, each check, and which of them governs."""

from dataclasses import replace

from perpend.derivation.reasons import comparisons
from perpend.derivation.steps import CheckResult, DisplayContext, NamedValue, Trace, is_figure
from perpend.derivation.trace import filled, holds
from perpend.evaluate.goals import demand_and_capacity
from perpend.evaluate.one.check import Evaluation
from perpend.frozen import frozen
from perpend.language.numbers import show_for_verdict
from perpend.language.printing import SIGNS
from perpend.language.tree import Compare, children
from perpend.packs.model import Solve
from perpend.render.sheet.phrases import capitalised, chain_text, figure_text, title_of

_MOST_LOAD_CASE_COLUMNS = 5


@frozen
class CheckRow:
    """A row of the table of checks. All of it is text that is ready to print."""

    title: str
    clause: str
    demand: str
    sign: str
    resistance: str
    ratio: str
    outcome: str
    anchor: str


def ratio_text(ratio: float | None, passes: bool) -> str:
    return "" if ratio is None else show_for_verdict(ratio, 3, passes)


def check_row(trace: Trace, check: CheckResult) -> CheckRow:
    """Makes a check's row, with the demand first whichever way round its rule is written."""
    rule, demand, sign, resistance = check.rule, "", "", ""
    facts = trace.steps[rule.name, ()].facts
    sides = demand_and_capacity(rule)
    numbers = facts[0].numbers if sides and len(facts) == 1 else None
    if sides and isinstance(numbers, Compare) and all(map(is_figure, numbers.args)):
        demand, resistance = (chain_text((side,)) for side in numbers.args)
        (op,) = numbers.ops
        if sides[1] is not children(sides[0].tree)[0]:
            demand, resistance, op = resistance, demand, op.translate(str.maketrans("<>", "><"))
        sign = SIGNS.get(op, op)
    elif not check.passes and (unmet := comparisons(facts)):
        demand = chain_text((unmet[-1].numbers or unmet[-1].symbols,))
    return CheckRow(
        rule.label or title_of(rule),
        rule.clause.clause,
        demand,
        sign,
        resistance,
        ratio_text(check.ratio, check.passes),
        "PASS" if check.passes else "FAIL",
        f"step-{rule.name}",
    )


def governing_text(evaluation: Evaluation, trace: Trace) -> str:
    """Names the governing check, with its figures, its ratio and its load case."""
    if not (check := trace.governing):
        return ""
    row = check_row(trace, check)
    figures = f"{row.demand} {row.sign} {row.resistance}".strip()
    figures = f"{figures} ({row.ratio})" if figures and row.ratio else figures or row.ratio
    if check.rule.label:
        lead = f"{check.rule.label} {'governs' if check.passes else 'fails'}"
    else:
        lead = f"“{row.title}” {'governs' if check.passes else 'is not met'}"
    text = f"{lead}: {figures}" if figures else lead
    return f"{text}, under “{evaluation.load_case}”" if evaluation.load_cases else text


def checked_as(display: DisplayContext) -> str:
    """Words the first of the pack's `checked_as` phrases that holds for the member."""
    for phrase in display.run.book.checked_as:
        if holds(display, phrase.when):
            return capitalised(filled(display, phrase.text, worded=True))
    return ""


def design_of(display: DisplayContext) -> str:
    """Words the pack's `design` phrases that hold, or else what the member was checked as."""
    phrases = [each for each in display.run.book.design if holds(display, each.when)]
    texts = [filled(display, phrase.text, worded=True) for phrase in phrases]
    return capitalised(", ".join(texts)) if texts else checked_as(display)


@frozen
class LoadCaseRow:
    """A row of the table of load cases. `check` is the title of the check that governs it."""

    name: str
    values: tuple[str, ...]
    check: str
    ratio: str
    outcome: str
    governs: bool


def _load_case_columns(evaluation: Evaluation) -> list[str]:
    """Picks the names that best tell the load cases apart: inputs first, then results."""
    book, load_cases = evaluation.run.book, evaluation.load_cases
    given = (evaluation.member or evaluation.inputs).load_cases.values()
    changed = [name for name in book.inputs if any(name in changes for changes in given)]
    varying = [n for n in book.highlights if len({each.values.get(n) for each in load_cases}) > 1]
    solved = [n for n in varying if any(isinstance(c.then, Solve) for c in book.rules[n].cases)]
    names = [*changed[:4], *solved[:1], *changed]
    if book.for_each:
        names += [name for name in varying if book.rules[name].unit][:3]
    return list(dict.fromkeys(names))[:_MOST_LOAD_CASE_COLUMNS]


def load_case_table(
    evaluation: Evaluation, display: DisplayContext
) -> tuple[list[NamedValue], list[LoadCaseRow]]:
    """Makes the table of load cases: the heads of its columns of values, and its rows."""
    names = _load_case_columns(evaluation)
    rows = []
    for load_case in evaluation.load_cases:
        own = replace(display, run=load_case.run)
        title = ratio = outcome = ""
        if check := load_case.governing():
            title = check.label or title_of(check)
            ratio = ratio_text(load_case.ratio(check), load_case.verdict != "fail")
            outcome = (load_case.verdict or "").upper()
        figures = tuple(
            "–" if load_case.values.get(name) is None else figure_text(own.known(name))
            for name in names
        )
        governs = load_case.run is evaluation.run
        rows.append(LoadCaseRow(load_case.load_case or "", figures, title, ratio, outcome, governs))
    # Templates print a head's symbol only if it holds a number, which the governing one may not.
    return [replace(display.known(name), value=0.0) for name in names], rows
