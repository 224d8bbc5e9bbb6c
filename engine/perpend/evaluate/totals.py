"""A load that is written as a whole force, on a member that is checked per length of itself.

`N: 150 kN` on a wall 0.6 m long may mean 150 kN/m or 250 kN/m. That is a doubt, which both
evaluators try. A bare number is in the declared unit, and so is per length.
"""

from collections.abc import Mapping
from typing import Any

from perpend.evaluate.members import Doubt
from perpend.faults import listed
from perpend.language import units
from perpend.language.numbers import show
from perpend.packs.model import RuleBook, Strip
from perpend.packs.values import show_value, states_a_unit

WARNING_NAME = "total_or_per_length"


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


def as_totals(book: RuleBook, loads: Mapping[str, float], length: float) -> Doubt:
    """Words the doubt of some loads, as typed, on a member of this length."""
    strip = book.strip
    assert strip

    def shown(divisor: float, per: str) -> str:
        return listed(
            f"{name} = {units.with_unit(show(value / divisor), book.rules[name].unit + per)}"
            for name, value in loads.items()
        )

    def typed(divisor: float) -> dict[str, str]:
        return {n: f"{v / divisor:.6g} {book.rules[n].unit}{per}" for n, v in loads.items()}

    strips = length_in_strips(book, length)
    per, whole = f"/{strip.per}", show_value(length, book.rules[strip.length].unit)
    wanted = dict.fromkeys(units.pretty(book.rules[name].unit + per) for name in loads)
    return Doubt(
        WARNING_NAME,
        f"{shown(1, '')} may be per {strip.per}, or a total over the length of {whole}.",
        f"Read as a total, which is {shown(strips, per)}",
        f"Write the one that is meant, in {listed(wanted)}.",
        dict.fromkeys(loads),
        first=f"Read as {shown(1, per)}",
        readings=(
            (f"Per {strip.per}: {shown(1, per)}", typed(1)),
            (f"A total: {shown(strips, per)}", typed(strips)),
        ),
    )


def warning_for_many(strip: Strip) -> str:
    """Words the warning once for a whole schedule, with no numbers."""
    return (
        f"A load with a whole unit is read as per {strip.per}, and not as a total over "
        f"{strip.length}. Write `/{strip.per}` after its unit, if that is meant."
    )
