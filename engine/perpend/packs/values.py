"""Reads a typed value as a number in its declared unit, a word, or yes or no."""

import math
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from perpend.faults import InputError, clipped, did_you_mean, listed
from perpend.files.cells import DAMAGED, ERROR, UNCALCULATED
from perpend.language import numbers, units
from perpend.language.functions import constant_of
from perpend.language.printing import word_text
from perpend.language.sums import bare_terms, is_a_sum, worked_out
from perpend.language.tree import FormulaError, Rows, Value
from perpend.language.units import Unit, with_unit
from perpend.language.value_types import OneOf
from perpend.packs.list_text import MOST_ROWS, cell_name, list_text, parse_list
from perpend.packs.model import Formula, Rule

YES_OR_NO = dict.fromkeys(("yes", "y", "true", "on", "1"), True) | dict.fromkeys(
    ("no", "n", "false", "off", "0"), False
)
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(
    r"(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3(\d\d){1,2})([ T][\d:.]+)?"
    r"|\d+:\d\d(:\d\d)?|#{3,}"
    rf"|\d\d?[-. ]+{_MONTH}([-. ]+\d+)?|{_MONTH}[-. ]+\d+(, \d+)?",
    re.IGNORECASE,
)


class BadValue(Exception):
    """A value cannot be read. It has no place: the caller knows where the value came from."""

    def __init__(self, cause: str, remedy: str, cells: tuple[str, ...] = ()) -> None:
        super().__init__(cause)
        self.cause, self.remedy = cause, remedy
        self.cells = cells
        """For a list, the names of the cell and of the row at fault, as `loads.2.P`."""


def show_value(value: Value | None, unit: str = "") -> str:
    if value is None:
        return "not applicable"
    if isinstance(value, Rows):
        return value.in_brief
    if isinstance(value, bool | str):
        return word_text(value)
    return with_unit(numbers.show(value), unit)


def is_a_date(text: str) -> bool:
    return _DATE.fullmatch(text) is not None


def check_not_a_spreadsheet_error(text: str, what: str) -> None:
    """Raises if the text is what a spreadsheet leaves in place of a value, such as #REF!."""
    if text == UNCALCULATED:
        cause = f"{what} is a formula that was never worked out ({text})"
        raise BadValue(cause, "Open the file in a spreadsheet, recalculate it and save it.")
    if text == DAMAGED:
        raise BadValue(f"{what} is in a damaged cell ({text})", "Type it again.")
    if shown := re.fullmatch(r"(\S+) \(shown as (.*)\)", text):
        cause = f"{what} is {shown[1]}, but is shown as {shown[2]}"
        raise BadValue(cause, "Give the cell a format that shows only the number and its unit.")
    if ERROR.fullmatch(text):
        raise BadValue(f"{what} is the error {text}", "Mend the formula that gives it.")
    if is_a_date(text):
        cause = f"{what} is a date or a time, `{text}`"
        raise BadValue(cause, "Give a number. In a spreadsheet, format the cell as one.")


is_plain = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.[0-9]{1,20})?").fullmatch
"""Matches the commonest way to write a number, which `float` can read as it stands."""


def split_amount(text: str, what: str) -> tuple[str, str]:
    """Splits a typed amount into its digits and its unit. `what` names it in a fault."""
    if is_plain(text):
        return text, ""
    check_not_a_spreadsheet_error(text, what)
    try:
        parts = numbers.split_amount(text, numbers.point_is_decimal)
    except numbers.AmbiguousNumber as error:
        remedy = "Write it with a decimal point and no thousands separator."
        raise BadValue(f"{what} is ambiguous: {error.cause}", remedy) from None
    if parts is None:
        cause = (
            f"{what} must be a number, not `{clipped(text)}`" if text else f"{what} has no value"
        )
        raise BadValue(cause, "Write a number, and its unit if it has one.")
    return parts[0], units.in_usual_case(parts[1])


