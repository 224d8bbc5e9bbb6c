import random

import pytest

import perpend
import reference
from helpers import COLUMN, SLENDER
from random_members import random_members
from sizes import sized


@pytest.fixture(scope="module")
def derived(pack):
    found = []
    for member in random_members(5, sized(450, 700)):
        try:
            found.append((member, pack.check(member)))
        except perpend.InputError as error:
            assert error.faults[0].rule.startswith(("eccentric_both_ways", "reversed_moment"))
    return found


def test_it_agrees_with_the_independent_calculation(derived):
    for member, sheet in derived:
        try:
            expected = reference.calculate(member)
        except reference.Refused:  # two moments on an unloaded, unreinforced column
            assert (member["N"], sheet.verdict) == (0, "fail")
            continue
        for name, value in expected.items():
            close = value if isinstance(value, str) else pytest.approx(value, rel=1e-6, abs=1e-7)
            assert sheet[name] == close, (name, member)


def test_the_least_steel_is_found_before_the_moment_steps_down(pack):
    """With d1 = 130 mm the method changes at 2385 mm², and Md falls there."""
    below, above = (pack.check(COLUMN | {"M": 300, "As1": area})["Md"] for area in (2384, 2385))
    assert above < below
    assert 2380 < pack.check(COLUMN | {"M": below - 0.01})["As_required"] < 2384


def test_the_forces_balance_at_the_reported_depth(derived):
    count = 0
    for member, sheet in derived:
        if sheet["dc"] is None or sheet["dc"] in (0, sheet["depth"]):
            continue
        x, t, steel = sheet["dc"], sheet["depth"], member["fy"] / 1.15
        area = member.get("As1") or member.get("As") or sheet["As_provided"]
        layers = (
            [member.get("d", t / 2)]
            if member["member"] == "wall"
            else [member["d1"], t - member["d1"]]
        )
        if len(layers) == 2 and "method" not in member and sheet["equations_hold"]:
            stresses = [
                0.83 * steel,
                -steel * min(1, max(0, (layers[1] - x) / (layers[1] - t / 2))),
            ]
        else:
            stresses = [max(-steel, min(0.83 * steel, 700 * (x - depth) / x)) for depth in layers]
        force = member["fk"] / 2.3 * sheet["width"] * x + area * sum(stresses)
        assert force / 1000 == pytest.approx(member["N"], abs=1e-6)
        count += 1
    assert count > 100


def test_chosen_bars_and_the_required_area_pass_when_given_back(pack, derived):
    designed = [(member, sheet) for member, sheet in derived if sheet["bars"]]
    assert len(designed) > 80
    for member, sheet in designed:
        name = "As" if member["member"] == "wall" else "As1"
        if name == "As":  # given steel under a negative moment is in doubt
            member = member | {"M": abs(member["M"])}
        assert pack.check(member | {name: sheet["As_provided"]}).verdict == "pass"
        assert pack.check(member | {name: sheet["As_required"]}).verdict == "pass"
        assert (
            not sheet["As_required"]
            or pack.check(member | {name: sheet["As_required"] * 0.999}).verdict == "fail"
        )


def test_exchanging_the_axes_changes_nothing(pack, derived):
    for member, sheet in derived:
        if member["member"] == "column" and "hef" in member:
            turned = pack.check(
                member
                | {"b": member["t"], "t": member["b"], "M": member.get("My", 0), "My": member["M"]}
            )
            assert turned.verdict == sheet.verdict
            assert turned["utilisation"] == pytest.approx(sheet["utilisation"])


def test_other_units_give_the_very_same_result(pack, derived):
    others = {
        "t": "{}e-3 m",
        "b": "{}e-1 cm",
        "hef": "{}e3 mm",
        "N": "{}e3 N",
        "M": "{}e6 Nmm",
        "fk": "{}e3 kN/m2",
    }
    for member, sheet in derived[: sized(50, 200)]:
        retyped = pack.check(
            {k: others[k].format(v) if k in others else v for k, v in member.items()}
        )
        assert (retyped.verdict, retyped["utilisation"]) == (sheet.verdict, sheet["utilisation"])


@pytest.mark.parametrize(
    ("limit", "more", "name", "inside"),
    [
        (12, {}, "classification", "short"),
        (27, {}, "slenderness_check", True),
        (18, {"cantilever": True}, "slenderness_check", True),
        (20, {"storeys": 3}, "slenderness_check", True),
    ],
)
def test_members_exactly_on_a_limit_fall_inside_it(pack, limit, more, name, inside):
    for tenths in random.Random(1).sample(
        range(500, 900) if limit == 20 else range(900, 6000), 100
    ):
        wall = {"member": "wall", "t": f"{tenths}e-1 mm", **more}
        assert pack.check(wall | {"hef": f"{tenths * limit}e-4 m"}, only=[name])[name] == inside
        assert pack.check(wall | {"hef": f"{tenths * limit}.01e-4 m"}, only=[name])[name] != inside


def test_bars_near_the_centre_line_still_give_a_verdict(pack):
    table = pack.check_many(COLUMN | {"t": [260 + step / 100 for step in range(1000)]})
    assert "error" not in table["verdict"]


def test_a_load_of_exactly_nd_needs_only_minimum_steel(pack):
    member = {name: value for name, value in COLUMN.items() if name != "M"} | {"e": 62.5}
    assert pack.check(member | {"N": 871})["reinforcement"] == "minimum"
    assert pack.check(member | {"N": 871.001})["reinforcement"] == "designed"


def test_annex_b_is_within_a_hundredth_of_each_cell_of_table_7(pack):
    table = pack._book.tables["beta_table"]
    cells = [
        (slenderness, ratio, cell)
        for slenderness, row in zip(table.axes[0].numbers, table.cells, strict=True)
        for ratio, cell in zip(table.axes[1].numbers, row, strict=True)
        if cell is not None
    ]
    assert len(cells) == 43
    for slenderness, ratio, cell in cells:
        wall = {
            "member": "wall",
            "reinforced": False,
            "t": 100,
            "hef": max(slenderness / 10, 0.05),
            "N": 1,
        }
        beta = pack.check(wall | {"e": ratio * 100, "beta_method": "formula"}, only=["beta"])[
            "beta"
        ]
        assert abs(beta - cell) <= 0.01 + 1e-12


@pytest.mark.parametrize(
    ("name", "area"),
    [("column_bars", lambda n, d: n * d * d), ("wall_bars", lambda d, s: d * d / s)],
)
def test_bars_are_in_order_of_area(pack, name, area):
    areas = [area(*row) for row in pack._book.tables[name].cells]
    assert areas == sorted(areas)


def test_the_slender_column_reads_in_order_and_without_idle_steps(pack):
    shown = [step["name"] for step in pack.check(SLENDER).to_dict()["steps"] if step["shown"]]
    landmarks = ["slenderness", "classification", "Ma", "Nd", "reinforcement", "As_required"]
    assert [name for name in shown if name in landmarks] == landmarks
    assert not {"alpha", "lef", "support", "beta", "switch_area", "neutral_axis"} & set(shown)
