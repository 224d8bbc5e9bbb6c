"""The types that a formula can have: an amount, a word, yes or no, or a list."""

from collections.abc import Mapping
from dataclasses import field
from typing import TypeAlias

from perpend.faults import listed
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.units import Unit


@frozen
class OneOf:
    """The type of a value that is one of a list of words."""

    words: tuple[str, ...]


@frozen
class YesNo:
    """The type of a condition."""


@frozen
class ListOf:
    """The type of a list, with the name and the type of each field."""

    name: str
    fields: tuple[tuple[str, "Type"], ...]


@frozen
class RowOf:
    """The type of one row of a list. It can only be counted, or told from another row."""

    name: str


YES_NO = YesNo()
Type: TypeAlias = Unit | OneOf | YesNo | ListOf | RowOf


@frozen
class Signature:
    """How a name may be used. `type` is None where its own definition is at fault."""

    type: Type | None
    takes: tuple[Type, ...] = ()
    is_input: bool = False
    is_table: bool = False
    column_types: Mapping[str, Unit] = field(default_factory=dict)
    symbol: str = ""


def describe(kind: Type) -> str:
    """Names a type for a message, as in "a length" or "yes or no"."""
    if isinstance(kind, Unit):
        return units.describe(kind.dimension)
    if isinstance(kind, ListOf | RowOf):
        return "a list" if isinstance(kind, ListOf) else f"a row of {kind.name}"
    return "yes or no" if isinstance(kind, YesNo) else f"one of {listed(kind.words, 'or')}"
