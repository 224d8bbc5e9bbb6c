"""An engineer starts a job with no terminal, and sees where each entry comes from."""

import base64
import json
import re
import zipfile

import yaml
from playwright.sync_api import expect

from browsing import by_keyboard, entry, field, picture, press, saved, summary, tab, type_along
from helpers import EXAMPLES, read
from in_process import served
from perpend.files.documents import to_yaml

FLATS = EXAMPLES / "block-of-flats"
PLAN = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M1 1h7v7z"/></svg>'
WALL = """id: Upper
calculation: floor-loads
member: wall
reinforced: no
h: 2.6
t: 140
density: 19
support: enhanced
fk: 5
Gk: 8 kN/m
Qk: 3 kN/m
"""
COLUMNS = "id,member,reinforced,b,t,hef,N,M\nC1,column,no,460,460,3,{},0\n"


def unfold(page, *titles):
    for title in titles:
        by_keyboard(page.locator("#job summary", has_text=title))


def add_member(page, id_, start):
    field(page, "Its id").fill(id_)
    page.get_by_label("It starts as").select_option(label=start)
    by_keyboard(page.get_by_role("button", name="Add the member"))


def open_the_spine_wall(page, write):
    """The block of flats, cut down to its four storeys of one wall."""
    job = yaml.load(read(FLATS / "job.yaml"), yaml.BaseLoader)
    del job["schedules"]
    job["members"] = {id_: own for id_, own in job["members"].items() if id_.startswith("W")}
    job["values"] = dict(list(job["values"].items())[:6])
    tab(page, "Job")
    field(page, "Choose the files").set_input_files(write("job.yaml", to_yaml(job)))
    expect(page.locator("#job-members")).to_be_visible()


def test_a_job_is_started_from_a_member_and_survives_a_reload(page, write, run, tmp_path):
    expect(summary(page)).to_be_visible()
    field(page, "Open").set_input_files(write("m.yaml", WALL))
    expect(page.locator("#field-id")).to_have_value("Upper")
    tab(page, "Job")
    by_keyboard(page.get_by_role("button", name="Start from the Check tab's member"))
    expect(page.locator("#job-members")).to_contain_text("Upper")
    unfold(page, "Title and rules", "Revisions", "Sections and pictures", "Add a member")
    entry(page.locator("#job-top"), "job").fill("Mill House")
    press(page, "Add a revision")
    type_along(page, "A", "2026-03-02", "AB", "CD", "First issue")
    field(page, "Add a picture").set_input_files(write("plan.svg", PLAN))
    press(page, "Add a section")
    type_along(page, "Design basis", "plan.svg", "The floor weighs {dead}.\n\nIt is timber.")
    picture(page, "job-new")
    field(page, "Another value").press_sequentially("dead\n")
    press(page, "Title and parts of dead")
    page.keyboard.type("First floor")
    for part in (("Boards", "0.15 kN/m2"), ("Joists", "0.2 kN/m2")):
        press(page, "Add a part")
        type_along(page, *part)
    add_member(page, "Lower wall", "Under Upper, and like it")
    page.keyboard.type("bearing\n90")
    field(page, "Give it another entry").press_sequentially("Gk_floor\n= 2 m * dea\n")
    expect(page.locator("#job-inherited")).to_contain_text("= Upper.Gk_base")
    # Model-computed: 2 m × (0.15 + 0.2) kN/m2.
    expect(page.locator("#job-links tr", has_text="Gk_floor =")).to_contain_text("0.7 kN/m")
    page.locator("#job-values").scroll_into_view_if_needed()
    picture(page, "job-parts")

    page.reload()
    expect(page.locator("#job-members")).to_contain_text("Lower wall")
    expect(field(page, "amount in part 2")).to_have_value("0.2 kN/m2")
    archive = saved(page, "Download all its files", tmp_path / "job.zip")
    zipfile.ZipFile(archive).extractall(tmp_path / "out")
    job = yaml.safe_load(read(path := tmp_path / "out" / "job.yaml"))
    assert job["sections"][0]["text"] == "The floor weighs {dead}.\n\nIt is timber."
    assert job["members"]["Lower wall"]["under"] == "Upper"
    assert list(job["revisions"][0].items())[-2:] == [("checked", "CD"), ("note", "First issue")]
    assert "Mill House: 2 pass" in run("job", path).output


