"""Ordinary members for which a plausible answer would be an unsafe one. Values are model-computed."""

from functools import cache

import pytest

import perpend

BS, EC6, UK = ("bs5628",), ("ec6",), ("ec6", "uk")
every_code = pytest.mark.parametrize("code", [BS, EC6, UK], ids="+".join)
eurocode = pytest.mark.parametrize("code", [EC6, UK], ids="+".join)

WALL = {"member": "wall", "reinforced": False, "t": 140, "h": 3, "support": "enhanced"}
FLOORS = WALL | {"density": 19, "Gk": 70, "Qk": 15}
BEAM = {"t": 100, "h": 2.4, "support": "simple", "Gk_beam": 22, "Qk_beam": 12, "Gk": 10}
BEAM |= {"bearing_length": 440, "bearing_width": 100, "edge_distance": 0, "unit_group": 1}
PANEL = {"t": 215, "h": 3, "length": 5, "Wk": 0.3, "fkx_par": 0.25, "fkx_perp": 0.6}
PANEL |= dict.fromkeys(("top", "bottom", "left", "right"), "simple")
MEMBERS = {
    "design-loads": WALL | {"N": 50, "M": 0},
    "floor-loads": FLOORS,
    "bearing": BEAM,
    "panel": PANEL,
}
BLOCKS = {"fk": None, "unit_type": "concrete_block", "unit_strength": 7.3, "mortar": "iii"}
BLOCKS |= {"unit_height": 215, "unit_width": 100}


@cache
def rules(code, calculation):
    return perpend.load(code[0], amend=code[1:], calculation=calculation)


def check(code, calculation, **changes):
    return rules(code, calculation).check({"fk": 5} | MEMBERS[calculation] | changes)


def warns(sheet, words):
    return any(note["warning"] and words in note["text"] for note in sheet.to_dict()["notes"])


@pytest.mark.parametrize(
    ("code", "load", "weight"),
    [(BS, "N", 1.4 * 19 * 0.1 * 0.96), (EC6, "N_mid", 1.35 * 19 * 0.1 * 1.2)],
)
def test_a_bearing_adds_the_weight_of_the_wall_or_warns(code, load, weight):
    without, weighed = check(code, "bearing"), check(code, "bearing", density=19)
    assert weighed[load] - without[load] == pytest.approx(weight)
    assert weighed["M"] == without["M"]
    assert warns(without, "weight") and not warns(weighed, "weight")


def test_the_weight_of_the_wall_can_fail_a_bearing():
    beam = {"t": 140, "h": 3.4, "fk": 3.3, "Gk_beam": 30, "Qk_beam": 17, "Gk": 22}
    beam |= {"bearing_width": 140}
    assert check(UK, "bearing", **beam).verdict == "pass"
    assert check(UK, "bearing", **beam, density=19).verdict == "fail"


@every_code
def test_a_centred_beam_is_an_assumption_with_a_warning(code):
    assumed, given = check(code, "bearing"), check(code, "bearing", e_beam=0)
    assert assumed["e_beam"] == 0 and "e_beam" in assumed.to_dict()["assumed"]
    assert warns(assumed, "16.7 mm") and not warns(given, "spans away")
    assert warns(check(code, "bearing", t=215), "74.2 mm")


def test_that_warning_can_matter():
    beam = {"fk": 6.4, "length": 0.8}
    assert check(BS, "bearing", **beam).verdict == "pass"
    assert check(BS, "bearing", **beam, e_beam=16.7).verdict == "fail"


@eurocode
@pytest.mark.parametrize("e_beam", [53, -53])
def test_a_nib_fails_at_its_top(code, e_beam):
    nib = {"t": 215, "h": 2.2, "length": 0.44, "Gk_beam": 45, "Qk_beam": 22, "Gk": 0}
    sheet = check(code, "bearing", **nib, bearing_width=215, e_beam=e_beam)
    record = sheet.to_dict()
    assert [each["name"] for each in record["checks"] if not each["passes"]] == [
        "top_of_wall_check"
    ]
    assert sheet["utilisation"] == pytest.approx(1.3096, rel=1e-4)
    assert "the bottom of the wall" in record["not_checked"]


def test_with_no_length_the_top_is_named_as_not_checked():
    assert "the top and bottom of the wall" in check(EC6, "bearing").to_dict()["not_checked"]


@eurocode
def test_a_bearing_under_90_mm_draws_a_warning(code):
    assert warns(check(code, "bearing", bearing_width=89), "at least 90 mm")
    assert not warns(check(code, "bearing", bearing_width=90), "at least 90 mm")


@pytest.mark.parametrize(
    ("calculation", "changes"),
    [
        ("floor-loads", {"t": 215}),
        ("floor-loads", {"t": 111}),
        ("floor-loads", {"t": 89, "storeys": 2}),
        ("floor-loads", {"t": 440, "b": 440, "member": "column"}),
        ("bearing", {"t": 215}),
        ("panel", {"t": 215, "Gk": 20}),
    ],
)
def test_blockwork_that_is_not_one_block_thick_needs_fk(calculation, changes):
    with pytest.raises(perpend.InputError, match=r"(?s)one block thick.*Give fk"):
        check(BS, calculation, **BLOCKS, **changes)
    assert check(BS, calculation, **BLOCKS | {"fk": 4}, **changes)["fk"] in (4, None)


@pytest.mark.parametrize("t", [90, 100, 110])
def test_blockwork_within_a_tenth_takes_the_table(t):
    assert check(BS, "floor-loads", **BLOCKS, t=t, h=2)["fk"] == pytest.approx(6.4)


