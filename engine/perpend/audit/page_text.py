"""Takes the visible text of a saved file, and parts it into sheets, whichever version made it."""

import re
from html.parser import HTMLParser

from perpend.frozen import frozen
from perpend.jobs.saved import open_pdf

_BANNER = re.compile(r"\s*([✓✗]? ?(?:PASS|FAIL)|No verdict) *\n")
_TITLE_BLOCK = re.compile(
    r".*?(?:No\s(?:other\s)?amendments\.|Amended: .*?\.) *(?:\n|$)", re.DOTALL
)
_BLOCKS = ("p", "tr", "h1", "h2", "h3", "dd", "dt", "div", "section", "li", "figure")


@frozen
class SheetText:
    """One member's sheet as lines of text."""

    title_blocks: list[str]
    """The text of the title block on each of its pages."""
    banner: str
    body: str


class _VisibleText(HTMLParser):
    """Gathers a page's text by articles, with a line for each block, and without quoted YAML."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.articles: list[list[str]] = [[]]
        self.skipped = 0
        self.feed(text)
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "article":
            self.articles.append([])
        self.skipped += tag in ("style", "script", "pre", "title", "svg")
        self.articles[-1].append("\n" if tag in _BLOCKS else " ")

    def handle_endtag(self, tag: str) -> None:
        self.skipped -= tag in ("style", "script", "pre", "title", "svg")
        self.articles[-1].append("\n" if tag in _BLOCKS else "")

    def handle_data(self, data: str) -> None:
        if not self.skipped:
            self.articles[-1].append(re.sub(r"\s+", " ", data))


def _tidied(text: str) -> str:
    text = re.sub(r"\u200b|\[U\+\w+\]", "", text)
    return re.sub(r" ?\n\s*", "\n", re.sub(r"[^\S\n]+", " ", text)) + "\n"


def html_pages(text: str) -> list[str]:
    return [_tidied("".join(parts)) for parts in _VisibleText(text).articles]


def pdf_pages(data: bytes) -> list[str]:
    """Gives each page's text. In a job, the page's number comes last, and is left out."""
    texts = (page.extract_text() for page in open_pdf(data).pages)
    return [_tidied(re.sub(r"(\n\d+)*\s*\d+ of \d+(\n\d+)*\s*$", "", text)) for text in texts]


def sheets_in(pages: list[str]) -> tuple[str, list[SheetText]]:
    """Gives the text before the first sheet, such as a job's summary, and then the sheets."""
    front, sheets = "", list[SheetText]()
    for page in pages:
        block = found[0] if (found := _TITLE_BLOCK.match(page)) else ""
        body = page[len(block) :]
        if block and (banner := _BANNER.match(body)):
            sheets.append(SheetText([block], banner[1].strip(), body[banner.end() :]))
        elif sheets and block:
            last = sheets[-1]
            sheets[-1] = SheetText([*last.title_blocks, block], last.banner, last.body + body)
        elif not sheets:
            front += body
    return front, sheets
