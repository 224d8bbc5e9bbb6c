import subprocess
import sys

PROGRAM = """
import dataclasses, sys
from perpend.evaluate.members import ReadingWarning

warning = ReadingWarning("name", "text")
assert warning == ReadingWarning("name", "text") != ReadingWarning("name", "other")
assert len({warning, ReadingWarning("name", "text")}) == 1
try:
    warning.text = "changed"
except dataclasses.FrozenInstanceError:
    print(warning, "pytest" in sys.modules)
"""


def test_the_classes_that_users_run_are_frozen_and_compare_by_value():
    done = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True)
    assert done.stdout == "ReadingWarning(name='name', text='text') False\n", done.stderr
