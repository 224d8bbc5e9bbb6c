"""`verify` on the visible page, on amended rules, and on a whole job."""

import io
import json
from pathlib import Path

import pypdf
import pytest
import typst
from pypdf.annotations import FreeText

from helpers import COLUMN, EXAMPLES, ROOT, read, workbook
from perpend.jobs import workers
from perpend.jobs.output import package, sheets


@pytest.fixture(scope="module")
def pdfs(pack):
    return {load: pack.check(COLUMN | {"id": "C1", "N": load}).render("pdf") for load in (800, 850)}


def writer_of(pdf):
    return pypdf.PdfWriter(clone_from=io.BytesIO(pdf))


def saved(writer):
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


def record_in(pdf):
    return pypdf.PdfReader(io.BytesIO(pdf)).attachments["record.json"][0]


def pages_with_records(pages, records):
    writer = pypdf.PdfWriter()
    for pdf in pages:
        writer.append(io.BytesIO(pdf))
    for record in records:
        writer.add_attachment("record.json", record)
    return saved(writer)


def stamp(text):
    def lay_over(writer):
        writer.pages[0].merge_page(
            pypdf.PdfReader(io.BytesIO(typst.compile(text.encode()))).pages[0]
        )

    return lay_over


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("<td>800 kN</td>", "<td>900 kN</td>", "shows “900” where the record gives “800”"),
        ("✓ PASS</h1>", "✓ PASSED</h1>", "“PASSED”"),
        ("</style>", ".note { display: none }</style>", "style, layout or drawings"),
    ],
)
def test_an_edited_html_page_is_named(pack, run, write, tmp_path, old, new, words):
    page = pack.check(COLUMN).render("html")
    assert run("verify", "--strict", write("a.html", page.replace("\n", "\r\n"))).exit_code == 0
    result = run("verify", write("b.html", page.replace(old, new, 1)), "-o", "fresh.html")
    assert (result.exit_code, words in " ".join(result.stdout.split())) == (1, True)
    assert read(tmp_path / "fresh.html") == page


def test_a_page_that_a_browser_has_saved_again_verifies(browser, pack, run, write):
    page = browser.new_page()
    page.goto(write("a.html", pack.check(COLUMN).render("html")).as_uri())
    assert run("verify", "--strict", write("b.html", page.content())).exit_code == 0
    page.close()


def test_a_pdf_whose_page_is_of_another_load(pdfs, run, write):
    result = run("verify", write("a.pdf", pages_with_records([pdfs[850]], [record_in(pdfs[800])])))
    assert (result.exit_code, "shows “850” where the record gives “800”" in result.stdout) == (
        1,
        True,
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (stamp("CHECKED 12/05/2026 AB"), "“CHECKED 12/05/2026 AB” laid over it"),
        (lambda w: w.add_annotation(0, FreeText(text="Why 800 kN?", rect=(9, 9, 99, 40))), "“Why 800 kN?”"),
        (lambda w: w.encrypt("", "owner", algorithm="AES-256"), "agrees with the record"),
    ],
)  # fmt: skip
def test_a_stamped_annotated_or_locked_pdf_verifies(pdfs, run, write, change, words):
    change(writer := writer_of(pdfs[800]))
    result = run("verify", "--strict", write("a.pdf", saved(writer)))
    assert (result.exit_code, words in result.stdout) == (0, True)


def test_a_figure_laid_over_the_page_is_no_stamp(pdfs, run, write):
    stamp("900 kN")(writer := writer_of(pdfs[800]))
    assert run("verify", write("a.pdf", saved(writer))).exit_code == 1


def test_every_record_of_a_merged_pdf_is_checked(pdfs, run, write):
    first, second = map(record_in, pdfs.values())
    result = run(
        "verify", "--strict", write("a.pdf", pages_with_records(pdfs.values(), [first, second]))
    )
    assert (result.exit_code, "all 2 records" in result.stdout) == (0, True)
    replace = pages_with_records(pdfs.values(), [first, second.replace(b'"850"', b'"810"')])
    assert run("verify", write("b.pdf", replace)).stdout.startswith("NOT VERIFIED: 1 of 2")
    result = run("verify", "--strict", write("c.pdf", pages_with_records(pdfs.values(), [first])))
    assert (
        result.exit_code,
        "no record in the file accounts for page 2" in " ".join(result.stdout.split()),
    ) == (1, True)


def test_another_versions_working_is_said_not_to_be_checked(run):
    path = ROOT / "tests" / "records" / "format-1-cavity-wall.pdf"
    assert "the page's working was not checked" in run("verify", path).stdout.splitlines()[0]
    assert run("verify", "--strict", path).exit_code == 1


@pytest.mark.parametrize("name", ["a.html", "a.pdf"])
def test_an_offices_page_needs_its_templates(run, write, name):
    write("office/title-block.html", "<p>Us</p>")
    write("office/title-block.typ", "#let title-block = [Us]")
    run("check", EXAMPLES / "column.yaml", "--template", "office", "-o", name)
    result = run("verify", name)
    assert (result.exit_code, "the page was not checked" in result.stdout) == (0, True)
    assert run("verify", name, "--strict", "--template", "office").exit_code == 0


