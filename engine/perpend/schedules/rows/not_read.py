"""Finds the numbers in a schedule that no input takes, so that each result can show them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from perpend.evaluate.members import input_named
from perpend.files.cells import DAMAGED, UNCALCULATED
from perpend.language import numbers, units
from perpend.language.prose import units_stated
from perpend.language.units import Unit
from perpend.packs.model import RuleBook
from perpend.packs.values import BadValue, is_a_date, read_value

_LEADING_NUMBER = re.compile(r"[=~≈<>≤≥±(\s]*[-+−]?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?(?![\d.,]*\w)")
_AMOUNT = re.compile(r"(?<![\w.])\d[\d.,]* ?(%|[^\W\d][\w/.²³^-]*)")
_ASSIGNED = re.compile(r"= *[-+−]?\.?\d")
_NAME_AND_VALUE = re.compile(
    r"(?<![\w'])([^\W\d][\w']*) *(?:[(\[][^)\]]*[)\]])? *([=:]?) *(?=(\S+))"
)


def holds_an_amount(text: str) -> bool:
    """Whether words hold a number with a unit or after `=`, and not just a label as in "Flat 3"."""
    written = (found[1].rstrip(".-") for found in _AMOUNT.finditer(text))
    return bool(_ASSIGNED.search(text)) or any(
        unit not in ("in", "s") and (units.meant_by(unit) or units_stated(f"Loads in {unit}"))
        for unit in written
    )


@lru_cache(maxsize=4096)
def holds_a_number(text: str) -> bool:
    """Whether a cell is a number, starts with one, or has an amount among its words."""
    if text in (DAMAGED, UNCALCULATED):  # either may stand for one
        return True
    return not is_a_date(text) and bool(_LEADING_NUMBER.match(text) or holds_an_amount(text))


def inputs_given_in(book: RuleBook, text: str) -> Iterable[str]:
    """Finds the inputs to which free text gives a value, as "span = 3 m" or "grade: B" do."""
    for found in _NAME_AND_VALUE.finditer(text):
        typed, sign, value = found[1], found[2], found[3].rstrip(".,;")
        # A short name must be exact: "Block B: 3 storeys" does not give b.
        name = typed if len(typed) <= 3 else input_named(book, typed)
        if not (rule := book.inputs.get(name or "")):
            continue
        if isinstance(rule.type, Unit):
            is_a_number = numbers.split_amount(value, lambda mark: mark) is not None
            starts_a_phrase = not re.search(r"\w *$", text[: found.start()])
            if is_a_number and (sign == "=" or "_" in typed or (sign and starts_a_phrase)):
                yield rule.name
        elif sign:
            try:
                read_value(rule, value)
            except BadValue:
                continue
            yield rule.name
