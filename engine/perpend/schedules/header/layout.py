"""Finds a schedule's header among its titles, and the units that stand above or below it."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from perpend.evaluate.list_cells import cell_rule, input_rule
from perpend.faults import Fault, InputError, Place
from perpend.files.cells import ERROR, MergedText, amount_text, distinct_texts
from perpend.files.grids import Grid
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.prose import as_one_text, runs_on
from perpend.packs.values import YES_OR_NO, BadValue, fold_word, split_amount, unit_written
from perpend.schedules.header.column_units import (
    UnitResolver,
    UnitStatement,
    fits,
    size_in,
    statements_in,
)
from perpend.schedules.header.headings import (
    NO_UNIT,
    Heading,
    HeadingReader,
    is_numeric,
    names_in_row,
)
from perpend.schedules.rows.cells import is_blank

ROWS_SEARCHED = 100


@frozen
class HeaderLayout:
    headings: list[Heading]
    heading_rows: list[list[Any]]
    """The header's rows as they stand, so that they are known when repeated lower down."""
    first_row: int
    units: UnitResolver
    first_ids: list[str]
    first_given: frozenset[str]
    """The inputs that the first member gives."""
    titles: dict[int, str]
    """The text of each row above the header, by its number."""


@frozen
class _TopRow:
    number: int
    cells: list[Any]
    headings: list[Heading]
    """The row read as if it were the header."""

    def text(self, index: int) -> str:
        return self.headings[index].text if index < len(self.headings) else ""

    def is_lent(self, index: int) -> bool:
        return index < len(self.cells) and isinstance(self.cells[index], MergedText)

    @property
    def is_wordy(self) -> bool:
        return not any(starts_as_a_number(h.text) for h in self.headings)

    @property
    def score(self) -> float:
        """Counts the inputs that it names. A row of units counts little, though N is a name too."""
        only_units = all(_is_unit(h.text) for h in self.headings if h.name)
        return names_in_row(self.headings) * (0.1 if only_units else 1)


def starts_as_a_number(text: str) -> bool:
    return text.lstrip("+-−.,")[:1].isdigit()


def _is_unit(word: str) -> bool:
    word = word.strip("()[] ")
    return bool(word) and word != "M" and units.parse_unit(units.in_usual_case(word)) is not None


def _top(reader: HeadingReader, grid: Grid) -> list[_TopRow]:
    rows = islice(grid.rows(), ROWS_SEARCHED)
    return [_TopRow(number, cells, reader.row(cells)) for number, cells in rows]


def has_a_header(reader: HeadingReader, grid: Grid) -> bool:
    """Whether some row names two inputs, which none does on a cover sheet."""
    return any(names_in_row(row.headings) > 1 for row in _top(reader, grid))


def _header_at(reader: HeadingReader, grid: Grid, top: list[_TopRow]) -> int:
    """Gives the header's position among the top rows. It refuses a table that lies on its side."""
    best = max((row.score for row in top), default=0)
    down = Counter(
        index for index, _ in {(h.index, h.name) for r in top for h in r.headings if h.name}
    )
    across = max(
        (len({h.name for h in r.headings if not _is_unit(h.text)} - {""}) for r in top), default=0
    )
    if (best <= 1 and max(down.values(), default=0) > 1) or (
        across <= 1 and max(down.values(), default=0) > 3
    ):
        letters = grid.letters(down.most_common(1)[0][0])
        cause = f"the inputs run down column {letters}, so the members lie across the columns"
        remedy = "Give each member a row: copy the table, and paste it with Transpose."
        raise InputError(Fault(cause, remedy, Place(grid.name)))
    if not best:
        reader.refuse_lost_headings([], Place(grid.name))
        cause = "no row names the pack's inputs" if top else "the schedule is empty"
        remedy = f"Head each column with an input's name; {reader.options.advice.starter}."
        raise InputError(Fault(cause, remedy, Place(grid.name)))
    # The first header, not the fullest, so that a table above another is never taken for titles.
    at = next(
        i for i, row in enumerate(top) if row.score == best or (row.score > 2 and row.is_wordy)
    )
    return at + 1 if at + 1 < len(top) and _is_lower_tier(top[at], top[at + 1]) else at


