import pytest

from helpers import COLUMN, EXAMPLES, as_yaml, data


def test_the_least_fk_of_the_published_wall(run, write):
    wall = {
        "member": "wall",
        "reinforced": "no",
        "t": 102.5,
        "h": 2.8,
        "support": "enhanced",
        "N": 140,
        "M": 0,
    }
    write("w.yaml", as_yaml(wall | {"narrow_brick": "yes"}))
    ((least, most),) = data(run("limit", "w.yaml", "fk", "--format", "json"))["passes"]
    beta = 0.70 - 0.04 * (2100 / 102.5 - 20)
    assert (least, most) == (pytest.approx(140 * 3.5 / (beta * 102.5 * 1.15), 1e-5), 100)


def test_a_limit_that_is_a_round_number_is_found_exactly(run):
    found = data(
        run(
            "limit",
            EXAMPLES / "column.yaml",
            "hef",
            "--set",
            "N=100",
            "--set",
            "M=0",
            "--format",
            "json",
        )
    )
    assert found["passes"] == [[0.05, 12.42]]


@pytest.mark.parametrize(("file", "name"), [("column.yaml", "t"), ("reinforced-wall.yaml", "N")])
def test_rounding_makes_no_stretches_of_its_own(run, file, name):
    assert len(data(run("limit", EXAMPLES / file, name, "--format", "json"))["passes"]) == 1


def test_an_input_that_plays_no_part_is_named(run):
    assert "h plays no part" in run("limit", EXAMPLES / "column.yaml", "h").stdout
    assert (
        "h plays no part"
        in run("sweep", EXAMPLES / "column.yaml", "--vary", "h=2:4:1", "--show", "Nd").stdout
    )
    assert (
        "kN/m"
        in run("limit", EXAMPLES / "reinforced-wall.yaml", "N", "--between", "100kN/m:600").stdout
    )


def test_both_ends_of_an_interval_pass_and_just_beyond_them_fails(run, write, pack):
    member = COLUMN | {"M": 90, "As1": 402}
    write("c.yaml", as_yaml(member))
    ((low, high),) = data(run("limit", "c.yaml", "N", "--format", "json"))["passes"]
    verdicts = [
        pack.check(member | {"N": load}).verdict for load in (low - 0.01, low, high, high + 0.01)
    ]
    assert verdicts == ["fail", "pass", "pass", "fail"]
    assert run("limit", "c.yaml", "N", "--set", "M=900").exit_code == 1
