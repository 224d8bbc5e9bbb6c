"""Checks the links of a saved job: that each formula gives its value, from its sources' values."""

from collections.abc import Iterator, Mapping, Sequence

from perpend.evaluate.links import Link, LinkSource
from perpend.evaluate.list_cells import cells_of
from perpend.evaluate.members import LOAD_CASES
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import PerpendError
from perpend.jobs.file.formulas import JobFormula, Reference, sum_of
from perpend.language import units
from perpend.language.functions import alike
from perpend.language.tree import Value
from perpend.packs.values import typed_text
from perpend.records.package import JobContents


def _gives_its_value(link: Link) -> bool:
    if not link.formula:  # a value of the job that was typed as it is
        return not link.sources
    sources = {source.written: source for source in link.sources}
    formula = JobFormula(link.path, f"={link.formula}", None)
    try:
        is_a_number = not isinstance(link.value, str | bool)
        wanted = units.unit_of(link.unit) if is_a_number else None
        again = formula.worked_out(lambda read: sources[read.written], wanted, link.unit)
    except (PerpendError, KeyError, ValueError):
        # With no input to say which words it may be, a bare word reads as an unknown name.
        return not link.sources and link.value == link.formula.strip('"')
    return alike(again.value, link.value)


def own_link_mismatches(evaluation: Evaluation) -> Iterator[str]:
    """Checks what one record can show by itself: that each linked input is its formula's value."""
    asked = evaluation.asked
    for link in asked.links:
        typed = asked.typed
        if link.path[1:]:
            named = asked.load_cases if link.path[0] == LOAD_CASES else asked.options
            typed = named.get(link.path[1], {})
        if "." in link.name:
            typed = cells_of(evaluation.run.book, typed)
        if typed_text(typed.get(link.name, "")) != link.as_typed():
            yield f"link {link.name}: the input is not the {link.as_typed()} that its link gives"
        if not _gives_its_value(link):
            yield f"link {link.name}: `{link.formula}` does not come to {link.as_typed()}"


def names_read(links: Sequence[Link]) -> dict[str, set[str]]:
    """Finds, by a member's id, the names that links read from it."""
    found: dict[str, set[str]] = {}
    for source in (source for link in links for source in link.sources if source.member):
        found.setdefault(source.member, set()).add(source.name)
    return found


def _reference(source: LinkSource) -> Reference:
    extreme = "" if source.written.startswith(f"{source.member}.") else source.written[:3]
    return Reference(source.member, source.name, extreme)


def source_mismatches(
    links: Sequence[Link],
    values: Sequence[Link],
    offered: Mapping[str, Mapping[str, Sequence[Value | None]]],
) -> Iterator[str]:
    """Compares what links say that they read with the job's `values` and its replayed members.

    `offered` has, by id and name, a member's value in each of its load cases.
    """
    own = {link.name: link for link in values}
    for link in links:
        for source in link.sources:
            found: Sequence[Value | None] = (
                [own[source.written].value] if source.written in own else []
            )
            if source.member:
                reference = _reference(source)
                found = offered.get(source.member, {}).get(reference.name, [])
                numbers = [each for each in found if isinstance(each, float)]
                if reference.extreme and numbers:
                    found = [max(numbers) if reference.extreme == "max" else min(numbers)]
            if not found or not all(alike(each, source.value) for each in found):
                now = found[0] if found else "nothing"
                took = f"it took {source.written} as {source.value}"
                yield f"link {link.name}: {took}, and the job gives {now}"


def narrative_mismatches(job: JobContents) -> Iterator[str]:
    for image in job.narrative.images:
        if not image.matches_its_hash:
            yield f"image {image.name}: it is not the one that its hash is of"
    for link in job.values:
        parts = job.narrative.parts.get(link.name)
        if parts and sum_of(parts.values()) != link.formula:
            yield f"value {link.name}: it is not the sum of its parts"


def value_mismatches(values: Sequence[Link]) -> Iterator[str]:
    for link in values:
        if not _gives_its_value(link):
            yield f"value {link.name}: `{link.formula}` does not come to {link.as_typed()}"
