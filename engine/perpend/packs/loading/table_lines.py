"""Reads a table's lines as standards print them, and accounts for each that is no row."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import takewhile

from perpend.faults import Fault, PackError, clipped, listed
from perpend.files.text import TextFile
from perpend.language.prose import as_one_text, runs_on
from perpend.language.units import unit_of
from perpend.packs.loading.tables import BLANKS, is_amount
from perpend.packs.model import Table
from perpend.packs.sources import EVERY_LINE, TABLE_WARNING
from perpend.packs.values import fold_word, is_plain

_NUMBER = r"[-−+]?\d+(?:[.,]\d+)?"
_AMOUNT = rf"{_NUMBER}(?: ?(?:%|°|[A-Za-z][\w/²³]*))??"
_OPEN_ENDS = {
    rf"(?:up to(?: and including)?|not (?:exceeding|more than|over)) ({_AMOUNT})": "≤",
    rf"(?:at most|[⩽≦]|=<) ?({_AMOUNT})": "≤",
    rf"({_AMOUNT}) (?:and|or) (?:less|below|under)": "≤",
    rf"(?:under|below|less than) ({_AMOUNT})": "<",
    rf"(?:at least|not less than|[⩾≧]|=>) ?({_AMOUNT})": "≥",
    rf"({_AMOUNT})(?: (?:and|or) (?:more|above|over|greater)|\+)": "≥",
    rf"(?:over|above|more than|greater than|exceeding) ({_AMOUNT})": ">",
}
"""How a key such as `Up to 0.1` or `0.6 and above` is written, and the sign that it stands for."""

_MARK = r"[*†‡§]+|\(?[a-f]\)|\[[a-f1-9]\]|(?<= )\(?[1-9]\)|[ᵃᵇᶜᵈᵉᶠ¹²³⁴]\)|[ᵃᵇᶜᵈᵉᶠ]"
"""A footnote's mark, as in `0.86*`, `0.91 a)` or `0.78 (2)`."""
_MARKED = re.compile(rf"(.*?[\w%°)]) ?(?:{_MARK})|(.*[.,]\d+) ?[¹²³⁴]")
_NOTE = re.compile(rf"(?:notes?|sources?|key|where)\b|(?:{_MARK}|\(?[1-9]\)|[¹²³⁴]) ?[^\W\d]", re.I)
"""How a note starts: `NOTE 2`, `Source:`, `a) See` or `* Interpolated`."""
_TITLE = re.compile(r"(table|figure|clause|annex|amendment|rev\w*|issue)\b", re.I)
_TOKEN = re.compile(rf"(?:[<>≤≥]=? ?)?\S+(?: (?:{_MARK})(?!\S))?")
"""One cell of a table that is set out with spaces, with any sign before it or mark after it."""


def _starts_as_a_number(text: str) -> bool:
    return bool(re.match(rf"(?:[<>≤≥]=? ?)?{_NUMBER}", text))


def _is_a_split_title(line: str) -> bool:
    """Whether its cells are no headings, but "Units: N, mm" or "Loads (wet, MN)" cut at a comma."""
    first, *others = [cell for cell in line.split("\t") if cell] or [""]
    is_open = re.search(r":|\([^)]*$", first)
    return bool(is_open and others and runs_on(first, others[0]))


