"""Whatever a user gives is used, refused, or shown as not read beside the verdict."""

import io
import json
import re

import openpyxl
import pypdf
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from helpers import (
    BIAXIAL,
    EXAMPLES,
    SLENDER,
    as_csv,
    as_yaml,
    data,
    open_schedule,
    read,
    shared,
    workbook,
)
from sizes import sized

HEADER = ["id", "member", "reinforced", "t", "hef", "N", "M", "fk"]
# β is 0.79 at 2400 / 140, so the wall carries 0.79 × 140 × 4 / 3.5 = 127 kN/m.
HEAVY, LIGHT = (["W1", "wall", "no", 140, 2.4, load, 1, 4] for load in (300, 60))
WALL = shared(member="wall", reinforced="no")
FLOORS = "id,member,reinforced,t (mm),h (m),support,fk (N/mm2),density (kN/m3),bearing (mm),Gk (kN/m),Qk (kN/m)"
FLOORS_ROW = "W2,wall,no,140,2.7,enhanced,6.4,19,100,95,25"
EC6_FLOORS = ["--pack", "ec6", "--calculation", "floor-loads"]

# None of these announces a unit, in any order.
PHRASES = [
    "Inch Lane housing", "Foot Street", "Pound Close", "Kip Hill", "Newton Road", "Pascal House",
    "MN Consulting", "crack in foot of wall", "houses in Newton Abbot", "flats in Inch Lane",
    "in N elevation", "Unit N", "Block B: 3 storeys", "checked by CM", "manager: MN", "Ft Worth",
    "built in 1000 days", "work in progress", "loads", "walls", "feet", "inches", "tonnes", "MN",
    "mm", "kN", "psi", "the", "all", "of", "Dan Smith", "in meter cupboard", "loads in basement",
    "Industrial units 1 to 4", "rev. 2", "t", "m", "100%", "3 m bays", "see note in red",
]  # fmt: skip
free_text = st.lists(st.sampled_from(PHRASES), min_size=1, max_size=4).map(" ".join)


def results_of(pack, rows):
    job = open_schedule(pack, as_csv(rows).encode())
    (checked,) = job.blocks()
    return {
        name: checked.values[name] for name in ("verdict", "error", "tef", "hef", "utilisation")
    }


@pytest.fixture(scope="module")
def with_no_text(pack):
    return results_of(pack, [HEADER, HEAVY])


@settings(max_examples=sized(30, 300))
@given(free_text, free_text, free_text)
def test_text_that_announces_no_unit_changes_nothing(pack, with_no_text, title, remark, note):
    rows = [[title], [*HEADER, "remark"], [*HEAVY, remark], [f"Note: {note}"]]
    assert results_of(pack, rows) == with_no_text


@pytest.mark.parametrize(
    "title", ["Efforts en MN", "Loads: MN", "Loads (ULS, MN)", "Units: force MN"]
)
def test_an_announced_unit_is_used(batch, title):
    (row,) = batch(as_csv([[title], HEADER, [*HEAVY[:5], 0.3, 0, 4]])).rows
    assert (row["verdict"], row["support_force"]) == ("fail", pytest.approx(0.025 * 300))


def test_a_bare_unit_is_not_used_and_is_shown(batch):
    (row,) = batch(as_csv([["Loads MN"], HEADER, LIGHT])).rows
    assert (row["verdict"], row["not_read"]) == ("pass", {"row 1": "Loads MN"})


@pytest.mark.parametrize(
    ("calculation", "content"),
    [
        ("floor-loads", f"Floor loads in kN/m2\n{FLOORS},Gk_floor\n{FLOORS_ROW},5.5\n"),
        ("floor-loads", f"Roof loads in kPa\n{FLOORS},Gk_floor\n{FLOORS_ROW},5.5\n"),
        ("bearing", ",,Beam UDL (kN/m),,Wall (kN/m)\nid,t,Gk_beam,Qk_beam,Gk\nB1,140,20,12,10\n"),
        ("bearing", "Loads in kN/m\nid,t,Gk_beam,Qk_beam,Gk\nB1,140,20,12,10\n"),
        ("panel", "Wind in kN\nid,t,h,Wk\nP1,140,2.6,3\n"),
    ],
)
def test_a_unit_of_the_wrong_kind_refuses_the_file(batch, calculation, content):
    result = batch(content, "--calculation", calculation)
    assert (result.exit_code, result.rows, "states k" in result.stderr) == (2, [], True)


