"""Takes the records out of a saved JSON, HTML or PDF file."""

import io
import json
import logging
import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from pathlib import Path, PurePath
from typing import Any, TypeAlias

from perpend.derivation.packing import unpacked
from perpend.derivation.record import FORMAT, checksum_of
from perpend.evaluate.links import Link
from perpend.evaluate.members import LOAD_CASES, NOT_READ, OPTIONS, Member, ReadingWarning
from perpend.faults import Fault, InputError, Place, clipped
from perpend.files.text import TextFile, decode, read_bytes
from perpend.frozen import frozen
from perpend.jobs.row_records import RECORD
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.render.formats.job import JOB_FILE, JobContents, member_file
from perpend.render.formats.templates import LAYOUT_MARK, TEMPLATE_MARK
from perpend.version import VERSION

LARGEST_RECORD = 500_000_000
EMBEDDED = re.compile(r'<script[^>]* id="perpend-record"[^>]*>(.*?)</script>', re.DOTALL)

ROW = "row"
"""The key under which a record from a job's JSON results has its row, in place of its working."""

Record: TypeAlias = dict[str, Any]
_Attached: TypeAlias = Callable[[str], bytes | None]
_DAMAGE = (ValueError, TypeError, LookupError, AttributeError, RecursionError)
"""What reading JSON of the wrong shape can raise."""


@frozen
class SavedPart:
    """What Perpend wrote in one go: a sheet with its record, or a job with all of its own."""

    records: tuple[Record, ...]
    job: JobContents | None = None
    is_altered: bool = False
    """What a job says beside its records does not match its checksum."""


@frozen
class SavedFile:
    """A saved file with its records. A PDF that was merged from others has several parts."""

    form: str
    content: bytes
    parts: tuple[SavedPart, ...]
    template: str = ""
    """The mark of the office templates that made it, if any did."""
    layout: str = ""
    """The mark of the shipped templates that made it, if it has one."""


def _unusable(name: str, cause: str, remedy: str = "") -> InputError:
    remedy = remedy or "Give a JSON, HTML or PDF file made by `perpend check`, `job` or `batch`."
    return InputError(Fault(cause, remedy, Place(name)))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Makes a JSON object, but refuses a repeated key, which could show a reader a false value."""
    if len(found := dict(pairs)) < len(pairs):
        raise InputError(Fault("the record is damaged: it repeats a key", "Ask for it again."))
    return found


def _json(text: str | bytes, name: str) -> Any:
    text = decode(text, name) if isinstance(text, bytes) else text
    return json.loads(text, object_pairs_hook=_without_repeats)


def _check_format(record: Record, name: str) -> None:
    if (form := record["format"]) != FORMAT and record.keys() & {"rules", "checksum"}:
        cause = f"the record is of format {clipped(str(form))}; Perpend {VERSION} reads {FORMAT}"
        raise _unusable(name, cause, "Upgrade Perpend.")


def _checked_record(record: Record, name: str) -> Record:
    """Returns the record if it has the shape that a replay needs, and otherwise refuses it."""
    rules = record["rules"]
    try:
        source_of(rules)
        is_sound = isinstance(rules["pack"], str) and isinstance(rules["sha256"], str)
        is_sound &= isinstance(record["inputs"], dict) and isinstance(record["values"], dict)
        is_sound &= all(
            isinstance(wanted, str) for wanted in [*(record.get("only") or ()), *record["assumed"]]
        )
        is_sound &= all(isinstance(text, str) for text in record.get(NOT_READ, {}).values())
        member_in(record)
    except _DAMAGE:
        is_sound = False
    if not is_sound:
        raise _unusable(name, "the record is damaged: its rules, inputs or values are not whole")
    return record


def _text(value: object) -> str:
    """Returns the value if it is text. Otherwise its TypeError marks the record as damaged."""
    if not isinstance(value, str):
        raise TypeError(value)
    return value


def warnings_in(record: Record) -> tuple[ReadingWarning, ...]:
    """Reads the warnings that a record keeps about how its inputs were read."""
    stored = record.get("reading_warnings", ())
    return tuple(ReadingWarning(_text(each["name"]), _text(each["text"])) for each in stored)


def source_of(rules: dict[str, Any]) -> PackSource:
    """Rebuilds the pack's files and amendments from the `rules` of a record."""

    def files(texts: dict[str, str]) -> dict[str, TextFile]:
        return {name: TextFile(name, _text(text)) for name, text in texts.items()}

    amendments = tuple(
        Amendment(TextFile(_text(entry["file"]), _text(entry["text"])), files(entry["tables"]))
        for entry in rules["amendments"]
    )
    calculation = _text(rules["calculation"]) if "calculation" in rules else None
    passed_over = tuple(_text(name) for name in rules.get("passed_over", ()))
    return PackSource(
        tuple(files(rules["files"]).values()), amendments, calculation, (), passed_over
    )


