"""The XLSX reader gives what a spreadsheet shows, or something that is refused."""

import io
import json
import random
import zipfile
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import pytest
import xlsxwriter

from helpers import workbook
from perpend.faults import InputError
from perpend.files.cells import (
    DAMAGED,
    ERROR,
    UNCALCULATED,
    Formatted,
    amount_text,
    cell_text,
    column_letters,
)
from perpend.files.grids import open_grid
from perpend.files.number_formats import section_for, sections_of
from perpend.packs.values import BadValue, evaluate_if_sum, read_amount

SCHEMAS = "http://schemas.openxmlformats.org"
MAIN = f"{SCHEMAS}/spreadsheetml/2006/main"
LINKS = f"{SCHEMAS}/officeDocument/2006/relationships"
SPACES = f'xmlns="{MAIN}" xmlns:x="{MAIN}" xmlns:r="{LINKS}" xmlns:mc="{SCHEMAS}/markup-compatibility/2006"'
RECALCULATE = '<calcPr fullCalcOnLoad="1"/>'
RECALCULATE_SHEET = '<sheetCalcPr fullCalcOnLoad="1"/>'


def links(**targets):
    each = (f'<Relationship Id="{k}" Type="{LINKS}/{k}" Target="{t}"/>' for k, t in targets.items())
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{"".join(each)}</Relationships>'


