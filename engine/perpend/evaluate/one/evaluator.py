"""Evaluates rules for one member, lazily, recording the case that each one took."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any, Protocol, TypeAlias, TypeVar

from perpend.evaluate import failures
from perpend.evaluate.failures import UNDECIDED, StoppedByCheck
from perpend.evaluate.one import tables
from perpend.evaluate.one.closures import Args, Closure, Compiler
from perpend.evaluate.one.searches import answer_of, first_row_that_passes
from perpend.frozen import frozen
from perpend.language.tree import Expr, Value
from perpend.packs.model import Choose, Formula, Outcome, Rule, RuleBook, Table, names_in
from perpend.packs.values import in_range, show_value

NO_CASE = -1
Decision: TypeAlias = tuple[int, Value | None]
"""The index of the case taken, or NO_CASE, and the value, or None if there is none."""

_Result = TypeVar("_Result")


class _TooDeep(Exception):
    """Unwinds the stack, and carries the name of the rule to derive before trying again."""


@frozen
class Chosen:
    """The outcome of a choice that is made once for all of a member's load cases."""

    row: str | None
    failed_by: dict[str, str]
    """For each row that was turned down, the first load case that it fails."""
    faults: dict["Run", Exception]
    """The load cases in which a row could not be judged, and why."""


class LoadCases(Protocol):
    """What a run knows of its member's load cases. `load_cases.LoadCaseGroup` provides it."""

    runs: dict[str, "Run"]
    """Each run, by the name of its load case."""
    known: dict[object, Any]
    """What has been decided across the runs: each `any_case`, and each choice by its id."""
    no_row_passes: set["Run"]
    """The runs for which no row of a choice would do, even if they stood alone."""

    def keep_only(self, run: "Run") -> None: ...
    def in_any_case(self, holds: Closure) -> bool: ...
    def choose(
        self, search: Choose, comes_to_it: Callable[["Run"], bool], passes: Closure
    ) -> Chosen: ...


