"""Frozen dataclasses that are quick to define.

`dataclass(frozen=True)` compiles six methods for each class, which comes to a quarter of a
command's time. This leaves out those that compare and print, and shares one of each.
Public classes do not use it.
"""

from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

_Item = TypeVar("_Item")


def _shown(item: Any) -> str:
    parts = (f"{each.name}={getattr(item, each.name)!r}" for each in fields(item) if each.repr)
    return f"{type(item).__name__}({', '.join(parts)})"


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[_Item]) -> type[_Item]:
    cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from its signature
    made: Any = dataclass(frozen=True, eq=False, repr=False)(cls)
    compared = attrgetter("__class__", *(each.name for each in fields(made) if each.compare))
    made.__eq__ = lambda a, b: compared(a) == compared(b) if type(b) is cls else NotImplemented
    made.__hash__ = lambda item: hash(compared(item))
    made.__repr__ = _shown
    return cls
