"""A small closed table of units. Sizes are exact fractions, so conversions round once."""

import math
import re
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from perpend.frozen import frozen

Dimension: TypeAlias = tuple[int, ...]
"""Powers of mass, length, time and angle. An angle is no plain number, or 45 would pass for 45°."""


@frozen
class Unit:
    """A dimension and a size, which is counted in kilograms, metres, seconds and degrees."""

    dimension: Dimension
    size: Fraction

    def __mul__(self, other: "Unit") -> "Unit":
        powers = zip(self.dimension, other.dimension, strict=True)
        return Unit(tuple(a + b for a, b in powers), self.size * other.size)

    def __pow__(self, power: int) -> "Unit":
        return Unit(tuple(each * power for each in self.dimension), self.size**power)

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1


PLAIN = Unit((0, 0, 0, 0), Fraction(1))

_LENGTH, _FORCE, _MOMENT, _STRESS = (0, 1, 0, 0), (1, 1, -2, 0), (1, 2, -2, 0), (1, -1, -2, 0)
_POWERS_OF_TEN = {
    _LENGTH: {"mm": -3, "cm": -2, "m": 0, "km": 3},
    _FORCE: {"N": 0, "kN": 3, "MN": 6},
    _MOMENT: {"Nmm": -3, "Nm": 0, "kNmm": 0, "kNm": 3, "MNm": 6},
    _STRESS: {"Pa": 0, "kPa": 3, "MPa": 6, "GPa": 9},
    (1, 0, 0, 0): {"kg": 0},
    (0, 0, 1, 0): {"s": 0},
}
SYMBOLS = {
    symbol: Unit(dimension, Fraction(10) ** power)
    for dimension, symbols in _POWERS_OF_TEN.items()
    for symbol, power in symbols.items()
}
DEGREE = Unit((0, 0, 0, 1), Fraction(1))
_INCH, _POUND = Unit(_LENGTH, Fraction("0.0254")), Unit(_FORCE, Fraction("4.4482216152605"))
_KIP, _FOOT = Unit(_FORCE, 1000 * _POUND.size), Unit(_LENGTH, 12 * _INCH.size)
OVERRIDABLE_UNITS = {
    "deg": DEGREE,
    "rad": Unit(DEGREE.dimension, Fraction(180 / math.pi)),
    "in": _INCH,
    "ft": _FOOT,
    "lbf": _POUND,
    "kip": _KIP,
    "psi": _POUND / _INCH**2,
    "ksi": _KIP / _INCH**2,
    "psf": _POUND / _FOOT**2,
}
"""Units that give way to a pack's own names and words, since packs were written without them."""
SYMBOLS |= OVERRIDABLE_UNITS

_KINDS = {
    DEGREE.dimension: ("an angle", ("deg",)),
    PLAIN.dimension: ("a plain number", ("",)),
    _LENGTH: ("a length", ("mm", "m")),
    (0, 2, 0, 0): ("an area", ("mm2", "m2")),
    (0, 3, 0, 0): ("a volume", ("mm3", "m3")),
    _FORCE: ("a force", ("kN", "N")),
    _MOMENT: ("a moment", ("kNm", "Nmm", "Nm")),
    _STRESS: ("a stress", ("N/mm2", "kN/m2", "GPa", "Pa")),
    (1, 0, -2, 0): ("a force per length", ("kN/m", "N/m")),
    (1, 0, 0, 0): ("a mass", ("kg",)),
    (0, 0, 1, 0): ("a time", ("s",)),
}
_USUAL_CASE = {
    unit.casefold(): unit
    for unit in (
        "MPa",
        "kPa",
        "cm",
        "kN.m",
        "kNm/m",
        "kNmm",
        "kip",
        "kip.ft",
        "kip.in",
        "ksi",
        "psi",
        "mm2/m",
        *(u for _, usual in _KINDS.values() for u in usual),
    )
}
_NAMES = {"metre": "m", "meter": "m", "newton": "N", "pascal": "Pa"}
_PREFIXES = {"milli": "m", "centi": "c", "": "", "kilo": "k", "mega": "M", "giga": "G"}
_IN_WORDS = {
    prefix + name: letter + symbol
    for name, symbol in _NAMES.items()
    for prefix, letter in _PREFIXES.items()
    if letter + symbol in SYMBOLS
} | {"degree": "deg", "radian": "rad", "inch": "in", "inche": "in", "foot": "ft", "feet": "ft"}
_PART = re.compile(r"([/.]?)([A-Za-z]+)([234]?)")
_SPELLING = str.maketrans("²³⁴·⋅*", "234...", "^")


