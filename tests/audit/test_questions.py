"""audit, why, diff and limit, put to live files and to saved ones."""

import csv
import io

import openpyxl
import pytest

from helpers import AWKWARD, EXAMPLES, SLENDER, as_yaml, data, read

JOB = """
job: Two storeys
sheet: {revision: A}
values:
  span: 5 m
  floor: = 4 kN/m2 * span / 2
defaults: {h: 2.6 m, density: 19}
members:
  W2: {calculation: floor-loads, member: wall, reinforced: no, t: 140, support: enhanced, fk: 6.4,
       Gk: 20 kN/m, Qk: 5 kN/m, Gk_floor: = floor, bearing: 100}
  W1:
    like: W2
    Gk: = W2.Gk_base
    Qk: = W2.Qk_base
    fk: null
    options: {weak: {fk: 1}, usual: {fk: 3.5}, strong: {fk: 9}}
  C1: {member: column, b: 460, t: 460, hef: 6, N: 850, M: 50, fk: 13, fy: 460, gamma_mm: 2.3, d1: 130}
"""
OLD_STEEL = "amendment: Old steel\nreason: As it was\nreplace: {gamma_ms: {default: 1.05}}\n"
WEAKER = "amendment: Weaker\nreason: A trial\nreplace: {gamma_ms: {default: 1.3}, gamma_m: {default: 9}}\n"


@pytest.fixture
def filed(run, write):
    def file_as(form, text=JOB):
        write("job.yaml", text)
        if form != "yaml":
            run("job", "job.yaml", "-o", f"job.{form}")
        return f"job.{form}"

    return file_as


@pytest.fixture
def column(run, write):
    write("c.yaml", as_yaml(SLENDER | {"id": "C2", "N": 850}))
    run("check", "c.yaml", "--amend", write("old.yaml", OLD_STEEL), "-o", "c.json")
    return "c.json"


@pytest.mark.parametrize("form", ["yaml", "json", "html", "pdf"])
def test_the_register_is_alike_from_every_form(run, pack, filed, form):
    rows = data(run("audit", filed(form), "--format", "json"))
    assert [(row["id"], row["verdict"], row["takes_from"]) for row in rows] == [
        ("W2", "pass", []), ("W1", "pass", ["W2"]), ("C1", "pass", []),
    ]  # fmt: skip
    alone = pack.check(SLENDER | {"N": 850})
    assert rows[2]["utilisation"] == pytest.approx(alone["utilisation"])
    assert set(rows[2]["assumed"]) == set(alone.to_dict()["assumed"])
    assert {e["clause"] for e in rows[2]["relies_on"]} == {
        e["clause"] for e in alone.to_dict()["relies_on"]
    }


@pytest.mark.parametrize(
    ("name", "ids"),
    [("gamma_ms", ["C1"]), ("density", ["W2", "W1"]), ("8.3.3.1.3", ["C1"]), ("t2", []), ("span", ["W2", "W1"])],
)  # fmt: skip
def test_who_uses_a_name_or_a_clause(run, filed, name, ids):
    rows = data(run("audit", filed("json"), "--uses", name, "--format", "json"))
    assert [row["id"] for row in rows] == ids


def test_the_cells_that_were_read_in_any_load_case(run, write):
    wall = {"member": "wall", "reinforced": "no", "t": 100, "hef": 1.7, "fk": 9}
    write(
        "w.yaml", as_yaml(wall | {"load_cases": "{Heavy: {N: 150, M: 0}, Light: {N: 10, M: 0.2}}"})
    )
    (row,) = data(run("audit", "w.yaml", "--uses", "beta_table", "--format", "json"))
    # A slenderness of 17 lies between two rows of Table 7, at e/t of 0.05 and of 0.2.
    assert {cell["value"] for cell in row["cells"]} == {0.83, 0.77, 0.64, 0.57}


def test_an_unknown_name_is_refused_and_not_said_to_be_unused(run, filed):
    result = run("audit", filed("yaml"), "--uses", "gama_ms")
    assert (result.exit_code, "gamma_ms" in result.stderr) == (2, True)


