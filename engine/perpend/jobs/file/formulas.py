"""Works out a job's formulas, such as `= W2.Gk_base + floor_dead`, in the one rule language."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from perpend.derivation.steps import literal
from perpend.evaluate.links import Link, LinkSource
from perpend.faults import Fault, InputError, Place
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.checking import Scope
from perpend.language.functions import FUNCTION_NAMES, evaluate_arithmetic
from perpend.language.numbers import show
from perpend.language.parse import parse
from perpend.language.printing import to_text
from perpend.language.sums import bare_terms
from perpend.language.tree import (
    Arithmetic,
    Call,
    Expr,
    FormulaError,
    Name,
    Number,
    Value,
    Word,
    children,
    walk,
    with_children,
)
from perpend.language.units import Unit
from perpend.language.value_types import YES_NO, OneOf, Signature, Type, describe
from perpend.packs.model import RuleBook
from perpend.packs.values import (
    BadValue,
    evaluate_if_sum,
    is_typed_as_sum,
    lacks_a_unit,
    read_amount,
    split_amount,
)

MARK = "="
_ID_TO_QUOTE = re.compile(r'(?<![\w."/-])((?:[^\W\d]\w*[-/.])*\d[\w./-]*)\.([^\W\d]\w*)')
"""A reference to a member whose id has a part that starts with a digit, such as `W-1.Gk`."""


def is_a_formula(typed: object) -> bool:
    return isinstance(typed, str) and typed.startswith(MARK)


@frozen
class Reference:
    """A name in a formula: a value of the job, or with `member`, a value of that member."""

    member: str
    name: str
    extreme: str = ""
    """`max` or `min`, over the member's load cases."""

    @property
    def written(self) -> str:
        own = f"{self.member}.{self.name}" if self.member else self.name
        return f"{self.extreme}({own})" if self.extreme else own


@frozen
class JobFormula:
    """One formula, as typed with its `=`. Its faults are placed at its line."""

    path: tuple[str, ...]
    typed: str
    place: Place | None
    unit: str = ""
    """The unit that a value of the job is asked for in, if any."""

    @property
    def text(self) -> str:
        return self.typed.removeprefix(MARK).strip()

    def refusal(self, cause: str, remedy: str = "") -> InputError:
        return InputError(Fault(cause, remedy, self.place))

    @cached_property
    def _parsed(self) -> tuple[Expr, dict[str, Reference]]:
        references: dict[str, Reference] = {}

        def with_references_named(node: Expr) -> Expr:
            is_extreme = isinstance(node, Arithmetic) and node.op in ("max", "min")
            inner = children(node)[0] if is_extreme and len(children(node)) == 1 else node
            if not isinstance(inner, Name) or inner.name in ("pi", "π"):
                return with_children(node, with_references_named)
            member, _, name = inner.name.rpartition(".")
            reference = Reference(member, name, "" if inner is node else getattr(node, "op", ""))
            references[reference.written] = reference
            return Name(reference.written, span=node.span)

        try:
            return with_references_named(parse(self.text)), references
        except FormulaError as error:
            raise self.refusal(error.cause, self._remedy_for_syntax() or error.remedy) from None

    def _remedy_for_syntax(self) -> str:
        """Words the remedy for the slips that come of writing a formula in a job file."""
        if self.text.count("(") > self.text.count(")"):
            return "Add the `)`. Inside { }, quote a formula that has a comma."
        if found := _ID_TO_QUOTE.search(self.text):
            return f'Quote an id that is no name, as `"{found[1]}".{found[2]}`.'
        return ""

    @property
    def references(self) -> list[Reference]:
        return list(self._parsed[1].values())

    def worked_out(
        self, source_of: Callable[[Reference], LinkSource], wanted: Type | None, unit: str
    ) -> Link:
        """Gives its value as `wanted`, in `unit`. With no type wanted, it finds a usual unit."""
        tree, references = self._parsed
        sources = {written: source_of(reference) for written, reference in references.items()}
        scope = Scope({written: Signature(_type_of(source)) for written, source in sources.items()})
        try:
            for node in walk(tree):
                if isinstance(node, Call) and node.name not in FUNCTION_NAMES:
                    scope.infer(node)  # it refuses the name, and lists the functions
            if wanted is None:
                wanted = scope.infer(tree)[1]
                if isinstance(wanted, Unit):
                    unit = _usual_unit(wanted, [s.unit for s in sources.values()], tree)
                    wanted = units.unit_of(unit)
            typed = self._fitted(scope, tree, wanted, unit)
        except FormulaError as error:
            raise self.refusal(error.cause, error.remedy) from None

        def value_of(node: Expr) -> Value:
            if not isinstance(node, Name):
                raise self.refusal(
                    "a job's formula is arithmetic, or one word", "Put any condition in a rule."
                )
            return sources[node.name].value

        value = evaluate_arithmetic(typed, value_of)
        if isinstance(value, float) and not math.isfinite(value):
            raise self.refusal(
                f"`{self.text}` does not come to a number", "Look for a division by zero."
            )
        numbers = to_text(_with_numbers(tree, sources))
        working = "" if isinstance(tree, Name | Number | Word) or not sources else numbers
        return Link(self.path, self.text, working, value, unit, tuple(sources.values()))

    def _fitted(self, scope: Scope, tree: Expr, wanted: Type, unit: str) -> Expr:
        found = None if isinstance(wanted, OneOf) else scope.infer(tree)[1]
        if (
            isinstance(wanted, Unit)
            and isinstance(found, Unit)
            and found.dimension != wanted.dimension
        ):
            here = f"is in {units.pretty(unit)} here" if unit else "is a plain number"
            cause = f"{self.path[-1]} {here}, but this gives {describe(found)}"
            over, under = (
                (wanted * units.unit_of("m")).dimension,
                (wanted / units.unit_of("m")).dimension,
            )
            remedies = {over: "Divide it by a length.", under: "Multiply it by a length."}
            raise self.refusal(cause, remedies.get(found.dimension, "Check the units in it."))
        return scope.fit(tree, wanted, f"{self.path[-1]} is {describe(wanted)}, but this gives")


