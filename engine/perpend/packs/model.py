"""What a loaded pack holds. Everything here is immutable."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Literal, TypeAlias

from perpend.faults import Place
from perpend.files.documents import Fields, Node, Scalar
from perpend.files.text import TextFile
from perpend.frozen import frozen
from perpend.language.checking import Type
from perpend.language.printing import word_text
from perpend.language.tree import Call, Compare, Expr, Given, Lookup, Name, Value, walk
from perpend.language.units import Unit

Kind: TypeAlias = Literal["input", "parameter", "rule", "table", "check", "note", "refusal"]
WHY = "why"
"""In a case's sentence, it stands for the comparisons that decided the case."""
STATUSES = ("sourced", "unverified", "interpretation", "checked")


@frozen
class Amendment:
    """An amendment's text, and the tables that it names, as tab-separated text."""

    file: TextFile
    tables: Mapping[str, TextFile]


@frozen
class PackSource:
    """All the text that a rule book is built from. A record carries this."""

    files: tuple[TextFile, ...]
    amendments: tuple[Amendment, ...] = ()
    calculation: str | None = None
    others: tuple[TextFile, ...] = ()
    """The files of other calculations, whose names an amendment may cite."""
    passed_over: tuple[str, ...] = ()
    """Such names, which a record carries in place of those files."""


@frozen
class Change:
    amendment: str
    reason: str
    field: str
    earlier: str | None
    """None where the amendment added the entry."""
    alters_meaning: bool = True
    cite: str = ""
    """A few words that a sheet gives in place of the amendment's title and reason."""


@frozen
class Clause:
    file: TextFile
    clause: str
    title: str
    source: str
    status: str
    checked_by: str = ""


@frozen
class Entry:
    """A definition before it is read: its YAML, after any amendments."""

    kind: Kind
    key: Scalar
    body: Fields
    clause: Clause
    changes: tuple[Change, ...] = ()


@frozen
class Formula:
    tree: Expr
    source: Scalar

    def place(self, node: Expr | None = None) -> Place:
        return self.source.place(node.span if node else None)


def names_in(formulas: Iterable[Formula], tests_too: bool = True) -> Iterator[str]:
    """Asking whether an input `is given` does not need its value: `tests_too` counts it anyway."""
    for formula in formulas:
        for node in walk(formula.tree):
            if isinstance(node, Name | Call | Lookup) or (tests_too and isinstance(node, Given)):
                yield node.name


@frozen
class Text:
    """A message in which `{name}` stands for a value. Names are at the odd positions."""

    parts: tuple[str, ...] = ("",)
    source: Scalar | None = None

    @property
    def names(self) -> tuple[str, ...]:
        return self.parts[1::2]

    def fill(self, value_of: Callable[[str], str]) -> str:
        return "".join(value_of(part) if i % 2 else part for i, part in enumerate(self.parts))

    def __str__(self) -> str:
        return self.fill(lambda name: "{" + name + "}")


@frozen
class Variable:
    name: str
    type: Type
    unit: str = ""


@frozen
class Solve:
    unknown: Variable
    condition: Formula
    low: Formula
    high: Formula
    steps_at: Formula | None
    if_none: str

    @property
    def comparison(self) -> Compare:
        assert isinstance(self.condition.tree, Compare)
        return self.condition.tree


@frozen
class Choose:
    unknown: Variable
    condition: Formula
    table: str
    rows: tuple[str, ...]
    if_none: str


Outcome: TypeAlias = Formula | Solve | Choose


@frozen
class Case:
    when: Formula | None
    then: Outcome
    title: str = ""
    status: str = ""
    inline: bool = False
    assumed: bool = False
    says: Text = Text()

    def formulas(self) -> Iterator[Formula]:
        then = self.then
        if self.when:
            yield self.when
        if isinstance(then, Solve):
            yield from filter(None, (then.low, then.high, then.steps_at))
        yield then if isinstance(then, Formula) else then.condition

    @property
    def if_none(self) -> str:
        return "" if isinstance(self.then, Formula) else self.then.if_none


