"""`under`, and the doubts of what a member copies or takes from its job."""

import pytest

from helpers import data

# Each storey's own weight is 19 × 0.1 × 2.6 = 4.94 kN/m.
HEAD = """job: J
calculation: floor-loads
defaults: {member: wall, reinforced: no, t: 100, h: 2.6, density: 19, support: enhanced, fk: 3.5, bearing: 90}
members:
  Upper: {Gk: 8, Qk: 3, Gk_floor: 9, Qk_floor: 6}
"""
BLOCKS = (
    "unit_type: concrete_block, unit_strength: 2.9, unit_height: 215, unit_width: 100, mortar: iii"
)


@pytest.fixture
def rows(run, write):
    def checked(text):
        write("job.yaml", HEAD + text)
        return {row["id"]: row for row in data(run("job", "job.yaml", "--format", "json"))}

    return checked


def test_a_storey_takes_all_its_loads_from_those_above(rows, run):
    found = rows(
        "  Side-1: {Gk: 1, Qk: 2}\n"
        "  Lower: {like: Upper, under: Upper, t: 140}\n"
        "  Ground: {like: Lower, under: [Lower, Side-1], t: 215}\n"
        "  Twin: {like: Lower, t: 190}\n"
    )
    loads = {id_: [row["record"]["inputs"][n] for n in ("Gk", "Qk")] for id_, row in found.items()}
    assert loads["Lower"] == loads["Twin"] == ["21.94 kN/m", "9 kN/m"]
    assert loads["Ground"] == ["43.796 kN/m", "17 kN/m"]  # 21.94 + 9 + 6.916 + 5.94, and 15 + 2
    assert [row.get("warnings") for row in found.values()] == [None] * 5
    assert found["Lower"]["record"]["origins"]["Gk"]["layer"] == "under"
    run("job", "job.yaml", "-o", "job.html")
    assert run("verify", "--strict", "job.html").exit_code == 0


@pytest.mark.parametrize(
    ("member", "words"),
    [
        ("{under: Upper, Qk: 2}", "Qk is given beside `under`"),
        ("{under: Uper}", "Did you mean `Upper`?"),
        ("{under: [Upper, Upper]}", "twice"),
        ("{under: 'Top \"A\" wall'}", "has a quotation mark"),
        ("{under: Lower}", "loop"),
        ("{calculation: panel, under: Upper}", "takes no `under`"),
    ],
)
def test_under_is_refused_with_its_line(run, write, member, words):
    result = run("job", write("job.yaml", f"{HEAD}  Lower: {member}\n"))
    assert (result.exit_code, words in result.stderr, "job.yaml:6" in result.stderr) == (
        2,
        True,
        True,
    )


def test_one_load_linked_and_the_other_copied(rows, run):
    found = rows(
        "  Lower: {like: Upper, Gk: = Upper.Gk_base}\n"
        "  Thick: {like: Upper, Gk: = Upper.Gk_base, t: 190}\n"
        "  Meant: {like: Upper, Gk: = Upper.Gk_base, Qk: 3}\n"
    )
    said = {id_: (row["verdict"], row.get("warnings")) for id_, row in found.items()}
    assert said == {
        "Upper": ("pass", None), "Lower": ("error", None), "Thick": ("pass", "link_copied"), "Meant": ("pass", None),
    }  # fmt: skip
    assert "With Qk = 9 kN/m" in found["Lower"]["error"]
    run("job", "job.yaml", "-o", "job.pdf")
    assert run("verify", "--strict", "job.pdf").exit_code == 0


def test_a_copied_link_that_is_not_carried_gets_a_warning(rows):
    found = rows(
        "  Other: {Gk: 1, Qk: 1, Gk_floor: 2, Qk_floor: 2}\n"
        "  A: {Gk: 1, Qk: 1, Gk_floor: = Other.Gk_floor, Qk_floor: = Other.Qk_floor}\n"
        "  B: {like: A, Gk_floor: = Upper.Gk_floor}\n"
    )
    assert found["B"]["warnings"] == "link_copied"
    assert found["B"]["record"]["doubts"][0]["changes"] == {"Qk_floor": "6 kN/m"}


def test_a_copied_strength_does_not_hide_a_members_own_blocks(rows):
    found = rows(
        "  W1: {fk: 6.4, Gk: 50, Qk: 10}\n"
        f"  W2: {{like: W1, {BLOCKS}}}\n"
        "  W3: {like: W2, Qk: 9}\n"
        f"  Both: {{like: W1, fk: 6.4, {BLOCKS}}}\n"
        "  Copy: {like: Both, Qk: 9}\n"
    )
    assert [(row["verdict"], row.get("warnings")) for row in found.values()][1:] == [
        ("pass", None), ("error", None), ("error", None), ("pass", "given_disagrees"), ("pass", "default_disagrees"),
    ]  # fmt: skip
    assert "fk = 6.4 N/mm² is used, but the other inputs give 2.8 N/mm²" in found["W2"]["error"]
