"""Every function of the language, each as one entry: its units, its value and what lint knows.

A function is written once, against `m`: the few operations that floats, NumPy arrays and z3 terms
can each supply. Angles arrive and leave in degrees, in which right angles are exact.
"""

import math
import operator
from collections.abc import Callable, Sequence
from functools import reduce
from types import SimpleNamespace
from typing import Any, Literal

from perpend.frozen import frozen
from perpend.language.numbers import COMPARISONS, TOLERANCE
from perpend.language.tree import Arithmetic, Expr, Number, Scaled, Value, Word
from perpend.language.units import convert

Units = Literal["alike", "product", "power", "plain", "of an angle", "to an angle", "stepped"]
"""How the checker treats the units of a function's arguments and result.

alike: the arguments are converted to one unit, which the result has too, as in `max`.
plain: the arguments and the result are plain numbers, as in `ln`.
of an angle: it takes degrees and gives a plain number, as `sin` does.
to an angle: it takes a plain number and gives degrees, as `atan` does.
stepped: it takes a plain number, or an amount and a step that are alike, as `round` does.
product: only for `*` and `/`. Any other name would get the units of a division.
power: only for `^` and `sqrt`. Any other name with one argument would get the units of `sqrt`.
"""


@frozen
class Function:
    """A built-in function or operator. `units` tells the checker how it treats units."""

    units: Units
    value: Callable[..., Any]
    """Works it out, from `m` and then the arguments."""
    takes: tuple[int, int] = (1, 1)
    """The fewest and the most values that it takes."""
    domain: str = ""
    """The words by which a fault describes a value outside its domain."""
    known: Callable[..., Sequence[Any]] | None = None
    """What lint may assume, if z3 cannot work the function out.

    It takes the result `r` and then the arguments, and returns pairs of (condition, what follows).
    """
    symbol: str = ""
    """How it is typeset, if not by its name."""


def _power(m: Any, base: Any, exponent: Any) -> Any:
    is_a_square = getattr(exponent, "ndim", 0) == 0 and exponent == 2
    return base * base if is_a_square else m.power(base, exponent)


def _sin(m: Any, degrees: Any) -> Any:
    """Gives exactly 0 at multiples of 180°, so that `tan` and `cot` fail where they should."""
    is_level = abs(degrees - 180 * m.floor(degrees / 180 + 0.5)) <= TOLERANCE * 90
    return m.where(is_level, 0.0, m.sin(degrees * (math.pi / 180)))


def _cos(m: Any, degrees: Any) -> Any:
    return _sin(m, 90 - degrees)


def _asin(m: Any, ratio: Any) -> Any:
    """Takes a ratio that is past ±1 only by rounding error as ±1."""
    is_just_over = (abs(ratio) > 1) & (abs(ratio) <= 1 + TOLERANCE)
    return m.arcsin(m.where(is_just_over, m.where(ratio > 0, 1.0, -1.0), ratio)) * (180 / math.pi)


def _rounding(whole: Callable[[Any, Any], Any]) -> Function:
    """Makes a function that rounds to a step, from one that rounds to a whole number."""

    def value(m: Any, amount: Any, step: Any = 1) -> Any:
        # A step that is not above zero is made a division by zero, which reports the domain. Adding
        # 0 turns -0.0 into 0.0.
        return whole(m, amount / m.where(step > 0, step, 0)) * step + 0

    return Function("stepped", value, (1, 2), "rounding to a step that is not above zero")


def _round_down(m: Any, steps: Any) -> Any:
    """Rounds down, except that a number within the tolerance of the next whole one goes up."""
    below = m.floor(steps)
    is_all_but_there = (below + 1 - steps <= m.tolerance * abs(below + 1)) & (steps > below)
    return m.where(is_all_but_there, below + 1, below)


def _nearest(m: Any, steps: Any) -> Any:
    """Rounds to the nearest whole number. A half, within the tolerance, goes away from zero."""
    below = m.floor(abs(steps))
    size = m.where(abs(steps) >= (below + 0.5) * (1 - m.tolerance), below + 1, below)
    is_whole = abs(steps) == below
    return m.where(is_whole, steps, m.where(steps < 0, -size, size))


def _logarithm_facts(r: Any, x: Any) -> Sequence[Any]:
    return [(x > 1, r > 0), (x == 1, r == 0), (x < 1, r < 0), (x > 1, r < x - 1)]


def _sine_facts(r: Any, x: Any) -> Sequence[Any]:
    return [(True, r >= -1), (True, r <= 1), (x == 0, r == 0), ((x > 0) & (x < 180), r > 0)]


def _tangent_facts(r: Any, x: Any) -> Sequence[Any]:
    return [
        ((x > 0) & (x < 45), (r > 0) & (r < 1)),
        (x == 45, r == 1),
        ((x > 45) & (x < 90), r > 1),
    ]


def _inverse_facts(r: Any, x: Any) -> Sequence[Any]:
    return [(True, r >= -90), (True, r <= 90), (x > 0, r > 0), (x == 0, r == 0), (x < 0, r < 0)]


TWO_OR_MORE = (2, 1000)
_NO_LOGARITHM = "the logarithm of a number that is not above zero"
_PI = Function("plain", lambda m: math.pi, (0, 0), symbol="π")

