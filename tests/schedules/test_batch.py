import csv
import io
import json

import numpy as np
import openpyxl
import pytest

from helpers import EXAMPLES, read
from perpend.files.csv_writing import write_columns
from perpend.jobs import workers
from perpend.jobs.model import Job
from perpend.records.reading import read_saved

HEADER = "id,member,b,t,hef,N,M,fk"
SHARED = ["--set", "fy=460", "--set", "d1=130"]
RESISTANCES = [871, 667.5217]


def rows(run, *args):
    return json.loads(run("batch", *args, "--format", "json").stdout)


@pytest.mark.parametrize(
    "content",
    [
        f"{HEADER}\n007,column,460,460,4.5,800,50,13\nb,column,460,460,6,800,50,13\n",
        "Job 12;;\r\n\r\nID;Member;B;T;Hef;N;M;FK\r\n007;Column;460;460;4,5;800;50;13\r\n;;;\r\nb;COLUMN;460;460;6,000;800;50;13".encode("utf-16"),
        'id,member,b (m),t [mm],hef (mm),"N, N",M KNM,fk (N/MM²)\n007,column,0.46,460,"4,500.0",8e5,50,13\nb,column,460 mm,460,"6,000",800 kN,50,13\n'.encode("cp1252"),
        "id\tmember\tb\tt\thef\tN\tM\tfk\treinforced\n\t\tmm\t(m)\t[m]\tMN\tkNm\tMPa\t\n007\tcolumn\t460\t.46\t4.5\t0.8\t50\t13\tTRUE\nb\tcolumn\t460\t.46\t6\t0.8\t50\t13\tY\n",
        "sep=;\nid;member;b;t;hef [mm];N;M;fk;Nd\n007;column;460;460;4.500;800,0;50;13;1\nb;column;460;460;6 000;800;50;13;2\n".encode("utf-8-sig"),
    ],
    ids=range(5),
)  # fmt: skip
def test_schedules_as_people_save_them(run, write, content):
    found = rows(run, write("s.csv", content), *SHARED)
    assert [row["id"] for row in found] == ["007", "b"]
    assert [row["Nd"] for row in found] == pytest.approx(RESISTANCES)


def test_a_workbook_and_its_unusable_cells(run, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Cover"])
    sheet = book.create_sheet("Columns")
    sheet.append([*HEADER.split(","), "gamma_mm"])
    for id_, factor in ((7, None), ("007", "#DIV/0!"), ("c", "=1+1")):
        sheet.append([id_, "column", 460, 460, 4.5, 800, 50, 13, factor])
    book.save(tmp_path / "s.xlsx")
    good, error, unsaved = rows(run, "s.xlsx", "--sheet", "columns")
    assert rows(run, "s.xlsx")[0] == good
    assert (good["id"], good["Nd"]) == ("7", pytest.approx(871))
    assert "#DIV/0!" in error["error"] and "#UNCALCULATED" in unsaved["error"]


def test_a_bad_row_names_its_cell_and_spoils_no_other(run, write):
    good = "column,460,460,4.5,800,50,13"
    write(
        "s.csv",
        f'{HEADER}\na,column,460,460,4.5,"1,250",50,13\nb,{good}\nc,column,460,460,4,5,800,50,13\n',
    )
    result = run("batch", "s.csv", "--format", "json")
    ambiguous, sound, shifted = json.loads(result.stdout)
    assert (result.exit_code, sound["verdict"], "error" in sound) == (2, "pass", False)
    assert ambiguous["error"].startswith("row 2, column N (cell F2): N is ambiguous")
    assert "9 cells" in shifted["error"]
    assert rows(run, "s.csv", "--decimal", "point", *SHARED)[0]["ex"] == 40


@pytest.mark.parametrize(
    "heading",
    [
        "gama_mm",
        "Design My",
        "M_y,Ed",
        "Reinf.",
        "gamma mm2",
        "Mx",
        "f_y",
        "heff",
        "d1 (yd)",
        "As1 (kN)",
        "n",
    ],
)
def test_a_doubtful_heading_is_an_error(run, write, heading):
    result = run(
        "batch", write("s.csv", f'{HEADER},"{heading}"\na,column,460,460,4.5,800,50,13,3\n')
    )
    assert (result.exit_code, "column I" in result.stderr, result.stdout) == (2, True, "")


ROW = "C1,column,460,460,4.5,800,50,13"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (f"{HEADER}\n{ROW}\n\n{HEADER},My\n{ROW},0\n", "row 4 is a second header"),
        (f"gamma_mm,3.5\n{HEADER}\n{ROW}\n", "gives gamma_mm above the header"),
        (f'{HEADER},note\n{ROW},"3 m\n{ROW},ditto"\n', "looks like another row"),
        (f"{HEADER}\n,,mm,mm,yd,tons,,\n{ROW}\n", "not a known unit"),
    ],
)
def test_layouts_that_would_lose_data_are_refused(run, write, content, words):
    result = run("batch", write("s.csv", content))
    assert (result.exit_code, words in result.stderr) == (2, True)


