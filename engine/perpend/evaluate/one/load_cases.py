"""What a member's load cases decide together: one choice for all, and `any_case`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from perpend.evaluate.failures import UNDECIDED
from perpend.evaluate.one.closures import Closure
from perpend.evaluate.one.evaluator import Chosen, Run
from perpend.packs.model import Choose


@dataclass
class LoadCaseGroup:
    """The runs of one member's load cases. `evaluator.LoadCases` describes its fields."""

    runs: dict[str, Run] = field(default_factory=dict)
    known: dict[object, Any] = field(default_factory=dict)
    no_row_passes: set[Run] = field(default_factory=set)

    def keep_only(self, run: Run) -> None:
        """Frees the other runs. What they decided together stays known."""
        self.runs = {name: each for name, each in self.runs.items() if each is run}
        self.no_row_passes &= {run}

    def in_any_case(self, holds: Closure) -> bool:
        if holds not in self.known:
            self.known[holds] = any(run.is_known_to_hold(holds) for run in self.runs.values())
        return bool(self.known[holds])

    def choose(self, search: Choose, comes_to_it: Callable[[Run], bool], passes: Closure) -> Chosen:
        """Finds the first row that passes in every load case that comes to the choice."""
        if id(search) not in self.known:
            taking_part = {
                name: run
                for name, run in self.runs.items()
                if run.is_known_to_hold(lambda each, _: comes_to_it(each))
            }
            self.known[id(search)] = self._first_for_all(search, taking_part, passes)
        chosen: Chosen = self.known[id(search)]
        return chosen

    def _first_for_all(
        self, search: Choose, taking_part: dict[str, Run], passes: Closure
    ) -> Chosen:
        """Tries each row in every load case. One that meets a fault takes no further part."""
        failed_by: dict[str, str] = {}
        faults: dict[Run, Exception] = {}
        no_row_passes = set(taking_part.values())
        for row in search.rows:
            for name, run in list(taking_part.items()):
                try:
                    if run.test_from_the_top(passes, (row,)):
                        no_row_passes.discard(run)
                    else:
                        failed_by.setdefault(row, name)
                except UNDECIDED as error:
                    faults[taking_part.pop(name)] = error
            if taking_part and row not in failed_by:
                return Chosen(row, failed_by, faults)
        self.no_row_passes |= no_row_passes - faults.keys()
        return Chosen(None, failed_by, faults)
