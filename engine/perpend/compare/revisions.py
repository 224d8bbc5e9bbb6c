"""What changed between two revisions of a job, or of a job under two sets of rules."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, field
from typing import Any

from perpend.analyse.differences import Difference, merged
from perpend.compare.blame import rules_met
from perpend.compare.edits import InputPath, MemberEdits, changed_inputs, first_causes, label_of
from perpend.compare.members import Outcome, Pair, by_id, in_step, outcome_of
from perpend.compare.wording import changed_text
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import PerpendError
from perpend.frozen import frozen
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.language.functions import alike
from perpend.language.units import Unit
from perpend.records.narrative import ChangesSince
from perpend.render.report import Report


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
class Revisions(Report):
    members: list[MemberRevision]
    """With the flips first, and without those that did not change."""
    unchanged: int
    values: dict[str, dict[str, str | None]]
    rules: list[Difference]
    """The changed rules that played a part in some member."""
    unusable: list[tuple[str, str]]
    """The id of each member that can be checked in neither, with its present error."""
    labels: Sequence[str] = ()
    text: dict[str, dict[str, str | None]] = field(default_factory=dict)
    """The sections, revisions, titles and notes that differ."""

    template = "revisions"

    def context(self, form: str) -> dict[str, Any]:
        return {"found": self, "labels": self.labels}

    def data(self) -> dict[str, Any]:
        data = asdict(self)
        del data["labels"]
        for member in data["members"]:
            if member["afresh"] is None:
                del member["afresh"]
        return data


def _unpaired(was: Mapping[str, Outcome], now: Mapping[str, Outcome]) -> Iterator[MemberRevision]:
    """Gives the members that were added or removed, or were filed as not checked on one side."""
    for id_ in {**now, **was}:
        old, new = was.get(id_, Outcome()), now.get(id_, Outcome())
        if id_ not in was or id_ not in now:
            yield MemberRevision(id_, "added" if id_ in now else "removed", old, new)
        elif old.verdict != new.verdict:
            yield MemberRevision(id_, "changed", old, new)


def _place_in_the_list(member: MemberRevision) -> tuple[bool, bool, bool]:
    """Puts first the members that no longer pass, then other flips, then those added or removed."""
    return (
        not member.flips,
        member.flips and member.new.verdict == "pass",
        member.change == "changed",
    )


def _shown_by(evaluation: Evaluation) -> dict[tuple[str, str], Any]:
    """Gives each check's outcome in each load case, and each result, whatever its unit."""
    rules, shown = evaluation.run.book.rules, dict[tuple[str, str], Any]()
    for case in evaluation.load_cases or [evaluation]:
        for check in case.checks():
            ratio = case.ratio(check)
            outcome = case.run.values[check.name] if ratio is None else ratio
            shown[check.name, case.load_case or ""] = outcome
    for name in evaluation.goals.results:
        value, kind = evaluation.run.values.get(name), rules[name].type
        if isinstance(value, float) and isinstance(kind, Unit):
            value *= float(kind.size)
        shown["", name] = value
    return shown


def _differs_beyond_its_row(pair: Pair) -> bool:
    """A row of results has neither the checks that do not govern, nor a result in another unit."""
    try:
        old, new = pair.old.evaluate(), pair.new.evaluate()
    except PerpendError:
        return False
    was, now = _shown_by(old), _shown_by(new)
    keys = (key for key in was | now if key[0] or (key in was and key in now))
    warnings = (rule.name for rule in pair.new.book.of_kind("note") if rule.warning)
    return any(not alike(was.get(key), now.get(key)) for key in keys) or any(
        new.run.values.get(name) and not old.run.values.get(name) for name in warnings
    )


def _has_the_same_calculation(inputs: Mapping[InputPath, Any]) -> bool:
    return inputs.keys().isdisjoint([("pack",), ("calculation",)])


