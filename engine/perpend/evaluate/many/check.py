"""Checks many members at once, a chunk of rows at a time."""

from functools import partial
from typing import Any

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.failures import MissingInput
from perpend.evaluate.goals import Goals
from perpend.evaluate.load_cases import (
    combinations_for,
    differs_between_cases,
    member_error,
    with_checks,
)
from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.columns import Column, read_column
from perpend.evaluate.many.evaluator import ArrayRun
from perpend.evaluate.many.frames import Array, Frame, Indices, take
from perpend.evaluate.many.load_cases import LoadCaseRows, repeat_for_load_cases
from perpend.evaluate.many.state import STOPPED, Slot
from perpend.evaluate.many.totals import with_totals_tried
from perpend.evaluate.missing import missing_inputs
from perpend.faults import Fault, InputError, PerpendError
from perpend.language.tree import Expr
from perpend.packs.model import Formula, RuleBook


def evaluate_chunk(
    book: RuleBook,
    arrays: dict[str, Array],
    size: int,
    goals: Goals,
    tracing: bool = False,
    load_cases: LoadCaseRows | None = None,
) -> Chunk:
    """`load_cases` says which rows are one member. Each row is run under any combinations."""
    if book.for_each and (combinations := combinations_for(book, goals)):
        changes = [(row, {book.for_each.name: row}) for row in combinations]
        (arrays, load_cases), size = (
            repeat_for_load_cases(arrays, size, load_cases, changes),
            size * len(changes),
        )
    columns = {
        n: read_column(book, book.rules[n], cells) for n, cells in arrays.items() if n != "id"
    }
    evaluate = partial(_evaluate_columns, book, size, goals, tracing, load_cases)
    return with_totals_tried(evaluate(columns), columns, evaluate)


def _evaluate_columns(
    book: RuleBook,
    size: int,
    goals: Goals,
    tracing: bool,
    load_cases: LoadCaseRows | None,
    columns: dict[str, Column],
) -> Chunk:
    run = ArrayRun(
        book, size, {name: (c.values, c.given) for name, c in columns.items()}, tracing, load_cases
    )
    bad: dict[int, list[Fault]] = {}
    for column in columns.values():
        for row, fault in column.faults.items():
            for each in [row] if column.values.ndim else range(size):
                bad.setdefault(each, []).append(fault)
    rows = np.fromiter(bad, np.intp, len(bad))
    run.drop(Frame(rows, len(rows)), np.True_, lambda position: InputError(*bad[rows[position]]))
    for name in book.inputs:
        if name in columns and book.strip and columns[name].per_length.any():
            frame = Frame(None, size).narrowed(
                Frame(None, size).positions(columns[name].per_length)
            )
            is_strip = run.without_deep_recursion(run.formula, "strip", book.strip.when, frame)
            run.drop(frame, ~is_strip, failures.not_a_strip(book, name))
    for name in book.same_in_every_case if load_cases else ():
        if load_cases and (shared := columns.get(name)):
            given, first = (
                np.broadcast_to(shared.given, size),
                load_cases.starts[load_cases.member_of],
            )
            values = np.broadcast_to(shared.values, size)
            differs = load_cases.in_any(
                (given != given[first]) | (given & (values != values[first]))
            )
            run.drop(Frame(None, size), differs[load_cases.member_of], differs_between_cases(name))
    failed, errors = _pursue(run, goals, {})
    if not load_cases:
        return Chunk(run, goals, failed, errors)
    if not goals.wants_verdict:
        _pursue(run, with_checks(book, goals), errors)
    return _by_member(run, load_cases, goals, failed, errors)


