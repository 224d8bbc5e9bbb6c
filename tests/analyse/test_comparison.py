"""One schedule under two codes."""

import json

import openpyxl

import perpend
from helpers import AWKWARD, EXAMPLES, read
from sizes import sized

BOTH = ["--pack", "ec6", "--amend", "uk", "--against", "bs5628"]
WALLS = EXAMPLES / "walls.csv"
ONLY = sized(["--calculation", "design-loads"], [])


def test_each_side_is_what_its_own_pack_gives_and_flips_come_first(run):
    found = json.loads(run("diff", WALLS, *BOTH, "--format", "json").stdout)
    assert "rules" not in found
    assert [(m["id"], m["change"]) for m in found["members"][:3]] == [
        ("W3", "now fails"),
        ("W4", "now passes"),
        ("W5", "not compared"),
    ]
    wall = {"member": "wall", "reinforced": "no", "t": 215, "h": 3.2, "support": "enhanced"}
    wall |= {"N": 290, "M": 2, "unit_strength": 20, "mortar": "iii"}
    units = {"unit_type": "clay", "unit_group": 1, "unit_height": 65, "unit_width": 102.5}
    new = perpend.load("ec6", ["uk"]).check(wall | units | {"longitudinal_joint": "yes"})
    first, _, third, *_ = found["members"]
    assert first["old"]["utilisation"] == perpend.load().check(wall)["utilisation"]
    assert round(first["new"]["utilisation"], 9) == round(new["utilisation"], 9)
    assert (third["old"]["verdict"], "Give hef" in third["new"]["error"]) == ("pass", True)


def test_it_warns_of_inputs_that_mean_something_else(run):
    text = " ".join(run("diff", WALLS, *BOTH, "--set", "fk=6", "--set", "fy=460").stdout.split())
    assert all(f"Warning: {name} is given to both" in text for name in ("support", "fk"))
    assert "gamma_m is given" not in text and "Only bs5628 reads fy" in text


def test_pages_and_workbooks_keep_text_as_text(run, write, tmp_path):
    name = '"=' + AWKWARD.replace('"', '""') + '"'
    schedule = write("s.csv", read(WALLS).replace("W3", name))
    for output in ("d.html", "d.xlsx"):
        assert run("diff", schedule, *BOTH, "-o", output).exit_code == 0
    assert "<script>alert" not in read(tmp_path / "d.html")
    cell = openpyxl.load_workbook(tmp_path / "d.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == (f"={AWKWARD}", "s")


def test_two_codes_need_members_and_one_code_has_no_workbook(run):
    assert "Give a schedule" in run("diff", *BOTH, *ONLY).stderr
    assert "two codes" in run("diff", "--amend", "mortarless", *ONLY, "-o", "d.xlsx").stderr


def test_a_flag_says_whether_two_packs_are_different_codes(run):
    def keys(*args):
        return json.loads(run("diff", *args, "--format", "json").stdout).keys()

    assert "rules" in keys(*BOTH, *ONLY, "--same-code")
    assert "rules" in keys(WALLS, "--amend", "bricks-1992")
    assert "rules" not in keys(WALLS, "--amend", "bricks-1992", "--different-codes")
