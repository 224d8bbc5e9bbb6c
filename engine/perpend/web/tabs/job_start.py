"""Makes the files of a new job: an empty one, or one that holds the page's member or schedule."""

import base64
from typing import Any

from perpend.faults import Fault, InputError
from perpend.files.documents import to_yaml
from perpend.files.text import read_bytes
from perpend.packs import sources
from perpend.packs.dates import named_amendments
from perpend.packs.folders import AMENDMENTS
from perpend.packs.shipped import shipped_name
from perpend.web.registry import as_list
from perpend.web.requests import PageRequest
from perpend.web.tabs.forms import as_in_a_file
from perpend.web.tabs.member_files import amendments_lacking, in_the_members_order

_JOB_FILE = "job.yaml"


def _rules(request: PageRequest, files: dict[str, bytes]) -> dict[str, Any]:
    """Gives the keys that name the page's rules. Those that are not built in join `files`."""
    book, folder = request.book_to_keep(), request.registry.own_folder
    amend: list[str] = []
    keys: dict[str, Any] = {"pack": book.name, "calculation": book.calculation}
    if folder and book.name == request.registry.served.name:
        keys["pack"] = f"./{folder.name}"
        shipped = (path for path in (folder / AMENDMENTS).rglob("*") if path.is_file())
        for path in (*sources.pack_paths(folder), *shipped):
            if not path.resolve().is_relative_to(folder):
                cause = f"the pack shares {path.name} from another folder, so it cannot be copied"
                raise InputError(Fault(cause, "Open a job from a folder that holds them both."))
            files[path.resolve().relative_to(folder.parent).as_posix()] = read_bytes(path)
    for amendment in named_amendments(book.source):
        name = shipped_name(amendment)
        if not name and amendment.tables:
            cause = "an amendment with a table file cannot be copied into a new job"
            raise InputError(Fault(cause, "Open a job from a folder that holds them both."))
        if not name:
            name = sources.file_name(amendment.file.name)
            name = f"{len(amend) + 1}-{name}" if name in (*files, _JOB_FILE) else name
            files[name] = amendment.file.text.encode("utf-8")
        amend.append(name)
    keys |= {"amend": amend, "as_of": book.source.issue.as_of}
    return {key: value for key, value in keys.items() if value}


def _with_the_member(request: PageRequest, job: dict[str, Any]) -> None:
    member = dict(request.member().entries)
    if required := request.data.get("requires"):
        job["requires"] = required
    if lacking := amendments_lacking(request):  # the job is refused until they are given
        present = as_list(job.get("amend"))
        of_the_tab = "" if request.editing().is_empty else present[-1]
        amend = [*present, *map(sources.file_name, lacking)]
        job["amend"] = in_the_members_order(request, amend, of_the_tab)
    job["members"] = {str(member.pop("id", "M1")): member}


def _with_the_schedule(request: PageRequest, job: dict[str, Any], files: dict[str, bytes]) -> None:
    name, content = request.upload()
    files[name] = content
    said = {
        "file": name,
        "set": request.texts("shared"),
        "map": request.texts("mapped"),
        "keep": request.get("keep", list),
        "load_cases": request.get("cases", str),
        **{key: request.get(key, str) for key in ("decimal", "sheet", "encoding")},
    }
    if block := request.texts("titleBlock"):
        job["sheet"] = block
    job["schedules"] = [{key: value for key, value in said.items() if value}]


def start_job(request: PageRequest) -> dict[str, Any]:
    files: dict[str, bytes] = {}
    job = {"job": "New job"} | _rules(request, files)
    if request.get("from", str) == "member":
        _with_the_member(request, job)
    elif request.get("from", str) == "schedule":
        _with_the_schedule(request, job, files)
    files[_JOB_FILE] = to_yaml(as_in_a_file(job)).encode("utf-8")
    return {"files": {name: base64.b64encode(content).decode() for name, content in files.items()}}
