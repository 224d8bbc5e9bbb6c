"""Closing in on a sign change, by Chandrupatla's method.

The arithmetic serves floats and arrays alike, so that both evaluators take the same steps.
`m` supplies `where`, `minimum` and `maximum`: it is `FLOATS` for one member, and NumPy for arrays.
Since there can be no `if`, a divisor that may be zero is written `x + (x == 0)`.
"""

from typing import Any, NamedTuple

MOST_TRIALS = 200
_BESIDE_A_STEP = 1e-6
_NEAR_THE_START = 1 / 32
_OVERSHOOT = 1.01
_PRECISION = 1e-13
"""The relative distance from the root at which a point that falls short is near enough."""
_CLOSED = 1e-11
"""The relative width at which a bracket is narrow enough."""
_ROUNDING = 4e-15
"""The relative error that floating-point arithmetic may leave in one side of a condition."""


def early_probes(low: Any, high: Any, steps: list[Any], m: Any) -> list[Any]:
    """Lists in order the points to try before the upper bound: near the start, and by a step.

    Bounds tend to be generous, so the first of these often brackets the answer closely.
    """
    near = low + _NEAR_THE_START * (high - low)
    if not steps:
        return [near]
    before, after = (steps[0] + side * _BESIDE_A_STEP * abs(steps[0]) for side in (-1, 1))
    between = m.maximum(before, m.minimum(near, after))
    return [m.minimum(near, before), between, m.maximum(near, after)]


def just_past_the_line(first: Any, at_first: Any, last: Any, at_last: Any) -> Any:
    """Returns a point a little beyond where the line through two others would cross zero."""
    gain = at_last - at_first
    return last - _OVERSHOOT * at_last * (last - first) / (gain + (gain == 0))


def gap_of(left: Any, right: Any, sign: Any, is_equation: bool) -> Any:
    """Returns how far a condition is past being met, which is negative short of the answer.

    An inequality is allowed for rounding, or a level stretch could stay short for that alone.
    """
    return sign * (left - right) if is_equation else sign * (left - right) + _ROUNDING * abs(right)


class Bracket(NamedTuple):
    """Three points about a root, and the gap at each.

    `a` is the newest point, `b` has the other sign, and `c` is the point last given up.

    A point that reaches the target may lie on a level stretch, and so settles nothing until one
    that falls short is found beside it. One that is only just short settles it alone, and so trials
    aim that little bit low.
    """

    a: Any
    b: Any
    c: Any
    at_a: Any
    at_b: Any
    at_c: Any
    is_just_short: Any
    """Whether, by the slope at `a`, the root is above it and within the precision."""

    @classmethod
    def between(cls, a: Any, b: Any, at_a: Any, at_b: Any) -> "Bracket":
        return cls(a, b, b, at_a, at_b, at_b, False)

    def _along(self, fraction: Any) -> Any:
        """Returns the point that fraction of the way from `a` to `b`, aimed a little low."""
        x = self.a + fraction * (self.b - self.a)
        return x - 0.3 * _PRECISION * abs(x)

    def first_trial(self, m: Any) -> Any:
        """Returns where a straight line would cross zero, but not hard by either end."""
        fraction = m.minimum(m.maximum(self.at_a / (self.at_a - self.at_b), 1e-3), 0.999)
        return self._along(fraction)

    def trial(self, m: Any) -> Any:
        """Returns the next point to try, in a bracket that has been narrowed and is not settled.

        That is by inverse quadratic interpolation where the curve is smooth, or else by bisection.
        """
        a, b, c, at_a, at_b, at_c, _ = self
        width, drop, gain, span = b - a, at_a - at_b, at_c - at_a, at_c - at_b
        along, rise = width / (b - c), drop / span
        smooth = (rise * rise < along) & (rise * (2 - rise) > along)
        curve = (c - a) / width * at_b / (gain + (gain == 0)) + at_c / drop
        least = 0.5 * _CLOSED * abs(a / width)
        fraction = m.where(smooth, at_a / span * curve, 0.5)
        return self._along(m.maximum(least, m.minimum(fraction, 1 - least)))

    def narrowed(self, a: Any, at_a: Any, will_do: Any, m: Any) -> "Bracket":
        """Returns the bracket with a newly tried point in it.

        `will_do` says that the condition holds there within the tolerance, or is an equation.
        """
        is_short = at_a < 0
        same = is_short == (self.at_a < 0)
        b, at_b = m.where(same, self.b, self.a), m.where(same, self.at_b, self.at_a)
        c, at_c = m.where(same, self.a, self.b), m.where(same, self.at_a, self.at_b)
        is_near = abs(at_a * (c - a)) < _PRECISION * abs(a * (at_c - at_a))
        return Bracket(a, b, c, at_a, at_b, at_c, is_short & is_near & will_do)

    def settled(self) -> Any:
        """Tells whether the root is known closely enough to stop."""
        return self.is_just_short | (abs(self.b - self.a) <= _CLOSED * abs(self.a))

    def answer(self, is_equation: bool, m: Any) -> tuple[Any, Any]:
        """Returns the root of a settled bracket, and what is left of the gap there."""
        a, b, c, at_a, at_b, at_c, is_just_short = self
        other, at_other = m.where(is_just_short, c, b), m.where(is_just_short, at_c, at_b)
        crossing = a + at_a / (at_a - at_other) * (other - a)
        if not is_equation:
            crossing = m.where(is_just_short, crossing, m.where(at_a >= 0, a, b))
        return crossing, m.minimum(abs(at_a), abs(at_b))


def is_root(residue: Any, at_low: Any, at_high: Any) -> Any:
    """Tells a root from a jump across zero, when both sides of the equation are near zero."""
    return (abs(residue) <= 1e-7 * abs(at_low)) & (abs(residue) <= 1e-7 * abs(at_high))
