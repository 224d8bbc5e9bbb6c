"""Reads inputs, parameters, rules, checks, notes and refusals. Their formulas are typed later."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from types import MappingProxyType
from typing import Any

from perpend.faults import did_you_mean, listed
from perpend.files.documents import Fields, Node, Scalar, plain
from perpend.language import units
from perpend.language.tree import Name, Number, Rows, Word
from perpend.language.value_types import YES_NO, ListOf, OneOf, Type
from perpend.packs.loading.keys import BODIES
from perpend.packs.loading.provenance import read_heading
from perpend.packs.loading.reader import UNREADABLE, Reader
from perpend.packs.model import (
    CONDITIONS,
    STATUSES,
    Case,
    Choose,
    Entry,
    Formula,
    Outcome,
    Rule,
    Solve,
    Table,
    Variable,
)
from perpend.packs.values import (
    YES_OR_NO,
    BadValue,
    fold_word,
    in_range,
    read_amount,
    read_value,
    unit_written,
)

_OF_ONE_VALUE = ("unit", "one_of", "also_written", "min", "max", "whole", "either_sign")
"""The keys of an input that a list cannot have, though its fields can."""


def read_rule(reader: Reader, entry: Entry, tables: Mapping[str, Table]) -> Rule:
    """Reads any definition but a table."""
    fields = reader.fields(entry.body, entry.kind, entry.key)
    heading = read_heading(reader, entry, fields)
    if entry.kind in CONDITIONS:
        return _read_condition(reader, fields, heading | {"type": YES_NO})
    if "one_of" in fields:
        heading["type"] = _read_one_of(reader, fields["one_of"])
        if "unit" in fields:
            reader.fault(fields["unit"], "a choice has no unit", "Keep `unit` or `one_of`.")
    if entry.kind == "parameter":
        return _read_parameter(reader, fields, heading)
    body = _BodyReader(reader, Rule(**heading), tables)
    if "each" in fields:
        return _read_list(body, fields)
    return _read_input(body, fields) if entry.kind == "input" else body.read(fields, entry.key)


def _read_one_of(reader: Reader, node: Node) -> Type | None:
    """Reads a list of words as a type, or returns None if it is at fault."""
    words = [scalar.text for scalar in reader.scalars(node)]
    if {word.casefold() for word in words} in ({"yes", "no"}, {"true", "false"}):
        return YES_NO
    if not words or not all(words) or len(set(map(fold_word, words))) < len(words):
        reader.fault(node, "a choice needs words that all differ", "Write them as `[one, other]`.")
        return None
    return OneOf(tuple(words))


def _read_changes(reader: Reader, fields: dict[str, Node], key: str) -> dict[str, Formula | None]:
    """Reads a formula for each of some inputs. `null` takes one away."""
    changes = {
        name.text: None if isinstance(node, Scalar) and node.is_null else reader.formula(node)
        for name, node in reader.pairs(fields.get(key))
    }
    if key in fields and not changes:
        reader.fault(fields[key], f"`{key}` changes nothing", "Write `{input: formula}`.")
    return changes


def _read_condition(reader: Reader, fields: dict[str, Node], heading: dict[str, Any]) -> Rule:
    """Reads a check, a note, a refusal or a doubt."""
    test = reader.optional_formula(fields.get("require") or fields.get("when"))
    return Rule(
        **heading,
        cases=(Case(None, test),) if test else (),
        applies_when=reader.optional_formula(fields.get("applies_when")),
        text=reader.message(fields.get("text") or fields.get("advice")),
        stops=tuple(scalar.text for scalar in reader.scalars(fields.get("stops"))),
        about=tuple(scalar.text for scalar in reader.scalars(fields.get("about"))),
        ranked=reader.flag(fields.get("ranked"), default=True),
        warning=reader.flag(fields.get("warning")),
        label=reader.text(fields.get("label")),
        hint=reader.text(fields.get("hint") or fields.get("remedy")),
        tries=MappingProxyType(_read_changes(reader, fields, "try")),
        as_given=MappingProxyType(_read_changes(reader, fields, "as_given")),
    )


def _read_constant(reader: Reader, node: Node, rule: Rule) -> Formula:
    """Reads a default or a parameter's value, in which a bare number takes the declared unit."""
    if isinstance(node, Scalar):
        span = (0, len(node.text))
        if rule.type == YES_NO and node.text.casefold() in YES_OR_NO:
            return Formula(Word(YES_OR_NO[node.text.casefold()], span=span), node)
        if isinstance(rule.type, OneOf) and node.text in rule.type.words:
            return Formula(Word(node.text, span=span), node)
    formula = reader.formula(node)
    tree = formula.tree
    if isinstance(tree, Number) and not tree.unit:
        return replace(formula, tree=replace(tree, unit=rule.unit))
    return formula