def test_loosened_rules_are_in_the_headline(run, write):
    write("loose.yaml", "amendment: Easier\nreason: To pass\nreplace: {fd: {formula: fk / 1.2}}\n")
    run(
        "check",
        EXAMPLES / "biaxial-column.yaml",
        "--set",
        "M=70",
        "--amend",
        "loose.yaml",
        "-o",
        "a.html",
    )
    result = run("verify", "a.html")
    headline, *rest = result.stdout.split("\n\n")[0].splitlines()
    assert (result.exit_code, "amended" in headline, "Easier" in headline) == (0, True, True)
    assert "To pass" in rest[0] and "Today's verdict differs: fail" in rest[1]
    assert run("verify", "a.html", "--strict").exit_code == 1
    assert run("verify", "a.html", "--strict", "--amend", "loose.yaml").exit_code == 0


def test_an_amendment_that_ships_is_named_calmly_unless_it_was_altered(run, write):
    run("check", EXAMPLES / "column.yaml", "--amend", "mortarless", "-o", "a.json")
    result = run("verify", "a.json", "--strict")
    assert (result.exit_code, result.stdout[:9], "mortarless" in result.stdout) == (
        0,
        "VERIFIED:",
        True,
    )
    shipped = read(ROOT / "clauses" / "bs5628" / "amendments" / "mortarless.yaml")
    write("mortarless.yaml", shipped.replace("value: 6", "value: 26"))
    run("check", EXAMPLES / "column.yaml", "--amend", "./mortarless.yaml", "-o", "b.json")
    assert "the rules were amended" in run("verify", "b.json").stdout


def test_the_report_can_still_be_written_to_a_file(run, tmp_path):
    run("check", EXAMPLES / "column.yaml", "-o", "a.json")
    run("verify", "a.json", "-o", "report.json")
    assert json.loads(read(tmp_path / "report.json"))["verified"] is True


def test_one_pdf_for_a_job(run, write):
    rows = "C1,column,460,460,4.5,800,50,13\nC2,column,460,460,14,800,50,13\n#strong[C3],column,460,460,4.5,x,50,13\n"
    write("s.csv", f"id,member,b,t,hef,N,M,fk\n{rows}")
    assert run("batch", "s.csv", "--amend", "mortarless", "-o", "job.pdf").exit_code == 2
    reader = pypdf.PdfReader("job.pdf")
    pages = [" ".join(page.extract_text().split()) for page in reader.pages]
    starts = {
        item.title: reader.get_destination_page_number(item)
        for item in reader.outline
        if isinstance(item, dict)
    }
    summary = pages[starts["Summary"]]
    assert summary.index("#strong[C3]") < summary.index("C2") < summary.index("C1")
    assert "must be a number" in summary and summary.endswith(f" {starts['C1: PASS'] + 1}")
    assert (
        sum("take Ma above a slenderness" in page for page in pages)
        == sum("Clauses:" in page for page in pages)
        == 1
    )
    assert sum(b"short_limit: {" in content for (content,) in reader.attachments.values()) == 1
    result = run("verify", "--strict", "job.pdf", "-o", "again.pdf")
    assert (result.exit_code, "all 2 records" in result.stdout, "C3" in result.stdout) == (
        0,
        True,
        True,
    )
    assert Path("again.pdf").read_bytes() == Path("job.pdf").read_bytes()
    (writer := writer_of(Path("job.pdf").read_bytes())).remove_page(len(pages) - 1)
    assert "is missing" in " ".join(run("verify", write("cut.pdf", saved(writer))).stdout.split())


def test_a_jobs_cover_says_how_the_schedule_was_read_without_naming_options(run, write):
    rows = [["id", "member", "b", "t", "hef", "N", "M", "fk", "remark"]]
    rows += [
        [f"C{n}", "column", 460, 460, 4.5, 800, 50, fk, "x"] for n, fk in enumerate((15, None))
    ]
    write("s.xlsx", workbook(rows, then=lambda sheet: sheet.parent.copy_worksheet(sheet)))
    run("batch", "s.xlsx", "--set", "fk=13", "-o", "job.pdf")
    cover = " ".join(pypdf.PdfReader("job.pdf").pages[0].extract_text().split())
    assert "Only the sheet Sheet is read." in cover
    assert "Where its cell is empty, fk is taken as 13 N/mm2." in cover
    assert "--" not in cover and "remark" not in cover


def test_a_job_made_on_every_core_is_the_one_made_afresh_on_one(run, write, monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    monkeypatch.setitem(sheets._SHEETS_TO_REPAY_A_START, "job", 1)
    rows = [f"C{n},column,460,460,4.5,{500 + n},50,13" for n in range(5)]
    write("s.csv", "\n".join(["id,member,b,t,hef,N,M,fk", *rows]))
    assert run("batch", "s.csv", "-o", "job.pdf").exit_code == 0
    run("verify", "job.pdf", "-o", "again.pdf")
    assert Path("again.pdf").read_bytes() == Path("job.pdf").read_bytes()
    monkeypatch.setattr(package, "MOST_MEMBERS", 4)
    assert "one PDF takes up to 4 members" in run("batch", "s.csv", "-o", "job.pdf").stderr


def test_a_pdf_with_thousands_of_attachments_is_read(pdfs, run, write):
    writer = writer_of(pdfs[800])
    writer.add_attachment("other.txt", b"")
    names = writer.root_object["/Names"]["/EmbeddedFiles"]["/Names"]
    at = names.index("other.txt")
    names.extend(names[at : at + 2] * 1200)  # pypdf itself would add no more than 1,000
    assert run("verify", write("a.pdf", saved(writer))).exit_code == 0
