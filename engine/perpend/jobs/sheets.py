"""Each member of a schedule as a full sheet: in a file of its own, or in the job's PDF."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path, PurePath
from typing import TypeVar

from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import Member
from perpend.evaluate.one.check import Evaluation, evaluate_member
from perpend.faults import Fault, InputError
from perpend.files.output import refuse_to_overwrite, unwritable, write_whole
from perpend.jobs.checking import FIRST_ERRORS, WORST_FIRST, CheckedBlock, ScheduleCheck
from perpend.jobs.workers import on_every_core
from perpend.packs.cache import PortableRules
from perpend.render.formats.job import MOST_MEMBERS, Job, JobSheet, entry_of, job_pdf
from perpend.render.formats.sheets import SUFFIXES, render
from perpend.render.sheet.phrases import capitalised
from perpend.schedules.schedule import Schedule

ROWS_A_BLOCK = 100
"""Sheets are slow to make, so small blocks keep the progress moving."""

_SHEETS_TO_REPAY_A_START = {"pdf": 4, "html": 16, "job": 20}
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_LONGEST_STEM = 50
_Made = TypeVar("_Made")


def _made(rules: PortableRules, make: Callable[[Evaluation], _Made], member: Member) -> _Made:
    return make(evaluate_member(rules.book, member, goals_of(rules.book)))


def safe_stem(id_: str) -> str:
    stem = re.sub(r"[^\w.-]+|\.{2,}", "_", unicodedata.normalize("NFKC", id_))[
        :_LONGEST_STEM
    ].strip("._-")
    return f"_{stem}" if _DEVICES.match(stem) else stem or "member"


def _ids_in(schedule: Schedule) -> list[str]:
    """It costs a pass of the schedule, which also meets any fault before a sheet is made."""
    return [
        block.ids[rows[0]].casefold() for block in schedule.blocks() for rows in block.members()
    ]


def titles_of(checking: ScheduleCheck, ids: list[str]) -> dict[int, str]:
    """Of the rows that share an id, only those with the worst verdict go by the id alone."""
    if len(set(ids)) == len(ids):
        return {}
    rows: dict[str, list[tuple[int, int, str]]] = {}
    for checked in ScheduleCheck(checking.schedule, checking.goals).blocks():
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
    checking: ScheduleCheck,
    blocks: Iterable[CheckedBlock],
    folder: Path,
    form: str,
    office: Path | None,
    inputs: list[Path],
) -> Iterator[CheckedBlock]:
    """Passes the blocks on. Names differ in more than letter case, which Windows ignores."""
    schedule, taken = checking.schedule, set()
    make = partial(render, form=form, office=office, is_one_of_many=True)
    most_cores = schedule.grid.row_estimate // _SHEETS_TO_REPAY_A_START.get(form, 50)
    sheet_of = partial(_made, PortableRules(schedule.book), make)
    with on_every_core(most_cores) as map_in_order:
        titles = titles_of(checking, _ids_in(schedule))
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
            for target, sheet in zip(wanted, map_in_order(sheet_of, wanted.values()), strict=True):
                write_whole(target, sheet)
            yield checked


def job_of(
    checking: ScheduleCheck,
    blocks: Iterable[CheckedBlock],
    office: Path | None,
    is_shared_out: bool = False,
) -> bytes:
    """The whole schedule as one PDF."""
    schedule, entries, unusable = checking.schedule, list[JobSheet](), []
    if len(ids := _ids_in(schedule)) > MOST_MEMBERS:
        cause = f"one PDF takes up to {MOST_MEMBERS:,} members"
        raise InputError(Fault(cause, "Split the schedule, or write a sheet for each."))
    most_cores = len(ids) // _SHEETS_TO_REPAY_A_START["job"] if is_shared_out else 1
    make = partial(_made, PortableRules(schedule.book), partial(entry_of, office=office))
    with on_every_core(most_cores) as map_in_order:
        titles = titles_of(checking, ids)
        for checked in blocks:
            block, rows, members = checked.block, checked.whole.members(), []
            for position, error in enumerate(checked.values["error"]):
                if error:
                    unusable.append((block.ids[position], error))
                else:
                    title = titles.get(block.numbers[position])
                    members.append(schedule.member(checked.whole, rows[position], title))
            entries += map_in_order(make, members)
    if not entries:
        raise InputError(*(Fault(f"{id_}: {error}") for id_, error in unusable[:FIRST_ERRORS]))
    notices = tuple(f"{capitalised(text)}." for text in schedule.notices.for_a_job())
    if checking.unread:
        notices = (f"Not read, and so in no check: {checking.unread_in_words()}.", *notices)
    job = Job(PurePath(schedule.grid.name).name, tuple(unusable), notices)
    return job_pdf(job, schedule.book, entries, office)
