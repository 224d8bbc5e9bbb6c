"""Schedules as offices and analysis programs keep them. What a person sees is what is read."""

import io
import json
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.styles import Font
from openpyxl.worksheet.formula import ArrayFormula

from helpers import as_csv, open_schedule, read, shared, workbook

COLUMN = shared(member="column", b=460, t=460, hef=4.5, fk=13, fy=460, d1=130)
WALL = shared(member="wall", reinforced="no", fk=10, gamma_m=3.5)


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
    assert "suits an input" not in batch("id,N,M,My,Torsion (kNm)\nC1,800,70,0,5\n", *COLUMN).stderr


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
    grid = open_schedule(pack, content).schedules[0].schedules[0].grid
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
    sound = workbook([["id", "N", "M"], ["C1", 800, 50]])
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
