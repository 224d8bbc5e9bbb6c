"""Closing in on a sign change, by Chandrupatla's method.

The arithmetic serves floats and arrays alike, so that both evaluators take the same steps.
`where(test, yes, no)` is the one thing that they do differently.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

Where: TypeAlias = Callable[[Any, Any, Any], Any]

MOST_TRIALS = 200
SHORT_OF_A_STEP = 1e-6
"""How far below `steps_at`, relatively, a solve tries first."""

_PRECISION = 1e-13


def pick(test: bool, yes: float, no: float) -> float:
    """`where` for one member."""
    return yes if test else no


class Bracket(NamedTuple):
    """`a` is the newest point, `b` has the other sign, and `fraction` places the next trial."""

    a: Any
    b: Any
    at_a: Any
    at_b: Any
    fraction: Any

    def trial(self) -> Any:
        return self.a + self.fraction * (self.b - self.a)

    def settled(self) -> Any:
        return abs(self.b - self.a) <= _PRECISION * (abs(self.a) + abs(self.b))

    def holding_end(self, where: Where) -> tuple[Any, Any]:
        holds = self.at_a >= 0
        return where(holds, self.a, self.b), where(holds, self.at_a, self.at_b)

    def narrowed(self, a: Any, at_a: Any, where: Where) -> "Bracket":
        same = (at_a >= 0) == (self.at_a >= 0)
        b, at_b = where(same, self.b, self.a), where(same, self.at_b, self.at_a)
        c, at_c = where(same, self.a, self.b), where(same, self.at_a, self.at_b)
        width = where(a == b, 1.0, b - a)
        along, rise = (a - b) / where(c == b, 1.0, c - b), (at_a - at_b) / (at_c - at_b)
        smooth = (rise * rise < along) & ((1 - rise) * (1 - rise) < 1 - along)
        quadratic = at_a / (at_b - at_a) * at_c / (at_b - at_c) + (c - a) / width * at_a / where(
            at_c == at_a, 1.0, at_c - at_a
        ) * at_b / (at_c - at_b)
        fraction = where(smooth, quadratic, 0.5)
        least = 0.25 * _PRECISION * (abs(a) + abs(b)) / abs(width)
        fraction = where(fraction < least, least, where(fraction > 1 - least, 1 - least, fraction))
        return Bracket(a, b, at_a, at_b, fraction)


def is_root(residue: Any, at_low: Any, at_high: Any) -> Any:
    """Tells a root from a jump across zero, when both sides of the equation are near zero."""
    return (abs(residue) <= 1e-7 * abs(at_low)) & (abs(residue) <= 1e-7 * abs(at_high))
