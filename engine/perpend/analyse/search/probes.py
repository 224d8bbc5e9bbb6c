"""A copy of a rule book with extra rules that show a search what the evaluator did.

The array evaluator tells which case of a rule each member took, but not where it read a table. So
each key of a look-up is passed through a rule that gives the key back unchanged, and has one case
for each band of the axis. That works wherever the look-up stands: in a rule with parameters, a
solve or a choice. Other extra rules give the ratio of each check. None of them alters a verdict.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from perpend.analyse.search.targets import TableChange
from perpend.evaluate.goals import Goals, demand_and_capacity, goals_of
from perpend.evaluate.many.chunk import Chunk
from perpend.evaluate.many.frames import Array
from perpend.frozen import frozen
from perpend.language.tree import (
    Applies,
    Arithmetic,
    Call,
    Compare,
    Expr,
    Is,
    Local,
    Logic,
    Lookup,
    Name,
    Number,
    Word,
    with_children,
)
from perpend.language.units import unit_of
from perpend.packs.model import (
    Axis,
    Case,
    Formula,
    Rule,
    RuleBook,
    Solve,
    Table,
    Text,
    Variable,
    names_in,
)

NOT_READ = 60
"""The distance from any cell of a member that does not read the table."""
_WRONG_WORD = 4
"""How many steps along a numeric axis it counts as, to be in the wrong row of words."""
_PROBE_DEPTH = 3
_KEY = Local("key", 0)


@frozen
class _KeyProbe:
    """The rule that one key of one look-up passes through."""

    name: str
    steps: Array
    """For each of the rule's cases, how far that band lies from each key of the axis."""


def _bands(axis: Axis, wanted: Sequence[int]) -> Iterator[tuple[Expr | None, Array]]:
    """Gives the condition for each band of an axis, and its distance from each key."""
    indices = np.arange(len(axis))
    if axis.words:
        for index in wanted:
            yield Is((_KEY, Word(axis.words[index]))), np.where(indices == index, 0, _WRONG_WORD)
        yield None, np.full(len(axis), _WRONG_WORD)
        return
    for index, number in enumerate(axis.numbers):
        key, from_here = Number(repr(number)), np.abs(indices - index)
        from_last = np.abs(indices - (index - 1))
        if index == 0:
            short_of_it = from_here + (axis.below != "hold")
        elif axis.between == "interpolate":
            short_of_it = np.minimum(from_last, from_here)
        else:
            taken = {"lower": from_last, "upper": from_here}
            short_of_it = taken.get(axis.between, np.minimum(from_last, from_here) + 1)
        yield Compare((_KEY, key), ("<",)), short_of_it
        yield Compare((_KEY, key), ("<=",)), from_here
    yield None, indices[::-1] + (axis.above != "hold")


def _extra_rule(name: str, model: Rule | Table, cases: Sequence[Case]) -> Rule:
    """Makes a rule for a plain number, which borrows its place in the files from `model`."""
    return Rule(
        name=name,
        entry=replace(model.entry, kind="rule"),
        title=name,
        symbol=name,
        unit="",
        type=unit_of(""),
        decimals=None,
        rounds="",
        clause=model.clause,
        labels={},
        cases=tuple(cases),
    )


def _ratio_rule(check: Rule) -> Rule | None:
    """Makes a rule for a check's demand over its capacity, where both are positive."""
    if not (sides := demand_and_capacity(check)):
        return None
    formula, demand, capacity = sides
    are_positive = Logic(
        (Compare((demand, Number("0")), (">",)), Compare((capacity, Number("0")), (">",))), "and"
    )
    has_ratio = Logic((Applies((Name(check.name),)), are_positive), "and")
    ratio = replace(formula, tree=Arithmetic((demand, capacity), "/"))
    rule = _extra_rule(f"ratio of {check.name}", check, [Case(None, ratio)])
    return replace(rule, applies_when=replace(formula, tree=has_ratio))


def _nested_searches(book: RuleBook) -> Iterator[tuple[str, int]]:
    """Gives the rule and case of each solve or choice that has a solve within its condition.

    These take most of the array evaluator's time, even if only one member needs them.
    """
    solving: set[str] = set()
    for name, rule in book.rules.items():
        for index, case in enumerate(rule.cases):
            then = case.then
            if not isinstance(then, Formula) and solving & set(names_in([then.condition])):
                yield name, index
        has_a_solve = any(isinstance(case.then, Solve) for case in rule.cases)
        if rule.takes and (has_a_solve or solving & set(book.uses[name])):
            solving.add(name)


def _without_case(rule: Rule, index: int) -> Rule:
    """Makes one case of a rule a fault, by having it divide by zero."""
    case = rule.cases[index]
    fault = Compare((Arithmetic((Number("1"), Number("0")), "/"), Number("0")), (">",))
    assert not isinstance(case.then, Formula)
    condition = replace(case.then.condition, tree=fault)
    if isinstance(case.then, Solve):
        then = replace(case.then, low=replace(condition, tree=fault.args[0]))
        case = replace(case, then=then)
    else:
        case = replace(case, then=replace(case.then, condition=condition))
    return replace(rule, cases=(*rule.cases[:index], case, *rule.cases[index + 1 :]))


