"""The Job tab: an uploaded job, what the page's changes move in it, and its downloads."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from markupsafe import Markup
from starlette.responses import Response

from perpend.faults import Fault, InputError, PerpendError
from perpend.jobs.model import Job
from perpend.jobs.opening import open_job_file
from perpend.jobs.package import MOST_MEMBERS, package_of, who_loads_whom
from perpend.jobs.results import summarise
from perpend.jobs.tally import Tally
from perpend.packs.building import build
from perpend.packs.cache import cached_build
from perpend.packs.model import PackSource, RuleBook
from perpend.packs.selection import RuleSelection
from perpend.render.formats.templates import fill
from perpend.render.load_paths import load_paths
from perpend.web.apart import in_its_own_process
from perpend.web.guards import faults_of
from perpend.web.job_files import editable_parts, job_files_among, with_changes
from perpend.web.questions import about_a_member, what_changed
from perpend.web.requests import PageRequest, download
from perpend.web.scratch import folder_of


def _job_name(request: PageRequest, files: Mapping[str, bytes]) -> str:
    names, wanted = job_files_among(files), request.get("job", str)
    return wanted if wanted in names else names[0]


@contextmanager
def _opened(files: Mapping[str, bytes], name: str) -> Iterator[Job]:
    """Opens a job under the rules that it names, as `perpend job` does with no flags."""
    with folder_of(files) as folder:

        def book_of(source: PackSource) -> RuleBook:
            # Uploaded rules have new paths each time, so they would only fill the cache.
            own = (*source.files, *(amendment.file for amendment in source.amendments))
            is_uploaded = any(file.path.startswith(str(folder)) for file in own)
            return build(source) if is_uploaded else cached_build(source)

        found = open_job_file(folder / name, RuleSelection(), book_of)
        if found.size_estimate > MOST_MEMBERS:
            cause = f"the workbench takes a job of up to {MOST_MEMBERS:,} members"
            raise InputError(Fault(cause, "Use `perpend job`."))
        yield found


@contextmanager
def _as_changed(request: PageRequest) -> Iterator[Job]:
    files = request.uploads()
    with _opened(with_changes(files, request.texts("changes")), _job_name(request, files)) as found:
        yield found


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
    return {"html": html, "inputs": {m.id: list(m.book.inputs) for m in members[:1000]}}


def job(request: PageRequest) -> dict[str, Any]:
    """Checks a job. Its boxes are returned even if that fails, so that it can be put right."""
    files = request.uploads()
    name = _job_name(request, files)
    answer = {"jobs": job_files_among(files), "job": name, "parts": editable_parts(files, name)}
    try:
        changed, moved = with_changes(files, request.texts("changes")), ""
        answer["changed"] = [each for each in files if files[each] != changed[each]]
        with _opened(changed, name) as new:
            if answer["changed"]:
                # A job that could not be opened before the changes has nothing to compare with.
                with suppress(PerpendError), _opened(files, name) as old:
                    moved = what_changed(old, new)
            return answer | _results(new, moved)
    except PerpendError as error:
        return answer | {"faults": faults_of(error)}


def job_member(request: PageRequest) -> dict[str, Any]:
    with _as_changed(request) as found:
        return about_a_member(found, request)


def job_file(request: PageRequest) -> Response:
    """Gives one of the job's files, with the page's changes."""
    files, name = (
        with_changes(request.uploads(), request.texts("changes")),
        request.get("name", str),
    )
    if name not in files:
        raise InputError(Fault("the job has no such file", "Open the job again."))
    return download(files[name])


def _package(request: PageRequest) -> str | bytes:
    with _as_changed(request) as found:
        return package_of(Tally(found), "html" if request.get("format", str) == "html" else "pdf")


def job_package(request: PageRequest) -> Response:
    return download(in_its_own_process(_package, request))
