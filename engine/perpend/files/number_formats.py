"""What a spreadsheet's number format makes of a number: its scale, its unit, its digits."""

import math
import operator
import re
from dataclasses import replace
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from perpend.frozen import frozen

_DATE_FORMATS = [*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)]
BUILT_IN = {1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%"}
"""The built-in formats that change what a number means, or how an id reads."""
BUILT_IN |= {67: "0%", 68: "0.00%"} | dict.fromkeys(_DATE_FORMATS, "yyyy-mm-dd")

_TOKEN = re.compile(
    r'"[^"]*"?|\\.|[_*].|\[[^\]]*\]|general|e[-+][0#]+|(?<=[0#?])/[1-9][0-9]*|.',
    re.IGNORECASE | re.DOTALL,
)
_PLACE = re.compile(r"[0#?@]|general|e[-+][0#]+|/[0-9]+", re.IGNORECASE)
_CONDITION = re.compile(r"\[ *(<=|>=|<>|[<>=]) *([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?) *\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_TESTS |= {"=": operator.eq, "<>": operator.ne}
_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)

_ONE_NUMBER = re.compile(
    r"""general | @
    | [0#?,]* ([ ][0#?]{3})* (\.[0#?, ]*)? (e[-+][0#]+)?  # grouped by commas or by gaps
    | [0#?]{1,2} (\\,[0#?]{2})+ \\,[0#?]{3} (\.[0#?]*)?   # in lakhs and crores
    | ([0#?,]+[ ]+)? [0#?]+ / ([0#?]+|[1-9][0-9]*)        # a fraction
    """,
    re.IGNORECASE | re.VERBOSE,
)
_SYMBOL = r"[^\W\d_²³⁴]+(\^?[234]|[²³⁴])?"
_JOINT = r"( ?[/·⋅] ?|[-.*]| (?=(mm|m|ft|in)\b))"  # A space joins only a length, as in kN m.
_UNIT = re.compile(rf"[%°]|(?![eE]\d){_SYMBOL}({_JOINT}{_SYMBOL})*\.?")
_MINUS = "-−–"
_UNSEEN = dict.fromkeys(map(ord, "\u200b\u200e\u200f"))


@frozen
class Section:
    """One of the parts of a format that semicolons divide."""

    before: str = ""
    digits: str = ""
    after: str = ""
    power: int = 0
    """The power of ten that scales it: 2 for a percentage, and −3 for each comma of thousands."""
    is_date: bool = False
    condition: tuple[str, float] | None = None
    is_for_negatives: bool = False
    """A spreadsheet puts no minus sign before such a section, which has to supply its own."""

    def scaled(self, value: float) -> Decimal:
        return Decimal(f"{value:.15g}").scaleb(self.power)

    def amount(self, value: float) -> str:
        """Gives the number and its unit. If more or less is shown, the text is no amount."""
        digits = f"{float(self.scaled(value)) if self.power else value:.15g}"
        sign = 0 if value == 0 else int(math.copysign(1, value))
        beside = _open_end_and_unit(self, sign)
        if beside is None:
            return f"{digits} (shown as {self.shown(value, rounded=True) or 'nothing'})"
        open_end, unit = beside
        return f"{open_end}{digits} {unit}".strip()

    def shown(self, value: float, rounded: bool) -> str:
        """Gives the text in the cell. Unless `rounded`, hidden digits and signs are kept."""
        text = f"{self.before}{self._figures(value, rounded)}{self.after}"
        if value < 0 and text.strip():
            has_own_sign = any(mark in self.before + self.after for mark in _MINUS + "(")
            if not self.is_for_negatives or not (rounded or has_own_sign):
                text = "-" + text
        return text.strip()

    def _figures(self, value: float, rounded: bool) -> str:
        """Gives the number's digits, without its sign or the text on either side."""
        if not self.digits:
            return ""
        number, (whole, _, fraction) = self.scaled(abs(value)), self.digits.partition(".")
        if not set(self.digits) <= set("0#?,."):
            if rounded and not _ONE_NUMBER.fullmatch(self.digits):
                return _among_literals(number, self.digits)
            return f"{float(number):.15g}"
        if rounded:
            number = number.quantize(Decimal(10) ** -len(fraction), context=_EXACT)
        left, _, right = format(number, ",f" if "," in whole else "f").partition(".")
        left = left.zfill(whole.count("0"))
        right = right.rstrip("0").ljust(fraction.count("0"), "0")
        return f"{left}.{right}" if right else left


def _among_literals(number: Decimal, digits: str) -> str:
    """Fills the places of a format such as `00"-"000`, which has text between them."""
    tokens = _TOKEN.findall(digits)
    point = tokens.index(".") if "." in tokens else len(tokens)
    places = [at for at, token in enumerate(tokens) if token in ("0", "#", "?")]
    decimals = sum(at > point for at in places)
    figures = list(f"{number.scaleb(decimals).to_integral_value(ROUND_HALF_UP):f}".lstrip("0"))
    texts = list(map(_literal, tokens))
    for at in reversed(places):
        texts[at] = figures.pop() if figures else tokens[at].strip("#?")
    return "".join(figures + texts)


@lru_cache(maxsize=1024)
def _open_end_and_unit(section: Section, sign: int) -> tuple[str, str] | None:
    """Finds the open end, such as ≥, and the unit beside a number of this sign.

    Gives None if the section shows anything more, or shows a sign that the number does not have.
    """
    before, after = (
        " ".join(text.translate(_UNSEEN).split()) for text in (section.before, section.after)
    )
    # A section with no digits shows fixed text, which is right only as a 0 or a dash for zero.
    if not section.digits:
        zero = re.fullmatch(rf"(?:0(?:\.0+)?|[{_MINUS}—]+) ?(.*)|", before)
        if sign or not zero:
            return None
        before, after = "", zero[1] or ""
    elif not _ONE_NUMBER.fullmatch(section.digits):
        return None
    open_end = "".join(re.findall("^[≥≤<>]=?", before))
    before = before.removeprefix(open_end).strip()

    # Accountants' brackets round the number stand for a minus sign.
    is_bracketed = before.count("(") > before.count(")") and after.count(")") > after.count("(")
    if is_bracketed:
        before = "".join(before.rsplit("(", 1) if before.endswith("(") else before.split("(", 1))
        after = "".join(after.split(")", 1) if after.startswith(")") else after.rsplit(")", 1))
    marks = f"[{_MINUS}+— ]*"
    signs, words = "", []
    for text in (before, after):
        found = re.fullmatch(f"({marks})(.*?)({marks})", text)
        assert found
        signs += (found[1] + found[3]).replace(" ", "")
        words.append(found[2])
    if sign < 0 and not section.is_for_negatives:
        signs += "-"
    if after.startswith("+") or after.endswith("+"):  # It means "or more".
        return None
    if sign > 0 and (is_bracketed or signs not in ("", "+")):
        return None
    if sign < 0 and not (signs in tuple(_MINUS) or (is_bracketed and not signs)):
        return None

    if all(words):
        return None
    unit = "".join(words)
    if unit[:1] + unit[-1:] in ("()", "[]"):
        unit = unit[1:-1].strip()
    return (open_end, unit) if not unit or _UNIT.fullmatch(unit) else None


def _section(tokens: list[str]) -> Section:
    """Splits a section's tokens into its digits and the text before and after them."""
    found = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    condition = (found[1], float(found[2])) if found else None
    bare = "".join(t for t in tokens if len(t) == 1 or re.fullmatch(r"\[[hms]+\]", t.lower()))
    places = [at for at, token in enumerate(tokens) if _PLACE.fullmatch(token)]
    if re.search(r"[dmyhs]", bare.lower()) and (not places or re.search(r"s\.0", bare.lower())):
        return Section(is_date=True, condition=condition)
    start, end = (places[0], places[-1] + 1) if places else (len(tokens), len(tokens))
    if places and tokens[start - 1 : start] == ["."]:
        start -= 1
    while tokens[end : end + 1] in ([","], ["."]):
        end += 1
    digits = "".join(map(_gap_or_token, tokens[start:end]))
    # A comma scales if no place follows it before the point or the end.
    scaling = r"(?<!\\),(?=,*(?:\.|$))"
    return Section(
        "".join(map(_literal, tokens[:start])),
        re.sub(scaling, "", digits).rstrip("."),
        "".join(map(_literal, tokens[end:])),
        2 * tokens.count("%") - 3 * len(re.findall(scaling, digits)),
        condition=condition,
    )


def _gap_or_token(token: str) -> str:
    """Gives one spelling to the many ways of leaving a gap between digits."""
    return " " if _literal(token).strip() in ("", "'", "’") else token


def _literal(token: str) -> str:
    """Gives the text that a token of a format shows."""
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if len(token) > 1 and token[0] == "*" and token[1] not in " ._":
        return token[1] * 3  # It is repeated to fill the cell, and may pass for digits or a sign.
    if len(token) > 1 and token[0] in "[_*":
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')


def _tokens_by_section(code: str) -> list[list[str]]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    return groups


@lru_cache(maxsize=256)
def sections_of(code: str) -> tuple[Section, ...]:
    """Gives the sections for numbers, each with its condition, or none for a plain format."""
    if code.strip().casefold() in ("", "general", "@"):
        return ()
    groups = _tokens_by_section(code)[:3]
    if len(groups) > 1:
        groups = [tokens for tokens in groups if "@" not in tokens]
    sections = list(map(_section, groups))
    usual = {2: [(">=", 0.0)], 3: [(">", 0.0), ("<", 0.0)]}.get(len(sections), [])
    for at, condition in enumerate(usual):
        sections[at] = replace(sections[at], condition=sections[at].condition or condition)
    return tuple(
        replace(section, is_for_negatives=_takes_no_positives(section, sections[:at]))
        for at, section in enumerate(sections)
    )


def _takes_no_positives(section: Section, earlier: list[Section]) -> bool:
    if section.condition:
        test, limit = section.condition
        return test in ("<", "<=", "=") and limit <= 0
    conditions = (each.condition for each in earlier if each.condition)
    return any(test in (">", ">=") and limit <= 0 for test, limit in conditions)


def text_section(code: str) -> Section | None:
    """Gives the section for text, if it adds to the text or shows something else instead."""
    groups = _tokens_by_section(code)
    for section in (_section(tokens) for tokens in groups if "@" in tokens):
        return section if (section.before + section.after).strip() else None
    if len(groups) > 3 and not (section := _section(groups[3])).digits:
        return Section(after=f" (shown as {section.before.strip() or 'nothing'})")
    return None


def section_for(sections: tuple[Section, ...], value: float) -> Section:
    """Gives the first section whose condition the value meets."""
    for section in sections:
        if not section.condition or _TESTS[section.condition[0]](value, section.condition[1]):
            return section
    return Section(digits="general")


def date_text(serial: float, from_1904: bool) -> str:
    """Writes a count of days as a date or a time, or as hashes if it is out of range."""
    # Spreadsheets count a 29 February 1900, which never was.
    day = 31 if serial < 61 else 30
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, day)
    if not 0 <= serial < 2_950_000:
        return "########"
    moment = epoch + timedelta(seconds=round(serial * 86_400))
    return str(moment.time()) if serial < 1 else str(moment).removesuffix(" 00:00:00")
