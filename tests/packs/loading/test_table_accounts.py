"""Every line of a table file is accounted for, and an amendment changes only what it names."""

import pytest

import perpend
from helpers import BIAXIAL, EXAMPLES, as_yaml, data, read
from sizes import sized

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

DIFF = ["diff", *sized(["--calculation", "design-loads"], [])]
WALL = {"member": "wall", "reinforced": "no", "t": 100, "hef": 2, "fk": 7, "N": 100, "M": 0}
PANEL = EXAMPLES / "wind-panel.yaml"


def amendment(text):
    return f"amendment: Ours\nreason: A trial\n{text}\n"


def notes(sheet):
    return {note["name"]: note["text"] for note in sheet.to_dict()["notes"]}


@pytest.fixture
def alpha(write):
    return lambda text: perpend.load(tables={"alpha_table": write("a.txt", text)})


@pytest.mark.parametrize("gap", ["\t", " ", ";"])
@pytest.mark.parametrize(
    ("first", "middle", "last"),
    [("Up to 0.1", "0·91", "Over 0.6"), ("⩽ 0.1", "0.91 a)", "0.6 and above"), ("0.1 or less", "0.91*", "⩾ 0.6")],
)  # fmt: skip
def test_what_standards_print(alpha, gap, first, middle, last):
    lines = [("N/Ndz", "α"), (first, "1.00"), ("0.2", middle), (last, "0.55")]
    text = "\n".join(map(gap.join, lines)) + "\nNOTE Interpolate, if need be.\na) See 8.3.3\n"
    pack = alpha(text)
    table = pack._book.tables["alpha_table"]
    assert (table.axes[0].numbers, table.cells) == ((0.1, 0.2, 0.6), ((1,), (0.91,), (0.55,)))
    assert (table.axes[0].below, table.axes[0].above) == ("hold", "hold")
    said = notes(pack.check(BIAXIAL))["table_not_read"]
    assert "NOTE Interpolate" in said and "a) See 8.3.3" in said


@pytest.mark.parametrize(
    "text",
    [
        "k\tα\n0\t1\n0.5\t0.7\nOver 0.6 0.95\n",
        "k\tα\n0\t1\n0.5\t0.7\nOtherwise 0.95\n",
        "k\tα\nBeyond 0 1.00\n0.1\t1\n0.5\t0.7\n",
        "Small\t1.00x\n0.1\t1\n0.5\t0.7\n",
    ],
)
def test_a_line_that_could_be_a_row_is_refused(alpha, text):
    with pytest.raises(perpend.PackError, match="could be a row"):
        alpha(text)


def test_all_else_is_on_the_sheet_and_in_diff(run, write):
    text = "Table 10.2, revised\nk\tα\tremark\n0\t1\tdoubtful\n# 0.3\t0.2\n0.5\t0.7\t\nNOTE 2 Not valid above 0.5.\n"
    flags = ["--table", f"alpha_table={write('a.tsv', text)}"]
    for words in (["check", write("m.yaml", as_yaml(BIAXIAL))], DIFF):
        printed = " ".join(run(*words, *flags).stdout.split())
        for part in ("Table 10.2, revised", "doubtful", "# 0.3 0.2", "Not valid above 0.5"):
            assert part in printed
        assert "without N / Ndz from 0.5 to 0.6" in printed
        assert "between: interpolate, below: refuse and above: hold" in printed


def test_a_key_in_brackets_is_its_word(write):
    text = "mortar,5,50\n(i),2.5,15\n(ii),2.5,12\n(iii)*,2.4,10\n(iv),2.2,9\n"
    pack = perpend.load(tables={"brick_table": write("t.csv", text)})
    bricks = {name: value for name, value in WALL.items() if name != "fk"}
    assert pack.check(bricks | {"unit_strength": 50, "mortar": "iii"})["fk"] == 10


