"""Makes the rows that share an id into one member, with a load case for each."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from perpend.evaluate.load_cases import MOST_LOAD_CASES, too_many_load_cases
from perpend.evaluate.many.load_cases import LoadCaseRows
from perpend.faults import one_line
from perpend.packs.values import BadValue
from perpend.schedules.notices import Notices
from perpend.schedules.rows.blocks import Block


def _joined(blocks: list[Block]) -> Block:
    offsets = np.cumsum([0, *(len(block.ids) for block in blocks)]).tolist()
    return Block(
        [number for block in blocks for number in block.numbers],
        [id_ for block in blocks for id_ in block.ids],
        {
            at + o: why
            for b, o in zip(blocks, offsets, strict=False)
            for at, why in b.bad_rows.items()
        },
        {name: np.concatenate([b.columns[name] for b in blocks]) for name in blocks[0].columns},
        [list(chain(*texts)) for texts in zip(*(block.texts for block in blocks), strict=True)],
        None,
        {
            heading: [text for b in blocks for text in b.not_read.get(heading, [""] * len(b.ids))]
            for heading in dict.fromkeys(heading for b in blocks for heading in b.not_read)
        },
        [text for block in blocks for text in block.stale],
        {name: np.concatenate([b.shared[name] for b in blocks]) for name in blocks[0].shared},
    )


def _distinct(whole: Block, members: list[int], names: list[str]) -> list[str]:
    """Names each load case. An analysis repeats a name at each station, so those add their rows."""
    seen, found = set(), []
    for member, name, number in zip(members, names, whole.numbers, strict=True):
        is_new = name and (member, name) not in seen
        found.append(name if is_new else f"{name} (row {number})" if name else f"row {number}")
        seen.add((member, name))
    return found


def group_by_id(blocks: Iterable[Block], names_at: int, size: int) -> Iterator[Block]:
    """Brings each member's rows together, in the order of first rows. It holds the whole file."""
    whole, index = _joined(list(blocks)), dict[str, int]()
    members = [index.setdefault(id_, len(index)) for id_ in whole.ids]
    names = np.array(_distinct(whole, members, whole.texts[names_at]), object)
    member_of, counts = np.array(members), np.bincount(members)
    for position in np.flatnonzero(counts[member_of] > MOST_LOAD_CASES).tolist():
        whole.bad_rows[position] = one_line(too_many_load_cases(counts[member_of[position]]).faults)
        for column in whole.columns.values():
            column[position] = BadValue(whole.bad_rows[position], "")
    order, ends = np.argsort(member_of, kind="stable"), np.cumsum(counts)
    start = 0
    while start < len(order):
        end = ends[min(int(np.searchsorted(ends, start + size)), len(ends) - 1)]
        rows = order[start:end]
        block = whole.of_rows(rows.tolist())
        block.load_cases = LoadCaseRows(member_of[rows] - member_of[rows[0]], names[rows])
        yield block
        start = end


def warn_of_uneven_rows(notices: Notices, block: Block) -> None:
    """Warns of what may be one value, or one member, that was not written alike on every row."""
    assert block.load_cases
    ids = [block.ids[start] for start in block.load_cases.starts.tolist()]
    for name, cells in block.columns.items():
        is_empty = (cells == "") | (cells == "[]")
        is_patchy = block.load_cases.in_any(is_empty) & block.load_cases.in_any(~is_empty)
        for member in np.flatnonzero(is_patchy).tolist():
            lead = f"{name} is empty in some load cases, and is not taken from the others, in"
            notices.item(lead, ids[member], "warning")
    counts = Counter(map(str.casefold, ids))
    for twin in (each for each in ids if counts[each.casefold()] > 1):
        notices.item("these ids differ only in letter case, and are two members", twin, "warning")
