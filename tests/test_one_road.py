"""The same member gets the same answer, whatever file holds it and whoever asks.

Values are model-computed. The wall's slenderness is 2400 / 140 = 17.14, so Table 7 gives β between
0.83 at 16 and 0.77 at 18. It resists β t fk / γm, where the office's amendment makes γm 3.
"""

import base64
import json
import math
import re

import pytest

import perpend
from helpers import as_csv, as_yaml, data
from in_process import served

WALL = {"member": "wall", "reinforced": "no", "t": 140, "hef": 2.4, "fk": 6.4, "N": 170, "M": 0}
BETA = 0.83 - 0.06 * (2400 / 140 - 16) / 2
RESISTANCE = BETA * 140 * 6.4 / 3
RATIO = 170 / RESISTANCE

OFFICE = "amendment: Office\nreason: Ours\nreplace: {gamma_m: {default: 3}}\n"
WEAKER = "amendment: Weaker\nreason: A trial\n"
WEAKER += "replace: {NR: {formula: 0.5 * beta * b * t * fk_modified / gamma_m}}\n"

COMMAND_THAT_CHECKS = {
    "member.yaml": "check",
    "member.txt": "check",
    "option.yaml": "check",
    "schedule.csv": "batch",
    "job.yaml": "job",
    "job-of-a-schedule.yaml": "job",
    "sheet.pdf": "verify",
    "job.pdf": "verify",
}
every_file = pytest.mark.parametrize("file", COMMAND_THAT_CHECKS)


def in_braces(entries):
    return "{" + ", ".join(f"{name}: {value}" for name, value in entries.items()) + "}"


@pytest.fixture(scope="module")
def contents(tmp_path_factory):
    """The wall W1 under the office's amendment, in every kind of file."""
    named = {"id": "W1", "amend": "office.yaml"}
    without_t = {name: value for name, value in WALL.items() if name != "t"}
    texts = {
        "office.yaml": OFFICE,
        "weaker.yaml": WEAKER,
        "member.yaml": as_yaml(named | WALL),
        "member.txt": as_yaml(named | WALL),
        "option.yaml": as_yaml(named | without_t | {"options": "{only: {t: 140}}"}),
        "schedule.csv": as_csv([[*named, *WALL], [*named.values(), *WALL.values()], *[[""] * 9] * 60]),
        "plain.csv": as_csv([["id", *WALL], ["W1", *WALL.values()]]),
        "job.yaml": f"job: J\namend: [office.yaml]\nmembers:\n  W1: {in_braces(WALL)}\n",
        "job-of-a-schedule.yaml": "job: J\namend: [office.yaml]\nschedules: [plain.csv]\n",
    }  # fmt: skip
    folder, found = tmp_path_factory.mktemp("road"), {}
    for name, text in texts.items():
        found[name] = text.encode()
        (folder / name).write_bytes(found[name])
    found["sheet.pdf"] = perpend.load().check(folder / "member.yaml").render("pdf")
    found["job.pdf"] = perpend.check_job(folder / "job.yaml").render("pdf")
    return found


@pytest.fixture
def ask(run, write, contents):
    for name, content in contents.items():
        write(name, content)
    return lambda *words: data(run(*words, "--format", "json"))


@every_file
def test_check(ask, file):
    found = ask(COMMAND_THAT_CHECKS[file], file)
    member = found[0] if isinstance(found, list) else found
    assert (member["id"], member["verdict"]) == ("W1", "pass")
    if "utilisation" in member:
        assert member["utilisation"] == pytest.approx(RATIO)
    elif "steps" in member:
        assert member["values"]["utilisation"]["value"] == pytest.approx(RATIO)
    else:
        assert member["verified"]


@every_file
def test_why(ask, file):
    assert ask("why", file, "NR")[0]["value"] == pytest.approx(RESISTANCE)


@every_file
def test_limit(ask, file):
    ((_, highest),) = ask("limit", file, "N")["passes"]
    margins = {margin["name"]: margin for margin in ask("limit", file)}
    assert [highest, margins["N"]["highest"]] == [pytest.approx(RESISTANCE, rel=1e-5)] * 2


