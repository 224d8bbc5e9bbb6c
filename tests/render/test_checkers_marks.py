"""What a checker would mark in red on a sheet. Expected figures are model-computed."""

import html
import io
import json
import re

import pypdf
import pytest

import perpend
from helpers import EXAMPLES, SLENDER, pack_of
from perpend.audit.page_facts import compare_facts
from perpend.audit.page_text import html_pages, pdf_pages
from perpend.evaluate.links import Link
from perpend.files.text import TextFile
from perpend.packs.building import build
from perpend.packs.model import PackSource
from perpend.render.sheet.links import link_row

FORMS = ("text", "md", "html", "pdf")
ONE_FLOOR = {"t": 140, "h": 2.7, "Gk": 150, "Qk": 12, "Gk_floor": 10, "Qk_floor": 5, "fk": 5.5}
ONE_FLOOR |= {"density": 19, "bearing": 140, "support": "simple"}
PANEL = {"t": 100, "h": 2.5, "length": 4, "Wk": 0.3, "fkx_par": 0.25, "fkx_perp": 0.6}
PANEL |= dict.fromkeys(("top", "bottom", "left", "right"), "simple") | {"gamma_m_flexure": 3}


def pages(pdf):
    return [" ".join(p.extract_text().split()) for p in pypdf.PdfReader(io.BytesIO(pdf)).pages]


def words(result, form="text"):
    """Gives what a reader sees, on one line."""
    page = result.render(form)
    if form == "pdf":
        return " ".join(pages(page))
    if form == "html":
        page = re.sub(r"(?s)<(script|style|details)\b.*?</\1>", " ", page)
        page = html.unescape(re.sub(r"<[^>]*>", " ", page))
    return " ".join(page.replace("\\", "").replace("**", "").split())


def record(result):
    return json.loads(result.render("json"))


@pytest.fixture(scope="module")
def wall():
    return perpend.load("ec6", ["uk"], calculation="floor-loads").check(ONE_FLOOR)


@pytest.fixture(scope="module")
def panel():
    pack = perpend.load("ec6", ["uk"], calculation="panel")
    return pack.check(EXAMPLES / "eurocode-wind-panel.yaml")


@pytest.mark.parametrize("form", FORMS)
def test_what_is_not_checked_comes_before_the_tables(wall, form):
    assert "Not checked: wind, accidental loads" in words(wall, form).split("Load case")[0]


def test_each_load_case_has_the_figures_that_give_its_ratio(wall):
    rows = re.findall(r"([\d.]+) kN/m [≤>] ([\d.]+) kN/m +([\d.]+)\n", wall.render())
    assert len(rows) == 4 + 3  # the combinations, and the three checks of load
    for demand, resistance, ratio in rows:
        assert float(demand) / float(resistance) == pytest.approx(float(ratio), abs=0.002)


def test_a_load_case_that_only_just_fails_reads_true():
    pack = pack_of("inputs: {F: {unit: kN}}\nrules: {R: {unit: kN, formula: 100 kN / 3}}\n"
                   "checks: {c: {require: F / 3 <= R}}")  # fmt: skip
    text = words(pack.check({"load_cases": {"Near": {"F": 100.001}, "Far": {"F": 300}}}))
    demand, resistance = re.search(r"Near .*? ([\d.]+) kN > ([\d.]+) kN", text).groups()
    assert float(demand) > float(resistance)


def test_the_worst_failure_leads_and_the_record_keeps_the_first():
    pack = pack_of("inputs: {F: {unit: kN}}\nchecks:\n  a: {label: Mild, require: F <= 10 kN}\n"
                   "  b: {label: Grave, require: F <= 5 kN}")  # fmt: skip
    result = pack.check({"load_cases": {"Heavy": {"F": 20}, "Light": {"F": 12}}})
    assert "Grave fails: 20 kN > 5 kN (4), under “Heavy”" in words(result)
    assert "Light 12 kN Grave 12 kN > 5 kN 2.4" in words(result)
    assert record(result)["governing"] == "a"


@pytest.mark.parametrize("form", FORMS)
def test_a_wall_with_one_floor_hears_of_no_other(wall, form):
    assert "Least load on floor 1" in words(wall, form)
    assert "floor 2 loaded" not in words(wall, form).lower()
    assert "Floor 2 loaded" in [each["name"] for each in record(wall)["load_cases"]]


def test_a_members_own_load_case_keeps_its_name_before_the_combination():
    member = ONE_FLOOR | {"load_cases": {"Snow": {"Qk": 20}}}
    text = words(perpend.load("ec6", calculation="floor-loads").check(member))
    assert "Snow, Least load on floor 1" in text


