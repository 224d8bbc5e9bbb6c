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
from perpend.evaluate.members import Member
from perpend.faults import Fault, InputError, PerpendError, Place, one_line
from perpend.frozen import frozen
from perpend.jobs.members import JobMember
from perpend.jobs.output.results import brief
from perpend.language.numbers import show_exactly
from perpend.language.units import with_unit
from perpend.packs.fingerprint import rule_facts
from perpend.packs.model import RuleBook
from perpend.render.formats.svg import chart
from perpend.render.report import Report, ReportTable, about_the_rules, as_one_block
from perpend.render.sheet.phrases import figure_text
from perpend.schedules.header.headings import with_bracket

MOST_CELLS = 1_000_000
_MOST_CURVES = 16


@frozen
class Range:
    """One input of a design table, with the values that it takes."""

    varied: VariedInput
    values: tuple[float, ...]

    @property
    def name(self) -> str:
        return self.varied.rule.name

    def label(self, value: float) -> str:
        return f"{self.name} = {with_unit(show_exactly(value), self.varied.unit)}"


def read_range(book: RuleBook, member: Member, text: str) -> Range:
    """Reads one `--vary`: NAME=FROM:TO:STEP, or NAME= and a list of values."""
    name, _, limits = text.partition("=")
    varied, option = vary(book, member, name.strip()), f"--vary {text}"
    if "," in limits and ":" not in limits:
        return Range(varied, tuple(varied.listed_amounts(limits, option)))
    amounts = varied.amounts(limits, "NAME=FROM:TO:STEP", option)
    first, last, step = (Decimal(repr(amount)) for amount in amounts)
    if not step or (last - first) * step < 0:
        cause = "the step does not lead from FROM to TO"
        raise InputError(Fault(cause, "Check its size and sign.", Place(option)))
    if (count := int((last - first) / step + Decimal("1e-9")) + 1) > MOST_CELLS:
        cause = f"the range has more than {MOST_CELLS:,} values"
        raise InputError(Fault(cause, "Take a longer step.", Place(option)))
    return Range(varied, tuple(float(first + step * position) for position in range(count)))


@frozen
class Sweep(Report):
    """A design table. `cells` has each result at every point, the last range running fastest."""

    book: RuleBook
    ranges: Sequence[Range]
    fixed: list[str]
    display: DisplayContext
    cells: dict[str, list[Any]]
    verdicts: list[str | None]
    errors: dict[int, PerpendError]
    unused: set[str]
    """Varied inputs that played no part."""
    chooses: bool
    """Whether an option was taken, or a choice made, at some point."""
    named_book: RuleBook
    """The rules as they were named. `book` may have a design held in it."""

    template = "sweep"

    def context(self, form: str) -> dict[str, Any]:
        return about_the_rules([self.named_book]) | {"sweep": self}

    def table(self, form: str) -> ReportTable:
        names = list(self.cells)
        headings, *rows = self.grid(names, rounded=False)
        across = (len(headings) - 1) // len(names)
        rules = [self.book.rules.get(name) for name in names for _ in range(across)]
        rounding = {at: rule.rounds for at, rule in enumerate(rules, 1) if rule and rule.rounds}
        facts = rule_facts(self.named_book)
        return ReportTable("Design table", headings, as_one_block(rows), facts, None, rounding)

    def heading(self, name: str) -> str:
        rule = self.book.rules.get(name)
        return with_bracket(name, self.display.unit(name, rule.unit) if rule else "")

    def cell(self, name: str, at: int, rounded: bool) -> Any:
        """Gives a value, or why there is none: an error, a failed check, or it does not apply."""
        value, verdict = self.cells[name][at], self.verdicts[at]
        if value is None or value != value:
            return verdict if verdict in ("error", "fail") else "n/a"
        return brief(self.book, name, value) if rounded else value

    def grid(self, names: Sequence[str], rounded: bool) -> list[list[Any]]:
        """Lays results out under a row of headings, with the first range running down."""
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

    def data(self) -> list[dict[str, Any]]:
        points = []
        for at, values in enumerate(product(*(each.values for each in self.ranges))):
            point: dict[str, Any] = dict(
                zip((each.name for each in self.ranges), values, strict=True)
            )
            for name, cells in self.cells.items():
                point[name] = cells[at] if cells[at] == cells[at] else None  # NaN is no value
            if at in self.errors:
                point["error"] = one_line(self.errors[at].faults)
            points.append(point)
        return points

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


def sweep(member: JobMember, ranges: Sequence[Range], names: Sequence[str]) -> Sweep:
    """Works out the named results at every point of one range or two."""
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
    columns = {each.name: axis.ravel() for each, axis in zip(ranges, mesh, strict=True)}
    changed = {name for changes in base.load_cases.values() for name in changes} | columns.keys()
    for option in base.options.values():
        changed |= {name for name, cell in base.fixed.items() if option.get(name) != cell}
    fixed = [f"{n} = {figure_text(display.known(n))}" for n in base.fixed if n not in changed]
    if base.load_cases:
        fixed.append(f"the worst of {len(base.load_cases)} load cases")
    if options := list(base.options):
        fixed.append(
            f"the first of {len(options)} options that passes" if options[1:] else options[0]
        )
    found = base.tried(columns, size, names)
    if len(found.errors) == size:
        raise found.errors[0]
    cells = {name: found.cells[name].tolist() for name in names}
    verdicts, unused = found.cells["verdict"].tolist(), columns.keys() - found.read
    if chooses := base.chooses(found.read):
        if member.design:
            fixed.append(f"held as chosen: {member.design.in_words(book) or 'nothing'}")
        else:
            fixed.append("choices made afresh at each value")
    outcome = cells, verdicts, found.errors, unused, chooses
    return Sweep(book, ranges, fixed, display, *outcome, member.book)