class Run:
    """The values of one member under one load case, each derived when it is first needed."""

    __slots__ = (
        "aggregates",
        "book",
        "calls",
        "deadline",
        "decisions",
        "depth",
        "failed",
        "given",
        "load_cases",
        "program",
        "solved",
        "values",
    )

    def __init__(
        self, book: RuleBook, given: dict[str, Value], load_cases: LoadCases | None = None
    ) -> None:
        self.load_cases = load_cases
        self.book = book
        self.program = _program(book)
        self.given = given
        self.values = dict(given)
        self.decisions: dict[str, Decision] = {}
        """The case and value of each rule derived so far, even of one that does not apply."""
        self.failed: dict[str, Exception] = {}
        """Why each value that could not be derived failed, so that it is not tried again."""
        self.solved: dict[tuple[int, Args], float | None] = {}
        """The answer of each solve, by its id and its arguments."""
        self.calls: dict[tuple[str, Args], Decision] = {}
        """The decisions of the calls that `decision` was asked about, in explaining the run."""
        self.aggregates: dict[int, Value] = {}
        """The value of each self-contained sum or its like, by its id."""
        self.depth = 0
        self.deadline = failures.DEADLINE.get()

    def derive(self, name: str) -> Value | None:
        """Returns a rule's value, or None if it does not apply.

        It must be called under `without_deep_recursion`, as `value` does.
        """
        if name in self.values or name in self.decisions:
            return self.values.get(name)
        if name in self.failed:
            raise self.failed[name].with_traceback(None)
        outer = self.depth
        if outer > failures.DEEPEST_STACK:
            raise _TooDeep(name)
        decide, stopped_by, depth = self.program[name]
        self.depth = outer + depth
        try:
            for check in stopped_by:
                if self.derive(check) is False:
                    raise StoppedByCheck(check)
            _, value = self.decisions[name] = decide(self, ())
        except UNDECIDED as error:
            self.failed[name] = error
            raise
        finally:
            self.depth = outer
        if value is not None:
            self.values[name] = value
        return value

    def call(self, name: str, args: Args) -> Value | None:
        """Returns the value of a rule that takes arguments, or None if it does not apply."""
        if self.deadline:
            failures.check_deadline(self.deadline)
        return self.program[name][0](self, args)[1]

    def look_up(self, table: Table, keys: list[Value]) -> float | None:
        return tables.look_up(table, keys)

    def in_any_case(self, holds: Closure) -> bool:
        if self.load_cases:
            return self.load_cases.in_any_case(holds)
        return self.is_known_to_hold(holds)

    def is_known_to_hold(self, condition: Callable[["Run", Args], Any]) -> bool:
        """Tests a condition, and takes it as false if it cannot be told.

        This run then meets the fault by itself, if one of its own goals needs the same value.
        """
        with suppress(*UNDECIDED):
            return self.test_from_the_top(condition, ())
        return False

    def test_from_the_top(self, condition: Callable[["Run", Args], Any], args: Args) -> bool:
        """Tests a condition on behalf of any load case, however deep this run already is."""
        # The depth starts again at 0, or a run that is already too deep would unwind for ever.
        depth, self.depth = self.depth, 0
        try:
            return bool(self.without_deep_recursion(condition, self, args))
        finally:
            self.depth = depth

    def without_deep_recursion(self, work: Callable[..., _Result], *args: Any) -> _Result:
        """Does the work however long the chain of rules under it, without a deep stack.

        A rule that lies too deep is derived first, from here, and then the work starts again.
        """
        deeper: list[str] = []
        while True:
            try:
                if not deeper:
                    return work(*args)
                with suppress(*UNDECIDED):  # `failed` keeps it, for whatever needs the value
                    self.derive(deeper[-1])
                deeper.pop()
            except _TooDeep as error:
                deeper.append(error.args[0])

    def value(self, name: str) -> Value | None:
        """Returns a rule's value, or None if it does not apply."""
        return self.without_deep_recursion(self.derive, name)

    def decision(self, name: str, args: Args) -> Decision:
        """Returns the case that a rule takes and its value, for any arguments that it has."""
        if args:
            if (name, args) not in self.calls:
                self.calls[name, args] = self.without_deep_recursion(
                    self.program[name][0], self, args
                )
            return self.calls[name, args]
        self.value(name)
        return self.decisions[name]

    def evaluate(
        self, owner: str, formula: Formula, node: Expr | None = None, args: Args = ()
    ) -> Any:
        """Evaluates a formula of the rule `owner`, or one `node` of that formula."""
        closure = self.program.closure(owner, formula, node or formula.tree)
        return self.without_deep_recursion(closure, self, args)

    def shown(self, name: str) -> str:
        """Words a value for a message, which must come out even if the value does not."""
        try:
            value = self.value(name)
        except UNDECIDED:
            value = None
        return show_value(value, self.book.rules[name].unit)


_Decide: TypeAlias = Callable[[Run, Args], Decision]


