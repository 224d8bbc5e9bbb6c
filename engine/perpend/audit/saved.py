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
class Part:
    """What Perpend wrote in one go: a sheet with its record, or a job with all of its own."""

    records: tuple[Record, ...]
    job: Job | None = None


@frozen
class Saved:
    form: str
    content: bytes
    parts: tuple[Part, ...]
    template: str = ""
    """The mark of the office templates that made it, if any did."""


def _unusable(name: str, cause: str, remedy: str = "") -> InputError:
    remedy = remedy or "Give a JSON, HTML or PDF file made by `perpend check`."
    return InputError(Fault(cause, remedy, Place(name)))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A repeated key would show a reader one value, and the replay another."""
    if len(found := dict(pairs)) < len(pairs):
        raise InputError(Fault("the record is damaged: it repeats a key", "Ask for it again."))
    return found


def _parsed(text: str, name: str) -> Record:
    try:
        record = unpacked(json.loads(text, object_pairs_hook=_without_repeats))
        _, form = record["rules"], record["format"]
    except (ValueError, TypeError, KeyError, RecursionError):
        raise _unusable(name, "there is no Perpend record in this file") from None
    if form != FORMAT:
        cause = f"the record is of format {clipped(str(form))}; Perpend {VERSION} reads {FORMAT}"
        raise _unusable(name, cause, "Upgrade Perpend.")
    return record


def _whole(record: Record, name: str) -> Record:
    rules = record["rules"]
    try:
        source_of(rules)
        sound = isinstance(rules["pack"], str) and isinstance(rules["sha256"], str)
        sound &= isinstance(record["inputs"], dict) and isinstance(record["values"], dict)
        sound &= all(
            isinstance(wanted, str) for wanted in [*(record.get("only") or ()), *record["assumed"]]
        )
        sound &= all(isinstance(text, str) for text in record.get(NOT_READ, {}).values())
        warnings_in(record)
        checksum_of(record)
    except (TypeError, KeyError, AttributeError, RecursionError):
        sound = False
    if not sound:
        raise _unusable(name, "the record is damaged: its rules, inputs or values are not whole")
    return record


def warnings_in(record: Record) -> tuple[ReadingWarning, ...]:
    # Adding "" raises TypeError for anything but text, which marks the record as damaged.
    stored = record.get("reading_warnings", ())
    return tuple(ReadingWarning(each["name"] + "", each["text"] + "") for each in stored)


def source_of(rules: dict[str, Any]) -> PackSource:
    def files(texts: dict[str, str]) -> dict[str, TextFile]:
        return {name: TextFile(name, text + "") for name, text in texts.items()}

    amendments = tuple(
        Amendment(TextFile(entry["file"] + "", entry["text"] + ""), files(entry["tables"]))
        for entry in rules["amendments"]
    )
    calculation = rules["calculation"] + "" if "calculation" in rules else None
    passed_over = tuple(name + "" for name in rules.get("passed_over", ()))
    return PackSource(
        tuple(files(rules["files"]).values()), amendments, calculation, (), passed_over
    )


def open_pdf(data: bytes) -> Any:
    """One that is locked against editing opens with no password."""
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


def _job(content: bytes, files: list[tuple[str, bytes]], name: str) -> Part:
    """Its rules are attached once, and go back into each member's record here."""
    data = _parsed(decode(content, name), name)
    try:
        job = Job(data["name"] + "", tuple(map(tuple, data["unusable"])), tuple(data["notices"]))
        by_name = dict(files)
        records = [
            json.loads(by_name[member_file(key)], object_pairs_hook=_without_repeats)
            for key in data["members"]
        ]
        whole = tuple(_whole(record | {"rules": data["rules"]}, name) for record in records)
        sound = whole and all(
            isinstance(t, str)
            for t in (*job.notices, *(t for a, b in job.unusable for t in (a, b)))
        )
    except (TypeError, KeyError, ValueError, RecursionError):
        sound = False
    if not sound:
        raise _unusable(
            name, "the job is damaged: a record that it lists is not attached, or not whole"
        )
    return Part(whole, job)


def _read_pdf(data: bytes, name: str) -> Saved:
    files, parts = _attachments(data, name), []
    for file, content in files:
        if JOB_FILE in file:
            parts.append(_job(content, files, name))
        elif re.fullmatch(r"\W*record\W*\d*\W*\.json", file) or (
            file.endswith(".json")
            and b'"checksum"' in content
            and b'"rules"' in content
            and not file.startswith("member-")
        ):
            parts.append(Part((_whole(_parsed(decode(content, name), name), name),)))
    if not parts:
        raise _unusable(name, "there is no readable record attached to this PDF")
    marks = (content.decode("ascii", "replace") for file, content in files if TEMPLATE_MARK in file)
    return Saved("pdf", data, tuple(parts), next(marks, ""))


def read_saved(data: bytes, name: str) -> Saved:
    if data.startswith(b"%PDF"):
        return _read_pdf(data, name)
    text, form, marks = decode(data, name), "json", []
    if text.lstrip().startswith("<"):
        found = EMBEDDED.findall(text)
        marks = re.findall(rf'<meta name="{TEMPLATE_MARK}" content="(\w+)"', text)
        text, form = found[0] if len(found) == 1 else "", "html"
    return Saved(form, data, (Part((_whole(_parsed(text, name), name),)),), "".join(marks[:1]))
