"""Values that other libraries make: quantities with units of their own, and marks for no value."""

import re
from contextlib import suppress
from typing import Any

from perpend.language.units import Unit
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import BadValue


def is_absent(typed: object) -> bool:
    """None, NaN, and what pandas and NumPy have in their place."""
    kind = type(typed).__name__
    if typed is None or kind in ("NAType", "NaTType", "MaskedConstant"):
        return True
    return kind.startswith("float") and typed != typed


def quantity_in(typed: Any) -> Any:
    """The pint, astropy or unyt quantity that this is or wraps, or None."""
    if isinstance(typed, str | float | int):
        return None
    if hasattr(getattr(typed, "dtype", None), "units"):
        return getattr(typed, "array", typed).quantity  # a column of pint-pandas
    if hasattr(typed, "dims"):
        typed = getattr(typed, "data", None)  # xarray
    has_unit = any(getattr(typed, name, None) is not None for name in ("units", "unit"))
    return typed if has_unit and hasattr(typed, "to") else None


def _spelled_out(unit: str) -> str:
    apart = re.sub(r"(?<=N)(?=m)", "*", unit).replace(".", "*")
    return re.sub(r"(\d)", r"**\1", re.sub(r"\bin(?![a-z])", "inch", apart))


def converted(book: RuleBook, rule: Rule, quantity: Any) -> tuple[Any, str]:
    """Its bare numbers, converted by its own library; and their unit, if that is per length."""
    strip = book.strip
    per_length = [f"{rule.unit}/{strip.per}"] if strip and rule.name in strip.names else []
    for unit in [rule.unit, *per_length] if isinstance(rule.type, Unit) else ():
        with suppress(Exception):  # each library has errors of its own
            result = quantity.to(_spelled_out(unit))
            numbers = result.magnitude if hasattr(result, "magnitude") else result.value
            return numbers, unit if unit in per_length else ""
    own = getattr(quantity, "units", None) or getattr(quantity, "unit", "")
    cause = f"{rule.name} is given in {own}, which does not convert to {rule.unit or 'its kind'}"
    raise BadValue(cause, "Pass a quantity of the right kind, or bare values.")
