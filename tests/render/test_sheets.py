import base64
import html
import io
import json
import re
import textwrap
import warnings
from functools import cache

import pypdf
import pytest
from markdown_it import MarkdownIt

import perpend
from helpers import AWKWARD, BIAXIAL, COLUMN, EVERY_MEMBER, EXAMPLES, ROOT, SLENDER, pack_of


def pages_of(pdf):
    return [
        " ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(pdf)).pages
    ]


@pytest.fixture(scope="module")
def page_of(pack):
    return cache(lambda path: pack.check(path).render("html"))


@pytest.mark.parametrize("path", EVERY_MEMBER, ids=lambda path: path.stem)
def test_every_example_in_every_format(pack, page_of, path):
    sheet = pack.check(path)
    for text in (sheet.render("text"), sheet.render("md"), page_of(path)):
        assert "PASS" in text and "Not checked" in text
    assert json.loads(sheet.render("json"))["verdict"] == "pass"
    pages = pages_of(sheet.render("pdf"))
    fingerprint = sheet.to_dict()["rules"]["sha256"][:12]
    for number, page in enumerate(pages, 1):
        assert f"{number} of {len(pages)}" in page and fingerprint in page


def test_a_step_reads_symbols_numbers_result(pack):
    text = pack.check(SLENDER).render()
    assert text.startswith(
        "PASS\nReinforced column, with the steel designed\nBending governs: 81.3 kNm ≤ 81.68"
    )
    assert "Ma = N × hef² / (2000 × t) = 800 kN × (6 m)² / (2000 × 460 mm) = 31.3 kNm" in text


def test_a_look_up_shows_its_rows_and_interpolation(pack):
    text = " ".join(pack.check(BIAXIAL).render().split())
    assert "0.2 0.77 0.3 0.65" in text
    assert "0.77 + (0.65 − 0.77) × (0.2908 − 0.2) / (0.3 − 0.2) = 0.661" in text


def test_a_wall_prints_per_metre(pack):
    text = pack.check(EXAMPLES / "reinforced-wall.yaml").render()
    assert "275.4 kN/m" in text and "565 mm²/m" in text


def test_the_pdf_is_pdf_a_with_the_record_attached(pack):
    sheet = pack.check(COLUMN)
    reader = pypdf.PdfReader(io.BytesIO(sheet.render("pdf")))
    assert reader.xmp_metadata.pdfaid_part == "3"
    assert json.loads(reader.attachments["record.json"][0]) == sheet.to_dict()


def test_users_text_stays_text(write):
    quoted = json.dumps(AWKWARD)
    amendment = (
        f"amendment: {quoted}\nreason: {quoted}\nnotes: {{odd: {{when: N > 0, text: {quoted}}}}}\n"
    )
    amendment += f"replace: {{Nd: {{title: {quoted}, symbol: {quoted}}}}}"
    sheet = perpend.load(amend=[write("a.yaml", amendment)]).check(
        COLUMN | {"id": AWKWARD, "sheet": {"project": AWKWARD}}
    )
    assert sheet.to_dict()["id"] == AWKWARD
    assert AWKWARD in sheet.render("text")
    for page, scripts in (
        (sheet.render("html"), 1),
        (MarkdownIt().enable("table").render(sheet.render("md")), 0),
    ):
        assert page.count("<script") == page.count("</script") == scripts
        assert html.unescape(re.sub(r"<[^>]*>", "", page)).count(AWKWARD) >= 5
    first_page = pages_of(sheet.render("pdf"))[0].replace("\u200b", "")
    assert AWKWARD.replace(" ", "") in first_page.replace(" ", "")


def test_a_glyph_that_no_font_has_does_not_stop_the_pdf(pack):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        pdf = pack.check(COLUMN | {"id": "柱 عمود \U00013000 \U0010fffd \u0378 end"}).render("pdf")
    assert "[U+0378] end" in pages_of(pdf)[0]
    assert "U+0378" in str(caught[0].message)


