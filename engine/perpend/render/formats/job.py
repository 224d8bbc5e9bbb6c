"""A job's package as data: what it holds, each member's part in it, and its cover."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any, TypedDict

from perpend.derivation.record import record_of, rules_of
from perpend.derivation.steps import Trace
from perpend.evaluate.links import Link
from perpend.evaluate.members import NOTE, SHEET_KEYS
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import clipped, listed
from perpend.files.documents import read_document, text_in
from perpend.frozen import frozen
from perpend.packs.fingerprint import digest, fingerprint
from perpend.packs.folders import MANIFEST
from perpend.packs.model import RuleBook
from perpend.packs.one_file import WRITTEN_FOR_ONE_FILE
from perpend.records.model import FORMAT, checksum_of
from perpend.records.narrative import ChangesSince
from perpend.records.package import JOB_FILE, JobContents, JobRecord
from perpend.render.formats.job_narrative import section_rows, value_rows
from perpend.render.sheet.basis import ClauseReliedOn, basis_of
from perpend.render.sheet.model import Sheet, sheet_of
from perpend.version import VERSION


@frozen
class JobSheet:
    """What the cover and the summary need of one member."""

    key: str
    """Its place in the package and the start of its checksum, which name its record."""
    about: dict[str, Any]
    """The fields of its `Sheet` that the front of the package reads."""
    relied_on: list[ClauseReliedOn]


_MOST_CHANGES_NAMED = 12
_LONGEST_WARNING = 160
_FOR_THE_SUMMARY = (
    "id",
    "block",
    "verdict",
    "governing",
    "no_verdict",
    "checked_as",
    "design",
    "option",
    "ratio",
)


def record_in_a_job(evaluation: Evaluation, trace: Trace, rules_number: int) -> dict[str, Any]:
    """Makes a member's record, with a pointer in place of the rules that the job holds once."""
    return {**record_of(evaluation, trace), "rules": {"in": JOB_FILE, "set": rules_number}}


def sheet_in_a_job(
    evaluation: Evaluation, trace: Trace, form: str, on_the_cover: Sequence[str], is_brief: bool
) -> Sheet:
    """Makes a member's sheet without what the cover says for all, such as what is not checked."""
    sheet = sheet_of(evaluation, trace, form, is_in_a_job=True, is_brief=is_brief)
    own = listed((item for item in trace.not_checked if item not in on_the_cover), "or")
    return replace(sheet, sources=(), doubts=(), basis=(), notice="", not_checked=own)


def for_the_summary(sheet: Sheet) -> dict[str, Any]:
    about = {name: getattr(sheet, name) for name in _FOR_THE_SUMMARY}
    about["notes"] = [{"name": note.name, "warning": note.warning} for note in sheet.notes]
    about["warnings"] = [clipped(n.text, _LONGEST_WARNING) for n in sheet.notes if n.warning]
    return about


def unchecked_in_all(books: Sequence[RuleBook]) -> list[str]:
    return [item for item in books[0].not_checked if all(item in b.not_checked for b in books)]


def contents_data(
    contents: JobContents, books: Sequence[RuleBook], sheets: Sequence[JobSheet]
) -> JobRecord:
    """Makes the data of `job.json`, which lists the members' records and holds their rules."""
    data: JobRecord = {
        "format": FORMAT,
        "engine": VERSION,
        "name": contents.name,
        "sheet": dict(contents.title_block),
        "values": [link.as_data() for link in contents.values],
        "unusable": list(contents.unusable),
        "notices": list(contents.notices),
        "narrative": asdict(contents.narrative),
        "brief": contents.is_brief,
        "since": asdict(contents.since) if contents.since else None,
        "members": [sheet.key for sheet in sheets],
        "rules": rules_of(books[0]),
        "other_rules": [rules_of(book) for book in books[1:]],
    }
    data["checksum"] = checksum_of(data)
    return data


_SENTENCE_END = re.compile(r"(?<=\.)\s+")