def test_a_unit_that_finds_its_own_column_is_not_held_against_another(batch):
    edges = shared(top="simple", bottom="simple", left="simple", right="simple")
    content = "Wind loads in kN/m2\nid,t,h,length,Wk,Gk,fk,fkx_par,fkx_perp\nP1,215,2.6,4,0.5,5,6 MPa,0.3 MPa,0.9 MPa\n"
    assert batch(content, "--calculation", "panel", *edges).verdicts == {"P1": "pass"}


@pytest.mark.parametrize(
    "name", ["Total Sports party wall", "Sum Street gable", "Ground floor total"]
)
def test_no_row_with_inputs_is_passed_over_for_its_name(batch, name):
    content = f"id,t,hef,N,M,fk\nW1,140,2.4,60,0,4\n{name},140,2.4,900,1,4\nGrand total,,,960\n"
    assert batch(content, *WALL).verdicts == {"W1": "pass", name: "fail"}


@pytest.mark.parametrize("mark", ['"', "〃", "ditto", "Do.", "''"])
def test_a_ditto_mark_stands_for_the_id_above(batch, mark):
    content = as_csv([[*HEADER, "Case"], [*LIGHT, "Office"], [mark, *HEAVY[1:], "Storage"]])
    assert batch(content, "--load-cases", "Case").verdicts == {"W1": "fail"}


@pytest.mark.parametrize(
    "typed", ["8 ft-6 in", "8 ft - 6 in", "5-5/8 in", "2 m-400 mm", "0.75 * (8ft-6in)"]
)
def test_one_length_is_no_subtraction(run, write, typed):
    result = run("check", write("m.yaml", as_yaml(dict(zip(HEADER, HEAVY, strict=True)) | {"hef": typed})))  # fmt: skip
    assert (result.exit_code, "hef cannot be worked out" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    "written", ["2023-11-01", "01/11/2023", "1-11-2023", "2023-11", "2023/11/01"]
)
def test_a_date_in_a_formula_is_refused(run, write, written):
    write("dated/pack.yaml", "name: dated\nresults: [late]\n")
    write(
        "dated/c.yaml", f"inputs: {{year: {{}}}}\nrules:\n  late:\n    formula: year >= {written}\n"
    )
    result = run("check", write("m.yaml", "year: 2015"), "--pack", "./dated")
    assert (result.exit_code, f"`{written}` looks like a date" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    "content",
    [
        f"Gk_floor = 30 kN/m\n{FLOORS}\n{FLOORS_ROW}\n",
        f"Mill Lane. All walls have Gk_floor 30 kN/m\n{FLOORS}\n{FLOORS_ROW}\n",
        f"{FLOORS}\n{FLOORS_ROW}\nNote: Gk_floor: 30\n",
    ],
)
def test_an_input_in_free_text_is_refused(batch, content):
    result = batch(content, *EC6_FLOORS)
    assert (result.exit_code, "gives Gk_floor" in result.stderr) == (2, True)
    assert batch(content, *EC6_FLOORS, *shared(Gk_floor=30)).rows[0]["not_read"]


UNREAD = f"{FLOORS},Floor DL (kN/m),job,Level,Grid,remark\n{FLOORS_ROW},30,1001,2,A1,plus 5 kN point load\n"


