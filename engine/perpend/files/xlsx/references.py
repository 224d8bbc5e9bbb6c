"""References to cells and ranges, such as `B2` and `$b$2:$d$9`, as rows and columns."""

import re

Area = tuple[int, int, int, int]
"""The first row, first column, last row and last column. Rows count from 1, and columns from 0."""

LAST_ROW = 9_999_999
"""This is past a spreadsheet's own last row, since some programs write more than it can show."""
LAST_COLUMN = 16_383

_REFERENCE = re.compile(r"(?:\$?([A-Za-z]{1,3}))?(?:\$?0*([1-9][0-9]{0,6}))?")


def row_and_column(reference: str) -> tuple[int | None, int | None]:
    """Gives None for a part that is left out, and for both if this is no reference."""
    found = _REFERENCE.fullmatch(reference.strip())
    if not found:
        return None, None
    letters, digits = found.groups("")
    count = 0
    for letter in letters.upper():
        count = count * 26 + ord(letter) - ord("A") + 1
    if count - 1 > LAST_COLUMN:
        return None, None
    return int(digits) if digits else None, count - 1 if letters else None


def area_of(reference: str) -> Area | None:
    """Reads one cell, a range, or whole rows or columns. Anything else gives None."""
    first, colon, last = reference.partition(":")
    top, left = row_and_column(first)
    bottom, right = row_and_column(last if colon else first)
    if colon and top is None and bottom is None:
        top, bottom = 1, LAST_ROW
    elif colon and left is None and right is None:
        left, right = 0, LAST_COLUMN
    if top is None or left is None or bottom is None or right is None:
        return None
    return min(top, bottom), min(left, right), max(top, bottom), max(left, right)


def areas_of(references: str) -> list[Area | None]:
    """Reads a list of ranges. A None stands for each bad one, or for an empty list."""
    return [area_of(each) for each in re.split(r"[\s,;]+", references.strip())]