def _type_of(source: LinkSource) -> Type:
    if isinstance(source.value, bool):
        return YES_NO
    return OneOf((source.value,)) if isinstance(source.value, str) else units.unit_of(source.unit)


def _usual_unit(found: Unit, of_sources: list[str], tree: Expr) -> str:
    """Picks the unit in which to show a value: one that its formula uses, or else a usual one."""
    written = [node.unit for node in walk(tree) if isinstance(node, Number)]
    usual = units.usual_units(found.dimension)
    # A pressure that comes of kg and m/s is in pascals, which would stand oddly among kN/m2.
    same_size = ["kN/m2" if u == "Pa" else u for u in usual if units.unit_of(u) == found]
    compounds = [
        f"{top}/m{power}" for top in ("kN", "kNm", "mm2", "kg") for power in ("", "2", "3")
    ]
    for unit in (*of_sources, *written, *same_size, *usual, *compounds, "mm4", "kN.m2", "kNm2"):
        if (known := units.parse_unit(unit)) and known.dimension == found.dimension and unit != "%":
            return unit
    raise FormulaError(f"this comes to {describe(found)}", (0, 0), "Check the units in it.")


def _with_numbers(node: Expr, sources: dict[str, LinkSource]) -> Expr:
    if isinstance(node, Name) and (source := sources.get(node.name)):
        return replace(literal(source.value, source.unit, show), span=node.span)
    return with_children(node, lambda child: _with_numbers(child, sources))


def as_given(formula: JobFormula) -> Link:
    """Reads a value of the job that is typed as an amount, or else as a word."""
    name, typed = formula.path[-1], formula.typed
    if typed.casefold() in ("yes", "no", "true", "false"):
        return Link(formula.path, "", "", typed.casefold() in ("yes", "true"), "", ())
    if typed[:1].isalpha():
        if formula.unit or set(typed) & set("*/+^(."):
            cause = f"{name} is neither an amount nor a word"
            raise formula.refusal(cause, "A formula starts with `=`.")
        return Link(formula.path, "", "", typed, "", ())
    try:
        text = evaluate_if_sum(typed, name)
        unit = split_amount(text, name)[1]
        known = units.canonical(unit) if units.parse_unit(unit) else "m"  # or it is refused next
        known = formula.unit or known
        return Link(
            formula.path,
            "" if text == typed else typed,
            "",
            read_amount(text, known, name),
            known,
            (),
        )
    except BadValue as error:
        remedy = error.remedy if "Give it in" not in error.remedy else "Check the unit."
        raise formula.refusal(error.cause, f"{remedy} A formula starts with `=`.") from None


def sum_of(parts: Iterable[str]) -> str:
    """Writes the formula of a value that is built up."""
    return " + ".join(f"({part})" if set(part) & set("+-−") else part for part in parts)


def worked_parts(total: Link, parts: Mapping[str, str]) -> list[Link]:
    """Works out each part of a build-up, from what its total read."""
    sources = {source.written: source for source in total.sources}
    links = []
    for label, text in parts.items():
        formula = JobFormula((label,), f"{MARK} {text}", None)
        wanted = units.unit_of(total.unit)
        links.append(formula.worked_out(lambda read: sources[read.written], wanted, total.unit))
    return links


def check_the_bare_terms(value: JobFormula, books: Iterable[RuleBook]) -> None:
    """Refuses a value such as `2.6 + 600 mm`, where the 2.6 could be in another unit.

    That is its own `unit`. With none, it is any input's larger one, if the bare terms are lesser.
    """
    if is_a_formula(value.typed) or not is_typed_as_sum(value.typed):
        return
    try:
        bare, last, written = bare_terms(value.typed) or (0.0, 0.0, "")
    except FormulaError:  # it is refused when it is worked out
        return
    unit = units.parse_unit(written)
    if not (unit and bare) or not (value.unit or (abs(bare) < abs(last) and "/" not in written)):
        return
    of_inputs = {rule.unit for book in books for rule in book.inputs.values() if rule.unit}
    for declared in [value.unit] if value.unit else sorted(of_inputs):
        other = units.unit_of(declared)
        is_another = other.size != unit.size if value.unit else other.size > unit.size
        if other.dimension == unit.dimension and is_another:
            error = lacks_a_unit(value.path[-1], value.typed, declared)
            raise value.refusal(error.cause, error.remedy)
