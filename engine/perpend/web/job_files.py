"""The files of a job that a page has open, and the changes that it has made to them."""

import json
import posixpath
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from perpend.faults import Fault, InputError, clipped
from perpend.files.text import TextFile, decode
from perpend.web.rewriting import data_of, rewritten, saved_like

_Path = list[str | int]
"""A file's name, and then the keys and positions that lead to a value in it."""
_NAMING_MEMBERS = {"members", "schedules"}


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


def _boxes(data: Any, path: _Path, label: str) -> Iterator[dict[str, Any]]:
    """Gives a box for each single value within some data."""
    if isinstance(data, str):
        yield {"path": path, "label": label, "text": data}
        return
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        own = key if isinstance(key, str) else str(key + 1)
        yield from _boxes(value, [*path, key], f"{label} › {own}" if label else own)


def editable_parts(files: Mapping[str, bytes], job: str) -> dict[str, Any]:
    """Gives the boxes for a job's values and defaults, and for each member that it lists."""
    data = data_of(_text_file(files, job))
    keys = {key.casefold(): key for key, value in data.items() if isinstance(value, dict)}
    members = []
    for id_, own in data[keys["members"]].items() if "members" in keys else ():
        path: _Path = [job, keys["members"], id_]
        if isinstance(own, str):
            name = posixpath.join(posixpath.dirname(job), own.replace("\\", "/"))
            if (name := posixpath.normpath(name)) in files:
                with suppress(InputError):  # opening the job reports it
                    path, own = [name], data_of(_text_file(files, name))
        if isinstance(own, dict):
            members.append({"id": id_, "path": path, "boxes": list(_boxes(own, path, ""))})
    return {"members": members} | {
        key: list(_boxes(data[keys[key]], [job, keys[key]], "")) if key in keys else []
        for key in ("values", "defaults")
    }


def with_changes(files: Mapping[str, bytes], changes: Mapping[str, str]) -> dict[str, bytes]:
    """Makes each change, whose key is a path in JSON. Empty text takes a name out of its file."""
    changed: dict[str, Any] = {}
    for written, text in changes.items():
        try:
            name, *leading, last = json.loads(written)
            if name not in changed:
                changed[name] = data_of(_text_file(files, name))
            holder = changed[name]
            for key in leading:
                holder = holder[key]
            if isinstance(holder, dict) and not text.strip():
                holder.pop(last, None)
            else:
                holder[last if isinstance(holder, list) else str(last)] = " ".join(text.split())
        except (ValueError, TypeError, LookupError, RecursionError):
            cause = f"the job has nothing at {clipped(written)} to change"
            raise InputError(Fault(cause, "Open the job again.")) from None
    return {**files} | {
        name: saved_like(files[name], rewritten(_text_file(files, name), data), name)
        for name, data in changed.items()
    }
