"""Gives every node of a formula a type, and refuses units that disagree.

Each name keeps its declared unit throughout. Where two units meet, a `Scaled` node converts.
"""

import re
from collections.abc import Mapping
from dataclasses import field, replace
from fractions import Fraction
from typing import TypeAlias

from perpend.faults import did_you_mean, listed
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.functions import FUNCTIONS, INSTEAD, NAMED
from perpend.language.names import ANY_CASE, BUILTINS, bare_symbol
from perpend.language.tree import (
    AnyCase,
    Applies,
    Arithmetic,
    Bare,
    Call,
    Compare,
    Expr,
    FormulaError,
    Given,
    Is,
    Local,
    Logic,
    Lookup,
    Name,
    Number,
    Scaled,
    Word,
    children,
    unscaled,
    walk,
)
from perpend.language.units import PLAIN, Unit

_LARGEST_POWER = 12


@frozen
class OneOf:
    words: tuple[str, ...]


@frozen
class YesNo:
    pass


YES_NO = YesNo()
Type: TypeAlias = Unit | OneOf | YesNo


@frozen
class Signature:
    """How a name may be used. `type` is None where its own definition is at fault."""

    type: Type | None
    takes: tuple[Type, ...] = ()
    is_input: bool = False
    is_table: bool = False
    column_types: Mapping[str, Unit] = field(default_factory=dict)
    symbol: str = ""


class AlreadyReported(Exception):
    """The formula uses a name whose own fault stands for this one."""


def describe(kind: Type) -> str:
    if isinstance(kind, Unit):
        return units.describe(kind.dimension)
    return "yes or no" if isinstance(kind, YesNo) else f"one of {listed(kind.words, 'or')}"


def _scale(node: Expr, factor: Fraction) -> Expr:
    if not 1e-200 < factor < 1e200:
        raise FormulaError("the powers of the units here are too great to work with", node.span)
    return node if factor == 1 else Scaled((node,), factor, span=node.span)


def _has_a_unit(node: Expr) -> bool:
    return isinstance(node, Number) and bool(node.unit)


def _is_zero(node: Expr) -> bool:
    return isinstance(node, Number) and not node.unit and float(node.text) == 0


def _constant(node: Expr) -> Fraction | None:
    match node:
        case Number(text, ""):
            return Fraction(text)
        case Arithmetic((operand,), "negate") if (value := _constant(operand)) is not None:
            return -value
        case Arithmetic((top, bottom), "/") if (a := _constant(top)) and (b := _constant(bottom)):
            return a / b
    return None


