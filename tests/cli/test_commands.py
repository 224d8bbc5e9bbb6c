import json
import os
import subprocess
import sys

import pytest

from helpers import EXAMPLES, read
from sizes import sized

COLUMN = EXAMPLES / "column.yaml"
TIMBER = ["--pack", EXAMPLES / "timber"]


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ([], 0),
        (["--set", "hef=12.5 m"], 1),
        (["--set", "N=5000", "--set", "As1=402"], 1),
        (["--set", "hef="], 2),
        (["--set", "hef"], 2),
        (["--only", "Ndd"], 2),
        (["--pack", "absent"], 2),
        (["--amend", "mortarles"], 2),
        (["-o", "sheet.docx"], 2),
        (["-o", "absent/sheet.html"], 2),
    ],
)
def test_exit_status(run, options, status):
    result = run("check", COLUMN, *options)
    assert result.exit_code == status
    assert bool(result.stderr) == (not result.stdout) == (status == 2)


def test_a_refusal_leaves_an_existing_file_alone(run, write):
    path = write("sheet.html", "earlier")
    assert run("check", COLUMN, "--set", "t=0", "-o", path).exit_code == 2
    assert read(path) == "earlier"


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "cp437"])
def test_a_console_that_is_not_utf_8(encoding):
    command = [sys.executable, "-m", "perpend", "check", EXAMPLES / "biaxial-column.yaml"]
    said = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": encoding})
    assert "9.78 <= 12" in said.decode(encoding).replace("≤", "<=")


def test_why_goes_down_to_the_inputs_with_the_branches_not_taken(run):
    said = run("why", EXAMPLES / "slender-column.yaml", "Ma").stdout
    assert said.startswith("Ma = 31.3 kNm")
    for words in (
        "part2/slender-columns.yaml:",
        "Not taken: short",
        "Not reached: otherwise",
        "hef = 6 m  (given)",
    ):
        assert words in said
    assert "this check failed" in run("why", COLUMN, "Nd", "--set", "hef=13").stdout


@pytest.mark.parametrize(
    ("pack", "only"), [([], sized(["--calculation", "design-loads"], [])), (TIMBER, [])]
)
def test_the_starters_work_as_written(run, pack, only):
    for kind, path in (
        ("member", "m.yaml"),
        ("schedule", "s.csv"),
        ("schedule", "s.xlsx"),
        ("amendment", "a.yaml"),
        ("pack", "mine"),
    ):
        assert run("new", kind, path, *pack).exit_code == 0
        assert run("new", kind, path, *pack).exit_code == 2
    for command in (
        ["check", "m.yaml"],
        ["batch", "s.csv"],
        ["batch", "s.xlsx"],
        ["test", "--strict", *only],
    ):
        assert run(*command, "--pack", "mine", "--amend", "a.yaml").exit_code == 0


def test_a_pack_that_is_not_masonry_runs_through_the_same_commands(run):
    joist = EXAMPLES / "timber-members" / "joist.yaml"
    assert run("check", joist, *TIMBER, "-o", "j.pdf").exit_code == 0
    assert "are the installed ones" in run("verify", "j.pdf", *TIMBER).stdout
    assert run("lint", "--strict", *TIMBER).exit_code == 0
    limits = json.loads(run("limit", joist, "imposed", *TIMBER, "--format", "json").stdout)
    assert limits["passes"] == [[0, pytest.approx((0.75 * 5 / 4.5 / 0.4 - 1.25 * 0.3) / 1.5, 1e-5)]]


def test_the_manual(run):
    one = run("rules", "alpha").stdout
    assert "alpha = alpha_table(N / Ndz)" in one and "Used by: M_design" in one
    page = run("rules", "--format", "html").stdout
    for words in ('aria-label="Dependency graph', "<mfrac>", 'id="rule-alpha_table"', "unverified"):
        assert words in page
    assert "Did you mean `alpha`?" in run("rules", "alfa").stderr


def test_a_name_is_looked_for_in_the_calculation_that_has_it(run):
    assert run("rules", "Wk_max").stdout == run("rules", "Wk_max", "--calculation", "panel").stdout
    assert "Bending moment coefficient" in run("rules", "panel.alpha").stdout
    assert "Bending moment coefficient" not in run("rules", "design-loads.alpha").stdout
    assert run("rules", "Wk_max", "--calculation", "bearing").exit_code == 2
    assert "--calculation shows floor-loads, bearing, panel, external-wall" in run("rules").stderr
    said = run("check", EXAMPLES / "eurocode-wind-panel.yaml", "--set", "zzz=1").stderr
    assert "`perpend rules --pack ec6 --calculation panel` lists them" in said


@pytest.mark.parametrize("command", ["check", "batch", "job"])
def test_a_filed_pdf_is_pointed_to_the_commands_that_read_it(run, write, command):
    result = run(command, write("C1.pdf", b"%PDF-1.7\n\x80\x00"))
    assert result.exit_code == 2 and "`perpend verify`" in result.stderr
