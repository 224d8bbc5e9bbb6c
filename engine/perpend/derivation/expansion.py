"""Rewrites a rule's formulas for printing: names gain their values, and conditions become facts."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from perpend.derivation import substitution
from perpend.derivation.lists import ListExplainer
from perpend.derivation.steps import DisplayContext, Fact, FieldValue, Key, NamedValue
from perpend.evaluate.failures import ARGUMENT_FAULTS, UNDECIDED, FailedArgument
from perpend.evaluate.one.evaluator import NO_CASE
from perpend.evaluate.one.tables import look_up
from perpend.frozen import frozen
from perpend.language.numbers import COMPARISONS, OPPOSITES
from perpend.language.tree import (
    Aggregate,
    AnyCase,
    Applies,
    Arithmetic,
    Bare,
    Call,
    Compare,
    Expr,
    Given,
    Is,
    Local,
    Logic,
    Lookup,
    Name,
    Number,
    Scaled,
    Value,
    Word,
    negation,
    unscaled,
    with_children,
)
from perpend.packs.model import Case, Formula, Rule, Table

_DEEPEST_FOLDING = 6
_CONDITIONS = (Logic, Compare, Is, Given, Applies, AnyCase, Aggregate)


@dataclass(slots=True)
class Uses:
    """The steps that a step reads, each as it was first written."""

    reads: dict[Key, NamedValue] = field(default_factory=dict)
    rests_on: dict[Key, None] = field(default_factory=dict)
    unfolded: set[Key] = field(default_factory=set)
    """The steps that appear by name, and so need a line of their own."""

    def add(self, known: NamedValue, by_name: bool = True) -> NamedValue:
        assert known.key
        self.reads.setdefault(known.key, known)
        self.rests_on[known.key] = None
        if by_name:
            self.unfolded.add(known.key)
        return known

    def merge(self, other: "Uses", decisive: bool) -> None:
        """Takes in another's reads. The step rests on them only if they were `decisive`."""
        for key, known in other.reads.items():
            self.reads.setdefault(key, known)
        if decisive:
            self.rests_on |= other.rests_on
            self.unfolded |= other.unfolded


def _unnested(node: Expr) -> Expr:
    """Turns `min(min(a, b), c)`, which a folded rule may leave, into `min(a, b, c)`."""
    if not (isinstance(node, Arithmetic) and node.op in ("min", "max")):
        return node
    terms = (a.args if isinstance(a, Arithmetic) and a.op == node.op else (a,) for a in node.args)
    return replace(node, args=tuple(term for own in terms for term in own))


def folds(rule: Rule, case: Case) -> bool:
    """Whether the rule's formula is written out where it is used, in place of its name.

    A case asks for that with `inline`. A rule that only renames a value is folded unasked.
    """
    if not isinstance(case.then, Formula) or rule.needs_its_own_step or rule.in_units:
        return False
    renames = rule.kind == "rule" and not rule.has_branches and isinstance(case.then.tree, Name)
    return case.inline or (renames and not rule.applies_when)


