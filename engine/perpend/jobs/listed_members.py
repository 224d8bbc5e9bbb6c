"""The members that a job file lists, or a record holds, checked one at a time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from perpend.derivation.trace import display_context
from perpend.evaluate import totals
from perpend.evaluate.goals import goals_of
from perpend.evaluate.holding import Design, design_of
from perpend.evaluate.links import Link
from perpend.evaluate.load_cases import LOAD_CASE
from perpend.evaluate.members import NOT_READ, OPTION
from perpend.evaluate.one.evaluation import Evaluation
from perpend.frozen import frozen
from perpend.jobs import columns
from perpend.jobs.blocks import Column, ResultBlock
from perpend.jobs.members import JobMember
from perpend.language.units import Unit
from perpend.packs.model import RuleBook
from perpend.packs.values import evaluate_if_sum, typed_text
from perpend.schedules.header.headings import CASES_CHECKED
from perpend.schedules.notices import Notices

if TYPE_CHECKING:
    from perpend.jobs.file.formulas import JobFormula
    from perpend.jobs.file.linking import JobLinker
    from perpend.jobs.schedule_rows import ScheduleRows

_Row = dict[Column, Any]
Progress = Callable[[int], AbstractContextManager[Callable[[int], None]]]
"""Takes the number of members to be checked, and gives a function to call as they are done."""


def no_progress(_total: int) -> AbstractContextManager[Callable[[int], None]]:
    return nullcontext(lambda _count: None)


@frozen
class _Checked:
    members: list[JobMember]
    rows: list[_Row]
    designs: list[Design | None]
    strips: set[bool]
    values: list[Link]


@frozen
class ListedMembers:
    """They are checked once, when they are first asked about, in the order of their links."""

    given: Sequence[JobMember] = ()
    """Each has an id of its own."""
    values: "Mapping[str, JobFormula] | None" = None
    """The job's values. With None, as for a lone member, `=` starts no formula."""
    schedules: "Sequence[ScheduleRows]" = ()
    """Those of the same job, whose rows formulas may read."""
    notices: Notices = field(default_factory=Notices)
    verdicts_as_filed: Mapping[str, str | None] = field(default_factory=dict)
    _kept: list[_Checked] = field(default_factory=list, init=False)

    def under(
        self, book_for: Callable[[RuleBook], RuleBook], passing_over_inputs: bool
    ) -> "ListedMembers":
        given = [each.under(book_for(each.book), passing_over_inputs) for each in self.given]
        return ListedMembers(given, self.values, notices=self.notices)

    def held(self) -> "ListedMembers":
        designs = zip(self.given, self.check().designs, strict=True)
        return replace(self, given=[replace(each, design=design) for each, design in designs])

    @cached_property
    def _not_held(self) -> dict[str, JobMember]:
        given = [replace(each, design=None) for each in self.given]
        checked = ListedMembers(given, self.values, self.schedules).check()
        return {each.id: each for each in checked.members}

    def _designed_afresh(self, id_: str) -> JobMember:
        return self._not_held[id_]

    def linker(self) -> "JobLinker":
        from perpend.jobs.file.linking import JobLinker  # lark is slow to import

        return JobLinker(self.values, {each.id: each for each in self.given}, self._rows_by_id)

    @cached_property
    def _rows_by_id(self) -> dict[str, Callable[[], JobMember]]:
        return {id_: partial(rows.member, id_) for rows in self.schedules for id_, _ in rows.ids()}

    def check(self, progress: Progress = no_progress) -> _Checked:
        """Checks them, unless that is done. A fault in a link refuses the whole job."""
        if self._kept:
            return self._kept[0]
        if not (self.given or self.values):
            return _Checked([], [], [], set(), [])
        linker, strips = self.linker(), set()
        members, rows, designs = {}, {}, {}
        with progress(len(self.given)) as advance:
            for member, evaluation in linker.run():
                if member.design and member.member.links:
                    afresh = partial(self._designed_afresh, member.id)
                    member = replace(member, in_a_job_designed_afresh=afresh)
                members[member.id], rows[member.id] = member, _row(member, evaluation)
                if evaluation:
                    designs[member.id] = design_of(evaluation)
                    strips.add(display_context(evaluation.run).is_strip)
                if member.verdict != self.verdicts_as_filed.get(member.id, member.verdict):
                    lead = "these replay to another verdict than the one filed"
                    self.notices.item(lead, member.id, "warning")
                advance(1)
        ids = [each.id for each in self.given]
        values = [linker.worked[name] for name in self.values or () if name in linker.worked]
        in_order = [members[i] for i in ids], [rows[i] for i in ids], list(map(designs.get, ids))
        self._kept.append(_Checked(*in_order, strips, values))
        return self._kept[0]

    @property
    def worked_values(self) -> list[Link]:
        return self.check().values

    @property
    def books(self) -> list[RuleBook]:
        return list(dict.fromkeys(member.book for member in self.given))

    @cached_property
    def columns(self) -> list[Column]:
        return list(dict.fromkeys(column for row in self.check().rows for column in row))

    @property
    def size_estimate(self) -> int:
        return len(self.given)

    def blocks(self) -> Iterator[ResultBlock]:
        checked = self.check()
        if members := checked.members:
            yield ResultBlock(
                [member.id for member in members],
                [member.row for member in members],
                [member.book for member in members],
                {column: [row.get(column) for row in checked.rows] for column in self.columns},
                [member.member.not_read for member in members],
                members.__getitem__,
                checked.strips,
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
        goals_of(book, member.only).results if evaluation else book.results,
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
    book = evaluation.run.book
    runs = [each.run for each in evaluation.load_cases or [evaluation]]
    notes = (name for name in evaluation.goals.notes if book.rules[name].warning)
    names = [name for name in notes if any(run.values.get(name) for run in runs)]
    names += (tried.doubt.name for tried in evaluation.doubts if tried.shown_as == "warning")
    if evaluation.idle_option:
        names.append(evaluation.idle_option.name)
    names += (warning.name for warning in evaluation.inputs.warnings)
    names += (remark.name for remark in book.remarks if remark.is_a_warning)
    return list(dict.fromkeys(names))
