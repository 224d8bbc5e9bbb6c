"""Commands that check many members: batch and job."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from perpend.cli.options import (
    FAILS,
    PASSES,
    PATH,
    UNUSABLE,
    Command,
    Output,
    Rules,
    only_option,
    set_option,
    tell,
    template_option,
)
from perpend.cli.progress import progress
from perpend.cli.reading import read_options, reading_options, ready, tell_notices
from perpend.faults import Fault, InputError
from perpend.packs.cache import cached_build
from perpend.render.formats.sheets import SUFFIXES

if TYPE_CHECKING:
    from perpend.jobs.model import Job, ResultBlock
    from perpend.jobs.tally import Tally

_FORMS = ("text", "csv", "json", "xlsx", "html", "pdf")


def _sheet_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in (
        template_option,
        click.option(
            "--sheets-format", type=click.Choice(list(SUFFIXES)), default="html", show_default=True
        ),
        click.option(
            "--sheets", type=PATH, metavar="FOLDER", help="Write each member's full sheet here."
        ),
    ):
        command = option(command)
    return command


def _with_progress(tally: "Tally") -> "Iterator[ResultBlock]":
    with progress("Checking", tally.job.size_estimate) as advance:
        for block in tally.blocks():
            yield block
            advance(len(block.ids))


def _run(
    job: "Job", output: Output, sheets: Path | None, sheets_format: str, template: Path | None
) -> int:
    """Writes a job's results and any sheets, and gives the exit status."""
    from perpend.jobs import results
    from perpend.jobs.tally import Tally

    tally = Tally(job)
    if sheets:
        from perpend.jobs.sheets import write_sheets

        with progress("Writing sheets", job.size_estimate) as advance:
            for stale in write_sheets(job, sheets, sheets_format, template, advance):
                tell(f"warning: {stale} is from an earlier run: its row now has an error")
    # A schedule's HTML is its table of results, and a job file's is its package.
    if output.form == "pdf" or (output.form == "html" and job.kind != "schedule"):
        from perpend.jobs.package import package_of

        with progress("Laying out sheets", job.size_estimate) as advance:
            output.write(package_of(tally, output.form, template, advance, on_every_core=True))
    elif output.form in results.MOST_ROWS_SHOWN:
        output.write(results.summary_page(tally, _with_progress(tally), output.form))
    else:
        with output.stream() as stream:
            results.write_results(
                job, _with_progress(tally), output.form, stream, bool(output.path)
            )
    counts = tally.counts
    is_on_the_console = output.form == "text" and not output.path
    tell_notices(job, with_warnings=not is_on_the_console)  # the summary has those
    if not is_on_the_console:
        for warning in tally.warnings_in_words():
            tell(f"warning: {warning}")
        for error in tally.first_errors:
            tell(f"{job.files[0]}: {error}" if job.kind == "schedule" else error)
        tell(f"{counts['pass']:,} pass, {counts['fail']:,} fail, {counts['error']:,} error")
    return UNUSABLE if counts["error"] else FAILS if counts["fail"] else PASSES


@click.command(cls=Command, forms=_FORMS)
@click.argument("schedule", type=PATH)
@set_option("Supply an input for every row that does not give it.")
@only_option
@reading_options
@_sheet_options
def batch(
    schedule: Path,
    settings: dict[str, str],
    only: str | None,
    sheets: Path | None,
    sheets_format: str,
    template: Path | None,
    rules: Rules,
    output: Output,
    **reading: Any,
) -> int:
    """Check every row of a CSV or XLSX schedule."""
    from perpend.jobs.opening import open_schedule

    if only and (sheets or output.form == "pdf"):
        raise InputError(Fault("full sheets cannot go with --only", "Leave one out."))
    names = [name.strip() for name in only.split(",") if name.strip()] if only else None
    opened = open_schedule(schedule, rules, cached_build, read_options(settings, reading), names)
    return _run(ready(opened, output), output, sheets, sheets_format, template)


@click.command(cls=Command, forms=_FORMS, unless_named="the job's")
@click.argument("file", type=PATH)
@_sheet_options
def job(
    file: Path,
    sheets: Path | None,
    sheets_format: str,
    template: Path | None,
    rules: Rules,
    output: Output,
) -> int:
    """Check a job file: members of any calculation, with loads carried between them.

    As PDF or HTML it writes the whole package. --amend and --table go over the job's own rules.
    """
    from perpend.jobs.opening import open_job_file

    opened = open_job_file(file, rules, cached_build, partial(progress, "Carrying loads down"))
    return _run(ready(opened, output), output, sheets, sheets_format, template)