def raw(rows, after="", before="", strings="", styles="", settings="", sheets="", parts=None):
    """Builds a workbook from pieces of XML."""
    kinds = {
        "workbook": "sheet.main",
        "sheet": "worksheet",
        "strings": "sharedStrings",
        "styles": "styles",
    }
    types = "".join(
        f'<Override PartName="/xl/{part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"/>'
        for part, kind in kinds.items()
    )
    files = {
        "[Content_Types].xml": f'<Types xmlns="{SCHEMAS}/package/2006/content-types">{types}</Types>',
        "_rels/.rels": links(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": links(worksheet="sheet.xml", sharedStrings="strings.xml", styles="styles.xml"),
        "xl/workbook.xml": f'<workbook {SPACES}><sheets>{sheets}<sheet name="Walls" sheetId="1" r:id="worksheet"/></sheets>{settings}</workbook>',
        "xl/sheet.xml": f"<worksheet {SPACES}>{before}<sheetData>{rows}</sheetData>{after}</worksheet>",
        "xl/strings.xml": f"<sst {SPACES}>{strings}</sst>",
        "xl/styles.xml": f"<styleSheet {SPACES}>{styles}</styleSheet>",
    }  # fmt: skip
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, text in (files | (parts or {})).items():
            archive.writestr(name, text)
    return stream.getvalue()


def alternatives(*choices, fallback=None):
    branches = "".join(f'<mc:Choice Requires="x">{choice}</mc:Choice>' for choice in choices)
    if fallback is not None:
        branches += f"<mc:Fallback>{fallback}</mc:Fallback>"
    return f"<mc:AlternateContent>{branches}</mc:AlternateContent>"


def number_format(code, number=164):
    return f'<numFmt numFmtId="{number}" formatCode={quoteattr(code)}/>'


def styles_with(code, between=""):
    return f'<numFmts>{number_format(code)}</numFmts><cellXfs><xf/>{between}<xf numFmtId="164"/></cellXfs>'


def cell(reference, value, formula=""):
    if isinstance(value, str):
        return f'<c r="{reference}" t="inlineStr"><is><t>{value}</t></is></c>'
    return f'<c r="{reference}">{formula}<v>{value}</v></c>'


def row(*cells, attributes=""):
    return f"<row {attributes}>{''.join(cells)}</row>"


def merged(*ranges):
    return "<mergeCells>" + "".join(f'<mergeCell ref="{r}"/>' for r in ranges) + "</mergeCells>"


def grid_of(content):
    return open_grid(content, "s.xlsx")


def cells_of(content):
    grid = grid_of(content)
    return {
        f"{grid.letters(index)}{number}": each
        for number, cells in grid.rows()
        for index, each in enumerate(cells)
        if each != ""
    }


def texts_of(content):
    return {reference: amount_text(each) for reference, each in cells_of(content).items()}


def stale_in(content):
    grid = grid_of(content)
    return {f"{grid.letters(at)}{n}" for n, indices in grid.stale_cells.items() for at in indices}


WALL = {"id": "W1", "member": "wall", "reinforced": "no", "t": 140, "hef": 2.4, "fk": 6.4, "N": 250, "M": 0}  # fmt: skip


def wall(attributes='r="2"', below="", pieces=None, **cells):
    """Builds the schedule of a wall that fails, with the XML given for some of its cells."""
    header = [cell(f"{column_letters(at)}1", name) for at, name in enumerate(WALL)]
    body = [
        cells.get(name, cell(f"{column_letters(at)}2", value))
        for at, (name, value) in enumerate(WALL.items())
    ]
    return raw(row(*header) + row(*body, attributes=attributes) + below, **(pieces or {}))


@pytest.fixture
def checked(run, write):
    def check(content):
        write("s.xlsx", content)
        return json.loads(run("batch", "s.xlsx", "--format", "json").stdout)

    return check


@pytest.mark.parametrize(
    ("content", "verdict"),
    [
        (wall(), "fail"),
        (wall(N='<c r="G2" s="2"><v>0.25</v></c>', pieces={"styles": styles_with('0.00" MN"', alternatives("<xf/>", fallback="<xf/>"))}), "fail"),
        (wall(fk='<c r="F2" t="inlineStr"><v>5</v><is><t>5</t></is></c>'), "fail"),
        (wall(N=cell("g2", 250)), "fail"),
        (wall('r="2" ht="15,75"'), "fail"),
        (wall(N=cell("G2", 150), M=cell("H2", 0, "<f>G2*0</f>"), pieces={"after": RECALCULATE_SHEET}), "pass"),
    ],
    ids=["plain", "alternate style", "value and text", "small letters", "height", "true zero"],
)  # fmt: skip
def test_an_odd_workbook_gets_its_right_verdict(checked, content, verdict):
    assert [each["verdict"] for each in checked(content)] == [verdict]


def test_a_format_for_tension_and_compression_is_refused_by_its_cell(checked):
    styles = styles_with('0" kN (T)";0" kN (C)"')
    (result,) = checked(wall(N='<c r="G2" s="1"><v>150</v></c>', pieces={"styles": styles}))
    assert "G2" in result["error"] and "shown as 150 kN (T)" in result["error"]


def test_a_damaged_cell_is_named_and_spoils_no_other_row(checked):
    below = row(*(cell(f"{column_letters(at)}3", value) for at, value in enumerate(WALL.values())))
    damaged, sound = checked(wall(M='<c r="H2"><v>1,5</v></c>', below=below))
    assert ERROR.fullmatch(DAMAGED)
    assert "H2" in damaged["error"] and DAMAGED in damaged["error"]
    assert sound["verdict"] == "fail"


@pytest.mark.parametrize(
    "offer",
    [
        lambda right, wrong: alternatives(wrong, wrong, fallback=right),
        lambda right, wrong: alternatives(right, wrong),
        lambda right, wrong: alternatives(wrong, fallback=alternatives(wrong, fallback=right)),
        lambda right, wrong: alternatives(wrong, fallback="") + right,
    ],
    ids=["fallback", "first choice", "nested", "empty fallback"],
)
def test_one_alternative_is_taken_once(offer):
    styles = (
        f"<numFmts>{offer(number_format('0 kN'), number_format('0 MN'))}</numFmts>"
        f"<fonts>{offer('<font/>', '<font><strike/></font>')}<font><strike/></font></fonts>"
        f'<cellXfs>{offer("<xf/>", "<xf/><xf/>")}<xf numFmtId="164" fontId="1"/></cellXfs>'
        f"<dxfs>{offer('<dxf/>', '<dxf/><dxf/>')}<dxf>{number_format('0 GPa')}</dxf></dxfs>"
    )
    strings = offer("<si><t>a</t></si>", "<si><t>x</t></si>")
    strings += f"<si><r><t>b</t></r>{offer('<r><t>c</t></r>', '<r><t>x</t></r>')}</si>"
    rows = offer(row("<c><v>1</v></c>"), row("<c><v>9</v></c>")) + row(
        offer('<c t="s"><v>0</v></c>', "<c><v>9</v></c>"),
        '<c t="s"><v>1</v></c>',
        f'<c s="1">{offer("<v>2</v>", "<v>9</v>")}</c>',
        f'<c t="inlineStr"><is>{offer("<t>d</t>", "<t>x</t>")}</is></c>',
    )
    after = '<conditionalFormatting sqref="A1"><cfRule dxfId="1"/></conditionalFormatting>'
    content = raw(rows, after, strings=strings, styles=styles)
    assert texts_of(content) == {"A1": "1", "A2": "a", "B2": "bc", "C2": "2 kN", "D2": "d"}
    assert grid_of(content).marked_rows == {2: "struck out"}
    assert grid_of(content).remarks[-1].text == "in GPa"


@pytest.mark.parametrize(
    ("xml", "text"),
    [
        ('<c t="inlineStr"><v>5</v><is><t>6</t></is></c>', "6"),
        ('<c t="inlineStr"><is><t>6</t></is><v>5</v></c>', "6"),
        ("<c><is><t>6</t></is><v>5</v></c>", "5"),
        ('<c t="str"><v>5</v><is><t>6</t></is></c>', "5"),
        ('<c t="s"><v>1</v><is><t>0</t></is></c>', "second"),
        ('<c t="s"><is><t>0</t></is></c>', "0"),
        ('<c t="inlineStr"><v>5</v></c>', "5"),
        ("<c><v/><is><t>6</t></is></c>", "6"),
        ("<c><t>6</t><v>5</v></c>", "5"),
        ("<c><v>5</v><v>5</v></c>", "5"),
        ("<c><v>\n 5 </v></c>", "5"),
        ("<x:c><x:v>5</x:v> </x:c>", "5"),
        ('<c t=" S "><v> 1\n</v></c>', "second"),
        ('<c t="b"><v> True </v></c>', "yes"),
        ('<c t="b"><v>FALSE</v></c>', "no"),
        ('<c s=" 01"><v>5</v></c>', "5 MN"),
        ('<c r="" s="" t=""><v>5</v></c>', "5"),
        ('<c t="str"><v>_x2212_5</v></c>', "−5"),
        ('<c t="d"><v>2026-05-04T00:00:00</v></c>', "2026-05-04"),
        ("<c><f>1</f><v> </v></c>", UNCALCULATED),
        ("<c><v>5</v><v>6</v></c>", DAMAGED),
        ('<c t="inlineStr"><is><t>5</t></is><is><t>6</t></is></c>', DAMAGED),
        ("<c><v>1,5</v></c>", DAMAGED),
        ("<c><v>1_5</v></c>", DAMAGED),
        ('<c t="s"><v>-1</v></c>', DAMAGED),
        ('<c t="s"><v>2</v></c>', DAMAGED),
        ('<c t="s"><v>x</v></c>', DAMAGED),
        ('<c t="b"><v>2</v></c>', DAMAGED),
        ('<c t="e"><v>7</v></c>', DAMAGED),
        ('<c t="e"/>', DAMAGED),
        ('<c t="d"><v>45000</v></c>', DAMAGED),
        ('<c t="what"><v>1</v></c>', DAMAGED),
        ('<c s="2"><v>5</v></c>', DAMAGED),
        ('<c s="x"><v>5</v></c>', DAMAGED),
        ('<c r="A0"><v>5</v></c>', DAMAGED),
        ('<c r="AAAA1"><v>5</v></c>', DAMAGED),
        (cell("A1", 5) + cell("A1", 5.0), "5"),
        (cell("A1", 5) + cell("a1", 6) + cell("A1", 5), DAMAGED),
        (cell("A1", 5) + '<c r="A1" s="1"><v>5</v></c>', DAMAGED),
    ],
)
def test_what_a_cell_holds(xml, text):
    strings = "<si><t>first</t></si><si><t>second</t></si>"
    content = raw(row(xml, cell("B1", 7)), strings=strings, styles=styles_with('0" MN"'))
    assert texts_of(content) == {"A1": text, "B1": "7"}


@pytest.mark.parametrize(
    "styles",
    [
        '<cellXfs><xf/><xf numFmtId="x"/></cellXfs>',
        styles_with("0").replace('numFmt numFmtId="164"', 'numFmt numFmtId="x"'),
        styles_with("0").replace("</numFmts>", number_format("0%") + "</numFmts>"),
    ],
    ids=["bad number", "format without a number", "defined twice"],
)
def test_a_damaged_style_spoils_only_the_cells_that_show_it(styles):
    content = raw(row('<c s="1"><v>5</v></c><c><v>6</v></c><c s="1"/>'), styles=styles)
    assert texts_of(content) == {"A1": DAMAGED, "B1": "6"}


ANYWHERE = "<c><v>9</v></c>"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (row(cell("$b$2", 1), cell(" aa2 ", 2), ANYWHERE), {"B2": 1, "AA2": 2, "AB2": 9}),
        (row(cell("A2", 1), cell("A12", 2), cell("B2", 3), attributes='r="2"'), {"A2": 1, "A12": 2, "B2": 3}),
        (row(cell("A5", 1), ANYWHERE) + row(ANYWHERE), {"A5": 1, "B5": 9, "A6": 9}),
        (row(ANYWHERE, cell("C5", 1)), {"A5": 9, "C5": 1}),
        (row(cell("A5", 1), attributes='r="x"'), {"A5": 1}),
        (row(cell("A3", 1)) + row(cell("A2", 2)) + row(cell("A4", 3)), {"A2": 2, "A3": 1, "A4": 3}),
        (row('<c r="?"/>', cell("B1", 1)), {"B1": 1}),
    ],
    ids=range(7),
)  # fmt: skip
def test_where_a_cell_stands(rows, expected):
    assert cells_of(raw(rows)) == expected


