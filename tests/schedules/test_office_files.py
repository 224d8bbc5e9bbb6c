"""Schedules as offices and analysis programs keep them. What a person sees is what is read."""

import csv
import io
import json
import zipfile

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.comments import Comment
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.worksheet.formula import ArrayFormula

from helpers import read, workbook
from perpend.evaluate.goals import goals_of
from perpend.schedules.opening import open_schedule
from perpend.schedules.options import How
from perpend.schedules.results import Checking


def shared(**values):
    return [part for name, value in values.items() for part in ("--set", f"{name}={value}")]


COLUMN = shared(member="column", b=460, t=460, hef=4.5, fk=13, fy=460, d1=130)
WALL = shared(member="wall", reinforced="no", fk=10, gamma_m=3.5)


@pytest.fixture
def batch(run, write):
    def checked(content, *options):
        result = run("batch", write("schedule", content), *options, "--format", "json")
        result.rows = json.loads(result.stdout or "[]")
        result.verdicts = {row["id"]: row["verdict"] for row in result.rows}
        return result

    return checked


def comment(sheet):
    sheet["B1"].comment = Comment("These are in MN", "")
    sheet["C1"].comment = Comment("MNm", "")


def centred(sheet):
    for cell in ("B2", "C2"):
        sheet[cell].alignment = Alignment(horizontal="centerContinuous")


def footer(sheet):
    sheet.oddFooter.center.text = "Loads in MN and MNm"


def cover(sheet):
    sheet.parent.create_sheet("Cover", 0).append(["All loads in MN and MNm"])


def note_on_a_value(sheet):
    sheet["B2"].comment = Comment("MN:\nthis one is 2.5 MN", "")


def conditional_format(sheet):
    style = DifferentialStyle(numFmt=NumberFormat(200, '0.0" MN"'))
    sheet.conditional_formatting.add("B2:B9", Rule("expression", dxf=style, formula=["1"]))


MEGA = [["id", "N", "M"], ["C1", 2.5, 0.3]]


@pytest.mark.parametrize(
    "content",
    [
        ";Forces [MN];Moments [MNm]\nid;N;M\nC1;2.5;0.3\n",
        "All loads in MN and MNm\nid,N,M\nC1,2.5,0.3\n",
        "Job 12\nUnits:,MN,MN-m\n\nLevel 2\nSchedule\nid,N,M\nC1,2.5,0.3\n",
        "Forces in meganewtons; moments in MN m\nid,N,M\nC1,2.5,0.3\n",
        "N in MN and M in MNm\nid,N,M\nC1,2.5,0.3\n",
        "id,Loads (MN; MNm),\n,N,M\nC1,2.5,0.3\n",
        "id,N,M\nText,N,N-mm\nC1,2500000,3e8\n",
        "id,N,M\n,N,\nC1,2500000,300\n",
        "id,N,M,gamma_mm\n[--],KN,KN-m,[--]\nC1,2500,300,2.3\n",
        "Loads in kN and kNm. All dimensions in mm\nChecked by,MN\nid,hef,N,M\nC1,4.5,2500,300\n",
        "Loads in kN/m\nBlock N; N and M are factored; 3 m bays\nid,N,M\nC1,2500,300\nNote: loads in kN\n",
        "Loads in kN unless noted\nid,N (MN),M\nC1,2.5,300\n",
        "id,Design vertical load (MN),Design moment across t\nC1,2.5,300\n",
        workbook(MEGA, formats={"B2": '0.0" MN"', "C2": r"0.0\ \M\N\m"}),
        workbook([MEGA[0], ["C1", 2.5e6, 3e5]], formats={"B2": '#,##0.0,," MN"', "C2": "0,"}),
        workbook([MEGA[0], ["C1", 2500, 300]], formats={"B2": '[>=1000]0.0," MN";0" kN"', "C2": '"M = "0'}),
        workbook([["All loads in MN and MNm"], *MEGA], merged=["A1:C1"]),
        workbook([["id", "Loads (MN, MNm)"], [None, "N", "M"], MEGA[1]], merged=["A1:A2", "B1:C1"]),
        workbook([["id", "N", "M"], [None, None, "kNm"], ["C1", 2500, 300]], merged=["B1:B2"]),
        workbook(MEGA, then=comment),
        workbook(MEGA, then=footer),
        workbook(MEGA, then=cover),
        workbook(MEGA, then=lambda sheet: setattr(sheet, "title", "Loads (MN, MNm)")),
        workbook(MEGA, formats={"B1": '@" (MN)"', "C1": '@" (MNm)"'}),
        workbook([MEGA[0], ["C1", 2500, 300]], formats={"B2": '0.0" kN (ULS)"', "C2": '"±"0"*"'}),
        "Pound Lane School. Dan Smith Consulting\nProject manager: MN\nFloor loads in kN/m2\nid,N,M,fk,remark\nC1,2500,300,13,in N elevation\n",
        "id,N,M\nBlock A\n+3.200\nC1 total,2500,300\nSum of loads,2500\nPrepared by,AB\n",
    ],
    ids=range(27),
)  # fmt: skip
def test_a_unit_is_used_wherever_it_is_stated(batch, content):
    (row,) = batch(content, *COLUMN).rows
    assert (row["verdict"], row["M_design"], row["ex"]) == (
        "fail",
        pytest.approx(300),
        pytest.approx(120),
    )