def open_pdf(data: bytes) -> Any:
    """Opens a PDF with pypdf. One that is only locked against editing needs no password."""
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    return pypdf.PdfReader(io.BytesIO(data))


def _attached_files(root: Any) -> Iterator[tuple[str, bytes]]:
    """Walks a PDF's tree of attachments. pypdf's own list stops at 1,000, and a job has more."""
    pending, seen = [root["/Names"]["/EmbeddedFiles"]], set[int]()
    for node in pending:
        if id(node) in seen:
            continue
        seen.add(id(node))
        pending += [kid.get_object() for kid in node["/Kids"]] if "/Kids" in node else []
        pairs = [each.get_object() for each in node["/Names"]] if "/Names" in node else []
        for name, file in zip(pairs[::2], pairs[1::2], strict=True):
            own = next((file[key] for key in ("/UF", "/F") if key in file), name)
            streams = file["/EF"]
            yield str(own), streams["/F" if "/F" in streams else "/UF"].get_data()


def _attachments(data: bytes, name: str) -> list[tuple[str, bytes]]:
    from pypdf.errors import FileNotDecryptedError

    try:
        return list(_attached_files(open_pdf(data).root_object))
    except FileNotDecryptedError:
        raise _unusable(name, "this PDF needs a password", "Save a copy without one.") from None
    except Exception:  # a damaged PDF can raise almost anything
        raise _unusable(name, "there is no readable record attached to this PDF") from None


def _contents(data: Record, unusable: Iterable[Any]) -> JobContents:
    return JobContents(
        _text(data["name"]),
        tuple((_text(id_), _text(why)) for id_, why in unusable),
        tuple(map(_text, data.get("notices", ()))),
        {key: _text(text) for key, text in data.get("sheet", {}).items()},
        tuple(map(Link.from_data, data.get("values", ()))),
    )


def _with_its_rules(record: Record, job: Record, name: str) -> Record:
    """Puts back into a member's record the rules that its job holds once."""
    rules = [job["rules"], *job.get("other_rules", ())][record.get("rules", {"set": 0})["set"]]
    return _checked_record(unpacked(record) | {"rules": rules}, name)


def _read_job(data: Record, attached: _Attached, name: str) -> SavedPart:
    """Reads a job's package. A page holds its members' records, and a PDF has each attached."""
    try:
        records = data.pop("records", None) or [
            _json(attached(member_file(key)) or b"", name) for key in data["members"]
        ]
        whole = tuple(_with_its_rules(record, data, name) for record in records)
        listed = [key.partition("-")[2] for key in data["members"]]
        is_altered = listed != [str(record.get("checksum"))[:8] for record in whole]
        is_altered |= data.get("checksum", "") not in ("", checksum_of(data))
        if whole:
            return SavedPart(whole, _contents(data, data["unusable"]), is_altered)
    except _DAMAGE:
        pass
    raise _unusable(
        name, "the job is damaged: a record that it lists is not attached, or not whole"
    )


def _read_rows(rows: list[Any], name: str) -> SavedPart:
    """Reads a job's JSON results. Each row has what it was made from, but not its working."""
    records, rule_sets, unusable, is_altered = [], [], [], False
    try:
        for row in rows:
            key = f"_{RECORD}" if f"_{RECORD}" in row else RECORD
            own = dict(row[key])
            _check_format(own, name)
            is_intact = own.pop("checksum") == checksum_of(row | {key: own})
            cells = {column: cell for column, cell in row.items() if column != key}
            if "inputs" not in own:
                unusable.append((row["id"], row["error"]))
                is_altered |= not is_intact
                continue
            if "set" not in own["rules"]:
                rule_sets.append(own["rules"])
            rules = rule_sets[own["rules"].get("set", -1)]
            record = own | {"id": row["id"], "verdict": row["verdict"], "rules": rules, ROW: cells}
            record = _checked_record(record | {"values": {}, "assumed": []}, name)
            records.append(record | {"checksum": checksum_of(record) if is_intact else ""})
        job = rows[0][f"_{RECORD}" if f"_{RECORD}" in rows[0] else RECORD]["job"]
        if records:
            return SavedPart(tuple(records), _contents(job, unusable), is_altered)
    except _DAMAGE:
        pass
    cause = "these results hold no whole record of how they were made"
    raise _unusable(name, cause, "Give the schedule itself, its PDF, or the JSON of `perpend job`.")