def test_units_above_the_names_and_a_first_member_with_no_numbers(run, write):
    write("s.csv", f",,,,,MN,,\n{HEADER}\nC0,column,TBC,TBC,,,,\nC1,column,460,460,4.5,0.8,50,13\n")
    unfinished, done = rows(run, "s.csv")
    assert (unfinished["verdict"], done["Nd"]) == ("error", pytest.approx(871))


def test_merged_cells_and_padded_ids(run, tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append([*HEADER.split(","), "gamma_mm"])
    for factor in (2, None):
        sheet.append([7, "column", 460, 460, 4.5, 800, 50, 13, factor])
    sheet.merge_cells("I2:I3")
    sheet["A2"].number_format = "000"
    book.save(tmp_path / "s.xlsx")
    found = rows(run, "s.xlsx")
    assert [row["id"] for row in found] == ["007", "7"]
    assert [row["Nd"] for row in found] == pytest.approx([871 * 2.3 / 2] * 2)


def test_other_columns_pass_through(run, write):
    others = ["Ref", "No", "Level", "Grid", "Notes", "x", "Mark", "storey"]
    write(
        "s.csv", f"{HEADER},{','.join(others)}\na,column,460,460,4.5,800,50,13,1,2,3,4,5,6,7,08\n"
    )
    (row,) = rows(run, "s.csv", "--keep", "storey")
    assert [row[name] for name in others] == [*"1234567", "08"]


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_its_own_output_gives_the_same_results(run, write, name):
    write(
        "s.csv",
        "id;member;b;t;h;support;N;M;fk;note\n=1+1;column;460;460;6,125;simple;800,5;-50;13;@x\n"
        "'q;wall;;190;3;none;20 kN/m;1;10;\nbad;column;460;460;3;simple;800;50;13 kN;\nlong;wall;;190;3;simple;20;1;10;a;b\n",
    )
    run("batch", "s.csv", *SHARED, "-o", name)
    first, second = rows(run, "s.csv", *SHARED), rows(run, name)
    assert [row["verdict"] for row in first] == ["pass", "fail", "error", "error"]
    assert [row | {"error": 0} for row in first] == [row | {"error": 0} for row in second]


def test_a_derived_input_is_not_read_back_as_given(run, write, tmp_path):
    write("s.csv", "id,member,t,h,support,N,M,fk\nw,wall,190,2.75,simple,200,1,10\n")
    run("batch", "s.csv", "-o", "out.csv")
    write("edited.csv", read(tmp_path / "out.csv").replace(",190,2.75,", ",190,3.5,"))
    assert rows(run, "edited.csv")[0]["hef"] == 3.5


def test_text_never_becomes_a_formula_and_the_workbook_is_formatted(run, write, tmp_path):
    write("s.csv", f"{HEADER},=sum\n=1+1,column,460,460,14,800,50,13,-2+3\n")
    header, row = csv.reader(io.StringIO(run("batch", "s.csv", "--format", "csv").stdout))
    assert (header[-1], row[0], row[-1]) == ("'=sum", "'=1+1", "'-2+3")
    assert run("batch", "s.csv", "-o", "o.xlsx").exit_code == 1
    sheet = openpyxl.load_workbook(tmp_path / "o.xlsx").active
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet.freeze_panes) == ("=1+1", "s", "B2")
    assert sheet.auto_filter.ref and sheet["B2"].fill.fgColor.rgb == "FFFBDCDC"
    assert "Nd (kN)" in [cell.value for cell in sheet[1]]


