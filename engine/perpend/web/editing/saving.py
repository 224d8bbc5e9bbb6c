"""Saves a page's edits into the pack's own files. This is the only place where `serve` writes."""

import difflib
import hashlib
import hmac
import os
import threading
from dataclasses import replace
from pathlib import Path
from typing import Any

from perpend.faults import Fault, InputError, PerpendError, Place
from perpend.files.output import write_all_or_none
from perpend.files.text import TextFile, read_bytes
from perpend.frozen import frozen
from perpend.packs import sources
from perpend.packs.cache import built_once
from perpend.packs.fingerprint import fingerprint
from perpend.packs.folders import is_one_file
from perpend.packs.model import PackSource, RuleBook
from perpend.packs.one_file import manifest_for
from perpend.packs.selection import RuleSelection
from perpend.render.formats.templates import fill
from perpend.web.editing.pack_edits import path_in, texts_with_a_new_file, texts_with_edits
from perpend.web.editing.rewriting import saved_like
from perpend.web.guards import Forbidden
from perpend.web.requests import PageRequest

_ONE_SAVE_AT_A_TIME = threading.Lock()


@frozen
class _FileChange:
    """One file's bytes before and after. A new file has none before."""

    name: str
    before: bytes
    after: bytes

    def lines(self) -> list[str]:
        old, new = (c.decode("utf-8-sig").splitlines() for c in (self.before, self.after))
        return list(difflib.unified_diff(old, new, lineterm=""))[2:]


def _folder_to_write(request: PageRequest) -> Path:
    registry, given = request.registry, request.get("token", str)
    if not registry.edit_token or not registry.own_folder:
        remedy = "Start it with `perpend serve --pack FOLDER --edit`."
        raise Forbidden(Fault("this workbench writes nothing", remedy))
    if not hmac.compare_digest(given.encode(), registry.edit_token.encode()):
        remedy = "Open the whole address that `perpend serve` printed."
        raise Forbidden(Fault("this browser has no token to write with", remedy))
    if request.served.name != registry.served.name:
        raise Forbidden(Fault(f"only the pack {registry.served.name} can be written", "Choose it."))
    return registry.own_folder


def _present_bytes(folder: Path, name: str) -> bytes:
    path = path_in(folder, name)
    if not Path(os.path.realpath(path)).is_relative_to(folder):
        cause = "this is a link to a place outside the pack's folder"
        raise Forbidden(Fault(cause, "Change it in a text editor.", Place(name)))
    return read_bytes(path) if path.exists() else b""


def _with_texts(source: PackSource, texts: dict[str, str]) -> PackSource:
    """Gives a calculation's source as it would be read once the files had these texts."""
    files, others = (
        tuple(replace(file, text=texts.get(file.name, file.text)) for file in own)
        for own in (source.files, source.others)
    )
    known = {file.name for file in (*files, *others)}
    added = (TextFile(name, text) for name, text in texts.items() if name not in known)
    return replace(source, files=(*files, *added), others=others)


def _check_that_it_loads(
    folder: Path, texts: dict[str, str], served: RuleBook, wanted: RuleBook
) -> None:
    """Builds each calculation that has a changed file. The chosen one must match the page."""
    if is_one_file(folder):
        written = manifest_for(TextFile(folder.name, texts[folder.name]))
        texts = texts | {written.name: written.text}
    if fingerprint(built_once(_with_texts(served.source, texts))) != fingerprint(wanted):
        cause = "the saved rules would not mean the same as those on this page"
        raise InputError(Fault(cause, "Make the change in a text editor."))
    for name in (each.name for each in RuleSelection(folder).offered()):
        try:
            source = _with_texts(sources.read_source(folder, (), name), texts)
            if name != served.calculation and any(file.name in texts for file in source.files):
                built_once(source)
        except PerpendError as error:
            cause = f"with this change, the calculation {name} would not load"
            raise InputError(Fault(cause, "Nothing is saved."), *error.faults) from None


def _changes(request: PageRequest, folder: Path) -> list[_FileChange]:
    if new_file := request.texts("newFile"):
        wanted, texts = request.served, texts_with_a_new_file(folder, request.served, new_file)
    else:
        wanted = request.book()
        texts = texts_with_edits(folder, request.editing(), request.get("home", str))
    if not texts:
        raise InputError(Fault("no file of the pack would change", "Choose Edit beside a rule."))
    before = {name: _present_bytes(folder, name) for name in texts}
    changes = [_FileChange(n, before[n], saved_like(before[n], texts[n], n)) for n in texts]
    _check_that_it_loads(folder, texts, request.served, wanted)
    return changes


def _seal(changes: list[_FileChange]) -> str:
    return hashlib.sha256(repr([(c.name, c.before, c.after) for c in changes]).encode()).hexdigest()


def pack_difference(request: PageRequest) -> dict[str, Any]:
    """Shows what a save would change. Its seal lets that save be made, and no other."""
    changes = _changes(request, _folder_to_write(request))
    return {"html": fill("workbench/difference.html", changes=changes), "seal": _seal(changes)}


def save_to_pack(request: PageRequest) -> dict[str, Any]:
    folder = _folder_to_write(request)
    with _ONE_SAVE_AT_A_TIME:
        changes = _changes(request, folder)
        # The files are read once more, since building the calculations took a while.
        present = [replace(c, before=_present_bytes(folder, c.name)) for c in changes]
        if not request.get("seal", str) == _seal(changes) == _seal(present):
            cause = "a file has changed since the difference was shown, so nothing is saved"
            raise InputError(Fault(cause, "Close this, and look at the difference again."))
        write_all_or_none({path_in(folder, change.name): change.after for change in changes})
    return {"saved": [change.name for change in changes]}
