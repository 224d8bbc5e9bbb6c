"""Closing in on a sign change, by Chandrupatla's method.

The arithmetic serves floats and arrays alike, so that both evaluators take the same steps.
`m` supplies `where`, `minimum` and `maximum`, which they do differently.
"""

from typing import Any, NamedTuple

MOST_TRIALS = 200
SHORT_OF_A_STEP = 1e-6
"""How far below `steps_at`, relatively, a solve tries first."""
NEAR_THE_START = 1 / 32
"""Bounds tend to be generous, so a solve tries this far along before it tries the upper one."""

_PRECISION = 1e-13


class Bracket(NamedTuple):
    """`a` is the newest point, `b` has the other sign, and `fraction` places the next trial."""

    a: Any
    b: Any
    at_a: Any
    at_b: Any
    fraction: Any
    is_near: Any
    """By the slope at `a`, the root is within the precision of it."""

    @classmethod
    def between(cls, a: Any, b: Any, at_a: Any, at_b: Any, m: Any) -> "Bracket":
        """The first trial is where a straight line would cross, but not hard by either end."""
        fraction = at_a / (at_a - at_b)
        fraction = m.minimum(m.maximum(fraction, 1e-3), 0.999)
        return cls(a, b, at_a, at_b, fraction, fraction < 0)

    def trial(self) -> Any:
        return self.a + self.fraction * (self.b - self.a)

    def has_answer(self, is_equation: bool) -> Any:
        """An equation takes a point on either side of its root."""
        return self.is_near if is_equation else self.is_near & (self.at_a >= 0)

    def settled(self, is_equation: bool) -> Any:
        is_closed = abs(self.b - self.a) <= _PRECISION * (abs(self.a) + abs(self.b))
        return is_closed | self.has_answer(is_equation)

    def holding_end(self, is_equation: bool, m: Any) -> tuple[Any, Any]:
        holds = (self.at_a >= 0) | self.has_answer(is_equation)
        return m.where(holds, self.a, self.b), m.where(holds, self.at_a, self.at_b)

    def narrowed(self, a: Any, at_a: Any, m: Any) -> "Bracket":
        same = (at_a >= 0) == (self.at_a >= 0)
        b, at_b = m.where(same, self.b, self.a), m.where(same, self.at_b, self.at_a)
        c, at_c = m.where(same, self.a, self.b), m.where(same, self.at_a, self.at_b)
        width, step, gain, span = b - a, c - a, at_c - at_a, at_c - at_b
        width = width + (width == 0)
        along, rise = width / (b - c + (b == c)), (at_a - at_b) / span
        smooth = (rise * rise < along) & ((1 - rise) * (1 - rise) < 1 - along)
        curve = step / width * at_b / (gain + (gain == 0)) - at_c / (at_b - at_a)
        least = 0.25 * _PRECISION * (abs(a) + abs(b)) / abs(width)
        fraction = m.where(smooth, at_a / span * curve, 0.5)
        fraction = m.maximum(least, m.minimum(fraction, 1 - least))
        is_near = abs(at_a * step) < _PRECISION * abs(a * gain)
        return Bracket(a, b, at_a, at_b, fraction, is_near)


def is_root(residue: Any, at_low: Any, at_high: Any) -> Any:
    """Tells a root from a jump across zero, when both sides of the equation are near zero."""
    return (abs(residue) <= 1e-7 * abs(at_low)) & (abs(residue) <= 1e-7 * abs(at_high))
