"""An auditor drops a folder, reads one register, and finds who a pasted table flips."""

import base64
from concurrent.futures import ThreadPoolExecutor, wait

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader, PdfWriter
from pypdf.generic import DecodedStreamObject

from browsing import by_keyboard, field, picture, saved, tab
from helpers import EXAMPLES
from in_process import served
from perpend.web.own_process import ONE_AT_A_TIME
from perpend.web.tabs.audit import Named, names_to_offer

JOB = """job: {title}
sheet: {{revision: {revision}}}
members:
  {id_}: {{member: wall, reinforced: no, t: 100, hef: 2 m, M: 0, fk: 5, gamma_m: 3.5, N: {load}}}
"""
# Model-computed: at a slenderness of 20, beta is 0.70, so NR is 0.70 × 100 × 5 / 3.5 = 100 kN/m.
# With beta at 0.60 it is 85.7 kN/m, which is less than 95 and more than 50.
FILED = {
    "mill-A": {"title": "Mill", "revision": "A", "id_": "W1", "load": 50},
    "mill-C": {"title": "Mill", "revision": "C", "id_": "W1", "load": 95},
    "barn": {"title": "Barn", "revision": "A", "id_": "W9", "load": 50},
}


@pytest.fixture
def folder(run, write, tmp_path):
    (folder := tmp_path / "issued").mkdir()
    for name, values in FILED.items():
        run("job", write("job.yaml", JOB.format(**values)), "-o", folder / f"{name}.html")
    return folder


def drag(page, path):
    """Drops a file or a folder from the disk, which a script in the page cannot make up."""
    browser = page.context.new_cdp_session(page)
    data = {"items": [], "files": [str(path)], "dragOperationsMask": 1}
    for kind in ("dragEnter", "dragOver", "drop"):
        browser.send("Input.dispatchDragEvent", {"type": kind, "x": 300, "y": 100, "data": data})
    browser.detach()


def test_an_auditor_questions_a_folder(page, folder, tmp_path):
    (folder / "letter.html").write_text("<p>Dear sir</p>", encoding="utf-8")
    tab(page, "Audit")
    drag(page, folder)
    register = page.locator("#register")
    expect(register).to_contain_text("Superseded revisions")
    expect(register.locator("h3").last).to_have_text("Mill, revision A (issued/mill-A.html)")
    expect(page.locator("#audit-result summary", has_text="✓ VERIFIED")).to_have_count(3)
    expect(page.locator("#audit-result .fault")).to_contain_text("letter.html")
    picture(page, "archive")
    by_keyboard(register.get_by_role("button", name="W9"))
    expect(page.get_by_role("dialog", name="Member W9")).to_contain_text("PASS")
    page.keyboard.press("Escape")

    rows = served()("/workbench/rules", {}).json()["definitions"]["beta_table"]["fields"]["rows"]
    field(page, "The table").fill("beta_table")
    page.get_by_label("Its new cells").fill(rows.replace("20\t0.7\t0.64", "20\t0.6\t0.6"))
    field(page, "Why it changes").fill("An erratum")
    page.reload()
    by_keyboard(page.get_by_role("button", name="Find who flips"))
    note = page.locator("#change-note")
    expect(note).to_contain_text("1 would now fail")
    expect(note.locator("tr", has_text="mill-C.html")).to_contain_text("FAIL at 1.108")
    page.locator("#save-note").scroll_into_view_if_needed()
    page.mouse.wheel(0, 400)
    picture(page, "change-note")
    pdf = PdfReader(saved(page, "Download the note as PDF", tmp_path / "n.pdf"))
    text = pdf.pages[0].extract_text()
    assert ("would now fail" in text, "An erratum" in text, ".tsv" in text) == (True, True, False)


def test_a_page_that_was_drawn_over_is_a_caution(timber_page, run, tmp_path):
    run("check", EXAMPLES / "timber-members" / "joist.yaml", "-o", path := tmp_path / "joist.pdf")
    pdf, box = PdfWriter(clone_from=path), DecodedStreamObject()
    box.set_data(pdf.pages[0].get_contents().get_data() + b"\n1 g 0 400 600 400 re f")
    pdf.pages[0].replace_contents(box)
    pdf.write(path)
    tab(page := timber_page, "Audit")
    field(page, "Choose a record").set_input_files(path)
    banner = page.locator("#audit-result .verdict.caution")
    expect(banner).to_contain_text("drawn over page 1")
    expect(banner).not_to_contain_text("page agrees")
    picture(page, "drawn-over")


def test_revisions_that_run_backwards_are_warned_of(folder):
    first, last = (
        {"name": name, "file": base64.b64encode((folder / name).read_bytes()).decode()}
        for name in ("mill-A.html", "mill-C.html")
    )
    post = served()
    for old, new, is_backwards in ((first, last, False), (last, first, True)):
        html = post("/workbench/compare_filed", new | {"earlier": old}).json()["html"]
        assert "revision C (mill-C.html)" in html
        assert ("run backwards" in html) == is_backwards


def test_a_register_waits_for_other_helpers_which_would_end_its_own(folder):
    files = {path.name: base64.b64encode(path.read_bytes()).decode() for path in folder.iterdir()}
    post = served()
    post("/workbench/archive_register", {"files": files})  # so that the next is quick
    with ThreadPoolExecutor() as thread:
        with ONE_AT_A_TIME:
            asked = thread.submit(post, "/workbench/archive_register", {"files": files})
            assert not wait([asked], timeout=1.5).done
        assert "W9" in asked.result().json()["html"]


def test_namesakes_are_offered_each_by_its_calculation():
    found = [
        Named("table", "loads", "Loads", "code", "wall", "wall.yaml"),
        Named("table", "loads", "Loads", "code", "pier", "pier.yaml"),
        Named("table", "beta", "Beta", "code", "wall", "shared.yaml"),
        Named("table", "beta", "Beta", "code", "pier", "shared.yaml"),
        Named("table", "beta", "Beta", "other-code", "wall", "own.yaml"),
    ]
    offered = [name for name, _ in names_to_offer(found)["tables"]]
    assert offered == ["wall.loads", "pier.loads", "beta"]