def test_an_empty_job_takes_a_code_an_amendment_and_a_schedule(page, run, tmp_path):
    tab(page, "Job")
    press(page, "Start an empty job")
    expect(page.locator("#job-faults")).to_contain_text("no members")
    press(page, "Go there")
    expect(field(page, "Its id")).to_be_focused()
    picture(page, "job-empty")
    unfold(page, "Title and rules", "Schedules and other files")
    entry(page.locator("#job-top"), "pack").fill("ec6")
    entry(page.locator("#job-top"), "calculation").fill("panel")
    press(page, "Add an amendment")
    page.keyboard.type("uk")
    field(page, "Add a schedule").set_input_files(FLATS / "panels.csv")
    field(page, "Give schedule 1 another entry").press_sequentially("keep\n\nLevel")
    expect(page.locator("#job-members")).to_be_visible()
    picture(page, "job-schedule")
    job = yaml.safe_load(read(saved(page, "Download the job file", tmp_path / "job.yaml")))
    assert (job["pack"], job["amend"]) == ("ec6", "uk")
    assert job["schedules"] == [{"file": "panels.csv", "keep": "Level"}]
    press(page, "Remove schedule 1")
    expect(page.locator("#job-faults")).to_contain_text("no members")


def test_what_a_member_copies_is_shown_and_each_fault_is_at_its_box(page, write):
    open_the_spine_wall(page, write)
    field(page, "floor_dead").fill("6")
    expect(field(page, "floor_dead")).to_have_accessible_description(re.compile("in kN/m2"))
    expect(page.locator("#job-faults")).not_to_contain_text("job.yaml")
    press(page, "Put floor_dead back")
    unfold(page, "Add a member")
    add_member(page, "W0", "Like W1")
    inherited, boxes = page.locator("#job-inherited"), page.locator("#job-member-boxes")
    expect(inherited.locator('[data-inherited="Gk"]')).to_contain_text("= W2.Gk_base")
    page.keyboard.type("t\n215")
    by_keyboard(boxes.get_by_role("button", name="Set options to null"))
    entry(boxes, "fk").fill("9")
    press(inherited, "Change Gk")
    entry(boxes, "Gk").fill("= W1.Gk_base")
    expect(page.locator("#job-members tr", has_text="W0")).to_contain_text("link_copied")
    page.locator("#job-member").scroll_into_view_if_needed()
    picture(page, "job-inherited")
    by_keyboard(boxes.get_by_role("button", name="From W1 too"))
    expect(entry(boxes, "Qk")).to_have_value("= W1.Qk_base")


def test_a_job_with_a_large_picture_survives_a_reload(timber_page, write, tmp_path):
    page, plan = timber_page, f"{PLAN}<!-- {'x' * 4_500_000} -->"  # too much for a tab's storage
    expect(summary(page)).to_be_visible()
    tab(page, "Job")
    press(page, "Start from the Check tab's member")
    expect(page.locator("#job-members")).to_be_visible()
    unfold(page, "Sections and pictures")
    field(page, "Add a picture").set_input_files(write("plan.svg", plan))
    expect(page.locator("#job-warnings")).to_contain_text("does not name plan.svg")
    page.reload()
    expect(page.locator("#job-members")).to_be_visible()
    archive = zipfile.ZipFile(saved(page, "Download all its files", tmp_path / "job.zip"))
    assert archive.read("plan.svg") == plan.encode()

    page.evaluate("void indexedDB.deleteDatabase('perpend')")
    page.reload()
    expect(page.locator("#job-not-kept")).to_be_visible()
    expect(page.locator("#job-form")).to_be_hidden()


