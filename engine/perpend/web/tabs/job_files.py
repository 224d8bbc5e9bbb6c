"""The files of a job that a page has open, and the changes that it has made to them."""

import json
import posixpath
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from perpend.evaluate.members import LOAD_CASES, OPTIONS
from perpend.faults import Fault, InputError, clipped, listed
from perpend.files.text import TextFile, decode
from perpend.web.editing.rewriting import data_of, rewritten, saved_like
from perpend.web.tabs.forms import as_in_a_file, in_their_order

_Path = list[str | int]
"""A file's name, and then the keys and positions that lead to a value in it."""
_NAMING_MEMBERS = {"members", "schedules"}
_BLANK = ("", "~", "null")
_SECTIONS = ("sheet", "values", "defaults", "schedules")
_VARIANTS = (LOAD_CASES, OPTIONS)


def _text_file(files: Mapping[str, bytes], name: str) -> TextFile:
    return TextFile(name, decode(files[name], name))


def job_files_among(files: Mapping[str, bytes]) -> list[str]:
    """Names the job files. If there is none, it raises the faults of those that are not YAML."""
    found, faults = [], list[Fault]()
    for name in sorted(name for name in files if name.lower().endswith((".yaml", ".yml"))):
        try:
            data = data_of(_text_file(files, name))
        except InputError as error:
            faults += error.faults
            continue
        keys = {key.casefold() for key in data} if isinstance(data, dict) else set()
        if "job" in keys and keys & _NAMING_MEMBERS:
            found.append(name)
    if not found:
        remedy = "Choose the job file with the files that it names. `perpend new job` makes one."
        raise InputError(*faults, Fault("there is no job file among these", remedy))
    return found


def top_entries(files: Mapping[str, bytes], job: str, key: str) -> dict[str, Any]:
    """Gives a job file's entry for one key, in whatever letter case, if it has one."""
    entries = data_of(_text_file(files, job)).items()
    return {own: value for own, value in entries if own.casefold() == key and value not in _BLANK}


def with_uploads(
    files: Mapping[str, bytes], more: Mapping[str, bytes], job: str
) -> dict[str, bytes]:
    """Lays later uploads over the files. Each replaces its namesake, or joins the job file."""
    found = dict(files)
    for name, content in more.items():
        alike = [each for each in files if posixpath.basename(each) == name]
        if len(alike) > 1:
            cause = f"`{clipped(name)}` could replace {listed(alike, 'or')}"
            raise InputError(Fault(cause, "Change the file in its folder, and choose that again."))
        found[alike[0] if alike else posixpath.join(posixpath.dirname(job), name)] = content
    return found


def _is_rows(data: Any, kind: type) -> bool:
    """Whether data is a list of mappings, or a mapping of them."""
    rows = data.values() if isinstance(data, dict) else data
    return isinstance(data, kind) and all(isinstance(row, dict) for row in rows)


def _entries(data: Any, path: _Path, label: str = "") -> Iterator[dict[str, Any]]:
    """Gives each thing that the page has one control for: text, a list, load cases or options."""
    if isinstance(data, str):
        yield {"path": path, "label": label, "value": data}
        return
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        name = key if isinstance(key, str) else str(key + 1)
        own = {"path": [*path, key], "label": f"{label} › {name}" if label else name}
        if not label and name.casefold() in _VARIANTS and _is_rows(value, dict):
            yield own | {"value": in_their_order(value)}
        elif not label and name.casefold() != "amend" and _is_rows(value, list):
            yield own | {"value": value}
        else:
            yield from _entries(value, [*path, key], str(own["label"]))


def _part(data: Any, path: _Path) -> dict[str, Any]:
    return {"path": path, "entries": list(_entries(data, path)) if data else []}


def editable_parts(files: Mapping[str, bytes], job: str) -> dict[str, Any]:
    """Gives the entries of each section of a job file, and of each member that it lists."""
    job_files_among({job: files[job]})  # raises if a later upload of that name is no job
    data = data_of(_text_file(files, job))
    keys = {key: key for key in (*_SECTIONS, "members")} | {key.casefold(): key for key in data}
    members, listed_ones = [], data.get(keys["members"])
    for id_, own in listed_ones.items() if isinstance(listed_ones, dict) else ():
        path: _Path = [job, keys["members"], id_]
        if isinstance(own, str):
            name = posixpath.join(posixpath.dirname(job), own.replace("\\", "/"))
            if (name := posixpath.normpath(name)) in files:
                with suppress(InputError):  # opening the job reports it
                    path, own = [name], data_of(_text_file(files, name))
        members.append({"id": id_} | _part(own, path))
    return {key: _part(data.get(keys[key]), [job, keys[key]]) for key in _SECTIONS} | {
        "members": {"path": [job, keys["members"]], "listed": members}
    }


def _make_change(data: dict[str, Any], path: _Path, value: Any) -> None:
    """Sets a value, with any mappings that lead to it. Empty text takes its key away."""
    *leading, last = path
    holder: Any = data
    for key in leading:
        if isinstance(holder, dict) and not holder.get(key):
            if value == "":
                return
            holder[str(key)] = {}
        holder = holder[key]
    if isinstance(holder, dict) and value == "":
        holder.pop(last, None)
    else:
        holder[last if isinstance(holder, list) else str(last)] = value


def _in_the_usual_order(data: dict[str, Any]) -> dict[str, Any]:
    """Sorts a job file's keys. That places a new one in the text, and moves no other."""
    last = ("values", "defaults", "members", "schedules")
    return dict(
        sorted(data.items(), key=lambda pair: last.index(pair[0]) if pair[0] in last else -1)
    )


def _order_counts(path: tuple[Any, ...]) -> bool:
    return bool(path) and str(path[-1]).casefold() in _VARIANTS


def with_changes(files: Mapping[str, bytes], changes: Mapping[str, Any]) -> dict[str, bytes]:
    """Makes each change in turn. Its key is a path in JSON, and its value is what goes there."""
    changed: dict[str, Any] = {}
    for written, value in changes.items():
        try:
            name, *path = json.loads(written)
            if name not in changed:
                changed[name] = data_of(_text_file(files, name))
            _make_change(changed[name], path, as_in_a_file(value))
        except (ValueError, TypeError, LookupError, RecursionError):
            cause = f"the job has nothing at {clipped(written)} to change"
            raise InputError(Fault(cause, "Open the job again.")) from None
    texts = {
        name: rewritten(_text_file(files, name), _in_the_usual_order(data), _order_counts)
        for name, data in changed.items()
        if isinstance(data, dict)
    }
    return {**files} | {name: saved_like(files[name], text, name) for name, text in texts.items()}