def test_a_title_for_an_unknown_name_is_a_fault():
    manifest = TextFile("pack.yaml", "name: test\nresults: []\ntitles: {aera: [Area]}\n")
    with pytest.raises(perpend.PackError, match="`aera` is not a rule or a combination"):
        build(PackSource((manifest, TextFile("a.yaml", "rules: {area: {formula: 1}}"))))


def test_a_title_is_in_the_words_for_the_member_unless_it_is_amended(pack, tmp_path):
    column, strip = pack.check(SLENDER), pack.check(EXAMPLES / "cantilever-wall.yaml")
    assert "Steel required at each face" in words(column) and "in a wall" not in words(column)
    assert "Steel required [" in words(strip) and "each face" not in words(strip)
    path = tmp_path / "own.yaml"
    path.write_text("amendment: a\nreason: b\nreplace: {As_required: {title: Ours}}", "utf-8")
    assert "Ours [" in words(perpend.load(amend=[path]).check(SLENDER))


@pytest.mark.parametrize("form", FORMS)
def test_an_annex_is_the_basis_and_only_a_departure_stands_out(wall, form, tmp_path):
    assert re.search(r"Basis[.:] The UK National Annex", words(wall, form))
    assert "Amended" not in words(wall, form) and "No amendments" not in words(wall, form)
    path = tmp_path / "own.yaml"
    path.write_text("amendment: own\nreason: b\nreplace: {fd: {title: Ours}}", "utf-8")
    both = perpend.load("ec6", ["uk", path], calculation="floor-loads").check(ONE_FLOOR)
    assert re.findall(r"Amended by “?(\w+)", words(both, form)) == ["own"]


@pytest.mark.parametrize("ending", ["pdf", "html"])
def test_a_jobs_cover_names_the_annex_and_has_the_short_basis(run, tmp_path, ending):
    path = tmp_path / f"job.{ending}"
    member = ONE_FLOOR | {"calculation": "floor-loads"}
    job = {"job": "Flats", "pack": "ec6", "amend": ["uk"], "members": {"W1": member}}
    (tmp_path / "job.yaml").write_text(json.dumps(job), "utf-8")
    assert run("job", tmp_path / "job.yaml", "-o", path).stderr.endswith("1 fail, 0 error\n")
    if ending == "pdf":
        first, _, basis = pages(path.read_bytes())[:3]
        assert "Interpretation" not in first
        cover = first + basis
    else:
        cover = path.read_text("utf-8").split('<div class="member"')[0]
        cover = re.sub(r"<[^>]*>", "", cover.split("<main>")[1])
    assert "Basis. The UK National Annex" in cover and "EN 1990, expression 6.10;" in cover
    assert "Amended" not in cover and "implementations" not in cover


@pytest.mark.parametrize("form", FORMS)
def test_the_basis_has_clauses_and_statuses_and_the_record_has_sources(panel, wall, form):
    assert words(wall, form).count("Eccentricity of the floors") == 1
    text = words(panel, form)
    assert "EN 1996-1-1, 2.4.3, 3.7.2, 5.5.1, 5.5.5" in text and "Interpretation: " in text
    assert "EngineeringTools" not in text
    assert any("EngineeringTools" in step["source"] for step in record(panel)["steps"])


def test_a_strips_width_is_no_assumption_and_a_leaf_is_a_subscript(panel):
    text = words(panel)
    assert "b = 1000" not in text and "b" in record(panel)["assumed"]
    assert "Wk_max = Wk,1 + Wk,2" in text and "(second leaf)" in text


def test_a_large_figure_has_a_power_of_ten_and_stays_one_factor():
    rules = (
        "inputs: {t: {unit: mm}}\nrules:\n  Z: {unit: mm3, formula: 1000 mm * t^2 / 6}\n"
        "  f: {unit: N/mm2, formula: 5 kNm / Z}\n  Y: {unit: mm3, formula: 10 * Z}"
    )
    text = words(pack_of(rules, "[f, Y]").check({"t": 100}))
    assert "= 1.667 × 10⁶ mm³" in text and "= 16.67 × 10⁶ mm³" in text
    assert "5 kNm / (1.667 × 10⁶ mm³) = 3 N/mm²" in text


@pytest.mark.parametrize("pack", ["bs5628", "ec6"])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"fkx_par": 0.02},
        {"left": "free", "right": "free"},
        {"h": 4.2, "length": 2},
        {"top": "free", "bottom": "continuous", "left": "free", "right": "free"},
        {"t2": 102.5, "fkx_par2": 0.4, "fkx_perp2": 1.1},
    ],
)
def test_a_panels_moments_give_its_utilisation(pack, changes):
    result = perpend.load(pack, calculation="panel").check(PANEL | changes)
    ratio = result["panel_moment"] / result["panel_moment_of_resistance"]
    assert ratio == pytest.approx(result["utilisation"])
    assert "Design moment" in words(result).split("INPUTS")[0]


