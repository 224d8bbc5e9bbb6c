"""Tries each slip against the examples that reach it, in every calculation that shares it."""

import time
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from perpend.analyse.examples import own_files_in_scope, try_example
from perpend.analyse.slips.planting import Slip, slips_in, with_slip
from perpend.analyse.slips.reach import reach_of_examples
from perpend.analyse.table_cells import cells_of
from perpend.frozen import frozen
from perpend.packs.cache import cached_build
from perpend.packs.model import Rule, RuleBook, Table
from perpend.packs.selection import RuleSelection


@frozen
class SlipTrial:
    """The slips of one definition, as work that can be sent to another process."""

    calculations: tuple[RuleSelection, ...]
    """Each that has the definition. The first owns it."""
    name: str
    began_at: float
    seconds: float | None
    """After so long, no more is tried."""


@lru_cache(maxsize=32)
def _book_of(selection: RuleSelection, _began_at: float) -> RuleBook:
    """A process loads each calculation once a run. The files may have changed by the next."""
    return cached_build(selection.source())


def definitions_in_scope(book: RuleBook, clause: str | None) -> list[Rule | Table]:
    files = own_files_in_scope(book, clause)
    found = [each for each in book.definitions().values() if each.entry.key.file in files]
    return sorted(found, key=lambda each: (each.place.file, each.place.line))


def _shares(book: RuleBook, definition: Rule | Table) -> bool:
    other = book.definitions().get(definition.name)
    return other is not None and other.file_and_line == definition.file_and_line


def trials_of(
    books: dict[RuleSelection, RuleBook], clause: str | None, seconds: float | None
) -> list[SlipTrial]:
    began_at = time.time()
    trials: dict[str, SlipTrial] = {}
    for owner, book in books.items():
        for each in definitions_in_scope(book, clause):
            sharing = [key for key in books if key != owner and _shares(books[key], each)]
            trials.setdefault(
                each.file_and_line + each.name,
                SlipTrial((owner, *sharing), each.name, began_at, seconds),
            )
    return list(trials.values())


def _is_noticed(book: RuleBook, slip: Slip) -> bool | None:
    """Gives None if no example reaches it. The likeliest and quickest examples go first."""
    reaching = [each for each in reach_of_examples(book) if slip.spot in each.spots]
    own = slip.planted.entry.key.file
    reaching.sort(key=lambda each: (each.example.clause.file != own, each.seconds))
    planted = with_slip(book, slip)
    for each in reaching:
        if try_example(planted, each.example, with_coverage=False).mismatches:
            return True
    return False if reaching else None


def try_slips(trial: SlipTrial) -> list[dict[str, Any]]:
    """Gives a row for each slip. `caught` is None if the time ran out before it."""
    books = [_book_of(each, trial.began_at) for each in trial.calculations]
    slips_of: Callable[[RuleBook], dict[Any, Slip]] = lru_cache(lambda b: slips_in(b, trial.name))
    rows = []
    for key, slip in slips_of(books[0]).items():
        caught, is_reached = None, False
        if trial.seconds is None or time.time() < trial.began_at + trial.seconds:
            for book in books:
                noticed = _is_noticed(book, slips_of(book)[key]) if key in slips_of(book) else None
                caught, is_reached = bool(noticed), is_reached or noticed is not None
                if caught:
                    break
        clause = slip.planted.entry.clause
        rows.append(
            {
                "name": trial.name,
                "clause": clause.title or clause.clause or clause.file.name,
                "place": str(slip.place),
                "was": slip.was,
                "now": slip.now,
                "caught": caught,
                "reached": is_reached,
                "in_table": isinstance(slip.planted, Table),
                "needs": slip.needs,
            }
        )
    return rows


def unread_cells(books: Sequence[RuleBook], clause: str | None) -> list[dict[str, Any]]:
    """Counts, for each table, the cells that no example of any calculation reads."""
    rows = {}
    for book in books:
        for table in definitions_in_scope(book, clause):
            if not isinstance(table, Table):
                continue
            unread = {(table.name, cell.at) for cell in cells_of(table)}
            count = len(unread)
            for other in books:
                if _shares(other, table):
                    unread = unread.difference(*(each.spots for each in reach_of_examples(other)))
            row = {"name": table.name, "place": str(table.place)}
            rows[table.file_and_line] = row | {"cells": count, "unread": len(unread)}
    return list(rows.values())