@frozen
class Scope:
    names: Mapping[str, Signature]
    local_types: Mapping[str, Type] = field(default_factory=dict)
    in_units: Mapping[str, Unit] = field(default_factory=dict)
    """The names that count as plain numbers here, and of which unit."""

    def with_local(self, name: str, kind: Type) -> "Scope":
        return replace(self, local_types={**self.local_types, name: kind})

    def unknown_names(self, tree: Expr, wanted: Type | None) -> list[FormulaError]:
        """Every unknown name at once, where `fit` would stop at the first."""
        maybe_words = {id(tree)} if isinstance(wanted, OneOf) else set()
        faults = []
        for node in walk(tree):
            if isinstance(node, Is | Call) or (isinstance(node, Compare) and "=" in node.ops[0]):
                maybe_words.update(id(arg) for arg in node.args if isinstance(arg, Name))
            if id(node) in maybe_words:
                continue
            if isinstance(node, Name | Call | Given) and not (
                self._knows(node.name) or self._is_built_in(node)
            ):
                faults.append(self._unknown(node))
        return faults

    def fit(self, node: Expr, wanted: Type, expectation: str, is_result: bool = False) -> Expr:
        """The typed tree in the wanted unit. `expectation` is a sentence up to its "gives".

        Under `in_units`, a plain number that `is_result` takes the wanted unit.
        """
        if isinstance(wanted, OneOf) and (word := self._word(node, wanted)):
            return word
        typed, found = self.infer(node)
        if isinstance(wanted, Unit) and isinstance(found, Unit):
            if (
                is_result
                and self.in_units
                and found.dimension == PLAIN.dimension
                and not _has_a_unit(typed)
            ):
                return _scale(typed, found.size)
            if found.dimension == wanted.dimension:
                return _scale(typed, found.size / wanted.size)
        elif isinstance(wanted, OneOf) and isinstance(found, OneOf):
            if set(found.words) <= set(wanted.words):
                return typed
        elif found == wanted:
            return typed
        raise FormulaError(f"{expectation} {describe(found)}", node.span, _advice(node, wanted))

    def infer(self, node: Expr) -> tuple[Expr, Type]:
        match node:
            case Number():
                return node, self._number(node)
            case Word(value):
                return node, YES_NO if isinstance(value, bool) else OneOf((value,))
            case Call((condition,), name) if name == ANY_CASE and self._is_built_in(node):
                expectation = f"{ANY_CASE} needs a condition, but this gives"
                fitted = Scope(self.names).fit(condition, YES_NO, expectation)
                return AnyCase((fitted,), span=node.span), YES_NO
            case Name(name) | Call(_, name) if name != ANY_CASE and self._is_built_in(node):
                return self._arithmetic(Arithmetic(children(node), name, span=node.span))
            case Name():
                return self._bare(node, *self._name(node))
            case Given(name):
                if name in self.local_types or not self._signature(node).is_input:
                    cause = f"{name} is not an input, so it is never given"
                    raise FormulaError(cause, node.span, f"Did you mean `{name} applies`?")
                return node, YES_NO
            case Arithmetic():
                return self._arithmetic(node)
            case Call():
                return self._call(node)
            case Compare():
                return self._compare(node), YES_NO
            case Is():
                return self._is(node), YES_NO
            case Logic(args, op):
                expectation = f"`{op}` needs a condition, but this gives"
                operands = tuple(self.fit(arg, YES_NO, expectation) for arg in args)
                return replace(node, args=operands), YES_NO
            case Applies((subject,)):
                typed = unscaled(self.infer(subject)[0])
                if not isinstance(typed, Name | Call | Lookup):
                    raise FormulaError("only a rule, input or look-up `applies`", subject.span)
                return replace(node, args=(typed,)), YES_NO
        raise TypeError(node)

    def _knows(self, name: str) -> bool:
        return name in self.names or name in self.local_types

    def _is_built_in(self, node: Name | Call | Given) -> bool:
        """The pack's own name wins, wherever it could be meant."""
        own = self.names.get(node.name)
        if isinstance(node, Call):
            is_free = own is None or (own.type is not None and not own.takes)
            return is_free and node.name in (*NAMED, ANY_CASE)
        is_constant = node.name in NAMED and FUNCTIONS[node.name].takes == (0, 0)
        return isinstance(node, Name) and is_constant and not self._knows(node.name)

    def _unknown(self, node: Name | Call | Given) -> FormulaError:
        name, span = node.name, node.span
        if isinstance(node, Call | Given):
            span = (span[0], span[0] + len(name))
        by_symbol = [
            n for n, own in self.names.items() if bare_symbol(own.symbol) == bare_symbol(name)
        ]
        if by_symbol:
            remedy = f"Did you mean `{by_symbol[0]}`? That is the name behind this symbol."
        elif isinstance(node, Call):
            known = [*(n for n, own in self.names.items() if own.takes), *NAMED]
            remedy = INSTEAD.get(name.casefold()) or did_you_mean(name, known)
            remedy += f" The functions are {listed(n for n in NAMED if FUNCTIONS[n].takes[0])}."
        else:
            otherwise = "Declare it as an input, a parameter or a rule."
            remedy = did_you_mean(
                name, [*self.names, *self.local_types, *BUILTINS, "pi"], otherwise
            )
        return FormulaError(f"`{name}` is not defined", span, remedy.strip())

    def _bare(self, node: Name, typed: Expr, kind: Type) -> tuple[Expr, Type]:
        if (unit := self.in_units.get(node.name)) and isinstance(kind, Unit):
            return Bare((typed,), kind.size / unit.size, span=node.span), PLAIN
        return typed, kind

    def _signature(self, node: Name | Call | Given) -> Signature:
        if node.name not in self.names:
            raise self._unknown(node)
        return self.names[node.name]

    def _word(self, node: Expr, choice: OneOf) -> Word | None:
        match node:
            case Name(word) if word not in choice.words and self._knows(word):
                return None
            case Name(word) | Word(str(word)):
                if word in choice.words:
                    return Word(word, span=node.span)
                cause = f"`{word}` is not {describe(choice)}"
                raise FormulaError(cause, node.span, did_you_mean(word, choice.words))
            case Word(bool(truth)) if (spelled := "yes" if truth else "no") in choice.words:
                return Word(spelled, span=node.span)
        return None

    def _number(self, node: Number) -> Unit:
        first, *divisors = (re.sub(r"\d", "", part) for part in node.unit.split("/"))
        for symbol in divisors or [first]:
            if self._knows(symbol):
                cause = f"`{node.text} {node.unit}` is ambiguous: {symbol} is a unit and a name"
                meant = (
                    f"{node.text} {first} / {symbol}" if divisors else f"{node.text} * {node.unit}"
                )
                remedy = f"Write `{meant}` for the name, or give the amount in another unit."
                raise FormulaError(cause, node.span, remedy)
        return units.unit_of(node.unit)

    def _name(self, node: Name) -> tuple[Expr, Type]:
        if node.name in self.local_types:
            index = list(self.local_types).index(node.name)
            return Local(node.name, index, span=node.span), self.local_types[node.name]
        signature = self._signature(node)
        if signature.type is None:
            raise AlreadyReported
        if signature.takes:
            cause = f"{node.name} needs {_count(len(signature.takes))} in brackets"
            raise FormulaError(cause, node.span, f"Write `{node.name}(...)`.")
        return node, signature.type

    def _call(self, node: Call) -> tuple[Expr, Type]:
        if node.name == ANY_CASE and self._is_built_in(node):
            raise FormulaError(f"{ANY_CASE} takes one condition", node.span)
        signature = Signature(PLAIN) if node.name in self.local_types else self._signature(node)
        if signature.type is None:
            raise AlreadyReported
        if not signature.takes:
            cause = f"{node.name} takes nothing in brackets"
            remedy = INSTEAD.get(node.name.casefold(), f"Did you mean `{node.name} * (...)`?")
            raise FormulaError(cause, node.span, remedy)
        if len(node.args) != len(signature.takes):
            cause = f"{node.name} takes {_count(len(signature.takes))}, not {len(node.args)}"
            raise FormulaError(cause, node.span)
        args = tuple(
            self.fit(arg, kind, f"{node.name} takes {describe(kind)} here, but this gives")
            for arg, kind in zip(node.args, signature.takes, strict=True)
        )
        if not signature.is_table:
            return replace(node, args=args), signature.type
        kind = signature.type
        if signature.column_types:
            if not isinstance(args[-1], Word):
                cause = f"the columns of {node.name} have units of their own, so name one here"
                raise FormulaError(cause, args[-1].span)
            kind = signature.column_types[str(args[-1].value)]
        return Lookup(args, node.name, span=node.span), kind

    def _quantity(self, node: Expr) -> tuple[Expr, Unit]:
        typed, kind = self.infer(node)
        if not isinstance(kind, Unit):
            raise FormulaError(f"a number is needed here, but this is {describe(kind)}", node.span)
        return typed, kind

    def _alike(self, node: Arithmetic | Compare, action: str) -> tuple[tuple[Expr, ...], Unit]:
        """The operands in one unit. In a comparison, a bare 0 suits any."""
        operands = [self._quantity(arg) for arg in node.args]
        comparing = isinstance(node, Compare)
        sized = [pair for pair in operands if not (comparing and _is_zero(pair[0]))] or operands
        unit = next((u for typed, u in sized if not isinstance(typed, Number)), sized[0][1])
        for typed, other in sized:
            if other.dimension != sized[0][1].dimension:
                cause = action.format(describe(sized[0][1]), describe(other))
                raise FormulaError(f"cannot {cause}", node.span, _advice(typed, sized[0][1]))
        return tuple(
            typed if _is_zero(typed) else _scale(typed, own.size / unit.size)
            for typed, own in operands
        ), unit

    def _arithmetic(self, node: Arithmetic) -> tuple[Expr, Type]:
        op, function = node.op, FUNCTIONS[node.op]
        fewest, most = function.takes
        if not fewest <= len(node.args) <= most:
            counts = {(0, 0): "takes nothing in brackets", (1, 1): "takes one value"}
            counts[1, 2] = "takes a value, and a step if you wish"
            raise FormulaError(
                f"{op} {counts.get(function.takes, 'needs two values or more')}", node.span
            )
        if function.units == "power":
            return self._power(node)
        if function.units in ("plain", "of an angle", "to an angle"):
            return self._of_one_kind(node, function.units)
        if function.units == "stepped":
            return self._rounded(node)
        if function.units == "product":
            (left, a), (right, b) = map(self._quantity, node.args)
            return replace(node, args=(left, right)), a * b if op == "*" else a / b
        action = {"+": "add {1} to {0}", "-": "subtract {1} from {0}"}.get(
            op, "compare {0} with {1}"
        )
        args, unit = self._alike(node, action)
        return replace(node, args=args), unit

    def _of_one_kind(self, node: Arithmetic, kind: str) -> tuple[Expr, Type]:
        wanted = units.DEGREE if kind == "of an angle" else PLAIN
        args = []
        for arg in node.args:
            typed, found = self._quantity(arg)
            has_pi = any(
                getattr(n, "op", getattr(n, "name", "")) in ("pi", "π") for n in walk(typed)
            )
            if (
                wanted != PLAIN
                and found.dimension == PLAIN.dimension
                and (has_pi or _is_zero(typed))
            ):
                found *= units.unit_of("rad")
            if found.dimension != wanted.dimension:
                cause = f"{node.op} takes {describe(wanted)}, but this is {describe(found)}"
                remedy = "Divide it by a unit, or name it under `in_units`."
                if wanted != PLAIN:
                    remedy = (
                        _advice(arg, wanted) or "Give it the unit deg, or multiply it by `1 rad`."
                    )
                raise FormulaError(cause, arg.span, remedy)
            args.append(_scale(typed, found.size / wanted.size))
        op = "pi" if node.op == "π" else node.op
        return replace(
            node, args=tuple(args), op=op
        ), units.DEGREE if kind == "to an angle" else PLAIN

    def _rounded(self, node: Arithmetic) -> tuple[Expr, Type]:
        if node.args[1:]:
            args, unit = self._alike(node, "round {0} to a step that is {1}")
            return replace(node, args=args), unit
        typed, unit = self._quantity(node.args[0])
        if unit.dimension != PLAIN.dimension:
            example = f"{node.op}(..., 1 {(*units.usual_units(unit.dimension), 'unit')[0]})"
            cause = f"{describe(unit)} has no whole number, until its unit is said"
            raise FormulaError(cause, node.span, f"Give a step, as `{example}`.")
        return replace(node, args=(_scale(typed, unit.size),)), PLAIN

    def _power(self, node: Arithmetic) -> tuple[Expr, Type]:
        base, unit = self._quantity(node.args[0])
        expectation = "a power must be a plain number, but this gives"
        exponent = tuple(self.fit(arg, PLAIN, expectation) for arg in node.args[1:])
        power = _constant(node.args[1]) if exponent else Fraction(1, 2)
        has_unit = unit.dimension != PLAIN.dimension
        if power is not None and power.denominator == 1 and abs(power) <= _LARGEST_POWER:
            _scale(base, unit.size)
            return replace(node, args=(base, *exponent)), unit ** int(power)
        if has_unit and (power is None or abs(power) > _LARGEST_POWER):
            cause = f"the power of {describe(unit)} must be a written number up to {_LARGEST_POWER}"
            raise FormulaError(cause, node.span)
        powers = [n * (power or 0) for n in unit.dimension]
        if any(n != int(n) for n in powers):
            remedy = "Name the value under `in_units`, or divide by a unit, as `sqrt(f / 1 MPa)`."
            raise FormulaError(f"this root of {describe(unit)} has no unit", node.span, remedy)
        typed = replace(node, args=(_scale(base, unit.size), *exponent))
        return typed, Unit(tuple(map(int, powers)), Fraction(1))

    def _compare(self, node: Compare) -> Expr:
        if node.ops in (("=",), ("!=",)) and not isinstance(self.infer(node.args[0])[1], Unit):
            return self._is(Is(node.args, node.ops == ("!=",), span=node.span))
        return replace(node, args=self._alike(node, "compare {0} with {1}")[0])

    def _is(self, node: Is) -> Expr:
        subject, kind = self.infer(node.args[0])
        if isinstance(kind, Unit):
            cause = f"`is` tests a choice, but this is {describe(kind)}"
            raise FormulaError(cause, node.args[0].span, "Compare numbers with `=`.")
        other = self.fit(node.args[1], kind, f"this must be {describe(kind)}, but it is")
        return replace(node, args=(subject, other))


def _count(values: int) -> str:
    return "one value" if values == 1 else f"{values} values"


def _advice(node: Expr, wanted: Type) -> str:
    if isinstance(node, Number) and not node.unit and isinstance(wanted, Unit):
        usual = units.usual_units(wanted.dimension)
        same_size = [text for text in usual if units.unit_of(text) == wanted] or usual
        return f"Did you mean `{node.text} {same_size[0]}`?" if same_size else ""
    return ""
