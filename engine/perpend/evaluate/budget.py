"""A member's budget of work, for both evaluators.

The work is reckoned beforehand, from the formulas and the lengths of the member's lists. So a
refusal comes at once, is the same for one member as on arrays, and is never lost inside a doubt or
an `any_case`, which pass over faults.
"""

from functools import lru_cache

from perpend.evaluate.goals import Goals
from perpend.faults import Fault, listed
from perpend.language.tree import Aggregate, Call, Expr, Operation, Rows, Word
from perpend.packs.model import Choose, Formula, Outcome, Rule, RuleBook

MOST_STEPS = 100_000_000
_USUAL_TRIALS = 10
"""What a solve is reckoned to take."""
_STEPS_TO_EXPLAIN_A_CALL = 3000
_ROWS_EXPLAINED = 8


class _Reckoning:
    """Counts a step for each part of a formula, as if every row counted and no test cut it short.

    A call is far dearer to explain than to work out. So each count takes `is_explained`, which is
    false in the trials of a search and the later rows of a list, since no sheet shows those.
    """

    def __init__(self, book: RuleBook, lengths: dict[str, int]) -> None:
        self.book, self.lengths = book, lengths
        self.of_rules: dict[tuple[str, bool], int] = {}
        self.once_only: dict[int, int] = {}
        """The steps of each self-contained sum or its like, by its id. A run remembers those."""

    def added_by(self, rule: Rule) -> int:
        """Counts a rule's steps, with those of the sums that it is the first to need."""
        before = sum(self.once_only.values())
        steps = self.of_rule(rule, True)
        return steps + sum(self.once_only.values()) - before

    def of_rule(self, rule: Rule, is_explained: bool) -> int:
        if (key := (rule.name, is_explained)) not in self.of_rules:
            tests = filter(None, [rule.applies_when, *(case.when for case in rule.cases)])
            steps = sum(self.of_node(test.tree, is_explained) for test in tests)
            outcomes = [self.of_outcome(case.then, is_explained) for case in rule.cases]
            self.of_rules[key] = steps + max(outcomes, default=0)
        return self.of_rules[key]

    def of_outcome(self, then: Outcome, is_explained: bool) -> int:
        if isinstance(then, Formula):
            return self.of_node(then.tree, is_explained)
        if isinstance(then, Choose):
            return self.repeated(then.condition.tree, len(then.rows), int(is_explained))
        bounds = filter(None, (then.low, then.high, then.steps_at))
        steps = sum(self.of_node(bound.tree, is_explained) for bound in bounds)
        return steps + self.repeated(then.condition.tree, _USUAL_TRIALS, int(is_explained))

    def repeated(self, node: Expr, times: int, explained: int) -> int:
        steps = (times - explained) * self.of_node(node, False)
        if explained:
            steps += explained * self.of_node(node, True)
        return steps

    def of_node(self, node: Expr, is_explained: bool) -> int:
        if not isinstance(node, Operation):
            return 1
        if isinstance(node, Aggregate):
            return self.of_aggregate(node, is_explained)
        steps = 1
        for part in node.args:
            steps += self.of_node(part, is_explained)
        if isinstance(node, Call):
            steps += self.of_rule(self.book.rules[node.name], is_explained)
            if is_explained:
                steps += _STEPS_TO_EXPLAIN_A_CALL
        return steps

    def of_aggregate(self, node: Aggregate, is_explained: bool) -> int:
        rows = self.lengths.get(node.list_name, 0)
        explained = min(rows, _ROWS_EXPLAINED) if is_explained else 0
        steps = sum(self.repeated(part, rows, explained) for part in node.args[1:])
        if not node.is_self_contained:
            return steps
        self.once_only[id(node)] = max(steps, self.once_only.get(id(node), 0))
        return 1


@lru_cache(maxsize=16)
def lists_of(book: RuleBook) -> tuple[str, ...]:
    return tuple(name for name, rule in book.inputs.items() if rule.each)


def length_of(given: object) -> int:
    return len(given.rows) if isinstance(given, Rows) else 0


def _rows_by_default(rule: Rule) -> int:
    defaults = (formula.tree for formula in rule.formulas())
    return sum(length_of(tree.value) for tree in defaults if isinstance(tree, Word))


@lru_cache(maxsize=32)
def over_budget(book: RuleBook, goals: Goals, lengths: tuple[int, ...]) -> Fault | None:
    """Words the fault of a load case that is too much work. `lengths` are of `lists_of(book)`."""
    rows_in = dict(zip(lists_of(book), lengths, strict=True))
    needed = book.upstream([*goals.refusals, *goals.derived, *goals.doubts])
    reckoning, steps = _Reckoning(book, rows_in), {}
    for name, rule in book.rules.items():
        if rule.each and not rows_in[name]:
            rows_in[name] = _rows_by_default(rule)
        if name in needed and not rule.takes:
            steps[name] = reckoning.added_by(rule)
    if sum(steps.values()) <= MOST_STEPS:
        return None

    dearest = book.rules[max(steps, key=steps.__getitem__)]
    cause = f"the member is too much work: {dearest.name} could take {steps[dearest.name]:,} steps"
    read = book.upstream([dearest.name])
    lists = tuple(name for name, rows in rows_in.items() if rows > 1 and name in read)
    remedy = "Write the rule with fewer sums, searches and calls inside one another."
    if lists:
        cause += " over " + listed(f"{rows_in[name]:,} rows of {name}" for name in lists)
        remedy = "Give fewer rows, or write the rule with fewer sums inside one another."
    cause += f", and the limit for all its rules is {MOST_STEPS:,}"
    return Fault(cause, remedy, dearest.place, lists)