LENGTHS = [["id", "hef", "e", "N"], [None, "m", None, "kN"], ["W1", 2.7, 0.09, 300]]


@pytest.mark.parametrize(
    "content",
    [
        workbook(LENGTHS, merged=["B2:C2"]),
        workbook(LENGTHS, then=centred),
        ",Dimensions (m),,Load (kN)\nid,hef,e,N\nW1,2.7,0.09,300\n",
        "All dimensions in m\nid,hef,e,N\nW1,2.7,0.09,300\n",
        "All dimensions in mm\nid,hef,e,N\nW1,2700,90,300\n",
        "Heights in m\nid,hef,e,N\nW1,2.7,90,300\n",
        "Heights and eccentricities in m\nid,hef,e,N\nW1,2.7,0.09,300\n",
        "Units: kN; m\nid,hef,e,N\nW1,2.7,90,300\n",
    ],
    ids=range(8),
)
def test_a_unit_over_several_columns(batch, content):
    (row,) = batch(content, *WALL, *shared(t=215)).rows
    assert (row["verdict"], row["ex"], row["hef"]) == ("fail", pytest.approx(90), 2.7)


def test_a_unit_that_may_have_been_merged_draws_a_warning(batch):
    result = batch("id,hef,e,N\n,m,,kN\nW1,2.7,0.09,300\n", *WALL, *shared(t=215))
    assert "warning: e has no unit of its own, and is read in mm" in result.stderr


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("id,N,M\nC1,2.5,0.3\nNote: all loads in MN and MNm\n", "row 3 states MN"),
        ("id,N,M\nC1,800,50\nFIRST FLOOR (MN; MNm)\nC2,2.5,0.3\n", "row 3 states MN"),
        ("Loads in MN and MNm\nid,N,M\nC1,2.5,0.3\nRoof loads in kN\nC2,80,0\n", "row 4 states kN"),
        ("id,N,M\nC1,800,50\n,MN,MNm\nC2,2.5,0.3\n", "row 3 is a second row of units"),
        ("id,N,M,Units\nC1,2.5,0.3,MN\n", "cell D2 states MN"),
        ("id,N,M,remark\nC1,2.5,0.3,loads in MN\n", "cell D2 states MN"),
        ("Units: MN and m\nid,N,M\nC1,2.5,0.3\n", "whether M follows"),
        ("Loads in tonnes\nid,N,M\nC1,250,30\n", "states tonnes"),
        ("Loads in 1000 kN\nid,N,M\nC1,2.5,30\n", "in doubt"),
        ("All loads in MN\nid,N (kN),M (kNm)\nC1,2.5,30\n", "but N is headed kN"),
        ("All dimensions in m\nid,N,e\nC1,800,1.5\n", "leaves the unit of e in doubt"),
        ("Sections in mm and all other lengths in m\nid,N,e\nC1,800,0.4\n", "leaves the unit of e in doubt"),
        ("id,N,e,remark\nC1,800,0.4,e in m\n", "cell D2 states m"),
        ("id,N,M\n,t,\nC1,400,0\n", "`t`, which is not a known unit"),
        ("All loads in t\nid,N,M\nC1,400,0\n", "states t"),
        ("UNIT METER MTON\nid,N,M\nC1,400,0\n", "states MTON"),
        ("All loads x1000\nid,N,M\nC1,4,0\n", "in doubt"),
        ("Units: MN-m\nid,N,M\nC1,3.9,0.01\n", "whether N follows"),
        (",Loads (MN),\nid,N,M\nC1,0.8,0.3\n", "whether M follows"),
        ("id,N,,M,\nC1,2.5,MN,0.3,MNm\n", "states MN"),
        ("id,N,M,,Units\nC1,2.5,0.3,,MN/MNm\n", "states MN"),
        (workbook(MEGA, then=note_on_a_value), "the note on cell B2 states MN"),
        (workbook(MEGA, then=conditional_format), "a conditional format states MN"),
        ("id,N,M\nC1,800,50\nNB-2,TBC,TBC\n", "row 3, column N"),
        ("N,M,Location\n800,50,grid A\nTBC,,grid B\n", "row 3, column N"),
        ("Input,Unit,C1\nb,mm,460\nt,mm,460\nhef,m,4.5\nN,kN,800\nM,kNm,50\n", "across the columns"),
        (",MN,\nid,N,M\n,kN,kNm\nC1,800,50\n", "two different units"),
        ("id,C1,C2\nN,800,700\nM,50,40\n", "the members lie across the columns"),
        (workbook([["id", "N", "M", "#REF!"], ["C1", 800, 50, 90]]), "its heading is the error #REF!"),
        (workbook(MEGA, formats={"B2": "yyyy-mm-dd"}), "(cell B2): N is a date"),
        (workbook([MEGA[0], ["C1", 1e20, 5]], formats={"B2": "d-mmm"}), "N is a date"),
        ("id,N,M\nC1,04/05/2026,50\n", "N is a date"),
        (workbook(MEGA, formats={"C2": ";;;"}), "shown as nothing"),
        (workbook(MEGA, formats={"B2": '0" tonnes"'}), "`tonnes`, which is not a known unit"),
        ("id,N,M\nC1,800,50\nC2,,\n", "row 3, column N"),
        ("id,N,M\nPier A,800,50\nPier North,,\n", "row 3, column N"),
        ("id,N,M\nC1,800,#N/A\n", "M is the error #N/A"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "xlsx",
)  # fmt: skip
def test_what_is_in_doubt_is_refused(batch, content, words):
    result = batch(content, *COLUMN)
    assert result.exit_code == 2
    assert words in result.stderr


