"""The top of a sheet: what the member was checked as, each check, and which of them governs."""

from dataclasses import replace

from perpend.derivation.explain import explain
from perpend.derivation.reasons import comparisons
from perpend.derivation.steps import CheckResult, DisplayContext, NamedValue, Step, Trace, is_figure
from perpend.derivation.trace import display_context, filled, holds, load_case_title
from perpend.evaluate.goals import demand_and_capacity
from perpend.evaluate.one.evaluation import Evaluation
from perpend.frozen import frozen
from perpend.language.numbers import show_for_verdict
from perpend.language.printing import SIGNS
from perpend.language.tree import Compare, children, unscaled
from perpend.packs.model import Rule, Solve
from perpend.render.sheet.phrases import (
    capitalised,
    chain_text,
    figure_text,
    short_title_of,
    title_of,
)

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


def _compared(step: Step) -> tuple[str, str, str]:
    """Words a check's demand, sign and resistance, whichever way round its rule is written."""
    rule, facts = step.definition, step.facts
    assert isinstance(rule, Rule)
    demand = sign = resistance = ""
    sides = demand_and_capacity(rule)
    numbers = facts[0].numbers if sides and len(facts) == 1 else None
    if sides and isinstance(numbers, Compare) and all(map(is_figure, numbers.args)):
        demand, resistance = (chain_text((side,)) for side in numbers.args)
        (op,) = numbers.ops
        if sides[1] is not children(sides[0].tree)[0]:
            demand, resistance, op = resistance, demand, op.translate(str.maketrans("<>", "><"))
        sign = SIGNS.get(op, op)
    elif not step.value and (unmet := comparisons(facts)):
        demand = chain_text((unmet[-1].numbers or unmet[-1].symbols,))
    return demand, sign, resistance


def check_row(trace: Trace, check: CheckResult) -> CheckRow:
    rule = check.rule
    return CheckRow(
        short_title_of(rule),
        rule.clause.clause,
        *_compared(trace.steps[rule.name, ()]),
        ratio_text(check.ratio, check.passes),
        "PASS" if check.passes else "FAIL",
        f"step-{rule.name}",
    )


def worst_check(evaluation: Evaluation) -> Rule | None:
    """Finds the check that a sheet leads with: of several that fail, that of the greatest ratio.

    The record's `governing` is the first that fails. It stays the lead if it has no ratio.
    """
    first = evaluation.governing()
    if first is None or evaluation.run.values[first.name] or evaluation.ratio(first) is None:
        return first
    failed = [check for check in evaluation.checks() if not evaluation.run.values[check.name]]
    return max(failed, key=lambda check: evaluation.ratio(check) or 0.0)


def worst_ratio(evaluation: Evaluation) -> float | None:
    """Gives the utilisation, or the ratio of a worse check that is no part of the utilisation."""
    check = worst_check(evaluation)
    ratios = (evaluation.utilisation, evaluation.ratio(check) if check else None)
    return max((ratio for ratio in ratios if ratio is not None), default=None)


def governing_text(evaluation: Evaluation, trace: Trace) -> str:
    """Names the worst check, with its figures, its ratio and its load case."""
    if not trace.governing:
        return ""
    worst = worst_check(evaluation)
    check = next((each for each in trace.checks if each.rule is worst), trace.governing)
    row = check_row(trace, check)
    figures = f"{row.demand} {row.sign} {row.resistance}".strip()
    return _headline(evaluation, check.rule, figures)


def why_it_failed(option: Evaluation) -> str:
    """Words an option that has no sheet, without the cost of tracing all its steps."""
    check = worst_check(option)
    if check is None:
        return ""
    return _headline(option, check, _figures_of(display_context(option.run), check))


