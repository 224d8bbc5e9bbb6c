"""The options by which a command reads a schedule, and what it tells the user about the reading."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from perpend.cli.options import Output, split_pair, tell
from perpend.faults import Fault, InputError
from perpend.files.output import check_not_an_input
from perpend.schedules.options import ReadOptions

if TYPE_CHECKING:
    from perpend.jobs.model import Job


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


def tell_notices(job: "Job", with_warnings: bool = True) -> None:
    for kind, text in job.notices():
        if with_warnings or kind != "warning":
            tell(f"{kind}: {text}")
