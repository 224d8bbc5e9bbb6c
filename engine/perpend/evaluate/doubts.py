"""Doubts: other readings of what was given. Both evaluators share the wording and the ruling here.

A member is checked again under each of its doubts, which is an ordinary run with a few inputs
changed. If it passes only as first read, that is an error, or for some doubts a warning. The other
reading has no doubts of its own.
"""

import math
from collections.abc import Container, Iterator, Mapping
from functools import lru_cache
from typing import Any, cast

from perpend.evaluate.inputs import Inputs, under_load_case
from perpend.evaluate.layers import distance_of
from perpend.evaluate.members import LOAD_CASES, Doubt, Origin
from perpend.faults import Fault, InputError, listed
from perpend.frozen import frozen
from perpend.language.numbers import show_for_verdict
from perpend.language.tree import Name, Value, unscaled
from perpend.packs.model import Case, Choose, Formula, Rule, RuleBook
from perpend.packs.values import show_value, typed_text

UTILISATION = "utilisation"
"""The result, in a pack that has one, by which two checks of a member are compared."""

DEFAULT_DISAGREES = "default_disagrees"
GIVEN_DISAGREES = "given_disagrees"
LINK_COPIED = "link_copied"
OVERRIDDEN = "overridden_by_load_cases"
RESTS_ON_A_DOUBT = "rests_on_a_doubt"


@frozen
class Reading:
    """How a member fares when it is read one way."""

    verdict: str | None
    ratio: float | None = None
    chosen: tuple[tuple[str, str], ...] = ()
    """Each choice that it came to, with its row."""

    def in_words(self) -> str:
        words = {"pass": "it passes", "fail": "it fails", "error": "it cannot be checked"}
        said = words.get(self.verdict or "", "it has no verdict")
        if self.ratio is None or not math.isfinite(self.ratio):
            return said
        return f"{said} ({show_for_verdict(self.ratio, 2, self.verdict != 'fail')})"


def passes_only_as_given(first: Reading, other: Reading) -> bool:
    return first.verdict == "pass" and other.verdict != "pass"


def further_choices(book: RuleBook, first: Reading, other: Reading) -> list[str]:
    """Words each choice for which the other reading passes only with a later row of its table."""
    taken, found = dict(first.chosen), []
    for name, row in other.chosen if first.verdict == other.verdict == "pass" else ():
        rule = book.rules[name]
        rows = [r for case in rule.cases if isinstance(case.then, Choose) for r in case.then.rows]
        if row in rows and (
            taken.get(name) not in rows or rows.index(row) > rows.index(taken[name])
        ):
            found.append(f"{rule.symbol} = {row}")
    return found


@frozen
class TriedDoubt:
    """A doubt, with the outcome of each reading."""

    book: RuleBook
    doubt: Doubt
    first: Reading
    other: Reading

    @property
    def is_an_error(self) -> bool:
        return self.doubt.refuses and passes_only_as_given(self.first, self.other)

    @property
    def shown_as(self) -> str:
        """`warning`, `note`, or "" if the sheet need not speak of it."""
        readings = self.first, self.other
        matters = passes_only_as_given(*readings) or further_choices(self.book, *readings)
        return "warning" if matters else self.doubt.otherwise

    @property
    def outcomes(self) -> str:
        doubt, more = self.doubt, further_choices(self.book, self.first, self.other)
        other = self.other.in_words() + (f", but needs {listed(more)}" if more else "")
        return f"{doubt.first}, {self.first.in_words()}. {doubt.other}, {other}."

    def refusal(self) -> InputError:
        cause = f"{self.doubt.text} {self.outcomes.removesuffix('.')}"
        name = self.doubt.name if self.doubt.name in self.book.rules else ""
        changes = self.doubt.changes
        readings = self.doubt.readings or ((self.doubt.other, changes),)
        if self.doubt.name == RESTS_ON_A_DOUBT:  # it is settled on the other member
            readings = ()
        return InputError(Fault(cause, self.doubt.remedy, None, tuple(changes), name, readings))


def _shown(book: RuleBook, name: str, value: Value) -> str:
    return show_value(value, book.rules[name].unit)


def stated_by_the_pack(
    book: RuleBook, rule: Rule, text: str, values: Mapping[str, Value | None]
) -> Doubt:
    """Words a pack's doubt. `values` are what its `try` comes to for this member."""
    changes = {n: None if value is None else _shown(book, n, value) for n, value in values.items()}
    given = listed(f"{name} = {typed}" for name, typed in changes.items() if typed is not None)
    absent = listed([name for name, typed in changes.items() if typed is None], "or")
    other = f"With {given}" if given else f"Without {absent}"
    is_a_doubt = rule.kind == "doubt"
    refuses, otherwise = is_a_doubt and not rule.warning, "warning" if rule.warning else "note"
    return Doubt(rule.name, text, other, rule.hint, changes, refuses, cast(Any, otherwise))


