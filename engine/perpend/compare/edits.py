"""Finds the inputs that changed between two revisions, and follows links back to the edits."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from perpend.compare.members import Pair
from perpend.evaluate.inputs import read_inputs
from perpend.evaluate.links import Link
from perpend.evaluate.members import LOAD_CASES, OPTIONS, Member
from perpend.faults import PerpendError
from perpend.frozen import frozen
from perpend.jobs.members import JobMember
from perpend.jobs.model import Job
from perpend.language.functions import alike
from perpend.packs.values import typed_text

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


def changed_inputs(old: JobMember, new: JobMember) -> dict[InputPath, dict[str, Any]]:
    was, now = _given(old), _given(new)
    for given, book in ((was, old.book), (now, new.book)):
        given["pack",] = book.name, book.name
        given["calculation",] = book.calculation, book.calculation
    absent = (object(), None)
    return {
        path: {"old": was.get(path, absent)[1], "new": now.get(path, absent)[1]}
        for path in was | now
        if not alike(was.get(path, absent)[0], now.get(path, absent)[0])
    }


@dataclass
class _Edits:
    old: Job
    new: Job
    pairs: Mapping[str, Pair]
    edited: Mapping[str, MemberEdits]
    causes: dict[tuple[_Node, InputPath], list[str]] = field(default_factory=dict)

    @cached_property
    def _links(self) -> dict[_Node, tuple[dict[InputPath, Link], dict[InputPath, Link]]]:
        def by_path(links: Iterable[Link]) -> dict[InputPath, Link]:
            return {link.path: link for link in links}

        before = by_path(self.old.values)
        values = {("value", v.name): (before, {v.path: v}) for v in self.new.values}
        return values | {
            ("member", id_): (by_path(pair.old.member.links), by_path(pair.new.member.links))
            for id_, pair in self.pairs.items()
        }

    def follow(self) -> None:
        import networkx as nx  # it is slow to import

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
                found = self.causes[node, path] = self._of_link(before.get(path), link, own)
                if found and link.input != link.name:  # its list changes with it
                    of_the_list = self.causes.setdefault((node, (*path[:-1], link.input)), [])
                    of_the_list += (cause for cause in found if cause not in of_the_list)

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
        behind = self.pairs[id_].new.book.upstream([name])
        for path in own.inputs:
            if own.chose_otherwise or path[-1] in behind:
                yield from self.causes.get((("member", id_), path), [f"{id_}.{label_of(path)}"])
        yield from (
            f"the rule {rule}" for rule in own.rules if own.chose_otherwise or rule in behind
        )


def first_causes(
    old: Job,
    new: Job,
    pairs: Mapping[str, Pair],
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
