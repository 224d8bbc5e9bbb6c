"""What a spreadsheet's number format makes of a number: its scale, its unit, its digits."""

import operator
import re
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from perpend.frozen import frozen

BUILT_IN = {1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%"} | dict.fromkeys(
    [*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)], "yyyy-mm-dd"
)
"""Those that change what a number means, or how an id reads."""

_TOKEN = re.compile(
    r'"[^"]*"?|\\.|[_*].|\[[^\]]*\]|general|e[-+][0#]+|.', re.IGNORECASE | re.DOTALL
)
_CONDITION = re.compile(r"\[(<=|>=|<>|[<>=])\s*(-?\d+\.?\d*)\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_TESTS |= {"=": operator.eq, "<>": operator.ne}
_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)


@frozen
class Section:
    """One of the parts of a format that semicolons divide."""

    before: str = ""
    digits: str = ""
    after: str = ""
    power: int = 0
    """Of ten: 2 for a percentage, and −3 for each comma that shows thousands."""
    is_date: bool = False
    condition: tuple[str, float] | None = None

    def scaled(self, value: float) -> Decimal:
        return Decimal(f"{value:.15g}").scaleb(self.power)

    def amount(self, value: float) -> str:
        digits = f"{float(self.scaled(value)) if self.power else value:.15g}"
        if not self.digits and value:
            return f"{digits} (shown as {(self.before + self.after).strip() or 'nothing'})"
        label = self.before.rpartition("=")[2].rpartition(":")[2]
        beside = f"{label} {self.after}".strip() if self.digits else ""
        beside = re.sub(r"(?<=\w) *\([A-Z]+\)$", "", beside).strip(" ()[]+-−±*†~≥≤<>")
        open_end = "".join(re.findall("[≥≤<>]=?", self.before)[:1])
        return f"{open_end}{digits} {beside}".strip()

    def shown(self, value: float, rounded: bool) -> str:
        number, (whole, _, fraction) = self.scaled(abs(value)), self.digits.partition(".")
        if not set(self.digits) <= set("0#?,."):
            text = f"{float(number):.15g}"
        else:
            if rounded:
                number = number.quantize(Decimal(10) ** -len(fraction), context=_EXACT)
            left, _, right = f"{number:{',' * (',' in whole)}f}".partition(".")
            right = right.rstrip("0").ljust(fraction.count("0"), "0")
            text = left.zfill(whole.count("0")) + "." * bool(right) + right
        sign = "-" * (value < 0 and not self.before.rstrip().endswith(("-", "(")))
        return f"{sign}{self.before}{text if self.digits else ''}{self.after}".strip()


def _section(tokens: list[str]) -> Section:
    bare = "".join(t for t in tokens if len(t) == 1 or re.fullmatch(r"\[[hms]+\]", t.lower()))
    places = [i for i, token in enumerate(tokens) if _is_place(token)]
    if re.search(r"[dmyhs]", bare.lower()) and (not places or re.search(r"s\.0", bare.lower())):
        return Section(is_date=True)
    start, end = (places[0], places[-1] + 1) if places else (len(tokens), len(tokens))
    start -= bool(places) and tokens[start - 1 : start] == ["."]
    commas = 0
    while tokens[end : end + 1] in ([","], ["."]):
        commas, end = commas + (tokens[end] == ","), end + 1
    found = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    return Section(
        "".join(map(_literal, tokens[:start])),
        "".join(tokens[start:end]).rstrip(",."),
        "".join(map(_literal, tokens[end:])),
        2 * tokens.count("%") - 3 * commas,
        condition=(found[1], float(found[2])) if found else None,
    )


def _is_place(token: str) -> bool:
    return token in "0#?@" or re.fullmatch(r"general|e[-+][0#]+", token.lower()) is not None


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if len(token) > 1 and token[0] in "[_*":
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')


def _groups(code: str) -> list[list[str]]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    return groups


@lru_cache(maxsize=256)
def sections_of(code: str) -> tuple[Section, ...]:
    """Those for numbers. There are none if the format shows a number as it is."""
    if code.casefold() in ("", "general"):
        return ()
    return tuple(_section(tokens) for tokens in _groups(code)[:3] if "@" not in tokens)


def text_section(code: str) -> Section | None:
    """What the format puts beside text, if anything."""
    sections = (_section(tokens) for tokens in _groups(code) if "@" in tokens)
    return next((section for section in sections if (section.before + section.after).strip()), None)


def section_for(sections: tuple[Section, ...], value: float) -> Section:
    if sections[0].condition is None:
        at = 1 if value < 0 else 2 if value == 0 else 0
        return sections[at] if at < len(sections) else sections[0]
    for section in sections:
        if not section.condition or _TESTS[section.condition[0]](value, section.condition[1]):
            return section
    return Section(digits="general")


def date_text(serial: float, from_1904: bool) -> str:
    """Days from the workbook's epoch. A spreadsheet shows hashes for one that is out of range."""
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30 + (serial < 61))
    if not 0 <= serial < 2_950_000:
        return "########"
    moment = epoch + timedelta(seconds=round(serial * 86_400))
    return str(moment.time()) if serial < 1 else str(moment).removesuffix(" 00:00:00")
