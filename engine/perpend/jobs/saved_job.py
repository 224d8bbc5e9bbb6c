"""Opens a saved sheet or package as a job, under the rules that its records hold."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from perpend.derivation.record import checksum_of
from perpend.evaluate.holding import design_of
from perpend.evaluate.links import Link
from perpend.evaluate.members import Member
from perpend.faults import Fault, InputError, PackError, PerpendError, Place
from perpend.jobs.formulas import MARK, JobFormula
from perpend.jobs.linking import RESTS_ON_A_FAILURE, JobLinker
from perpend.jobs.listed_members import ListedMembers
from perpend.jobs.model import Job, JobMember, by_distinct_id
from perpend.jobs.saved import SavedFile, book_in, member_in
from perpend.jobs.unlinked import Unlinked, with_entry
from perpend.packs import sources
from perpend.packs.building import build
from perpend.packs.model import RuleBook
from perpend.render.formats.job import JobContents
from perpend.schedules.notices import Notices


def _with_formulas(member: Member) -> Member:
    """Puts each link's formula back in place of its value, so that changes are carried down."""
    entries = member.entries
    for link in member.links:
        entries = with_entry(entries, link.path, f"{MARK} {link.formula}")
    warnings = tuple(each for each in member.warnings if each.name != RESTS_ON_A_FAILURE)
    return replace(member, entries=entries, warnings=warnings)


def _with_change(book: RuleBook, change: sources.RuleChange, job: Sequence[RuleBook]) -> RuleBook:
    """Lays one change over a record's rules, unless they have it already."""
    table, path = change
    is_built_in = book.name in sources.built_in_packs()
    folder = sources.pack_folder(book.name if is_built_in else sources.DEFAULT_PACK)
    new = (
        sources.table_amendment(table, Path(path))
        if table
        else sources.read_amendment(path, folder)
    )
    laid = book.source.amendments
    if any((each.file.text, each.tables) == (new.file.text, new.tables) for each in laid):
        return book
    # It may cite names of the pack's other calculations, whose files the record does not hold.
    others = [file for each in job if each.name == book.name for file in each.source.files]
    if is_built_in:
        others += sources.read_source(book.name, [change], book.calculation).others
    own = {file.name for file in book.source.files}
    elsewhere = tuple(file for file in dict.fromkeys(others) if file.name not in own)
    return build(replace(book.source, amendments=(*laid, new), others=elsewhere))


def _amended(
    books: Sequence[RuleBook], changes: Sequence[sources.RuleChange], notices: Notices
) -> dict[RuleBook, RuleBook]:
    """Lays each change over the books that it suits, and refuses one that does not.

    It may only be left out of a whole pack, and only if it suits another.
    """
    found = {book: book for book in books}
    for change in changes:
        refusals: dict[RuleBook, PerpendError] = {}
        for own, book in found.items():
            try:
                found[own] = _with_change(book, change, books)
            except (PackError, InputError) as error:
                refusals[own] = error
        takers = {book.name for book in found if book not in refusals}
        for book, refusal in refusals.items():
            if not takers or book.name in takers:
                raise refusal
            name = sources.file_name(change[1])
            notices.warn(
                f"{name} is not applied to {book.name}'s {book.calculation}, which it does not suit"
            )
    return found


def linked_afresh(
    members: Sequence[JobMember], values: Sequence[Link] | None, notices: Notices | None = None
) -> ListedMembers:
    """Checks filed members. Given their job's `values`, it works their links out again."""
    unlinked: dict[str, Unlinked] = {}
    is_linked = values is not None
    for id_, each in by_distinct_id(members).items():
        member = _with_formulas(each.member) if is_linked else each.member
        unlinked[id_] = Unlinked(
            id_, each.book, member, None, each.faults, each.only, is_linked, each.design
        )
    formulas = {
        link.name: JobFormula(
            link.path, f"{MARK} {link.formula}" if link.formula else link.as_typed(), None
        )
        for link in values or ()
    }
    return ListedMembers.checked(JobLinker(formulas, unlinked), notices)


def saved_job(saved: SavedFile, name: str, changes: Sequence[sources.RuleChange] = ()) -> Job:
    """Reads a saved file's members. Each keeps the option and choices that it was filed with."""
    records = [(part, record) for part in saved.parts for record in part.records]
    if any(
        part.is_altered or record.get("checksum") != checksum_of(record) for part, record in records
    ):
        cause = "a record in this file has been altered since it was made"
        raise InputError(Fault(cause, "`perpend verify` says what differs.", Place(name)))
    # Links reach across a whole job. Sheets that were merged, or taken out of one, stand alone.
    contents = saved.parts[0].job if len(saved.parts) == 1 else None
    notices, members = Notices(), list[JobMember]()
    books = [book_in(record) for _, record in records]
    amended = _amended(list(dict.fromkeys(books)), changes, notices)
    for (_, record), book in zip(records, books, strict=True):
        id_ = str(record.get("id") or Path(name).stem)
        member = JobMember(id_, book, member_in(record), None, only=record.get("only"))
        try:
            filed = member.evaluate()
        except PerpendError as error:
            members.append(replace(member, faults=error.faults))
            continue
        if filed.verdict != record.get("verdict"):
            notices.item("these replay to another verdict than the one filed", id_, "warning")
        design = design_of(filed) if changes else None  # its own rules choose as they did
        members.append(replace(member, book=amended[book], design=design))
    listed = linked_afresh(members, contents.values if contents else None, notices)
    contents, linker = contents or JobContents(Path(name).name), listed.linker
    return Job(
        contents.name,
        [listed],
        "job" if saved.parts[0].job or records[1:] else "member",
        contents.title_block,
        [linker.worked[name] for name in linker.values if name in linker.worked],
        files=(Path(name), *(Path(path) for _, path in changes)),
        notices_as_filed=contents.notices,
        unusable_as_filed=tuple(
            row for part in saved.parts if part.job for row in part.job.unusable
        ),
        is_saved=True,
    )
