"""Commands on one member: check, why and verify."""

from dataclasses import asdict, replace
from pathlib import Path

import click

from perpend.cli.options import (
    FAILS,
    PASSES,
    PATH,
    Command,
    Output,
    Rules,
    member_of,
    only_option,
    set_option,
    template_option,
)
from perpend.derivation.record import to_json
from perpend.derivation.trace import trace_of
from perpend.evaluate.goals import goals_of
from perpend.evaluate.one.check import evaluate_member
from perpend.files.text import read_bytes
from perpend.packs.sources import built_in_packs
from perpend.render.formats import SUFFIXES, render
from perpend.render.templates import fill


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
    book = rules.load()
    evaluation = evaluate_member(book, member_of(book, file, settings), goals_of(book, only))
    output.write(render(evaluation, output.form, template))
    return FAILS if evaluation.verdict == "fail" else PASSES


@click.command(cls=Command, forms=("text", "json"))
@click.argument("file", type=PATH)
@click.argument("name")
@set_option()
def why(file: Path, name: str, settings: dict[str, str], rules: Rules, output: Output) -> None:
    """Show the tree of clauses behind one result."""
    from perpend.render.why import twigs

    book = rules.load()
    evaluation = evaluate_member(book, member_of(book, file, settings), goals_of(book, [name]))
    trace = trace_of(evaluation)
    derived = (name, ()) in trace.steps
    tree = twigs(
        trace, [(name, ())] if derived else [(check.rule.name, ()) for check in trace.checks]
    )
    if output.form == "json":
        output.write(to_json([twig.as_data() for twig in tree]))
    else:
        verdict = evaluation.verdict if evaluation.goals.wants_verdict else None
        output.write(
            fill(
                "text/why.txt",
                twigs=tree,
                name=name,
                verdict=verdict,
                ended=not derived and not verdict,
            )
        )


@click.command(cls=Command, forms=("text", "json"))
@click.argument("record", type=PATH)
def verify(record: Path, rules: Rules, output: Output) -> int:
    """Replay a saved JSON, HTML or PDF derivation, and compare.

    The replay uses the record's own rules. --pack, --amend and --table name today's rules, with
    which those are then compared.
    """
    from perpend.analyse.replay import LARGEST_RECORD, read_record, replay

    saved = read_record(read_bytes(record, LARGEST_RECORD), str(record))
    if rules.pack is None and saved["rules"]["pack"] in built_in_packs():
        rules = replace(rules, pack=saved["rules"]["pack"])
    result = replay(saved, rules.load() if rules.pack else None)
    if output.form == "json":
        output.write(to_json({"verified": not result.mismatches, **asdict(result)}))
    else:
        output.write(fill("text/verify.txt", replay=result))
    return FAILS if result.mismatches else PASSES
