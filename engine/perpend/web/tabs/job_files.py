"""The files of a job that a page has open, and the changes that it has made to them."""

import json
import posixpath
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from typing import Any

from perpend.evaluate.members import LOAD_CASES, OPTIONS
from perpend.faults import Fault, InputError, clipped, listed
from perpend.files.text import TextFile, decode
from perpend.packs.selection import RULE_KEYS
from perpend.web.editing.rewriting import data_of, rewritten, saved_like, without_the_comments_of
from perpend.web.registry import as_list
from perpend.web.tabs.forms import as_in_a_file, in_their_order

_Path = list[str | int]
"""A file's name, and then the keys and positions that lead to a value in it."""
_NAMING_MEMBERS = {"members", "schedules"}
_BLANK = ("", "~", "null")
_ORDER = (
    *("job", "sheet", *RULE_KEYS, "revisions", "sections"),
    *("values", "defaults", "members", "schedules"),
)
_WITH_PARTS = ("sheet", "values", "defaults", "members", "schedules")
_LISTS_OF_WORDS = ("amend", "under", "keep")
_KEEPING_LINES = ("sections", "note")
_MOST_SCHEDULES = 1000
_VARIANTS = (LOAD_CASES, OPTIONS)


def _text_file(files: Mapping[str, bytes], name: str) -> TextFile:
    return TextFile(name, decode(files[name], name))


def job_files_among(files: Mapping[str, bytes]) -> list[str]:
    """Names the job files. If there is none, it raises the faults of those that are not YAML."""
    found, empty, faults = [], [], list[Fault]()
    for name in sorted(name for name in files if name.lower().endswith((".yaml", ".yml"))):
        try:
            data = data_of(_text_file(files, name))
        except InputError as error:
            faults += error.faults
            continue
        keys = {key.casefold() for key in data} if isinstance(data, dict) else set()
        if "job" in keys and keys & _NAMING_MEMBERS:
            found.append(name)
        elif "job" in keys:
            empty.append(name)
    if not (found := found or empty):
        remedy = "Choose the job file with the files that it names, or start a new job."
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
        elif not label and (name.casefold() in _LISTS_OF_WORDS or _is_rows(value, list)):
            yield own | {"value": value}
        else:
            yield from _entries(value, [*path, key], str(own["label"]))


def _part(data: Any, path: _Path) -> dict[str, Any]:
    return {"path": path, "entries": list(_entries(data, path)) if data else []}


def _whole(data: Any, path: _Path, but: Container[str] = ()) -> dict[str, Any]:
    """Gives a part whose entries each have one control, whatever they hold."""
    pairs = data.items() if isinstance(data, dict) else ()
    entries = [
        {"path": [*path, key], "label": key, "value": value}
        for key, value in pairs
        if key.casefold() not in but
    ]
    return {"path": path, "entries": entries}


def _schedules_in(typed: Any) -> list[Any]:
    """Writes each schedule in full, as `{file: NAME}`."""
    return [each if isinstance(each, dict) else {"file": each} for each in as_list(typed)]


def editable_parts(files: Mapping[str, bytes], job: str) -> dict[str, Any]:
    """Gives the entries of each section of a job file, and of each member that it lists."""
    job_files_among({job: files[job]})  # raises if a later upload of that name is no job
    data = data_of(_text_file(files, job))
    keys = {key: key for key in _WITH_PARTS} | {key.casefold(): key for key in data}
    members, listed_ones = [], data.get(keys["members"])
    for id_, own in listed_ones.items() if isinstance(listed_ones, dict) else ():
        path: _Path = [job, keys["members"], id_]
        if isinstance(own, str):
            name = posixpath.join(posixpath.dirname(job), own.replace("\\", "/"))
            if (name := posixpath.normpath(name)) in files:
                with suppress(InputError):  # opening the job reports it
                    path, own = [name], data_of(_text_file(files, name))
        members.append({"id": id_} | _part(own, path))
    schedules = enumerate(_schedules_in(data.get(keys["schedules"])))
    return {
        "top": _whole(data, [job], but=_WITH_PARTS),
        "values": _whole(data.get(keys["values"]), [job, keys["values"]]),
        **{key: _part(data.get(keys[key]), [job, keys[key]]) for key in ("sheet", "defaults")},
        "members": {"path": [job, keys["members"]], "listed": members},
        "schedules": {
            "path": [job, keys["schedules"]],
            "listed": [_part(own, [job, keys["schedules"], at]) for at, own in schedules],
        },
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


def _change_a_schedule(data: dict[str, Any], path: _Path, value: Any) -> None:
    """Each keeps its position until all the changes are made. One that is removed is left empty."""
    key, position, *within = path
    if not isinstance(position, int) or not 0 <= position < _MOST_SCHEDULES:
        raise IndexError(position)
    schedules = data[str(key)] = as_list(data.get(str(key)))
    schedules += [""] * (position + 1 - len(schedules))
    if within and not isinstance(schedules[position], dict):
        schedules[position] = {"file": schedules[position]}
    _make_change(data, path, value)


def _as_typed(value: Any, path: _Path) -> Any:
    """Puts each text on one line, unless it is prose."""
    return (
        value if any(key in _KEEPING_LINES for key in (path[0], path[-1])) else as_in_a_file(value)
    )


def _tidied(data: dict[str, Any]) -> dict[str, Any]:
    """Drops removed schedules, and sorts the keys. That places a new key, and moves no other."""
    tidy = {}
    for key in sorted(data, key=lambda key: _ORDER.index(key) if key in _ORDER else 1):
        if key.casefold() != "schedules" or not isinstance(data[key], list):
            tidy[key] = data[key]
        elif left := list(filter(None, data[key])):
            tidy[key] = left
    return tidy


def _rewritten_job(file: TextFile, data: dict[str, Any]) -> str:
    for key, members in data_of(file).items():
        if key.casefold() == "members" and isinstance(members, dict):
            for id_ in members.keys() - data.get(key, {}).keys():
                file = TextFile(file.name, without_the_comments_of(file, key, id_))
    return rewritten(file, _tidied(data), _order_counts)


def _order_counts(path: tuple[Any, ...]) -> bool:
    return bool(path) and str(path[-1]).casefold() in (*_VARIANTS, "parts")


def with_changes(files: Mapping[str, bytes], changes: Mapping[str, Any]) -> dict[str, bytes]:
    """Makes each change in turn. Its key is a path in JSON, and its value is what goes there."""
    changed: dict[str, Any] = {}
    for written, value in changes.items():
        try:
            name, *path = json.loads(written)
            if name not in changed:
                changed[name] = data_of(_text_file(files, name))
            is_of_a_schedule = str(path[0]).casefold() == "schedules" and bool(path[1:])
            change = _change_a_schedule if is_of_a_schedule else _make_change
            change(changed[name], path, _as_typed(value, path))
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
            cause = f"the job has nothing at {clipped(written)} to change"
            raise InputError(Fault(cause, "Open the job again.")) from None
    texts = {
        name: _rewritten_job(_text_file(files, name), data)
        for name, data in changed.items()
        if isinstance(data, dict)
    }
    return {**files} | {name: saved_like(files[name], text, name) for name, text in texts.items()}
