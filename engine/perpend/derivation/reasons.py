"""Picks, from all that a decision rested on, the comparisons that its reader needs."""

from collections.abc import Iterable, Mapping

from perpend.derivation.steps import Fact, Key, NamedValue, Step
from perpend.language.tree import Compare, Is, Number, unscaled


def comparisons(facts: Iterable[Fact]) -> list[Fact]:
    """Keeps the facts that are comparisons, each once."""
    return [fact for fact in dict.fromkeys(facts) if isinstance(fact.symbols, Compare)]


def is_against_zero(fact: Fact) -> bool:
    """Whether it compares with zero. Such a test mostly guards a division, and says little."""
    sides = fact.symbols.args if isinstance(fact.symbols, Compare) else ()
    return any(isinstance(s := unscaled(side), Number) and not float(s.text) for side in sides)


def _subject(fact: Fact) -> object:
    assert isinstance(fact.symbols, Compare)
    return unscaled(fact.symbols.args[0])


def deciding(step: Step) -> list[Fact]:
    """Picks the comparisons that explain why a step took its case.

    These are the case's own, with any from the case before that bound the same value from the other
    side. If it has none but tests against zero, they are the last on each value from all the
    earlier cases.
    """
    if not step.branches:
        return []
    *rejected, taken = step.branches
    own, earlier = comparisons(taken.facts), [comparisons(branch.facts) for branch in rejected]
    if not (informative := [fact for fact in own if not is_against_zero(fact)]):
        nearest = {_subject(fact): fact for facts in earlier for fact in facts}
        return comparisons([*nearest.values(), *own])
    subjects = list(map(_subject, informative))
    bounds = [fact for facts in earlier[-1:] for fact in facts if _subject(fact) in subjects]
    return comparisons([*bounds, *own])


def derived_words(step: Step, steps: Mapping[Key, Step]) -> list[NamedValue]:
    """Lists the derived words that decided a step's case. Given words stand among the inputs."""
    branches = step.branches[-1:] if step.branches and step.branches[-1].facts else step.branches
    subjects = [f.symbols.args[0] for b in branches for f in b.facts if isinstance(f.symbols, Is)]
    return [
        word
        for word in dict.fromkeys(subjects)
        if isinstance(word, NamedValue)
        and word.key
        and word.key in steps
        and steps[word.key].origin == "derived"
    ]
