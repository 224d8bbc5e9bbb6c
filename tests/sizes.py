"""How much a test tries: a seeded sample in `pytest`, and its full size in `pytest --thorough`.

The thorough run takes each file that imports `sized`, and no other.
"""

is_thorough = False
"""conftest.py sets this before any test is imported."""


def sized(sample, full):
    return full if is_thorough else sample
