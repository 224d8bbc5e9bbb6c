"""Compares a saved page with the same page made afresh from its record."""

import hashlib
import math
import operator
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from html.parser import HTMLParser
from itertools import pairwise
from typing import Any

from perpend.faults import clipped
from perpend.frozen import frozen
from perpend.language import units
from perpend.records.pdf import open_pdf
from perpend.records.reading import EMBEDDED

_MOST_DIFFERENCES_LISTED = 10
_WORDS_OF_CONTEXT = 4
_TYPSTS_OWN_FONTS = ("Libertinus", "NewCM", "DejaVuSansMono")
_UNIT = "|".join(symbol for symbol in units.SYMBOLS if symbol not in units.OVERRIDABLE_UNITS)
_LONE_FIGURE = rf"^\d+(\.\d+)? ?(({_UNIT})\S*)?$|^\W*(PASS|FAIL)\W*$"
_FIGURE = re.compile(rf"\d ?({_UNIT})\b|{_LONE_FIGURE}")
"""Matches text laid over a page that a reader could take for the sheet's own figure or verdict."""
_SHAPES = ("/Square", "/Circle", "/Polygon", "/Ink", "/Redact")
"""The annotations that can hide what is under them."""
_PAINTS = re.compile(rb"(?<!\S)(?:[fBb]\*?|[FSs]|sh|BI)(?!\S)")
_PLACES = re.compile(rb"(/[^\s/]+)\s+Do\b")
_OPERANDS = rb"(?<!\S)((?:-?(?:\d+\.?\d*|\.\d+)\s+){2,6})"
_PLACES_TEXT = re.compile(_OPERANDS + rb"(?:Tm|cm)(?!\S)")
_DRAWS_A_LINE = re.compile(_OPERANDS + rb"(?:[mlcvy]|re)(?!\S)")
_DEEPEST_STAMP = 4


@dataclass
class PageComparison:
    """What differs between a saved page and a fresh one. Any of `differences` fails it."""

    differences: list[str] = field(default_factory=list)
    additions: list[str] = field(default_factory=list)
    """Stamps, comments and the like, which are listed but do not fail the page."""
    doubt: str = ""
    """Why the page, or some of it, could not be compared."""
    is_set_otherwise: bool = False
    """An honest page would not be the same as a fresh one, so the two were not compared."""
    has_its_facts: bool = False
    """In that case, whether its id, verdict, inputs and checks are those of its record."""
    drawn_over: list[int] = field(default_factory=list)
    """The pages whose words are all there, but may be hidden under something."""
    added_pages: list[int] = field(default_factory=list)
    """Those for which the file has no record, such as an office's cover."""


def _word_differences(shown: Sequence[str], fresh: Sequence[str], where: str) -> Iterator[str]:
    """Describes each run of words that differs between the saved text and the fresh."""
    matcher = SequenceMatcher(None, shown, fresh, autojunk=len(fresh) > 5000)
    changes = [change for change in matcher.get_opcodes() if change[0] != "equal"]
    for _, i, j, k, m in changes[:_MOST_DIFFERENCES_LISTED]:
        before = " ".join(shown[max(0, i - _WORDS_OF_CONTEXT) : i])
        was, now = (clipped(" ".join(words), 80) or "nothing" for words in (shown[i:j], fresh[k:m]))
        context = f", after “{before}”" if before else ""
        yield f"{where} shows “{was}” where the record gives “{now}”{context}"
    if len(changes) > _MOST_DIFFERENCES_LISTED:
        yield f"{where} differs in {len(changes) - _MOST_DIFFERENCES_LISTED} more places"