def _pursue(run: ArrayRun, goals: Goals, errors: dict[int, Any]) -> tuple[Array, dict[int, Any]]:
    """Which rows fail, and `errors` with those of the rows that have dropped out since."""
    book, size = run.book, run.size
    for name in goals.refusals:
        _refuse(run, name, goals)
    failed = np.zeros(size, bool)
    for name in goals.derived:
        slot, ended = _derive(run, name)
        failed[ended] = True
        if book.rules[name].kind == "check":
            failed |= slot.done & slot.applies & ~slot.values
        elif goals.only and name in book.inputs:
            run.drop(Frame(None, size), slot.done & ~slot.applies, MissingInput(name))
    for row in run.dropped_since(np.True_).tolist():
        errors.setdefault(row, run.causes[row])
    _name_all_missing(run, goals, errors)
    return failed, errors


def _by_member(
    run: ArrayRun,
    load_cases: LoadCaseRows,
    goals: Goals,
    failed: Array,
    errors: dict[int, PerpendError],
) -> Chunk:
    rows: dict[int, list[int]] = {}
    for row in sorted(errors):
        rows.setdefault(int(load_cases.member_of[row]), []).append(row)
    counts = np.bincount(load_cases.member_of)
    worded = {
        member: member_error([errors[row] for row in own], load_cases.names[own[0]], counts[member])
        for member, own in rows.items()
    }
    return Chunk(run, goals, failed, worded, {member: own[0] for member, own in rows.items()})


def _derive(run: ArrayRun, name: str, forgive_missing: bool = False) -> tuple[Slot, Indices]:
    """Derives a goal. Rows for which a check ended it live on, for the next goal."""
    alive = run.alive
    slot = run.without_deep_recursion(run.derive, name, Frame(None, run.size))
    rows = run.dropped_since(alive)
    if len(rows):
        causes = run.causes[rows]
        spared = causes == STOPPED
        if forgive_missing:
            spared |= np.array([isinstance(cause, MissingInput) for cause in causes])
        run.revive(rows := rows[spared])
    return slot, rows


def _refuse(run: ArrayRun, name: str, goals: Goals) -> None:
    rule = run.book.rules[name]
    slot, _ = _derive(run, name, forgive_missing=not goals.wants_verdict)
    whole = Frame(None, run.size)
    if not len(rows := whole.positions(slot.done & slot.values & run.alive)):
        return
    for mentioned in rule.text.names:
        with run.on_trial():
            run.without_deep_recursion(run.derive, mentioned, whole.narrowed(rows))

    def refusal(position: int) -> PerpendError:
        text = rule.text.fill(lambda n: run.shown(n, rows[position]) or "not applicable")
        return failures.refused(rule, text)

    run.drop(whole.narrowed(rows), np.True_, refusal)


def _name_all_missing(run: ArrayRun, goals: Goals, errors: dict[int, Any]) -> None:
    rows = np.array(
        [row for row, error in errors.items() if isinstance(error, MissingInput)], np.intp
    )
    if not len(rows):
        return

    def members(mask: Array) -> int:
        return int.from_bytes(
            np.packbits(np.broadcast_to(mask, len(rows)), bitorder="little"), "little"
        )

    def decide(owner: str, formula: Formula, node: Expr) -> tuple[int, int]:
        frame = Frame(rows, len(rows))
        with run.on_trial():
            run.revive(rows)
            holds = run.without_deep_recursion(run.formula, owner, formula, frame, node)
            return members(run.living(frame, holds)), members(run.living(frame, ~holds))

    def given(name: str) -> int:
        return members(take(run.given.get(name, np.False_), rows))

    lacking = [[errors[row].args[0]] for row in rows.tolist()]
    for name, bits in missing_inputs(run.book, goals, given, decide, members(np.True_)).items():
        packed = np.frombuffer(bits.to_bytes(len(rows) // 8 + 1, "little"), np.uint8)
        for position in np.flatnonzero(np.unpackbits(packed, bitorder="little")).tolist():
            lacking[position].append(name)
    worded = {names: failures.missing(run.book, names) for names in set(map(tuple, lacking))}
    errors.update(zip(rows.tolist(), (worded[tuple(names)] for names in lacking), strict=True))
