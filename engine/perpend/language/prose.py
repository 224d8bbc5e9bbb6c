"""Finds the units that free text announces, as in "All loads in MN and MNm".

A unit is announced by "in" or "en", by "Units:" or "Loads:", or by brackets. Many units are also
words, names or initials, so the more ordinary a word is, the plainer its setting must be.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from perpend.frozen import frozen
from perpend.language import units
from perpend.language.units import Dimension

_FOREIGN = {
    "kN": "t te m?tons? tonnes? tonnen tonf tf kgf? kp mp dan k?lbf?s? pounds? cwt",
    "kN/m": "[kp]lf",
    "kNm": r"(t|tf|m?ton|tonf|tonne|kgf?|kp|mp|dan)\.?c?m k.ft lbs?.(ft|in) ft.lbs?",
    "MPa": "(kgf?|kp|t|tf|dan)/(c|m)?m2 lbs?/(in|ft)2 [kt]sf m?bars?",
    "kN/m3": "(kgf?|t)/m3 pcf",
    "m": "yds? yards? dm",
}
"""Units that cannot be converted, under one of their kind. Announcing one must not pass unseen."""
_SHAPED_LIKE_A_UNIT = re.compile(r"[a-zGMT]{1,2}(N|Pa)\w{0,3}|\w*([kM]N|mm)[/.-]\w+|[a-z]+newtons?")
_EVERYDAY = re.compile(
    r"foot|inch|newton|pascal|pound|ton|kip|dan|met(re|er)|yards?|bars?|te?|s|mp|dm|tm|kp|pa|nm"
)
_LOAD = r"load(ing)?|force|action|reaction|udl|effort|charge|last(en)?|kr[aä]fte?|carga|carich[io]"
_GENERAL = re.compile(
    rf"(all|unit|uom|value|dimension|dim|size|length|moment|stress|area|{_LOAD})(s|es)?"
)
_QUANTITY = re.compile(
    rf"{_GENERAL.pattern}|(height|width|depth|thickness|span|distance|pressure|strength|weight)(s|es)?"
    r"|(eccentricit|densit)(y|ies)"
)
_UNITS = re.compile(r"units?|uom|unités?|einheit(en)?|unidades")
_ENDS_A_PHRASE = re.compile(
    r"\W?|and|or|et|und|unless|except|throughout|per|at|for|are|only|u|uno|u\.n\.o|uls|sls"
)
_WORD = re.compile(r"%|[^\W\d_]+[234²³⁴]?(?:[-./·⋅*^][^\W_]+)*(?!\w)|\d[\d.,]*|\w+|\S")
_FACTOR = r"(?:10 ?\^ ?-?\d|10[³⁶]|1[, ]?000\b|thousands|millions|['’]000s?)"
_MULTIPLIED = re.compile(rf"(\bin |[(\[] ?|(?<![\d ]) ?[x×] ?)[x×]? ?{_FACTOR}", re.IGNORECASE)
_JOINTS = {",", ";", "/", "&", "and", "or", "et", "und"}
_LONGEST_TEXT = 10_000

_Ordinariness = Literal["only a unit", "may be a name", "everyday"]


@frozen
class StatedUnit:
    """A unit that some text names."""

    written: str
    unit: str
    """The unit's usual spelling, or "" if its size is not known."""
    dimension: Dimension | None
    """This is None for a multiplier or an unknown unit, which may be of anything."""
    subject: tuple[str, ...]
    """The words that lead up to it."""
    announced: bool
    """False for a bare symbol, as in "Loads MN", which only a heading or a table's title obeys."""

    @property
    def is_general(self) -> bool:
        """Whether it speaks of every quantity of its kind."""
        return not self.subject or any(_GENERAL.fullmatch(w.casefold()) for w in self.subject)

    @property
    def follows_a_quantity(self) -> bool:
        return bool(self.subject and _QUANTITY.fullmatch(self.subject[-1].casefold()))

    @property
    def nouns(self) -> set[str]:
        """The subject's words, in the singular."""
        plain = (re.sub("ies$", "y", word.casefold()) for word in self.subject)
        return {re.sub("(?<=ss)es$|(?<=..[^s])s$", "", word) for word in plain}

    @property
    def speaks_of_loads(self) -> bool:
        return any(re.fullmatch(_LOAD, noun) for noun in self.nouns)


