"""Shows a rule that is worked several times once in full, and leaves the rest for a table."""

from collections import Counter
from collections.abc import Iterator

from perpend.derivation.digits import on_a_calculator
from perpend.derivation.steps import Key, NamedValue, Step, Trace
from perpend.derivation.story import JoinedSteps
from perpend.language.functions import alike
from perpend.language.tree import Arithmetic, Expr, children
from perpend.packs.model import Rule

_FEWEST_TO_TABULATE = 4
"""A table of fewer steps than this would be no shorter than they are."""


def _may_be_tabulated(group: JoinedSteps) -> bool:
    """Whether it is a plain formula that is worked for a named thing, such as a leaf."""
    step = group.steps[0]
    is_plain = len(group.steps) == 1 and not group.depth and step.working and not step.search
    is_for_words = step.arguments and all(isinstance(each, str) for each in step.arguments)
    return bool(is_plain and is_for_words and isinstance(step.value, float))


def _keys_that_count(node: Expr) -> Iterator[Key]:
    """Yields the steps that a formula reads, but of a least or a greatest only the winner's."""
    if isinstance(node, NamedValue) and node.key:
        yield node.key
        return
    terms = children(node)
    if isinstance(node, Arithmetic) and node.op in ("min", "max"):
        result = on_a_calculator(node, float)
        terms = tuple(term for term in terms if alike(on_a_calculator(term, float), result))[:1]
    for term in terms:
        yield from _keys_that_count(term)


def _governing(trace: Trace, story: list[JoinedSteps]) -> list[Key]:
    """Lists the steps whose values reach a result."""
    found = dict.fromkeys(s.key for group in story for s in group.steps if not s.arguments)
    pending = list(found)
    for key in pending:
        if (step := trace.steps.get(key)) and step.working and not step.search:
            below = [each for each in _keys_that_count(step.working.formula) if each not in found]
            found.update(dict.fromkeys(below))
            pending += below
    return pending


def _parameters(step: Step) -> tuple[str, ...]:
    assert isinstance(step.definition, Rule)
    return tuple(variable.name for variable in step.definition.takes)


def with_repeats_tabulated(trace: Trace, story: list[JoinedSteps]) -> list[JoinedSteps]:
    """Each case of a rule keeps one step. Rules of the same parameters share a table."""
    repeats: dict[tuple[str, int | None], list[Step]] = {}
    for step in (group.steps[0] for group in filter(_may_be_tabulated, story)):
        repeats.setdefault((step.name, step.case), []).append(step)
    repeated = [steps for steps in repeats.values() if len(steps) > 1]
    if sum(len(steps) - 1 for steps in repeated) < _FEWEST_TO_TABULATE:
        return story

    governing = _governing(trace, story)
    # Where several govern, or none, keep to one leaf and strip, so that the working follows on.
    keys = {step.key for steps in repeated for step in steps}
    counts = Counter(key[1] for key in governing if key in keys)
    lead = set(max(counts, key=lambda args: (len(args), counts[args]), default=()))

    def claim_to_be_shown(step: Step) -> tuple[bool, bool]:
        return step.key in governing, lead.issuperset(step.arguments)

    tables: dict[tuple[str, ...], list[Step]] = {}
    left_out = set[Key]()
    for steps in repeated:
        shown = max(steps, key=claim_to_be_shown)
        left_out.update(step.key for step in steps if step is not shown)
        tables.setdefault(_parameters(shown), []).extend(steps)

    # A table stands where the last of its steps did, and so after all that they rest on.
    places = {group.steps[0].key: at for at, group in enumerate(story)}
    table_at = {max(places[step.key] for step in steps): steps for steps in tables.values()}
    shortened = []
    for at, group in enumerate(story):
        if group.steps[0].key not in left_out:
            shortened.append(group)
        if at in table_at:
            shortened.append(JoinedSteps(tuple(table_at[at]), 0, is_a_table=True))
    return shortened
