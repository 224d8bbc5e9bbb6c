"""Amendments that replace, add to or sign off the definitions of a pack."""

import openpyxl
import pytest

import perpend
from helpers import BIAXIAL, COLUMN, SLENDER

HEAD = "amendment: Office\nreason: By memo 7\n"
RATIO = 800 / (13 * 460 * 460 / 1000)


def step(sheet, name):
    return next(step for step in sheet.to_dict()["steps"] if step["name"] == name)


def test_a_parameter_is_replaced_and_its_users_say_so(pack, write):
    amended = perpend.load(amend=[write("a.yaml", HEAD + "replace: {short_limit: {value: 9}}")])
    sheet = amended.check(COLUMN)
    assert (sheet["classification"], pack.check(COLUMN)["classification"]) == ("slender", "short")
    assert step(sheet, "short_limit")["status"] == "unverified"
    (change,) = step(sheet, "classification")["amendments"]
    assert (change["amendment"], change["reason"], change["earlier"]) == (
        "Office",
        "By memo 7",
        "12",
    )
    assert "By memo 7. Earlier value: 12." in " ".join(sheet.render().split())


def test_a_formula_takes_the_place_of_cases_and_checks_are_added(write):
    text = HEAD + "replace: {Ma: {formula: N * 20 mm}}\nchecks: {cap: {require: Ma <= 10 kNm}}"
    sheet = perpend.load(amend=[write("a.yaml", text)]).check(COLUMN)
    assert (sheet["Ma"], sheet.verdict) == (16, "fail")


def test_amendments_stack_in_the_order_typed(run, write):
    write("a.yaml", HEAD + "replace: {alpha_table: {rows: {0: 0.5, 1: 0.5}}}")
    write("t.csv", "0,1\n1,1\n")
    write("m.yaml", "".join(f"{k}: {v}\n" for k, v in BIAXIAL.items()))
    amend, table = ["--amend", "a.yaml"], ["--table", "alpha_table=t.csv"]
    for options, moment in ((amend + table, 80), (table + amend, 65)):
        result = run("check", "m.yaml", "--only", "M_design", *options)
        assert f"M_design  {moment} kNm" in result.stdout
        assert "“Office”" in result.stderr and "t.csv”" in result.stderr


@pytest.mark.parametrize(
    "text",
    ["checked: {BS 5628-2:2005 8.3.3.1.3: AB}", "replace: {Ma: {status: checked, checked_by: AB}}"],
)
def test_marking_as_checked(pack, write, text):
    amended = perpend.load(amend=[write("a.yaml", HEAD + text)])
    found = step(amended.check(SLENDER), "Ma")
    assert (found["status"], found["checked_by"]) == ("checked", "AB")
    later = write("b.yaml", "amendment: Later\nreason: Test\nreplace: {Ma: {formula: 0 kNm}}")
    again = perpend.load(amend=[later.with_name("a.yaml"), later])
    assert step(again.check(SLENDER), "Ma")["status"] == "unverified"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("replace: {short_limt: {value: 9}}", "Did you mean `short_limit`?"),
        ("replace: {short_limit: {valeu: 9}}", "Did you mean `value`?"),
        ("replace: {short_limit: {value: 9 mm}}", "cannot compare"),
        ("replace: {slenderness: {formula: Ma / M}}", "loop"),
        ("replace: {Ma: {status: checked}}", "checked_by"),
        ("replace: {alpha_table: {file: absent.csv}}", "no file `absent.csv`"),
        ("replace: {short_limit: 9}", "Write `short_limit: {value: 9}`"),
        ("replace: {short_limit: {value: 9 m}}", "short_limit is changed by “Office”"),
        ("replace: {gamma_mm: {default: 0.2}}", "outside its min and max"),
        ("replace: {alpha: {formula: 'min(0,75, N / Ndz)'}}", "one number or two"),
        ("tables: {steps: {rows: {0: 1, '> 12': 2}, between: lower}}", "leaves out 12 itself"),
        ("parameters: {short_limit: {value: 9}}", "put it under `replace:`"),
    ],
)
def test_the_amended_pack_is_checked_again(write, text, words):
    with pytest.raises(perpend.PackError) as caught:
        perpend.load(amend=[write("a.yaml", HEAD + text)])
    assert words in str(caught.value)


