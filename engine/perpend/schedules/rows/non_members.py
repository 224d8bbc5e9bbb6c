"""Tells the rows that are no member: a storey's caption, a total, a note."""

import re
from functools import cached_property
from typing import Any

from perpend.evaluate.list_cells import input_rule
from perpend.files.cells import ERROR, MergedText, cell_text, distinct_texts
from perpend.frozen import frozen
from perpend.packs.model import RuleBook
from perpend.packs.values import YES_OR_NO, fold_word
from perpend.schedules.header.headings import is_numeric
from perpend.schedules.header.layout import HeaderLayout, starts_as_a_number
from perpend.schedules.rows.cells import is_blank

_PLACE = r"floor|level|lvl|store?y|roof|basement|ground|mezz|block|zone|phase|wing"
_STOREY = re.compile(rf"{_PLACE}|^([glu]f|l\d+|[-+±]\d+[.,]\d+)$", re.IGNORECASE)
_TOTAL = re.compile(r"((grand |sub-? ?)?totals?|sums?|Σ) ?:?", re.IGNORECASE)
_NOTE = re.compile(
    r"(notes?|n\.?b\.?|key|remarks?|source|date)( ?\d* ?:|$)|notes? |[#*†] |\w+ by\b", re.IGNORECASE
)
_TO_COME = re.compile(r"tb[acd]|\?+", re.IGNORECASE)
_AMOUNT = re.compile(r"[-+−.,\d ']+([eE][-+]?\d+)? ?\S*")


def is_a_total(label: str) -> bool:
    return _TOTAL.fullmatch(label) is not None


def _stem(id_: str) -> str:
    return re.split(r"[\W\d]", id_.casefold())[0]


@frozen
class RowSorter:
    """Tells members from other rows. One that may be unfinished is a member, and so is not lost."""

    book: RuleBook
    layout: HeaderLayout

    @cached_property
    def id_at(self) -> int | None:
        return next((h.index for h in self.layout.headings if h.role == "id"), None)

    @cached_property
    def numeric(self) -> list[int]:
        return [h.index for h in self.layout.headings if is_numeric(self.book, h)]

    def is_plainly_a_member(self, cells: list[Any]) -> bool:
        """Makes a quick test, which nearly every member passes.

        Only a row that fails it is put to `holds_no_member`.
        """
        if len(cells) < len(self.layout.headings):
            return False
        label = cells[self.id_at or 0]
        if type(label) is str and (not label or len(label) > 24 or _TOTAL.fullmatch(label.strip())):
            return False
        for index in self.numeric:
            cell = cells[index]
            if type(cell) is float or (
                type(cell) is str and cell[-1:].isdigit() and " " not in cell
            ):
                return True
        return False

    def holds_no_member(self, cells: list[Any]) -> bool:
        """Whether a row is a caption, a total or a note."""
        texts = [cell_text(cell).strip() for cell in cells]
        texts += [""] * (len(self.layout.headings) - len(texts))
        said = [text for text in distinct_texts(cells) if not is_blank(text)]
        given = {h.name: texts[h.index] for h in self.layout.headings if h.role == "input"}
        given = {name: text for name, text in given.items() if not is_blank(text)}
        label = "" if self.id_at is None or is_blank(texts[self.id_at]) else texts[self.id_at]
        if any(self.is_a_word_of(name, text) for name, text in given.items()):
            return False
        if not said or (
            len(said) == 1
            and any(isinstance(cell, MergedText) for cell in cells[1:])
            and label == said[0]
        ):
            return True
        if _TOTAL.fullmatch(label or said[0]):
            is_a_load_case = not label and self.layout.first_given <= given.keys()
            return not is_a_load_case or (
                self.id_at is None and " " not in said[0] and len(said) == len(given) + 1
            )
        # In a column of numbers, even "3 no. at 40" marks a member. In a column of words, such
        # text may be a note, so only a whole amount, an error or a "TBC" does.
        if any(starts_as_a_number(texts[index]) for index in self.numeric) or any(
            pattern.fullmatch(t) for t in given.values() for pattern in (_AMOUNT, ERROR, _TO_COME)
        ):
            return False
        if _NOTE.match(said[0]) and not ERROR.match(said[0]):
            return True
        most_texts = 0 if label else 1  # a caption may start in any column
        return len(set(given.values()) - {label}) <= most_texts and not self.is_like_an_id(label)

    def is_a_word_of(self, name: str, text: str) -> bool:
        rule = input_rule(self.book, name)
        return fold_word(text) in rule.spellings or (
            not rule.unit and text.casefold() in YES_OR_NO and not text.isdigit()
        )

    def is_like_an_id(self, label: str) -> bool:
        """Whether a lone label is like the first members' ids, or a short mark, and no storey."""
        words = label.split()
        if not words or len(words) > 4:
            return False
        if _stem(label) and _stem(label) in map(_stem, self.layout.first_ids):
            return not _STOREY.search(label) or any(map(_STOREY.search, self.layout.first_ids))
        is_a_mark = len(words) <= 2 and (len(words[-1]) <= 3 or any(map(str.isdigit, label)))
        return is_a_mark and not _STOREY.search(label)