def test_diff_compares_tables_at_the_keys_of_both(run, write):
    table = write("a.csv", "0,1\n0.25,0.75\n0.6,0.3\n")
    (changed,) = data(run(*DIFF, "--table", f"alpha_table={table}", "--format", "json"))["rules"]
    parts = {label: (old, new) for label, old, new in changed["parts"]}
    assert (parts["at 0.1"], parts["at 0.25"]) == (("0.88", "0.9"), ("0.71", "0.75"))


def test_lost_combinations_are_named_and_update_rows_keeps_them(write):
    row = "{All loaded: [1.4, 1.7, 1.4, 1.7, 1.4, 1.7]}"
    member = EXAMPLES / "wall-under-floors.yaml"
    sheets = {
        key: perpend.load(amend=write("a.yaml", amendment(f"replace: {{combinations: {{{key}: {row}}}}}"))).check(member)
        for key in ("rows", "update_rows")
    }  # fmt: skip
    assert "“Floor 1 loaded”" in notes(sheets["rows"])["table_lost"]
    assert "table_lost" not in notes(sheets["update_rows"])
    assert [len(sheet.to_dict()["load_cases"]) for sheet in sheets.values()] == [1, 5]


def test_update_rows_changes_and_adds(write):
    first = write("a.yaml", amendment("replace: {beta_table: {update_rows: {20.0: [0.6, 0.54, 0.51, 0.37]}}}"))  # fmt: skip
    second = write("b.yaml", amendment("replace: {beta_table: {update_rows: {21: [0.5, 0.5, 0.4, 0.3]}}}"))  # fmt: skip
    pack = perpend.load(amend=[first, second])
    assert [pack.check(WALL | {"hef": hef})["beta"] for hef in (1.8, 2, 2.1, 2.2)] == [
        0.77,
        0.6,
        0.5,
        0.62,
    ]
    assert "amendments_overlap" not in notes(pack.check(WALL))


@pytest.mark.parametrize(
    ("change", "meant"),
    [
        ("gamma_m_table: {update_rows: {nromal: [4.5, 5]}}", "normal"),
        (f"brick_table: {{update_rows: {{M4: {[2] * 11}}}}}", "iii"),
    ],
)
def test_update_rows_refuses_a_word_that_nothing_looks_up(write, change, meant):
    with pytest.raises(perpend.PackError, match=f"(?s)never read.*Did you mean `{meant}`"):
        perpend.load(amend=write("a.yaml", amendment(f"replace: {{{change}}}")))


def test_update_rows_adds_a_combination(write):
    row = "{Heavier: [1.5, 1.7, 1.5, 1.7, 1.5, 1.7]}"
    text = amendment(f"replace: {{floor-loads.combinations: {{update_rows: {row}}}}}")
    sheet = perpend.load(amend=write("a.yaml", text)).check(EXAMPLES / "wall-under-floors.yaml")
    assert "Heavier" in [case["name"] for case in sheet.to_dict()["load_cases"]]


def test_update_rows_within_a_layer(write):
    text = amendment("replace: {K_table: {update_rows: {general: {clay: [0.5, 0.4, 0.3, 0.3]}}}}")
    old, new = (
        perpend.load("ec6", a)._book.tables["K_table"].cells for a in ([], write("a.yaml", text))
    )
    assert new == ((0.5, 0.4, 0.3, 0.3), *old[1:])


def test_a_name_with_its_calculation_means_that_rule_alone(run, write):
    path = write("a.yaml", amendment("replace: {design-loads.alpha: {formula: 0.01}}"))
    amended, plain = perpend.load(amend=path), perpend.load()
    assert amended.check(BIAXIAL)["alpha"] == 0.01
    assert perpend.load(amend=path, calculation="floor-loads")._book.rules["alpha"].is_amended
    assert amended.check(PANEL)["alpha"] == plain.check(PANEL)["alpha"]
    assert "bare_name" not in notes(amended.check(PANEL))
    run("check", PANEL, "--amend", path, "-o", "p.html")
    assert run("verify", "p.html", "--strict", "--amend", path).exit_code == 0
    with pytest.raises(perpend.PackError, match=r"no `bearing\.alpha`"):
        perpend.load(amend=write("a.yaml", amendment("replace: {bearing.alpha: {formula: 1}}")))