def test_sheets_have_safe_and_distinct_names(run, write, tmp_path):
    ids = ["../up", "CON", "c1", "C1", "a/b", "a\\b", ""]
    write("s.csv", HEADER + "".join(f"\n{id_},column,460,460,4.5,800,50,13" for id_ in ids))
    run("batch", "s.csv", "--sheets", "out", "--sheets-format", "json")
    names = sorted(path.stem for path in (tmp_path / "out").iterdir())
    assert names == ["C1-row5", "_CON", "a_b", "a_b-row7", "c1", "row_8", "up"]
    assert json.loads(read(tmp_path / "out" / "up.json"))["id"] == "../up"


def test_an_interrupted_run_leaves_the_old_output_and_no_draft(run, write, tmp_path, monkeypatch):
    def interrupted(self):
        raise KeyboardInterrupt
        yield

    monkeypatch.setattr(Job, "blocks", interrupted)
    write("out.csv", "earlier")
    assert run("batch", EXAMPLES / "schedule.csv", "-o", "out.csv").exit_code == 130
    assert [(path.name, read(path)) for path in tmp_path.iterdir()] == [("out.csv", "earlier")]


def test_the_input_is_never_overwritten(run, write):
    path = write("s.csv", content := read(EXAMPLES / "schedule.csv"))
    assert (run("batch", "s.csv", "-o", path).exit_code, read(path)) == (2, content)


def test_a_design_table(run, tmp_path):
    options = ["sweep", EXAMPLES / "wall-for-table.yaml", "--amend", "mortarless", "--show", "Nd"]
    options += ["--vary", "hef=1:5.4:2.2", "--vary", "e=10 mm:0.07 m:60"]
    _, short, slender, too_slender = csv.reader(
        io.StringIO(run(*options, "--format", "csv").stdout)
    )
    assert float(short[2]) == pytest.approx(10 * (190 - 140) / 2.3)
    assert float(slender[1]) == pytest.approx(10 * (190 - 2 * (10 + 3200**2 / 2000 / 190)) / 2.3)
    assert (slender[2], too_slender) == ("n/a", ["5.4", "fail", "fail"])
    assert "<svg" in run(*options, "--format", "html").stdout
    run(*options, "-o", "t.xlsx")
    assert openpyxl.load_workbook(tmp_path / "t.xlsx").active["C2"].value == pytest.approx(
        float(short[2])
    )


@pytest.mark.parametrize(
    "vary", ["hef=1:5:0", "hef=5:1:1", "hef=1:5", "hef=1:5:1e-9", "member=1:2:1", "Nd=1:2:1"]
)
def test_a_bad_range_is_refused(run, vary):
    assert run("sweep", EXAMPLES / "column.yaml", "--vary", vary, "--show", "Nd").exit_code == 2


def test_sheets_made_on_every_core_are_in_order_and_verify(run, write, tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    rows = [f"C{n},column,460,460,4.5,{500 + n},50,13" for n in range(34)]
    run("batch", write("s.csv", "\n".join([HEADER, *rows])), "--sheets", "sheets")
    assert all(f"{500 + n} kN" in read(tmp_path / "sheets" / f"C{n}.html") for n in range(34))
    assert run("verify", "sheets/C7.html", "--strict").exit_code == 0
    page = read(tmp_path / "sheets" / "C7.html")
    (record,) = read_saved(page.encode(), "C7.html").parts[0].records
    run("verify", "sheets/C7.html", "-o", "single.html")
    assert (record,) == read_saved((tmp_path / "single.html").read_bytes(), "").parts[0].records
    assert (
        run("verify", write("d.html", page.replace('"steps":"e', '"steps":"AAAAe'))).exit_code == 2
    )


def test_numbers_in_csv_read_back_to_the_last_digit():
    values = np.array([0.1 + 0.2, 1e-7, -0.0, 1e22, np.nan, 5e-324, 3.0])
    words = ["null", "", "a,b", "=1", "x", "y", "z"]
    write_columns(stream := io.BytesIO(), "abcd", [[values, words, values[::-1], values]], False)
    a, b, c, d = zip(*list(csv.reader(stream.getvalue().decode().splitlines()))[1:], strict=True)
    for texts, true in ((a, values), (c, values[::-1]), (d, values)):
        np.testing.assert_array_equal([float(text) if text else np.nan for text in texts], true)
    assert (a[4], b) == ("", ("null", "", "a,b", "'=1", "x", "y", "z"))
