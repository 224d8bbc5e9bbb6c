"""Works out what each column of a schedule is, from its heading."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from perpend.evaluate.goals import OUTCOMES
from perpend.evaluate.members import as_per_length, resolve
from perpend.faults import Fault, InputError, Place, clipped
from perpend.files.grids import column_letters
from perpend.language import units
from perpend.language.units import Unit
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import BadValue, fold_word, read_amount

USED = "_used"
"""Ends the heading of a result that is also an input, so that it is never read back as given."""
WARNINGS = "warnings"

_NO_UNIT = ("", "-", "–", "—", "none", "no unit", "number")
_EVERYDAY = ("no", "nr", "by")


@dataclass(frozen=True)
class Heading:
    index: int
    text: str
    role: Literal["input", "id", "other", "result", "margin"]
    name: str = ""
    unit: str = ""


def result_heading(book: RuleBook, name: str) -> str:
    return with_bracket(name + USED * (name in book.inputs), book.rules[name].unit)


def with_bracket(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def _readings(text: str) -> list[tuple[str, str]]:
    """The ways in which a heading might be a name and a unit."""
    readings = [(text, "")]
    if found := re.fullmatch(r"(.*?)\s*[(\[{](.*)[)\]}]", text):
        readings.append((found[1], found[2].strip()))
    for gap in re.finditer(r"\s+in\s+|\s*[,/_:]\s*|\s+", text[:80]):
        if units.parse_unit(units.in_usual_case(text[gap.end() :])):
            readings.append((text[: gap.start()], text[gap.end() :]))
    return readings


def read_headings(book: RuleBook, texts: Iterable[str]) -> list[Heading]:
    written = {
        *(result_heading(book, name).split()[0] for name in book.results),
        *OUTCOMES,
        WARNINGS,
    }
    return [_read_heading(book, written, index, text) for index, text in enumerate(texts)]


def _read_heading(book: RuleBook, written: Collection[str], index: int, text: str) -> Heading:
    text = " ".join(text.split())
    for label, unit in _readings(text):
        if label in written:
            return Heading(index, text, "result", label)
        if name := resolve(label.strip("#*: "), [*book.inputs, "id"]):
            return Heading(index, text, "id" if name == "id" else "input", name, unit)
    return Heading(index, text, "other")


def _edits(one: str, other: str) -> int:
    """Letters to add, drop, change or swap."""
    rows = [list(range(len(other) + 1))]
    for i, a in enumerate(one, 1):
        row = [i]
        for j, b in enumerate(other, 1):
            row.append(min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (a != b)))
            if i > 1 and j > 1 and (a, one[i - 2]) == (other[j - 2], b):
                row[-1] = min(row[-1], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())[:60]


def near_miss(book: RuleBook, text: str, supplied: Collection[str]) -> str | None:
    """The input that a heading was probably meant for.

    Short names are close to many words, so they count only where the input is not supplied.
    """
    labels = {_bare(label) for label, _ in _readings(text)} - {"", *_EVERYDAY}
    first_word = fold_word(re.split(r"[\s(\[]", text)[0])
    words = re.findall(r"[^\W_]+", re.sub(r"[(\[].*", "", text))
    pieces = {*words, *map("".join, pairwise(words))}
    likely = []
    for name, rule in book.inputs.items():
        bare, absent = _bare(name), name not in supplied
        for label in labels:
            edits = _edits(label, bare)
            spelt_nearly = edits <= (len(bare) >= 4) + (len(bare) >= 8)
            short_slip = edits == 1 and (label[0] == bare[0] or sorted(label) == sorted(bare))
            described = label == _bare(rule.title) or (
                len(label) > 1 and label == _bare(rule.symbol)
            )
            named = first_word == name.casefold() or (len(name) > 1 and name in pieces)
            cut_short = len(label) > 4 and bare.startswith(label)
            qualified = cut_short or (named and isinstance(rule.type, Unit))
            if spelt_nearly or (absent and (short_slip or described or qualified)):
                likely.append((0 if described or qualified else edits, not absent, name))
    return min(likely)[2] if likely else None


def _checked_unit(book: RuleBook, rule: Rule, written: str) -> str:
    written = units.in_usual_case(written.strip("()[] "))
    if written.casefold() in _NO_UNIT or not isinstance(rule.type, Unit):
        return ""
    amount = f"1 {written}"
    read_amount(amount, (as_per_length(book, rule, amount) or rule).unit, rule.name)
    return units.canonical(written)


def checked(
    book: RuleBook,
    headings: Sequence[Heading],
    unit_row: Sequence[str],
    settings: Collection[str],
    keep: Collection[str],
    where: Place,
) -> list[Heading]:
    """The headings with their units settled, or every fault in them."""
    faults, result = [], list[Heading]()
    supplied = {*settings, *(heading.name for heading in headings if heading.role == "input")}
    kept = {fold_word(text) for text in keep}
    for heading in headings:
        below = unit_row[heading.index].strip() if heading.index < len(unit_row) else ""
        try:
            if fold_word(heading.text) in kept:
                heading = replace(heading, role="other")
            elif heading.role == "other" and (meant := near_miss(book, heading.text, supplied)):
                remedy = (
                    f'Did you mean `{meant}`? If not, rename it or pass --keep "{heading.text}".'
                )
                raise BadValue(
                    f"`{clipped(heading.text)}` is not an input, but is close to one", remedy
                )
            elif heading.role in ("input", "id") and any(h.name == heading.name for h in result):
                raise BadValue(f"{heading.name} has two columns", "Keep one.")
            elif heading.role == "input":
                rule = book.inputs[heading.name]
                found = {_checked_unit(book, rule, text) for text in (heading.unit, below)} - {""}
                if len(found) > 1:
                    raise BadValue(f"{rule.name} is headed with two different units", "Keep one.")
                heading = replace(heading, unit=found.pop() if found else rule.unit)
            result.append(heading)
        except BadValue as error:
            cause = f"column {column_letters(heading.index)}: {error.cause}"
            faults.append(Fault(cause, error.remedy, replace(where, column=heading.index + 1)))
    if faults:
        raise InputError(*faults)
    return result
