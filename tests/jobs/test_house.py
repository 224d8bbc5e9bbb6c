"""A member with no checks in a job, and the loads that wind, shear walls and lintels hand on."""

import json
import shutil

import pytest

import perpend
from helpers import EXAMPLES

SITE = """{pack: actions, calculation: wind, vb_map: 22.1, altitude: 105, z: 27, distance_to_sea: 100,
    distance_into_town: 2, c_o: 1, funnelling: no}"""
PANELS = (
    "id,h,length,t,fkx_par,fkx_perp,top,bottom,left,right\nP1,2.4,3,215,0.4,1.1" + 4 * ",simple"
)
WALL = """{calculation: shear-wall, length: 4, t: 140, h: 2.6, support: enhanced, density: 19, fk: 12,
    gamma_m: 3, mortar: iii, Gk: 30, Qk: 6, e_across: 0, Vk: 18, Mk: 0}"""
HEAD = "job: House\n"
WITH_PANELS = f"""members:
  Site: {SITE}
schedules: [{{file: panels.csv, calculation: panel, set: {{Wk: = Site.Wk}}}}]
"""


@pytest.fixture
def house(write):
    write("panels.csv", PANELS)
    return write("job.yaml", HEAD + WITH_PANELS)


def test_a_member_with_no_checks_is_counted_apart_and_shows_no_pass(run, house, tmp_path):
    result = run("job", house)
    assert result.exit_code == 0
    assert "House: 1 pass, 0 fail, 0 error, 1 with no verdict" in result.stdout
    assert "utilisation" in result.stdout.splitlines()[0]
    site, panel = json.loads(run("job", house, "--format", "json").stdout)
    assert (site["verdict"], panel["verdict"]) == (None, "pass")
    assert perpend.check_job(house).verdict == "pass"
    for form in ("html", "pdf"):
        assert "1 with no verdict" in run("job", house, "-o", f"job.{form}").stderr
        assert run("verify", "--strict", f"job.{form}").exit_code == 0
        assert "Site  NO VERDICT" in run("audit", f"job.{form}").stdout
    assert "1 pass, 0 fail, 1 with no verdict" in (tmp_path / "job.html").read_text("utf-8")


def test_a_schedule_of_sites_has_no_verdicts(run):
    flags = ["--pack", "actions", "--calculation", "wind"]
    run("new", "schedule", "sites.csv", *flags)
    result = run("batch", "sites.csv", *flags)
    assert (result.exit_code, "0 pass, 0 fail, 0 error, " in result.stdout) == (0, True)
    run("batch", "sites.csv", *flags, "-o", "results.xlsx")
    rows = json.loads(run("batch", "results.xlsx", *flags, "--format", "json").stdout)
    assert {row["verdict"] for row in rows} == {None}


def test_limit_passes_over_a_member_with_no_checks(run, house):
    result = run("limit", house)
    assert (result.exit_code, "P1: PASS" in result.stdout, "Site" in result.stdout) == (0, 1, 0)
    assert "no verdict to change" in run("limit", house, "z", "--member", "Site").stderr
    assert "no verdict" in run("why", house, "--member", "Site").stdout


def test_a_schedules_rows_take_the_wind_under_whichever_rules_it_is_given(run, write, house):
    assert perpend.check_job(house)["P1"]["Wk"] == pytest.approx(1.5162, rel=1e-4)
    write("more.yaml", "amendment: More\nreason: A trial\nreplace: {cpi_pressure: {value: 0.9}}")
    found = json.loads(run("diff", house, "--amend", "more.yaml", "--format", "json").stdout)
    old, new = (found["members"][1][side]["utilisation"] for side in ("old", "new"))
    assert new / old == pytest.approx(2.1 / 1.4)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (WITH_PANELS.replace("z: 27", "z: 40"), "the tables stop at 30 m"),
        (WITH_PANELS.replace("z: 27", "z: = P1.h"), "cannot take a value from another member"),
        (WITH_PANELS.replace(SITE, WALL).replace("Site.Wk", "Site.sigma"), "that has no checks"),
    ],
)
def test_a_schedules_rows_refuse_a_source_that_may_not_hold(job, house, text, said):
    result = job(text, head=HEAD)
    assert (result.exit_code, said in " ".join(result.stderr.split())) == (2, True)


