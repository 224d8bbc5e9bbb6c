"""A job's sections, revisions, built-up values and notes, and one clause file as a pack."""

import io
import json
import re
import struct
import zlib
from base64 import b64encode
from pathlib import Path

import pytest
from pypdf import PdfReader, PdfWriter

from perpend.jobs.file import images
from perpend.records.model import checksum_of

ROOT = Path(__file__).parents[2]
JOB = """\
revisions:
  - {revision: A, date: 2026-03-02, by: AB, note: First issue}
  - {revision: B, date: 2026-04-01, by: CD, note: "#panic() <i>"}
sections:
  - title: Design basis
    text: |
      The floor weighs {floor}, *or so*. <script>x()</script> #panic() 2*3*4 \\{span}

      3. [a link](http://example.com)
  - {title: Plan, image: plan.png}
values:
  span: {title: Floor span, value: 5200 mm, unit: m}
  moment: {title: Moment, unit: kNm/m, value: = 0.5 kN/m2 * (4 m)^2 / 8}
  floor:
    unit: kN/m2
    parts: {Boards: 0.15, Joists: 200 N/m2, Screed: = 20 kN/m3 * 50 mm}
members:
  A: {load: = floor * span * 1 m, size: 100, sheet: {title: Corner post, note: Strap it down.}}
  B: {load: 3, size: 100}
"""
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20">{}</svg>'


def png(grey):
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", 2, 1, 8, 0, 0, 0, 0))
    pixels = chunk(b"IDAT", zlib.compress(bytes([0, grey, grey])))
    return b"\x89PNG\r\n\x1a\n" + head + pixels + chunk(b"IEND", b"")


@pytest.fixture(autouse=True)
def plan(tmp_path):
    (tmp_path / "plan.png").write_bytes(png(40))


def words_of(path):
    if path.suffix == ".pdf":
        text = " ".join(page.extract_text() for page in PdfReader(path).pages)
        return " ".join(text.replace("\u200b", "").split())
    page = re.sub(r"(?s)<(script|style).*?</\1>|</?em>", "", path.read_text(encoding="utf-8"))
    return " ".join(re.sub(r"<[^>]*>", " ", page).replace("&lt;", "<").replace("&gt;", ">").split())


def mismatches(run, name):
    return json.loads(run("verify", name, "--format", "json").stdout)["mismatches"]


@pytest.mark.parametrize("name", ["job.pdf", "job.html"])
def test_all_of_it_is_printed_as_text_and_verifies(job, run, tmp_path, name):
    assert job(JOB, "-o", name).exit_code == 0
    words = words_of(tmp_path / name)
    for wanted in (
        "The floor weighs 1.35 kN/m², or so. <script>x()</script> #panic() 2*3*4 {span}",
        "[a link](http://example.com)",
        "Revision B. 2 pass",
        "B 2026-04-01 CD #panic() <i>",
        "Floor span span = 5.2 m",
        "= 1 kNm/m",
        "Joists 0.2 kN/m² Screed 20 kN/m³ × 50 mm = 1 kN/m² Total floor = 1.35 kN/m²",
        "A Corner post ✓ PASS",
        "Note. Strap it down.",
    ):
        assert wanted in words
    assert words.index("Corner post") < words.index("The floor weighs")
    assert mismatches(run, name) == []
    unchanged = json.loads(run("diff", "job.yaml", "--since", name, "--format", "json").stdout)
    assert (unchanged["text"], unchanged["values"], unchanged["unchanged"]) == ({}, {}, 2)


def test_changed_text_is_listed_and_changed_members_are_marked(job, run, tmp_path):
    job(JOB, "-o", "old.html")
    (tmp_path / "plan.png").write_bytes(png(41))
    new = (
        JOB.replace("or so", "at most").replace("Strap", "Bolt").replace("  B: {load", "  C: {load")
    )
    job(new, "--since", "old.html", "-o", "new.html")
    words = words_of(tmp_path / "new.html")
    assert "Since revision B: A changed; C added; B removed." in words
    assert "Corner post ✓ PASS CHANGED" in words and "C ✓ PASS ADDED" in words
    assert mismatches(run, "new.html") == []
    found = json.loads(run("diff", "job.yaml", "--since", "old.html", "--format", "json").stdout)
    assert set(found["text"]) == {"Section “Design basis”", "Image of “Plan”", "Note of A"}
    assert found["text"]["Note of A"] == {"old": "Strap it down.", "new": "Bolt it down."}