class Cover(TypedDict):
    """The fields of a `Sheet` that its title block and basis read, which a cover uses too."""

    id: str
    block: dict[str, str]
    verdict: str
    pack: str
    amendments: list[tuple[str, str]]
    annexes: list[tuple[str, str]]
    departures: list[tuple[str, str]]
    fingerprint: str
    version: str
    sources: Sequence[Any]
    doubts: Sequence[Any]
    basis: Sequence[Any]
    reliance: str
    notice: str
    not_checked: str
    is_in_a_job: bool


def _codes_used(books: Sequence[RuleBook]) -> str:
    """A book's own title is its calculation's, of which a job may have many to one code."""
    codes, own = dict[str, None](), dict[str, None]()
    for book in books:
        manifest = next(file for file in book.source.files if file.name == MANIFEST)
        if manifest.text.startswith(WRITTEN_FOR_ONE_FILE):
            own[book.name] = None
        else:
            title = text_in(read_document(manifest, []), "title") or book.title
            codes[title + book.title_as_issued.removeprefix(book.title)] = None
    return ". ".join([*codes, f"The job's own rules: {listed(own)}"] if own else codes)


def cover_of(contents: JobContents, books: Sequence[RuleBook], sheets: Sequence[JobSheet]) -> Cover:
    blocks = [sheet.about["block"] for sheet in sheets]
    # The title block has the job's own fields, and any others on which every sheet agrees.
    common = {
        key: blocks[0][key] for key in SHEET_KEYS if all(b[key] == blocks[0][key] for b in blocks)
    }
    basis = basis_of(books, (each for sheet in sheets for each in sheet.relied_on))
    fails = contents.unusable or any(sheet.about["verdict"] == "fail" for sheet in sheets)
    amendments = list(dict.fromkeys(pair for book in books for pair in book.amendments))
    annexes = list(dict.fromkeys(pair for book in books for pair in book.annexes))
    prints = list(dict.fromkeys(map(fingerprint, books)))

    def distinct(texts: Iterable[str], joint: str) -> str:
        return joint.join(dict.fromkeys(filter(None, texts)))

    return {
        "id": contents.name,
        "block": dict.fromkeys(SHEET_KEYS, "")
        | common
        | {"title": ""}
        | dict(contents.title_block),
        "verdict": "fail" if fails else "pass",
        "pack": _codes_used(books),
        "amendments": amendments,
        "annexes": annexes,
        "departures": [pair for pair in amendments if pair not in annexes],
        "fingerprint": digest(prints) if prints[1:] else prints[0],
        "version": VERSION,
        "sources": basis.sources,
        "doubts": basis.doubts,
        "basis": basis.lines,
        "reliance": basis.in_brief.replace("The result rests", "The results rest"),
        "notice": distinct((s for book in books for s in _SENTENCE_END.split(book.notice)), " "),
        "not_checked": listed(unchecked_in_all(books), "or"),
        "is_in_a_job": False,
    }


def changes_in_words(since: ChangesSince) -> str:
    said = []
    for change in ("changed", "added", "removed"):
        ids = [id_ for id_, own in since.members.items() if own == change]
        # The summary marks the others, but a removed member has no row there.
        if len(ids) > _MOST_CHANGES_NAMED and change != "removed":
            said.append(f"{len(ids):,} members {change}")
        elif ids:
            said.append(f"{listed(ids)} {change}")
    return f"Since {since.issue}: {'; '.join(said) or 'no member has changed'}."


def front_of(
    contents: JobContents,
    books: Sequence[RuleBook],
    sheets: Sequence[JobSheet],
    parts: Mapping[str, Sequence[Link]],
) -> dict[str, Any]:
    """Makes what the templates of a package read as `job`. `parts` are those of its values."""
    changes = contents.since.members if contents.since else {}
    return {
        "cover": cover_of(contents, books, sheets),
        "sheets": [s.about | {"change": changes.get(s.about["id"], "")} for s in sheets],
        "unusable": contents.unusable,
        "notices": contents.notices,
        "values": value_rows(contents, parts),
        "sections": section_rows(contents.narrative, contents.values),
        "revisions": list(map(asdict, contents.narrative.revisions)),
        "note": contents.title_block.get(NOTE, ""),
        "since": changes_in_words(contents.since) if contents.since else "",
        "is_brief": contents.is_brief,
    }
