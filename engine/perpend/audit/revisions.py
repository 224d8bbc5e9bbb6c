"""What changed between two revisions of a job, or of a job under two sets of rules."""

from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import field, replace
from functools import cache
from typing import Any

from perpend.analyse.differences import Difference, differences, merged
from perpend.audit.edits import InputPath, MemberEdits, first_causes, label_of
from perpend.audit.replay import alike
from perpend.audit.usage import changes_met
from perpend.evaluate.holding import design_of
from perpend.evaluate.inputs import read_inputs
from perpend.evaluate.members import LOAD_CASES, OPTIONS, Member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import PerpendError
from perpend.frozen import frozen
from perpend.jobs.model import Job, JobMember, by_distinct_id
from perpend.packs.values import typed_text


@frozen
class Outcome:
    """How a member fared in one revision. `chosen` words its option and its choices."""

    verdict: str | None = None
    utilisation: float | None = None
    chosen: str = ""
    error: str = ""


@frozen
class MemberRevision:
    """One member that was added, removed or changed."""

    id: str
    change: str
    old: Outcome
    new: Outcome
    inputs: dict[str, dict[str, Any]] = field(default_factory=dict)
    """By name, `old` and `new` as typed. A linked one also has `edited`, its first causes."""
    rules: tuple[str, ...] = ()
    """The changed rules that came to other values for it."""
    afresh: Outcome | None = None
    """What would be chosen now, where its design was held and that differs."""

    @property
    def flips(self) -> bool:
        return self.change == "changed" and self.old.verdict != self.new.verdict

    @property
    def is_redesigned(self) -> bool:
        """Whether it now takes another option or choice, and so must be built otherwise."""
        were_checked = not (self.old.error or self.new.error)
        return self.change == "changed" and were_checked and self.old.chosen != self.new.chosen


@frozen
class Revisions:
    members: list[MemberRevision]
    """With the flips first, and without those that did not change."""
    unchanged: int
    values: dict[str, dict[str, str | None]]
    rules: list[Difference]
    """The changed rules that played a part in some member."""
    unusable: list[tuple[str, str]]
    """The id of each member that can be checked in neither, with its present error."""


def outcome_of(evaluation: Evaluation) -> Outcome:
    chosen = design_of(evaluation).in_words(evaluation.run.book)
    return Outcome(evaluation.verdict, evaluation.utilisation, chosen)


def checked(member: JobMember | None) -> tuple[Evaluation | None, Outcome]:
    """Checks a member. One that is absent or cannot be checked has no evaluation."""
    if member is None:
        return None, Outcome()
    try:
        evaluation = member.evaluate()
    except PerpendError as error:
        return None, Outcome("error", error=replace(member, faults=error.faults).error)
    return evaluation, outcome_of(evaluation)


def _given(member: JobMember) -> dict[InputPath, tuple[Any, str]]:
    """Gives each input's value and text, by its place among the load cases and options."""
    book = member.book
    try:
        inputs = read_inputs(book, member.member)
    except PerpendError:  # what cannot be read is compared as it was typed
        entries = member.member.entries.items()
        if len(entries) > 1:
            alone = (replace(member, member=Member({k: v})) for k, v in entries)
            return {path: given for each in alone for path, given in _given(each).items()}
        return {
            (str(k),): (str(v), v if isinstance(v, str) else str(v).replace("'", ""))
            for k, v in entries
            if k not in ("id", "sheet") and v is not None
        }
    found: dict[InputPath, tuple[Any, str]] = {
        (n,): (inputs.values[n], typed_text(t)) for n, t in inputs.typed.items()
    }
    for key, named in ((LOAD_CASES, inputs.load_cases), (OPTIONS, inputs.options)):
        if named:
            found[key,] = (text := ", ".join(named)), text
        for variant, changes in named.items():
            values = read_inputs(book, Member(changes)).values
            for name, typed in changes.items():
                found[key, variant, name] = (
                    values.get(name),
                    "" if typed is None else typed_text(typed),
                )
    return found


def _changed_inputs(old: JobMember, new: JobMember) -> dict[InputPath, dict[str, Any]]:
    was, now = _given(old), _given(new)
    for key in ("name", "calculation"):
        label = ("pack" if key == "name" else key,)
        was[label], now[label] = ((getattr(each.book, key),) * 2 for each in (old, new))
    absent = (object(), None)
    return {
        path: {"old": was.get(path, absent)[1], "new": now.get(path, absent)[1]}
        for path in was | now
        if not alike(was.get(path, absent)[0], now.get(path, absent)[0])
    }


