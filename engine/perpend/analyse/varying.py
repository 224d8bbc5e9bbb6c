"""A member with one of its inputs set free, for limits and design tables."""

from typing import Any

from perpend.derivation.steps import DisplayContext
from perpend.derivation.trace import display_context
from perpend.evaluate.many.columns import fixed_columns
from perpend.evaluate.many.frames import Array
from perpend.evaluate.members import (
    Member,
    as_per_length,
    read_inputs,
    refuse_what_the_cases_set,
    resolve,
    under_case,
    unknown_input,
)
from perpend.evaluate.one.evaluator import Run
from perpend.faults import Fault, InputError, Place
from perpend.frozen import frozen
from perpend.language.units import Unit
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import BadValue, read_amount


@frozen
class VariedInput:
    """The input that is varied, with the rest of the member as fixed columns."""

    book: RuleBook
    rule: Rule
    fixed: dict[str, Array]
    display: DisplayContext
    load_cases: dict[str, dict[str, Any]]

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

    def _amount(self, text: str) -> float:
        per_length = self.display.is_strip and as_per_length(self.book, self.rule, text)
        return read_amount(text, (per_length or self.rule).unit, self.rule.name)


def vary(book: RuleBook, member: Member, name: str) -> VariedInput:
    """Sets one numeric input of a member free, or refuses if it cannot be varied."""
    if (found := resolve(name, book.inputs)) is None:
        raise InputError(unknown_input(book, name))
    if not isinstance(book.inputs[found].type, Unit):
        raise InputError(Fault(f"{found} is a choice, so it has no range", "Name a numeric input."))
    refuse_what_the_cases_set(book, member, found, any)
    inputs = read_inputs(book, member)
    first = under_case(book, inputs, next(iter(inputs.load_cases.values()), {}))
    display = display_context(Run(book, first.values))
    return VariedInput(book, book.inputs[found], fixed_columns(inputs), display, inputs.load_cases)
