"""The register of a job: what each member assumed, did not read, and rests on."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import tee
from typing import Any, TypedDict

from perpend.derivation.record import DOUBTFUL
from perpend.derivation.steps import Step
from perpend.derivation.trace import trace_of
from perpend.evaluate.failures import FailedArgument
from perpend.evaluate.holding import design_of
from perpend.evaluate.members import resolve
from perpend.evaluate.one.evaluation import Evaluation
from perpend.evaluate.one.tables import locate, positions
from perpend.faults import Fault, InputError, did_you_mean
from perpend.files.xlsx.writing import as_number
from perpend.frozen import frozen
from perpend.jobs.listed_members import warning_names
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.jobs.output.sheets import PortableMember, cores_for, portable
from perpend.jobs.workers import on_every_core
from perpend.language.names import NAME
from perpend.language.numbers import COMPARISONS
from perpend.packs.calculations import calculations_of
from perpend.packs.folders import MANIFEST
from perpend.packs.loading.draft import PackDraft
from perpend.packs.model import Clause, RuleBook, Table
from perpend.packs.values import BadValue, read_amount
from perpend.render.sheet.phrases import figure_text

_CELL = re.compile(r"([A-Za-z_][\w.-]*)\((.+)\)")
"""One cell of a table, as in `beta_table(20, 0.05)`."""


class ClauseInDoubt(TypedDict):
    clause: str
    title: str
    source: str
    status: str
    names: list[str]


class CellRead(TypedDict):
    table: str
    row: str
    column: str
    value: Any


class Row(TypedDict, total=False):
    """One member in the register, as JSON has it. One in error lacks most keys."""

    id: str
    verdict: str | None
    utilisation: float | None
    governing: str | None
    chosen: str
    assumed: list[str]
    assumed_as: dict[str, str]
    relies_on: list[ClauseInDoubt]
    warnings: list[str]
    uses: list[str]
    cells: list[CellRead]
    error: str
    not_read: dict[str, str]
    pack: str
    calculation: str
    takes_from: list[str]

    # A filed member also has these.
    file: str
    job: str | None
    revision: str | None
    by: str | None
    checked: str | None
    date: str | None
    rules_differ: bool | None
    restated: list[str]
    """The cautions, statuses and citations that are not the installed ones."""
    superseded: bool
    copy_of: str


@frozen
class Subject:
    """What `--uses` asks about: some rules and tables, or some clauses by their references."""

    names: frozenset[str] = frozenset()
    clauses: frozenset[str] = frozenset()
    linked: frozenset[tuple[str, str]] = frozenset()
    """For a value of the job: the id and input of each link that it reaches."""
    files: frozenset[str] = frozenset()
    """For `calculation.name`: the file that defines that rule, and no namesake."""
    cell: tuple[str, ...] = ()
    """For one cell of a table: its keys, as they were typed."""

    def covers(self, step: Step) -> bool:
        if self.cell:
            table = step.definition
            return isinstance(table, Table) and self._reads_the_cell(table, step)
        return self._is_named(step)

    def _reads_the_cell(self, table: Table, step: Step) -> bool:
        at = _indices_of(self.cell, table) if self._is_named(step) else None
        if at is None or any(isinstance(key, FailedArgument) for key in step.arguments):
            return False
        read = positions(table, step.arguments)
        return bool(read) and all(i in (p.low, p.high) for i, p in zip(at, read or (), strict=True))

    def may_concern(self, book: RuleBook) -> bool:
        """False where no member with these rules need be traced."""
        if self.linked or self.clauses:
            return True
        return any(name in book.rules or name in book.tables for name in self.names)

    def _is_named(self, step: Step) -> bool:
        if self.files and step.definition.entry.key.file.name not in self.files:
            return False
        is_its_clause = step.origin != "given" and reference_of(step.clause) in self.clauses
        return is_its_clause or step.name in self.names


def _indices_of(keys: Sequence[str], table: Table) -> list[int] | None:
    """Finds typed keys among a table's own. One that lies between two is no cell."""
    if len(keys) != len(table.axes):
        return None
    found = []
    for text, axis in zip(keys, table.axes, strict=True):
        try:
            key = resolve(text, axis.words) if axis.words else read_amount(text, axis.unit, "")
        except BadValue:
            return None
        if key is None or not (at := locate(axis, key)) or at.low != at.high:
            return None
        if not isinstance(key, str) and not COMPARISONS["="](key, axis.numbers[at.low]):
            return None
        found.append(at.low)
    return found


