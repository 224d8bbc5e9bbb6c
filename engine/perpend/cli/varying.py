"""Commands that vary the inputs of one member: sweep and limit."""

from dataclasses import asdict
from pathlib import Path

import click

from perpend.cli.options import (
    FAILS,
    PASSES,
    PATH,
    UNUSABLE,
    Command,
    Output,
    Rules,
    set_option,
    tell,
)
from perpend.derivation.record import to_json
from perpend.evaluate.goals import goals_of
from perpend.faults import one_line
from perpend.packs.fingerprint import rule_facts
from perpend.render.formats.templates import fill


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
