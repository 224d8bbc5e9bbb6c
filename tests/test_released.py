"""What users stored with each release. Never edit tests/released/ or make it again."""

import json

import pytest
import yaml

import perpend
from agreeing import close
from helpers import ROOT, SLENDER, read
from perpend.packs import sources
from perpend.packs.building import build
from perpend.packs.selection import RuleSelection

KEPT = ROOT / "tests" / "released"


@pytest.mark.parametrize(
    ("folder", "amend", "sha256"),
    [
        ("pack", [], "3973ef2f17088545ec24d09be49016a6cbef857a40ea83d32fb88ceaace34982"),
        ("timber", [], "ccca073d78c534828f3a0a054bd80ae520c1248e5749641bf7bc4aa83de8ccec"),
        (
            "pack",
            [KEPT / "amendment.yaml"],
            "6b10334cdff8307461e032e9a63f9d9215a9f54f1e8ea2855b7dc689ecb4d79e",
        ),
    ],
)
def test_a_released_pack_keeps_its_fingerprint(folder, amend, sha256):
    assert perpend.load(KEPT / folder, amend).sha256 == sha256


@pytest.mark.parametrize("pack", ["bs5628", KEPT / "pack"])
@pytest.mark.parametrize("schedule", ["schedule.csv", "results.xlsx"])
def test_a_released_schedule_and_amendment_give_the_released_results(run, pack, schedule):
    options = ["--pack", pack, "--amend", KEPT / "amendment.yaml", "--format", "json"]
    found = json.loads(run("batch", KEPT / schedule, *options).stdout)
    for now, then in zip(found, json.loads(read(KEPT / "amended.json")), strict=True):
        assert {key: now[key] for key in then} == {
            k: pytest.approx(v, rel=1e-9) if isinstance(v, float) else v for k, v in then.items()
        }


def test_all_that_an_amendment_can_cite_is_still_there():
    old, new = (build(sources.read_source(pack)) for pack in (KEPT / "pack", "bs5628"))
    assert set(old.inputs) == set(new.inputs) - {"bars_a_face"}
    assert {e.name for e in old.examples} <= {e.name for e in new.examples}
    cited = {
        text: {
            name
            for name, d in book.definitions().items()
            if text in (d.entry.clause.clause, d.entry.clause.title)
        }
        for book in [new]
        for clause in old.clauses
        if any(d.entry.clause is clause for d in old.definitions().values())
        for text in filter(None, (clause.clause, clause.title))
    }
    assert [text for text, names in cited.items() if not names] == []
    for name, was in old.definitions().items():
        now = new.definitions()[name]
        assert (now.kind, now.unit, getattr(now, "takes", ())) == (
            was.kind,
            was.unit,
            getattr(was, "takes", ()),
        )


@pytest.mark.parametrize("name", ["mortarless", "alpha-illustration"])
def test_a_copy_of_a_released_amendment_loads(name):
    amended = perpend.load(amend=[KEPT / "pack" / "amendments" / f"{name}.yaml"])
    assert round(amended.check(SLENDER)["Ma"], 1) == 31.3


@pytest.mark.parametrize("form", ["text", "md", "html", "pdf"])
def test_office_templates_copied_from_the_release_still_work(pack, form):
    page = pack.check(SLENDER).render(form, template=KEPT / "office")
    assert page.startswith(b"%PDF") if form == "pdf" else "Governing check" in page


SECOND = KEPT / "0.2.1"


@pytest.mark.parametrize("sheet", sorted((SECOND / "sheets").iterdir()), ids=lambda path: path.name)
def test_a_sheet_of_the_second_release_verifies(run, sheet):
    assert run("verify", sheet).exit_code == 0


@pytest.mark.parametrize("pack", ["ec6", SECOND / "ec6"])
def test_a_schedule_of_the_second_release_gives_its_results(run, pack):
    options = ["--pack", pack, "--amend", "uk", "--format", "json"]
    found = json.loads(run("batch", SECOND / "walls.csv", *options).stdout)
    for now, then in zip(found, json.loads(read(SECOND / "walls-results.json")), strict=True):
        assert {key: now[key] for key in then} == {k: close(v) for k, v in then.items()}


@pytest.mark.parametrize("results", ["piers-results.csv", "piers-results.xlsx"])
def test_released_results_are_still_per_metre(run, results):
    found = json.loads(run("batch", SECOND / results, "--format", "json").stdout)
    assert [row["verdict"] for row in found] == ["pass", "fail"]


@pytest.mark.parametrize("pack", ["bs5628", SECOND / "bs5628"])
def test_an_amendments_own_names_still_stand(run, pack):
    amended = perpend.load(pack, [SECOND / "parameter-called-load-cases.yaml"])
    assert amended.check(SLENDER | {"load_cases": {"Light": {"N": 700}}})["sheets_needed"] == 3
    flags = ["--pack", pack, "--amend", SECOND / "amendment.yaml"]
    assert run("check", SECOND / "beam-bearing.yaml", *flags).exit_code == 0


