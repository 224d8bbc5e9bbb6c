"""Checks many members at once, a chunk of rows at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.goals import Goals, demand_and_capacity, ratio_of
from perpend.evaluate.many.columns import as_arrays, read_column
from perpend.evaluate.many.evaluator import ArrayRun
from perpend.evaluate.many.frames import Array, Frame, Indices, every, some, take, vocabulary_of
from perpend.evaluate.many.shortcuts import either
from perpend.evaluate.many.state import ASKED, ENDED, Slot
from perpend.evaluate.missing import missing_inputs
from perpend.evaluate.one.closures import Missing
from perpend.faults import Fault, InputError, PerpendError, one_line
from perpend.language.checking import Choice
from perpend.language.tree import Expr
from perpend.language.units import Unit
from perpend.packs.model import Formula, RuleBook, Solve

_CHUNK = 65_536
"""Small enough to stay in the processor's cache."""
_CHUNK_WITH_SEARCHES = 131_072
"""A solve takes many small steps on few rows, so there the cost of each step counts for more."""
_ANSWERS = np.array([None, False, True], dtype=object)
_VERDICTS = np.array(["pass", "fail", "error", None], dtype=object)


def decoded(book: RuleBook, name: str, codes: Array) -> Array:
    """Words are objects, with None for no value. So are yes and no, if any row has no value."""
    kind = book.rules[name].type
    if isinstance(kind, Choice):
        return vocabulary_of(book).words[codes]
    if isinstance(kind, Unit):
        return codes
    return codes == 2 if codes.all() else _ANSWERS[codes]


@dataclass(frozen=True)
class Chunk:
    """The outcome of some rows."""

    run: ArrayRun
    goals: Goals
    failed: Array
    errors: dict[int, PerpendError]

    def verdicts(self) -> Array:
        codes = np.broadcast_to(self.failed, self.run.size).astype(np.int8)
        if not self.goals.wants_verdict:
            codes[codes == 0] = 3
        codes[list(self.errors)] = 2
        return _VERDICTS.take(codes)

    def column(self, name: str) -> Array:
        if name == "error":
            messages = np.empty(self.run.size, object)
            messages[list(self.errors)] = [one_line(error.faults) for error in self.errors.values()]
            return messages
        return (
            self.verdicts()
            if name == "verdict"
            else self.governing()
            if name == "governing"
            else self.values(name)
        )

    def codes(self, name: str) -> Array:
        """Numbers with NaN where there is none; or words and yes-or-no values as codes, with 0."""
        run = self.run
        kind, known = run.book.rules[name].type, run.known(name) & run.alive
        if not some(known):
            return np.float64("nan") if isinstance(kind, Unit) else np.int8(0)
        values = run.slots[name].values
        if isinstance(kind, Unit):
            return values if every(known) else either(known, values, np.float64("nan"))
        codes = values if isinstance(kind, Choice) else values + np.int8(1)
        return codes if every(known) else codes * known

    def values(self, name: str) -> Array:
        return decoded(self.run.book, name, np.broadcast_to(self.codes(name), self.run.size))

    def governing(self) -> Array:
        """The first check that fails, or else the one that comes nearest to failing."""
        run = self.run
        names = np.full(run.size, None)
        worst = np.full(run.size, -np.inf)
        for check in run.book.of_kind("check"):
            frame = Frame(None, run.size)
            rows = frame.positions(run.known(check.name) & run.alive)
            if not len(rows):
                continue
            score = np.full(len(rows), -np.inf)
            if check.ranked and self.goals.wants_verdict and (sides := demand_and_capacity(check)):
                demand, capacity = (
                    run.unwinding(run.formula, check.name, sides[0], frame.narrowed(rows), side)
                    for side in sides[1:]
                )
                with np.errstate(all="ignore"):
                    ratio, is_sound = ratio_of(demand, capacity, np.where)
                score = np.where(is_sound, ratio, score)
            score = np.where(take(run.slots[check.name].values, rows), score, np.inf)
            better = score > worst[rows]
            names[rows[better]], worst[rows[better]] = check.name, score[better]
        return names


def supplied_by_the_rules(chunk: Chunk) -> dict[str, str]:
    """The inputs that were assumed on some row of a traced chunk, or that a search stood in for."""
    run, rules, found = chunk.run, chunk.run.book.rules.values(), {}
    searches = [
        (rule.type.dimension, run.met(rule.name, index))
        for rule in rules
        for index, case in enumerate(rule.cases)
        if isinstance(case.then, Solve) and isinstance(rule.type, Unit) and not rule.takes
    ]
    for name, rule in run.book.inputs.items():
        lacking = run.alive & ~run.given.get(name, np.False_) & run.met(name, ASKED)
        kind = getattr(rule.type, "dimension", None)
        if any(some(lacking & rows) for dimension, rows in searches if dimension == kind):
            found[name] = "designed"
        elif any(some(run.alive & run.met(name, i)) for i, c in enumerate(rule.cases) if c.assumed):
            found[name] = "assumed"
    return found