@pytest.mark.parametrize("pack", ["bs5628", "ec6"])
def test_a_bearings_design_has_its_size(pack):
    book = perpend.load(pack, calculation="bearing")._book
    assert book.design[0].text.names[:2] == ("bearing_length", "bearing_width")


def test_a_jobs_formula_prints_its_units():
    link = Link(("q",), "1.5 kN/m2 * span2", "", 3.0, "kN/m", ())
    assert link_row(link, False).equation == "q = 1.5 kN/m² × span2 = 3 kN/m"


def test_an_auditor_can_read_a_sheet_under_an_annex_and_with_no_width(panel):
    book = perpend.load("ec6", ["uk"], calculation="panel")._book
    for shown in (pdf_pages(panel.render("pdf")), html_pages(panel.render("html"))):
        assert compare_facts(shown, [(record(panel), book)], False) == ([], 0)


CAPPED = """
inputs: {x: {}}
rules:
  a: {formula: 2 * x / x}
  b: {formula: a + 1}
  cap: {formula: b + 1}
  y: {formula: "min(x, cap)"}
"""


@pytest.mark.parametrize(
    ("x", "results", "more", "is_worked"),
    [
        (1, "[y]", "", False),
        (3, "[y]", "", True),
        (9, "[y]", "", True),
        (1, "[y, cap]", "", True),
        (1, "[y]", "checks: {c: {require: b <= 5}}", True),
    ],
)
def test_only_a_limit_far_from_governing_loses_its_working(x, results, more, is_worked):
    text = words(pack_of(CAPPED + more, results).check({"x": x}))
    assert ("cap = b + 1" in text, "Far below cap" in text) == (is_worked, not is_worked)


def test_the_buckling_behind_a_slack_cap_is_a_click_away(panel):
    working, left_out = panel.render("html").split("Steps left out above")
    assert "<h3>Buckling parameter" not in working and "<h3>Buckling parameter" in left_out


@pytest.mark.parametrize(
    "name", ["slender-column", "biaxial-column", "wind-panel", "eurocode-wall-under-floors"]
)
def test_the_usual_sheet_is_two_pages(run, tmp_path, name):
    run("check", EXAMPLES / f"{name}.yaml", "-o", "sheet.pdf")
    assert len(pages((tmp_path / "sheet.pdf").read_bytes())) == 2


def test_a_panel_with_no_openings_rests_on_no_clause_about_them(panel):
    basis = words(panel).rpartition("Interpretation:")[2]
    assert "openings" not in basis.lower()


def test_checks_run_from_the_top_of_a_wall_to_the_bottom(wall):
    table, _, working = words(wall, "pdf").partition("Working")
    for text, lead in ((table.partition("Slenderness")[2], "Load"), (working, "its load")):
        assert re.findall(rf"{lead} at (?:the )?([\w-]+)", text)[:3] == [
            "top",
            "mid-height",
            "bottom",
        ]


def test_a_folded_rule_leaves_no_least_of_a_least():
    rules = "inputs: {a: {}, b: {}, c: {}}\nrules:\n  two: {inline: yes, formula: 'min(a, b)'}\n"
    rules += "  least: {formula: 'min(two, c)'}\n  most: {formula: 'max(two, c)'}"
    text = words(pack_of(rules, "[least, most]").check({"a": 3, "b": 2.5, "c": 2}))
    assert "least = min(a, b, c)" in text and "most = max(min(a, b), c)" in text


def test_a_root_too_long_for_a_line_keeps_its_sign():
    terms = " + ".join(f"{n}.125 * a" for n in range(1, 12))
    result = pack_of(f"inputs: {{a: {{}}}}\nrules: {{r: {{formula: sqrt({terms})}}}}", "[r]")
    text = words(result.check({"a": 3}), "html")
    assert "√" in text and "sqrt" not in text


