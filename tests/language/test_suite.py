"""The language's own examples, run on both evaluators."""

from pathlib import Path

import numpy as np
import pytest

import perpend
from helpers import book_of, read
from perpend.analyse.examples import try_example
from perpend.faults import one_line
from perpend.files.documents import plain

BOOKS = {
    path.stem: book_of(read(path)) for path in sorted(Path(__file__).parent.glob("suite/*.yaml"))
}
CASES = [
    pytest.param(book, example, id=f"{name}-{example.node.line}")
    for name, book in BOOKS.items()
    for example in book.examples
]


@pytest.mark.parametrize(("book", "example"), CASES)
def test_one_member(book, example):
    assert try_example(book, example).mismatches == ()


@pytest.mark.parametrize(("book", "example"), CASES)
def test_arrays_agree_on_every_example_at_once(book, example):
    """Each example's names are derived for all the file's members together, good and bad."""
    pack, names = perpend.Pack(book), [key.text for key, _ in example.expect]
    members = [plain(other.given) for other in book.examples]
    table = pack.check_many({n: [m.get(n) for m in members] for n in book.inputs}, only=names)
    for row, member in enumerate(members):
        try:
            sheet = pack.check({n: member.get(n) for n in book.inputs}, only=names)
        except perpend.PerpendError as error:
            assert table["error"][row] == one_line(error.faults)
            continue
        assert table["error"][row] is None
        for name in names:
            expected = sheet.to_dict()[name] if name == "governing" else sheet[name]
            if table[name].dtype == float:
                np.testing.assert_allclose(table[name][row], np.array(expected, float), 1e-9, 1e-15)
            else:
                assert table[name][row] == expected
