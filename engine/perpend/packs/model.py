"""The data model of a loaded pack: a `RuleBook` and its parts. Everything here is immutable.

Most fields hold the YAML key of the same name, and grammar/rules.schema.json lists those keys.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import Literal, TypeAlias

from perpend.faults import Place
from perpend.files.documents import Fields, Node, Scalar
from perpend.files.text import TextFile
from perpend.frozen import frozen
from perpend.language.printing import word_text
from perpend.language.tree import Call, Compare, Expr, Given, Lookup, Name, Value, walk
from perpend.language.units import Unit, unit_of
from perpend.language.value_types import Type

Kind: TypeAlias = Literal[
    "input", "parameter", "rule", "table", "check", "note", "refusal", "doubt"
]
CONDITIONS: tuple[Kind, ...] = ("check", "note", "refusal", "doubt")
"""The kinds of rule whose value says whether they hold."""
WHY = "why"
"""In a case's `says`, `{why}` stands for the comparisons that decided the case."""
STATUSES = ("sourced", "unverified", "interpretation", "checked")


@frozen
class Amendment:
    """An amendment's text, with each table file that it names as tab-separated text."""

    file: TextFile
    tables: Mapping[str, TextFile]

    @property
    def content(self) -> tuple[str, ...]:
        """All that it says. Two are one amendment if this is equal, whatever their names."""
        return (self.file.text, *(table.text for table in self.tables.values()))


@frozen
class Dated:
    """One of a pack's amendments that comes into force on a day, and whether it was applied."""

    amendment: str
    in_force: str
    applied: bool


@frozen
class PackIssue:
    """Which issue of a pack some rules are. A record carries this, so it replays on any day."""

    digest: str = ""
    """Of the whole pack. Records from before 0.4.0 have none."""
    is_altered: bool = False
    """The pack had a shipped one's name, and another digest."""
    as_of: str = ""
    """The day that was asked for, if one was."""
    dated: tuple[Dated, ...] = ()


@frozen
class PackSource:
    """All the text that a rule book is built from. A record carries this."""

    files: tuple[TextFile, ...]
    amendments: tuple[Amendment, ...] = ()
    calculation: str | None = None
    others: tuple[TextFile, ...] = ()
    """The files of the pack's other calculations, whose names an amendment may cite."""
    passed_over: tuple[str, ...] = ()
    """The names that amendments cite from `others`. A record carries these, and not the files."""
    adopted: tuple[str, ...] = ()
    """The shared files that lie in no pack, whose examples and lint belong to this one."""
    issue: PackIssue = PackIssue()


@frozen
class Change:
    """What one amendment did to one field of a definition."""

    amendment: str
    reason: str
    field: str
    earlier: str | None
    """The field's text before the change, or None if the amendment added the definition."""
    alters_meaning: bool = True
    """False if the change is only to wording or provenance."""
    cite: str = ""
    """A few words that a sheet gives in place of the amendment's title and reason."""


REMARKS = ("table_not_read", "table_lost", "table_replaced", "bare_name", "mark_lapsed")


@frozen
class RuleRemark:
    """What a sheet must say of how a rule or a table came to be as it is."""

    name: str
    """One of `REMARKS`."""
    about: str
    text: str
    is_a_warning: bool = True
    """A warning is on every sheet, as is a remark about no rule. Others go with their rule."""


@frozen
class Clause:
    """The part of a standard that a file sets out, with its source and how far it is trusted."""

    file: TextFile
    clause: str
    title: str
    source: str
    status: str
    checked_by: str = ""
    checked_digest: str = ""
    """The digest of each definition as it was checked, if the mark says. Spaces part them."""
    quote: str = ""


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
    """A formula's tree, with the YAML scalar that it was parsed from."""

    tree: Expr
    source: Scalar

    def place(self, node: Expr | None = None) -> Place:
        """Returns where a node of the tree, or else the whole formula, stands in its file."""
        return self.source.place(node.span if node else None)


def names_in(formulas: Iterable[Formula], include_given_tests: bool = True) -> Iterator[str]:
    """Yields each name that the formulas use, with repeats.

    The test `x is given` does not need the value of x, so x counts only with `include_given_tests`.
    """
    for formula in formulas:
        for node in walk(formula.tree):
            if isinstance(node, Name | Call | Lookup) or (
                include_given_tests and isinstance(node, Given)
            ):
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
        """Returns the message with `value_of(name)` in place of each name."""
        return "".join(value_of(part) if i % 2 else part for i, part in enumerate(self.parts))

    def __str__(self) -> str:
        return self.fill(lambda name: "{" + name + "}")


@frozen
class Variable:
    """A local name with a type: a rule's parameter, an unknown, or an axis of a chart."""

    name: str
    type: Type
    unit: str = ""


@frozen
class Solve:
    """A `solve`, which finds the number from `low` to `high` that meets a comparison."""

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
    """A `choose`, which finds the first row of a table that meets a condition."""

    unknown: Variable
    condition: Formula
    table: str
    rows: tuple[str, ...]
    if_none: str


Outcome: TypeAlias = Formula | Solve | Choose


