"""A pack that is kept for years: its version and digest, dated amendments, renames and review."""

import pytest

import perpend
from helpers import COLUMN, as_yaml, data
from sizes import sized

MANIFEST = 'format: 1\nname: post\nversion: "2.1"\nnotice: Not compared.\nresults: [limit]\n'
CLAUSE = """
clause: Post 1
title: A post
source: Made up
status: unverified
quote: A post shall carry its load.
inputs:
  load: {unit: kN}
tables:
  factor: {rows: {1: 0.9, 2: 0.8}}
rules:
  limit: {title: Limit, unit: kN, formula: 100 kN * factor(1)}
checks:
  strength: {require: load <= limit}
examples:
  - {name: light, given: {load: 10}, expect: {limit: 90.0}}
  - {name: heavy, given: {load: 200}, expect: {verdict: fail}}
"""
CORRIGENDUM = """
amendment: Corrigendum {year}
reason: A misprint
in_force: {year}-06-01
replace: {{factor: {{rows: {{1: {factor}, 2: 0.05}}}}}}
"""
JSON = "--format", "json"


@pytest.fixture
def post(write):
    def made(folder="post", clause=CLAUSE, manifest=MANIFEST):
        write(f"{folder}/pack.yaml", manifest)
        write(f"{folder}/post.yaml", clause)
        return folder

    made()
    write("m.yaml", "pack: post\nload: 80\n")
    return made


@pytest.fixture
def dated(post, write):
    # Their names sort against their dates.
    write("post/amendments/b.yaml", CORRIGENDUM.format(year=2019, factor=0.7))
    write("post/amendments/a.yaml", CORRIGENDUM.format(year=2021, factor=0.6))
    write("post/amendments/c.yaml", CORRIGENDUM.format(year=2999, factor=0.1))


def digest(run, pack):
    return data(run("packs", "--pack", pack, *JSON))[0]["digest"]


def words(result):
    return " ".join(result.output.split())


def test_the_version_and_digest_are_on_sheets_and_in_records(run, post):
    rules = data(run("check", "m.yaml", *JSON))["rules"]
    assert (rules["version"], rules["digest"]) == ("2.1", digest(run, "post"))
    assert "version 2.1" in run("check", "m.yaml").stdout


@pytest.mark.parametrize(
    ("old", "new", "is_the_same"),
    [
        ("100 kN * factor(1)}", "100 kN*factor( 1 )}  # as printed", True),
        ("title: Limit, unit: kN", "unit: kN, title: 'Limit'", True),
        ("\n", "\r\n", True),
        ("title: Limit", "title: Least", False),
        ("unverified", "sourced", False),
        ("Post 1", "Post 2", False),
        ("0.8", "0.81", False),
    ],
)
def test_the_digest_covers_all_that_can_be_shown(run, post, old, new, is_the_same):
    other = post("other", CLAUSE.replace(old, new))
    assert (digest(run, other) == digest(run, "post")) == is_the_same


@pytest.mark.parametrize("name", ["bs5628", "ec6"])
def test_a_copy_of_a_shipped_pack_has_its_digest(run, name):
    run("new", "pack", "mine", "--pack", name)
    assert digest(run, "mine") == digest(run, name)


def test_requires_refuses_other_rules_and_names_both(run, post, write):
    own = digest(run, "post")
    for required, status in [("2.1", 0), (own[:12], 0), (own[:11], 2), ("2.10", 2), ("2.0", 2)]:
        write("m.yaml", f"pack: post\nrequires: {required}\nload: 80\n")
        assert (result := run("check", "m.yaml")).exit_code == status
    assert "requires post 2.0" in words(result) and "version 2.1" in words(result)


@pytest.mark.parametrize(
    ("requires", "status"),
    [("{post: 2.1, bs5628: 0.4}", 0), ("2.1", 0), ("{bs5628: 9}", 2), ("{pots: 2.1}", 2)],
)
def test_a_job_pins_each_of_its_packs(run, post, write, requires, status):
    column = ", ".join(f"{name}: {value}" for name, value in COLUMN.items())
    members = f"members:\n  P: {{load: 80}}\n  C: {{pack: bs5628, {column}}}\n"
    write("job.yaml", f"job: J\npack: post\nrequires: {requires}\n{members}")
    assert run("job", "job.yaml").exit_code == status


