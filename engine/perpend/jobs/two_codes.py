"""Writes a comparison of two codes as a table, in each format."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import IO, Any

from perpend.analyse.comparison import CodeComparison
from perpend.derivation.record import to_json
from perpend.files.csv_writing import write_csv
from perpend.files.xlsx.writing import write_workbook
from perpend.jobs.results import MOST_ROWS_SHOWN
from perpend.language.numbers import show_for_verdict
from perpend.packs.fingerprint import rule_facts
from perpend.packs.model import RuleBook
from perpend.render.formats.templates import fill

_PARTS = ("verdict", "utilisation", "governing", "load_case", "warnings", "error")
_PAGES = {"text": "text/comparison.txt", "html": "html/comparison.html"}


def comparison_page(
    found: CodeComparison, books: Sequence[RuleBook], labels: Sequence[str], form: str
) -> str:
    if form == "json":
        return to_json({"old": labels[0], "new": labels[1], **asdict(found)})
    return fill(
        _PAGES[form],
        found=found,
        shown=found.members[: MOST_ROWS_SHOWN[form]],
        counts=Counter(member.change for member in found.members),
        books=books,
        labels=labels,
        ratio=lambda side: (
            ""
            if side.utilisation is None
            else show_for_verdict(side.utilisation, 3, side.verdict != "fail")
        ),
    )


def _rows(found: CodeComparison) -> Iterator[list[Any]]:
    for member in found.members:
        sides = [
            asdict(side) | {"warnings": ", ".join(side.warnings)}
            for side in (member.old, member.new)
        ]
        yield [member.id, member.change, *(side[part] for part in _PARTS for side in sides)]
    if found.warnings or found.notes:
        yield []
    yield from ([f"Warning: {text}"] for text in found.warnings)
    yield from ([f"Note: {text}"] for text in found.notes)


def write_comparison(
    found: CodeComparison, books: Sequence[RuleBook], form: str, stream: IO[bytes], to_file: bool
) -> None:
    headings = ["id", "change", *(f"{part}, {book.name}" for part in _PARTS for book in books)]
    if form == "csv":
        write_csv(stream, headings, _rows(found), mark=to_file)
    else:
        facts = [
            (f"{label}, {book.name}", text) for book in books for label, text in rule_facts(book)
        ]
        rows = (row + [None] * (len(headings) - len(row)) for row in _rows(found))
        write_workbook(stream, "Comparison", headings, rows, facts, verdict_at=3)
