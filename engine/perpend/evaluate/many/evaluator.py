"""Evaluates formula trees on arrays. Each branch sees only the rows that take it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import numpy as np

from perpend.evaluate import failures
from perpend.evaluate.failures import Missing
from perpend.evaluate.many import searches, shortcuts, tables
from perpend.evaluate.many.frames import Array, Frame, Indices, blank, every, some, take
from perpend.evaluate.many.state import ASKED, ENDED, Slot, State
from perpend.evaluate.one.evaluator import tested_by
from perpend.evaluate.one.tables import why_not
from perpend.faults import PerpendError
from perpend.language.functions import constant_of, scaling
from perpend.language.tree import (
    AnyCase,
    Applies,
    Arithmetic,
    Call,
    Compare,
    Expr,
    Given,
    Is,
    Local,
    Logic,
    Lookup,
    Name,
    Scaled,
)
from perpend.packs.model import Choose, Formula, Outcome, Rule
from perpend.packs.values import in_range, show_value

_Result = TypeVar("_Result")


class _TooDeep(Exception):
    pass


class ArrayRun(State):
    depth = 0

    def unwinding(self, work: Callable[..., _Result], *args: Any) -> _Result:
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
            self.mind_gates(name, frame)
            is_joint = self.cases is not None and rule.is_chosen_for_all_cases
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

    def mind_gates(self, name: str, frame: Frame) -> None:
        for check in self.book.gates.get(name, ()):
            gate = self.derive(check, frame)
            self.drop(frame, take(gate.applies & ~gate.values, frame.rows), ENDED)

    @contextmanager
    def among_siblings(self, frame: Frame) -> Iterator[tuple[Frame, Indices]]:
        """Every load case of the frame's members, on trial, and where its own rows are."""
        own = np.arange(self.size) if frame.rows is None else frame.rows
        rows = self.cases.with_siblings(own) if self.cases else own
        places = np.searchsorted(rows, own) if self.cases else np.arange(len(own))
        depth, self.depth = self.depth, 0  # unwinding past the trial would lose the revived rows
        try:
            with self.on_trial():
                self.revive(rows)
                yield Frame(rows, len(rows)), places
        finally:
            self.depth = depth

    def for_its_member(self, values: Array, wide: Frame) -> Array:
        """On each row, the greatest value that any load case of its member has."""
        if not self.cases:
            return values
        members, found = self.cases.member_of[wide.rows], np.zeros(self.size, values.dtype)
        np.maximum.at(found, members, values)
        return found[members]

    def decide_together(self, rule: Rule, frame: Frame) -> tuple[Array, Array]:
        """A load case that needs no row of its own is still given the member's."""
        with self.among_siblings(frame) as (wide, own):
            self.unwinding(self.mind_gates, rule.name, wide)
            decided = self.unwinding(self.decide, rule, wide)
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
        failures.mind_the_time(self.deadline)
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
            taking = None if last else frame.positions(holds)
            own = frame if taking is None else frame.narrowed(taking)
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
            rest = frame.positions(~holds)
            frame, at = frame.narrowed(rest), rest if at is None else at.take(rest)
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
            return _Walk(self, rule.name, formula).value(node, on)

        if isinstance(then, Choose):
            return searches.choose(self, rule, then, frame, evaluate)
        return searches.solve(self, rule, then, frame, evaluate)

    def formula(
        self, owner: str, formula: Formula, frame: Frame, node: Expr | None = None
    ) -> Array:
        return _Walk(self, owner, formula).value(node or formula.tree, frame)


