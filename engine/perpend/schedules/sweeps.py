"""A design table: some results over a range of one or two inputs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from typing import Any

import numpy as np
from markupsafe import Markup

from perpend.analyse.limits import numeric_input
from perpend.evaluate.arrays.columns import fixed_columns
from perpend.evaluate.arrays.many import chunks
from perpend.evaluate.expansion import Setting
from perpend.evaluate.figures import Mark
from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import Member, read_inputs
from perpend.evaluate.scalar import Run
from perpend.evaluate.trace import setting_of
from perpend.faults import Fault, InputError, PerpendError, Place, one_line
from perpend.language.numbers import show_exactly
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import BadValue, read_amount, with_unit
from perpend.render.pictures import chart
from perpend.render.sheet import figure_text
from perpend.schedules.headings import with_bracket
from perpend.schedules.writing import brief

MOST_CELLS = 1_000_000
_MOST_CURVES = 16


@dataclass(frozen=True)
class Range:
    rule: Rule
    values: tuple[float, ...]


def read_range(book: RuleBook, text: str) -> Range:
    name, _, limits = text.partition("=")
    rule = numeric_input(book, name.strip())
    try:
        if len(parts := limits.split(":")) != 3:
            raise BadValue("a range has three parts", f"Write {rule.name}=FROM:TO:STEP.")
        first, last, step = (
            Decimal(repr(read_amount(part.strip(), rule.unit, rule.name))) for part in parts
        )
        if not step or (last - first) * step < 0:
            raise BadValue("the step does not lead from FROM to TO", "Check its size and sign.")
        if (count := int((last - first) / step + Decimal("1e-9")) + 1) > MOST_CELLS:
            raise BadValue(f"the range has more than {MOST_CELLS:,} values", "Take a longer step.")
    except BadValue as error:
        raise InputError(Fault(error.cause, error.remedy, Place(f"--vary {text}"))) from None
    return Range(rule, tuple(float(first + step * position) for position in range(count)))


@dataclass(frozen=True)
class Sweep:
    """`cells` hold each result for every point, with the last range running fastest."""

    book: RuleBook
    ranges: Sequence[Range]
    fixed: list[str]
    setting: Setting
    cells: dict[str, list[Any]]
    verdicts: list[str | None]
    errors: dict[int, PerpendError]

    def heading(self, name: str) -> str:
        rule = self.book.rules.get(name)
        return with_bracket(name, self.setting.unit(name, rule.unit) if rule else "")

    def cell(self, name: str, at: int, rounded: bool) -> Any:
        """With no value: `error`, `fail` where a check ended the design, or else not applicable."""
        value, verdict = self.cells[name][at], self.verdicts[at]
        if value is None or value != value:
            return verdict if verdict in ("error", "fail") else "n/a"
        return brief(self.book, name, value) if rounded else value

    def grid(self, names: Sequence[str], rounded: bool) -> list[list[Any]]:
        down, *others = self.ranges
        key = show_exactly if rounded else float
        across = others[0].values if others else (0.0,)
        if others:
            labels = [
                f"{others[0].rule.name} = {with_unit(show_exactly(v), others[0].rule.unit)}"
                for v in across
            ]
            plain = rounded and len(names) == 1
            headings = [
                label if plain else f"{self.heading(n)} at {label}"
                for n in names
                for label in labels
            ]
        else:
            headings = list(map(self.heading, names))
        rows = [
            [
                key(value),
                *(
                    self.cell(n, i * len(across) + j, rounded)
                    for n in names
                    for j in range(len(across))
                ),
            ]
            for i, value in enumerate(down.values)
        ]
        return [[self.heading(down.rule.name), *headings], *rows]

    def tables(self) -> list[tuple[str, list[list[str]]]]:
        groups = [[name] for name in self.cells] if self.ranges[1:] else [list(self.cells)]
        return [(", ".join(map(self.heading, names)), self.grid(names, True)) for names in groups]

    def points(self) -> Iterator[dict[str, Any]]:
        for at, values in enumerate(product(*(each.values for each in self.ranges))):
            point: dict[str, Any] = {
                each.rule.name: value for each, value in zip(self.ranges, values, strict=True)
            }
            point |= {name: c[at] if c[at] == c[at] else None for name, c in self.cells.items()}
            yield point | ({"error": one_line(self.errors[at].faults)} if at in self.errors else {})

    def charts(self) -> Iterator[Markup]:
        down, *others = self.ranges
        count = len(others[0].values) if others else 1
        for name, cells in self.cells.items():
            if not any(isinstance(cell, float) and cell == cell for cell in cells):
                continue
            marks = []
            for j in range(0, count, -(-count // _MOST_CURVES)):
                rule = others[0].rule if others else None
                label = (
                    f"{rule.name} = {with_unit(show_exactly(others[0].values[j]), rule.unit)}"
                    if rule
                    else ""
                )
                pairs = zip(down.values, cells[j::count], strict=True)
                marks.append(
                    Mark(
                        "curve",
                        label,
                        "plain",
                        {},
                        tuple((x, y) if y == y else None for x, y in pairs),
                    )
                )
            titles = self.heading(down.rule.name), self.heading(name)
            yield chart(f"{name} against {down.rule.name}", marks, titles, size=(620, 340))


def sweep(book: RuleBook, member: Member, ranges: Sequence[Range], names: Sequence[str]) -> Sweep:
    if not 1 <= len({each.rule.name for each in ranges}) == len(ranges) <= 2:
        raise InputError(
            Fault("a design table varies one input, or two different ones", "Check --vary.")
        )
    if (size := math.prod(len(each.values) for each in ranges)) > MOST_CELLS:
        raise InputError(
            Fault(f"the table has more than {MOST_CELLS:,} cells", "Take longer steps.")
        )
    mesh = np.meshgrid(*(each.values for each in ranges), indexing="ij")
    columns = fixed_columns(book, member) | {
        each.rule.name: axis.ravel() for each, axis in zip(ranges, mesh, strict=True)
    }
    given = read_inputs(book, member).values
    setting = setting_of(Run(book, given))
    fixed = [f"{n} = {figure_text(setting.known(n))}" for n in given if not columns[n].ndim]
    result = Sweep(book, ranges, fixed, setting, {name: [] for name in names}, [], {})
    for rows, chunk in chunks(book, columns, size, goals_of(book, names)):
        for name, cells in result.cells.items():
            cells += chunk.column(name).tolist()
        result.verdicts.extend(chunk.verdicts())
        result.errors.update({rows.start + row: error for row, error in chunk.errors.items()})
    if len(result.errors) == size:
        raise result.errors[0]
    return result