FUNCTIONS: dict[str, Function] = {
    "+": Function("alike", lambda m, a, b: a + b, (2, 2)),
    "-": Function("alike", lambda m, a, b: a - b, (2, 2)),
    "*": Function("product", lambda m, a, b: a * b, (2, 2)),
    "/": Function("product", lambda m, a, b: a / b, (2, 2)),
    "^": Function(
        "power", _power, (2, 2), known=lambda r, x, _: [(x > 0, r > 0), (x == 1, r == 1)]
    ),
    "negate": Function("alike", lambda m, x: -x),
    "min": Function("alike", lambda m, *values: reduce(m.minimum, values), TWO_OR_MORE),
    "max": Function("alike", lambda m, *values: reduce(m.maximum, values), TWO_OR_MORE),
    "abs": Function("alike", lambda m, x: abs(x)),
    "sqrt": Function(
        "power", lambda m, x: m.sqrt(x), domain="the square root of a negative number"
    ),
    "exp": Function(
        "plain",
        lambda m, x: m.exp(x),
        known=lambda r, x: [(True, r > 0), (True, r >= 1 + x), (x == 0, r == 1), (x < 0, r < 1)],
    ),
    "ln": Function("plain", lambda m, x: m.log(x), domain=_NO_LOGARITHM, known=_logarithm_facts),
    "log10": Function(
        "plain",
        lambda m, x: m.log10(x),
        domain=_NO_LOGARITHM,
        known=_logarithm_facts,
        symbol="log_10",
    ),
    "sin": Function("of an angle", _sin, known=_sine_facts),
    "cos": Function("of an angle", _cos, known=lambda r, x: _sine_facts(r, 90 - x)),
    "tan": Function(
        "of an angle",
        lambda m, x: _sin(m, x) / _cos(m, x),
        domain="the tangent of a right angle",
        known=_tangent_facts,
    ),
    "cot": Function(
        "of an angle",
        lambda m, x: _cos(m, x) / _sin(m, x),
        domain="the cotangent of 0° or 180°",
        known=lambda r, x: _tangent_facts(r, 90 - x),
    ),
    "asin": Function(
        "to an angle", _asin, domain="asin of a number outside −1 to 1", known=_inverse_facts
    ),
    "acos": Function(
        "to an angle",
        lambda m, x: 90 - _asin(m, x),
        domain="acos of a number outside −1 to 1",
        known=lambda r, x: _inverse_facts(90 - r, x),
    ),
    "atan": Function(
        "to an angle", lambda m, x: m.arctan(x) * (180 / math.pi), known=_inverse_facts
    ),
    "round_up": _rounding(lambda m, steps: -_round_down(m, -steps)),
    "round_down": _rounding(_round_down),
    "round": _rounding(_nearest),
    "pi": _PI,
    "π": _PI,
}
FUNCTION_NAMES = tuple(name for name in FUNCTIONS if name[0].isalpha() and name != "negate")
OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}
"""The commonest entries of `FUNCTIONS`, in a form that is quicker to call."""

REPLACEMENT_HINTS = {
    **dict.fromkeys(("ceil", "ceiling", "roundup"), "Write `round_up(x)`, or `round_up(x, step)`."),
    **dict.fromkeys(
        ("floor", "rounddown", "int"), "Write `round_down(x)`, or `round_down(x, step)`."
    ),
    **dict.fromkeys(("if", "ifs"), "Give the rule `cases`, each with `when` and `then`."),
    **dict.fromkeys(("pow", "power"), "Write `x^y`."),
    **dict.fromkeys(("radians", "degrees"), "Give the angle its unit, as `30 deg`."),
    "mround": "Write `round(x, step)`.",
    "log": "Write `ln(x)` or `log10(x)`.",
}
"""What to write instead of the functions of spreadsheets and of other languages."""

FLOATS = SimpleNamespace(
    tolerance=TOLERANCE,
    where=lambda test, yes, no: yes if test else no,
    floor=lambda x: float(math.floor(x)),
    minimum=min,
    maximum=max,
    power=math.pow,
    arcsin=math.asin,
    arctan=math.atan,
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log", "log10", "sin")},
)
"""The `m` that functions are given for plain floats."""


def constant_of(node: Expr) -> Value | None:
    """Returns the value of a written number or word, or None for any other node."""
    if isinstance(node, Number):
        return float(node.text)
    if isinstance(node, Scaled) and isinstance(number := node.args[0], Number):
        is_finite = abs(float(number.text) * node.factor) < 1e300
        return convert(number.text, node.factor) if is_finite else None
    return node.value if isinstance(node, Word) else None


def scaling(node: Scaled) -> tuple[str, float]:
    """Returns the operator and the number that carry out a conversion of units.

    Dividing by 1000 rounds once, where multiplying by 0.001 would round twice.
    """
    top, bottom = node.factor.as_integer_ratio()
    return ("*", top / bottom) if top > bottom else ("/", bottom / top)


def evaluate_arithmetic(node: Expr, leaf: Callable[[Expr], Any]) -> Any:
    """Works out a tree's arithmetic, with NaN for what has no value. `leaf` gives other nodes."""
    if (constant := constant_of(node)) is not None:
        return constant
    try:
        if isinstance(node, Scaled):
            op, factor = scaling(node)
            return OPERATORS[op](evaluate_arithmetic(node.args[0], leaf), factor)
        if isinstance(node, Arithmetic):
            return FUNCTIONS[node.op].value(
                FLOATS, *[evaluate_arithmetic(arg, leaf) for arg in node.args]
            )
    except (ArithmeticError, ValueError, TypeError):
        return math.nan
    return leaf(node)


def alike(one: Any, other: Any) -> bool:
    """Whether two values agree: numbers to within rounding, and anything else exactly."""
    if {type(one), type(other)} <= {int, float} and max(abs(one), abs(other)) < 1e308:
        return bool(COMPARISONS["="](one, other)) or abs(one - other) < 1e-12
    are_both_text = isinstance(one, str) and isinstance(other, str)  # a list may be text too
    return (are_both_text or type(one) is type(other)) and bool(one == other)
