"""External walls and openings, with amendments, tables, load cases, schedules and jobs."""

import json

import pytest

import perpend
from helpers import EXAMPLES

# Its ratios are model-computed: 0.9 / 1.2003 for the wind, and 0.9147 for the vertical load.
WALL = {"t": 140, "h": 2.6, "length": 4, "support": "enhanced", "fk": 5, "gamma_m": 2.7}
WALL |= {"gamma_m_flexure": 2.7, "density": 19, "Gk": 85, "Qk": 22, "Gk_floor": 12, "Qk_floor": 6}
WALL |= {"bearing": 140, "Wk": 0.9, "fkx_par": 0.25, "fkx_perp": 0.6}
WALL |= dict.fromkeys(("top", "bottom", "left", "right"), "simple")
WINDOW = {"openings": [{"offset": 1.2, "width": 1.2}]}
OF_FLOORS = ("support", "Qk", "Gk_floor", "Qk_floor", "bearing")


def wall_pack(code="ec6", amend=()):
    return perpend.load(code, amend, calculation="external-wall")


def amendment(tmp_path, text):
    path = tmp_path / "office.yaml"
    path.write_text(f"amendment: Office\nreason: A test\n{text}\n", encoding="utf-8")
    return [path]


@pytest.mark.parametrize("code", ["bs5628", "ec6"])
def test_an_amendment_cannot_leave_the_openings_out(code, tmp_path):
    pack = wall_pack(
        code, amendment(tmp_path, "replace: {Wk_max: {formula: leaf_pressure(first)}}")
    )
    assert pack.check(WALL)["Wk_max"] == wall_pack(code).check(WALL)["Wk_max"]
    with pytest.raises(perpend.InputError, match="more than the masonry around the openings"):
        pack.check(WALL | {"openings": [{"offset": 0.5, "width": 3}]})


@pytest.mark.parametrize("code", ["bs5628", "ec6"])
def test_it_carries_the_wind_of_a_panel_under_all_its_dead_load(code):
    wall = WALL | WINDOW | {"Gk": 5}
    panel = {name: value for name, value in wall.items() if name not in OF_FLOORS} | {"Gk": 17}
    alone = perpend.load(code, calculation="panel").check(panel)
    assert wall_pack(code).check(wall)["Wk_max"] == pytest.approx(alone["Wk_max"])


@pytest.mark.parametrize("code", ["bs5628", "ec6"])
def test_the_loads_at_the_foot_take_no_factor_for_openings(code):
    sheet = wall_pack(code).check(WALL | WINDOW)
    assert (sheet["Gk_base"], sheet["Qk_base"]) == pytest.approx((97 + 19 * 0.14 * 2.6, 28))


def test_a_load_case_of_suction_fails_the_panel():
    sheet = wall_pack().check(WALL | {"load_cases": {"Push": {}, "Suction": {"Wk": -1.5}}})
    assert (sheet.verdict, sheet.load_case) == ("fail", "Suction, Wind with least load")
    assert sheet["utilisation"] == pytest.approx(1.5 / 1.2003, rel=1e-3)


def test_load_cases_may_not_move_an_opening():
    with pytest.raises(perpend.InputError, match="openings is not the same"):
        wall_pack().check(WALL | {"load_cases": {"Solid": {}, "Glazed": WINDOW}})


def test_an_amendment_to_the_floors_patterns_holds_beside_the_wind(tmp_path):
    office = amendment(tmp_path, "replace:\n  combinations: {rows: {Heavy: [2, 2, 2, 2, 2, 2]}}")
    sheet = wall_pack(amend=office).check(WALL)
    assert (sheet.load_case, sheet["N"]) == ("Heavy", pytest.approx(2 * (85 + 22 + 12 + 6)))


def test_the_combination_that_checks_the_panel_cannot_be_amended_away(tmp_path):
    rows = "{rows: {Gale: [1, 0, 1, 0, 1, 0, 2]}}"
    with pytest.raises(perpend.PackError, match="Wind with least load"):
        wall_pack("bs5628", amendment(tmp_path, f"replace:\n  wind_combinations: {rows}"))


def test_two_tables_may_not_share_a_combination(tmp_path):
    rows = "{rows: {Wind leads: [1, 1, 1, 1, 1, 1]}}"
    with pytest.raises(perpend.PackError, match="two combinations are named “Wind leads”"):
        wall_pack(amend=amendment(tmp_path, f"replace:\n  combinations: {rows}"))


def test_a_shared_clause_is_cited_by_the_code_that_borrows_it():
    text = wall_pack().check(WALL | WINDOW).render("text")
    assert "Support case  [EN 1996-1-1 5.5.5]" in text
    assert "BS 5628" not in text


def test_a_citation_must_name_a_clause(run, tmp_path):
    run("new", "pack", "mine", "--pack", "ec6")
    manifest = tmp_path / "mine" / "pack.yaml"
    misspelt = manifest.read_text(encoding="utf-8").replace("The edges of a", "The edge of a")
    manifest.write_text(misspelt, encoding="utf-8")
    with pytest.raises(perpend.PackError, match="no clause of this calculation has the title"):
        perpend.load(manifest.parent, calculation="panel")


def test_a_schedule_gives_openings_in_columns(run, tmp_path):
    header = ",".join([*WALL, "openings.1.offset", "openings.1.width"])
    row = ",".join(map(str, WALL.values()))
    (tmp_path / "s.csv").write_text(f"{header}\n{row},,\n{row},1.2,1.2\n", encoding="utf-8")
    flags = ["--pack", "ec6", "--calculation", "external-wall", "--format", "json"]
    solid, glazed = json.loads(run("batch", "s.csv", *flags).stdout)
    assert solid["utilisation"] == pytest.approx(0.9147, rel=1e-3)
    assert (glazed["opening_factor"], glazed["verdict"]) == (pytest.approx(1.5), "fail")


@pytest.mark.parametrize(("job", "wall"), [("block-of-flats", "E1"), ("house-extension", "G1")])
def test_the_example_jobs_pass_with_their_external_walls(job, wall):
    checked = perpend.check_job(EXAMPLES / job / "job.yaml")
    assert (checked.verdict, checked[wall].verdict) == ("pass", "pass")
