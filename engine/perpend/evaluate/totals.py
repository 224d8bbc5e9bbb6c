"""A load that is written as a whole force, on a member that is checked per length of itself.

`N: 150 kN` on a wall 0.6 m long may mean 150 kN/m or 250 kN/m. Both evaluators try both readings,
and share the wording here. A bare number is in the declared unit, and so is per length.
"""

from collections.abc import Mapping
from typing import Any

from perpend.faults import Fault, InputError, listed
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.numbers import show, show_for_verdict
from perpend.packs.model import RuleBook, Strip
from perpend.packs.values import show_value, states_a_unit

WARNING_NAME = "total_or_per_length"
UTILISATION = "utilisation"
"""The result, in a pack that has one, by which two checks of a member are compared."""


def may_be_a_total(book: RuleBook, name: str, typed: object) -> bool:
    """Tells whether an input is a load of a strip, typed with a unit that is not per length."""
    return name in loads_of_a_strip(book) and isinstance(typed, str) and states_a_unit(typed)


def loads_of_a_strip(book: RuleBook) -> frozenset[str]:
    """Returns the inputs that are tried both ways: none, unless the pack names the length."""
    return book.strip.loads if book.strip else frozenset()


def length_in_strips(book: RuleBook, length: Any) -> Any:
    """Returns how many strips make up the member's length, for a float or an array."""
    assert book.strip
    own = units.unit_of(book.rules[book.strip.length].unit)
    return length * float(own.size / units.unit_of(book.strip.per).size)


@frozen
class TwoReadings:
    """The loads in doubt, as typed, and the verdict and utilisation under each reading."""

    book: RuleBook
    loads: Mapping[str, float]
    length: float
    per_length: tuple[str | None, float | None]
    as_totals: tuple[str | None, float | None]

    @property
    def passes_only_per_length(self) -> bool:
        return self.per_length[0] == "pass" and self.as_totals[0] != "pass"

    def _loads(self, divisor: float, per: str) -> str:
        return listed(
            f"{name} = {units.with_unit(show(value / divisor), self.book.rules[name].unit + per)}"
            for name, value in self.loads.items()
        )

    def _sentences(self) -> tuple[str, str]:
        """Words the two readings, and the remedy."""
        strip = self.book.strip
        assert strip
        per, strips = f"/{strip.per}", length_in_strips(self.book, self.length)
        length = show_value(self.length, self.book.rules[strip.length].unit)
        wanted = dict.fromkeys(units.pretty(self.book.rules[n].unit + per) for n in self.loads)
        readings = (
            f"{self._loads(1, '')} may be per {strip.per}, or a total over the length of {length}. "
            f"Read as {self._loads(1, per)}, {_outcome(*self.per_length)}. "
            f"Read as a total, which is {self._loads(strips, per)}, {_outcome(*self.as_totals)}"
        )
        return readings, f"Write the one that is meant, in {listed(wanted)}."

    def refusal(self) -> InputError:
        """Words the error for a member that passes only if its loads are per length."""
        return InputError(Fault(*self._sentences(), inputs=tuple(self.loads)))

    def warning(self) -> str:
        """Words the warning for the sheet of a member that is not refused."""
        readings, remedy = self._sentences()
        return f"{readings}. This sheet takes the first. {remedy}"


def warning_for_many(strip: Strip) -> str:
    """Words the warning once for a whole schedule, with no numbers."""
    return (
        f"A load with a whole unit is read as per {strip.per}, and not as a total over "
        f"{strip.length}. Write `/{strip.per}` after its unit, if that is meant."
    )


def _outcome(verdict: str | None, utilisation: float | None) -> str:
    words = {"pass": "it passes", "fail": "it fails", "error": "it cannot be checked"}
    said = words.get(verdict or "", "it has no verdict")
    if utilisation is None or utilisation != utilisation:
        return said
    return f"{said} ({show_for_verdict(utilisation, 2, verdict != 'fail')})"
