"""Merges the layers of a member, and keeps where each value came from.

From the nearest: `--set`, the member's own entries, `under`, `like`, a schedule's shared values
and a job's defaults. Its load cases and options are laid over the result when it is checked.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace

from perpend.evaluate.members import Member, Origin

FARTHEST = 1_000_000
"""The distance of a default or a shared value, which is beyond any chain of `like`."""


def laid_over(
    nearer: Member, farther: Member, origin: Origin | None, name_of: Callable[[str], str]
) -> Member:
    """Gives a member the entries of a farther layer that it lacks, marked with `origin`.

    With no origin, they count as its own. `name_of` tells which keys mean one input.
    """
    displaced = set(map(name_of, nearer.entries))
    taken = {key: typed for key, typed in farther.entries.items() if name_of(key) not in displaced}

    origins = {}
    for key in taken:
        earlier = farther.origins.get(key)
        if earlier and origin:
            origins[key] = replace(earlier, distance=earlier.distance + origin.distance)
        elif found := earlier or origin:
            origins[key] = found

    def is_taken(place_key: str | tuple[str, ...]) -> bool:
        """A load case's places are keyed by tuples, and a list's cells as `loads.2.P`."""
        return (
            isinstance(place_key, tuple)
            or place_key.partition(".")[0] in taken
            or place_key in taken
        )

    places = {key: at for key, at in farther.places.items() if is_taken(key)}
    return replace(
        nearer,
        entries=taken | dict(nearer.entries),
        places=places | dict(nearer.places),
        origins=origins | dict(nearer.origins),
    )


def distance_of(origins: Mapping[str, Origin], key: str) -> int:
    return origins[key].distance if key in origins else 0
