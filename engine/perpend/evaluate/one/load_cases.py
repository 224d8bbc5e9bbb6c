"""What a member's load cases decide together: one choice for all, and `any_case`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from perpend.evaluate.failures import UNDECIDED
from perpend.frozen import frozen
from perpend.packs.model import Choose

if TYPE_CHECKING:
    from perpend.evaluate.one.evaluator import Run


@frozen
class Chosen:
    row: str | None
    failed_by: dict[str, str]
    """For each row that was turned down, the first load case that it fails."""
    faults: dict["Run", Exception]


@dataclass
class LoadCaseGroup:
    runs: dict[str, "Run"] = field(default_factory=dict)
    """By the name of their load case."""
    known: dict[object, Any] = field(default_factory=dict)
    no_row_passes: set["Run"] = field(default_factory=set)
    """Those for which no row of a choice would do, even if they stood alone."""

    def in_any_case(self, holds: Callable[["Run", tuple[()]], bool]) -> bool:
        if holds not in self.known:
            self.known[holds] = any(holds_in(run, holds) for run in self.runs.values())
        return bool(self.known[holds])

    def choose(
        self, search: Choose, comes_to_it: Callable[["Run"], bool], passes: Callable[..., bool]
    ) -> Chosen:
        """The first row that passes in every case that comes to the choice."""
        if id(search) not in self.known:
            taking = {
                n: run for n, run in self.runs.items() if holds_in(run, lambda r, _: comes_to_it(r))
            }
            self.known[id(search)] = self._first_for_all(search, taking, passes)
        chosen: Chosen = self.known[id(search)]
        return chosen

    def _first_for_all(
        self, search: Choose, taking: dict[str, "Run"], passes: Callable[..., bool]
    ) -> Chosen:
        failed_by: dict[str, str] = {}
        faults: dict[Run, Exception] = {}
        no_row_passes = set(taking.values())
        for row in search.rows:
            for name, run in list(taking.items()):
                try:
                    with _from_the_top(run):
                        if run.without_deep_recursion(passes, run, (row,)):
                            no_row_passes.discard(run)
                        else:
                            failed_by.setdefault(row, name)
                except UNDECIDED as error:
                    faults[taking.pop(name)] = error
            if taking and row not in failed_by:
                return Chosen(row, failed_by, faults)
        self.no_row_passes |= no_row_passes - faults.keys()
        return Chosen(None, failed_by, faults)


@contextmanager
def _from_the_top(run: "Run") -> Iterator[None]:
    depth, run.depth = run.depth, 0
    try:
        yield
    finally:
        run.depth = depth


def holds_in(run: "Run", condition: Callable[["Run", tuple[()]], bool]) -> bool:
    """Not if it cannot be told there. That case then meets its own fault, if it matters."""
    with suppress(*UNDECIDED), _from_the_top(run):
        return bool(run.without_deep_recursion(condition, run, ()))
    return False
