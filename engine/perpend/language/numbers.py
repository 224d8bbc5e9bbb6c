"""Numbers as people type them, compare them and read them."""

import math
import re
from collections.abc import Callable
from typing import Any

TOLERANCE = 1e-9
"""Values this close, relatively, compare as equal. Without it 2.1 m / 175 mm exceeds 12."""

SIGNIFICANT_DIGITS = 4

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": lambda a, b: a < b - TOLERANCE * abs(b),
    "<=": lambda a, b: a <= b + TOLERANCE * abs(b),
    ">": lambda a, b: a > b + TOLERANCE * abs(b),
    ">=": lambda a, b: a >= b - TOLERANCE * abs(b),
    "=": lambda a, b: (a >= b - TOLERANCE * abs(b)) & (a <= b + TOLERANCE * abs(b)),
    "!=": lambda a, b: (a < b - TOLERANCE * abs(b)) | (a > b + TOLERANCE * abs(b)),
}
"""The comparisons within `TOLERANCE`, which work on floats and arrays alike."""

OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "="}

_AMOUNT = re.compile(r"([-+]?)\s*([.,]?[0-9](?:[0-9.,' ]*[0-9])?\.?)([eE][-+]?[0-9]{1,3})?\s*(.*)")
_TYPED = str.maketrans("−–\u00a0\u2009\u202f’", "--   '") | {
    code: code - 0xFEE0
    for code in range(0xFF01, 0xFF5F)  # full-width signs, digits and letters
}
LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--", "^ ")
TIMES, TEN_TO_THE = " *[×xX*·] *", r"10(⁻?[⁰¹²³⁴-⁹]{1,3}|\^[-−]?[0-9]{1,3}(?![0-9.]))"

_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_READINGS = {
    ".": re.compile(
        r"([0-9]*|[1-9][0-9]{0,2}(?P<gap>[,' ])[0-9]{3}((?P=gap)[0-9]{3})*)(\.[0-9]*)?"
    ),
    ",": re.compile(r"([0-9]*|[1-9][0-9]{0,2}(?P<gap>[.' ])[0-9]{3}((?P=gap)[0-9]{3})*)(,[0-9]+)?"),
}


class AmbiguousNumber(ValueError):
    """`1,250` may be a little over one, or over a thousand."""

    def __init__(self, digits: str) -> None:
        super().__init__(digits)
        decimal, whole = (
            digits.replace(",", ".").rstrip("0").rstrip("."),
            re.sub("[.,]", "", digits),
        )
        self.cause = f"`{digits}` could mean {decimal} or {whole}"


def split_amount(text: str, decimal: Callable[[str], str | None]) -> tuple[str, str] | None:
    """Splits a typed amount into plain decimal text and a unit, or gives None if it is no number.

    Where the digits can be read two ways, `decimal` is shown the doubtful mark, and answers with
    the decimal mark in use, or None if it cannot tell.
    """
    if "10" in text:
        text = re.sub(
            rf"(?<=\d){TIMES}{TEN_TO_THE}", lambda found: f"e{found[1].translate(LOWERED)}", text
        )
    found = _AMOUNT.fullmatch(text.translate(_TYPED).strip()) if len(text) < 100 else None
    if not found:
        return None
    sign, digits, exponent, unit = found.groups("")
    marks = ".,"
    if doubtful := _EITHER_WAY.fullmatch(digits):
        marks = doubtful[1] if exponent else decimal(doubtful[1]) or ""
        if not marks:
            raise AmbiguousNumber(digits)
    for mark in marks:
        if _READINGS[mark].fullmatch(digits):
            plain = re.sub(f"[^0-9{mark}]", "", digits).replace(",", ".").rstrip(".")
            return sign.strip("+") + plain + exponent, unit
    return None


def point_is_decimal(mark: str) -> str | None:
    """Decides as YAML and the command line do: `1.250` is decimal, and `1,250` is refused."""
    return "." if mark == "." else None


def decimal_mark_shown(text: str) -> str | None:
    """Returns the decimal mark that this amount proves to be in use, if it proves any."""
    found = _AMOUNT.fullmatch(text.strip().translate(_TYPED))
    if not found or _EITHER_WAY.fullmatch(found[2]):
        return None
    marks = [mark for mark, reading in _READINGS.items() if reading.fullmatch(found[2])]
    return marks[0] if len(marks) == 1 else None


def places_shown(value: float, decimals: int | None = None, extra: int = 0) -> int:
    """Returns how many decimal places to show.

    It is more than `decimals` where that would make 4.48 into 4, or a small value into zero.
    """
    magnitude = math.floor(math.log10(abs(value)))
    if not -6 < magnitude < 12:
        return SIGNIFICANT_DIGITS - 1 - magnitude + extra
    if decimals is None:
        return max(0, SIGNIFICANT_DIGITS - 1 - magnitude) + extra
    return max(decimals, (1 if decimals else 2) - magnitude) + extra


def rounded_one_way(value: float, places: int, rounds: str) -> float:
    """Rounds `up` or `down`. What is on a step, within the tolerance, stays there."""
    nearest = round(value, places)
    step = {"up": 1, "down": -1}[rounds] * 10.0**-places
    is_sound = (nearest - value) * step >= 0 or COMPARISONS["="](nearest, value)
    return nearest if is_sound else nearest + step


def show(value: float, decimals: int | None = None, extra: int = 0, rounds: str = "") -> str:
    """Writes a number to four significant figures, or to `decimals`, with `extra` digits more."""
    if value == 0:
        return "0"
    original = value
    if rounds:
        value = rounded_one_way(value, places_shown(value, decimals, extra), rounds)
    if not -6 < math.floor(math.log10(abs(value))) < 12:
        digits, power = f"{value:.{SIGNIFICANT_DIGITS - 1 + extra}e}".split("e")
        return f"{digits.rstrip('0').rstrip('.')}e{int(power)}"
    places = places_shown(value, decimals, extra)
    text = f"{value:.{places}f}"
    exact = abs(float(text) - original) <= 1e-12 * abs(original)
    return text.rstrip("0").rstrip(".") if places and (decimals is None or exact) else text


def show_for_verdict(value: float, decimals: int | None, passes: bool, rounds: str = "") -> str:
    """Writes a ratio. One that fails keeps enough digits not to read as 1."""
    for extra in range(10):
        if float(text := show(value, decimals, extra, rounds)) != 1 or passes:
            return text
    return "1"


def show_exactly(value: float) -> str:
    """Writes a number with every digit that a person could have typed."""
    return show(value, extra=8)


def half_last_digit(text: str) -> float:
    """Returns how far a value may lie from a written figure, and still round to it."""
    digits, _, exponent = text.lower().partition("e")
    return 0.5 * float(f"1e{int(exponent or 0) - len(digits.partition('.')[2])}")
