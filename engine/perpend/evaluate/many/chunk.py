"""The outcome of some members, read from the rows on which they were evaluated."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from perpend.evaluate.doubts import UTILISATION, Reading
from perpend.evaluate.goals import Goals, demand_and_capacity, ratio_of
from perpend.evaluate.load_cases import LOAD_CASE
from perpend.evaluate.many.evaluator import ArrayRun
from perpend.evaluate.many.frames import (
    NO_ROWS,
    Array,
    Frame,
    Indices,
    Mask,
    every,
    shared,
    some,
    take,
    vocabulary_of,
)
from perpend.evaluate.many.state import ASKED
from perpend.faults import PerpendError, one_line
from perpend.frozen import frozen
from perpend.language.units import Unit
from perpend.language.value_types import ListOf, OneOf
from perpend.packs.model import Rule, RuleBook, Solve

_ANSWERS = np.array([None, False, True], dtype=object)
_VERDICTS = np.array(["pass", "fail", "error", None], dtype=object)
_PASS, _FAIL, _ERROR, _NO_VERDICT = range(4)


def decoded(book: RuleBook, name: str, codes: Array) -> Array:
    """Turns what `Chunk.codes` gives into a column of results.

    Words are objects, with None for no value. So are yes and no, if any row has no value.
    """
    kind = book.rules[name].type
    if isinstance(kind, OneOf):
        return vocabulary_of(book).words[codes]
    if isinstance(kind, Unit | ListOf):
        return codes
    return codes == 2 if codes.all() else _ANSWERS[codes]


class _Ranking(NamedTuple):
    """How each row's checks came out, as far as it bears on what governs."""

    governing: Array
    """The number of the governing check, counting from 1, or 0 if there is none."""
    fails: Mask
    fails_with_no_ratio: Mask
    greatest_ratio: Array
    second_ratio: Array
    governing_ratio: Array
    """It is minus infinity unless the governing check is ranked, and has one."""


