"""Writes each member of a schedule as a full sheet of its own."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePath

from perpend.evaluate.one.check import Evaluation, evaluate_member
from perpend.faults import Fault, InputError
from perpend.files.output import refuse_to_overwrite, unwritable, write_whole
from perpend.render.formats import SUFFIXES
from perpend.render.job import MOST_MEMBERS, Job, job_pdf
from perpend.render.phrases import capitalised
from perpend.schedules.results import FIRST_ERRORS, WORST_FIRST, Checked, Checking
from perpend.schedules.workers import making_sheets

ROWS_A_BLOCK = 100
"""Sheets are slow to make, so small blocks keep the progress moving."""

_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_LONGEST_STEM = 50


def safe_stem(id_: str) -> str:
    stem = re.sub(r"[^\w.-]+|\.{2,}", "_", unicodedata.normalize("NFKC", id_))[
        :_LONGEST_STEM
    ].strip("._-")
    return f"_{stem}" if _DEVICES.match(stem) else stem or "member"


def titles_of(checking: Checking) -> dict[int, str]:
    """Of the rows that share an id, only those with the worst verdict go by the id alone.

    It costs a pass of the schedule, which also meets any fault before a sheet is written.
    """
    blocks = checking.schedule.blocks()
    ids = [block.ids[rows[0]].casefold() for block in blocks for rows in block.members()]
    if len(set(ids)) == len(ids):
        return {}
    rows: dict[str, list[tuple[int, int, str]]] = {}
    for checked in Checking(checking.schedule, checking.goals).blocks():
        block = checked.block
        for id_, row, verdict in zip(
            block.ids, block.numbers, checked.values["verdict"], strict=True
        ):
            rows.setdefault(id_.casefold(), []).append((WORST_FIRST.index(verdict), row, id_))
    return {
        row: f"{id_} (row {row})"
        for twins in rows.values()
        for worst in [min(twins)[0]]
        for rank, row, id_ in twins
        if rank > worst
    }


def with_sheets(
    checking: Checking,
    blocks: Iterable[Checked],
    folder: Path,
    form: str,
    office: Path | None,
    inputs: list[Path],
) -> Iterator[Checked]:
    """Passes the blocks on. Names differ in more than letter case, which Windows ignores."""
    schedule, taken = checking.schedule, set()
    with making_sheets(schedule.book, form, office, schedule.grid.row_estimate) as sheets_of:
        titles = titles_of(checking)
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise unwritable(folder, error) from None
        for checked in blocks:
            block, rows, wanted = checked.block, checked.whole.members(), {}
            for position, verdict in enumerate(checked.values["verdict"]):
                row = block.numbers[position]
                stem = safe_stem(block.ids[position]) + f"-row{row}" * (row in titles)
                while stem.casefold() in taken:
                    stem += f"-row{row}"
                taken.add(stem.casefold())
                refuse_to_overwrite(target := folder / f"{stem}{SUFFIXES[form]}", inputs)
                if verdict != "error":
                    wanted[target] = schedule.member(checked.whole, rows[position], titles.get(row))
                elif target.exists():
                    stale = f"{target} is from an earlier run: its row now has an error"
                    schedule.notices.warn(stale, on_paper="")
            for target, sheet in zip(wanted, sheets_of(list(wanted.values())), strict=True):
                write_whole(target, sheet)
            yield checked


def job_of(checking: Checking, blocks: Iterable[Checked], office: Path | None) -> bytes:
    """The whole schedule as one PDF."""
    schedule, evaluations, unusable = checking.schedule, list[Evaluation](), []
    titles = titles_of(checking)
    for checked in blocks:
        block, members = checked.block, checked.whole.members()
        for position, error in enumerate(checked.values["error"]):
            if error:
                unusable.append((block.ids[position], error))
            elif len(evaluations) == MOST_MEMBERS:
                cause = f"one PDF takes up to {MOST_MEMBERS:,} members"
                raise InputError(Fault(cause, "Split the schedule, or write a sheet for each."))
            else:
                member = schedule.member(
                    checked.whole, members[position], titles.get(block.numbers[position])
                )
                evaluations.append(evaluate_member(schedule.book, member, checking.goals))
    if not evaluations:
        raise InputError(*(Fault(f"{id_}: {error}") for id_, error in unusable[:FIRST_ERRORS]))
    notices = tuple(f"{capitalised(text)}." for text in schedule.notices.for_a_job())
    return job_pdf(
        Job(PurePath(schedule.grid.name).name, tuple(unusable), notices), evaluations, office
    )
