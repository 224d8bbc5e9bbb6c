"""The outcome of some members, read from the rows on which they were evaluated."""

from dataclasses import field
from functools import cached_property

import numpy as np

from perpend.evaluate.goals import Goals, demand_and_capacity, ratio_of
from perpend.evaluate.load_cases import LOAD_CASE
from perpend.evaluate.many.evaluator import ArrayRun
from perpend.evaluate.many.frames import Array, Frame, Indices, every, some, take, vocabulary_of
from perpend.evaluate.many.shortcuts import either
from perpend.evaluate.many.state import ASKED
from perpend.faults import PerpendError, one_line
from perpend.frozen import frozen
from perpend.language.checking import OneOf
from perpend.language.units import Unit
from perpend.packs.model import RuleBook, Solve

_ANSWERS = np.array([None, False, True], dtype=object)
_VERDICTS = np.array(["pass", "fail", "error", None], dtype=object)


def decoded(book: RuleBook, name: str, codes: Array) -> Array:
    """Words are objects, with None for no value. So are yes and no, if any row has no value."""
    kind = book.rules[name].type
    if isinstance(kind, OneOf):
        return vocabulary_of(book).words[codes]
    if isinstance(kind, Unit):
        return codes
    return codes == 2 if codes.all() else _ANSWERS[codes]


@frozen
class Chunk:
    """All that it gives is by member. Under load cases, that is from the row that governs."""

    run: ArrayRun
    goals: Goals
    failed: Array
    errors: dict[int, PerpendError]
    error_rows: dict[int, int] = field(default_factory=dict)
    """Under load cases, the row at fault in each member that has an error."""
    may_have_totals: Array = np.False_
    """The members with a load that may be a total, whose verdict does not hang on that."""

    @property
    def size(self) -> int:
        return len(self.run.load_cases.starts) if self.run.load_cases else self.run.size

    @cached_property
    def rows(self) -> Indices | None:
        if not self.run.load_cases:
            return None
        _, fails, has_no_ratio, *greatest = self._ranking
        rows = self.run.load_cases.worst(fails, has_no_ratio, self.run.no_row_passes, *greatest)
        rows[list(self.error_rows)] = list(self.error_rows.values())
        return rows

    def in_any_case(self, mask: Array) -> Array:
        cases = self.run.load_cases
        return cases.in_any(mask) if cases else np.broadcast_to(mask, self.size)

    def met(self, name: str, case: int | None = None) -> Array:
        return self.in_any_case(self.run.met(name, case))

    def holds(self, name: str) -> Array:
        """Whether a condition holds for each member, under any of its load cases."""
        run = self.run
        return self.in_any_case(
            run.known(name) & run.alive & getattr(run.slots.get(name), "values", False)
        )

    def rows_that_are_strips(self, wanted: bool) -> Array:
        """The usable rows that stand for a strip of their member, or those that do not."""
        run, whole = self.run, Frame(None, self.run.size)
        if not run.book.strip:
            return np.False_
        with run.on_trial():
            holds = run.without_deep_recursion(run.formula, "strip", run.book.strip.when, whole)
            return run.living(whole, holds == wanted)

    def strips(self) -> set[bool]:
        """For the members that could be used, whether each stands for a strip."""
        return {kind for kind in (False, True) if some(self.rows_that_are_strips(kind))}

    def verdicts(self) -> Array:
        codes = np.broadcast_to(take(self.failed, self.rows), self.size).astype(np.int8)
        if not self.goals.wants_verdict:
            codes[codes == 0] = 3
        codes[list(self.errors)] = 2
        return _VERDICTS.take(codes)

    def load_cases(self) -> Array:
        names = (
            take(self.run.load_cases.names, self.rows)
            if self.run.load_cases
            else np.full(self.size, None)
        )
        names[list(self.errors)] = None
        return names

    def column(self, name: str) -> Array:
        if name == "error":
            messages = np.empty(self.size, object)
            messages[list(self.errors)] = [one_line(error.faults) for error in self.errors.values()]
            return messages
        if name in self.run.book.rules:
            return self.values(name)
        return {"verdict": self.verdicts, "governing": self.governing, LOAD_CASE: self.load_cases}[
            name
        ]()

    def codes(self, name: str) -> Array:
        """Numbers with NaN where there is none; or words and yes-or-no values as codes, with 0."""
        run = self.run
        kind, known = run.book.rules[name].type, take(run.known(name) & run.alive, self.rows)
        if not some(known):
            return np.float64("nan") if isinstance(kind, Unit) else np.int8(0)
        values = take(run.slots[name].values, self.rows)
        if isinstance(kind, Unit):
            return values if every(known) else either(known, values, np.float64("nan"))
        codes = values if isinstance(kind, OneOf) else values + np.int8(1)
        return codes if every(known) else codes * known

    def values(self, name: str) -> Array:
        return decoded(self.run.book, name, np.broadcast_to(self.codes(name), self.size))

    def governing(self) -> Array:
        """The first check that fails, or else the one that comes nearest to failing."""
        codes, fails = (take(part, self.rows) for part in self._ranking[:2])
        names = np.array([None, *(check.name for check in self.run.book.of_kind("check"))])
        return names.take(
            codes if self.goals.wants_verdict else codes * (fails & take(self.failed, self.rows))
        )

    @cached_property
    def _ranking(self) -> tuple[Array, ...]:
        """By row: the governing check, whether any fails, and with no ratio; the two top ratios."""
        run = self.run
        codes, worst = np.zeros(run.size, np.intp), np.full(run.size, -np.inf)
        has_no_ratio, (greatest, second) = np.zeros(run.size, bool), np.full((2, run.size), -np.inf)
        for code, check in enumerate(run.book.of_kind("check"), 1):
            frame = Frame(None, run.size)
            rows = frame.positions(run.known(check.name) & run.alive)
            if not len(rows):
                continue
            ratios, passes = np.full(len(rows), -np.inf), take(run.slots[check.name].values, rows)
            is_wanted = run.load_cases or (check.ranked and self.goals.wants_verdict)
            if is_wanted and (sides := demand_and_capacity(check)):
                narrowed = frame.narrowed(rows)
                demand, capacity = (
                    run.without_deep_recursion(run.formula, check.name, sides[0], narrowed, side)
                    for side in sides[1:]
                )
                with np.errstate(all="ignore"):
                    ratio, is_sound = ratio_of(demand, capacity, np.where)
                ratios = np.where(is_sound & (check.ranked | ~passes), ratio, ratios)
            if run.load_cases:
                has_no_ratio[rows] |= ~passes & np.isinf(ratios)
                second[rows] = np.maximum(second[rows], np.minimum(greatest[rows], ratios))
                greatest[rows] = np.maximum(greatest[rows], ratios)
            score = np.where(passes, ratios, np.inf)
            better = score > worst[rows]
            codes[rows[better]], worst[rows[better]] = code, score[better]
        return codes, worst == np.inf, has_no_ratio, greatest, second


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
