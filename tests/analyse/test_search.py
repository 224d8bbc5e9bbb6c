"""`diff --search`. Every member that it reports is checked again here with `perpend check`."""

import shutil

import numpy as np
import pytest

from helpers import AWKWARD, EXAMPLES, ROOT, book_of, data, read
from perpend.analyse.search.run import find_flips
from perpend.analyse.search.space import MemberSpace
from perpend.analyse.search.targets import targets_of
from perpend.analyse.search.trials import Judge
from perpend.faults import InputError
from perpend.render.search import search_report
from sizes import sized

QUICK = ["diff", "--search", "--effort", "0.02"]
TIMBER = ["--pack", EXAMPLES / "timber"]
STIFFER = "amendment: Stiffer\nreason: A trial\nreplace:\n  span_ratio: {value: 350}\n"

POST = """
inputs:
  load: {unit: kN, min: 0 kN, max: 1000 kN}
  height: {unit: m, min: 0.5 m, max: 20 m}
  grade: {one_of: [low, high, rare], default: low}
  brace: {unit: m, min: 0.1 m, max: 10 m}
parameters:
  tallest: {value: 8 m}
  unused_limit: {value: 3}
tables:
  strength:
    unit: kN
    row_unit: m
    columns: [1, 2]
    between: interpolate
    above: hold
    below: hold
    layers:
      low: {1: [100, 110], 3: [80, 90], 5: [60, 70], 9: [40, 50]}
      high: {1: [200, 210], 3: [180, 190], 5: [160, 170], 9: [140, 150]}
      rare: {1: [300, 310], 3: [280, 290], 5: [260, 270], 9: [240, 250]}
rules:
  capacity: {takes: {span: m}, unit: kN, formula: "strength(grade, span, 1)"}
  resistance:
    unit: kN
    cases:
      - {when: brace is given, then: 1.25 * capacity(brace)}
      - otherwise: capacity(height)
checks:
  height_check: {require: height <= tallest, ranked: no, stops: resistance}
  load_check: {require: load <= resistance}
examples:
  - {given: {load: 50, height: 2}, expect: {verdict: pass}}
"""


def search_post(old_text, new_text, base=POST, effort=0.1, **options):
    assert old_text in base
    pair = book_of(base, "[resistance]"), book_of(base.replace(old_text, new_text), "[resistance]")
    return find_flips([pair], effort=effort, **options)


def number(finding, name):
    return float(finding.member[name].split()[0])


def assert_saved_members_flip(run, found, old_flags, new_flags):
    assert found
    for each in found:
        assert {each["old"]["verdict"], each["new"]["verdict"]} == {"pass", "fail"}
        assert each["change"] == {"pass": "now_passes", "fail": "now_fails"}[each["new"]["verdict"]]
        for side, flags in ((each["old"], old_flags), (each["new"], new_flags)):
            record = data(run("check", f"out/{each['id']}.yaml", *flags, "--format", "json"))
            assert record["verdict"] == side["verdict"]
            assert record["values"].get("utilisation", {}).get("value") == side["utilisation"]


def test_a_slip_in_alpha_is_found_and_its_saved_members_check_the_same(run, write):
    write("slip.csv", "0,1\n0.1,0.88\n0.2,0.77\n0.3,0.65\n0.4,0.35\n0.5,0.42\n> 0.6,0.3\n")
    flags = ["--table", "alpha_table=slip.csv"]
    only = ["--calculation", "design-loads", "--effort", "0.15"]
    report = data(run(*QUICK, *flags, *only, "--save", "out", "--format", "json"))
    assert {each["change"] for each in report["found"]} == {"now_passes"}
    assert report["rules"][0]["name"] == "alpha_table" and report["members"] is None
    assert report["summary"][0].startswith("The new rules are less safe in design-loads")
    assert f"none found among {report['tried']:,}" in report["summary"][1]
    assert_saved_members_flip(run, report["found"], [], flags)


def test_one_cell_of_a_panel_table_in_a_copy_of_the_pack(run, write, tmp_path):
    shutil.copytree(ROOT / "clauses" / "bs5628", tmp_path / "copy")
    file = "copy/panel/coefficients.yaml"
    write(file, read(tmp_path / file).replace("0.121, 0.144, 0.164", "0.121, 0.1584, 0.164"))
    flags = ["--pack", "copy", "--against", "bs5628", *sized(["--calculation", "panel"], [])]
    assert "at K, 0.4, 1.5" in run("diff", *flags).stdout
    report = data(run(*QUICK, *flags, "--effort", "0.1", "--save", "out", "--format", "json"))
    assert {(f["change"], f["calculation"]) for f in report["found"]} == {("now_fails", "panel")}
    assert all(f["new"]["ratio"] <= 1.1001 * f["old"]["ratio"] for f in report["found"])
    assert_saved_members_flip(run, report["found"], [], ["--pack", "copy"])


