"""Works out the new text of a pack's own files, from the edits that a page has made."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from perpend.faults import Fault, InputError, clipped, listed
from perpend.files.documents import to_yaml
from perpend.files.text import TextFile, read_text_file
from perpend.jobs.output.sheets import safe_stem
from perpend.packs import sources
from perpend.packs.calculations import outside_part
from perpend.packs.fingerprint import checked_digest
from perpend.packs.folders import AMENDMENTS, is_one_file
from perpend.packs.loading.amendments import rivals
from perpend.packs.loading.keys import PROVENANCE, SECTIONS, WORDING
from perpend.packs.model import Rule, RuleBook, Table
from perpend.web.editing.field_faults import FieldFault
from perpend.web.editing.page_edits import (
    TAKEN_AWAY,
    PageEdits,
    amended,
    definition_named,
    editable_fields,
    fields_digest,
)
from perpend.web.editing.rewriting import data_of, rewritten, within
from perpend.web.registry import as_list

_SECTION_OF = {kind: section for section, kind in SECTIONS.items()}
_ONLY_FOR_AN_AMENDMENT = ("format", "amendment", "reason", "cite", "title", "calculations")
_SAVED = ("replace", "checked", "results", "examples", "figures", *SECTIONS, *PROVENANCE)


def path_in(pack: Path, name: str) -> Path:
    """Finds one of a pack's files. A pack that is one clause file has no other."""
    if not is_one_file(pack):
        return pack / name
    if name != pack.name:
        cause = "this pack is one clause file, so it can have no other"
        raise InputError(Fault(cause, f"Put it in a folder with a {sources.MANIFEST}."))
    return pack


def _key_in(mapping: dict[str, Any], key: str) -> str:
    """Gives a key as the file spells it, since its capitals do not count."""
    return next((own for own in mapping if own.casefold() == key), key)


def _part(mapping: dict[str, Any], key: str, empty: Any) -> Any:
    """Gives the mapping or list under a key, and puts `empty` there if it has none."""
    key = _key_in(mapping, key)
    mapping[key] = mapping.get(key) or empty
    return mapping[key]


@dataclass
class _Files:
    """The pack's files that are being changed, each as it is on disk and as plain data."""

    folder: Path
    book: RuleBook
    opened: dict[str, tuple[TextFile, dict[str, Any]]] = field(default_factory=dict)

    def data(self, name: str) -> dict[str, Any]:
        if outside_part(name):
            cause = f"{name} is shared from outside this pack's folder"
            raise InputError(
                Fault(cause, "Change it in its own pack, or keep this as an amendment.")
            )
        if name not in self.opened:
            file = read_text_file(path_in(self.folder, name), name, name)
            self.opened[name] = file, data_of(file) or {}
        return self.opened[name][1]

    def body(self, definition: Rule | Table) -> dict[str, Any]:
        """Finds a definition's fields, unless an amendment would hide a change to them."""
        if titles := [change.amendment for change in definition.entry.changes]:
            cause = f"{definition.name} is set by the amendment “{titles[-1]}”"
            remedy = "Change it in that amendment, or leave the amendment out."
            raise InputError(Fault(cause, remedy))
        data = self.data(definition.entry.key.file.name)
        section = _part(data, _SECTION_OF[definition.kind], {})
        if definition.name not in section:
            cause = f"{definition.name} has no entry of its own in a clause file"
            raise InputError(Fault(cause, "Edit the table that it comes from."))
        body: dict[str, Any] = section[definition.name] or {}
        section[definition.name] = body
        return body

    def calculation(self) -> dict[str, Any] | None:
        """Finds the chosen calculation's entry in the manifest, if the pack lists any."""
        manifest = self.data(sources.MANIFEST)
        listed_there: dict[str, Any] = manifest.get(_key_in(manifest, "calculations")) or {}
        return listed_there.get(self.book.calculation)

    def texts(self, edited: list[str]) -> dict[str, str]:
        texts = {
            name: rewritten(file, data, within(edited))
            for name, (file, data) in self.opened.items()
        }
        return {name: text for name, text in texts.items() if text != self.opened[name][0].text}


