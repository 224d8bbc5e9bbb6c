"""The rows that an array evaluation is working on, and the codes that stand for words."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from perpend.frozen import frozen
from perpend.language.tree import Rows, Value, Word, walk
from perpend.language.value_types import ListOf, OneOf, Type, YesNo
from perpend.packs.model import RuleBook

Array: TypeAlias = NDArray[Any]
"""A value for each row: floats, the codes of words, booleans, or cells that are not yet read.

With no dimensions, it is one value that all the rows share. That is mostly a NumPy scalar, which
acts as such an array does and is quicker. `shared` gives it this type.
"""
Mask: TypeAlias = NDArray[np.bool_]
"""Whether something holds on each row. It too may be one value that all the rows share."""
Indices: TypeAlias = NDArray[np.intp]

_Scalar = TypeVar("_Scalar", bound=np.generic)


def shared(value: _Scalar) -> NDArray[_Scalar]:
    """Types a NumPy scalar as an array with no dimensions."""
    return cast("NDArray[_Scalar]", value)


ALL_ROWS: Mask = shared(np.True_)
NO_ROWS: Mask = shared(np.False_)


def take(values: NDArray[_Scalar], positions: Indices | None) -> NDArray[_Scalar]:
    """Picks the values at some positions, where None is all. A shared value stays as it is."""
    return values if positions is None or not values.ndim else values.take(positions)


def every(mask: Mask) -> bool:
    """Does what `mask.all()` does, but quickly on scalars and short arrays, as most masks are."""
    return bool(np.count_nonzero(mask) == len(mask) if mask.ndim else mask)


def some(mask: Mask) -> bool:
    """Does what `mask.any()` does, but quickly on scalars and short arrays."""
    return bool(np.count_nonzero(mask) if mask.ndim else mask)


def on_each_row(values: Array, size: int) -> Array:
    """Spreads a shared value over all the rows."""
    return values if np.ndim(values) else np.full(size, values)


def blank(kind: Type | None, size: int) -> Array:
    """Makes an array that has no values yet: NaN, the code of no word, False, or None."""
    if isinstance(kind, ListOf):
        return np.full(size, None)
    if isinstance(kind, OneOf | YesNo):
        return np.zeros(size, np.int32 if isinstance(kind, OneOf) else bool)
    return np.full(size, np.nan)


def only_value(values: Array) -> Array:
    """Makes the one value of an array into a value that all the rows share."""
    # An array of objects gives up the bare object, which would not act as an array does.
    return values.reshape(()) if values.dtype == object else np.ravel(values)[0]


@dataclass(slots=True)
class Frame:
    """Some rows of a chunk, on which a formula is being evaluated.

    A branch is evaluated on a frame that is narrowed to the rows that take it. So there are two
    ways to count: a *row* is an index into the chunk, and a *position* is an index into a frame.
    What a formula gives, and any mask that is passed with a frame, is by position.

    A solve evaluates the same formulas on the same rows many times, with only its unknown changed.
    The memo spares it from picking out and working out again what does not depend on the unknown.
    """

    rows: Indices | None
    """The row at each position, or None for the whole chunk."""
    size: int
    args: tuple[Array, ...] = ()
    """The arguments of the rule being evaluated, then the unknown of its solve or choice."""
    memo: dict[object, Array] = field(default_factory=dict)
    """The values that no argument affects: of names by name, of parts of formulas by id, and of
    calls on words alone by the name and the words."""
    memo_ids: set[int] = field(default_factory=set)
    """The ids of the arrays in the memo. It keeps them alive, so no other array can take one."""
    parent: "tuple[Frame, Indices] | None" = None
    """The frame that this was narrowed from, and its positions there."""
    branches: "dict[tuple[int, bool], tuple[Indices, Frame]]" = field(default_factory=dict)
    """What `where` gave for each mask in the memo, by the mask's id and the side wanted."""

    @property
    def chunk_rows(self) -> Indices:
        return np.arange(self.size) if self.rows is None else self.rows

    def narrowed(self, positions: Indices) -> "Frame":
        """Returns a frame of these positions alone, which can recall what this one remembers."""
        rows = positions if self.rows is None else self.rows.take(positions)
        args = tuple([take(arg, positions) for arg in self.args])
        # The parent is a copy without `branches`, which would make a cycle and hold on to memory.
        parent = Frame(self.rows, self.size, (), self.memo, self.memo_ids, self.parent)
        return Frame(rows, len(positions), args, {}, set(), (parent, positions))

    def where(self, mask: Mask, wanted: bool) -> "tuple[Indices, Frame]":
        """Returns the positions at which a mask is as wanted, and the frame narrowed to them.

        A mask from the memo is the same in every trial, so its frame is kept, with that frame's
        own memo.
        """
        if (found := self.branches.get(key := (id(mask), wanted))) is not None:
            positions, frame = found
            return positions, frame.with_args(tuple([take(arg, positions) for arg in self.args]))
        positions = self.positions(mask if wanted else ~mask)
        frame = self.narrowed(positions)
        if id(mask) in self.memo_ids:
            self.branches[key] = positions, frame
        return positions, frame

    def remember(self, key: object, values: Array) -> Array:
        """Puts values in the memo, and returns them."""
        self.memo[key] = values
        self.memo_ids.add(id(values))
        return values

    def forget(self) -> None:
        """Empties the memo, for every frame that shares it."""
        self.memo.clear()
        self.memo_ids.clear()
        self.branches.clear()

    def recall(self, key: object) -> Array | None:
        """Returns values from this frame's memo, or else from that of a wider frame, or None."""
        if (values := self.memo.get(key)) is None and self.parent:
            wider, positions = self.parent
            if (values := wider.recall(key)) is not None:
                return self.remember(key, take(values, positions))
        return values

    def with_args(self, args: tuple[Array, ...]) -> "Frame":
        """Returns the same rows with other arguments. The two frames share one memo."""
        return Frame(
            self.rows, self.size, args, self.memo, self.memo_ids, self.parent, self.branches
        )

    def positions(self, mask: Mask) -> Indices:
        """Returns the positions at which a mask holds."""
        if mask.ndim:
            return mask.nonzero()[0]
        return np.arange(self.size if mask else 0)