def is_typed_as_sum(text: str) -> bool:
    """Whether an input is typed as a sum, and not as one number that has a sign in it."""
    if " (shown as " in text:
        return False
    return is_a_sum(re.sub(numbers.TIMES + numbers.TEN_TO_THE, "", text)) and not is_a_date(text)


@lru_cache(maxsize=1024)
def evaluate_if_sum(text: str, what: str) -> str:
    """Works out a typed sum as one amount. Any other text is returned as it is."""
    try:
        return worked_out(text) if is_typed_as_sum(text) else text
    except FormulaError as error:
        cause = f"{what} cannot be worked out from `{clipped(text)}`: {error.cause}"
        remedy = "" if "not defined" in error.cause else error.remedy
        raise BadValue(cause, remedy or "Write a number, or a sum of numbers.") from None


def unit_written(text: str) -> str:
    """Returns the unit of a typed amount, or "" if it has none that can be read."""
    try:
        written = split_amount(text, "")[1]
    except BadValue:
        return ""
    return units.canonical(written) if written and units.parse_unit(written) else ""


@lru_cache(maxsize=8192)
def read_amount(text: str, unit: str, what: str) -> float:
    """Reads a typed amount as a number of `unit`, which a bare number is taken to be in."""
    if is_plain(text):
        return float(text) + 0.0  # Adding zero turns -0.0 into 0.0.
    digits, written = split_amount(text, what)
    wanted = units.unit_of(unit)
    # A stored member may spell an input's `kNm2` as `kN.m2`, which elsewhere is a stiffness.
    is_its_own = not written or units.canonical(written).replace("N.m", "Nm") == unit
    found = wanted if is_its_own else units.parse_unit(written)
    remedy = f"Give it in {units.pretty(unit)}." if unit else "Leave out the unit."
    if found is None:
        cause = f"{what} is given in `{clipped(written)}`, which is not a known unit"
        meant = units.meant_by(written)
        raise BadValue(cause, f"Did you mean `{meant}`?" if meant else remedy)
    if found.dimension != wanted.dimension:
        cause = f"{what} must be {units.describe(wanted.dimension)}, "
        raise BadValue(cause + f"but `{text}` is {units.describe(found.dimension)}", remedy)
    try:
        value = units.convert(digits, found.size / wanted.size)
    except OverflowError:
        value = math.inf
    return _finite(value, what)


def _finite(value: float, what: str) -> float:
    if not math.isfinite(value):
        raise BadValue(f"{what} must be a finite number, not {value}", "Give an ordinary number.")
    return value + 0.0


def states_a_unit(text: str) -> bool:
    """Whether an amount or a sum is typed with a unit that has no divisor, such as kN."""
    unit = "" if is_plain(text) else unit_written(evaluate_if_sum(text.strip(), ""))
    return bool(unit) and "/" not in unit


def with_unit_respelt(rule: Rule, text: str) -> str:
    """Puts the proper unit in place of the input's own shorthand for it, as N for N/mm2."""
    if not rule.spellings:
        return text
    digits, written = split_amount(text, rule.name)
    meant = rule.spellings.get(fold_word(written))
    return f"{digits} {meant}" if meant else text


def typed_text(typed: object) -> str:
    return word_text(typed) if isinstance(typed, bool) else str(typed).strip()


