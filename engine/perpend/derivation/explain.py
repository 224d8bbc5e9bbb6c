"""Writes out one step of a run: the cases tried, the formula with its numbers, the search."""

from dataclasses import replace

from perpend.derivation.expansion import Expander, Uses, folds
from perpend.derivation.readings import read_out
from perpend.derivation.steps import Branch, DisplayContext, Fact, NamedValue, Search, Step, literal
from perpend.derivation.substitution import put_back, working
from perpend.evaluate.one.evaluator import NO_CASE
from perpend.language.checking import YES_NO
from perpend.language.numbers import show
from perpend.language.printing import to_text
from perpend.language.tree import Compare, Expr, Number, Word, unscaled
from perpend.packs.model import Case, Choose, Formula, Rule, Solve, Table


def explain(display: DisplayContext, head: NamedValue) -> tuple[Step, Uses]:
    assert head.key
    book = display.run.book
    if table := book.tables.get(head.name):
        return _look_up(display, table, head), Uses()
    rule = book.rules[head.name]
    if head.name in display.run.given:
        return Step(head.key, rule, head, rule.clause, "given", folded=True), Uses()
    bound = tuple(
        arg if _is_plain(arg) else display.variable(variable, value)
        for variable, value, arg in zip(rule.takes, head.key[1], head.args, strict=True)
    )
    expander = Expander(display, rule.name, head.key[1], bound)
    step = _derived(expander, rule, Step(head.key, rule, head, rule.clause))
    uses = expander.uses
    return replace(step, reads=tuple(uses.reads), rests_on=tuple(uses.rests_on)), uses


def _is_plain(arg: Expr) -> bool:
    """An argument that reads better under its own name than under the parameter's."""
    return isinstance(arg, NamedValue) and arg.key is not None and not arg.args


def _look_up(display: DisplayContext, table: Table, head: NamedValue) -> Step:
    assert head.key
    reading = read_out(table, head)
    lack = reading.remark if head.value is None else ""
    row = head.args[0]
    is_chosen = isinstance(row, NamedValue) and (row.key is None or _is_a_choice(display, row.name))
    folded = bool(table.column_units) and is_chosen and not table.is_amended
    return Step(head.key, table, head, table.clause, reading=reading, lack=lack, folded=folded)


def _is_a_choice(display: DisplayContext, name: str) -> bool:
    """The name of a row that was chosen says what is in it."""
    rule = display.run.book.rules.get(name)
    return rule is not None and rule.is_chosen_for_all_cases


def _label(rule: Rule, case: Case, index: int) -> str:
    tree = unscaled(case.then.tree) if isinstance(case.then, Formula) else None
    if isinstance(tree, Word) and not case.title:
        return rule.label_of(tree.value)
    return case.title or (to_text(tree) if isinstance(tree, Number) else f"case {index + 1}")


def _branch(expander: Expander, label: str, when: Formula | None) -> Branch:
    holds, facts = expander.facts(when, when.tree) if when else (True, [])
    return Branch(label, when.tree if when else None, holds, tuple(dict.fromkeys(facts)))


def _derived(expander: Expander, rule: Rule, step: Step) -> Step:
    index, value = expander.display.run.decision(*step.key)
    if rule.applies_when:
        step = replace(step, applies=_branch(expander, "applies", rule.applies_when))
    if index == NO_CASE:
        quiet = rule.kind == "input" or all(folds(rule, case) for case in rule.cases)
        return replace(step, lack="it is not given", folded=quiet)
    case = rule.cases[index]
    tried = rule.cases[: index + 1] if rule.has_branches else ()
    constant = rule.kind == "parameter"
    step = replace(
        step,
        case=index,
        clause=rule.clause_of(case),
        origin="assumed" if case.assumed else "constant" if constant else "derived",
        branches=tuple(_branch(expander, _label(rule, c, i), c.when) for i, c in enumerate(tried)),
        lack=case.if_none if value is None else "",
        folded=folds(rule, case) or (not rule.needs_its_own_step and (constant or case.assumed)),
    )
    then = case.then
    if isinstance(then, Solve):
        return _solved(expander, then, step)
    if isinstance(then, Choose) and step.applies and not step.applies.holds:
        return replace(
            step, search=Search("choose", then.condition.tree, (), (), is_for_others=True)
        )
    if isinstance(then, Choose):
        return replace(step, search=_chosen(expander, then, step.head))
    if rule.type == YES_NO:
        return replace(step, facts=_branch(expander, "", then).facts)
    symbols = expander.expand(then, then.tree)
    return replace(step, working=working(symbols, step.head))


def _solved(expander: Expander, solve: Solve, step: Step) -> Step:
    display, head = expander.display, step.head
    low, high = expander.value(solve.low), expander.value(solve.high)
    if low > high:
        return step
    trial = high if head.value is None else head.value
    unknown = replace(
        display.variable(solve.unknown, trial),
        unit=head.unit,
        symbol=head.symbol
        if head.symbol != head.name
        else display.variable(solve.unknown, trial).symbol,
    )
    inner = expander.with_local(trial, unknown)
    if head.value is None:
        aside = inner.aside()
        facts = aside.facts(solve.condition, solve.condition.tree)[1]
        expander.uses.merge(aside.uses, decisive=False)
        at_most = Fact(Compare((unknown, literal(trial, head.unit, show)), ("=",)))
        return replace(step, search=Search("solve", solve.condition.tree, (), (at_most, *facts)))
    if trial == low:
        bound = expander.expand(solve.low, solve.low.tree)
        step = replace(step, working=working(bound, head))
    sides = tuple(inner.expand(solve.condition, side) for side in solve.comparison.args)
    workings, fact = put_back(Compare(sides, solve.comparison.ops), display.digits)
    return replace(step, search=Search("solve", solve.condition.tree, workings, (fact,)))


def _chosen(expander: Expander, choose: Choose, head: NamedValue) -> Search:
    rejected: list[Branch] = []
    for row in choose.rows:
        unknown = expander.display.variable(choose.unknown, row)
        inner = expander.with_local(row, unknown)
        if row == head.value:
            passing = _branch(inner, row, choose.condition).facts
            return Search("choose", choose.condition.tree, (), passing, tuple(rejected))
        aside = inner.aside()
        rejected.append(branch := _branch(aside, row, choose.condition))
        if branch.holds and (cases := expander.display.run.load_cases):
            rejected[-1] = replace(
                branch, holds=False, facts=(), under=cases.known[id(choose)].failed_by[row]
            )
        if row == choose.rows[-1]:
            expander.uses.merge(aside.uses, decisive=True)
    return Search("choose", choose.condition.tree, (), (), tuple(rejected))
