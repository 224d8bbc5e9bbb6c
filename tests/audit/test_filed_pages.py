"""`verify` on pages that today's version, templates or fonts would set otherwise."""

import io
import json
import shutil
from pathlib import Path

import pypdf
import pytest

from helpers import COLUMN, EXAMPLES, ROOT, data, read
from perpend.audit import verify
from perpend.audit.page_text import pdf_pages
from perpend.render.formats import pdf
from perpend.version import VERSION

RELEASED = ROOT / "tests" / "released"
PAGES = RELEASED / "pages"
KINDS = [(version, form) for version in ("0.1.0", "0.2.1") for form in ("html", "pdf")]


@pytest.mark.parametrize(("version", "form"), KINDS)
def test_an_honest_page_of_a_release_verifies_in_few_lines(run, version, form):
    result = run("verify", PAGES / f"{version}-honest.{form}")
    assert result.exit_code == 0
    assert "id, verdict, inputs and checks agree" in result.stdout
    assert len(result.stdout.splitlines()) < 25


@pytest.mark.parametrize(("version", "form"), KINDS)
def test_a_page_of_a_release_that_was_altered_to_pass_does_not(run, version, form):
    result = run("verify", PAGES / f"{version}-altered.{form}")
    assert result.exit_code == 1
    assert "shows “✓ PASS”, where the record's verdict is fail" in result.stdout


@pytest.mark.parametrize("version", ["0.1.0", "0.2.1"])
@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("<b>W1</b>", "<b>W2</b>", "is headed “W2”"),
        ("<td>140 mm</td>", "<td>215 mm</td>", "for t, where the record has 140 mm"),
        ("<td>140 mm</td>", "<td>140 cm</td>", "for t,"),
        ("<td>wall</td>", "<td>column</td>", "for member,"),
        ("✗ FAIL</span>", "✓ PASS</span>", "as the record has it: FAIL"),
    ],
)
def test_one_edit_to_an_old_page_is_named(run, write, version, old, new, words):
    page = read(PAGES / f"{version}-honest.html")
    assert old in page
    result = run("verify", write("a.html", page.replace(old, new)))
    assert result.exit_code == 1
    assert words in " ".join(result.stdout.split())


def test_only_the_changed_rules_that_the_member_used_are_listed(run):
    path = ROOT / "tests" / "records" / "format-1-cavity-wall.pdf"
    today = data(run("verify", path, "--format", "json"))["today"]
    changed = {difference["name"] for difference in today["differences"]}
    assert "bars" in changed  # and an unreinforced wall has no use for it
    assert "bars" not in (*today["moved"], *today["steady"])
    assert "\nbars:" not in run("verify", path, "--all").stdout


def signs_in(path):
    """Gives a PDF's letters and figures, which do not hang on how Typst spaces or breaks them."""
    return "".join("".join(pdf_pages(path.read_bytes())).split())


@pytest.mark.parametrize("form", ["html", "pdf"])
@pytest.mark.parametrize("name", ["sheet", "job"])
def test_sheets_are_pinned_to_the_version(run, name, form):
    """If this fails, a sheet has changed. Raise the version, and pin sheets of the new one."""
    report = data(run("verify", RELEASED / VERSION / f"{name}.{form}", "--format", "json"))
    assert (report["verified"], report["engine"]) == (True, VERSION)
    assert report["page"]["doubt"] == "" or "set by Typst" in report["page"]["doubt"]
    if form == "pdf":  # `verify` skips the working if Typst has changed, and this test must not
        run("verify", RELEASED / VERSION / f"{name}.pdf", "-o", "again.pdf")
        assert signs_in(Path("again.pdf")) == signs_in(RELEASED / VERSION / f"{name}.pdf")


@pytest.mark.parametrize("form", ["html", "pdf"])
def test_a_page_from_other_templates_has_its_facts_compared(run, monkeypatch, form):
    files = [*sorted(EXAMPLES.glob("*.yaml"))[:: 3 if form == "html" else 8]]
    monkeypatch.setattr(verify, "layout_mark", lambda: "perpend-layout 000000000000")
    for command, file in [
        *(("check", f) for f in files),
        ("job", EXAMPLES / "house-extension" / "job.yaml"),
    ]:
        run(command, file, "-o", f"a.{form}")
        report = data(run("verify", f"a.{form}", "--format", "json"))
        assert (report["mismatches"], report["page"]["has_its_facts"]) == ([], True), file


def test_a_font_that_the_auditor_lacks_fails_no_honest_sheet(pack, run, write, monkeypatch):
    with_fonts = pack.check(COLUMN | {"id": "C1 柱 ก"})
    with pytest.warns(UserWarning, match="no font"):
        compile_as_usual = pdf._compiled
        with monkeypatch.context() as patch:
            patch.setattr(
                pdf,
                "_compiled",
                lambda s, **o: compile_as_usual(s, **o | {"ignore_system_fonts": True}),
            )
            write("without.pdf", with_fonts.render("pdf"))
    assert run("verify", "without.pdf").exit_code == 0
    run("verify", "without.pdf", "-o", "with.pdf")
    monkeypatch.setattr(
        pdf, "_compiled", lambda s, **o: compile_as_usual(s, **o | {"ignore_system_fonts": True})
    )
    assert run("verify", "with.pdf").exit_code == 0


def test_a_record_taken_out_of_a_job(run, write, tmp_path):
    run("job", EXAMPLES / "house-extension" / "job.yaml", "-o", "job.pdf")
    for path in (tmp_path / "job.pdf", RELEASED / "0.2.1" / "sheets" / "piers.pdf"):
        files = pypdf.PdfReader(io.BytesIO(path.read_bytes())).attachments
        name = max(name for name in files if name.startswith("member-"))
        record = write(f"out/{name}", files[name][0])
        alone = run("verify", record)
        assert (alone.exit_code, "one member's record from a job's PDF" in alone.stderr) == (
            2,
            True,
        )
        write("out/job.json", files["job.json"][0])
        report = data(run("verify", record, "--format", "json"))
        assert (report["verified"], report["id"]) == (True, json.loads(files[name][0])["id"])
        shutil.rmtree(tmp_path / "out")