def test_an_altered_notice_is_on_the_sheet_and_fails_a_strict_verify(run, write, tmp_path):
    run("new", "pack", "mine")
    path = tmp_path / "mine" / "pack.yaml"
    text = path.read_text(encoding="utf-8").replace("notice: >\n", "notice: >\n  Approved.\n", 1)
    path.write_text(text, encoding="utf-8")
    write("c.yaml", as_yaml(COLUMN))
    assert "altered copy" in words(run("check", "c.yaml", "--pack", "mine"))
    assert "altered" not in run("check", "c.yaml").stdout
    run("check", "c.yaml", "--pack", "mine", "-o", "c.html")
    result = run("verify", "--strict", "c.html")
    assert result.exit_code == 1 and "notice: “Approved." in words(result)
    assert run("verify", "c.html").exit_code == 0
    assert "notice of pack.yaml" in words(run("audit", "c.html"))
    only = sized(["--calculation", "design-loads"], [])
    assert "Approved." in run("diff", "--pack", "mine", "--against", "bs5628", *only).stdout
    write("c.yaml", as_yaml(COLUMN | {"requires": "0.4"}))
    assert run("check", "c.yaml", "--pack", "mine").exit_code == 2


@pytest.mark.parametrize(
    ("old", "new", "status"),
    [("title: Limit", "title: Least", 0), ("unverified", "sourced", 1), ("Post 1", "Post 2", 1)],
)
def test_a_reworded_title_is_no_caution(run, post, old, new, status):
    run("check", "m.yaml", "-o", "m.json")
    post("post", CLAUSE.replace(old, new))
    assert run("verify", "--strict", "m.json", "--pack", "post").exit_code == status


@pytest.mark.parametrize(
    ("day", "limit"), [("2019-05-31", 90), ("2019-06-01", 70), ("2022-01-01", 60), (None, 60)]
)
def test_dated_amendments_apply_in_order_of_date(run, dated, write, tmp_path, day, limit):
    by_flag = data(run("check", "m.yaml", *(["--as-of", day] if day else []), *JSON))
    write("job.yaml", f"job: J\npack: post\nas_of: {day or '~'}\nmembers: {{P: {{load: 80}}}}\n")
    assert by_flag["values"]["limit"]["value"] == pytest.approx(limit)
    assert data(run("job", "job.yaml", *JSON))[0]["limit"] == pytest.approx(limit)
    loaded = perpend.load(tmp_path / "post", as_of=day)
    assert loaded.check({"load": 80})["limit"] == pytest.approx(limit)


def test_the_sheet_says_which_applied_and_its_record_replays(run, dated):
    text = words(run("check", "m.yaml", "--as-of", "2020-01-01"))
    assert "Applied: “Corrigendum 2019”" in text and "Not applied: “Corrigendum 2021”" in text
    run("check", "m.yaml", "--as-of", "2018-01-01", "-o", "m.pdf")
    found = data(run("verify", "m.pdf", "--pack", "post", *JSON))
    assert (found["verified"], found["verdict"], found["today"]["verdict"]) == (
        True,
        "pass",
        "fail",
    )


def test_corrigenda_in_turn_draw_no_warning(run, dated):
    assert run("check", "m.yaml").stderr == ""


def test_diff_compares_two_dates(run, dated):
    for flags, now in [(["--as-of", "2018-01-01"], "0.6"), (["--against", "2018-01-01", "--as-of", "2020-01-01"], "0.7")]:  # fmt: skip
        (rule,) = data(run("diff", "--pack", "post", *flags, *JSON))["rules"]
        assert ["at 1", "0.9", now] in rule["parts"]
        assert "pass → fail" in run("diff", "m.yaml", *flags).stdout.lower()


