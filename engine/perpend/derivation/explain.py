"""Writes out one step of a run: the cases tried, the formula with its numbers, the search."""

from dataclasses import replace

from perpend.derivation.expansion import Expander, Uses, folds
from perpend.derivation.readings import table_reading
from perpend.derivation.steps import (
    Branch,
    DisplayContext,
    Equation,
    Fact,
    FieldValue,
    NamedValue,
    Search,
    Step,
    literal,
)
from perpend.derivation.substitution import put_back, working
from perpend.evaluate.one.evaluator import NO_CASE
from perpend.language.numbers import show
from perpend.language.printing import to_text
from perpend.language.tree import Compare, Expr, Number, Word, unscaled
from perpend.language.value_types import YES_NO
from perpend.packs.model import Case, Choose, Formula, Rule, Solve, Table


def explain(display: DisplayContext, head: NamedValue) -> tuple[Step, Uses]:
    """Makes the step that gave a value, and says which other steps it uses."""
    assert head.key
    book = display.run.book
    if table := book.tables.get(head.name):
        return _table_step(display, table, head), Uses()
    rule = book.rules[head.name]
    if head.name in display.run.given:
        return Step(head.key, rule, head, rule.clause, "given", folded=True), Uses()
    bound = tuple(
        arg if _is_plain(arg) else display.variable(variable, value)
        for variable, value, arg in zip(rule.takes, head.key[1], head.args, strict=True)
    )
    expander = Expander(display, rule.name, head.key[1], bound)
    return _rule_step(expander, rule, head), expander.uses


def _is_plain(arg: Expr) -> bool:
    """Whether an argument is a bare name, which reads better than its parameter's name."""
    if isinstance(arg, FieldValue):
        return True
    return isinstance(arg, NamedValue) and arg.key is not None and not arg.args


def _table_step(display: DisplayContext, table: Table, head: NamedValue) -> Step:
    assert head.key
    reading = table_reading(table, head, display.run.book.rules)
    why_absent = reading.remark if head.value is None else ""
    row = head.args[0]
    is_chosen = type(row) is NamedValue and (row.key is None or _is_a_choice(display, row.name))
    # The name of a chosen row says what is in it, so reading its cells needs no line.
    folded = bool(table.column_units) and is_chosen and not table.is_amended
    return Step(
        head.key, table, head, table.clause, reading=reading, why_absent=why_absent, folded=folded
    )


def _is_a_choice(display: DisplayContext, name: str) -> bool:
    """Whether the name's value is a row that a `choose` picked for all the load cases."""
    rule = display.run.book.rules.get(name)
    return rule is not None and rule.is_chosen_for_all_load_cases


def _case_label(rule: Rule, case: Case, index: int) -> str:
    """Names a case by its title, or else by the word or number that it gives, or its position."""
    tree = unscaled(case.then.tree) if isinstance(case.then, Formula) else None
    if isinstance(tree, Word) and not case.title:
        return rule.label_of(tree.value)
    return case.title or (to_text(tree) if isinstance(tree, Number) else f"case {index + 1}")


def _branch(expander: Expander, label: str, when: Formula | None) -> Branch:
    """Tries a condition, and keeps the facts that settle it. With no condition, it holds."""
    holds, facts = expander.facts(when, when.tree) if when else (True, [])
    return Branch(label, when.tree if when else None, holds, tuple(dict.fromkeys(facts)))


