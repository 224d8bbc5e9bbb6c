"""Values that other libraries make: quantities with units of their own, and marks for no value."""

import re
from contextlib import suppress
from typing import Any

from perpend.language.units import Unit
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import BadValue


def is_absent(typed: object) -> bool:
    """Tells whether a value is None, NaN, or what pandas and NumPy have in their place."""
    kind = type(typed).__name__
    if typed is None or kind in ("NAType", "NaTType", "MaskedConstant"):
        return True
    return kind.startswith("float") and typed != typed


def quantity_in(typed: Any) -> Any:
    """Returns the pint, astropy or unyt quantity that a value is or wraps, or None."""
    if isinstance(typed, str | float | int):
        return None
    if hasattr(getattr(typed, "dtype", None), "units"):
        return getattr(typed, "array", typed).quantity  # a column of pint-pandas
    if hasattr(typed, "dims"):
        typed = getattr(typed, "data", None)  # xarray
    has_unit = any(getattr(typed, name, None) is not None for name in ("units", "unit"))
    return typed if has_unit and hasattr(typed, "to") else None


def _spelled_out(unit: str) -> str:
    """Writes a unit as those libraries read it: kNm as kN*m, and N/mm2 as N/mm**2."""
    apart = re.sub(r"(?<=N)(?=m)", "*", unit).replace(".", "*")
    return re.sub(r"(\d)", r"**\1", re.sub(r"\bin(?![a-z])", "inch", apart))


def converted(book: RuleBook, rule: Rule, quantity: Any) -> tuple[Any, str]:
    """Has a quantity's own library convert it to the rule's unit, or else to that per length.

    Returns the bare numbers, with their unit if that is per length and with "" if it is not.
    """
    candidates = []
    if isinstance(rule.type, Unit):
        candidates.append(rule.unit)
        if book.strip and rule.name in book.strip.names:
            candidates.append(f"{rule.unit}/{book.strip.per}")
    for unit in candidates:
        with suppress(Exception):  # each library has errors of its own
            result = quantity.to(_spelled_out(unit))
            numbers = result.magnitude if hasattr(result, "magnitude") else result.value
            return numbers, "" if unit == rule.unit else unit
    own = getattr(quantity, "units", None) or getattr(quantity, "unit", "")
    cause = f"{rule.name} is given in {own}, which does not convert to {rule.unit or 'its kind'}"
    raise BadValue(cause, "Pass a quantity of the right kind, or bare values.")
