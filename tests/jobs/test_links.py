"""Formulas that carry values from a job, and from one member to another."""

import json

import pytest

from helpers import EXAMPLES

A = "members:\n  A: {load: 10, size: 100}\n"
WALLS = (
    "job: Walls\ncalculation: floor-loads\n"
    "defaults: {reinforced: no, h: 2.5, density: 20, support: enhanced, fk: 10, Qk: 5}\n"
)


def test_values_are_carried_in_order_and_converted(job):
    result = job(
        "values:\n  half: 50 %\n  top: = 4 kN/m2 * span * 2500 mm * half\n  span: 4 m\n"
        "  twice: = 2 * B.base\n  tied: yes\n  timber: high\n"
        "members:\n  C: {load: = twice + 1000 N, size: = span / 20, braced: = tied, grade: = timber}\n"
        "  B: {load: = A.base + A.load, size: = A.size}\n  A: {load: = top, size: 0.1 m}\n"
    )
    assert result.column("base") == {"A": 20 + 2, "B": 22 + 20 + 2, "C": 2 * 44 + 1 + 2}
    assert result.column("capacity") == {"A": 100, "B": 100, "C": 3 * 200 * 2}


def test_a_walls_own_weight_goes_down_with_its_loads(job):
    text = "members:\n  U: {member: wall, t: 140, Gk: 8}\n  L: {like: U, Gk: = U.Gk_base}\n"
    weight = 20 * 0.14 * 2.5
    expected = {"U": 8 + weight, "L": 8 + 2 * weight}
    assert job(text, head=WALLS).column("Gk_base") == pytest.approx(expected)


@pytest.mark.parametrize(
    "text",
    [
        "members:\n  W: {member: wall, t: 140, Gk: = beam}\n",
        "schedules:\n  - {file: s.csv, set: {Gk: = beam}}\n",
        "members:\n  W: {t: 140, Gk: = beam, options: {pier: {member: column, b: 140, hef_y: 9}, wall: {member: wall}}}\n",
    ],
)  # fmt: skip
def test_a_force_is_never_read_as_a_walls_load_per_metre(job, write, text):
    write("s.csv", "id,member,t,b,support_y\nC,column,440,440,enhanced\nW,wall,140,,\n")
    result = job("values: {beam: 30 kN}\n" + text, head=WALLS)
    assert result.exit_code == 2
    assert "job.yaml:6:" in result.stderr and "Divide it by a length" in result.stderr


def test_a_value_that_differs_between_load_cases_needs_max_or_min(job):
    top = "members:\n  A: {size: 100, load_cases: {Snow: {load: 30}, Wind: {load: 4}}}\n"
    result = job(top + "  B: {size: = A.size, load_cases: {Most: {load: = max(A.base)}, Least: {load: = min(A.base)}}}\n  C: {size: 99, load: = min(B.base)}\n")  # fmt: skip
    assert result.column("base") == {"A": 32, "B": 34, "C": 4 + 2 + 2 + 2}
    result = job(top + "  B: {size: 99, load: = A.base}\n")
    assert "job.yaml:5:" in result.stderr and "`max(A.base)` or `min(A.base)`" in result.stderr


@pytest.mark.parametrize(
    ("formula", "said"),
    [
        ("B.base", "loop: B → B"),
        ("Z.base", "no member `Z`"),
        ("A.bsae", "Did you mean `base`"),
        ("span", "not a value of the job"),
        ("A.size", "load is in kN here, but this gives a length"),
        ("12", "gives a plain number"),
        ("A.base + 3", "Did you mean `3 kN`"),
        ("A.base / 0", "does not come to a number"),
        ("max(A.base, 3 kN)", "quote a formula that has a comma"),
        ("W-1.base", '`"W-1".base`'),
        ("A.base + 1.base", '`"1".base`'),
    ],
)
def test_a_wrong_formula_is_refused_at_its_line(job, formula, said):
    result = job(A + f"  B: {{size: 99, load: = {formula}}}\n")
    assert (result.exit_code, result.rows) == (2, {})
    assert "job.yaml:5:" in result.stderr and said in result.stderr