class _HtmlPage(HTMLParser):
    """A page's words and markup, without the changes that a browser makes in saving it."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.words: list[str] = []
        self.markup: list[Any] = []
        self.in_style = False
        self.feed(EMBEDDED.sub("", text))
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.in_style = tag in ("style", "script")
        is_a_charset = tag == "meta" and "charset" in str(attrs)
        if tag not in ("tbody", "html", "head") and not is_a_charset:
            settled = {name: re.sub(r"^file:.*#", "#", value or "") for name, value in attrs}
            self.markup.append((tag, sorted(settled.items()), len(self.words)))

    def handle_endtag(self, tag: str) -> None:
        self.in_style = False

    def handle_data(self, data: str) -> None:
        if self.in_style:
            self.markup.append("".join(data.split()))
        else:
            self.words += data.split()


def compare_html(saved: str, fresh: str) -> PageComparison:
    """Compares the words of two HTML pages, and if those agree, their markup."""
    saved_page, fresh_page = _HtmlPage(saved), _HtmlPage(fresh)
    differences = list(_word_differences(saved_page.words, fresh_page.words, "the page"))
    if not differences and saved_page.markup != fresh_page.markup:
        differences = ["the page's style, layout or drawings are not those that the record gives"]
    return PageComparison(differences)


@frozen
class _PdfPage:
    """One page of a PDF. `drawn` is its content stream."""

    number: int
    words: list[str]
    drawn: bytes
    pdf_page: Any

    @property
    def text(self) -> str:
        """The words without spaces, which a program that saves the PDF again may move."""
        return "".join(self.words)


def _pdf_pages(data: bytes) -> list[_PdfPage]:
    return [
        _PdfPage(
            number,
            page.extract_text().replace("\u200b", "").split(),
            b"" if (drawn := page.get_contents()) is None else drawn.get_data(),
            page,
        )
        for number, page in enumerate(open_pdf(data).pages, 1)
    ]


def _note_annotations(found: PageComparison, page: _PdfPage) -> None:
    """Notes each annotation. One that is only a figure counts as a difference."""
    for annotation in (each.get_object() for each in page.pdf_page.get("/Annots") or ()):
        if (kind := annotation.get("/Subtype")) not in ("/Link", "/Popup"):
            said = clipped(" ".join(str(annotation.get("/Contents", "")).split()), 80)
            what = "a signature or form field" if kind == "/Widget" else "an annotation"
            is_a_figure = (
                kind == "/FreeText" and said[:1].isdigit() and re.search(_LONE_FIGURE, said)
            )
            kept = found.differences if is_a_figure else found.additions
            quoted = f": “{said}”" if said else ""
            kept.append(f"page {page.number} has {what}{quoted}")
            if kind in _SHAPES and page.number not in found.drawn_over:
                found.drawn_over.append(page.number)


def _pictures_on(drawing: Any, depth: int = 0) -> Iterator[bytes]:
    """Hashes each picture that a page shows, in the order that they are drawn."""
    resources = drawing["/Resources"] if "/Resources" in drawing else {}  # noqa: SIM401
    if "/XObject" not in resources or depth > _DEEPEST_STAMP:
        return
    stream = drawing if depth else drawing.get_contents()
    for name in _PLACES.findall(b"" if stream is None else stream.get_data()):
        held = resources["/XObject"].get(name.decode("latin-1"))
        if held and (each := held.get_object()).get("/Subtype") == "/Image":
            yield hashlib.sha256(each.get_data()).digest()
        elif held:
            yield from _pictures_on(each, depth + 1)


def pictures_in(pdf: bytes) -> list[bytes]:
    return [picture for page in open_pdf(pdf).pages for picture in _pictures_on(page)]


def holds_in_order(
    shown: Iterable[Any], wanted: Iterable[Any], same: Callable[[Any, Any], bool] = operator.eq
) -> bool:
    remaining = iter(shown)
    return all(any(same(each, other) for other in remaining) for each in wanted)


def _keeps(operators: re.Pattern[bytes], page: _PdfPage, fresh: _PdfPage) -> bool:
    """Whether it has the fresh page's operators. Saving may round them, and drop a repeated one."""

    def is_near(one: list[float], other: list[float]) -> bool:
        return len(one) == len(other) and math.dist(one, other) < 0.05

    shown, own = (
        [[*map(float, operands.split())] for operands in operators.findall(each.drawn)]
        for each in (page, fresh)
    )
    wanted = (each for before, each in pairwise([[], *own]) if not is_near(before, each))
    return holds_in_order(shown, wanted, is_near)


def _has_lost_a_line(page: _PdfPage, fresh: _PdfPage) -> bool:
    """A program that sets the whole page again moves its text too, and then nothing is known."""
    if fresh.drawn in page.drawn:
        return False
    return _keeps(_PLACES_TEXT, page, fresh) and not _keeps(_DRAWS_A_LINE, page, fresh)


def _shapes_painted(stream: bytes, resources: Any, depth: int = 0) -> int:
    """Counts the fills, strokes and images of a page, with those of any stamp that it holds."""
    count = len(_PAINTS.findall(stream))
    held = resources["/XObject"] if resources and "/XObject" in resources else {}
    for each in (held[name] for name in held):
        if each.get("/Subtype") == "/Form" and depth < _DEEPEST_STAMP:
            own = each["/Resources"] if "/Resources" in each else None  # noqa: SIM401
            count += _shapes_painted(each.get_data(), own, depth + 1)
        else:
            count += 1
    return count


def _is_drawn_over(page: _PdfPage, fresh: _PdfPage) -> bool:
    shown, own = (_shapes_painted(p.drawn, p.pdf_page["/Resources"]) for p in (page, fresh))
    return shown > own


def _text_added(page: _PdfPage, fresh: _PdfPage) -> list[str]:
    """Gives what lies before and after the fresh page's text."""
    # The match was made without spaces. Map it back, to quote those.
    spaced = " ".join(page.words)
    offsets = [at for at, character in enumerate(spaced) if character != " "]
    start = page.text.index(fresh.text)
    ends = spaced[: offsets[start]], spaced[offsets[start + len(fresh.text) - 1] + 1 :]
    return [text.strip() for text in ends if text.strip()]