def test_verify_finds_another_image_in_a_pdf(job, run, tmp_path):
    job(JOB, "-o", "job.pdf")
    writer = PdfWriter(clone_from=tmp_path / "job.pdf")
    (picture,) = [image for page in writer.pages for image in pictures_of(page)]
    picture.set_data(bytes(len(picture.get_data())))
    writer.write(stream := io.BytesIO())
    (tmp_path / "job.pdf").write_bytes(stream.getvalue())
    assert mismatches(run, "job.pdf") == ["page 2 lacks an image that the record gives"]


def pictures_of(page):
    drawings = (each.get_object() for each in page["/Resources"].get("/XObject", {}).values())
    return [each for each in drawings if each["/Subtype"] == "/Image"]


def test_verify_finds_a_record_whose_image_or_parts_were_changed(job, run, tmp_path):
    job(JOB, "-o", "job.html")
    page = (tmp_path / "job.html").read_text(encoding="utf-8")
    text = re.search(r'id="perpend-record">(.*?)</script>', page)[1]
    data = json.loads(text)
    records = data.pop("records")
    data["narrative"]["sections"][1]["image"]["sha256"] = "0" * 64
    data["narrative"]["parts"]["floor"]["Boards"] = "0.25 kN/m2"
    data |= {"checksum": checksum_of(data), "records": records}
    (tmp_path / "job.html").write_text(
        page.replace(text, json.dumps(data).replace("<", "\\u003c")), encoding="utf-8"
    )
    assert mismatches(run, "job.html")[:2] == [
        "image plan.png: it is not the one that its hash is of",
        "value floor: it is not the sum of its parts",
    ]


def test_the_text_is_compared_on_a_page_of_other_templates(job, run, tmp_path):
    job(JOB, "-o", "job.html")
    page = (tmp_path / "job.html").read_text(encoding="utf-8")
    page = re.sub(r"perpend-layout \w{12}", "perpend-layout 000000000000", page)
    (tmp_path / "job.html").write_text(page, encoding="utf-8")
    assert mismatches(run, "job.html") == []
    page = page.replace("<em>or so", "<em>at most").replace("</b> Strap", "</b> Never strap up")
    (tmp_path / "job.html").write_text(page, encoding="utf-8")
    assert mismatches(run, "job.html") == [
        "the section “Design basis” is not shown as the record has it",
        "the sheet of A does not show its note as the record has it",
    ]


@pytest.mark.parametrize(
    ("old", "new", "what"),
    [
        ("weighs 1.35", "weighs 13.5", "the section “Design basis”"),
        ("example.com)</p>", "example.com) is void</p>", "the section “Design basis”"),
        ("<td>CD</td><td></td>", "<td>CD</td><td>EF</td>", "the list of revisions"),
        ("<td>0.2 kN", "<td>-0.2 kN", "the value floor"),
        ("<td>= 5.2 m", "<td>= 5.7 m", "the value span"),
        (b64encode(png(40)).decode(), b64encode(png(41)).decode(), "the images"),
    ],
    ids=range(6),
)
def test_figures_and_images_are_compared_on_such_a_page(job, run, tmp_path, old, new, what):
    job(JOB, "-o", "job.html")
    page = (tmp_path / "job.html").read_text(encoding="utf-8")
    page = re.sub(r"perpend-layout \w{12}", "perpend-layout 000000000000", page)
    (tmp_path / "job.html").write_text(page.replace(old, new, 1), encoding="utf-8")
    (found,) = mismatches(run, "job.html")
    assert found.startswith(what)


def test_verify_finds_images_that_changed_places_and_a_redrawn_svg(job, run, tmp_path, monkeypatch):
    (tmp_path / "b.png").write_bytes(png(200))
    (tmp_path / "c.svg").write_text(
        SVG.format('<path d="M1 1L37.25 9L2 15L2 15L1 9z"/>'), encoding="utf-8"
    )
    more = "  - {title: B, image: b.png}\n  - {title: C, image: c.svg}\nvalues:"
    job(JOB.replace("values:", more), "-o", "job.pdf")
    writer = PdfWriter(clone_from=tmp_path / "job.pdf")
    page = writer.pages[1]
    drawn = page.get_contents()
    tidied, count = re.subn(rb"(2 15 l\s){2}", rb"2.001 15 l ", drawn.get_data())
    drawn.set_data(tidied)
    page.replace_contents(drawn)
    writer.write(tmp_path / "tidied.pdf")
    assert count == 1 and mismatches(run, "tidied.pdf") == []
    held = page["/Resources"]["/XObject"]
    held.update(dict(zip(held, reversed(list(held.values())), strict=True)))
    drawn = page.get_contents()
    drawn.set_data(drawn.get_data().replace(b"37.25 9 l", b"17.25 9 l"))
    page.replace_contents(drawn)
    writer.write(tmp_path / "altered.pdf")
    assert mismatches(run, "altered.pdf") == [
        "page 2 lacks an image that the record gives",
        "page 2 has a drawing that the record does not give",
    ]
    monkeypatch.setattr("perpend.audit.verify.layout_mark", lambda: "a later release's")
    assert mismatches(run, "job.pdf") == []
    assert mismatches(run, "altered.pdf") == ["the images are not shown as the record has them"]