def test_numbers_that_are_not_read_stand_beside_the_verdict(batch, run, tmp_path):
    unread = {"Floor DL (kN/m)": "30", "remark": "plus 5 kN point load"}
    options = [*EC6_FLOORS, "--keep", "Level"]
    assert batch(UNREAD, *options).rows[0]["not_read"] == unread
    for form in ("text", "html", "csv"):
        assert "Floor DL (kN/m)" in run("batch", "schedule", *options, "--format", form).stdout.split("W2")[-1]  # fmt: skip
    run(
        "batch", "schedule", *options, "-o", "job.pdf", "--sheets", "out", "--sheets-format", "json"
    )
    assert json.loads(read(tmp_path / "out" / "W2.json"))["not_read"] == unread
    cover, _summary, _basis, first_page, *_ = (
        p.extract_text() for p in pypdf.PdfReader(tmp_path / "job.pdf").pages
    )
    assert "Floor DL" in cover and "Floor DL (kN/m): 30" in first_page
    assert run("verify", "job.pdf", "--strict").exit_code == 0


@pytest.mark.parametrize("command", [["batch"], ["diff", "--amend", "uk"]])
def test_strictly_a_number_that_is_not_read_is_an_error(run, write, command):
    write("s.csv", UNREAD)
    result = run(*command, "s.csv", *EC6_FLOORS, "--strict")
    assert (result.exit_code, "Floor DL" in result.output) == (2, True)
    keep = ["--keep", "Floor DL (kN/m)", "--keep", "Level", "--keep", "remark"]
    assert run(*command, "s.csv", *EC6_FLOORS, "--strict", *keep).exit_code == 0


def test_stray_numbers_and_given_results_are_not_read(batch):
    book = workbook(
        [[None, *HEADER, "NR"], [7, *LIGHT, 500, None, 12.5], ["Add 10 kN/m for the tank"]]
    )
    assert batch(book).rows[0]["not_read"] == {
        "column A": "7",
        "NR": "500",
        "column L": "12.5",
        "row 3": "Add 10 kN/m for the tank",
    }


def test_what_any_load_case_leaves_unread_is_shown(batch):
    content = as_csv([[*HEADER, "Case", "V"], [*HEAVY, "1", ""], [*LIGHT, "2", 9]])
    assert batch(content, "--load-cases", "Case").rows[0]["not_read"] == {"V": "9"}


def test_its_own_results_are_strictly_sound(run, write):
    run("batch", write("s.csv", as_csv([HEADER, LIGHT])), "-o", "out.csv")
    assert run("batch", "out.csv", "--strict").exit_code == 0


BRICKS = {
    "t": 102.5,
    "hef": 2,
    "N": 125,
    "M": 0,
    "unit_type": "clay",
    "unit_group": 1,
    "mortar": "iii",
}
BRICKS |= {"unit_strength": 20, "unit_height": 65, "unit_width": 102.5, "longitudinal_joint": "no"}


@pytest.mark.parametrize(("heading", "cell", "verdict"), [("amend", "uk", "fail"), ("Amendment", "UK", "fail"), ("pack", "bs5628", "error"), ("calculation", "panel", "error")])  # fmt: skip
def test_a_cell_that_names_real_rules_is_never_passed_by(batch, heading, cell, verdict):
    rows = [
        ["id", heading, *BRICKS],
        ["W1", cell, *BRICKS.values()],
        ["W2", "rev B", *BRICKS.values()],
    ]
    named, other = batch(as_csv(rows), "--pack", "ec6").rows
    own = "amend" if heading == "Amendment" else heading
    flags = {"pack": "ec6"} | {own: cell.casefold()}
    flagged = as_csv([["id", *BRICKS], ["W1", *BRICKS.values()]])
    (alone,) = batch(flagged, *(f"--{k}={v}" for k, v in flags.items())).rows or [None]
    if alone:  # under panel's flag the header itself is refused
        assert [named[k] for k in ("verdict", "utilisation")] == [alone[k] for k in ("verdict", "utilisation")]  # fmt: skip
    else:
        assert (own, named["verdict"]) == ("calculation", "error")
    assert own != "amend" or named["utilisation"] > 1 > other["utilisation"]
    assert (named["verdict"], other["verdict"], other[heading]) == (verdict, "pass", "rev B")