def test_a_near_spelling_suggests_no_unit_of_another_size(batch):
    for unit, hint in (("kNn", "Give it in kNm."), ("mNm", "Give it in kNm.")):
        assert hint in batch(f"id,N,M ({unit})\nC1,800,50\n", *COLUMN).stderr


def test_a_line_moment_with_a_hyphen(batch):
    wall = shared(member="wall", t=190, hef=2.2, fk=10, fy=500, As=565)
    (row,) = batch("id,N,M\n,kN/m,kN-m/m\nW1,300,40\n", *wall).rows
    assert (row["verdict"], row["M_design"]) == ("fail", 40)


def test_a_percentage_is_as_it_shows(batch, write):
    write("ratio/pack.yaml", "name: ratio\nresults: [rho]\n")
    write("ratio/ratio.yaml", 'inputs: {rho: {unit: "%"}}\nchecks: {most: {require: rho <= 4 %}}\n')
    book = workbook([["id", "rho"], ["S1", 0.05], ["S2", 3]], formats={"B2": "0%", "B3": '0"%"'})
    assert [(r["rho"], r["verdict"]) for r in batch(book, "--pack", "./ratio").rows] == [
        (5, "fail"),
        (3, "pass"),
    ]


def written_by_a_program(fill):
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([["id", "N", "M", "My"], ["C1", 800, 50], ["C2", 800, 50]]):
            sheet.write_row(number, 0, row)
        fill(sheet, book)
    return stream.getvalue()


def array_formula(sheet):
    sheet["D2"] = ArrayFormula("D2:D3", "=B2:B3*0.25")