def _set_fields(body: dict[str, Any], fields: dict[str, Any]) -> None:
    for key, value in fields.items():
        key = key.casefold()
        for rival in rivals(key):
            if rival != key or value == TAKEN_AWAY:
                body.pop(_key_in(body, rival), None)
        if value != TAKEN_AWAY:
            body[_key_in(body, key)] = value


def _drop_units_that_columns_give(table: dict[str, Any]) -> None:
    """Writes pasted cells as bare numbers, so that those which did not change stay as they were."""
    columns, rows = (table.get(_key_in(table, key)) for key in ("columns", "rows"))
    if isinstance(columns, dict) and isinstance(rows, dict):
        for key, cells in rows.items():
            if isinstance(cells, list) and len(cells) == len(columns):
                pairs = zip(cells, columns.values(), strict=True)
                rows[key] = [cell.removesuffix(f" {unit}") for cell, unit in pairs]


def _spelt_as_before(written: Any, untouched: Any, typed: Any) -> Any:
    """Keeps the file's own spelling, such as `1.00`, of each part that the user did not change.

    `untouched` is what the editor would have sent for `written`, and `typed` is what it did send.
    """
    if repr(typed) == repr(untouched):  # unlike ==, this sees the order of a table's rows
        return written
    if not type(written) is type(untouched) is type(typed) or len(written) != len(untouched):
        return typed
    if isinstance(typed, list) and len(typed) == len(written):
        return list(map(_spelt_as_before, written, untouched, typed))
    if not isinstance(typed, dict):
        return typed
    spelling = {k: k if k in written else own for k, own in zip(untouched, written, strict=True)}
    return {
        spelling.get(key, key): (
            _spelt_as_before(written[spelling[key]], untouched[key], value)
            if key in spelling
            else value
        )
        for key, value in typed.items()
    }


def _really_changed(
    editing: PageEdits,
    definition: Rule | Table,
    body: dict[str, Any],
    name: str,
    fields: dict[str, Any],
) -> dict[str, Any]:
    """Leaves out of some replaced fields all that differs only by passing through the editor."""
    shown = editable_fields(definition)
    edits = {name: {key: shown[key] for key in editing.edits.get(name, ()) if key in shown}}
    untouched = replace(editing, opened={}, edits=edits).data()["replace"][name]
    changed = {}
    for key, typed in fields.items():
        if key not in untouched:
            changed[key] = typed
        elif repr(typed) != repr(untouched[key]):
            changed[key] = _spelt_as_before(body.get(_key_in(body, key)), untouched[key], typed)
    return changed


def _replace(
    files: _Files, definition: Rule | Table, fields: dict[str, Any], own: dict[str, Any]
) -> None:
    """Replaces fields. A new meaning is neither sourced nor checked, unless it says so."""
    body = files.body(definition)
    before = dict(body)
    _set_fields(body, fields)
    if "rows" in fields:
        _set_fields(body, {key: TAKEN_AWAY for key in ("caption", "not_read") if key not in fields})
        _drop_units_that_columns_give(body)
    changed = {key.casefold() for key in before | body if before.get(key) != body.get(key)}
    if changed - {*PROVENANCE, *WORDING}:
        if definition.clause.status in ("sourced", "checked"):
            own = {
                "status": "unverified",
                "checked_by": TAKEN_AWAY,
                "checked_digest": TAKEN_AWAY,
            } | own
        _set_fields(body, {key: value for key, value in own.items() if key not in fields})


def _save_replacement(files: _Files, editing: PageEdits, cited: str, data: dict[str, Any]) -> None:
    """Changes each rule that the citation means, in whichever calculation it is."""
    fields = data["replace"][cited]
    provenance = {key: data[key] for key in PROVENANCE if key in data and key != "clause"}
    by_file = {each.entry.key.file.name: each for each in editing.meant_by(cited)}
    for definition in by_file.values() or [definition_named(files.book, cited)]:
        if editing.started_from.get(cited) not in (None, fields_digest(definition)):
            cause = "the file has changed since you began your edit, which would undo that change"
            remedy = "Choose “Undo my edits to this”, and make the edit again."
            raise InputError(FieldFault(cause, remedy, path=(cited,)))
        changed = _really_changed(editing, definition, files.body(definition), cited, fields)
        if "rows" in changed and definition.clause.source and "source" not in fields | provenance:
            cause = (
                f"the new cells would be credited to the old source, “{definition.clause.source}”"
            )
            remedy = "Say under “Source” where they come from."
            raise InputError(FieldFault(cause, remedy, path=(cited, "source")))
        _replace(files, definition, changed, provenance)


