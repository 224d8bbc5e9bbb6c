"""Whole pieces of an engineer's or a code expert's work, in a real browser."""

import json

import openpyxl
import pypdf
from playwright.sync_api import expect

from browsing import clear, edit, enter, field, press, saved, start_from, summary, tab
from helpers import EXAMPLES, read

WALL = {"member": "wall", "t": "140", "N": "120", "M": "0", "fk": "6", "hef": "2.5"}
EXPORT = """TABLE: Column forces,,,,,
Story,Column,Output Case,P,M2,M3
,,,kN,kN-m,kN-m
L1,C1,ULS1,-800,0,50
L1,C2,ULS1,-2800,0,50
L1,C1,ULS2,-500,0,20
"""


def add(page, kind, name, fields):
    tab(page, "Clauses")
    page.locator("#adding").get_by_label("Kind").select_option(kind)
    field(page, "Its name").fill(name)
    press(page, "Add")
    for label, text in fields.items():
        page.locator("#editor").get_by_label(label).first.fill(text)


def test_a_plain_wall_cannot_pass_as_reinforced_by_accident(page):
    clear(page)
    expect(field(page, "Reinforced masonry reinforced")).to_be_visible()
    page.locator("#says-M").get_by_role("button", name="e", exact=True).click()
    expect(page.locator("#field-e")).to_be_focused()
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


def test_a_wind_panel_to_eurocode_6_with_the_annex(page, run, tmp_path):
    clear(page)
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


def test_an_office_check_with_an_example_flips_a_row(timber_page, run, write, tmp_path):
    expect(summary(page := timber_page)).to_be_visible()
    add(page, "parameter", "office_limit", {"Unit": "mm", "Value": "8"})
    add(page, "check", "office_check", {"Title": "Within the office's limit"})
    box = page.locator("#editor").get_by_label("Passes if")
    box.press_sequentially("δ")
    page.get_by_role("option", name="deflection Deflection at midspan").click()
    box.press_sequentially(" <= office_limit")
    expect(page.locator("#before-after")).to_contain_text("verdictpassfail")

    press(page, "Save the member as an example")
    page.get_by_label("Name of the example").fill("too springy")
    page.get_by_label("Expected value 1").fill("fail")
    press(page, "Add the example")
    expect(page.locator("#preview")).to_contain_text("✓ passes too springy")

    tab(page, "Check")
    press(page, "Download PDF")
    expect(page.locator("#member-faults")).to_contain_text("needs a reason")
    tab(page, "Schedule")
    joists = write("s.csv", "id,span,load,breadth,depth\nJ1,4,0.75,50,200\n")
    page.get_by_label("Choose a schedule").set_input_files(joists)
    expect(page.locator("#flips")).to_contain_text("verdict: pass → fail")
    tab(page, "Clauses")
    page.get_by_label("Reason").fill("Office practice")
    amendment = saved(page, "Download amendment", tmp_path / "office.yaml")
    rules = ("--pack", EXAMPLES / "timber", "--amend", amendment)
    assert run("test", *rules, "--clause", "Workbench edits").exit_code == 0


def test_cases_are_rows_and_a_new_table_is_pasted(timber_page):
    (page := timber_page).get_by_label("Calculation").select_option("beam")
    start_from(page, "Two point loads")
    add(page, "table", "allowance", {"Table": "height\tfactor\n2\t0,8\n4\t1"})
    page.locator("#editor").get_by_label("Between its keys").select_option("interpolate")
    edit(page, "moment", "Otherwise", "allowance(3) * 10 kNm")
    expect(page.locator("#before-after .moved").first).to_contain_text("9 kNm")
    press(page, "Add a case")
    page.locator("#editor").get_by_label("When 2").fill("span > 3 kN")
    expect(page.locator("#editor .box", has_text="When 2")).to_contain_text("Cannot compare")


def test_a_clause_marked_as_checked_says_so_on_the_sheet(page):
    start_from(page, "Slender reinforced column")
    expect(page.locator("#step-N_squash")).to_contain_text("unverified")
    tab(page, "Review")
    press(page, "Mark N_squash as checked")
    expect(page.locator("#review-faults")).to_contain_text("Give your name")
    page.get_by_label("Your name").fill("The reviewer")
    press(page, "Mark N_squash as checked")
    expect(page.locator("#review-N_squash")).to_contain_text("Checked by The reviewer")
    expect(page.locator("#review-N_squash").get_by_text("This was amended")).to_have_count(1)
    tab(page, "Check")
    expect(page.locator("#step-N_squash")).to_contain_text("checked by The reviewer")


def test_edits_are_not_lost(timber_page, write, tmp_path):
    edit(page := timber_page, "span_ratio", "Value", "10")
    other = "amendment: B\nreason: Theirs\nreplace: {moment: {symbol: M_b}}"
    expect(page.locator("#amended")).to_have_text("Amended, and not saved")
    page.get_by_label("Open an amendment").set_input_files(write("b.yaml", other))
    press(page, "Add it to them")
    text = read(saved(page, "Download amendment", tmp_path / "both.yaml"))
    assert ("value: 10" in text, "symbol: M_b" in text) == (True, True)
    edit(page, "span_ratio", "Value", "11")
    with page.expect_event("dialog") as asked:
        page.reload()
    assert asked.value.type == "beforeunload"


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
        field(page, "Give every row").select_option(name)
        field(page, "Give every row").press("Enter") if name == "b" else press(
            page, "Add: Give every row"
        )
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
