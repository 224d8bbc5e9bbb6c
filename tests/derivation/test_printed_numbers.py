"""What a sheet prints must be true on a calculator. Python's own `eval` is the calculator."""

import contextlib
import math
import operator
import re
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

import perpend
from helpers import EVERY_MEMBER, pack_of
from random_members import random_members
from sizes import sized

SIZES = {
    "N/mm²": 1,
    "kN/mm²": 1e3,
    "kNm": 1e6,
    "kN": 1e3,
    "mm²": 1,
    "m²": 1e6,
    "mm": 1,
    "m": 1e3,
    "%": 0.01,
}
QUANTITY = re.compile(rf"([0-9.]+(?:e-?\d+)?) ({'|'.join(SIZES)})(/m\b)?")
RELATIONS = {
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "=": operator.eq,
    "≠": operator.ne,
}
TRICKY = pack_of(
    """
inputs: {a: {unit: m}, c: {unit: mm}}
rules:
  cancels: {unit: mm, formula: (a - c) * a / (c + 1 mm)}
  ratio: {formula: a / c}
  over: {formula: ratio > 12}
  under: {formula: 12 * c >= a}
""",
    "[cancels, ratio, over, under]",
)


def evaluate_arithmetic(text):
    text = QUANTITY.sub(lambda m: f"({m[1]} * {SIZES[m[2]]}{' / 1e3' if m[3] else ''})", text)
    for sign, python in {"×": "*", "−": "-", "²": "**2", "³": "**3", "^": "**"}.items():
        text = text.replace(sign, python)
    return eval(text, {"sqrt": math.sqrt})


def within(data):
    if isinstance(data, dict):
        yield data
        data = list(data.values())
    if isinstance(data, list):
        for item in data:
            yield from within(item)


def terms_of(text):
    terms = [""]
    for piece in re.split(r"( [+−] )", text):
        if piece in (" + ", " − ") and terms[-1].count("(") == terms[-1].count(")"):
            terms.append("")
        else:
            terms[-1] += piece
    return terms


def check_record(record):
    """Checks the printed sums and comparisons, and returns how many there were."""
    count = 0
    for part in within(record["steps"]):
        if "substitution" in part:
            figure = re.search(r"[0-9.]+(e-?\d+)?", part["result"])[0]
            half = part["result"].replace(
                figure, f"{10.0 ** Decimal(figure).as_tuple().exponent / 2:.30f}", 1
            )
            error = abs(
                evaluate_arithmetic(part["substitution"]) - evaluate_arithmetic(part["result"])
            )
            # It may differ by one in the last digit, or by 0.2% where five figures do no better.
            terms = terms_of(part["substitution"]) if figure == "0" else []
            left_over = 2e-4 * sum(abs(evaluate_arithmetic(term)) for term in terms)
            near_enough = 0.002 * abs(evaluate_arithmetic(part["result"]))
            allowed = max(3 * abs(evaluate_arithmetic(half)), left_over, near_enough)
            assert error <= allowed * 1.01 + 1e-6, part
            count += 1
        for fact in part.get("because", ()):
            if found := re.search(r" \(([^a-zA-Z]*\d[^<≤>≥=≠]*) ([<≤>≥=≠]) ([^<≤>≥=≠]*)\)$", fact):
                sides = found[1].rpartition(") (")[2], found[3]
                if not re.search(
                    r"[a-z]{3}|_", "".join(sides).replace("max", "").replace("min", "")
                ):
                    left, right = map(evaluate_arithmetic, sides)
                    level = math.isclose(left, right, rel_tol=2e-9)
                    assert (
                        (found[2] in "≤≥=")
                        if level and found[2] in "≤≥="
                        else RELATIONS[found[2]](left, right)
                    ), fact
                    count += 1
    return count


@settings(max_examples=sized(60, 200))
@given(st.integers(100, 900), st.floats(-3, 3), st.integers(1, 12), st.sampled_from([1, 12]))
def test_figures_close_to_each_other(c, offset, power, times):
    a = c * times * (1 + offset * 10.0**-power) / 1000
    assert check_record(TRICKY.check({"a": a, "c": c}).to_dict()) >= 4


def test_twelve_and_a_bit_is_never_printed_as_twelve():
    assert "ratio = 12.000001 > 12" in TRICKY.check({"a": 1.2000001, "c": 100}).render()


def test_every_sum_on_the_sheets_of_random_members(pack):
    count = 0
    for member in random_members(11, 120):
        try:
            count += check_record(pack.check(member).to_dict())
        except perpend.InputError:
            continue
    assert count > 3000


def test_one_quantity_has_one_figure(pack):
    for member in [*random_members(5, sized(10, 40)), *EVERY_MEMBER]:
        with contextlib.suppress(perpend.InputError):
            sheet = pack.check(member)
            figures = set(re.findall(r"[\d.]*\d", sheet.render().split("WORKING")[1]))
            for name in ("dc", "ex", "fd", "slenderness", "M_design"):
                if (value := sheet[name]) and abs(value - round(value, 1)) > 0.01:
                    own = {
                        f
                        for f in figures
                        if len(f) > 4 and f == f"{value:.{len(f.partition('.')[2])}f}"
                    }
                    assert len(own) <= 1, (member, name)


def test_no_decimals_do_not_hide_a_fraction():
    pack = pack_of("inputs: {a: {}}\nrules: {bars: {decimals: 0, formula: a / 100}}", "[bars]")
    assert "448 / 100 = 4.48" in pack.check({"a": 448}).render()
