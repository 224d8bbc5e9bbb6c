"""A row's `pack`, `calculation` and `amend` cells choose its rules, or are plainly remarks."""

import pytest

from helpers import shared

WALL = shared(member="wall", reinforced="no", t=140, hef=2.4, fk=6.4, e=5)


@pytest.mark.parametrize(
    ("heading", "text"),
    [
        ("pack", "Eurocode 6"),
        ("pack", "EC-6"),
        ("calculation", "pannel"),
        ("amend", "mortarles"),
        ("amend", "mortarless bricks-1992"),
        ("amend", "not mortarless"),
    ],
)
def test_what_is_nearly_a_name_is_refused(batch, heading, text):
    result = batch(f"id,N,{heading}\nW1,100,{text}\nW2,100,\n", *WALL)
    assert result.verdicts == {"W1": "error", "W2": "pass"}
    assert f"`{text}`" in result.rows[0]["error"]


@pytest.mark.parametrize(
    ("heading", "text"),
    [
        *(("pack", text) for text in ("BS 5628-1", "ground", "C6")),
        *(("calculation", text) for text in ("see drawing", "Panel 3", "Internal wall")),
        *(("amend", text) for text in ("B", "mortars", "Issued to UK office")),
    ],
)
def test_a_remark_changes_no_rules(batch, heading, text):
    remarked, plain = batch(f"id,N,{heading}\nW1,100,{text}\nW2,100,\n", *WALL).rows
    assert (remarked["verdict"], remarked["NR"]) == ("pass", plain["NR"])


def test_a_pack_may_be_spelt_with_spaces(batch):
    spaced, plain = batch("id,N,pack\nW1,100,EC 6\nW2,100,ec6\n", *WALL).rows
    assert spaced["utilisation"] == plain["utilisation"] and spaced["governing"] == "mid_check"


@pytest.mark.parametrize(
    ("flag", "chosen", "named"),
    [("pack", "ec6", "bs5628"), ("calculation", "floor-loads", "design-loads")],
)
def test_a_flag_that_every_row_overrides_is_pointed_out(batch, flag, chosen, named):
    warning = f"every row names its own {flag}"
    rows = f"id,N,{flag}\nW1,100,{named}\n"
    assert warning in batch(rows, *WALL, f"--{flag}", chosen).stderr
    assert warning not in batch(rows, *WALL, f"--{flag}", named).stderr
