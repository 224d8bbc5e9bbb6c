"""Finds the input that a heading was probably meant for."""

import re
from collections.abc import Collection
from itertools import pairwise

from perpend.language.units import Unit
from perpend.packs.list_text import cell_name
from perpend.packs.model import RuleBook
from perpend.packs.values import fold_word

_EVERYDAY = ("no", "nr", "by", "units", "unit")


def _edits(one: str, other: str) -> int:
    """Counts the letters to add, drop, change or swap to make one word the other."""
    rows = [list(range(len(other) + 1))]
    for i, a in enumerate(one, 1):
        row = [i]
        for j, b in enumerate(other, 1):
            row.append(min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (a != b)))
            if i > 1 and j > 1 and (a, one[i - 2]) == (other[j - 2], b):
                row[-1] = min(row[-1], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]


def bare_words(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())[:60]


def near_miss(
    book: RuleBook, text: str, readings: Collection[str], supplied: Collection[str]
) -> str | None:
    """Names the input that a heading may be a slip for. `readings` are it with and without a unit.

    Short names are close to many words, so they count only where the input is not supplied.
    """
    labels = set(map(bare_words, readings)) - {"", *_EVERYDAY}
    first_word = fold_word(re.split(r"[\s(\[]", text)[0])
    words = re.findall(r"[^\W_]+", re.sub(r"[(\[].*", "", text))
    pieces = {*words, *map("".join, pairwise(words))}
    likely = []
    for name, rule in book.inputs.items():
        bare, absent = bare_words(name), name not in supplied
        for label in labels:
            edits = _edits(label, bare)
            spelt_nearly = edits <= min(len(bare) // 4, 2)
            short_slip = edits == 1 and (label[0] == bare[0] or sorted(label) == sorted(bare))
            described = label == bare_words(rule.title) or (
                len(label) > 1 and label == bare_words(rule.symbol)
            )
            named = first_word == name.casefold() or (len(name) > 1 and name in pieces)
            cut_short = len(label) > 4 and bare.startswith(label)
            qualified = cut_short or (named and isinstance(rule.type, Unit))
            if spelt_nearly or (absent and (short_slip or described or qualified)):
                likely.append((0 if described or qualified else edits, not absent, name))
    return min(likely)[2] if likely else None


def near_miss_of_a_cell(book: RuleBook, label: str) -> str | None:
    """Names the cell of a list that a heading such as `load.2.P` or `loads_2_P` was meant for."""
    if not (found := re.fullmatch(r"(.*?[^\W\d_])[\W_]*([0-9]{1,4})[\W_]*(.+)", label)):
        return None
    for name, rule in book.inputs.items():
        for field in rule.each:
            is_near = _edits(bare_words(found[1]), bare_words(name)) <= min(len(name) // 4, 2)
            if is_near and bare_words(found[3]) == bare_words(field):
                return cell_name(name, max(1, int(found[2])), field)
    return None
