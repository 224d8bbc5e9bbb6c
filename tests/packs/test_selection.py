"""What a member file says of its rules, beside what the caller has said."""

from pathlib import Path

import pytest

from perpend.packs.building import build
from perpend.packs.selection import RuleSelection


@pytest.mark.parametrize("overridden", ["bearing", "packing"])
def test_a_members_amendments_stay_when_its_calculation_is_overridden(overridden):
    member = {"calculation": overridden, "amend": ["uk"]}
    choice, _, notes = RuleSelection("ec6", "panel").with_member(member, None, build, {})
    assert [Path(path).stem for _, path in choice.changes] == ["uk"]
    assert notes == [f"the member's `calculation: {overridden}` is overridden by panel"]


def test_a_members_amendments_go_when_its_pack_is_overridden():
    member = {"pack": "ec6", "amend": ["uk"]}
    choice, _, notes = RuleSelection("bs5628").with_member(member, None, build, {})
    assert choice.changes == ()
    assert notes == [
        "the member's `pack: ec6` is overridden by the pack bs5628",
        "the member's `amend: uk` is left out with its pack",
    ]
