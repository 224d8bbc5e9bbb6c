"""Evaluates formula trees on arrays. Each branch sees only the rows that take it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.many import searches, shortcuts
from perpend.evaluate.many.closures import ArrayProgram, program_of
from perpend.evaluate.many.frames import Array, Frame, Indices, blank, every, some, take
from perpend.evaluate.many.state import STOPPED, ArrayState, Slot
from perpend.evaluate.one.evaluator import tested_by
from perpend.faults import PerpendError
from perpend.language.tree import (
    Expr,
)
from perpend.packs.model import Choose, Formula, Outcome, Rule
from perpend.packs.values import in_range, show_value

_Result = TypeVar("_Result")


class _TooDeep(Exception):
    pass


class ArrayRun(ArrayState):
    depth = 0

    @cached_property
    def program(self) -> ArrayProgram:
        return program_of(self.book)

    def without_deep_recursion(self, work: Callable[..., _Result], *args: Any) -> _Result:
        """Does the work however long the chain of rules under it, without a deep stack."""

        def flag(_kind: str, _code: int) -> None:
            self.flagged = True

        deeper: list[tuple[str, Frame]] = []
        with np.errstate(over="call", divide="call", invalid="call", under="ignore", call=flag):
            while True:
                try:
                    if not deeper:
                        return work(*args)
                    self.derive(*deeper[-1])
                    deeper.pop()
                except _TooDeep as error:
                    deeper.append((error.args[0], error.args[1]))

    def derive(self, name: str, frame: Frame) -> Slot:
        """Makes sure that the name is done on the frame's living rows."""
        rule, slot = self.book.rules[name], self.slots.get(name)
        self.read.add(name)
        if slot and every(done := take(slot.done, frame.rows)):
            return slot
        wanted = self.living(frame, ~done if slot else np.True_)
        if not some(wanted):
            return slot or Slot(blank(rule.type, 1)[0], np.False_, np.True_)
        frame = frame.with_args(())
        if not every(wanted):
            frame = frame.narrowed(frame.positions(wanted))
        outer = self.depth
        if outer > failures.DEEPEST_STACK:
            raise _TooDeep(name, frame)
        self.depth += self.book.depths[name]
        try:
            self.drop_stopped_rows(name, frame)
            is_joint = self.load_cases is not None and rule.is_chosen_for_all_cases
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
        done = self.living(frame, np.True_)
        if frame.rows is None:
            self.slots[name] = Slot(values, done, applies)
        else:
            slot = slot or Slot(blank(rule.type, self.size), np.False_, np.True_)
            parts = zip(
                (slot.values, slot.done, slot.applies), (values, done, applies), strict=True
            )
            self.slots[name] = Slot(*(self._scatter(old, frame.rows, new) for old, new in parts))
        return self.slots[name]

    def drop_stopped_rows(self, name: str, frame: Frame) -> None:
        for check in self.book.stopped_by.get(name, ()):
            gate = self.derive(check, frame)
            self.drop(frame, take(gate.applies & ~gate.values, frame.rows), STOPPED)

    @contextmanager
    def among_siblings(self, frame: Frame) -> Iterator[tuple[Frame, Indices]]:
        """Every load case of the frame's members, on trial, and where its own rows are."""
        own = frame.chunk_rows
        rows = self.load_cases.with_siblings(own) if self.load_cases else own
        places = np.searchsorted(rows, own) if self.load_cases else np.arange(len(own))
        depth, self.depth = self.depth, 0  # unwinding past the trial would lose the revived rows
        try:
            with self.on_trial():
                self.revive(rows)
                yield Frame(rows, len(rows)), places
        finally:
            self.depth = depth

    def for_its_member(self, values: Array, wide: Frame) -> Array:
        """On each row, the greatest value that any load case of its member has."""
        if not self.load_cases:
            return values
        members, found = self.load_cases.member_of[wide.rows], np.zeros(self.size, values.dtype)
        np.maximum.at(found, members, values)
        return found[members]

    def decide_together(self, rule: Rule, frame: Frame) -> tuple[Array, Array]:
        """A load case that needs no row of its own is still given the member's."""
        with self.among_siblings(frame) as (wide, own):
            self.without_deep_recursion(self.drop_stopped_rows, rule.name, wide)
            decided = self.without_deep_recursion(self.decide, rule, wide)
            values, applies = (np.broadcast_to(part, wide.size) for part in decided)
            sound, causes = np.broadcast_to(self.living(wide, np.True_), wide.size), self.causes
        rows = take(wide.rows, own)
        self.drop(frame, ~sound[own], lambda position: causes[rows[position]])
        if len(rule.cases) == 1:
            values = self.for_its_member(values * (applies & sound), wide)
            applies = values != 0
        return values[own], applies[own]

    def _scatter(self, old: Array, rows: Indices, new: Array) -> Array:
        """Never in place: the old array may be the caller's, or another name's."""
        if not old.ndim and not new.ndim and old == new:
            return old
        merged = old.copy() if old.ndim else np.full(self.size, old)
        merged[rows] = new
        return merged

    def decide(self, rule: Rule, frame: Frame) -> tuple[Array, Array]:
        """The rule's values on the frame, and where it applies."""
        failures.check_deadline(self.deadline)
        self.visit(rule.name, frame)
        size = frame.size
        applies = (
            self.formula(rule.name, rule.applies_when, frame) if rule.applies_when else np.True_
        )
        if not rule.cases or not some(applies):
            return blank(rule.type, 1)[0], np.False_
        at: Indices | None = None
        if not every(applies):
            if (values := shortcuts.last_case_alone(self, rule, 0, frame, applies)) is not None:
                return values, applies
            frame = frame.narrowed(at := frame.positions(applies))
        values = None
        for index, case in enumerate(rule.cases):
            holds = self.formula(rule.name, case.when, frame) if case.when else np.True_
            if not some(holds):
                continue
            last = every(holds)
            if (
                not last
                and at is None
                and (both := self._two_ways(rule, index, frame, holds)) is not None
            ):
                return both, applies
            taking, own = (None, frame) if last else frame.where(holds, True)
            self.visit(rule.name, own, index)
            value, found = self.outcome(rule, case.then, own)
            places = taking if at is None else take(at, taking)
            if places is None:
                return value, found
            values = blank(rule.type, size) if values is None else values
            values[places] = value
            if not every(found):
                applies = np.broadcast_to(applies, size).copy()
                applies[places] = found
            if last:
                return values, applies
            rest, frame = frame.where(holds, False)
            at = rest if at is None else at.take(rest)
        self.drop(frame, np.True_, lambda position: self._gap(rule, frame, position))
        return blank(rule.type, size) if values is None else values, applies

    def _two_ways(self, rule: Rule, index: int, frame: Frame, holds: Array) -> Array | None:
        """A case and the `otherwise` after it, if the shortcut serves for both."""
        then = rule.cases[index].then
        no = shortcuts.last_case_alone(self, rule, index + 1, frame, ~holds)
        if no is None or not isinstance(then, Formula):
            return None
        yes = shortcuts.on_every_row(self, then.tree, frame, holds)
        return None if yes is None else shortcuts.either(holds, yes, no)

    def _gap(self, rule: Rule, frame: Frame, position: int) -> PerpendError:
        decode = self.vocabulary.decode
        row = position if frame.rows is None else int(frame.rows[position])
        shown = {
            variable.name: show_value(decode(values, position), variable.unit)
            for variable, values in zip(rule.takes, frame.args, strict=True)
        }
        for name in tested_by(self.book, rule):
            if text := self.shown(name, row):
                shown[name] = text
        return failures.gap(rule, shown)

    def shown(self, name: str, row: int) -> str | None:
        slot, decode = self.slots.get(name), self.vocabulary.decode
        if slot and decode(slot.done, row) and decode(slot.applies, row):
            return show_value(decode(slot.values, row), self.book.rules[name].unit)
        return None

    def outcome(self, rule: Rule, then: Outcome, frame: Frame) -> tuple[Array, Array]:
        if isinstance(then, Formula):
            return self.formula(rule.name, then, frame), np.True_

        def evaluate(formula: Formula, node: Expr, on: Frame) -> Array:
            return self.formula(rule.name, formula, on, node)

        if isinstance(then, Choose):
            return searches.choose(self, rule, then, frame, evaluate)
        return searches.solve(self, rule, then, frame, evaluate)

    def formula(
        self, owner: str, formula: Formula, frame: Frame, node: Expr | None = None
    ) -> Array:
        return self.program.closure(owner, formula, node or formula.tree)(self, frame)