@lru_cache(maxsize=4096)
def _unit(word: str) -> tuple[str, Dimension | None] | None:
    """Reads a word as (unit, dimension), or None. The unit is "" if it cannot be converted."""
    spelled = units.canonical(word).casefold()
    for example, patterns in _FOREIGN.items():
        if re.fullmatch(f"({'|'.join(patterns.split())})(/(m|ft))?", spelled) and word != "T":
            return "", units.unit_of(example).dimension
    meant = units.meant_by(word) if len(word) > 1 or word in ("N", "m", "%") else None
    if meant and spelled not in ("in", "deg", "degree", "degrees", "rad") and word != "Mm":
        return meant, units.unit_of(meant).dimension
    return ("", None) if _SHAPED_LIKE_A_UNIT.fullmatch(word) else None


def _ordinariness(word: str) -> _Ordinariness:
    """Says how likely a word that spells a unit is to be meant as something else."""
    if _EVERYDAY.fullmatch(word.casefold()) and word not in ("Pa", "Nm", "daN"):
        return "everyday"
    is_spelt_out = word.isalpha() and len(word) > 3 and word[1:].islower()
    is_initials = word.isalpha() and (word.isupper() or word.istitle()) and word not in ("Pa", "Nm")
    return "may be a name" if is_spelt_out or is_initials or len(word) == 1 else "only a unit"


def _words(text: str) -> list[str]:
    """Splits text into words and signs. `MN/MNm` is two units, and `MN m` is one."""
    text = re.sub(r"(?<=[(\[])in(?=[)\]])|(?<=\bin )in\b(?! \w)|(?<=[,:] )in$", "inches", text)
    text = re.sub(r"\b([kM]?N)[ ](mm|m)\b(?! *[(\[=]| in )", r"\1.\2", text)
    return _WORD.findall(re.sub(r"(?<=N)/(?=[kM]?N)", ", ", text))


def _may_break_off(text: str) -> bool:
    """Whether it ends with a unit or within brackets, where a comma bears on the meaning."""
    end = text[-200:]
    is_bracketed = sum(map(end.count, "([")) > sum(map(end.count, ")]"))
    return is_bracketed or any(map(_unit, _words(end)[-1:]))


def as_one_text(cells: Iterable[str]) -> str:
    """Joins a row's texts, and puts back the commas at which a CSV file may have split them.

    Without its comma, "Units: kN, m" would state a moment.
    """
    text = ""
    for cell in cells:
        text += f", {cell}" if _may_break_off(text) else f" {cell}"
    return text.lstrip()


def runs_on(text: str, cell: str) -> bool:
    """Whether a cell goes on with the units of the sentence `text`, and so is no heading."""
    starts_with_a_unit = any(map(_unit, _words(cell)[:1]))
    return starts_with_a_unit and len(_words(text[:40])) > 1 and _may_break_off(text)


def _is_announced_by(before: list[str], word: str) -> bool:
    """Whether the words since the start of the phrase announce a unit."""
    folded = [each.casefold() for each in before]
    last, earlier = "".join(folded[-1:]), "".join(folded[-2:-1])
    is_bracketed = sum(map(folded.count, "([")) > sum(map(folded.count, ")]"))
    return (
        last in ("in", "en", "(", "[")
        or (is_bracketed and last in (",", ";"))
        or (last in (":", "=") and bool(_QUANTITY.fullmatch(earlier)))
        or (bool(_UNITS.fullmatch(last)) and len(word) > 1)  # "Unit N" is an address
        or any(_UNITS.fullmatch(a) and b in (":", "=", "are", "-") for a, b in pairwise(folded))
    )