def test_a_cell_with_a_bad_reference_spoils_each_place_where_it_may_belong():
    rows = row(*[ANYWHERE] * 5) + row(cell("A2", 1), cell("?", 2), cell("E2", 3))
    assert list(grid_of(raw(rows)).rows())[1] == (2, [1, DAMAGED, DAMAGED, DAMAGED, 3])


def test_a_hidden_row_takes_its_number_from_its_cells():
    content = raw(row(ANYWHERE) + row(cell("A5", 1), attributes='hidden="True"'))
    assert grid_of(content).marked_rows == {5: "hidden"}


def noted(reference, text):
    return {
        "xl/_rels/sheet.xml.rels": links(comments="my%20notes.xml"),
        "xl/my notes.xml": f'<comments {SPACES}><comment ref="{reference}"><t>{text}</t></comment></comments>',
    }


@pytest.mark.parametrize(
    "pieces",
    [
        {"before": '<cols><col min="x" hidden="1"/><col min="1" max="" width="8,5"/></cols>'},
        {"after": '<dataValidation sqref="#REF!" prompt="Type here"/>'},
        {"after": '<conditionalFormatting sqref=""><cfRule dxfId="x"/></conditionalFormatting>'},
        {"parts": noted("", "Checked")},
        {"parts": {"docProps/custom.xml": "<Properties"}},
        {"styles": f'<numFmts>{number_format("0", "x")}</numFmts><cellXfs><xf fontId="x"/></cellXfs>'},
        {"sheets": '<sheet name="Macros" state="veryHidden" r:id=""/>'},
    ],
    ids=range(7),
)  # fmt: skip
def test_a_bad_attribute_that_does_not_matter_refuses_nothing(checked, pieces):
    assert [each["verdict"] for each in checked(wall(pieces=pieces))] == ["fail"]