def test_a_column_shows_the_load_case_that_needs_its_steel(pack):
    member = {"member": "column", "reinforced": "yes", "b": 440, "t": 440, "hef": 3, "hef_y": 3}
    member |= {"fk": 10, "fy": 460, "d1": 110, "d2": 110}
    cases = {"Heavy": {"N": 760, "M": 0}, "Windy": {"N": 100, "M": 45}}
    result = pack.check(member | {"load_cases": cases})
    heavy, _, windy = words(result).partition("Working, for “Windy”")
    assert record(result)["load_case"] == "Heavy" and "fy = 460 N/mm²" in heavy
    assert "ex = 0 mm, since M_design is zero" in heavy
    assert "45 kNm / 100 kN = 450 mm" in windy and "carries the design moment" in windy
    assert max(len(figure) for figure in re.findall(r"\d+\.\d+", windy)) <= len("123.45")
    page = result.render("html")
    assert "(mm), under “Windy”" in page and "<circle" in page
    assert len(ids := re.findall(r' id="(step-.*?)"', page)) == len(set(ids))


TWO_CHECKS = """
inputs: {F: {unit: kN}, V: {unit: kN}}
rules: {S: {unit: kN, formula: 2 * V}}
checks:
  a: {label: Crushing, require: F <= 100 kN}
  b: {label: Shear, require: S <= 50 kN}
"""


@pytest.mark.parametrize(
    ("others", "further"),
    [
        ({"Gusty": {"F": 10, "V": 20}}, "Gusty"),
        ({"Gusty": {"F": 10, "V": 4}}, None),  # shear governs there, but is worse under Heavy
        ({"Gusty": {"F": 85, "V": 20}}, None),  # shear never governs
        ({"Gusty": {"F": 10, "V": 10}, "Both": {"F": 85, "V": 20}}, "Both"),
    ],
)
def test_a_check_that_governs_anywhere_is_worked_where_it_is_worst(others, further):
    cases = {"Heavy": {"F": 90, "V": 5}} | others
    text = words(pack_of(TWO_CHECKS, "[S]").check({"load_cases": cases}))
    assert re.findall(r"Working, for “(\w+)” It is the worst", text) == (
        [further] if further else []
    )
    assert ("S = 40 kN ≤ 50 kN" in text) == bool(further)


def test_a_moment_that_is_not_given_takes_one_line(pack):
    member = {"member": "column", "reinforced": "no", "b": 440, "t": 327.5, "hef": 2.4, "N": 60}
    text = words(pack.check(member | {"hef_y": 2.4, "M": 0, "fk": 5}))
    assert "ey = 0 mm" in text and "0 kNm / 60 kN" not in text
    assert "beta = 1 " in text and "(1 − 1)" not in text  # Table 7 has 1 at both 0 and 8


@pytest.fixture(scope="module")
def flats():
    job = perpend.check_job(EXAMPLES / "block-of-flats/job.yaml")
    return pages(job.render("pdf"))


def test_a_eurocode_sheet_has_that_codes_word_for_its_mortar_in_a_tables_cells(flats):
    text = " ".join(flats)
    assert "M4, 7.3 N/mm²" in text and not re.search(r"\biii\b", text)


@pytest.fixture(scope="module")
def extension():
    return pages(perpend.check_job(EXAMPLES / "house-extension/job.yaml").render("pdf"))


@pytest.mark.parametrize(("job", "wall"), [("extension", "G1"), ("flats", "E1")])
def test_a_cavity_wall_with_a_window_is_three_pages_and_works_each_rule_once(request, job, wall):
    own = [page for page in request.getfixturevalue(job) if f"Member {wall}" in page]
    text = " ".join(own)
    assert len(own) == 3
    worked = re.findall(r"Collapse pressure of pattern [AB] \((.*?)\)", text)
    assert len(worked) == 2 and worked[0] == worked[1]
    assert re.search(r"Likewise for each leaf and strip .* second, right( [\d.]+ \S+){6}", text)


def test_every_opening_that_is_wide_enough_has_its_heights():
    openings = [
        {"offset": 0.6, "width": 1.2, "sill": 0.9, "height": 1.05},
        {"offset": 3, "width": 1.5, "sill": 0.45, "height": 1.65},
    ]
    panel = PANEL | {"t": 215, "length": 5.4, "openings": openings}
    page = perpend.load(calculation="panel").check(panel).render("html")
    assert {"900", "1050", "450", "1650"} <= set(re.findall(r">(\d+)</text>", page))


def test_an_auditor_can_read_a_sheet_whose_rules_have_no_titles():
    pack = pack_of(
        "inputs: {point_load: {unit: kN}, f: {unit: kN}}\n"
        "checks: {c: {require: f <= 9 kN}, holds_up: {require: point_load <= f}}"
    )
    result = pack.check({"point_load": 5, "f": 4})
    shown = pdf_pages(result.render("pdf"))
    assert compare_facts(shown, [(record(result), pack._book)], None) == ([], 0)
    altered = [page.replace("5 kN", "3 kN") for page in shown]
    assert "point_load" in compare_facts(altered, [(record(result), pack._book)], None)[0][0]
