"""What a derivation is made of. All of it is plain, immutable data."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from perpend.evaluate.one.closures import Args
from perpend.language.tree import Call, Expr, Value
from perpend.packs.model import Change, Clause, Rule, Table

Key: TypeAlias = tuple[str, Args]
"""A name, and the values that it was called with."""


@dataclass(frozen=True)
class Known(Call):
    """A name, call or look-up in a printed formula, together with its value."""

    symbol: str
    value: Value | None
    unit: str
    decimals: int | None = None
    key: Key | None = None
    """The step that gave the value."""
    telling: tuple[Expr, ...] = ()
    """The arguments worth typesetting: not those that are merely passed on."""
    exact: bool = False
    """Typed by someone, so printed with all its digits."""


@dataclass(frozen=True)
class Working:
    """symbols = numbers = result. `numbers` is None where it would repeat the result."""

    symbols: Expr | None
    numbers: Expr | None
    result: Expr


@dataclass(frozen=True)
class Fact:
    """Something true of the member, with the numbers that show it."""

    symbols: Expr
    numbers: Expr | None = None


@dataclass(frozen=True)
class Branch:
    """A case, or a row of a choice, and the facts for which it did or did not hold."""

    label: str
    when: Expr | None
    holds: bool
    facts: tuple[Fact, ...]


@dataclass(frozen=True)
class Search:
    """A solve or a choice, as its answer put back into its condition."""

    kind: str
    condition: Expr
    workings: tuple[Working, ...]
    facts: tuple[Fact, ...]
    rejected: tuple[Branch, ...] = ()


@dataclass(frozen=True)
class Reading:
    """A table look-up: its keys, the cells used under their headings, and the interpolation."""

    keys: tuple[Working, ...]
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    interpolation: tuple[tuple[str, Working], ...]
    remark: str


@dataclass(frozen=True)
class Step:
    key: Key
    definition: Rule | Table
    head: Known
    clause: Clause
    origin: str = "derived"
    """given, assumed, constant or derived."""
    case: int | None = None
    applies: Branch | None = None
    branches: tuple[Branch, ...] = ()
    working: Working | None = None
    facts: tuple[Fact, ...] = ()
    """For a value that is yes or no."""
    search: Search | None = None
    reading: Reading | None = None
    reason: str = ""
    """Why there is no value."""
    reads: tuple[Key, ...] = ()
    rests_on: tuple[Key, ...] = ()
    """Those of `reads` that decided something."""
    folded: bool = False
    """Written out where it is used, or listed with the inputs, so it has no line of its own."""

    @property
    def name(self) -> str:
        return self.key[0]

    @property
    def value(self) -> Value | None:
        return self.head.value


@dataclass(frozen=True)
class CheckResult:
    rule: Rule
    passes: bool
    ratio: float | None
    advice: str


@dataclass(frozen=True)
class Note:
    name: str
    text: str
    warning: bool
    clause: str = ""


@dataclass(frozen=True)
class Trace:
    steps: Mapping[Key, Step]
    """Every step that was read."""
    order: tuple[tuple[Key, int], ...]
    """The steps that bore on the results, in reading order, with how deeply each is nested."""
    checks: tuple[CheckResult, ...]
    governing: CheckResult | None
    notes: tuple[Note, ...]
    amended: Mapping[Key, tuple[tuple[str, Change], ...]]
    """For each step, the changes to its own rule and to those that it used, by name."""

    def bearing(self) -> list[Step]:
        return [self.steps[key] for key, _ in self.order]