def test_office_templates_of_the_second_release_make_a_job(run):
    options = ["--pack", "ec6", "--template", SECOND / "office", "--sheets", "sheets"]
    assert "1 error" in run("batch", SECOND / "walls.csv", *options, "-o", "job.pdf").stderr
    assert run("verify", "job.pdf", "--template", SECOND / "office").exit_code == 0


def test_an_amendment_that_had_its_own_openings_keeps_them(write):
    text = "amendment: A\nreason: B\ncalculations: [panel]\ninputs:\n  openings: {unit: number, default: 0}\n"
    text += "refusals:\n  no_openings: {when: openings > 0, text: We check none}\n"
    for name, file in (("bs5628", "wind-panel.yaml"), ("ec6", "eurocode-wind-panel.yaml")):
        member = yaml.safe_load(read(ROOT / "examples" / file).replace(": no", ": 'no'"))
        own, member = member.pop("amend", []), {k: v for k, v in member.items() if k != "amend"}
        amended = perpend.load(name, [*own, write("a.yaml", text)], calculation="panel")
        plain = perpend.load(name, own, calculation="panel")
        assert amended.check(member)["Wk_max"] == plain.check(member)["Wk_max"]
        with pytest.raises(perpend.InputError, match="We check none"):
            amended.check(member | {"openings": 1})


def test_an_amended_resistance_cannot_drop_the_wind_from_an_external_wall(write):
    path = write(
        "a.yaml", "amendment: A\nreason: B\nreplace:\n  NR: {formula: beta * b * t * fk / 3}\n"
    )
    assert perpend.load(amend=[path], calculation="floor-loads").calculation == "floor-loads"
    with pytest.raises(perpend.PackError, match="NR must use with_any_wind"):
        perpend.load(amend=[path], calculation="external-wall")


THIRD = KEPT / "0.3.0"


@pytest.mark.parametrize("filed", sorted((THIRD / "filed").iterdir()), ids=lambda path: path.name)
def test_what_was_filed_with_the_third_release_verifies_and_can_be_audited(run, filed):
    report = json.loads(run("verify", filed, "--format", "json").stdout)
    assert (report["verified"], report["engine"]) == (True, "0.3.0")
    rows = json.loads(run("audit", filed, "--format", "json").stdout)
    assert [row["verdict"] for row in rows] == [each["verdict"] for each in report["records"]]


@pytest.mark.parametrize("then", json.loads(read(THIRD / "member-results.json")), ids=lambda r: r["file"])  # fmt: skip
def test_a_member_of_the_third_release_gives_its_result(pack, then):
    now = pack.check(THIRD / then["file"])
    assert (now.verdict, now["utilisation"]) == (then["verdict"], close(then["utilisation"]))


@pytest.mark.parametrize(("folder", "filed"), [("block-of-flats", "flats"), ("house-extension", "extension")])  # fmt: skip
def test_a_job_of_the_third_release_gives_its_results(run, folder, filed):
    found = json.loads(run("job", THIRD / folder / "job.yaml", "--format", "json").stdout)
    for now, then in zip(found, json.loads(read(THIRD / "filed" / f"{filed}.json")), strict=True):
        kept = then.keys() - {"record", "warnings"}
        assert {key: now[key] for key in kept} == {key: close(then[key]) for key in kept}


def test_results_of_the_third_release_can_be_checked_again(run):
    for results, count in (("extension-results.csv", 4), ("schedule-results.xlsx", 8)):
        rows = json.loads(run("batch", THIRD / results, "--format", "json").stdout)
        assert [row["verdict"] for row in rows] == ["pass"] * count


@pytest.mark.parametrize("name", ["bs5628", "ec6"])
def test_all_that_the_third_release_let_an_amendment_cite_is_still_there(name):
    for calculation in RuleSelection(THIRD / name).offered():
        old, new = (
            perpend.load(pack, calculation=calculation.name)._book for pack in (THIRD / name, name)
        )
        assert old.inputs.keys() <= new.inputs.keys()
        assert old.definitions().keys() <= new.definitions().keys()
        assert {e.name for e in old.examples} <= {e.name for e in new.examples}
        for part in ("clause", "title"):
            was, now = ({getattr(c, part) for c in book.clauses} for book in (old, new))
            assert was - {""} <= now


@pytest.mark.parametrize("form", ["html", "pdf"])
def test_the_amendment_and_templates_of_the_third_release_make_a_job(run, form):
    flags = ["--amend", THIRD / "amendment.yaml", "--template", THIRD / "office"]
    made = run("job", THIRD / "house-extension" / "job.yaml", *flags, "-o", f"job.{form}")
    assert "4 pass" in made.stderr
    assert run("verify", "--strict", f"job.{form}", *flags).exit_code == 0


def test_a_record_that_took_kn_m2_for_a_moment_squared_still_verifies(run):
    result = run("verify", KEPT / "0.3.0" / "stiffness.json")
    assert result.exit_code == 0 and result.stdout.startswith("VERIFIED")
