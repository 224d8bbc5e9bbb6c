"""Many filed jobs at once: one register, one verdict, and one note on a change."""

import csv
import io
import shutil

import pypdf
import pytest
from click.testing import CliRunner
from pypdf.generic import DecodedStreamObject, NameObject

from helpers import BIAXIAL, ROOT, data
from perpend.cli import perpend

JSON = "--format", "json"
WALL = "member: wall, reinforced: no, t: 100, hef: 2, fk: 5, M: 0"
COLUMN = ", ".join(f"{name}: {value}" for name, value in BIAXIAL.items())
# At a slenderness of 20, β = 0.70. So the wall carries 0.7 × 100 × 5 / 3.5 = 100 kN/m.
WEAKER = "amendment: Erratum\nreason: A <b>misprint</b>\n"
WEAKER += "replace: {beta_table: {update_rows: {20: [0.6, 0.6, 0.51, 0.37]}}}\n"
JOBS = {
    "mill-A.pdf": f"job: Mill\nsheet: {{revision: A, by: AB}}\nmembers: {{W: {{{WALL}, N: 95}}}}",
    "mill-B.pdf": f"job: Mill\nsheet: {{revision: B, by: AB, checked: CD}}\n"
    f"members: {{W: {{{WALL}, N: 90}}, V: {{{WALL}, N: 50}}, C: {{{COLUMN}}}}}",
    "old/barn.html": f"job: Barn\npack: ec6\namend: [uk]\nmembers: {{E: {{{WALL}, N: 50}}}}",
}


@pytest.fixture(scope="module")
def filed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("filed")
    (folder / "old").mkdir()
    source = tmp_path_factory.mktemp("source") / "job.yaml"
    for name, text in JOBS.items():
        source.write_text(text, encoding="utf-8")
        result = CliRunner().invoke(perpend, ["job", str(source), "-o", str(folder / name)])
        assert result.exit_code in (0, 1), result.output
    return folder


@pytest.fixture
def archive(filed, tmp_path, write):
    shutil.copytree(filed, tmp_path / "jobs")
    write("weaker.yaml", WEAKER)
    return tmp_path / "jobs"


def rewritten(path, change):
    writer = pypdf.PdfWriter(clone_from=path)
    change(writer)
    writer.write(path)


def blank_pdf():
    writer = pypdf.PdfWriter()
    writer.add_blank_page(595, 842)
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


def words(result):
    return " ".join(result.output.split())


def test_one_register_says_where_each_member_is_from(run, archive):
    shutil.copy(archive / "mill-B.pdf", archive / "old" / "sent.pdf")
    rows = data(run("audit", "jobs", *JSON))
    keys = "file", "id", "job", "revision", "by", "checked", "superseded", "rules_differ"
    assert [tuple(map(row.get, keys)) for row in rows if row["id"] in "WE"] == [
        ("jobs/mill-B.pdf", "W", "Mill", "B", "AB", "CD", False, False),
        ("jobs/old/barn.html", "E", "Barn", None, None, None, False, False),
        ("jobs/mill-A.pdf", "W", "Mill", "A", "AB", None, True, False),
        ("jobs/old/sent.pdf", "W", "Mill", "B", "AB", "CD", False, False),
    ]
    assert {row["file"] for row in rows if row.get("copy_of")} == {"jobs/old/sent.pdf"}
    text = run("audit", "jobs").stdout
    assert text.startswith("4 current members") and text.index("SUPERSEDED") < text.index("mill-A")
    table = list(csv.DictReader(io.StringIO(run("audit", "jobs", "--format", "csv").stdout)))
    assert [row["file"] for row in table] == [row["file"] for row in rows]
    for form in ("html", "xlsx"):
        assert run("audit", "jobs", "-o", f"register.{form}").exit_code == 0


def test_no_file_is_passed_over(run, archive, write):
    write("jobs/invoice.pdf", blank_pdf())
    write("jobs/cut.pdf", (archive / "mill-A.pdf").read_bytes()[:9000])
    write("jobs/plan.dwg", "x")
    result = run("audit", "jobs", *JSON)
    assert {row["file"] for row in data(result) if row.get("error")} == {
        "jobs/cut.pdf",
        "jobs/invoice.pdf",
    }
    assert result.exit_code == 2
    for command in (["audit"], ["verify"], ["diff", "--amend", "weaker.yaml"]):
        said = words(run(*command, "jobs"))
        assert "cut.pdf cannot be read" in said and "(1): jobs/invoice.pdf" in said
        assert "not opened: 1" in said