def test_the_annex_of_a_job_leaves_the_wind_alone(job):
    wall = "{pack: ec6, t: 140, hef: 2, N: 50, M: 0, fk: 5}"
    head = f"{HEAD}pack: ec6\namend: [uk]\n"
    result = job(f"members:\n  Site: {SITE}\n  W: {wall}\n", head=head)
    assert (result.exit_code, "warning" in result.stderr) == (0, False), result.stderr
    assert result.column("warnings") == {"Site": None, "W": None}
    assert (bool(result.rows["Site"]["amend"]), result.rows["W"]["amend"]) == (False, "uk")


def test_a_shear_wall_refuses_under(job):
    result = job(f"members:\n  Upper: {WALL}\n  Lower: {{like: Upper, under: Upper}}\n", head=HEAD)
    assert result.exit_code == 2
    assert "would lose what each floor adds" in result.stderr
    assert "Vk: = Upper.Vk_base + …" in result.stderr


def test_a_shear_wall_that_links_its_shear_but_copies_its_moment_is_an_error(job):
    lower = "like: Upper, Gk: = Upper.Gk_base, Qk: = Upper.Qk_base, Vk: = Upper.Vk_base + 23 kN"
    members = f"members:\n  Upper: {WALL}\n  Lower: {{{lower}%s}}\n"
    error = job(members % "", head=HEAD).rows["Lower"]["error"]
    assert ("`Mk: = Upper.Mk_base`" in error, "`under`" in error) == (True, False)
    linked = job(members % ", Mk: = Upper.Mk_base", head=HEAD).rows["Lower"]
    assert (linked["verdict"], linked["Mk_base"]) == ("fail", pytest.approx((18 + 41) * 2.6))


def test_raising_the_flats_moves_all_that_the_wind_loads(run, tmp_path):
    flats = shutil.copytree(EXAMPLES / "block-of-flats", tmp_path / "flats") / "job.yaml"
    assert run("job", flats, "-o", "A.json").exit_code == 0
    text = flats.read_text("utf-8")
    flats.write_text(text.replace("altitude: 40 m", "altitude: 120 m"), "utf-8")
    found = json.loads(run("diff", flats, "--since", "A.json", "--format", "json").stdout)
    site, *loaded = found["members"]
    assert (site["id"], list(site["inputs"])) == ("Site", ["altitude"])
    assert {each["id"] for each in loaded} == {"E1", "P1", "P2", "S1", "S2", "S3", "S4"}
    for each in loaded:
        assert each["new"]["utilisation"] > each["old"]["utilisation"]
        assert all(edit["edited"] == ["Site.altitude"] for edit in each["inputs"].values())


@pytest.mark.filterwarnings("ignore:these columns are not inputs")
def test_the_lintel_of_the_flats_loads_its_bearing():
    flats = perpend.check_job(EXAMPLES / "block-of-flats" / "job.yaml")
    # Model-computed: over 0.99 m, the roof and half a metre of 100 mm wall, half at each end.
    dead, imposed = (1.1 * 4.8 + 19 * 0.1 * 0.5) * 0.99 / 2, 0.6 * 4.8 * 0.99 / 2
    assert flats["B1"]["beam_load"] == pytest.approx(1.35 * dead + 1.5 * imposed)


def test_a_stored_job_still_finds_its_own_pack_named_actions(job, tmp_path):
    (tmp_path / "posts").rename(tmp_path / "actions")
    result = job("members: {A: {load: 1, size: 6}}", head=f"{HEAD}pack: actions\n")
    assert result.column("utilisation") == {"A": 0.5}
