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

_MOST_CASE_COLUMNS = 5


@frozen
class CheckRow:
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


def governing_text(trace: Trace) -> str:
    if not (check := trace.governing):
        return ""
    row = check_row(trace, check)
    figures = f"{row.demand} {row.sign} {row.resistance}".strip()
    figures = f"{figures} ({row.ratio})" if figures and row.ratio else figures or row.ratio
    if check.rule.label:
        lead = f"{check.rule.label} {'governs' if check.passes else 'fails'}"
    else:
        lead = f"“{row.title}” {'governs' if check.passes else 'is not met'}"
    return f"{lead}: {figures}" if figures else lead


def checked_as(display: DisplayContext) -> str:
    for phrase in display.run.book.checked_as:
        if holds(display, phrase.when):
            return capitalised(filled(display, phrase.text, worded=True))
    return ""


@frozen
class CaseRow:
    name: str
    values: tuple[str, ...]
    check: str
    ratio: str
    outcome: str
    governs: bool


def load_case_table(
    evaluation: Evaluation, display: DisplayContext
) -> tuple[list[NamedValue], list[CaseRow]]:
    """The values that tell the cases apart, as the governing one has them, and a row for each."""
    book, cases = evaluation.run.book, evaluation.load_cases
    given = (evaluation.member or evaluation.inputs).load_cases.values()
    changed = [name for name in book.inputs if any(name in changes for changes in given)]
    worked = [n for n in book.highlights if len({case.values.get(n) for case in cases}) > 1]
    numeric = [name for name in worked if book.rules[name].unit] if book.for_each else []
    solved = [n for n in worked if any(isinstance(c.then, Solve) for c in book.rules[n].cases)]
    names = list(dict.fromkeys([*changed[:4], *solved[:1], *changed, *numeric[:3]]))[
        :_MOST_CASE_COLUMNS
    ]
    rows = []
    for case in cases:
        own, check = replace(display, run=case.run), case.governing()
        figures = (
            figure_text(own.known(n)) if case.values.get(n) is not None else "–" for n in names
        )
        ratio = ratio_text(case.ratio(check), case.verdict != "fail") if check else ""
        title = check.label or title_of(check) if check else ""
        outcome = (case.verdict or "").upper() if check else ""
        rows.append(
            CaseRow(
                case.load_case or "",
                tuple(figures),
                title,
                ratio,
                outcome,
                case.run is evaluation.run,
            )
        )
    return [replace(display.known(name), value=0.0) for name in names], rows
