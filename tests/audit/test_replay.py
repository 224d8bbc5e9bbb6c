import json
from pathlib import Path

import pytest

from helpers import EXAMPLES, ROOT, read
from perpend.records.model import checksum_of

KEPT = sorted((Path(__file__).parent.parent / "records").iterdir())
MEMBER = EXAMPLES / "biaxial-column.yaml"


@pytest.mark.parametrize("path", KEPT, ids=lambda path: path.name)
def test_records_of_format_1_always_verify(run, path):
    """Never make these files again: they stand for the records that users have filed."""
    result = run("verify", path)
    assert (result.exit_code, result.stdout[:8]) == (0, "VERIFIED")


@pytest.mark.parametrize("name", ["r.json", "r.html", "r.pdf"])
def test_the_same_bytes_each_time_with_no_local_path(run, write, tmp_path, name):
    table = write("tables/t.csv", "0,1\n1,1\n")
    amendment = write(
        "a.yaml", f"amendment: A\nreason: B\nreplace:\n  alpha_table:\n    file: '{table}'\n"
    )
    for target in (name, f"again-{name}"):
        run("check", MEMBER, "--amend", amendment, "-o", target)
    content = (tmp_path / name).read_bytes()
    assert content == (tmp_path / f"again-{name}").read_bytes()
    assert tmp_path.name.encode() not in content and ROOT.as_posix().encode() not in content
    table.unlink()
    result = run("verify", name)
    assert result.exit_code == 0
    assert "alpha_table: table changed" in result.stdout
    assert "Today's verdict differs: pass" in result.stdout


def alter_rule(record):
    files = record["rules"]["files"]
    files["part2/slender-columns.yaml"] = files["part2/slender-columns.yaml"].replace(
        "2000", "3000"
    )


@pytest.mark.parametrize(
    ("alter", "words"),
    [
        (
            lambda r: r["inputs"].update(N="700 kN"),
            "N: the record says 800 kN, and the replay gives 700 kN",
        ),
        (lambda r: r["values"]["Nd"].update(value=900.0), "Nd: the record says 900 kN"),
        (lambda r: r["values"].pop("Nd"), "Nd: the record says nothing"),
        (lambda r: r.update(verdict="fail"), "verdict: the record says fail"),
        (lambda r: r["checks"].pop(), "checks:"),
        (lambda r: r["steps"][-1].update(value=-1.0), "step "),
        (lambda r: r["checks"][0].update(ratio=0.1), "ratio is 0.1"),
        (lambda r: r["assumed"].clear(), "assumed:"),
        (alter_rule, "do not match its fingerprint"),
    ],
)
def test_an_alteration_is_named_even_if_the_checksum_is_made_good(run, write, alter, words):
    record = json.loads(run("check", MEMBER, "--format", "json").stdout)
    alter(record)
    result = run("verify", write("r.json", json.dumps(record | {"checksum": checksum_of(record)})))
    assert result.exit_code == 1
    assert words in result.stdout


def test_any_other_alteration_is_caught_by_the_checksum(run, write, tmp_path):
    run("check", MEMBER, "-o", "r.json")
    assert "are the installed ones" in run("verify", "r.json").stdout
    result = run("verify", write("r.json", read(tmp_path / "r.json").replace('"C3"', '"C4"')))
    assert (result.exit_code, "checksum" in result.stdout) == (1, True)


@pytest.mark.parametrize(
    "content",
    [
        "",
        "{}",
        "<html></html>",
        "%PDF-1.7 broken",
        '{"format": 2, "rules": {}}',
        '{"format": 1, "rules": 3}',
    ],
)
def test_what_is_no_record_is_refused(run, write, content):
    assert run("verify", write("r", content)).exit_code == 2
