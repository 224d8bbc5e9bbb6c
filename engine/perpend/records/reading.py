"""Takes the records out of a saved JSON, HTML or PDF file."""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path, PurePath
from typing import Any, TypeAlias, TypeVar, cast

import msgspec

from perpend.evaluate.links import Link
from perpend.evaluate.members import Doubt, Origin
from perpend.faults import Fault, InputError, Place, clipped
from perpend.files.given import GivenFile
from perpend.files.text import decode, read_bytes
from perpend.frozen import frozen
from perpend.packs.model import PackIssue
from perpend.records.model import FORMAT, Record, RulesText, checksum_of
from perpend.records.narrative import ChangesSince, Narrative
from perpend.records.package import (
    JOB_FILE,
    LAYOUT_MARK,
    TEMPLATE_MARK,
    JobContents,
    JobHeading,
    JobRecord,
    member_file,
)
from perpend.records.packing import unpacked
from perpend.records.pdf import read_pdf
from perpend.records.restoring import links_in
from perpend.version import VERSION

LARGEST_RECORD = 500_000_000
EMBEDDED = re.compile(r'<script[^>]* id="perpend-record"[^>]*>(.*?)</script>', re.DOTALL)


RECORD = "record"
"""The key under which a row of a job's JSON results has its record, or `_record` if it is taken."""

_NO_RECORD = "there is no Perpend record in this file"
_GIVE_OURS = "Give a JSON, HTML or PDF file made by `perpend check`, `job` or `batch`."
_NO_WORKING: dict[str, Any] = {"governing": None, "only": None, "values": {}} | {
    key: [] for key in ("assumed", "checks", "notes", "relies_on", "not_checked", "steps")
}
_Shape = TypeVar("_Shape")
_Attached: TypeAlias = Callable[[str], bytes | None]


@frozen
class SavedPart:
    """What Perpend wrote in one go: a sheet with its record, or a job with all of its own."""

    records: tuple[Record, ...]
    job: JobContents | None = None
    is_altered: bool = False
    """What a job says beside its records does not match its checksum."""
    has_lost_its_job: bool = False
    """Merging kept these members' records, and dropped their job's."""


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
    unreadable: tuple[tuple[str, str], ...] = ()
    """The id and filed verdict of each member whose record is there, but not its rules."""

    def unaltered_records(self, name: str) -> list[Record]:
        """Gives every record, and refuses the file, which is called `name`, if one was changed."""
        records = [record for part in self.parts for record in part.records]
        is_altered = any(part.is_altered for part in self.parts)
        if is_altered or any(each.get("checksum") != checksum_of(each) for each in records):
            cause = "a record in this file has been altered since it was made"
            raise InputError(Fault(cause, "`perpend verify` says what differs.", Place(name)))
        return records


class NotOurs(InputError):
    """The file opens, and nothing shows that Perpend made it."""