def test_every_release_is_read(run):
    rows = data(
        run("audit", *sorted(ROOT.glob("tests/released/**/sheet.pdf")), "--uses", "fk", *JSON)
    )
    assert any(row["rules_differ"] for row in rows)


@pytest.mark.parametrize(
    ("uses", "ids"),
    [
        ("alpha_table", ["C"]),
        ("beta_table(20, 0.05)", ["W", "V", "W"]),
        ("beta_table(22, 0.05)", []),
    ],
)
def test_a_name_that_some_jobs_lack_is_no_error(run, archive, uses, ids):
    result = run("audit", "jobs", "--uses", uses, *JSON)
    assert ([row["id"] for row in data(result)], result.exit_code) == (ids, 0)


@pytest.mark.parametrize(
    "flags",
    [
        ["audit", "--uses", "alpah_table"],
        ["audit", "--uses", "beta_table(21, 0.05)"],
        ["diff", "--amend", "none.yaml"],
    ],
)
def test_one_that_concerns_no_job_is(run, archive, write, flags):
    write("none.yaml", "amendment: A\nreason: R\nreplace: {nothing: {value: 1}}\n")
    assert run(*flags, "jobs").exit_code == 2


def test_a_jobs_value_is_no_rule_of_its_name(run, write):
    members = f"members: {{A: {{{WALL}, N: = slenderness}}, B: {{{WALL}, N: 50}}}}"
    write("job.yaml", f"job: J\nvalues: {{slenderness: 40 kN/m}}\n{members}")
    for name, ids in [("slenderness", ["A"]), ("design-loads.slenderness", ["A", "B"])]:
        assert [row["id"] for row in data(run("audit", "job.yaml", "--uses", name, *JSON))] == ids


def test_diff_finds_who_flips_and_leaves_the_other_code_alone(run, archive):
    result = run("diff", "jobs", "--amend", "weaker.yaml", *JSON)
    found = {(m["file"], m["id"]): m["new"] for m in data(result)["members"]}
    assert list(found) == [
        ("jobs/mill-B.pdf", "W"),
        ("jobs/mill-B.pdf", "V"),
        ("jobs/mill-A.pdf", "W"),
    ]
    assert found["jobs/mill-B.pdf", "W"]["utilisation"] == pytest.approx(90 / (0.6 * 500 / 3.5))
    assert (result.exit_code, data(result)["counts"]["flipped"]) == (0, 1)


def test_the_note_leads_with_the_answer(run, archive, tmp_path):
    for form in ("pdf", "html"):
        run("diff", "jobs", "--amend", "weaker.yaml", "-o", f"note.{form}")
    pages = pypdf.PdfReader(tmp_path / "note.pdf").pages
    printed = " ".join(" ".join(page.extract_text() for page in pages).split())
    page = (tmp_path / "note.html").read_text(encoding="utf-8")
    for text in (printed, page):
        assert "Of the 4 members in 2 current filed jobs, 1 would now fail as built." in text
        assert "FAIL at 1.05" in text and "In superseded revisions" in text
    assert "<b>misprint</b>" in printed and "<b>misprint" not in page
    shutil.copy(tmp_path / "note.pdf", archive)
    assert run("verify", "jobs").exit_code == 0


def test_a_note_on_a_schedule_has_what_the_search_found(run, archive, write):
    write("s.csv", "id,member,reinforced,t,hef,fk,M,N\nW,wall,no,100,2,5,0,90\n")
    flags = (
        "--amend",
        "weaker.yaml",
        "--search",
        "--effort",
        "0.05",
        "--calculation",
        "design-loads",
    )
    page = run("diff", "s.csv", *flags, "--format", "html").stdout
    assert "Of the 1 member of s.csv, 1 would now fail." in page and "What the search found" in page


