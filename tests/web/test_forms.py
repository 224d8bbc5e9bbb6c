"""The form's rows, for lists, load cases and options, and the rules that a member file names."""

import base64
import re

import pytest
import yaml
from playwright.sync_api import expect

from browsing import by_keyboard, field, picture, press, saved, start_from, summary, type_along
from helpers import AWKWARD, COLUMN, EXAMPLES, read
from in_process import served

BEAM = EXAMPLES / "timber-members" / "beam.yaml"


def test_a_list_is_edited_by_keyboard_and_outlasts_saving(timber_page, run, tmp_path):
    page, left = timber_page, timber_page.locator("#sheet #step-left")
    field(page, "Open").set_input_files(BEAM)
    expect(field(page, "a in row 3 of loads")).to_have_value("600 mm")
    expect(page.locator("#member-faults")).to_contain_text("It names the pack ../timber, and is")
    by_keyboard(page.get_by_role("button", name="Remove row 1 of loads"))
    page.keyboard.press("Enter")  # the focus is on "Add a row"
    page.keyboard.type("20")
    distance = field(page, "a in row 3 of loads")
    expect(distance).to_have_accessible_description(re.compile("loads.3.a is missing"))
    distance.fill(AWKWARD[:25])
    expect(distance).to_have_accessible_description(re.compile("`<script>alert"))
    expect(summary(page)).to_have_count(0)
    picture(page, "list")
    press(page, "Go to loads")
    expect(distance).to_be_focused()
    distance.fill("5")
    expect(page.locator("#says-loads")).to_contain_text("beyond the span")
    distance.fill("2")
    # Model-computed: (4 × 1 + 2.5 × 3.4 + 20 × 2) / 4.
    expect(left).to_contain_text("13.125 kN")

    page.get_by_label("Calculation").select_option("floor")
    expect(page.locator("#aside")).to_contain_text("loads")
    page.get_by_label("Calculation").select_option("beam")
    page.reload()
    expect(left).to_contain_text("13.125 kN")
    member = saved(page, "Save", tmp_path / "m.yaml")
    rows = [{"P": "4 kN", "a": "3 m"}, {"P": "2.5 kN", "a": "600 mm"}, {"P": 20, "a": 2}]
    assert yaml.safe_load(read(member))["loads"] == rows
    assert "13.125 kN" in run("check", member).stdout

    for _ in rows:
        press(page, "Remove row 1 of loads")
    expect(page.locator("#says-loads")).to_contain_text("Needed")
    field(page, "With no rows, loads is").select_option(label="There are none")
    expect(page.locator("#sheet .verdict")).to_contain_text("PASS")
    assert yaml.safe_load(read(saved(page, "Save", tmp_path / "none.yaml")))["loads"] == []
    field(page, "Open").set_input_files(member)
    expect(left).to_contain_text("13.125 kN")
    expect(page.locator("#member-faults")).to_be_empty()
    press(page, "Bring that back")
    expect(field(page, "With no rows, loads is")).to_have_value("[]")


def test_a_load_case_has_a_list_of_its_own(timber_page, tmp_path):
    field(page := timber_page, "Open").set_input_files(BEAM)
    expect(page.locator("#field-loads")).to_be_visible()
    page.get_by_text("Load cases", exact=True).click()
    press(page, "Add a load case")
    field(page, "The load cases differ in").select_option("loads")
    press(page, "Add: The load cases differ in")
    page.keyboard.press("Enter")  # the focus is on "Add a row"
    type_along(page, "20", "2 kN")
    distance = field(field(page, "loads in load case 1"), "a in row 1 of loads")
    expect(distance).to_have_accessible_description(re.compile("must be a length"))
    distance.fill("2")
    expect(page.locator("#sheet .verdict")).to_contain_text("FAIL")
    member = yaml.safe_load(read(saved(page, "Save", tmp_path / "m.yaml")))
    assert member["load_cases"] == {"Case 1": {"loads": [{"P": 20, "a": 2}]}}
    assert len(member["loads"]) == 3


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


def test_options_open_change_and_save_in_their_order(page, write, tmp_path):
    member = {name: str(value) for name, value in COLUMN.items()} | {"reinforced": "yes"}
    member["options"] = {"660": {"t": "660"}, "460": {"t": "460", "M": None, "e": "60"}}
    member["load_cases"] = {"Full": {"N": "800"}}
    field(page, "Open").set_input_files(write("m.yaml", yaml.safe_dump(member, sort_keys=False)))
    expect(field(page, "Name of option 1")).to_have_value("660")
    again = yaml.safe_load(read(saved(page, "Save", tmp_path / "again.yaml")))
    assert list(again["options"].items()) == [
        (660, {"t": 660}),
        (460, {"t": 460, "M": None, "e": 60}),
    ]
    assert again["load_cases"] == {"Full": {"N": 800}}
    press(page, "Add an option")
    field(page, "Name of option 3").fill("Stout")
    field(page, "t in option 3").fill("560 kN")
    expect(field(page, "t in option 3")).to_have_accessible_description(re.compile("a length"))
    picture(page, "options")
    field(page, "t in option 3").fill("560")
    press(page, "Move option 3 up")
    press(page, "Move option 2 up")
    expect(page.locator("#sheet #input-t")).to_contain_text("560")


@pytest.mark.parametrize("pack", ["../timber", "/elsewhere/timber"])
def test_the_api_takes_no_folder_of_the_same_name_for_the_served_pack(client, timber_address, pack):
    joist = {"span": 4, "load": 0.75, "breadth": 50, "depth": 200}

    def check(named):
        order = joist | {"pack": named}
        return client.post(f"{timber_address}api/check", json=order)

    assert "is not on offer" in check(pack).json()["faults"][0]["cause"]
    assert check((EXAMPLES / "timber").resolve().as_posix()).json()["verdict"] == "pass"


def test_rules_that_only_share_a_name_with_those_served_are_pointed_out(write, own_copy):
    own = own_copy("design-loads")
    office = write("office.yaml", "amendment: A\nreason: B\nreplace: {general_limit: {value: 26}}")
    post = served(own, office)

    def warnings(named, **more):
        file = base64.b64encode(yaml.safe_dump(COLUMN | named).encode()).decode()
        answer = post("/workbench/open_member", {"file": file} | more)
        return " ".join(answer.json()["warnings"])

    exact = {"pack": own.resolve().as_posix(), "amend": [office.resolve().as_posix()]}
    assert warnings(exact) == warnings({}) == ""
    assert "overridden by the pack in the folder own" in warnings({"pack": "bs5628"})
    assert "the amendment old/office.yaml, and is" in warnings({"amend": ["old/office.yaml"]})
    assert post("/api/check", COLUMN | exact).status_code == 200
    assert "rules_overridden" in post("/api/check", COLUMN | {"pack": "bs5628"}).text
    other = COLUMN | {"amend": ["old/office.yaml"]}
    assert post("/api/check", other).status_code == 422


def test_a_member_that_names_no_rules_is_told_which_it_meets(page, write):
    page.get_by_label("Code", exact=True).select_option("ec6")
    field(page, "Open").set_input_files(write("m.yaml", "t: 140"))
    expect(page.locator("#member-faults")).to_contain_text("chosen above: design-loads of ec6")
