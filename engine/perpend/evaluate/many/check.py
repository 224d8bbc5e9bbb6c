"""Checks many members at once, a chunk of rows at a time."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.budget import length_of, lists_of, over_budget
from perpend.evaluate.failures import MissingInput
from perpend.evaluate.goals import Goals
from perpend.evaluate.load_cases import (
    combinations_for,
    differs_between_load_cases,
    member_error,
    with_checks,
)
from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.columns import Column, read_column
from perpend.evaluate.many.doubts import NO_LAYERS, Layers, with_doubts_tried
from perpend.evaluate.many.evaluator import ArrayRun
from perpend.evaluate.many.frames import (
    ALL_ROWS,
    NO_ROWS,
    Array,
    Frame,
    Indices,
    Mask,
    take,
)
from perpend.evaluate.many.load_cases import LoadCaseRows, repeat_for_load_cases
from perpend.evaluate.many.state import STOPPED, Slot
from perpend.evaluate.missing import missing_inputs
from perpend.faults import EvaluationError, Fault, InputError, PerpendError
from perpend.language.tree import Expr
from perpend.packs.model import Formula, RuleBook


def evaluate_chunk(
    book: RuleBook,
    arrays: dict[str, Array],
    size: int,
    goals: Goals,
    tracing: bool = False,
    load_cases: LoadCaseRows | None = None,
    layers: Layers = NO_LAYERS,
) -> Chunk:
    """Checks `size` rows of unread cells, each under any combinations that the pack has.

    `load_cases` says which rows are one member. `tracing` records the rules and cases that each
    row meets, for `Chunk.met`.
    """
    if book.for_each and (combinations := combinations_for(book, goals)):
        changes = [(row, {book.for_each.name: row}) for row in combinations]
        arrays, load_cases = repeat_for_load_cases(arrays, size, load_cases, changes)
        size, layers = size * len(changes), layers.repeated(len(changes))
    columns = {
        n: read_column(book, book.rules[n], cells) for n, cells in arrays.items() if n != "id"
    }
    chunk = _evaluate_columns(book, goals, tracing, size, load_cases, columns)
    return with_doubts_tried(chunk, columns, layers, partial(_evaluate_columns, book, goals, False))


def _evaluate_columns(
    book: RuleBook,
    goals: Goals,
    tracing: bool,
    size: int,
    load_cases: LoadCaseRows | None,
    columns: Mapping[str, Column],
) -> Chunk:
    """Checks the rows under one reading of their inputs."""
    given = {name: (column.values, column.given) for name, column in columns.items()}
    run = ArrayRun(book, size, given, tracing, load_cases)
    _drop_bad_cells(run, columns)
    _drop_wrongly_per_length(run, columns)
    if load_cases:
        _drop_inconsistent_members(run, load_cases, columns)
    failed, errors = _derive_goals(run, goals, {})
    if not load_cases:
        return Chunk(run, goals, failed, errors)
    if not goals.wants_verdict:
        _derive_goals(run, with_checks(book, goals), errors)
    return _by_member(run, load_cases, goals, failed, errors)


def _drop_bad_cells(run: ArrayRun, columns: Mapping[str, Column]) -> None:
    """Drops each row that has a cell which could not be read, with the faults of all such cells."""
    bad: dict[int, list[Fault]] = {}
    for column in columns.values():
        for row, fault in column.faults.items():
            spoiled_rows = [row] if column.values.ndim else range(run.size)
            for each in spoiled_rows:
                bad.setdefault(each, []).append(fault)
    rows = np.fromiter(bad, np.intp, len(bad))
    run.drop(Frame(rows, len(rows)), ALL_ROWS, lambda position: InputError(*bad[rows[position]]))


def _drop_wrongly_per_length(run: ArrayRun, columns: Mapping[str, Column]) -> None:
    """Drops each row that gives an input per length, and is not a strip."""
    book, whole = run.book, Frame(None, run.size)
    for name in book.inputs:
        if name in columns and book.strip and columns[name].per_length.any():
            frame = whole.narrowed(whole.positions(columns[name].per_length))
            is_strip = run.without_deep_recursion(run.formula, "strip", book.strip.when, frame)
            run.drop(frame, ~is_strip, failures.not_a_strip(book, name))


def _drop_inconsistent_members(
    run: ArrayRun, load_cases: LoadCaseRows, columns: Mapping[str, Column]
) -> None:
    """Drops each member whose load cases differ in an input that must be the same in them all."""
    first = load_cases.starts[load_cases.member_of]
    for name in run.book.same_in_every_case:
        if column := columns.get(name):
            given = np.broadcast_to(column.given, run.size)
            values = np.broadcast_to(column.values, run.size)
            differs = (given != given[first]) | (given & (values != values[first]))
            rows = load_cases.in_any(differs)[load_cases.member_of]
            run.drop(Frame(None, run.size), rows, differs_between_load_cases(name))


def _drop_over_budget(run: ArrayRun, goals: Goals) -> None:
    lengths = []
    for name in lists_of(run.book):
        lists = run.slots[name].values if name in run.given else np.array(None)
        rows = np.reshape(list(map(length_of, lists.flat)), lists.shape)
        lengths.append(rows * run.given.get(name, NO_ROWS))
    # Lists are mostly shared, or of a few lengths, so each set of lengths is judged only once.
    columns = [np.ravel(each).tolist() for each in np.broadcast_arrays(*lengths)]
    for distinct in set(zip(*columns, strict=True)) or [()]:
        if fault := over_budget(run.book, goals, distinct):
            has_those = ALL_ROWS
            for each, length in zip(lengths, distinct, strict=True):
                has_those = has_those & (each == length)
            run.drop(Frame(None, run.size), has_those, EvaluationError(fault))


def _derive_goals(
    run: ArrayRun, goals: Goals, errors: dict[int, Any]
) -> tuple[Mask, dict[int, Any]]:
    """Returns which rows fail, and `errors` with those of newly dropped rows added."""
    book, size = run.book, run.size
    _drop_over_budget(run, goals)
    for name in goals.refusals:
        _drop_refused(run, name, goals)
    failed = np.zeros(size, bool)
    for name in goals.derived:
        slot, stopped = _derive_goal(run, name)
        failed[stopped] = True
        if book.rules[name].kind == "check":
            failed |= slot.done & slot.applies & ~slot.values
        elif goals.only and name in book.inputs:
            run.drop(Frame(None, size), slot.done & ~slot.applies, MissingInput(name))
    for row in run.dropped_since(ALL_ROWS).tolist():
        errors.setdefault(row, run.causes[row])
    _name_all_missing(run, goals, errors)
    return failed, errors


def _by_member(
    run: ArrayRun,
    load_cases: LoadCaseRows,
    goals: Goals,
    failed: Mask,
    errors: dict[int, PerpendError],
) -> Chunk:
    """Makes the chunk of rows that are load cases, with one error for each member at fault."""
    rows: dict[int, list[int]] = {}
    for row in sorted(errors):
        rows.setdefault(int(load_cases.member_of[row]), []).append(row)
    counts = np.bincount(load_cases.member_of)
    worded = {
        member: member_error([errors[row] for row in own], load_cases.names[own[0]], counts[member])
        for member, own in rows.items()
    }
    return Chunk(run, goals, failed, worded, {member: own[0] for member, own in rows.items()})


def _derive_goal(run: ArrayRun, name: str, forgive_missing: bool = False) -> tuple[Slot, Indices]:
    """Derives one goal, and returns its slot and the rows that a failed check stopped.

    Those rows are revived for the next goal. With `forgive_missing`, rows that lack an input are
    treated alike.
    """
    alive = run.alive
    slot = run.without_deep_recursion(run.derive, name, Frame(None, run.size))
    rows = run.dropped_since(alive)
    if len(rows):
        causes = run.causes[rows]
        spared = causes == STOPPED
        if forgive_missing:
            spared |= np.array([isinstance(cause, MissingInput) for cause in causes])
        rows = rows[spared]
        run.revive(rows)
    return slot, rows


def _drop_refused(run: ArrayRun, name: str, goals: Goals) -> None:
    """Drops the rows for which a refusal holds, each with its own values in the message."""
    rule = run.book.rules[name]
    slot, _ = _derive_goal(run, name, forgive_missing=not goals.wants_verdict)
    whole = Frame(None, run.size)
    if not len(rows := whole.positions(slot.done & slot.values & run.alive)):
        return
    if not goals.wants_figures_in_refusals:
        run.drop(whole.narrowed(rows), ALL_ROWS, failures.refused(rule, str(rule.text)))
        return
    for mentioned in rule.text.names:
        with run.on_trial():
            run.without_deep_recursion(run.derive, mentioned, whole.narrowed(rows))

    def refusal(position: int) -> PerpendError:
        text = rule.text.fill(lambda n: run.shown(n, rows[position]) or "not applicable")
        return failures.refused(rule, text)

    run.drop(whole.narrowed(rows), ALL_ROWS, refusal)


def _name_all_missing(run: ArrayRun, goals: Goals, errors: dict[int, Any]) -> None:
    """Replaces each MissingInput in `errors` with an error that names all the row lacks."""
    rows = np.array(
        [row for row, error in errors.items() if isinstance(error, MissingInput)], np.intp
    )
    if not len(rows):
        return

    def as_bits(mask: Mask) -> int:
        """Packs a mask over `rows` into an integer, as `missing_inputs` takes it."""
        return int.from_bytes(
            np.packbits(np.broadcast_to(mask, len(rows)), bitorder="little"), "little"
        )

    def decide(owner: str, formula: Formula, node: Expr) -> tuple[int, int]:
        frame = Frame(rows, len(rows))
        with run.on_trial():
            run.revive(rows)
            holds = run.without_deep_recursion(run.formula, owner, formula, frame, node)
            return as_bits(run.living(frame, holds)), as_bits(run.living(frame, ~holds))

    def given(name: str) -> int:
        return as_bits(take(run.given.get(name, NO_ROWS), rows))

    lacking = [[errors[row].args[0]] for row in rows.tolist()]
    for name, bits in missing_inputs(run.book, goals, given, decide, as_bits(ALL_ROWS)).items():
        packed = np.frombuffer(bits.to_bytes(len(rows) // 8 + 1, "little"), np.uint8)
        for position in np.flatnonzero(np.unpackbits(packed, bitorder="little")).tolist():
            lacking[position].append(name)
    worded = {names: failures.missing(run.book, names) for names in set(map(tuple, lacking))}
    errors.update(zip(rows.tolist(), (worded[tuple(names)] for names in lacking), strict=True))
