"""The public Python interface: `load`, `Pack`, `Derivation` and `check_job`."""

import html
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, overload

from perpend.derivation.record import record_of, value_as_data
from perpend.derivation.steps import Trace
from perpend.derivation.trace import trace_of
from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import Member
from perpend.evaluate.one.check import evaluate_member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import Fault, InputError, as_a_remark, did_you_mean
from perpend.files.given import GivenFile
from perpend.files.text import ReadingNote
from perpend.jobs.model import Job
from perpend.jobs.opening import open_job
from perpend.jobs.rules import NONE_NAMED, RuleLibrary
from perpend.packs import sources
from perpend.packs.dates import read_day
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Amendment, PackIssue, PackSource, RuleBook
from perpend.packs.selection import RULE_KEYS, RuleSelection

if TYPE_CHECKING:
    from numpy.typing import NDArray

_Path = str | os.PathLike[str]


class UnknownName(InputError, KeyError):
    """A name that is not there. It is a KeyError, so that indexing fails as a mapping's does."""


@dataclass(frozen=True, eq=False, repr=False)
class Derivation:
    """The outcome of `Pack.check`. Index it by name for a value in its declared unit."""

    _evaluation: Evaluation

    @property
    def verdict(self) -> str | None:
        """Either "pass" or "fail"; None with no checks, or if only some results were asked for."""
        return self._evaluation.verdict

    @property
    def load_case(self) -> str | None:
        """The name of the load case that governs, whose values these are."""
        return self._evaluation.load_case

    @property
    def option(self) -> str | None:
        """The name of the option that was taken, if the member offers any."""
        return self._evaluation.option

    def __getitem__(self, name: str) -> Any:
        """A float, a word, a bool or a list's rows; None if it does not apply or was not needed."""
        run = self._evaluation.run
        if name == "verdict":
            return self.verdict
        if name not in run.book.rules:
            raise UnknownName(
                Fault(
                    f"`{name}` is not a name of the pack", did_you_mean(str(name), run.book.rules)
                )
            )
        return value_as_data(run.book.rules[name], run.values.get(name))

    def __contains__(self, name: object) -> bool:
        return (name, ()) in self._trace.steps

    __iter__ = None

    @cached_property
    def _trace(self) -> Trace:
        return trace_of(self._evaluation)

    def to_dict(self) -> dict[str, Any]:
        """The audit record as plain data, just as `render("json")` writes it."""
        return dict(record_of(self._evaluation, self._trace))

    @overload
    def render(self, format: Literal["pdf"], *, template: _Path | None = None) -> bytes: ...
    @overload
    def render(
        self,
        format: Literal["text", "md", "html", "json"] = "text",
        *,
        template: _Path | None = None,
    ) -> str: ...
    def render(self, format: str = "text", *, template: _Path | None = None) -> str | bytes:
        """The calculation sheet. `template` is a folder of files that replace shipped ones."""
        from perpend.render.formats.sheets import render

        office = None if template is None else Path(template)
        return render(self._evaluation, format, office)

    def _repr_html_(self) -> str:
        """Shows the sheet in a notebook, in a frame that keeps its styles and links to itself."""
        page = html.escape(
            self.render("html").replace("<head>", '<head><base href="about:srcdoc">', 1)
        )
        style = "width:100%;height:48em;border:0"
        return f'<iframe title="Calculation sheet" srcdoc="{page}" style="{style}"></iframe>'

    def __repr__(self) -> str:
        return f"<Derivation {self._evaluation.inputs.id or 'of a member'}: {self.verdict}>"

    def __reduce__(self) -> tuple[Any, ...]:
        evaluation = self._evaluation
        member = (evaluation.member or evaluation.inputs).as_member()
        return _check_again, (Pack(evaluation.run.book), member, evaluation.goals.only)


@dataclass(frozen=True, eq=False, repr=False)
class Pack:
    """Checked, ordered and immutable rules. Get one from `load`."""

    _book: RuleBook
    _selection: RuleSelection = NONE_NAMED
    """How it was asked for, so that a member may name what was left open."""

    @property
    def calculation(self) -> str:
        return self._book.calculation

    @property
    def name(self) -> str:
        return self._book.name

    @property
    def sha256(self) -> str:
        """The fingerprint of the rules' meaning, amendments included."""
        return fingerprint(self._book)

    def check(
        self, member: Mapping[str, Any] | _Path, *, only: Sequence[str] | None = None
    ) -> Derivation:
        """Derives one member, given as a mapping or as the path of a YAML or JSON file."""
        if isinstance(member, str | os.PathLike):
            job = open_job(GivenFile.at(Path(member)), self._library(), kind="member")
            book, given = job.member(None).as_designed()
        elif hasattr(member, "items"):
            book, given = (
                self._book,
                Member(member if type(member) is dict else dict(member.items())),
            )
            if not given.entries.keys().isdisjoint(RULE_KEYS):
                book, given = self._library().for_a_lone_member(given, None)
        else:
            raise InputError(Fault("a member is names with values", "Pass a mapping or a path."))
        for overridden in given.warnings:
            warnings.warn(as_a_remark(overridden.text), ReadingNote, stacklevel=2)
        return Derivation(evaluate_member(book, given, goals_of(book, only)))

    def _library(self) -> RuleLibrary:
        """Loads any pack, calculation or amendments that a member names and `load` did not."""
        return RuleLibrary(self._selection, _build, self._book)

    def check_many(
        self, members: Any, *, only: Sequence[str] | None = None
    ) -> "dict[str, NDArray[Any]]":
        """Checks a mapping or data frame of arrays and scalars, and gives an array for each result.

        A row that cannot be used has its message in "error", and no results.
        """
        from perpend.evaluate.many.slices import evaluate_many

        return evaluate_many(self._book, members, goals_of(self._book, only))

    def __repr__(self) -> str:
        return f"<Pack {self.name} {self.sha256[:12]}>"

    def __reduce__(self) -> tuple[Any, ...]:
        book, source = self._book, self._book.source
        amendments = [(a.file, dict(a.tables)) for a in source.amendments]
        return _build_again, (
            source.files,
            amendments,
            book.calculation,
            book.passed_over,
            self._selection,
            source.issue,
        )


