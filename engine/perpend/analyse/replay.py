"""Replays a saved record with its own rules, and compares."""

import io
import json
import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from perpend.analyse.differences import Difference, differences
from perpend.derivation.record import FORMAT, checksum_of, record_of
from perpend.derivation.trace import trace_of
from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import Member
from perpend.evaluate.one.check import evaluate_member
from perpend.faults import Fault, InputError, PerpendError, Place, clipped, one_line
from perpend.files.text import TextFile, decode
from perpend.language.numbers import COMPARISONS
from perpend.packs.building import build
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.version import VERSION

LARGEST_RECORD = 100_000_000
_EMBEDDED = re.compile(r'<script[^>]* id="perpend-record"[^>]*>(.*?)</script>', re.DOTALL)


@dataclass(frozen=True)
class Today:
    """The record's member under the rules installed now."""

    same_rules: bool
    differences: tuple[Difference, ...]
    verdict: str | None
    error: str


@dataclass(frozen=True)
class Replay:
    id: str | None
    verdict: str | None
    pack: str
    sha256: str
    engine: str
    values: int
    mismatches: tuple[str, ...]
    today: Today | None = None
    """None where the record's pack is not installed."""


def _unusable(name: str, cause: str, remedy: str = "") -> InputError:
    remedy = remedy or "Give a JSON, HTML or PDF file made by `perpend check`."
    return InputError(Fault(cause, remedy, Place(name)))


