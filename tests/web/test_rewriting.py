"""Changing what a YAML file says while its comments and layout stay."""

import copy
import random

import pytest

from helpers import EXAMPLES, read
from perpend.faults import InputError
from perpend.files.resources import CLAUSES
from perpend.files.text import TextFile
from perpend.web.editing.rewriting import comments_in, data_of, rewritten, within

TEXT = """# Top
rules:
  a: {title: "A # sign", formula: 1}   # beside a

  # above b
  b:
    formula: >
      2 +
      3
    unit: m  # metres
"""


def test_only_what_changed_is_written():
    wanted = data_of(file := TextFile("f", TEXT))
    assert rewritten(file, wanted) == TEXT
    wanted["rules"]["a"] |= {"formula": "min(1, 2)", "symbol": "α"}
    wanted["rules"]["b"] = {"formula": "4"}
    assert rewritten(file, wanted) == (
        '# Top\nrules:\n  a: {title: "A # sign", formula: "min(1, 2)", symbol: α}   # beside a\n\n'
        "  # above b\n  b:\n    formula: 4\n    # metres\n"
    )


def test_a_value_that_an_alias_shares_is_not_changed():
    with pytest.raises(InputError, match="text editor"):
        rewritten(TextFile("f", "a: &x 1\nb: *x\n"), {"a": "2", "b": "1"})


def test_the_order_of_an_edited_tables_rows_counts():
    file = TextFile("f", "tables:\n  t:\n    rows:\n      a: 1\n      b: 2\n")
    wanted = {"tables": {"t": {"rows": {"b": "2", "a": "1"}}}}
    assert rewritten(file, wanted) == file.text
    assert rewritten(file, wanted, within(["t"])).endswith("      b: 2\n      a: 1\n")


def collections(data):
    if not isinstance(data, str) and data:
        yield data
        for each in data.values() if isinstance(data, dict) else data:
            yield from collections(each)


def test_random_changes_to_real_files_read_back_and_lose_no_comment():
    chance = random.Random(1)
    values = ["x", "a, b: [c]", "# no", "- 1", "", ["1", "2"], [{"when": "a", "then": "f(1, 2)"}]]
    paths = [*sorted(CLAUSES.glob("bs5628/part1/*.yaml")), *sorted(EXAMPLES.glob("*/j*.yaml"))]
    for path in [path for path in paths if "&" not in read(path)] * 6:
        wanted = data_of(file := TextFile(path.name, read(path)))
        for _ in range(3):
            own, value = chance.choice(list(collections(wanted))), chance.choice(values)
            key = chance.choice(list(own) if isinstance(own, dict) else range(len(own)))
            match chance.choice(["set", "remove", "add"]):
                case "set":
                    own[key] = copy.deepcopy(value)
                case "remove":
                    del own[key]
                case _ if isinstance(own, dict):
                    own["new"] = copy.deepcopy(value)
                case _:
                    own.insert(key, copy.deepcopy(value))
        text = rewritten(file, wanted)
        assert data_of(TextFile("f", text)) == wanted
        assert sorted(comments_in(text)) == sorted(comments_in(file.text))
