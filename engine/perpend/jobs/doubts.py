"""Warns where what a member takes from its job may not be what was meant.

A default counts as given, and `like` copies links as they stand. Either can leave a member passing
on another's figures.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress

from perpend.evaluate.failures import UNDECIDED
from perpend.evaluate.inputs import read_inputs
from perpend.evaluate.members import Member, ReadingWarning
from perpend.evaluate.one.evaluator import Run
from perpend.faults import InputError, listed
from perpend.jobs.formulas import JobFormula
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Value
from perpend.packs.model import RuleBook
from perpend.schedules.rows.reading import read_blocks
from perpend.schedules.schedule import Schedule

DEFAULT_DISAGREES = "default_disagrees"
LINK_COPIED = "link_copied"


def _derivable(book: RuleBook, names: Iterable[str]) -> list[str]:
    """Picks the inputs that the pack works out, and does not merely assume, if they are absent."""
    inputs = (book.inputs[name] for name in names if name in book.inputs)
    return [rule.name for rule in inputs if any(not case.assumed for case in rule.cases)]


def _disagreements(
    book: RuleBook, given: Mapping[str, Value], defaults: Iterable[str]
) -> Iterator[tuple[str, str, str]]:
    """Gives each default that the other inputs would derive otherwise, with its two values."""
    for name in _derivable(book, (name for name in defaults if name in given)):
        without = Run(book, {other: value for other, value in given.items() if other != name})
        with suppress(*UNDECIDED):
            case, value = without.decision(name, ())
            if value is None or book.inputs[name].cases[case].assumed:
                continue
            if not (
                COMPARISONS["="](value, given[name])
                if isinstance(value, float)
                else value == given[name]
            ):
                yield name, Run(book, dict(given)).shown(name), without.shown(name)


def warning_of_defaults(run: Run, defaults: Collection[str]) -> ReadingWarning | None:
    """Warns of defaults that stand in place of what a listed member's other inputs give."""
    sentences = [
        f"The job's default of {name} = {taken} is used, but the other inputs give {derived}."
        for name, taken, derived in _disagreements(run.book, run.given, defaults)
    ]
    remedy = "Give the member its own value, or `null` to have it worked out."
    return ReadingWarning(DEFAULT_DISAGREES, " ".join([*sentences, remedy])) if sentences else None


def _inputs_behind(book: RuleBook, name: str) -> set[str]:
    behind = {name}
    for each in reversed(list(book.rules)):  # rules are in dependency order
        if each in behind:
            behind.update(book.uses[each])
    return behind & book.inputs.keys()


def warn_of_defaults_in(schedule: Schedule) -> None:
    """Does the same for a schedule, naming the first row at which each default disagrees."""
    book = schedule.book
    for name in _derivable(book, schedule.settings):
        behind, takers = _inputs_behind(book, name), set(schedule.rows_without(name))
        first_ids: dict[tuple[tuple[str, object], ...], str] = {}  # most rows repeat another
        for block in read_blocks(schedule):
            columns = {key: cells for key, cells in block.columns.items() if key in behind}
            for at in (at for at, number in enumerate(block.numbers) if number in takers):
                row = tuple((key, cells[at] or None) for key, cells in columns.items())
                first_ids.setdefault(row, block.ids[at])
        for row, id_ in first_ids.items():
            with suppress(InputError):  # the row is then an error, and says why
                given = read_inputs(book, Member(dict(row))).values
                if found := next(_disagreements(book, given, [name]), None):
                    text = f"the job's {name} = {found[1]} is used for every row that gives none, "
                    text += f"but the other inputs of {id_} give {found[2]}"
                    schedule.warn_on_every_sheet(DEFAULT_DISAGREES, text)
                    break


def warning_of_copied_links(
    own: Mapping[str, JobFormula],
    of_the_model: Mapping[str, JobFormula],
    inherited: Collection[str],
) -> ReadingWarning | None:
    """Warns where a member moves one link from a source to another, and copies a second unmoved.

    `own` and `of_the_model` hold the formulas of a member, and of the one that it is `like`.
    """

    def members_in(formula: JobFormula) -> set[str]:
        return {each.member for each in formula.references if each.member}

    left = {
        source
        for key, formula in own.items()
        if key not in inherited and key in of_the_model and members_in(formula)
        for source in members_in(of_the_model[key]) - members_in(formula)
    }
    stale = [key for key in own if key in inherited and members_in(own[key]) & left]
    if not stale:
        return None
    sources = listed(sorted({each for key in stale for each in members_in(own[key]) & left}))
    text = (
        f"Through `like`, it still takes {listed(stale)} from {sources}, though another such link"
    )
    return ReadingWarning(LINK_COPIED, f"{text} was moved. Give it each link of its own.")
