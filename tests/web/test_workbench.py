"""The workbench in a real browser, found by its labels as a user would find it."""

import json

import pytest
from playwright.sync_api import expect

from browsing import clear, edit, field, saved, start_from, summary, tab
from helpers import AWKWARD, EXAMPLES, read

TEXTBOOK = {"Width b": "460", "Thickness t": "460", "Design vertical load N": "800"}
TEXTBOOK |= {"Design moment across t M": "50", "Effective height hef": "4.5"}
TEXTBOOK |= {"Characteristic compressive strength of masonry fk": "13"}


def test_the_textbook_column_from_an_empty_form(page):
    clear(page)
    field(page, "Kind of member member").select_option("column")
    field(page, "Reinforced masonry reinforced").select_option("yes")
    for label, value in TEXTBOOK.items():
        field(page, label).fill(value)
    expect(summary(page)).to_contain_text("871 kN")
    expect(field(page, "Characteristic strength of steel fy")).to_be_hidden()

    field(page, "Effective height hef").fill("6 m")
    field(page, "Characteristic strength of steel fy").fill("460")
    field(page, "Depth of the bars from the more compressed face d1").fill("130")
    expect(summary(page)).to_contain_text("667.5 kN")
    expect(page.locator("#step-classification")).to_contain_text("Slender, since")

    field(page, "Thickness t").fill("0.46")
    expect(field(page, "Thickness t")).to_have_accessible_description(
        "mm t is 0.46 mm, but it must be at least 40 mm. Did you mean `0.46 m`?"
    )
    expect(summary(page)).to_have_count(0)


@pytest.mark.usefixtures("unlinted")
def test_a_pasted_table_reaches_the_sheet_the_schedule_and_the_command_line(page, run, tmp_path):
    page.get_by_label("Start from an example").select_option(label="Column bent both ways")
    expect(summary(page)).to_contain_text("69.83 kNm")
    page.locator("#sheet #step-Ma_y summary").click()
    expect(quoted := page.locator("#sheet #yaml-deflects")).to_be_hidden()
    page.locator("#sheet #step-Ma_y").get_by_role("link", name="deflects").click()
    expect(quoted).to_be_visible()
    edit(page, "alpha_table", "Table", "N/Ndz\tα\n0\t1,00\n> 0,6\t1,00\n")
    expect(page.locator("#before-after")).to_contain_text("69.83 kNm80 kNm")
    expect(page.locator("#preview")).to_contain_text("✗ fails")

    page.get_by_role("button", name="Download amendment").click()
    expect(page.locator("#amendment-faults")).to_contain_text("needs a reason")
    page.get_by_label("Reason").fill("Moments simply add")
    page.reload()
    expect(page.locator("#editor").get_by_label("Table")).to_have_value(
        "N/Ndz\tα\n0\t1,00\n> 0,6\t1,00\n"
    )
    amendment = saved(page, "Download amendment", tmp_path / "a.yaml")
    tab(page, "Check")
    expect(summary(page)).to_contain_text("80 kNm")
    member = saved(page, "Save", tmp_path / "m.yaml")
    record = json.loads(run("check", member, "--amend", amendment, "--format", "json").stdout)
    assert record["values"]["M_design"]["value"] == pytest.approx(80)
    expect(page.locator("#sheet")).to_contain_text(record["rules"]["sha256"])

    tab(page, "Schedule")
    page.get_by_label("Choose a schedule").set_input_files(EXAMPLES / "schedule.csv")
    expect(page.locator("#flips")).to_contain_text("verdict: pass → fail")
    expect(page.locator("#rows tbody tr").first).to_contain_text("C3fail")

    (other := page.context.new_page()).goto(page.url)
    other.get_by_label("Open", exact=True).set_input_files(member)
    expect(summary(other)).to_contain_text("69.83 kNm")
    tab(other, "Clauses")
    other.get_by_label("Open an amendment").set_input_files(amendment)
    tab(other, "Check")
    expect(summary(other)).to_contain_text("80 kNm")