def _attachment(data: bytes, name: str) -> bytes:
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        return pypdf.PdfReader(io.BytesIO(data)).attachments["record.json"][0]
    except Exception:  # a damaged PDF can raise almost anything
        raise _unusable(name, "there is no readable record attached to this PDF") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A repeated key would show a reader one value, and the replay another."""
    if len(found := dict(pairs)) < len(pairs):
        raise InputError(Fault("the record is damaged: it repeats a key", "Ask for it again."))
    return found


def read_record(data: bytes, name: str) -> dict[str, Any]:
    text = decode(_attachment(data, name) if data.startswith(b"%PDF") else data, name)
    if text.lstrip().startswith("<"):
        found = _EMBEDDED.findall(text)
        text = found[0] if len(found) == 1 else ""
    try:
        record = json.loads(text, object_pairs_hook=_without_repeats)
        rules, form = record["rules"], record["format"]
    except (ValueError, TypeError, KeyError, RecursionError):
        raise _unusable(name, "there is no Perpend record in this file") from None
    if form != FORMAT:
        cause = f"the record is of format {clipped(str(form))}; Perpend {VERSION} reads {FORMAT}"
        raise _unusable(name, cause, "Upgrade Perpend.")
    try:
        _source(rules)
        sound = isinstance(rules["pack"], str) and isinstance(rules["sha256"], str)
        sound &= isinstance(record["inputs"], dict) and isinstance(record["values"], dict)
        sound &= all(
            isinstance(wanted, str) for wanted in [*(record.get("only") or ()), *record["assumed"]]
        )
        checksum_of(record)
    except (TypeError, KeyError, AttributeError, RecursionError):
        sound = False
    if not sound:
        raise _unusable(name, "the record is damaged: its rules, inputs or values are not whole")
    return record  # type: ignore[no-any-return]


def _source(rules: dict[str, Any]) -> PackSource:
    def files(texts: dict[str, str]) -> dict[str, TextFile]:
        return {name: TextFile(name, text + "") for name, text in texts.items()}

    amendments = tuple(
        Amendment(TextFile(entry["file"] + "", entry["text"] + ""), files(entry["tables"]))
        for entry in rules["amendments"]
    )
    return PackSource(tuple(files(rules["files"]).values()), amendments)


def _derive(book: RuleBook, record: dict[str, Any]) -> dict[str, Any]:
    member = Member({"id": record.get("id"), "sheet": record.get("sheet"), **record["inputs"]})
    evaluation = evaluate_member(book, member, goals_of(book, record.get("only")))
    return record_of(evaluation, trace_of(evaluation))


def _alike(one: Any, other: Any) -> bool:
    if {type(one), type(other)} <= {int, float} and max(abs(one), abs(other)) < 1e308:
        return bool(COMPARISONS["="](one, other)) or abs(one - other) < 1e-12
    return type(one) is type(other) and bool(one == other)


def _told(entry: Any) -> str:
    if not isinstance(entry, dict):
        return "nothing"
    value = entry.get("value")
    text = (
        "not applicable"
        if value is None
        else f"{value:.12g}"
        if isinstance(value, float)
        else value
    )
    return f"{text} {entry.get('unit', '')}".rstrip()


def _outline(record: dict[str, Any], part: str, *keys: str) -> list[list[Any]]:
    entries = record.get(part)
    return (
        [[e.get(key) for key in keys] for e in entries if isinstance(e, dict)]
        if isinstance(entries, list)
        else []
    )


def _mismatches(saved: dict[str, Any], fresh: dict[str, Any]) -> Iterator[str]:
    """Wording is not compared, since later versions may improve it. The checksum covers it."""
    if saved["rules"]["sha256"] != fresh["rules"]["sha256"]:
        yield "rules: those in the record do not match its fingerprint"
    for key in ("verdict", "governing"):
        if saved.get(key) != fresh[key]:
            yield f"{key}: the record says {saved.get(key)}, and the replay gives {fresh[key]}"
    for name in {**fresh["values"], **saved["values"]}:
        was, now = saved["values"].get(name), fresh["values"].get(name)
        both = isinstance(was, dict) and now is not None
        if (
            not both
            or not _alike(was.get("value"), now["value"])
            or was.get("unit") != now.get("unit")
        ):
            yield f"{name}: the record says {_told(was)}, and the replay gives {_told(now)}"
    for part, keys in (("checks", ("name", "passes")), ("notes", ("name",))):
        if sorted(map(str, _outline(saved, part, *keys))) != sorted(
            map(str, _outline(fresh, part, *keys))
        ):
            yield f"{part}: those in the record are not those of the replay"
    ratios = dict(_outline(fresh, "checks", "name", "ratio"))
    for name, ratio in _outline(saved, "checks", "name", "ratio"):
        if not _alike(ratio, ratios.get(str(name))):
            yield f"{name}: the record's ratio is {ratio}, and the replay's {ratios.get(str(name))}"
    if sorted(saved["assumed"]) != sorted(fresh["assumed"]):
        yield "assumed: the values that the record lists are not those of the replay"
    replayed: dict[str, list[Any]] = {}
    for name, value in _outline(fresh, "steps", "name", "value"):
        replayed.setdefault(name, []).append(value)
    for name, value in _outline(saved, "steps", "name", "value"):
        stated = saved["values"].get(str(name))
        said_above = isinstance(stated, dict) and _alike(stated.get("value"), value)
        if not said_above and not any(
            _alike(value, other) for other in replayed.get(str(name), ())
        ):
            yield f"step {name}: the replay does not give the record's {_told({'value': value})}"


def replay(record: dict[str, Any], installed: RuleBook | None) -> Replay:
    rules, book = record["rules"], None
    try:
        book = build(_source(rules))
        mismatches = list(_mismatches(record, _derive(book, record)))
    except PerpendError as error:
        mismatches = [f"the record cannot be replayed: {one_line(error.faults[:5])}"]
    if record.get("checksum") != checksum_of(record):
        mismatches.append("checksum: the record has been altered since it was made")
    result = Replay(
        record.get("id"),
        record.get("verdict"),
        rules["pack"],
        rules["sha256"],
        str(record.get("engine")),
        len(record["values"]),
        tuple(mismatches),
    )
    if installed is None or book is None:
        return result
    try:
        verdict, refusal = _derive(installed, record)["verdict"], ""
    except PerpendError as error:
        verdict, refusal = "error", one_line(error.faults)
    same = fingerprint(book) == fingerprint(installed)
    changed = () if same else tuple(differences(book, installed))
    return replace(result, today=Today(same, changed, verdict, refusal))