TEXT = """\
      {span}*2*3, and *use 2*3 bolts*

      1. one
      7. seven

      | Item | Load |
      |---|--:|
      | Floor | {floor} |

      ```
      N = G
      M = N*e
      ```

"""


@pytest.mark.parametrize("name", ["job.pdf", "job.html"])
def test_products_numbers_tables_and_working_stay_as_typed(job, tmp_path, name):
    text = JOB.replace("      3. [a", TEXT + "      [a")
    job(text.replace("Boards: 0.15", "Boards: 6 * 0.025"), "-o", name)
    words = words_of(tmp_path / name)
    assert "5.2 m*2*3, and *use 2*3 bolts*" in words
    assert "Item Load Floor 1.35 kN/m² N = G M = N*e" in words
    assert "Boards 6 × 0.025 kN/m² = 0.15 kN/m²" in words
    if name == "job.pdf":
        assert "1. one 7. seven" in words
    else:
        assert '<li value="7"><p>seven' in (tmp_path / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("first", "head", "block"),
    [
        ("T, date: 2026-03-02", "", {"revision": "B", "by": "CD", "date": "2026-04-01"}),
        ("C", "sheet: {revision: C}\n", {"revision": "C", "by": "AB"}),
    ],
)
def test_the_revision_that_fills_the_title_block(job, first, head, block):
    result = job(head + JOB.replace("A, date: 2026-03-02", first), "--format", "json")
    assert json.loads(result.stdout)[1]["record"]["sheet"] == block


def test_who_checked_and_the_project_are_changed_text(job, run):
    job(JOB, "-o", "old.html")
    job("sheet: {project: Mill}\n" + JOB.replace("by: AB", "checked: AB"))
    found = json.loads(run("diff", "job.yaml", "--since", "old.html", "--format", "json").stdout)
    assert set(found["text"]) == {"Revision A", "Title, project and number of the job"}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "there is no image"),
        (b"GIF89a", "is not a PNG, JPEG or SVG"),
        (png(1)[:40], "cannot be read as an image"),
        (png(1) + bytes(2_000_000), "the limit for an image is 2 MB"),
        (SVG.format("<script>x()</script>").encode(), "has a script"),
        (SVG.format('<rect onclick="x()"/>').encode(), "has a script"),
        (SVG.format('<image href="other.png"/>').encode(), "another file"),
        (SVG.format("<style>@import 'a.css';</style>").encode(), "another file"),
        (SVG.format("<foreignObject><p>B7</p></foreignObject>").encode(), "a PDF would leave out"),
        (b'<svg width="4" height="4"/>', "a browser would not show it"),
        # A segment that holds a whole thumbnail, and then a picture with no end.
        (bytes.fromhex("ffd8 ffe10008ffd8ffdaffd9 ffda0002 1234"), "is cut short"),
    ],
    ids=range(11),
)
def test_a_bad_image_is_refused_at_its_line(job, tmp_path, monkeypatch, content, cause):
    monkeypatch.setattr(images, "LARGEST_IMAGE", 2_000_000)
    if content:
        (tmp_path / "bad.png").write_bytes(content)
    result = job(JOB.replace("plan.png", "bad.png"))
    assert result.exit_code == 2 and "job.yaml:12:" in result.stderr and cause in result.stderr


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("{floor}", "{flor}", "`flor` is not a value of the job"),
        ("Boards: 0.15", "Boards: 3 m", "Boards"),
        ("Boards: 0.15", "Boards: heavy", "Boards is neither an amount"),
        ("value: 5200 mm, ", "", "span needs a `value` or `parts`"),
        ("title: Moment, ", "", "no member uses the value moment"),
        ("revision: B", "revision: A", "the revision A is repeated"),
        ("Joists: 200 N/m2", "Joists: 0.1 + 100 N/m2", "the others could be in kN/m²"),
        ("value: 5200 mm", "value: 5000 + 0.2 mm", "a unit belongs to the last term alone"),
        ("A, date: 2026-03-02", "A}\n  - {revision: C", "B is listed last, but C looks later"),
        ("A, date: 2026-03-02", "T", "B is listed last, but T looks later"),
        ("A, date: 2026-03-02", "P2}\n  - {revision: C", "B is listed last, but C looks later"),
        ("3. [a", "a | b\n      -|-\n      1 | 2 | [a", "more cells than its table has headings"),
        ("title: Plan, ", "", "this section is not whole"),
    ],
)
def test_a_slip_is_refused(job, old, new, cause):
    result = job(JOB.replace(old, new))
    assert result.exit_code == 2 and "job.yaml:" in result.stderr and cause in result.stderr


