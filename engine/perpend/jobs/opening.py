"""The one opener: any file of members becomes a `Job`.

Each kind of file has a reader, imported only when it is needed so that `check` starts quickly.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from perpend.evaluate.members import Member, member_from, read_fields, resolve
from perpend.evaluate.settings import with_settings
from perpend.faults import Fault, InputError, Place, as_a_remark
from perpend.files.documents import Fields
from perpend.files.given import GivenFile
from perpend.files.text import encoding_of
from perpend.jobs.listed_members import ListedMembers
from perpend.jobs.members import JobMember
from perpend.jobs.model import FileKind, Job
from perpend.jobs.rules import NONE_NAMED, RuleLibrary
from perpend.schedules.notices import Notices
from perpend.schedules.options import ReadOptions

if TYPE_CHECKING:
    from perpend.records.reading import SavedFile

_AS_IT_STANDS = ReadOptions()
_SCHEDULE_ENDINGS = (".csv", ".tsv", ".xlsx")
_YAML_ENDINGS = (".yaml", ".yml")
_PAGE_ENDINGS = (".pdf", ".html", ".htm")
_ROWS_OF_RESULTS = re.compile(r'\s*\[\s*\{\s*"id"')
"""How the JSON of `perpend job` starts: `[{"id": "W1", …`."""


def open_job(
    file: GivenFile,
    library: RuleLibrary,
    options: ReadOptions = _AS_IT_STANDS,
    *,
    kind: FileKind | None = None,
    only: Sequence[str] | None = None,
) -> Job:
    """Opens a member, a schedule, a job file or a saved form of one. `kind` refuses the others."""
    job = _open(file, library, options, kind, only)
    if options.settings and not _takes_settings(job):
        cause = "--set cannot change a job or a saved file as a whole"
        raise InputError(Fault(cause, "Edit the job file, or name one member with --member."))
    return job


def open_members(
    file: GivenFile, library: RuleLibrary, options: ReadOptions, id_: str | None, most: int = 1
) -> tuple[Job, list[JobMember]]:
    """Opens the member that a question is about or, with no `id_`, up to `most` of them.

    In a job or a saved file, a setting changes the member once its links are worked out.
    """
    job = _open(file, library, options, None, None)
    if id_ is None and most > 1 and job.kind != "member" and not job.has_more_than(most):
        members = list(job.members())
    else:
        members = [job.member(id_)]
    if options.settings and not _takes_settings(job):
        if id_ is None and not job.is_saved:
            cause = "--set cannot change a job as a whole"
            raise InputError(Fault(cause, "Edit the job file, or name one member with --member."))
        members = [each.with_settings(options.settings, job.is_saved) for each in members]
    return job, members


def _takes_settings(job: Job) -> bool:
    return job.kind != "job" and not job.is_saved


def _open(
    file: GivenFile,
    library: RuleLibrary,
    options: ReadOptions,
    kind: FileKind | None,
    only: Sequence[str] | None,
) -> Job:
    if kind and file.path.suffix.lower() in _PAGE_ENDINGS:
        remedy = "Read a filed one with `perpend verify`, `audit`, `why` or `diff`."
        raise _refusal(file, f"this is a page, not a {kind} file", remedy)
    if kind is None and is_saved(file):
        job = _filed(file, library)
    elif (document := _as_yaml(file, kind)) is None:
        job = _schedule(file, library, options, only)
    elif _is_a_job_file(document, file, library):
        from perpend.jobs.file.reading import read_job

        if kind == "member":
            raise _refusal(
                file, "this is a job, and not one member", "Check it with `perpend job`."
            )
        job = read_job(file.path, document, library)
    elif kind == "job":
        remedy = "Start it with `job: TITLE`; `perpend new job` makes a starter."
        raise _refusal(file, "this is not a job file", remedy)
    else:
        job = _job_of_one(member_from(document), file, library, options.settings)
    library.check_that_all_are_taken(job.books)
    return replace(job, own_files=job.own_files or (file.path,), rule_files=library.paths)


def _refusal(file: GivenFile, cause: str, remedy: str) -> InputError:
    return InputError(Fault(cause, remedy, Place(file.name)))


def is_saved(file: GivenFile) -> bool:
    """Whether a file is one that Perpend wrote, with records in it."""
    ending = file.path.suffix.lower()
    if ending in _PAGE_ENDINGS:
        return True
    if ending in (*_SCHEDULE_ENDINGS, *_YAML_ENDINGS):
        return False
    content = file.content(file.largest)
    if content.startswith(b"%PDF"):
        return True
    text = content.decode(encoding_of(content), "replace").lstrip("\ufeff")
    return ('"checksum"' in text and '"format"' in text) or bool(_ROWS_OF_RESULTS.match(text))


def _as_yaml(file: GivenFile, kind: FileKind | None) -> Fields | None:
    """Parses a member file or a job file, whatever its ending. For a schedule it gives None."""
    ending = file.path.suffix.lower()
    if kind == "schedule":
        if ending in _YAML_ENDINGS:
            remedy = "Check a job file with `perpend job`, and a member file with `perpend check`."
            raise _refusal(file, "this is not a CSV or XLSX schedule", remedy)
        return None
    if kind is None and ending in _SCHEDULE_ENDINGS:
        return None
    try:
        return read_fields(file.as_text())
    except InputError:
        file.content(file.largest)  # so that a missing file is refused as that
        if ending in (*_YAML_ENDINGS, ".json") or (kind and ending not in _SCHEDULE_ENDINGS):
            raise
    if kind:
        remedy = "Check it with `perpend batch`, or name it under a job's `schedules`."
        raise _refusal(file, f"this is a schedule, not a {kind} file", remedy)
    return None


def _is_a_job_file(document: Fields, file: GivenFile, library: RuleLibrary) -> bool:
    """Whether it has a job's keys, and they are not merely inputs of a member's own pack."""
    keys = {key.text.casefold(): (key.text, value) for key, value in document.pairs}
    if "job" not in keys:
        return False
    if "members" in keys and isinstance(keys["members"][1], Fields):
        return True  # no input is names with values
    try:
        member = member_from(document)
        rules, *_ = library.flags.with_member(member.entries, file.folder, library.build, {})
    except InputError:
        return True
    typed = (keys[key][0] for key in ("job", "members", "schedules") if key in keys)
    return not all(
        rules.defines(key, library.build) or rules.defines(key.casefold(), library.build)
        for key in typed
    )


def _job_of_one(
    member: Member, file: GivenFile, library: RuleLibrary, settings: Mapping[str, str]
) -> Job:
    book, member = library.for_a_lone_member(member, file.folder)
    notices = Notices()
    for warning in member.warnings:
        notices.warn(as_a_remark(warning.text))
    member = with_settings(book, member, settings)
    ids = (str(typed) for key, typed in member.entries.items() if typed and resolve(key, ["id"]))
    given = JobMember(next(ids, file.path.stem), book, member)
    return Job(file.path.name, "member", ListedMembers([given], notices=notices))


def _schedule(
    file: GivenFile, library: RuleLibrary, options: ReadOptions, only: Sequence[str] | None
) -> Job:
    from perpend.jobs.schedule_rows import ScheduleRows, schedules_in

    schedules = schedules_in(file, library, [NONE_NAMED], options)
    if flag := library.flag_that_chose_none([each.book for each in schedules]):
        schedules[0].notices.warn(f"every row names its own {flag}, so the one chosen is not used")
    asked = None if only is None else tuple(only)
    return Job(file.path.name, "schedule", schedules=[ScheduleRows(schedules, only)], only=asked)


def _filed(file: GivenFile, library: RuleLibrary) -> Job:
    from perpend.records.reading import read_saved_file

    saved = read_saved_file(file)
    job = open_saved(saved, file.name, library)
    for id_, _ in saved.unreadable:
        job.listed.notices.warn(f"{id_} is left out, since merging has lost its rules")
    return job


def open_saved(saved: "SavedFile", name: str, library: RuleLibrary) -> Job:
    """Under other rules than its own, a filed member keeps the design that it was filed with."""
    from perpend.jobs.filed import filed_job

    is_amended = library.changes_filed_rules
    job = filed_job(saved, name)
    if not is_amended:
        return job
    books = {book: library.over_filed(book, job.books) for book in job.books}
    for book in books.values():
        for warning in library.left_out[book]:
            job.listed.notices.warn(warning.text.rstrip("."))
    return job.held().under(books.__getitem__)
