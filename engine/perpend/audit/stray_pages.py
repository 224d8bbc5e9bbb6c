"""Finds the pages of a filed PDF for which it holds no record, as merging may leave them."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from perpend.audit.page_text import heading_of, pdf_pages
from perpend.faults import listed
from perpend.records.pdf import open_pdf
from perpend.records.reading import SavedFile


def pages_in_words(numbers: Iterable[int]) -> str:
    """Gives `page 1`, or `pages 1 and 7 to 12`."""
    runs = [
        [number for _, number in run]
        for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    ]
    spans = [f"{run[0]} to {run[-1]}" if run[1:] else str(run[0]) for run in runs]
    return f"page{'s' if runs[1:] or runs[0][1:] else ''} {listed(spans)}"


def _is_as_it_was_made(saved: SavedFile) -> bool:
    """Reading every page is slow. The last one's `6 of 6` shows that none was added."""
    pages = open_pdf(saved.content).pages
    counts = re.findall(r"\b(\d+) of (\d+)\b", pages[-1].extract_text())
    return len(saved.parts) == 1 and (str(len(pages)),) * 2 in counts


def _without_spaces(text: str) -> str:
    return "".join(text.split())


def stray_pages(saved: SavedFile) -> Iterator[tuple[str, str]]:
    """Gives the heading of each run of such pages, or "" if they have none, and says which."""
    if saved.form != "pdf":
        return
    try:
        pages = [] if _is_as_it_was_made(saved) else pdf_pages(saved.content)
    except Exception:  # a damaged PDF can raise almost anything
        yield "", "Its pages cannot be read, so some may have no record."
        return
    known = {_without_spaces(part.job.name) for part in saved.parts if part.job}
    for record in (record for part in saved.parts for record in part.records):
        known.add(
            _without_spaces(f"{record['id'] or ''}{record.get('sheet', {}).get('title', '')}")
        )
    strays: dict[str, list[int]] = {}
    for number, heading in enumerate(map(heading_of, pages), 1):
        if _without_spaces(heading) not in known:
            strays.setdefault(heading, []).append(number)
    for heading, numbers in strays.items():
        headed = f", headed “{heading}”" if heading else ""
        yield heading, f"No record in the file accounts for {pages_in_words(numbers)}{headed}."