def test_rules_of_revises_a_job_under_its_filed_rules(run, post, write):
    write("office.yaml", "amendment: O\nreason: R\nreplace: {factor: {update_rows: {1: 0.85}}}\n")
    job = "job: J\npack: post\namend: [office.yaml]\nmembers: {P: {load: %s}}\n"
    write("job.yaml", job % 80)
    run("job", "job.yaml", "-o", "A.pdf")
    post("post", CLAUSE.replace("100 kN", "50 kN"))
    write("office.yaml", "amendment: O\nreason: R\nreplace: {factor: {update_rows: {1: 0.1}}}\n")
    write("job.yaml", job % 84)
    write("s.csv", "id,load\nP,84\n")
    for command in (["job", "job.yaml"], ["batch", "s.csv", "--pack", "post"]):
        (row,) = data(run(*command, "--rules-of", "A.pdf", *JSON))
        assert (row["verdict"], row["limit"]) == ("pass", pytest.approx(85))
    write("more.yaml", "amendment: M\nreason: R\nreplace: {strength: {require: load <= 1 kN}}\n")
    assert run("check", "m.yaml", "--rules-of", "A.pdf").exit_code == 0
    assert run("check", "m.yaml", "--rules-of", "A.pdf", "--amend", "more.yaml").exit_code == 1
    write("c.yaml", as_yaml(COLUMN | {"pack": "bs5628"}))
    assert "holds no rules" in words(run("check", "c.yaml", "--rules-of", "A.pdf"))


RENAMED = (
    CLAUSE.replace("load: {unit: kN}", "P: {unit: kN, formerly: [load]}")
    .replace("factor: {rows", "k: {formerly: [factor], rows")
    .replace("limit: {title", "R: {formerly: [limit], title")
    .replace("factor(1)", "k(1)")
    .replace("load <= limit", "P <= R")
    .partition("examples:")[0]
)


def test_a_rename_breaks_no_stored_file(run, post, write):
    post("post", RENAMED, MANIFEST.replace("[limit]", "[R]"))
    write("a.yaml", """
amendment: A
reason: R
replace: {factor: {update_rows: {1: 0.5}}, limit: {formula: 200 kN * factor(1)}}
checks: {half: {require: load <= limit / 2}}
examples: [{given: {load: 60}, expect: {limit: 100, half: fail}}]
""")  # fmt: skip
    assert run("check", "m.yaml").exit_code == 0
    assert run("check", "m.yaml", "--amend", "a.yaml").exit_code == 1
    assert run("test", "--pack", "post", "--amend", "a.yaml").exit_code == 0
    write("s.csv", "id,load (MN)\nA,0.08\nB,0.1\n")
    rows = data(run("batch", "s.csv", "--pack", "post", *JSON))
    assert [row["verdict"] for row in rows] == ["pass", "fail"]
    members = "  A: {load_cases: {one: {load: 5}}}\n  B: {load: = A.limit / 2}\n  C: {P: 91}\n"
    write("job.yaml", f"job: J\npack: post\nmembers:\n{members}")
    assert [r["verdict"] for r in data(run("job", "job.yaml", *JSON))] == ["pass", "pass", "fail"]
    run("job", "job.yaml", "-o", "job.html")
    assert run("verify", "job.html").exit_code == 0
    write("both.yaml", "pack: post\nload: 80\nP: 95\n")
    assert run("check", "both.yaml").exit_code == 2


def test_a_reviewer_sees_wording_and_weaker_examples_after_meaning(run, post):
    changed = CLAUSE.replace("0.8}", "0.7}").replace("title: Limit", "title: Least|")
    post("new", changed.replace("90.0", "90").rpartition("  - {name: heavy")[0])
    flags = "diff", "--pack", "new", "--against", "post"
    found = data(run(*flags, *JSON))
    assert [each["name"] for each in found["rules"] + found["wording"]] == ["factor", "limit"]
    assert {e["name"]: e["how"] for e in found["examples"]} == {
        "light": "weakened",
        "heavy": "removed",
    }
    for form in ("text", "md", "html"):
        text = run(*flags, "--format", form).stdout
        assert "2 of the examples are removed or weakened" in text
        assert text.index("0.7") < text.index("Least") and "shall carry its load" in text
    assert "Least\\|" in run(*flags, "--format", "md").stdout


def test_a_quote_is_shown_by_rules_and_why(run, post):
    for command in (["rules", "--pack", "post"], ["why", "m.yaml", "limit"]):
        assert "A post shall carry its load" in run(*command).stdout
