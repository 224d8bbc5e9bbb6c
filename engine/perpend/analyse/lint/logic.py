"""Encodes the rules as z3 terms.

Each name is a constant, tied to its rule by constraints that a question may bring in or leave
out. What z3 cannot express, such as a solve, becomes a value that is free within known bounds.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise, product
from threading import Event
from types import SimpleNamespace
from typing import Any, TypeAlias

import z3

from perpend.evaluate.one.tables import Position, interpolated
from perpend.language.functions import FUNCTIONS
from perpend.language.tree import (
    Aggregate,
    AnyCase,
    Applies,
    Arithmetic,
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
    Word,
)
from perpend.language.value_types import OneOf, Type, YesNo
from perpend.packs.model import Axis, Case, Choose, Formula, Rule, RuleBook, Table

Term: TypeAlias = Any
Args: TypeAlias = tuple[Term, ...]

_MOST_EXPANDED_CALLS = 5000
_MOST_EXACT_CELLS = 400
_Z3_OPERATIONS = SimpleNamespace(
    tolerance=0,
    where=lambda test, yes, no: (
        (yes if test else no) if isinstance(test, bool) else z3.If(test, yes, no)
    ),
    floor=lambda x: z3.ToReal(z3.ToInt(x)),
    minimum=lambda a, b: z3.If(b < a, b, a),
    maximum=lambda a, b: z3.If(b > a, b, a),
)
"""The operations that the language's functions are written in, here on z3's terms."""
_RELATIONS = {
    "<": "__lt__",
    "<=": "__le__",
    ">": "__gt__",
    ">=": "__ge__",
    "=": "__eq__",
    "!=": "__ne__",
}


@dataclass
class Constraints:
    """What ties one z3 constant to the rest."""

    constraints: list[Term] = field(default_factory=list)
    numeric: bool = False
    """Whether the constraints are a formula for a number, which a question brings in last."""
    loose: bool = False
    """Whether the constraints allow values that the rules could not give."""
    bounds: list[Term] = field(default_factory=list)
    """The constraints that every question brings in: ranges, and the words that a value may be."""


class Z3Encoding:
    """Holds z3 constants for each name's value, whether it is given, and whether it applies."""

    def __init__(self, book: RuleBook, context: Any, stop: Event) -> None:
        self.book, self.context, self.stop = book, context, stop
        self.true = z3.BoolVal(True, self.context)
        self.words: dict[str, int] = {}
        self.constraints_of: dict[str, Constraints] = {}
        self.calls: dict[tuple[Any, ...], tuple[Term, Term, Args]] = {}
        self.elsewhere: dict[int, Term] = {}
        """Whether a condition holds under another load case."""
        self.value = {name: self.constant(name, rule.type) for name, rule in book.rules.items()}
        self.given = {name: self.constant(f"{name} is given", YesNo()) for name in book.inputs}
        self.given |= {book.for_each.name: self.true} if book.for_each else {}
        self.applies = {name: self.constant(f"{name} applies", YesNo()) for name in book.rules}
        for rule in book.rules.values():
            if not rule.takes:
                self.define(rule)

    def check_interrupted(self) -> None:
        if self.stop.is_set():
            raise KeyboardInterrupt

    def real(self, number: float | Fraction | str) -> Term:
        return z3.RealVal(
            str(Fraction(repr(number) if isinstance(number, float) else number)), self.context
        )

    def word(self, word: str) -> Term:
        """Gives the number that stands for a word."""
        return self.real(Fraction(self.words.setdefault(word, len(self.words))))

    def all_of(self, *terms: Term) -> Term:
        return z3.And(self.true, *terms)

    def any_of(self, *terms: Term) -> Term:
        return z3.Or(z3.Not(self.true), *terms)

    def constant(self, label: str, kind: Type | None) -> Term:
        """Declares a constant. One that stands for a word is bound to its own words."""
        self.check_interrupted()
        ties = self.constraints_of[label] = Constraints(numeric=not isinstance(kind, OneOf | YesNo))
        term = (z3.Bool if isinstance(kind, YesNo) else z3.Real)(label, self.context)
        if isinstance(kind, OneOf):
            ties.bounds.append(self.any_of(*(term == self.word(word) for word in kind.words)))
        return term

    def fresh(self, kind: Type | None, loose: bool = False) -> tuple[Term, Constraints]:
        """Declares a constant with no name in the pack, and gives its constraints to add to."""
        term = self.constant(f"#{len(self.constraints_of)}", kind)
        self.constraints_of[str(term)].loose = loose
        return term, self.constraints_of[str(term)]

    def define(self, rule: Rule) -> None:
        """Ties the constants of a rule without parameters to its formulas and its range."""
        name = rule.name
        value, ties = self.value[name], self.constraints_of[name]
        derived, applies = self.body(rule, ())
        if rule.kind == "input":
            given = self.given[name]
            within = [value >= self.real(rule.least)] if rule.least is not None else []
            within += [value <= self.real(rule.greatest)] if rule.greatest is not None else []
            within += [z3.IsInt(value)] if rule.whole else []
            is_derived = (
                z3.And(z3.Not(given), self.applies[name]) if rule.cases else z3.Not(self.true)
            )
            ties.bounds.append(z3.Or(is_derived, self.all_of(*within)))
            if rule.cases:
                ties.constraints.append(z3.Or(given, z3.Not(applies), value == derived))
            applies = z3.Or(given, applies)
        else:
            ties.constraints.append(z3.Implies(applies, value == derived))
            ties.numeric &= rule.kind != "parameter"
        self.constraints_of[f"{name} applies"].constraints.append(self.applies[name] == applies)

    def body(self, rule: Rule, args: Args) -> tuple[Term, Term]:
        """Gives the terms for a rule's value, and for whether it has one."""
        if not rule.cases:
            return None, z3.Not(self.true)
        value, found = self.outcome(rule, rule.cases[-1], args)
        for case in reversed(rule.cases[:-1]):
            assert case.when
            holds = self.term(case.when.tree, args)
            own, own_found = self.outcome(rule, case, args)
            value, found = z3.If(holds, own, value), z3.If(holds, own_found, found)
        if rule.applies_when:
            found = z3.And(self.term(rule.applies_when.tree, args), found)
        return value, found

    def outcome(self, rule: Rule, case: Case, args: Args) -> tuple[Term, Term]:
        """Gives the terms for a case's value and for whether it has one. A search's are free."""
        then = case.then
        if isinstance(then, Formula):
            return self.term(then.tree, args), self.true
        value, ties = self.fresh(then.unknown.type, loose=True)
        if not isinstance(then, Choose):
            low, high = self.term(then.low.tree, args), self.term(then.high.tree, args)
            ties.constraints.append(z3.Or(low > high, z3.And(low <= value, value <= high)))
        return value, self.fresh(YesNo(), loose=True)[0] if then.if_none else self.true

    def called(self, node: Call | Lookup, outer: Args) -> tuple[Term, Term]:
        """Gives the terms for a call's value and for whether it applies, once for equal calls."""
        args = tuple(self.term(arg, outer) for arg in node.args)
        key = (node.name, *(arg.get_id() for arg in args))
        if key not in self.calls:
            if isinstance(node, Lookup):
                self.calls[key] = (*self.look_up(self.book.tables[node.name], args), args)
            else:
                rule = self.book.rules[node.name]
                value, ties = self.fresh(rule.type, loose=len(self.calls) > _MOST_EXPANDED_CALLS)
                applies = self.fresh(YesNo(), loose=True)[0] if rule.may_not_apply else self.true
                if not ties.loose:
                    derived, applies = self.body(rule, args)
                    ties.constraints.append(z3.Implies(applies, value == derived))
                self.calls[key] = (value, applies, args)
        return self.calls[key][:2]

    def spans(self, axis: Axis, key: Term) -> Iterator[tuple[Term, int, int, Term]]:
        """Yields each stretch of an axis: when the key is in it, its ends, and how far along."""
        keys = [*map(self.word, axis.words), *map(self.real, axis.numbers)]
        yield from ((key == at, i, i, 0) for i, at in enumerate(keys))
        if axis.below == "hold":
            yield key < keys[0], 0, 0, 0
        if axis.above == "hold":
            yield key > keys[-1], len(keys) - 1, len(keys) - 1, 0
        if axis.between == "refuse":
            return
        for i, (start, end) in enumerate(pairwise(keys)):
            low, high = {"lower": (i, i), "upper": (i + 1, i + 1)}.get(axis.between, (i, i + 1))
            yield z3.And(start < key, key < end), low, high, (key - start) / (end - start)

    def look_up(self, table: Table, keys: Args) -> tuple[Term, Term]:
        """Gives the terms for a look-up's value and for whether it has one.

        A large table's value is only bounded by its least and greatest cells.
        """
        value, ties = self.fresh(table.type)
        spans = [list(self.spans(axis, key)) for axis, key in zip(table.axes, keys, strict=True)]
        cells = [cell for row in table.cells for cell in row]
        filled = [cell for cell in cells if cell is not None] or [0.0]
        within = self.all_of(*(self.any_of(*(span[0] for span in own)) for own in spans))
        ties.bounds += [value >= self.real(min(filled)), value <= self.real(max(filled))]
        if len(cells) > _MOST_EXACT_CELLS:
            ties.loose = True
            is_filled = self.fresh(YesNo(), loose=True)[0] if None in cells else self.true
            return value, z3.And(within, is_filled)
        readable = []
        for stretch in product(*spans):
            at = [Position(*span[1:]) for span in stretch]
            if (reading := interpolated(table, at, self.real)) is not None:
                readable.append(here := self.all_of(*(span[0] for span in stretch)))
                ties.constraints.append(z3.Implies(here, value == z3.simplify(reading)))
        return value, self.any_of(*readable) if None in cells else within

    def term(self, node: Expr, args: Args) -> Term:
        """Encodes a formula, with `args` for its rule's parameters."""
        match node:
            case Number(text):
                return self.real(text)
            case Word(word):
                return self.word(word) if isinstance(word, str) else z3.BoolVal(word, self.context)
            case Name(name):
                return self.value[name]
            case Local(index=index):
                return args[index]
            case Given(name):
                return self.given[name]
            case Applies((Name(name),)):
                return self.applies[name]
            case Applies((Call() | Lookup() as subject,)):
                return self.called(subject, args)[1]
            case Call() | Lookup():
                return self.called(node, args)[0]
            case Aggregate():
                return self.aggregate(node, args)
            case AnyCase((condition,)):
                if id(node) not in self.elsewhere:
                    self.elsewhere[id(node)] = self.fresh(YesNo(), loose=True)[0]
                return z3.Or(self.term(condition, ()), self.elsewhere[id(node)])
        assert isinstance(node, Scaled | Compare | Is | Logic | Arithmetic)
        parts = [self.term(arg, args) for arg in node.args]
        match node:
            case Scaled(factor=factor):
                return parts[0] * self.real(factor)
            case Compare(ops=ops):
                pairs = zip(ops, pairwise(parts), strict=True)
                return self.all_of(*(getattr(a, _RELATIONS[op])(b) for op, (a, b) in pairs))
            case Is(negated=negated):
                return parts[0] != parts[1] if negated else parts[0] == parts[1]
            case Logic(op=op):
                return {"and": z3.And, "or": z3.Or, "not": z3.Not}[op](*parts)
        return self.arithmetic(node.op, parts)

    def aggregate(self, node: Aggregate, args: Args) -> Term:
        """Encodes a sum or its like as a free value, which is the same for the same formula."""
        outer = () if node.is_self_contained else args[: node.first]
        key = (node, *(arg.get_id() for arg in outer))
        if key not in self.calls:
            value, ties = self.fresh(YesNo() if node.op in ("any", "all") else None, loose=True)
            if node.op == "count":
                ties.bounds.append(z3.Or(value == 0, value >= 1))
            self.calls[key] = (value, self.true, outer)
        return self.calls[key][0]

    def some_row(self, name: str) -> Args:
        """Declares a row of a list, and its fields, each free within its own range."""
        row = [self.fresh(None, loose=True)[0]]
        for each in self.book.rules[name].each.values():
            value, ties = self.fresh(each.type, loose=True)
            ties.bounds += [value >= self.real(each.least)] if each.least is not None else []
            ties.bounds += [value <= self.real(each.greatest)] if each.greatest is not None else []
            row.append(value)
        return tuple(row)

    def arithmetic(self, op: str, parts: list[Term]) -> Term:
        """Encodes an operation. One that z3 lacks is a free value, bound by what is known of it."""
        if op in ("^", "sqrt") and (exact := self.power(op, parts)) is not None:
            return exact
        function = FUNCTIONS[op]
        if function.known is None:
            return self.real("0") + function.value(_Z3_OPERATIONS, *parts)
        key = (op, *(part.get_id() for part in parts))
        if key not in self.calls:
            value, ties = self.fresh(None, loose=True)
            ties.bounds += [
                z3.Implies(self.all_of(when), then) for when, then in function.known(value, *parts)
            ]
            self.calls[key] = (value, self.true, tuple(parts))
        return self.calls[key][0]

    def power(self, op: str, parts: list[Term]) -> Term | None:
        """Encodes a small whole power or a square root exactly, and gives None for any other."""
        base = parts[0]
        power = z3.simplify(parts[1]) if op == "^" else self.real("0.5")
        if not z3.is_rational_value(power) or abs(exponent := power.as_fraction()) > 12:
            return None
        if exponent.denominator == 1:
            whole = z3.Product([self.real("1"), *[base] * abs(exponent.numerator)])
            return whole if exponent >= 0 else 1 / whole
        if exponent != Fraction(1, 2):
            return None
        root, ties = self.fresh(None)
        ties.constraints.append(z3.Implies(base >= 0, z3.And(root >= 0, root * root == base)))
        return root
