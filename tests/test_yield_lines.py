"""Both tables of bending moment coefficients, against a model-computed yield-line solution.

Dividing the height by √μ makes the plate isotropic. The length is 1, so α is the moment that a
unit pressure needs. A continuous edge resists the same moment as the span.
"""

from copy import deepcopy
from math import sqrt

import numpy as np
import pytest

from reference_loads import alpha_table

FREE, SIMPLE, FIXED = None, 0, 1
EDGES = {  # top, bottom, left, right
    "A": (FREE, SIMPLE, SIMPLE, SIMPLE),
    "B": (FREE, SIMPLE, SIMPLE, FIXED),
    "C": (FREE, SIMPLE, FIXED, FIXED),
    "D": (FREE, FIXED, FIXED, FIXED),
    "E": (SIMPLE, SIMPLE, SIMPLE, SIMPLE),
    "F": (SIMPLE, SIMPLE, SIMPLE, FIXED),
    "G": (SIMPLE, SIMPLE, FIXED, FIXED),
    "H": (SIMPLE, FIXED, FIXED, FIXED),
    "I": (FIXED, FIXED, FIXED, FIXED),
    "J": (SIMPLE, SIMPLE, SIMPLE, FREE),
    "K": (SIMPLE, SIMPLE, FIXED, FREE),
    "L": (SIMPLE, FIXED, FIXED, FREE),
}
TOLERANCE = 0.002
CORNER_TOLERANCE = 0.09  # relative, where h / length is 2 and μ is at most 0.25
FRACTIONS = np.linspace(0.001, 1, 1000)


def restraint(one, other):
    return sqrt(1 + one) + sqrt(1 + other)


def four_edges(height, top, bottom, left, right):
    """The envelope pattern, by Johansen's reduced spans."""
    short, long = sorted([2 * height / restraint(top, bottom), 2 / restraint(left, right)])
    return short**2 / 24 * (sqrt(3 + (short / long) ** 2) - short / long) ** 2


def three_edges(span, depth, base, *sides):
    """The free edge is `span` long. The lines from the corners meet in a Y, or reach it apart."""
    k2, fork, wings = restraint(*sides) ** 2, FRACTIONS * depth, FRACTIONS * span
    meeting = span * (depth / 2 - fork / 6) / (k2 * depth / span + (1 + base) * span / fork)
    apart = depth * (span / 2 - wings / 6) / (k2 * depth / wings + (wings + base * span) / depth)
    return max(meeting.max(), apart.max())


def yield_line(case, mu, aspect):
    top, bottom, left, right = EDGES[case]
    height = aspect / sqrt(mu)
    if top is FREE:
        return three_edges(1, height, bottom, left, right)
    if right is FREE:
        return three_edges(height, 1, left, top, bottom)
    return four_edges(height, top, bottom, left, right)


def cells(aspects, layers):
    return {
        (case, mu, aspect): cell
        for case, rows in layers.items()
        for mu, row in rows.items()
        for aspect, cell in zip(aspects, row, strict=True)
    }


def allowance(place):
    _, mu, aspect = place
    relative = CORNER_TOLERANCE if aspect == 2 and mu <= 0.25 else 0
    return max(TOLERANCE, relative * yield_line(*place))


def strays(table, allowed=allowance):
    return [at for at, cell in table.items() if abs(cell - yield_line(*at)) > allowed(at)]


def test_the_solution_gives_the_classical_moments():
    assert yield_line("E", 1, 1) == pytest.approx(1 / 24)
    assert yield_line("I", 1, 1) == pytest.approx(1 / 48)
    assert yield_line("A", 1, 1) == pytest.approx(1 / 14.14, rel=1e-3)
    assert yield_line("G", 1, 1e4) == pytest.approx(1 / 16, rel=1e-3)


@pytest.mark.parametrize(("code", "count"), [("bs5628", 756), ("ec6", 1344)])
def test_every_cell_is_near_the_solution(code, count):
    table = cells(*alpha_table(code))
    assert len(table) == count
    assert strays(table) == []


def test_few_cells_need_the_wider_tolerance():
    assert len(strays(cells(*alpha_table("ec6")), lambda _: TOLERANCE)) == 17


def test_table_8_is_part_of_annex_e():
    assert cells(*alpha_table("bs5628")).items() <= cells(*alpha_table("ec6")).items()


@pytest.mark.parametrize(
    ("case", "mu", "column", "mistyped"),
    [("A", 1, 1, 0.054), ("E", 0.5, 3, 0.075), ("L", 0.3, 0, 0.18), ("J", 0.05, 7, 0.244)],
)
def test_a_mistyped_figure_is_caught(case, mu, column, mistyped):
    aspects, layers = deepcopy(alpha_table("ec6"))
    layers[case][mu][column] = mistyped
    assert strays(cells(aspects, layers)) == [(case, mu, aspects[column])]
