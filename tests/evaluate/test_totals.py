"""A load in kN, on a wall that has a length, is tried both per metre and as a total."""

import json

import numpy as np
import pytest

import perpend
from helpers import as_csv, as_yaml, data, read

# Model-computed: 0.793 × 140 × 6.4 × (0.7 + 1.5 × 0.084) / 3.5 = 168 kN/m.
PIER = {
    "member": "wall",
    "reinforced": "no",
    "t": 140,
    "hef": 2.4,
    "fk": 6.4,
    "length": 0.6,
    "M": 0,
}


def note_names(sheet):
    return [note["name"] for note in sheet.to_dict()["notes"]]


@pytest.mark.parametrize(
    "loads",
    [{"N": "150 kN"}, {"N": "0.15 MN"}, {"N": "100 + 50 kN"}, {"load_cases": {"A": {"N": 20}, "B": {"N": "150 kN"}}}],
)  # fmt: skip
def test_a_wall_that_passes_only_per_metre_is_refused(pack, loads):
    with pytest.raises(perpend.InputError) as caught:
        pack.check(PIER | loads)
    for words in ("150 kN/m, it passes (0.89)", "250 kN/m, it fails (1.49)", "in kN/m"):
        assert words in str(caught.value)


@pytest.mark.parametrize(("load", "verdict"), [("60 kN", "pass"), ("400 kN", "fail")])
def test_otherwise_it_warns_and_shows_the_unit_as_typed(pack, load, verdict):
    sheet = pack.check(PIER | {"N": load})
    assert (sheet.verdict, "total_or_per_length" in note_names(sheet)) == (verdict, True)
    assert f"typed as {load}" in sheet.render("html")


@pytest.mark.parametrize(
    "change", [{"N": 150}, {"N": "150 kN/m"}, {"N": "150 kN", "length": 1}, {"N": "150 kN", "length": None}]
)  # fmt: skip
def test_no_doubt(pack, change):
    sheet = pack.check(PIER | change)
    assert (sheet.verdict, "total_or_per_length" in note_names(sheet)) == ("pass", False)


def test_a_load_that_helps_is_in_doubt_on_a_long_wall():
    """Model-computed: 12 kN/m on the panel's top lets it carry 0.43 kN/m², and 3 kN/m only 0.22."""
    edges = {"top": "simple", "bottom": "simple", "left": "free", "right": "free"}
    panel = edges | {
        "t": 100,
        "h": 2.4,
        "length": 4,
        "fkx_par": 0.3,
        "fk": 6,
        "Wk": 0.3,
        "Gk": "12 kN",
    }
    with pytest.raises(perpend.InputError, match="3 kN/m, it fails"):
        perpend.load(calculation="panel").check(panel)


@pytest.mark.parametrize("rules", [("bs5628", []), ("ec6", ["uk"])])
def test_both_evaluators_agree(rules):
    pack, rng = perpend.load(*rules, calculation="floor-loads"), np.random.default_rng(5)
    fixed = {"member": "wall", "reinforced": "no", "t": 140, "h": 2.4, "support": "simple", "fk": 6}
    members = [
        {"length": rng.choice([0.4, 0.6, 1, 3]), "density": 19, "Qk": rng.choice(["0 kN", "9 kN", "9"]),
         "Gk": f"{rng.integers(10, 140)} {rng.choice(['kN', 'kN', 'kN/m'])}"}
        for _ in range(60)
    ]  # fmt: skip
    table = pack.check_many(fixed | {name: [m[name] for m in members] for name in members[0]})
    assert {"pass", "fail", "error"} == set(table["verdict"])
    for member, verdict, error in zip(members, table["verdict"], table["error"], strict=True):
        try:
            assert pack.check(fixed | member).verdict == verdict
        except perpend.InputError as refusal:
            assert error == refusal.faults[0].message


@pytest.mark.parametrize("top", [[["id", "N (kN)"]], [["Loads in kN"], ["id", "N"]], [["id", "N"], ["", "kN"]]])  # fmt: skip
@pytest.mark.parametrize("results", ["out.csv", "out.xlsx"])
def test_in_a_schedule_and_again_in_its_results(run, write, tmp_path, top, results):
    write("s.csv", as_csv([*top, ["P1", 150], ["P2", 60]]))
    options = [part for name, value in PIER.items() for part in ("--set", f"{name}={value}")]
    run("batch", "s.csv", *options, "-o", results, "--sheets", "out", "--sheets-format", "json")
    for rows in (data(run("batch", "s.csv", *options, "--format", "json")), data(run("batch", results, "--format", "json"))):  # fmt: skip
        assert [(row["verdict"], row.get("warnings")) for row in rows] == [
            ("error", None),
            ("pass", "total_or_per_length"),
        ]
    assert json.loads(read(tmp_path / "out" / "P2.json"))["inputs"]["N"] == "60 kN"


@pytest.mark.parametrize(
    "top", [[["id", "N"]], [["id", "N (kN/m)"]], [["Loads in kN/m"], ["id", "N"]]]
)
def test_its_own_results_are_per_metre(run, write, top):
    write("s.csv", as_csv([*top[:-1], [*top[-1], *PIER], ["P1", 150, *PIER.values()]]))
    assert run("batch", "s.csv", "-o", "out.csv").exit_code == 0
    (row,) = data(run("batch", "out.csv", "--format", "json"))
    assert (row["verdict"], row.get("warnings")) == ("pass", None)


def test_the_warning_replays(run, write):
    run("check", write("m.yaml", as_yaml(PIER | {"N": "60 kN"})), "-o", "m.html")
    assert run("verify", "m.html", "--strict").exit_code == 0
