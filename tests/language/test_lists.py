"""Lists, from end to end. Expected values are model-computed, apart from the product."""

import csv
import io
import json
import math
import random
from pathlib import Path

import pytest

import perpend
from helpers import EXAMPLES, book_of, data, pack_of, read
from perpend.audit.page_facts import _differing_list
from perpend.files.documents import plain
from sizes import sized

TIMBER = ("--pack", EXAMPLES / "timber", "--calculation", "beam")
BEAM = EXAMPLES / "timber-members" / "beam.yaml"
SIZES = {"span": 4, "breadth": 100, "depth": 300}
TWO = [{"P": 10, "a": 1.5}, {"P": 4, "a": 3}]
LOADS = "inputs:\n  span: {unit: m}\n  loads: {each: {P: {unit: kN}, a: {unit: m}}}\n"
HEADER = "id,span,breadth,depth,loads.1.P,loads.1.a,loads.2.P (N),loads.2.a (mm)\n"


@pytest.fixture(scope="module")
def beam():
    return perpend.load(EXAMPLES / "timber", calculation="beam")


def greatest_moment(span, loads):
    """Adds up each load's own triangle of moment, which is not how the pack does it."""
    return max(
        sum(o["P"] * min(at["a"], o["a"]) * (span - max(at["a"], o["a"])) / span for o in loads)
        for at in loads
    )


def random_loads(count, seed=0):
    luck = random.Random(seed)
    return [
        {"P": luck.randint(1, 99) / 100, "a": luck.randint(0, 4000) / 1000} for _ in range(count)
    ]


def rows_of(text):
    return {row["id"]: row for row in csv.DictReader(io.StringIO(text.lstrip("\ufeff")))}


def test_a_concrete_section_with_three_layers():
    layers = [(2, 16, 50), (2, 20, 400), (3, 25, 450)]

    def forces(x):
        return [
            (n * math.pi * size**2 / 4 * max(-435, min(435, 700 * (d - x) / x)), d)
            for n, size, d in layers
        ]

    low, high = 1, 500
    for _ in range(60):
        x = (low + high) / 2
        low, high = (x, high) if 0.8 * x * 300 * 17 < sum(f for f, _ in forces(x)) else (low, x)
    about_the_top = sum(f * d for f, d in forces(x)) - 0.8 * x * 300 * 17 * 0.4 * x

    member = {"b": 300, "h": 500, "fcd": 17, "M": 300}
    member["layers"] = [dict(zip(("n", "size", "d"), each, strict=True)) for each in layers]
    pack = perpend.load(Path(__file__).parent / "concrete")
    section = pack.check(member)
    assert (section["x"], section["resistance"]) == pytest.approx((x, about_the_top / 1e6))
    assert pack.check_many(member)["resistance"][0] == pytest.approx(about_the_top / 1e6)
    assert section.verdict == "pass"
    assert "Rows of layers where d > x: 2 of 3" in section.render()
    assert section.render("html").count("<circle") == 7 + 3  # the bars, and the key


def test_both_evaluators_on_lists_of_many_lengths(beam):
    lists = [random_loads(1 + seed % 7, seed) for seed in range(40)]
    expected = pytest.approx([greatest_moment(4, loads) for loads in lists])
    assert list(beam.check_many(SIZES | {"loads": lists})["moment"]) == expected
    assert [beam.check(SIZES | {"loads": loads})["moment"] for loads in lists] == expected


def test_columns_of_cells(beam):
    cells = {"loads.1.P": [10, 20], "loads.1.a": [1.5, 2], "loads.2.P": [4, math.nan]}
    table = beam.check_many(SIZES | cells | {"loads.2.a": ["3000 mm", None]})
    assert list(table["moment"]) == pytest.approx([10.875, 20])


def test_a_sum_leaves_out_the_rows_that_do_not_count():
    rule = "rules:\n  M: {unit: kNm, formula: sum(l.P * l.a for l in loads if l.a < span)}\n"
    loads = [{"P": 7, "a": 9}, *TWO]
    sheet = pack_of(LOADS + rule, "[M]").check({"span": 4, "loads": loads})
    working = " ".join(sheet.render().partition("WORKING")[2].split())
    assert "Row 2: P2 × a2 = 10 kN × 1.5 m = 15 kNm" in working
    assert "2 10 kN 1.5 m 15 kNm 3 4 kN 3 m 12 kNm Sum 27 kNm" in working
    assert "7 kN 9 m" not in working
    assert sheet["loads"] == loads


