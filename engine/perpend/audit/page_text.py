"""Reads the visible text of a saved file as sheets, rows and figures, whichever version made it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser

from perpend.frozen import frozen
from perpend.records.pdf import open_pdf

NUMBER = r"[-−]?\d+(?:\.\d+)?(?:e[-+−]?\d+| ?× ?10[⁻⁰¹²³⁴-⁹]+)?"
_BANNER = re.compile(r"\s*([✓✗]? ?(?:PASS|FAIL)|No verdict)\s")
_END_OF_A_SHEET = re.compile(r"is\son\sthe\scover\.|is\sat\sthe\sfront\.|perpend\sverify")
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


def shown_id(title_block: str) -> str:
    found = re.search(r"^Member\n(.*?)\n?^By\b", title_block, re.DOTALL | re.MULTILINE)
    return " ".join(found[1].split()) if found else ""


def heading_of(page: str) -> str:
    """Gives the member or job that a page's title block names, or "" if it has none."""
    return shown_id(found[0]) if (found := _TITLE_BLOCK.match(page)) else ""


def has_a_title_block(page: str) -> bool:
    return _TITLE_BLOCK.match(page) is not None


def sheets_in(pages: list[str]) -> tuple[str, list[SheetText]]:
    """Gives the text before the first sheet, such as a job's summary, and then the sheets."""
    front, sheets = "", list[SheetText]()
    for page in pages:
        block = found[0] if (found := _TITLE_BLOCK.match(page)) else ""
        body = page[len(block) :]
        banner = _BANNER.match(body) if block else None
        # A step of the working may start a page with its outcome, but then more is on its line.
        if banner and (
            not sheets or banner[0][-1] == "\n" or _END_OF_A_SHEET.search(sheets[-1].body)
        ):
            sheets.append(SheetText([block], banner[1].strip(), body[banner.end() :]))
        elif (
            sheets
            and _END_OF_A_SHEET.search(sheets[-1].body)
            and shown_id(block) != shown_id(sheets[-1].title_blocks[0])
        ):
            continue  # the cover of another job, in a merged file
        elif sheets and block:
            last = sheets[-1]
            sheets[-1] = SheetText([*last.title_blocks, block], last.banner, last.body + body)
        elif not sheets:
            front += body
    return front, sheets


def titles_in(text: str, titles: Iterable[str], lead: str) -> list[tuple[str, re.Match[str]]]:
    """Finds each title that stands after the pattern `lead`, however its lines were broken."""

    def pattern(title: str) -> str:
        # A name that stands for a title is printed as words, and a symbol keeps its small letter.
        first, *rest = re.findall(r"^.|[^\W_]+|[^\s_]", title.strip())
        either_case = f"(?:{re.escape(first)}|{re.escape(first.upper())})"
        return r"[\s_]*".join([either_case, *map(re.escape, rest)])

    longest_first = sorted(sorted({each for each in titles if each.strip()}), key=lambda t: -len(t))
    either = "|".join(f"({pattern(title)})" for title in longest_first) or "(?!)"
    found = re.finditer(rf"{lead}(?:{either})(?![A-Za-z])", text, re.MULTILINE)
    return [(longest_first[(each.lastindex or 1) - 1], each) for each in found]


def rows_in(text: str, titles: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Finds the lines that start with a title, and gives each with the text up to the next."""
    found = titles_in(text, titles, "^")
    ends = [*(each.start() for _, each in found[1:]), len(text)]
    for (title, match), end in zip(found, ends, strict=False):
        yield title, text[match.end() : end]


def read_figure(printed: str) -> tuple[float, float]:
    """Reads a printed number, and the size of its last digit."""
    text = unicodedata.normalize("NFKC", re.sub(r" ?× ?10", "e", printed)).replace("−", "-")
    digits, _, power = text.partition("e")
    return float(text), 10.0 ** (min(int(power or 0), 300) - len(digits.partition(".")[2]))


def shows(printed: str, value: float, loosest: float = 0.06) -> bool:
    """Whether a figure is the value, rounded. It may be out by no more than `loosest` of it."""
    shown, last_digit = read_figure(printed)
    return abs(shown - value) <= min(last_digit * 1.001, max(loosest * abs(value), 6e-4))