def test_the_register_keeps_text_as_text_and_shows_what_was_not_read(run, write, tmp_path):
    rows = [
        ["id", *SLENDER, "Snow (kN)"],
        ["=1+1", *SLENDER.values(), 7],
        [AWKWARD, *SLENDER.values(), ""],
    ]
    csv.writer(text := io.StringIO()).writerows(rows)
    write("s.csv", text.getvalue())
    assert data(run("audit", "s.csv", "--format", "json"))[0]["not_read"] == {"Snow (kN)": "7"}
    assert "<script>alert" not in run("audit", "s.csv", "--format", "html").stdout
    run("audit", "s.csv", "-o", "a.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "a.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_an_altered_record_is_not_questioned(run, write, tmp_path, column):
    write("c.json", read(tmp_path / column).replace('"N": "850"', '"N": "800"'))
    result = run("audit", "c.json")
    assert (result.exit_code, "altered" in result.stderr) == (2, True)


def test_why_leads_with_the_chain(run, column, filed):
    lines = run("why", column, "verdict").stdout.splitlines()
    names = [line.split()[0] for line in lines[1:] if line[:1].isalpha()]
    chain = ["slenderness", "classification", "Ma", "Nd", "reinforcement", "moment_check"]
    assert len(lines) < 60
    assert [name for name in names if name in chain] == chain
    assert len(run("why", column, "verdict", "--all").stdout.splitlines()) > 300
    # 20 + 4 × 5 / 2 + 19 × 0.14 × 2.6
    assert data(run("why", filed("html"), "Gk", "--member", "W1", "--format", "json"))[0][
        "value"
    ] == pytest.approx(36.916)
    assert "Name one with --member" in run("why", "job.html", "Gk").stderr


def test_changes_since_a_revision(run, write, filed):
    filed("pdf")
    revised = (
        JOB.replace("span: 5 m", "span: 6 m")
        .replace("N: 850", "N: 2500")
        .replace("t: 140", "t: 0.14 m")
    )
    write("job.yaml", revised + "  C9: {like: C1, N: 500}\n")
    members = data(run("diff", "job.yaml", "--since", "job.pdf", "--format", "json"))["members"]
    assert [(m["id"], m["change"], m["old"]["verdict"], m["new"]["verdict"]) for m in members] == [
        ("C1", "changed", "pass", "fail"), ("C9", "added", None, "pass"),
        ("W2", "changed", "pass", "pass"), ("W1", "changed", "pass", "pass"),
    ]  # fmt: skip
    assert members[0]["inputs"] == {"N": {"old": "850", "new": "2500"}}
    assert members[3]["inputs"]["Gk"] == {
        "old": "36.916 kN/m",
        "new": "38.916 kN/m",
        "edited": ["span"],
    }
    back = data(run("diff", "job.pdf", "--since", "job.yaml", "--format", "json"))["members"]
    assert ("C9", "removed") in [(m["id"], m["change"]) for m in back]


def test_a_link_names_the_member_that_was_edited(run, write, filed):
    filed("json")
    assert data(run("diff", "job.yaml", "--since", "job.json", "--format", "json"))["members"] == []
    write("job.yaml", JOB.replace("Gk: 20", "Gk: 21").replace("fk: 6.4", "fk: 7"))
    _, below = data(run("diff", "job.yaml", "--since", "job.json", "--format", "json"))["members"]
    assert below["inputs"]["Gk"]["edited"] == ["W2.Gk"]


def test_an_amendment_meets_the_design_that_was_filed(run, write, filed):
    options = ["--amend", write("weaker.yaml", WEAKER), "--format", "json"]
    saved = {m["id"]: m for m in data(run("diff", filed("json"), *options))["members"]}
    live = {m["id"]: m for m in data(run("diff", "job.yaml", *options))["members"]}
    for id_, rule in (("W1", "gamma_m"), ("C1", "gamma_ms")):
        assert (saved[id_]["new"]["verdict"], live[id_]["new"]["verdict"]) == ("fail", "pass")
        assert saved[id_]["new"]["chosen"] == saved[id_]["old"]["chosen"]
        assert saved[id_]["afresh"]["chosen"] == live[id_]["new"]["chosen"]
        assert saved[id_]["rules"] == [rule]


def test_verify_judges_the_bars_that_were_issued(run, pack, column):
    today = data(run("verify", column, "--format", "json"))["today"]
    given = pack.check(SLENDER | {"N": 850, "As1": 402.124, "As2": 402.124})  # 2 × π × 16² / 4
    assert (today["verdict"], today["afresh"]["verdict"]) == ("fail", "pass")
    assert today["utilisation"] == pytest.approx(given["utilisation"], rel=1e-5)
    assert "fail at 1.018" in run("verify", column).stdout


def test_margins_are_where_the_given_steel_stops_passing(run, pack, write):
    write("c.yaml", as_yaml(SLENDER))
    held = {m["name"]: m for m in data(run("limit", "c.yaml", "--hold", "--format", "json"))}
    afresh = run("limit", "c.yaml", "N")
    assert "made afresh" in afresh.stdout
    assert held.keys() == SLENDER.keys() - {"member"}
    assert held["fk"]["highest"] is None
    steel = {"As1": 339.292, "As2": 339.292}  # 3 × π × 12² / 4
    for name in ("N", "hef"):
        verdicts = [
            pack.check(SLENDER | steel | {name: held[name]["highest"] * k}).verdict
            for k in (0.9995, 1.0005)
        ]
        assert verdicts == ["pass", "fail"]


def test_a_member_that_needed_no_bars_is_held_to_none(run, pack, write):
    write("c.yaml", read(EXAMPLES / "column.yaml"))
    held = data(
        run(
            "sweep",
            "c.yaml",
            "--vary",
            "N=800,1000",
            "--show",
            "verdict",
            "--hold",
            "--format",
            "json",
        )
    )
    assert pack.check("c.yaml")["bars"] is None
    assert [point["verdict"] for point in held] == ["pass", "fail"]
    afresh = run("sweep", "c.yaml", "--vary", "N=800,1000", "--show", "verdict", "--format", "json")
    assert ([point["verdict"] for point in data(afresh)], "afresh" in afresh.stderr) == (
        ["pass", "pass"],
        True,
    )


def test_margins_of_load_cases_and_of_a_filed_option(run, pack, write, filed):
    wall = {"member": "wall", "reinforced": "no", "t": 100, "hef": 1.6, "fk": 7, "M": 0}
    write("w.yaml", as_yaml(wall | {"load_cases": "{Heavy: {N: 150}, Light: {N: 10}}"}))
    found = data(run("limit", "w.yaml", "--format", "json"))
    # β t fk / γm = 0.83 × 100 × 7 / 3.5
    assert [(m["load_case"], m["highest"]) for m in found if m["name"] == "N"] == [
        ("Heavy", 166),
        ("Light", 166),
    ]
    margins = {
        m["name"]: m
        for m in data(run("limit", filed("json"), "--member", "W1", "--format", "json"))
    }
    assert 1 < margins["fk"]["lowest"] < margins["fk"]["value"] == 3.5
