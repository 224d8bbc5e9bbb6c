"""Opens a saved sheet or package as a job, under the rules that its records hold."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from perpend.evaluate.doubts import RESTS_ON_A_DOUBT
from perpend.evaluate.links import Link
from perpend.evaluate.members import Member
from perpend.jobs.file.formulas import MARK, JobFormula
from perpend.jobs.file.linked_inputs import with_entry
from perpend.jobs.file.linking import RESTS_ON_A_FAILURE
from perpend.jobs.listed_members import ListedMembers
from perpend.jobs.members import JobMember, distinct_ids
from perpend.jobs.model import Job
from perpend.records.package import JobContents
from perpend.records.reading import SavedFile
from perpend.records.restoring import book_in, member_in


def _with_formulas(member: Member) -> Member:
    """Puts each link's formula back in place of its value, so that changes are carried down."""
    entries = member.entries
    for link in member.links:
        entries = with_entry(entries, link.path, f"{MARK} {link.formula}")
    found_again = RESTS_ON_A_FAILURE, RESTS_ON_A_DOUBT
    warnings = tuple(each for each in member.warnings if each.name not in found_again)
    doubts = tuple(each for each in member.doubts if each.name not in found_again)
    return replace(member, entries=entries, warnings=warnings, doubts=doubts)


def as_filed(members: Sequence[JobMember], values: Sequence[Link] | None) -> ListedMembers:
    """Lists filed members. Given their job's `values`, their links will be worked out again."""
    given, verdicts = [], {}
    for id_, each in zip(distinct_ids(each.id for each in members), members, strict=True):
        member = each.member if values is None else _with_formulas(each.member)
        given.append(replace(each, id=id_, member=member, verdict=None))
        verdicts[id_] = each.verdict
    formulas = None
    if values is not None:
        formulas = {v.name: JobFormula(v.path, _as_written(v), None, v.unit) for v in values}
    return ListedMembers(given, formulas, verdicts_as_filed=verdicts)


def _as_written(value: Link) -> str:
    return f"{MARK} {value.formula}" if value.formula else value.as_typed()


def filed_job(saved: SavedFile, name: str) -> Job:
    members = []
    for record in saved.unaltered_records(name):
        id_, book, member = record["id"] or Path(name).stem, book_in(record), member_in(record)
        members.append(JobMember(id_, book, member, record["verdict"], only=record["only"]))

    # Links reach across a whole job. Sheets that were merged, or taken out of one, stand alone.
    whole = saved.parts[0].job if len(saved.parts) == 1 else None
    contents = whole or JobContents(Path(name).name)
    lost = [
        (id_, f"It was filed as {verdict}, but merging has lost its rules. Give the job's own PDF.")
        for id_, verdict in saved.unreadable
    ]
    return Job(
        contents.name,
        "job" if saved.parts[0].job or members[1:] else "member",
        as_filed(members, whole.values if whole else None),
        title_block=contents.title_block,
        notices_as_filed=contents.notices,
        unusable_as_filed=(
            *(row for part in saved.parts if part.job for row in part.job.unusable),
            *lost,
        ),
        is_saved=True,
        narrative=contents.narrative,
    )
