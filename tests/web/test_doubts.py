"""A doubt is shown at its box, with a button for each reading."""

import pytest
import yaml
from playwright.sync_api import expect

from browsing import by_keyboard, entry, field, picture, press, summary, tab
from in_process import served

WALL = {"member": "wall", "reinforced": "yes", "t": 215, "h": 4, "support": "simple", "N": 10}
WALL |= {"fk": 6.4, "fy": 460}
SUCTION = WALL | {"As": 447, "d": 165, "M": -20}
COLUMN = {"member": "column", "reinforced": "yes", "b": 440, "t": 440, "hef": 4, "N": 40}
COLUMN |= {"fk": 6.4, "fy": 460, "d1": 110}


def test_a_packs_doubt_is_settled_either_way_on_the_check_and_job_tabs(page, write):
    expect(summary(page)).to_be_visible()
    field(page, "Open").set_input_files(write("m.yaml", yaml.safe_dump(SUCTION | {"id": "W"})))
    says = page.locator("#says-d")
    expect(says.locator(".readings button")).to_have_text(["As given", "With d = 50 mm"])
    says.scroll_into_view_if_needed()
    picture(page, "doubt-of-a-pack")
    by_keyboard(says.get_by_role("button", name="With d"))
    expect(page.locator("#sheet .verdict")).to_contain_text("FAIL")

    # It now fails either way, so the doubt is no longer an error.
    tab(page, "Job")
    press(page, "Start from the Check tab's member")
    page.get_by_label("Change a member").select_option("W")
    boxes = page.locator("#job-member-boxes")
    other = boxes.get_by_role("button", name="With d = 165 mm")
    other.scroll_into_view_if_needed()
    picture(page, "doubt-in-a-job")
    by_keyboard(other)
    expect(page.locator("#job-members tr.error")).to_contain_text("other face")
    by_keyboard(boxes.get_by_role("button", name="As given"))
    expect(page.locator("#job-members tr.pass")).to_contain_text("W")
    expect(entry(boxes, "M")).to_have_value("20")
    expect(boxes.locator(".readings")).to_have_count(0)


@pytest.mark.parametrize(
    ("member", "meant"),
    [
        (SUCTION | {"length": 4}, {"M": "20"}),
        (WALL | {"As": 447, "d": 165, "e": -2000}, {"M": "20", "e": None}),
        (COLUMN | {"M": -45, "As1": 50, "As2": 628}, {"M": "45"}),
        (COLUMN | {"M": 45, "As": 50}, {"As": None}),
        (WALL | {"M": 5, "d": 165, "As2": 50}, {"As2": None}),
    ],
)
def test_the_first_reading_of_a_packs_doubt_ends_it(member, meant):
    post = served()
    before = post("/workbench/sheet", {"member": member}).json()
    (doubt,) = before.get("faults") or before["doubts"]
    (words, entries), _ = doubt["readings"]
    assert words == "As given" and meant.items() <= entries.items()
    settled = {name: typed for name, typed in (member | entries).items() if typed is not None}
    after = post("/workbench/sheet", {"member": settled}).json()
    assert (after["verdict"], after["doubts"]) == ("pass", [])
