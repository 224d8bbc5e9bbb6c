"""An engineer changes a job, and an auditor questions it once it is filed."""

import base64
import re
import shutil

import pytest
from playwright.sync_api import expect

from browsing import by_keyboard, entry, field, picture, press, saved, tab, type_along
from helpers import AWKWARD, EXAMPLES, read

FLATS = EXAMPLES / "block-of-flats"
HOUSE = EXAMPLES.parent / "tests/released/0.3.0/house-extension"


def test_an_engineer_changes_a_value_and_sees_what_moves(page, run, tmp_path):
    tab(page, "Job")
    field(page, "Choose the files").set_input_files(FLATS / "job.yaml")
    expect(page.locator("#job-faults")).to_contain_text("there is no schedule `panels.csv`")
    field(page, "Choose the files").set_input_files(FLATS / "panels.csv")
    expect(page.locator("#job-members tr", has_text="W1")).to_contain_text("W2")
    expect(page.locator("#job-links svg")).to_be_visible()
    picture(page, "job")
    field(page, "floor_dead").fill("6 kN/m2")
    moved = page.locator("#job-moved")
    # Model-computed: 4.5 and 6 kN/m2 on half of a span of 5.2 m.
    expect(moved.locator("tr", has_text="W3")).to_contain_text("Gk_floor: 11.7 kN/m → 15.6 kN/m")
    expect(moved.locator("tr", has_text="W1")).to_contain_text("from the edit to floor_dead")
    expect(moved).not_to_contain_text("W4")
    picture(page, "job-moved")
    by_keyboard(page.get_by_role("button", name="W3", exact=True))
    expect(page.get_by_role("dialog", name="Member W3")).to_contain_text("15.6")
    page.keyboard.press("Escape")
    job = saved(page, "Download the job file", tmp_path / "job.yaml")
    assert read(job) == read(FLATS / "job.yaml").replace("value: 4.5 kN", "value: 6 kN")
    field(page, "floor_dead").fill("6 kN/m3")
    expect(page.locator("#job-faults")).to_contain_text("In values › external_dead")
    expect(page.locator("#job-members")).to_have_count(0)


BEAMS = """# Two beams
job: Beams
pack: ./timber
calculation: beam
values:
  heavy: 10 kN   # from the survey
members:
  B1:            # the trimmer
    span: 4 m
    breadth: 100
    loads:
      - {P: = heavy, a: 1.5}
    options:
      300: {depth: 300}
      250: {depth: 250}   # in stock
  B2: b2.yaml
schedules: [more.csv]
"""
B2 = "span: 3 m  # clear\nbreadth: 100\ndepth: 300\nloads: [{P: = B1.left, a: 1}]\n"
MORE = "id,span,breadth,depth,loads.1.P,loads.1.a\nS1,4,100,300,{},2\n"


@pytest.fixture
def beams(tmp_path, write):
    shutil.copytree(EXAMPLES / "timber", tmp_path / "beams" / "timber")
    write("beams/b2.yaml", B2)
    write("beams/more.csv", MORE.format(5))
    return write("beams/job.yaml", BEAMS)


def open_job(page, job):
    tab(page, "Job")
    field(page, "Choose their folder").set_input_files(job.parent)
    expect(page.locator("#job-members")).to_be_visible()
    return page.locator("#job-member-boxes")


def test_an_engineer_changes_members_and_downloads_the_package(timber_page, beams, run, tmp_path):
    boxes = open_job(page := timber_page, beams)
    page.get_by_label("Change a member").select_option("B1")
    field(boxes, "a in row 1 of loads").fill("1 kN")
    expect(field(boxes, "a in row 1 of loads")).to_have_accessible_description(re.compile("length"))
    expect(page.locator("#job-moved")).not_to_contain_text("span: 4 m")
    press(boxes, "Put loads back")
    press(boxes, "Add a row to loads")
    type_along(page, "1", "2")
    press(boxes, "Move option 2 up")
    page.get_by_label("Change a member").select_option("B2")
    entry(boxes, "span").fill("3.5 m")
    page.get_by_text("Title block").last.click()
    field(page.locator("#job-sheet"), "Revision").fill("B")
    # Model-computed: 10 × 2.5 / 4, and then 1 × 2 / 4 more.
    expect(page.locator("#job-moved tr", has_text="B2")).to_contain_text("6.75 kN")
    picture(page, "job-member")
    assert read(saved(page, "Download b2.yaml", tmp_path / "b2.yaml")) == B2.replace("3 m", "3.5 m")
    job = read(saved(page, "Download the job file", tmp_path / "job.yaml"))
    assert "a: 1.5}\n      - {P: 1, a: 2}\n" in job
    assert job.index("250: {depth: 250}") < job.index("300: {depth: 300}")
    assert ("revision: B" in job, "# in stock" in job) == (True, True)
    package = saved(page, "Download the package as PDF", tmp_path / "job.pdf")
    assert run("verify", package).exit_code == 0
    assert "3 m → 3.5 m" in run("diff", package, "--since", beams).stdout


