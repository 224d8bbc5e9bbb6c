"""The answer to any question, and the one writer that gives it in each format."""

import io
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import IO, Any

from perpend.derivation.record import to_json
from perpend.faults import Fault, InputError
from perpend.files.resources import REPORTS
from perpend.frozen import frozen
from perpend.packs.fingerprint import rule_facts
from perpend.packs.model import RuleBook
from perpend.render.formats.templates import fill

_TEMPLATES = {
    "text": "text/{}.txt",
    "html": "html/{}.html",
    "body": "html/{}-body.html",
    "md": "markdown/{}.md",
}
"""A `body` is a page's content alone, for the workbench."""

TABLE_FORMS = ("csv", "xlsx")


@frozen
class ReportTable:
    """What CSV and XLSX hold. It comes in blocks of columns, so that a long one is never held."""

    title: str
    headings: Sequence[str]
    blocks: Iterable[Sequence[Any]]
    facts: Sequence[tuple[str, str]] = ()
    """What a workbook has in its properties."""
    verdict_at: int | None = None
    rounding: Mapping[int, str] | None = None
    """The columns whose figures must be shown rounded `up` or `down`, by their positions."""


def as_one_block(rows: Iterable[Sequence[Any]]) -> list[list[Any]]:
    """Turns rows, of which some may be short, into the blocks of a `ReportTable`."""
    return [list(zip_longest(*rows))]


def about_the_rules(books: Sequence[RuleBook]) -> dict[str, Any]:
    """Gives what the head and the foot of a report's page read."""
    return {"facts": rule_facts(*books), "book": books[0], "books": books}


class Report:
    """A template, some data and perhaps a table. Each is worked out only if it is asked for."""

    template: str

    def context(self, form: str) -> Mapping[str, Any]:
        """Gives what the template reads."""
        return {"found": self}

    def data(self) -> Any:
        """Gives what JSON holds. An iterator is written as a list, an item at a time."""
        raise NotImplementedError

    def table(self, form: str) -> ReportTable:
        raise InputError(Fault(f"this is not written as {form}", "Write text, JSON or HTML."))

    def as_pdf(self) -> bytes:
        raise InputError(Fault("this is not written as a PDF", "Write text, JSON or HTML."))

    def as_text(self, form: str) -> str:
        """Fills the template for `text`, `html` or `body`."""
        template = _TEMPLATES[form].format(self.template)
        if form == "md" and not (REPORTS / template).is_file():
            raise InputError(Fault("this is not written as Markdown", "Write text, JSON or HTML."))
        return fill(template, **self.context(form))

    def write(self, form: str, stream: IO[bytes], to_file: bool = True) -> None:
        """Writes any format. Only a file's CSV has the mark by which Excel knows UTF-8."""
        if form in TABLE_FORMS:
            _write_table(self.table(form), form, stream, to_file)
        elif form == "pdf":
            stream.write(self.as_pdf())
        elif form != "json":
            stream.write(self.as_text(form).encode("utf-8"))
        elif isinstance(data := self.data(), Iterator):
            stream.write(b"[")
            for position, item in enumerate(data):
                stream.write((b",\n" if position else b"\n") + json.dumps(item).encode("ascii"))
            stream.write(b"\n]\n")
        else:
            stream.write(to_json(data).encode("ascii"))

    def as_bytes(self, form: str, to_file: bool = True) -> bytes:
        self.write(form, stream := io.BytesIO(), to_file)
        return stream.getvalue()


class PlainReport(Report):
    """A report whose parts are all at hand."""

    def __init__(self, template: str, data: Any, **context: Any) -> None:
        self.template, self._data, self._context = template, data, context

    def context(self, form: str) -> Mapping[str, Any]:
        return self._context

    def data(self) -> Any:
        return self._data


@frozen
class WithMore(Report):
    """A report followed by another, if there is one. JSON has the second under `key`."""

    first: Report
    key: str
    second: Report | None

    def data(self) -> Any:
        return self.first.data() | ({self.key: self.second.data()} if self.second else {})

    def as_text(self, form: str) -> str:
        return "\n".join(each.as_text(form) for each in (self.first, self.second) if each)


def _write_table(table: ReportTable, form: str, stream: IO[bytes], to_file: bool) -> None:
    from perpend.files.csv_writing import write_columns  # NumPy is slow to import
    from perpend.files.xlsx.writing import write_workbook

    if form == "csv":
        write_columns(stream, table.headings, table.blocks, to_file)
        return
    rows = (row for block in table.blocks for row in zip(*block, strict=True))
    about = table.facts, table.verdict_at, table.rounding
    write_workbook(stream, table.title, table.headings, rows, *about)