def canonical(text: str) -> str:
    """Returns one spelling for `N/mm²`, `N/mm^2` and `N / mm2`, and one for `kN-m` and `kN·m`."""
    text = re.sub(r"(?i)\b(kip)s\b", r"\1", text).replace("°", "deg")
    text = re.sub(r"(?<=[A-Za-z])[-–](?=[A-Za-z])", ".", text)
    text = re.sub(r"\s*([/.])\s*", r"\1", text.strip().translate(_SPELLING))
    # The power in `kN.m2`, a stiffness, is of the length alone.
    return re.sub(r"N\.m(?!m?[234])", "Nm", re.sub(r"\s+", ".", text))


@lru_cache(maxsize=512)
def parse_unit(text: str) -> Unit | None:
    """Reads a unit, or returns None if it is unknown or can be read two ways."""
    spelled = canonical(text)
    if spelled == "%":
        return Unit(PLAIN.dimension, Fraction(1, 100))
    parts = _PART.findall(spelled)
    if "".join(map("".join, parts)) != spelled or len(parts) > 6 or spelled.startswith(("/", ".")):
        return None
    if re.search(r"/.*\.", spelled):  # kg/m.s can be read two ways
        return None
    unit = PLAIN
    for joint, symbol, power in parts:
        if symbol not in SYMBOLS:
            return None
        unit *= SYMBOLS[symbol] ** (int(power or 1) * (-1 if joint == "/" else 1))
    return unit


def in_usual_case(text: str) -> str:
    """Mends the capitals of `KN` or `Mpa`. `mN` is left alone, since it may mean what it says."""
    if parse_unit(text):
        return text
    spelled = canonical(text).casefold()
    return _USUAL_CASE.get(spelled) or _USUAL_CASE.get(spelled.replace("n.m", "nm"), text)


def meant_by(text: str) -> str | None:
    """Returns the unit that this can only be another spelling of, or None.

    It never guesses from a near spelling, which may be a unit of any size.
    """
    for spelled in (text, text.rstrip(".")):
        if spelled and parse_unit(usual := in_usual_case(spelled)):
            return canonical(usual)
    return _IN_WORDS.get(text.casefold().replace("-", "").removesuffix("s"))


def unit_of(text: str) -> Unit:
    """Reads a unit that is already known to be valid."""
    unit = parse_unit(text)
    if unit is None:
        raise ValueError(text)
    return unit


@lru_cache(maxsize=256)
def pretty(text: str) -> str:
    """Spells a unit for a page, as N/mm² or kN·m."""
    return "°" if text == "deg" else text.translate(str.maketrans("234.", "²³⁴·"))


def with_unit(number: str, unit: str) -> str:
    space = "" if unit in ("", "deg") else " "
    return number + space + pretty(unit)


def describe(dimension: Dimension) -> str:
    """Names a dimension for a message, as in "a stress"."""
    if dimension in _KINDS:
        return _KINDS[dimension][0]
    mass, length, time, angle = dimension
    if time == -2 * mass:
        powers = {"force": mass, "length": length - mass, "angle": angle}
    else:
        powers = {"mass": mass, "length": length, "time": time, "angle": angle}
    parts = [name if n == 1 else f"{name}^{n}" for name, n in powers.items() if n]
    return "a quantity of " + " × ".join(parts)


def holds_a_force(dimension: Dimension) -> bool:
    """Whether it is a force, or a force with lengths, such as a moment or a stress."""
    mass, _, time, _ = dimension
    return (mass, time) == (1, -2)


def usual_units(dimension: Dimension) -> tuple[str, ...]:
    return _KINDS[dimension][1] if dimension in _KINDS else ()


def spelt_out(unit: Unit) -> str:
    """Spells a unit of this dimension from N and mm, or from kN and m if that suits its size."""
    mass, length, time, angle = unit.dimension

    def spelt(force: str, distance: str) -> str:
        powers = {"kg": mass, distance: length, "s": time, "deg": angle}
        if time == -2 * mass:
            powers = {force: mass, distance: length - mass, "deg": angle}
        signs = (("." if n > 0 else "/", symbol, abs(n)) for symbol, n in powers.items() if n)
        parts = sorted(signs, key=lambda part: part[0])
        return "".join(f"{sign}{s}{n if n > 1 else ''}" for sign, s, n in parts).removeprefix(".")

    large = spelt("kN", "m")
    return large if parse_unit(large) == unit else spelt("N", "mm")


def convert(number: str, factor: Fraction) -> float:
    """Multiplies a number's decimal text by the factor exactly, and rounds once."""
    return float(number) if factor == 1 else float(Fraction(number) * factor)
