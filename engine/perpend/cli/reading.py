"""The options by which a command reads a schedule, and what it tells the user about the reading."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from perpend.cli.options import Output, split_pair, tell
from perpend.cli.progress import progress
from perpend.faults import Fault, InputError
from perpend.files.given import GivenFile
from perpend.files.output import check_not_an_input
from perpend.jobs.members import JobMember
from perpend.jobs.model import FileKind, Job
from perpend.jobs.opening import open_job, open_members
from perpend.jobs.rules import RuleLibrary
from perpend.packs.selection import RuleSelection
from perpend.schedules.options import ReadOptions

if TYPE_CHECKING:
    from perpend.audit.archive import Archive, Question


def reading_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in (
        click.option(
            "--map",
            "mapped",
            metavar="NAME=HEADING",
            multiple=True,
            help="Read an input, or id, from this column. N=-P reverses the sign.",
        ),
        click.option(
            "--load-cases",
            metavar="HEADING",
            help="Make the rows that share an id one member, and name each case from this column.",
        ),
        click.option(
            "--keep",
            metavar="HEADING",
            multiple=True,
            help="Pass this column through, however like an input it is.",
        ),
        click.option(
            "--encoding", help="The CSV file's encoding, if not UTF-8, UTF-16 or Windows-1252."
        ),
        click.option(
            "--decimal",
            type=click.Choice(["point", "comma"]),
            help="How to read 1,250 and 1.250.",
        ),
        click.option("--strict", is_flag=True, help="Refuse a row with a number that is not read."),
        click.option(
            "--sheet", "worksheet", help="The workbook's sheet.  [default: the first with a header]"
        ),
    ):
        command = option(command)
    return command


def read_options(settings: dict[str, str], reading: dict[str, Any]) -> ReadOptions:
    """Gathers `--set` and the values of `reading_options`."""
    pairs = [split_pair("--map", text, "NAME=HEADING") for text in reading["mapped"]]
    if len(mapped := dict(pairs)) < len(set(pairs)):
        raise InputError(Fault("--map names one input twice", "Give each input one column."))
    said: dict[str, Any] = reading | {"mapped": mapped}
    return ReadOptions(settings, **said)


def ready(job: Job, output: Output) -> Job:
    """Refuses an output that is one of the job's own files, and tells its rules' warnings."""
    if output.path and output.path.exists():
        check_not_an_input(output.path, job.files)
    for warning in dict.fromkeys(warning for book in job.books for warning in book.all_warnings):
        tell(f"warning: {warning}")
    return job


def open_file(
    path: Path,
    rules: RuleSelection,
    output: Output,
    options: ReadOptions,
    kind: FileKind | None = None,
    only: Sequence[str] | None = None,
) -> Job:
    """Opens a member, a schedule or a job, live or saved. `kind` refuses the others."""
    job = open_job(GivenFile.at(path), RuleLibrary(rules), options, kind=kind, only=only)
    return ready(job, output)


def check_not_overwritten(files: Sequence[Path], output: Output) -> None:
    if output.path:
        check_not_an_input(output.path, [file for file in files if not file.is_dir()])


@contextmanager
def open_archive(
    files: Sequence[Path], question: "Question", output: Output, by_job: bool = True
) -> Iterator["Archive"]:
    """Puts a question to many filed jobs. Where the output has no words, remarks are told."""
    from perpend.audit.archive import ask_archive

    check_not_overwritten(files, output)
    with ask_archive(files, question, partial(progress, "Reading files"), by_job) as archive:
        filed = [Path(each.file) for each in archive.filings if not each.error]
        check_not_overwritten(filed, output)
        yield archive
    if output.form in ("json", "csv", "xlsx"):
        for remark in archive.remarks():
            tell(f"warning: {remark}")


def member_option(command: Callable[..., Any]) -> Callable[..., Any]:
    return click.option("--member", "id_", metavar="ID", help="One member of a schedule or a job.")(
        command
    )


def members_of(
    path: Path,
    id_: str | None,
    rules: RuleSelection,
    output: Output,
    options: ReadOptions,
    hold: bool = False,
    most: int = 1,
) -> list[JobMember]:
    """Opens the member that a question is about, or with no `id_` up to `most` of them.

    Each has its design held if `hold` asks for that, and always if it was filed.
    """
    job, members = open_members(GivenFile.at(path), RuleLibrary(rules), options, id_, most)
    tell_notices(ready(job, output))
    return [each.held() for each in members] if hold or job.is_saved else members


def tell_notices(job: Job, with_warnings: bool = True) -> None:
    for kind, text in job.notices():
        if with_warnings or kind != "warning":
            tell(f"{kind}: {text}")
