"""Replacement tables as spreadsheets hold them."""

import json

import pytest

import perpend
from helpers import EXAMPLES, workbook

BRICKS = {"reinforced": "no", "mortar": "i", "unit_strength": 15}


@pytest.fixture
def swapped(write):
    return lambda name, content: perpend.load(tables={name: write("table", content)})


@pytest.mark.parametrize(
    "content",
    [
        "alpha,N/Ndz\n1,0\n0.7,0.3\n0.4,0.6\n",
        "1,0\n0.9,0.1\n0.8,0.2\n0.7,0.3\n0.6,0.4\n0.5,0.5\n0.4,0.6\n",
        "N/Ndz,alpha\n-,%\n0,100\n0.6,40\n",
        "N/Ndz,alpha\n0,100\n0.6,40\nValues are in per cent\n",
        workbook([["N/Ndz", "alpha"], [0, 1], [0.6, 0.4]], formats={"B2": "0%", "B3": "0.0%"}),
        workbook([["Revised values"], ["N/Ndz", "alpha"], [0, 1], [0.6, 0.4]], merged=["A1:B1"]),
        "N/Ndz,alpha\n%,-\n0,1\n60,0.4\n",
        "Load ratio in %\nratio,alpha\n0,1\n60,0.4\n",
        "% of Ndz,alpha\n0,1\n60,0.4\nSource:,Hendry\n",
        "N/Ndz,alpha\n0,1\n#0.3,0.1\n0.6,0.4\nNote: valid for any % of steel\n",
        workbook([[0, 1], [0.6, 0.4]], formats={"A2": '"≥ "0.0'}),
    ],
    ids=range(11),
)
def test_a_one_way_table(swapped, content):
    member = {"member": "column", "b": 400, "t": 400, "hef": 3, "N": 400, "M": 5, "My": 5, "fk": 10}
    assert swapped("alpha_table", content).check(member, only=["alpha"])["alpha"] == pytest.approx(
        0.75
    )


BODY = [[word, 4000, 6000] for word in ("i", "ii", "iii", "iv")]


@pytest.mark.parametrize(
    "content",
    [
        workbook([["Values in kPa, from tests"], ["mortar", 10, 20], *BODY], merged=["A1:C1"]),
        workbook([["mortar", 10, 20], *BODY, ["Note: fk is given in kN/m2 throughout"]]),
        workbook([["Brick strength in kPa; values in kPa"], ["mortar", 10000, 20000], *BODY]),
        workbook(
            [["mortar", 10, 20], *BODY],
            formats={f"{c}{r}": '0" kPa"' for c in "BC" for r in "2345"},
        ),
    ],
    ids=range(4),
)
def test_a_unit_stated_anywhere_is_used(swapped, content):
    assert swapped("brick_table", content).check(BRICKS, only=["fk"])["fk"] == pytest.approx(5)


def hide(sheet):
    sheet.row_dimensions[2].hidden = True


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("alpha_table", workbook([["N/Ndz", "alpha"], [0, 1], ["#REF!", 0.9], [0.6, 0.5]]), "row 3 has a cell that is the error #REF!"),
        ("alpha_table", "#N/A,1\n0.1,0.9\n0.6,0.5\n", "#N/A"),
        ("alpha_table", workbook([[0, 1], [0.3, "=1/2"], [0.6, 0.5]]), "never worked out"),
        ("alpha_table", workbook([[0, 1], [0.3, 0.9], [0.6, 0.5]], then=hide), "row 2 is hidden"),
        ("alpha_table", workbook([[0, 1], [0.3, 3], [0.6, 0.5]], formats={"B2": "d-mmm"}), "is a date"),
        ("pier_table", "pier thickness / t,6,10,20\n1,1,1,1\n2,1.4,1.2,1\n3,2,1.4,1\n", "turned on its side"),
        ("pier_table", ",5,12,25\n1,1,1,1\n2.5,1.4,1.2,1\n4,2,1.4,1\n", "turned on its side"),
        ("gamma_m_table", ",special,normal\nI,2.5,3.1\nII,2.8,3.5\n", "turned on its side"),
        ("brick_table", workbook([["mortar", 10, 20], *BODY, ["Values in kgf/cm2"]]), "states kgf/cm2"),
        ("brick_table", workbook([["mortar", 10, 20], [None, "kPa"], *BODY], merged=["B2:C2"]), "either the keys or the values"),
        ("alpha_table", "0,1\n#BEZUG!,0.9\n###,0.8\n0.6,0.5\n", "#BEZUG!"),
        ("brick_table", workbook([["Values in kg/cm2"], ["mortar", 10, 20], *BODY]), "states kg/cm2"),
        ("brick_table", workbook([[None, "Strength of unit (kPa)"], ["mortar", 10, 20], *BODY]), "in doubt"),
    ],
    ids=range(13),
)  # fmt: skip
def test_a_table_that_could_be_misread_is_refused(swapped, name, content, words):
    with pytest.raises(perpend.PackError) as caught:
        swapped(name, content)
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("top", "load"),
    [
        ("Units: N, m", 2e-3),
        ("Units: MN, m\nsize,load", 2e3),
        ("Loads in N, sizes in m\nsize,load", 2e-3),
        ("Note: loads in N, sizes in m", 2e-3),
        ("Loads (wet, MN)\nsize (m),load", 2e3),
        ("Loads (wet, m, MN)", 2e3),
        ("Size in m,Load in N", 2e-3),
    ],
)
def test_units_are_read_from_a_title_that_its_commas_split(run, write, top, load):
    pack = write(
        "loads.yaml",
        "clause: Loads\nsource: Made up\nstatus: unverified\ninputs: {size: {unit: mm}}\n"
        "tables: {loads: {row_unit: mm, unit: kN, rows: {0: 1, 900: 2}, between: interpolate}}\n"
        "rules: {load: {formula: loads(size), unit: kN}}\n",
    )
    table = write("loads.csv", f"{top}\n0,1\n1,3\n")  # 500 mm is half way along
    member = write("member.yaml", "size: 500")
    result = run("check", member, "--pack", pack, "--table", f"loads={table}", "--format", "json")
    assert json.loads(result.stdout)["values"]["load"]["value"] == pytest.approx(load)


def test_bricks_in_n_are_no_force(run, write):
    table = write("bricks.csv", "Mortar \\ brick in N,10,20\ni,4,8\nii,4,6\niii,3,5\niv,2,4\n")
    wall = (
        "{member: wall, t: 215, hef: 2, N: 50, M: 0, reinforced: no, unit_strength: 15, mortar: i}"
    )
    flags = "--table", f"brick_table={table}", "--format", "json"
    record = json.loads(run("check", write("wall.yaml", wall), *flags).stdout)
    assert record["values"]["fk"]["value"] == pytest.approx(6)


def test_a_three_way_table_is_swapped_from_a_spreadsheet(run, write):
    rows = [f"{case},{mu},0.05,0.05" for case in "ABCDEFGHIJKL" for mu in (1, 0.3)]
    table = write("alpha.csv", "\n".join(["case,mu,0.3,1.75", *rows]))
    flags = ["--table", f"panel_table={table}"]
    assert "(0.05 × 1.4 ×" in run("check", EXAMPLES / "wind-panel.yaml", *flags).stdout
    assert "at F, 1, 0.3" in run("diff", "--calculation", "panel", *flags).stdout
