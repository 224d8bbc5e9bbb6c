"""Finds what a member rests on, in any of its load cases."""

from collections.abc import Iterable, Sequence

from perpend.analyse.differences import Difference
from perpend.audit.replay import alike
from perpend.derivation.steps import Key, Step
from perpend.derivation.trace import trace_of
from perpend.evaluate.one.evaluation import Evaluation


def steps_that_bear(evaluation: Evaluation) -> list[Step]:
    """Lists the steps behind a member's results, with those of the governing load case first."""
    others = [each for each in evaluation.load_cases if each.run is not evaluation.run]
    return [step for each in (evaluation, *others) for step in trace_of(each).bearing()]


def _values_by_name(steps: Iterable[Step]) -> dict[str, list[tuple[Key, object]]]:
    found: dict[str, list[tuple[Key, object]]] = {}
    for step in steps:
        if step.origin != "given":
            found.setdefault(step.name, []).append((step.key, step.value))
    return found


def changes_met(
    changed: Sequence[Difference], old: Evaluation | None, new: Evaluation | None
) -> tuple[list[Difference], list[Difference]]:
    """Sorts out the changed rules that a member used, under the old rules or the new.

    Gives those that came to other values, and then those that came to the same.
    """
    if not changed:
        return [], []
    was, now = (_values_by_name(steps_that_bear(each) if each else ()) for each in (old, new))
    moved, steady = list[Difference](), list[Difference]()
    for difference in changed:
        before, after = was.get(difference.name, []), now.get(difference.name, [])
        is_same = len(before) == len(after) and all(
            alike(one, other) for (_, one), (_, other) in zip(before, after, strict=True)
        )
        if before or after:
            (steady if is_same or difference.how == "restated" else moved).append(difference)
    return moved, steady
