"""The members that a search may try, learnt from the pack's examples and its inputs' ranges.

Members are the rows of a matrix with a column for each input. A word is its index among the input's
words, and NaN is an input that is not given. A list has a column for each cell of its first rows.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from perpend.derivation.trace import display_context
from perpend.evaluate.inputs import read_inputs, under_load_case
from perpend.evaluate.list_cells import cells_by_list, input_rule, list_from_cells
from perpend.evaluate.many.columns import with_lists_gathered
from perpend.evaluate.many.frames import Array
from perpend.evaluate.members import Member, member_from
from perpend.evaluate.one.evaluator import Run
from perpend.faults import PerpendError
from perpend.frozen import frozen
from perpend.language.functions import constant_of
from perpend.language.printing import word_text
from perpend.language.tree import Lookup, Name, Rows, Value, walk
from perpend.language.units import Unit
from perpend.language.value_types import OneOf
from perpend.packs.list_text import cell_name, split_cell_name
from perpend.packs.model import Formula, Rule, RuleBook

_REACH = 12
"""How many times smaller or larger than any usual value a number may become."""
_MOST_DIGITS = 7
ROWS_TRIED = 4
"""The most rows that a search gives a list."""


def rounded(values: Array, digits: Array | int) -> Array:
    """Rounds to significant figures, giving the very floats that those figures would be read as."""
    sizes = np.where(np.isfinite(values) & (values != 0), np.abs(values), 1.0)
    places = digits - 1 - np.floor(np.log10(sizes))
    up, down = 10.0 ** np.maximum(places, 0), 10.0 ** np.maximum(-places, 0)
    nearest: Array = np.round(values * up / down) * down / up
    return nearest


@frozen
class InputRange:
    """The values that one input may take in a search."""

    name: str
    words: tuple[str, ...]
    """Empty for a number."""
    usual: Array
    """Values to draw from. Those that many examples give are there many times."""
    low: float = 0.0
    high: float = 0.0
    whole: bool = False
    may_be_zero: bool = False
    """Such a number is most often a load, which moves a ratio without moving much else."""
    has_default: bool = False

    @property
    def _strictness(self) -> float:
        """Loads vary the most, sizes less, and a figure that overrides a default the least."""
        if self.may_be_zero:
            return 0.6
        return 5.0 if self.has_default else 2.5

    def oddness(self, values: Array) -> Array:
        """Scores how far given values are from what an engineer would type. The least is 1."""
        scores = np.full(len(values), 1.4 if self.has_default else 1.0)
        if self.words:
            return scores
        unusual = ~np.isin(values, self.usual)
        scores += 0.4 * unusual + 0.6 * (rounded(values, 3) != values)
        for digits in range(1, _MOST_DIGITS):
            is_longer = unusual & (rounded(values, digits) != values)
            if not is_longer.any():
                break
            ends_in_five = rounded(2 * values, digits) == 2 * values
            scores += is_longer * np.where(ends_in_five | (digits == 1), 0.15, 0.6)
        if len(sizes := np.sort(np.abs(self.usual[self.usual != 0]))):
            small, large = sizes[len(sizes) // 8], sizes[-1 - len(sizes) // 8]
            size = np.where(values == 0, small / 2, np.abs(values))
            outside = np.log(np.maximum(1, np.maximum(small / size, size / large)))
            scores += outside * (1 + outside) * self._strictness
        scores[values < 0] += 0.5
        return scores


def _example_values(book: RuleBook) -> Iterator[dict[str, Value]]:
    """Gives what each example gives, one load case at a time, leaving out those to be refused."""
    for example in book.examples:
        if example.refused is not None:
            continue
        with suppress(PerpendError):
            inputs = read_inputs(book, member_from(example.given), any_name=True)
            for changes in inputs.load_cases.values() or [{}]:
                values = under_load_case(book, inputs, changes).values
                yield values | {
                    cell_name(name, number, field): cell
                    for name, value in values.items()
                    if isinstance(value, Rows)
                    for number, row in enumerate(value.rows[:ROWS_TRIED], 1)
                    for field, cell in zip(book.rules[name].each, row[1:], strict=True)
                    if (number, field) not in value.assumed
                }


def _single_inputs(book: RuleBook) -> dict[str, Rule]:
    """Gives the inputs, with the cells of its first few rows in place of each list."""
    found: dict[str, Rule] = {}
    for name, rule in book.inputs.items():
        cells = (cell_name(name, n + 1, field) for n in range(ROWS_TRIED) for field in rule.each)
        found |= {cell: input_rule(book, cell) for cell in cells} or {name: rule}
    return found


def _words_of(rule: Rule) -> tuple[str, ...]:
    if isinstance(rule.type, Unit):
        return ()
    return rule.type.words if isinstance(rule.type, OneOf) else ("no", "yes")


def _are_alike(one: Rule, other: Rule) -> bool:
    if isinstance(one.type, Unit) and isinstance(other.type, Unit):
        return one.type.dimension == other.type.dimension
    return bool(set(_words_of(one)) & set(_words_of(other)))


def _scale(source: Rule, target: Rule) -> float:
    """Gives the factor that turns a number in one input's unit into the other's."""
    assert isinstance(source.type, Unit) and isinstance(target.type, Unit)
    return float(source.type.size / target.type.size)


def _values_in_the_rules(book: RuleBook) -> dict[str, set[float]]:
    """Gives each input its fixed defaults, and the keys of any table that is read at that input."""
    inputs = _single_inputs(book)
    values: dict[str, set[float]] = {name: set() for name in inputs}
    for name, rule in inputs.items():
        outcomes = (case.then for case in rule.cases if isinstance(case.then, Formula))
        constants = (constant_of(formula.tree) for formula in outcomes)
        values[name].update(each for each in constants if isinstance(each, float))
    formulas = (formula for rule in book.rules.values() for formula in rule.formulas())
    for node in (node for formula in formulas for node in walk(formula.tree)):
        if isinstance(node, Lookup):
            for key, axis in zip(node.args, book.tables[node.name].axes, strict=True):
                if isinstance(key, Name) and key.name in values:
                    values[key.name].update(axis.numbers)
    return values


def _guessed_values(least: float, greatest: float) -> list[float]:
    """Spreads values over the middle of a declared range, for an input that nothing gives."""
    if greatest <= 0:
        return [-value for value in _guessed_values(-greatest, -least)] if least < 0 else [0.0]
    high = greatest if greatest < 1e300 else max(100.0, 100 * least)
    low = least if least > 0 else high / 100
    return list(np.clip(rounded(np.geomspace(low, high, 9)[2:-2], 2), least, greatest))


class MemberSpace:
    """The inputs that both rule books take, and what the examples say of them.

    `lenders` are other calculations of the pack. Their examples count too, since a file's examples
    belong to the first calculation that uses it.
    """

    def __init__(
        self,
        old: RuleBook,
        new: RuleBook,
        lenders: Iterable[RuleBook] = (),
        with_lists: bool = True,
    ) -> None:
        self.old, self.new = old, new
        self._old_inputs, self._new_inputs = _single_inputs(old), _single_inputs(new)
        # A member file that gives an input which one book lacks would be refused by that book.
        self.names = [
            name
            for name, rule in self._new_inputs.items()
            if name in self._old_inputs and _are_alike(rule, self._old_inputs[name])
            if with_lists or not split_cell_name(name)
        ]
        self.inputs = [name.partition(".")[0] for name in self.names]
        """The input that each column belongs to, which for a cell is its list."""
        self._words = {
            name: tuple(
                w
                for w in _words_of(self._new_inputs[name])
                if w in _words_of(self._old_inputs[name])
            )
            for name in self.names
        }
        self._in_the_rules = _values_in_the_rules(new)
        self.own_examples = self._rows([new, old])
        self.examples = np.vstack([self.own_examples, self._rows(lenders)])
        self.ranges = [self._range(at) for at in range(len(self.names))]
        self.is_number = np.array([not each.words for each in self.ranges], bool)
        self._bounds = np.array([(r.low, r.high, r.whole) for r in self.ranges]).reshape(-1, 3)
        self._usual = np.concatenate([[], *(each.usual for each in self.ranges)])
        self._usual_starts = np.cumsum([0, *(len(each.usual) for each in self.ranges)])
        self.companions = self._companions()
        """For each input, the chance that a member which needs it needs each other one too."""

    def _companions(self) -> Array:
        given = (~np.isnan(self.examples)).astype(float)
        together = (given.T @ given) / np.maximum(given.sum(axis=0), 1)[:, None]
        chances: Array = 0.9 * together * [not each.has_default for each in self.ranges]
        return chances

    def _rows(self, books: Iterable[RuleBook]) -> Array:
        rows: dict[bytes, Array] = {}
        for book in books:
            for values in _example_values(book):
                row = np.array([self._coded(book, name, values.get(name)) for name in self.names])
                if not np.isnan(row).all():
                    rows[row.tobytes()] = row
        return np.array(list(rows.values()), float).reshape(len(rows), len(self.names))

    def _coded(self, book: RuleBook, name: str, value: Value | None) -> float:
        if value is None or not _are_alike(
            (book.rules.get(name) or input_rule(book, name)), self._new_inputs[name]
        ):
            return np.nan
        if isinstance(value, float):
            return value * _scale(
                (book.rules.get(name) or input_rule(book, name)), self._new_inputs[name]
            )
        word = value if isinstance(value, str) else word_text(value)
        return self._words[name].index(word) if word in self._words[name] else np.nan

    def _given(self, at: int) -> list[float]:
        """Lists what the examples give for one input, counting this calculation's own thrice."""
        # Any row of a list may take the values that the examples give to its other rows.
        parts = [name.split(".")[::2] for name in self.names]
        own = [column for column, part in enumerate(parts) if part == parts[at]]
        column = np.concatenate([*[self.own_examples[:, own]] * 2, self.examples[:, own]]).ravel()
        return list(column[~np.isnan(column)])

    def _range(self, at: int) -> InputRange:
        name = self.names[at]
        rule, has_default = self._new_inputs[name], bool(self._new_inputs[name].cases)
        if words := self._words[name]:
            usual = np.arange(len(words), dtype=float)
            return InputRange(name, words, usual, 0, len(words) - 1, True, False, has_default)
        scale = _scale(self._old_inputs[name], rule)
        old_least, old_greatest = (bound * scale for bound in self._old_inputs[name].bounds)
        least, greatest = min(rule.bounds[0], old_least), max(rule.bounds[1], old_greatest)
        values = [*self._given(at), *self._in_the_rules[name]]
        if len(set(values) - {0}) < 2:
            values += self._borrowed(rule)
        values = [value for value in values if least <= value <= greatest]
        if not any(values):
            values += _guessed_values(least, greatest)
        usual = np.sort(np.round(values) if rule.whole else values)
        sizes = np.abs(usual[usual != 0]) if usual.any() else np.ones(1)
        reach = float(rounded(sizes.max() * _REACH, 1))
        low = -reach if usual[0] < 0 else float(rounded(usual[0] / _REACH, 1))
        low, high = max(low, least), min(reach, greatest)
        if rule.whole:
            low, high = np.ceil(low), np.floor(high)
        return InputRange(name, (), usual, low, high, rule.whole, least <= 0, has_default)

    def _borrowed(self, rule: Rule) -> list[float]:
        """Lists the values of the input that this one is named after, as `t2` is after `t`."""
        for at, name in enumerate(self.names):
            other = self._new_inputs[name]
            is_a_twin = (other.unit, other.bounds) == (rule.unit, rule.bounds)
            if name != rule.name and rule.name.startswith(name) and is_a_twin:
                return [] if self._words[name] else self._given(at)
        return []

    def usual_values(self, columns: Array, luck: Array) -> Array:
        """Gives a usual value of the input in each column, picked by a number from 0 up to 1."""
        starts, ends = self._usual_starts[columns], self._usual_starts[columns + 1]
        picked: Array = starts + (luck * (ends - starts)).astype(np.intp)
        return self._usual[picked]

    def kept_within(self, columns: Array | int, values: Array) -> Array:
        """Brings each value into the range of the input in its column."""
        low, high, whole = np.moveaxis(self._bounds[columns], -1, 0)
        values = np.where(whole, np.round(values), values)
        kept: Array = np.clip(values, low, high)
        return kept + 0.0  # adding 0 turns −0 into 0

    def columns_for(self, book: RuleBook, members: Array) -> dict[str, Array]:
        """Turns members into the columns that the array evaluator reads."""
        columns = {}
        for each, values in zip(self.ranges, self._with_whole_rows(members).T, strict=True):
            if (absent := np.isnan(values)).all() and each.name in book.inputs:
                continue
            if each.words:
                indices = np.where(absent, -1, values).astype(np.intp)
                columns[each.name] = np.array([*each.words, ""], object)[indices]
            else:
                scale = _scale(self._new_inputs[each.name], input_rule(book, each.name))
                columns[each.name] = values * scale
        return with_lists_gathered(book, columns, len(members))

    def _with_whole_rows(self, members: Array) -> Array:
        """Empties each row of a list that lacks its first needed cell, so one edit drops a row."""
        rows: dict[str, list[int]] = {}
        for at, name in enumerate(self.names):
            if split_cell_name(name):
                rows.setdefault(name.rpartition(".")[0], []).append(at)
        members = members.copy() if rows else members
        for columns in rows.values():
            for first in [at for at in columns if not self.ranges[at].has_default][:1]:
                members[np.ix_(np.isnan(members[:, first]), np.array(columns))] = np.nan
        return members

    def oddness(self, members: Array) -> Array:
        """Scores each member by how many inputs it gives, and how long and unusual they are."""
        scores = np.zeros(len(members))
        for each, values in zip(self.ranges, members.T, strict=True):
            if len(rows := np.flatnonzero(~np.isnan(values))):
                distinct, positions = np.unique(values[rows], return_inverse=True)
                scores[rows] += each.oddness(distinct)[positions]
        return scores

    def as_typed(self, member: Sequence[float]) -> dict[str, str]:
        """Writes one member as a member file would, with a strip's loads per length."""
        typed = {}
        for each, value in zip(
            self.ranges, self._with_whole_rows(np.array([member]))[0], strict=True
        ):
            if np.isnan(value):
                continue
            if each.words:
                typed[each.name] = each.words[int(value)]
            else:
                typed[each.name] = np.format_float_positional(float(f"{value:.12g}"), trim="-")
        values: dict[str, Value] = {}
        for name, text in typed.items():
            with suppress(PerpendError):  # it may be outside the range of the new rules alone
                values |= read_inputs(self.new, Member({name: text})).values
        display = display_context(Run(self.new, values))
        if self.old.strip is None:
            display = replace(display, is_strip=False)
        for name, text in typed.items():
            if unit := self._new_inputs[name].unit:
                typed[name] = f"{text} {display.unit(name, unit) if name in self.inputs else unit}"
        for name, cells in cells_by_list(self.names).items():
            own = {cell: typed.pop(cell) for cell in cells if cell in typed}
            if whole := list_from_cells(self.new, name, own):
                typed[name] = str(whole)
        return typed
