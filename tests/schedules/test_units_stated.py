"""Wherever a schedule states a unit, it is used, or else the schedule is refused."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.comments import Comment
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from helpers import as_csv, open_schedule, shared, workbook
from sizes import sized

COLUMN = shared(member="column", b=460, t=460, hef=4.5, fk=13, fy=460, d1=130)
WALL = shared(member="wall", reinforced="no", fk=10, gamma_m=3.5)


def comment(sheet):
    sheet["B1"].comment = Comment("These are in MN", "")
    sheet["C1"].comment = Comment("MNm", "")


def centred(sheet):
    for cell in ("B2", "C2"):
        sheet[cell].alignment = Alignment(horizontal="centerContinuous")


def footer(sheet):
    sheet.oddFooter.center.text = "Loads in MN and MNm"


def cover(sheet):
    sheet.parent.create_sheet("Cover", 0).append(["All loads in MN and MNm"])


def note_on_a_value(sheet):
    sheet["B2"].comment = Comment("MN:\nthis one is 2.5 MN", "")


def conditional_format(sheet):
    style = DifferentialStyle(numFmt=NumberFormat(200, '0.0" MN"'))
    sheet.conditional_formatting.add("B2:B9", Rule("expression", dxf=style, formula=["1"]))


MEGA = [["id", "N", "M"], ["C1", 2.5, 0.3]]


@pytest.mark.parametrize(
    "content",
    [
        ";Forces [MN];Moments [MNm]\nid;N;M\nC1;2.5;0.3\n",
        "All loads in MN and MNm\nid,N,M\nC1,2.5,0.3\n",
        "Job 12\nUnits:,MN,MN-m\n\nLevel 2\nSchedule\nid,N,M\nC1,2.5,0.3\n",
        "Forces in meganewtons; moments in MN m\nid,N,M\nC1,2.5,0.3\n",
        "N in MN and M in MNm\nid,N,M\nC1,2.5,0.3\n",
        "id,Loads (MN; MNm),\n,N,M\nC1,2.5,0.3\n",
        "id,N,M\nText,N,N-mm\nC1,2500000,3e8\n",
        "id,N,M\n,N,\nC1,2500000,300\n",
        "id,N,M,gamma_mm\n[--],KN,KN-m,[--]\nC1,2500,300,2.3\n",
        "Loads in kN and kNm. All dimensions in mm\nChecked by,MN\nid,hef,N,M\nC1,4.5,2500,300\n",
        "Loads in kN/m\nBlock N; N and M are factored; 3 m bays\nid,N,M\nC1,2500,300\nNote: loads in kN\n",
        "Loads in kN unless noted\nid,N (MN),M\nC1,2.5,300\n",
        "id,Design vertical load (MN),Design moment across t\nC1,2.5,300\n",
        workbook(MEGA, formats={"B2": '0.0" MN"', "C2": r"0.0\ \M\N\m"}),
        workbook([MEGA[0], ["C1", 2.5e6, 3e5]], formats={"B2": '#,##0.0,," MN"', "C2": "0,"}),
        workbook([MEGA[0], ["C1", 2500, 300]], formats={"B2": '[>=1000]0.0," MN";0" kN"'}),
        workbook([["All loads in MN and MNm"], *MEGA], merged=["A1:C1"]),
        workbook([["id", "Loads (MN, MNm)"], [None, "N", "M"], MEGA[1]], merged=["A1:A2", "B1:C1"]),
        workbook([["id", "N", "M"], [None, None, "kNm"], ["C1", 2500, 300]], merged=["B1:B2"]),
        workbook(MEGA, then=comment),
        workbook(MEGA, then=footer),
        workbook(MEGA, then=cover),
        workbook(MEGA, then=lambda sheet: setattr(sheet, "title", "Loads (MN, MNm)")),
        workbook(MEGA, formats={"B1": '@" (MN)"', "C1": '@" (MNm)"'}),
        "Efforts en MN et MNm\nid,N,M\nC1,2.5,0.3\n",
        "Pound Lane School. Dan Smith Consulting\nProject manager: MN\nid,N,M,fk,remark\nC1,2500,300,13,in N elevation\n",
        "id,N,M\nBlock A\n+3.200\nC1 total,2500,300\nGrand total,2500\nPrepared by,AB\n",
    ],
    ids=range(27),
)  # fmt: skip
def test_a_unit_is_used_wherever_it_is_stated(batch, content):
    (row,) = batch(content, *COLUMN).rows
    assert (row["verdict"], row["M_design"], row["ex"]) == (
        "fail",
        pytest.approx(300),
        pytest.approx(120),
    )


LENGTHS = [["id", "hef", "e", "N"], [None, "m", None, "kN"], ["W1", 2.7, 0.09, 300]]


@pytest.mark.parametrize(
    "content",
    [
        workbook(LENGTHS, merged=["B2:C2"]),
        workbook(LENGTHS, then=centred),
        ",Dimensions (m),,Load (kN)\nid,hef,e,N\nW1,2.7,0.09,300\n",
        "All dimensions in m\nid,hef,e,N\nW1,2.7,0.09,300\n",
        "All dimensions in mm\nid,hef,e,N\nW1,2700,90,300\n",
        "Heights in m\nid,hef,e,N\nW1,2.7,90,300\n",
        "Heights and eccentricities in m\nid,hef,e,N\nW1,2.7,0.09,300\n",
        "Units: kN; m\nid,hef,e,N\nW1,2.7,90,300\n",
    ],
    ids=range(8),
)
def test_a_unit_over_several_columns(batch, content):
    (row,) = batch(content, *WALL, *shared(t=215)).rows
    assert (row["verdict"], row["ex"], row["hef"]) == ("fail", pytest.approx(90), 2.7)


@pytest.mark.parametrize("gap", ["", "Job 12\nRevision A\n"], ids=["near", "far"])
@pytest.mark.parametrize(
    ("title", "row"),
    [
        ("Units: kN, m", "300,2.7,0.02"),
        ("Units: m, kN", "300,2.7,20"),
        ("Units: N, mm, MPa", "300000,2700,20"),
        ("Lengths in m, loads in MN", "0.3,2.7,0.02"),
        ("Walls, level 2, loads in MN", "0.3,2.7,20"),
        ("Wall loads (ULS, MN)", "0.3,2.7,20"),
    ],
)
def test_a_title_that_its_commas_split_is_read_whole(batch, title, row, gap):
    (found,) = batch(f"{title}\n{gap}id,N,hef,e\nW1,{row}\n", *WALL, *shared(t=215)).rows
    load = found["utilisation"] * found["NR"]
    assert (load, found["hef"], found["ex"]) == pytest.approx((300, 2.7, 20))


@pytest.mark.parametrize(
    ("above", "row"),
    [
        ("mark,force,storey,offset (cm)", "300,2.7,2"),
        ("Wall,axial (MN/m),storey,ecc in cm", "0.3,2.7,2"),
        (",MN,Storey,cm", "0.3,2.7,2"),
    ],
)
def test_headings_above_the_header_keep_their_units(batch, above, row):
    (found,) = batch(f"{above}\nid,N,hef,e\nW1,{row}\n", *WALL, *shared(t=215)).rows
    load = found["utilisation"] * found["NR"]
    assert (load, found["hef"], found["ex"]) == pytest.approx((300, 2.7, 20))


def test_a_note_that_its_commas_split_still_bears_on_the_members(batch):
    result = batch("id,member,N,hef\nW1,wall,0.3,2.7\nLoads in MN, lengths in m\n", *WALL[2:])
    assert (result.exit_code, result.rows) == (2, [])
    assert "row 3 states MN" in result.stderr


def test_a_unit_that_may_have_been_merged_draws_a_warning(batch):
    result = batch("id,hef,e,N\n,m,,kN\nW1,2.7,0.09,300\n", *WALL, *shared(t=215))
    assert "warning: e has no unit of its own, and is read in mm" in result.stderr


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("id,N,M\nC1,2.5,0.3\nNote: all loads in MN and MNm\n", "row 3 states MN"),
        ("id,N,M\nC1,800,50\nFIRST FLOOR (MN; MNm)\nC2,2.5,0.3\n", "row 3 states MN"),
        ("Loads in MN and MNm\nid,N,M\nC1,2.5,0.3\nRoof loads in kN\nC2,80,0\n", "row 4 states kN"),
        ("id,N,M\nC1,800,50\n,MN,MNm\nC2,2.5,0.3\n", "row 3 is a second row of units"),
        ("id,N,M,Units\nC1,2.5,0.3,MN\n", "cell D2 states MN"),
        ("id,N,M,remark\nC1,2.5,0.3,loads in MN\n", "cell D2 states MN"),
        ("Units: MN and m\nid,N,M\nC1,2.5,0.3\n", "whether M follows"),
        ("Floor loads in kN/m2\nid,N,M,fk\nC1,250,30,13\n", "but N is a force"),
        ("Charges en kPa\nid,N,M\nC1,250,30\n", "but N is a force"),
        ("Moments in kN\nid,N,M\nC1,250,30\n", "but M is a moment"),
        (",Loads (kN/m2),\nid,N,fk\nC1,250,13\n", "but N is a force"),
        ("Units: imperial\nid,N,M\nC1,250,30\n", "states imperial"),
        ("Loads in hN\nid,N,M\nC1,250,30\n", "states hN"),
        ("Loads [klf]\nid,N,M\nC1,250,30\n", "states klf"),
        (workbook(MEGA, formats={"B2": '0.0" kN (ULS)"'}), "cell B2"),
        ("Loads in tonnes\nid,N,M\nC1,250,30\n", "states tonnes"),
        ("Loads in 1000 kN\nid,N,M\nC1,2.5,30\n", "in doubt"),
        ("All loads in MN\nid,N (kN),M (kNm)\nC1,2.5,30\n", "but N is headed kN"),
        ("All dimensions in m\nid,N,e\nC1,800,1.5\n", "leaves the unit of e in doubt"),
        ("Sections in mm and all other lengths in m\nid,N,e\nC1,800,0.4\n", "leaves the unit of e in doubt"),
        ("id,N,e,remark\nC1,800,0.4,e in m\n", "cell D2 states m"),
        ("id,N,M\n,t,\nC1,400,0\n", "`t`, which is not a known unit"),
        ("All loads in t\nid,N,M\nC1,400,0\n", "states t"),
        ("UNIT METER MTON\nid,N,M\nC1,400,0\n", "states MTON"),
        ("All loads x1000\nid,N,M\nC1,4,0\n", "in doubt"),
        ("Units: MN-m\nid,N,M\nC1,3.9,0.01\n", "whether N follows"),
        (",Loads (MN),\nid,N,M\nC1,0.8,0.3\n", "whether M follows"),
        ("id,N,,M,\nC1,2.5,MN,0.3,MNm\n", "states MN"),
        ("id,N,M,,Units\nC1,2.5,0.3,,MN/MNm\n", "states MN"),
        (workbook(MEGA, then=note_on_a_value), "the note on cell B2 states MN"),
        (workbook(MEGA, then=conditional_format), "a conditional format states MN"),
        ("id,N,M\nC1,800,50\nNB-2,TBC,TBC\n", "row 3, column N"),
        ("N,M,Location\n800,50,grid A\nTBC,,grid B\n", "row 3, column N"),
        ("Input,Unit,C1\nb,mm,460\nt,mm,460\nhef,m,4.5\nN,kN,800\nM,kNm,50\n", "across the columns"),
        (",MN,\nid,N,M\n,kN,kNm\nC1,800,50\n", "two different units"),
        ("id,C1,C2\nN,800,700\nM,50,40\n", "the members lie across the columns"),
        (workbook([["id", "N", "M", "#REF!"], ["C1", 800, 50, 90]]), "its heading is the error #REF!"),
        (workbook(MEGA, formats={"B2": "yyyy-mm-dd"}), "(cell B2): N is a date"),
        (workbook([MEGA[0], ["C1", 1e20, 5]], formats={"B2": "d-mmm"}), "N is a date"),
        ("id,N,M\nC1,04/05/2026,50\n", "N is a date"),
        (workbook(MEGA, formats={"C2": ";;;"}), "shown as nothing"),
        (workbook(MEGA, formats={"B2": '0" tonnes"'}), "`tonnes`, which is not a known unit"),
        ("id,N,M\nC1,800,50\nC2,,\n", "row 3, column N"),
        ("id,N,M\nPier A,800,50\nPier North,,\n", "row 3, column N"),
        ("id,N,M\nC1,800,#N/A\n", "M is the error #N/A"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "xlsx",
)  # fmt: skip
def test_what_is_in_doubt_is_refused(batch, content, words):
    result = batch(content, *COLUMN)
    assert result.exit_code == 2
    assert words in result.stderr


def test_a_near_spelling_suggests_no_unit_of_another_size(batch):
    for unit, hint in (("kNn", "Give it in kNm."), ("mNm", "Give it in kNm.")):
        assert hint in batch(f"id,N,M ({unit})\nC1,800,50\n", *COLUMN).stderr


def test_a_line_moment_with_a_hyphen(batch):
    wall = shared(member="wall", t=190, hef=2.2, fk=10, fy=500, As=565)
    (row,) = batch("id,N,M\n,kN/m,kN-m/m\nW1,300,40\n", *wall).rows
    assert (row["verdict"], row["M_design"]) == ("fail", 40)


def test_a_percentage_is_as_it_shows(batch, write):
    write("ratio/pack.yaml", "name: ratio\nresults: [rho]\n")
    write("ratio/ratio.yaml", 'inputs: {rho: {unit: "%"}}\nchecks: {most: {require: rho <= 4 %}}\n')
    book = workbook([["id", "rho"], ["S1", 0.05], ["S2", 3]], formats={"B2": "0%", "B3": '0"%"'})
    assert [(r["rho"], r["verdict"]) for r in batch(book, "--pack", "./ratio").rows] == [
        (5, "fail"),
        (3, "pass"),
    ]


SIZES = {
    "hef": {"m": 1, "mm": 1000, "cm": 100},
    "N": {"kN": 1, "MN": 0.001, "N": 1000},
    "M": {"kNm": 1, "MN-m": 0.001, "N-mm": 1e6, "kN-m": 1},
}
WAYS = ("heading", "row below", "row above", "group", "cell", "format", "title")


@settings(max_examples=sized(15, 60))
@given(
    st.lists(st.tuples(st.integers(20, 90), st.integers(1, 300), st.integers(1, 150)), min_size=1, max_size=4),
    st.tuples(*(st.tuples(st.sampled_from(sorted(sizes)), st.sampled_from(WAYS)) for sizes in SIZES.values())),
    st.booleans(),
)  # fmt: skip
def test_one_schedule_however_its_units_are_stated(pack, members, stated, is_workbook):
    members = [{"hef": h / 10, "N": n * 10, "M": m} for h, n, m in members]
    ways = dict(zip(SIZES, stated, strict=True))

    def row(first, way, text):
        return [
            first,
            *(
                text.format(name, unit) if how == way else None
                for name, (unit, how) in ways.items()
            ),
        ]

    header = [
        "id",
        *(f"{name} ({unit})" if how == "heading" else name for name, (unit, how) in ways.items()),
    ]
    title = ["; ".join(filter(None, row(None, "title", "{} in {}")))]
    above = [title, row(None, "group", "Values [{1}]"), row(None, "row above", "{1}")]
    rows = [r for r in [*above, header, row(None, "row below", "{1}")] if any(r)]
    formats = {}
    for number, member in enumerate(members):
        rows.append([f"C{number}"])
        for letter, (name, (unit, how)) in zip("BCD", ways.items(), strict=True):
            value = round(member[name] * SIZES[name][unit], 9)
            if how == "format" and is_workbook:
                formats[f"{letter}{len(rows)}"] = f'0.00" {unit}"'
            rows[-1].append(
                f"{value} {unit}"
                if how == "cell" or (how == "format" and not is_workbook)
                else value
            )
    content = workbook(rows, formats=formats) if is_workbook else as_csv(rows).encode()
    fixed = {"member": "column", "b": "460", "t": "460", "fk": "13", "fy": "460", "d1": "130"}
    job = open_schedule(pack, content, **fixed)
    (checked,) = job.blocks()
    for position, member in enumerate(members):
        alone = pack.check(fixed | member)
        for name in ("verdict", "hef", "M_design", "ex", "utilisation"):
            assert checked.values[name][position] == pytest.approx(alone[name])
