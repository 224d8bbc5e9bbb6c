"""The command that sets two sets of rules against each other."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from perpend.cli.options import PASSES, PATH, UNUSABLE, Command, Output, Rules, set_option, tell
from perpend.cli.progress import progress
from perpend.cli.reading import (
    check_not_overwritten,
    open_archive,
    open_file,
    read_options,
    reading_options,
    ready,
    tell_notices,
)
from perpend.cli.search import SearchRequest, run_search, search_options
from perpend.compare.two_sides import Against
from perpend.evaluate.members import OPTIONS, resolve
from perpend.faults import Fault, InputError, Place
from perpend.files.given import GivenFile
from perpend.jobs.model import Job
from perpend.jobs.opening import is_saved, open_job
from perpend.packs import sources
from perpend.packs.dates import named_amendments, read_day
from perpend.packs.model import RuleBook
from perpend.packs.selection import RuleSelection
from perpend.render.report import TABLE_FORMS, Report, WithMore
from perpend.schedules.options import ReadOptions

if TYPE_CHECKING:
    from perpend.analyse.search.findings import SearchResult
    from perpend.compare.change import RulesChange

_NOTE_FORMS = ("html", "pdf")


def _old_rules(new: Rules, against: Against) -> Rules:
    """Chooses the unamended pack, or that of `--against`, with the new rules' calculation."""
    old = Rules(against.pack or new.pack, as_of=against.day or new.as_of)
    has_it = old.offers(new.calculation)
    return replace(old, calculation=new.calculation) if has_it or not new.load().is_default else old


def _sides(rules: Rules, typed: str | None) -> tuple[Rules, Against]:
    """Reads `--against`. With nothing else to compare, `--as-of` is set against today."""
    if typed and re.fullmatch(r"\d{4}-\d\d-\d\d", typed) and not Path(typed).exists():
        return rules, Against(day=read_day(typed, Place("--against")))
    if rules.as_of and not (typed or rules.changes):
        return replace(rules, as_of=None), Against(day=rules.as_of)
    return rules, Against(typed)


def _pairs(rules: Rules, against: Against) -> list[tuple[RuleBook, RuleBook]]:
    """Loads the old and the new rule book of each calculation that is to be compared."""
    pairs: list[tuple[RuleBook, RuleBook]] = []
    for each, book in rules.each():
        if pairs and not Rules(against.pack or rules.pack).offers(book.calculation):
            tell(f"warning: {book.calculation} is left out, since {against.pack} does not have it")
        else:
            pairs.append((_old_rules(each, against).load(), book))
    return pairs


def _label(pack: object, books: Sequence[RuleBook]) -> str:
    titles = dict.fromkeys(title for book in books for title, _ in book.amendments)
    day = books[0].source.issue.as_of
    return " + ".join([f"{pack} as of {day}" if day else str(pack), *titles])


def _revision_label(path: Path, job: Job) -> str:
    revision = job.title_block.get("revision")
    return f"{path.name}, revision {revision}" if revision else path.name


def _check_that_it_is_no_table(output: Output) -> None:
    if output.form in TABLE_FORMS:
        cause = f"this is not written as {output.form}: only a comparison of two codes is"
        raise InputError(Fault(cause, "Write text, JSON or HTML."))


def _of_the_rules(
    rules: Rules,
    against: Against,
    different_codes: bool | None,
    search: SearchRequest | None,
    output: Output,
) -> int:
    """Compares two sets of rules, with no members but those that a search finds."""
    from perpend.compare.impact import RuleChanges
    from perpend.compare.two_sides import are_different_codes

    pairs = _pairs(rules, against)
    old, new = pairs[0]
    if are_different_codes(old, new) if different_codes is None else different_codes:
        cause = f"{old.name} and {new.name} are different codes, with no rules to match"
        raise InputError(Fault(cause, "Give a schedule or a member to check under both."))
    _check_that_it_is_no_table(output)
    labels = [_label(against.pack or rules.name, [old]), _label(rules.name, [new])]
    result = run_search(search, pairs, rules, against.pack) if search else None
    if output.form == "pdf":
        from perpend.audit.change_note import ChangeNote

        output.report(ChangeNote(_change_in(pairs), search=result, labels=labels))
    elif result:
        output.report(_search_report(result, pairs, labels))
    else:
        output.report(RuleChanges.between(pairs, labels, None))
    return PASSES