def _revision(
    id_: str,
    old: JobMember,
    new: JobMember,
    inputs: Mapping[InputPath, Any],
    changed: list[Difference],
) -> tuple[MemberRevision | None, list[Difference]]:
    """Compares a member that is in both revisions. Also gives the rules that played a part."""
    if not inputs and not changed and old.verdict == new.verdict:
        return None, []
    (before, was), (after, now) = checked(old), checked(new)
    if changed and inputs:  # so that only the rules differ
        before, _ = checked(replace(new, book=old.book))
    moved, _ = changes_met(changed, before, after)
    is_same = (was.verdict, was.chosen) == (now.verdict, now.chosen) and alike(
        was.utilisation, now.utilisation
    )
    if is_same and not inputs and not moved:
        return None, []
    afresh = checked(replace(new, design=None, faults=()))[1] if new.design else now
    named = {label_of(path): change for path, change in inputs.items()}
    rules = tuple(difference.name for difference in moved)
    is_another = (afresh.chosen, afresh.verdict) != (now.chosen, now.verdict) and not afresh.error
    return MemberRevision(
        id_, "changed", was, now, named, rules, afresh if is_another else None
    ), moved


def _outcomes(
    job: Job, members: Mapping[str, JobMember], wanted: Container[str]
) -> dict[str, Outcome]:
    """Checks some members. A saved job has only the id and the reason of one that cannot be."""
    found = {id_: checked(member)[1] for id_, member in members.items() if id_ in wanted}
    return found | {id_: Outcome("error", error=why) for id_, why in job.unusable_as_filed}


def _unpaired(was: Mapping[str, Outcome], now: Mapping[str, Outcome]) -> Iterator[MemberRevision]:
    """Gives the members that were added or removed, or were filed as not checked on one side."""
    for id_ in {**now, **was}:
        old, new = was.get(id_, Outcome()), now.get(id_, Outcome())
        if id_ not in was or id_ not in now:
            yield MemberRevision(id_, "added" if id_ in now else "removed", old, new)
        elif old.verdict != new.verdict:
            yield MemberRevision(id_, "changed", old, new)


def _errors(job: Job, members: Mapping[str, JobMember]) -> dict[str, str]:
    return {id_: each.error for id_, each in members.items() if each.faults} | dict(
        job.unusable_as_filed
    )


def _place_in_the_list(member: MemberRevision) -> tuple[bool, bool, bool]:
    """Puts first the members that no longer pass, then other flips, then those added or removed."""
    return (
        not member.flips,
        member.flips and member.new.verdict == "pass",
        member.change == "changed",
    )


def revisions(
    old: Job, new: Job, advance: Callable[[int], None] = lambda _count: None
) -> Revisions:
    """Compares two jobs member by member, by their ids."""
    was, now = by_distinct_id(old.members()), by_distinct_id(new.members())
    if old.kind == new.kind == "member":  # a lone member is the same one, whatever it is called
        was = dict(zip(now, was.values(), strict=True))
    pairs = {id_: (was[id_], member) for id_, member in now.items() if id_ in was}
    changes_between = cache(differences)
    members, played, edited = list[MemberRevision](), list[list[Difference]](), {}
    inputs = {id_: _changed_inputs(*pair) for id_, pair in pairs.items()}
    for id_, (before, after) in pairs.items():
        is_comparable = inputs[id_].keys().isdisjoint([("pack",), ("calculation",)])
        rules = changes_between(before.book, after.book) if is_comparable else []
        revision, moved = _revision(id_, before, after, inputs[id_], rules)
        if revision:
            members.append(revision)
            played.append(moved)
            edited[id_] = MemberEdits(
                list(inputs[id_]), revision.rules, revision.old.chosen != revision.new.chosen
            )
        advance(1)
    for (id_, path), causes in first_causes(old, new, pairs, edited).items():
        if path in inputs[id_]:
            inputs[id_][path]["edited"] = causes

    alone = was.keys() ^ now.keys()
    members += _unpaired(_outcomes(old, was, alone), _outcomes(new, now, alone))
    old_errors, new_errors = _errors(old, was), _errors(new, now)
    unusable = {id_: why for id_, why in new_errors.items() if id_ in old_errors}
    unchanged = {*now, *new_errors} - unusable.keys() - {each.id for each in members}
    members.sort(key=_place_in_the_list)
    values = _changed_values(old, new)
    return Revisions(members, len(unchanged), values, merged(played), list(unusable.items()))


def _changed_values(old: Job, new: Job) -> dict[str, dict[str, str | None]]:
    was, now = ({link.name: link.as_typed() for link in job.values} for job in (old, new))
    return {
        n: {"old": was.get(n), "new": now.get(n)} for n in was | now if was.get(n) != now.get(n)
    }
