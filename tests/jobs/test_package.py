"""A job's package as PDF and HTML, and what `verify` makes of its links."""

import html
import io
import json
import os
import re
import sys
from itertools import pairwise

import pytest
from pypdf import PdfReader, PdfWriter

from helpers import read
from perpend.jobs.output import package
from perpend.records.model import checksum_of
from perpend.render.formats import job_pdf

IDS = ["W 2", "<b>&amp;#h $x$", "Стена", "it's (a) \\n", "7", "P5", "P6"]


def chain(ids=IDS):
    """Each post carries the one before, and so has 2 kN more. The last fails."""
    members = {ids[0]: {"load": "= top", "size": 100}}
    for above, id_ in pairwise(ids):
        members[id_] = {"load": f'= "{above}".base', "size": 5 if id_ == ids[-1] else 100}
    members["Unfinished"] = {"load": 1}
    listed = json.dumps(members, ensure_ascii=False)
    return f"sheet: {{revision: C}}\nvalues: {{span: 4 m, top: = 2.5 kN/m * span}}\nmembers: {listed}\n"


@pytest.fixture
def small_parts(monkeypatch):
    monkeypatch.setattr(package, "_MEMBERS_A_PART", 3)
    monkeypatch.setattr(job_pdf, "_PAGES_AN_OVERLAY", 4)


def text_of(page):
    return " ".join(page.extract_text().split())


def pages_linked_from(reader, page):
    links = [each.get_object() for each in page.get("/Annots", ())]
    assert all("/A" not in link and link["/F"] == 4 for link in links)
    numbers = {each.indirect_reference.idnum: at for at, each in enumerate(reader.pages)}
    return {numbers[link["/Dest"][0].idnum] for link in links}


@pytest.mark.parametrize("rows_a_summary", [400, 5])
def test_the_parts_make_one_document(job, run, tmp_path, small_parts, monkeypatch, rows_a_summary):
    monkeypatch.setattr(job_pdf, "ROWS_A_SUMMARY", rows_a_summary)
    assert job(chain(), "-o", "job.pdf").exit_code == 2
    reader = PdfReader(tmp_path / "job.pdf", strict=True)
    texts = list(map(text_of, reader.pages))
    for number, text in enumerate(texts, 1):
        assert f"{number} of {len(texts)}" in text and "8642" not in text
    assert "Revision C. 6 pass, 1 fail, and 1 could not be checked" in texts[0]

    marks = [each for each in reader.outline if not isinstance(each, list)]
    assert [mark.title for mark in marks[-7:]] == [f"{i}: PASS" for i in IDS[:-1]] + ["P6: FAIL"]
    assert [mark.title for mark in marks].count("Summary") == 1
    assert reader.outline[-1][0].title == "Inputs"
    starts = [reader.get_destination_page_number(mark) for mark in marks[-7:]]
    front = " ".join(texts[: starts[0]])
    assert "2.5 kN/m × 4 m = 10 kN" in front and "Which member loads which" in front
    assert "Unfinished NOT CHECKED" in front
    summary = reader.pages[1 : starts[0]]  # the cover links to the parts of the front
    assert set().union(*(pages_linked_from(reader, page) for page in summary)) == set(starts)
    assert {str(start + 1) for start in starts} <= set(front.split())
    for at in range(1, len(IDS)):
        assert pages_linked_from(reader, reader.pages[starts[at]]) == {starts[at - 1]}
        assert f".base = {10 + 2 * at} kN" in texts[starts[at]]
        assert texts[starts[at]].endswith(f" {starts[at - 1] + 1}")  # its overlay comes last

    records = [json.loads(files[0]) for n, files in reader.attachments.items() if n != "job.json"]
    assert [record["id"] for record in records] == IDS
    root = reader.root_object
    assert len(root["/AF"]) == len(IDS) + 1 and root["/OutputIntents"] and reader.trailer["/ID"]
    metadata = root["/Metadata"].get_data().decode()
    assert "pdfaid:part>3<" in metadata and f"NPages>{len(texts)}<" in metadata
    assert reader.metadata.title == "Posts"
    assert "all 7 links hold" in " ".join(run("verify", "job.pdf").stdout.split())


