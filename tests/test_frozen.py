import dataclasses

import pytest


def test_the_engines_dataclasses_are_truly_frozen_in_the_tests(pack):
    with pytest.raises(dataclasses.FrozenInstanceError):
        pack._book.rules["t"].unit = "m"