def evaluate_chunk(
    book: RuleBook, arrays: dict[str, Array], size: int, goals: Goals, tracing: bool = False
) -> Chunk:
    columns = {
        n: read_column(book, book.inputs[n], cells) for n, cells in arrays.items() if n != "id"
    }
    run = ArrayRun(book, size, {name: (c.values, c.given) for name, c in columns.items()}, tracing)
    bad: dict[int, list[Fault]] = {}
    for name, column in columns.items():
        for row, fault in column.faults.items():
            for each in [row] if arrays[name].ndim else range(size):
                bad.setdefault(each, []).append(fault)
    rows = np.fromiter(bad, np.intp, len(bad))
    run.drop(Frame(rows, len(rows)), np.True_, lambda position: InputError(*bad[rows[position]]))
    for name in book.inputs:
        if name in columns and book.strip and columns[name].per_length.any():
            frame = Frame(None, size).narrowed(
                Frame(None, size).positions(columns[name].per_length)
            )
            is_strip = run.unwinding(run.formula, "strip", book.strip.when, frame)
            run.drop(frame, ~is_strip, failures.not_a_strip(book, name))
    for name in goals.refusals:
        _refuse(run, name, goals)
    failed = np.zeros(size, bool)
    for name in goals.derived:
        slot, ended = _derive(run, name)
        failed[ended] = True
        if book.rules[name].kind == "check":
            failed |= slot.done & slot.applies & ~slot.values
        elif goals.only and name in book.inputs:
            run.drop(Frame(None, size), slot.done & ~slot.applies, Missing(name))
    errors = {row: run.causes[row] for row in run.dropped_since(np.True_).tolist()}
    _name_all_missing(run, goals, errors)
    return Chunk(run, goals, failed, errors)


def _derive(run: ArrayRun, name: str, forgive_missing: bool = False) -> tuple[Slot, Indices]:
    """Derives a goal. Rows for which a check ended it live on, for the next goal."""
    alive = run.alive
    slot = run.unwinding(run.derive, name, Frame(None, run.size))
    rows = run.dropped_since(alive)
    if len(rows):
        causes = run.causes[rows]
        spared = causes == ENDED
        if forgive_missing:
            spared |= np.array([isinstance(cause, Missing) for cause in causes])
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
            run.unwinding(run.derive, mentioned, whole.narrowed(rows))

    def refusal(position: int) -> PerpendError:
        text = rule.text.fill(lambda n: run.shown(n, rows[position]) or "not applicable")
        return failures.refused(rule, text)

    run.drop(whole.narrowed(rows), np.True_, refusal)


def _name_all_missing(run: ArrayRun, goals: Goals, errors: dict[int, Any]) -> None:
    rows = np.array([row for row, error in errors.items() if isinstance(error, Missing)], np.intp)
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
            holds = run.unwinding(run.formula, owner, formula, frame, node)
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


def chunks(
    book: RuleBook, arrays: dict[str, Array], size: int, goals: Goals
) -> Iterator[tuple[slice, Chunk]]:
    searches = any(
        not isinstance(c.then, Formula) for rule in book.rules.values() for c in rule.cases
    )
    step = _CHUNK_WITH_SEARCHES if searches else _CHUNK
    for start in range(0, size, step):
        rows = slice(start, min(start + step, size))
        part = {name: array[rows] if array.ndim else array for name, array in arrays.items()}
        yield rows, evaluate_chunk(book, part, rows.stop - start, goals)


def evaluate_many(book: RuleBook, data: Any, goals: Goals) -> dict[str, Array]:
    arrays, size = as_arrays(book, data)
    table = {"id": np.broadcast_to(arrays["id"], size).copy()} if "id" in arrays else {}
    table |= {
        n: np.empty(size, object) for n in ("verdict", "governing") if n in (goals.only or [n])
    }
    worded = [name for name in table if name != "id"]
    code_type = np.min_scalar_type(len(vocabulary_of(book).words) + 2)
    coded = {
        n: np.empty(size, float if isinstance(book.rules[n].type, Unit) else code_type)
        for n in goals.results
    }
    errors = np.broadcast_to(np.array(None), size)  # takes no memory until there is an error
    for rows, chunk in chunks(book, arrays, size, goals):
        for name in worded:
            table[name][rows] = chunk.column(name)
        for name, codes in coded.items():
            codes[rows] = chunk.codes(name)
        if chunk.errors:
            errors = errors if errors.flags.writeable else errors.copy()
            errors[rows] = chunk.column("error")
    return (
        table
        | {name: decoded(book, name, codes) for name, codes in coded.items()}
        | {"error": errors}
    )
