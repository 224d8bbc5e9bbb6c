"""Evaluates formula trees on arrays. Each branch sees only the rows that take it."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.many import searches
from perpend.evaluate.many.closures import ArrayProgram, program_of
from perpend.evaluate.many.frames import (
    ALL_ROWS,
    NO_ROWS,
    Array,
    Frame,
    Indices,
    Mask,
    blank,
    every,
    only_value,
    some,
    take,
)
from perpend.evaluate.many.state import STOPPED, ArrayState, Slot
from perpend.evaluate.one.evaluator import tested_by
from perpend.faults import PerpendError
from perpend.language.tree import Expr
from perpend.packs.model import Choose, Formula, Outcome, Rule
from perpend.packs.values import in_range, show_value

_Result = TypeVar("_Result")


class _TooDeep(Exception):
    """Unwinds the stack, and carries the rule and the frame to derive before trying again."""


class ArrayRun(ArrayState):
    """The values of a chunk of rows, each derived on the rows that need it, when they first do."""

    @cached_property
    def program(self) -> ArrayProgram:
        return program_of(self.book)

    def without_deep_recursion(self, work: Callable[..., _Result], *args: Any) -> _Result:
        # Every way into the evaluator comes through here, so NumPy's errors are caught here too.
        def note_float_error(_kind: str, _code: int) -> None:
            self.had_float_error = True

        deeper: list[tuple[str, Frame]] = []
        with np.errstate(
            over="call", divide="call", invalid="call", under="ignore", call=note_float_error
        ):
            while True:
                try:
                    if not deeper:
                        return work(*args)
                    # A row that fails here drops out when the work comes to need the value.
                    name, frame = deeper[-1]
                    with self.on_trial():
                        self.derive(name, Frame(frame.rows, frame.size))
                    deeper.pop()
                except _TooDeep as error:
                    deeper.append((error.args[0], error.args[1]))

    def derive(self, name: str, frame: Frame) -> Slot:
        rule, slot = self.book.rules[name], self.slots.get(name)
        self.read.add(name)
        if slot and every(done := take(slot.done, frame.rows)):
            return slot
        if name in self.failed:
            self.drop_again(frame, self.failed[name])
        alive, wanted = self.alive, self.living(frame, ~done if slot else ALL_ROWS)
        if not some(wanted):
            return slot or Slot(only_value(blank(rule.type, 1)), NO_ROWS, ALL_ROWS)
        frame = frame.with_args(())
        if not every(wanted):
            frame = frame.narrowed(frame.positions(wanted))
        outer = self.depth
        if outer > failures.DEEPEST_STACK:
            raise _TooDeep(name, frame)
        self.depth += self.book.depths[name]
        try:
            self.drop_stopped_rows(name, frame)
            is_joint = self.load_cases is not None and rule.is_chosen_for_all_load_cases
            values, applies = (
                self.decide_together(rule, frame) if is_joint else self.decide(rule, frame)
            )
            if rule.has_range:
                decode = self.vocabulary.decode
                outside = applies & ~in_range(rule, values)
                self.drop(
                    frame, outside, lambda i: failures.out_of_range(rule, float(decode(values, i)))
                )
        finally:
            self.depth = outer
        if self.alive is not alive and not self.puts_off_solves:
            self.failed[name] = self.faults_of(self.dropped_since(alive), self.failed.get(name))
        done = self.living(frame, ALL_ROWS)
        if frame.rows is None:
            self.slots[name] = Slot(values, done, applies)
        else:
            slot = slot or Slot(blank(rule.type, self.size), NO_ROWS, ALL_ROWS)
            parts = zip(
                (slot.values, slot.done, slot.applies), (values, done, applies), strict=True
            )
            self.slots[name] = Slot(*(self.scatter(old, frame.rows, new) for old, new in parts))
        return self.slots[name]

    def drop_stopped_rows(self, name: str, frame: Frame) -> None:
        """Drops the rows that fail a check which stops this name."""
        for check in self.book.stopped_by.get(name, ()):
            gate = self.derive(check, frame)
            self.drop(frame, take(gate.applies & ~gate.values, frame.rows), STOPPED)

    def decide_together(self, rule: Rule, frame: Frame) -> tuple[Array, Mask]:
        """Decides a choice for all load cases. One that needs no row is given the member's."""
        with self.across_load_cases(frame) as (wide, own):
            self.without_deep_recursion(self.drop_stopped_rows, rule.name, wide)
            decided = self.without_deep_recursion(self.decide, rule, wide)
            values, applies = (np.broadcast_to(part, wide.size) for part in decided)
            sound, causes = np.broadcast_to(self.living(wide, ALL_ROWS), wide.size), self.causes
        rows = frame.chunk_rows
        self.drop(frame, ~sound[own], lambda position: causes[rows[position]])
        if len(rule.cases) == 1:
            # Each load case has the code of the one chosen row or 0, so the greatest is that row.
            values = self.greatest_in_member(np.where(applies & sound, values, 0), wide)
            applies = values != 0
        return values[own], applies[own]

    def decide(self, rule: Rule, frame: Frame) -> tuple[Array, Mask]:
        failures.check_deadline(self.deadline)
        self.visit(rule.name, frame)
        size, applies = frame.size, ALL_ROWS
        if rule.applies_when:
            applies = self.formula(rule.name, rule.applies_when, frame)
        if not rule.cases or not some(applies):
            return only_value(blank(rule.type, 1)), NO_ROWS

        # Each case takes its rows, and `frame` shrinks to those that are left. `remaining` has
        # their positions in the frame that was passed in, or is None while they are all of it.
        remaining: Indices | None = None
        if not every(applies):
            remaining = frame.positions(applies)
            frame = frame.narrowed(remaining)
        values = None
        for index, case in enumerate(rule.cases):
            holds = self.formula(rule.name, case.when, frame) if case.when else ALL_ROWS
            if not some(holds):
                continue
            takes_the_rest = every(holds)
            taking, own = (None, frame) if takes_the_rest else frame.where(holds, True)
            self.visit(rule.name, own, index)
            value, found = self.outcome(rule, case.then, own)
            places = taking if remaining is None else take(remaining, taking)
            if places is None:  # one case took every row, so there is nothing to merge
                return value, found
            if values is None:
                values = blank(rule.type, size)
            values[places] = value
            if not every(found):
                applies = np.broadcast_to(applies, size).copy()
                applies[places] = found
            if takes_the_rest:
                return values, applies
            rest, frame = frame.where(holds, False)
            remaining = rest if remaining is None else remaining.take(rest)
        self.drop(frame, ALL_ROWS, lambda position: self._gap(rule, frame, position))
        return blank(rule.type, size) if values is None else values, applies

    def _gap(self, rule: Rule, frame: Frame, position: int) -> PerpendError:
        """Words the fault of a row for which no case holds."""
        decode = self.vocabulary.decode
        row = position if frame.rows is None else int(frame.rows[position])
        shown = {
            variable.name: show_value(decode(values, position), variable.unit)
            for index, (variable, values) in enumerate(zip(rule.takes, frame.args, strict=True))
            if not ((faults := self.failed_arguments.get((rule.name, index))) and faults.mask[row])
        }
        for name in tested_by(self.book, rule):
            if text := self.shown(name, row):
                shown[name] = text
        return failures.gap(rule, shown)

    def shown(self, name: str, row: int) -> str | None:
        """Words a name's value on one row, or returns None if it has none there."""
        slot, decode = self.slots.get(name), self.vocabulary.decode
        if slot and decode(slot.done, row) and decode(slot.applies, row):
            return show_value(decode(slot.values, row), self.book.rules[name].unit)
        return None

    def outcome(self, rule: Rule, then: Outcome, frame: Frame) -> tuple[Array, Mask]:
        """Evaluates what a case comes to. The mask is false where a search finds nothing."""
        if isinstance(then, Formula):
            return self.formula(rule.name, then, frame), ALL_ROWS

        def evaluate(formula: Formula, node: Expr, on: Frame) -> Array:
            return self.formula(rule.name, formula, on, node)

        if isinstance(then, Choose):
            return searches.choose(self, rule, then, frame, evaluate)
        return searches.solve(self, rule, then, frame, evaluate)

    def formula(
        self, owner: str, formula: Formula, frame: Frame, node: Expr | None = None
    ) -> Array:
        """Evaluates a formula of the rule `owner`, or one `node` of that formula."""
        return self.program.closure(owner, formula, node or formula.tree)(self, frame)
