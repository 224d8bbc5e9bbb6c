"""Commands that vary the inputs of one member: sweep and limit."""

from collections.abc import Sequence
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
    set_option,
    tell,
)
from perpend.cli.progress import progress
from perpend.cli.reading import member_option, members_of, reading_options
from perpend.derivation.record import to_json
from perpend.evaluate.goals import goals_of
from perpend.evaluate.holding import held
from perpend.evaluate.members import Member
from perpend.faults import Fault, InputError, listed, one_line
from perpend.packs.fingerprint import rule_facts
from perpend.packs.model import RuleBook
from perpend.render.formats.templates import fill

if TYPE_CHECKING:
    from perpend.jobs.design_tables import Sweep
    from perpend.jobs.model import JobMember

_AFRESH = "choices and options are made afresh at each value; --hold keeps those of this design"
_MOST_MEMBERS = 50

hold_option = click.option(
    "--hold", is_flag=True, help="Keep the option and the choices of this design."
)


def _tell_how_it_chose(member: "JobMember", chooses: bool) -> None:
    if member.design is None and chooses:
        tell(f"note: {_AFRESH}")
    elif member.design and (design := member.design.in_words(member.book)):
        tell(f"note: held as chosen: {design}")


def _to_vary(member: "JobMember") -> tuple[RuleBook, Member]:
    if member.faults:
        raise InputError(*member.faults)
    return held(member.book, member.member, member.design)


def _write_table(table: "Sweep", names: Sequence[str], book: RuleBook, output: Output) -> None:
    from perpend.files.csv_writing import write_csv
    from perpend.files.xlsx.writing import write_workbook
    from perpend.jobs.results import rounding_of

    headings, *rows = table.grid(names, rounded=False)
    with output.stream() as stream:
        if output.form == "csv":
            write_csv(stream, headings, rows, mark=bool(output.path))
        else:
            across = (len(headings) - 1) // len(names)
            rounds = rounding_of(book, ["", *(name for name in names for _ in range(across))])
            write_workbook(stream, "Design table", headings, rows, rule_facts(book), None, rounds)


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
    from perpend.jobs import design_tables

    (opened,) = members_of(file, id_, rules, output, settings, reading, hold)
    book, member = _to_vary(opened)
    names = goals_of(book, ",".join(show)).only or ()
    ranges = [design_tables.read_range(book, member, text) for text in vary]
    if output.form in ("xlsx", "csv"):
        check_width(1 + len(names) * (len(ranges[1].values) if ranges[1:] else 1))
    table = design_tables.sweep(ranges, names)
    if table.chooses:
        design = opened.design and opened.design.in_words(book)
        table.fixed.append(
            f"held as chosen: {design or 'nothing'}"
            if opened.design
            else "choices made afresh at each value"
        )
    if output.form == "json":
        output.write(to_json(list(table.points())))
    elif output.form in ("text", "html"):
        template = "text/sweep.txt" if output.form == "text" else "html/sweep.html"
        output.write(fill(template, sweep=table, book=book, facts=rule_facts(opened.book)))
    else:
        _write_table(table, names, opened.book, output)
    if output.form not in ("text", "html"):
        _tell_how_it_chose(opened, table.chooses)
    for name in table.unused:
        tell(f"warning: {name} plays no part in these results")
    if table.errors:
        first = one_line(next(iter(table.errors.values())).faults)
        tell(f"{len(table.errors):,} cells cannot be worked out. The first: {first}")
    return UNUSABLE if table.errors else PASSES


def _limit_of_one_input(opened: "JobMember", name: str, between: str | None, output: Output) -> int:
    from perpend.analyse.limits import verdict_intervals
    from perpend.analyse.varying import vary

    if output.form == "html":
        raise InputError(Fault("HTML shows the margins of all the inputs", "Leave out the name."))
    varied, span = vary(*_to_vary(opened), name), None
    if between:
        low, high = sorted(varied.amounts(between, "FROM:TO", "--between"))
        span = (low, high)
    found, read = verdict_intervals(varied, span)
    name, chooses = varied.rule.name, varied.chooses(read)
    passing = [[stretch.low, stretch.high] for stretch in found if stretch.verdict == "pass"]
    if output.form == "json":
        about = {"input": name, "unit": varied.rule.unit, "plays_a_part": name in read}
        output.write(to_json(about | {"passes": passing, "stretches": list(map(asdict, found))}))
        _tell_how_it_chose(opened, chooses)
    else:
        member = _how_it_chose(opened, chooses)
        about = {"name": name, "unit": varied.unit, "is_used": name in read}
        output.write(fill("text/limit.txt", stretches=found, member=member, **about))
    return PASSES if passing else FAILS


def _how_it_chose(member: "JobMember", chooses: bool) -> dict[str, Any]:
    design = member.design and member.design.in_words(member.book)
    return {"held": design, "chooses": chooses and member.design is None}


def _margins(members: "Sequence[JobMember]", title: str, output: Output) -> int:
    from perpend.analyse.margins import margins

    found: list[dict[str, Any]] = []
    with progress("Finding margins", len(members)) as advance:
        for member in members:
            verdict = member.evaluate(["verdict"]).verdict
            own, chooses = margins(*_to_vary(member))
            found.append(
                {"id": member.id, "verdict": verdict, "margins": own}
                | _how_it_chose(member, chooses)
            )
            if output.form == "json":
                _tell_how_it_chose(member, chooses)
            advance(1)
    if output.form == "json":
        rows = [{"id": each["id"]} | asdict(margin) for each in found for margin in each["margins"]]
        output.write(to_json(rows))
    else:
        books = list(dict.fromkeys(member.book for member in members))
        template = "text/margins.txt" if output.form == "text" else "html/margins.html"
        output.write(
            fill(
                template,
                members=found,
                title=title,
                facts=rule_facts(*books),
                book=books[0],
                books=books,
            )
        )
    if lists := {n: None for each in members for n, r in each.book.inputs.items() if r.each}:
        tell(f"note: the numbers in {listed(lists)} are not varied")
    if any(member.member.links for member in members) and members[1:]:
        tell("note: each member's numbers move alone, and are not carried down its links")
    return FAILS if any(each["verdict"] == "fail" for each in found) else PASSES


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
        file, id_, rules, output, settings, reading, hold, 1 if name else _MOST_MEMBERS
    )
    if name:
        return _limit_of_one_input(members[0], name, between, output)
    return _margins(members, file.name, output)