def test_a_long_list_has_a_short_working_that_misses_no_case():
    rules = """rules:
  factor:
    takes: {P: kN}
    cases: [{when: P > 5 kN, then: 2, status: interpretation}, {otherwise: 1}]
  total: {unit: kN, formula: sum(factor(l.P) * l.P for l in loads)}
"""
    loads = random_loads(1000)
    loads[700]["P"] = 6
    sheet = pack_of(LOADS + rules, "[total]").check({"loads": loads})
    assert sheet["total"] == pytest.approx(sum(load["P"] for load in loads) + 6)
    working = sheet.render().partition("WORKING")[2]
    assert len(working.splitlines()) < 40
    assert "989 more" in working and "factor(P701) = 2" in working
    assert "interpretation" in {each["status"] for each in sheet.to_dict()["relies_on"]}
    assert len(sheet.to_dict()["steps"][-1]["over_lists"][0]["terms"]) == 1000


def test_every_formula_of_the_suite_has_a_sheet():
    book = book_of(read(Path(__file__).parent / "suite" / "lists.yaml"))
    for example in (each for each in book.examples if each.refused is None):
        names = [key.text for key, _ in example.expect]
        sheet = perpend.Pack(book).check(plain(example.given), only=names)
        assert all(f"{name} = " in sheet.render() for name in names)
        assert all(sheet.render(form) for form in ("md", "html", "json"))


def test_the_limit_on_rows(beam):
    with pytest.raises(perpend.InputError, match="2,001 rows, and a list takes up to 2,000"):
        beam.check(SIZES | {"loads": random_loads(2001)})


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("sum(l.a for l in loads)", "declared in kN, but this formula gives a length"),
        ("sum(l.P + l.a for l in loads)", "cannot add a length to a force"),
        ("sum(P for l in loads)", "Did you mean `l.P`"),
        ("sum(l.Q for l in loads)", "`l.Q` is not defined"),
        ("sum(l for l in loads)", "this is a row of loads"),
        ("sum(l.P for l in span)", "span is a length, and not a list"),
        ("sum(l.P for l in loads if l.a)", "`if` needs a condition"),
        ("sum(sum(l.P for l in loads) for l in loads)", "`l` already stands for something"),
        ("loads.P", r"sum\(row.P for row in loads\)"),
        ("sum(loads)", "is taken over the rows of a list"),
        ("mean(l.P for l in loads)", "`mean` cannot be taken over a list"),
    ],
)
def test_a_bad_formula_is_refused(formula, words):
    with pytest.raises(perpend.PackError, match=words):
        pack_of(LOADS + f"rules:\n  r: {{unit: kN, formula: '{formula}'}}\n")


def test_a_bad_row_is_refused_at_its_line(run, write):
    text = read(BEAM).replace("../timber", json.dumps(str(EXAMPLES / "timber")))
    result = run("check", write("b.yaml", text.replace("4 kN", "4 mm")))
    assert result.exit_code == 2
    assert "b.yaml:10" in result.output and "loads.2.P must be a force" in result.output
    cases = "load_cases:\n  one:\n    loads:\n      - {P: 1, a: 1}\n      - {P: 1}\n"
    result = run("check", write("b.yaml", text + cases))
    assert "b.yaml:16" in result.output and "loads.2.a is missing" in result.output


def test_load_cases_and_options_replace_a_list(beam):
    cases = {"light": {"loads": TWO}, "heavy": {"loads": [{"P": 20, "a": 2}]}}
    options = {"shallow": {"depth": 300}, "deep": {"depth": 450}}
    sheet = beam.check(SIZES | {"load_cases": cases, "options": options})
    assert (sheet.load_case, sheet.option, sheet["moment"]) == ("heavy", "deep", 20)