def _read_parameter(reader: Reader, fields: dict[str, Node], heading: dict[str, Any]) -> Rule:
    """Reads a parameter. If it declares no type, it takes that of its value."""
    value = fields.get("value")
    if isinstance(value, Scalar) and not {"unit", "one_of"} & fields.keys():
        heading["unit"] = unit_written(value.text)
        is_flag = value.text.casefold() in ("yes", "no", "true", "false")
        heading["type"] = YES_NO if is_flag else units.unit_of(heading["unit"])
    rule = Rule(**heading)
    return (
        replace(rule, cases=(Case(None, _read_constant(reader, value, rule)),)) if value else rule
    )


def _read_input(body: "_BodyReader", fields: dict[str, Node]) -> Rule:
    reader, rule = body.reader, body.rule
    if "default" in fields and "if_not_given" in fields:
        reader.fault(fields["default"], "an input has `default` or `if_not_given`, not both")
    if fallback := fields.get("if_not_given"):
        rule = body.read(reader.fields(fallback, "if_not_given"), fallback)
    elif default := fields.get("default"):
        rule = replace(
            rule, cases=(Case(None, _read_constant(reader, default, rule), assumed=True),)
        )
    words = rule.type.words if isinstance(rule.type, OneOf) else ()
    spellings = {fold_word(word): word for word in words}
    for other, word in reader.pairs(fields.get("also_written")):
        text = reader.text(word)
        if rule.unit:
            reader.amount(replace(other, text=f"1 {text}"), rule.unit, rule.name)
        elif text not in words:
            reader.fault(word, f"`{text}` is not a word of {rule.name}", did_you_mean(text, words))
        spellings[fold_word(other.text)] = text
    least = greatest = None
    if rule.type:
        least = reader.amount(fields.get("min"), rule.unit, f"the min of {rule.name}")
        greatest = reader.amount(fields.get("max"), rule.unit, f"the max of {rule.name}")
    if least is not None and greatest is not None and least > greatest:
        reader.fault(fields["min"], f"the min of {rule.name} is above its max", "Swap them.")
    if isinstance(default := fields.get("default"), Scalar) and rule.type:
        with suppress(BadValue):  # a wrong unit is reported with the formulas
            value = read_amount(default.text, rule.unit, rule.name)
            if not in_range(replace(rule, least=least, greatest=greatest), value):
                reader.fault(
                    default,
                    f"the default of {rule.name} is outside its min and max",
                    "Change one of them.",
                )
    return replace(
        rule,
        least=least,
        greatest=greatest,
        whole=reader.flag(fields.get("whole")),
        either_sign=reader.flag(fields.get("either_sign")),
        spellings=MappingProxyType(spellings),
        help=reader.text(fields.get("help")),
        expected=reader.flag(fields.get("expected")),
        in_other_codes=reader.text(fields.get("in_other_codes")),
        ask_first=reader.flag(fields.get("ask_first")),
        may_be_unused=reader.flag(fields.get("may_be_unused")),
    )