def test_every_calculation_is_searched_and_a_pack_folder_is_named_from_the_saved_file(run, write):
    flags = ["--amend", write("a.yaml", STIFFER)]
    result = run(*QUICK, *TIMBER, *flags, "--save", "out", "--format", "json")
    found = data(result)["found"]
    assert {each["calculation"] for each in found} == {"design-load", "floor"}
    assert all(f["new"]["ratio"] == pytest.approx(f["old"]["ratio"] * 350 / 333) for f in found)
    assert "Searching" in result.stderr
    assert_saved_members_flip(run, found, [], flags)


def test_saved_members_follow_the_flags_when_the_old_pack_is_the_copy(run, write, tmp_path):
    shutil.copytree(ROOT / "clauses" / "bs5628", tmp_path / "old")
    file = "old/panel/resistance.yaml"
    write(
        file, read(tmp_path / file).replace("require: Wk <= Wk_max", "require: Wk <= 1.05 * Wk_max")
    )
    write("out/now-passes-9.yaml", "")
    only = ["--calculation", "panel", "--save", "out", "--format", "json"]
    result = run(*QUICK, "--against", "old", *only)
    assert "not from this search: now-passes-9.yaml" in result.stderr
    assert_saved_members_flip(run, data(result)["found"], ["--pack", "old"], [])


def test_a_run_repeats_and_another_seed_tries_other_members(run, write):
    command = [*QUICK, *TIMBER, "--amend", write("a.yaml", STIFFER)]
    first, again, other = (run(*command, *more).stdout for more in ([], [], ["--seed", "1"]))
    assert first == again != other
    assert first.startswith("Less safe: none found among") and "5.11% higher" in first


def test_a_limit_that_is_not_ranked_and_stops_the_rest():
    result = search_post("value: 8 m", "value: 7.6 m")
    assert result.found and {each.change for each in result.found} == {"now_fails"}
    for each in result.found:
        assert 7.6 < number(each, "height") <= 8 and each.check == "height_check"
        assert each.member.keys() == {"load", "height"}


def test_a_cell_read_within_a_rule_with_parameters_in_a_layer_that_no_example_has():
    result = search_post("5: [260, 270]", "5: [286, 270]")
    assert result.found and {each.change for each in result.found} == {"now_passes"}
    for each in result.found:
        assert each.member["grade"] == "rare" and each.because == ("strength at rare, 5 m, 1",)
        assert len(each.member["load"].split()[0].strip("0.")) <= 3
    assert result.found[0].share == pytest.approx(260 / 286 - 1, abs=0.02)


def test_an_input_that_no_example_gives_is_reached():
    result = search_post("1.25 * capacity", "1.2 * capacity")
    assert result.found and all("brace" in each.member for each in result.found)


def test_what_no_member_reaches_is_named():
    pair = book_of(POST), book_of(POST.replace("[60, 70]", "[66, 77]").replace("ue: 3}", "ue: 4}"))
    text = search_report(find_flips([pair], effort=0.05), [], ["old", "new"]).as_text("text")
    unreached = text.partition("No member reached these")[2].splitlines()[1:]
    assert sorted(map(str.strip, unreached)) == ["strength at low, 5 m, 2", "unused_limit"]
    assert "unused_limit — no check rests on it" in text


def test_members_that_become_errors_are_kept_apart_from_flips():
    result = search_post("max: 1000 kN", "max: 100 kN")
    assert not result.found
    assert [(each.change, number(each, "load") > 100) for each in result.errors] == [
        ("now_refused", True)
    ]


def test_an_input_that_only_the_new_rules_take_is_never_given():
    result = search_post("  brace: {", "  extra: {default: 1}\n  brace: {")
    assert not result.found and not result.errors and "No member gives extra" in result.notes[0]


def test_an_input_whose_unit_changed_is_the_same_member_under_both():
    result = search_post("height: {unit: m,", "height: {unit: mm,")
    assert result.tried and not result.found and not result.errors