@pytest.mark.parametrize("has_a_cover", [False, True])
def test_an_office_title_block_is_numbered_throughout(
    job, run, write, tmp_path, small_parts, monkeypatch, has_a_cover
):
    monkeypatch.setattr(job_pdf, "ROWS_A_SUMMARY", 3)
    write("office/title-block.typ", '#let title-block = [#link("https://example.org")[Our office] #sheet.id p. #context counter(page).display("1/1", both: true)]')  # fmt: skip
    if has_a_cover:
        write("office/cover.typ", 'Last on #context locate(label("member-3")).page()')
    job(chain(list("ABCD")), "-o", "job.pdf", "--template", "office")
    reader = PdfReader(tmp_path / "job.pdf")
    for number, page in enumerate(reader.pages, 1):
        assert "Our office" in text_of(page) and f"{number}/{len(reader.pages)}" in text_of(page)
        assert "https://example.org" in str([each.get_object() for each in page["/Annots"]])
    last = next(each for each in reader.outline if getattr(each, "title", "") == "D: FAIL")
    if has_a_cover:
        assert f"Last on {reader.get_destination_page_number(last) + 1}" in text_of(reader.pages[0])
    assert "all 4 links hold" in " ".join(run("verify", "job.pdf", "--template", "office").stdout.split())  # fmt: skip


def test_html_links_lead_to_their_members_and_ids_stay_text(job, run, tmp_path, small_parts):
    job(chain(), "-o", "job.html")
    page = read(tmp_path / "job.html")
    anchors = re.findall(r' id="([^"]+)"', page)
    assert len(anchors) == len(set(anchors))
    assert set(re.findall(r' href="#([^"]*)"', page)) <= set(anchors)
    sheets = re.split(r' id="member-\d+"', page.partition('id="perpend-record"')[0])[1:]
    assert len(sheets) == len(IDS) and "<b>&amp;#h" not in "".join(sheets)
    for at, sheet in enumerate(sheets):
        assert IDS[at] in html.unescape(sheet)
        assert set(re.findall(r'href="#member-(\d+)"', sheet)) == ({str(at - 1)} if at else set())
    assert "all 7 links hold" in " ".join(run("verify", "job.html").stdout.split())


def resealed(record):
    """Makes B claim another value of A, as someone might who also mends the checksum."""
    (link,) = record["links"]
    link["sources"][0]["value"] = 11.0
    return record | {"checksum": checksum_of(record)}


def assert_a_link_is_blamed(result):
    assert result.exit_code == 1 and "link load" in result.stdout, result.output


def test_an_altered_link_is_caught_in_json(job, run, write, tmp_path):
    job(chain(list("AB")), "--sheets", "out", "--sheets-format", "json")
    assert run("verify", "out/B.json").exit_code == 0
    write("B.json", json.dumps(resealed(json.loads(read(tmp_path / "out" / "B.json")))))
    assert_a_link_is_blamed(run("verify", "B.json"))


def test_a_stale_member_is_caught_in_html(job, run, write, tmp_path):
    """B comes from an earlier issue. It is sound by itself, but A has since been loaded more."""
    held = re.compile(r'(?<=id="perpend-record">).*?(?=</script>)', re.DOTALL)
    job(chain(list("AB")), "-o", "old.html")
    job(chain(list("AB")).replace("4 m", "6 m"), "-o", "new.html")
    old, new = (json.loads(held.search(read(tmp_path / n))[0]) for n in ("old.html", "new.html"))
    records = [new.pop("records")[0], old["records"][1]]
    new["members"][1] = old["members"][1]
    mixed = json.dumps(new | {"checksum": checksum_of(new), "records": records})
    write("mixed.html", held.sub(lambda _: mixed, read(tmp_path / "new.html")))
    result = run("verify", "mixed.html")
    assert_a_link_is_blamed(result)
    assert "it took A.base as 12.0, and the job gives 17.0" in " ".join(result.stdout.split())


def test_an_altered_link_is_caught_in_pdf(job, run, write, tmp_path):
    job(chain(list("AB")), "-o", "job.pdf")
    writer = PdfWriter(clone_from=tmp_path / "job.pdf")
    names = writer.root_object["/Names"]["/EmbeddedFiles"]["/Names"]
    stream = names[-1].get_object()["/EF"]["/F"]
    stream.set_data(json.dumps(resealed(json.loads(stream.get_data()))).encode())
    writer.write(altered := io.BytesIO())
    assert_a_link_is_blamed(run("verify", write("altered.pdf", altered.getvalue())))


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
def test_a_schedule_whose_name_is_not_text_is_printed(run, write, tmp_path):
    rows = "id,member,reinforced,b,t,hef,N,M,fk\nC1,column,no,440,440,3,100,0,10\n"
    path = write(os.fsdecode(b"caf\xe9.csv"), rows)
    assert run("batch", path, "-o", "rows.html").exit_code == 0
    assert "caf?.csv" in read(tmp_path / "rows.html")
    assert run("batch", path, "-o", "rows.pdf").exit_code == 0
    assert "caf?.csv" in text_of(PdfReader(tmp_path / "rows.pdf").pages[0])
    assert run("verify", "--strict", "rows.pdf").exit_code == 0
