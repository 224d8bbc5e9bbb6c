"""Works out an input that is typed as a sum, such as `1.4 * 50 + 1.6 * 25`."""

import math
import re

from perpend.language import units
from perpend.language.checking import Scope
from perpend.language.functions import evaluate_arithmetic
from perpend.language.tree import Arithmetic, FormulaError, Number, walk
from perpend.language.units import Unit

_JOINED = re.compile(r"[\w²³%°)] *([+*×·÷/^] *[-−+]?[\d(.]|(?<![\d.][eE])[-−] *[\d(.])|\( *[\d.]")
_EXPONENT = re.compile(r"(?<=[\d.])[eE][-+]\d|(?<=[A-Za-z])\^[234]\b")
_LAST_UNIT = re.compile(r"(.*[\d)]) *((?:[A-Za-z%°][^\s()+]*))")
_UNIT_AFTER_A_NUMBER = re.compile(r"[\d)] *[A-DF-Za-df-z%°]")  # An e starts an exponent.

# These look like subtractions, but are more likely meant as something else.
_FEET_THEN_INCHES = re.compile(
    r"(ft|feet|foot|['′’])\.? *[-−–] *[\d./ -]+(in|[\"″”])", re.IGNORECASE
)
_MIXED_NUMBER = re.compile(r"(?<![\d.*×/^])\d+ *[-−–] *\d+/\d+(?![\d.])")
_RANGE = re.compile(r"[-−]?[\d.,]+ *([A-Za-z%°][\w/.²³]*)?([-−–][\d.,]+ *([A-Za-z%°][\w/.²³]*)?)+")
_SIGNED_PAIR = re.compile(
    r"(?P<signed>[-−+])?[\d.]+(?: ?(?P<unit>[A-Za-z][\w/²³]*))?"
    r"(?: ?/ ?[-−+]| [-−]|(?(signed) \+|(?!)))[\d.]+ ?(?P<second_unit>[A-Za-z][\w/²³]*)?"
)
"""Such as `+0.8/-1.2` or `0.8 -1.2`, which is how a pressure and a suction are often written."""


def is_a_sum(text: str) -> bool:
    return _JOINED.search(_EXPONENT.sub("", text)) is not None


def _without_its_only_unit(text: str) -> tuple[str, str]:
    found = _LAST_UNIT.fullmatch(text)
    if found and not _UNIT_AFTER_A_NUMBER.search(found[1]):
        return found[1], found[2]
    return text, ""


def bare_terms(text: str) -> tuple[float, float, str] | None:
    """For a sum such as `2.6 + 600 mm`, gives its bare terms, its last term and that unit."""
    from perpend.language.parse import parse

    text, unit = _without_its_only_unit(text)
    if not unit or text.endswith(")"):
        return None
    tree = Scope({}).infer(parse(text))[0]
    if not (isinstance(tree, Arithmetic) and tree.op in ("+", "-")):
        return None
    whole, last = (evaluate_arithmetic(each, lambda _: math.nan) for each in (tree, tree.args[-1]))
    last = float(last) if tree.op == "+" else -float(last)
    return float(whole) - last, last, unit


def worked_out(text: str) -> str:
    """Returns a sum as one number with its unit. A unit only at the end is that of the whole."""
    from perpend.language.parse import parse

    if _FEET_THEN_INCHES.search(text):
        raise FormulaError("it could be feet and inches", (0, 0), "Join them with `+`.")
    if _MIXED_NUMBER.search(text):
        remedy = "Write it as a decimal, or join the parts with `+`."
        raise FormulaError("it could be a whole number and a fraction", (0, 0), remedy)
    if _RANGE.fullmatch(text):
        raise FormulaError("it could be a range", (0, 0), "To subtract, put spaces round the sign.")
    pair = _SIGNED_PAIR.fullmatch(text)
    if pair and len({pair["unit"], pair["second_unit"]} - {None}) < 2:
        remedy = "Give one, or a load case for each. To work it out, put spaces round each sign."
        raise FormulaError("it could be two values, each with its sign", (0, 0), remedy)
    text, unit = _without_its_only_unit(text)
    tree, kind = Scope({}).infer(parse(text))
    value = evaluate_arithmetic(tree, lambda _: math.nan)
    if not isinstance(kind, Unit) or not math.isfinite(value):
        raise FormulaError("it does not come to a number", (0, 0))
    written = [node.unit for node in walk(tree) if isinstance(node, Number) and node.unit]
    if kind.dimension == units.PLAIN.dimension:
        return f"{value * float(kind.size):.15g} {unit}".strip()
    for own in (*written, *units.usual_units(kind.dimension)):
        if units.unit_of(own).dimension == kind.dimension:
            return f"{value * float(kind.size / units.unit_of(own).size):.15g} {own}"
    raise FormulaError(f"it comes to {units.describe(kind.dimension)}", (0, 0))
