"""Whole pieces of an engineer's or a code expert's work, in a real browser."""

import json

import openpyxl
import pypdf
from playwright.sync_api import expect

from browsing import edit, enter, field, press, saved, summary, tab
from helpers import EXAMPLES, read

WALL = {"member": "wall", "t": "140", "N": "120", "M": "0", "fk": "6", "hef": "2.5"}
EXPORT = """TABLE: Column forces,,,,,
Story,Column,Output Case,P,M2,M3
,,,kN,kN-m,kN-m
L1,C1,ULS1,-800,0,50
L1,C2,ULS1,-2800,0,50
L1,C1,ULS2,-500,0,20
"""


def start_from(page, label):
    page.get_by_label("Start from an example").select_option(label=label)
    expect(summary(page)).to_be_visible()


def add(page, kind, name, fields):
    tab(page, "Clauses")
    page.locator("#adding").get_by_label("Kind").select_option(kind)
    field(page, "Its name").fill(name)
    press(page, "Add")
    for label, text in fields.items():
        page.locator("#editor").get_by_label(label).first.fill(text)


def test_a_plain_wall_cannot_pass_as_reinforced_by_accident(page):
    expect(field(page, "Reinforced masonry reinforced")).to_be_visible()
    enter(page, WALL)
    expect(page.locator("#unit-N")).to_have_text("kN/m")
    expect(page.locator("#says-hef")).to_have_text("")
    expect(page.locator("#says-reinforced")).to_contain_text("Needed")
    expect(summary(page)).to_have_count(0)
    enter(page, {"reinforced": "no", "N": "200"})
    expect(page.locator("#sheet .verdict")).to_contain_text("FAIL")

    page.get_by_label("Show the optional inputs").check()
    expect(page.get_by_role("group", name="Effective thickness")).to_contain_text("other leaf")
    for name in ("As1", "As", "fy", "b", "My", "hef_y"):
        expect(page.locator(f"#field-{name}")).to_be_hidden()


def test_a_hint_leads_to_the_input_that_it_names(page):
    page.locator("#says-M").get_by_role("button", name="e", exact=True).click()
    expect(page.locator("#field-e")).to_be_focused()


def test_a_wind_panel_to_eurocode_6_with_the_annex(page, run, tmp_path):
    page.get_by_label("Code", exact=True).select_option("ec6")
    page.get_by_label("Calculation").select_option("panel")
    page.get_by_role("checkbox", name="uk").check()
    expect(page.locator("#says-top")).to_contain_text("Needed")
    enter(page, {"t": "190", "top": "free", "bottom": "simple", "left": "simple"})
    enter(page, {"right": "simple", "h": "4.15", "length": "4.15", "Wk": "0.45"})
    page.locator("#says-fkx_par").get_by_role("button", name="unit_type").click()
    enter(page, {"unit_type": "concrete_block", "unit_strength": "7.3", "mortar": "ii"})
    expect(page.locator("#sheet")).to_contain_text("UK annex")
    expect(page.locator("#sheet .verdict")).to_contain_text("PASS")
    member = saved(page, "Save", tmp_path / "p.yaml")
    record = json.loads(run("check", member, "--format", "json").stdout)
    assert round(record["values"]["alpha"]["value"], 3) == 0.086


def test_load_cases_as_rows(page):
    start_from(page, "Slender reinforced column")
    page.get_by_text("Load cases", exact=True).click()
    for number, (name, load, moment) in enumerate(
        [("Full", "800", "50"), ("Wind", "150", "70")], 1
    ):
        press(page, "Add a load case")
        field(page, f"Name of load case {number}").fill(name)
        field(page, f"N in load case {number}").fill(load)
        field(page, f"M in load case {number}").fill(moment)
    expect(page.locator("#sheet .verdict")).to_contain_text("under “Wind”")


def test_an_office_check_with_an_example_flips_a_row(page, run, tmp_path):
    start_from(page, "Slender reinforced column")
    add(page, "parameter", "office_limit", {"Value": "12"})
    add(page, "check", "office_check", {"Title": "Within the office's limit"})
    box = page.locator("#editor").get_by_label("Passes if")
    box.press_sequentially("λ")
    page.get_by_role("option", name="slenderness Slenderness ratio").click()
    box.press_sequentially(" <= office_limit")
    expect(page.locator("#before-after")).to_contain_text("verdictpassfail")

    press(page, "Save the member as an example")
    page.get_by_label("Name of the example").fill("six metres is too tall")
    page.get_by_label("Expected value 1").fill("fail")
    press(page, "Add the example")
    expect(page.locator("#preview")).to_contain_text("✓ passes six metres is too tall")

    tab(page, "Check")
    press(page, "Download PDF")
    expect(page.locator("#member-faults")).to_contain_text("needs a reason")
    tab(page, "Schedule")
    page.get_by_label("Choose a schedule").set_input_files(EXAMPLES / "schedule.csv")
    expect(page.locator("#flips")).to_contain_text("verdict: pass → fail")
    tab(page, "Clauses")
    page.get_by_label("Reason").fill("Office practice")
    amendment = saved(page, "Download amendment", tmp_path / "office.yaml")
    assert run("test", "--amend", amendment, "--clause", "Workbench edits").exit_code == 0


