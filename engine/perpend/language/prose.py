"""The units that a title, a heading or a note states, as in "All loads in MN and MNm"."""

import re

from perpend.frozen import frozen
from perpend.language import units
from perpend.language.units import Dimension

_FOREIGN = {
    "kN": "t te m?tons? tonnes? tonf tf kgf? kp dan lbs? pounds?",
    "kNm": r"(t|tf|m?ton|tonf|tonne|kgf?|dan)\.?c?m k.ft lb.(ft|in) ft.lb",
    "MPa": "(kgf?|t)/c?m2",
}
"""Units that cannot be converted, under one of their kind. Stating one must not pass unseen."""
_ALSO_A_NAME = re.compile(
    r"MN|MM|CM|[Tt]e?|TF|KG|KP|[Dd]an|DAN|[Pp]ounds?|POUNDS?|[Ff]oot|[Kk]ip|[Nn]ewton|[Pp]ascal"
)
_GENERAL = re.compile(
    r"(all|unit|uom|value|dimension|dim|size|length|load|loading|force|action|moment|stress|area)(s|es)?"
)
_AFTER_A_UNIT = ("", ")", "]", ".", ",", ";", "and", "or", "unless", "throughout", "per", "u")
_WORD = re.compile(r"%|[^\W\d_]+[234²³⁴]?(?:[-./·⋅*^][^\W_]+)*|\d[\d.,]*|\S")
_MULTIPLIED = re.compile(
    r"(?:\bin |[(\[] ?)[x×]? ?(?:10 ?\^ ?-?\d|10[³⁶]|1[, ]?000\b|thousands|millions|['’]000)"
    r"|(?<![\d ]) ?[x×] ?(?:10 ?\^ ?\d|10[³⁶]|1,?000\b)",
    re.IGNORECASE,
)
_JOINTS = {",", ";", "/", "&", "and", "or"}


@frozen
class Stated:
    written: str
    unit: str
    """Empty if its size is not known."""
    dimension: Dimension | None
    """None for a multiplier, which may be of anything."""
    subject: tuple[str, ...]
    """The words that lead up to it."""
    announced: bool
    """It follows "in" or "units", or stands in brackets."""

    @property
    def is_general(self) -> bool:
        """It speaks of every quantity of its kind."""
        return not self.subject or any(_GENERAL.fullmatch(w.casefold()) for w in self.subject)

    @property
    def nouns(self) -> set[str]:
        """The subject's words, in the singular."""
        plain = (re.sub("ies$", "y", word.casefold()) for word in self.subject)
        return {re.sub("(?<=ss)es$|(?<=..[^s])s$", "", word) for word in plain}


def _unit(word: str) -> tuple[str, Dimension] | None:
    spelled = units.canonical(word).casefold()
    meant = units.meant_by(word) if len(word) > 1 or word in ("N", "m", "%") else None
    if (
        meant
        and "kg" not in spelled
        and word.casefold() not in ("deg", "degrees", "rad")
        and word not in ("in", "In", "Mm", "NM", "nm", "PA", "pa")
    ):
        return meant, units.unit_of(meant).dimension
    for example, patterns in _FOREIGN.items():
        if re.fullmatch(f"({'|'.join(patterns.split())})(/(m|ft))?", spelled):
            return "", units.unit_of(example).dimension
    return None


def _words(text: str) -> list[str]:
    """`MN/MNm` is two units, and `MN m` one."""
    text = re.sub(r"\b([kM]?N)[ ](mm|m)\b(?! *[(\[=]| in )", r"\1.\2", text)
    return _WORD.findall(re.sub(r"(?<=N)/(?=[kM]?N)", ", ", text))


def units_stated(text: str) -> list[Stated]:
    """A unit that follows a number belongs to that number, and a name or initials are no unit."""
    text = re.sub(r"(?i)per ?cent\b", "%", " ".join(text[:2000].split()))
    words = _words(re.sub(r"(?<=[(\[])in(?=[)\]])|(?<=\bin )in\b(?! \w)|(?<=, )in$", "inch", text))
    found = [Stated(m[0].strip(), "", None, (), True) for m in _MULTIPLIED.finditer(text)]
    subject: list[str] = []
    announced = in_a_list = False
    for word, after, later in zip(words, [*words[1:], ""], [*words[2:], "", ""], strict=False):
        unit = _unit(word)
        lead = "".join([w.casefold() for w in subject if w not in (":", "=")][-1:])
        announced = announced if in_a_list else lead in ("in", "unit", "units", "(", "[")
        said = tuple(w for w in subject if w[0].isalpha() and w != "in")
        stated = unit and Stated(word, *unit, said, announced)
        if stated and (in_a_list or not lead[:1].isdigit()):
            ends = after.casefold() in _AFTER_A_UNIT or bool(_unit(after))
            before_a_unit = any(w[1:] and _unit(w) for w in (after, later))
            if word == "%":
                counts = announced or (ends and stated.is_general)
            elif len(word) == 1:
                counts = ends and (announced or in_a_list or (before_a_unit and word in "Nm"))
            else:
                is_plain = not _ALSO_A_NAME.fullmatch(word)
                counts = (
                    is_plain
                    or (ends and (in_a_list or announced or stated.is_general))
                    or lead == "in"
                )
            if counts:
                found.append(stated)
                in_a_list = True
                continue
        if not (in_a_list and word in _JOINTS):
            subject = [word] if in_a_list or word in (";", ".") else [*subject, word]
            in_a_list = False
    return found