def reference_of(clause: Clause) -> str:
    return clause.clause or clause.title


def _clauses_of(book: RuleBook) -> Iterator[Clause]:
    for definition in book.definitions().values():
        yield definition.clause
        yield from (definition.clause_of(case) for case in getattr(definition, "cases", ()))  # type: ignore[union-attr]


def _reached_by(value: str, job: Job) -> frozenset[tuple[str, str]]:
    """Finds the links that read a value of the job, or read a value or a member that does."""
    readers: dict[tuple[str, str], list[tuple[str, str]]] = {}
    links = [("", link) for link in job.values]
    links += [(member.id, link) for member in job.members() for link in member.member.links]
    for id_, link in links:
        for source in link.sources:
            read = (source.member, "" if source.member else source.written)
            readers.setdefault(read, []).append((id_, link.input))
    reached, pending = set[tuple[str, str]](), [("", value)]
    for id_, name in pending:
        fresh = set(readers.get((id_, "" if id_ else name), ())) - reached
        reached |= fresh
        pending += fresh
    return frozenset(reached)


def _named_with_its_calculation(text: str, books: Sequence[RuleBook]) -> Subject | None:
    calculation, _, name = text.rpartition(".")
    files, is_known = set(), False
    for book in books:
        manifest = next(file for file in book.source.files if file.name == MANIFEST)
        draft = PackDraft(book.source, book.calculation, calculations_of(manifest))
        definition = book.definitions().get(name)
        if definition and calculation in draft.users_of(definition.entry.key):
            files.add(definition.entry.key.file.name)
        # A record holds no other calculation's files, so any of its pack's is taken on trust.
        is_known |= calculation in draft.offered and (
            text in draft.elsewhere or not book.source.others
        )
    if files:
        return Subject(names=frozenset([name]), files=frozenset(files))
    return Subject() if is_known and NAME.fullmatch(name) else None


def _cell_subject(
    named: Subject, keys: tuple[str, ...], text: str, books: Sequence[RuleBook]
) -> Subject:
    tables = [book.tables[name] for book in books for name in named.names & book.tables.keys()]
    if any(_indices_of(keys, table) is not None for table in tables):
        return replace(named, cell=keys)
    remedy = "Give one of the table's own keys for each side. `perpend rules NAME` shows them."
    raise InputError(Fault(f"`{text}` is no cell of these members' tables", remedy))


def subject_of(text: str, job: Job) -> Subject:
    """Reads a name, or a clause's reference or title. A reference takes in those under it."""
    books = job.books
    if any(link.name == text for link in job.values):
        return Subject(linked=_reached_by(text, job))
    if cell := _CELL.fullmatch(text.strip()):
        keys = tuple(key.strip().strip('"') for key in cell[2].split(","))
        return _cell_subject(subject_of(cell[1], job), keys, text, books)
    names = {name for book in books for name in book.definitions()}
    formerly = {old: new for book in books for old, new in book.former_names.items()}
    if name := resolve(text, names, formerly):
        return Subject(names=frozenset([name]))
    if subject := _named_with_its_calculation(text, books):
        return subject
    # "24.3" is in "BS 5628-1 24.3.2", and is not in "124.3", "8.24.3" or "24.31".
    words = r"\s+".join(map(re.escape, text.split()))
    cited = re.compile(rf"(?<![\w.:-]){words}(?!\w)", re.IGNORECASE)
    clauses = {clause for book in books for clause in _clauses_of(book)}
    found = {
        reference_of(clause)
        for clause in clauses
        if (words and cited.search(clause.clause)) or clause.title.casefold() == text.casefold()
    }
    if not found:
        known = [*names, *map(reference_of, clauses)]
        remedy = did_you_mean(text, known, "`perpend rules` lists the names and the clauses.")
        raise InputError(Fault(f"`{text}` is no name or clause of these members' rules", remedy))
    return Subject(clauses=frozenset(found))


