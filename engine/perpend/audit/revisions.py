"""What changed between two revisions of a job, or of a job under two sets of rules."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

import networkx as nx

from perpend.analyse.differences import Difference, differences, merged
from perpend.audit.replay import alike
from perpend.audit.usage import changes_met
from perpend.evaluate.holding import design_of
from perpend.evaluate.links import Link
from perpend.evaluate.members import LOAD_CASES, OPTIONS, Member, read_inputs
from perpend.evaluate.one.check import Evaluation
from perpend.faults import PerpendError
from perpend.frozen import frozen
from perpend.jobs.model import Job, JobMember
from perpend.packs.model import RuleBook
from perpend.packs.values import typed_text

_Path = tuple[str, ...]
_Node = tuple[str, str]
"""("member", id) or ("value", name)."""
_MOST_EDITS_NAMED = 8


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


@frozen
class Revisions:
    members: list[MemberRevision]
    """With the flips first, and without those that did not change."""
    unchanged: int
    values: dict[str, dict[str, str | None]]
    rules: list[Difference]
    """The changed rules that played a part in some member."""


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


def _given(member: JobMember) -> dict[_Path, tuple[Any, str]]:
    """Gives each input's value and text, by its place among the load cases and options."""
    book = member.book
    try:
        inputs = read_inputs(book, member.member)
    except PerpendError:  # what cannot be read is compared as it was typed
        entries = member.member.entries.items()
        return {
            (str(k),): (str(v), str(v))
            for k, v in entries
            if k not in ("id", "sheet") and v is not None
        }
    found: dict[_Path, tuple[Any, str]] = {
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


def _is_same(one: Any, other: Any) -> bool:
    return bool(one == other) or alike(one, other)


def _changed_inputs(old: JobMember, new: JobMember) -> dict[_Path, dict[str, Any]]:
    was, now = _given(old), _given(new)
    for key in ("name", "calculation"):
        label = ("pack" if key == "name" else key,)
        was[label], now[label] = ((getattr(each.book, key),) * 2 for each in (old, new))
    absent = (object(), None)
    return {
        path: {"old": was.get(path, absent)[1], "new": now.get(path, absent)[1]}
        for path in was | now
        if not _is_same(was.get(path, absent)[0], now.get(path, absent)[0])
    }


def _label(path: _Path) -> str:
    return f"{path[1]}: {path[2]}" if path[1:] else path[0]


@cache
def _rests_on(book: RuleBook, name: str) -> set[str]:
    found, pending = {name}, [name]
    for each in pending:
        fresh = [used for used in book.uses.get(each, ()) if used not in found]
        found.update(fresh)
        pending += fresh
    return found


@dataclass
class _Edits:
    """Follows each linked input that changed back to what was really edited."""

    old: Job
    new: Job
    pairs: Mapping[str, tuple[JobMember, JobMember]]
    changed: Mapping[str, Mapping[_Path, Any]]
    revisions: Mapping[str, MemberRevision]
    causes: dict[tuple[_Node, _Path], list[str]] = field(default_factory=dict)

    @cached_property
    def _links(self) -> dict[_Node, tuple[dict[_Path, Link], dict[_Path, Link]]]:
        def by_path(links: Any) -> dict[_Path, Link]:
            return {link.path: link for link in links}

        before = by_path(self.old.values)
        values = {("value", v.name): (before, {v.path: v}) for v in self.new.values}
        return values | {
            ("member", id_): (by_path(old.member.links), by_path(new.member.links))
            for id_, (old, new) in self.pairs.items()
        }

    def follow(self) -> None:
        graph: nx.DiGraph[_Node] = nx.DiGraph()
        for node, (_, links) in self._links.items():
            graph.add_node(node)
            for source in (source for link in links.values() for source in link.sources):
                graph.add_edge(
                    ("member", source.member) if source.member else ("value", source.written), node
                )
        for node in nx.topological_sort(graph):
            before, after = self._links.get(node, ({}, {}))
            for path, link in after.items():
                own = link.name if node[0] == "value" else f"{node[1]}.{_label(path)}"
                self.causes[node, path] = self._of_link(before.get(path), link, own)

    def _of_link(self, old: Link | None, new: Link, own: str) -> list[str]:
        if old is None or old.formula != new.formula or not new.sources:
            return [] if old and _is_same(old.value, new.value) else [own]
        found, before = list[str](), {source.written: source.value for source in old.sources}
        for source in new.sources:
            if not _is_same(before.get(source.written), source.value):
                if source.member:
                    found += self._of_member(
                        source.member, source.written.rstrip(")").rpartition(".")[2]
                    )
                else:
                    found += self.causes.get((("value", source.written), (source.written,)), [])
        return list(dict.fromkeys(found))[:_MOST_EDITS_NAMED]

    def _of_member(self, id_: str, name: str) -> Iterator[str]:
        """Gives the edits behind one value of a member."""
        if id_ not in self.revisions:
            return
        revision, behind = self.revisions[id_], _rests_on(self.pairs[id_][1].book, name)
        takes_another = revision.old.chosen != revision.new.chosen  # then any input may be why
        for path in self.changed[id_]:
            if takes_another or path[-1] in behind:
                yield from self.causes.get((("member", id_), path), [f"{id_}.{_label(path)}"])
        yield from (
            f"the rule {rule}" for rule in revision.rules if takes_another or rule in behind
        )


def _by_id(job: Job) -> dict[str, JobMember]:
    """Gives a job's members by their ids. One that repeats an id is told apart by a number."""
    found: dict[str, JobMember] = {}
    counts: dict[str, int] = {}
    for member in job.members():
        counts[member.id] = count = counts.get(member.id, 0) + 1
        found[member.id if count == 1 else f"{member.id} ({count})"] = member
    return found


def _revision(
    id_: str, old: JobMember, new: JobMember, inputs: Mapping[_Path, Any], changed: list[Difference]
) -> tuple[MemberRevision | None, list[Difference]]:
    """Compares a member that is in both revisions. Also gives the rules that played a part."""
    if not inputs and not changed:
        return None, []
    (before, was), (after, now) = checked(old), checked(new)
    if changed and inputs:  # so that only the rules differ
        before, _ = checked(replace(new, book=old.book))
    moved, _ = changes_met(changed, before, after)
    is_same = (was.verdict, was.chosen) == (now.verdict, now.chosen) and _is_same(
        was.utilisation, now.utilisation
    )
    if is_same and not inputs and not moved:
        return None, []
    afresh = checked(replace(new, design=None, faults=()))[1] if new.design else now
    named = {_label(path): change for path, change in inputs.items()}
    rules = tuple(difference.name for difference in moved)
    is_another = (afresh.chosen, afresh.verdict) != (now.chosen, now.verdict) and not afresh.error
    return MemberRevision(
        id_, "changed", was, now, named, rules, afresh if is_another else None
    ), moved


def revisions(
    old: Job, new: Job, advance: Callable[[int], None] = lambda _count: None
) -> Revisions:
    """Compares two jobs member by member, by their ids."""
    was, now = _by_id(old), _by_id(new)
    if old.kind == new.kind == "member":  # a lone member is the same one, whatever it is called
        was = dict(zip(now, was.values(), strict=True))
    pairs = {id_: (was[id_], member) for id_, member in now.items() if id_ in was}
    changes_between = cache(differences)
    changed, found, played = {}, dict[str, MemberRevision](), list[list[Difference]]()
    for id_, (before, after) in pairs.items():
        changed[id_] = _changed_inputs(before, after)
        is_comparable = ("pack",) not in changed[id_] and ("calculation",) not in changed[id_]
        rules = changes_between(before.book, after.book) if is_comparable else []
        revision, moved = _revision(id_, before, after, changed[id_], rules)
        if revision:
            found[id_] = revision
            played.append(moved)
        advance(1)
    edits = _Edits(old, new, pairs, changed, found)
    edits.follow()
    for ((kind, id_), path), causes in edits.causes.items():
        if kind == "member" and path in changed[id_]:
            changed[id_][path]["edited"] = causes

    # A saved job has only the id and the reason of a member that could not be checked.
    lost, lacking = (
        {i: Outcome("error", error=why) for i, why in j.unusable_as_filed} for j in (old, new)
    )
    members = list(found.values())
    for id_ in {**now, **lacking, **was, **lost}:
        if id_ not in pairs:
            one, other = (
                lost.get(id_) or checked(was.get(id_))[1],
                lacking.get(id_) or checked(now.get(id_))[1],
            )
            change = "added" if one == Outcome() else "removed" if other == Outcome() else "changed"
            if change != "changed" or one.verdict != other.verdict:
                members.append(MemberRevision(id_, change, one, other))
    members.sort(
        key=lambda each: (
            not each.flips,
            each.flips and each.new.verdict == "pass",
            each.change == "changed",
        )
    )
    unchanged = len({**now, **lacking}) - sum(each.change != "removed" for each in members)
    return Revisions(members, unchanged, _changed_values(old, new), merged(played))


def _changed_values(old: Job, new: Job) -> dict[str, dict[str, str | None]]:
    was, now = ({link.name: link.as_typed() for link in job.values} for job in (old, new))
    return {
        n: {"old": was.get(n), "new": now.get(n)} for n in was | now if was.get(n) != now.get(n)
    }
