"""Commands on one member: check and why."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from perpend.cli.options import (
    FAILS,
    PASSES,
    PATH,
    Command,
    Output,
    Rules,
    only_option,
    rules_of_option,
    set_option,
    template_option,
)
from perpend.cli.reading import (
    member_option,
    members_of,
    open_file,
    read_options,
    reading_options,
    tell_notices,
)
from perpend.derivation.record import to_json
from perpend.derivation.trace import trace_of
from perpend.render.formats.sheets import SUFFIXES, render
from perpend.schedules.options import ReadOptions


@click.command(cls=Command, forms=tuple(SUFFIXES))
@click.argument("file", type=PATH)
@set_option()
@only_option
@rules_of_option
@template_option
def check(
    file: Path,
    settings: dict[str, str],
    only: str | None,
    template: Path | None,
    rules: Rules,
    output: Output,
) -> int:
    """Derive one member, from a YAML or JSON file."""
    job = open_file(file, rules, output, ReadOptions(settings), kind="member")
    tell_notices(job)
    evaluation = job.member(None).evaluate(only)
    output.write(render(evaluation, output.form, template))
    return FAILS if evaluation.verdict == "fail" else PASSES


@click.command(cls=Command, forms=("text", "json"))
@click.argument("file", type=PATH)
@click.argument("name", default="verdict")
@set_option()
@click.option(
    "--load-case", "--case", "case", metavar="NAME", help="Open this one.  [default: the governing]"
)
@member_option
@click.option("--all", "in_full", is_flag=True, help="Show the whole tree, however long.")
@reading_options
def why(
    file: Path,
    name: str,
    settings: dict[str, str],
    case: str | None,
    id_: str | None,
    in_full: bool,
    rules: Rules,
    output: Output,
    **reading: Any,
) -> None:
    """Show the clauses behind one result, or behind the verdict.

    FILE is a member, a schedule or a job, or a saved JSON, HTML or PDF of one.
    """
    from perpend.render.why import why_nodes, why_text

    (member,) = members_of(file, id_, rules, output, read_options(settings, reading))
    if not (settings or rules.changes):
        member = replace(member, design=None)  # nothing has changed, so it chooses as it did
    evaluation = member.evaluate([name])
    if case is not None:
        evaluation = evaluation.for_load_case(case)
    if output.form == "json":
        output.write(to_json([node.as_data() for node in why_nodes(trace_of(evaluation), name)]))
    else:
        output.write(why_text(evaluation, name, in_full))