class _Walk:
    __slots__ = ("formula", "owner", "run")

    def __init__(self, run: ArrayRun, owner: str, formula: Formula) -> None:
        self.run, self.owner, self.formula = run, owner, formula

    def value(self, node: Expr, frame: Frame) -> Array:
        run = self.run
        if type(node) is Name:  # the commonest nodes are spared the cost of a match
            return self.named(node, frame)
        if type(node) is Arithmetic:
            return self.checked(node, frame, node.op, [self.value(arg, frame) for arg in node.args])
        if type(node) is Local:
            return frame.args[node.index]
        if (constant := constant_of(node)) is not None:
            return run.vocabulary.encode(constant)
        match node:
            case Scaled((operand,)):
                op, factor = scaling(node)
                return self.checked(node, frame, op, [self.value(operand, frame), factor])
            case Compare(args) | Is(args):
                return shortcuts.combined(node, [self.value(arg, frame) for arg in args])
            case Logic():
                return self.logic(node, frame)
            case AnyCase((condition,)):
                with run.among_siblings(frame) as (wide, own):
                    found = run.unwinding(self.value, condition, wide)
                    holds = np.broadcast_to(run.living(wide, found), wide.size)
                return run.for_its_member(holds, wide)[own]
            case Given(name):
                run.visit(name, frame, ASKED)
                return take(run.given.get(name, np.False_), frame.rows)
            case Applies((Name(name),)):
                return take(run.derive(name, frame).applies, frame.rows)
            case Applies((Call() | Lookup() as subject,)):
                return self.optional(subject, frame)[1]
            case Call() | Lookup():
                values, applies, keys = self.optional(node, frame)
                if not every(applies):
                    run.drop(frame, ~applies, lambda position: self.absent(node, keys, position))
                return values
        raise TypeError(node)

    def named(self, node: Name, frame: Frame) -> Array:
        run, name = self.run, node.name
        if name not in frame.gathered:
            slot = run.derive(name, frame)
            if not every(applies := take(slot.applies, frame.rows)):
                cause = (
                    Missing(name)
                    if run.book.rules[name].kind == "input"
                    else failures.not_applicable(self.owner, self.formula, node, name)
                )
                run.drop(frame, ~applies, cause)
            frame.gathered[name] = take(slot.values, frame.rows)
        return frame.gathered[name]

    def checked(self, node: Expr, frame: Frame, op: str, operands: list[Array]) -> Array:
        run = self.run
        run.flagged = False
        values = shortcuts.ON_ARRAYS[op](*operands)
        if run.flagged:
            if op == "/":
                by_zero = np.asarray(operands[1] == 0)
                if some(by_zero):
                    run.drop(
                        frame, by_zero, failures.no_number(self.owner, self.formula, node, True)
                    )
            run.drop(
                frame,
                ~np.isfinite(values),
                failures.no_number(self.owner, self.formula, node, False),
            )
        return values

    def logic(self, node: Logic, frame: Frame) -> Array:
        first = self.value(node.args[0], frame)
        if node.op == "not":
            return ~first
        open_ = first if node.op == "and" else ~first
        if not some(open_):
            return first
        if every(open_):
            return self.value(node.args[1], frame)
        if (second := shortcuts.on_every_row(self.run, node.args[1], frame, open_)) is not None:
            return first & second if node.op == "and" else first | second
        positions, result = frame.positions(open_), first.copy()
        result[positions] = self.value(node.args[1], frame.narrowed(positions))
        return result

    def optional(self, node: Call | Lookup, frame: Frame) -> tuple[Array, Array, list[Array]]:
        run = self.run
        args = [self.value(arg, frame) for arg in node.args]
        if isinstance(node, Call):
            return *run.decide(run.book.rules[node.name], frame.with_args(tuple(args))), args
        run.visit(node.name, frame)
        values = tables.look_up(run.book.tables[node.name], args, run.vocabulary)
        return values, values == values, args

    def absent(self, node: Call | Lookup, args: list[Array], position: int) -> PerpendError:
        if isinstance(node, Call):
            return failures.not_applicable(self.owner, self.formula, node, node.name)
        table = self.run.book.tables[node.name]
        keys = [self.run.vocabulary.decode(arg, position) for arg in args]
        why = why_not(table, keys)
        return failures.outside(self.owner, self.formula, node, table, keys, why)
