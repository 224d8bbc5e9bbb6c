"""The Job tab: an uploaded job, what the page's changes move in it, and its downloads."""

import io
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from markupsafe import Markup
from starlette.responses import Response

from perpend.evaluate.members import Origin
from perpend.faults import Fault, InputError, PerpendError
from perpend.files.given import GivenFile
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.jobs.opening import open_job
from perpend.jobs.output.package import MOST_MEMBERS, package_of, who_loads_whom
from perpend.jobs.output.results import summarise
from perpend.jobs.output.tally import Tally
from perpend.jobs.rules import RuleLibrary
from perpend.language.names import KEYWORDS, NAME
from perpend.packs import sources
from perpend.packs.building import build
from perpend.packs.cache import built_once
from perpend.packs.model import PackSource, RuleBook
from perpend.packs.selection import RuleSelection
from perpend.render.formats.templates import fill
from perpend.render.load_paths import load_paths
from perpend.render.sheet.links import link_row
from perpend.web.own_process import in_its_own_process
from perpend.web.requests import PageRequest, download
from perpend.web.scratch import folder_of
from perpend.web.tabs.forms import (
    described,
    doubts_for_boxes,
    for_a_box,
    in_their_order,
    units_per_length,
)
from perpend.web.tabs.job_faults import at_its_box, values_without_units, without_lines
from perpend.web.tabs.job_files import (
    editable_parts,
    job_files_among,
    top_entries,
    with_changes,
    with_uploads,
)
from perpend.web.tabs.questions import about_a_member, what_changed

_MOST_DESCRIBED = 500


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
            return build(source) if is_uploaded else built_once(source)

        found = open_job(GivenFile.at(folder / name), RuleLibrary(build=book_of), kind="job")
        if found.has_more_than(MOST_MEMBERS):
            cause = f"the workbench takes a job of up to {MOST_MEMBERS:,} members"
            raise InputError(Fault(cause, "Use `perpend job`."))
        yield found


def _whence(origin: Origin) -> str:
    if origin.layer == "default":
        return "the job's default"
    return f"under {origin.source}" if origin.layer == "under" else f"copied from {origin.source}"


def _member_for_the_form(written: JobMember, checked: JobMember) -> dict[str, Any]:
    """`written` still has its formulas, and `checked` has their values and its faults."""
    entries = written.member.entries
    doubts = [] if checked.faults else doubts_for_boxes(checked.evaluate(), written.member)
    inherited = []
    for key, origin in sorted(written.member.origins.items(), key=lambda pair: pair[1].distance):
        if (typed := entries.get(key)) is not None and key.casefold() != "sheet":
            value = in_their_order(typed) if isinstance(typed, Mapping) else typed
            inherited.append({"name": key, "value": value, "whence": _whence(origin)})
    return {
        "units": units_per_length(checked.book, checked.member),
        "inherited": inherited,
        "faults": [for_a_box(fault, written.member) for fault in checked.faults],
        "doubts": doubts,
    }


def _book_for_the_form(book: RuleBook) -> dict[str, Any]:
    results = dict.fromkeys([*book.carries.values(), *book.results])
    return {
        "calculation": f"{book.calculation} of {book.name}",
        "inputs": list(map(described, book.inputs.values())),
        "results": [
            {"name": name, "title": book.rules[name].title}
            for name in results
            if name in book.rules
        ],
        "carries": bool(book.carries),
    }


def _for_the_form(found: Job, members: list[JobMember]) -> dict[str, Any]:
    """Describes the inputs of the job's members, where each came from, and what is wrong.

    A schedule's row has no boxes, and is described only so that formulas can read it.
    """
    written, described_members = {each.id: each for each in found.listed.given}, {}
    for member in members[:_MOST_DESCRIBED]:
        id_ = member.id
        described_members[id_] = {
            "book": found.books.index(member.book),
            "inFormulas": id_ if NAME.fullmatch(id_) and id_ not in KEYWORDS else f'"{id_}"',
        } | (_member_for_the_form(written[id_], member) if id_ in written else {})
    return {"books": list(map(_book_for_the_form, found.books)), "members": described_members}


