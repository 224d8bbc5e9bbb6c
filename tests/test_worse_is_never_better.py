"""More load, a lower strength or a wider opening never improves the ratio, in any calculation.

docs/calculations.md names the true exceptions. The tests at the end show that each is still one.
"""

from math import inf

import pytest

import perpend
from random_loads import random_loads
from random_members import random_members
from random_reinforced import random_reinforced
from random_walls import random_walls
from sizes import sized

CALCULATIONS = ("design-loads", "floor-loads", "bearing", "panel", "external-wall")
LOADS = ("Wk", "Qk_beam")
STRENGTHS = (
    "fk",
    "fb",
    "fm",
    "fy",
    "unit_strength",
    "fkx_par",
    "fkx_perp",
    "fkx_par2",
    "fkx_perp2",
)
TABLE_ROUNDING = 0.001


def members_of(code, calculation):
    if (code, calculation) == ("bs5628", "design-loads"):
        return random_members(7, sized(15, 40))
    if calculation == "external-wall":
        return random_walls(code, calculation, seed=7, count=sized(4, 8))
    count = sized(6, 12) if calculation == "floor-loads" else sized(10, 30)
    members = random_loads(code, calculation, seed=7, count=count)
    if calculation == "panel" or (code == "ec6" and calculation != "bearing"):
        members += random_walls(code, calculation, seed=7, count=count // 2)
    return members


def sheet_of(pack, member):
    """The member's sheet, or None if it is refused."""
    try:
        return pack.check(member)
    except perpend.PerpendError:
        return None


def ratio(sheet, name="utilisation"):
    return inf if sheet[name] is None else sheet[name]


def with_a_wider_opening(member):
    """Widens one opening and lengthens the panel by as much, so that every strip keeps its width."""
    first, *others = member["openings"]
    moved = [
        o | {"offset": o["offset"] + 0.1} if o["offset"] > first["offset"] else o for o in others
    ]
    openings = [first | {"width": first["width"] + 0.1}, *moved]
    return member | {"length": member["length"] + 0.1, "openings": openings}


def made_worse(member):
    """Yields the name of each change for the worse, with the member that it gives."""
    for names, factor in ((LOADS, 1.2), (STRENGTHS, 0.9)):
        yield from ((n, member | {n: member[n] * factor}) for n in names if n in member)
    if "openings" in member:
        yield "openings", with_a_wider_opening(member)


@pytest.mark.parametrize("calculation", CALCULATIONS)
@pytest.mark.parametrize("code", ["bs5628", "ec6"])
def test_a_change_for_the_worse_never_improves_the_ratio(code, calculation):
    pack, worsened = perpend.load(code, calculation=calculation), 0
    for member in members_of(code, calculation):
        before = sheet_of(pack, member)
        for name, changed in made_worse(member) if before else ():
            if not (after := sheet_of(pack, changed)):
                continue
            if member.get("reinforced"):
                assert (before.verdict, after.verdict) != ("fail", "pass"), (name, member)
                continue
            is_wind_alone = calculation == "external-wall" and name == "fkx_par"
            result = "wind_utilisation" if is_wind_alone else "utilisation"
            slack = 1e-9
            if name.startswith("fkx") and before["alpha"]:
                slack = TABLE_ROUNDING / before["alpha"]
            assert ratio(after, result) >= ratio(before, result) * (1 - slack), (name, member)
            worsened += ratio(after, result) > ratio(before, result)
    assert worsened >= 2


MORE_LOAD = {
    "beam": ("Gk", "Qk", "density", "sv"),
    "retaining-wall": ("h", "soil_density", "Ka", "surcharge"),
    "reinforced-in-wind": ("Wk", "Wk_uplift", "loaded_width"),
}
LESS_STEEL = ("As", "As1", "Asv", "fy", "fk", "phi")


def reinforced_made_worse(member, calculation):
    for names, factor in ((MORE_LOAD[calculation], 1.2), (LESS_STEEL, 0.8)):
        yield from ((n, member | {n: member[n] * factor}) for n in names if n in member)
    if calculation == "beam":
        loads = [*member.get("point_loads", []), {"Gk": 1, "Qk": 1, "a": member["clear_span"] / 3}]
        yield "point_loads", member | {"point_loads": loads}


@pytest.mark.parametrize(
    ("code", "calculation"),
    [(code, name) for name in ("beam", "retaining-wall") for code in ("bs5628", "ec6")]
    + [("bs5628", "reinforced-in-wind")],
)
def test_more_load_or_less_steel_never_improves_a_reinforced_member(code, calculation):
    pack, worsened = perpend.load(code, calculation=calculation), 0
    for member in random_reinforced(code, calculation, seed=7, count=sized(12, 20)):
        before = sheet_of(pack, member)
        for name, changed in reinforced_made_worse(member, calculation) if before else ():
            if after := sheet_of(pack, changed):
                assert ratio(after) >= ratio(before) * (1 - 1e-9), (name, member)
                worsened += ratio(after) > ratio(before)
    assert worsened >= 20


def test_dead_load_can_steady_a_reinforced_member_against_uplift():
    pack = perpend.load(calculation="reinforced-in-wind")
    wall = {"member": "wall", "t": 215, "h": 3, "support": "simple", "density": 20, "As": 126}
    wall |= {"fk": 6, "fy": 500, "Qk": 0, "Wk": 1, "Wk_uplift": 10}
    assert ratio(pack.check(wall | {"Gk": 10})) < ratio(pack.check(wall | {"Gk": 3}))


@pytest.mark.parametrize("code", ["bs5628", "ec6"])
def test_an_opening_never_strengthens_a_panel(code):
    pack = perpend.load(code, calculation="panel")
    sheets = [(m, sheet_of(pack, m)) for m in random_walls(code, "panel", seed=8, count=15)]
    ratios = [ratio(s) / ratio(pack.check(m | {"openings": []})) for m, s in sheets if s]
    assert min(ratios) >= 1 - 1e-9
    assert max(ratios) > 1.5


WALL = {"t": 215, "h": 2.6, "length": 4.8, "Wk": 0.8, "fkx_par": 0.4, "fkx_perp": 1.1}
WALL |= dict.fromkeys(("top", "bottom", "left", "right"), "simple")


def test_an_opening_that_shortens_a_supported_strip_can_help():
    pack = perpend.load(calculation="panel")
    wall = WALL | {"length": 0.9, "h": 4, "left": "continuous", "right": "continuous"}
    narrow, wide = (
        pack.check(wall | {"openings": [{"offset": 0.2, "width": w}]}) for w in (0.3, 0.5)
    )
    assert wide["utilisation"] < narrow["utilisation"]


def test_a_leaf_that_is_weaker_upright_draws_less_moment_from_the_wind():
    pack = perpend.load("ec6", calculation="external-wall")
    wall = WALL | {"support": "simple", "fk": 5, "density": 19, "Gk": 100, "Qk": 0, "t": 140}
    strong, weak = pack.check(wall), pack.check(wall | {"fkx_par": 0.2})
    assert weak["wind_utilisation"] > strong["wind_utilisation"]
    assert weak["utilisation"] < strong["utilisation"]