def test_cases_are_rows_and_a_new_table_is_pasted(page):
    start_from(page, "Brick wall")
    add(page, "table", "allowance", {"Table": "height\tfactor\n2\t0,8\n4\t1"})
    page.locator("#editor").get_by_label("Between its keys").select_option("interpolate")
    edit(page, "effective_height", "Then 1", "allowance(3) * h")
    expect(page.locator("#before-after .moved").first).to_be_visible()
    press(page, "Add a case")
    page.locator("#editor").get_by_label("When 5").fill("h > 3 kN")
    expect(page.locator("#editor .box", has_text="When 5")).to_contain_text("Cannot compare")


def test_search_puts_the_name_first(page):
    tab(page, "Clauses")
    for typed, first in [("Nd", "Nd"), ("γm", "gamma_m"), ("squash load", "N_squash")]:
        page.get_by_label("Search the rules").fill(typed)
        expect(page.locator("#hits .article").first).to_have_id(f"rule-{first}")


def test_a_clause_marked_as_checked_says_so_on_the_sheet(page):
    start_from(page, "Slender reinforced column")
    expect(page.locator("#step-N_squash")).to_contain_text("unverified")
    tab(page, "Review")
    press(page, "Mark N_squash as checked")
    expect(page.locator("#review-faults")).to_contain_text("Give your name")
    page.get_by_label("Your name").fill("The reviewer")
    press(page, "Mark N_squash as checked")
    expect(page.locator("#review-N_squash")).to_contain_text("Checked by The reviewer")
    tab(page, "Check")
    expect(page.locator("#step-N_squash")).to_contain_text("checked by The reviewer")


def test_edits_are_not_lost(page, write, tmp_path):
    edit(page, "short_limit", "Value", "10")
    other = "amendment: B\nreason: Theirs\nreplace: {general_limit: {value: 25}}"
    expect(page.locator("#amended")).to_have_text("Amended, and not saved")
    page.get_by_label("Open an amendment").set_input_files(write("b.yaml", other))
    press(page, "Add it to them")
    text = read(saved(page, "Download amendment", tmp_path / "both.yaml"))
    assert ("value: 10" in text, "value: 25" in text) == (True, True)
    edit(page, "short_limit", "Value", "11")
    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.accept()


def test_an_analysis_export_comes_in_by_matching_its_columns(page, write, tmp_path):
    tab(page, "Schedule")
    template = openpyxl.load_workbook(saved(page, "Download a template", tmp_path / "t.xlsx"))
    assert template.active["A1"].value == "id"
    page.get_by_label("Choose a schedule").set_input_files(write("forces.csv", EXPORT))
    expect(page.locator("#schedule-faults")).to_contain_text("Columns")
    expect(page.locator("#schedule")).not_to_contain_text("--")
    matches = {"Column": "id", "Output Case": " cases", "P": "N", "M3": "M", "M2": "My"}
    for heading, name in matches.items():
        page.get_by_label(f"Read {heading} as").select_option(name)
    page.get_by_label("Reverse the sign of P").check()
    shared = {"member": "column", "reinforced": "yes", "b": "460", "t": "460", "hef": "4.5"}
    for name, value in (shared | {"fk": "13", "fy": "460", "d1": "130"}).items():
        page.get_by_label("Give every row").select_option(name)
        box = page.locator(f"[data-shared={name}]").locator("input, select")
        box.fill(value) if value[0].isdigit() else box.select_option(value)
        box.blur()
    expect(page.locator("#overview h2")).to_contain_text("1 pass 1 fail 0 error")
    job = pypdf.PdfReader(saved(page, "Download the job's PDF", tmp_path / "job.pdf"))
    assert "C2 ✗ FAIL" in " ".join(job.pages[1].extract_text().split())

    press(page, "C1")
    assert saved(page, "Download its PDF", tmp_path / "c1.pdf").read_bytes().startswith(b"%PDF")
    press(page, "Open in Check")
    expect(field(page, "N in load case 2")).to_have_value("500 kN")
    expect(page.locator("#sheet .verdict")).to_contain_text("800 kN ≤ 871 kN")


def test_a_link_to_a_rule_that_is_quoted_above_opens_it(page):
    start_from(page, "Column bent both ways")
    page.locator("#sheet #step-Ma_y summary").click()
    expect(quoted := page.locator("#sheet #yaml-deflects")).to_be_hidden()
    page.locator("#sheet #step-Ma_y").get_by_role("link", name="deflects").click()
    expect(quoted).to_be_visible()


def test_a_list_is_typed_into_the_form(browser, serving):
    with (
        serving("--pack", str(EXAMPLES / "timber"), "--calculation", "beam") as address,
        browser.new_page() as page,
    ):
        page.goto(address)
        start_from(page, "Two point loads")
        expect(page.locator("#field-loads")).to_have_value("[{P: 10, a: 1.5},\n {P: 4, a: 3}]")
        page.locator("#field-loads").fill("- {P: 20 kN, a: 2}")
        expect(page.locator("#sheet .verdict")).to_contain_text("FAIL")
        page.locator("#field-loads").fill("- {P: 20 kN}")
        expect(page.locator("#says-loads")).to_contain_text("loads.1.a is missing")