def test_set_changes_a_cell_or_the_list(run):
    def left(setting):
        return data(run("check", BEAM, "--set", setting, "--format", "json"))["values"]["left"]

    assert left("loads.2.P=8")["value"] == pytest.approx((25 + 8 + 8.5) / 4)
    assert left("loads=[{P: 8, a: 1}]")["value"] == pytest.approx(6)


def test_a_schedule_and_its_results_read_back(run, write):
    cells = {"A": "10,1.5,4000,3000", "B": ",,4000,-3", "C": ",,,", "D": "3,,,"}
    rows = "".join(f"{id_},4,100,300,{own}\n" for id_, own in cells.items())
    run("batch", write("s.csv", HEADER + rows), *TIMBER, "-o", "r.xlsx")
    for file in ("s.csv", "r.xlsx"):
        found = rows_of(run("batch", file, *TIMBER, "--format", "csv").stdout)
        assert [float(found[id_]["moment (kNm)"]) for id_ in "AC"] == [10.875, 0]
        assert "row 3, column loads.2.a (cell" in found["B"]["error"]
        assert "loads.1.a is missing" in found["D"]["error"]


def test_a_setting_supplies_only_members_with_no_cells(run, write):
    file = write("s.csv", HEADER + "A,4,100,300,,,4000,2000\nB,4,100,300,,,,\n")
    run("batch", file, *TIMBER, "--set", "loads=[{P: 8, a: 2}]", "-o", "r.csv")
    found = rows_of(run("batch", "r.csv", *TIMBER, "--format", "csv").stdout)
    assert [float(found[id_]["moment (kNm)"]) for id_ in "AB"] == [4, 8]


@pytest.mark.parametrize("heading", ["load.2.P", "loads.2.Q", "loads_2_P", "loads.0.P"])
def test_a_heading_that_is_nearly_a_cell_refuses_the_file(run, write, heading):
    text = f"id,span,breadth,depth,loads.1.P,loads.1.a,{heading} (kN)\nA,4,100,300,1,1,50\n"
    result = run("batch", write("s.csv", text), *TIMBER)
    assert result.exit_code == 2 and "column G" in result.output


@pytest.mark.parametrize("form", ["json", "pdf"])
def test_a_job_links_a_cell_and_verifies(run, write, form):
    job = write(
        "job.yaml",
        f"""job: J
pack: {json.dumps(str(EXAMPLES / "timber"))}
defaults: {json.dumps(SIZES)}
members:
  A: {{calculation: beam, loads: [{{P: = B.left, a: 2}}]}}
  B: {{calculation: beam, loads: {json.dumps(TWO)}}}
""",
    )
    assert perpend.check_job(job)["A"]["moment"] == pytest.approx(7.25)
    run("job", job, "-o", f"saved.{form}")
    assert run("verify", f"saved.{form}").output.startswith("VERIFIED")
    assert run("audit", f"saved.{form}", "--uses", "loads").exit_code == 0


def test_an_altered_cell_is_found_on_a_page():
    rule = book_of(LOADS).inputs["loads"]
    assert not list(_differing_list("Row P a 1 10 kN 1.5 m\n2 4 kN 3 m", TWO, rule))
    assert list(_differing_list("Row P a 1 10 kN 1.5 m\n2 3 kN 3 m", TWO, rule))


def test_the_search_finds_a_flip_among_lists(run, write, beam):
    weaker = write("a.yaml", "amendment: A\nreason: R\nreplace: {strength: {value: 6.5 MPa}}\n")
    flags = [*TIMBER, "--amend", weaker, *sized(["--effort", "0.05"], [])]
    found = data(run("diff", "--search", *flags, "--format", "json"))["found"]
    assert 6.5 < beam.check(found[0]["member"])["stress"] <= 7.5


def test_lint_proves_nothing_from_a_sum(run, write):
    rules = """rules:
  total: {unit: kN, formula: sum(l.P for l in loads)}
  r: {cases: [{when: total > 1 kN, then: 1}, {when: total < -1 kN, then: 2}]}
"""
    write("p/pack.yaml", "name: p\nresults: [r, span]\n")
    write("p/c.yaml", LOADS + rules)
    output = run("lint", "--pack", "p").output
    assert "gap" in output and "No faults found" not in output