def test_verify_fails_if_any_file_does(run, archive):
    assert data(run("verify", "jobs", *JSON))["verified"]
    page = archive / "old" / "barn.html"
    page.write_text(page.read_text(encoding="utf-8").replace("PASS", "FINE"), encoding="utf-8")
    result = run("verify", "jobs/*.pdf", "jobs/old", *JSON)
    assert {each["file"]: each["verified"] for each in data(result)["files"]} == {
        "jobs/mill-A.pdf": True,
        "jobs/mill-B.pdf": True,
        "jobs/old/barn.html": False,
    }
    assert result.exit_code == 1


def test_the_pages_of_a_merged_job_with_no_records_have_rows(run, archive):
    rewritten(archive / "mill-A.pdf", lambda pdf: pdf.append(archive / "mill-B.pdf"))
    rows = data(run("audit", "jobs/mill-A.pdf", *JSON))
    assert {row["id"] for row in rows if "No record" in row.get("error", "")} == {"V", "C"}


def add_to_each_page(writer, content):
    for number, page in enumerate(writer.pages):
        stream = DecodedStreamObject()
        stream.set_data(b"q " + page.get_contents().get_data() + b" Q " + content(number))
        page[NameObject("/Contents")] = writer._add_object(stream)
        font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
        page["/Resources"]["/Font"][NameObject("/Stamp")] = pypdf.generic.DictionaryObject(
            {NameObject(key): NameObject(value) for key, value in font.items()}
        )


def test_page_numbers_in_the_margin_are_honest(run, archive):
    stamp = b"BT /Stamp 9 Tf 290 12 Td (%d) Tj ET"
    rewritten(archive / "mill-A.pdf", lambda pdf: add_to_each_page(pdf, lambda n: stamp % (n + 41)))
    assert run("verify", "--strict", "jobs/mill-A.pdf").exit_code == 0


def test_a_page_that_was_drawn_over_is_a_caution(run, archive):
    box = b"1 g 0 400 600 400 re f"
    rewritten(archive / "mill-A.pdf", lambda pdf: add_to_each_page(pdf, lambda n: box * (n == 1)))
    result = run("verify", "--strict", "jobs/mill-A.pdf")
    assert result.exit_code == 1 and "drawn over page 2" in words(result)
    assert "page agrees" not in words(result)


def test_an_added_cover_is_named_and_the_rest_is_checked(run, archive):
    rewritten(archive / "mill-A.pdf", lambda pdf: pdf.insert_blank_page(595, 842, 0))
    said = words(run("verify", "jobs/mill-A.pdf"))
    assert "accounts for page 1" in said and "Every other page agrees" in said


def test_a_locked_pdf_keeps_the_mark_of_its_templates(run, archive, monkeypatch):
    rewritten(archive / "mill-A.pdf", lambda pdf: pdf.encrypt("", "owner", algorithm="RC4-128"))
    monkeypatch.setattr("perpend.audit.verify.layout_mark", lambda: "perpend-layout 000000000000")
    result = run("verify", "jobs/mill-A.pdf")
    assert result.exit_code == 0 and "other templates" in words(result)


@pytest.mark.parametrize(
    ("first", "second", "superseded"),
    [
        ("id: W\nsheet: {project: Mill, revision: A}", "id: W\nsheet: {project: Mill, revision: B}", True),
        ("sheet: {project: Mill, revision: A}", "sheet: {project: Mill, revision: B}", False),
        (
            "id: W\nsheet: {project: Mill, revision: V, date: 2026-06-01}",
            "id: W\nsheet: {project: Mill, revision: IV, date: 2026-01-01}",
            False,
        ),
    ],
    ids=["one member", "no id", "names against dates"],
)  # fmt: skip
def test_a_sheet_is_set_aside_only_where_that_is_plain(run, write, first, second, superseded):
    for name, top in (("first", first), ("second", second)):
        member = write(f"{name}.yaml", f"{top}\nN: 50\n" + WALL.replace(", ", "\n"))
        run("check", member, "-o", f"{name}.json")
    rows = data(run("audit", "first.json", "second.json", *JSON))
    assert {row["file"]: row["superseded"] for row in rows}["first.json"] is superseded
