"""Finds gaps between cases, cases never reached, and values used where they may not apply."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextvars import copy_context
from threading import Event

import z3

from perpend.analyse.lint.findings import Finding
from perpend.analyse.lint.logic import Args, Term, Z3Encoding
from perpend.analyse.lint.questions import Answer, Z3Questions
from perpend.evaluate.failures import DEADLINE, check_deadline
from perpend.faults import Fault, Place, listed
from perpend.frozen import frozen
from perpend.language.printing import to_text
from perpend.language.tree import (
    Aggregate,
    Applies,
    Call,
    Expr,
    Local,
    Logic,
    Lookup,
    Name,
    children,
    walk,
)
from perpend.language.value_types import YES_NO
from perpend.packs.model import CONDITIONS, Formula, Rule, RuleBook, Solve, names_in

_MOST_VALUES_SHOWN = 10
_NEARBY_RULES = 2
_RULES_LOOKED_BACK = 24
"""How far back to look for why a case is never reached. The whole chain would be quadratic."""


@frozen
class _Use:
    """A name or call in a rule, and the condition on which it is evaluated."""

    formula: Formula
    node: Name | Call | Lookup
    args: Args
    path: Term
    needs_value: bool


def prove(book: RuleBook, seconds: float, witnessed: set[tuple[str, str]]) -> list[Finding]:
    """Runs every proof. `witnessed` has the cases that are already known to be reached.

    z3 works in a thread of its own, since within its calls and finalizers Ctrl+C is lost.
    """
    context, stop = z3.Context(), Event()

    def findings() -> list[Finding]:
        return list(Prover(Z3Encoding(book, context, stop), seconds, witnessed).findings())

    with ThreadPoolExecutor(1) as pool:
        try:
            work = pool.submit(copy_context().run, findings)
            while not wait([work], timeout=0.1).done:  # Windows takes no Ctrl+C in a longer wait
                pass
            return work.result()
        except KeyboardInterrupt:
            stop.set()
            context.interrupt()
            raise


class Prover:
    """Asks z3 about each rule in turn, and words what it finds."""

    def __init__(
        self, encoding: Z3Encoding, seconds: float, witnessed: set[tuple[str, str]]
    ) -> None:
        self.book = book = encoding.book
        self.encoding, self.witnessed = encoding, witnessed
        self.questions = Z3Questions(encoding, seconds)
        self.args = {
            name: tuple(encoding.fresh(variable.type)[0] for variable in rule.takes)
            for name, rule in book.rules.items()
        }
        self.uses = {name: list(self.uses_in(rule)) for name, rule in book.rules.items()}
        self.accepted = encoding.all_of(
            *(z3.Not(encoding.value[r.name]) for r in book.of_kind("refusal"))
        )
        self.users: dict[str, list[tuple[str, Term]]] = {name: [] for name in book.rules}
        """The rules that use each rule, with the condition on which they do."""
        self.when_needed = self.conditions_of_need()

    def conditions_of_need(self) -> dict[str, Term]:
        """Gives for each rule the condition on which a derivation needs it, with its arguments."""
        book, encoding = self.book, self.encoding
        wanted: dict[str, Term] = {}
        # Backwards through the dependency order, each rule comes after all that use it.
        for name, rule in reversed(list(book.rules.items())):
            start = self.accepted if rule.kind != "refusal" else encoding.true
            wanted[name], ties = encoding.fresh(YES_NO)
            reasons = [encoding.all_of(wanted[user], path) for user, path in self.users[name]]
            if self.is_needed_for_itself(name):
                reasons.append(start)
            ties.constraints.append(wanted[name] == encoding.any_of(*reasons))
            for use in self.uses[name]:
                if use.node.name in self.users:
                    passed = zip(self.args[use.node.name], children(use.node), strict=True)
                    bound = [own == encoding.term(arg, use.args) for own, arg in passed]
                    self.users[use.node.name].append((name, encoding.all_of(use.path, *bound)))
        return wanted

    def is_needed_for_itself(self, name: str) -> bool:
        """Whether a rule is a result, a check, a note or a refusal, or no other rule uses it."""
        is_judged = self.book.rules[name].kind in CONDITIONS
        return is_judged or name in self.book.results or not self.users[name]

    def when_needed_nearby(self, name: str, steps: int) -> Term:
        """Gives a looser condition of need, which looks only `steps` rules along each chain."""
        encoding = self.encoding
        if not steps or self.is_needed_for_itself(name):
            return encoding.true
        return encoding.any_of(
            *(
                encoding.all_of(self.when_needed_nearby(user, steps - 1), path)
                for user, path in self.users[name]
            )
        )

    def stopping_checks_hold(self, name: str) -> list[Term]:
        applies, value = self.encoding.applies, self.encoding.value
        return [
            z3.Implies(applies[check], value[check]) for check in self.book.stopped_by.get(name, ())
        ]

    def entry_condition(self, rule: Rule) -> Term:
        """Gives the condition on which a rule is worked: it is not given, and no check stops it."""
        not_given = [z3.Not(self.encoding.given[rule.name])] if rule.kind == "input" else []
        return self.encoding.all_of(*not_given, *self.stopping_checks_hold(rule.name))

    def paths(self, rule: Rule, args: Args = ()) -> list[Term]:
        """Lists the condition for coming to each case, and last that for getting past them all."""
        encoding, args = self.encoding, args or self.args[rule.name]
        applies = [encoding.term(rule.applies_when.tree, args)] if rule.applies_when else []
        paths = [encoding.all_of(self.entry_condition(rule), *applies)]
        for case in rule.cases:
            holds = encoding.term(case.when.tree, args) if case.when else encoding.true
            paths.append(z3.And(paths[-1], z3.Not(holds)))
        return paths

    def uses_in(self, rule: Rule) -> Iterator[_Use]:
        """Yields each name and call in a rule's formulas, with the condition for reaching it."""
        args = self.args[rule.name]
        if rule.applies_when:
            yield from self.uses_under(
                rule.applies_when, rule.applies_when.tree, args, self.entry_condition(rule)
            )
        paths = self.paths(rule)
        for case, before, after in zip(rule.cases, paths, paths[1:], strict=False):
            for formula in case.formulas():
                own, path = args, before if formula is case.when else z3.And(before, z3.Not(after))
                if not isinstance(case.then, Formula) and formula is case.then.condition:
                    own = (*args, trial := self.encoding.fresh(case.then.unknown.type)[0])
                    if isinstance(case.then, Solve):
                        low, high = (
                            self.encoding.term(f.tree, args)
                            for f in (case.then.low, case.then.high)
                        )
                        path = z3.And(path, low <= trial, trial <= high)
                yield from self.uses_under(formula, formula.tree, own, path)

    def uses_under(self, formula: Formula, node: Expr, args: Args, path: Term) -> Iterator[_Use]:
        """Yields the uses within a node. After `and` or `or`, the left side is part of the path."""
        if isinstance(node, Aggregate):
            yield from self.uses_under(formula, node.args[0], args, path)
            args = (*args[: node.first], *self.encoding.some_row(node.list_name))
            # Whether the list has any row at all is not known, so nothing under it is certain.
            path = z3.And(path, self.encoding.fresh(YES_NO, loose=True)[0])
            if node.condition:
                yield from self.uses_under(formula, node.condition, args, path)
                path = z3.And(path, self.encoding.term(node.condition, args))
            yield from self.uses_under(formula, node.term, args, path)
            return
        asked = isinstance(node, Applies)
        node = children(node)[0] if asked else node
        if isinstance(node, Name | Call | Lookup):
            yield _Use(formula, node, args, path, not asked)
        for index, child in enumerate(children(node)):
            if isinstance(node, Call) and isinstance(child, Local):
                continue  # An argument that is only passed on uses nothing.
            is_read = self.reads_argument(node, index, args) if isinstance(node, Call) else None
            reached = path if is_read is None else z3.And(path, is_read)
            yield from self.uses_under(formula, child, args, reached)
            if isinstance(node, Logic) and node.op != "not":
                first = self.encoding.term(child, args)
                path = z3.And(path, first if node.op == "and" else z3.Not(first))

    def reads_argument(self, call: Call, index: int, outer: Args) -> Term | None:
        """Gives the condition on which a call comes to a formula that has this argument.

        It gives None if every case has it.
        """

        def has_it(formula: Formula | None) -> bool:
            parts = walk(formula.tree) if formula else ()
            return any(isinstance(part, Local) and part.index == index for part in parts)

        rule = self.book.rules[call.name]
        if has_it(rule.applies_when) or all(any(map(has_it, c.formulas())) for c in rule.cases):
            return None
        paths = self.paths(rule, tuple(self.encoding.term(arg, outer) for arg in call.args))
        ways = [
            before if has_it(case.when) else z3.And(before, z3.Not(after))
            for case, before, after in zip(rule.cases, paths, paths[1:], strict=False)
            if any(map(has_it, case.formulas()))
        ]
        return self.encoding.any_of(*ways)

    def findings(self) -> Iterator[Finding]:
        for rule in self.book.rules.values():
            check_deadline(DEADLINE.get())
            yield from self.gap(rule)
            if rule.entry.key.file.name in self.book.own_files:
                yield from self.unreachable(rule)
            yield from self.unguarded(rule)

    def example(self, answer: Answer, rule: Rule, names: list[str]) -> str:
        """Words the values in z3's example, for `names` and the inputs just behind them."""
        encoding, rules = self.encoding, self.book.rules
        parts = zip(rule.takes, self.args[rule.name], strict=True)
        values = {v.name: self.questions.shown(answer, v, term) for v, term in parts}
        tested = [name for name in names if name in rules and not rules[name].takes]
        behind = [
            used for name in tested if rules[name].kind != "input" for used in self.book.uses[name]
        ]
        for name in [*tested, *(used for used in behind if used in self.book.inputs)]:
            asked = f"{name} is given" in answer.names
            absent = asked and z3.is_false(answer.model.eval(encoding.given[name]))
            if name in answer.names and (
                name in names or (name in self.book.inputs and not absent)
            ):
                values.setdefault(
                    name, self.questions.shown(answer, rules[name], encoding.value[name])
                )
            elif asked and name in names:
                values.setdefault(name, "not given" if absent else "given")
        return listed([f"{name} = {value}" for name, value in values.items()][:_MOST_VALUES_SHOWN])

    def undecided(self, what: str, place: Place) -> Finding:
        seconds = self.questions.seconds
        cause = f"undecided: the solver could not tell within {seconds:g} s whether {what}"
        return Finding(
            "undecided",
            "undecided",
            Fault(cause, "Nothing is proved here. Try a longer --time-limit.", place),
        )

    def finding(self, code: str, answer: Answer, cause: str, remedy: str, place: Place) -> Finding:
        """Makes an error of a sure answer, and an undecided finding of a "perhaps"."""
        if answer.outcome == "perhaps":
            remedy += " The solver could confirm this against only part of the rules."
        return Finding(
            "error" if answer.outcome == "yes" else "undecided", code, Fault(cause, remedy, place)
        )

    def gap(self, rule: Rule) -> Iterator[Finding]:
        """Reports a rule for which some member meets none of its cases."""
        if not rule.cases or rule.cases[-1].when is None:
            return
        answer = self.questions.can_happen(self.paths(rule)[-1], self.when_needed[rule.name])
        if answer.outcome == "undecided":
            yield self.undecided(f"the cases of {rule.name} leave a gap", rule.place)
        elif answer.outcome != "no":
            values = self.example(
                answer, rule, list(names_in(c.when for c in rule.cases if c.when))
            )
            leave = (
                "leave a gap: none holds" if answer.outcome == "yes" else "may leave a gap, perhaps"
            )
            cause = f"the cases of {rule.name} {leave} for {values or 'any member'}"
            yield self.finding(
                "gap", answer, cause, "Widen a case, or end with `otherwise`.", rule.place
            )

    def unreachable(self, rule: Rule) -> Iterator[Finding]:
        """Reports each case of a rule that no member can take."""
        paths = self.paths(rule)
        for number, case in enumerate(rule.cases, 1):
            if (rule.name, f"case {number}") in self.witnessed or (number == 1 and not case.when):
                continue
            taken = z3.And(paths[number - 1], z3.Not(paths[number]))
            answer = self.questions.can_happen(taken, self.encoding.true, _RULES_LOOKED_BACK)
            place = next(case.formulas()).place()
            if answer.outcome == "undecided":
                yield self.undecided(f"case {number} of {rule.name} can be reached", place)
            elif answer.outcome == "no":
                cause = f"case {number} of {rule.name} can never be reached"
                remedy = "Earlier cases or the inputs' ranges rule it out. Move it or remove it."
                yield Finding("error", "unreachable", Fault(cause, remedy, place))

    def may_be_absent(self, node: Name | Call | Lookup) -> bool:
        """Whether a value may not apply, so that its use needs a guard.

        A missing input or a key outside a table refuses the member, and is no fault of the pack.
        """
        if isinstance(node, Lookup):
            return any(None in row for row in self.book.tables[node.name].cells)
        rule = self.book.rules[node.name]
        return rule.kind != "input" and rule.may_not_apply

    def unguarded(self, rule: Rule) -> Iterator[Finding]:
        """Reports each value that a rule may use where that value does not apply."""
        reported = set()
        for use in self.uses[rule.name]:
            node = use.node
            if not use.needs_value or not self.may_be_absent(node) or node in reported:
                continue
            absent = z3.Not(self.encoding.term(Applies((node,)), use.args))
            claim = self.encoding.all_of(use.path, absent, *self.stopping_checks_hold(node.name))
            # The guard is usually close by, and the whole chain of need may be too hard for z3.
            nearby = (self.when_needed_nearby(rule.name, n) for n in range(_NEARBY_RULES + 1))
            if any(self.questions.is_plainly_impossible(claim, context) for context in nearby):
                continue
            answer = self.questions.can_happen(claim, self.when_needed[rule.name])
            if answer.outcome == "no":
                continue
            reported.add(node)
            place = use.formula.place(node)
            if answer.outcome == "undecided":
                yield self.undecided(f"{node.name} applies wherever {rule.name} uses it", place)
                continue
            used = self.book.rules.get(node.name)
            behind = names_in([used.applies_when]) if used and used.applies_when else ()
            keys = [
                part.name for arg in children(node) for part in walk(arg) if isinstance(part, Name)
            ]
            values = self.example(answer, rule, [*behind, *keys])
            cause = f"{rule.name} uses {node.name} where it may not apply" + (
                f", as for {values}" if values else ""
            )
            remedy = f"Test `{to_text(node)} applies` first."
            yield self.finding("may-not-apply", answer, cause, remedy, place)
