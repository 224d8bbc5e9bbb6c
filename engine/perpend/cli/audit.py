"""The auditor's commands: audit and verify."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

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
from perpend.cli.reading import (
    check_not_overwritten,
    open_archive,
    open_file,
    read_options,
    reading_options,
    tell_notices,
)
from perpend.faults import Fault, InputError
from perpend.files.given import GivenFile
from perpend.jobs.opening import is_saved


@click.command(cls=Command, forms=("text", "csv", "xlsx", "json", "html"))
@click.argument("files", type=PATH, nargs=-1, required=True)
@click.option(
    "--uses",
    metavar="NAME",
    help="Only members that rest on this rule, input, table, cell, clause or value of the job.",
)
@set_option("Change an input of the member, or supply one for the schedule.")
@reading_options
def audit(
    files: Sequence[Path],
    uses: str | None,
    settings: dict[str, str],
    rules: Rules,
    output: Output,
    **reading: Any,
) -> int:
    """List what each member assumed, did not read and rests on.

    FILES is a member, a schedule or a job, or any number of saved JSON, HTML or PDF files, or of
    folders that hold them.
    """
    from perpend.audit.archive import expanded, is_an_archive, lone_filing
    from perpend.audit.archive_register import with_their_filing
    from perpend.audit.register import Row, register_of, subject_of
    from perpend.audit.register_output import Register
    from perpend.audit.today import InstalledRules

    files = expanded(files)
    is_filed = is_an_archive(files) or is_saved(GivenFile.at(files[0]))
    filing = lone_filing(files) if is_filed else None
    if is_filed and not filing:
        return _audit_archive(files, uses, settings, rules, output)
    job = open_file(files[0], rules, output, read_options(settings, reading))
    subject = None if uses is None else subject_of(uses, job)
    with progress("Tracing", job.size_estimate) as advance:
        everyone = list(register_of(job, subject, advance, is_shared_out=True))
    rows = [row for row in everyone if not subject or row.get("uses")]
    if filing:
        rows = with_their_filing(rows, job, InstalledRules(rules))
        rows = [cast(Row, filing.as_data() | row) for row in rows]
    output.report(Register(job, rows, uses, len(everyone)))
    tell_notices(job)
    unusable = [row for row in everyone if row["verdict"] == "error"]
    for row in unusable[:20] if subject else []:
        tell(f"warning: {row['id']} is left out, since it cannot be checked: {row['error']}")
    return UNUSABLE if unusable and not job.is_saved else PASSES


def _audit_archive(
    files: Sequence[Path], uses: str | None, settings: dict[str, str], rules: Rules, output: Output
) -> int:
    from perpend.audit.archive_register import ArchiveRegister, RegisterQuestion
    from perpend.audit.today import InstalledRules

    if settings or rules.changes:
        cause = "a register of filed jobs is of them as they were filed"
        raise InputError(Fault(cause, "`perpend diff` shows what an amendment would change."))
    question = RegisterQuestion(uses, InstalledRules(rules, is_for_many_jobs=True))
    with open_archive(files, question, output) as archive:
        register = ArchiveRegister(archive, uses)
        register.check_that_it_concerns_a_job()
        output.report(register)
    return UNUSABLE if archive.unreadable else PASSES


@click.command(cls=Command, forms=("text", "json", "html", "pdf", "md"))
@click.argument("files", type=PATH, nargs=-1, required=True)
@click.option(
    "--strict", is_flag=True, help="Fail also on a page that was not checked, or on other rules."
)
@template_option
@click.option(
    "--all", "in_full", is_flag=True, help="Show each changed rule that was used, old and new."
)
def verify(
    files: Sequence[Path],
    strict: bool,
    in_full: bool,
    template: Path | None,
    rules: Rules,
    output: Output,
) -> int:
    """Replay saved JSON, HTML or PDF derivations, and compare their pages with their records.

    FILES are files, or folders that hold them. The replay uses each record's own rules. --pack,
    --amend and --table name today's rules, with which those are then compared. For one file, -o
    with .html, .pdf or .md writes the sheet afresh.
    """
    from perpend.audit import verify as verifying
    from perpend.audit.archive import expanded, is_an_archive
    from perpend.audit.archive_verify import ArchiveVerification, VerifyQuestion
    from perpend.audit.today import InstalledRules
    from perpend.records.reading import read_saved_file

    if is_an_archive(files := expanded(files)):
        if output.form in ("pdf", "md"):
            cause = "a sheet is written afresh from one file at a time"
            raise InputError(Fault(cause, "For several, write text, JSON or HTML."))
        question = VerifyQuestion(InstalledRules(rules, is_for_many_jobs=True), template)
        with open_archive(files, question, output, by_job=False) as archive:
            output.report(found := ArchiveVerification(archive))
            return PASSES if found.holds(strict) else FAILS

    check_not_overwritten(files, output)
    saved = read_saved_file(GivenFile.at(files[0]))
    report = verifying.verify(saved, InstalledRules(rules), template, on_every_core=True)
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
