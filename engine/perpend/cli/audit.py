"""The auditor's commands: audit and verify."""

import sys
from dataclasses import replace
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
    template_option,
)
from perpend.cli.progress import progress
from perpend.cli.reading import open_file, read_options, reading_options, tell_notices
from perpend.files.given import GivenFile
from perpend.packs import sources
from perpend.packs.model import RuleBook
from perpend.packs.selection import RuleSelection


@click.command(cls=Command, forms=("text", "csv", "xlsx", "json", "html"))
@click.argument("file", type=PATH)
@click.option(
    "--uses", metavar="NAME", help="Only members that rest on this rule, input, table or clause."
)
@set_option("Change an input of the member, or supply one for the schedule.")
@reading_options
def audit(
    file: Path,
    uses: str | None,
    settings: dict[str, str],
    rules: Rules,
    output: Output,
    **reading: Any,
) -> int:
    """List what each member assumed, did not read and rests on.

    FILE is a member, a schedule or a job, or a saved JSON, HTML or PDF of one.
    """
    from perpend.audit.register import register_of, subject_of
    from perpend.audit.register_output import Register

    job = open_file(file, rules, output, read_options(settings, reading))
    subject = None if uses is None else subject_of(uses, job)
    with progress("Tracing", job.size_estimate) as advance:
        everyone = list(register_of(job, subject, advance, is_shared_out=True))
    rows = [row for row in everyone if not subject or row.get("uses")]
    output.report(Register(job, rows, uses, len(everyone)))
    tell_notices(job)
    unusable = [row for row in everyone if row["verdict"] == "error"]
    for row in unusable[:20] if subject else []:
        tell(f"warning: {row['id']} is left out, since it cannot be checked: {row['error']}")
    return UNUSABLE if unusable and not job.is_saved else PASSES


@click.command(cls=Command, forms=("text", "json", "html", "pdf", "md"))
@click.argument("record", type=PATH)
@click.option(
    "--strict", is_flag=True, help="Fail also on a page that was not checked, or on other rules."
)
@template_option
@click.option(
    "--all", "in_full", is_flag=True, help="Show each changed rule that was used, old and new."
)
def verify(
    record: Path, strict: bool, in_full: bool, template: Path | None, rules: Rules, output: Output
) -> int:
    """Replay a saved JSON, HTML or PDF derivation, and compare its page with its record.

    The replay uses the record's own rules. --pack, --amend and --table name today's rules, with
    which those are then compared. -o with .html, .pdf or .md writes the sheet afresh.
    """
    from perpend.audit import verify as verifying
    from perpend.records.reading import read_saved_file

    def installed(book: RuleBook) -> RuleSelection | None:
        if rules.pack:
            return rules
        return replace(rules, pack=book.name) if book.name in sources.built_in_packs() else None

    saved = read_saved_file(GivenFile.at(record))
    report = verifying.verify(saved, installed, template, on_every_core=True)
    report = replace(report, in_full=in_full)
    if output.form in ("text", "json"):
        output.report(report)
    else:
        print(report.as_text("text"), end="", file=sys.stdout if output.path else sys.stderr)
        if report.records_hold:
            output.write(verifying.render_again(saved, report, output.form, template))
        else:
            tell("No sheet is written, since the record does not hold.")
    return PASSES if report.verified and not (strict and report.cautions) else FAILS
