"""A job file's rules, defaults, `like`, schedules, refusals and results."""

import csv

import openpyxl
import pytest

import perpend
from helpers import EXAMPLES, as_csv, data

A = "members:\n  A: {load: 10, size: 100}\n"
WALL = {"member": "wall", "reinforced": "no", "t": 140, "hef": 2.4, "N": 60, "M": 0, "fk": 6.4}


def test_members_of_two_codes_are_as_they_are_alone(job):
    inputs = ", ".join(f"{name}: {value}" for name, value in WALL.items())
    text = f"members:\n  E: {{{inputs}}}\n  B: {{like: E, pack: bs5628}}\n"
    result = job(text, head="job: Mixed\npack: ec6\namend: [uk]\n")
    alone = {"E": perpend.load("ec6", ["uk"]), "B": perpend.load("bs5628")}
    assert result.column("pack") == {"E": "ec6", "B": "bs5628"}
    assert result.column("utilisation") == {
        id_: pytest.approx(pack.check(WALL)["utilisation"]) for id_, pack in alone.items()
    }


def test_amendments_go_job_then_member_then_flag(job, write):
    write("weak.yaml", "amendment: Weak\nreason: Rot\nreplace: {factors: {rows: {low: 0.5, high: 1}}}\n")  # fmt: skip
    write("lead.yaml", "amendment: Lead\nreason: Lead\nreplace: {weight: {value: 9}}\n")
    write("factors.csv", "grade,factor\nlow,4\nhigh,8\n")
    text = "amend: [heavy.yaml]\n" + A + "  B: {like: A, amend: weak.yaml}\n"
    result = job(text)
    assert result.column("base") == {"A": 15, "B": 15}
    assert result.column("capacity") == {"A": 100, "B": 50}
    result = job(text, "--amend", "lead.yaml", "--table", "factors=factors.csv")
    assert result.column("base") == {"A": 19, "B": 19}
    assert result.column("capacity") == {"A": 400, "B": 400}


def test_a_members_own_keys_go_over_like_and_like_over_defaults(job):
    result = job(
        "defaults: {size: 50, grade: high}\nmembers:\n  C: {like: B, Load: 30}\n"
        "  B: {like: A, grade: low}\n  A: {load: 10, size: 100}\n  D: {load: 1}\n"
    )
    assert list(result.rows) == ["C", "B", "A", "D"]
    assert result.column("base") == {"A": 12, "B": 12, "C": 32, "D": 3}
    assert result.column("capacity") == {"A": 200, "B": 100, "C": 100, "D": 100}


def test_a_member_files_amendment_is_found_from_its_folder_even_through_like(job, write):
    write("sub/heavy.yaml", "amendment: Sub\nreason: Own\nreplace: {weight: {value: 7}}\n")
    write("sub/a.yaml", "amend: heavy.yaml\nload: 10\nsize: 100\n")
    result = job(
        "members:\n  A: sub/a.yaml\n  B: {like: A, pack: ./posts}\n"
        "  C: {like: A, amend: heavy.yaml}\n"
    )
    assert result.column("base") == {"A": 17, "B": 17, "C": 15}


def test_defaults_and_formulas_fill_only_a_schedules_empty_cells(job, write):
    write("s.csv", "id,load,size,Level\nS1,,100,1\nS2,40,,2\n")
    result = job(
        "values: {span: 4 m, reaction: = 3 kN/m * span}\ndefaults: {load: = reaction}\n"
        "schedules: [{file: s.csv, keep: [Level], set: {size: = span / 100}}]\n"
        "members:\n  A: {load: = S1.base + S2.base, size: 100}\n"
    )
    assert result.column("base") == {"S1": 14, "S2": 42, "A": 58}
    assert result.column("capacity") == {"S1": 100, "S2": 40, "A": 100}


def test_a_number_that_is_not_read_is_an_error_unless_it_is_kept(job, write):
    write("s.csv", "id,load,size,Tank\nS1,10,100,30\n")
    result = job("schedules: [s.csv]\n")
    assert (result.exit_code, result.column("verdict")) == (2, {"S1": "error"})
    assert 'keep: ["Tank"]' in result.rows["S1"]["error"]
    assert job("schedules: [{file: s.csv, keep: Tank}]\n").exit_code == 0