def _is_lower_tier(upper: _TopRow, lower: _TopRow) -> bool:
    """Whether a row has names under a group's heading, beside names that stand a row higher."""
    named = [h for h in upper.headings if h.name]
    free = all(lower.text(h.index) in ("", h.text) or _is_unit(lower.text(h.index)) for h in named)
    fresh = {h.name for h in lower.headings if not _is_unit(h.text)} - {h.name for h in named}
    return lower.is_wordy and free and bool(fresh - {""})


def _title_text(reader: HeadingReader, row: _TopRow) -> str:
    """Gives a row as one text, with `=` between an input's name and a value beside it."""
    texts = [
        f"{h.name} =" if _is_followed_by_its_value(reader, row, h) else h.text
        for h in row.headings
        if h.text and not row.is_lent(h.index)
    ]
    return as_one_text(texts)


def _is_followed_by_its_value(reader: HeadingReader, row: _TopRow, heading: Heading) -> bool:
    if heading.role != "input" or heading.by_title:
        return False
    beside = row.text(heading.index + 1)
    if is_numeric(reader.book, heading):
        return starts_as_a_number(beside)
    return fold_word(beside) in (*input_rule(reader.book, heading.name).spellings, "yes", "no")


def _unit_texts(headings: list[Heading], row: _TopRow) -> dict[int, str]:
    """Gives a row's own text by column. `N` under the heading `N` is a unit, unless merged."""
    repeats = sum(
        row.text(h.index) == h.text and not row.is_lent(h.index) for h in headings if h.name
    )
    return {
        h.index: text
        for h in headings
        if (text := row.text(h.index)) != h.text
        or (_is_unit(text) and repeats == 1 and not row.is_lent(h.index))
    }


def _unit_words(reader: HeadingReader, headings: list[Heading], row: _TopRow) -> list[str]:
    """Gives a row's text under each numeric input, or nothing if it holds a member's data."""
    words: list[str] = []
    for index, text in _unit_texts(headings, row).items():
        name = headings[index].name
        rule = reader.book.inputs.get(name) or cell_rule(reader.book, name)
        if is_numeric(reader.book, headings[index]):
            if starts_as_a_number(text) or ERROR.fullmatch(text):
                return []
            words += filter(None, [text.strip("()[] ")])
        elif rule and (fold_word(text) in rule.spellings or text.casefold() in YES_OR_NO):
            return []
    return words


def is_unit_row(reader: HeadingReader, headings: list[Heading], cells: list[Any]) -> bool:
    row = _TopRow(0, cells, reader.row(cells))
    return any(map(_is_unit, _unit_words(reader, headings, row)))


def _holds_units(reader: HeadingReader, headings: list[Heading], row: _TopRow, under: bool) -> bool:
    """Whether a row just above the header, or `under` it, is a row of units."""
    words = _unit_words(reader, headings, row)
    label = "".join(t for i, t in _unit_texts(headings, row).items() if headings[i].role == "id")
    unnamed = label.strip("()[]: ").casefold() in (*NO_UNIT, "unit", "units")
    if not under:
        known = all(_is_unit(word) or word.casefold() in NO_UNIT for word in words)
        return known and unnamed and any(map(_is_unit, words))
    # Words where numbers should be are units. If they are not known, that must be said.
    is_caption = len(distinct_texts(row.cells)) == 1 and " " in "".join(words)
    bracketed = any(row.text(h.index)[:1] in ("(", "[") for h in headings if h.role == "input")
    stray = (
        bool(words)
        and unnamed
        and not is_caption
        and (len(words) > 1 or bracketed or bool(label) or not row.text(0))
    )
    return any(map(_is_unit, words)) or stray


