"""Types every formula of a pack against the names that the pack defines."""

import re
from collections.abc import Container, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from types import MappingProxyType

from perpend.faults import did_you_mean
from perpend.files.documents import Fields, Node, Scalar, field_in, pairs_in
from perpend.files.text import TextFile
from perpend.language import units
from perpend.language.checking import AlreadyReported, Scope
from perpend.language.tree import (
    Aggregate,
    Applies,
    Call,
    Compare,
    FormulaError,
    Given,
    Is,
    Logic,
    Name,
    Number,
    Word,
    walk,
)
from perpend.language.units import Unit
from perpend.language.value_types import YES_NO, ListOf, OneOf, Signature, Type, describe
from perpend.packs.loading.reader import UNREADABLE, Reader
from perpend.packs.model import (
    CONDITIONS,
    WHY,
    Case,
    Choose,
    Formula,
    Outcome,
    Phrase,
    Rule,
    Solve,
    Table,
    Text,
)


def field_of(rule: Rule, key: str) -> Node | None:
    """Returns one key's value from a rule's YAML."""
    return field_in(rule.entry.body, key)


def _evident_type(then: Outcome, rules: Mapping[str, Rule]) -> Type | None:
    """Returns the type of an outcome that plainly gives a word, or yes or no. Otherwise None."""
    if isinstance(then, Choose):
        return then.unknown.type
    match then.tree if isinstance(then, Formula) else None:
        case Compare() | Logic() | Is() | Given() | Applies() | Word(bool()):
            return YES_NO
        case Aggregate(op="any" | "all"):
            return YES_NO
        case Word(str(word)):
            return OneOf((word,))
        case Name(name) | Call(_, name) if name in rules:
            return None if isinstance(rules[name].type, Unit | ListOf) else rules[name].type
    return None


def with_evident_types(rules: dict[str, Rule]) -> dict[str, Rule]:
    """Types the rules that have no `unit` or `one_of`, but plainly give words, or yes or no.

    The others stay plain numbers. One rule's type may show another's, so this repeats until nothing
    changes.
    """
    rules = dict(rules)
    undeclared = [
        name
        for name, rule in rules.items()
        if rule.kind == "rule" and not field_of(rule, "unit") and not field_of(rule, "one_of")
    ]
    changed = True
    while changed:
        changed = False
        for name in undeclared:
            rule = rules[name]
            found = [kind for case in rule.cases if (kind := _evident_type(case.then, rules))]
            known = (rule.type, *found)
            words = dict.fromkeys(
                w for kind in known if isinstance(kind, OneOf) for w in kind.words
            )
            if words:
                kind = OneOf(tuple(words))
            elif found:
                kind = YES_NO
            else:
                continue
            if kind != rule.type:
                rules[name], changed = replace(rule, type=kind), True
    return rules


