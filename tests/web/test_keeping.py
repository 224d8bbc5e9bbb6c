"""The workbench follows the rules on disk, and loses nothing that the user gave it."""

import base64
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from browsing import edit, enter, field, press, saved, summary, tab
from helpers import COLUMN, EXAMPLES, read
from in_process import served

# Model-computed: it deflects 8.333 mm, within 4 m / 333 = 12.0 mm but not 4 m / 999 = 4.0 mm.
JOIST = {"span": 4, "load": 0.75, "breadth": 50, "depth": 200}


def change(path, old, new):
    path.write_text(read(path).replace(old, new), encoding="utf-8")


def test_the_page_and_the_api_follow_the_pack_on_disk(open_tab, serving, client, run, tmp_path):
    page = open_tab
    clause = shutil.copytree(EXAMPLES / "timber", tmp_path / "timber") / "joist.yaml"
    with serving("--pack", str(clause.parent)) as address:

        def check(**more):
            return client.post(f"{address}api/check", json=JOIST | more).json()

        page.goto(address)
        expect(page.locator("#sheet .verdict")).to_contain_text("PASS")
        assert check(calculation="design-load", amend=[])["verdict"] == "pass"
        change(clause, "value: 333", "value: 999")
        assert check()["verdict"] == "fail"
        expect(page.locator("#sheet .verdict")).to_contain_text("FAIL")
        assert run("check", saved(page, "Save", tmp_path / "m.yaml")).exit_code == 1

        change(clause, "span / span_ratio", "span / spam_ratio")
        (fault,) = check()["faults"]
        assert (fault["file"], fault["line"]) == (str(clause), 46)
        expect(page.locator("#disk-faults")).to_contain_text("joist.yaml:46:")
        expect(summary(page)).to_have_count(0)
        page.reload()
        expect(page.locator("#disk-faults")).to_contain_text("spam_ratio")
        change(clause, "spam_ratio", "span_ratio")
        field(page, "Open").set_input_files(EXAMPLES / "timber-members" / "joist.yaml")
        expect(page.locator("#field-spacing")).to_have_value("400 mm")
        expect(page.locator("#disk-faults")).to_be_empty()


def test_the_api_follows_an_amendment_and_a_saved_member_names_it(write, run):
    office = write("office.yaml", "amendment: A\nreason: B\nreplace: {general_limit: {value: 27}}")
    post = served(amend=office)
    assert post("/api/check", COLUMN).json()["verdict"] == "pass"
    change(office, "value: 27", "value: 5")
    assert post("/api/check", COLUMN).json()["verdict"] == "fail"
    member = post("/workbench/save_member", {"member": COLUMN}).text
    assert run("check", write("m.yaml", member)).exit_code == 1


def test_inputs_outlast_a_change_of_calculation_and_of_code(page):
    expect(page.locator("#sheet .verdict")).to_contain_text("PASS")
    page.get_by_label("Start from an example").select_option(label="Slender reinforced column")
    page.get_by_text("Load cases", exact=True).click()
    press(page, "Add a load case")
    field(page, "N in load case 1").fill("750")
    page.get_by_label("Calculation").select_option("panel")
    expect(page.locator("#aside")).to_contain_text("fy")
    enter(page, {"t": "470"})
    page.get_by_label("Code", exact=True).select_option("ec6")
    page.get_by_label("Code", exact=True).select_option("bs5628")
    page.get_by_label("Calculation").select_option("design-loads")
    expect(field(page, "N in load case 1")).to_have_value("750")
    expect(page.locator("#field-t")).to_have_value("470")
    expect(summary(page)).to_contain_text("750 kN")


def test_an_amendment_keeps_its_comments_and_a_member_names_it(timber_page, write, run, tmp_path):
    text = "# Agreed in May\namendment: A\nreason: B\nreplace:\n  span_ratio: {value: 250}  # why\n"
    expect(summary(page := timber_page)).to_be_visible()
    tab(page, "Clauses")
    page.get_by_label("Open an amendment").set_input_files(write("office.yaml", text))
    expect(page.locator("#amended")).to_be_visible()
    assert read(saved(page, "Download amendment", tmp_path / "same.yaml")) == text
    edit(page, "span_ratio", "Value", "999")
    office = saved(page, "Download amendment", tmp_path / "out" / "office.yaml")
    assert read(office) == text.replace("250", "999")
    tab(page, "Check")
    member = saved(page, "Save", tmp_path / "out" / "m.yaml")
    expect(page.locator("#member-faults")).to_contain_text("needs office.yaml beside it")
    assert run("check", member).exit_code == 1
    other = page.context.new_page()
    other.goto(page.url)
    field(other, "Open").set_input_files(member)
    expect(other.locator("#member-lacks")).to_contain_text("office.yaml, which is not applied")


@pytest.mark.skipif(sys.platform != "linux", reason="it reads the server's memory from /proc")
def test_a_jobs_pdf_leaves_no_memory_behind(client):
    rows = "".join(f"C{i},column,460,460,4.5,{300 + i},50,13\n" for i in range(16))
    file = base64.b64encode(f"id,member,b,t,hef,N,M,fk\n{rows}".encode()).decode()
    command = [sys.executable, "-m", "perpend", "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = re.search(r"http://\S+", server.stdout.readline())[0] + "workbench/results"
            order = {"name": "s.csv", "file": file, "format": "pdf"}
            pdf = client.post(url, json=order).content
            status = read(Path(f"/proc/{server.pid}/status"))
        finally:
            server.terminate()
    assert pdf.startswith(b"%PDF")
    assert int(re.search(r"VmRSS:\s*(\d+) kB", status)[1]) < 160_000