class CheckedJob(Mapping[str, Derivation]):
    """The outcome of `check_job`: each member's `Derivation` by its id, in the job's order."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._members = {member.id: member for member in job.members()}

    def __getitem__(self, id_: str) -> Derivation:
        if id_ not in self._members:
            remedy = did_you_mean(str(id_), self._members)
            raise UnknownName(Fault(f"the job has no member `{id_}`", remedy))
        return Derivation(self._members[id_].evaluate())

    def __contains__(self, id_: object) -> bool:
        return id_ in self._members

    def __iter__(self) -> Iterator[str]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)

    @property
    def verdict(self) -> str:
        """It is "fail" if any member fails or is an error, and otherwise "pass"."""
        verdicts = {member.verdict for member in self._members.values()}
        return "fail" if verdicts & {"fail", "error"} else "pass"

    def render(self, format: str = "text", *, template: _Path | None = None) -> str | bytes:
        """Gives what `perpend job` writes. "pdf" and "xlsx" are bytes, and the others are text."""
        from perpend.jobs.output import package, results, tally

        counted = tally.Tally(self._job)
        if format in ("pdf", "html"):
            return package.package_of(counted, format, None if template is None else Path(template))
        if format not in ("text", "csv", "json", "xlsx"):
            remedy = "Choose text, csv, json, xlsx, html or pdf."
            raise InputError(Fault(f"`{format}` is not a format of a job", remedy))
        written = results.Results(counted).as_bytes(format, to_file=False)
        return written if format == "xlsx" else written.decode("utf-8")

    def __repr__(self) -> str:
        return f"<Job {self._job.title}: {len(self)} members, {self.verdict}>"


def check_job(path: _Path) -> CheckedJob:
    """Checks a job file. If any member cannot be checked, it raises an error that names each."""
    job = open_job(GivenFile.at(Path(path)), RuleLibrary(build=_build), kind="job")
    checked = CheckedJob(job)
    members = checked._members.values()
    if faults := [replace(f, cause=f"{m.id}: {f.cause}") for m in members for f in m.faults]:
        raise InputError(*faults)
    for warning in dict.fromkeys(warning for book in job.books for warning in book.all_warnings):
        warnings.warn(warning, stacklevel=2)
    for kind, text in job.notices():
        warnings.warn(text, ReadingNote if kind == "note" else UserWarning, stacklevel=2)
    return checked


def _build(source: PackSource) -> RuleBook:
    from perpend.packs.building import build  # lark and networkx are slow to import

    return build(source)


def _build_again(
    files: Any,
    amendments: Any,
    calculation: str | None = None,
    passed_over: Any = (),
    selection: Any = None,
    issue: Any = None,
) -> Pack:
    laid = tuple(Amendment(*parts) for parts in amendments)
    return Pack(
        _build(PackSource(files, laid, calculation, (), passed_over, (), issue or PackIssue())),
        selection or NONE_NAMED,
    )


def _check_again(pack: Pack, member: Member, only: Sequence[str] | None) -> Derivation:
    return Derivation(evaluate_member(pack._book, member, goals_of(pack._book, only)))


def load(
    pack: _Path | None = None,
    amend: Iterable[_Path] | _Path = (),
    *,
    tables: Mapping[str, _Path] | None = None,
    calculation: str | None = None,
    as_of: str | date | None = None,
) -> Pack:
    """Loads a built-in pack or a folder, then the amendments in order, then any `tables`.

    `tables` maps a table's name to a CSV or XLSX file that replaces it. A member may name the pack,
    calculation or amendments that are not named here. `as_of` is the day whose rules are wanted.
    """
    amendments = [amend] if isinstance(amend, str | os.PathLike) else amend
    changes: list[sources.RuleChange] = [(None, os.fspath(path)) for path in amendments]
    changes += [(name, os.fspath(path)) for name, path in (tables or {}).items()]
    selection = RuleSelection(
        pack if pack is None or isinstance(pack, str) else Path(pack),
        calculation,
        tuple(changes),
        as_of=read_day(str(as_of)) if as_of else None,
    )
    book = _build(selection.source())
    for warning in book.all_warnings:
        warnings.warn(warning, stacklevel=2)
    return Pack(book, selection)
