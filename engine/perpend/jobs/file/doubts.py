"""Warns where what a member takes from its job may not be what was meant.

A default counts as given, and `like` copies links as they stand. Either can leave a member passing
on another's figures.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from perpend.evaluate.failures import UNDECIDED
from perpend.evaluate.inputs import read_inputs
from perpend.evaluate.members import Member, ReadingWarning
from perpend.evaluate.one.evaluator import Run
from perpend.faults import InputError, listed
from perpend.jobs.file.formulas import JobFormula
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Value
from perpend.packs.model import RuleBook
from perpend.packs.values import show_value
from perpend.schedules.rows.reading import read_blocks
from perpend.schedules.schedule import Schedule

DEFAULT_DISAGREES = "default_disagrees"
LINK_COPIED = "link_copied"
_Cells = tuple[tuple[str, object], ...]
"""Some of a row's cells, each with the name of its input."""


def _derivable(book: RuleBook, names: Iterable[str]) -> list[str]:
    """Picks the inputs that the pack works out, and does not merely assume, if they are absent."""
    inputs = (book.inputs[name] for name in names if name in book.inputs)
    return [rule.name for rule in inputs if any(not case.assumed for case in rule.cases)]


def _disagreements(
    book: RuleBook, given: Mapping[str, Value], defaults: Iterable[str]
) -> Iterator[tuple[str, str, str]]:
    """Gives each default that the other inputs would derive otherwise, with its two values."""
    for name in _derivable(book, (name for name in defaults if name in given)):
        rule, taken = book.inputs[name], given[name]
        without = Run(book, {other: value for other, value in given.items() if other != name})
        with suppress(*UNDECIDED):
            case, derived = without.decision(name, ())
            if derived is None or rule.cases[case].assumed:
                continue
            is_a_number = isinstance(derived, float)
            if not (COMPARISONS["="](derived, taken) if is_a_number else derived == taken):
                yield name, show_value(taken, rule.unit), show_value(derived, rule.unit)


def warning_of_defaults(run: Run, defaults: Collection[str]) -> ReadingWarning | None:
    """Warns of defaults that stand in place of what a listed member's other inputs give."""
    sentences = [
        f"The job's default of {name} = {taken} is used, but the other inputs give {derived}."
        for name, taken, derived in _disagreements(run.book, run.given, defaults)
    ]
    remedy = "Give the member its own value, or `null` to have it worked out."
    return ReadingWarning(DEFAULT_DISAGREES, " ".join([*sentences, remedy])) if sentences else None


def _distinct_rows(schedule: Schedule, defaults: Sequence[str]) -> dict[str, dict[_Cells, str]]:
    """For each default, gives the cells that could derive it in the rows that take it.

    Most rows repeat another in those cells, so each set stands once, with the id of its first row.
    """
    behind = {name: schedule.book.upstream([name]) for name in defaults}
    takers = {name: set(schedule.rows_without(name)) for name in defaults}
    found: dict[str, dict[_Cells, str]] = {name: {} for name in defaults}
    for block in read_blocks(schedule) if defaults else ():
        for name in defaults:
            columns = {key: cells for key, cells in block.columns.items() if key in behind[name]}
            for at, number in enumerate(block.numbers):
                if number in takers[name]:
                    row = tuple((key, cells[at] or None) for key, cells in columns.items())
                    found[name].setdefault(row, block.ids[at])
    return found


def warn_of_defaults_in(schedule: Schedule) -> None:
    """Warns of each default that a row's other inputs contradict, naming the first such row."""
    book = schedule.book
    for name, first_ids in _distinct_rows(schedule, _derivable(book, schedule.settings)).items():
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
