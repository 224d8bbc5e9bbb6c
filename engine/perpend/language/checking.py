"""Gives every node of a formula a type, and refuses units that disagree.

Each name keeps its declared unit throughout. Where two units meet, a `Scaled` node converts.
"""

import re
from collections.abc import Mapping
from dataclasses import field, replace
from fractions import Fraction

from perpend.faults import did_you_mean, listed
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.functions import (
    FUNCTION_NAMES,
    FUNCTIONS,
    REPLACEMENT_HINTS,
    TWO_OR_MORE,
    Function,
)
from perpend.language.names import AGGREGATES, ANY_CASE, BUILTINS, bare_symbol
from perpend.language.tree import (
    Aggregate,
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
    Rows,
    Scaled,
    Word,
    children,
    unscaled,
    walk,
)
from perpend.language.units import PLAIN, Unit
from perpend.language.value_types import YES_NO, ListOf, OneOf, RowOf, Signature, Type, describe

_LARGEST_POWER = 12


class AlreadyReported(Exception):
    """The formula uses a name whose own fault stands for this one."""


def _scale(node: Expr, factor: Fraction) -> Expr:
    """Wraps a node in a conversion of units, unless the factor is 1."""
    if not 1e-200 < factor < 1e200:
        raise FormulaError("the powers of the units here are too great to work with", node.span)
    return node if factor == 1 else Scaled((node,), factor, span=node.span)


def _has_a_unit(node: Expr) -> bool:
    return isinstance(node, Number) and bool(node.unit)


def _is_zero(node: Expr) -> bool:
    return isinstance(node, Number) and not node.unit and float(node.text) == 0