@frozen
class Case:
    """One branch of a rule, which gives `then` if `when` holds or is None."""

    when: Formula | None
    then: Outcome
    title: str = ""
    status: str = ""
    inline: bool = False
    assumed: bool = False
    says: Text = Text()
    clause: str = ""
    """The reference that this case cites in place of its rule's."""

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
    """What a rule and a table have in common: a name, a unit, a source and a way to be shown."""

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
        """Returns a word, or yes or no, as a page shows it."""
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
        """Whether an amendment changed it, and has no short `cite` to stand in another step."""
        return any(change.alters_meaning and not change.cite for change in self.entry.changes)


@frozen
class Rule(Definition):
    """Anything with a value. A check, note or refusal is a rule whose value is yes or no."""

    _: KW_ONLY
    cases: tuple[Case, ...] = ()
    applies_when: Formula | None = None
    takes: tuple[Variable, ...] = ()
    """The rule's own parameters, if it is called like a function."""
    in_units: Mapping[str, str] = field(default_factory=dict)
    """For an empirical formula, the names that count as plain numbers, and of which unit."""

    # These fields are for inputs.
    least: float | None = None
    greatest: float | None = None
    whole: bool = False
    either_sign: bool = False
    """Whether the input's sign is dropped when it is read."""
    spellings: Mapping[str, str] = field(default_factory=dict)
    """Other spellings of the input's words, or for a number, of its unit."""
    help: str = ""
    expected: bool = False
    may_be_unused: bool = False
    ask_first: bool = False
    in_other_codes: str = ""
    each: Mapping[str, "Rule"] = field(default_factory=dict)
    """For a list, its fields. Each is an input, whose only case is any default."""

    # These fields are for checks, notes and refusals.
    text: Text = Text()
    stops: tuple[str, ...] = ()
    about: tuple[str, ...] = ()
    ranked: bool = True
    warning: bool = False
    label: str = ""
    hint: str = ""
    tries: Mapping[str, Formula | None] = field(default_factory=dict)
    """For a doubt or a note, the other reading: each input to change. None takes it away."""

    def formulas(self) -> Iterator[Formula]:
        yield from filter(None, self.tries.values())
        if self.applies_when:
            yield self.applies_when
        for case in self.cases:
            yield from case.formulas()

    @property
    def has_range(self) -> bool:
        return isinstance(self.type, Unit) and (self.least, self.greatest) != (None, None)

    @property
    def has_a_search(self) -> bool:
        """Whether any case is a `solve` or a `choose`."""
        return any(not isinstance(case.then, Formula) for case in self.cases)

    @property
    def has_branches(self) -> bool:
        return len(self.cases) > 1 or any(case.when for case in self.cases)

    @property
    def bounds(self) -> tuple[float, float]:
        """The least and greatest values. They are always finite, so infinity lies outside them."""
        return (
            -1e308 if self.least is None else self.least,
            1e308 if self.greatest is None else self.greatest,
        )

    @property
    def may_not_apply(self) -> bool:
        return self.applies_when is not None or any(case.if_none for case in self.cases)

    @property
    def is_chosen_for_all_load_cases(self) -> bool:
        """Whether the rule is a choice, which is made once for all of a member's load cases."""
        return not self.takes and any(isinstance(case.then, Choose) for case in self.cases)

    def clause_of(self, case: Case) -> Clause:
        """Returns the rule's clause, with the case's own reference and status.

        The status no longer holds once the whole rule is checked. Nor is a case still "sourced"
        once the rule has been amended.
        """
        clause = replace(self.clause, clause=case.clause) if case.clause else self.clause
        if not case.status or clause.status == "checked":
            return clause
        if self.is_amended and case.status == "sourced":
            return clause
        return replace(clause, status=case.status)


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
    """Whether the numbers were written from the greatest down."""

    def __len__(self) -> int:
        return len(self.words or self.numbers)

    @property
    def as_written(self) -> range:
        """The indices of the keys, in the order in which the file gave them."""
        indices = range(len(self))
        return indices[::-1] if self.falls else indices


@frozen
class Table(Definition):
    """A table of numbers that is looked up by one, two or three keys."""

    _: KW_ONLY
    axes: tuple[Axis, ...]
    """The axes are (rows), (rows, columns) or (layers, rows, columns)."""
    cells: tuple[tuple[float | None, ...], ...]
    """The values row by row, with one layer after another. None is an empty cell."""
    column_units: Mapping[str, str]
    column_symbols: Mapping[str, str]
    caption: tuple[str, ...] = ()
    not_read: tuple[str, ...] = ()
    """For a table that came from a file: its titles, and its other lines that are no rows."""

    def cell(self, at: Sequence[int]) -> float | None:
        """Returns the value at one index along each axis."""
        row, column = self.row_and_column(at)
        return self.cells[row][column]

    def row_and_column(self, at: Sequence[int]) -> tuple[int, int]:
        """Says where in `cells` that value is."""
        if len(at) == 3:
            return at[0] * len(self.axes[1]) + at[1], at[2]
        return at[0], at[1] if len(at) == 2 else 0

    def unit_in(self, column: object) -> str:
        return self.column_units.get(str(column), self.unit)


