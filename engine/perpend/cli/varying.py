"""Commands that vary the inputs of one member: sweep and limit."""

from collections.abc import Sequence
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
    set_option,
    tell,
)
from perpend.cli.progress import progress
from perpend.cli.reading import member_option, members_of, read_options, reading_options
from perpend.evaluate.goals import goals_of
from perpend.faults import Fault, InputError, listed, one_line
from perpend.jobs.members import JobMember

_AFRESH = "choices and options are made afresh at each value; --hold keeps those of this design"
_MOST_MEMBERS = 50

hold_option = click.option(
    "--hold", is_flag=True, help="Keep the option and the choices of this design."
)


def _tell_how_it_chose(member: JobMember, chooses: bool) -> None:
    if member.design is None and chooses:
        tell(f"note: {_AFRESH}")
    elif member.design and (design := member.design.in_words(member.book)):
        tell(f"note: held as chosen: {design}")


@click.command(cls=Command, forms=("text", "csv", "json", "xlsx", "html"))
@click.argument("file", type=PATH)
@click.option(
    "--vary",
    metavar="NAME=FROM:TO:STEP",
    multiple=True,
    required=True,
    help="Once or twice. It also takes a list, as NAME=3.6,7.3,10.4.",
)
@click.option(
    "--show", metavar="NAME,...", multiple=True, required=True, help="Results, or verdict."
)
@set_option()
@hold_option
@member_option
@reading_options
def sweep(
    file: Path,
    vary: list[str],
    show: list[str],
    settings: dict[str, str],
    hold: bool,
    id_: str | None,
    rules: Rules,
    output: Output,
    **reading: Any,
) -> int:
    """Make a design table over one or two inputs."""
    from perpend.files.xlsx.writing import check_width
    from perpend.jobs.output import design_tables

    (opened,) = members_of(file, id_, rules, output, read_options(settings, reading), hold)
    book, member = opened.as_designed()
    names = goals_of(book, ",".join(show)).only or ()
    ranges = [design_tables.read_range(book, member, text) for text in vary]
    if output.form in ("xlsx", "csv"):
        check_width(1 + len(names) * (len(ranges[1].values) if ranges[1:] else 1))
    table = design_tables.sweep(opened, ranges, names)
    output.report(table)
    if output.form not in ("text", "html"):
        _tell_how_it_chose(opened, table.chooses)
    for name in table.unused:
        tell(f"warning: {name} plays no part in these results")
    if table.errors:
        first = one_line(next(iter(table.errors.values())).faults)
        tell(f"{len(table.errors):,} cells cannot be worked out. The first: {first}")
    return UNUSABLE if table.errors else PASSES


def _limits(member: JobMember, name: str, between: str | None, output: Output) -> int:
    from perpend.audit.margins import Limits

    if output.form == "html":
        raise InputError(Fault("HTML shows the margins of all the inputs", "Leave out the name."))
    limits = Limits(member, name, between)
    output.report(limits)
    if output.form == "json":
        _tell_how_it_chose(member, limits.chooses)
    return PASSES if limits.passing else FAILS


def _margins(members: Sequence[JobMember], title: str, output: Output) -> int:
    from perpend.audit.margins import Margins, margins_of

    found = []
    with progress("Finding margins", len(members)) as advance:
        for member in members:
            found.append(margins_of(member, advance))
            if output.form == "json":
                _tell_how_it_chose(member, found[-1].chooses)
    output.report(Margins(title, found))
    if lists := {n: None for each in members for n, r in each.book.inputs.items() if r.each}:
        tell(f"note: the numbers in {listed(lists)} are not varied")
    if any(member.member.links for member in members) and members[1:]:
        tell("note: each member's numbers move alone, and are not carried down its links")
    return FAILS if any(each.verdict == "fail" for each in found) else PASSES


@click.command(cls=Command, forms=("text", "json", "html"))
@click.argument("file", type=PATH)
@click.argument("name", required=False)
@click.option(
    "--between", metavar="FROM:TO", help="Where to look.  [default: the input's whole range]"
)
@set_option()
@hold_option
@member_option
@reading_options
def limit(
    file: Path,
    name: str | None,
    between: str | None,
    settings: dict[str, str],
    hold: bool,
    id_: str | None,
    rules: Rules,
    output: Output,
    **reading: Any,
) -> int:
    """Find the values of an input at which the verdict changes, or with no NAME of every input.

    FILE is a member, a schedule or a job, or a saved JSON, HTML or PDF of one.
    """
    if between and not name:
        raise InputError(Fault("--between is the range of one input", "Name the input."))
    members = members_of(
        file,
        id_,
        rules,
        output,
        read_options(settings, reading),
        hold,
        1 if name else _MOST_MEMBERS,
    )
    if name:
        return _limits(members[0], name, between, output)
    with_checks = [each for each in members if each.book.of_kind("check")]
    return _margins(with_checks or members, file.name, output)
