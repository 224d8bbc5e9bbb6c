"""Lays a job's PDF out in parts, since Typst holds a whole document in memory, and joins them.

Each part is a few members' sheets, or a stretch of a long summary. Wherever it needs a page number
or a link to a member, it leaves a marker: an empty link to `perpend:...`. Once the front is laid
out, every page's number is known. The numbers are then set on overlays, which are almost empty
pages, and each is drawn over its part's page as the parts are joined.
"""

import gc
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from pypdf import PageObject, PdfReader

from perpend.frozen import frozen
from perpend.records.narrative import Image
from perpend.render.formats.pdf import forget_layouts, to_pdf
from perpend.render.formats.pdf_joining import MARKER, AddedPage, Target, address_of, joined
from perpend.render.formats.templates import fill
from perpend.render.sheet.links import key_of

ROWS_A_SUMMARY = 400
"""Typst takes about 0.3 MB for each. A longer summary is laid out in parts, after the front."""
_PAGES_AN_OVERLAY = 500
_PAGE_NUMBER_SIZE = 8.5


@frozen
class Marker:
    """A place that is kept for a `number` of this page, a link to a `member`, or its `page`."""

    kind: str
    what: str
    """A member's key, or for a number the size of its text and a pattern, as `9.5/~ of @`."""
    rectangle: tuple[float, float, float, float]


@frozen
class PageOfAPart:
    size: tuple[float, float]
    bookmarks: list[tuple[int, str, float]]
    """Each is a level, a title and a height."""
    markers: list[Marker]


def is_laid_out_whole(office: Path | None) -> bool:
    """Whether an office's own job.typ sets all the sheets itself, and has no place for parts."""
    return office is not None and "job.stand_ins" not in fill("typst/job.typ", office)


def _laid_out(
    template: str,
    printed: Mapping[str, Any],
    attached: Mapping[str, str],
    office: Path | None,
    images: Sequence[Image] = (),
) -> bytes:
    pdf = to_pdf(f"typst/{template}.typ", printed, attached, office, is_tagged=False, images=images)
    forget_layouts()
    return pdf


def lay_out_part(
    sheets: Sequence[Mapping[str, Any]], attached: Mapping[str, str], office: Path | None
) -> bytes:
    # An office's templates may count pages anywhere. Ours skip that, which saves a third.
    flags = {} if office else {"leaves-pages-uncounted": ""}
    return _laid_out("part", {"sheets": sheets}, {**attached, **flags}, office)


def _markers(page: Any) -> Iterator[Marker]:
    for annotation in (each.get_object() for each in page.get("/Annots", ())):
        if found := MARKER.fullmatch(address_of(annotation)):
            xs, ys = ([float(n) for n in annotation["/Rect"][start::2]] for start in (0, 1))
            yield Marker(found[1], unquote(found[2]), (min(xs), min(ys), max(xs), max(ys)))


def _bookmarks(
    reader: PdfReader, outline: list[Any], level: int
) -> Iterator[tuple[int, str, Target]]:
    for item in outline:
        if isinstance(item, list):
            yield from _bookmarks(reader, item, level + 1)
        else:
            page = reader.get_destination_page_number(item) or 0
            yield level, str(item.title), Target(page, float(item.top or 0))


def pages_of(part: bytes) -> list[PageOfAPart]:
    reader = PdfReader(io.BytesIO(part))
    pages = [
        PageOfAPart(
            (float(page.mediabox.width), float(page.mediabox.height)), [], [*_markers(page)]
        )
        for page in reader.pages
    ]
    for level, title, target in _bookmarks(reader, reader.outline, 1):
        pages[target.page].bookmarks.append((level, title, target.height))
    return pages


def _long_summary(front: Mapping[str, Any], office: Path | None) -> Iterator[bytes]:
    """Lays the summary out in parts: those not checked, then the failures, and then the rest."""
    sheets = sorted(front["sheets"], key=lambda each: each["verdict"] != "fail")
    rows = [*front["unusable"], *sheets]
    for first in range(0, len(rows), ROWS_A_SUMMARY):
        own = rows[first : first + ROWS_A_SUMMARY]
        job = {
            "cover": front["cover"],
            "unusable": [row for row in own if not isinstance(row, dict)],
            "sheets": [row for row in own if isinstance(row, dict)],
            "is_first": not first,
        }
        yield _laid_out("long-summary", {"job": job}, {}, office)


