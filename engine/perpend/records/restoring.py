"""Turns a record back into the member and the rules that it was made from."""

import json
import re
from functools import lru_cache
from typing import Any

import msgspec

from perpend.evaluate.links import Link
from perpend.evaluate.members import LOAD_CASES, OPTIONS, Doubt, Member, Origin, ReadingWarning
from perpend.files.text import TextFile
from perpend.packs.model import Amendment, PackIssue, PackSource, RuleBook
from perpend.records.model import Record, RulesText

_BEFORE_DOUBTS = ("0.1.0", "0.2.0", "0.2.1", "0.3.0")


def member_in(record: Record) -> Member:
    """Gives a record's member as it was asked for."""
    entries: dict[str, Any] = {"id": record["id"], "sheet": record.get("sheet"), **record["inputs"]}
    if load_cases := record.get("load_case_inputs"):
        entries[LOAD_CASES] = load_cases
    if options := record.get("option_inputs"):
        entries[OPTIONS] = options
    stored = record.get("reading_warnings", [])
    return Member(
        entries,
        not_read=record.get("not_read", {}),
        warnings=tuple(ReadingWarning(each["name"], each["text"]) for each in stored),
        links=links_in(record.get("links", [])),
        origins=msgspec.convert(record.get("origins", {}), dict[str, Origin]),
        doubts=msgspec.convert(record.get("doubts", []), tuple[Doubt, ...]),
        predates_doubts=record.get("predates_doubts", record["engine"] in _BEFORE_DOUBTS),
    )


def links_in(stored: list[dict[str, Any]]) -> tuple[Link, ...]:
    return msgspec.convert(stored, tuple[Link, ...])


def book_in(record: Record) -> RuleBook:
    """Builds a record's rules, once for all the records that share them."""
    rules = json.dumps(record["rules"], ensure_ascii=False)
    return _built(rules, record["engine"] in _BEFORE_DOUBTS)


@lru_cache(maxsize=32)
def _built(rules_as_json: str, is_of_an_early_release: bool) -> RuleBook:
    from perpend.packs.building import build

    if is_of_an_early_release:  # they took `kN.m2` as another spelling of `kNm2`
        rules_as_json = re.sub(r"N[.·⋅](m{1,2}\^?[234²³⁴])", r"N\1", rules_as_json)
    rules: RulesText = json.loads(rules_as_json)
    amendments = tuple(
        Amendment(TextFile(entry["file"], entry["text"]), _as_files(entry["tables"]))
        for entry in rules["amendments"]
    )
    files = tuple(_as_files(rules["files"]).values())
    passed_over = tuple(rules.get("passed_over", ()))
    issue = msgspec.convert(rules, PackIssue)
    return build(
        PackSource(files, amendments, rules.get("calculation"), (), passed_over, (), issue)
    )


def _as_files(texts: dict[str, str]) -> dict[str, TextFile]:
    return {name: TextFile(name, text) for name, text in texts.items()}