def test_a_unit_in_a_note_that_has_lost_its_cell_is_not_ignored(run, write):
    write("s.xlsx", wall(pieces={"parts": noted("?", "Loads in MN")}))
    result = run("batch", "s.xlsx")
    assert result.exit_code == 2 and "a note on an unknown cell" in result.stderr


def test_a_prompt_covers_each_of_its_ranges():
    content = raw(row(*[ANYWHERE] * 4), '<dataValidation sqref="D1:D9 a:b" prompt="in MN"/>')
    assert [r.index for r in grid_of(content).remarks if r.text == "in MN"] == [3, 0, 1]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (raw(row(ANYWHERE), merged("A1:")), "merged range `A1:`"),
        (raw(row(ANYWHERE), merged("A1:B2:C3")), "merged range `A1:B2:C3`"),
        (raw(row('<c><f t="array" ref="?">1</f></c>')), "array formula in cell A1"),
        (raw(row(ANYWHERE), sheets='<sheet name="Lost" r:id="none"/>'), "not a readable XLSX"),
    ],
    ids=range(4),
)
def test_damage_that_no_cell_can_carry_refuses_the_file(content, words):
    with pytest.raises(InputError, match=words):
        grid_of(content)


def test_merged_ranges_that_are_reversed_or_overlap():
    rows = row(cell("A1", 1), cell("B1", 2)) + row(cell("A2", 3))
    assert cells_of(raw(rows, merged("$b$2:a2")))["B2"] == 3
    assert cells_of(raw(rows, merged("A2:B2", "B1:B2")))["B2"] == DAMAGED