def _change_in(pairs: Iterable[tuple[RuleBook, RuleBook]]) -> "RulesChange":
    from perpend.compare.change import as_one_change, change_between

    return as_one_change(change_between(*pair) for pair in pairs)


def _search_report(
    result: "SearchResult", pairs: Sequence[tuple[RuleBook, RuleBook]], labels: Sequence[str]
) -> Report:
    from perpend.analyse.differences import differences, merged
    from perpend.render.search import search_report

    return search_report(result, merged(differences(*pair) for pair in pairs), labels)


def _search_beside(
    search: SearchRequest | None, rules: Rules, against: Against, packs: Sequence[str]
) -> tuple["SearchResult | None", Report | None]:
    """Searches the pack that the flags name, or else the one that the change concerns."""
    if not search:
        return None, None
    if not rules.pack and packs:
        if packs[0] not in sources.built_in_packs():
            raise InputError(Fault(f"--search needs the pack {packs[0]}", "Name it with --pack."))
        rules = replace(rules, pack=packs[0])
    pairs = _pairs(rules, against)
    labels = [_label(against.pack or rules.name, pairs[0][:1]), _label(rules.name, pairs[0][1:])]
    result = run_search(search, pairs, rules, against.pack)
    return result, _search_report(result, pairs, labels)


def _of_an_archive(
    paths: Sequence[Path],
    rules: Rules,
    against: Against,
    search: SearchRequest | None,
    output: Output,
) -> int:
    from perpend.audit.archive_diff import ArchiveChanges, DiffQuestion
    from perpend.audit.change_note import ChangeNote

    _check_that_it_is_no_table(output)
    if not (rules.changes or rules.pack or against.pack or against.day):
        cause = "there is no change to try on these files"
        raise InputError(Fault(cause, "Give --amend, --table or --pack, or use --since."))
    # A filed member has its own calculation, so the flag's is for the search.
    question = DiffQuestion(replace(rules, calculation=None), against)
    with open_archive(paths, question, output) as archive:
        found = ArchiveChanges.of(archive, must_concern_a_job=bool(rules.changes))
        result, searched = _search_beside(search, rules, against, found.change.packs)
        if output.form in _NOTE_FORMS:
            output.report(ChangeNote.on_an_archive(found, result))
        else:
            output.report(WithMore(found, "search", searched))
    return UNUSABLE if archive.unreadable or found.not_compared else PASSES


def _of_one_file(
    path: Path,
    rules: Rules,
    against: Against,
    different_codes: bool | None,
    options: ReadOptions,
    search: SearchRequest | None,
    output: Output,
) -> int:
    """Compares a file's members under two sets of rules."""
    from perpend.compare.impact import RuleChanges, impact_of
    from perpend.compare.revisions import flips_in
    from perpend.compare.two_codes import compare_codes
    from perpend.compare.two_sides import TwoSetsOfRules, are_different_codes

    is_for_the_search = search and is_saved(GivenFile.at(path))
    flags = replace(rules, calculation=None) if is_for_the_search else rules
    library = TwoSetsOfRules(flags, against=against.pack, old_day=against.day)
    old, new = library.split(open_job(GivenFile.at(path), library, options))
    ready(new, output)
    if rules.pack and not new.is_saved and all(a is b for a, b in library.sides.values()):
        tell("warning: both sides have the same rules. Name the old pack with --against")
    new_pack = rules.pack or new.books[0].name
    labels = [_label(against.pack or new_pack, old.books), _label(new_pack, new.books)]
    if different_codes is None:
        different_codes = any(are_different_codes(*books) for books in library.sides.values())

    if different_codes:
        if search:
            raise InputError(Fault("--search is for two issues of one code", "Leave it out."))
        codes = compare_codes(old, new, labels)
        output.report(codes)
        tell_notices(new)
        is_unusable = any(each.old.error and each.new.error for each in codes.members)
        return UNUSABLE if is_unusable and not new.is_saved else PASSES

    _check_that_it_is_no_table(output)
    pairs = list(library.sides.values())
    result, searched = _search_beside(search, rules, against, [book.name for _, book in pairs])
    report: Report
    if output.form in _NOTE_FORMS:
        from perpend.audit.archive import Filing
        from perpend.audit.change_note import ChangeNote

        found, title = flips_in(old, new), new.title if new.title != path.name else None
        filing = Filing(path.name, title, dict(new.title_block))
        note = ChangeNote.on_a_job(_change_in(pairs), filing, new, found, result)
        report, is_unusable = replace(note, labels=labels), bool(found.unusable)
    elif _has_plain_members(new, rules):
        impact = impact_of(old, new)
        report = RuleChanges.between([(old.books[0], new.books[0])], labels, impact)
        report, is_unusable = WithMore(report, "search", searched), bool(impact.unusable)
    else:
        if not (against.pack or against.day):
            names = (sources.file_name(file) for _, file in rules.changes)
            labels = [_revision_label(path, old), " + ".join([_revision_label(path, new), *names])]
        if new.is_saved:
            labels[1] += ", with its choices and options as filed"
        return _member_by_member(old, new, labels, output, searched)
    output.report(report)
    tell_notices(new)
    return UNUSABLE if is_unusable and not new.is_saved else PASSES


