"""The members that a job file lists, or a record holds, checked one at a time."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import field
from functools import cached_property
from typing import Any

from perpend.derivation.trace import display_context
from perpend.evaluate import totals
from perpend.evaluate.load_cases import LOAD_CASE
from perpend.evaluate.members import NOT_READ, OPTION
from perpend.evaluate.one.evaluation import Evaluation
from perpend.frozen import frozen
from perpend.jobs import columns
from perpend.jobs.linking import JobLinker
from perpend.jobs.model import Column, JobMember, ResultBlock
from perpend.language.units import Unit
from perpend.packs.model import RuleBook
from perpend.packs.values import evaluate_if_sum, typed_text
from perpend.schedules.header.headings import CASES_CHECKED
from perpend.schedules.notices import Notices

_Row = dict[Column, Any]
Progress = Callable[[int], AbstractContextManager[Callable[[int], None]]]
"""Takes the number of members to be checked, and gives a function to call as they are done."""


def no_progress(_total: int) -> AbstractContextManager[Callable[[int], None]]:
    return nullcontext(lambda _count: None)


@frozen
class ListedMembers:
    """They are checked when the job is opened, since a fault in a link refuses the whole job."""

    linker: JobLinker
    members: Sequence[JobMember]
    rows: Sequence[_Row]
    strips: set[bool]
    notices: Notices = field(default_factory=Notices)

    @classmethod
    def checked(
        cls, linker: JobLinker, notices: Notices | None = None, progress: Progress = no_progress
    ) -> "ListedMembers":
        """Checks them in the order of their links, and keeps them in the order of the file."""
        found, strips = {}, set()
        with progress(len(linker.members)) as advance:
            for member, evaluation in linker.run():
                found[member.id] = member, _row(member, evaluation)
                if evaluation:
                    strips.add(display_context(evaluation.run).is_strip)
                advance(1)
        pairs = [found[id_] for id_ in linker.members]
        return cls(
            linker, [m for m, _ in pairs], [row for _, row in pairs], strips, notices or Notices()
        )

    @property
    def books(self) -> list[RuleBook]:
        return list(dict.fromkeys(member.book for member in self.members))

    @cached_property
    def columns(self) -> list[Column]:
        return list(dict.fromkeys(column for row in self.rows for column in row))

    @property
    def size_estimate(self) -> int:
        return len(self.members)

    def blocks(self) -> Iterator[ResultBlock]:
        if members := self.members:
            yield ResultBlock(
                [member.id for member in members],
                [member.row for member in members],
                [member.book for member in members],
                {column: [row.get(column) for row in self.rows] for column in self.columns},
                [member.member.not_read for member in members],
                members.__getitem__,
                self.strips,
            )


def _row(member: JobMember, evaluation: Evaluation | None) -> _Row:
    """Gives a member's results, and the inputs of the option and load case that they belong to."""
    book, asked = member.book, evaluation.asked if evaluation else None
    cells: dict[str, Any] = {"verdict": member.verdict, "error": member.error or None}
    cells |= columns.rules_of(book) | {NOT_READ: columns.in_one_cell(member.member.not_read)}
    if evaluation and asked:
        cells |= {
            "governing": getattr(evaluation.governing(), "name", None),
            LOAD_CASE: evaluation.load_case,
            OPTION: evaluation.option,
            CASES_CHECKED: len(asked.load_cases),
            columns.WARNINGS.name: ", ".join(warning_names(evaluation)) or None,
        }
    worked_out = columns.worked_out(
        book,
        book.results,
        names_its_rules=True,
        has_load_cases=bool(book.for_each or (asked and asked.load_cases)),
        counts_load_cases=bool(asked and asked.load_cases),
        may_leave_unread=bool(member.member.not_read),
        has_options=True,
    )
    values = evaluation.run.values if evaluation else {}
    row = {c: (values if c.kind == "result" else cells).get(c.name) for c in worked_out}
    for name, rule in book.inputs.items():
        if evaluation and name in evaluation.inputs.typed:
            column = columns.given(name, rule.unit, isinstance(rule.type, Unit))
            row[column] = _without_its_own_unit(
                typed_text(evaluation.inputs.typed[name]), rule.unit, book, name
            )
    return row


def _without_its_own_unit(text: str, unit: str, book: RuleBook, name: str) -> str:
    """Leaves a bare number where the heading has the unit, unless that marks a load as a total."""
    text = evaluate_if_sum(text, name) if unit else text
    return text if totals.may_be_a_total(book, name, text) else text.removesuffix(f" {unit}")


def warning_names(evaluation: Evaluation) -> list[str]:
    """Names the warnings that the member's sheet would carry."""
    rules, runs = (
        evaluation.run.book.rules,
        [each.run for each in evaluation.load_cases or [evaluation]],
    )
    names = [
        n for n in evaluation.goals.notes if rules[n].warning and any(r.values.get(n) for r in runs)
    ]
    if evaluation.two_readings:
        names.append(totals.WARNING_NAME)
    if evaluation.idle_option:
        names.append(evaluation.idle_option.name)
    return list(dict.fromkeys([*names, *(warning.name for warning in evaluation.inputs.warnings)]))