def _is_meant_as_a_unit(stated: StatedUnit, after: str) -> bool:
    """Tells "in feet" from "in foot of wall", and "Loads in N" from "in N elevation"."""
    word, kind = stated.written, _ordinariness(stated.written)
    ends = bool(_ENDS_A_PHRASE.fullmatch(after.casefold()) or (after[1:] and _unit(after)))
    name = "".join(stated.subject[-1:])
    is_of_a_value = any(_QUANTITY.fullmatch(w.casefold()) for w in stated.subject[-3:]) or (
        len(stated.subject) == 1 and (len(name) <= 3 or "_" in name) and name.casefold() != "by"
    )
    if kind == "only a unit":
        return stated.announced or bool(stated.unit)
    if not stated.announced:
        return kind != "everyday" and ends and is_of_a_value
    if kind == "everyday":
        return ends and (is_of_a_value or not stated.subject)
    starts_a_name = word.istitle() and after.istitle()
    return ends or (is_of_a_value and len(word) > 1 and not starts_a_name)


def _multipliers(text: str) -> Iterator[StatedUnit]:
    """Finds "Loads in thousands", "(x1000)" and "in 1000 kN", but not "built in 1000 days"."""
    for found in _MULTIPLIED.finditer(text):
        before, after = text[: found.start()].split()[-1:], _words(text[found.end() :][:40])[:1]
        follows_a_quantity = any(_QUANTITY.fullmatch(word.casefold()) for word in before)
        is_in_brackets = found[1].strip() in "([" and after in ([")"], ["]"])
        if follows_a_quantity or is_in_brackets or any(w[1:] and _unit(w) for w in after):
            yield StatedUnit(found[0].strip(), "", None, (), True)


def _unknown_after_units(text: str) -> Iterator[StatedUnit]:
    """Finds the lone word of "Units: imperial", which is announced as a unit and is none."""
    found = re.search(r"(?:^|[.;] )units ?[:=] ?([^\W\d]{2,})(?:$|[.,;])", text, re.IGNORECASE)
    if found and not _unit(found[1]) and found[1].casefold() not in ("si", "metric", "in"):
        yield StatedUnit(found[1], "", None, (), True)


def units_stated(text: str) -> list[StatedUnit]:
    """Returns every unit that the text names, but for those that belong to a number before them."""
    text = re.sub(r"(?i)per ?cent\b", "%", " ".join(text[:_LONGEST_TEXT].split()))
    words, found = _words(text), [*_multipliers(text), *_unknown_after_units(text)]
    phrase: list[str] = []
    in_a_list: StatedUnit | None = None
    for word, after in zip(words, [*words[1:], ""], strict=False):
        if (unit := _unit(word)) and (in_a_list or not "".join(phrase[-1:])[:1].isdigit()):
            if in_a_list:  # the m of "Units: kN, m" is announced as its kN is
                stated = StatedUnit(word, *unit, in_a_list.subject, in_a_list.announced)
            else:
                subject = tuple(w for w in phrase if w[0].isalpha() and w not in ("in", "en"))
                stated = StatedUnit(word, *unit, subject, _is_announced_by(phrase[-12:], word))
            is_a_new_subject = in_a_list and after in ("in", "en", "=", "(", "[")
            if not is_a_new_subject and _is_meant_as_a_unit(stated, after):
                found.append(in_a_list := stated)
                continue
        if not (in_a_list and word in _JOINTS):
            ends_the_phrase = word == "." or (word == ";" and "(" not in phrase)
            if ends_the_phrase:
                phrase = []
            elif in_a_list:
                phrase = [word]
            else:
                phrase = [*phrase[-20:], word]
            in_a_list = None
    return found