@frozen
class Example:
    """A worked example: the inputs that it gives, and the values or refusal that it expects."""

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
    for_each: tuple[str, str] | None = None
    """The name of a row and of its list, if the shape is drawn once for each row."""


@frozen
class Figure:
    """A drawing or a chart that a pack declares for its sheets."""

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

    def is_own_width(self, definition: Definition, value: Value | None) -> bool:
        """Whether the value is one metre per metre, or the like, which assumes nothing."""
        if definition.name not in self.names or not isinstance(value, float):
            return False
        own, per = unit_of(definition.unit), unit_of(self.per)
        return own.dimension == per.dimension and math.isclose(value * own.size, per.size)


@frozen
class ForEach:
    """A member is checked under each row of some tables, which its rules know by `name`."""

    name: str
    tables: tuple[str, ...]
    rows: tuple[str, ...]
    factors: tuple[str, ...]


@frozen
class Phrase:
    """A line of `not_checked`, `checked_as` or `titles`, shown only where `when` holds."""

    text: Text
    when: Formula | None = None
    for_one_load_case: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class RuleBook:
    """One calculation of a pack with its amendments: checked, ordered and ready to evaluate."""

    name: str
    version: str
    calculation: str
    is_default: bool
    """Whether this is the pack's first calculation, which is used when none is named."""
    own_files: frozenset[str]
    """The files that no earlier calculation uses. Their examples and their lint belong here."""
    passed_over: tuple[str, ...]
    """The names that amendments cite, but that belong to another calculation."""
    for_each: ForEach | None
    same_in_every_case: tuple[str, ...]
    """The inputs that a member's load cases may not change."""
    carries: Mapping[str, str]
    """For each load from above, the result that the member above hands down."""
    takes_under: bool
    """False where each floor adds to those loads, so that the member above never gives them all."""
    title: str
    notice: str
    omissions: tuple[Phrase, ...]
    """The phrases under the pack's `not_checked`."""
    checked_as: tuple[Phrase, ...]
    design: tuple[Phrase, ...]
    titles: Mapping[str, tuple[Phrase, ...]]
    """What a sheet calls a rule or a combination, by its name. The first that holds is used."""
    results: tuple[str, ...]
    summary: tuple[str, ...]
    highlights: tuple[str, ...]
    """The names whose values stand at the top of a sheet, if the member has them."""
    starter: str
    samples: Mapping[str, str]
    """The names of the examples that a form may start from, each under a plain label."""
    strip: Strip | None
    rules: Mapping[str, Rule]
    """Every definition but the tables, ordered so that each comes after all that it uses."""
    inputs: Mapping[str, Rule]
    """The inputs that a member may give, in the order in which they are written."""
    tables: Mapping[str, Table]
    former_names: Mapping[str, str]
    """Each name under a `formerly`, with the name that it has now."""
    uses: Mapping[str, tuple[str, ...]]
    """For each rule, the names that it refers to directly."""
    stopped_by: Mapping[str, tuple[str, ...]]
    """For each name, the checks that must hold before it is derived."""
    depths: Mapping[str, int]
    """How deep an evaluator goes within each rule, counting the rules with parameters in it."""
    clauses: tuple[Clause, ...]
    examples: tuple[Example, ...]
    figures: tuple[Figure, ...]
    amendments: tuple[tuple[str, str], ...]
    """The title and reason of each amendment."""
    annexes: tuple[tuple[str, str], ...]
    """The amendments that say `basis: yes`, being part of the code and no departure from it."""
    warnings: tuple[str, ...]
    remarks: tuple[RuleRemark, ...]
    source: PackSource

    @property
    def not_checked(self) -> tuple[str, ...]:
        """The omissions that hold for every member, as text."""
        return tuple(str(phrase.text) for phrase in self.omissions if not phrase.when)

    @property
    def all_warnings(self) -> list[str]:
        """What to tell whoever loads it."""
        return [*self.warnings, *(each.text for each in self.remarks if each.is_a_warning)]

    @property
    def title_as_issued(self) -> str:
        """What a sheet calls the rules."""
        version = f", version {self.version}" if self.version else ""
        altered = f" (an altered copy of {self.name})" if self.source.issue.is_altered else ""
        return self.title + version + altered

    @cached_property
    def _by_kind(self) -> dict[Kind, list[Rule]]:
        found: dict[Kind, list[Rule]] = {}
        for rule in self.rules.values():
            found.setdefault(rule.kind, []).append(rule)
        return found

    def of_kind(self, kind: Kind) -> list[Rule]:
        return list(self._by_kind.get(kind, ()))

    def upstream(self, names: Iterable[str]) -> set[str]:
        """Gives the names, and all that they could read through any number of rules."""
        found = set(names)
        for name in reversed(list(self.rules)):  # rules are in dependency order
            if name in found:
                found.update(self.uses[name])
        return found

    def definitions(self) -> dict[str, Rule | Table]:
        return {**self.tables, **self.rules}