def read_value(rule: Rule, typed: object) -> Value:
    """Reads and checks an input's value, from text, a number, a bool or a NumPy scalar."""
    if rule.each:
        return read_rows(rule, dict(enumerate(typed_rows(rule, typed), 1)))
    kind = rule.type
    if type(typed).__module__ == "numpy" and getattr(typed, "ndim", 1) == 0:
        typed = str(typed)  # by its digits, which for a float32 are not those of its float64
    if isinstance(kind, Unit):
        if isinstance(typed, float | int) and not isinstance(typed, bool):
            value = _finite(math.inf if abs(typed) > 1e308 else float(typed), rule.name)
        else:
            text = with_unit_respelt(rule, evaluate_if_sum(str(typed).strip(), rule.name))
            value = read_amount(text, rule.unit, rule.name)
            if not is_plain(text) and is_typed_as_sum(sum_ := str(typed).strip()):
                _check_the_bare_terms(rule, sum_)
        if rule.either_sign:
            value = abs(value)
        check_range(rule, value)
        return value
    text = typed_text(typed)
    if isinstance(kind, OneOf):
        if text in kind.words:
            return text
        if word := rule.spellings.get(fold_word(text)):
            return word
        words = kind.words
    elif (answer := YES_OR_NO.get(text.casefold().removesuffix(".0"))) is not None:
        return answer
    else:
        words = ("yes", "no")
    check_not_a_spreadsheet_error(text, rule.name)
    cause = f"{rule.name} must be {listed(words, 'or')}, not `{clipped(text)}`"
    raise BadValue(cause, did_you_mean(text, words, "Give one of those."))


def _check_the_bare_terms(rule: Rule, text: str) -> None:
    """Refuses `2.6 + 600 mm`, whose first term could be in the input's unit or in the last term's.

    A bare number is in the input's unit. So the sum can take the other only where that is absurd.
    """
    if not (terms := bare_terms(text)):
        return
    bare, last, unit = terms
    one = read_amount(with_unit_respelt(rule, f"1 {unit}"), rule.unit, rule.name)
    if one != 1 and bare and in_range(rule, bare + last * one):
        raise lacks_a_unit(rule.name, text, rule.unit)


def lacks_a_unit(name: str, text: str, other_unit: str) -> BadValue:
    cause = f"in {name} = {clipped(text)}, a unit belongs to the last term alone"
    meant = f", as the others could be in {units.pretty(other_unit)}" if other_unit else ""
    return BadValue(cause, f"Give each term its unit{meant}.")


def typed_rows(rule: Rule, typed: object) -> list[dict[str, str]]:
    """Gives a list's rows as text, by the names of its fields. `typed` is rows, or their YAML."""
    example = ", ".join(f"{name}: ..." for name in rule.each)
    remedy = f"Write it as `[{{{example}}}]`, or as `[]` if there are none."
    if isinstance(typed, str):
        try:
            typed = parse_list(typed)
        except InputError as error:
            raise BadValue(f"in {rule.name}, {error.faults[0].cause}", remedy) from None
    elif hasattr(typed, "tolist"):
        typed = typed.tolist()
    if not isinstance(typed, list | tuple):
        raise BadValue(f"{rule.name} must be a list of rows", remedy)
    if len(typed) > MOST_ROWS:
        cause = f"{rule.name} has {len(typed):,} rows, and a list takes up to {MOST_ROWS:,}"
        raise BadValue(cause, "Combine some of them.")
    names, rows = {fold_word(name): name for name in rule.each}, []
    for number, row in enumerate(typed, 1):
        where = f"{rule.name}.{number}"
        if not isinstance(row, Mapping):
            cause = f"row {number} of {rule.name} must be names with values"
            raise BadValue(cause, f"Write it as `{{{example}}}`.", (where,))
        found: dict[str, str] = {}
        for key, cell in row.items():
            at = (cell_name(rule.name, number, key), where)
            name = key if key in rule.each else names.get(fold_word(str(key)))
            if name is None:
                cause = f"`{clipped(str(key))}`, in row {number}, is not a field of {rule.name}"
                fields = f"Its fields are {listed(rule.each)}."
                raise BadValue(cause, did_you_mean(str(key), rule.each, fields), at)
            if name in found:
                raise BadValue(f"{where}.{name} is given twice", "Keep one.", at)
            if cell is not None and cell == cell and (text := typed_text(cell)):  # NaN is blank
                found[name] = text
        rows.append({name: found[name] for name in rule.each if name in found})
    return rows


