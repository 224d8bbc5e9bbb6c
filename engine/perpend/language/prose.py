"""The units that a title, a heading or a note states, as in "All loads in MN and MNm"."""

import re
from dataclasses import dataclass

from perpend.language import units
from perpend.language.units import Dimension

_FOREIGN = {
    "kN": "tonnes? tons? tonf tf kgf kp dan kips? lbs? lbf pounds?",
    "kNm": "tm tf.m tonf.m tonne.m kgf.c?m dan.m kips?.(ft|in) k.ft lbf?.(ft|in) ft.(lbf?|kips?)",
    "m": "ft feet foot inch(es)?",
    "MPa": "psi ksi psf kgf?/cm2",
}
"""Units that cannot be converted, under one of their kind. Stating one must not pass unseen."""
_WORD = re.compile(r"%|[^\W\d_]+[234²³⁴]?(?:[-./·⋅*^][^\W_]+)*|\d[\d.,]*|\S")
_MULTIPLIED = re.compile(
    r"(?:\bin |[(\[] ?)[x×]? ?(?:10 ?\^ ?-?\d|10[³⁶]|1[, ]?000\b|thousands|millions|['’]000)",
    re.IGNORECASE,
)
_SIGNED = {"by", "checked", "chk", "chkd", "engineer", "eng", "designed", "designer", "drawn"}
_SIGNED |= {"approved", "author", "prepared", "ref", "job", "rev", "revision", "client", "initials"}
_JOINTS = {",", ";", "/", "&", "and", "or"}


@dataclass(frozen=True)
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


def _unit(word: str) -> tuple[str, Dimension] | None:
    if len(word) > 1 or word in ("N", "m", "%"):
        meant = units.meant_by(word)
        if meant and (meant == word or word not in ("Mm", "NM", "nm", "PA", "pa", "CM")):
            return meant, units.unit_of(meant).dimension
    spelled = units.canonical(word).casefold()
    for example, patterns in _FOREIGN.items():
        if re.fullmatch(f"({'|'.join(patterns.split())})(/(m|ft))?", spelled):
            return "", units.unit_of(example).dimension
    return None


def units_stated(text: str) -> list[Stated]:
    """A unit that follows a number belongs to that number, and initials are no unit."""
    text = re.sub(r"(?i)per ?cent\b", "%", " ".join(text[:2000].split()))
    text = re.sub(r"\b([kM]?N)[ ](mm|m)\b(?! *[(\[=]| in )", r"\1.\2", text)
    words = _WORD.findall(text)
    found = [Stated(m[0], "", None, (), True) for m in _MULTIPLIED.finditer(text)]
    subject: list[str] = []
    announced = in_a_list = False
    for word, after, next_but_one in zip(
        words, [*words[1:], ""], [*words[2:], "", ""], strict=False
    ):
        unit = _unit(word) if word != "in" else None
        if not unit:
            if not (in_a_list and word in _JOINTS):
                subject = [word] if in_a_list or word in (";", ".") else [*subject, word]
                in_a_list = False
            continue
        if not in_a_list:
            lead = [w.casefold() for w in subject if w not in (":", "=")][-1:] or [""]
            if lead[0][:1].isdigit() or lead[0] in _SIGNED:
                subject.append(word)
                continue
            announced = lead[0] in ("in", "unit", "units", "(", "[")
        is_a_name = after in ("in", "(", "[", "=", ":", "is", "are")
        stands_alone = after in ("", ")", "]", ".", ",", ";") or bool(_unit(after))
        if len(word) == 1 and word != "%" and (in_a_list or subject[-1:] != ["in"]):
            next_is_unit = any(w[1:] and _unit(w) for w in (after, next_but_one))
            if is_a_name or not (next_is_unit or ((announced or in_a_list) and stands_alone)):
                subject, in_a_list = [word] if in_a_list else [*subject, word], False
                continue
        said = tuple(w for w in subject if w[0].isalpha() and w != "in")
        found.append(Stated(word, *unit, said, announced))
        in_a_list = True
    return found