def formatted(code, value):
    return Formatted(value, section_for(sections_of(code), value))


ACCOUNTING = r'_(* #,##0.00_);_(* \(#,##0.00\);_(* "-"??_);_(@_)'


@pytest.mark.parametrize(
    ("code", "value", "text"),
    [
        ('0" kN"', -5, "-5 kN"), ('"kN "0', 5, "5 kN"), ('0" (kN)"', 5, "5 kN"), ('"[kN] "0', 5, "5 kN"),
        ('0" N/mm²"', 5, "5 N/mm²"), ('0" kN-m/m"', 5, "5 kN-m/m"), ('0" kN m"', 5, "5 kN m"), ("0°", 5, "5 °"),
        ('@" MN"', 5, "5 MN"), ("0.0%", 0.05, "5 %"), ('0.0,," MN"', 2.5e6, "2.5 MN"), ('0,.0" MN"', 2500, "2.5 MN"),
        ("#,##0.00", 1234.5, "1234.5"), (r"#\ ##0", 1234, "1234"), ("#'##0", 1234, "1234"), (r"##\,##\,##0", 123456, "123456"),
        ("0.00E+00", 1234, "1234"), ("# ?/?", 1.5, "1.5"), (r"#\ ??/16", 1.5, "1.5"), ("# ?/10", 1.5, "1.5"),
        (ACCOUNTING, 5, "5"), (ACCOUNTING, -5, "-5"), (ACCOUNTING, 0, "0"),
        ('0;(0" kN")', -5, "-5 kN"), ('0;(0)" (kN)"', -5, "-5 kN"), ("0;[Red]-0", -5, "-5"), ("0;0-", -5, "-5"),
        ("+0;−0", 5, "5"), ("+0;−0", -5, "-5"), ('0;-0;"–"', 0, "0"), ("0;-0;", 0, "0"), ('0;-0;"0"', 0, "0"),
        ('"≥ "0.0', 0.6, "≥0.6"), ('"<="0" m"', 3, "<=3 m"), ('General" kN"', 5, "5 kN"),
        ('[>=1000]0.0," MN";0" kN"', -5, "-5 kN"), ('[>=1E3]0.0," MN";0" kN"', 5, "5 kN"), ('[=0]"-";0', -5, "-5"),
    ],
)  # fmt: skip
def test_a_format_that_shows_a_number_and_a_unit_is_read(code, value, text):
    assert amount_text(formatted(code, value)) == text


@pytest.mark.parametrize(
    ("code", "value", "shown"),
    [
        ('0" kN (T)"', 5, "5 kN (T)"), ('0" kN (ULS)"', 5, "5 kN (ULS)"), ('0" kN max"', 5, "5 kN max"),
        ('"M = "0', 5, "M = 5"), ('"±"0', 5, "±5"), ('"~"0', 5, "~5"), ('0"*"', 5, "5*"), ('0"+"', 5, "5+"),
        ('0"+5"', 5, "5+5"), ('0"."0', 25, "2.5"), ('0"000"', 5, "5000"), ('"1"0', 5, "15"), ("0*0", 5, "5000"),
        ('0"e3"', 5, "5e3"), ('0"x10³"', 5, "5x10³"), ('0"/2"', 5, "5/2"), ("00-00", 512, "05-12"),
        ('"k"0"N"', 5, "k5N"), ("0;0", -5, "5"), ("0;[Red]0", -5, "5"), ("[<0]0;0", -5, "5"), ("0;+0", -5, "+5"),
        ("-0", 5, "-5"), ("-0", -5, "--5"), ("(0)", 5, "(5)"), ("0-", 5, "5-"),
        (";;;", -5, "nothing"), ('"-"', 5, "-"), ('0;-0;"TBC"', 0, "TBC"), ('0;-0;"5"', 0, "5"),
    ],
)  # fmt: skip
def test_a_format_that_shows_anything_else_is_no_amount(code, value, shown):
    text = amount_text(formatted(code, value))
    assert text == f"{value} (shown as {shown})"
    for unit in ("", "kN"):
        with pytest.raises(BadValue):
            read_amount(evaluate_if_sum(text, "N"), unit, "N")