def _constant(node: Expr) -> Fraction | None:
    """Returns the exact value of a written power, such as 2, -1 or 1/3, or else None."""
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
    """The names that a formula may use. `infer` and `fit` type a formula against them."""

    names: Mapping[str, Signature]
    local_types: Mapping[str, Type] = field(default_factory=dict)
    in_units: Mapping[str, Unit] = field(default_factory=dict)
    """The names that count as plain numbers here, and of which unit."""

    def with_local(self, name: str, kind: Type) -> "Scope":
        return replace(self, local_types={**self.local_types, name: kind})

    def with_row(self, row: str, rows: Name) -> "Scope":
        """Adds a row of a list, and then each of its fields as `row.field`, to the locals."""
        kind = self._infer_name(rows)[1]
        if not isinstance(kind, ListOf):
            cause = f"{rows.name} is {describe(kind)}, and not a list"
            raise FormulaError(cause, rows.span, "A list is an input with `each`.")
        if row in self.local_types:
            cause = f"`{row}` already stands for something here"
            raise FormulaError(cause, rows.span, "Give this row another name.")
        own = {row: RowOf(kind.name)} | {f"{row}.{name}": each for name, each in kind.fields}
        return replace(self, local_types={**self.local_types, **own})

    def unknown_names(self, tree: Expr, wanted: Type | None) -> list[FormulaError]:
        """Returns a fault for every unknown name, where `fit` would stop at the first."""
        # Until types are known, a bare name may be a word, as `wall` is in `member is wall`.
        maybe_words = {id(tree)} if isinstance(wanted, OneOf) else set()
        faults = []
        for node in walk(tree):
            if isinstance(node, Aggregate):  # its names are found as it is typed, with its row's
                maybe_words.update(map(id, walk(node)))
            if isinstance(node, Is | Call) or (isinstance(node, Compare) and "=" in node.ops[0]):
                maybe_words.update(id(arg) for arg in node.args if isinstance(arg, Name))
            if id(node) in maybe_words:
                continue
            if isinstance(node, Name | Call | Given) and not (
                self._knows(node.name) or self._is_built_in(node)
            ):
                faults.append(self._unknown_name_error(node))
        return faults

    def fit(self, node: Expr, wanted: Type, expectation: str, is_result: bool = False) -> Expr:
        """Returns the tree typed and converted to the wanted unit, or raises if it cannot be.

        `expectation` starts the fault's cause, and the type that was found ends it. Under
        `in_units`, a plain number that `is_result` takes the wanted unit.
        """
        if isinstance(wanted, ListOf) and isinstance(node, Word) and isinstance(node.value, Rows):
            return node
        if isinstance(wanted, OneOf) and (word := self._as_word(node, wanted)):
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
        remedy = _suggest_a_unit(node, wanted)
        if found == PLAIN and isinstance(wanted, Unit):
            remedy = _blame_in_units(typed) or remedy
        raise FormulaError(f"{expectation} {describe(found)}", node.span, remedy)

    def infer(self, node: Expr) -> tuple[Expr, Type]:
        """Returns the tree with its names resolved and its conversions put in, and its type."""
        match node:
            case Number():
                return node, self._unit_of_number(node)
            case Word(value):
                return node, YES_NO if isinstance(value, bool) else OneOf((value,))
            case Aggregate():
                return self._infer_aggregate(node)
            case Call((Name() as rows,), "count") if self._is_built_in(node):
                row = f"row{len(self.local_types) or ''}"
                return self.infer(Aggregate((rows, Name(row)), "count", row, span=node.span))
            case Call(_, name) if name in AGGREGATES and self._is_built_in(node):
                remedy = f"Write `{name}(... for row in list)`."
                raise FormulaError(f"{name} is taken over the rows of a list", node.span, remedy)
            case Call((condition,), name) if name == ANY_CASE and self._is_built_in(node):
                expectation = f"{ANY_CASE} needs a condition, but this gives"
                fitted = Scope(self.names).fit(condition, YES_NO, expectation)
                return AnyCase((fitted,), span=node.span), YES_NO
            case Name(name) | Call(_, name) if name != ANY_CASE and self._is_built_in(node):
                return self._infer_arithmetic(Arithmetic(children(node), name, span=node.span))
            case Name():
                return self._apply_in_units(node, *self._infer_name(node))
            case Given(name):
                if name in self.local_types and "." in name:
                    cause = f"{name} is a field, which every row has"
                    raise FormulaError(cause, node.span, "Give it a `default`, and test for that.")
                if name in self.local_types or not self._signature(node).is_input:
                    cause = f"{name} is not an input, so it is never given"
                    raise FormulaError(cause, node.span, f"Did you mean `{name} applies`?")
                return node, YES_NO
            case Arithmetic():
                return self._infer_arithmetic(node)
            case Call():
                return self._infer_call(node)
            case Compare():
                return self._infer_comparison(node), YES_NO
            case Is():
                return self._infer_is(node), YES_NO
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
        """Whether a name means a built-in. The pack's own wins, wherever it could be meant."""
        own = self.names.get(node.name)
        if isinstance(node, Call):
            is_free = own is None or (own.type is not None and not own.takes)
            return is_free and node.name in (*FUNCTION_NAMES, *AGGREGATES, ANY_CASE)
        is_constant = node.name in FUNCTION_NAMES and FUNCTIONS[node.name].takes == (0, 0)
        return isinstance(node, Name) and is_constant and not self._knows(node.name)

    def _unknown_name_error(self, node: Name | Call | Given) -> FormulaError:
        name, span = node.name, node.span
        if isinstance(node, Call | Given):
            span = (span[0], span[0] + len(name))
        by_symbol = [
            n for n, own in self.names.items() if bare_symbol(own.symbol) == bare_symbol(name)
        ]
        row, _, wanted = name.rpartition(".")
        fields = [n for n in self.local_types if "." in n]
        if isinstance(self.local_types.get(row), RowOf):
            own = [n for n in fields if n.startswith(f"{row}.")]
            remedy = did_you_mean(name, own, f"The row has {listed(own)}.")
        elif meant := [n for n in fields if n.rpartition(".")[2] == wanted]:
            remedy = f"Did you mean `{meant[-1]}`?"
        elif isinstance(self.names.get(row, Signature(None)).type, ListOf):
            remedy = f"Take it over the rows, as `sum(row.{wanted} for row in {row})`."
        elif by_symbol:
            remedy = f"Did you mean `{by_symbol[0]}`? That is the name behind this symbol."
        elif isinstance(node, Call):
            known = [*(n for n, own in self.names.items() if own.takes), *FUNCTION_NAMES]
            remedy = REPLACEMENT_HINTS.get(name.casefold()) or did_you_mean(name, known)
            remedy += (
                f" The functions are {listed(n for n in FUNCTION_NAMES if FUNCTIONS[n].takes[0])}."
            )
        else:
            otherwise = "Declare it as an input, a parameter or a rule."
            remedy = did_you_mean(
                name, [*self.names, *self.local_types, *BUILTINS, "pi"], otherwise
            )
        return FormulaError(f"`{name}` is not defined", span, remedy.strip())

    def _apply_in_units(self, node: Name, typed: Expr, kind: Type) -> tuple[Expr, Type]:
        """Makes a plain number of a name that the rule lists under `in_units`."""
        if (unit := self.in_units.get(node.name)) and isinstance(kind, Unit):
            return Bare((typed,), kind.size / unit.size, span=node.span), PLAIN
        return typed, kind

    def _signature(self, node: Name | Call | Given) -> Signature:
        if node.name not in self.names:
            raise self._unknown_name_error(node)
        return self.names[node.name]

    def _as_word(self, node: Expr, kind: OneOf) -> Word | None:
        """Reads a node as one of the type's words, or returns None if it is something else."""
        match node:
            case Name(word) if word not in kind.words and self._knows(word):
                return None
            case Name(word) | Word(str(word)):
                if word in kind.words:
                    return Word(word, span=node.span)
                cause = f"`{word}` is not {describe(kind)}"
                raise FormulaError(cause, node.span, did_you_mean(word, kind.words))
            case Number(text, "") if text in kind.words:
                return Word(text, span=node.span)
            case Word(bool(truth)) if (spelled := "yes" if truth else "no") in kind.words:
                return Word(spelled, span=node.span)
        return None

    def _unit_of_number(self, node: Number) -> Unit:
        """Returns a number's unit, and refuses one such as `2 m` where m is also a name."""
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

    def _infer_name(self, node: Name) -> tuple[Expr, Type]:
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

    def _infer_call(self, node: Call) -> tuple[Expr, Type]:
        if node.name == ANY_CASE and self._is_built_in(node):
            raise FormulaError(f"{ANY_CASE} takes one condition", node.span)
        signature = Signature(PLAIN) if node.name in self.local_types else self._signature(node)
        if signature.type is None:
            raise AlreadyReported
        if not signature.takes:
            cause = f"{node.name} takes nothing in brackets"
            remedy = REPLACEMENT_HINTS.get(
                node.name.casefold(), f"Did you mean `{node.name} * (...)`?"
            )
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

    def _infer_aggregate(self, node: Aggregate) -> tuple[Expr, Type]:
        rows = Name(node.list_name, span=node.args[0].span)
        inner, op = self.with_row(node.row, rows), node.op
        expectation = "`if` needs a condition, but this gives"
        tests = [inner.fit(test, YES_NO, expectation) for test in node.args[2:]]
        kind: Type
        if op in ("any", "all"):
            term = inner.fit(node.term, YES_NO, f"{op} needs a condition, but this gives")
            kind = YES_NO
        elif op == "count":
            counted, found = inner.infer(node.term)
            if found == YES_NO:  # to count a condition is to count the rows that meet it
                tests = [Logic((*tests, counted), "and", span=node.span) if tests else counted]
            term, kind = inner.infer(Name(node.row, span=node.term.span))[0], PLAIN
        else:
            term, kind = inner._infer_quantity(node.term)
        unit = kind if isinstance(kind, Unit) else PLAIN
        return replace(
            node, args=(rows, term, *tests), first=len(self.local_types), unit=unit
        ), kind

    def _infer_quantity(self, node: Expr) -> tuple[Expr, Unit]:
        typed, kind = self.infer(node)
        if not isinstance(kind, Unit):
            raise FormulaError(f"a number is needed here, but this is {describe(kind)}", node.span)
        return typed, kind

    def _in_one_unit(
        self, node: Arithmetic | Compare, action: str
    ) -> tuple[tuple[Expr, ...], Unit]:
        """Converts the operands to one unit. In a comparison, a bare 0 suits any.

        `action` words the fault, with `{0}` and `{1}` for the two types that disagree.
        """
        operands = [self._infer_quantity(arg) for arg in node.args]
        comparing = isinstance(node, Compare)
        sized = [pair for pair in operands if not (comparing and _is_zero(pair[0]))] or operands
        # Prefer a name's unit to a written number's, so that it is the constant that is converted.
        unit = next((u for typed, u in sized if not isinstance(typed, Number)), sized[0][1])
        for typed, other in sized:
            if other.dimension != sized[0][1].dimension:
                cause = action.format(describe(sized[0][1]), describe(other))
                plain = [each for each, own in sized if own.dimension == PLAIN.dimension]
                remedy = _blame_in_units(*plain) or _suggest_a_unit(typed, sized[0][1])
                raise FormulaError(f"cannot {cause}", node.span, remedy)
        return tuple(
            typed if _is_zero(typed) else _scale(typed, own.size / unit.size)
            for typed, own in operands
        ), unit

    def _infer_arithmetic(self, node: Arithmetic) -> tuple[Expr, Type]:
        op, function = node.op, FUNCTIONS[node.op]
        fewest, most = function.takes
        if not fewest <= len(node.args) <= most:
            raise FormulaError(f"{op} {_what_it_takes(function)}", node.span)
        if function.units == "power":
            return self._infer_power(node)
        if function.units in ("plain", "of an angle", "to an angle"):
            return self._infer_fixed_units(node, function.units)
        if function.units == "stepped":
            return self._infer_rounding(node)
        if function.units == "product":
            (left, a), (right, b) = map(self._infer_quantity, node.args)
            return replace(node, args=(left, right)), a * b if op == "*" else a / b
        action = {"+": "add {1} to {0}", "-": "subtract {1} from {0}"}.get(
            op, "compare {0} with {1}"
        )
        args, unit = self._in_one_unit(node, action)
        return replace(node, args=args), unit

    def _infer_fixed_units(self, node: Arithmetic, kind: str) -> tuple[Expr, Type]:
        """Types a function that takes plain numbers or an angle, such as `ln`, `sin` or `atan`."""
        wanted = units.DEGREE if kind == "of an angle" else PLAIN
        args = []
        for arg in node.args:
            typed, found = self._infer_quantity(arg)
            has_pi = any(
                getattr(n, "op", getattr(n, "name", "")) in ("pi", "π") for n in walk(typed)
            )
            # A plain number passes for radians only where it can be nothing else: pi / 4, or 0.
            is_plain = found.dimension == PLAIN.dimension
            if wanted != PLAIN and is_plain and (has_pi or _is_zero(typed)):
                found *= units.unit_of("rad")
            if found.dimension != wanted.dimension:
                cause = f"{node.op} takes {describe(wanted)}, but this is {describe(found)}"
                remedy = "Divide it by a unit, or name it under `in_units`."
                if wanted != PLAIN:
                    remedy = (
                        _suggest_a_unit(arg, wanted)
                        or "Give it the unit deg, or multiply it by `1 rad`."
                    )
                raise FormulaError(cause, arg.span, remedy)
            args.append(_scale(typed, found.size / wanted.size))
        op = "pi" if node.op == "π" else node.op
        unit = units.DEGREE if kind == "to an angle" else PLAIN
        return replace(node, args=tuple(args), op=op), unit

    def _infer_rounding(self, node: Arithmetic) -> tuple[Expr, Type]:
        if node.args[1:]:
            args, unit = self._in_one_unit(node, "round {0} to a step that is {1}")
            return replace(node, args=args), unit
        typed, unit = self._infer_quantity(node.args[0])
        if unit.dimension != PLAIN.dimension:
            example = f"{node.op}(..., 1 {(*units.usual_units(unit.dimension), 'unit')[0]})"
            cause = f"{describe(unit)} has no whole number, until its unit is said"
            raise FormulaError(cause, node.span, f"Give a step, as `{example}`.")
        return replace(node, args=(_scale(typed, unit.size),)), PLAIN

    def _infer_power(self, node: Arithmetic) -> tuple[Expr, Type]:
        """Types `^` and `sqrt`. A quantity's power must be written out, and leave whole units."""
        base, unit = self._infer_quantity(node.args[0])
        expectation = "a power must be a plain number, but this gives"
        exponent = tuple(self.fit(arg, PLAIN, expectation) for arg in node.args[1:])
        power = _constant(node.args[1]) if exponent else Fraction(1, 2)
        has_unit = unit.dimension != PLAIN.dimension
        if power is not None and power.denominator == 1 and abs(power) <= _LARGEST_POWER:
            _scale(base, unit.size)  # This raises if the unit is already too great or too small.
            return replace(node, args=(base, *exponent)), unit ** int(power)
        if has_unit and (power is None or abs(power) > _LARGEST_POWER):
            cause = f"the power of {describe(unit)} must be a written number up to {_LARGEST_POWER}"
            raise FormulaError(cause, node.span)
        powers = [n * (power or 0) for n in unit.dimension]
        if any(n != int(n) for n in powers):
            remedy = "Name the value under `in_units`, or divide by a unit, as `sqrt(f / 1 MPa)`."
            raise FormulaError(f"this root of {describe(unit)} has no unit", node.span, remedy)
        # The root of a unit's size may be no exact fraction, so the base goes into SI units first.
        typed = replace(node, args=(_scale(base, unit.size), *exponent))
        return typed, Unit(tuple(map(int, powers)), Fraction(1))

    def _infer_comparison(self, node: Compare) -> Expr:
        if node.ops in (("=",), ("!=",)) and not isinstance(self.infer(node.args[0])[1], Unit):
            return self._infer_is(Is(node.args, node.ops == ("!=",), span=node.span))
        return replace(node, args=self._in_one_unit(node, "compare {0} with {1}")[0])

    def _infer_is(self, node: Is) -> Expr:
        subject, kind = self.infer(node.args[0])
        if isinstance(kind, Unit):
            cause = f"`is` tests a choice, but this is {describe(kind)}"
            raise FormulaError(cause, node.args[0].span, "Compare numbers with `=`.")
        if isinstance(kind, ListOf):
            remedy = f"To ask whether it is empty, write `count({kind.name}) = 0`."
            raise FormulaError("a list cannot be compared", node.args[0].span, remedy)
        other = self.fit(node.args[1], kind, f"this must be {describe(kind)}, but it is")
        return replace(node, args=(subject, other))