def _on_offer(files: Mapping[str, bytes], name: str) -> dict[str, Any]:
    """Lists what the job's `pack`, `calculation` and `amend` may name, even while it is refused."""
    offer: dict[str, Any] = {"packs": sources.built_in_packs()}
    with suppress(PerpendError), folder_of(files) as folder:
        pack, home = top_entries(files, name, "pack"), (folder / name).parent
        selection, *_ = RuleSelection().with_member(pack, home, built_once, {})
        offer["calculations"] = [(each.name, each.title) for each in selection.offered()]
        shipped = sources.shipped_amendment_paths(sources.pack_folder(selection.name))
        offer["amendments"] = list(shipped)
    return offer


def _in_the_form(files: Mapping[str, bytes], name: str) -> dict[str, bytes]:
    """Picks out the job file and its members' files, whose lines the user does not see."""
    members = editable_parts(files, name)["members"]["listed"]
    return {own: files[own] for own in (name, *(member["path"][0] for member in members))}


def _what_moved(request: PageRequest, new: Job, changed: Mapping[str, bytes]) -> str:
    """Compares the job with the first form of it that the page showed results for."""
    if first_shown := request.get("firstShown", dict):
        before, name = _changed_files(request.with_data(first_shown))
        if before != changed:
            with suppress(PerpendError), _opened(before, name) as old:
                return what_changed(old, new)
    return ""


def _results(found: Job, moved: str, in_the_form: Mapping[str, bytes]) -> dict[str, Any]:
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
        links=[(member, link) for member in members for link in member.member.links],
        link_row=link_row,
    )
    return {"html": without_lines(html, in_the_form)} | _for_the_form(found, members)


def job(request: PageRequest) -> dict[str, Any]:
    """Checks a job. Its entries are returned even if that fails, so that it can be put right."""
    name = _job_name(request, first := request.uploads("files"))
    files = with_uploads(first, later := request.uploads("later"), name)
    answer: dict[str, Any] = {
        "jobs": job_files_among(first),
        "job": name,
        "parts": editable_parts(files, name),
    }
    changed = files
    try:
        changed = with_changes(files, request.get("changes", dict))
        answer["changed"] = [each for each in files if files[each] != changed[each]]
        answer["offer"] = _on_offer(changed, name)
        with _opened(changed, name) as new:
            read = {path.name for path in new.files}
            answer["unread"] = [each for each in later if each not in read]
            moved = _what_moved(request, new, changed)
            return answer | _results(new, moved, _in_the_form(changed, name))
    except PerpendError as error:
        faults = values_without_units(name, files[name], changed[name], error.faults)
        if not any("had_one" in fault for fault in faults):
            faults += [at_its_box(fault, _in_the_form(changed, name)) for fault in error.faults]
        return answer | {"faults": faults}


def job_member(request: PageRequest) -> dict[str, Any]:
    files, name = _changed_files(request)
    try:
        with _opened(files, name) as found:
            return about_a_member(found, request)
    except PerpendError as error:
        return {"faults": [at_its_box(fault, _in_the_form(files, name)) for fault in error.faults]}


def job_file(request: PageRequest) -> Response:
    """Gives one of the job's files, with the page's changes."""
    (files, _), name = _changed_files(request), request.get("name", str)
    if name not in files:
        raise InputError(Fault("the job has no such file", "Open the job again."))
    return download(files[name])


def job_archive(request: PageRequest) -> Response:
    """Gives all the job's files as one ZIP file, with the page's changes."""
    files, _ = _changed_files(request)
    stream = io.BytesIO()
    with folder_of(files), zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():  # `folder_of` has refused any name that leads outside
            archive.writestr(name, content)
    return download(stream.getvalue())


def _package(request: PageRequest) -> str | bytes:
    with _opened(*_changed_files(request)) as found:
        return package_of(Tally(found), "html" if request.get("format", str) == "html" else "pdf")


def job_package(request: PageRequest) -> Response:
    return download(in_its_own_process(_package, request))
