"""A schedule to start from, as CSV or XLSX."""

from typing import IO

from perpend.files.csv_writing import write_csv
from perpend.files.xlsx.writing import as_number, write_workbook
from perpend.packs.model import RuleBook
from perpend.render.starters import starter_schedule


def write_starter(book: RuleBook, as_workbook: bool, stream: IO[bytes]) -> None:
    headings, rows = starter_schedule(book)
    if as_workbook:
        write_workbook(stream, "Schedule", headings, [list(map(as_number, r)) for r in rows], [])
    else:
        write_csv(stream, headings, rows, mark=True)