def test_a_bare_name_changes_all_and_warns_beyond_the_first(run, write):
    path = write("a.yaml", amendment("replace: {alpha: {formula: 0.01}}"))
    amended = perpend.load(amend=path)
    assert amended.check(PANEL)["alpha"] == 0.01
    assert "design-loads.alpha" in notes(amended.check(PANEL))["bare_name"]
    assert "bare_name" not in notes(amended.check(BIAXIAL))
    run("check", PANEL, "--amend", path, "-o", "p.html")
    assert run("verify", "p.html", "--strict", "--amend", path).exit_code == 0


def test_uses_tells_namesakes_apart(run, write):
    write("c.yaml", as_yaml(BIAXIAL))
    write("p.yaml", read(PANEL).replace("id:", "#"))
    write("job.yaml", "job: J\nmembers: {C: c.yaml, P: p.yaml}\n")
    found = [
        [row["id"] for row in data(run("audit", "job.yaml", "--uses", name, "--format", "json"))]
        for name in ("alpha", "design-loads.alpha", "panel.alpha")
    ]
    assert found == [["C", "P"], ["C"], ["P"]]


def status(pack, name):
    return pack._book.definitions()[name].clause.status


def test_a_bare_mark_is_for_the_first_rule_of_that_name(write):
    path = write("a.yaml", amendment("checked: {combinations: A. B.}"))
    found = [status(perpend.load(amend=path, calculation=c), "combinations") for c in ("floor-loads", "bearing")]  # fmt: skip
    assert found == ["checked", "interpretation"]


def test_a_mark_lapses_when_its_table_is_replaced_before_or_after(run, write):
    write("m.yaml", as_yaml(WALL))
    marks = ["--amend", write("marks.yaml", amendment("checked: {beta_table: A. B.}"))]
    write("b.csv", "sl,0.05,0.3\n0,1,0.44\n27,0.4,0.3\n")
    table = ["--table", "beta_table=b.csv"]
    assert "Checked by A. B." in run("check", "m.yaml", *marks).stdout
    for flags in ([*table, *marks], [*marks, *table]):
        assert "hecked by A. B." not in run("check", "m.yaml", *flags).stdout


def test_a_mark_with_a_digest_lapses_on_any_edit(run, write, tmp_path):
    digest = run("rules", "Ndz").stdout.split("checked: ")[1].split()[0]
    mark = f"checked: {{Ndz: {{by: A. B., digest: {digest}}}}}"
    marked = perpend.load(amend=write("a.yaml", amendment(mark)))
    assert status(marked, "Ndz") == "checked"
    basis = " ".join(marked.check(BIAXIAL).render().split())
    assert "Checked by A. B.: Axial resistance, ignoring all bending (BS" in basis

    doubled = write("b.yaml", amendment(mark + "\nreplace: {Ndz: {formula: 2 * fk * b * t}}"))
    assert status(perpend.load(amend=doubled), "Ndz") == "unverified"

    run("new", "pack", "mine")
    clause = tmp_path / "mine" / "part2" / "design-moment.yaml"
    own = f"    status: checked\n    checked_by: A. B.\n    checked_digest: {digest}\n    symbol: N_dz"
    text = read(clause).replace("    status: unverified\n    symbol: N_dz", own)
    for formula, expected in (("fk*b*t  # the same", "checked"), ("2 * fk * b * t", "unverified")):
        clause.write_text(
            text.replace("formula: fk * b * t", f"formula: {formula}"), encoding="utf-8"
        )
        assert status(perpend.load("mine"), "Ndz") == expected