@frozen
class Definition:
    _: KW_ONLY
    name: str
    entry: Entry
    title: str
    symbol: str
    unit: str
    type: Type | None
    decimals: int | None
    rounds: str
    """`up` or `down` where a printed figure must err to one side, and otherwise empty."""
    clause: Clause
    """The entry's clause, with any status or source of the entry's own."""
    labels: Mapping[str, str]

    def label_of(self, value: Value) -> str:
        """A word, or yes or no, as a page gives it."""
        word = word_text(value)
        return self.labels.get(word) or word.replace("_", " ")

    @property
    def kind(self) -> Kind:
        return self.entry.kind

    @property
    def place(self) -> Place:
        return self.entry.key.place()

    @property
    def file_and_line(self) -> str:
        key = self.entry.key
        return f"{key.file.name}:{key.line}"

    @property
    def is_amended(self) -> bool:
        return any(change.alters_meaning for change in self.entry.changes)

    @property
    def needs_its_own_step(self) -> bool:
        """To show an amendment, unless that has a few words to be cited by."""
        return any(change.alters_meaning and not change.cite for change in self.entry.changes)


@frozen
class Rule(Definition):
    """Anything with a value. A check, note or refusal is a rule whose value is yes or no."""

    _: KW_ONLY
    cases: tuple[Case, ...] = ()
    applies_when: Formula | None = None
    takes: tuple[Variable, ...] = ()
    in_units: Mapping[str, str] = field(default_factory=dict)

    least: float | None = None
    greatest: float | None = None
    whole: bool = False
    either_sign: bool = False
    """The input counts by its size."""
    spellings: Mapping[str, str] = field(default_factory=dict)
    """Other ways to write its words; or for a number, to write its unit."""
    help: str = ""
    expected: bool = False
    may_be_unused: bool = False
    ask_first: bool = False
    in_other_codes: str = ""

    text: Text = Text()
    stops: tuple[str, ...] = ()
    about: tuple[str, ...] = ()
    ranked: bool = True
    warning: bool = False
    label: str = ""
    hint: str = ""

    def formulas(self) -> Iterator[Formula]:
        if self.applies_when:
            yield self.applies_when
        for case in self.cases:
            yield from case.formulas()

    @property
    def has_range(self) -> bool:
        return isinstance(self.type, Unit) and (self.least, self.greatest) != (None, None)

    @property
    def has_a_search(self) -> bool:
        return any(not isinstance(case.then, Formula) for case in self.cases)

    @property
    def has_branches(self) -> bool:
        return len(self.cases) > 1 or any(case.when for case in self.cases)

    @property
    def bounds(self) -> tuple[float, float]:
        """Finite even where no range is declared, so that infinity falls outside them."""
        return (
            -1e308 if self.least is None else self.least,
            1e308 if self.greatest is None else self.greatest,
        )

    @property
    def may_not_apply(self) -> bool:
        return self.applies_when is not None or any(case.if_none for case in self.cases)

    @property
    def is_chosen_for_all_cases(self) -> bool:
        return not self.takes and any(isinstance(case.then, Choose) for case in self.cases)

    def clause_of(self, case: Case) -> Clause:
        """A case's own status stands until an amendment marks the whole rule as checked."""
        stands = case.status and self.clause.status != "checked"
        stands = stands and not (self.is_amended and case.status == "sourced")
        return replace(self.clause, status=case.status) if stands else self.clause


@frozen
class Axis:
    """The keys along one side of a table: numbers in rising order, or words."""

    title: str
    unit: str
    type: Type
    numbers: tuple[float, ...]
    words: tuple[str, ...]
    between: str = "refuse"
    below: str = "refuse"
    above: str = "refuse"
    falls: bool = False
    """The numbers were written from the greatest down."""

    def __len__(self) -> int:
        return len(self.words or self.numbers)

    @property
    def as_written(self) -> range:
        return range(len(self))[:: -1 if self.falls else 1]