@lru_cache(maxsize=32)
def derivations(book: RuleBook) -> dict[str, frozenset[int]]:
    """For each input that others can give, the cases by which they do.

    An assumption is no such case, and nor is one that only lets another input stand in.
    """

    def derives(case: Case) -> bool:
        tree = unscaled(case.then.tree) if isinstance(case.then, Formula) else None
        return not case.assumed and not (isinstance(tree, Name) and tree.name in book.inputs)

    found = {}
    for name, rule in book.inputs.items():
        cases = frozenset(at for at, case in enumerate(rule.cases) if derives(case))
        if cases and inputs_behind(book, name):
            found[name] = cases
    return found


def inputs_behind(book: RuleBook, name: str) -> frozenset[str]:
    return frozenset(book.upstream([name]) & book.inputs.keys()) - {name}


def hides_nearer_inputs(
    book: RuleBook, name: str, origins: Mapping[str, Origin], given: Container[str]
) -> bool:
    """Whether a value that is not the member's own may stand in place of what it says for itself.

    That is not so if `like` copied it along with all that could derive it.
    """
    if origins[name].layer != "like":
        return True
    behind = (each for each in inputs_behind(book, name) if each in given)
    return any(distance_of(origins, each) < origins[name].distance for each in behind)


_WHOSE = {"default": "The job's default of", "shared": "The value for every row of"}


def derived_otherwise(
    book: RuleBook,
    values: Mapping[str, tuple[Value, Value]],
    origins: Mapping[str, Origin],
    refuses: bool,
) -> Doubt:
    """Words the doubt of some given values, each paired with what the other inputs give."""
    sentences = []
    for name, (given, derived) in values.items():
        origin, value = origins.get(name), f"{name} = {_shown(book, name, given)}"
        if origin is None:
            lead = f"The given {value}"
        else:
            lead = f"{_WHOSE.get(origin.layer, f'From {origin.source},')} {value}"
        sentences.append(
            f"{lead} is used, but the other inputs give {_shown(book, name, derived)}."
        )
    text, names, changes = " ".join(sentences), listed(values), dict.fromkeys(values)
    other = f"With {names} worked out"
    if origins.keys().isdisjoint(values):
        remedy = f"Leave out {names} to have that worked out."
        return Doubt(GIVEN_DISAGREES, text, other, remedy, changes, refuses=False, otherwise="")
    remedy = f"To keep {names}, give the member its own. To have that worked out, "
    if any(origin.layer == "shared" for origin in origins.values()):
        remedy += "do not give it for every row."
    else:
        remedy += f"write {listed(f'`{name}: null`' for name in values)}."
    readings = (f"Keep {names}", dict.fromkeys(values, "")), (other, changes)
    return Doubt(DEFAULT_DISAGREES, text, other, remedy, changes, refuses, readings=readings)


def given_doubts(book: RuleBook, inputs: Inputs) -> Iterator[Doubt]:
    """Gives the doubts whose other reading is plain from the inputs, with nothing derived."""
    yield from inputs.doubts
    cases = list(inputs.load_cases.values())
    in_every_case = set(cases[0]).intersection(*cases) if cases else set()
    if inputs.predates_doubts or in_every_case.isdisjoint(inputs.values):
        return
    tried = [under_load_case(book, inputs, changes).values for changes in cases]
    lost = [n for n, value in inputs.values.items() if all(each.get(n) != value for each in tried)]
    if not lost:
        return
    # The further load case is the member as it stands, with what only its load cases give.
    changes: dict[str, str | None] = dict.fromkeys(lost)
    for name in dict.fromkeys(name for case in cases for name in case):
        if name in inputs.typed:
            changes[name] = typed_text(inputs.typed[name])
        elif name not in in_every_case:
            changes[name] = None
    own = listed(f"{name} = {changes[name]}" for name in lost)
    text = f"Every load case overrides the member's own {own}, so that is not used."
    remedy = (
        f"To have it checked, give it a load case of its own. If not, leave out {listed(lost)}."
    )
    other = "In a further load case with it"
    readings = (
        (f"Leave out {listed(lost)}", dict.fromkeys(lost)),
        (other, {LOAD_CASES: {f"With {own}": changes}}),
    )
    yield Doubt(OVERRIDDEN, text, other, remedy, changes, otherwise="note", readings=readings)