def test_a_pack_of_words_alone():
    base = """
inputs: {soil: {one_of: [rock, clay, peat]}}
checks: {soil_check: {require: soil is not peat}}
examples: [{given: {soil: rock}, expect: {verdict: pass}}]
"""
    result = find_flips([(book_of(base), book_of(base.replace("not peat", "rock")))], effort=0.01)
    assert [(each.change, each.member) for each in result.found] == [
        ("now_fails", {"soil": "clay"})
    ]
    assert result.tried == 3


def test_the_probes_alter_no_verdict_and_tell_which_cells_are_read():
    old, new = book_of(POST), book_of(POST.replace("3: [80, 90]", "3: [88, 90]"))
    judge = Judge(MemberSpace(old, new), targets_of(old, new))
    heights = [1, 1.1, 3, 4.9, 5, 7, 8.5]
    trials, _ = judge.check(np.array([[84, h, np.nan, np.nan] for h in heights], float), True)
    assert (trials.distances[:, 0] == 0).tolist() == [False, True, True, True, False, False, False]
    assert (trials.old.tolist(), trials.new.tolist()) == (
        [0, 0, 1, 1, 1, 1, 1],
        [0, 0, 0, 1, 1, 1, 1],
    )


def test_with_no_examples_or_no_changes_it_says_so(run):
    with pytest.raises(InputError, match="no examples"):
        search_post("value: 8 m", "value: 7 m", base=POST.partition("examples:")[0])
    assert run(*QUICK, *TIMBER).stdout.startswith("No differences")
    report = data(run(*QUICK, *TIMBER, "--format", "json"))
    assert (report["tried"], report["found"]) == (0, [])


def test_a_time_limit_cuts_it_short_and_says_so(run, write):
    flags = ["--amend", write("a.yaml", STIFFER), "--effort", "1000", "--time-limit", "0.3"]
    assert "The time limit cut the search short" in run(*QUICK, *TIMBER, *flags).stdout


def test_the_page_draws_the_table_marks_the_members_and_keeps_text_as_text():
    titled = POST.replace(
        "    unit: kN\n    row", f"    title: >-\n      {AWKWARD}\n    unit: kN\n    row"
    )
    result = search_post("3: [80, 90]", "3: [88, 90]", base=titled, effort=0.03)
    page = search_report(result, [], [AWKWARD, "new"]).as_text("html")
    assert "<script>" not in page and "{{ 7*7 }}" in page
    assert '">1</a> ' in page and "80 → <b>88</b>" in page
    assert "<td>90</td>" in page and "<td>190</td>" not in page


def test_a_one_way_table_is_drawn_as_curves():
    base = f"""
inputs: {{x: {{min: 0, max: 2}}, load: {{min: 0, max: 9}}}}
tables:
  k:
    row_title: >-
      {AWKWARD}
    rows: {{0: 1, 1: 0.5, 2: 0.2}}
    between: interpolate
checks: {{fits: {{require: load <= k(x)}}}}
examples: [{{given: {{x: 0.5, load: 0.5}}, expect: {{verdict: pass}}}}]
"""
    result = find_flips([(book_of(base), book_of(base.replace("1: 0.5", "1: 0.6")))], effort=0.02)
    page = search_report(result, [], ["old", "new"]).as_text("html")
    assert all(text in page for text in (">Old</text>", ">New</text>", ">Member 1, at"))
    assert "<script>" not in page


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--search", "--set", "N=1"], "a search or an archive takes none"),
        (["--save", "out"], "--save is for a search"),
        (["--search", "--effort", "inf"], "cannot be inf"),
        (["--search", "--save", EXAMPLES / "schedule.csv"], "this is a file"),
        (["--search", "-o", "found.xlsx"], "not written as xlsx"),
        (
            ["--search", "--pack", "ec6", "--against", "bs5628", "--calculation", "panel"],
            "different codes",
        ),
    ],
)
def test_what_cannot_be_searched_is_refused(run, flags, message):
    result = run("diff", *flags)
    assert result.exit_code == 2 and message in result.stderr


def test_a_plain_diff_mentions_the_search_unless_it_has_members(run, write):
    flags = [*TIMBER, "--amend", write("a.yaml", STIFFER)]
    assert "--search" in run("diff", *flags).stdout
    assert "--search" not in run("diff", EXAMPLES / "timber-members/joist.yaml", *flags).stdout


def test_a_tiny_effort_buys_one_round():
    reports = []
    search_post("3: [80, 90]", "3: [88, 90]", effort=0.001, on_progress=reports.append)
    assert len(reports) == 1
