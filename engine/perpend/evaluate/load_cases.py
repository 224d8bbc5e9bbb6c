"""Load cases, for both evaluators. Each is an ordinary run with a few values changed."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from perpend.evaluate.goals import Goals, goals_of
from perpend.faults import Fault, InputError, PerpendError, one_line
from perpend.packs.model import RuleBook

LOAD_CASE = "load_case"
MOST_LOAD_CASES = 5000


def too_many_load_cases(count: int) -> InputError:
    """Words the refusal of a member that has more than MOST_CASES load cases."""
    cause = f"the member has {count:,} load cases, and the limit is {MOST_LOAD_CASES:,}"
    return InputError(Fault(cause, "Leave out those that cannot govern."))


def differs_between_load_cases(name: str) -> InputError:
    """Words the refusal of an input that must be the same in every load case, and is not."""
    cause = f"{name} is not the same in every load case, and a member has only one"
    return InputError(
        Fault(cause, "Give every case the same, or make two members.", inputs=(name,))
    )


def load_case_name(own: str, combination: str) -> str:
    """Names one combination of one of the member's own load cases, such as “Wind, 1.4G”."""
    return f"{own}, {combination}" if own else combination


@lru_cache(maxsize=32)
def combinations_for(book: RuleBook, goals: Goals) -> tuple[str, ...]:
    """Returns the pack's load combinations, or none if no goal depends on them."""
    if not book.for_each:
        return ()
    dependent = {book.for_each.name}
    for name in book.rules:  # each comes after those that it uses, so one pass is enough
        if not dependent.isdisjoint((*book.uses[name], *book.stopped_by.get(name, ()))):
            dependent.add(name)
    return book.for_each.rows if goals.wants_verdict or dependent & {*goals.results} else ()


def with_checks(book: RuleBook, goals: Goals) -> Goals:
    """Adds every check to the goals, since the checks decide which load case governs."""
    whole = goals_of(book)
    return replace(goals, checks=whole.checks, wants_verdict=True, doubts=whole.doubts)


def member_error(errors: Sequence[PerpendError], name: str, count: int) -> PerpendError:
    """Returns a member's error, given those of its load cases in order.

    That is the first of them. It names its load case, `name`, unless all the member's `count`
    load cases have the same error.
    """
    first = errors[0]
    if len(errors) == count:
        distinct = set(errors)
        if len(distinct) == 1 or len({one_line(error.faults) for error in distinct}) == 1:
            return first
    faults = (replace(f, cause=f"in the load case “{name}”, {f.cause}") for f in first.faults)
    return type(first)(*faults)
