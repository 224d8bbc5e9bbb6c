"""The command that sets two sets of rules against each other."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from perpend.cli.options import PASSES, PATH, UNUSABLE, Command, Output, Rules, set_option, tell
from perpend.cli.reading import read_options, reading_options, tell_notices
from perpend.cli.revisions import compare_revisions, is_compared_member_by_member
from perpend.cli.search import SearchRequest, run_search, search_options
from perpend.derivation.record import to_json
from perpend.evaluate.settings import with_settings
from perpend.faults import Fault, InputError
from perpend.packs.model import RuleBook
from perpend.render.formats.templates import fill

if TYPE_CHECKING:
    from perpend.analyse.impact import Batch

_MEMBER_SUFFIXES = (".yaml", ".yml", ".json")
_TABLES = ("xlsx", "csv")


def _old_rules(new: Rules, against: str | None) -> Rules:
    """Chooses the unamended pack, or that of `--against`, with the new rules' calculation."""
    old = Rules(against or new.pack)
    has_it = old.offers(new.calculation)
    return replace(old, calculation=new.calculation) if has_it or not new.load().is_default else old


def _pairs(
    rules: Rules, against: str | None, every_calculation: bool
) -> list[tuple[RuleBook, RuleBook]]:
    """Loads the old and the new rule book of each calculation that is to be compared."""
    pairs: list[tuple[RuleBook, RuleBook]] = []
    for each, book in rules.each() if every_calculation else [(rules, rules.load())]:
        if pairs and not Rules(against or rules.pack).offers(book.calculation):
            tell(f"warning: {book.calculation} is left out, since {against} does not have it")
        else:
            pairs.append((_old_rules(each, against).load(), book))
    return pairs


def _side_by_side(
    books: Sequence[RuleBook], batches: "Iterable[Batch] | None", labels: list[str], output: Output
) -> int:
    """Writes how each member fares under two different codes."""
    from perpend.analyse.comparison import compare_codes
    from perpend.jobs.two_codes import comparison_page, write_comparison

    if batches is None:
        cause = f"{books[0].name} and {books[1].name} are different codes, with no rules to match"
        raise InputError(Fault(cause, "Give a schedule or a member to check under both."))
    found = compare_codes(books[0], books[1], batches)
    if output.form in _TABLES:
        with output.stream() as stream:
            write_comparison(found, books, output.form, stream, bool(output.path))
    else:
        output.write(comparison_page(found, books, labels, output.form))
    return UNUSABLE if any(m.old.error and m.new.error for m in found.members) else PASSES


def _changes(
    pairs: Sequence[tuple[RuleBook, RuleBook]],
    batches: "Iterable[Batch] | None",
    labels: list[str],
    output: Output,
) -> int:
    """Writes the rules that differ within one code, and what that does to any members."""
    from perpend.analyse.differences import differences, merged
    from perpend.analyse.impact import impact_of

    if output.form in _TABLES:
        cause = f"only a comparison of two codes is written as {output.form}"
        raise InputError(Fault(cause, "Write text, JSON or HTML."))
    changed = merged(differences(*pair) for pair in pairs)
    impact = None if batches is None else impact_of(*pairs[0], changed, batches)
    if output.form == "json":
        data = {"rules": list(map(asdict, changed)), "members": impact and asdict(impact)}
        output.write(to_json(data))
    else:
        template = "text/diff.txt" if output.form == "text" else "html/diff.html"
        output.write(fill(template, changed=changed, impact=impact, labels=labels))
    return UNUSABLE if impact and impact.unusable else PASSES


@click.command(
    cls=Command,
    forms=("text", "json", "html", *_TABLES),
    unless_named="all, or with members its first",
)
@click.argument("schedule", type=PATH, required=False)
@click.option(
    "--against",
    metavar="NAME_OR_FOLDER",
    help="Take this pack as the old rules.  [default: the pack unamended]",
)
@click.option(
    "--different-codes/--same-code",
    default=None,
    help="Set members side by side, or match the packs' rules by name.  [default: a guess]",
)
@set_option("Change an input of the member, or supply one for the schedule.")
@click.option(
    "--since", type=PATH, metavar="OLD", help="Show what changed since this earlier file."
)
@search_options
@reading_options
def diff(
    schedule: Path | None,
    against: str | None,
    different_codes: bool | None,
    since: Path | None,
    settings: dict[str, str],
    search: SearchRequest | None,
    rules: Rules,
    output: Output,
    **reading: Any,
) -> int:
    """Show what amendments change, what changed since a revision, or two codes side by side.

    SCHEDULE is a member, a schedule or a job, or a saved JSON, HTML or PDF of one.
    """
    from perpend.analyse.comparison import are_different_codes, with_inputs_of
    from perpend.analyse.impact import member_batch

    if search and (schedule or settings):
        cause = "--search makes its own members, so it takes no schedule, member or --set"
        raise InputError(Fault(cause, "Leave out one or the other."))
    if since or (schedule and is_compared_member_by_member(schedule)):
        if against or not schedule:
            cause = (
                "--against is for a schedule, or a member with no options"
                if against
                else "--since needs the newer file too"
            )
            raise InputError(Fault(cause, "Write `perpend diff NEW --since OLD`."))
        return compare_revisions(schedule, since, rules, output, settings, reading)
    member, opened = None, None
    if schedule and schedule.suffix.lower() in _MEMBER_SUFFIXES:
        rules, member = rules.for_member(schedule)
    pairs = _pairs(rules, against, every_calculation=not schedule)
    old, new = pairs[0]
    both, batches = with_inputs_of(new, old), None
    if schedule and member:
        batches = iter([member_batch(both, with_settings(both, member, settings), schedule.stem)])
    elif schedule:
        from perpend.jobs.opening import open_under_one_book

        opened, rows = open_under_one_book(
            both, schedule, str(schedule), read_options(settings, reading)
        )
        if rows.schedules[0].refused_rows and not against:  # its rows name rules of their own
            return compare_revisions(schedule, None, rules, output, settings, reading)
        batches = rows.batches()
    amended = " + ".join([str(rules.name), *(title for title, _ in new.amendments)])
    labels = [against or str(rules.name), amended]
    if different_codes is None:
        different_codes = are_different_codes(old, new)
    if different_codes:
        status = _side_by_side((old, new), batches, labels, output)
    elif search:
        status = run_search(search, pairs, rules, against, labels, output)
    else:
        status = _changes(pairs, batches, labels, output)
    if opened:
        tell_notices(opened)
    return status
