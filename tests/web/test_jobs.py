"""An engineer changes a job, and an auditor questions it once it is filed."""

import base64
import shutil

import httpx
import pytest
from playwright.sync_api import expect

from browsing import by_keyboard, field, picture, press, saved, tab
from helpers import EXAMPLES, read

FLATS, HOUSE = EXAMPLES / "block-of-flats", EXAMPLES / "house-extension"


def test_an_engineer_changes_a_value_and_sees_what_moves(page, run, tmp_path):
    tab(page, "Job")
    field(page, "Choose the files").set_input_files(FLATS / "job.yaml")
    expect(page.locator("#job-faults")).to_contain_text("there is no schedule `panels.csv`")
    field(page, "Choose the files").set_input_files(sorted(FLATS.iterdir()))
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
    assert read(job) == read(FLATS / "job.yaml").replace("dead: 4.5", "dead: 6")
    field(page, "floor_dead").fill("6 kN/m3")
    expect(page.locator("#job-faults")).to_contain_text("job.yaml:")
    expect(page.locator("#job-members")).to_have_count(0)


def test_an_engineer_changes_a_member_and_downloads_the_package(page, run, tmp_path):
    tab(page, "Job")
    field(page, "Choose their folder").set_input_files(HOUSE)
    page.get_by_label("Change a member").select_option("P1")
    page.get_by_label("Give it another input").select_option("h")
    page.keyboard.type("9 m")
    expect(page.locator("#job-moved tr", has_text="P1")).to_contain_text("h: 2.4 m → 9 m")
    page.get_by_label("Change a member").select_option("S1")
    page.locator("#job-member-boxes").get_by_label("t", exact=True).fill("327.5 mm")
    wall = saved(page, "Download house-extension/side-wall.yaml", tmp_path / "side-wall.yaml")
    assert "t: 327.5 mm" in read(wall)
    picture(page, "job-member")
    package = saved(page, "Download the package as PDF", tmp_path / "job.pdf")
    assert run("verify", package).exit_code == 0
    assert "2.4 m → 9 m" in run("diff", package, "--since", HOUSE / "job.yaml").stdout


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
def test_a_job_that_names_a_file_outside_its_own_is_refused(address, tmp_path, job, others):
    outside = shutil.copytree(EXAMPLES, tmp_path / "outside")
    places = {"outside": outside.as_posix(), "up": "../" * 12 + "/".join(outside.parts[1:])}
    files = {
        name: base64.b64encode(text.format(**places).encode()).decode()
        for name, text in ({"job.yaml": f"job: J\n{job}"} | others).items()
    }
    answer = httpx.post(f"{address}workbench/job", json={"files": files}, trust_env=False)
    assert "is outside the files that were given" in answer.json()["faults"][0]["cause"]


def test_an_upload_cannot_be_put_outside_its_folder(address, tmp_path):
    job = base64.b64encode(b"job: J\nmembers: {A: {t: 4}}").decode()
    for name in (str(tmp_path / "x.csv"), "../" * 12 + "/".join((*tmp_path.parts[1:], "x.csv"))):
        order = {"files": {"job.yaml": job, name: job}}
        answer = httpx.post(f"{address}workbench/job", json=order, trust_env=False)
        assert "not the name of a file within a folder" in answer.text
    assert not (tmp_path / "x.csv").exists()


def test_an_auditor_questions_a_filed_job_and_its_next_revision(page, run, tmp_path):
    job = shutil.copytree(HOUSE, tmp_path / "house") / "job.yaml"
    run("job", job, "-o", tmp_path / "a.pdf")
    job.write_text(read(job).replace("opening: 3.6 m", "opening: 4.2 m"), encoding="utf-8")
    run("job", job, "-o", tmp_path / "b.html")
    tab(page, "Audit")
    page.get_by_label("Choose a record").set_input_files(tmp_path / "a.pdf")
    expect(page.locator("#audit-result")).to_contain_text("✓ VERIFIED", timeout=90_000)
    members = page.locator("#register table").first.get_by_role("button")
    expect(members).to_have_text(["B1", "P1", "S1", "G1"])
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