@pytest.mark.parametrize("flags", [["--pack", "ec6"], []])
def test_a_flag_that_drops_an_amendment_is_in_the_record(run, write, flags):
    write(
        "office.yaml",
        "amendment: office\nreason: Ours\nreplace: {slenderness_limit: {value: 25}}\n",
    )
    write("w.yaml", as_yaml({"pack": "ec6", "amend": "[uk]"} | BRICKS))
    result = run("check", "w.yaml", *flags, "--amend", "office.yaml", "-o", "w.html")
    assert "warning: the member's `amend: uk` is overridden" in result.stderr
    run("verify", "w.html", "-o", "again.md")
    assert run("verify", "w.html").exit_code == 0
    (note,) = data(run("check", "w.yaml", *flags, "--amend", "office.yaml", "--format", "json"))["notes"][:1]  # fmt: skip
    assert (note["warning"], "uk is not applied" in note["text"]) == (True, True)
    assert not run("check", "w.yaml", "--amend", "uk", "--amend", "office.yaml").stderr


def test_a_results_workbook_under_other_rules(run, write, tmp_path):
    write("s.csv", as_csv([["id", *BRICKS], ["W1", *BRICKS.values()]]))
    run("batch", "s.csv", "--pack", "ec6", "--amend", "uk", "-o", "uk.xlsx")
    assert "other rules" not in run("batch", "uk.xlsx", "--pack", "ec6", "--amend", "uk").output
    assert "other rules" in run("batch", "uk.xlsx", "--pack", "ec6", "--sheets", "out", "--sheets-format", "json").stdout  # fmt: skip
    assert "amendments: uk" in json.loads(read(tmp_path / "out" / "W1.json"))["notes"][0]["text"]


def test_a_saved_value_that_may_be_stale(batch, tmp_path):

    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([HEADER, LIGHT, ["W2", *LIGHT[1:]]]):
            sheet.write_row(number, 0, row)
        sheet.write_formula("F2", "=1.4*200", None, 60)
    result = batch(stream.getvalue(), "--sheets", "out", "--sheets-format", "text")
    assert [row.get("warnings") for row in result.rows] == ["stale_formula", None]
    assert "F2" in result.stderr and "F2" in read(tmp_path / "out" / "W1.txt")


def test_a_stale_value_in_a_table_file_is_in_the_record(run, write):
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([["N/Ndz", "alpha"], [0, 1], [0.6, 0.3]]):
            sheet.write_row(number, 0, row)
        sheet.write_formula("B3", "=0.5", None, 0.3)
    table = f"alpha_table={write('alpha.xlsx', stream.getvalue())}"
    result = run("check", write("m.yaml", as_yaml(BIAXIAL)), "--table", table, "--format", "json")
    assert "B3" in result.stderr and any("B3" in n["text"] for n in data(result)["notes"])


def test_suction_and_an_offices_words_for_a_panel(batch):
    header = "id,Case,t,h,length,top,bottom,left,right,Wk,unit_type,unit_strength,mortar\n"
    row = "P1,{},140,2.6,3.5,{},{},concrete block,{},iii\n"
    usual = header + row.format("A", "simple,simple,continuous,continuous", 0.9, 7.3)
    office = header + row.format("A", "Pinned,SS,Fixed,Fixed", 0.5, "7.3N")
    office += row.format("B", "Pinned,SS,Fixed,Fixed", -0.9, "7.3 N")
    for pack in (["bs5628"], ["ec6", "--amend", "uk"]):
        options = ["--calculation", "panel", "--load-cases", "Case", "--pack", *pack]
        (one,), (other,) = batch(usual, *options).rows, batch(office, *options).rows
        assert (other["load_case"], other["utilisation"]) == ("B", one["utilisation"])