class _Program(dict[str, tuple[_Decide, tuple[str, ...], int]]):
    """For each rule: the function that decides it, the checks that stop it, and its depth.

    A rule is compiled when it is first asked for.
    """

    def __init__(self, book: RuleBook) -> None:
        self.book = book
        self.closures: dict[tuple[str, int], Closure] = {}

    def __missing__(self, name: str) -> tuple[_Decide, tuple[str, ...], int]:
        book = self.book
        self[name] = (
            self.decider(book.rules[name]),
            book.stopped_by.get(name, ()),
            book.depths[name],
        )
        return self[name]

    def closure(self, owner: str, formula: Formula, node: Expr) -> Closure:
        """Compiles part of a formula, once.

        `node` must be part of the book, which keeps it alive and so keeps its id its own.
        """
        key = (owner, id(node))
        if key not in self.closures:
            self.closures[key] = Compiler(self.book, owner, formula).compile(node)
        return self.closures[key]

    def decider(self, rule: Rule) -> _Decide:
        """Compiles a rule to a function that gives the case taken and the value."""

        def compiled(formula: Formula | None) -> Closure | None:
            return self.closure(rule.name, formula, formula.tree) if formula else None

        applies = compiled(rule.applies_when)
        cases = [
            (i, compiled(c.when), self.outcome(rule, c.then)) for i, c in enumerate(rule.cases)
        ]

        def decide(run: Run, args: Args) -> Decision:
            if not cases or (applies and not applies(run, args)):
                return NO_CASE, None
            for index, when, then in cases:
                if when is None or when(run, args):
                    return index, then(run, args)
            shown = {
                v.name: show_value(a, v.unit)
                for v, a in zip(rule.takes, args, strict=True)
                if not isinstance(a, failures.FailedArgument)
            }
            for name in tested_by(run.book, rule):
                if name in run.values:
                    shown[name] = show_value(run.values[name], run.book.rules[name].unit)
            raise failures.gap(rule, shown)

        def decide_within_range(run: Run, args: Args) -> Decision:
            _, value = decision = decide(run, args)
            if isinstance(value, float) and not in_range(rule, value):
                raise failures.out_of_range(rule, value)
            return decision

        def comes_to(run: Run, wanted: int) -> bool:
            """Tells whether a run takes this case of the rule, without working out its value."""
            if any(run.derive(check) is False for check in run.book.stopped_by.get(rule.name, ())):
                return False
            taken = (index for index, when, _ in cases if when is None or when(run, ()))
            return (not applies or applies(run, ())) and next(taken, NO_CASE) == wanted

        def chosen_for_all(run: Run, index: int) -> Chosen:
            search = rule.cases[index].then
            assert run.load_cases and isinstance(search, Choose)
            passes = self.closure(rule.name, search.condition, search.condition.tree)
            return run.load_cases.choose(search, lambda each: comes_to(each, index), passes)

        def decide_together(run: Run, args: Args) -> Decision:
            """Decides a choice for all load cases. One that needs no row is given the member's."""
            if run.load_cases is None:
                return decide(run, args)
            for index, case in enumerate(rule.cases):
                if isinstance(case.then, Choose) and comes_to(run, index):
                    chosen = chosen_for_all(run, index)
                    if run in chosen.faults:
                        raise chosen.faults[run]
                    if chosen.row is None and not case.then.if_none:
                        raise failures.nothing_found(rule, case.then)
                    return index, chosen.row
            own = decide(run, args)
            row = chosen_for_all(run, 0).row if own[0] == NO_CASE and len(cases) == 1 else None
            return (0, row) if row else own

        if rule.is_chosen_for_all_load_cases:
            return decide_together
        return decide_within_range if rule.has_range else decide

    def outcome(self, rule: Rule, then: Outcome) -> Callable[[Run, Args], Any]:
        """Compiles what a case comes to: a formula, a choice or a solve."""
        if isinstance(then, Formula):
            return self.closure(rule.name, then, then.tree)
        condition = then.condition
        if isinstance(then, Choose):
            passes = self.closure(rule.name, condition, condition.tree)
            return lambda run, args: first_row_that_passes(rule, then, passes, run, args)
        parts = [self.closure(rule.name, condition, side) for side in then.comparison.args]
        parts += [
            self.closure(rule.name, f, f.tree) for f in (then.low, then.high, then.steps_at) if f
        ]

        def solved(run: Run, args: Args) -> float | None:
            if (key := (id(then), args)) not in run.solved:
                run.solved[key] = answer_of(rule, then, parts, run, args)
            return run.solved[key]

        return solved


@lru_cache(maxsize=16)
def _program(book: RuleBook) -> _Program:
    return _Program(book)


def tested_by(book: RuleBook, rule: Rule) -> list[str]:
    """Returns the names of the values that the conditions of a rule's cases read."""
    names = dict.fromkeys(names_in((case.when for case in rule.cases if case.when), False))
    return [name for name in names if name in book.rules and not book.rules[name].takes]
