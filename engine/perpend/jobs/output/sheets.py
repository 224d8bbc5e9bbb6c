"""Writes each member of a job as a full sheet, in a file of its own."""

import gc
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import tee
from pathlib import Path

from perpend.evaluate.holding import Design
from perpend.evaluate.members import Member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.files.output import check_not_an_input, unwritable, write_whole
from perpend.frozen import frozen
from perpend.jobs import columns
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.jobs.output.tally import WORST_FIRST
from perpend.jobs.workers import on_every_core
from perpend.packs.cache import PortableRules
from perpend.render.formats.sheets import SUFFIXES, render

_SHEETS_TO_REPAY_A_START = {"pdf": 4, "html": 16, "job": 16}
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_LONGEST_STEM = 50


@frozen
class PortableMember:
    """A member with its rules, fit to send to a helper process."""

    rules: PortableRules
    member: Member
    only: Sequence[str] | None
    design: Design | None

    def evaluate(self) -> Evaluation:
        return JobMember(
            "", self.rules.book, self.member, None, (), None, self.only, self.design
        ).evaluate()


def portable() -> Callable[[JobMember], PortableMember]:
    """Gives a function that makes members portable, and packs each set of rules only once."""
    rules_of = cache(PortableRules)
    return lambda each: PortableMember(rules_of(each.book), each.member, each.only, each.design)


def cores_for(members: int, form: str) -> int:
    """The most helpers that so many sheets are worth starting."""
    return members // _SHEETS_TO_REPAY_A_START.get(form, 50)


def free_the_last_sheet() -> None:
    """Frees a sheet's parts, which refer to one another. Done later, it takes twice as long.

    Call it once nothing holds the sheet. Python collects so seldom here that what survives is kept.
    """
    gc.collect(0)


def safe_stem(id_: str) -> str:
    plain = re.sub(r"[^\w.-]+|\.{2,}", "_", unicodedata.normalize("NFKC", id_))
    stem = plain[:_LONGEST_STEM].strip("._-")
    return f"_{stem}" if _DEVICES.match(stem) else stem or "member"


def titled_members(job: Job) -> Iterator[tuple[JobMember, bool]]:
    """Gives each member, and whether its row was added to its id.

    Of the rows that share an id, only those with the worst verdict go by the id alone. Finding them
    costs a pass of the job, which also meets any fault before a sheet is made.
    """
    worst: dict[str, int] = {}
    for block in job.blocks():
        for id_, verdict in zip(block.ids, block.listed(columns.VERDICT), strict=True):
            rank = WORST_FIRST.index(verdict)
            worst[id_.casefold()] = min(rank, worst.get(id_.casefold(), rank))

    def titled(each: JobMember) -> tuple[JobMember, bool]:
        if job.kind != "schedule" or WORST_FIRST.index(each.verdict) == worst[each.id.casefold()]:
            return each, False
        entries = {**each.member.entries, "id": f"{each.id} (row {each.row})"}
        return replace(each, member=replace(each.member, entries=entries)), True

    return map(titled, job.members())


def _sheet(form: str, office: Path | None, member: PortableMember) -> str | bytes:
    free_the_last_sheet()
    return render(member.evaluate(), form, office, is_one_of_many=True)


def write_sheets(
    job: Job, folder: Path, form: str, office: Path | None, advance: Callable[[int], None]
) -> list[Path]:
    """Writes the sheets. Returns the files of an earlier run whose members now have errors."""
    stale: list[Path] = []

    def targets(members: Iterator[tuple[JobMember, bool]]) -> Iterator[tuple[Path, JobMember]]:
        taken = set()  # names must differ in more than letter case, which Windows ignores
        for member, has_its_row in members:
            stem = safe_stem(member.id) + (f"-row{member.row}" if has_its_row else "")
            while stem.casefold() in taken:
                stem += f"-row{member.row}"
            taken.add(stem.casefold())
            check_not_an_input(target := folder / f"{stem}{SUFFIXES[form]}", job.files)
            if not member.faults:
                yield target, member
            else:
                advance(1)
                stale.extend([target] if target.exists() else [])

    with on_every_core(cores_for(job.size_estimate, form)) as map_in_order:
        wanted, to_make = tee(targets(titled_members(job)))
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise unwritable(folder, error) from None
        members = map(portable(), (member for _, member in to_make))
        made = map_in_order(partial(_sheet, form, office), members)
        for sheet, (target, _) in zip(made, wanted, strict=True):
            write_whole(target, sheet)
            advance(1)
    return stale
