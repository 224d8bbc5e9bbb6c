"""Commands on the rules themselves: lint, test, diff and rules."""

from dataclasses import asdict, replace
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
)
from perpend.cli.schedules import reading_options, schedule_at, tell_notices
from perpend.derivation.record import to_json
from perpend.evaluate.members import with_settings
from perpend.faults import PackError
from perpend.render.formats import render
from perpend.render.templates import fill

_MEMBER_SUFFIXES = (".yaml", ".yml", ".json")


@click.command(cls=Command, forms=("text", "json"))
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
    if output.form == "json":
        output.write(to_json([finding.as_data() for finding in findings]))
    else:
        output.write(fill("text/lint.txt", findings=findings))
    return FAILS if any(strict or finding.severity == "error" for finding in findings) else PASSES


@click.command(cls=Command, forms=("text", "json"))
@click.option("--strict", is_flag=True, help="Fail also if a case or outcome is not reached.")
@click.option("--clause", help="Only this clause, by its number, title or file.")
def test(strict: bool, clause: str | None, rules: Rules, output: Output) -> int:
    """Run the examples beside the clauses, with branch coverage."""
    from perpend.analyse.examples import in_scope, refuse_an_unknown_clause, try_example, untried

    books, trials, wanted = [book for _, book in rules.each()], [], []
    if clause is not None:
        refuse_an_unknown_clause(books, clause)
    for book in books:
        examples, own = in_scope(book, clause)
        trials += [try_example(book, example) for example in examples]
        wanted += own
    missed, targets = untried(wanted, trials), len(wanted)
    if output.form == "json":
        unreached = [{"name": t.name, "outcome": t.outcome, "place": str(t.place)} for t in missed]
        output.write(
            to_json(
                {
                    "examples": [t.as_data() for t in trials],
                    "targets": targets,
                    "unreached": unreached,
                }
            )
        )
    else:
        output.write(
            fill("text/test.txt", trials=trials, missed=missed, targets=targets, render=render)
        )
    return FAILS if any(trial.mismatches for trial in trials) or (strict and missed) else PASSES


@click.command(cls=Command, forms=("text", "json", "html"))
@click.argument("schedule", type=PATH, required=False)
@click.option(
    "--against",
    metavar="FOLDER",
    help="Take this pack as the old rules.  [default: the pack unamended]",
)
@set_option("Change an input of the member, or supply one for the schedule.")
@reading_options
def diff(
    schedule: Path | None,
    against: str | None,
    settings: dict[str, str],
    rules: Rules,
    output: Output,
    **reading: Any,
) -> int:
    """Show what the amendments change, in the rules and in a schedule's or a member's results."""
    from perpend.analyse.differences import differences, merged
    from perpend.analyse.impact import impact_of, member_batch

    member, impact = None, None
    if schedule and schedule.suffix.lower() in _MEMBER_SUFFIXES:
        rules, member = rules.for_member(schedule)

    def old_rules(new: Rules) -> Rules:
        old = Rules(against or new.pack)
        has_it = any(each.name == new.calculation for each in old.offered())
        return (
            replace(old, calculation=new.calculation)
            if has_it or not new.load().is_default
            else old
        )

    pairs = [
        (old_rules(each).load(), book)
        for each, book in ([(rules, rules.load())] if schedule or against else rules.each())
    ]
    (old, new), changed = pairs[0], merged(differences(*pair) for pair in pairs)
    if schedule and member:
        batch = member_batch(new, with_settings(new, member, settings), schedule.stem)
        impact = impact_of(old, new, changed, [batch])
    elif schedule:
        opened = schedule_at(schedule, new, settings, reading)
        impact = impact_of(old, new, changed, opened.batches())
        tell_notices(opened)
    if output.form == "json":
        output.write(
            to_json({"rules": list(map(asdict, changed)), "members": impact and asdict(impact)})
        )
    else:
        labels = (
            against or str(rules.name),
            " + ".join([str(rules.name), *(title for title, _ in new.amendments)]),
        )
        template = "text/diff.txt" if output.form == "text" else "html/diff.html"
        output.write(fill(template, changed=changed, impact=impact, labels=labels))
    return UNUSABLE if impact and impact.unusable else PASSES


@click.command("rules", cls=Command, forms=("text", "html"))
@click.argument("name", required=False)
def rules(name: str | None, rules: Rules, output: Output) -> None:
    """Show the pack as a manual with its dependency graph, or one rule."""
    from perpend.render.graph import clause_graph, graph_svg
    from perpend.render.manual import manual_of

    manual = manual_of(rules.load(), name)
    if output.form == "html":
        output.write(
            fill("html/manual.html", manual=manual, graph=None if name else graph_svg(manual))
        )
    else:
        output.write(
            fill("text/manual.txt", manual=manual, graph=None if name else clause_graph(manual))
        )


@click.command()
@click.option("--pack", metavar="NAME_OR_FOLDER", help="Just this one.  [default: those built in]")
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text")
def packs(pack: str | None, form: str) -> None:
    """List the packs, with their calculations and amendments."""
    from perpend.packs.catalogue import described
    from perpend.packs.sources import built_in_packs

    found = [described(name) for name in ([pack] if pack else built_in_packs())]
    Output(None, form).write(
        to_json(found) if form == "json" else fill("text/packs.txt", packs=found)
    )
