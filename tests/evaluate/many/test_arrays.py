import numpy as np
import pandas as pd
import pytest

import perpend
from helpers import COLUMN, pack_of
from perpend.evaluate.many import slices
from perpend.faults import one_line
from random_members import as_columns, random_members
from sizes import sized


@pytest.mark.parametrize("amend", [[], ["mortarless"]])
def test_the_same_verdicts_errors_and_values_as_one_at_a_time(amend, monkeypatch):
    monkeypatch.setattr(slices, "_ROWS", sized(140, 450))
    pack, members = perpend.load(amend=amend), random_members(3, sized(250, 800), spoil=0.25)
    table = pack.check_many(as_columns(members))
    assert set(table["verdict"]) == {"pass", "fail", "error"}
    results = table.keys() - {"error", "governing"}
    for row, member in enumerate(members):
        try:
            sheet = pack.check(dict(sorted(member.items())))
        except perpend.PerpendError as error:
            assert (table["verdict"][row], table["error"][row]) == ("error", one_line(error.faults))
            assert np.isnan(table["slenderness"][row])
            continue
        assert table["governing"][row] == getattr(sheet._evaluation.governing(), "name", None)
        for name in results:
            found, expected = table[name][row], sheet[name]
            if table[name].dtype == float:
                expected = pytest.approx(
                    np.nan if expected is None else expected, rel=1e-9, nan_ok=True
                )
            assert found == expected, (name, member)


def test_scalars_broadcast_and_nan_marks_what_does_not_apply(pack):
    table = pack.check_many(COLUMN | {"N": np.array([800, 100, -1])}, only=["Nd", "verdict"])
    np.testing.assert_allclose(table["Nd"], [871, np.nan, np.nan])
    assert list(table["verdict"]) == ["pass", "pass", "error"]
    assert "tension" in table["error"][2]


def test_a_data_frame_with_gaps(pack):
    frame = pd.DataFrame(
        [COLUMN | {"id": "007"}, COLUMN | {"id": "b", "My": 30, "reinforced": True}]
    )
    table = pack.check_many(frame)
    assert list(table["id"]) == ["007", "b"]
    np.testing.assert_allclose(table["Nd"], [871, 742.1], 1e-4)
    assert len(pd.DataFrame(table)) == 2


def test_the_callers_arrays_are_left_alone(pack):
    heights = np.array([4.5, np.nan])
    table = pack.check_many(COLUMN | {"hef": heights, "h": [None, 3], "support": "simple"})
    np.testing.assert_array_equal(table["hef"], [4.5, 3])
    np.testing.assert_array_equal(heights, [4.5, np.nan])


def test_float32_is_read_by_its_digits(pack):
    member = COLUMN | {"t": 225, "b": 600, "d1": 50, "hef": np.float32(2.7)}
    assert pack.check(member)["classification"] == "short"
    assert pack.check_many(member)["classification"][0] == "short"


def test_no_rows(pack):
    assert len(pack.check_many(COLUMN | {"N": []})["Nd"]) == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"Nd": [1]}, "cannot be given"),
        ({"gama_mm": 2}, "gamma_mm"),
        ({"N": [1, 2], "M": [1]}, "differ in length"),
    ],
)
def test_bad_columns_are_refused(pack, change, message):
    with pytest.raises(perpend.InputError, match=message):
        pack.check_many(COLUMN | change)


def test_a_chain_five_thousand_deep_evaluates():
    rules = "".join(f"  r{i}: {{formula: r{i - 1} + 1}}\n" for i in range(1, 5001))
    pack = pack_of(f"inputs: {{r0: {{}}}}\nrules:\n{rules}", "[r5000]")
    assert "r5000 = r4999 + 1 = 5001 + 1 = 5002" in pack.check({"r0": 2}).render()
    table = pack.check_many({"r0": [2, None]})
    assert table["r5000"][0] == 5002
    assert table["error"][1].startswith("r0 is missing")


def test_a_check_against_a_negative_limit_can_govern():
    pack = pack_of(
        "inputs: {s: {unit: MPa}}\nchecks:\n  pull: {require: s >= -5 MPa}\n  push: {require: abs(s) <= 20 MPa}\n"
    )
    record = pack.check({"s": -4}).to_dict()
    assert (record["governing"], record["checks"][0]["ratio"]) == ("pull", pytest.approx(0.8))
    assert list(pack.check_many({"s": [-4, 4]})["governing"]) == ["pull", "push"]


def test_slices_keep_their_order_and_their_errors(monkeypatch):
    monkeypatch.setattr(slices, "_ROWS", 7)
    pack = pack_of("inputs: {x: {}}\nrules: {y: {formula: 1 / x}}", "[y]")
    table = pack.check_many({"x": np.arange(-20.0, 30)})
    assert [row for row, error in enumerate(table["error"]) if error] == [20]
    assert list(table["y"][21:]) == [1 / x for x in range(1, 30)]
