"""Changes some rows of a table, and says what a replacement lost or took over."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

from perpend.faults import closest, listed
from perpend.files.documents import Fields, Node, Scalar, field_in, pairs_in
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Lookup, Word, walk
from perpend.language.units import unit_of, with_unit
from perpend.language.value_types import OneOf
from perpend.packs.loading.reader import Reader
from perpend.packs.loading.tables import OPEN_END
from perpend.packs.model import Axis, Rule, RuleRemark, Table
from perpend.packs.values import fold_word

_EDGES = ("between", "below", "above")
_MOST_NAMED = 12


def with_rows_updated(
    reader: Reader, body: Fields, updates: Node, table: Table
) -> tuple[str, Fields]:
    """Applies `update_rows`. Gives the field that holds the rows, with its new content."""
    key = "layers" if len(table.axes) == 3 else "rows"
    rows = field_in(body, key)
    assert isinstance(rows, Fields)
    if not reader.pairs(updates):
        reader.fault(updates, "`update_rows` has no rows", "Write each as `key: value`.")
    return key, _updated(reader, rows, updates, table.axes[: 2 if key == "layers" else 1])


def _updated(reader: Reader, rows: Fields, updates: Node, axes: Sequence[Axis]) -> Fields:
    """Changes the rows or layers whose keys match, and puts any other in its place in the order."""
    axis = axes[0]

    def identity(key: Scalar) -> Any:
        if axis.words:
            return fold_word(key.text)
        number = reader.amount(
            replace(key, text=OPEN_END.sub("", key.text, count=1)), axis.unit, "a key"
        )
        return float(f"{number or 0:.12g}")

    merged = {identity(key): (key, value) for key, value in rows.pairs}
    for key, value in reader.pairs(updates):
        old_key, old_value = merged.get(identity(key), (key, None))
        if axes[1:] and isinstance(old_value, Fields):
            value = _updated(reader, old_value, value, axes[1:])
        merged[identity(key)] = key if OPEN_END.match(key.text) else old_key, value
    order = merged if axis.words else sorted(merged, reverse=axis.falls)
    return replace(rows, pairs=tuple(merged[each] for each in order))


def new_words(updates: Node, axis: Axis) -> list[Scalar]:
    """Finds the keys of `update_rows` that are words which the table lacks."""
    known = set(map(fold_word, axis.words))
    return [key for key, _ in pairs_in(updates) if known and fold_word(key.text) not in known]


def check_that_they_are_read(
    reader: Reader, added: Sequence[tuple[str, Scalar]], rules: Collection[Rule]
) -> None:
    """Refuses a new row that no look-up could ask for, since it was meant to change an old one."""
    if not added:
        return
    types = [field.type for rule in rules for field in (rule, *rule.each.values())]
    types += [variable.type for rule in rules for variable in rule.takes]
    nodes = [node for rule in rules for each in rule.formulas() for node in walk(each.tree)]
    words = {word for each in types if isinstance(each, OneOf) for word in each.words}
    words |= {str(node.value) for node in nodes if isinstance(node, Word)}
    looked_up = {node.name for node in nodes if isinstance(node, Lookup)}
    spellings = {spelt: word for rule in rules for spelt, word in rule.spellings.items()}
    for table, key in added:
        if table in looked_up and fold_word(key.text) not in map(fold_word, words):
            meant = spellings.get(fold_word(key.text)) or closest(key.text, words)
            remedy = f"Did you mean `{meant}`?" if meant else "Add it to that input's `one_of`."
            reader.fault(key, f"no value is ever `{key.text}`, so this row is never read", remedy)


def remarks_on_replacing(
    old: Table, new: Table, stated: Collection[str], by: str
) -> Iterator[RuleRemark]:
    """`stated` has the fields that the amendment gives, and `by` is its title."""
    if len(old.axes) != len(new.axes):
        return
    sides = ("layer", "row", "column") if len(old.axes) == 3 else ("row", "column")
    lost = [text for each in zip(sides, old.axes, new.axes, strict=False) for text in _lost(*each)]
    called = f"the table “{old.title or old.name}”"
    if lost:
        # A range that is now refused can mislead nobody.
        may_mislead = any(
            set(was.words) - set(now.words) or "hold" in (now.below, now.above)
            for was, now in zip(old.axes, new.axes, strict=True)
        )
        text = f"“{by}” leaves {called} without {listed(lost)}."
        yield RuleRemark("table_lost", old.name, text, is_a_warning=may_mislead)
    if axis := next((axis for axis in new.axes if axis.numbers), None):
        # A key such as `≥ 0.6` states its own end.
        written = pairs_in(field_in(new.entry.body, "rows"))
        signs = "".join(key.text[:1] for key, _ in written)
        own = {"below": "<" in signs or "≤" in signs, "above": ">" in signs or "≥" in signs}
        kept = [f"{e}: {getattr(axis, e)}" for e in _EDGES if e not in stated and not own.get(e)]
        if kept:
            text = f"As replaced, {called} keeps the old one's {listed(kept)}."
            yield RuleRemark("table_replaced", old.name, text, is_a_warning=False)


def _lost(side: str, old: Axis, new: Axis) -> Iterator[str]:
    if gone := [f"“{word}”" for word in old.words if word not in new.words]:
        more = [f"{len(gone) - _MOST_NAMED} more"] if gone[_MOST_NAMED:] else []
        yield f"the {side}{'s' if gone[1:] else ''} {listed([*gone[:_MOST_NAMED], *more])}"
    if not (old.numbers and new.numbers):
        return
    scale = float(unit_of(old.unit).size / unit_of(new.unit).size)
    was_low, was_high = old.numbers[0] * scale, old.numbers[-1] * scale
    low, high = new.numbers[0], new.numbers[-1]

    def span(start: float, end: float) -> str:
        return f"{old.title or f'its {side}s'} from {start:g} to {with_unit(f'{end:g}', new.unit)}"

    if COMPARISONS["<"](was_low, low) and not _is_stated_open(new, "below", old):
        yield span(was_low, low)
    if COMPARISONS["<"](high, was_high) and not _is_stated_open(new, "above", old):
        yield span(high, was_high)
    for end, key in (("below", low), ("above", high)):
        if getattr(old, end) == "hold" and getattr(new, end) == "refuse":
            yield f"any {old.title or side} {end} {with_unit(f'{key:g}', new.unit)}"


def _is_stated_open(new: Axis, end: str, old: Axis) -> bool:
    """Whether the new table holds at an end where the old did not, and so has said that it does."""
    return bool(getattr(new, end) == "hold" and getattr(old, end) != "hold")
