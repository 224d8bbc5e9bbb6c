"""The Audit tab: verifies a filed sheet or job, and answers questions about its members."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from perpend.analyse.differences import Difference, merged
from perpend.audit.archive import Filing, is_later
from perpend.audit.register import Subject, reference_of, register_of, subject_of
from perpend.audit.register_output import Register
from perpend.audit.verify import Verification, verify
from perpend.faults import Fault, InputError, PerpendError
from perpend.jobs.filed import filed_job
from perpend.jobs.model import Job
from perpend.packs.fingerprint import digest
from perpend.packs.model import RuleBook
from perpend.packs.selection import RuleSelection
from perpend.records.reading import read_saved
from perpend.render.formats.templates import fill
from perpend.web.own_process import in_its_own_process
from perpend.web.requests import PageRequest
from perpend.web.tabs.questions import about_a_member, what_changed

CHANGE_FILE = "pasted-change.yaml"
"""The amendment that is written for pasted cells. The user never sees it, so no fault cites it."""
_MOST_CHANGES_OPEN = 3
_PLAIN_REMEDIES = {
    "`perpend verify`": "Its verification, above, says what differs.",
    "`perpend rules`": "Choose a clause, a rule or a table from the list that the box offers.",
    "`perpend audit`": "Paste cells that differ from the table's own, under a name from the list.",
    "`perpend ": "Give the PDF, HTML or JSON file just as Perpend saved it. "
    "Printing it again, or cutting pages out, loses its record.",
}
"""For each remedy that names a command, what to say on the page. The first that fits is taken."""


class Named(NamedTuple):
    """A clause, a job's value, or a definition with where it comes from."""

    kind: str
    name: str
    title: str
    pack: str = ""
    calculation: str = ""
    file: str = ""


def _in_plain_words(fault: Fault) -> Fault:
    plain = (words for command, words in _PLAIN_REMEDIES.items() if command in fault.remedy)
    place = None if fault.place and fault.place.file == CHANGE_FILE else fault.place
    return replace(fault, remedy=next(plain, fault.remedy), place=place)


@contextmanager
def without_commands() -> Iterator[None]:
    try:
        yield
    except PerpendError as error:
        raise type(error)(*map(_in_plain_words, error.faults)) from None


def _changed_rules(report: Verification) -> dict[str, list[Difference]]:
    """Parts the rules that differ today into those that alter a result, and the others."""
    todays = [each.today for each in report.replays if each.today]
    moved = merged([d for d in today.differences if d.name in today.moved] for today in todays)
    every = merged(list(today.differences) for today in todays)
    names = {each.name for each in moved}
    return {"moved": moved, "others": [each for each in every if each.name not in names]}


@without_commands()
def _verification(request: PageRequest) -> str:
    name, content = request.upload()

    selections = request.registry.selections

    def installed(book: RuleBook) -> RuleSelection | None:
        return replace(selections[book.name], calculation=None) if book.name in selections else None

    report = verify(read_saved(content, name), installed)
    prints = list(dict.fromkeys(each.sha256 for each in report.replays))
    return fill(
        "workbench/audit.html",
        report=report,
        summary=report.summary_lines(),
        name=name,
        failing=[each.id for each in report.replays if each.verdict == "fail"],
        fingerprint=digest(prints) if prints[1:] else prints[0],  # as on a job's cover
        most_open=_MOST_CHANGES_OPEN,
        **_changed_rules(report),
    )


def audit(request: PageRequest) -> dict[str, Any]:
    if request.upload()[1].startswith(b"%PDF"):  # its pages are laid out again to compare them
        return {"html": in_its_own_process(_verification, request)}
    return {"html": _verification(request)}


@lru_cache(maxsize=2)
@without_commands()
def _opened(name: str, content: bytes) -> Job:
    """Replays a file once for all the questions about it. Its rules are its own, and are fixed."""
    return filed_job(read_saved(content, name), name)


@without_commands()
def _subject(typed: str, job: Job) -> Subject:
    """Reads what `--uses` does, or the title of a table or a rule."""
    try:
        return subject_of(typed, job)
    except InputError:
        definitions = (each for book in job.books for each in book.definitions().values())
        titled = [each for each in definitions if each.title.casefold() == typed.casefold()]
        if not titled:
            raise
        files = frozenset(each.entry.key.file.name for each in titled)
        return Subject(names=frozenset(each.name for each in titled), files=files)


def names_in(job: Job) -> list[Named]:
    found = [Named("value", link.name, "A value of the job") for link in job.values]
    for book in job.books:
        for name, own in book.definitions().items():
            found.append(Named("clause", reference_of(own.clause), own.clause.title))
            file = own.entry.key.file.name
            found.append(Named(own.kind, name, own.title, book.name, book.calculation, file))
    return found


def names_to_offer(found: Sequence[Named]) -> dict[str, list[tuple[str, str]]]:
    """Lists with their titles what members can be filtered by, and the tables.

    A name that means several rules of a pack is offered as `calculation.name`, for each of them.
    """
    first: dict[tuple[str, str, str], Named] = {}
    for each in sorted(found, key=lambda each: each.kind != "clause"):
        first.setdefault((each.pack, each.name, each.file), each)
    meanings = Counter((pack, name) for pack, name, _ in first)
    kinds = {}
    for each in first.values():
        prefix = f"{each.calculation}." if meanings[each.pack, each.name] > 1 else ""
        kinds[prefix + each.name, each.title] = each.kind
    return {"subjects": list(kinds), "tables": [key for key in kinds if kinds[key] == "table"]}


def register(request: PageRequest) -> dict[str, Any]:
    """Lists the members that rest on a clause or a name and make an assumption, or else all."""
    job = _opened(*request.upload())
    uses, assumes = request.get("uses", str), request.get("assumes", str)
    everyone = list(register_of(job, _subject(uses, job) if uses else None))
    # A member that was not checked is named apart, since nothing says what it would rest on.
    unchecked = [row for row in everyone if row["verdict"] == "error"]
    rows = [
        row
        for row in everyone
        if (not uses or row.get("uses")) and (not assumes or assumes in row["assumed"])
    ]
    asked = " and ".join(filter(None, [uses, assumes and f"an assumed {assumes}"]))
    definitions = {name: own for book in job.books for name, own in book.definitions().items()}
    html = fill("workbench/unchecked.html", rows=unchecked if asked else [])
    assumed = sorted({name for row in everyone for name in row.get("assumed", ())})
    return {
        "html": html + Register(job, rows, asked, len(everyone)).as_text("body"),
        "assumptions": [(name, definitions[name.partition(".")[0]].title) for name in assumed],
    } | names_to_offer(names_in(job))


def filed_member(request: PageRequest) -> dict[str, Any]:
    return about_a_member(_opened(*request.upload()), request)


def compare_filed(request: PageRequest) -> dict[str, Any]:
    uploads = request.with_data(request.get("earlier", dict)).upload(), request.upload()
    old, new = (_opened(*upload) for upload in uploads)
    was, now = (
        Filing(name, job.title, dict(job.title_block))
        for (name, _), job in zip(uploads, (old, new), strict=True)
    )
    heading = fill("workbench/compared.html", old=was, new=now, runs_backwards=is_later(was, now))
    return {"html": heading + what_changed(old, new)}
