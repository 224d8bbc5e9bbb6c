import csv
import io
import json
import re
from pathlib import Path

import openpyxl

import perpend
from perpend.files.given import GivenFile
from perpend.files.text import TextFile
from perpend.jobs.opening import open_job
from perpend.jobs.rules import RuleLibrary
from perpend.packs.building import build
from perpend.packs.model import PackSource
from perpend.schedules.options import ReadOptions

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
EVERY_MEMBER = sorted(EXAMPLES.glob("*.yaml"))
MEMBERS = [m for m in EVERY_MEMBER if not re.search(rb"\n(pack|calculation):", m.read_bytes())]
"""Those for the default pack and calculation."""

# Hendry, Sinha and Davies 10.5.5: Nd is 871 kN at 4.5 m, and Ma is 31.3 kNm at 6 m.
COLUMN = {"member": "column", "b": 460, "t": 460, "hef": 4.5, "N": 800, "M": 50, "fk": 13}
COLUMN |= {"fy": 460, "gamma_mm": 2.3, "d1": 130}
SLENDER = COLUMN | {"hef": 6}
BIAXIAL = COLUMN | {"My": 30, "As1": 226}

AWKWARD = """<script>alert(1)</script> $x$ // #h _u_ a|b "q" 'r' `t` *s* é Ω {{ 7*7 }}"""


def book_of(clause, results="[]", name="clause.yaml"):
    manifest = TextFile("pack.yaml", f"name: test\nresults: {results}\n")
    return build(PackSource((manifest, TextFile(name, clause))))


def pack_of(clause, results="[]"):
    return perpend.Pack(book_of(clause, results))


def open_schedule(pack, content, **settings):
    library = RuleLibrary(build=lambda _source: pack._book)
    return open_job(GivenFile("s.csv", content), library, ReadOptions(settings), kind="schedule")


def read(path):
    return path.read_text(encoding="utf-8")


def data(result):
    return json.loads(result.stdout)


def as_yaml(member):
    return "".join(f"{name}: {value}\n" for name, value in member.items())


def shared(**values):
    return [part for name, value in values.items() for part in ("--set", f"{name}={value}")]


def as_csv(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue()


def workbook(rows, formats=None, merged=(), then=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, code in (formats or {}).items():
        book.active[cell].number_format = code
    for area in merged:
        book.active.merge_cells(area)
    if then:
        then(book.active)
    book.save(stream := io.BytesIO())
    return stream.getvalue()