def _numbering_offsets(pairs: Sequence[tuple[_PdfPage, _PdfPage]]) -> set[int]:
    """Figures that count up from page to page are page numbers, wherever they start."""
    offsets = Counter(
        int(text) - page.number
        for page, fresh in pairs
        for text in set(_text_added(page, fresh))
        if re.fullmatch(r"[0-9]{1,5}", text)
    )
    return {0, *(offset for offset, count in offsets.items() if count > 1)}


def _note_additions(
    found: PageComparison, page: _PdfPage, fresh: _PdfPage, numbering: set[int]
) -> None:
    """Notes what was done to a saved page that still holds all of the fresh page's text."""
    _note_annotations(found, page)
    if not holds_in_order(_pictures_on(page.pdf_page), _pictures_on(fresh.pdf_page)):
        found.differences.append(f"page {page.number} lacks an image that the record gives")
    if _has_lost_a_line(page, fresh):
        found.differences.append(f"page {page.number} has a drawing that the record does not give")
    shown, whole = page.pdf_page.cropbox, fresh.pdf_page.cropbox
    if shown.width < whole.width - 1 or shown.height < whole.height - 1:
        found.additions.append(f"page {page.number} has been cropped or scaled")
        found.doubt = f"some of page {page.number} may be hidden"
    added = _text_added(page, fresh)
    for text in added:
        is_the_sheets_own = text.strip("✓✗ ") in fresh.words[:80] and not text[0].isdigit()
        is_the_sheets_own |= text in (str(page.number + offset) for offset in numbering)
        kept = (
            found.differences if _FIGURE.search(text) and not is_the_sheets_own else found.additions
        )
        kept.append(f"page {page.number} has “{clipped(text, 80)}” laid over it")
    if not added and page.drawn.split() != fresh.drawn.split():
        found.additions.append(
            f"page {page.number} has been drawn on or redrawn, with the same words"
        )
    if _is_drawn_over(page, fresh) and page.number not in found.drawn_over:
        found.drawn_over.append(page.number)


def _most_like(fresh: _PdfPage, pages: list[_PdfPage]) -> _PdfPage | None:
    """Finds the page that shares the most words with the fresh one."""
    words = set(fresh.words)
    return max(pages, key=lambda page: len(words & set(page.words)), default=None)


def _maker(data: bytes) -> str:
    """Names the program that made a PDF."""
    return str(getattr(open_pdf(data).metadata, "creator", None) or "")


def _fonts(data: bytes) -> set[str]:
    """Names the fonts of a PDF that do not come with Typst."""
    names = {
        str(font.get_object().get("/BaseFont")).rpartition("+")[2]
        for page in open_pdf(data).pages
        for font in page.get("/Resources", {}).get("/Font", {}).values()
    }
    return {name for name in names if not name.startswith(_TYPSTS_OWN_FONTS)}


def compare_pdf(saved: bytes, fresh: Sequence[bytes], lacks_fonts: bool = False) -> PageComparison:
    """Compares a saved PDF with the fresh PDFs of its records.

    Each fresh page must stand whole on a saved one. Other pages may lie between them.
    """
    found = PageComparison()
    if list(fresh) == [saved]:
        return found
    try:
        unmatched, maker = _pdf_pages(saved), _maker(saved)
    except Exception:  # a damaged PDF can raise almost anything
        return PageComparison(["the pages are damaged, and cannot be read"])
    lacking, matched = [], []
    for fresh_page in (page for pdf in dict.fromkeys(fresh) for page in _pdf_pages(pdf)):
        if page := next((page for page in unmatched if fresh_page.text in page.text), None):
            unmatched.remove(page)
            matched.append((page, fresh_page))
        else:
            lacking.append(fresh_page)
    numbering = _numbering_offsets(matched)
    for page, fresh_page in matched:
        _note_additions(found, page, fresh_page, numbering)
    if lacking and re.fullmatch(r"Typst [\d.]+", maker) and maker != _maker(fresh[0]):
        return PageComparison(
            doubt=f"it was set by {maker}, and {_maker(fresh[0])} sets it otherwise",
            is_set_otherwise=True,
        )
    # Only a sheet that needs a computer's own fonts can have been set in others.
    borrowed = {font for pdf in fresh for font in _fonts(pdf)} if lacking else set()
    if lacking and (lacks_fonts or borrowed) and borrowed != _fonts(saved):
        return PageComparison(
            doubt="it was set in other fonts than this computer has", is_set_otherwise=True
        )
    # Lone surrogates show that the maths letters can no longer be mapped back to text.
    if lacking and any(re.search("[\ud800-\udfff]", page.text) for page in unmatched):
        return PageComparison(
            doubt="another program has set it again, in letters that cannot be read"
        )
    for fresh_page in lacking:
        nearest = _most_like(fresh_page, unmatched)
        if nearest is None:
            start = clipped(" ".join(fresh_page.words), 80)
            found.differences.append(f"the page that starts “{start}” is missing")
        else:
            unmatched.remove(nearest)
            where = f"page {nearest.number}"
            found.differences += _word_differences(nearest.words, fresh_page.words, where)
    found.added_pages = [page.number for page in unmatched]
    return found