def test_the_steel_that_is_printed_is_enough(pack):
    for moment in range(62, 100, 2):
        sheet = pack.check(SLENDER | {"M": moment - 20})
        (printed,) = set(re.findall(r"As_required +(?:= )?([\d.]+) mm²", sheet.render()))
        assert sheet["As_required"] <= float(printed) < sheet["As_required"] + 0.1
        assert pack.check(SLENDER | {"M": moment - 20, "As1": printed}).verdict == "pass"


def test_a_wordy_first_sheet_is_passed_over(batch):
    def programme(sheet):
        first = sheet.parent.create_sheet("Programme", 0)
        for row in range(100):
            first.append([f"build lift {row}, {at} in the wall and point all the joints" for at in range(30)])  # fmt: skip

    assert batch(workbook([HEADER, LIGHT], then=programme)).verdicts == {"W1": "pass"}


def test_a_failing_ratio_does_not_show_as_one_in_a_workbook(run, write, tmp_path):
    # With no slenderness or eccentricity, the wall carries 100 × 3.5 / 3.5 kN/m.
    run("batch", write("s.csv", as_csv([HEADER, ["W1", "wall", "no", 100, 0.3, 100.02, 0, 3.5]])), "-o", "o.xlsx")  # fmt: skip
    headings, cells = openpyxl.load_workbook(tmp_path / "o.xlsx").active.rows
    (cell,) = (c for h, c in zip(headings, cells, strict=True) if h.value == "utilisation")
    assert (cell.value, cell.number_format) == (pytest.approx(1.0002), "0.0###")


def test_a_design_table_wider_than_a_spreadsheet(run, write):
    member = write("m.yaml", as_yaml(dict(zip(HEADER, LIGHT, strict=True))))
    ranges = ["--vary", "hef=2:3:1", "--vary", "N=1:17000:1", "--show", "NR"]
    assert "16,384" in run("sweep", member, *ranges, "-o", "t.xlsx").stderr


def test_the_outputs_folder_is_tried_before_the_work(run, write, tmp_path):
    write("s.csv", as_csv([HEADER, LIGHT]))
    result = run("batch", "s.csv", "--sheets", "sheets", "-o", "nowhere/job.pdf")
    assert (result.exit_code, (tmp_path / "sheets").exists()) == (2, False)
    assert run("batch", "s.csv", "--sheets", "sheets", "-o", "sheets/job.pdf").exit_code == 0


def test_an_input_that_bounds_a_solve_is_used(run, write):
    write("bound/pack.yaml", "name: bound\nresults: [x]\n")
    solve = "{for: v, such_that: 2 * v = a, from: 0 mm, to: top}"
    write("bound/c.yaml", f"inputs: {{h: {{unit: mm}}, a: {{unit: mm}}, z: {{}}}}\nrules:\n  top: {{unit: mm, formula: h}}\n  x: {{unit: mm, solve: {solve}}}\n")  # fmt: skip
    record = data(run("check", write("m.yaml", "a: 100\nh: 600\nz: 1"), "--pack", "./bound", "--format", "json"))  # fmt: skip
    assert [note["text"] for note in record["notes"]] == ["z was given but played no part."]
    assert record["values"]["h"]["value"] == 600


@pytest.mark.parametrize("typed", ["+0.8/-1.2", "0.8 / -1.2", "-1.2/+0.8 kN/m2", "+0.8 -1.2 kN/m2"])
def test_a_pressure_and_a_suction_are_no_sum(run, typed):
    result = run("check", EXAMPLES / "wind-panel.yaml", "--set", f"Wk={typed}")
    assert result.exit_code == 2 and "two values, each with its sign" in result.stderr


@pytest.mark.parametrize(
    "typed", ["1.2 - 0.8", "-0.8/2", "0.8 * -0.5", "0.3 +0.1", "1 kPa -600 Pa"]
)
def test_a_sum_may_still_have_signs(run, typed):
    record = run("check", EXAMPLES / "wind-panel.yaml", "--set", f"Wk={typed}", "--format", "json")
    assert abs(json.loads(record.stdout)["values"]["Wk"]["value"]) == pytest.approx(0.4)