@every_file
def test_audit(ask, file):
    (row,) = ask("audit", file, "--uses", "beta_table")
    assert (row["id"], row["verdict"], row["utilisation"]) == ("W1", "pass", pytest.approx(RATIO))
    assert {cell["value"] for cell in row["cells"]} == {0.83, 0.77}
    assert row["assumed_as"]["gamma_m"] == "3"


def flips_in(found):
    """Gives each flip's id, verdicts, ratios and changed rules, from either shape of JSON."""
    if isinstance(found["members"], list):
        for member in found["members"]:
            old, new = member["old"], member["new"]
            ratios = old["utilisation"], new["utilisation"]
            yield member["id"], old["verdict"], new["verdict"], ratios, member["rules"]
        return
    for member in found["members"]["flipped"]:
        (ratios,) = [change[1:3] for change in member["changes"] if change[0] == "utilisation"]
        yield member["id"], *member["flips"][0][1:], tuple(map(float, ratios)), member["because"]


@every_file
def test_diff_lays_the_amendment_over_the_files_own(ask, file):
    found = ask("diff", file, "--amend", "weaker.yaml")
    ratios = pytest.approx((RATIO, 2 * RATIO), rel=1e-3)
    assert list(flips_in(found)) == [("W1", "pass", "fail", ratios, ["NR"])]
    assert [rule["name"] for rule in found["rules"]] == ["NR"]


@every_file
def test_diff_finds_nothing_in_an_amendment_that_the_file_has(ask, write, file):
    found = ask("diff", file, "--amend", write("copies/renamed.yaml", OFFICE))
    assert (list(flips_in(found)), found["rules"]) == ([], [])


@every_file
def test_diff_finds_no_change_since_any_other_form(ask, file):
    members = ask("diff", file, "--since", "job.pdf")["members"]
    assert [m["id"] for m in members if m["old"]["verdict"] != m["new"]["verdict"]] == []
    assert [m["new"]["utilisation"] for m in members] == [pytest.approx(RATIO)] * len(members)


def test_python(ask, tmp_path):
    amended = perpend.load(amend=["office.yaml"])
    derivations = [
        *(perpend.load().check(name) for name in ("member.yaml", "member.txt", "option.yaml")),
        *(perpend.check_job(name)["W1"] for name in ("job.yaml", "job-of-a-schedule.yaml")),
        amended.check(WALL),
    ]
    assert {each.verdict for each in derivations} == {"pass"}
    assert [each["NR"] for each in derivations] == [pytest.approx(RESISTANCE)] * 6
    assert len({each.to_dict()["rules"]["sha256"] for each in derivations}) == 1
    assert amended.check_many(WALL)["NR"].tolist() == [pytest.approx(RESISTANCE)]


def words_of(response):
    assert response.status_code == 200, response.text
    return " ".join(re.sub(r"<[^>]*>", " ", response.json()["html"]).split())


def test_the_workbench(ask, tmp_path, contents):
    post = served(amend=tmp_path / "office.yaml")
    encoded = {name: base64.b64encode(content).decode() for name, content in contents.items()}
    ratio, resistance = f"{RATIO:.3f}", f"{math.floor(RESISTANCE * 10) / 10} kN/m"

    assert post("/api/check", WALL).json()["values"]["NR"]["value"] == pytest.approx(RESISTANCE)
    assert ratio in words_of(post("/workbench/sheet", {"member": WALL}))
    rows = post("/workbench/schedule", {"name": "s.csv", "file": encoded["plain.csv"]}).json()
    assert ratio in json.dumps(rows["rows"])

    for job in ("job.yaml", "job-of-a-schedule.yaml"):
        order = {"files": {name: encoded[name] for name in (job, "office.yaml", "plain.csv")}}
        assert ratio in words_of(post("/workbench/job", order))
        order |= {"id": "W1", "margins": True}
        assert resistance in words_of(post("/workbench/job_member", order))

    for filed in ("sheet.pdf", "job.pdf"):
        order = {"name": filed, "file": encoded[filed]}
        assert ratio in words_of(post("/workbench/register", order | {"uses": "beta_table"}))
        margins = post("/workbench/filed_member", order | {"id": "W1", "margins": True})
        assert resistance in words_of(margins)
        earlier = {"earlier": {"name": "job.pdf", "file": encoded["job.pdf"]}}
        assert "Unchanged: 1" in words_of(post("/workbench/compare_filed", order | earlier))
