"""A design table: some results over a range of one or two inputs."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import product
from typing import Any

import numpy as np
from markupsafe import Markup

from perpend.analyse.varying import VariedInput, vary
from perpend.derivation.figures import Mark
from perpend.derivation.steps import DisplayContext
from perpend.evaluate.goals import goals_of
from perpend.evaluate.many.slices import chunks
from perpend.evaluate.members import Member
from perpend.faults import Fault, InputError, PerpendError, Place, one_line
from perpend.frozen import frozen
from perpend.jobs.results import brief
from perpend.language.numbers import show_exactly
from perpend.language.units import with_unit
from perpend.packs.model import RuleBook
from perpend.render.formats.svg import chart
from perpend.render.sheet.phrases import figure_text
from perpend.schedules.header.headings import with_bracket

MOST_CELLS = 1_000_000
_MOST_CURVES = 16


@frozen
class Range:
    varied: VariedInput
    values: tuple[float, ...]

    @property
    def name(self) -> str:
        return self.varied.rule.name

    def label(self, value: float) -> str:
        return f"{self.name} = {with_unit(show_exactly(value), self.varied.unit)}"


def read_range(book: RuleBook, member: Member, text: str) -> Range:
    name, _, limits = text.partition("=")
    varied, option = vary(book, member, name.strip()), f"--vary {text}"
    first, last, step = (
        Decimal(repr(x)) for x in varied.amounts(limits, "NAME=FROM:TO:STEP", option)
    )
    if not step or (last - first) * step < 0:
        raise InputError(
            Fault(
                "the step does not lead from FROM to TO", "Check its size and sign.", Place(option)
            )
        )
    if (count := int((last - first) / step + Decimal("1e-9")) + 1) > MOST_CELLS:
        raise InputError(
            Fault(
                f"the range has more than {MOST_CELLS:,} values",
                "Take a longer step.",
                Place(option),
            )
        )
    return Range(varied, tuple(float(first + step * position) for position in range(count)))


@frozen
class Sweep:
    """`cells` hold each result for every point, with the last range running fastest."""

    book: RuleBook
    ranges: Sequence[Range]
    fixed: list[str]
    display: DisplayContext
    cells: dict[str, list[Any]]
    verdicts: list[str | None]
    errors: dict[int, PerpendError]
    unused: set[str]
    """Varied inputs that played no part."""

    def heading(self, name: str) -> str:
        rule = self.book.rules.get(name)
        return with_bracket(name, self.display.unit(name, rule.unit) if rule else "")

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
            labels = list(map(others[0].label, across))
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
        return [[self.heading(down.name), *headings], *rows]

    def tables(self) -> list[tuple[str, list[list[str]]]]:
        groups = [[name] for name in self.cells] if self.ranges[1:] else [list(self.cells)]
        return [(", ".join(map(self.heading, names)), self.grid(names, True)) for names in groups]

    def points(self) -> Iterator[dict[str, Any]]:
        for at, values in enumerate(product(*(each.values for each in self.ranges))):
            point: dict[str, Any] = {
                each.name: value for each, value in zip(self.ranges, values, strict=True)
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
                label = others[0].label(others[0].values[j]) if others else ""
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
            titles = self.heading(down.name), self.heading(name)
            yield chart(f"{name} against {down.name}", marks, titles, size=(620, 340))


def sweep(ranges: Sequence[Range], names: Sequence[str]) -> Sweep:
    if not 1 <= len({each.name for each in ranges}) == len(ranges) <= 2:
        raise InputError(
            Fault("a design table varies one input, or two different ones", "Check --vary.")
        )
    if (size := math.prod(len(each.values) for each in ranges)) > MOST_CELLS:
        raise InputError(
            Fault(f"the table has more than {MOST_CELLS:,} cells", "Take longer steps.")
        )
    mesh = np.meshgrid(*(each.values for each in ranges), indexing="ij")
    base = ranges[0].varied
    book, display = base.book, base.display
    columns = base.fixed | {
        each.name: axis.ravel() for each, axis in zip(ranges, mesh, strict=True)
    }
    fixed = [
        f"{n} = {figure_text(display.known(n))}"
        for n in base.fixed
        if not columns[n].ndim and not any(n in case for case in base.load_cases.values())
    ]
    fixed += [f"the worst of {len(base.load_cases)} load cases"] * bool(base.load_cases)
    unused = {each.name for each in ranges}
    result = Sweep(book, ranges, fixed, display, {name: [] for name in names}, [], {}, unused)
    for rows, chunk in chunks(book, columns, size, goals_of(book, names), base.load_cases):
        for name, cells in result.cells.items():
            cells += chunk.column(name).tolist()
        unused -= chunk.run.read
        result.verdicts.extend(chunk.verdicts())
        result.errors.update({rows.start + row: error for row, error in chunk.errors.items()})
    if len(result.errors) == size:
        raise result.errors[0]
    return result
