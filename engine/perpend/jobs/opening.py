"""Opens any file of members as a job: a member, a schedule, a job file, or a saved form of one."""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path, PurePath

from perpend.evaluate.members import is_plainly_a_job, member_from, read_fields, resolve
from perpend.evaluate.settings import with_settings
from perpend.faults import Fault, InputError, Place
from perpend.files.documents import Fields
from perpend.files.text import decode, read_bytes, read_text_file
from perpend.jobs.job_file import read_job
from perpend.jobs.job_schedules import open_under
from perpend.jobs.library import RuleLibrary
from perpend.jobs.linking import JobLinker
from perpend.jobs.listed_members import ListedMembers, Progress, no_progress
from perpend.jobs.model import Job
from perpend.jobs.saved import LARGEST_RECORD, read_saved_file
from perpend.jobs.schedule_rows import ScheduleRows
from perpend.jobs.unlinked import Unlinked
from perpend.packs import sources
from perpend.packs.model import PackSource, RuleBook
from perpend.packs.selection import RuleSelection
from perpend.schedules.notices import Notices
from perpend.schedules.opening import open_schedules
from perpend.schedules.options import ReadOptions

_Build = Callable[[PackSource], RuleBook]
_SCHEDULE_ENDINGS = (".csv", ".tsv", ".xlsx")


def open_schedule(
    path: Path,
    flags: RuleSelection,
    build: _Build,
    options: ReadOptions,
    only: Sequence[str] | None = None,
) -> Job:
    """Opens a schedule as a job. `flags` are the rules of the rows that name none."""
    if path.suffix.lower() in (".yaml", ".yml"):
        remedy = "Check a job file with `perpend job`, and a member file with `perpend check`."
        raise InputError(Fault("this is not a CSV or XLSX schedule", remedy, Place(str(path))))
    library = RuleLibrary(RuleSelection(flags.pack, flags.calculation), flags.changes, build)
    rows = ScheduleRows(open_under(library, RuleSelection(), path, options), only)
    library.check_that_all_are_taken(rows.books)
    asked = None if only is None else tuple(only)
    return Job(path.name, [rows], "schedule", only=asked, files=(path, *library.files))


def open_under_one_book(
    book: RuleBook, source: Path | bytes, name: str, options: ReadOptions, *largest: int
) -> tuple[Job, ScheduleRows]:
    """Opens a schedule for rules that are built already. A row that names others is an error."""
    amendments = {PurePath(each.file.name).stem for each in book.source.amendments}

    def build(own: RuleSelection) -> RuleBook:
        is_the_same = PurePath(own.pack or book.name).name == book.name
        is_the_same &= own.calculation in (None, book.calculation)
        if not (is_the_same and all(PurePath(file).stem in amendments for _, file in own.changes)):
            cause = f"every row is checked here under {book.name}'s {book.calculation}"
            raise InputError(Fault(cause, "`perpend batch` takes a schedule of mixed rules."))
        return book

    pack = book.name if book.name in sources.built_in_packs() else sources.DEFAULT_PACK
    rows = ScheduleRows(open_schedules(pack, build, source, name, options, *largest))
    return Job(PurePath(name).name, [rows], "schedule"), rows


def _job_of_one(
    document: Fields, path: Path, flags: RuleSelection, build: _Build, settings: Mapping[str, str]
) -> Job:
    member = member_from(document)
    selection, used, overridden = flags.with_member(
        member.entries, path.parent, build, member.value_places
    )
    book, notices = build(selection.source()), Notices()
    for text in overridden:
        notices.warn(text)
    member = with_settings(book, member.with_rules_chosen(used, overridden), settings)
    id_ = next((str(v) for k, v in member.entries.items() if v and resolve(k, ["id"])), path.stem)
    linker = JobLinker({}, {id_: Unlinked(id_, book, member, has_formulas=False)})
    return Job(
        path.name,
        [ListedMembers.checked(linker, notices)],
        "member",
        files=(path, *selection.paths()),
    )


def is_saved(path: Path) -> bool:
    """Whether a file is one that Perpend wrote, with records in it."""
    suffix = path.suffix.lower()
    if suffix != ".json":
        return suffix in (".pdf", ".html", ".htm")
    text = decode(read_bytes(path, LARGEST_RECORD), str(path))
    return ('"checksum"' in text and '"format"' in text) or re.match(
        r'\s*\[\s*\{\s*"id"', text
    ) is not None


def is_yaml(path: Path) -> bool:
    """Tells a member or a job from a schedule: by the file's ending, or else by reading it."""
    if (suffix := path.suffix.lower()) in (".yaml", ".yml", ".json", *_SCHEDULE_ENDINGS):
        return suffix in (".yaml", ".yml", ".json")
    try:
        read_fields(read_text_file(path))
    except InputError:
        return False
    return True


def open_job(
    path: Path, flags: RuleSelection, build: _Build, options: ReadOptions | None = None
) -> Job:
    """Opens a file of any kind. Over a saved one's rules, `flags` can only lay amendments."""
    options = options or ReadOptions()
    if is_saved(path):
        from perpend.jobs.saved_job import saved_job

        if flags.pack or flags.calculation:
            cause = "a saved file has its own rules, so it takes no --pack or --calculation"
            raise InputError(Fault(cause, "`perpend verify` compares those with a pack."))
        job = saved_job(read_saved_file(path), str(path), flags.changes)
    elif not is_yaml(path):
        return open_schedule(path, flags, build, options)
    elif is_a_job_file(document := read_fields(read_text_file(path)), flags, build):
        job = read_job(path, document, flags, build)
    else:
        return _job_of_one(document, path, flags, build, options.settings)
    if options.settings:
        cause = "--set cannot change a job or a saved file as a whole"
        raise InputError(Fault(cause, "Edit the job file, or name one member with --member."))
    return job


def is_a_job_file(document: Fields, flags: RuleSelection, build: _Build) -> bool:
    """Whether it has the key `job`, and is not a member whose pack has a `job` of its own."""
    keys = {key.text.casefold() for key, _ in document.pairs}
    if "job" not in keys:
        return False
    if is_plainly_a_job(keys):
        return True
    member = member_from(document)
    folder = Path(document.file.name).parent
    selection, _, _ = flags.with_member(member.entries, folder, build, member.value_places)
    return not selection.defines("job", build)


def open_job_file(
    path: Path, flags: RuleSelection, build: _Build, progress: Progress = no_progress
) -> Job:
    if path.suffix.lower() in _SCHEDULE_ENDINGS:
        remedy = "Check it with `perpend batch`, or name it under a job's `schedules`."
        raise InputError(Fault("this is a schedule, not a job file", remedy, Place(str(path))))
    document = read_fields(read_text_file(path))
    if not is_a_job_file(document, flags, build):
        remedy = "Start it with `job: TITLE`; `perpend new job` makes a starter."
        raise InputError(Fault("this is not a job file", remedy, Place(str(path))))
    return read_job(path, document, flags, build, progress)