@pytest.mark.parametrize("command", ["batch", "job"])
def test_a_rows_own_rules_are_obeyed(run, write, posts, command):
    rules = [["", "", ""], ["ec6", "", "uk"], ["ec6", "design-loads", ""]]
    rows = [["id", "pack", "calculation", "amend", *WALL, "load", "size"]]
    rows += [[f"W{at}", *own, *WALL.values(), "", ""] for at, own in enumerate(rules)]
    blank = [""] * len(WALL)
    rows += [["P", "posts", "", "heavy.yaml", *blank, 10, 100]]
    rows += [["Lost", "posts", "", "haevy.yaml", *blank, 10, 100]]
    rows += [["Panel", "", "panel", "", *WALL.values(), "", ""]]
    write("batch.csv", as_csv(rows))
    write("job.yaml", "job: Rows\nschedules: [batch.csv]\n")
    file = {"batch": "batch.csv", "job": "job.yaml"}[command]
    *walls, post, lost, panel = data(run(command, file, "--format", "json"))
    packs = perpend.load(), perpend.load("ec6", ["uk"]), perpend.load("ec6")
    expected = [pack.check(WALL)["utilisation"] for pack in packs]
    assert len(set(expected)) == 3
    assert [row["utilisation"] for row in walls] == pytest.approx(expected)
    assert post["base"] == 15
    assert "haevy.yaml" in lost["error"]
    assert panel["verdict"] == "error"


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        (A + "  A: {load: 1, size: 9}\n", 5, "`A` is repeated"),
        (A + "  B: {like: A, id: C}\n", 5, "a second id"),
        (A + "  B: {like: Z}\n", 5, "no member `Z`"),
        ("members:\n  A: {like: B}\n  B: {like: A}\n", 5, "loop: A → B → A"),
        (A + "  B: nowhere.yaml\n", 5, "no member file"),
        (A + "  B: {like: A, calculation: beam}\n", 5, "no calculation `beam`"),
        (A + "schedules: [nowhere.csv]\n", 5, "no schedule"),
        (A + "memebrs: {}\n", 5, "Did you mean `members`"),
        (A + "defaults: {sise: 3}\n", 5, "Did you mean `size`"),
        (A + "defaults: {size: 3}\n", 5, "no member takes the default size"),
        (A + "defaults: {amend: heavy.yaml}\n", 5, "at the top of the job"),
        (A + "values:\n  a: 1 m\n  b: = a * 2\n", 6, "no member uses the value a"),
        ("defaults: {size: 9}\nmembers:\n  A: {load: 1, options: {a: {size: 5}}}\n", 3, "no member takes"),
        ("members:\n  A: {load: 1, options: {a: {size: 5}}}\n  B: {like: A, size: 90}\n", 5, "this size would not be used"),
        ("members:\n  A: {size: 9, load_cases: {a: {load: 5}}}\n  B: {like: A, load: 900}\n", 5, "this load would not be used"),
        (A + "  B: {size: 9, load: = A.base, load_cases: {a: {load: 1}}}\n", 5, "this load would not be used"),
        ("", 1, "no members"),
    ],
)  # fmt: skip
def test_a_fault_of_the_job_is_refused_at_its_line(job, text, line, said):
    result = job(text)
    assert (result.exit_code, result.rows) == (2, {})
    assert f"job.yaml:{line}:" in result.stderr and said in result.stderr


@pytest.mark.parametrize("cell", ["", "-", "9"])
def test_a_default_that_every_row_overrides_is_refused(job, write, cell):
    write("s.csv", f"id,load,size\nS,1,9\nT,1,{cell}\n")
    result = job("defaults: {size: 50}\nschedules: [s.csv]\n")
    if cell == "9":
        assert (
            "job.yaml:3:" in result.stderr and "no member takes the default size" in result.stderr
        )
    else:
        assert result.column("capacity") == {"S": 9, "T": 50}


def test_a_warning_for_many_members_prints_no_name_in_place_of_a_figure(job, write):
    write("thin.yaml", "amendment: A\nreason: B\nnotes:\n  thin: {when: size < 200 mm, warning: yes, text: 'It is {size} thick.'}\n")  # fmt: skip
    assert "thin (1 member): It is … thick. Each sheet" in job("amend: thin.yaml\n" + A).stderr


def test_an_id_may_not_stand_in_a_schedule_as_well(job, write):
    write("s.csv", "id,load,size\nS,1,9\nA,1,9\n")
    assert "s.csv:3: the id `A` is repeated: it is also on line 4" in job(A + "schedules: [s.csv]\n").stderr  # fmt: skip


def test_a_formula_for_a_schedules_id_is_no_crash(job, write):
    write("s.csv", "load,size\n1,9\n")
    result = job("values: {x: 3}\nschedules: [{file: s.csv, set: {id: = x}}]\n")
    assert result.exit_code == 2


def test_csv_and_xlsx_have_a_row_for_each_member(job, tmp_path):
    text = A + "  B: {load: = A.base, size: 7}\n  C: {like: A, size: x}\n"
    assert [job(text, "-o", f"r.{form}").exit_code for form in ("csv", "xlsx")] == [2, 2]
    with (tmp_path / "r.csv").open(encoding="utf-8-sig", newline="") as stream:
        from_csv = list(csv.reader(stream))
    for headings, *rows in (from_csv, openpyxl.load_workbook(tmp_path / "r.xlsx").active.values):
        found = [dict(zip(headings, row, strict=True)) for row in rows]
        assert [row["verdict"] for row in found] == ["pass", "fail", "error"]
        assert [float(row["base (kN)"]) for row in found[:2]] == [12, 14]
        assert {row["pack"] for row in found} == {"posts"}


def test_check_job(job, tmp_path):
    assert job(A + "  B: {load: = A.base, size: 7}\n").exit_code == 1
    checked = perpend.check_job(tmp_path / "job.yaml")
    assert (list(checked), checked.verdict, checked["B"]["base"]) == (["A", "B"], "fail", 14)
    assert "1 pass, 1 fail" in checked.render()
    job(A + "  B: {load: 1}\n")
    with pytest.raises(perpend.InputError, match="B: size is missing"):
        perpend.check_job(tmp_path / "job.yaml")


def test_the_starter_and_the_examples_pass(run):
    run("new", "job", "new.yaml")
    for file in ("new.yaml", *sorted(EXAMPLES.glob("*/job.yaml"))):
        assert run("job", file).exit_code == 0, file
