"""Commands on one member: check, why and verify."""

import sys
from dataclasses import replace
from pathlib import Path

import click

from perpend.cli.options import (
    FAILS,
    PASSES,
    PATH,
    Command,
    Output,
    Rules,
    only_option,
    set_option,
    tell,
    template_option,
)
from perpend.derivation.record import to_json
from perpend.derivation.trace import trace_of
from perpend.evaluate.goals import goals_of
from perpend.evaluate.one.check import evaluate_member
from perpend.packs import sources
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.render.formats.sheets import SUFFIXES, render
from perpend.render.formats.templates import fill


@click.command(cls=Command, forms=tuple(SUFFIXES))
@click.argument("file", type=PATH)
@set_option()
@only_option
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
    book, member = rules.with_file(file, settings)
    evaluation = evaluate_member(book, member, goals_of(book, only))
    output.write(render(evaluation, output.form, template))
    return FAILS if evaluation.verdict == "fail" else PASSES


@click.command(cls=Command, forms=("text", "json"))
@click.argument("file", type=PATH)
@click.argument("name")
@set_option()
@click.option(
    "--load-case", "--case", "case", metavar="NAME", help="Open this one.  [default: the governing]"
)
def why(
    file: Path, name: str, settings: dict[str, str], case: str | None, rules: Rules, output: Output
) -> None:
    """Show the tree of clauses behind one result."""
    from perpend.render.why import tree_nodes

    book, member = rules.with_file(file, settings)
    evaluation = evaluate_member(book, member, goals_of(book, [name]))
    if case is not None:
        evaluation = evaluation.for_load_case(case)
    trace = trace_of(evaluation)
    derived = (name, ()) in trace.steps
    tree = tree_nodes(
        trace, [(name, ())] if derived else [(check.rule.name, ()) for check in trace.checks]
    )
    if output.form == "json":
        output.write(to_json([node.as_data() for node in tree]))
    else:
        verdict = evaluation.verdict if evaluation.goals.wants_verdict else None
        output.write(
            fill(
                "text/why.txt",
                tree_nodes=tree,
                load_case=evaluation.load_case,
                name=name,
                verdict=verdict,
                ended=not derived and not verdict,
            )
        )


@click.command(cls=Command, forms=("text", "json", "html", "pdf", "md"))
@click.argument("record", type=PATH)
@click.option(
    "--strict", is_flag=True, help="Fail also on a page that was not checked, or on other rules."
)
@template_option
def verify(record: Path, strict: bool, template: Path | None, rules: Rules, output: Output) -> int:
    """Replay a saved JSON, HTML or PDF derivation, and compare its page with its record.

    The replay uses the record's own rules. --pack, --amend and --table name today's rules, with
    which those are then compared. -o with .html, .pdf or .md writes the sheet afresh.
    """
    from perpend.audit import verify as audit
    from perpend.jobs.saved import read_saved_file

    def installed(book: RuleBook) -> tuple[PackSource, list[Amendment]] | None:
        if not (name := rules.pack or (book.name in sources.built_in_packs() and book.name)):
            return None
        today = replace(rules, pack=name)
        if not rules.calculation and today.offers(book.calculation):
            today = replace(today, calculation=book.calculation)
        return today.source(), sources.shipped_amendments(sources.pack_folder(name))

    saved = read_saved_file(record)
    report = audit.verify(saved, installed, template, on_every_core=True)
    text = fill("text/verify.txt", report=report, summary=report.in_brief())
    if output.form in ("text", "json"):
        output.write(text if output.form == "text" else to_json(report.as_data()))
    else:
        print(text, end="", file=sys.stdout if output.path else sys.stderr)
        if report.records_hold:
            output.write(audit.render_again(saved, report, output.form, template))
        else:
            tell("No sheet is written, since the record does not hold.")
    return PASSES if report.verified and not (strict and report.cautions) else FAILS
