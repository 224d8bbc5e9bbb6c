"""Finds the cases that random members reach, so that z3 need not prove them reachable."""

import numpy as np

from perpend.evaluate.goals import goals_of
from perpend.evaluate.many.check import evaluate_chunk
from perpend.evaluate.many.frames import Array
from perpend.language.units import Unit
from perpend.packs.list_text import list_text
from perpend.packs.model import Rule, RuleBook

_MEMBERS = 500
_WIDEST = 1e6


def _column(rule: Rule, rng: np.random.Generator) -> Array:
    """Draws values for an input, spread over many orders of size where its range allows."""
    if rule.each:
        cells = zip(
            *(_column(field, rng).astype(str).tolist() for field in rule.each.values()), strict=True
        )
        rows = [dict(zip(rule.each, row, strict=True)) for row in cells]
        return np.array([list_text(rows[at : at + at % 4]) for at in range(_MEMBERS)], object)
    if not isinstance(rule.type, Unit):
        return rng.choice(getattr(rule.type, "words", ("yes", "no")), _MEMBERS).astype(object)
    sizes = 10 ** rng.uniform(-3, np.log10(_WIDEST), _MEMBERS) * rng.choice([-1, 1, 1], _MEMBERS)
    least = -_WIDEST if rule.least is None else rule.least
    greatest = max(least, 0) + _WIDEST if rule.greatest is None else rule.greatest
    evenly = least + (greatest - least) * rng.random(_MEMBERS)
    values = np.where((least <= sizes) & (sizes <= greatest), sizes, evenly)
    return values.round() if rule.whole else values


def reached_by_chance(book: RuleBook) -> set[tuple[str, str]]:
    """Gives each rule and case that one of a seeded sample of members reaches."""
    rng = np.random.default_rng(0)
    columns = {name: _column(rule, rng) for name, rule in book.inputs.items()}
    visits = evaluate_chunk(book, columns, _MEMBERS, goals_of(book), tracing=True).run.visits
    return {
        (name, f"case {case + 1}")
        for (name, case), rows in visits.items()
        if case is not None and rows.any()
    }