def test_members_and_values_are_added_and_removed(timber_page, beams, run, tmp_path):
    boxes, members = open_job(page := timber_page, beams), page.locator("#job-members")
    page.get_by_label("Change a member").select_option("B1")
    press(page, "Remove it")
    expect(page.locator("#job-member-says")).to_contain_text("still rest on it: B2.")
    expect(page.locator("#job-faults")).to_contain_text("In loads › ")
    expect(members).to_have_count(0)
    picture(page, "job-removed")
    press(page, "Put it back")
    page.get_by_label("Change a member").select_option("B2")
    press(page, "Remove it")

    field(page, "Another value").press_sequentially("long\n")
    page.keyboard.type("9 m")
    page.get_by_text("Add a member", exact=True).click()
    field(page, "Its id").press_sequentially("B1\n")
    expect(page.locator("#new-member:invalid")).to_be_visible()
    field(page, "Its id").fill("B3")
    page.get_by_label("It starts as").select_option(label="Like B1")
    by_keyboard(page.get_by_role("button", name="Add the member"))
    page.keyboard.type("span\n= long")
    expect(page.locator("#job-moved tr", has_text="B3")).to_contain_text("added, FAIL")
    expect(page.locator("#job-moved tr", has_text="B2")).to_contain_text("removed")
    job = saved(page, "Download the job file", beams.with_name("new.yaml"))
    added = BEAMS.replace("  B2: b2.yaml\n", "  B3:\n    like: B1\n    span: = long\n")
    assert read(job) == added.replace("survey\n", "survey\n  long: 9 m\n")
    assert "2 pass, 1 fail" in run("job", job).output

    field(page, "Its id").fill(AWKWARD[:25])
    page.get_by_label("It starts as").select_option(label="A blank beam")
    press(page, "Add the member")
    expect(entry(boxes, "span")).to_have_accessible_description("Needed. Give it in m.")
    expect(members).to_contain_text(AWKWARD[:25])
    picture(page, "job-added")
    press(page, "Remove it")
    page.get_by_label("Change a member").select_option("B3")
    press(boxes, "Remove span")
    expect(page.locator("#job-faults")).to_contain_text("no member uses the value long")
    press(page, "Remove long")
    expect(members.locator("tr", has_text="B3")).to_contain_text("pass")


def test_a_schedule_is_replaced_and_the_changes_stay(timber_page, beams, write):
    open_job(page := timber_page, beams)
    field(page, "heavy").fill("9 kN")
    page.get_by_text("Schedules and other files").click()
    field(page, "Add or replace files").set_input_files(write("more-b.csv", MORE.format(50)))
    expect(page.locator("#job-warnings")).to_contain_text("does not name more-b.csv")
    field(page, "Add or replace files").set_input_files(write("more.csv", MORE.format(50)))
    expect(page.locator("#job-moved tr", has_text="S1")).to_contain_text("FAIL")
    expect(page.locator("#job-moved")).to_contain_text("heavy: 10 kN → 9 kN")