@pytest.mark.parametrize("newest", ["C, date: 2026-05-02", "P1, date: 2026-05-02", "C"])
def test_revisions_may_be_listed_from_the_newest_down(job, newest):
    result = job(JOB.replace("A, date: 2026-03-02", newest), "--format", "json")
    block = json.loads(result.stdout)[0]["record"]["job"]["sheet"]
    assert (block["revision"], block["by"]) == (newest.partition(",")[0], "AB")


def test_a_stiffness_is_a_force_times_a_length_squared(job):
    stiffness = "  EI: {title: Stiffness, value: = 210 GPa * 1e7 mm4}\n"
    stiffness += "  same: {title: The same, value: 2.1e12 N·mm², unit: kN.m2}\n"
    result = job(JOB.replace("values:\n", f"values:\n{stiffness}"), "--format", "json")
    values = json.loads(result.stdout)[0]["record"]["job"]["values"]
    found = [(v["value"], v["unit"]) for v in values if v["path"][-1] in ("EI", "same")]
    assert found == [(pytest.approx(2100), "kN.m2")] * 2


@pytest.mark.parametrize(("name", "form"), [("pages.typ", "pdf"), ("sheet-body.html", "html")])
def test_an_older_sheet_template_is_pointed_out_with_brief(job, write, name, form):
    shipped = next((ROOT / "reports").rglob(name)).read_text(encoding="utf-8")
    office = write(f"office/{name}", shipped.replace("sheet.is_brief", "false")).parent
    result = job(JOB, "--template", office, "--brief", "-o", f"job.{form}")
    assert f"{name} was not written for --brief" in result.stderr


def test_a_brief_package_has_a_page_a_member_and_every_record(run, tmp_path):
    path = tmp_path / "brief.pdf"
    assert (
        run("job", ROOT / "examples/house-extension/job.yaml", "--brief", "-o", path).exit_code == 0
    )
    reader = PdfReader(path)
    starts = [mark for mark in reader.outline if "PASS" in str(getattr(mark, "title", ""))]
    count = len(reader.pages)
    assert list(map(reader.get_destination_page_number, starts)) == [*range(count - 6, count)]
    assert "Working" not in words_of(path)
    records = [json.loads(files[0]) for n, files in reader.attachments.items() if n != "job.json"]
    assert len(records) == 6 and all(record["steps"] for record in records)
    assert mismatches(run, path) == []


def test_an_older_office_cover_still_gets_the_sections(job, tmp_path):
    office = ROOT / "tests/released/0.2.1/office"
    job(JOB, "-o", "old.html")
    new = "sheet: {note: For tender.}\n" + JOB.replace("load: 3", "load: 4")
    assert job(new, "--template", office, "--since", "old.html", "-o", "job.pdf").exit_code == 0
    words = words_of(tmp_path / "job.pdf")
    assert "The floor weighs 1.35" in words and "First issue" in words
    assert "Since revision B: B changed." in words and "Note. For tender." in words
    assert "Joists 0.2 kN/m²" in words


def test_one_clause_file_is_a_pack(job, run, write):
    members = "members: {A: {load: 5, size: 10}, B: {load: = A.base, size: 8}}"
    result = job(members, head="job: Posts\npack: posts/post.yaml\n")
    assert result.column("base") == {"A": 7, "B": 9}
    assert result.column("verdict") == {"A": "pass", "B": "fail"}
    write("one.yaml", "load: 5\nsize: 10\n")
    run("check", "one.yaml", "--pack", "posts/post.yaml", "--amend", "heavy.yaml", "-o", "one.json")
    assert run("verify", "one.json", "--pack", "posts/post.yaml").exit_code == 0
    assert "no `rules` or `checks`" in run("check", "one.yaml", "--pack", "one.yaml").stderr


def test_a_joined_emoji_in_a_linked_id(job):
    id_ = "W \U0001f477\u200d\u2640\ufe0f"
    members = {id_: {"load": 1, "size": 9}, "B": {"load": f'= "{id_}".base', "size": 9}}
    assert job(f"members: {json.dumps(members, ensure_ascii=False)}", "-o", "a.pdf").exit_code == 0
