"""What a result rests on: its sources, each once, and what in them is unverified."""

import re
from collections.abc import Iterable
from typing import TypeAlias

from perpend.derivation.record import DOUBTFUL, relied_on
from perpend.derivation.steps import Step, Trace
from perpend.faults import listed
from perpend.frozen import frozen
from perpend.packs.model import Clause, RuleBook
from perpend.render.sheet.phrases import title_of

_SHORTEST_WORK = 20

ClauseReliedOn: TypeAlias = tuple[Clause, tuple[str, ...]]
"""A clause that a result rests on, and what is in doubt about it."""


@frozen
class Basis:
    """The last section of a sheet: its sources, and what in them is in doubt."""

    sources: tuple[tuple[str, str], ...]
    """Each work, and the clauses that come from it."""
    doubts: tuple[tuple[str, str, str], ...]
    """The status, clause and subjects of each thing that is unverified or an interpretation."""

    @property
    def in_brief(self) -> str:
        """A sentence that counts the doubts, or "" if there are none."""
        statuses = [status for status, _, _ in self.doubts]
        counts = [
            f"{count} {noun}s" if count > 1 else f"{count} {noun}"
            for status, noun in zip(DOUBTFUL, ("unverified clause", "interpretation"), strict=True)
            if (count := statuses.count(status))
        ]
        return f"The result rests on {listed(counts)}, listed under Basis." if counts else ""


def _works(source: str, known: set[str]) -> list[str]:
    """Splits a clause's source into the works that it cites.

    A semicolon parts two works if a capital follows it, or a source that stands elsewhere.
    """
    works: list[str] = []
    for piece in source.split("; "):
        if works and not (piece[:1].isupper() or piece in known):
            works[-1] += f"; {piece}"
        else:
            works.append(piece)
    return works


def _subject(step: Step) -> str:
    """Names what a doubt is about: the whole clause, one rule of it, or one case of that."""
    definition = step.definition
    if step.clause.status != definition.clause.status and step.branches:
        return f"{title_of(definition)} ({step.branches[-1].label})"
    whole = step.clause == definition.entry.clause and not definition.is_amended
    return (whole and step.clause.title) or title_of(definition)


def clauses_relied_on(trace: Trace) -> list[ClauseReliedOn]:
    return [
        (clause, tuple(map(_subject, steps)) if clause.status in DOUBTFUL else ())
        for clause, steps in relied_on(trace).items()
    ]


def _with_places(work: str, places: list[str]) -> str:
    """Cites a work with its places, leaving out any that a longer one starts with."""
    kept = [place for place in places if not any(p.startswith(f"{place},") for p in places)]
    return ", ".join(filter(None, (work, listed(kept))))


def basis_of(books: Iterable[RuleBook], relied: Iterable[ClauseReliedOn]) -> Basis:
    """Gathers the clauses relied on by the work that they come from, and lists the doubts."""
    known = {each.clause.source for book in books for each in book.definitions().values()}
    works: dict[str, tuple[dict[str, None], dict[str, None]]] = {}
    doubts: dict[tuple[str, str], dict[str, None]] = {}
    for clause, subjects in relied:
        reference = clause.clause or clause.title
        signed = f"{reference}, checked by {clause.checked_by}" if clause.checked_by else reference
        for source in _works(clause.source or "No source is given", known):
            # A work's title may be followed by a place in it, such as ", Table 7" or ", 32.2".
            found = re.fullmatch(rf"(.{{{_SHORTEST_WORK},}}?), ((?:\w+ )?\d[^()]*)", source)
            places, clauses = works.setdefault(found[1] if found else source, ({}, {}))
            if found:
                places[found[2]] = None
            clauses[signed] = None
        if clause.status in DOUBTFUL:
            doubts.setdefault((clause.status, reference), {}).update(dict.fromkeys(subjects))
    return Basis(
        tuple(
            (_with_places(work, list(places)), "; ".join(filter(None, clauses)))
            for work, (places, clauses) in works.items()
        ),
        tuple(
            (*key, "; ".join(titles))
            for key, titles in sorted(doubts.items(), key=lambda item: item[0][0] != "unverified")
        ),
    )
