"""A member's options: the first that passes is taken."""

import pytest

import perpend
from helpers import data

OPTIONS = "options:\n  small: {size: 10}\n  better: {size: 10, grade: high}\n  big: {size: 40}\n"


@pytest.fixture
def check(run, write, posts):
    return lambda text, *flags: run("check", write("m.yaml", "pack: ./posts\n" + text), *flags)


@pytest.mark.parametrize(
    ("load", "option", "capacity", "status"),
    [(8, "small", 10, 0), (9, "better", 20, 0), (19, "big", 40, 0), (39, "big", 40, 1)],
)
def test_the_first_that_passes_or_else_the_last(check, load, option, capacity, status):
    result = check(f"load: {load}\n{OPTIONS}", "--format", "json")
    record = data(result)
    assert (record["option"], record["values"]["capacity"]["value"]) == (option, capacity)
    assert result.exit_code == status


def test_an_option_must_pass_in_every_load_case(check, tmp_path):
    check("load_cases: {Light: {load: 1}, Heavy: {load: 19}, Middling: {load: 9}}\n" + OPTIONS)
    sheet = perpend.load(tmp_path / "posts").check(tmp_path / "m.yaml")
    assert (sheet.option, sheet.load_case, sheet["utilisation"]) == ("big", "Heavy", 21 / 40)


def test_an_amendment_changes_the_choice(check):
    assert data(check(f"load: 8\n{OPTIONS}", "--amend", "heavy.yaml", "--format", "json"))["option"] == "better"  # fmt: skip


def test_the_sheet_says_why_each_failed_and_replays(check, run):
    lines = [" ".join(line.split()) for line in check(f"load: 19\n{OPTIONS}").stdout.splitlines()]
    for name, figures in (("small", "21 kN > 10 kN"), ("better", "21 kN > 20 kN")):
        assert any(name in line and figures in line for line in lines), lines
    check(f"load: 19\n{OPTIONS}", "-o", "m.html")
    assert run("verify", "m.html").exit_code == 0


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("load: 1\noptions:\n  a: {size: 90}\n  b: {sise: 9}\n", "m.yaml:5:"),
        ("load: 1\noptions:\n  a: {grade: low}\n  b: {size: 9}\n", "in the option “a”, size is missing"),
        ("load: 1\nsize: 9\noptions: {}\n", "one at least"),
        ("load_cases: {c: {load: 1, size: 9}}\noptions: {a: {size: 8}}\n", "so does a load case"),
    ],
)  # fmt: skip
def test_options_that_cannot_be_used(check, text, said):
    result = check(text)
    assert result.exit_code == 2 and said in result.stderr


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("size: 90\n" + OPTIONS, ["size = 90 was not tried, since every option gives its own."]),
        ("size: 0.04 m\n" + OPTIONS, []),
        ("size: 9\noptions: {thin: {paint: 1}, thick: {paint: 2}}\n", ["The options differ in paint, which played no part in the checks."]),
    ],
)  # fmt: skip
def test_a_figure_that_the_options_leave_unused_draws_a_warning(check, text, said):
    notes = data(check("load: 1\n" + text, "--format", "json"))["notes"]
    assert [note["text"] for note in notes if note["warning"]] == said


def test_blocks_are_not_chosen_in_silence_where_their_strength_is_overridden(job):
    wall = "member: wall, reinforced: no, t: 102.5, hef: 2, N: 9, M: 0, mortar: iii"
    blocks = "options: {weak: {unit_strength: 10}, strong: {unit_strength: 20}}"
    result = job(f"members:\n  A: {{{wall}, {blocks}}}\n  B: {{like: A, fk: 9}}\n", head="job: J\n")
    assert result.column("warnings") == {"A": None, "B": "option_not_used"}


def test_in_a_job_the_option_taken_is_what_is_carried_down(job):
    result = job(
        "values: {least: 10 mm}\nmembers:\n"
        "  A: {load: 9, size: 5, options: {a: {size: = least}, b: {size: = 3 * least}}}\n"
        "  B: {load: = A.capacity, size: = A.size * 2}\n  C: {like: B, options: {own: {size: 77}}}\n"
        "  D: {like: A, options: null}\n"
    )
    assert result.column("option") == {"A": "b", "B": None, "C": "own", "D": None}
    assert result.column("capacity") == {"A": 30, "B": 60, "C": 77, "D": 5}
    assert result.rows["B"]["base"] == 32


def test_sweep_takes_a_list(run, write, posts):
    write("m.yaml", "pack: ./posts\nload: 1\nsize: 9\n")
    result = run(
        "sweep", "m.yaml", "--vary", "load=3.6,7.3,10.4", "--show", "base", "--format", "csv"
    )
    rows = [list(map(float, line.split(","))) for line in result.stdout.splitlines()[1:]]
    assert rows == [pytest.approx([load, load + 2]) for load in (3.6, 7.3, 10.4)]