@pytest.mark.parametrize(
    "content",
    [
        "0,1\n0.6,0.4\n",
        "Revised values\n\nN/Ndz,alpha\n0,1.00\n> 0.6,0.40\nSource: a memo\n",
        "N/Ndz;α\r\n0;1,000\r\n≥ 0,6;0,4\r\n".encode("utf-16"),
        "0\t1\n0.6\t0.4\n>0.6\t0.4",
        ",,\n,ratio (-),alpha (%),\n,0,100,\n,0.6,40,\n",
        "N/Ndz,0,0.3,0.6\nalpha,1,0.7,0.4\n",
        "0 1\n0.6 0.4\n",
        "Table 3,2005\nratio,alpha %\n0,100\n0.6,40\n",
        "ratio,alpha,remarks\n0,1,checked\n0.6,0.4,\n",
    ],
    ids=range(9),
)
def test_tables_as_people_save_them(write, content):
    sheet = perpend.load(tables={"alpha_table": write("t.csv", content)}).check(BIAXIAL)
    assert sheet["alpha"] == pytest.approx(1 - RATIO)


def test_the_corner_of_a_two_way_table_may_give_the_unit_of_its_values(write):
    rows = "".join(f"{mortar},2500,4000\n" for mortar in ("i", "ii", "iii", "iv"))
    wall = {"reinforced": "no", "mortar": "ii", "unit_strength": 10}

    def strength(corner):
        pack = perpend.load(tables={"brick_table": write("t.csv", f"{corner},5,10\n{rows}")})
        return pack.check(wall, only=["fk"])["fk"]

    assert strength("fk (kN/m2)") == 4
    with pytest.raises(perpend.EvaluationError, match="fk works out as 4000"):
        strength("fk")
    with pytest.raises(perpend.PackError, match="a force"):
        strength("fk (kN)")


def test_a_two_way_table_from_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Table 7, halved"], [], [None, 0.05, 0.3], [0, 0.5, 0.25], [27, 0.2, None]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    pack = perpend.load(tables={"beta_table": tmp_path / "t.xlsx"})
    wall = {"member": "wall", "reinforced": "no", "t": 100, "hef": 0.9, "N": 10, "fk": 10}
    assert pack.check(wall | {"e": 0})["beta"] == pytest.approx(0.4)
    assert pack.check(wall | {"e": 10}).verdict == "fail"


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("x,y\n0,1\n0.4,0.5\n0.2,0.7\n", 4, "out of order"),
        ("x,y\n0,1\n0.2\n0.4,0.5\n", 3, "has 1 cell"),
        ("0,1\n0.2,0.7,9\n0.4,0.5\n", 2, "has 3 cells"),
        ("x,y (kN)\n0,1\n", 2, "a force"),
        ("0,1\n0.2,0.7 mm\n", 2, "a length"),
        ("O,1\n0.2,0.7\n0.4,0.5\n", 1, "must be a number"),
        ("x,y\n0,1\n0.2,0.7\n> 0.25 0.95\n", 4, "has 1 cell"),
        ("0 1\n0.2,0.7\n0.4,0.5\n", 1, "has 1 cell"),
        ("Values (kN)\n0,1\n", 2, "a force"),
        ("0,1\n0.6,0.3\n>0.6,0.2\n", 3, "two rows at 0.6"),
        ("0;1,250\n1;2\n", 1, "ambiguous"),
    ],
)
def test_a_bad_table_is_refused_with_its_row(write, content, line, words):
    with pytest.raises(perpend.PackError, match=words) as caught:
        perpend.load(tables={"alpha_table": write("t.csv", content)})
    assert caught.value.line == line