def _count(values: int) -> str:
    return "one value" if values == 1 else f"{values} values"


def _what_it_takes(function: Function) -> str:
    fewest, most = function.takes
    if not most:
        return "takes nothing in brackets"
    if function.units == "stepped":
        return "takes a value, and a step if you wish"
    if function.takes == TWO_OR_MORE:
        return "needs two values or more"
    return f"takes {_count(most)}" if fewest == most else f"takes from {fewest} to {most} values"


def _blame_in_units(*typed: Expr) -> str:
    """Explains that `in_units` made a plain number of a name in these trees, if it did."""
    bare = (node.args[0] for tree in typed for node in walk(tree) if isinstance(node, Bare))
    name = next((node.name for node in bare if isinstance(node, Name | Local)), None)
    if name is None:
        return ""
    return (
        f"{name} is listed under `in_units`, so it is a plain number throughout this rule. "
        "Leave the unit off what it meets, or move this part to a rule without `in_units`."
    )


def _suggest_a_unit(node: Expr, wanted: Type) -> str:
    if isinstance(node, Number) and not node.unit and isinstance(wanted, Unit):
        usual = units.usual_units(wanted.dimension)
        same_size = [text for text in usual if units.unit_of(text) == wanted] or usual
        return f"Did you mean `{node.text} {same_size[0]}`?" if same_size else ""
    return ""