@pytest.mark.parametrize(
    "content",
    [
        written_by_a_program(lambda s, _: [s.write_formula(row, 3, "=B2*0.25") for row in (1, 2)]),
        written_by_a_program(lambda s, _: s.write_array_formula("D2:D3", "{=B2:B3*0.25}")),
        workbook([["id", "N", "M", "My"], ["C1", 800, 50], ["C2", 800, 50]], then=array_formula),
    ],
    ids=range(3),
)
def test_a_formula_that_was_never_worked_out(batch, content):
    errors = [row["error"] for row in batch(content, *COLUMN).rows]
    assert ["formula that was never worked out" in error for error in errors] == [True, True]


def test_a_formula_with_its_value_saved_is_read(batch):
    content = written_by_a_program(lambda s, _: s.write_formula(1, 2, "=B2/20", None, 40))
    assert batch(content, *COLUMN).rows[0]["M_design"] == 40


def test_text_that_is_raised_or_partly_struck_out_is_no_plain_number(batch):
    def fill(sheet, book):
        sheet.write_rich_string(1, 1, book.add_format({"font_strikeout": 1}), "8", "900")
        sheet.write_rich_string(2, 1, "80", book.add_format({"font_script": 1}), "1")

    assert batch(written_by_a_program(fill), *COLUMN).verdicts == {"C1": "error", "C2": "error"}


def test_merged_text_fills_its_cells(batch):
    book = workbook([["id", "N", "M", "My"], ["C1", 800, "70 kNm"]], merged=["C2:D2"])
    (row,) = batch(book, *COLUMN, *shared(As1=226)).rows
    assert (row["verdict"], row["M_design"]) == ("fail", pytest.approx(70 * 1.66101, rel=1e-4))


def test_ids_stay_as_shown(batch):
    rows = [["id", "N", "M"], [1.1, 800, 50], [7, 800, 50], [1.1, 800, 50]]
    found = batch(workbook(rows, formats={"A2": "0.00", "A3": '"C"000'}), *COLUMN)
    assert list(found.verdicts) == ["1.10", "C007", "1.1"]


OFFICE = [
    ["id", "member", "b", "t", "hef", "N", "M", "My", "fk"],
    ["GROUND FLOOR"],
    ["C1", "column", 460, 460, 4.5, 800, 50, "-", 13],
    ["Level 2"],
    ["C2", "column", 460, 460, 4.5, 700, 40, "N/A", 13],
    ["Total", None, None, None, None, 1500],
    ["Notes:", "loads are factored"],
]