def _has_plain_members(job: Job, flags: Rules) -> bool:
    """Whether no member has a link, an option, a filed design or, in a schedule, rules of its own.

    The report then leads with the rules. Programs read both shapes, so this choice must not change.
    """
    if job.kind == "job" or job.is_saved or job.books[1:]:
        return False
    if job.kind == "schedule":
        own, named = job.books[0].source, flags.source()
        return (own.files, own.calculation) == (named.files, named.calculation) and (
            len(named_amendments(own)) <= len(named_amendments(named))
        )
    entries = job.member(None).member.entries.items()
    return not any(resolve(key, [OPTIONS]) and isinstance(typed, dict) for key, typed in entries)


def _since(
    old_path: Path, new_path: Path, rules: Rules, options: ReadOptions, output: Output
) -> int:
    """Compares two revisions. The flags say how to read a live file, as a saved one has its own.

    If both are saved, the flags' amendments go over the newer.
    """
    as_saved = RuleSelection(), output, replace(options, settings={})
    as_live = rules, output, options
    old_is_saved, new_is_saved = (is_saved(GivenFile.at(path)) for path in (old_path, new_path))
    old = open_file(old_path, *(as_saved if old_is_saved else as_live))
    new = open_file(new_path, *(as_saved if new_is_saved and not old_is_saved else as_live))
    labels = [_revision_label(old_path, old), _revision_label(new_path, new)]
    return _member_by_member(old, new, labels, output)


def _member_by_member(
    old: Job, new: Job, labels: Sequence[str], output: Output, searched: Report | None = None
) -> int:
    from perpend.compare.revisions import revisions

    _check_that_it_is_no_table(output)
    with progress("Comparing", new.size_estimate) as advance:
        found = revisions(old, new, advance)
    output.report(WithMore(replace(found, labels=labels), "search", searched))
    tell_notices(new)
    return UNUSABLE if found.unusable and not new.is_saved else PASSES


@click.command(
    cls=Command,
    forms=("text", "json", "html", "pdf", "md", *TABLE_FORMS),
    unless_named="all, or with members its first",
)
@click.argument("files", type=PATH, nargs=-1)
@click.option(
    "--against",
    metavar="PACK_OR_DATE",
    help="Take this pack, or this day, for the old rules.  [default: the pack unamended]",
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
    files: Sequence[Path],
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

    FILES is a member, a schedule or a job, or any number of saved JSON, HTML or PDF files, or of
    folders that hold them. With those, PDF or HTML is one note on the change.
    """
    from perpend.audit.archive import expanded, is_an_archive, lone_filing

    files, options = expanded(files), read_options(settings, reading)
    if since:
        if against or search or len(files) != 1:
            cause = "--since needs the newer file too"
            if against or search or files:
                cause = "--since takes no --against, no --search, and one newer file"
            raise InputError(Fault(cause, "Write `perpend diff NEW --since OLD`."))
        check_not_overwritten(files, output)
        return _since(since, files[0], rules, options, output)
    if settings and (is_an_archive(files) or (search and not files)):
        cause = "--set is for one member or schedule, so a search or an archive takes none"
        raise InputError(Fault(cause, "Leave out one or the other."))
    rules, old = _sides(rules, against)
    is_merged = len(files) == 1 and files[0].suffix.lower() == ".pdf" and not lone_filing(files)
    if is_an_archive(files) or (is_merged and rules.changes and not different_codes):
        return _of_an_archive(files, rules, old, search, output)
    if files:
        check_not_overwritten(files, output)
        return _of_one_file(files[0], rules, old, different_codes, options, search, output)
    return _of_the_rules(rules, old, different_codes, search, output)