def _save_marks(files: _Files, editing: PageEdits) -> None:
    """Writes each mark that stands in some calculation once the edits are made."""
    for book in editing.books():
        for name, now in amended(book, editing.file()).definitions().items():
            was, signer = book.definitions().get(name), now.clause.checked_by
            if not signer or (was and was.clause == now.clause):
                continue
            mark = {
                "status": "checked",
                "checked_by": signer,
                "checked_digest": checked_digest(now),
            }
            _set_fields(files.body(definition_named(book, name)), mark)


def texts_with_edits(folder: Path, editing: PageEdits, home: str) -> dict[str, str]:
    """Gives each file that the edits change, with its new text. What they add goes in `home`."""
    files, data = _Files(folder, editing.served), editing.data()
    if others := [f"`{key}`" for key in data if key not in (*_SAVED, *_ONLY_FOR_AN_AMENDMENT)]:
        cause = f"an amendment's {listed(others)} cannot be saved into the pack"
        raise InputError(Fault(cause, "Make that change in a text editor."))
    provenance = {key: data[key] for key in PROVENANCE if key in data}
    for cited in data.get("replace", {}):
        _save_replacement(files, editing, cited, data)
    if data.get("checked"):
        _save_marks(files, editing)

    homes = {clause.file.name: clause for clause in files.book.clauses}
    for section in (key for key in (*SECTIONS, "figures", "examples") if data.get(key)):
        if home not in homes or path_in(folder, home) not in sources.pack_paths(folder):
            raise InputError(Fault("what you added has no clause file to go in", "Choose one."))
        if section == "examples":
            _part(files.data(home), section, []).extend(data[section])
            continue
        # A new definition must not inherit the trust that its file has earned.
        is_trusted = homes[home].status in ("sourced", "checked")
        usual = ({"status": "unverified"} if is_trusted else {}) | provenance
        for name, body in data[section].items():
            inherited = {k: v for k, v in usual.items() if k not in body and section != "figures"}
            _part(files.data(home), section, {})[name] = body | inherited
    if (results := as_list(data.get("results"))) and not is_one_file(folder):  # it shows them all
        owner = files.calculation() or files.data(sources.MANIFEST)
        owner[_key_in(owner, "results")] = list(dict.fromkeys([*files.book.results, *results]))
    return files.texts([cited.rpartition(".")[2] for cited in editing.edits])


def texts_with_a_new_file(folder: Path, book: RuleBook, typed: dict[str, str]) -> dict[str, str]:
    """Gives a new clause file, and the manifest with that file in the chosen calculation."""
    stem = re.sub(r"\.ya?ml$", "", typed.get("name", "").strip())
    parts, name = stem.split("/"), f"{stem}.yaml"
    if any(safe_stem(part) != part for part in parts) or parts[0].lower() == AMENDMENTS:
        remedy = "Use letters, digits and `-`, with `/` after a folder within the pack."
        raise InputError(Fault(f"`{clipped(stem)}` cannot be a clause file's name", remedy))
    if path_in(folder, name).exists() or (folder / name).is_symlink():
        raise InputError(Fault(f"the pack has a file {name} already", "Choose another name."))
    files = _Files(folder, book)
    if calculation := files.calculation():
        key = _key_in(calculation, "uses")
        calculation[key] = [*as_list(calculation.get(key)), stem]
    heading = {key: " ".join(typed.get(key, "").split()) for key in ("clause", "title", "source")}
    heading = {key: text for key, text in heading.items() if text} | {"status": "unverified"}
    return {name: to_yaml(heading)} | files.texts([])