def _unusable(name: str, cause: str, remedy: str = "") -> InputError:
    return InputError(Fault(cause, remedy or _GIVE_OURS, Place(name)))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Makes a JSON object, but refuses a repeated key, which could show a reader a false value."""
    if len(found := dict(pairs)) < len(pairs):
        raise InputError(Fault("the record is damaged: it repeats a key", "Ask for it again."))
    return found


def _json(text: str | bytes, name: str) -> Any:
    text = decode(text, name) if isinstance(text, bytes) else text
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError):
        raise _unusable(name, _NO_RECORD) from None


def _as(shape: type[_Shape], data: Any, name: str) -> _Shape:
    """Checks the shape of some JSON, and returns that same JSON with any keys that it adds."""
    try:
        msgspec.convert(data, shape)
    except msgspec.ValidationError as error:
        raise _damaged(name, error) from None
    return cast(_Shape, data)


def _damaged(name: str, why: object) -> InputError:
    return _unusable(name, f"the record is damaged, and is not whole: {clipped(str(why), 200)}")


def _whole(data: dict[str, Any], name: str) -> Record:
    """Unpacks a record, and refuses it unless it has all that a replay needs."""
    try:
        record = _as(Record, unpacked(data), name)
    except ValueError as error:
        raise _damaged(name, error) from None
    _links(record.get("links", []), name)
    _as(dict[str, Origin], record.get("origins", {}), name)
    _as(PackIssue, record["rules"], name)
    _as(list[Doubt], record.get("doubts", []), name)
    return record


def _links(stored: list[dict[str, Any]], name: str) -> tuple[Link, ...]:
    _as(list[Link], stored, name)
    links = links_in(stored)
    if any(len(link.path) not in (1, 3) for link in links):
        raise _damaged(name, "a link leads nowhere")
    return links


def _check_format(data: dict[str, Any], name: str) -> None:
    if "format" not in data:
        raise NotOurs(Fault(_NO_RECORD, _GIVE_OURS, Place(name)))
    if (form := data["format"]) != FORMAT and data.keys() & {"rules", "checksum"}:
        cause = f"the record is of format {clipped(str(form))}; Perpend {VERSION} reads {FORMAT}"
        raise _unusable(name, cause, "Upgrade Perpend.")


def _contents(job: JobHeading, unusable: Iterable[tuple[str, str]], name: str) -> JobContents:
    try:
        narrative = msgspec.convert(job.get("narrative", {}), Narrative)
        since = msgspec.convert(job.get("since"), ChangesSince | None)
    except msgspec.ValidationError as error:
        raise _damaged(name, error) from None
    return JobContents(
        job["name"],
        tuple((id_, why) for id_, why in unusable),
        tuple(job.get("notices", ())),
        job.get("sheet", {}),
        _links(job.get("values", []), name),
        narrative,
        job.get("brief", False),
        since,
    )


def _rules_pointed_to(pointer: object, sets: Sequence[RulesText], name: str) -> RulesText:
    """Follows a member's `{"set": 2}` to the rules that its job holds once."""
    number = _as(int, _as(dict[str, Any], pointer, name).get("set", 0), name)
    if not 0 <= number < len(sets):
        raise _damaged(name, "its job lacks its rules")
    return sets[number]


def _with_its_rules(data: object, job: JobRecord, name: str) -> Record:
    own = _as(dict[str, Any], data, name)
    sets = [job["rules"], *job.get("other_rules", ())]
    return _whole(own | {"rules": _rules_pointed_to(own.get("rules", {}), sets, name)}, name)


def _read_job(job: JobRecord, attached: _Attached, name: str) -> SavedPart:
    """Reads a job's package. A page holds its members' records, and a PDF has each attached."""
    stored = job.pop("records", None)
    if not stored:
        files = [attached(member_file(key)) for key in job["members"]]
        if not files or None in files:
            cause = "the job is damaged: a record that it lists is not attached, or not whole"
            raise _unusable(name, cause)
        stored = [_json(file, name) for file in files if file is not None]
    records = tuple(_with_its_rules(each, job, name) for each in stored)
    listed = [key.partition("-")[2] for key in job["members"]]
    is_altered = listed != [record.get("checksum", "")[:8] for record in records]
    is_altered |= job.get("checksum", "") not in ("", checksum_of(job))
    return SavedPart(records, _contents(job, job["unusable"], name), is_altered)


def _read_rows(data: list[Any], name: str) -> SavedPart:
    """Reads a job's JSON results. Each row has what it was made from, but not its working."""
    cause = "these results hold no whole record of how they were made"
    no_record = _unusable(
        name, cause, "Give the schedule itself, its PDF, or the JSON of `perpend job`."
    )
    records, rule_sets, unusable = list[Record](), list[RulesText](), []
    heading, is_altered = None, False
    for row in _as(list[dict[str, Any]], data, name):
        key = f"_{RECORD}" if f"_{RECORD}" in row else RECORD
        cells = dict(row)
        if not isinstance(own := cells.pop(key, None), dict):
            raise no_record
        _check_format(own, name)
        is_intact = own.pop("checksum", None) == checksum_of(row)
        heading = heading or _as(JobHeading, own.get("job"), name)
        if "inputs" not in own:
            unusable.append((_as(str, row.get("id"), name), _as(str, row.get("error"), name)))
            is_altered |= not is_intact
            continue
        rules = _as(dict[str, Any], own.get("rules"), name)
        if "set" in rules:
            own["rules"] = _rules_pointed_to(rules, rule_sets, name)
        else:
            rule_sets.append(_as(RulesText, rules, name))
        outcome = {"id": row.get("id"), "verdict": row.get("verdict"), "row": cells}
        record = _whole(_NO_WORKING | own | outcome, name)
        record["checksum"] = checksum_of(record) if is_intact else ""
        records.append(record)
    if not (heading and records):
        raise no_record
    return SavedPart(tuple(records), _contents(heading, unusable, name), is_altered)