@pytest.mark.parametrize("changes", [{}, {"density": 19}, {"Gk": 20, "length": 1.5}])
def test_a_panel_that_needs_no_fk_is_not_refused(changes):
    assert check(BS, "panel", **BLOCKS, **changes).verdict == "pass"


@eurocode
@pytest.mark.parametrize(
    ("floors", "hef"),
    [
        ({"Gk_floor": 10, "bearing": 93}, 3),
        ({"Qk_floor2": 5, "bearing": 75}, 3),
        ({"Gk_floor2": 10, "bearing": 140, "bearing2": 75}, 3),
        ({"Gk_floor": 10, "Gk_floor2": 0, "bearing": 70}, 3),
        ({"Gk_floor": 10, "bearing": 75, "e_floor": 20}, 3),
        ({"Gk_floor2": 10, "bearing2": 75, "e_floor2": 20}, 3),
        ({"Gk_floor": 10, "bearing": 94}, 2.25),
        ({"Gk_floor2": 10, "bearing": 75, "bearing2": 100}, 2.25),
        ({"Gk_floor": 10, "Gk_floor2": 10, "bearing": 70}, 2.25),
        ({"Gk_floor": 10, "bearing": 75, "hef": 2.25}, 2.25),
        ({}, 2.25),
    ],
)
def test_one_floor_must_bear_two_thirds_to_enhance(code, floors, hef):
    sheet = check(code, "floor-loads", **floors)
    assert sheet["hef"] == pytest.approx(hef)
    assert warns(sheet, "two thirds") == (hef == 3)


def test_a_short_bearing_can_fail_a_wall():
    floor = {"Gk_floor": 10, "Qk_floor": 5, "bearing": 75}
    assert check(UK, "floor-loads", **floor).verdict == "fail"
    assert not warns(check(UK, "floor-loads", **floor, support="simple"), "two thirds")


@pytest.mark.parametrize("face", ["", "2"])
def test_one_floor_of_unknown_bearing_is_believed_with_a_warning(face):
    sheet = check(EC6, "floor-loads", **{"Gk_floor" + face: 10, "e_floor" + face: 95})
    assert sheet["hef"] == pytest.approx(2.25) and warns(sheet, "no bearing is given")


@eurocode
@pytest.mark.parametrize("calculation", MEMBERS)
def test_a_pier_under_the_least_area_is_refused(code, calculation):
    pier = {"t": 100, "h": 2} | ({"bearing_length": 100} if calculation == "bearing" else {})
    with pytest.raises(perpend.InputError, match=r"0\.04 m²"):
        check(code, calculation, **pier, length=0.399)
    assert check(code, calculation, **pier, length=0.4).verdict


@every_code
@pytest.mark.parametrize("calculation", ["design-loads", "floor-loads", "bearing"])
def test_a_wall_with_no_length_is_said_to_be_long(code, calculation):
    sheet = check(code, calculation)
    assert "wall_length_taken_as" in sheet.to_dict()["assumed"]
    assert "wall_length_taken_as = long" in sheet.render()
    assert "taken as long" in sheet.render("html")
    ends = {"end_support": "simple"} if code == BS else {}
    known = check(code, calculation, length=4, **ends)
    assert "wall_length_taken_as" not in known.to_dict()["assumed"]


def test_a_column_is_not_said_to_be_long():
    sheet = check(BS, "design-loads", member="column", b=440, t=440)
    assert "wall_length_taken_as" not in sheet.to_dict()["assumed"]


@pytest.mark.parametrize(("code", "assumed"), [(BS, 3), (UK, 2.7)])
def test_a_given_factor_that_does_not_act_in_flexure_draws_a_warning(code, assumed):
    assert warns(check(code, "panel", gamma_m=assumed + 0.1), "flexure")
    for quiet in ({}, {"gamma_m": assumed}, {"gamma_m": 3.5, "gamma_m_flexure": 2.5}):
        assert not warns(check(code, "panel", **quiet), "flexure")


def test_with_the_recommended_values_it_does_act():
    sheet = check(EC6, "panel", gamma_m=3.5)
    assert sheet["gamma_m_flexure"] == 3.5 and not warns(sheet, "flexure")


@every_code
def test_a_panel_warns_that_its_vertical_load_is_not_checked(code):
    assert warns(check(code, "panel", Gk=900), "external-wall")
    assert warns(check(code, "panel", Gk=900, length=1.2), "external-wall")
    assert not warns(check(code, "panel", Gk=0, density=19), "external-wall")


@every_code
def test_a_panel_outside_the_table_says_so(code):
    tallest = 1.75 if code == BS else 2
    for outside in (
        {"length": 10.1},
        {"length": 10.1, "top": "free", "bottom": "continuous"},
        {"h": 2 * tallest + 0.1, "length": 2},
    ):
        assert warns(check(code, "panel", **outside), "outside the table")
    for inside in (
        {"length": 10},
        {"h": 2 * tallest, "length": 2},
        {"length": 10.1, "left": "free", "right": "free"},
    ):
        assert not warns(check(code, "panel", **inside), "outside the table")


def test_the_table_for_piers_is_sourced():
    piers = {"pier_spacing": 3, "pier_width": 330, "pier_thickness": 280}
    doubts = check(EC6, "design-loads", **piers).to_dict()["relies_on"]
    assert not any("pier_table" in clause["names"] for clause in doubts)