def test_text_that_a_format_hides_is_no_amount():
    content = workbook([["5", "5"]], formats={"A1": ";;;", "B1": ACCOUNTING})
    assert texts_of(content) == {"A1": "5 (shown as nothing)", "B1": "5"}


def test_a_column_that_passes_through_keeps_a_sign_that_is_shown_by_colour():
    assert cell_text(formatted("0;[Red]0", -5)) == "-5"


FORMULA = "<f>1</f>"
ARRAY = '<f t="array" ref="C1:D1">1</f>'
NO_TEXT = '<c r="D1" t="str"><f>1</f><v/></c>'


@pytest.mark.parametrize(
    ("cells", "pieces", "values", "stale"),
    [
        (cell("C1", 0, FORMULA), {}, [0, ""], ""),
        (cell("C1", 0, FORMULA) + NO_TEXT, {"settings": RECALCULATE}, [UNCALCULATED] * 2, ""),
        (cell("C1", 0, FORMULA), {"after": RECALCULATE_SHEET}, [0, ""], "C1"),
        (cell("C1", 140, FORMULA) + cell("D1", 5), {"settings": RECALCULATE}, [140, 5], "C1"),
        (cell("C1", 0, FORMULA) + cell("D1", 5, FORMULA), {"settings": RECALCULATE}, [0, 5], "C1 D1"),
        (cell("C1", 5, FORMULA) + NO_TEXT, {"settings": RECALCULATE}, [5, ""], "C1 D1"),
        (cell("C1", 5, FORMULA) + "<c><f>1</f></c>", {"settings": RECALCULATE}, [5, UNCALCULATED], "C1"),
        (cell("C1", 5, FORMULA), {"settings": '<calcPr calcMode="manual" calcOnSave="0"/>'}, [5, ""], "C1"),
        (cell("C1", 0, ARRAY) + cell("D1", 0), {"settings": RECALCULATE}, [UNCALCULATED] * 2, ""),
        (cell("C1", 0, ARRAY) + cell("D1", 5), {"settings": RECALCULATE}, [0, 5], "C1 D1"),
        (cell("C1", 5, ARRAY), {}, [5, UNCALCULATED], ""),
        (cell("C1", 5, ARRAY) + '<c t="str"><v/></c>', {}, [5, ""], ""),
        (cell("C1", 5, FORMULA), {"settings": RECALCULATE, "after": merged("C1:D1")}, [5, 5], "C1 D1"),
        (cell("C1", 5) + cell("D1", 6, FORMULA), {"settings": RECALCULATE, "after": merged("C1:D1")}, [5, 5], ""),
    ],
    ids=range(14),
)  # fmt: skip
def test_the_saved_values_of_formulas(cells, pieces, values, stale):
    content = raw(row(cells) + row(cell("C2", 1), cell("D2", 1)), **pieces)
    assert next(grid_of(content).rows()) == (1, values)
    assert stale_in(content) == set(stale.split())


def test_custom_properties_are_read(run, write, tmp_path):
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        book.set_custom_property("Job", "A & B")
        book.set_custom_property("Issue", 3)
    assert grid_of(stream.getvalue()).properties == {"Job": "A & B", "Issue": "3"}
    assert grid_of(wall()).properties == {}
    run("batch", write("s.xlsx", wall()), "-o", "out.xlsx")
    assert {"Pack", "Amendments", "Rules"} <= set(grid_of(tmp_path / "out.xlsx").properties)


