"""Commands on the rules themselves: lint, test, rules and packs."""

from dataclasses import replace
from typing import Any

import click

from perpend.cli.options import (
    FAILS,
    PASSES,
    UNUSABLE,
    Command,
    Output,
    Rules,
    tell,
)
from perpend.derivation.record import to_json
from perpend.faults import Fault, InputError, PackError, listed
from perpend.packs.fingerprint import checked_digest
from perpend.packs.model import RuleBook
from perpend.packs.selection import RuleSelection
from perpend.render.formats.sheets import render
from perpend.render.report import PlainReport

_RULES_FOR_A_CORE = 40


@click.command(cls=Command, forms=("text", "json"), unless_named="all")
@click.option(
    "--time-limit",
    type=click.FloatRange(0.001, 1e6),
    default=10,
    show_default=True,
    help="Seconds for each question to the solver.",
)
@click.option("--strict", is_flag=True, help="Fail on warnings and undecided questions too.")
def lint(time_limit: float, strict: bool, rules: Rules, output: Output) -> int:
    """Find faults in the rules without running a member."""
    from perpend.analyse.lint import run as linting
    from perpend.analyse.lint.findings import Finding

    try:
        books = [book for _, book in rules.each()]
        findings = list(dict.fromkeys(f for book in books for f in linting.lint(book, time_limit)))
    except PackError as error:
        if output.form == "text":
            raise
        output.write(to_json([Finding("error", "load", fault).as_data() for fault in error.faults]))
        return UNUSABLE
    output.report(PlainReport("lint", [each.as_data() for each in findings], findings=findings))
    return FAILS if any(strict or finding.severity == "error" for finding in findings) else PASSES


@click.command(cls=Command, forms=("text", "json"), unless_named="all")
@click.option("--strict", is_flag=True, help="Fail also if a case or a slip is missed.")
@click.option("--clause", help="Only this clause, by its number, title or file.")
@click.option("--slips", is_flag=True, help="Plant slips, and list those that no example notices.")
@click.option(
    "--time-limit", type=click.FloatRange(0.001, 1e6), help="Seconds for all of the slips."
)
def test(
    strict: bool,
    clause: str | None,
    slips: bool,
    time_limit: float | None,
    rules: Rules,
    output: Output,
) -> int:
    """Run the examples beside the clauses, with branch coverage."""
    from perpend.analyse.examples import check_clause_exists, in_scope, try_example, untried
    from perpend.analyse.slips.run import unread_cells

    if time_limit and not slips:
        raise InputError(Fault("--time-limit is for planting slips", "Add --slips."))
    books: dict[RuleSelection, RuleBook] = dict(rules.each())
    trials, wanted = [], []
    if clause is not None:
        check_clause_exists(books.values(), clause)
    for book in books.values():
        examples, own = in_scope(book, clause)
        trials += [try_example(book, example) for example in examples]
        wanted += own
    missed, targets = untried(wanted, trials), len(wanted)
    unreached = [{"name": t.name, "outcome": t.outcome, "place": str(t.place)} for t in missed]
    data = {"examples": [t.as_data() for t in trials], "targets": targets, "unreached": unreached}
    data["tables"] = unread_cells(list(books.values()), clause)
    planted = _planted_slips(books, clause, time_limit) if slips else []
    if slips:
        data["slips"] = planted
    shown = {"trials": trials, "missed": missed, "targets": targets, "tables": data["tables"]}
    output.report(PlainReport("test", data, **shown, slips=data.get("slips"), render=render))
    is_short = missed or not all(slip["caught"] or slip["in_table"] for slip in planted)
    return FAILS if any(trial.mismatches for trial in trials) or (strict and is_short) else PASSES


def _planted_slips(
    books: dict[RuleSelection, RuleBook], clause: str | None, seconds: float | None
) -> list[dict[str, Any]]:
    from perpend.analyse.slips.run import trials_of, try_slips
    from perpend.cli.progress import progress
    from perpend.jobs.workers import on_every_core

    trials, rows = trials_of(books, clause, seconds), []
    with (
        on_every_core(len(trials) // _RULES_FOR_A_CORE) as each,
        progress("Planting slips in the rules", len(trials)) as advance,
    ):
        for found in each(try_slips, trials):
            rows += found
            advance(1)
    return rows


@click.command("rules", cls=Command, forms=("text", "html"))
@click.argument("name", required=False)
def rules(name: str | None, rules: Rules, output: Output) -> None:
    """Show a calculation as a manual with its dependency graph, or one rule of any."""
    from perpend.render.graph import clause_graph, graph_svg
    from perpend.render.manual import manual_of

    if name and "." in name:  # as an amendment names it: `panel.alpha`
        calculation, _, name = name.rpartition(".")
        rules = replace(rules, calculation=calculation)
    books = (book for _, book in rules.each())
    book = next(books)
    if name is None and not rules.calculation and (others := rules.offered()[1:]):
        named = listed([each.name for each in others], "or")
        tell(f"note: this is {book.calculation}; --calculation shows {named}")
    elif name is not None and name not in book.definitions():
        book = next((other for other in books if name in other.definitions()), book)
    manual = manual_of(book, name)
    draw = graph_svg if output.form == "html" else clause_graph
    graph = None if name else draw(manual)
    output.report(PlainReport("manual", None, manual=manual, graph=graph, digest=checked_digest))


@click.command()
@click.option("--pack", metavar="NAME_OR_FOLDER", help="Just this one.  [default: those built in]")
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text")
def packs(pack: str | None, form: str) -> None:
    """List the packs, with their calculations and amendments."""
    from perpend.packs.catalogue import describe_pack
    from perpend.packs.folders import built_in_packs

    found = [describe_pack(name) for name in ([pack] if pack else built_in_packs())]
    Output(None, form).report(PlainReport("packs", found, packs=found))
