"""Several packs of an engineer's own in one job: each member stays under its own."""

import json

import pytest

BEAM = """
source: Statics
status: interpretation
inputs: {span: {unit: m}, load: {unit: kN/m}}
parameters: {capacity: {unit: kNm, value: %s}, longest: {unit: m, value: 10}}
rules: {moment: {unit: %s, formula: load * span^2 / 8}}
checks: {bending: {require: moment <= capacity}, length: {require: span <= longest}}
"""
# Each has a moment of 10 × 4² / 8 = 20 kNm.
JOB = """job: Beams
members:
  S: {pack: steel.yaml, span: 4, load: 10}
  T: {pack: timber.yaml, span: 4, load: 10}
"""
JSON = "--format", "json"


@pytest.fixture(autouse=True)
def _beams(write):
    write("steel.yaml", BEAM % (40, "kNm"))
    write("timber.yaml", BEAM % (5, "Nm"))
    write("job.yaml", JOB)


def verdicts(result):
    return {row["id"]: row["verdict"] for row in json.loads(result.stdout)}


def changed(run):
    found = json.loads(run("diff", "job.yaml", "--since", "A.json", *JSON).stdout)
    return [member["id"] for member in found["members"]]


def test_a_row_may_name_a_clause_file(run, write):
    write("rows.csv", "id,pack,span,load\nS,,4,10\nT,timber.yaml,4,10\nX,lost.yaml,4,10\n")
    result = run("batch", "rows.csv", "--pack", "steel.yaml", *JSON)
    assert verdicts(result) == {"S": "pass", "T": "fail", "X": "error"}


def test_results_are_not_checked_again_under_another_pack(run, write):
    write("timber.yaml", BEAM % (5, "kNm"))
    run("job", "job.yaml", "-o", "results.csv")
    result = run("batch", "results.csv", "--pack", "steel.yaml", *JSON)
    assert verdicts(result) == {"S": "pass", "T": "error"}


def test_results_are_not_checked_again_under_another_day(job, run, write):
    dated = "amendment: Dry\nreason: Sun\nin_force: 2019-06-01\nreplace: {weight: {value: 0}}\n"
    write("posts/amendments/dry.yaml", dated)
    job("as_of: 2018-01-01\nmembers: {P: {load: 10, size: 11}}\n", "-o", "results.csv")
    again = "batch", "results.csv", "--pack", "./posts", *JSON
    assert verdicts(run(*again)) == {"P": "error"}
    assert verdicts(run(*again, "--as-of", "2018-01-01")) == {"P": "fail"}


def test_the_summary_gives_each_figure_its_own_unit(run):
    shown = run("job", "job.yaml").stdout
    assert "20 kNm" in shown and "20000 Nm" in shown and "moment (" not in shown


def test_a_pack_that_is_named_stands_only_for_itself(run):
    run("job", "job.yaml", "-o", "A.json")
    assert json.loads(run("diff", "A.json", "--pack", "steel.yaml", *JSON).stdout)["members"] == []
    assert "timber rules" in (told := run("verify", "A.json", "--pack", "steel.yaml").stdout)
    assert "Its rules were not compared" in told.partition("timber rules")[2]


def test_a_diff_with_nothing_to_compare_says_so(run):
    assert "--against" in run("diff", "job.yaml", "--pack", "steel.yaml").stderr


@pytest.mark.parametrize(
    ("old", "new", "is_changed"),
    [
        ("value: 10", "value: 9", True),
        (", length: {require: span <= longest}", "", True),
        ("checks: {", "checks: {short: {require: span <= 100 m}, ", True),
        ("checks: {", "notes: {long: {when: span > 3 m, warning: yes, text: Long.}}\nchecks: {", True),
        ("kNm, formula: load", "Nm, formula: 1.01 * load", True),
        ("rules: {", "notes: {long: {when: span > 30 m, warning: yes, text: Long.}}\nrules: {", False),
        ("source: Statics", "source: A textbook", False),
    ],
)  # fmt: skip
def test_since_sees_what_a_row_of_results_does_not_show(run, write, old, new, is_changed):
    run("job", "job.yaml", "-o", "A.json")
    write("steel.yaml", (BEAM % (40, "kNm")).replace(old, new))
    assert changed(run) == (["S"] if is_changed else [])


def test_a_utilisation_in_per_cent_is_still_a_ratio(run, write):
    ratio = "rules: {utilisation: {unit: '%', formula: moment / capacity}, "
    write("steel.yaml", (BEAM % (40, "kNm")).replace("rules: {", ratio))
    assert json.loads(run("audit", "job.yaml", *JSON).stdout)[0]["utilisation"] == pytest.approx(
        0.5
    )


def test_a_job_that_an_amendment_changes_in_part_is_named(run, write):
    write(
        "office/pack.yaml",
        "name: office\ncalculations:\n  beam: {uses: [beam], results: [moment]}\n  post: {uses: [post], results: [load]}\n",
    )
    write("office/beam.yaml", BEAM % (40, "kNm"))
    post = "source: None\ninputs: {load: {unit: kN}}\nparameters: {most: {unit: kN, value: 9}}\n"
    write("office/post.yaml", post + "checks: {strong: {require: load <= most}}\n")
    members = {"beam": "B: {span: 4, load: 10}", "post": "P: {calculation: post, load: 5}"}
    for name, own in {"one": [members["beam"]], "both": members.values()}.items():
        write("job.yaml", f"job: {name}\npack: ./office\nmembers: {{{', '.join(own)}}}\n")
        run("job", "job.yaml", "-o", f"{name}.json")
    write("a.yaml", "amendment: A\nreason: R\nreplace: {capacity: {value: 10}, most: {value: 8}}\n")
    found = json.loads(run("diff", "one.json", "both.json", "--amend", "a.yaml", *JSON).stdout)
    assert [each["file"] for each in found["not_compared"]] == ["one.json"]