def _numbers_on(page: PageOfAPart, number: int, count: int, members: Mapping[str, Target]) -> Any:
    """Gives what numbers.typ sets on one overlay: each text, with its size, box and alignment."""
    texts = []
    for marker in page.markers:
        if marker.kind == "number":
            size, _, pattern = marker.what.partition("/")
            text = pattern.replace("~", str(number)).replace("@", str(count))
        elif marker.kind != "member" and marker.what in members:
            size, text = str(_PAGE_NUMBER_SIZE), str(members[marker.what].page + 1)
        else:
            continue
        left, bottom, right, _ = marker.rectangle
        texts.append([text, float(size), left, bottom, right - left, marker.kind == "column"])
    return {"size": page.size, "texts": texts}


def _pages_in(files: Iterable[bytes]) -> Iterator[PageObject]:
    for at, file in enumerate(files):
        yield from PdfReader(io.BytesIO(file)).pages
        if at % 25 == 24:
            gc.collect()  # a reader and its objects refer to one another, and so linger


def job_pdf(
    front: Mapping[str, Any],
    attached: Mapping[str, str],
    parts: Iterable[bytes],
    pages: Sequence[PageOfAPart],
    office: Path | None,
    images: Sequence[Image],
) -> bytes:
    """Makes the whole PDF. `front` is what the cover reads, and `pages` are those of `parts`."""
    has_its_own_cover = "job.summary_follows" not in fill("typst/job.typ", office)
    rows = len(front["sheets"]) + len(front["unusable"])
    summary_follows = rows > ROWS_A_SUMMARY and not has_its_own_cover
    starts = [
        (at, height)
        for at, page in enumerate(pages)
        for level, _, height in page.bookmarks
        if level == 1
    ]
    keys = [key_of(each["id"]) for each in front["sheets"]]
    summary: list[bytes] = []
    if summary_follows:
        # A schedule may repeat an id, so the summary finds each member by its place.
        numbered = [each | {"key": f"at{at}"} for at, each in enumerate(front["sheets"])]
        summary = list(_long_summary({**front, "sheets": numbered}, office))
    before = [page for part in summary for page in pages_of(part)]
    pages = [*before, *pages]

    stand_ins: list[int | None] = [] if summary_follows else [None] * len(pages)
    for number, (at, _) in enumerate(() if summary_follows else starts):
        stand_ins[at] = number
    job = {**front, "stand_ins": stand_ins, "summary_follows": summary_follows}
    job["pages_after"] = len(pages) - len(stand_ins)
    cover = PdfReader(io.BytesIO(_laid_out("job", {"job": job}, attached, office, images)))
    first = len(cover.pages) - len(stand_ins)
    count = first + len(pages)
    members: dict[str, Target] = {}
    for number, (key, (at, height)) in enumerate(zip(keys, starts, strict=True)):
        members[key] = members[f"at{number}"] = Target(first + len(before) + at, height)

    def overlays() -> Iterator[bytes]:
        for start in range(0, len(pages), _PAGES_AN_OVERLAY):
            own = enumerate(pages[start : start + _PAGES_AN_OVERLAY], first + start + 1)
            numbers = [_numbers_on(page, number, count, members) for number, page in own]
            printed = {"job": {"cover": front["cover"], "pages": numbers}}
            yield _laid_out("numbers", printed, {}, office)

    def links_on(page: PageOfAPart) -> list[tuple[Sequence[float], Target]]:
        return [(m.rectangle, members[m.what]) for m in page.markers if m.what in members]

    sheets = _pages_in(part for own in (summary, parts) for part in own)
    added = map(AddedPage, sheets, _pages_in(overlays()), map(links_on, pages))
    bookmarks = list(_bookmarks(cover, cover.outline, 1))
    for at, page in enumerate(pages, first):
        bookmarks += [(level, title, Target(at, y)) for level, title, y in page.bookmarks]
    return joined(cover, first, added, count, bookmarks)
