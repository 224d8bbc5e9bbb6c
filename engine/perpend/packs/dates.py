"""Amendments that come into force on a day, and which of them apply on another."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from perpend.faults import Fault, PackError, Place, clipped, listed
from perpend.files.documents import Scalar, field_in, read_document, text_in
from perpend.packs.model import Amendment, Dated, PackIssue, PackSource, RuleRemark


def read_day(text: str, place: Place | None = None) -> str:
    try:
        return date.fromisoformat(text.strip()).isoformat()
    except ValueError:
        remedy = "Write the year, month and day, as 2019-06-01."
        raise PackError(Fault(f"`{clipped(text)}` is not a date", remedy, place)) from None


def _dated(amendments: Iterable[Amendment]) -> Iterator[tuple[str, str, Amendment]]:
    """Gives the day and title of each that has `in_force`."""
    for each in amendments:
        if "in_force" in each.file.text:
            document = read_document(each.file, [])
            if isinstance(day := field_in(document, "in_force"), Scalar):
                yield read_day(day.text, day.place()), text_in(document, "amendment"), each


def with_those_in_force(
    of_the_pack: Sequence[Amendment], named: Sequence[Amendment], as_of: str | None
) -> tuple[tuple[Amendment, ...], tuple[Dated, ...]]:
    """Puts the pack's dated amendments before the named ones, and says which of them applied."""
    day, contents = as_of or date.today().isoformat(), [each.content for each in named]
    in_force, dated = [], []
    for start, title, each in sorted(_dated(of_the_pack), key=lambda found: found[0]):
        if start <= day:
            in_force.append(each)
        dated.append(Dated(title, start, start <= day or each.content in contents))
    laid = [each.content for each in in_force]
    return (*in_force, *(each for each in named if each.content not in laid)), tuple(dated)


def remarks_on_dates(issue: PackIssue) -> Iterator[RuleRemark]:
    if not issue.dated:
        return
    sentences = [f"These are the rules of {issue.as_of}."] if issue.as_of else []
    for lead, applied in (("Applied", True), ("Not applied", False)):
        those = [each for each in issue.dated if each.applied == applied]
        if those:
            names = listed(f"“{each.amendment}” (in force from {each.in_force})" for each in those)
            sentences.append(f"{lead}: {names}.")
    yield RuleRemark("dated_amendments", "", " ".join(sentences), is_a_warning=False)


def named_amendments(source: PackSource) -> list[Amendment]:
    """Leaves out those that apply by their dates."""
    titles = {each.amendment for each in source.issue.dated}
    by_date = [each for _, title, each in _dated(source.amendments) if title in titles]
    return [each for each in source.amendments if each not in by_date]
