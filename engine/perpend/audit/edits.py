"""Follows each linked input that changed between two revisions back to what was really edited."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import networkx as nx

from perpend.audit.replay import alike
from perpend.evaluate.links import Link
from perpend.frozen import frozen
from perpend.jobs.model import Job, JobMember
from perpend.packs.model import RuleBook

InputPath = tuple[str, ...]
"""Where an input stands in its member, as `Link.path` says it."""
_Node = tuple[str, str]
"""("member", id) or ("value", name)."""
_MOST_EDITS_NAMED = 8


@frozen
class MemberEdits:
    """What changed in one member."""

    inputs: Sequence[InputPath]
    rules: Sequence[str]
    chose_otherwise: bool
    """It took another option or choice, so that any of the changes may bear on any value."""


def label_of(path: InputPath) -> str:
    return ": ".join(path[1:] or path)


@lru_cache(maxsize=256)
def _rests_on(book: RuleBook, name: str) -> set[str]:
    found, pending = {name}, [name]
    for each in pending:
        fresh = [used for used in book.uses.get(each, ()) if used not in found]
        found.update(fresh)
        pending += fresh
    return found


@dataclass
class _Edits:
    old: Job
    new: Job
    pairs: Mapping[str, tuple[JobMember, JobMember]]
    edited: Mapping[str, MemberEdits]
    causes: dict[tuple[_Node, InputPath], list[str]] = field(default_factory=dict)

    @cached_property
    def _links(self) -> dict[_Node, tuple[dict[InputPath, Link], dict[InputPath, Link]]]:
        def by_path(links: Iterable[Link]) -> dict[InputPath, Link]:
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
                own = link.name if node[0] == "value" else f"{node[1]}.{label_of(path)}"
                self.causes[node, path] = self._of_link(before.get(path), link, own)

    def _of_link(self, old: Link | None, new: Link, own: str) -> list[str]:
        if old is None or old.formula != new.formula or not new.sources:
            return [] if old and alike(old.value, new.value) else [own]
        found, before = list[str](), {source.written: source.value for source in old.sources}
        for source in new.sources:
            if not alike(before.get(source.written), source.value):
                if source.member:
                    found += self._of_member(source.member, source.name)
                else:
                    found += self.causes.get((("value", source.written), (source.written,)), [])
        return list(dict.fromkeys(found))[:_MOST_EDITS_NAMED]

    def _of_member(self, id_: str, name: str) -> Iterator[str]:
        """Gives the edits behind one value of a member."""
        if (own := self.edited.get(id_)) is None:
            return
        behind = _rests_on(self.pairs[id_][1].book, name)
        for path in own.inputs:
            if own.chose_otherwise or path[-1] in behind:
                yield from self.causes.get((("member", id_), path), [f"{id_}.{label_of(path)}"])
        yield from (
            f"the rule {rule}" for rule in own.rules if own.chose_otherwise or rule in behind
        )


def first_causes(
    old: Job,
    new: Job,
    pairs: Mapping[str, tuple[JobMember, JobMember]],
    edited: Mapping[str, MemberEdits],
) -> dict[tuple[str, InputPath], list[str]]:
    """Names, for each member's linked input, the edits that changed it."""
    edits = _Edits(old, new, pairs, edited)
    edits.follow()
    return {
        (id_, path): found
        for ((kind, id_), path), found in edits.causes.items()
        if kind == "member"
    }
