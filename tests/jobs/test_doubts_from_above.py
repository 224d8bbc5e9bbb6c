"""A doubt that changes a load is a doubt of every member that carries that load."""

import json

import pytest

from helpers import read

# A load of 10 kN may have been meant as 30 kN. Each post weighs 2 kN, and carries 1 kN a mm.
DOUBT = """
clause: P2
source: Made up for the tests
status: interpretation
doubts:
  per_floor:
    when: load = 10 kN
    try: {load: 3 * load}
    text: The load may be for each of three floors.
    remedy: Give the whole load.
"""
TOP = "members:\n  A: {load: 10, size: 100}\n"


@pytest.fixture(autouse=True)
def _doubt(write):
    write("posts/doubt.yaml", DOUBT)


def notes(row):
    return {note["name"] for note in row["record"].get("doubts", ())}


@pytest.mark.parametrize(
    ("text", "other"),
    [
        (TOP + "  C: {load: = A.base, size: 20}\n", 32),
        (TOP + "  B: {load: = A.base, size: 100}\n  C: {load: = B.base, size: 20}\n", 34),
        (TOP + "  C: {load: = two, size: 30}\nvalues: {two: = 2 * one, one: = A.base}\n", 64),
    ],
    ids=["direct", "through a member", "through values"],
)
def test_a_member_below_that_passes_only_as_first_read_is_an_error(job, text, other):
    result = job(text)
    assert (result.exit_code, result.rows["A"]["verdict"]) == (2, "pass")
    assert f"With load = {other} kN, it fails" in result.rows["C"]["error"]


def test_one_that_passes_both_ways_says_so_and_verifies(job, run, tmp_path):
    text = TOP + "  B: {load: = A.base, size: 40}\n  C: {load: 5, size: = A.size}\n"
    result = job(text)
    assert result.exit_code == 0
    assert (notes(result.rows["B"]), notes(result.rows["C"])) == ({"rests_on_a_doubt"}, set())
    job(text, "-o", "job.html")
    assert run("verify", "job.html", "--pack", "./posts", "--strict").exit_code == 0
    assert "With load = 32 kN, it passes (0.85)" in read(tmp_path / "job.html")


def test_a_filed_doubt_follows_an_amendment(job, run):
    # At 5 kN a post, B takes 15 + 5 as first read, and 35 + 5 the other way.
    job(TOP + "  B: {load: = A.base, size: 38}\n", "-o", "job.html")
    found = json.loads(run("diff", "job.html", "--amend", "heavy.yaml", "--format", "json").stdout)
    (new,) = (member["new"] for member in found["members"] if member["id"] == "B")
    assert "With load = 35 kN, it fails" in new["error"]


def test_a_link_in_a_load_case_is_warned_of(job):
    result = job(TOP + "  B: {size: 20, load_cases: {Full: {load: = A.base}, Light: {load: 1}}}\n")
    assert (result.exit_code, result.rows["B"]["warnings"]) == (0, "rests_on_a_doubt")