def read_rows(rule: Rule, typed: Mapping[int, Mapping[str, str]]) -> Rows:
    """Reads each cell of a list as an input is read, and names the first that is at fault.

    `typed` has each row under the number that a fault gives it. Those may have gaps.
    """
    rows, assumed = [], set()
    for number, (label, row) in enumerate(typed.items(), 1):
        values: list[Value] = [float(number)]
        for name, field in rule.each.items():
            at = (cell_name(rule.name, label, name), f"{rule.name}.{label}")
            if name in row:
                values.append(_read_cell(field, row[name], at))
            elif (default := default_of(field)) is not None:
                values.append(default)
                assumed.add((number, name))
            else:
                what = f" ({field.title})" if field.title != name else ""
                unit = f" in {units.pretty(field.unit)}" if field.unit else ""
                remedy = f"Give it{unit}, or take the row out. {field.help}".rstrip()
                raise BadValue(f"{at[0]} is missing{what}", remedy, at)
        rows.append(tuple(values))
    read = Rows(
        list_text(
            {
                name: f"{value!r} {field.unit}".strip()
                if type(value) is float
                else word_text(value)
                for (name, field), value in zip(rule.each.items(), row[1:], strict=True)
            }
            for row in rows
        )
    )
    read.rows, read.assumed = tuple(rows), frozenset(assumed)
    return read


def _read_cell(field: Rule, text: str, at: tuple[str, str]) -> Value:
    try:
        return read_value(field, float(text) if field.unit and is_plain(text) else text)
    except BadValue as error:
        cause = error.cause.removeprefix(field.name)
        cause = f"in {at[0]}, {cause}" if cause == error.cause else at[0] + cause
        raise BadValue(cause, error.remedy, at) from None


def default_of(field: Rule) -> Value | None:
    """Returns the value that a list's field has where a row leaves it out, if it has one."""
    then = field.cases[0].then if field.cases else None
    return constant_of(then.tree) if isinstance(then, Formula) else None


def rows_as_data(rule: Rule, value: Rows) -> list[dict[str, Value]]:
    """Gives a list as JSON and Python have it, with each field in its declared unit."""
    return [dict(zip(rule.each, row[1:], strict=True)) for row in value.rows]


@lru_cache(maxsize=4096)
def fold_word(text: str) -> str:
    """Returns a word without differences of case, hyphens, spaces or full-width letters."""
    if not text.isascii():
        text = re.sub("[\uff01-\uff5e]", lambda found: chr(ord(found[0]) - 0xFEE0), text)
    return "_".join(text.casefold().replace("-", " ").split())


def in_range(rule: Rule, value: Any) -> Any:
    """Whether a float, or each number of an array, lies within the rule's bounds."""
    least, greatest = rule.bounds
    return numbers.COMPARISONS[">="](value, least) & numbers.COMPARISONS["<="](value, greatest)


def check_range(rule: Rule, value: float) -> None:
    """Raises if the value is out of range or should be whole, suggesting a unit that would fit."""
    if in_range(rule, value) and (not rule.whole or value == round(value)):
        return
    digits = numbers.show_exactly(value)
    shown = f"{rule.name} is {with_unit(digits, rule.unit)}"
    if in_range(rule, value):
        raise BadValue(f"{shown}, which is not a whole number", "Give a whole number.")
    low = rule.least is not None and value < rule.least
    limit = with_unit(numbers.show_exactly((rule.least if low else rule.greatest) or 0), rule.unit)
    cause = f"{shown}, but it must be at {'least' if low else 'most'} {limit}"
    own = units.unit_of(rule.unit)
    for other in units.usual_units(own.dimension):
        if in_range(rule, value * float(units.unit_of(other).size / own.size)):
            raise BadValue(cause, f"Did you mean `{digits} {other}`?")
    raise BadValue(cause, rule.help or "Check the value and its unit.")