class ProbedBook:
    """A rule book with probes on its checks, and on its look-ups in the changed `tables`."""

    def __init__(self, book: RuleBook, tables: Mapping[str, TableChange]) -> None:
        self._tables = tables
        self._key_probes: dict[str, Rule] = {}
        self._look_ups: dict[str, list[list[_KeyProbe]]] = {name: [] for name in tables}
        rules = {name: self._probed_rule(rule) for name, rule in book.rules.items()}
        depths = {name: depth + _PROBE_DEPTH for name, depth in book.depths.items()}
        depths |= dict.fromkeys(self._key_probes, _PROBE_DEPTH)
        uses: dict[str, tuple[str, ...]] = dict.fromkeys(self._key_probes, ())
        for name, rule in rules.items():
            probes = (used for used in names_in(rule.formulas()) if used in self._key_probes)
            uses[name] = (*book.uses[name], *probes)
        self.ratio_names: dict[str, str] = {}
        """The name of the rule that gives each check's ratio."""
        for check in book.of_kind("check"):
            if ratio := _ratio_rule(check):
                rules[ratio.name], depths[ratio.name] = ratio, depths[check.name]
                self.ratio_names[check.name] = ratio.name
                uses[ratio.name] = (check.name, *uses[check.name])
        self.book = replace(book, rules=self._key_probes | rules, depths=depths, uses=uses)
        self.slow_cases = list(_nested_searches(book))
        cut = dict(self.book.rules)
        for name, index in self.slow_cases:
            cut[name] = _without_case(cut[name], index)
        self.quick_book = replace(self.book, rules=cut) if self.slow_cases else self.book
        """The same book, but a member that comes to one of the `slow_cases` has an error."""
        goals = goals_of(book)
        self.goals: Goals = replace(goals, results=(*goals.results, *self.ratio_names.values()))

    def _probed_rule(self, rule: Rule) -> Rule:
        cases = []
        for case in rule.cases:
            if isinstance(case.then, Formula):
                case = replace(case, then=self._probed(case.then))
            else:
                condition = self._probed(case.then.condition)
                case = replace(case, then=replace(case.then, condition=condition))
            cases.append(replace(case, when=case.when and self._probed(case.when)))
        applies_when = rule.applies_when and self._probed(rule.applies_when)
        # When an input is missing, the evaluator works out all the others that the member lacks,
        # which would take two thirds of a search's time. A rule that does not apply just stops it.
        entry = replace(rule.entry, kind="rule") if rule.kind == "input" else rule.entry
        # Nobody reads the refusals, which would be worded for each member.
        return replace(
            rule, entry=entry, cases=tuple(cases), applies_when=applies_when, text=Text()
        )

    def _probed(self, formula: Formula) -> Formula:
        def rewritten(node: Expr) -> Expr:
            node = with_children(node, rewritten)
            if not (isinstance(node, Lookup) and node.name in self._tables):
                return node
            table = self._tables[node.name]
            probes = [self._add_key_probe(table, at, formula) for at in range(len(table.axes))]
            self._look_ups[node.name].append(probes)
            keys = (Call((key,), probe.name) for key, probe in zip(node.args, probes, strict=True))
            return replace(node, args=tuple(keys))

        return replace(formula, tree=rewritten(formula.tree))

    def _add_key_probe(self, table: TableChange, at: int, formula: Formula) -> _KeyProbe:
        axis, name = table.axes[at], f"key probe {len(self._key_probes)}"
        bands = list(_bands(axis, sorted({cell[at] for cell in table.changed})))
        key = replace(formula, tree=_KEY)
        cases = [Case(replace(formula, tree=when) if when else None, key) for when, _ in bands]
        rule = _extra_rule(name, table.new, cases)
        self._key_probes[name] = replace(rule, type=axis.type, takes=(Variable("key", axis.type),))
        steps = np.minimum([steps for _, steps in bands], NOT_READ // len(table.axes) - 1)
        return _KeyProbe(name, steps.astype(np.uint8))

    def distances(self, chunk: Chunk, table: str, cells: Array) -> Array:
        """Counts the steps from where each member read a table to each cell. 0 reads the cell."""
        nearest = np.full((chunk.size, len(cells)), NOT_READ, np.uint8)
        for probes in self._look_ups[table]:
            if not chunk.met(probes[0].name).any():
                continue
            total = np.zeros_like(nearest)
            for probe, indices in zip(probes, cells.T, strict=True):
                along = np.full((chunk.size, probe.steps.shape[1]), NOT_READ, np.uint8)
                for case, steps in enumerate(probe.steps):
                    rows = np.flatnonzero(chunk.met(probe.name, case))
                    along[rows] = np.minimum(along[rows], steps)
                total += along[:, indices]
            nearest = np.minimum(nearest, total)
        return nearest
