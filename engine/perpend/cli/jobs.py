"""Commands that check many members: batch and job."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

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
    rules_of_option,
    set_option,
    tell,
    template_option,
)
from perpend.cli.progress import progress
from perpend.cli.reading import open_file, read_options, reading_options, tell_notices
from perpend.faults import Fault, InputError
from perpend.jobs.model import Job
from perpend.records.narrative import ChangesSince
from perpend.render.formats.sheets import SUFFIXES
from perpend.schedules.options import ReadOptions

_FORMS = ("text", "csv", "json", "xlsx", "html", "pdf")


def _sheet_options(command: Callable[..., Any]) -> Callable[..., Any]:
    for option in (
        click.option("--brief", is_flag=True, help="Leave the working out of the package."),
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


def _run(
    job: Job,
    output: Output,
    sheets: Path | None,
    sheets_format: str,
    template: Path | None,
    brief: bool,
    since: ChangesSince | None = None,
) -> int:
    """Writes a job's results and any sheets, and gives the exit status."""
    from perpend.jobs.output.results import Results
    from perpend.jobs.output.tally import Tally

    # A schedule's HTML is its table of results, and a job file's is its package.
    is_a_package = output.form == "pdf" or (output.form == "html" and job.kind != "schedule")
    if brief and not is_a_package:
        raise InputError(Fault("--brief is for a package", "Add `-o NAME.pdf`, or leave it out."))
    if is_a_package:
        from perpend.jobs.output.package import check_size

        check_size(job, output.form)
    job.listed.check(partial(progress, "Carrying loads down"))
    tally = Tally(job)
    if sheets:
        from perpend.jobs.output.sheets import write_sheets

        with progress("Writing sheets", job.size_estimate) as advance:
            for stale in write_sheets(job, sheets, sheets_format, template, advance):
                tell(f"warning: {stale} is from an earlier run: its row now has an error")
    if is_a_package:
        from perpend.jobs.output.package import package_of

        with progress("Laying out sheets", job.size_estimate) as advance:
            output.write(package_of(tally, output.form, template, advance, True, brief, since))
    else:
        with progress("Checking", job.size_estimate) as advance:
            output.report(Results(tally, advance))

    counts = tally.counts
    is_on_the_console = output.form == "text" and not output.path
    tell_notices(job, with_warnings=not is_on_the_console)  # the summary has those
    if not is_on_the_console:
        for warning in tally.warnings_in_words():
            tell(f"warning: {warning}")
        for error in tally.first_errors:
            tell(f"{job.own_files[0]}: {error}" if job.kind == "schedule" else error)
        tell(", ".join(f"{count:,} {label}" for label, count in tally.counts_by_label().items()))
    return UNUSABLE if counts["error"] else FAILS if counts["fail"] else PASSES


@click.command(cls=Command, forms=_FORMS)
@click.argument("schedule", type=PATH)
@set_option("Supply an input for every row that does not give it.")
@only_option
@reading_options
@rules_of_option
@_sheet_options
def batch(
    schedule: Path,
    settings: dict[str, str],
    only: str | None,
    sheets: Path | None,
    sheets_format: str,
    template: Path | None,
    brief: bool,
    rules: Rules,
    output: Output,
    **reading: Any,
) -> int:
    """Check every row of a CSV or XLSX schedule."""
    if only and (sheets or output.form == "pdf"):
        raise InputError(Fault("full sheets cannot go with --only", "Leave one out."))
    names = [name.strip() for name in only.split(",") if name.strip()] if only else None
    opened = open_file(schedule, rules, output, read_options(settings, reading), "schedule", names)
    return _run(opened, output, sheets, sheets_format, template, brief)


@click.command(cls=Command, forms=_FORMS, unless_named="the job's")
@click.argument("file", type=PATH)
@click.option("--since", type=PATH, metavar="OLD", help="Mark what changed since this issue.")
@rules_of_option
@_sheet_options
def job(
    file: Path,
    since: Path | None,
    sheets: Path | None,
    sheets_format: str,
    template: Path | None,
    brief: bool,
    rules: Rules,
    output: Output,
) -> int:
    """Check a job file: members of any calculation, with loads carried between them.

    As PDF or HTML it writes the whole package. --amend and --table go over the job's own rules.
    """
    opened = open_file(file, rules, output, ReadOptions(), "job")
    changes = None
    if since:
        from perpend.compare.revisions import changes_since
        from perpend.render.formats.job import changes_in_words

        changes = changes_since(open_file(since, Rules(), output, ReadOptions()), opened)
        tell(changes_in_words(changes))
    return _run(opened, output, sheets, sheets_format, template, brief, changes)
