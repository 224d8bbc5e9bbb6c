"""Tables and quantities from other libraries."""

import astropy.table
import astropy.units
import numpy as np
import pandas as pd
import pint
import polars
import pyarrow
import pytest

import perpend
from helpers import COLUMN

PINT, ASTROPY = pint.UnitRegistry(), astropy.units
LOADS = np.array([0.8, 3.0])


@pytest.mark.parametrize(
    "loads",
    [
        LOADS * PINT.MN,
        LOADS * ASTROPY.MN,
        astropy.table.Column(LOADS, unit="MN"),
        [0.8 * PINT.MN, 3000 * ASTROPY.kN],
    ],
)
def test_quantities_are_converted(pack, loads):
    table = pack.check_many(COLUMN | {"N": loads, "M": 5e4 * PINT("N*m"), "fk": 13 * ASTROPY.MPa})
    assert table["support_force"] == pytest.approx([20, 75])
    assert (table["Nd"][0], list(table["verdict"])) == (pytest.approx(871), ["pass", "fail"])


def test_one_member_takes_quantities_and_a_wall_takes_them_per_length(pack):
    assert pack.check(COLUMN | {"N": 0.8 * PINT.MN})["Nd"] == pytest.approx(871)
    loads = {"member": np.array(["wall", "column"]), "N": LOADS * PINT("MN/m")}
    table = pack.check_many(loads, only=["support_force"])
    assert (table["support_force"][0], "per length" in table["error"][1]) == (20, True)


@pytest.mark.parametrize("loads", [LOADS * PINT.kg, LOADS * ASTROPY.m])
def test_a_quantity_of_another_kind_is_refused(pack, loads):
    with pytest.raises(perpend.InputError, match="does not convert to kN"):
        pack.check_many(COLUMN | {"N": loads})


@pytest.mark.parametrize("make", [polars.DataFrame, pyarrow.table, pd.DataFrame])
def test_other_libraries_tables(pack, make):
    columns = {name: [value] * 2 for name, value in COLUMN.items()}
    columns |= {"My": [None, 30], "reinforced": [True, None], "method": [None, "simplified"]}
    assert pack.check_many(make(columns))["M_design"] == pytest.approx([50, 69.83], rel=1e-4)


def test_a_row_of_a_data_frame(pack):
    frame = pd.DataFrame([COLUMN, COLUMN | {"My": 30, "id": "C3", "method": "simplified"}])
    sheet = pack.check(frame.iloc[0])
    assert (round(sheet["Nd"]), sheet.to_dict()["id"]) == (871, None)