def _sentences(row: _TopRow) -> dict[int, str]:
    """Gives a row's texts by their columns. One that a comma split over several is whole again."""
    sentences: dict[int, str] = {}
    start = 0
    for h in (h for h in row.headings if h.text and not row.is_lent(h.index)):
        adjoins = sentences and row.text(h.index - 1) and not row.is_lent(h.index - 1)
        if adjoins and runs_on(sentences[start], h.text):
            sentences[start] = as_one_text([sentences[start], h.text])
        else:
            sentences[start := h.index] = h.text
    return sentences


def _units_over_their_columns(
    reader: HeadingReader, headings: list[Heading], texts: Mapping[int, str]
) -> list[int]:
    """Finds the cells that hold just a unit for the column below. One alone may be initials."""
    found = [
        h.index
        for h in headings
        if is_numeric(reader.book, h)
        and h.index in texts
        and size_in(reader.book, input_rule(reader.book, h.name), texts[h.index])
    ]
    return found if len(found) > 1 else []


def _statements_above(
    reader: HeadingReader, grid: Grid, headings: list[Heading], row: _TopRow, is_near: bool
) -> Iterator[UnitStatement]:
    """Finds the units in a title. Near the header, a text stands over columns up to the next."""
    where, place = f"row {row.number}", grid.place(row.number)
    first_named = next(h.index for h in headings if h.name)
    starts = list(sentences := _sentences(row))
    if not is_near or (len(starts) == 1 and starts[0] <= first_named):
        yield from statements_in(as_one_text(distinct_texts(row.cells)), where, place)
        return
    is_plain = all(not _is_unit(row.text(start)) for start in starts)
    bare = _units_over_their_columns(reader, headings, sentences)
    for start, end in zip(starts, [*starts[1:], len(headings)], strict=False):
        text = sentences[start]
        if start in bare:
            at, own = grid.place(row.number, start), frozenset([start])
            yield from statements_in(f"({text})", where, at, own)
            continue
        if row.is_lent(start + 1) and row.text(start + 1) == text:
            end = next(i for i in range(start, end + 1) if i == end or row.text(i) != text)
        led = f"{row.text(start - 1)} {text}" if start and not is_plain and _is_unit(text) else text
        for each in statements_in(led, where, grid.place(row.number, start)):
            under = [h for h in headings[start:end] if is_numeric(reader.book, h)]
            suits = any(
                fits(reader.book, input_rule(reader.book, h.name), each.stated) for h in under
            )
            # A sentence that happens to start in some column is a title, and no group's heading.
            if suits or (
                " in " not in text and any(h.text for h in headings[start:end] if h.role != "id")
            ):
                each = replace(each, over=frozenset(range(start, end)))
            yield each


def _amounts(rows: Sequence[_TopRow], index: int) -> list[tuple[float, str]]:
    found = []
    for row in rows:
        with suppress(BadValue, IndexError):
            text = amount_text(row.cells[index])
            found.append((float(split_amount(text.replace(",", "."), "")[0]), unit_written(text)))
    return found


def _with_upper_tier(header: _TopRow, above: _TopRow | None, width: int) -> list[Heading]:
    """Gives the headings, taking a name from the row above where the header's cell has none."""
    headings = [
        *header.headings,
        *(Heading(i, "", "other") for i in range(len(header.cells), width)),
    ]
    for h in headings[:width]:
        upper = above.headings[h.index] if above and above.text(h.index) else None
        if upper and upper.name and not _is_unit(upper.text) and (not h.text or _is_unit(h.text)):
            headings[h.index] = replace(upper, unit=upper.unit or h.text)
        elif h.index and header.is_lent(h.index) and header.text(h.index - 1) == h.text:
            headings[h.index] = Heading(h.index, "", "other")
    return headings[:width]


