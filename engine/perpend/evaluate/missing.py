"""Once one input is found missing, finds every other that is certain to be needed.

It works on sets of members held as the bits of an integer, so one member and a whole array
get the same answer from the same code.
"""

from collections.abc import Callable
from typing import TypeAlias

from perpend.evaluate.goals import Goals
from perpend.language.tree import (
    Aggregate,
    AnyCase,
    Applies,
    Call,
    Expr,
    Local,
    Logic,
    Name,
    children,
)
from perpend.packs.model import Case, Formula, Rule, RuleBook

Members: TypeAlias = int
"""A set of members, a bit for each."""
Needs: TypeAlias = dict[str, Members]
"""For each missing input, the members that need it."""
Decide: TypeAlias = Callable[[str, Formula, Expr], tuple[Members, Members]]
"""Gives the members for which a condition holds, and those for which it does not.

A member for which it cannot be told is in neither set.
"""


def _union(*parts: Needs) -> Needs:
    merged: Needs = {}
    for part in parts:
        for name, members in part.items():
            merged[name] = merged.get(name, 0) | members
    return merged


def _among(needs: Needs, members: Members) -> Needs:
    """Keeps the needs of these members alone."""
    return {name: some & members for name, some in needs.items() if some & members}


def _intersection(one: Needs, other: Needs) -> Needs:
    return {name: members & other[name] for name, members in one.items() if name in other}


def _reads_a_local(node: Expr) -> bool:
    if isinstance(node, Aggregate):
        return not node.is_self_contained
    return isinstance(node, Local) or any(map(_reads_a_local, children(node)))


def missing_inputs(
    book: RuleBook, goals: Goals, given: Callable[[str], Members], decide: Decide, everyone: Members
) -> Needs:
    """Returns the inputs that each member lacks and is sure to need for the goals."""
    survey = _Survey(decide, everyone)
    asked = [*goals.refusals, *goals.derived] if goals.wants_verdict else goals.derived
    expected = [name for name, rule in book.inputs.items() if rule.expected and goals.wants_verdict]
    wanted = {*asked, *expected}
    # Each rule comes after those that it uses. So one pass backwards finds all that the goals rest
    # on, and a pass forwards meets each rule with the needs of its parts already known.
    for name in reversed(list(book.rules)):
        if name in wanted:
            wanted.update(book.uses[name], book.stopped_by.get(name, ()))
    for name, rule in book.rules.items():
        if name in wanted:
            survey.add(
                rule,
                everyone & ~given(name),
                [book.rules[c] for c in book.stopped_by.get(name, ())],
            )
    return _union(
        *(survey.to_ask[goal] for goal in asked), *(survey.to_use[name] for name in expected)
    )


class _Survey:
    """The missing inputs that each rule needs, built up a rule at a time."""

    def __init__(self, decide: Decide, everyone: Members) -> None:
        self.decide_without_locals, self.everyone = decide, everyone
        self.to_ask: dict[str, Needs] = {}
        """What it takes to learn a rule's value, or that it has none."""
        self.to_use: dict[str, Needs] = {}
        """What it takes to have the value: here the rule must apply, or all is lost anyway."""

    def decide(self, owner: str, formula: Formula, node: Expr) -> tuple[Members, Members]:
        """Decides a condition, unless it rests on an argument or an unknown, which has no value."""
        if _reads_a_local(node):
            return 0, 0
        return self.decide_without_locals(owner, formula, node)

    def add(self, rule: Rule, members: Members, stopped_by: list[Rule]) -> None:
        """Records what a rule needs, for the members that do not give its value themselves."""
        name = rule.name
        first = _among(_union(*(self.to_ask[gate.name] for gate in stopped_by)), members)
        for gate in stopped_by:
            members &= ~self.failing(gate)
        applies, does_not = (self.everyone, 0) if rule.cases else (0, self.everyone)
        if members and (when := rule.applies_when):
            first = _union(first, _among(self.needs(name, when, when.tree), members))
            applies, does_not = self.decide(name, when, when.tree)
        body = self.cases(name, rule.cases) if members & ~does_not else {}
        self.to_ask[name] = _union(first, _among(body, members & applies))
        if rule.kind == "input":
            self.to_use[name] = _union(self.to_ask[name], _among({name: does_not}, members))
        else:
            self.to_use[name] = _union(first, _among(body, members & ~does_not))

    def failing(self, check: Rule) -> Members:
        """Returns the members that are known to fail a check."""
        formula = check.cases[0].then
        assert isinstance(formula, Formula)
        when = check.applies_when
        applies = self.decide(check.name, when, when.tree)[0] if when else self.everyone
        return applies and applies & self.decide(check.name, formula, formula.tree)[1]

    def cases(self, owner: str, cases: tuple[Case, ...]) -> Needs:
        """Returns what a rule's cases need, working back from the last."""
        rest: Needs | None = None
        for case in reversed(cases):
            formulas = [formula for formula in case.formulas() if formula is not case.when]
            own = _union(*(self.needs(owner, formula, formula.tree) for formula in formulas))
            if case.when:
                holds, fails = self.decide(owner, case.when, case.when.tree)
                # Where the condition cannot be told, only what both ways on need is certain.
                own = _union(
                    self.needs(owner, case.when, case.when.tree),
                    _among(own, holds),
                    _among(rest or {}, fails),
                    _among(own if rest is None else _intersection(own, rest), ~(holds | fails)),
                )
            rest = own
        return rest or {}

    def needs(self, owner: str, formula: Formula, node: Expr) -> Needs:
        """Returns what part of a formula needs. The right of `and` or `or` counts if reached."""
        known = self.to_use
        if isinstance(node, AnyCase):
            return {}
        if isinstance(node, Aggregate):  # the list may be empty, so nothing else is certain
            node = node.args[0]
        if isinstance(node, Applies):
            known, node = self.to_ask, node.args[0]
        parts = [self.needs(owner, formula, child) for child in children(node)]
        if isinstance(node, Logic) and node.op != "not" and parts[1]:
            holds, fails = self.decide(owner, formula, node.args[0])
            parts[1] = _among(parts[1], holds if node.op == "and" else fails)
        return _union(*parts, known[node.name] if isinstance(node, Name | Call) else {})