def _rule_step(expander: Expander, rule: Rule, head: NamedValue) -> Step:
    """Makes a rule's step: whether it applies, the cases tried, and the working."""
    assert head.key
    index, value = expander.display.run.decision(*head.key)
    uses = expander.uses
    applies = _branch(expander, "applies", rule.applies_when) if rule.applies_when else None
    if index == NO_CASE:
        return Step(
            head.key,
            rule,
            head,
            rule.clause,
            applies=applies,
            why_absent="it is not given",
            reads=tuple(uses.reads),
            rests_on=tuple(uses.rests_on),
            folded=rule.kind == "input" or all(folds(rule, case) for case in rule.cases),
        )
    case = rule.cases[index]
    tried = enumerate(rule.cases[: index + 1] if rule.has_branches else ())
    branches = tuple(_branch(expander, _case_label(rule, c, i), c.when) for i, c in tried)
    then, constant = case.then, rule.kind == "parameter"
    equation, search = None, None
    facts: tuple[Fact, ...] = ()
    if isinstance(then, Solve):
        equation, search = _solve_working(expander, then, head)
    elif isinstance(then, Choose) and applies and not applies.holds:
        search = Search("choose", then.condition.tree, (), (), is_for_others=True)
    elif isinstance(then, Choose):
        search = _choice_search(expander, then, head)
    elif rule.type == YES_NO:
        facts = _branch(expander, "", then).facts
    else:
        equation = working(expander.expand(then, then.tree), head)
    if case.assumed:
        origin = "assumed"
    elif constant:
        origin = "constant"
    else:
        origin = "derived"
    return Step(
        head.key,
        rule,
        head,
        rule.clause_of(case),
        origin,
        case=index,
        applies=applies,
        branches=branches,
        working=equation,
        facts=facts,
        search=search,
        why_absent=case.if_none if value is None else "",
        reads=tuple(uses.reads),
        rests_on=tuple(uses.rests_on),
        folded=folds(rule, case) or (not rule.needs_its_own_step and (constant or case.assumed)),
    )


def _solve_working(
    expander: Expander, solve: Solve, head: NamedValue
) -> tuple[Equation | None, Search | None]:
    """Shows a solve's condition at its answer, or at its upper bound if it has no answer.

    The equation is that of the lower bound, where that is the answer.
    """
    display = expander.display
    low, high = expander.value(solve.low), expander.value(solve.high)
    if low > high:
        return None, None
    trial = high if head.value is None else head.value
    unknown = replace(display.variable(solve.unknown, trial), unit=head.unit)
    if head.symbol != head.name:
        unknown = replace(unknown, symbol=head.symbol)
    inner = expander.with_local(trial, unknown)
    if head.value is None:
        scratch = inner.scratch()
        facts = scratch.facts(solve.condition, solve.condition.tree)[1]
        expander.uses.merge(scratch.uses, decisive=False)
        at_most = Fact(Compare((unknown, literal(trial, head.unit, show)), ("=",)))
        return None, Search("solve", solve.condition.tree, (), (at_most, *facts))
    bound = working(expander.expand(solve.low, solve.low.tree), head) if trial == low else None
    sides = tuple(inner.expand(solve.condition, side) for side in solve.comparison.args)
    workings, fact = put_back(Compare(sides, solve.comparison.ops), display.digits)
    return bound, Search("solve", solve.condition.tree, workings, (fact,))


def _choice_search(expander: Expander, choose: Choose, head: NamedValue) -> Search:
    """Tries a choice's rows again, up to the one that was chosen, to say why each failed."""
    rejected: list[Branch] = []
    for row in choose.rows:
        unknown = expander.display.variable(choose.unknown, row)
        inner = expander.with_local(row, unknown)
        if row == head.value:
            passing = _branch(inner, row, choose.condition).facts
            return Search("choose", choose.condition.tree, (), passing, tuple(rejected))
        scratch = inner.scratch()
        rejected.append(branch := _branch(scratch, row, choose.condition))
        if branch.holds and (load_cases := expander.display.run.load_cases):
            rejected[-1] = replace(
                branch,
                holds=False,
                facts=(),
                fails_under=load_cases.known[id(choose)].failed_by[row],
            )
        if row == choose.rows[-1]:  # no row passes, so the last one's working shows why
            expander.uses.merge(scratch.uses, decisive=True)
    return Search("choose", choose.condition.tree, (), (), tuple(rejected))