def _steps_that_bear(evaluation: Evaluation) -> list[Step]:
    """Lists the steps behind a member's results, with those of the governing load case first."""
    others = [each for each in evaluation.load_cases if each.run is not evaluation.run]
    return [step for each in (evaluation, *others) for step in trace_of(each).bearing()]


def _cells_read(steps: Sequence[Step]) -> list[CellRead]:
    """Lists each cell that was read, whether taken as it is or interpolated from."""
    cells = {
        (step.name, row[0], column): text
        for step in steps
        if (reading := step.reading)
        for row in reading.rows
        for column, text in zip(reading.columns[1:], row[1:], strict=False)
    }
    return [
        {"table": table, "row": row, "column": column, "value": as_number(text)}
        for (table, row, column), text in cells.items()
    ]


def _findings(subject: Subject | None, member: PortableMember) -> Row:
    if subject and not subject.may_concern(member.rules.book):
        return {"verdict": None}
    evaluation = member.evaluate()
    steps, book = _steps_that_bear(evaluation), evaluation.run.book
    doubts: dict[Clause, dict[str, None]] = {}
    assumed: dict[str, str] = {}
    for step in steps:
        if step.origin == "assumed":
            assumed.setdefault(step.name, figure_text(step.head))
        for number, field in sorted(getattr(step.value, "assumed", ())):  # cells of a list
            assumed.setdefault(f"{step.name}.{number}.{field}", "its default")
        if step.origin != "given" and step.clause.status in DOUBTFUL:
            doubts.setdefault(step.clause, {})[step.name] = None
    row: Row = {
        "verdict": evaluation.verdict,
        "utilisation": evaluation.utilisation,
        "governing": getattr(evaluation.governing(), "name", None),
        "chosen": design_of(evaluation).in_words(book),
        "assumed": list(assumed),
        "assumed_as": assumed,
        "relies_on": [
            {
                "clause": c.clause,
                "title": c.title,
                "source": c.source,
                "status": c.status,
                "names": list(names),
            }
            for c, names in doubts.items()
        ],
        "warnings": warning_names(evaluation),
    }
    if subject:
        id_ = evaluation.asked.id
        used = [s for s in steps if subject.covers(s) or (id_, s.name) in subject.linked]
        row["uses"] = list(dict.fromkeys(step.name for step in used))
        if any(isinstance(step.definition, Table) for step in used):
            row["cells"] = _cells_read(used)
    return row


def not_checked(id_: str, why: str) -> Row:
    blank: Row = {"utilisation": None, "assumed": [], "relies_on": [], "not_read": {}}
    return {"id": id_, "verdict": "error", **blank, "error": why}


def _row(member: JobMember, findings: Row) -> Row:
    return {
        "id": member.id,
        **findings,
        "not_read": dict(member.member.not_read),
        "pack": member.book.name,
        "calculation": member.book.calculation,
        "takes_from": list(dict.fromkeys(i for link in member.member.links for i in link.members)),
    }


def register_of(
    job: Job,
    subject: Subject | None = None,
    advance: Callable[[int], None] = lambda _count: None,
    is_shared_out: bool = False,
) -> Iterator[Row]:
    """Gives a row for each member. With a `subject`, only those that have `uses` are whole."""
    most_cores = cores_for(job.size_estimate, "register") if is_shared_out else 1
    with on_every_core(most_cores) as map_in_order:
        members, to_trace = tee(job.members())
        usable = map(portable(), (member for member in to_trace if not member.faults))
        findings = map_in_order(partial(_findings, subject), usable)
        for member in members:
            yield _row(
                member, not_checked(member.id, member.error) if member.faults else next(findings)
            )
            advance(1)
    for id_, why in job.unusable_as_filed:
        yield not_checked(id_, why)
