"""The Job tab: an uploaded job, what the page's changes move in it, and its downloads."""

from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from markupsafe import Markup
from starlette.responses import Response

from perpend.faults import Fault, InputError, PerpendError
from perpend.files.given import GivenFile
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.jobs.opening import open_job
from perpend.jobs.output.package import MOST_MEMBERS, package_of, who_loads_whom
from perpend.jobs.output.results import summarise
from perpend.jobs.output.tally import Tally
from perpend.jobs.rules import RuleLibrary
from perpend.packs.building import build
from perpend.packs.cache import cached_build
from perpend.packs.model import PackSource, RuleBook
from perpend.packs.selection import RuleSelection
from perpend.render.formats.templates import fill
from perpend.render.load_paths import load_paths
from perpend.web.guards import faults_of
from perpend.web.own_process import in_its_own_process
from perpend.web.requests import PageRequest, download
from perpend.web.scratch import folder_of
from perpend.web.tabs.forms import described, units_per_length
from perpend.web.tabs.job_files import (
    editable_parts,
    job_files_among,
    top_entries,
    with_changes,
    with_uploads,
)
from perpend.web.tabs.questions import about_a_member, what_changed

_MOST_DESCRIBED = 500
_RECENT: deque[tuple[PackSource, RuleBook]] = deque(maxlen=8)


def _built_in(source: PackSource) -> RuleBook:
    """Keeps the last few rule books, since a job is opened afresh for each change to it."""
    for known, book in list(_RECENT):
        if known == source:
            return book
    _RECENT.append((source, book := cached_build(source)))
    return book


def _job_name(request: PageRequest, files: Mapping[str, bytes]) -> str:
    names, wanted = job_files_among(files), request.get("job", str)
    return wanted if wanted in names else names[0]


def _changed_files(request: PageRequest) -> tuple[dict[str, bytes], str]:
    """Gives the files with the later uploads and the page's changes, and the job file's name."""
    name = _job_name(request, files := request.uploads("files"))
    files = with_uploads(files, request.uploads("later"), name)
    return with_changes(files, request.get("changes", dict)), name


@contextmanager
def _opened(files: Mapping[str, bytes], name: str) -> Iterator[Job]:
    """Opens a job under the rules that it names, as `perpend job` does with no flags."""
    with folder_of(files) as folder:

        def book_of(source: PackSource) -> RuleBook:
            # Uploaded rules have new paths each time, so they would only fill the cache.
            own = (*source.files, *(amendment.file for amendment in source.amendments))
            is_uploaded = any(file.path.startswith(str(folder)) for file in own)
            return build(source) if is_uploaded else _built_in(source)

        found = open_job(GivenFile.at(folder / name), RuleLibrary(build=book_of), kind="job")
        if found.has_more_than(MOST_MEMBERS):
            cause = f"the workbench takes a job of up to {MOST_MEMBERS:,} members"
            raise InputError(Fault(cause, "Use `perpend job`."))
        yield found


def _for_the_form(members: list[JobMember]) -> dict[str, Any]:
    """Describes the inputs of the members that the job lists, and what is wrong with each."""
    books = list(dict.fromkeys(member.book for member in members))
    return {
        "books": [list(map(described, book.inputs.values())) for book in books],
        "members": {
            member.id: {
                "book": books.index(member.book),
                "units": units_per_length(member.book, member.member),
                "faults": [fault.as_data() for fault in member.faults],
            }
            for member in members[:_MOST_DESCRIBED]
        },
    }


def _calculations(found: Job, files: Mapping[str, bytes], name: str) -> list[tuple[str, str]]:
    """Lists the calculations of the job's own pack, which is the pack of a new member."""
    pack = top_entries(files, name, "pack")
    selection, *_ = RuleSelection().with_member(pack, found.own_files[0].parent, cached_build, {})
    return [(each.name, each.title) for each in selection.offered()]


def _results(found: Job, moved: str) -> dict[str, Any]:
    tally, members = Tally(found), list(found.members())
    summary = summarise(tally, tally.blocks(), MOST_MEMBERS)
    pairs = who_loads_whom(found.values, members)
    diagrams = load_paths(pairs, {m.id: m.verdict or "" for m in members})[0] if pairs else []
    html = fill(
        "workbench/job.html",
        job=found,
        summary=summary,
        moved=Markup(moved),
        pairs=pairs,
        diagrams=list(map(Markup, diagrams)),
        links=[(member.id, link) for member in members for link in member.member.links],
    )
    return {"html": html} | _for_the_form(members)


def job(request: PageRequest) -> dict[str, Any]:
    """Checks a job. Its entries are returned even if that fails, so that it can be put right."""
    name = _job_name(request, first := request.uploads("files"))
    files = with_uploads(first, later := request.uploads("later"), name)
    answer: dict[str, Any] = {
        "jobs": job_files_among(first),
        "job": name,
        "parts": editable_parts(files, name),
    }
    try:
        changed, moved = with_changes(files, request.get("changes", dict)), ""
        answer["changed"] = [each for each in files if files[each] != changed[each]]
        with _opened(changed, name) as new:
            if changed != (before := files | first):
                # A job that could not be opened before the changes has nothing to compare with.
                with suppress(PerpendError), _opened(before, name) as old:
                    moved = what_changed(old, new)
            answer["calculations"] = _calculations(new, changed, name)
            read = {path.name for path in new.files}
            answer["unread"] = [each for each in later if each not in read]
            return answer | _results(new, moved)
    except PerpendError as error:
        return answer | {"faults": faults_of(error)}


def job_member(request: PageRequest) -> dict[str, Any]:
    with _opened(*_changed_files(request)) as found:
        return about_a_member(found, request)


def job_file(request: PageRequest) -> Response:
    """Gives one of the job's files, with the page's changes."""
    (files, _), name = _changed_files(request), request.get("name", str)
    if name not in files:
        raise InputError(Fault("the job has no such file", "Open the job again."))
    return download(files[name])


def _package(request: PageRequest) -> str | bytes:
    with _opened(*_changed_files(request)) as found:
        return package_of(Tally(found), "html" if request.get("format", str) == "html" else "pdf")


def job_package(request: PageRequest) -> Response:
    return download(in_its_own_process(_package, request))
