"""Finds the rules, cases and table cells that each example comes to."""

import time
from collections.abc import Callable, Sequence
from dataclasses import field, fields, replace
from functools import lru_cache

from perpend.analyse.examples import try_example
from perpend.analyse.slips.planting import Spot
from perpend.evaluate.one.closures import Args
from perpend.evaluate.one.evaluator import Decision, Run
from perpend.frozen import frozen
from perpend.packs.model import Example, RuleBook, Table


@frozen
class Reach:
    """What an example that passes comes to, under every load case, doubt and trial of a search."""

    example: Example
    spots: frozenset[Spot]
    seconds: float


@frozen
class _WatchedTable(Table):
    seen: set[Spot] = field(kw_only=True)

    def cell(self, at: Sequence[int]) -> float | None:
        self.seen.add((self.name, tuple(at)))
        return Table.cell(self, at)


def _watched(book: RuleBook, seen: set[Spot]) -> RuleBook:
    """Gives a copy of the rules that adds to `seen` whatever a run comes to."""
    tables = {
        name: _WatchedTable(**{f.name: getattr(table, f.name) for f in fields(table)}, seen=seen)
        for name, table in book.tables.items()
    }
    book = replace(book, tables=tables)

    def watching(
        name: str, decide: Callable[[Run, Args], Decision]
    ) -> Callable[[Run, Args], Decision]:
        def decide_and_note(run: Run, args: Args) -> Decision:
            seen.add((name, None))
            decision = decide(run, args)
            seen.add((name, decision[0]))
            return decision

        return decide_and_note

    program = Run(book, {}).program
    for name in book.rules:
        decide, stopped_by, depth = program[name]
        program[name] = watching(name, decide), stopped_by, depth
    return book


@lru_cache(maxsize=32)
def reach_of_examples(book: RuleBook) -> list[Reach]:
    seen: set[Spot] = set()
    watched, found = _watched(book, seen), []
    for example in book.examples:
        seen.clear()
        start = time.perf_counter()
        if not try_example(watched, example, with_coverage=False).mismatches:
            found.append(Reach(example, frozenset(seen), time.perf_counter() - start))
    return found
