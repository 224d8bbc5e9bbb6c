"""A member with one of its inputs set free, for limits and design tables."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from perpend.derivation.steps import DisplayContext
from perpend.derivation.trace import display_context
from perpend.evaluate.doubts import given_doubts
from perpend.evaluate.goals import goals_of
from perpend.evaluate.inputs import (
    Inputs,
    as_per_length,
    read_inputs,
    under_load_case,
    under_option,
    unknown_input,
)
from perpend.evaluate.many.columns import fixed_columns
from perpend.evaluate.many.doubts import Layers
from perpend.evaluate.many.frames import Array
from perpend.evaluate.many.slices import chunks
from perpend.evaluate.members import Member, input_named
from perpend.evaluate.one.evaluator import Run
from perpend.evaluate.settings import check_not_set_by_load_cases
from perpend.faults import Fault, InputError, PerpendError, Place
from perpend.frozen import frozen
from perpend.language.tree import Value
from perpend.language.units import Unit
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import BadValue, read_amount


@frozen
class Trials:
    """A member's results at many values of its inputs, by name, with the names that were read."""

    cells: dict[str, Array]
    errors: dict[int, PerpendError]
    read: set[str]


@frozen
class VariedInput:
    """The input that is varied, with the rest of the member as fixed columns."""

    book: RuleBook
    rule: Rule
    fixed: dict[str, Array]
    display: DisplayContext
    load_cases: dict[str, dict[str, Any]]
    options: dict[str, dict[str, Array]]
    """For each option, the fixed columns under it."""
    fixed_values: Mapping[str, Value]
    layers: list[Layers]
    """For each option, or else for the member, what its doubts come from."""

    def chooses(self, read: set[str]) -> bool:
        """Whether trials that read these names had an option to take, or a choice to make."""
        choices = (rule for rule in self.book.rules.values() if rule.is_chosen_for_all_load_cases)
        return bool(self.options) or any(rule.name in read for rule in choices)

    def tried(
        self, columns: Mapping[str, Array], size: int, names: Sequence[str], worded: bool = True
    ) -> Trials:
        """Checks the member at each row of `columns`, under the first option that passes there.

        Unless they are to be `worded`, the errors are not fit to show.
        """
        found = Trials({name: np.full(size, None) for name in (*names, "verdict")}, {}, set())
        goals = goals_of(self.book, [*names, "verdict"] if self.options else names)
        goals = replace(goals, wants_figures_in_refusals=worded)
        left = np.arange(size)
        for fixed, layers in zip(self.options.values() or [self.fixed], self.layers, strict=True):
            own = fixed | {name: column[left] for name, column in columns.items()}
            for rows, chunk in chunks(self.book, own, len(left), goals, self.load_cases, layers):
                for name, cells in found.cells.items():
                    cells[left[rows]] = chunk.column(name)
                found.errors.update({int(left[rows][at]): e for at, e in chunk.errors.items()})
                found.read.update(chunk.run.read)
            left = left[found.cells["verdict"][left] == "fail"]
        return found

    @property
    def unit(self) -> str:
        return self.display.unit(self.rule.name, self.rule.unit)

    def amounts(self, text: str, shape: str, option: str) -> list[float]:
        """Reads the values between the colons of an option. `shape` names them, as FROM:TO."""
        try:
            if len(parts := text.split(":")) != len(shape.split(":")):
                raise BadValue("this is not a range", f"Write {shape}.")
            return [self._amount(part.strip()) for part in parts]
        except BadValue as error:
            raise InputError(Fault(error.cause, error.remedy, Place(option))) from None

    def listed_amounts(self, text: str, option: str) -> list[float]:
        """Reads values that are parted by commas."""
        parts = [part.strip() for part in text.split(",")]
        if any(re.match(r"0\d\d\b", part) for part in parts[1:]):
            remedy = "Write each value without a comma, as 1000,2000."
            raise InputError(Fault("a comma here may part thousands", remedy, Place(option)))
        return [self.amounts(part, "VALUE", option)[0] for part in parts]

    def _amount(self, text: str) -> float:
        per_length = self.display.is_strip and as_per_length(self.book, self.rule, text)
        return read_amount(text, (per_length or self.rule).unit, self.rule.name)


def vary(book: RuleBook, member: Member, name: str) -> VariedInput:
    """Sets one numeric input of a member free, or refuses if it cannot be varied."""
    if (found := input_named(book, name)) is None:
        raise InputError(unknown_input(book, name))
    if not isinstance(book.inputs[found].type, Unit):
        what = "a list" if book.inputs[found].each else "a choice"
        raise InputError(Fault(f"{found} is {what}, so it has no range", "Name a numeric input."))
    inputs = with_sole_option_taken(book, read_inputs(book, member))
    entries = inputs.as_member().entries
    check_not_set_by_load_cases(book, replace(member, entries=entries), found, any)
    return varied_input(book, inputs, found)


def with_sole_option_taken(book: RuleBook, inputs: Inputs) -> Inputs:
    """Takes a member's option if it has only one, as when it is held, so its inputs can vary."""
    return under_option(book, inputs, *inputs.options) if len(inputs.options) == 1 else inputs


def varied_input(book: RuleBook, inputs: Inputs, found: str) -> VariedInput:
    options = {name: under_option(book, inputs, name) for name in inputs.options}
    first = next(iter(options.values()), inputs)
    first = under_load_case(book, first, next(iter(inputs.load_cases.values()), {}))
    display = display_context(Run(book, first.values))
    columns = {name: fixed_columns(option) for name, option in options.items()}
    return VariedInput(
        book,
        book.inputs[found],
        fixed_columns(inputs),
        display,
        inputs.load_cases,
        columns,
        inputs.values,
        [_layers_of(book, each, found) for each in options.values() or [inputs]],
    )


def _layers_of(book: RuleBook, inputs: Inputs, varied: str) -> Layers:
    """A value that is tried is the member's own, wherever the present one came from."""
    own = {varied, *(name for changes in inputs.load_cases.values() for name in changes)}
    origins = {name: origin for name, origin in inputs.origins.items() if name not in own}
    return Layers(origins, doubts=list(given_doubts(book, inputs)))