def _read_json(text: str | bytes, beside: _Attached, name: str) -> SavedPart:
    """Reads one record, a job's contents, or a job's rows."""
    try:
        data = _json(text, name)
        if isinstance(data, list):
            return _read_rows(data, name)
        _check_format(data, name)
        if "members" in data:
            return _read_job(data, beside, name)
        if "checksum" in data and data.get("rules", {"in": JOB_FILE}).get("in") == JOB_FILE:
            if job := beside(JOB_FILE):
                return SavedPart((_with_its_rules(data, _json(job, name), name),))
            cause = "this is one member's record from a job's PDF, and its rules are not in it"
            raise _unusable(
                name, cause, f"Give the PDF, or put its attachment {JOB_FILE} beside this file."
            )
        return SavedPart((_checked_record(unpacked(data), name),))
    except _DAMAGE:
        raise _unusable(name, "there is no Perpend record in this file") from None


def _layout_in(data: bytes) -> str:
    """Finds the mark in a page's head, or in a PDF's properties, which are not compressed."""
    found = re.search(
        rf'(?:content="|Keywords[ (>]*)({LAYOUT_MARK}(?: |.040)\w{{12}})'.encode("ascii"),
        data.replace(b"\\055", b"-"),
    )
    return found[1].decode("ascii").replace("\\040", " ") if found else ""


def _read_pdf(data: bytes, name: str) -> SavedFile:
    """Finds the jobs and records among a PDF's attachments, which merging may have renamed."""
    files = _attachments(data, name)

    def holds_a_record(file: str, content: bytes) -> bool:
        if JOB_FILE in file or re.fullmatch(r"\W*record\W*\d*\W*\.json", file):
            return True
        is_renamed = file.endswith(".json") and not file.startswith("member-")
        return is_renamed and b'"checksum"' in content and b'"rules"' in content

    attached = dict(files).get
    parts = [
        _read_json(content, attached, name) for f, content in files if holds_a_record(f, content)
    ]
    if not parts:
        raise _unusable(name, "there is no readable record attached to this PDF")
    marks = (content.decode("ascii", "replace") for file, content in files if TEMPLATE_MARK in file)
    return SavedFile("pdf", data, tuple(parts), next(marks, ""), _layout_in(data))


def read_saved(data: bytes, name: str, folder: Path | None = None) -> SavedFile:
    """Reads a saved PDF, HTML or JSON file, which is told apart by its content.

    A record that was taken out of a job's PDF needs the job's other attachments, in `folder`.
    """

    def beside(file: str) -> bytes | None:
        path = folder / PurePath(file).name if folder else None
        return read_bytes(path, LARGEST_RECORD) if path and path.is_file() else None

    if data.startswith(b"%PDF"):
        return _read_pdf(data, name)
    text, form, marks = decode(data, name), "json", []
    if text.lstrip().startswith("<"):
        found = EMBEDDED.findall(text)
        marks = re.findall(rf'<meta name="{TEMPLATE_MARK}" content="(\w+)"', text)
        text, form = found[0] if len(found) == 1 else "", "html"
    return SavedFile(
        form, data, (_read_json(text, beside, name),), "".join(marks[:1]), _layout_in(data)
    )


def read_saved_file(path: Path) -> SavedFile:
    return read_saved(read_bytes(path, LARGEST_RECORD), str(path), path.parent)


def member_in(record: Record) -> Member:
    """Gives a record's member as it was asked for."""
    named = {LOAD_CASES: record.get("load_case_inputs"), OPTIONS: record.get("option_inputs")}
    entries = {"id": record.get("id"), "sheet": record.get("sheet"), **record["inputs"]}
    return Member(
        entries | {key: changes for key, changes in named.items() if changes},
        not_read=record.get(NOT_READ, {}),
        warnings=warnings_in(record),
        links=tuple(map(Link.from_data, record.get("links", ()))),
    )


def book_in(record: Record) -> RuleBook:
    """Builds a record's rules, once for all the records that share them."""
    return _built(json.dumps(record["rules"]))


@lru_cache(maxsize=32)
def _built(rules: str) -> RuleBook:
    from perpend.packs.building import build

    return build(source_of(json.loads(rules)))