@pytest.mark.parametrize(
    ("job", "others"),
    [
        ("members: {{A: '{outside}/column.yaml'}}", {}),
        ("members: {{A: '{up}/column.yaml'}}", {}),
        ("schedules: ['{outside}/walls.csv']", {}),
        ("pack: '{outside}/timber'\nmembers: {{A: {{span: 4}}}}", {}),
        ("amend: ['{outside}/column.yaml']\nmembers: {{A: {{t: 4}}}}", {}),
        (
            "pack: ./p\nmembers: {{A: {{span: 4}}}}",
            {"p/pack.yaml": "name: p\nuses: ['{up}/timber/joist']"},
        ),
        ("members: {{A: a.yaml}}", {"a.yaml": "pack: '{outside}/timber'\nspan: 4"}),
        (
            "amend: [a.yaml]\nmembers: {{A: {{t: 4}}}}",
            {"a.yaml": "replace: {{alpha_table: {{file: '{outside}/trial-alpha.csv'}}}}"},
        ),
    ],
)
def test_a_job_that_names_a_file_outside_its_own_is_refused(client, tmp_path, job, others):
    outside = shutil.copytree(EXAMPLES, tmp_path / "outside")
    places = {"outside": outside.as_posix(), "up": "../" * 12 + "/".join(outside.parts[1:])}
    files = {
        name: base64.b64encode(text.format(**places).encode()).decode()
        for name, text in ({"job.yaml": f"job: J\n{job}"} | others).items()
    }
    answer = client.post("/workbench/job", json={"files": files})
    assert "is outside the files that were given" in answer.json()["faults"][0]["cause"]


def test_an_upload_cannot_be_put_outside_its_folder(client, tmp_path):
    job = base64.b64encode(b"job: J\nmembers: {A: {t: 4}}").decode()
    for name in (str(tmp_path / "x.csv"), "../" * 12 + "/".join((*tmp_path.parts[1:], "x.csv"))):
        order = {"files": {"job.yaml": job, name: job}}
        answer = client.post("/workbench/job", json=order)
        assert "not the name of a file within a folder" in answer.text
    assert not (tmp_path / "x.csv").exists()


def test_an_auditor_questions_a_filed_job_and_its_next_revision(page, run, tmp_path):
    job = shutil.copytree(HOUSE, tmp_path / "house") / "job.yaml"
    job.write_text(read(job).partition("  S1:")[0], encoding="utf-8")
    run("job", job, "-o", tmp_path / "a.pdf")
    job.write_text(read(job).replace("opening: 3.6 m", "opening: 4.2 m"), encoding="utf-8")
    run("job", job, "-o", tmp_path / "b.html")
    tab(page, "Audit")
    page.get_by_label("Choose a record").set_input_files(tmp_path / "a.pdf")
    expect(page.locator("#audit-result")).to_contain_text("✓ VERIFIED", timeout=90_000)
    members = page.locator("#register table").first.get_by_role("button")
    expect(members).to_have_text(["B1", "P1"])
    picture(page, "audit")

    page.get_by_label("Members that rest on").fill("bearing_stress")
    page.keyboard.press("Enter")
    expect(members).to_have_text(["B1"])
    by_keyboard(members.first)
    member = page.get_by_role("dialog", name="Member B1")
    expect(member).to_contain_text("Padstone in the existing wall")
    by_keyboard(member.get_by_role("button", name="Margins"))
    expect(member.get_by_role("img", name="The margin of Gk_beam")).to_be_visible()
    expect(member).to_contain_text("Held as chosen")
    expect(member.locator("table")).not_to_contain_text(re.compile(r"[1-9](\.?\d){4}"))
    picture(page, "margins")
    page.keyboard.press("Escape")
    page.get_by_label("Members that rest on").fill("no such thing")
    press(page, "Filter")
    expect(page.locator("#register")).to_contain_text("is no name or clause")
    page.get_by_label("Members that rest on").fill("")
    page.get_by_label("Members that assume").select_option(index=1)
    expect(page.locator("#register")).to_contain_text("members rest on an assumed")

    page.get_by_label("Choose a second revision").set_input_files(tmp_path / "b.html")
    expect(page.locator("#revisions")).to_contain_text("opening: 3.6 m → 4.2 m")
    expect(page.locator("#revisions tr", has_text="P1")).to_contain_text("from the edit to opening")
    expect(page.locator("#revision-result")).to_contain_text("✓ VERIFIED", timeout=90_000)
    page.locator("#revisions").scroll_into_view_if_needed()
    picture(page, "revisions")
    by_keyboard(page.get_by_role("button", name="Swap old and new"))
    expect(page.locator("#revisions")).to_contain_text("opening: 4.2 m → 3.6 m")
