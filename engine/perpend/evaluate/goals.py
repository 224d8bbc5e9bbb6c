"""What a derivation sets out to find, and in which order."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from perpend.faults import Fault, InputError, did_you_mean
from perpend.frozen import frozen
from perpend.language.tree import Compare, Expr
from perpend.packs.model import Formula, Rule, RuleBook
from perpend.packs.sources import listing_command

OUTCOMES = ("verdict", "governing", "error")
"""The columns of results that are not the values of rules."""


@frozen
class Goals:
    """The names of the rules that a run derives, by kind."""

    only: tuple[str, ...] | None
    """The names that were asked for, or None for a whole derivation."""
    refusals: tuple[str, ...]
    results: tuple[str, ...]
    checks: tuple[str, ...]
    notes: tuple[str, ...]
    wants_verdict: bool
    """Whether the checks are run to give a pass or a fail."""
    doubts: tuple[str, ...] = ()
    """The doubts, and the notes that have another reading. They are tried after the verdict."""
    wants_figures_in_refusals: bool = True
    """A caller that reads no message clears it, since on arrays those take longer than the sums."""

    @property
    def derived(self) -> tuple[str, ...]:
        """The goals that follow the refusals, in the order in which they are derived."""
        return (*self.results, *self.checks, *self.notes)


def goals_of(
    book: RuleBook, only: Sequence[str] | str | None = None, with_everything: bool = False
) -> Goals:
    """Returns the goals of a whole derivation, or of `only` some names.

    `with_everything` makes it a whole derivation, with the named values on top.
    """
    if with_everything:
        whole, named = _goals(book, None), goals_of(book, only)
        extra = (name for name in named.results if name not in whole.derived)
        return replace(whole, results=(*whole.results, *extra))
    if isinstance(only, str):
        only = [name.strip() for name in only.split(",") if name.strip()]
    if only is None:
        return _goals(book, None)
    return _goals(book, tuple(book.former_names.get(name, name) for name in only))


def require_value(book: RuleBook, name: str) -> Rule:
    """Returns the rule of that name, or raises if it cannot be asked for as a result."""
    rule = book.rules.get(book.former_names.get(name, name))
    if rule and rule.takes:
        raise InputError(Fault(f"{name} has parameters", "Ask for a result that uses it."))
    if rule is None:
        remedy = did_you_mean(
            name, [*book.rules, "verdict"], f"{listing_command(book)} lists the names."
        )
        raise InputError(Fault(f"`{name}` is not a result of the pack", remedy))
    return rule


@lru_cache(maxsize=32)
def _goals(book: RuleBook, only: tuple[str, ...] | None) -> Goals:
    refusals, checks = (tuple(r.name for r in book.of_kind(kind)) for kind in ("refusal", "check"))
    notes = tuple(rule.name for rule in book.of_kind("note") if not rule.tries)
    doubts = tuple(name for name, rule in book.rules.items() if rule.tries)
    if only is None:
        return Goals(None, refusals, book.results, checks, notes, True, doubts)
    if not only:
        raise InputError(Fault("no result is named", "Name one at least, or leave out `only`."))
    results = tuple(require_value(book, name).name for name in only if name not in OUTCOMES)
    if "verdict" in only or "governing" in only:
        return Goals(only, refusals, results, checks, (), True, doubts)
    return Goals(only, refusals, results, (), (), False)


def demand_and_capacity(check: Rule) -> tuple[Formula, Expr, Expr] | None:
    """Returns a check's formula and its two sides, the lesser first, if it is one inequality.

    The ratio of the sides ranks the check against others.
    """
    formula = check.cases[0].then
    if isinstance(formula, Formula) and isinstance(tree := formula.tree, Compare):
        if tree.ops in (("<=",), ("<",)):
            return formula, tree.args[0], tree.args[1]
        if tree.ops in ((">=",), (">",)):
            return formula, tree.args[1], tree.args[0]
    return None


def ratio_of(demand: Any, capacity: Any, where: Callable[[Any, Any, Any], Any]) -> tuple[Any, Any]:
    """Returns a ratio that passes 1 as the check fails, and whether that ratio means anything.

    It serves floats and arrays, by their own `where`. Between negative values the ratio is the
    other way up: −4 ≥ −5 comes to 0.8.
    """
    negative = (demand < 0) & (capacity < 0)
    top, bottom = where(negative, -capacity, demand), where(negative, -demand, capacity)
    ratio = top / where(bottom > 0, bottom, 1.0)
    return ratio, (bottom > 0) & (ratio >= 0) & (ratio < 1e300)