@dataclass
class TableLines:
    """A table file's text in the plain form that its reader takes, and what that leaves out."""

    original: TextFile
    earlier: Table
    marked: list[str] = field(default_factory=list)
    """Each cell that had a footnote's mark."""

    @cached_property
    def plain(self) -> TextFile:
        lines = [re.sub(r"(?<=\d)[·⋅∙](?=\d)", ".", line) for line in self.original.lines]
        is_in_cells = any("\t" in line and not _NOTE.match(line.lstrip()) for line in lines)
        plain = []
        for number, line in enumerate(lines, 1):
            if line.startswith("#"):
                plain.append(line)
            elif self._is_a_note(line):
                plain.append("# " + " ".join(line.split()))
            elif _is_a_split_title(line):
                plain.append(self.sentences[number - 1])
            else:
                cells = line.split("\t") if is_in_cells else self._split_at_spaces(line)
                plain.append("\t".join(self._cell(text, number) for text in cells))
        return replace(self.original, text="\n".join(plain))

    @cached_property
    def sentences(self) -> list[str]:
        """Each line as it would read if it were a title or a note, and not cells."""
        return [as_one_text(filter(None, line.split("\t"))) for line in self.original.lines]

    def _is_a_note(self, line: str) -> bool:
        """A row may be called `Source` or `Key`, and so may a heading."""
        first, *others = filter(None, line.split("\t")) if line.strip() else [""]
        if not _NOTE.match(first) or self._word_for(first):
            return False
        return not others or " " in first or (first.endswith(":") and not is_amount(others[0]))

    def _split_at_spaces(self, line: str) -> list[str]:
        """Takes a row's values from its end, as its key may have spaces. Prose stays whole."""
        tokens, width = _TOKEN.findall(line), len(self.earlier.cells[0])
        values = list(takewhile(self._is_a_value, reversed(tokens[1:])))
        # The first of those numbers may end the key, as in `Up to 0.1`.
        for count in filter(None, (len(values), len(values[1:]))):
            key = " ".join(tokens[:-count])
            if self._word_for(key) or any(re.fullmatch(p, key, re.I) for p in _OPEN_ENDS):
                return [key, *tokens[-count:]]
        is_a_sentence = len(tokens) > width + 3 and len(values) < 2
        return [line.strip()] if is_a_sentence or _TITLE.match(line) else tokens

    def _is_a_value(self, text: str) -> bool:
        return _starts_as_a_number(text) or text.casefold() in BLANKS

    def _word_for(self, text: str) -> str | None:
        wanted = fold_word(text)
        words = (word for axis in self.earlier.axes for word in axis.words)
        return next((word for word in words if fold_word(word) == wanted), None)

    def _cell(self, text: str, number: int) -> str:
        if is_plain(text) or not text or self._word_for(text):
            return text
        if word := self._word_for(text.strip("()")):
            return word
        if (found := _MARKED.fullmatch(text)) and not is_amount(text):
            bare = self._cell(found[1] or found[2], number)
            if is_amount(bare) or self._word_for(bare):
                self.marked.append(f"{text} (line {number})")
                return bare
        if any(axis.numbers for axis in self.earlier.axes):
            for pattern, sign in _OPEN_ENDS.items():
                if (found := re.fullmatch(pattern, text, re.I)) and is_amount(found[1]):
                    return f"{sign} {found[1]}"
        # A heading's last word is otherwise read as a unit only if it has several letters.
        found = re.fullmatch(r"(.*\w in )([Nm])", text)
        return f"{found[1]}({found[2]})" if found and self._has_the_kind_of(found[2]) else text

    def _has_the_kind_of(self, unit: str) -> bool:
        """Whether a key or a value could be in it. "Bricks in N" is only short for N/mm²."""
        table = self.earlier
        own = table.unit, *table.column_units.values(), *(axis.unit for axis in table.axes)
        return unit_of(unit).dimension in (unit_of(each).dimension for each in own)

    def _could_be_a_row(self, number: int, is_above: bool) -> bool:
        line = self.plain.lines[number - 1]
        cells, tokens = [cell for cell in line.split("\t") if cell], line.split()
        if line.startswith("#") or _TITLE.match(cells[0]):
            return False
        ends_with_two_numbers = len(tokens) > 1 and all(map(_starts_as_a_number, tokens[-2:]))
        if is_above:  # a title block has labels with numbers beside them
            return ends_with_two_numbers and len(cells) in (1, len(self.earlier.cells[0]) + 1)
        is_short = len(tokens) <= 3 and bool(re.fullmatch(r"\d+[.,]\d+", tokens[-1]))
        has_a_key = self._word_for(" ".join(tokens[:-1])) and _starts_as_a_number(tokens[-1])
        return ends_with_two_numbers or is_short or bool(has_a_key)

    def account(self, used: Collection[int]) -> tuple[list[str], list[str]]:
        """Gives the titles, and the other lines not `used`. It refuses what could be a row."""
        caption, not_read, first = [], [], min(used)
        for number, line in enumerate(self.original.lines, 1):
            text = " ".join(self.sentences[number - 1].split())
            if not text or number in used or line == EVERY_LINE or line.startswith(TABLE_WARNING):
                continue
            if self._could_be_a_row(number, number < first):
                cause = f"row {number}, “{clipped(text)}”, could be a row, and cannot be read"
                remedy = (
                    "Give its key and each value a cell. If it is no row, start it with `NOTE`."
                )
                raise PackError(Fault(cause, remedy, self.original.place(number, 1)))
            if number < first and not self.plain.lines[number - 1].startswith("#"):
                caption.append(text)
            else:
                not_read.append(text)
        if self.marked:
            not_read.append(f"the marks on {listed(self.marked)}")
        return caption, not_read