def test_an_office_replaces_the_title_block(pack, write):
    write("office/title-block.typ", "#let title-block = [Our office: #sheet.id]")
    folder = write(
        "office/html/title-block.html", "<p>Our office: {{ sheet.id }}</p>"
    ).parent.parent
    sheet = pack.check(COLUMN | {"id": "<C>"})
    assert "Our office: &lt;C&gt;" in sheet.render("html", template=folder)
    assert all("Our office: <C>" in page for page in pages_of(sheet.render("pdf", template=folder)))
    write("office/html/title-block.html", "\n{{ sheet.absent }}")
    with pytest.raises(perpend.InputError, match=r"title-block\.html:2"):
        sheet.render("html", template=folder)


def test_in_a_browser(browser, pack, page_of, write):
    context = browser.new_context()
    page, trouble = context.new_page(), []
    page.on("console", lambda message: trouble.append(message.text))
    page.on(
        "request",
        lambda request: request.url.startswith(("file:", "data:")) or trouble.append(request.url),
    )
    with_a_long_id = pack.check(SLENDER | {"id": "x" * 200}).render("html")
    for text in [*map(page_of, EVERY_MEMBER), with_a_long_id]:
        page.goto(write("sheet.html", text).as_uri())
        for width in (360, 1200):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate("document.documentElement.scrollWidth") <= width
        dangling = "links => links.filter(a => !document.getElementById(a.hash.slice(1))).length"
        assert page.eval_on_selector_all("a[href]", dangling) == 0
    page.locator("#step-M_design a[href='#step-Ma']").first.click()
    assert page.locator(":target h3").inner_text() == "Additional moment from lateral deflection"
    page.locator("#step-Ma summary").click()
    assert "N * hef^2 / (2000 * t)" in page.locator("#step-Ma details").inner_text()
    assert trouble == []
    context.close()


def test_in_a_notebook_the_links_stay_within_the_frame(browser, pack, write):
    page = browser.new_page()
    page.goto(
        write("notebook.html", "<meta charset=utf-8>" + pack.check(SLENDER)._repr_html_()).as_uri()
    )
    frame = page.frame_locator("iframe")
    frame.locator("#step-M_design a[href='#step-Ma']").first.click()
    assert "Additional moment" in frame.locator(":target h3").inner_text()
    page.close()


@pytest.mark.parametrize("path", EVERY_MEMBER, ids=lambda path: path.stem)
def test_every_link_in_a_page_has_one_place_to_go(page_of, path):
    page = page_of(path)
    places = re.findall(r' id="([^"]+)"', page)
    assert len(places) == len(set(places))
    assert set() < set(re.findall(r'href="#([^"]+)"', page)) <= set(places)


def test_a_helper_is_quoted_once_and_then_linked_to(pack):
    page = pack.check(BIAXIAL).render("html").partition("</main>")[0]
    assert page.count("formula: classification is slender") == 1
    assert page.index('id="yaml-deflects"') < page.index('href="#yaml-deflects"')


def maths_font():
    font = ROOT / "reports" / "fonts" / "stix-two-math-subset.woff2"
    return base64.b64encode(font.read_bytes()).decode()


@pytest.mark.parametrize("symbol", ["β_x", "Φ", "N_α", "N_#", "N_d"])
def test_a_page_carries_the_maths_font(symbol):
    pack = pack_of(
        f"inputs: {{x: {{}}}}\nrules: {{y: {{symbol: '{symbol}', formula: 2 * x}}}}", "[y]"
    )
    assert maths_font() in pack.check({"x": 1}).render("html")


@pytest.mark.parametrize(
    "call",
    [
        'font(font_for("<mi>x</mi>"))',
        'font(maths_font | default("stix-two-math-subset.woff2"))',
        'font("stix-two-math-common.woff2")',
    ],
)
def test_an_office_may_ask_for_the_maths_font_as_any_release_did(pack, write, call):
    style = write("office/base.css", "src: url(data:font/woff2;base64,{{ " + call + " }});")
    assert maths_font() in pack.check(COLUMN).render("html", template=style.parent)


def test_a_row_that_was_passed_over_is_named_in_words():
    clause = """
    inputs: {load: {}}
    tables: {posts: {rows: {small_post: 1, large_post: 2, huge_post: 3}}}
    rules: {post: {choose: {first: row, from: posts, such_that: posts(row) >= load}}}
    """
    sheet = pack_of(textwrap.dedent(clause), "[post]").check({"load": 2.5})
    assert "The one before, large_post, has" in sheet.render("text")
    assert "The one before, large post, has" in pages_of(sheet.render("pdf"))[0]
