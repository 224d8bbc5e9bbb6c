"""What a result rests on: its clauses and sources, and what in them is unverified."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from perpend.derivation.record import DOUBTFUL, relied_on
from perpend.derivation.steps import DisplayContext, Step, Trace
from perpend.faults import listed
from perpend.frozen import frozen
from perpend.packs.model import Clause, RuleBook
from perpend.render.sheet.phrases import title_in, title_of

_SHORTEST_WORK = 20
_STANDARD = r"[A-Z]{2,}(?:[ /][A-Z]{2,})* \d[\w:+-]*"
"""The number of a standard, such as "EN 1995-1-1" or "BS 8110-1:1997"."""

ClauseReliedOn: TypeAlias = tuple[Clause, tuple[str, ...]]
"""A clause that a result rests on, and what is in doubt about it, or is all that was checked."""


@frozen
class Basis:
    """The last section of a sheet: its sources, and what in them is in doubt."""

    sources: tuple[tuple[str, str], ...]
    """Each work, and the clauses that come from it."""
    doubts: tuple[tuple[str, str, str], ...]
    """The status, clause and subjects of each thing that is unverified or an interpretation."""
    lines: tuple[tuple[str, str], ...]
    """The clauses and their statuses, as a few headings that each have one sentence."""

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


def _subject(display: DisplayContext, step: Step) -> str:
    """Names what a doubt is about: the whole clause, one rule of it, or one case of that."""
    definition, book = step.definition, display.run.book
    if book.for_each and step.name in book.for_each.factors:
        return title_of(book.tables[book.for_each.tables[0]])
    if step.clause.status != definition.clause.status and step.branches:
        return f"{title_in(display, definition)} ({step.branches[-1].label})"
    whole = step.clause == definition.entry.clause and not definition.is_amended
    return (whole and step.clause.title) or title_in(display, definition)


def _is_checked_in_part(book: RuleBook, clause: Clause) -> bool:
    if clause.status != "checked":
        return False
    reference = clause.clause or clause.title
    others = (each.clause for each in book.definitions().values())
    return any((each.clause or each.title) == reference and not each.checked_by for each in others)


def clauses_relied_on(trace: Trace) -> list[ClauseReliedOn]:
    found: list[ClauseReliedOn] = []
    for clause, steps in relied_on(trace).items():
        subjects: Iterable[str] = ()
        if clause.status in DOUBTFUL:
            subjects = (_subject(trace.display, step) for step in steps)
        elif _is_checked_in_part(trace.display.run.book, clause):
            subjects = (title_in(trace.display, step.definition) for step in steps)
        found.append((clause, tuple(subjects)))
    return found + [each for further in trace.further for each in clauses_relied_on(further.trace)]


def _with_places(work: str, places: list[str]) -> str:
    """Cites a work with its places, leaving out any that a longer one starts with."""
    kept = [place for place in places if not any(p.startswith(f"{place},") for p in places)]
    return ", ".join(filter(None, (work, listed(kept))))


def _in_number_order(place: str) -> list[str]:
    """Makes a key by which 8.3 comes before 24.1, and both before "Table 2"."""
    return [part.zfill(9) if part.isdigit() else part for part in re.split(r"(\d+)", place)]


def _by_document(references: Iterable[str]) -> str:
    """Cites each document once, with its clauses in order: "EN 1, 2.4, 6.1; EN 2, Table 3"."""
    documents: dict[str, set[str]] = {}
    for reference in references:
        for one in re.split(rf", (?={_STANDARD})", reference):
            if found := re.fullmatch(rf"({_STANDARD}),? (.+)", one):
                document, place = found.groups()
                if re.fullmatch(r"[a-z ,]+", place):  # a subject, where no number is known
                    place = ""
            else:
                document, _, place = one.partition(", ")
            documents.setdefault(document, set()).update(filter(None, [place]))
    for document in list(documents):
        editions = [other for other in documents if other.startswith(f"{document}:")]
        has_parts = any(other.startswith(f"{document}-") for other in documents)
        if len(editions) == 1:
            documents[editions[0]] |= documents.pop(document)
        elif has_parts and not documents[document]:
            del documents[document]
    return "; ".join(
        ", ".join([document, *sorted(documents[document], key=_in_number_order)])
        for document in sorted(documents, key=_in_number_order)
    )


def _lines(
    clauses: Sequence[Clause],
    doubts: Sequence[tuple[str, str, str]],
    signed: Mapping[str, Iterable[str]],
) -> tuple[tuple[str, str], ...]:
    """Words the clauses by their status. Where each was taken from is left to the record."""
    # A reference with no number is one of the pack's own headings, and no clause of a code.
    numbered = (clause.clause for clause in clauses if re.search(r"\d", clause.clause))
    lines = {"Clauses": _by_document(numbered)}
    lines |= {f"Checked by {signer}": "; ".join(checked) for signer, checked in signed.items()}
    for wanted in DOUBTFUL:
        lines[wanted.capitalize()] = ". ".join(
            f"{subjects} ({reference})" if reference else subjects
            for status, reference, subjects in doubts
            if status == wanted
        )
    return tuple((heading, text) for heading, text in lines.items() if text)


def basis_of(books: Iterable[RuleBook], relied: Iterable[ClauseReliedOn]) -> Basis:
    """Gathers the clauses relied on by the work that they come from, and lists the doubts."""
    known = {each.clause.source for book in books for each in book.definitions().values()}
    works: dict[str, tuple[dict[str, None], dict[str, None]]] = {}
    doubts: dict[tuple[str, str], dict[str, None]] = {}
    signed: dict[str, dict[str, None]] = {}
    clauses_used = []
    for clause, subjects in relied:
        clauses_used.append(clause)
        reference = clause.clause or clause.title
        cited = reference
        if clause.checked_by:
            what = f"{listed(dict.fromkeys(subjects))} ({reference})" if subjects else reference
            signed.setdefault(clause.checked_by, {})[what] = None
            cited = f"{what}, checked by {clause.checked_by}"
        for source in _works(clause.source or "No source is given", known):
            # A work's title may be followed by a place in it, such as ", Table 7" or ", 32.2".
            found = re.fullmatch(rf"(.{{{_SHORTEST_WORK},}}?), ((?:\w+ )?\d[^()]*)", source)
            places, clauses = works.setdefault(found[1] if found else source, ({}, {}))
            if found:
                places[found[2]] = None
            clauses[cited] = None
        if clause.status in DOUBTFUL:
            doubts.setdefault((clause.status, reference), {}).update(dict.fromkeys(subjects))
    # A clause that has no reference goes by its title, which adds nothing to its subjects.
    references = {clause.clause for clause in clauses_used}
    in_doubt = tuple(
        (status, reference if reference in references - {*titles} else "", "; ".join(titles))
        for (status, reference), titles in sorted(
            doubts.items(), key=lambda item: item[0][0] != "unverified"
        )
    )
    return Basis(
        tuple(
            (_with_places(work, list(places)), "; ".join(filter(None, clauses)))
            for work, (places, clauses) in works.items()
        ),
        in_doubt,
        _lines(clauses_used, in_doubt, signed),
    )