@frozen
class Expander:
    """Rewrites the formulas of one rule at one set of arguments, and notes what they read."""

    display: DisplayContext
    owner: str
    args: tuple[Value, ...] = ()
    bound: tuple[Expr, ...] = ()
    """What to print for each argument."""
    uses: Uses = field(default_factory=Uses)
    folding: int = 0
    """How many folded rules deep this one lies."""

    def with_local(self, value: Value, shown: Expr) -> "Expander":
        """Makes a copy that also knows a search's unknown."""
        return replace(self, args=(*self.args, value), bound=(*self.bound, shown))

    def in_row(self, first: int, row: tuple[Value, ...], shown: tuple[Expr, ...]) -> "Expander":
        """Makes a copy that knows a row of a list, from the local at the index `first`."""
        return replace(self, args=(*self.args[:first], *row), bound=(*self.bound[:first], *shown))

    def read(self, name: str) -> NamedValue:
        """Evaluates a name, and notes that the step rests on it."""
        self.display.run.value(name)
        return self.uses.add(self.display.known(name))

    def has_read_the_number(self, name: str) -> bool:
        known = self.uses.reads.get((name, ()))
        return known is not None and isinstance(known.value, float)

    def scratch(self) -> "Expander":
        """Makes a copy whose reads are kept apart, for the caller to merge or to drop."""
        return Expander(self.display, self.owner, self.args, self.bound, Uses(), self.folding)

    def value(self, formula: Formula, node: Expr | None = None) -> Any:
        return self.display.run.evaluate(self.owner, formula, node, self.args)

    def argument(self, formula: Formula, node: Expr) -> Any:
        """Evaluates an argument, which need have no value if its rule did not use it."""
        try:
            return self.value(formula, node)
        except ARGUMENT_FAULTS as error:
            return FailedArgument.of(error)

    def named_value(self, formula: Formula, node: Name | Call | Lookup) -> NamedValue:
        """Evaluates a name, call or look-up, and gives it its symbol, unit and digits."""
        display, book = self.display, self.display.run.book
        if isinstance(node, Name):
            display.run.value(node.name)
            return display.known(node.name)
        values = tuple(self.argument(formula, arg) for arg in node.args)
        args = tuple(
            Word(value) if isinstance(value, FailedArgument) else self.expand(formula, arg)
            for arg, value in zip(node.args, values, strict=True)
        )
        key = (node.name, values)
        if isinstance(node, Lookup):
            table: Table = book.tables[node.name]
            unit, value = display.unit("", table.unit_in(values[-1])), look_up(table, values)
            symbol, shown_args = table.symbol, args
            if table.column_units:
                symbol, shown_args = (
                    table.column_symbols.get(str(values[-1]), str(values[-1])),
                    args[:-1],
                )
            display.digits.ask_for(value, table.decimals)
            return NamedValue(args, node.name, value, symbol, unit, display.digits, key, shown_args)
        rule = book.rules[node.name]
        passed_on = {display.variable(variable, 0.0).symbol for variable in rule.takes}
        shown_args = tuple(
            dict.fromkeys(
                arg
                for arg, value in zip(args, values, strict=True)
                if isinstance(value, str) or getattr(arg, "symbol", "") not in passed_on
            )
        )
        result, unit = display.run.decision(*key)[1], display.unit(node.name, rule.unit)
        display.digits.ask_for(result, rule.decimals)
        display.digits.round_one_way(result, rule.rounds)
        return NamedValue(
            args, node.name, result, rule.symbol, unit, display.digits, key, shown_args
        )

    def folded(self, known: NamedValue) -> tuple["Expander", Formula] | None:
        """Finds the formula to write in place of a name, and its expander, if its rule folds."""
        run = self.display.run
        rule = run.book.rules.get(known.name)
        if not rule or known.name in run.given or self.folding >= _DEEPEST_FOLDING:
            return None
        assert known.key
        index, _ = run.decision(*known.key)
        if index == NO_CASE or not folds(rule, case := rule.cases[index]):
            return None
        assert isinstance(case.then, Formula)
        self.uses.add(known, by_name=False)
        inner = Expander(
            self.display, rule.name, known.key[1], known.args, folding=self.folding + 1
        )
        return inner, case.then

    def expand(self, formula: Formula, node: Expr) -> Expr:
        """Gives each name in a formula its value, and writes folded rules out in place."""
        if isinstance(node, Local):
            return self.bound[node.index]
        if isinstance(node, Bare):
            # An empirical formula takes the number alone, in the unit that its rule states.
            inner = node.args[0]
            known = (
                self.uses.add(self.named_value(formula, inner))
                if isinstance(inner, Name)
                else self.expand(formula, inner)
            )
            if isinstance(known, NamedValue):
                return replace(known, value=self.value(formula, node), unit="")
        if isinstance(node, Number):
            unit = self.display.unit("", node.unit)
            return node if unit == node.unit else replace(node, unit=unit)
        if isinstance(node, Aggregate) and node.op not in ("any", "all"):
            return ListExplainer(self, formula, node).total()
        if isinstance(node, _CONDITIONS):
            return Word(self.facts(formula, node)[0])
        if isinstance(node, Scaled) and isinstance(node.args[0], Aggregate):
            # A total may be printed in a unit of its own. The two conversions must become one.
            total = self.expand(formula, node.args[0])
            factor = node.factor * (total.factor if isinstance(total, Scaled) else 1)
            return unscaled(total) if factor == 1 else Scaled((unscaled(total),), factor)
        if not isinstance(node, (Name, Call, Lookup)):
            return _unnested(with_children(node, lambda child: self.expand(formula, child)))
        known = self.named_value(formula, node)
        if folded := self.folded(known):
            return folded[0].expand(folded[1], folded[1].tree)
        return self.uses.add(known)

    def facts(self, formula: Formula, node: Expr) -> tuple[bool, list[Fact]]:
        """Returns whether a condition holds, and the true statements that settle it."""
        match node:
            case Logic((operand,), "not"):
                holds, facts = self.facts(formula, operand)
                return not holds, facts
            case Logic((left, right), op):
                # Only the side that settles it is a reason: `a and b` fails for b alone if a holds.
                first = self.scratch()
                holds, facts = first.facts(formula, left)
                if holds == (op == "or"):
                    self.uses.merge(first.uses, decisive=True)
                    return holds, facts
                second = self.scratch()
                result, more = second.facts(formula, right)
                self.uses.merge(first.uses, decisive=result == holds)
                self.uses.merge(second.uses, decisive=True)
                return result, facts + more if result == holds else more
            case Compare():
                return self.comparisons(formula, node)
            case Given(name):
                if holds := name in self.display.run.given:
                    self.uses.add(self.display.known(name))
                return holds, [Fact(node if holds else negation(node))]
            case Applies((Name() | Call() | Lookup() as subject,)):
                known = self.uses.add(self.named_value(formula, subject), by_name=False)
                holds = known.value is not None
                return holds, [Fact(Applies((known,)) if holds else negation(Applies((known,))))]
            case AnyCase((condition,)):
                holds = self.value(formula, node)
                # The figures at hand explain it unless the answer rests on other load cases.
                with suppress(*UNDECIDED):
                    if not self.display.run.load_cases or self.value(formula, condition):
                        return holds, self.facts(formula, condition)[1]
                return holds, [Fact(node if holds else negation(node))]
            case Aggregate():
                return ListExplainer(self, formula, node).facts()
            case Word(value):
                return bool(value), []
            case Name() | Call():
                trial = self.scratch()
                if folded := trial.folded(trial.named_value(formula, node)):
                    self.uses.merge(trial.uses, decisive=True)
                    return folded[0].facts(folded[1], folded[1].tree)
        operands = node.args if isinstance(node, Is) else (node,)
        shown = [unscaled(self.expand(formula, operand)) for operand in operands]
        stated = [
            Fact(Is((s, Word(s.value))))
            for s in shown
            if isinstance(s, NamedValue) and isinstance(s.value, str | bool)
            if s.key or isinstance(s, FieldValue)
        ]
        return self.value(formula, node), stated

    def comparisons(self, formula: Formula, node: Compare) -> tuple[bool, list[Fact]]:
        """Splits `a < b < c` into pairs. If one fails, its opposite is the only fact."""
        values = pairwise([self.value(formula, arg) for arg in node.args])
        sides = pairwise([self.expand(formula, arg) for arg in node.args])
        digits = self.display.digits
        facts = []
        for op, pair, numbers in zip(node.ops, sides, values, strict=True):
            if not COMPARISONS[op](*numbers):
                return False, [substitution.fact(Compare(pair, (OPPOSITES[op],)), digits)]
            facts.append(substitution.fact(Compare(pair, (op,)), digits))
        return True, facts