def _read_list(body: "_BodyReader", fields: dict[str, Node]) -> Rule:
    """Reads an input that has `each`."""
    reader, name = body.reader, body.rule.name
    for key in (*_OF_ONE_VALUE, "if_not_given"):
        if key in fields:
            remedy = (
                "Put it on a field, under `each`." if key in _OF_ONE_VALUE else "Use `default`."
            )
            reader.fault(fields.pop(key), f"{name} is a list, so it has no `{key}`", remedy)
    before = len(reader.faults)
    each = {key.text: _read_field(body, key, node) for key, node in reader.pairs(fields["each"])}
    if not each or len(set(map(fold_word, each))) < len(each):
        cause = f"{name} needs fields, whose names differ by more than their capitals"
        reader.fault(fields["each"], cause, "Write them as `each: {P: {unit: kN}}`.")
    types = tuple((key, field.type) for key, field in each.items() if field.type)
    kind = ListOf(name, types) if len(reader.faults) == before else None
    default = fields.pop("default", None)
    rule = replace(_read_input(body, fields), type=kind, each=MappingProxyType(each))
    if default is None or kind is None:
        return rule
    try:
        rows = read_value(rule, plain(default))
    except BadValue as error:
        reader.fault(default, error.cause, error.remedy)
        return rule
    assert isinstance(rows, Rows)
    source = Scalar(default.file, default.line, default.column, default.last_line, "")
    return replace(rule, cases=(Case(None, Formula(Word(rows), source), assumed=True),))


def _read_field(of_list: "_BodyReader", key: Scalar, node: Node) -> Rule:
    """Reads one field of a list, with any default worked out to a value in the field's unit."""
    reader = of_list.reader
    reader.name(key)
    fields = reader.fields(node, "field", key)
    body = Fields(key.file, key.line, key.column, node.last_line, reader.pairs(node))
    heading = read_heading(reader, Entry("input", key, body, of_list.rule.clause), fields)
    if "one_of" in fields:
        heading["type"] = _read_one_of(reader, fields["one_of"])
        if "unit" in fields:
            reader.fault(fields["unit"], "a choice has no unit", "Keep `unit` or `one_of`.")
    default = reader.scalar(fields.pop("default", None))
    field = _read_input(_BodyReader(reader, Rule(**heading), {}), fields)
    if default is None or field.type is None:
        return field
    try:
        value = read_value(field, default.text)
    except BadValue as error:
        reader.fault(default, f"in its default, {error.cause}", error.remedy)
        return field
    tree = Word(value) if isinstance(value, str | bool) else Number(repr(value), field.unit)
    return replace(field, cases=(Case(None, Formula(tree, default), assumed=True),))


