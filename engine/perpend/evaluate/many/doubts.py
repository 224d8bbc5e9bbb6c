"""Tries doubts on arrays, for the rows that have one. `evaluate.doubts` has the ruling."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from functools import partial
from typing import TypeVar

import numpy as np

from perpend.evaluate import doubts, totals
from perpend.evaluate.doubts import TriedDoubt
from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.columns import Column, read_column
from perpend.evaluate.many.evaluator import ArrayRun
from perpend.evaluate.many.frames import (
    ALL_ROWS,
    NO_ROWS,
    Frame,
    Indices,
    Mask,
    blank,
    only_value,
    some,
    take,
)
from perpend.evaluate.many.load_cases import LoadCaseRows
from perpend.evaluate.members import Doubt, Origin
from perpend.frozen import frozen
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Value
from perpend.packs.model import Rule, RuleBook

_Result = TypeVar("_Result")
_Columns = Mapping[str, Column]
Check = Callable[[int, LoadCaseRows | None, _Columns], Chunk]
"""Checks so many rows under one reading."""


@frozen
class Layers:
    """What is known of how the members were given, beyond their cells."""

    origins: Mapping[str, Origin] = field(default_factory=dict)
    rows_with_origin: Mapping[str, Mask] = field(default_factory=dict)
    """For an input in `origins`, the rows that it is true of, if not all."""
    doubts: Sequence[Doubt] = ()
    """Those that every member has."""
    wants_warnings: bool = False

    def repeated(self, times: int) -> "Layers":
        rows = {name: np.repeat(mask, times) for name, mask in self.rows_with_origin.items()}
        return replace(self, rows_with_origin=rows)


NO_LAYERS = Layers()


@frozen
class _RowsInDoubt:
    rows: Mask
    changed: _Columns
    """The columns that differ in the other reading."""
    worded: Callable[[int], Doubt]
    """Gives the doubt of one row."""


def with_doubts_tried(chunk: Chunk, columns: _Columns, layers: Layers, check: Check) -> Chunk:
    """Refuses the members that pass only as first read, and marks those that get a warning."""
    found = list(_of_totals(chunk, columns))
    if chunk.goals.wants_verdict:
        found += _of_the_pack(chunk, layers)
        found += _of_values_derived_otherwise(chunk.run, columns, layers)
        found += (_given_for_all(chunk.run.book, doubt) for doubt in layers.doubts)
    if not found:
        return chunk

    run = chunk.run
    member_of = run.load_cases.member_of if run.load_cases else np.arange(run.size)
    passes = chunk.verdicts() == "pass"
    errors, error_rows = dict(chunk.errors), dict(chunk.error_rows)
    warned: dict[str, Mask] = {}
    for each in found:
        rows = np.flatnonzero(np.broadcast_to(each.rows & run.alive, run.size))
        # As for one member, the wording is that of the first load case that has the doubt.
        members, firsts = np.unique(member_of[rows], return_index=True)
        if not len(members):
            continue
        kind = each.worded(int(rows[0]))
        warns = warned.setdefault(kind.name, np.zeros(chunk.size, bool))
        warns[members] |= kind.otherwise == "warning"
        needs_a_check = kind.refuses or (layers.wants_warnings and kind.otherwise != "warning")
        members, rows = members[passes[members]], rows[firsts][passes[members]]
        if not (needs_a_check and len(members)):
            continue

        other = _checked_again(run, member_of, members, {**columns, **each.changed}, check)
        readings = zip(chunk.readings(members), other.readings(np.arange(other.size)), strict=True)
        for member, row, pair in zip(members.tolist(), rows.tolist(), readings, strict=True):
            is_lost = doubts.passes_only_as_given(*pair)
            if is_lost and kind.refuses and member not in errors:
                errors[member] = TriedDoubt(run.book, each.worded(row), *pair).refusal()
                error_rows[member] = row
            warns[member] |= is_lost or bool(doubts.further_choices(run.book, *pair))

    run.drop(Frame(None, run.size), np.isin(member_of, list(errors)), None)
    for warns in warned.values():
        warns[list(errors)] = False
    return replace(chunk, errors=errors, error_rows=error_rows, warned=warned)


def _checked_again(
    run: ArrayRun, member_of: Indices, members: Indices, columns: _Columns, check: Check
) -> Chunk:
    """Checks some members alone, with all their load cases."""
    rows, load_cases = np.flatnonzero(np.isin(member_of, members)), None
    if run.load_cases:
        renumbered = np.searchsorted(members, member_of[rows])
        load_cases = LoadCaseRows(renumbered, run.load_cases.names[rows])
    some_rows = {
        name: Column(
            take(column.values, rows), take(column.given, rows), take(column.per_length, rows)
        )
        for name, column in columns.items()
    }
    return check(len(rows), load_cases, some_rows)


def _taken_away(rule: Rule) -> Column:
    return Column(only_value(blank(rule.type, 1)), NO_ROWS)


def _value_on(run: ArrayRun, column: Column, row: int) -> Value | None:
    decode = run.vocabulary.decode
    return decode(column.values, row) if decode(column.given, row) else None


def _given_for_all(book: RuleBook, doubt: Doubt) -> _RowsInDoubt:
    changed = {
        name: read_column(book, book.inputs[name], np.array(typed, object))
        for name, typed in doubt.changes.items()
        if name in book.inputs
    }
    return _RowsInDoubt(ALL_ROWS, changed, lambda _row: doubt)


def _of_the_pack(chunk: Chunk, layers: Layers) -> Iterator[_RowsInDoubt]:
    run, whole = chunk.run, Frame(None, chunk.run.size)

    def on_every_row(work: Callable[..., _Result], *args: object) -> _Result:
        whole.forget()  # what an earlier trial left there means nothing on the rows that it dropped
        return run.without_deep_recursion(work, *args, whole)

    for name in chunk.goals.doubts:
        rule = run.book.rules[name]
        if not layers.wants_warnings and (rule.warning or rule.kind != "doubt"):
            continue
        with run.on_trial():
            slot = on_every_row(run.derive, name)
            rows = run.living(whole, slot.done & slot.applies & slot.values)
        if not some(rows):
            continue

        changed = {}
        for changes, formula in rule.tries.items():
            changed[changes] = _taken_away(run.book.rules[changes])
            if formula:
                with run.on_trial():
                    values = on_every_row(run.formula, name, formula)
                    changed[changes] = Column(values, run.living(whole, ALL_ROWS))
        for mentioned in rule.text.names:
            with run.on_trial():
                on_every_row(run.derive, mentioned)
        yield _RowsInDoubt(rows, changed, partial(_worded_by_the_pack, run, rule, changed))


def _worded_by_the_pack(run: ArrayRun, rule: Rule, changed: _Columns, row: int) -> Doubt:
    text = rule.text.fill(lambda name: run.shown(name, row) or "not applicable")
    values = {name: _value_on(run, column, row) for name, column in changed.items()}
    return doubts.stated_by_the_pack(run.book, rule, text, values)


def _derived_without(run: ArrayRun, columns: _Columns, name: str) -> Column:
    """Gives what these columns derive for an input, on the rows where they do."""
    given = {key: (column.values, column.given) for key, column in columns.items() if key != name}
    without, whole = ArrayRun(run.book, run.size, given, tracing=True), Frame(None, run.size)
    without.drop(whole, ~run.alive, None)
    slot = without.without_deep_recursion(without.derive, name, whole)
    if not some(known := without.known(name) & without.alive):
        return Column(slot.values, NO_ROWS)
    cases = [without.met(name, case) for case in doubts.derivations(run.book)[name]]
    return Column(slot.values, known & np.any(cases, axis=0))


def _of_values_derived_otherwise(
    run: ArrayRun, columns: _Columns, layers: Layers
) -> Iterator[_RowsInDoubt]:
    """`one.doubts` does the same for one member, and the two must match."""
    book = run.book

    def without(rows: Mask, removed: _Columns, origins: Mapping[str, Origin]) -> _RowsInDoubt:
        """`removed` has what each input derives to, on the rows from which it is taken away."""
        changed = {
            n: replace(columns[n], given=columns[n].given & ~c.given) for n, c in removed.items()
        }
        refuses = any(doubts.hides_nearer_inputs(book, n, layers.origins, columns) for n in origins)

        def worded(row: int) -> Doubt:
            pairs = {}
            for name, derived in removed.items():
                if (value := _value_on(run, derived, row)) is not None:
                    pairs[name] = run.vocabulary.decode(columns[name].values, row), value
            return doubts.derived_otherwise(book, pairs, origins, refuses)

        return _RowsInDoubt(rows, changed, worded)

    derivable, contradicted = dict[str, Mask](), NO_ROWS
    for name in doubts.derivations(book):
        if name not in columns or not (name in layers.origins or layers.wants_warnings):
            continue
        derived = _derived_without(run, columns, name)
        if not some(rows := derived.given & columns[name].given):
            continue
        differs = COMPARISONS["!="] if derived.values.dtype == float else np.not_equal
        differing = rows & differs(columns[name].values, derived.values)
        not_its_own = layers.rows_with_origin.get(name, np.array(name in layers.origins))
        removed = {name: Column(derived.values, ALL_ROWS)}
        if some(not_its_own):
            derivable[name] = rows & not_its_own
            contradicted = contradicted | (differing & not_its_own)
            yield without(differing & not_its_own, removed, {name: layers.origins[name]})
        if layers.wants_warnings:
            yield without(differing & ~not_its_own, removed, {})

    if len(derivable) > 1 and some(
        rows := contradicted & (sum(m.astype(int) for m in derivable.values()) > 1)
    ):
        left = {
            n: replace(c, given=c.given & ~derivable.get(n, NO_ROWS)) for n, c in columns.items()
        }
        removed = {name: _derived_without(run, left, name) for name in derivable}
        removed = {n: Column(c.values, c.given & derivable[n]) for n, c in removed.items()}
        yield without(rows, removed, {name: layers.origins[name] for name in derivable})


def _of_totals(chunk: Chunk, columns: _Columns) -> Iterator[_RowsInDoubt]:
    """Shares each load that may be a total over its member's length."""
    run, book, strip = chunk.run, chunk.run.book, chunk.run.book.strip
    stated = [name for name in book.inputs if name in columns and columns[name].as_total.any()]
    if not (strip and stated and strip.length in columns):
        return
    length = columns[strip.length]
    strips = totals.length_in_strips(book, length.values)
    differs = length.given & COMPARISONS["!="](strips, 1.0) & chunk.rows_that_are_strips(True)
    rows_of = {
        name: np.broadcast_to(
            differs & columns[name].as_total & (columns[name].values != 0), run.size
        )
        for name in stated
    }
    changed = {
        name: replace(columns[name], values=columns[name].values / np.where(rows, strips, 1.0))
        for name, rows in rows_of.items()
    }

    def worded(row: int) -> Doubt:
        decode = run.vocabulary.decode
        loads = {
            n: float(decode(columns[n].values, row)) for n, rows in rows_of.items() if rows[row]
        }
        return totals.as_totals(book, loads, float(decode(length.values, row)))

    yield _RowsInDoubt(np.any(list(rows_of.values()), axis=0), changed, worded)
