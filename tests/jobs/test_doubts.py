"""What a member takes from its job must not hide what it says for itself."""

import pytest

from helpers import EXAMPLES, as_csv, data

WALL = "member: wall, reinforced: no, h: 2.6, density: 19, t: 100, Gk: 50, Qk: 10"
BLOCKS = {"unit_type": "concrete_block", "unit_strength": 3.6, "unit_height": 215}
BLOCKS |= {"unit_width": 100, "mortar": "iii"}
IN_BRACES = ", ".join(f"{name}: {value}" for name, value in BLOCKS.items())


def job(defaults, rest):
    return f"job: J\ncalculation: floor-loads\ndefaults: {{{WALL}, {defaults}}}\n{rest}\n"


def warnings(run, name="job.yaml"):
    return {
        row["id"]: row.get("warnings") or "" for row in data(run("job", name, "--format", "json"))
    }


@pytest.mark.parametrize(
    ("defaults", "own", "said"),
    [
        (
            "fk: 6.4, support: enhanced",
            IN_BRACES,
            "fk = 6.4 N/mm² is used, but the other inputs give 3.5",
        ),
        ("fk: 6.4, hef: 1.95", "h: 2.5, support: simple", "the other inputs give 2.5 m"),
        ("fk: 6.4, support: enhanced", "h: 1.2, floor: timber, connection: none", "give none"),
    ],
)
def test_a_default_that_a_members_own_inputs_contradict(run, write, defaults, own, said):
    write("job.yaml", job(defaults, f"members: {{A: {{Qk: 9}}, B: {{Gk: 5, {own}}}}}"))
    assert warnings(run) == {"A": "", "B": "default_disagrees"}
    assert "default_disagrees (1 member)" in run("job", "job.yaml").stdout
    assert said in " ".join(run("why", "job.yaml", "--member", "B").stdout.split())
    run("job", "job.yaml", "-o", "job.pdf")
    assert run("verify", "--strict", "job.pdf").exit_code == 0


def test_a_default_that_agrees_or_is_turned_off_gets_no_warning(run, write):
    members = f"members: {{A: {{{IN_BRACES}}}, B: {{fk: null, {IN_BRACES}}}}}"
    write("job.yaml", job("fk: 3.5, support: enhanced", members))
    assert warnings(run) == {"A": "", "B": ""}


@pytest.mark.parametrize(
    ("own", "load", "expected"),
    [
        ("", 10, ("pass", "default_disagrees")),
        ("", 50, ("error", "")),
        (6.4, 10, ("pass", "")),
        (6.4, 50, ("pass", "given_disagrees")),
    ],
)
def test_a_default_that_a_rows_own_inputs_contradict(run, write, own, load, expected):
    rows = [["id", "fk", "Gk", *BLOCKS], ["R1", *[""] * 7], ["R2", own, load, *BLOCKS.values()]]
    write("rows.csv", as_csv(rows))
    write("job.yaml", job("fk: 6.4, support: enhanced", "schedules: [rows.csv]"))
    found = data(run("job", "job.yaml", "--format", "json"))
    assert [(row["verdict"], row.get("warnings") or "") for row in found] == [
        ("pass", ""),
        expected,
    ]


@pytest.mark.parametrize(
    ("cell", "keys", "expected"),
    [
        ("simple", "", "column_not_read"),
        ("enhanced", "", ""),
        ("by others", "", ""),
        ("simple", ", keep: [Restraint]", ""),
    ],
)
def test_an_unread_column_of_an_inputs_words(run, write, cell, keys, expected):
    write(
        "rows.csv",
        as_csv([["id", "Gk", "Qk", "Restraint"], ["R1", 45, "", cell], ["R2", "", 5, ""]]),
    )
    write("job.yaml", job("fk: 6.4, support: enhanced", f"schedules: [{{file: rows.csv{keys}}}]"))
    assert warnings(run)["R1"] == expected


def test_like_with_one_link_moved_and_one_left(run, write):
    members = """members:
  W3: {Gk: 5}
  W2: {like: W3, Gk: = W3.Gk_base, Qk: = W3.Qk_base}
  Half: {like: W2, Gk: = W2.Gk_base}
  Both: {like: W2, Gk: = W2.Gk_base, Qk: = W2.Qk_base}
  Twin: {like: W2, Gk: = 2 * W3.Gk_base}
  Other: {Qk: 5}"""
    write("job.yaml", job("fk: 6.4, support: enhanced", members))
    assert [id_ for id_, names in warnings(run).items() if names] == ["Half"]


def test_a_formula_without_its_mark_is_told_so(run, write):
    write(
        "job.yaml", job("fk: 6.4, support: enhanced", "members: {A: {Qk: 9}, B: {Gk: A.Gk_base}}")
    )
    assert "as `= A.Gk_base`" in data(run("job", "job.yaml", "--format", "json"))[1]["error"]


def test_a_broken_table_is_refused_though_one_calculation_does_not_read_it(run, write):
    house = EXAMPLES / "house-extension" / "job.yaml"  # its panel has no use for beta_table
    write("beta.csv", "slenderness,0.05,0.3\n0,1,0.44\n27,O.4,0.3\n")
    run("job", house, "-o", "filed.html")
    for command in (["job", house], ["diff", "filed.html"]):
        result = run(*command, "--table", "beta_table=beta.csv")
        assert (result.exit_code, "not `O.4`" in result.stderr) == (2, True)


def test_an_amendment_for_one_code_of_two_says_why_and_verifies(run, write):
    write(
        "office.yaml", "amendment: Ours\nreason: Ours\nreplace: {beta_method: {default: formula}}\n"
    )
    members = "members: {A: {Qk: 9}, B: {pack: ec6, gamma_m: 3}}"
    write("job.yaml", job("fk: 6.4, support: enhanced", members))
    run("job", "job.yaml", "--amend", "office.yaml", "-o", "job.html")
    sheet = run("why", "job.yaml", "--amend", "office.yaml", "--member", "B").stdout
    assert "does not suit ec6's floor-loads: there is no `beta_method`" in " ".join(sheet.split())
    assert run("verify", "--strict", "job.html", "--amend", "office.yaml").exit_code == 0


def test_each_command_names_the_one_that_takes_the_file(run):
    flats = EXAMPLES / "block-of-flats"
    assert "perpend job" in run("batch", flats / "job.yaml").stderr
    assert "perpend batch" in run("job", flats / "panels.csv").stderr