def random_cells(chance):
    makers = [
        lambda: chance.randint(-999, 999),
        lambda: round(chance.uniform(-1, 1), 6) * 2 ** chance.randint(0, 8),
        lambda: chance.random() < 0.5,
        lambda: chance.choice(["W1", "007", " a b ", "<&>", "Ω²", "1,5", "two\nlines"]),
    ]
    columns = [0, 1, 2, 3, 25, 26, 702]
    rows = [1, 2, 3, 11, 12, 21, 112]
    return {(r, c): chance.choice(makers)() for r in rows for c in columns if chance.random() < 0.6}


def by_openpyxl(cells, chance):
    book = openpyxl.Workbook()
    for (number, column), value in cells.items():
        code = chance.choice(["General", "0.00", "#,##0", ACCOUNTING])
        book.active.cell(number, column + 1, value).number_format = code
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def by_xlsxwriter(cells, chance):
    options = {"constant_memory": chance.random() < 0.5}  # This writes text inline.
    with xlsxwriter.Workbook(stream := io.BytesIO(), options) as book:
        sheet = book.add_worksheet()
        for (number, column), value in cells.items():
            if type(value) is float and chance.random() < 0.5:
                sheet.write_formula(number - 1, column, "=1", None, value)
            else:
                sheet.write(number - 1, column, value)
    return stream.getvalue()


def as_xml(cells, chance, is_odd):
    """Writes the same cells plainly, or with every oddity that leaves their meaning alone."""

    def pick(plain, *odd):
        return chance.choice([plain, *odd]) if is_odd else plain

    def offered(xml, decoy):
        return pick(xml, xml, alternatives(decoy, fallback=xml), alternatives(xml, decoy))

    strings, rows = [], []
    for number in sorted({number for number, _ in cells}):
        written, last, is_numbered = [], -1, False
        for column in sorted(column for at, column in cells if at == number):
            value, letters = cells[number, column], column_letters(column)
            reference = pick(f"{letters}{number}", f"${letters.lower()}${number}")
            place = f'r="{reference}"'
            if column == last + 1:
                place = pick(place, "")
            last, is_numbered = column, is_numbered or bool(place)
            decoy = pick("", "<is><t>9</t></is>")
            if isinstance(value, bool):
                kind, body = "b", f"<v>{pick(int(value), value)}</v>{decoy}"
            elif not isinstance(value, str):
                kind, body = "n", f"{decoy}<v>{pick(value, f' {value} ')}</v>"
            elif chance.random() < 0.5:
                kind, body = "inlineStr", f"{pick('', '<v>9</v>')}<is><t>{escape(value)}</t></is>"
            else:
                kind, body = "s", f"<v>{len(strings)}</v>{decoy}"
                strings.append(offered(f"<si><t>{escape(value)}</t></si>", "<si><t>9</t></si>"))
            written.append(offered(f'<c {place} t="{kind}">{body}</c>', ANYWHERE))
        attributes = f'r="{number}"'
        if is_numbered:
            attributes = pick(attributes, "", 'r="?" ht="1,5"')
        rows.append(offered(row(*written, attributes=attributes), row(ANYWHERE)))
    return raw("".join(rows), strings="".join(strings))


def as_openpyxl_reads(content):
    sheet = openpyxl.load_workbook(io.BytesIO(content), data_only=True).active
    found = {each.coordinate: each.value for each in sheet._cells.values()}
    return {
        reference: ("yes" if value else "no") if isinstance(value, bool) else value
        for reference, value in found.items()
        if value is not None
    }


def values_of(content):
    return {at: c.value if isinstance(c, Formatted) else c for at, c in cells_of(content).items()}


@pytest.mark.filterwarnings("ignore:Workbook contains no")
@pytest.mark.parametrize("seed", range(25))
def test_the_reader_agrees_with_openpyxl(seed):
    chance = random.Random(seed)
    cells = random_cells(chance)
    plain = as_xml(cells, chance, is_odd=False)
    for content in (by_openpyxl(cells, chance), by_xlsxwriter(cells, chance), plain):
        assert values_of(content) == as_openpyxl_reads(content)
    # openpyxl cannot read all the oddities, so it reads their plain twin.
    assert values_of(as_xml(cells, chance, is_odd=True)) == as_openpyxl_reads(plain)
