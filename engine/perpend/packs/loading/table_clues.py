"""Works out which way round a table file lies, and its units, from the table that it replaces."""

import re
from collections.abc import Sequence
from contextlib import suppress

from perpend.faults import Fault, PackError, clipped
from perpend.files.documents import Scalar
from perpend.language import units
from perpend.language.prose import StatedUnit, units_stated
from perpend.packs.loading.tables import OPEN_END, is_amount
from perpend.packs.model import Axis, Table
from perpend.packs.values import BadValue, fold_word, read_amount

_Row = Sequence[Scalar]


def _words(text: str) -> set[str]:
    """Returns a heading's words in small letters, up to any bracket."""
    return set(re.findall(r"[^\W_]+", re.sub(r"[(\[].*", "", text).casefold()))


def _likeness(cells: _Row, axis: Axis) -> float:
    """Scores cells as an axis's keys, from 0 to 2: the share in common, plus that of their span."""
    if axis.words:
        found, known = {fold_word(c.text) for c in cells}, set(map(fold_word, axis.words))
        return 2 * len(found & known) / len(found | known)
    numbers = set()
    for cell in cells:
        with suppress(BadValue):
            numbers.add(read_amount(OPEN_END.sub("", cell.text).replace(",", "."), axis.unit, ""))
    if not numbers:
        return 0
    ends = (min(numbers), min(axis.numbers)), (max(numbers), max(axis.numbers))
    common = max(0, min(ends[1]) - max(ends[0])) / (max(ends[1]) - min(ends[0]) or 1)
    return len(numbers & set(axis.numbers)) / len(numbers | set(axis.numbers)) + common


def is_on_its_side(header: _Row, rows: Sequence[_Row], earlier: Table) -> bool:
    """Whether rows and columns are exchanged, by a corner such as `a \\ b` or else by the keys."""
    down, across = earlier.axes
    first, slash, second = header[0].text.partition("\\")
    if slash and _words(down.title) != _words(across.title) and down.title and across.title:
        titles = [_words(first), _words(second)]
        if titles in (
            [_words(down.title), _words(across.title)],
            [_words(across.title), _words(down.title)],
        ):
            return titles[0] == _words(across.title)
    keys, heads = [row[0] for row in rows], header[1:]
    as_it_lies = _likeness(keys, down) + _likeness(heads, across)
    return _likeness(keys, across) + _likeness(heads, down) > as_it_lies + 0.25


def values_come_first(rows: Sequence[_Row], earlier: Table) -> bool:
    """Whether a one-way table has its values before its keys, by its headings or else its keys."""
    pairs = [row[:2] for row in rows if len(row) > 1 and row[0].text and row[1].text]
    axis, body = earlier.axes[0], [pair for pair in pairs if any(is_amount(c.text) for c in pair)]
    if not body:
        return False
    of_values = [
        _words(text)
        for text in (earlier.name.removesuffix("_table"), earlier.symbol, earlier.title)
    ]
    for pair in pairs[: pairs.index(body[0])]:
        are_keys = [bool(axis.title) and _words(c.text) == _words(axis.title) for c in pair]
        are_values = [_words(c.text) in of_values for c in pair]
        if (are_keys[0] or are_values[1]) != (are_keys[1] or are_values[0]):
            return are_keys[1] or are_values[0]
    first, second = (_likeness(column, axis) for column in zip(*body, strict=True))
    if first + 0.25 < second < 1.5:
        cause = f"the second column is more like the keys of {earlier.name} than the first is"
        remedy = f"Head the column of keys `{axis.title}`." if axis.title else "Put the keys first."
        raise PackError(Fault(cause, remedy, body[0][0].place()))
    return second > first + 0.25


def _fits(stated: StatedUnit, unit: str) -> bool:
    return stated.dimension in (None, units.unit_of(unit).dimension)


def _parts_meant(
    stated: StatedUnit, aside: Scalar, header: _Row, earlier: Table
) -> list[int] | None:
    """Returns the parts of the table that a stated unit is for, or None if that is in doubt.

    Part 0 is the values, and the parts from 1 are the keys of each axis.
    """
    kinds = [
        [earlier.unit, *earlier.column_units.values()],
        *([axis.unit] if axis.numbers else [] for axis in earlier.axes),
    ]
    fitting = [at for at, own in enumerate(kinds) if any(_fits(stated, unit) for unit in own)]
    if not fitting:  # a title that ends so is refused with the first value, as of the wrong kind
        return [0] if aside.text.endswith((")", "]")) else []
    changes_nothing = stated.unit and all(
        units.unit_of(kinds[at][0]) == units.unit_of(stated.unit) for at in fitting
    )
    if len(fitting) == 1 or changes_nothing:
        return fitting
    # Several parts are of the unit's kind, so the words that lead up to it must tell them apart.
    words = [
        _words(f"{earlier.title} {earlier.name} {earlier.symbol} value"),
        *(_words(a.title) for a in earlier.axes),
    ]
    if len(earlier.axes) == 1:
        for at, cell in zip((1, 0), header, strict=False):
            words[at] |= _words(cell.text)
    subject = {*stated.nouns, *_words(" ".join(stated.subject))} - {"of", "the"}
    if whole := [at for at in fitting if at and words[at] and words[at] <= subject]:
        return whole
    own = [
        words[at].difference(*(words[other] for other in fitting if other != at)) for at in fitting
    ]
    if named := [at for at, its in zip(fitting, own, strict=True) if its & subject]:
        return named if len(named) == 1 else None
    if stated.unit == "%" or aside.column > 1:
        return None if subject else fitting[:1]
    return fitting if subject <= {"all", "unit", "units"} or "all" in subject else fitting[:1]


def units_of_parts(asides: Sequence[Scalar], header: _Row, earlier: Table) -> tuple[str, list[str]]:
    """Returns the units that titles and notes give to the values, and to each axis's keys."""
    found = [""] * (len(earlier.axes) + 2)
    for aside in asides:
        for stated in units_stated(aside.text):
            parts = _parts_meant(stated, aside, header, earlier)
            known = {units.unit_of(found[at]) for at in parts or () if found[at]}
            if parts is None or (
                parts and (not stated.unit or known - {units.unit_of(stated.unit)})
            ):
                cause = f"row {aside.line} states {stated.written} (“{clipped(aside.text)}”)"
                remedy = "Put the unit in each key or value that it is meant for."
                raise PackError(
                    Fault(f"{cause}, which leaves a unit in doubt", remedy, aside.place())
                )
            for at in parts:
                found[at] = stated.unit
    return found[0], found[1:]