@frozen
class Chunk:
    """The outcome of checking some members together.

    Its arrays have an entry for each member, unless they say otherwise. Under load cases, that
    entry is from the row that governs.
    """

    run: ArrayRun
    goals: Goals
    failed: Mask
    """The rows, not the members, that fail a check."""
    errors: dict[int, PerpendError]
    """The error of each member that could not be checked."""
    error_rows: dict[int, int] = field(default_factory=dict)
    """Under load cases, the row at fault in each member that has an error."""
    warned: Mapping[str, Mask] = field(default_factory=dict)
    """By the name of a doubt, the members that get a warning of it."""

    @property
    def size(self) -> int:
        return len(self.run.load_cases.starts) if self.run.load_cases else self.run.size

    @cached_property
    def rows(self) -> Indices | None:
        """The row that governs each member, or None if each member is one row.

        The keys are those of `Evaluation.severity`, which explains them, and the two must match.
        A member that has an error is given the row at fault.
        """
        if not self.run.load_cases:
            return None
        ranking = self._ranking
        rows = self.run.load_cases.worst(
            ranking.fails,
            ranking.fails_with_no_ratio,
            self.run.no_row_passes,
            ranking.greatest_ratio,
            ranking.second_ratio,
        )
        rows[list(self.error_rows)] = list(self.error_rows.values())
        return rows

    def in_any_case(self, mask: Mask) -> Mask:
        """Turns a mask over rows into one over members."""
        load_cases = self.run.load_cases
        return load_cases.in_any(mask) if load_cases else np.broadcast_to(mask, self.size)

    def met(self, name: str, case: int | None = None) -> Mask:
        """Tells which members of a traced chunk came to a rule or table, or took that case."""
        return self.in_any_case(self.run.met(name, case))

    def holds(self, name: str) -> Mask:
        """Tells whether a condition holds for each member, under any of its load cases."""
        run = self.run
        return self.in_any_case(
            run.known(name) & run.alive & getattr(run.slots.get(name), "values", False)
        )

    def rows_that_are_strips(self, wanted: bool) -> Mask:
        """Returns the usable rows that stand for a strip of their member, or those that do not."""
        run, whole = self.run, Frame(None, self.run.size)
        if not run.book.strip:
            return NO_ROWS
        with run.on_trial():
            holds = run.without_deep_recursion(run.formula, "strip", run.book.strip.when, whole)
            return run.living(whole, holds == wanted)

    def strips(self) -> set[bool]:
        """Returns a set with True if any usable row is a strip, and False if any is not."""
        return {kind for kind in (False, True) if some(self.rows_that_are_strips(kind))}

    def verdicts(self) -> Array:
        """Returns "pass", "fail" or "error", or None for "pass" if no check was asked for."""
        codes = np.where(np.broadcast_to(take(self.failed, self.rows), self.size), _FAIL, _PASS)
        if not self.goals.checks:
            codes[codes == _PASS] = _NO_VERDICT
        codes[list(self.errors)] = _ERROR
        return _VERDICTS.take(codes)

    def readings(self, members: Indices) -> list[Reading]:
        """`one.doubts.reading_of` is the same for one member, and the two must match."""
        if UTILISATION in self.goals.results:
            ratios = self.values(UTILISATION)
        else:
            ratios = take(self._ranking.governing_ratio, self.rows)
        rules = self.run.book.rules.values()
        choices = {r.name: self.values(r.name) for r in rules if r.is_chosen_for_all_load_cases}
        verdicts, found = self.verdicts(), []
        for at in members.tolist():
            chosen = tuple((name, rows[at]) for name, rows in choices.items() if rows[at])
            ratio = None if at in self.errors else float(ratios[at])
            found.append(Reading(verdicts[at], ratio, chosen))
        return found

    def load_cases(self) -> Array:
        """Returns the name of the load case that governs, or None if there is none."""
        if not self.run.load_cases:
            return np.full(self.size, None)
        names = take(self.run.load_cases.names, self.rows)
        names[list(self.errors)] = None
        return names

    def column(self, name: str) -> Array:
        """Returns a column of results by its name: a rule, or an outcome such as "verdict"."""
        if name == "error":
            messages = np.empty(self.size, object)
            messages[list(self.errors)] = [one_line(error.faults) for error in self.errors.values()]
            return messages
        if name in self.run.book.rules:
            return self.values(name)
        outcomes = {
            "verdict": self.verdicts,
            "governing": self.governing,
            LOAD_CASE: self.load_cases,
        }
        return outcomes[name]()

    def codes(self, name: str) -> Array:
        """Returns a rule's values in a compact form, which may be one that all members share.

        Numbers have NaN for no value. Words are their codes, no and yes are 1 and 2, and 0 is none.
        """
        run = self.run
        kind, known = run.book.rules[name].type, take(run.known(name) & run.alive, self.rows)
        if isinstance(kind, ListOf):
            lists = take(run.slots[name].values, self.rows) if some(known) else np.array(None)
            return np.where(known, lists, np.array(None))
        if not some(known):
            return shared(np.float64("nan") if isinstance(kind, Unit) else np.int8(0))
        values = take(run.slots[name].values, self.rows)
        if isinstance(kind, Unit):
            return values if every(known) else np.where(known, values, np.nan)
        codes = values if isinstance(kind, OneOf) else values + np.int8(1)
        return codes if every(known) else np.where(known, codes, 0)

    def values(self, name: str) -> Array:
        """Returns a rule's values, with NaN or None where it has none."""
        return decoded(self.run.book, name, np.broadcast_to(self.codes(name), self.size))

    def governing(self) -> Array:
        """Returns the first check that fails, or else the one that comes nearest to failing.

        `Evaluation.governing` is the same rule for one member, and the two must match.
        """
        numbers = take(self._ranking.governing, self.rows)
        if not self.goals.wants_verdict:
            # Only a failure that the results asked for have met is named.
            numbers = np.where(take(self._ranking.fails & self.failed, self.rows), numbers, 0)
        names = np.array([None, *(check.name for check in self.run.book.of_kind("check"))])
        return names.take(numbers)

    @cached_property
    def _ranking(self) -> _Ranking:
        run = self.run
        governing, worst = np.zeros(run.size, np.intp), np.full(run.size, -np.inf)
        fails_with_no_ratio = np.zeros(run.size, bool)
        greatest, second, its_ratio = np.full((3, run.size), -np.inf)
        for number, check in enumerate(run.book.of_kind("check"), 1):
            rows = Frame(None, run.size).positions(run.known(check.name) & run.alive)
            if not len(rows):
                continue
            passes = take(run.slots[check.name].values, rows)
            ratios = self._ratios(check, rows, passes)
            if run.load_cases:
                fails_with_no_ratio[rows] |= ~passes & np.isinf(ratios)
                second[rows] = np.maximum(second[rows], np.minimum(greatest[rows], ratios))
                greatest[rows] = np.maximum(greatest[rows], ratios)
            # A failure scores infinity, and only a greater score takes over. So the first check
            # that fails governs, and so does the first of equal ratios.
            score = np.where(passes, ratios, np.inf)
            is_worse = score > worst[rows]
            governing[rows[is_worse]], worst[rows[is_worse]] = number, score[is_worse]
            its_ratio[rows[is_worse]] = ratios[is_worse] if check.ranked else -np.inf
        return _Ranking(
            governing, worst == np.inf, fails_with_no_ratio, greatest, second, its_ratio
        )

    def _ratios(self, check: Rule, rows: Indices, passes: Mask) -> Array:
        """Returns a check's ratio on some rows, or minus infinity where it has none that counts.

        A check that is not ranked counts only where it fails, and only to rank load cases.
        """
        run, no_ratios = self.run, np.full(len(rows), -np.inf)
        is_wanted = run.load_cases or (check.ranked and self.goals.wants_verdict)
        if not (is_wanted and (sides := demand_and_capacity(check))):
            return no_ratios
        frame = Frame(rows, len(rows))
        demand, capacity = (
            run.without_deep_recursion(run.formula, check.name, sides[0], frame, side)
            for side in sides[1:]
        )
        with np.errstate(all="ignore"):
            ratio, is_sound = ratio_of(demand, capacity, np.where)
        return np.where(is_sound & (check.ranked | ~passes), ratio, no_ratios)


def supplied_by_the_rules(chunk: Chunk) -> dict[str, str]:
    """Returns the inputs that some row of a traced chunk left to the rules, and how each was met.

    One is "designed" if a rule found it absent and a solve of the same dimension was run on that
    row. It is "assumed" if it took a case that is marked so.
    """
    run, rules, found = chunk.run, chunk.run.book.rules.values(), {}
    searches = [
        (rule.type.dimension, run.met(rule.name, index))
        for rule in rules
        for index, case in enumerate(rule.cases)
        if isinstance(case.then, Solve) and isinstance(rule.type, Unit) and not rule.takes
    ]
    for name, rule in run.book.inputs.items():
        lacking = run.alive & ~run.given.get(name, NO_ROWS) & run.met(name, ASKED)
        kind = getattr(rule.type, "dimension", None)
        if any(some(lacking & rows) for dimension, rows in searches if dimension == kind):
            found[name] = "designed"
        elif any(some(run.alive & run.met(name, i)) for i, c in enumerate(rule.cases) if c.assumed):
            found[name] = "assumed"
    return found
