"""The options by which a command reads a schedule, and what it tells the user about the reading."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from perpend.cli.options import Output, split_pair, tell
from perpend.evaluate.settings import with_settings
from perpend.faults import Fault, InputError
from perpend.files.output import check_not_an_input
from perpend.packs.cache import cached_build
from perpend.packs.selection import RuleSelection
from perpend.schedules.options import ReadOptions

if TYPE_CHECKING:
    from perpend.jobs.model import Job, JobMember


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


def ready(job: "Job", output: Output) -> "Job":
    """Refuses an output that is one of the job's own files, and tells its rules' warnings."""
    if output.path:
        check_not_an_input(output.path, job.files)
    for warning in dict.fromkeys(warning for book in job.books for warning in book.warnings):
        tell(f"warning: {warning}")
    return job


def open_any(
    path: Path,
    rules: RuleSelection,
    output: Output,
    settings: dict[str, str],
    reading: dict[str, Any],
) -> "Job":
    """Opens a member, a schedule or a job, live or saved."""
    from perpend.jobs.opening import open_job

    return ready(open_job(path, rules, cached_build, read_options(settings, reading)), output)


def member_option(command: Callable[..., Any]) -> Callable[..., Any]:
    return click.option("--member", "id_", metavar="ID", help="One member of a schedule or a job.")(
        command
    )


def members_of(
    path: Path,
    id_: str | None,
    rules: RuleSelection,
    output: Output,
    settings: dict[str, str],
    reading: dict[str, Any],
    hold: bool = False,
    most: int = 1,
) -> "list[JobMember]":
    """Opens the member that a question is about, or with no `id_` up to `most` of them.

    Each has its design held if `hold` asks for that, and always if it was filed.
    """
    from perpend.evaluate.holding import design_of
    from perpend.jobs.opening import is_saved, is_yaml

    # In a job or a saved file, a setting is for the one member, once its links are worked out.
    is_set_later = is_saved(path) or (id_ is not None and is_yaml(path))
    job = open_any(path, rules, output, {} if is_set_later else settings, reading)
    takes_all = id_ is None and most > 1 and job.size_estimate <= most
    found = list(job.members()) if takes_all else [job.member(id_)]
    tell_notices(job)
    for at, member in enumerate(found):
        design = member.design
        if design is None and (hold or job.is_saved):
            design = design_of(member.evaluate())
        changed = with_settings(member.book, member.member, settings if is_set_later else {})
        # A lone member may be at fault only in what is about to be varied, or is not asked for.
        faults = () if job.kind == "member" else member.faults
        found[at] = replace(member, member=changed, design=design, faults=faults)
    return found


def tell_notices(job: "Job", with_warnings: bool = True) -> None:
    for kind, text in job.notices():
        if with_warnings or kind != "warning":
            tell(f"{kind}: {text}")
