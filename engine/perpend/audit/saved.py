"""Takes the records out of a saved JSON, HTML or PDF file."""

import io
import json
import logging
import re
from typing import Any, TypeAlias

from perpend.derivation.packing import unpacked
from perpend.derivation.record import FORMAT, checksum_of
from perpend.evaluate.members import NOT_READ, ReadingWarning
from perpend.faults import Fault, InputError, Place, clipped
from perpend.files.text import TextFile, decode
from perpend.frozen import frozen
from perpend.packs.model import Amendment, PackSource
from perpend.render.formats.job import JOB_FILE, Job, member_file
from perpend.render.formats.templates import TEMPLATE_MARK
from perpend.version import VERSION

LARGEST_RECORD = 500_000_000
EMBEDDED = re.compile(r'<script[^>]* id="perpend-record"[^>]*>(.*?)</script>', re.DOTALL)

Record: TypeAlias = dict[str, Any]


@frozen
class SavedPart:
    """What Perpend wrote in one go: a sheet with its record, or a job with all of its own."""

    records: tuple[Record, ...]
    job: Job | None = None


@frozen
class SavedFile:
    """A saved file with its records. A PDF that was merged from others has several parts."""

    form: str
    content: bytes
    parts: tuple[SavedPart, ...]
    template: str = ""
    """The mark of the office templates that made it, if any did."""


def _unusable(name: str, cause: str, remedy: str = "") -> InputError:
    remedy = remedy or "Give a JSON, HTML or PDF file made by `perpend check`."
    return InputError(Fault(cause, remedy, Place(name)))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Makes a JSON object, but refuses a repeated key, which could show a reader a false value."""
    if len(found := dict(pairs)) < len(pairs):
        raise InputError(Fault("the record is damaged: it repeats a key", "Ask for it again."))
    return found


def _parse_record(text: str, name: str) -> Record:
    """Reads a record or a job's contents from JSON, and refuses any of another format."""
    try:
        record = unpacked(json.loads(text, object_pairs_hook=_without_repeats))
        _, form = record["rules"], record["format"]
    except (ValueError, TypeError, KeyError, RecursionError):
        raise _unusable(name, "there is no Perpend record in this file") from None
    if form != FORMAT:
        cause = f"the record is of format {clipped(str(form))}; Perpend {VERSION} reads {FORMAT}"
        raise _unusable(name, cause, "Upgrade Perpend.")
    return record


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
        warnings_in(record)
        checksum_of(record)
    except (TypeError, KeyError, AttributeError, RecursionError):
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


def _attachments(data: bytes, name: str) -> list[tuple[str, bytes]]:
    from pypdf.errors import FileNotDecryptedError

    try:
        return [
            (file.alternative_name or file.name, file.content)
            for file in open_pdf(data).attachment_list
        ]
    except FileNotDecryptedError:
        raise _unusable(name, "this PDF needs a password", "Save a copy without one.") from None
    except Exception:  # a damaged PDF can raise almost anything
        raise _unusable(name, "there is no readable record attached to this PDF") from None


def _read_job(content: bytes, files: list[tuple[str, bytes]], name: str) -> SavedPart:
    """Reads a job's records, and puts back into each the rules that are attached once."""
    data = _parse_record(decode(content, name), name)
    try:
        job = Job(_text(data["name"]), tuple(map(tuple, data["unusable"])), tuple(data["notices"]))
        by_name = dict(files)
        records = [
            json.loads(by_name[member_file(key)], object_pairs_hook=_without_repeats)
            for key in data["members"]
        ]
        whole = tuple(
            _checked_record(record | {"rules": data["rules"]}, name) for record in records
        )
        is_sound = whole and all(
            isinstance(t, str)
            for t in (*job.notices, *(t for a, b in job.unusable for t in (a, b)))
        )
    except (TypeError, KeyError, ValueError, RecursionError):
        is_sound = False
    if not is_sound:
        raise _unusable(
            name, "the job is damaged: a record that it lists is not attached, or not whole"
        )
    return SavedPart(whole, job)


def _read_pdf(data: bytes, name: str) -> SavedFile:
    """Finds the jobs and records among a PDF's attachments, which merging may have renamed."""
    files, parts = _attachments(data, name), []
    for file, content in files:
        if JOB_FILE in file:
            parts.append(_read_job(content, files, name))
        elif re.fullmatch(r"\W*record\W*\d*\W*\.json", file) or (
            file.endswith(".json")
            and b'"checksum"' in content
            and b'"rules"' in content
            and not file.startswith("member-")
        ):
            parts.append(
                SavedPart((_checked_record(_parse_record(decode(content, name), name), name),))
            )
    if not parts:
        raise _unusable(name, "there is no readable record attached to this PDF")
    marks = (content.decode("ascii", "replace") for file, content in files if TEMPLATE_MARK in file)
    return SavedFile("pdf", data, tuple(parts), next(marks, ""))


def read_saved(data: bytes, name: str) -> SavedFile:
    """Reads a saved PDF, HTML or JSON file, which is told apart by its content."""
    if data.startswith(b"%PDF"):
        return _read_pdf(data, name)
    text, form, marks = decode(data, name), "json", []
    if text.lstrip().startswith("<"):
        found = EMBEDDED.findall(text)
        marks = re.findall(rf'<meta name="{TEMPLATE_MARK}" content="(\w+)"', text)
        text, form = found[0] if len(found) == 1 else "", "html"
    return SavedFile(
        form,
        data,
        (SavedPart((_checked_record(_parse_record(text, name), name),)),),
        "".join(marks[:1]),
    )
