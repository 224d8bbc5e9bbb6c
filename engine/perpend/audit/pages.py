"""Compares a saved page with the same page made afresh from its record."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from html.parser import HTMLParser
from typing import Any

from perpend.audit.saved import EMBEDDED, open_pdf
from perpend.faults import clipped
from perpend.frozen import frozen
from perpend.language import units

_MOST_NAMED = 10
_AROUND = 4
_UNIT = "|".join(symbol for symbol in units.SYMBOLS if symbol not in units.YIELDING)
_ALONE = rf"^\d+(\.\d+)? ?(({_UNIT})\S*)?$|^\W*(PASS|FAIL)\W*$"
_FIGURE = re.compile(rf"\d ?({_UNIT})\b|{_ALONE}")
"""In text that was laid over a page, what a reader could take for the sheet's own."""


@dataclass
class PageComparison:
    differences: list[str] = field(default_factory=list)
    additions: list[str] = field(default_factory=list)
    """Stamps, comments and the like, which do not fail it."""
    doubt: str = ""
    """Why the page, or some of it, could not be compared."""


def _changes(shown: Sequence[str], true: Sequence[str], where: str) -> Iterator[str]:
    matcher = SequenceMatcher(None, shown, true, autojunk=len(true) > 5000)
    changes = [change for change in matcher.get_opcodes() if change[0] != "equal"]
    for _, i, j, k, m in changes[:_MOST_NAMED]:
        before = " ".join(shown[max(0, i - _AROUND) : i])
        was, now = (clipped(" ".join(words), 80) or "nothing" for words in (shown[i:j], true[k:m]))
        yield (
            f"{where} shows “{was}” where the record gives “{now}”"
            + f", after “{before}”" * bool(before)
        )
    if len(changes) > _MOST_NAMED:
        yield f"{where} differs in {len(changes) - _MOST_NAMED} more places"


class _Page(HTMLParser):
    """Its words and its markup, however a browser has quoted and spaced them in saving it."""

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
    shown, true = _Page(saved), _Page(fresh)
    differences = list(_changes(shown.words, true.words, "the page"))
    if not differences and shown.markup != true.markup:
        differences = ["the page's style, layout or drawings are not those that the record gives"]
    return PageComparison(differences)


@frozen
class _Leaf:
    number: int
    words: list[str]
    drawn: bytes
    page: Any

    @property
    def text(self) -> str:
        return "".join(self.words)


def _leaves(data: bytes) -> list[_Leaf]:
    return [
        _Leaf(
            number,
            page.extract_text().replace("\u200b", "").split(),
            b"" if (drawn := page.get_contents()) is None else drawn.get_data(),
            page,
        )
        for number, page in enumerate(open_pdf(data).pages, 1)
    ]


def _list_annotations(found: PageComparison, leaf: _Leaf) -> None:
    for annotation in (each.get_object() for each in leaf.page.get("/Annots") or ()):
        if (kind := annotation.get("/Subtype")) not in ("/Link", "/Popup"):
            said = clipped(" ".join(str(annotation.get("/Contents", "")).split()), 80)
            what = "a signature or form field" if kind == "/Widget" else "an annotation"
            is_a_figure = kind == "/FreeText" and said[:1].isdigit() and re.search(_ALONE, said)
            kept = found.differences if is_a_figure else found.additions
            kept.append(f"page {leaf.number} has {what}" + f": “{said}”" * bool(said))


def _list_additions(found: PageComparison, leaf: _Leaf, true: _Leaf) -> None:
    _list_annotations(found, leaf)
    shown, whole = leaf.page.cropbox, true.page.cropbox
    if shown.width < whole.width - 1 or shown.height < whole.height - 1:
        found.additions.append(f"page {leaf.number} has been cropped or scaled")
        found.doubt = f"some of page {leaf.number} may be hidden"
    spaced = " ".join(leaf.words)
    offsets = [at for at, character in enumerate(spaced) if character != " "]
    start = leaf.text.index(true.text)
    ends = spaced[: offsets[start]], spaced[offsets[start + len(true.text) - 1] + 1 :]
    added = [text.strip() for text in ends if text.strip()]
    for text in added:
        is_true = text.strip("✓✗ ") in true.words[:80] and not text[0].isdigit()
        is_true |= text == str(leaf.number)
        kept = found.differences if _FIGURE.search(text) and not is_true else found.additions
        kept.append(f"page {leaf.number} has “{clipped(text, 80)}” laid over it")
    if not added and leaf.drawn.split() != true.drawn.split():
        found.additions.append(
            f"page {leaf.number} has been drawn on or redrawn, with the same words"
        )


def _most_like(true: _Leaf, leaves: list[_Leaf]) -> _Leaf | None:
    words = set(true.words)
    return max(leaves, key=lambda leaf: len(words & set(leaf.words)), default=None)


def _maker(data: bytes) -> str:
    return str(getattr(open_pdf(data).metadata, "creator", None) or "")


def compare_pdf(saved: bytes, fresh: Sequence[bytes]) -> PageComparison:
    """Each fresh page must stand whole on a saved one. Other pages may lie between them."""
    found = PageComparison()
    if list(fresh) == [saved]:
        return found
    try:
        left, maker = _leaves(saved), _maker(saved)
    except Exception:  # a damaged PDF can raise almost anything
        return PageComparison(["the pages are damaged, and cannot be read"])
    lacking = []
    for true in (leaf for each in dict.fromkeys(fresh) for leaf in _leaves(each)):
        if leaf := next((leaf for leaf in left if true.text in leaf.text), None):
            left.remove(leaf)
            _list_additions(found, leaf, true)
        else:
            lacking.append(true)
    if lacking and re.fullmatch(r"Typst [\d.]+", maker) and maker != _maker(fresh[0]):
        return PageComparison(
            doubt=f"it was set by {maker}, and {_maker(fresh[0])} sets it otherwise"
        )
    if lacking and any(re.search("[\ud800-\udfff]", leaf.text) for leaf in left):
        return PageComparison(
            doubt="another program has set it again, in letters that cannot be read"
        )
    for true in lacking:
        nearest = _most_like(true, left)
        if nearest is None:
            found.differences.append(
                f"the page that starts “{clipped(' '.join(true.words), 80)}” is missing"
            )
        else:
            left.remove(nearest)
            found.differences += _changes(nearest.words, true.words, f"page {nearest.number}")
    if left:
        numbers = ", ".join(str(leaf.number) for leaf in left)
        found.doubt = f"no record in the file accounts for page {numbers}"
    return found
