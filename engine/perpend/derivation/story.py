"""Picks the steps that a sheet shows, and joins those that an engineer would write as one."""

from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from perpend.derivation.digits import on_a_calculator
from perpend.derivation.reasons import comparisons, is_against_zero
from perpend.derivation.steps import Key, NamedValue, Step, Trace
from perpend.frozen import frozen
from perpend.language.tree import Arithmetic, Expr, children, unscaled, walk

_SLACK = 2
"""A limit is far from governing once it is this many times the value that it limits."""
_FEWEST_STEPS_TO_DROP = 3


@frozen
class JoinedSteps:
    """Steps that are shown as one. Each takes the value of the next, and the last does the work."""

    steps: tuple[Step, ...]
    depth: int
    slack_limits: tuple[Expr, ...] = ()
    """The limits in the last step's formula that are far from governing, and are not worked."""
    is_a_table: bool = False
    """The steps are instead rules that are worked several times, and only their values show."""


def _is_worth_showing(step: Step, asked_for: Sequence[str]) -> bool:
    """Whether a step gets a place in the working.

    A check that passes on words alone does not. Nor does a rule that did not apply, unless a
    comparison with something other than zero is the reason.
    """
    kind = step.definition.kind
    if step.folded or kind == "note":
        return False
    if step.name in asked_for:
        return True
    if kind == "check":
        return step.value is False or bool(comparisons(step.facts))
    if step.value is None and step.case is None and not step.reading:
        unmet = comparisons(step.applies.facts) if step.applies else []
        return not all(map(is_against_zero, unmet))
    return True


def _beneath(trace: Trace, step: Step) -> Iterator[Key]:
    """Yields the steps that a step rests on, looking through those that are folded into it."""
    pending, seen = list(step.rests_on), set(step.rests_on)
    for key in pending:
        if not (below := trace.steps[key]).folded:
            yield key
        else:
            pending += [each for each in below.rests_on if each not in seen]
            seen.update(below.rests_on)


def _without_repeated_working(trace: Trace, shown: list[JoinedSteps]) -> list[JoinedSteps]:
    """Drops the steps nested under a solve if the same rules are worked again later on."""
    for at, solve in enumerate(shown):
        if not (search := solve.steps[0].search) or search.kind != "solve":
            continue
        end = next(
            (i for i in range(at + 1, len(shown)) if shown[i].depth <= solve.depth), len(shown)
        )
        under = shown[at + 1 : end]
        rest = shown[at + 1 + len(under) :]
        later = [each.steps[0] for each in rest]
        keys = {each.steps[0].key for each in under}
        is_repeated = {name for name, _ in keys} <= {step.name for step in later}
        if keys and is_repeated and all(keys.isdisjoint(_beneath(trace, s)) for s in later):
            return [*shown[: at + 1], *_without_repeated_working(trace, rest)]
    return shown


def _taken_from(step: Step) -> NamedValue | None:
    """Finds the value that a step merely copies, if that is all that it does."""
    symbols = step.working.formula if step.working and not step.search else None
    return symbols if isinstance(symbols, NamedValue) and symbols.unit == step.head.unit else None


def _joined(trace: Trace, shown: list[JoinedSteps], results: Sequence[str]) -> list[JoinedSteps]:
    """Joins each step that merely copies a value to the step that works that value out."""
    reads = [set(_beneath(trace, each.steps[0])) for each in shown]
    users = Counter(key for keys in reads for key in keys)
    slots: list[JoinedSteps | None] = list(shown)
    where = {each.steps[0].key: at for at, each in enumerate(shown)}
    for at, outer in enumerate(shown):
        source = _taken_from(outer.steps[0])
        if source is None or source.key not in where or where[source.key] > at:
            continue
        # A name that others use, or that is a result, must keep its own line.
        if not source.args and (users[source.key] > 1 or source.name in results):
            continue
        start = where.pop(source.key)
        inner = slots[start]
        assert inner
        # The pair goes in the later place, unless a step between needs the value or is nested.
        is_awaited = any(source.key in keys for keys in reads[start + 1 : at])
        stays = is_awaited or bool(inner.steps[-1].search)
        slots[start] = slots[at] = None
        place = where[outer.steps[0].key] = start if stays else at
        slots[place] = JoinedSteps(
            (*outer.steps, *inner.steps), inner.depth if stays else outer.depth
        )
    return [each for each in slots if each]


def _keys_in(formulas: Iterable[Expr]) -> set[Key]:
    nodes = (node for formula in formulas for node in walk(formula))
    return {node.key for node in nodes if isinstance(node, NamedValue) and node.key}