@frozen
class Vocabulary:
    """The integer code of every word in a pack, for arrays to hold. Code 0 is no word."""

    words: NDArray[np.object_]
    codes: dict[str, int]

    def encode(self, value: Value) -> Array:
        """Returns a Python value as one that all the rows share."""
        if isinstance(value, Rows):
            held = np.empty((), object)
            held[()] = value
            return held
        if isinstance(value, str):
            return shared(np.int32(self.codes[value]))
        return shared(np.bool_(value) if isinstance(value, bool) else np.float64(value))

    def decode(self, values: Array, position: int) -> Value:
        """Returns the Python value at one position. An integer is the code of a word."""
        value = values.item(position if values.ndim else 0)
        return self.words[value] if type(value) is int else value  # type: ignore[no-any-return]


@lru_cache(maxsize=16)
def vocabulary_of(book: RuleBook) -> Vocabulary:
    rules = book.rules.values()
    kinds = [rule.type for rule in rules] + [v.type for rule in rules for v in rule.takes]
    kinds += [field.type for rule in rules for field in rule.each.values()]
    kinds += [axis.type for table in book.tables.values() for axis in table.axes]
    words = {word for kind in kinds if isinstance(kind, OneOf) for word in kind.words}
    nodes = (node for rule in rules for formula in rule.formulas() for node in walk(formula.tree))
    words |= {node.value for node in nodes if isinstance(node, Word) and type(node.value) is str}
    ordered = sorted(words)
    codes = {word: code for code, word in enumerate(ordered, 1)}
    return Vocabulary(np.array([None, *ordered], dtype=object), codes)