class Linker:
    """Resolves the names in a pack's formulas and messages, and checks their types and units.

    Faults go to the reader. The `borrowed` files belong to another calculation, so their `stops`
    and `about` may name what is not defined here.
    """

    def __init__(
        self,
        reader: Reader,
        rules: Mapping[str, Rule],
        tables: Mapping[str, Table],
        unread_files: Iterable[TextFile],
        borrowed: Container[TextFile],
    ) -> None:
        self.reader, self.rules, self.borrowed = reader, rules, borrowed
        # A file that is not valid YAML may define any of its keys. Those count as names with no
        # type, so that one syntax fault does not draw another from every use of them.
        maybe_defined = {n for file in unread_files for n in re.findall(r"(\w+) *:", file.text)}
        names = dict.fromkeys(
            [UNREADABLE, *maybe_defined - units.SYMBOLS.keys()], Signature(None, is_input=True)
        )
        for name, rule in rules.items():
            takes = tuple(variable.type for variable in rule.takes)
            names[name] = Signature(
                rule.type, takes, is_input=rule.kind == "input", symbol=rule.symbol
            )
        for name, table in tables.items():
            columns = {word: units.unit_of(unit) for word, unit in table.column_units.items()}
            takes = tuple(axis.type for axis in table.axes)
            kind = table.type if table.cells else None
            names[name] = Signature(kind, takes, is_table=True, column_types=columns)
        self.scope = Scope(names)
        self.unread = maybe_defined

    def fit(self, formula: Formula, scope: Scope, wanted: Type | None, expectation: str) -> Formula:
        """Returns the formula typed and in the wanted unit, or as it was if it is at fault."""
        errors = scope.unknown_names(formula.tree, wanted) if wanted else []
        try:
            if wanted and not errors:
                return replace(
                    formula, tree=scope.fit(formula.tree, wanted, expectation, is_result=True)
                )
        except FormulaError as error:
            errors.append(error)
        except AlreadyReported:
            pass
        for fault in errors:
            self.reader.fault(formula.source.place(fault.span), fault.cause, fault.remedy)
        return formula

    def condition(self, formula: Formula, scope: Scope | None = None) -> Formula:
        return self.fit(
            formula, scope or self.scope, YES_NO, "a condition is needed, but this gives"
        )

    def known(self, scalar: Scalar, name: str, kinds: tuple[str, ...], what: str) -> bool:
        """Whether the name is of one of these kinds and takes no values. If not, it is reported."""
        if name in self.rules and self.rules[name].kind in kinds and not self.rules[name].takes:
            return True
        if name not in self.unread:
            names = [n for n, rule in self.rules.items() if rule.kind in kinds and not rule.takes]
            start = max(0, scalar.text.find(name))
            place = scalar.place((start, start + len(name)))
            self.reader.fault(place, f"`{name}` is not {what}", did_you_mean(name, names))
        return False

    def value_named(self, scalar: Scalar, name: str | None = None) -> bool:
        """Whether the name is that of a value. If not, it is reported."""
        what = "an input, a parameter or a rule with a value of its own"
        return self.known(scalar, name or scalar.text, ("input", "parameter", "rule"), what)

    def message(self, text: Text, may_say_why: bool = False) -> None:
        """Reports each name in a message that is not that of a value."""
        for name in text.names:
            assert text.source
            if not (may_say_why and name == WHY):
                self.value_named(text.source, name.removeprefix(f"{WHY} "))

    def phrases(self, node: Node | None) -> tuple[Phrase, ...]:
        reader, phrases = self.reader, []
        for item in reader.items(node):
            if not isinstance(item, Fields):
                phrases.append(Phrase(Text((reader.text(item),))))
                continue
            fields = reader.fields(item, "phrase")
            self.message(text := reader.message(fields.get("text")))
            when = reader.optional_formula(fields.get("when"))
            alone = reader.flag(fields.get("for_one_load_case"))
            phrases.append(Phrase(text, when and self.condition(when), alone))
        return tuple(phrases)

    def in_units(self, rule: Rule, scope: Scope) -> dict[str, Unit]:
        """Reads a rule's `in_units`, and reports names that cannot be counted in theirs."""
        found = {}
        for node in (node for formula in rule.formulas() for node in walk(formula.tree)):
            if isinstance(node, Aggregate):  # `in_units` may name a field, as `load.P`
                with suppress(FormulaError, AlreadyReported):  # reported with the formula
                    scope = scope.with_row(node.row, Name(node.list_name))
        for name, unit in rule.in_units.items():
            own = scope.names.get(name, Signature(None))
            kind, wanted = scope.local_types.get(name, own.type), units.unit_of(unit)
            place = field_of(rule, "in_units") or rule.place
            if name not in scope.local_types and (name not in scope.names or own.takes):
                cause = f"`{name}` is not a value that {rule.name} could use"
                self.reader.fault(
                    place, cause, did_you_mean(name, [*scope.names, *scope.local_types])
                )
            elif kind and not (isinstance(kind, Unit) and kind.dimension == wanted.dimension):
                cause = (
                    f"{name} is {describe(kind)}, so it cannot be counted in {unit or 'no unit'}"
                )
                self.reader.fault(place, cause, "Give a unit of its kind.")
            found[name] = wanted
        return found

    def link_rule(self, rule: Rule) -> Rule:
        """Returns the rule with every formula typed."""
        scope = Scope(self.scope.names, {variable.name: variable.type for variable in rule.takes})
        scope = replace(scope, in_units=self.in_units(rule, scope))
        self.message(rule.text)
        words = rule.type.words if isinstance(rule.type, OneOf) else ("yes", "no")
        for key, _ in self.reader.pairs(field_of(rule, "labels")):
            if key.text not in words and key.file is rule.entry.key.file and not rule.is_amended:
                cause = f"`{key.text}` is not a word of {rule.name}"
                self.reader.fault(key, cause, did_you_mean(key.text, words))
        for field, kinds, what in (
            ("stops", ("rule", "check"), "a rule or check that can be stopped"),
            ("about", ("input",), "an input"),
        ):
            for scalar in self.reader.scalars(field_of(rule, field)):
                if scalar.file not in self.borrowed:
                    self.known(scalar, scalar.text, kinds, what)
        for key, _ in pairs_in(field_of(rule, "as_given")):
            if key.file not in self.borrowed:
                self.known(key, key.text, ("input",), "an input")
        # A shared clause may be used where a load that it names is worked out, and cannot be typed.
        can_be_typed = all(n in self.rules and self.rules[n].kind == "input" for n in rule.as_given)
        as_given = (
            self._link_changes(rule, "as_given", rule.as_given, scope) if can_be_typed else {}
        )
        return replace(
            rule,
            applies_when=rule.applies_when and self.condition(rule.applies_when, scope),
            cases=tuple(self._link_case(rule, case, scope) for case in rule.cases),
            tries=self._link_changes(rule, "try", rule.tries, scope),
            as_given=as_given,
        )

    def _link_changes(
        self, rule: Rule, part: str, changes: Mapping[str, Formula | None], scope: Scope
    ) -> Mapping[str, Formula | None]:
        """Types each formula of a `part` such as `try` as its input. A bare number has its unit."""
        tries = dict(changes)
        for key, _ in pairs_in(field_of(rule, part)):
            if self.known(key, key.text, ("input",), "an input") and (formula := tries[key.text]):
                target = self.rules[key.text]
                if isinstance(formula.tree, Number) and not formula.tree.unit:
                    formula = replace(formula, tree=replace(formula.tree, unit=target.unit))
                expectation = f"{_declared(target)}, but this gives"
                tries[key.text] = self.fit(formula, scope, target.type, expectation)
        return MappingProxyType(tries)

    def _link_case(self, rule: Rule, case: Case, scope: Scope) -> Case:
        when = case.when and self.condition(case.when, scope)
        self.message(case.says, may_say_why=True)
        then = case.then
        part = "case" if rule.has_branches else "formula"
        expectation = f"{_declared(rule)}, but this {part} gives"
        if isinstance(then, Formula):
            return replace(case, when=when, then=self.fit(then, scope, rule.type, expectation))
        if then.unknown.name in scope.local_types:
            cause = f"{rule.name} already takes a value called {then.unknown.name}"
            self.reader.fault(rule.place, cause, "Give the unknown another name.")
        inner = scope.with_local(then.unknown.name, then.unknown.type)
        then = replace(then, condition=self.condition(then.condition, inner))
        if isinstance(then, Solve):
            then = self._link_solve(rule, then, scope)
        elif rule.type and not (
            isinstance(rule.type, OneOf) and set(then.rows) <= set(rule.type.words)
        ):
            self.reader.fault(rule.place, f"{expectation} a row of {then.table}")
        return replace(case, when=when, then=then)

    def _link_solve(self, rule: Rule, solve: Solve, scope: Scope) -> Solve:
        tree, name = solve.condition.tree, solve.unknown.name
        place = solve.condition.place()
        if rule.type and not isinstance(rule.type, Unit):
            self.reader.fault(place, f"{_declared(rule)}, but a solve gives a number")
        elif tree == Name(UNREADABLE):
            pass  # Its syntax fault has been reported.
        elif not isinstance(tree, Compare) or tree.ops not in (("=",), (">=",), ("<=",)):
            self.reader.fault(place, "a solve needs one comparison with `=`, `>=` or `<=`")
        elif not any(getattr(node, "name", None) == name for node in walk(tree)):
            self.reader.fault(place, f"this does not use the unknown, {name}")

        def bound(formula: Formula) -> Formula:
            return self.fit(formula, scope, rule.type, f"{_declared(rule)}, but this bound gives")

        steps_at = solve.steps_at and bound(solve.steps_at)
        return replace(solve, low=bound(solve.low), high=bound(solve.high), steps_at=steps_at)


def _declared(rule: Rule) -> str:
    """Says what type a rule should have, as the start of a fault's cause."""
    if rule.kind in CONDITIONS:
        return f"{rule.name} needs a condition"
    if rule.unit:
        return f"{rule.name} is declared in {rule.unit}"
    if isinstance(rule.type, Unit) or rule.type is None:
        return f"{rule.name} is declared without a unit"
    return f"{rule.name} is {describe(rule.type)}"
