"""What a change of rules does to members: who flips, and whose figures move most."""

import heapq
import math
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field
from operator import itemgetter
from typing import Any

from perpend.analyse.differences import Difference, differences, merged
from perpend.analyse.rewording import changed_examples, rewordings
from perpend.compare.blame import RulesMet, rules_met
from perpend.compare.members import Pair, in_step
from perpend.frozen import frozen
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.language.numbers import show
from perpend.language.units import Unit, with_unit
from perpend.packs.model import RuleBook
from perpend.packs.values import show_value
from perpend.render.report import Report

LARGEST_CHANGES = 20
_MOST_EXTRA_DIGITS = 9

_Flip = tuple[str, str, str]
_FigureChange = tuple[str, str, str, float | None]


@frozen
class MemberChange:
    """One member under the old rules and the new."""

    id: str
    row: int | None
    flips: tuple[_Flip, ...]
    """Each of the verdict and the results in words that differs: its name, old and new."""
    changes: tuple[_FigureChange, ...]
    """Figures that differ, the greatest share first: name, old, new and share."""
    because: tuple[str, ...]
    """The changed rules that played a part in it."""


@dataclass
class Impact:
    """What a change of rules does to the members of a job."""

    members: int = 0
    changed: int = 0
    unusable: list[tuple[str, str]] = field(default_factory=list)
    """Members that neither set of rules can take, and why."""
    flipped: list[MemberChange] = field(default_factory=list)
    largest: list[MemberChange] = field(default_factory=list)


@frozen
class RuleChanges(Report):
    """The rules that differ within one code, and what that does to any members."""

    changed: Sequence[Difference]
    impact: Impact | None
    labels: Sequence[str]
    reworded: Sequence[Difference] = ()
    examples: Sequence[Difference] = ()

    template = "diff"

    @classmethod
    def between(
        cls,
        pairs: Sequence[tuple[RuleBook, RuleBook]],
        labels: Sequence[str],
        impact: Impact | None,
    ) -> "RuleChanges":
        """`pairs` has the old and the new rules of each calculation."""
        changed = merged(differences(*pair) for pair in pairs)
        reworded = merged(list(rewordings(*pair)) for pair in pairs)
        examples = changed_examples([old for old, _ in pairs], [new for _, new in pairs])
        return cls(changed, impact, labels, reworded, examples)

    def context(self, form: str) -> dict[str, Any]:
        weaker = [each for each in self.examples if each.how in ("removed", "weakened")]
        return vars(self) | {"weaker": weaker}

    def data(self) -> dict[str, Any]:
        members = asdict(self.impact) if self.impact else None
        found = {"rules": list(map(asdict, self.changed)), "members": members}
        others = {"wording": self.reworded, "examples": self.examples}
        return found | {key: list(map(asdict, each)) for key, each in others.items() if each}


def impact_of(old: Job, new: Job) -> Impact:
    """Compares a job under two sets of rules, and explains only the members that will be shown."""
    impact, largest = Impact(), list[tuple[float, Pair]]()
    for blocks in in_step(old, new):
        differing = blocks.differing()
        impact.members += len(blocks.new.ids)
        impact.changed += len(differing)
        for id_, (was, now) in zip(blocks.new.ids, blocks.errors(), strict=True):
            if was and now:
                impact.unusable.append((id_, now))

        flipped, shares = [], {}
        for at in differing:
            if blocks.differs_in_words(at):
                flipped.append(blocks.pair(at))
            else:
                shares[at] = _greatest_share(blocks.results(at).values())
        impact.flipped += _explained(flipped)
        most_moved = heapq.nlargest(LARGEST_CHANGES, shares, key=shares.__getitem__)
        largest += [(shares[at], blocks.pair(at)) for at in most_moved]
        largest = heapq.nlargest(LARGEST_CHANGES, largest, key=itemgetter(0))
    impact.largest = _explained([pair for _, pair in largest])
    impact.flipped.sort(key=lambda member: member.flips[0][0] != "verdict")
    return impact


def _share(old: float | None, new: float | None) -> float | None:
    return (new - old) / abs(old) if old and new is not None else None


def _greatest_share(values: Iterable[tuple[Any, Any]]) -> float:
    shares = (_share(old, new) for old, new in values)
    return max((abs(share) for share in shares if share is not None), default=math.inf)


def _explained(pairs: Sequence[Pair]) -> list[MemberChange]:
    return list(map(_member_change, pairs, rules_met(pairs)))


def _member_change(pair: Pair, met: RulesMet) -> MemberChange:
    """Words one member's differing values, as flips of words and changes of figures."""
    flips, changes = [], []
    for name, (old, new) in pair.results.items():
        rule = pair.new.book.rules.get(name)
        if name == "verdict":
            flips.append((name, _verdict_of(pair.old), _verdict_of(pair.new)))
        elif rule and isinstance(rule.type, Unit):
            changes.append(_figure_change(name, rule.unit, old, new))
        else:
            flips.append((name, show_value(old), show_value(new)))
    changes.sort(key=lambda change: -abs(change[3] or 0))
    because = tuple(each.name for each in met.moved)
    return MemberChange(pair.new.id, pair.new.row, tuple(flips), tuple(changes), because)


def _verdict_of(member: JobMember) -> str:
    return f"error ({member.error})" if member.faults else str(member.verdict)


def _figure_change(name: str, unit: str, old: float | None, new: float | None) -> _FigureChange:
    """Words two values of a figure, with enough digits to tell them apart."""
    extra = 0
    while old is not None and new is not None and extra < _MOST_EXTRA_DIGITS:
        if show(old, extra=extra) != show(new, extra=extra):
            break
        extra += 1

    def shown(value: float | None) -> str:
        return "not applicable" if value is None else with_unit(show(value, extra=extra), unit)

    return name, shown(old), shown(new), _share(old, new)