def _slack_limits(step: Step) -> tuple[Expr, ...]:
    """Finds the terms of a step's `min` that are far above its result."""
    formula = step.working.formula if step.working and not step.search else None
    least = unscaled(formula) if formula else None
    if not (isinstance(least, Arithmetic) and least.op == "min"):
        return ()
    values = [on_a_calculator(term, float) for term in least.args]
    pairs = zip(least.args, values, strict=True)
    return tuple(term for term, value in pairs if value >= _SLACK * min(values) > 0)


def all_beneath(
    trace: Trace, roots: Iterable[Key], cut: tuple[Key, set[Key]] | None = None
) -> set[Key]:
    """Finds the roots and all beneath them. `cut` is a step, and the keys not to follow from it."""
    found = set(roots)
    pending = list(found)
    for key in pending:
        below = (
            set(trace.steps[key].rests_on) - found - (cut[1] if cut and key == cut[0] else set())
        )
        found |= below
        pending += below
    return found


def _without_slack_limits(
    trace: Trace, story: list[JoinedSteps], results: Container[str]
) -> list[JoinedSteps]:
    """Drops a run of steps that serves only to work out a limit which is far from governing.

    Results, checks and amended rules keep their steps, and so does all that they rest on.
    """
    for group in list(story):
        step = group.steps[-1]
        if not step.working or not (limits := _slack_limits(step)):
            continue
        kept = [term for term in children(unscaled(step.working.formula)) if term not in limits]
        reasons = [fact.symbols for branch in step.branches for fact in branch.facts]
        only_in_limits = _keys_in(limits) - _keys_in([*kept, *reasons])
        # A rule that is written in place stands between the step and what its formula shows.
        between = {
            key
            for key in step.rests_on
            if trace.steps[key].folded
            and (below := set(_beneath(trace, trace.steps[key])))
            and below <= only_in_limits
        }
        cut = step.key, only_in_limits | between
        behind = all_beneath(trace, cut[1], cut)
        roots = [
            each.key
            for shown in story
            for each in shown.steps
            if each.key not in behind
            or each.name in results
            or each.definition.kind == "check"
            or any(c.alters_meaning and not c.cite for _, c in trace.amended[each.key])
        ]
        needed = all_beneath(trace, roots, cut)
        rest = [shown for shown in story if any(each.key in needed for each in shown.steps)]
        if len(story) - len(rest) >= _FEWEST_STEPS_TO_DROP:
            story = [replace(each, slack_limits=limits) if each is group else each for each in rest]
    return story


def _without_echoes(story: list[JoinedSteps], asked_for: Container[str]) -> list[JoinedSteps]:
    """Drops each step that would read `e = e`, as it copies a shown value of its own symbol."""
    shown = {step.key for group in story for step in group.steps}

    def echoes(group: JoinedSteps) -> bool:
        step, *others = group.steps
        source = None if others or step.branches or step.name in asked_for else _taken_from(step)
        is_same = source is not None and source.key in shown and source.symbol == step.head.symbol
        return is_same and not step.definition.is_amended

    return [group for group in story if not echoes(group)]


def place_of_check(trace: Trace) -> Callable[[Step], int]:
    """Makes a key that sorts checks in the order in which their values are worked out."""
    places = {key: at for at, (key, _) in enumerate(trace.order)}
    return lambda check: max((places.get(key, 0) for key in check.rests_on), default=0)


def _with_checks_in_order(trace: Trace, story: list[JoinedSteps]) -> list[JoinedSteps]:
    """Sorts each run of checks, which would otherwise follow the alphabet."""
    place = place_of_check(trace)
    runs = groupby(story, lambda group: group.steps[0].definition.kind == "check")
    return [
        group
        for are_checks, run in runs
        for group in (sorted(run, key=lambda each: place(each.steps[0])) if are_checks else run)
    ]


def story_of(trace: Trace, results: Sequence[str], asked_for: Sequence[str]) -> list[JoinedSteps]:
    """Lists the steps of a sheet's working, in order. `asked_for` are the names from `--only`."""
    shown = [
        JoinedSteps((trace.steps[key],), depth)
        for key, depth in trace.order
        if _is_worth_showing(trace.steps[key], asked_for)
    ]
    story = _joined(trace, _without_repeated_working(trace, shown), results)
    story = _without_slack_limits(trace, story, {*results, *asked_for})
    return _with_checks_in_order(trace, _without_echoes(story, asked_for))


def renamed_in(story: Sequence[JoinedSteps]) -> Mapping[Key, NamedValue]:
    """Maps each step that was joined to another to that one's head, whose symbol it takes."""
    joined = (shown for shown in story if not shown.is_a_table)
    return {step.key: shown.steps[0].head for shown in joined for step in shown.steps[1:]}
