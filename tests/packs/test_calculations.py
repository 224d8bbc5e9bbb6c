"""A pack's calculations, and the member files and amendments that choose among them."""

import json
import pickle

import pytest

import perpend
from helpers import read

FILES = {
    "pack.yaml": """
name: beams
results: [ratio]
calculations:
  given: {title: From a moment, uses: [shared, given.yaml]}
  spanning: {title: From a span, uses: [shared, spanning], results: [M, ratio]}
""",
    "shared/strength.yaml": """
parameters: {capacity: {unit: kNm, value: 10}}
rules: {ratio: {formula: M / capacity}}
checks: {bending: {require: M <= capacity}}
examples: [{given: {M: 5}, expect: {ratio: 0.500}}]
""",
    "given.yaml": "inputs: {M: {unit: kNm}}",
    "spanning.yaml": """
inputs: {w: {unit: kN/m}, L: {unit: m}}
parameters: {divisor: {value: 8}}
rules: {M: {unit: kNm, formula: w * L^2 / divisor}}
examples: [{name: simple span, given: {w: 2, L: 4}, expect: {M: 4.00, verdict: pass}}]
""",
    "amendments/fixed.yaml": """
amendment: Fixed ends
reason: Both ends are built in
replace: {divisor: {value: 12}, capacity: {value: 8}}
withdraw_examples: [simple span]
""",
}
MEMBER = "pack: ../beams\ncalculation: spanning\namend: [fixed]\nw: 3\nL: 4\n"


@pytest.fixture
def beams(write):
    return next(iter([write(f"beams/{name}", text) for name, text in FILES.items()])).parent


def test_each_has_its_own_inputs_and_fingerprint(beams):
    given, spanning = perpend.load(beams), perpend.load(beams, calculation="spanning")
    assert (given.calculation, spanning.calculation) == ("given", "spanning")
    assert given.check({"M": 4})["ratio"] == spanning.check({"w": 2, "L": 4})["ratio"] == 0.4
    assert given.sha256 != spanning.sha256
    assert pickle.loads(pickle.dumps(spanning)).sha256 == spanning.sha256
    with pytest.raises(perpend.PackError, match="Did you mean `spanning`"):
        perpend.load(beams, calculation="spaning")


def test_an_amendment_passes_over_the_names_of_other_calculations(beams, write):
    assert perpend.load(beams, ["fixed"]).check({"M": 4})["ratio"] == 0.5
    wrong = write("a.yaml", "amendment: a\nreason: b\nreplace: {divider: {value: 1}}")
    with pytest.raises(perpend.PackError, match="no `divider` to replace"):
        perpend.load(beams, [wrong])


@pytest.mark.parametrize(
    ("where", "verdicts"),
    [
        ("", ["fail", "pass"]),
        ("calculations: [spanning]", ["pass", "fail"]),
        ("calculations: all", ["fail", "fail"]),
    ],
)
@pytest.mark.filterwarnings("ignore:the checks that")
def test_what_an_amendment_adds_goes_where_it_says(beams, write, where, verdicts):
    added = write(
        "a.yaml", f"amendment: a\nreason: b\n{where}\nchecks: {{c: {{require: ratio < 0.1}}}}"
    )
    members = {"given": {"M": 4}, "spanning": {"w": 2, "L": 4}}
    found = [perpend.load(beams, [added], calculation=c).check(m) for c, m in members.items()]
    assert [sheet.verdict for sheet in found] == verdicts


def test_a_member_file_chooses_its_rules_and_the_record_keeps_them(beams, write, run, tmp_path):
    member = write("job/b1.yaml", MEMBER)
    assert run("check", member, "-o", "b1.json").exit_code == 0
    record = json.loads(read(tmp_path / "b1.json"))
    assert (record["values"]["ratio"]["value"], record["rules"]["calculation"]) == (0.5, "spanning")
    (beams / "spanning.yaml").unlink()
    assert run("verify", "b1.json").exit_code == 0


def test_a_flag_overrides_the_file_with_a_warning(beams, write, run):
    member = write("job/b1.yaml", "pack: ../beams\ncalculation: spanning\nM: 4\n")
    result = run("check", member, "--calculation", "given")
    assert (result.exit_code, "warning:" in result.stderr) == (0, True)


def test_commands_on_the_rules_cover_every_calculation(beams, run):
    assert "2 of 2 pass" in run("test", "--pack", beams).stdout
    assert "1 of 1 pass" in run("test", "--pack", beams, "--calculation", "spanning").stdout
    assert "divisor" in run("diff", "--pack", beams, "--amend", "fixed").stdout
    listing = run("packs", "--pack", beams).stdout
    assert all(word in listing for word in ("spanning", "From a span", "fixed"))


def test_a_new_member_needs_no_flags(beams, run):
    run("new", "member", "b2.yaml", "--pack", beams, "--calculation", "spanning")
    assert "M = " in run("check", "b2.yaml").stdout


@pytest.mark.parametrize(("where", "status"), [("", 0), ("calculations: all", 2)])
def test_an_amendment_need_suit_only_the_default_unless_it_names_others(
    beams, write, run, where, status
):
    added = write("a.yaml", f"amendment: a\nreason: b\n{where}\nreplace: {{divisor: {{value: x}}}}")
    result = run("test", "--pack", beams, "--amend", added)
    assert (result.exit_code, "a.yaml:4" in result.stderr) == (status, True)
