"""Commands on many members: batch, sweep and limit."""

from collections.abc import Callable
from dataclasses import asdict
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
    split_pair,
    tell,
    template_option,
)
from perpend.derivation.record import to_json
from perpend.evaluate.goals import goals_of
from perpend.faults import Fault, InputError, one_line
from perpend.packs.fingerprint import rule_facts
from perpend.packs.model import RuleBook
from perpend.render.formats.sheets import SUFFIXES
from perpend.render.formats.templates import fill

if TYPE_CHECKING:
    from perpend.schedules.schedule import Schedule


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


def schedule_at(
    path: Path, book: RuleBook, settings: dict[str, str], reading: dict[str, Any]
) -> "Schedule":
    from perpend.schedules.opening import open_schedule
    from perpend.schedules.options import ReadOptions

    pairs = [split_pair("--map", text, "NAME=HEADING") for text in reading["mapped"]]
    if len(mapped := dict(pairs)) < len(set(pairs)):
        raise InputError(Fault("--map names one input twice", "Give each input one column."))
    said: dict[str, Any] = reading | {"mapped": mapped}
    return open_schedule(book, path, str(path), ReadOptions(settings, **said))


def tell_notices(schedule: "Schedule", with_warnings: bool = True) -> None:
    for kind, text in schedule.notices:
        if with_warnings or kind != "warning":
            tell(f"{kind}: {text}")


@click.command(cls=Command, forms=("text", "csv", "json", "xlsx", "html", "pdf"))
@click.argument("schedule", type=PATH)
@set_option("Supply an input for every row that does not give it.")
@only_option
@reading_options
@click.option("--sheets", type=PATH, metavar="FOLDER", help="Write each member's full sheet here.")
@click.option(
    "--sheets-format", type=click.Choice(list(SUFFIXES)), default="html", show_default=True
)
@template_option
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
    from perpend.cli.progress import with_progress
    from perpend.jobs import results as writing
    from perpend.jobs.checking import ScheduleCheck
    from perpend.jobs.sheets import ROWS_A_BLOCK, job_of, with_sheets

    if only and (sheets or output.form == "pdf"):
        raise InputError(Fault("full sheets cannot go with --only", "Leave one out."))
    book = rules.load()
    checking = ScheduleCheck(
        schedule_at(schedule, book, settings, reading), goals_of(book, only and f"{only},verdict")
    )
    is_a_job = output.form == "pdf"
    blocks = checking.blocks(ROWS_A_BLOCK) if sheets or is_a_job else checking.blocks()
    if sheets:
        blocks = with_sheets(checking, blocks, sheets, sheets_format, template, [schedule])
    blocks = with_progress(blocks, checking.schedule.grid.row_estimate, is_a_job)
    if is_a_job:
        output.write(job_of(checking, blocks, template, is_shared_out=True))
    elif output.form in writing.MOST_ROWS_SHOWN:
        output.write(writing.summary_page(checking, blocks, output.form))
    else:
        with output.stream() as stream:
            writing.write_results(checking, blocks, output.form, stream, bool(output.path))
    counts = checking.counts
    is_on_the_console = output.form == "text" and not output.path
    tell_notices(checking.schedule, with_warnings=not is_on_the_console)  # the summary has those
    if not is_on_the_console:
        for warning in checking.warnings_in_words():
            tell(f"warning: {warning}")
        for error in checking.first_errors:
            tell(f"{schedule}: {error}")
        tell(f"{counts['pass']:,} pass, {counts['fail']:,} fail, {counts['error']:,} error")
    return UNUSABLE if counts["error"] else FAILS if counts["fail"] else PASSES


@click.command(cls=Command, forms=("text", "csv", "json", "xlsx", "html"))
@click.argument("file", type=PATH)
@click.option(
    "--vary", metavar="NAME=FROM:TO:STEP", multiple=True, required=True, help="Once or twice."
)
@click.option(
    "--show", metavar="NAME,...", multiple=True, required=True, help="Results, or verdict."
)
@set_option()
def sweep(
    file: Path,
    vary: list[str],
    show: list[str],
    settings: dict[str, str],
    rules: Rules,
    output: Output,
) -> int:
    """Make a design table over one or two inputs."""
    from perpend.files import csv_writing as csv_text
    from perpend.files.xlsx import writing as workbook
    from perpend.jobs import design_tables as sweeps
    from perpend.jobs.results import rounding_of

    book, member = rules.with_file(file, settings)
    names = goals_of(book, ",".join(show)).only or ()
    ranges = [sweeps.read_range(book, member, text) for text in vary]
    across = len(ranges[1].values) if ranges[1:] else 1
    if output.form in ("xlsx", "csv"):
        workbook.check_width(1 + len(names) * across)
    table = sweeps.sweep(ranges, names)
    if output.form == "json":
        output.write(to_json(list(table.points())))
    elif output.form in ("text", "html"):
        template = "text/sweep.txt" if output.form == "text" else "html/sweep.html"
        output.write(fill(template, sweep=table, book=book, facts=rule_facts(book)))
    else:
        headings, *rows = table.grid(names, rounded=False)
        with output.stream() as stream:
            if output.form == "csv":
                csv_text.write_csv(stream, headings, rows, mark=bool(output.path))
            else:
                rounds = rounding_of(book, ["", *(name for name in names for _ in range(across))])
                facts = rule_facts(book)
                workbook.write_workbook(stream, "Design table", headings, rows, facts, None, rounds)
    for name in table.unused:
        tell(f"warning: {name} plays no part in these results")
    if table.errors:
        first = one_line(next(iter(table.errors.values())).faults)
        tell(f"{len(table.errors):,} cells cannot be worked out. The first: {first}")
    return UNUSABLE if table.errors else PASSES


@click.command(cls=Command, forms=("text", "json"))
@click.argument("file", type=PATH)
@click.argument("name")
@click.option(
    "--between", metavar="FROM:TO", help="Where to look.  [default: the input's whole range]"
)
@set_option()
def limit(
    file: Path,
    name: str,
    between: str | None,
    settings: dict[str, str],
    rules: Rules,
    output: Output,
) -> int:
    """Find the values of one input at which the verdict changes."""
    from perpend.analyse.limits import stretches
    from perpend.analyse.varying import vary

    varied, span = vary(*rules.with_file(file, settings), name), None
    if between:
        low, high = sorted(varied.amounts(between, "FROM:TO", "--between"))
        span = (low, high)
    found, is_used = stretches(varied, span)
    passing = [[stretch.low, stretch.high] for stretch in found if stretch.verdict == "pass"]
    about = {"input": varied.rule.name, "unit": varied.rule.unit, "plays_a_part": is_used}
    if output.form == "json":
        output.write(to_json(about | {"passes": passing, "stretches": list(map(asdict, found))}))
    else:
        output.write(
            fill(
                "text/limit.txt",
                name=varied.rule.name,
                unit=varied.unit,
                stretches=found,
                is_used=is_used,
            )
        )
    return PASSES if passing else FAILS