class _BodyReader:
    """Reads how one rule gets its value."""

    def __init__(self, reader: Reader, rule: Rule, tables: Mapping[str, Table]) -> None:
        self.reader, self.rule, self.tables = reader, rule, tables

    def read(self, fields: dict[str, Node], at: Node) -> Rule:
        reader = self.reader
        inline = reader.flag(fields.get("inline"))
        bodies = [key for key in BODIES if key in fields]
        if len(bodies) != 1:
            cause = f"{self.rule.name} needs exactly one of {listed(BODIES, 'or')}"
            reader.fault(at, cause, f"It has {listed(bodies) or 'none'}.")
        cases: tuple[Case, ...] = ()
        if "cases" in bodies:
            cases = self.cases(fields["cases"], inline)
        elif bodies:
            cases = (Case(None, self.outcome(bodies[0], fields[bodies[0]]), inline=inline),)
        return replace(
            self.rule,
            cases=cases,
            applies_when=reader.optional_formula(fields.get("applies_when")),
            in_units=MappingProxyType(
                {
                    key.text: reader.unit(unit) or ""
                    for key, unit in reader.pairs(fields.get("in_units"))
                }
            ),
            takes=tuple(self.variable(*pair) for pair in reader.pairs(fields.get("takes"))),
        )

    def variable(self, key: Scalar, node: Node) -> Variable:
        """Reads one entry of `takes`, whose type is a list of words, a table's rows or a unit."""
        name = self.reader.name(key)
        if not isinstance(node, Scalar):
            return Variable(name, _read_one_of(self.reader, node) or units.PLAIN)
        if node.text in self.tables:
            return Variable(name, OneOf(self.named_rows(node)))
        unit = self.reader.unit(node) or ""
        return Variable(name, units.unit_of(unit), unit)

    def cases(self, node: Node, inline: bool) -> tuple[Case, ...]:
        reader = self.reader
        cases: list[Case] = []
        items = reader.items(node)
        if not items and not isinstance(node, Fields):
            reader.fault(node, f"{self.rule.name} has no cases", "Add `- when:` and `then:`.")
        for item in items:
            fields = reader.fields(item, "case")
            present = [key for key in ("when", "then", "otherwise") if key in fields]
            if present not in (["when", "then"], ["otherwise"]):
                reader.fault(item, "a case is `when` with `then`, or `otherwise` alone")
                continue
            if "otherwise" in fields and item is not items[-1]:
                reader.fault(item, "`otherwise` must be the last case", "Move it to the end.")
            then = fields.get("then") or fields["otherwise"]
            kinds = reader.fields(then, "outcome") if isinstance(then, Fields) else {}
            if len(kinds) > 1:
                reader.fault(then, "a case has `solve` or `choose`, not both")
            cases.append(
                Case(
                    reader.optional_formula(fields.get("when")),
                    self.outcome(*next(iter(kinds.items()), ("formula", then))),
                    reader.text(fields.get("title")),
                    reader.word(fields.get("status"), STATUSES[:-1], ""),
                    reader.flag(fields.get("inline"), inline),
                    reader.flag(fields.get("assumed")),
                    reader.message(fields.get("says"), may_say_why=True),
                    reader.text(fields.get("clause")),
                )
            )
        return tuple(cases)

    def outcome(self, kind: str, node: Node) -> Outcome:
        """Reads what a case gives. `kind` is "formula", "solve" or "choose"."""
        reader, rule = self.reader, self.rule
        if kind == "formula":
            is_word = isinstance(rule.type, OneOf) or rule.type == YES_NO
            return _read_constant(reader, node, rule) if is_word else reader.formula(node)
        before = len(reader.faults)
        fields = reader.fields(node, kind)
        if not fields and len(reader.faults) == before:
            reader.fault(node, f"this {kind} is empty", "Say what to find, and `such_that` what.")
        rows = self.named_rows(fields["from"]) if kind == "choose" and "from" in fields else ()
        if len(reader.faults) > before:
            return Formula(Name(UNREADABLE), rule.entry.key)
        condition = reader.formula(fields["such_that"])
        if_none = reader.text(fields.get("if_none"))
        if kind == "choose":
            row = Variable(reader.name(fields["first"]), OneOf(rows))
            return Choose(row, condition, reader.text(fields["from"]), rows, if_none)
        unknown = Variable(reader.name(fields["for"]), units.unit_of(rule.unit), rule.unit)
        low, high = reader.formula(fields["from"]), reader.formula(fields["to"])
        steps_at = reader.optional_formula(fields.get("steps_at"))
        return Solve(unknown, condition, low, high, steps_at, if_none)

    def named_rows(self, node: Node) -> tuple[str, ...]:
        """Returns the names of the rows of the table that the node names."""
        name = self.reader.text(node)
        if name not in self.tables:
            self.reader.fault(node, f"`{name}` is not a table", did_you_mean(name, self.tables))
            return ()
        if not (rows := self.tables[name].axes[0].words):
            self.reader.fault(node, f"the rows of {name} have no names", "Key each row by a name.")
        return rows