def test_a_schedule_keeps_its_matching_for_the_same_headings_alone(page, write, run, tmp_path):
    def choose(name, text):
        field(page, "Choose a schedule").set_input_files(write(name, text))

    tab(page, "Schedule")
    choose("a.csv", COLUMNS.format(80))
    strength = page.locator('[data-shared="fk"] input')
    strength.press_sequentially("13")
    expect(page.locator("#overview")).to_contain_text("1 pass")
    page.get_by_label("Find a member").fill("nobody")
    choose("b.csv", COLUMNS.format(8000))
    expect(page.locator("#rows tr.fail")).to_contain_text("C1")
    page.reload()
    expect(strength).to_have_value("13")
    expect(page.locator("#overview")).to_contain_text("1 fail")
    page.get_by_text("Title block of the PDF").click()
    field(page.locator("#schedule"), "Revision").fill("P7")
    picture(page, "schedule")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the job's PDF").dblclick()
        expect(page.get_by_text("Making b-results.pdf")).to_be_in_viewport()
    download.value.save_as(pdf := tmp_path / "s.pdf")
    assert json.loads(run("audit", pdf, "--format", "json").stdout)[0]["revision"] == "P7"

    tab(page, "Job")
    press(page, "Start from the open schedule")
    expect(page.locator("#job-members tr.fail")).to_contain_text("C1")
    tab(page, "Schedule")
    choose("c.csv", COLUMNS.format(80).replace("id,", "ID,"))
    expect(page.locator("#overview")).to_contain_text("1 error")
    expect(strength).to_have_value("")


def encoded(**files):
    return {n.replace("_", "."): base64.b64encode(t.encode()).decode() for n, t in files.items()}


def test_a_schedule_that_came_later_is_compared_as_it_was_first_shown():
    files = encoded(job_yaml="job: J\ndefaults: {fk: 13}\nschedules: [s.csv]")
    first, second = (encoded(s_csv=COLUMNS.format(load)) for load in (80, 8000))
    order = {"files": files, "later": second, "firstShown": {"later": first, "changes": {}}}
    assert "Flipped: 1" in served()("/workbench/job", order).json()["html"]


def test_a_row_with_a_number_that_was_not_read_is_an_error_of_that_row():
    job = "job: J\ncalculation: floor-loads\ndefaults: {fk: 5}\nschedules: [s.csv]"
    files = encoded(job_yaml=job, s_csv="Ref;Dead;Qk\nS1;5,5;2\n")
    assert "1 error" in served()("/workbench/job", {"files": files}).json()["html"]


def test_an_input_that_every_option_lacks_gets_a_box(timber_page, write):
    tab(page := timber_page, "Job")
    job = "job: J\ncalculation: panel\nmembers:\n  A: {options: {Thin: {t: 100}}}"
    field(page, "Choose the files").set_input_files(write("job.yaml", job))
    page.get_by_label("Change a member").select_option("A")
    box = entry(page.locator("#job-member-boxes"), "Wk")
    expect(box).to_have_accessible_description(re.compile("^Needed. Give it in kN.m²"))


def test_a_member_that_is_removed_takes_its_comments_with_it():
    job = (
        "job: J\nmembers:\n  # Ground floor\n  A:  # by the door\n    # surveyed\n    t: 1  # thin\n"
        "    # b: 2\n  B: {t: 2}  # stays\n  # the last one\n  C: {t: 3}  # odd\n"
    )
    changes = {f'["job.yaml", "members", "{id_}"]': "" for id_ in "AC"}
    order = {"files": encoded(job_yaml=job), "changes": changes, "name": "job.yaml"}
    left = served()("/workbench/job_file", order).text
    assert left == "job: J\nmembers:\n  # Ground floor\n  B: {t: 2}  # stays\n"
