"""The rows that an array evaluation is working on, and the codes that stand for words."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from perpend.frozen import frozen
from perpend.language.checking import OneOf, Type, YesNo
from perpend.language.tree import Value, Word, walk
from perpend.packs.model import RuleBook

Array: TypeAlias = Any
"""One value a row, or a NumPy scalar that all the rows share."""
Indices: TypeAlias = NDArray[np.intp]


def take(values: Array, positions: Indices | None) -> Array:
    return values if positions is None or not values.ndim else values.take(positions)


def every(mask: Array) -> bool:
    """`all` is slow on a NumPy scalar or a short array, and most masks are one or the other."""
    return bool(np.count_nonzero(mask) == len(mask) if mask.ndim else mask)


def some(mask: Array) -> bool:
    return bool(np.count_nonzero(mask) if mask.ndim else mask)


def on_each_row(values: Array, size: int) -> Array:
    return values if np.ndim(values) else np.full(size, values)


def blank(kind: Type | None, size: int) -> Array:
    if isinstance(kind, OneOf | YesNo):
        return np.zeros(size, np.int32 if isinstance(kind, OneOf) else bool)
    return np.full(size, np.nan)


@dataclass(slots=True)
class Frame:
    """`rows` index the chunk; None is all of it. `args` are a rule's arguments on those rows."""

    rows: Indices | None
    size: int
    args: tuple[Array, ...] = ()
    gathered: dict[object, Any] = field(default_factory=dict)
    """The values of names, and of parts of formulas, that no argument affects."""
    steady: set[int] = field(default_factory=set)
    """The ids of those values."""
    source: "tuple[Frame, Indices] | None" = None
    """The frame that this was narrowed from, and its positions there."""
    parts: "dict[tuple[int, bool], tuple[Indices, Frame]]" = field(default_factory=dict)

    @property
    def chunk_rows(self) -> Indices:
        return np.arange(self.size) if self.rows is None else self.rows

    def narrowed(self, positions: Indices) -> "Frame":
        rows = positions if self.rows is None else self.rows.take(positions)
        args = tuple([take(arg, positions) for arg in self.args])
        wider = Frame(self.rows, self.size, (), self.gathered, self.steady, self.source)
        return Frame(rows, len(positions), args, {}, set(), (wider, positions))

    def where(self, mask: Array, wanted: bool) -> "tuple[Indices, Frame]":
        """A steady mask gives the same frame each time, with all that it has gathered."""
        if (found := self.parts.get(key := (id(mask), wanted))) is not None:
            positions, frame = found
            return positions, frame.with_args(tuple([take(arg, positions) for arg in self.args]))
        positions = self.positions(mask if wanted else ~mask)
        frame = self.narrowed(positions)
        if id(mask) in self.steady:
            self.parts[key] = positions, frame
        return positions, frame

    def recalled(self, key: object) -> Array | None:
        """From this frame, or else from one that it was narrowed from."""
        if (values := self.gathered.get(key)) is None and self.source:
            wider, positions = self.source
            if (values := wider.recalled(key)) is not None:
                values = self.gathered[key] = take(values, positions)
                self.steady.add(id(values))
        return values

    def with_args(self, args: tuple[Array, ...]) -> "Frame":
        return Frame(
            self.rows, self.size, args, self.gathered, self.steady, self.source, self.parts
        )

    def positions(self, mask: Array) -> Indices:
        return mask.nonzero()[0] if mask.ndim else np.arange(self.size if mask else 0)


@frozen
class Vocabulary:
    """Every word in a pack has one code. Code 0 is no word."""

    words: NDArray[np.object_]
    codes: dict[str, int]

    def encode(self, value: Value) -> Array:
        if isinstance(value, str):
            return np.int32(self.codes[value])
        return np.bool_(value) if isinstance(value, bool) else np.float64(value)

    def decode(self, values: Array, position: int) -> Value:
        value = (values[position] if values.ndim else values).item()
        return self.words[value] if type(value) is int else value  # type: ignore[no-any-return]


@lru_cache(maxsize=16)
def vocabulary_of(book: RuleBook) -> Vocabulary:
    rules = book.rules.values()
    kinds = [rule.type for rule in rules] + [v.type for rule in rules for v in rule.takes]
    kinds += [axis.type for table in book.tables.values() for axis in table.axes]
    words = {word for kind in kinds if isinstance(kind, OneOf) for word in kind.words}
    nodes = (node for rule in rules for formula in rule.formulas() for node in walk(formula.tree))
    words |= {
        node.value for node in nodes if isinstance(node, Word) and isinstance(node.value, str)
    }
    ordered = sorted(words)
    codes = {word: code for code, word in enumerate(ordered, 1)}
    return Vocabulary(np.array([None, *ordered], dtype=object), codes)