def _read_json(text: str | bytes, beside: _Attached, name: str) -> SavedPart:
    """Reads one record, a job's contents, or a job's rows."""
    data = _json(text, name)
    if isinstance(data, list):
        return _read_rows(data, name)
    if not isinstance(data, dict):
        raise _unusable(name, _NO_RECORD)
    _check_format(data, name)
    if "members" in data:
        return _read_job(_as(JobRecord, data, name), beside, name)
    rules = _as(dict[str, Any], data.get("rules", {"in": JOB_FILE}), name)
    if "checksum" not in data or rules.get("in") != JOB_FILE:
        return SavedPart((_whole(data, name),))
    if job := beside(JOB_FILE):
        return SavedPart((_with_its_rules(data, _as(JobRecord, _json(job, name), name), name),))
    cause = "this is one member's record from a job's PDF, and its rules are not in it"
    raise _unusable(
        name, cause, f"Give the PDF, or put its attachment {JOB_FILE} beside this file."
    )


def _layout_in(data: bytes) -> str:
    """Finds the mark in a page's head, or in a PDF's properties."""
    found = re.search(
        rf'(?:content="|Keywords[ (>]*)({LAYOUT_MARK}(?: |.040)\w{{12}})'.encode("ascii"),
        data.replace(b"\\055", b"-"),
    )
    return found[1].decode("ascii").replace("\\040", " ") if found else ""


def _read_pdf(data: bytes, name: str) -> SavedFile:
    """Finds the jobs and records among a PDF's attachments, which merging may have renamed."""
    pdf = read_pdf(data, name)
    files, layout = pdf.attachments, _layout_in(pdf.properties)

    def holds_a_record(file: str, content: bytes) -> bool:
        if JOB_FILE in file or re.fullmatch(r"\W*record\W*\d*\W*\.json", file):
            return True
        is_renamed = file.endswith(".json") and not file.startswith("member-")
        return is_renamed and b'"checksum"' in content and b'"rules"' in content

    attached = dict(files).get
    parts = [
        _read_json(content, attached, name) for f, content in files if holds_a_record(f, content)
    ]
    listed = {
        key for file, content in files if JOB_FILE in file for key in _files_listed(content, name)
    }
    strays = [
        _as(dict[str, Any], _json(content, name), name)
        for file, content in files
        if re.fullmatch(r"member-\d+-\w+\.json", file) and file not in listed
    ]
    found, unreadable = _with_rules_found(strays, parts, name)
    if found:
        parts.append(SavedPart(found, has_lost_its_job=True))
    if not parts:
        cause = "there is no readable record attached to this PDF"
        if layout or strays or pdf.is_damaged:
            raise _unusable(name, cause)
        raise NotOurs(Fault(cause, _GIVE_OURS, Place(name)))
    marks = (content.decode("ascii", "replace") for file, content in files if TEMPLATE_MARK in file)
    return SavedFile("pdf", data, tuple(parts), next(marks, ""), layout, unreadable)


def _files_listed(job: bytes, name: str) -> list[str]:
    return [member_file(key) for key in _as(JobRecord, _json(job, name), name)["members"]]


def _with_rules_found(
    strays: Sequence[dict[str, Any]], parts: Sequence[SavedPart], name: str
) -> tuple[tuple[Record, ...], tuple[tuple[str, str], ...]]:
    """Seeks a stray record's rules among the file's others. Its checksum tells if they are its."""
    sets = {id(record["rules"]): record["rules"] for part in parts for record in part.records}
    found, unreadable = [], []
    for stray in strays:
        tries = (_whole(stray | {"rules": rules}, name) for rules in sets.values())
        if record := next((r for r in tries if r.get("checksum") == checksum_of(r)), None):
            found.append(record)
        else:
            unreadable.append((str(stray.get("id")), str(stray.get("verdict"))))
    return tuple(found), tuple(unreadable)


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
        if not found and not _layout_in(data):
            raise NotOurs(Fault(_NO_RECORD, _GIVE_OURS, Place(name)))
        text, form = found[0] if len(found) == 1 else "", "html"
    return SavedFile(
        form, data, (_read_json(text, beside, name),), "".join(marks[:1]), _layout_in(data)
    )


def read_saved_file(file: GivenFile) -> SavedFile:
    return read_saved(file.content(LARGEST_RECORD), file.name, file.folder)