def find_layout(reader: HeadingReader, grid: Grid) -> HeaderLayout:
    """Finds the header, then any rows of units beside it, then the units that free text states."""
    book, top = reader.book, _top(reader, grid)
    at = _header_at(reader, grid, top)
    header, titles, rest = top[at], top[:at], top[at + 1 :]
    filled = [h.index for row in top[at:] for h in row.headings if h.text]
    named_above = [h.index for row in titles[-1:] for h in row.headings if h.name]
    width = min(max(len(header.cells), *named_above, 0), max([*filled, *named_above]) + 1)
    if grid.columns:  # a workbook's cells may stand right of the last heading, far down
        width = len(grid.columns)
    headings = _with_upper_tier(header, titles[-1] if titles else None, width)

    unit_rows = [row for row in titles[-2:] if _holds_units(reader, headings, row, under=False)]
    last = header
    while rest and _holds_units(reader, headings, rest[0], under=True):
        unit_rows.append(last := rest.pop(0))
    stated = [_unit_texts(headings, row) for row in unit_rows]
    headings = [
        h if h.text or min(filled) <= h.index <= max(filled) else replace(h, role="margin")
        for h in headings
    ]
    amounts = {h.index: _amounts(rest, h.index) for h in headings if h.role in ("input", "other")}
    headings = reader.checked(headings, stated, amounts, grid, header.number)

    statements = [
        each
        for row in titles
        if row not in unit_rows
        for each in _statements_above(reader, grid, headings, row, row in titles[-2:])
    ]
    for remark in grid.remarks:
        if remark.row <= last.number:
            is_own = remark.index in [h.index for h in headings if is_numeric(book, h)]
            over = (
                frozenset([remark.index or 0]) if is_own and remark.row >= header.number else None
            )
            # A note that is only a unit, on a column's heading, is as good as a row of units.
            text = f"({remark.text})" if over and _is_unit(remark.text.strip()) else remark.text
            statements += statements_in(text, remark.where, grid.place(remark.row), over)
    for h in headings:
        if h.role == "other" and not any(row.text(h.index) for row in rest):
            statements += statements_in(h.text, f"row {header.number}", grid.place(header.number))
    samples = {i: [value for value, unit in found if not unit] for i, found in amounts.items()}
    settling = UnitResolver(book, headings, samples, statements)
    members = [row for row in rest if not row.is_wordy]
    ids = [row.text(h.index) for h in headings if h.role == "id" for row in members]
    return HeaderLayout(
        [_with_its_group_unit(h, statements) for h in settling.settled()],
        [row.cells for row in (*titles[-2:], header, *unit_rows)],
        last.number + 1,
        settling,
        [text for text in ids if not is_blank(text)],
        frozenset(
            h.name
            for h in headings
            if h.role == "input" and all(row.text(h.index) for row in members[:1])
        ),
        {row.number: _title_text(reader, row) for row in titles if row not in unit_rows},
    )


def _with_its_group_unit(heading: Heading, statements: list[UnitStatement]) -> Heading:
    """Gives a passed-through column the unit over it, or that of a title which speaks of it."""
    words = set(heading.text.casefold().split())
    over = [
        each.stated.unit
        for each in statements
        if (heading.index in each.over if each.over else not words.isdisjoint(each.stated.nouns))
    ]
    is_open = heading.role == "other" and not heading.unit
    return replace(heading, unit=over[0]) if is_open and over else heading


def likely_columns(reader: HeadingReader, grid: Grid) -> list[tuple[Heading, list[str]]]:
    """Lists the columns of the row most like a header, with their first cells, inputs or not."""
    top = _top(reader, grid)

    def likeness(row: _TopRow) -> tuple[bool, bool, int]:
        texts = {h.text for h in row.headings if h.text and not _is_unit(h.text)}
        return row.score > 2, row.is_wordy and len(texts) > 1, len(texts)

    if not top:
        return []
    header = max(top, key=likeness)
    below = top[top.index(header) + 1 :][:3]
    return [(h, [row.text(h.index) for row in below]) for h in header.headings if h.text]