def _headline(evaluation: Evaluation, check: Rule, figures: str) -> str:
    passes = bool(evaluation.run.values[check.name])
    ratio = ratio_text(evaluation.ratio(check), passes)
    is_said = not ratio or figures.startswith(f"{ratio} ")  # as in 0.926 ≤ 1
    figures = f"{figures} ({ratio})" if figures and not is_said else figures or ratio
    if check.label:
        lead = f"{check.label} {'governs' if passes else 'fails'}"
    else:
        lead = f"“{title_of(check)}” {'governs' if passes else 'is not met'}"
    text = f"{lead}: {figures}" if figures else lead
    if not evaluation.load_cases:
        return text
    return f"{text}, under “{load_case_title(evaluation.run, evaluation.load_case or '')}”"


def checked_as(display: DisplayContext) -> str:
    """Words the first of the pack's `checked_as` phrases that holds for the member."""
    for phrase in display.run.book.checked_as:
        if holds(display, phrase.when):
            return capitalised(filled(display, phrase.text, worded=True))
    return ""


def design_in_words(display: DisplayContext) -> str:
    """Words the pack's `design` phrases that hold, or else what the member was checked as."""
    phrases = [each for each in display.run.book.design if holds(display, each.when)]
    texts = [filled(display, phrase.text, worded=True) for phrase in phrases]
    return capitalised(", ".join(texts)) if texts else checked_as(display)


@frozen
class LoadCaseRow:
    """A row of the table of load cases. `check` is the title of its worst check."""

    name: str
    values: tuple[str, ...]
    check: str
    ratio: str
    outcome: str
    governs: bool
    figures: str
    """The demand and the resistance that give the ratio, such as "8 kN > 6 kN"."""


def _load_case_columns(evaluation: Evaluation) -> list[str]:
    """Picks the names that best tell the load cases apart: inputs first, then results."""
    book, load_cases = evaluation.run.book, evaluation.load_cases
    given = (evaluation.member or evaluation.inputs).load_cases.values()
    changed = [name for name in book.inputs if any(name in changes for changes in given)]
    varying = [n for n in book.highlights if len({each.values.get(n) for each in load_cases}) > 1]
    solved = [n for n in varying if any(isinstance(c.then, Solve) for c in book.rules[n].cases)]
    names = [*changed[:4], *solved[:1], *changed]
    if book.for_each:
        # Packs highlight their loads first. A resistance is left to the rows that it governs.
        sides = filter(None, map(demand_and_capacity, book.of_kind("check")))
        resistances = {getattr(unscaled(capacity), "name", "") for _, _, capacity in sides}
        names += [n for n in varying if book.rules[n].unit and n not in resistances][:2]
    return list(dict.fromkeys(names))[:_MOST_LOAD_CASE_COLUMNS]


def _figures_of(display: DisplayContext, check: Rule) -> str:
    """Words a check's comparison under one load case, with digits enough that it reads true."""
    step, _ = explain(display, display.known(check.name))
    if any(fact.sides and display.digits.too_coarse(fact.sides, None) for fact in step.facts):
        # The sheet's digits are settled, and adding to them would put its figures at odds.
        display = display_context(display.run)
        step, _ = explain(display, display.known(check.name))
        display.digits.settle()
    return " ".join(_compared(step)).strip()


def load_case_table(
    evaluation: Evaluation, display: DisplayContext
) -> tuple[list[NamedValue], list[LoadCaseRow]]:
    """Makes the table of load cases: the heads of its columns of values, and its rows."""
    names = _load_case_columns(evaluation)
    rows = []
    for load_case in evaluation.load_cases:
        own = replace(display, run=load_case.run)
        title = ratio = outcome = figures = ""
        if check := worst_check(load_case):
            title, figures = short_title_of(check), _figures_of(own, check)
            ratio = ratio_text(load_case.ratio(check), load_case.verdict != "fail")
            outcome = (load_case.verdict or "").upper()
        values = tuple(
            "–" if load_case.values.get(name) is None else figure_text(own.known(name))
            for name in names
        )
        name = load_case_title(load_case.run, load_case.load_case or "")
        governs = load_case.run is evaluation.run
        rows.append(LoadCaseRow(name, values, title, ratio, outcome, governs, figures))
    # Templates print a head's symbol only if it holds a number, which the governing one may not.
    return [replace(display.known(name), value=0.0) for name in names], rows
