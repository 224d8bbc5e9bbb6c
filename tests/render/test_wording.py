"""How a sheet reads. If a change to a pinned sheet is meant, raise the version with it."""

import html
import io
import re
import shutil
from pathlib import Path

import pypdf
import pytest

import perpend
from helpers import BIAXIAL, COLUMN, EVERY_MEMBER, EXAMPLES, MEMBERS, ROOT, SLENDER, pack_of, read

PINNED = sorted(Path(__file__).parent.glob("pinned/*.txt"))


def visible(page):
    page = re.sub(r"(?s)<(script|style|details)\b.*?</\1>", " ", page)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split())


@pytest.mark.parametrize("path", PINNED, ids=lambda path: path.stem)
def test_the_whole_text_of_a_sheet(pack, path):
    text = pack.check(EXAMPLES / f"{path.stem}.yaml").render()
    assert text.replace(pack.sha256, "FINGERPRINT") == read(path)


def test_the_cavity_wall_takes_two_pages(pack):
    pdf = pack.check(EXAMPLES / "cavity-wall.yaml").render("pdf")
    assert len(pypdf.PdfReader(io.BytesIO(pdf)).pages) == 2


@pytest.mark.parametrize("amend", [[], ["mortarless", "alpha-illustration"]])
def test_a_page_shows_no_name_of_the_program(amend):
    pack = perpend.load(amend=amend)
    members = MEMBERS if amend else EVERY_MEMBER
    for member in [*members, COLUMN | {"My": 30, "free_edge": "no"}, COLUMN | {"N": 9000}]:
        text = visible(pack.check(member).render("html"))
        assert re.findall(r"\w+_\w+|set \w+ to", text) == []


def test_text_keeps_the_names_and_the_hints(pack):
    text = pack.check(BIAXIAL).render()
    assert "bending_axis = across_t" in text and "set biaxial to no" in " ".join(text.split())


def test_every_case_tried_is_in_the_record_in_why_and_a_click_away(pack, run):
    path = EXAMPLES / "cavity-wall.yaml"
    sheet = pack.check(path)
    (support,) = (step for step in sheet.to_dict()["steps"] if step["name"] == "support")
    assert [case["holds"] for case in support["cases"]] == [False, False, True]
    assert (
        "Not taken: enhanced by a concrete floor, as floor is timber."
        in run("why", path, "support").stdout
    )
    page = sheet.render("html")
    assert "Not taken: enhanced by a concrete floor" in page
    assert "concrete floor" not in visible(page)


def test_a_pack_with_no_sentences_reads_well():
    released = perpend.load(ROOT / "tests" / "released" / "pack")
    for member in MEMBERS:
        assert not re.search(r"\bNot (?!checked)|, as \w+ is ", released.check(member).render())
    text = released.check(SLENDER).render()
    assert "classification = slender, since slenderness = 13.04 > 12" in text
    assert text.count("Stress in the far bars") == 1 and "pi =" not in text


def test_calls_that_differ_show_how():
    clause = """
inputs: {G: {unit: kN}}
tables: {factors: {rows: {LC1: 1.4, LC2: 0.9}}}
rules:
  load: {takes: {case: factors}, unit: kN, formula: factors(case) * G}
  worst: {unit: kN, formula: "max(load(LC1), load(LC2))"}
"""
    assert "max(load(LC1), load(LC2))" in pack_of(clause, "[worst]").check({"G": 10}).render()


def test_a_member_with_no_checks_shows_no_pass():
    sheet = pack_of("inputs: {a: {}}\nrules: {b: {formula: 2 * a}}", "[b]").check({"a": 1})
    for text in (sheet.render(), sheet.render("md"), visible(sheet.render("html"))):
        assert "PASS" not in text and "No check applies" in text


def test_less_load_is_named_as_not_checked_where_there_is_a_moment(pack):
    for moment, named in ((50, True), (0, False)):
        items = pack.check(COLUMN | {"M": moment}).to_dict()["not_checked"]
        assert any("less vertical load" in item for item in items) == named


def test_wording_is_no_part_of_the_fingerprint(pack, write):
    changes = "moment_check: {label: Flexure}, method: {labels: {analysis: by strains}}"
    amendment = write("a.yaml", f"amendment: A\nreason: B\nreplace: {{{changes}}}\n")
    assert perpend.load(amend=[amendment]).sha256 == pack.sha256


def test_lines_break_between_terms(pack):
    assert not re.search(r"\n +[×/] ", pack.check(SLENDER).render())


def test_an_office_may_name_a_font_of_its_own_or_of_the_system(pack, write):
    fonts = sorted(Path("/usr/share/fonts").rglob("LiberationSans-Regular.ttf"))
    if not fonts:
        pytest.skip("needs the Liberation fonts, which come with Chromium")
    folder = write(
        "office/title-block.typ", '#let title-block = text(font: "Liberation Sans")[Us]'
    ).parent
    assert b"LiberationSans" in pack.check(COLUMN).render("pdf", template=folder)
    shutil.copy(fonts[0], folder / "own.ttf")
    write("office/sheet.css", '@font-face { font-family: Own; src: url("own.ttf"); }')
    assert "url(data:font/ttf;base64,AAEA" in pack.check(COLUMN).render("html", template=folder)
    write("office/title-block.typ", '#let title-block = text(font: "No Such Face")[Us]')
    with pytest.warns(UserWarning, match="no such face"):
        pack.check(COLUMN).render("pdf", template=folder)
