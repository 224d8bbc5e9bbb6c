"""`requires`: pins a member or a job to one issue of a pack."""

from collections.abc import Mapping
from typing import Any

from perpend.faults import Fault, InputError, Place, clipped
from perpend.frozen import frozen
from perpend.packs.model import RuleBook

_SHORTEST_DIGEST = 12


@frozen
class Requirement:
    pack: str | None
    """None stands for the pack of the member or job that says it."""
    issue: str
    """A version, or the start of a digest."""
    place: Place | None


def read_requirements(typed: Any, place: Place | None) -> tuple[Requirement, ...]:
    pairs = list(typed.items()) if isinstance(typed, Mapping) else [(None, typed)]
    if not pairs or not all(
        isinstance(issue, str | int | float) and issue != "" for _, issue in pairs
    ):
        cause = "`requires` takes a version or a digest, or one for each pack by its name"
        raise InputError(Fault(cause, "`perpend packs` gives them."))
    return tuple(Requirement(pack, str(issue).strip(), place) for pack, issue in pairs)


def check_requirement(required: Requirement, book: RuleBook) -> None:
    """An altered copy of a shipped pack is not the version that it still claims to be."""
    issue = book.source.issue
    if len(required.issue) >= _SHORTEST_DIGEST and issue.digest.startswith(required.issue.lower()):
        return
    if required.issue == book.version and not issue.is_altered:
        return
    found = f"version {book.version}" if book.version else "of no stated version"
    if issue.is_altered:
        found = f"an altered copy, {found}"
    if issue.digest:
        found += f", with the digest {issue.digest[:_SHORTEST_DIGEST]}"
    cause = f"this requires {book.name} {clipped(required.issue, 70)}, but these rules are {found}"
    remedy = (
        "Use that issue, with --pack or --rules-of. Or review the change, and amend `requires`."
    )
    raise InputError(Fault(cause, remedy, required.place))