def test_a_unit_mistake_is_shown_at_its_place_and_gives_no_result(timber_page):
    edit(page := timber_page, "moment", "Formula", "load * span / 8")
    marks = page.locator("#editor .box", has=page.locator("[aria-invalid=true]"))
    expect(marks).to_contain_text("is declared in kNm, but this formula gives a force")
    expect(marks.locator("mark")).to_have_text("load * span / 8")
    expect(page.locator("#editor")).not_to_contain_text("amendment.yaml")
    tab(page, "Check")
    expect(page.locator("#sheet")).to_contain_text("gives a force")
    tab(page, "Clauses")
    page.get_by_role("button", name="Undo my edits").click()
    expect(page.locator("#lint")).to_contain_text("clean")
    tab(page, "Check")
    expect(summary(page)).to_contain_text("8.333 mm")


def test_a_long_schedule_and_its_sheets(page, write, tmp_path):
    quoted = '"' + AWKWARD.replace('"', '""') + '"'
    lines = [f"C{i},column,460,460,4.5,{300 + i % 500},50,13" for i in range(9_999)]
    path = write(
        "s.csv",
        "\n".join(["id,member,b,t,hef,N,M,fk", *lines, f"{quoted},column,460,460,13,800,50,13"]),
    )
    tab(page, "Schedule")
    page.get_by_label("Choose a schedule").set_input_files(path)
    expect(page.locator("#page")).to_have_text("1 to 100 of 10,000")
    page.get_by_role("button", name=AWKWARD).click()
    expect(page.get_by_role("dialog")).to_contain_text("FAIL")
    expect(page.get_by_role("dialog")).to_contain_text(AWKWARD)
    page.keyboard.press("Escape")
    assert len(read(saved(page, "Download CSV", tmp_path / "out.csv")).splitlines()) == 10_001


def test_a_downloaded_pdf_verifies_and_an_altered_record_does_not(page, pack, write, tmp_path):
    page.get_by_label("Start from an example").select_option(label="Short reinforced column")
    pdf = saved(page, "Download PDF", tmp_path / "c.pdf")
    tab(page, "Audit")
    page.get_by_label("Choose a record").set_input_files(pdf)
    expect(page.locator("#audit-result")).to_contain_text("✓ VERIFIED")
    replace = pack.check(EXAMPLES / "column.yaml").render("json").replace('"800 kN"', '"700 kN"')
    files = page.evaluate_handle(
        "t => { const d = new DataTransfer(); d.items.add(new File([t], 'r.json')); return d }",
        replace,
    )
    page.dispatch_event("#audit-drop", "drop", {"dataTransfer": files})
    expect(page.locator("#audit-result")).to_contain_text("NOT VERIFIED")


def test_by_keyboard_with_every_field_labelled_and_nothing_too_wide(page):
    start_from(page, "Slender reinforced column")
    fits = (
        "[...document.querySelectorAll('html, .pane')].every(e => e.scrollWidth <= e.clientWidth)"
    )
    page.get_by_role("tab", name="Check").focus()
    contents = {"Clauses": "#contents", "Review": "#review-list > *", "Check": ".summary"}
    for name in ("Clauses", "Review", "Schedule", "Job", "Audit", "Check"):
        page.keyboard.press("ArrowRight")
        panel = page.get_by_role("tabpanel", name=name)
        expect(panel.locator(contents.get(name, ".drop")).first).to_be_visible()
        for width in (375, 768, 1366):
            page.set_viewport_size({"width": width, "height": 768})
            assert page.evaluate(fits), (name, width)
    assert page.eval_on_selector_all(
        "input, select, textarea", "all => all.every(e => e.labels.length || e.ariaLabel)"
    )


def test_another_pack_drives_the_same_page(timber_page):
    clear(page := timber_page)
    typed = {"Span span": "4", "Uniform load load": "0.75", "Breadth breadth": "50"}
    for label, value in (typed | {"Depth depth": "200"}).items():
        field(page, label).fill(value)
    expect(summary(page)).to_contain_text("8.333 mm")
