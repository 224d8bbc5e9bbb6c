"""The inputs that a member could come to use, as far as the words that it gives decide."""

from collections.abc import Mapping
from typing import TypeAlias

from perpend.language.tree import (
    AnyCase,
    Applies,
    Call,
    Expr,
    Given,
    Is,
    Logic,
    Name,
    Value,
    Word,
    children,
)
from perpend.packs.model import Formula, Rule, RuleBook

_Possible: TypeAlias = frozenset[Value | None]
"""The values that something may yet have: words, or yes and no. None stands for not applying."""

_EITHER: _Possible = frozenset((True, False))
_UNKNOWN: _Possible = frozenset(("?", True, False))
"""The question mark stands for any number or word."""


def could_use(book: RuleBook, given: Mapping[str, Value]) -> set[str]:
    """Names the inputs that a member could come to use, given the words that it has so far.

    Numbers may yet change, and inputs may yet be given, so neither rules a case out.
    """
    met: dict[str, set[str]] = {}
    values: dict[str, _Possible] = {}

    def possible(node: Expr, reads: set[str]) -> _Possible:
        """Gives the values that a formula may have, and adds the names it may need to `reads`."""
        match node:
            case Word(value):
                return frozenset([value])
            case Given(name):
                reads.add(name)
                return frozenset([True]) if name in given else _EITHER
            case Logic((operand,), "not"):
                return frozenset(not each for each in possible(operand, reads) & _EITHER)
            case Logic((left, right), op):
                first, decisive = possible(left, reads) & _EITHER, op == "or"
                rest = possible(right, reads) if first - {decisive} else frozenset()
                return first & {decisive} | rest & _EITHER
            case Is(args, negated=negated):
                one, other = (possible(arg, reads) - {None} for arg in args)
                if "?" in one | other:
                    return _EITHER
                return frozenset((a == b) != negated for a in one for b in other)
            case Applies((subject,)):
                return frozenset(each is not None for each in possible(subject, reads))
            case AnyCase((condition,)):
                return possible(condition, reads)
        for child in children(node):
            possible(child, reads)
        if isinstance(node, Name | Call):
            reads.add(node.name)
            return values.get(node.name, _UNKNOWN | {None})
        return _UNKNOWN | {None}

    def outcomes(rule: Rule, reads: set[str]) -> set[Value | None]:
        """Gathers what each case may give, up to the first that is sure to hold."""
        found: set[Value | None] = set()
        for case in rule.cases:
            holds = possible(case.when.tree, reads) if case.when else {True}
            if True in holds and isinstance(case.then, Formula):
                found.update(possible(case.then.tree, reads))
            elif True in holds:  # a solve or a choice may give anything, or nothing
                for formula in case.formulas():
                    possible(formula.tree, reads)
                found.update((*_UNKNOWN, None))
            if False not in holds:
                break
        return found

    for name, rule in book.rules.items():
        reads = met[name] = set(book.stopped_by.get(name, ()))
        applies = possible(rule.applies_when.tree, reads) if rule.applies_when else {True}
        found: set[Value | None] = {None} if False in applies else set()
        if True in applies and name not in given:
            found |= outcomes(rule, reads)
        if rule.kind == "input":
            is_a_word = isinstance(given.get(name), str | bool)
            found = {given[name]} if is_a_word else {*_UNKNOWN, None}
        values[name] = frozenset(found)
    wanted = {check.name for check in book.of_kind("check")}
    wanted.update(*(met[name] for name in book.results))
    for name in reversed(list(book.rules)):
        if name in wanted:
            wanted |= met[name]
    return wanted & book.inputs.keys()