def test_a_loop_through_a_value_is_named(job):
    result = job("values: {x: = B.base}\nmembers:\n  A: {size: 9, load: = x}\n  B: {size: 9, load: = A.base}\n")  # fmt: skip
    assert "job.yaml:3:" in result.stderr and "x → B → A → x" in result.stderr


def test_a_value_with_no_equals_sign_is_not_taken_for_a_word(job):
    result = job("values: {a: 2 kN, b: a * 2}\nmembers:\n  A: {size: 9, load: = a + b}\n")
    assert "job.yaml:3:" in result.stderr and "A formula starts with `=`" in result.stderr


def test_errors_and_failures_are_carried_down(job):
    result = job(
        "values: {x: = Bad.base}\nmembers:\n  Bad: {load: 1}\n  B: {size: 99, load: = x}\n"
        "  C: {size: 99, load: = B.base}\n  Weak: {load: 50, size: 9}\n"
        "  D: {size: 99, load: = Weak.base}\n  E: {size: 99, load: = D.base}\n  F: {size: 9, load: 1}\n"
    )
    assert list(result.column("verdict").values()) == ["error"] * 3 + ["fail"] + ["pass"] * 3
    assert (
        "rests on Bad" in result.rows["B"]["error"] and "rests on B," in result.rows["C"]["error"]
    )
    assert [id_ for id_, names in result.column("warnings").items() if names] == ["D", "E"]
    assert (result.exit_code, result.rows["E"]["base"]) == (2, 56)


def test_a_sheet_shows_its_link_and_the_failure_under_it(job, tmp_path):
    job("members:\n  W2: {load: 50, size: 9}\n  W1: {size: 99, load: = W2.base}\n", "--sheets", "out", "--sheets-format", "md")  # fmt: skip
    sheet = " ".join((tmp_path / "out" / "W1.md").read_text(encoding="utf-8").split())
    assert "load = W2.base = 52 kN" in sheet and "It rests on W2, which fails." in sheet


def test_the_time_left_is_told_while_loads_are_carried_down(job, monkeypatch):
    monkeypatch.setattr("perpend.cli.progress._SECONDS_BETWEEN_REPORTS", 0)
    assert "1 of about 2; 0:00:0" in job(A + "  B: {like: A, load: = A.base}\n").stderr


def test_a_chain_of_two_thousand_links_written_from_the_bottom_up(job):
    lines = [f"  P{at}: {{like: P{at - 1}, load: = P{at - 1}.base}}\n" for at in range(2000, 0, -1)]
    result = job("members:\n" + "".join(lines) + "  P0: {load: 0, size: 9000}\n")
    assert (result.exit_code, result.rows["P2000"]["base"]) == (0, 2 * 2001)


def test_a_design_afresh_carries_the_new_weight_of_the_members_above(job, run, write):
    write(
        "posts/weight.yaml",
        "source: None\nrules: {foot: {unit: kN, formula: base + size * 1 kN/mm}}\n",
    )
    sizes = ", ".join(f"{size} mm: {{size: {size}}}" for size in (12, 20, 30, 45))
    job(
        f"members:\n  A: {{load: 10, options: {{{sizes}}}}}\n  B: {{like: A, load: = A.foot}}\n",
        "-o",
        "A.json",
    )
    # At 5 kN a post, A has 15 kN and needs 20 mm. B then has 15 + 20 + 5, and not 15 + 12 + 5.
    found = json.loads(run("diff", "A.json", "--amend", "heavy.yaml", "--format", "json").stdout)
    afresh = {each["id"]: each["afresh"]["utilisation"] for each in found["members"]}
    assert afresh == pytest.approx({"A": 15 / 20, "B": 40 / 45})


def test_a_value_is_followed_into_a_list(run):
    hall = EXAMPLES / "sports-hall/job.yaml"
    rows = json.loads(run("audit", hall, "--uses", "truss_dead", "--format", "json").stdout)
    assert "point_loads" in next(row for row in rows if row["id"] == "BB1")["uses"]