def revisions(
    old: Job, new: Job, advance: Callable[[int], None] = lambda _count: None
) -> Revisions:
    """Compares two jobs member by member, by their ids."""
    matched = by_id(old, new)
    pairs = {id_: matched.in_both.pair(at) for at, id_ in enumerate(matched.in_both.new.ids)}
    inputs = {id_: changed_inputs(pair.old, pair.new) for id_, pair in pairs.items()}
    comparable = [id_ for id_ in pairs if _has_the_same_calculation(inputs[id_])]
    met = dict(zip(comparable, rules_met([pairs[id_] for id_ in comparable]), strict=True))
    moved = {id_: each.moved for id_, each in met.items() if inputs[id_] or pairs[id_].results}
    for id_, each in met.items():
        used = tuple(rule for rule in each.steady if rule.how != "restated")
        if used and id_ not in moved and _differs_beyond_its_row(pairs[id_]):
            moved[id_] = used
    changed = [id_ for id_ in pairs if inputs[id_] or id_ in moved]
    advance(len(pairs) - len(changed))

    members, edited = [], {}
    for id_ in changed:
        was, now = pairs[id_].outcomes
        rules = tuple(difference.name for difference in moved.get(id_, ()))
        labelled = {label_of(path): change for path, change in inputs[id_].items()}
        members.append(MemberRevision(id_, "changed", was, now, labelled, rules, pairs[id_].afresh))
        edited[id_] = MemberEdits(list(inputs[id_]), rules, was.chosen != now.chosen)
        advance(1)
    for (id_, path), causes in first_causes(old, new, pairs, edited).items():
        if path in inputs[id_]:
            inputs[id_][path]["edited"] = causes

    alone_in_old, alone_in_new = _outcomes(old, matched.removed), _outcomes(new, matched.added)
    members += _unpaired(alone_in_old, alone_in_new)
    members.sort(key=_place_in_the_list)
    unusable = {
        id_: pair.new.error for id_, pair in pairs.items() if pair.old.faults and pair.new.faults
    }
    for id_, now in alone_in_new.items():
        if now.error and id_ in alone_in_old and alone_in_old[id_].error:
            unusable[id_] = now.error
    unchanged = {*pairs, *alone_in_new} - unusable.keys() - {each.id for each in members}
    played = merged(map(list, moved.values()))
    text = changed_text(old, new, {id_: (pair.old, pair.new) for id_, pair in pairs.items()})
    values = _changed_values(old, new)
    return Revisions(members, len(unchanged), values, played, list(unusable.items()), text=text)


def changes_since(old: Job, new: Job) -> ChangesSince:
    """Finds the members for a package's summary to mark."""
    revision, found = old.title_block.get("revision"), revisions(old, new)
    changes = {member.id: member.change for member in found.members}
    for member in new.members():
        if not found.text.keys().isdisjoint([f"Title of {member.id}", f"Note of {member.id}"]):
            changes.setdefault(member.id, "changed")
    return ChangesSince(f"revision {revision}" if revision else old.own_files[0].name, changes)


def flips_in(old: Job, new: Job) -> Revisions:
    """Finds just the members whose verdict or design differs, in a job of any length."""
    members, unusable, played, count = [], [], list[list[Difference]](), 0
    for blocks in in_step(old, new):
        count += len(blocks.new.ids)
        errors = zip(blocks.new.ids, blocks.errors(), strict=True)
        unusable += [(id_, now) for id_, (was, now) in errors if was and now]
        pairs = [blocks.pair(at) for at in blocks.differing() if blocks.differs_in_words(at)]
        for pair, met in zip(pairs, rules_met(pairs), strict=True):
            rules = tuple(each.name for each in met.moved)
            members.append(
                MemberRevision(pair.new.id, "changed", *pair.outcomes, {}, rules, pair.afresh)
            )
            played.append(list(met.moved))
    members.sort(key=_place_in_the_list)
    return Revisions(members, count - len(members) - len(unusable), {}, merged(played), unusable)


def _outcomes(job: Job, members: Mapping[str, JobMember]) -> dict[str, Outcome]:
    """A saved job has only the id and the reason of a member that could not be checked."""
    found = {id_: outcome_of(member) for id_, member in members.items()}
    return found | {id_: Outcome("error", error=why) for id_, why in job.unusable_as_filed}


def _changed_values(old: Job, new: Job) -> dict[str, dict[str, str | None]]:
    was, now = ({link.name: link.as_typed() for link in job.values} for job in (old, new))
    return {
        n: {"old": was.get(n), "new": now.get(n)} for n in was | now if was.get(n) != now.get(n)
    }