@frozen
class Table(Definition):
    _: KW_ONLY
    axes: tuple[Axis, ...]
    """The rows; or the rows and columns; or the layers, rows and columns."""
    cells: tuple[tuple[float | None, ...], ...]
    """Row by row, with one layer after another."""
    column_units: Mapping[str, str]
    column_symbols: Mapping[str, str]

    def cell(self, at: Sequence[int]) -> float | None:
        if len(at) == 3:
            return self.cells[at[0] * len(self.axes[1]) + at[1]][at[2]]
        return self.cells[at[0]][at[1] if at[1:] else 0]

    def unit_in(self, column: object) -> str:
        return self.column_units.get(str(column), self.unit)


@frozen
class Example:
    name: str
    origin: str
    given: Fields
    expect: tuple[tuple[Scalar, Scalar], ...]
    refused: str | None
    within: float
    node: Node
    clause: Clause


@frozen
class Shape:
    """One part of a figure: its kind, and a formula for each of its measurements."""

    kind: str
    formulas: Mapping[str, Formula]
    label: Text
    style: str


@frozen
class Figure:
    name: str
    title: str
    when: Formula | None
    shapes: tuple[Shape, ...]
    x: Variable | None = None
    y: Variable | None = None
    """A chart has both axes, each named by its title. A drawing has neither."""


@frozen
class Strip:
    """Where `when` holds, the member stands for a strip, and these names read per length."""

    when: Formula
    per: str
    names: frozenset[str]
    units: frozenset[str]
    length: str = ""
    """The input that holds the member's whole length, if the pack names one."""
    loads: frozenset[str] = frozenset()
    """The forces and moments among `names`, which a user might give as totals over that length."""


@frozen
class ForEach:
    """A member is checked under each row of a table, which its rules know by `name`."""

    name: str
    table: str
    rows: tuple[str, ...]
    factors: tuple[str, ...]


@frozen
class Phrase:
    """Words that a sheet has only `when` something holds."""

    text: Text
    when: Formula | None = None
    for_one_load_case: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class RuleBook:
    name: str
    calculation: str
    is_default: bool
    own_files: frozenset[str]
    """Those that no earlier calculation uses. Their examples and their lint belong here."""
    passed_over: tuple[str, ...]
    for_each: ForEach | None
    same_in_every_case: tuple[str, ...]
    title: str
    notice: str
    omissions: tuple[Phrase, ...]
    checked_as: tuple[Phrase, ...]
    results: tuple[str, ...]
    summary: tuple[str, ...]
    highlights: tuple[str, ...]
    """What stands at the top of a sheet, if the member has it."""
    starter: str
    samples: Mapping[str, str]
    """For a form to start from: the name of an example, by a plain label."""
    strip: Strip | None
    rules: Mapping[str, Rule]
    """In an order in which each comes after all that it uses."""
    inputs: Mapping[str, Rule]
    """In the order written."""
    tables: Mapping[str, Table]
    uses: Mapping[str, tuple[str, ...]]
    stopped_by: Mapping[str, tuple[str, ...]]
    """For each name, the checks that must hold before it is derived."""
    depths: Mapping[str, int]
    """How deep an evaluator goes within each rule, counting the rules with parameters in it."""
    clauses: tuple[Clause, ...]
    examples: tuple[Example, ...]
    figures: tuple[Figure, ...]
    amendments: tuple[tuple[str, str], ...]
    """The title and reason of each."""
    warnings: tuple[str, ...]
    source: PackSource

    @property
    def not_checked(self) -> tuple[str, ...]:
        """For any member."""
        return tuple(str(phrase.text) for phrase in self.omissions if not phrase.when)

    def of_kind(self, kind: Kind) -> list[Rule]:
        return [rule for rule in self.rules.values() if rule.kind == kind]

    def definitions(self) -> dict[str, Rule | Table]:
        return {**self.tables, **self.rules}