def as_csv(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize("content", [as_csv(OFFICE), workbook(OFFICE, merged=["A2:I2", "A4:I4"])], ids=["csv", "xlsx"])  # fmt: skip
def test_rows_that_are_no_member_are_passed_over_and_quoted(batch, content):
    result = batch(content)
    assert (result.exit_code, result.verdicts) == (0, {"C1": "pass", "C2": "pass"})
    for quoted in ("“GROUND FLOOR”", "“Level 2”", "“Total 1500”", "loads are factored”"):
        assert quoted in result.stderr


def conceal(sheet):
    sheet.row_dimensions[3].hidden = True
    sheet["A4"].font = Font(strike=True)
    sheet.column_dimensions["C"].hidden = True


def test_hidden_struck_and_repeated_rows_are_checked_and_named(batch, tmp_path):
    rows = [["id", "N", "M"], ["C1", 800, 50], ["C1", 2800, 50], ["C2", 800, 50]]
    result = batch(
        workbook(rows, then=conceal), *COLUMN, "--sheets", "out", "--sheets-format", "text"
    )
    assert [row["verdict"] for row in result.rows] == ["pass", "fail", "pass"]
    for words in ("on its own: C1", "hidden, and are checked all the same: C1 (row 3)", "struck out", "hidden, and are read all the same: M"):  # fmt: skip
        assert words in result.stderr
    assert read(tmp_path / "out" / "C1.txt").startswith("C1: FAIL")
    assert read(tmp_path / "out" / "C1-row2.txt").startswith("C1 (row 2): PASS")


@pytest.mark.parametrize(
    ("heading", "cell", "words"),
    [
        ("Minor axis moment (kNm)", "120", "`Minor axis moment (kNm)` is not read, though its unit suits an input: My was assumed"),
        ("Other way", "120 kNm", "My was assumed"),
        ("Provided (mm2)", "100", "As1 was designed"),
    ],
)  # fmt: skip
def test_a_column_that_may_hold_an_input_draws_a_warning(batch, heading, cell, words):
    result = batch(f"id,N,M,{heading}\nC1,800,70,{cell}\n", *COLUMN)
    assert (result.exit_code, words in result.stderr) == (0, True)


def test_no_warning_where_the_input_is_given(batch):
    assert "warning" not in batch("id,N,M,My,Torsion (kNm)\nC1,800,70,0,5\n", *COLUMN).stderr


EXPORT = (
    "TABLE: Column forces\nStory,Column,Output Case,P,V2,T,M2,M3\n,,,kN,kN,kN-m,kN-m,kN-m\n"
    "L1,C1,ULS1,-800,3,1,0,50\nL1,C2,ULS1,-2800,3,1,0,50\n"
)
MAP = ["--map", "id=Column", "--map", "N=-P", "--map", "M=M3", "--map", "My=M2"]


def test_an_analysis_programs_export_as_it_stands(batch, run):
    assert batch(EXPORT, *COLUMN, *MAP).verdicts == {"C1": "pass", "C2": "fail"}
    assert "Members: 2." in run("diff", "schedule", *COLUMN, *MAP, "--amend", "mortarless").stdout
    run("batch", "schedule", *COLUMN, *MAP[:6], "--keep", "M2", "--keep", "T", "-o", "out.csv")
    again = json.loads(
        run("batch", "out.csv", "--keep", "M2", "--keep", "T", "--format", "json").stdout
    )
    assert [row["support_force"] for row in again] == [20, 70]


@pytest.mark.parametrize(
    ("option", "words"),
    [("N=-Q", "no column is headed `-Q`"), ("Nn=P", "`Nn` is not an input"), ("member=-Story", "no sign"), ("N=M3", "matched to both")],
)  # fmt: skip
def test_a_bad_map_is_refused(batch, option, words):
    result = batch(EXPORT, *COLUMN, "--map", "id=Column", "--map", "M=M3", "--map", option)
    assert (result.exit_code, words in result.stderr) == (2, True)


@pytest.mark.parametrize("heading", ["P (t)", "P Mton", "P (MN) ULS"])
def test_a_mapped_heading_keeps_its_unit(batch, heading):
    result = batch(f"id,{heading},M\nC1,4,0\n", *COLUMN, "--map", f"N={heading}")
    assert result.verdicts == {"C1": "fail"} or "not a known unit" in result.stderr


def test_a_total_that_is_a_load_case_is_checked(batch):
    result = batch("id,Case,N,M\nC1,Dead,500,20\n,Total,2800,300\n", *COLUMN)
    assert result.verdicts == {"C1": "pass", "row 3": "fail"}


def test_a_title_is_passed_through_beside_the_name(batch):
    (row,) = batch("id,t,Thickness,hef,N,M\nW1,215,9 inch,2.7,300,0\n", *WALL).rows
    assert (row["tef"], row["Thickness"]) == (215, "9 inch")


@pytest.mark.parametrize("stray", [" ", "x"])
def test_stray_cells_cost_nothing(pack, stray):
    def scatter(sheet):
        sheet["XFD1"] = sheet["A1048576"] = stray

    content = workbook([["id", "N", "M"], ["C1", 800, 50]], then=scatter)
    grid = open_schedule(pack._book, content, "s.xlsx", How()).grid
    assert sum(len(cells) for _, cells in grid.rows()) <= 12


def test_a_remark_of_two_lines_and_a_lone_carriage_return(batch, run):
    assert batch('id,N,M,remark\nC1,800,50,"see A, B, C,\nD, E, F, G"\n', *COLUMN).verdicts == {
        "C1": "pass"
    }
    batch('id,N,M,remark\nC1,800,50,"a\rb"\n', *COLUMN)
    assert b'"a\rb"' in run("batch", "schedule", *COLUMN, "--format", "csv").stdout_bytes


def test_text_is_whole_in_a_workbook_or_refused(run, write, tmp_path):
    write("s.csv", "id,N,M,remark\nC1,800,50,<r><t>x</t></r>\n")
    run("batch", "s.csv", *COLUMN, "-o", "o.xlsx")
    assert "<r><t>x</t></r>" in [
        c.value for c in openpyxl.load_workbook(tmp_path / "o.xlsx").active[2]
    ]
    write("s.csv", f"id,N,M,remark\nC1,800,50,{'x' * 40_000}\n")
    assert "40,000 characters" in run("batch", "s.csv", *COLUMN, "-o", "o.xlsx").stderr


def test_a_damaged_workbook_gets_a_message(batch):
    sound = workbook(MEGA)
    start = zipfile.ZipFile(io.BytesIO(sound)).getinfo("xl/worksheets/sheet1.xml").header_offset
    for at in [*range(start, start + 300, 23), *range(len(sound) - 22, len(sound), 3)]:
        result = batch(sound[:at] + b"\xff\xff" + sound[at + 2 :], *COLUMN)
        assert (
            result.exit_code == 0
            or "not a readable XLSX" in result.stderr
            or "larger" in result.stderr
        )


def test_rounding_noise_is_no_moment(batch):
    noisy, clean = batch("id,hef,N,M,My\nC1,9,700,30,1.2e-13\nC2,9,700,30,0\n", *COLUMN).rows
    assert (noisy["verdict"], noisy["M_design"]) == ("pass", clean["M_design"])


def test_a_plain_wall_that_is_taken_as_reinforced_says_so(run, write):
    write(
        "s.csv",
        "id,member,t,hef,N,M,fk,fy\nW1,wall,140,2.4,220,1,6.4,\nW2,wall,140,2.4,220,1,6.4,500\n",
    )
    plain, steel = json.loads(run("batch", "s.csv", "--format", "json").stdout)
    assert (plain["warnings"], "warnings" in steel) == ("reinforced_assumed", False)
    for form in ("text", "html"):
        assert "assumed to be reinforced" in run("batch", "s.csv", "--format", form).stdout


SIZES = {
    "hef": {"m": 1, "mm": 1000, "cm": 100},
    "N": {"kN": 1, "MN": 0.001, "N": 1000},
    "M": {"kNm": 1, "MN-m": 0.001, "N-mm": 1e6, "kN-m": 1},
}
WAYS = ("heading", "row below", "row above", "group", "cell", "format", "title")


@settings(max_examples=60)
@given(
    st.lists(st.tuples(st.integers(20, 90), st.integers(1, 300), st.integers(1, 150)), min_size=1, max_size=4),
    st.tuples(*(st.tuples(st.sampled_from(sorted(sizes)), st.sampled_from(WAYS)) for sizes in SIZES.values())),
    st.booleans(),
)  # fmt: skip
def test_one_schedule_however_its_units_are_stated(pack, members, stated, is_workbook):
    members = [{"hef": h / 10, "N": n * 10, "M": m} for h, n, m in members]
    ways = dict(zip(SIZES, stated, strict=True))

    def row(first, way, text):
        return [
            first,
            *(
                text.format(name, unit) if how == way else None
                for name, (unit, how) in ways.items()
            ),
        ]

    header = [
        "id",
        *(f"{name} ({unit})" if how == "heading" else name for name, (unit, how) in ways.items()),
    ]
    title = ["; ".join(filter(None, row(None, "title", "{} in {}")))]
    above = [title, row(None, "group", "Values [{1}]"), row(None, "row above", "{1}")]
    rows = [r for r in [*above, header, row(None, "row below", "{1}")] if any(r)]
    formats = {}
    for number, member in enumerate(members):
        rows.append([f"C{number}"])
        for letter, (name, (unit, how)) in zip("BCD", ways.items(), strict=True):
            value = round(member[name] * SIZES[name][unit], 9)
            if how == "format" and is_workbook:
                formats[f"{letter}{len(rows)}"] = f'0.00" {unit}"'
            rows[-1].append(
                f"{value} {unit}"
                if how == "cell" or (how == "format" and not is_workbook)
                else value
            )
    content = workbook(rows, formats=formats) if is_workbook else as_csv(rows).encode()
    fixed = {"member": "column", "b": "460", "t": "460", "fk": "13", "fy": "460", "d1": "130"}
    schedule = open_schedule(pack._book, content, "s", How(fixed))
    (checked,) = Checking(schedule, goals_of(pack._book)).blocks()
    for position, member in enumerate(members):
        alone = pack.check(fixed | member)
        for name in ("verdict", "hef", "M_design", "ex", "utilisation"):
            assert checked.values[name][position] == pytest.approx(alone[name])
