"""Once one input is found missing, finds every other that is certain to be needed.

It works on sets of members held as the bits of an integer, so one member and a whole array
get the same answer from the same code.
"""

from collections.abc import Callable
from typing import TypeAlias
from weakref import WeakKeyDictionary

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
    with_children,
)
from perpend.packs.model import Case, Formula, Rule, RuleBook

Members: TypeAlias = int
"""A set of members, a bit for each."""
Needs: TypeAlias = dict[str, Members]
"""For each missing input, the members that need it.

Within a rule that takes arguments, `#0` stands for whatever the first of them needs.
"""
_DEEPEST_CALL = 3
"""Arguments are followed through this many calls, to decide the conditions that rest on them."""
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
        return node.first > 0  # its rows are numbered after locals that have no value here
    return isinstance(node, Local) or any(map(_reads_a_local, children(node)))


def missing_inputs(
    book: RuleBook, goals: Goals, given: Callable[[str], Members], decide: Decide, everyone: Members
) -> Needs:
    """Returns the inputs that each member lacks and is sure to need for the goals."""
    survey = _Survey(book, decide, everyone)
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


_BOUND: WeakKeyDictionary[RuleBook, dict[tuple[int, ...], Expr]] = WeakKeyDictionary()
"""The trees that `_Survey.bound` made. Evaluators know a tree by its id, so each must last."""


def _bind(node: Expr, arguments: tuple[Expr, ...]) -> Expr:
    """Writes a call's arguments in place of the names by which its rule knows them."""
    if isinstance(node, Local):
        return arguments[node.index] if node.index < len(arguments) else node
    if isinstance(node, AnyCase):  # it reads no argument, and any locals in it are its own
        return node
    return with_children(node, lambda child: _bind(child, arguments))


class _Survey:
    """The missing inputs that each rule needs, built up a rule at a time."""

    def __init__(self, book: RuleBook, decide: Decide, everyone: Members) -> None:
        self.book = book
        self.calls: list[tuple[Expr, ...]] = []
        """The arguments of each call that is being followed into its rule, the innermost last."""
        self.decide_without_locals, self.everyone = decide, everyone
        self.to_ask: dict[str, Needs] = {}
        """What it takes to learn a rule's value, or that it has none."""
        self.to_use: dict[str, Needs] = {}
        """What it takes to have the value: here the rule must apply, or all is lost anyway."""

    def bound(self, node: Expr) -> Expr:
        """Returns a tree with the arguments of the call that is being followed written in."""
        if not self.calls:
            return node
        made, key = _BOUND.setdefault(self.book, {}), (id(node), *map(id, self.calls[-1]))
        return made.get(key) or made.setdefault(key, _bind(node, self.calls[-1]))

    def decide(self, owner: str, formula: Formula, node: Expr) -> tuple[Members, Members]:
        """Decides a condition, unless it rests on an unknown or an argument that is not known."""
        node = self.bound(node)
        if _reads_a_local(node):
            return 0, 0
        return self.decide_without_locals(owner, formula, node)

    def add(self, rule: Rule, members: Members, stopped_by: list[Rule]) -> None:
        """Records what a rule needs, for the members that do not give its value themselves."""
        first = _among(_union(*(self.to_ask[gate.name] for gate in stopped_by)), members)
        for gate in stopped_by:
            members &= ~self.failing(gate)
        self.to_ask[rule.name], self.to_use[rule.name] = self.rule_needs(rule, members, first)

    def rule_needs(self, rule: Rule, members: Members, first: Needs) -> tuple[Needs, Needs]:
        """Returns what it takes to ask for a rule's value, and to use it, on top of `first`."""
        name = rule.name
        applies, does_not = (self.everyone, 0) if rule.cases else (0, self.everyone)
        if members and (when := rule.applies_when):
            first = _union(first, _among(self.needs(name, when, when.tree), members))
            applies, does_not = self.decide(name, when, when.tree)
        body = self.cases(name, rule.cases) if members & ~does_not else {}
        to_ask = _union(first, _among(body, members & applies))
        if rule.kind == "input":
            return to_ask, _union(to_ask, _among({name: does_not}, members))
        return to_ask, _union(first, _among(body, members & ~does_not))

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
        if isinstance(node, Local):
            return {f"#{node.index}": self.everyone} if node.index < self.takes(owner) else {}
        if isinstance(node, Applies):
            known, node = self.to_ask, node.args[0]
        parts = [self.needs(owner, formula, child) for child in children(node)]
        if isinstance(node, Logic) and node.op != "not" and parts[1]:
            holds, fails = self.decide(owner, formula, node.args[0])
            parts[1] = _among(parts[1], holds if node.op == "and" else fails)
        if isinstance(node, Call):
            return self.call_needs(node, parts, only_asks=known is self.to_ask)
        return _union(*parts, known[node.name] if isinstance(node, Name) else {})

    def takes(self, owner: str) -> int:
        """Counts a rule's arguments. A local name beyond them is the unknown of a search."""
        return len(self.book.rules[owner].takes)

    def call_needs(self, call: Call, arguments: list[Needs], only_asks: bool) -> Needs:
        """Returns what a call needs. An argument counts where the rule is sure to read it."""
        own = read = (self.to_ask if only_asks else self.to_use)[call.name]
        in_doubt = any(
            needs and read.get(f"#{index}") != self.everyone
            for index, needs in enumerate(arguments)
        )
        if in_doubt and len(self.calls) < _DEEPEST_CALL:
            self.calls.append(tuple(map(self.bound, call.args)))
            to_ask, to_use = self.rule_needs(self.book.rules[call.name], self.everyone, {})
            self.calls.pop()
            read = to_ask if only_asks else to_use
        return _union(
            {name: members for name, members in own.items() if not name.startswith("#")},
            *(_among(needs, read.get(f"#{index}", 0)) for index, needs in enumerate(arguments)),
        )
