"""How far each of a member's given numbers can move before its verdict changes."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from perpend.analyse.limits import verdict_intervals
from perpend.analyse.varying import VariedInput, varied_input, with_sole_option_taken
from perpend.evaluate.inputs import Inputs, read_inputs
from perpend.evaluate.members import Member
from perpend.frozen import frozen
from perpend.language.numbers import SIGNIFICANT_DIGITS, rounded_one_way
from perpend.packs.model import RuleBook


@frozen
class Margin:
    """One given number. `lowest` and `highest` are None where the verdict never changes."""

    name: str
    load_case: str | None
    value: float
    unit: str
    lowest: float | None
    highest: float | None
    below: str | None
    above: str | None
    """The verdict just past each end: pass, fail, or error where the member cannot be checked."""
    plays_a_part: bool

    def share(self, end: float | None) -> float:
        """Gives the distance to an end, as a share of the value."""
        return (
            abs(end - self.value) / abs(self.value) if end is not None and self.value else math.inf
        )

    def rounded(self, end: float | None) -> float | None:
        """Gives an end to four figures, towards the value, so that the verdict still holds at it.

        One that is too near the value for that keeps its digits.
        """
        if not end:
            return end
        places = SIGNIFICANT_DIGITS - 1 - math.floor(math.log10(abs(end)))
        near = round(rounded_one_way(end, places, "down" if end > self.value else "up"), places)
        return near if (near - self.value) * (end - self.value) > 0 else end

    @property
    def nearness(self) -> tuple[float, bool]:
        """The key that puts the nearest first, and those that never change last."""
        return min(
            self.share(self.lowest), self.share(self.highest)
        ), self.lowest is None is self.highest


def _numbers(book: RuleBook, inputs: Inputs) -> Iterator[tuple[str | None, VariedInput]]:
    """Sets free each number of the member, and then each number of each load case."""
    for name in book.inputs:
        if isinstance(inputs.values.get(name), float):
            yield None, varied_input(book, inputs, name)
    for load_case, changes in inputs.load_cases.items():
        for name, value in read_inputs(book, Member(changes)).values.items():
            if isinstance(value, float):
                # The member's own value becomes this load case's, and the others are told theirs.
                others = {
                    each: {name: inputs.typed.get(name)} | own
                    for each, own in inputs.load_cases.items()
                }
                own = {key: typed for key, typed in changes.items() if key != name}
                moved = replace(
                    inputs,
                    typed=inputs.typed | {name: changes[name]},
                    values=inputs.values | {name: value},
                    load_cases={load_case: own}
                    | {k: v for k, v in others.items() if k != load_case},
                )
                yield load_case, varied_input(book, moved, name)


def margins(
    book: RuleBook, member: Member, advance: Callable[[float], None] = lambda _share: None
) -> tuple[list[Margin], bool]:
    """Finds each number's margin, the nearest first. Also says if anything was chosen afresh.

    `advance` is called with the share of the work that has just been done.
    """
    inputs = with_sole_option_taken(book, read_inputs(book, member))
    found, chooses = [], False
    own = (read_inputs(book, Member(changes)) for changes in inputs.load_cases.values())
    count = sum(isinstance(v, float) for each in (inputs, *own) for v in each.values.values())
    for load_case, varied in _numbers(book, inputs):
        advance(1 / count)
        name = varied.rule.name
        if name in {each for changes in inputs.options.values() for each in changes}:
            continue
        value = float(varied.fixed_values[name])
        intervals, read = verdict_intervals(varied, None)
        at = next(i for i, each in enumerate(intervals) if each.low <= value <= each.high)
        before, after = intervals[at - 1] if at else None, next(iter(intervals[at + 1 :]), None)
        ends = intervals[at].low if before else None, intervals[at].high if after else None
        beyond = before.verdict if before else None, after.verdict if after else None
        found.append(Margin(name, load_case, value, varied.unit, *ends, *beyond, name in read))
        chooses |= varied.chooses(read)
    return sorted(found, key=lambda margin: margin.nearness), chooses
