"""Checks a job's listed members in the order of their links, and carries values between them."""

import re
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping, MutableMapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from perpend.derivation.trace import display_context
from perpend.evaluate.inputs import unknown_input
from perpend.evaluate.links import Link, LinkSource
from perpend.evaluate.list_cells import cell_rule, input_rule
from perpend.evaluate.members import Doubt, Member, ReadingWarning, input_named
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import Fault, InputError, PerpendError, did_you_mean, listed
from perpend.frozen import frozen
from perpend.jobs.file.carrying import with_a_doubt_from_above
from perpend.jobs.file.formulas import JobFormula, Reference, as_given, is_a_formula
from perpend.jobs.file.linked_inputs import check_the_unit, formulas_in, units_for, with_entry
from perpend.jobs.members import JobMember
from perpend.language import units
from perpend.language.functions import alike
from perpend.language.names import NAME
from perpend.language.numbers import COMPARISONS
from perpend.language.tree import Value
from perpend.language.units import Unit
from perpend.packs.model import RuleBook

RESTS_ON_A_FAILURE = "rests_on_a_failure"
_MOST_FAILURES_NAMED = 5
_MOST_DOUBTS_CARRIED = 12
"""Each costs a check of every member below, so in a long chain the farthest are let go."""
_Node = tuple[str, str]
"""A place in the order: ("value", name) or ("member", id)."""


class _RestsOnAnError(Exception):
    """A formula reads a member that could not be checked. Its argument is that member's id."""


@frozen
class _Offered:
    """What a checked member offers to formulas. Its evaluation is not kept, since that is large."""

    values: Mapping[str, Sequence[Value | None]]
    """For each name that is asked for, its value in each load case."""
    units: Mapping[str, str]
    otherwise: Sequence[Mapping[str, Sequence[Value | None]]] = ()
    """The `values` under each of its doubts that changes them."""


@dataclass
class JobLinker:
    """Works out a job's values and checks its listed members, each after all that it reads."""

    values_if_linked: Mapping[str, JobFormula] | None
    """A value that is no formula has no `=` in its `typed`. With None, there are no formulas."""
    members: Mapping[str, JobMember]
    others: Mapping[str, Callable[[], JobMember]] = field(default_factory=dict)
    """The members of the job's schedules, which formulas may read but which have none."""
    worked: dict[str, Link] = field(default_factory=dict)
    _lost: dict[str, str] = field(default_factory=dict)
    """For a value that could not be worked out, the member in error behind it."""
    _offered: MutableMapping[str, _Offered | None] = field(default_factory=dict)
    _wanted: dict[str, set[str]] = field(default_factory=dict)
    _failing: dict[_Node, list[str]] = field(default_factory=dict)
    """For a value or a member, the nearest failing members among itself and all that it reads."""

    @property
    def values(self) -> Mapping[str, JobFormula]:
        return self.values_if_linked or {}

    @property
    def has_checked_a_member(self) -> bool:
        return bool(self._offered)

    def plan(self) -> tuple[dict[_Node, list[JobFormula]], dict[_Node, dict[_Node, JobFormula]]]:
        """Gives the formulas of each value and member, and what they read. It checks no member."""
        formulas = {("value", name): [formula] for name, formula in self.values.items()}
        for id_, each in self.members.items():
            is_linked = self.values_if_linked is not None
            formulas["member", id_] = list(formulas_in(each.member)) if is_linked else []
            self.read_by([formula for other in each.other_links for formula in other.formulas])
        return formulas, {node: self.read_by(own) for node, own in formulas.items()}

    def run(self) -> Iterator[tuple[JobMember, Evaluation | None]]:
        """Gives each listed member once it is checked, and fills in `worked`."""
        formulas, reads = self.plan()
        for kind, name in _in_order(reads):
            below = [i for node in reads.get((kind, name), ()) for i in self._failing.get(node, ())]
            failing = list(dict.fromkeys(below))[:_MOST_FAILURES_NAMED]
            self._failing[kind, name] = failing
            if kind == "value":
                self._work_out_value(name)
            elif name in self.members:
                yield self._check(self.members[name], formulas[kind, name], failing)
            else:
                self._check_a_row(self.others[name]())

    def _references_in(self, formula: JobFormula) -> list[Reference]:
        """Only the job knows that `Lower wall.Gk` is an id without its quotes, and no product."""
        try:
            return formula.references if is_a_formula(formula.typed) else []
        except InputError:
            for id_ in sorted([*self.members, *self.others], key=len, reverse=True):
                bare = re.search(rf'(?<![\w"]){re.escape(id_)}\.(\w+)', formula.typed)
                if bare and not NAME.fullmatch(id_):
                    remedy = f'Quote an id that is no name, as `"{id_}".{bare[1]}`.'
                    raise formula.refusal(f"the id {id_} needs quotes", remedy) from None
            raise

    def read_by(self, formulas: list[JobFormula]) -> dict[_Node, JobFormula]:
        """Finds what formulas read, each with the first that does, and refuses what is unknown."""
        found: dict[_Node, JobFormula] = {}
        for formula in formulas:
            for reference in self._references_in(formula):
                id_, name = reference.member, reference.name
                if not id_:
                    if name not in self.values or reference.extreme:
                        otherwise = "Give it under `values`, or write `ID.name` for a member's."
                        cause = f"`{reference.written}` is not a value of the job"
                        raise formula.refusal(
                            cause, did_you_mean(name, self.values.keys() - {name}, otherwise)
                        )
                    found.setdefault(("value", name), formula)
                elif id_ in self.members or id_ in self.others:
                    self._wanted.setdefault(id_, set()).add(name)
                    found.setdefault(("member", id_), formula)
                else:
                    otherwise = (
                        'Check the id. One with a space or a sign needs quotes, as `"W-1".t`.'
                    )
                    remedy = did_you_mean(id_, [*self.members, *self.others], otherwise)
                    raise formula.refusal(f"the job has no member `{id_}`", remedy)
        return found

    def _work_out_value(self, name: str) -> None:
        formula = self.values[name]
        wanted = units.unit_of(formula.unit) if formula.unit else None
        try:
            if is_a_formula(formula.typed):
                self.worked[name] = self.link(formula, wanted, formula.unit)
            else:
                self.worked[name] = as_given(formula)
        except _RestsOnAnError as error:
            self._lost[name] = error.args[0]

    def work_out_ahead(self, formula: JobFormula) -> None:
        """Works out all that a formula reads, for a schedule's rows, which come before members."""
        reads: dict[_Node, dict[_Node, JobFormula]] = {}
        formulas: dict[_Node, list[JobFormula]] = {}
        pending = list(self._read_ahead_by([formula]))
        for node in pending:
            if node not in reads:
                kind, name = node
                if kind == "value":
                    formulas[node] = [self.values[name]]
                else:
                    formulas[node] = list(formulas_in(self.members[name].member))
                reads[node] = self._read_ahead_by(formulas[node])
                pending += reads[node]
        for kind, name in _in_order(reads):
            if kind == "value":
                self._work_out_value(name)
            elif faults := self._check(self.members[name], formulas[kind, name], [])[0].faults:
                raise InputError(*faults)

    def _read_ahead_by(self, formulas: list[JobFormula]) -> dict[_Node, JobFormula]:
        """Refuses a member that has checks, since rows could not be told that it fails."""
        for formula in formulas:
            for reference in formula.references if is_a_formula(formula.typed) else ():
                source = self.members.get(reference.member)
                if reference.member and (source is None or source.book.of_kind("check")):
                    cause = "a schedule's rows cannot take a value from another member"
                    remedy = "List those rows under `members`. They can read only a listed member"
                    raise formula.refusal(cause, f"{remedy} that has no checks, such as the wind.")
        return self.read_by(formulas)

    def link(self, formula: JobFormula, wanted: Any, unit: str) -> Link:
        return formula.worked_out(lambda reference: self._source(formula, reference), wanted, unit)

    def _source(self, formula: JobFormula, reference: Reference) -> LinkSource:
        id_, name, written = reference.member, reference.name, reference.written
        if not id_:
            if name in self._lost:
                raise _RestsOnAnError(self._lost[name])
            return LinkSource(written, "", self.worked[name].value, self.worked[name].unit)
        book = self.members[id_].book if id_ in self.members else self.others[id_]().book
        name = book.former_names.get(name, name)
        if not _has_a_value(book, name):
            known = [each for each in book.rules if _has_a_value(book, each)]
            remedy = did_you_mean(name, known, f"Its calculation is {book.calculation}.")
            raise formula.refusal(f"`{name}` is not an input or a result of {id_}", remedy)
        if (offered := self._offered[id_]) is None:
            raise _RestsOnAnError(id_)
        values = offered.values[name]
        first = values[0]
        if None in values or first is None:
            where = "here" if set(values) == {None} else "in some of its load cases"
            cause = f"{id_}.{name} has no value {where}"
            raise _NoValue(
                Fault(cause, f"Give {id_} what that needs, or use another name.", formula.place)
            )
        value: Value
        if not isinstance(first, float):
            differs, value = len(set(values)) > 1, first
        else:
            numbers = [float(each or 0) for each in values]
            differs = not reference.extreme and not COMPARISONS["="](min(numbers), max(numbers))
            value = min(numbers) if reference.extreme == "min" else max(numbers)
        if differs:
            remedy = f"Ask for `max({written})` or `min({written})`."
            raise formula.refusal(f"{written} differs between the load cases of {id_}", remedy)
        return LinkSource(written, id_, value, offered.units[name])

    def _check(
        self, unlinked: JobMember, formulas: list[JobFormula], failing: list[str]
    ) -> tuple[JobMember, Evaluation | None]:
        member, faults = unlinked.member, unlinked.faults
        evaluation = None
        try:
            member = self._with_links(unlinked, formulas)
            member = replace(member, doubts=(*member.doubts, *self._doubts_of_links(unlinked)))
            if member.links and not member.predates_doubts:
                member = self._with_doubts_from_above(unlinked, formulas, member)
        except _NoValue as error:
            faults = faults or error.faults
        if failing:
            verb = "fails" if len(failing) == 1 else "fail"
            warning = ReadingWarning(
                RESTS_ON_A_FAILURE, f"It rests on {listed(failing)}, which {verb}."
            )
            member = replace(member, warnings=(*member.warnings, warning))
        checked = replace(unlinked, member=member, verdict="error", faults=faults)
        try:
            evaluation = checked.evaluate()
            _check_the_units_of_links(evaluation, formulas)
            checked = replace(checked, verdict=evaluation.verdict)
        except PerpendError as error:
            evaluation = None
            checked = replace(checked, faults=error.faults)
        self._offer(checked, evaluation)
        return checked, evaluation

    def _doubts_of_links(self, unlinked: JobMember) -> Iterator[Doubt]:
        for other in unlinked.other_links:
            try:
                links = self._with_links(unlinked, other.formulas).links
            except PerpendError:  # such as a column's load on a wall, which needs a length
                if other.are_carried:
                    raise _NoValue(other.fault()) from None
                continue
            yield other.doubt(links)

    def _with_doubts_from_above(
        self, unlinked: JobMember, formulas: list[JobFormula], member: Member
    ) -> Member:
        """Works a member's links out again under each doubt of the members that they read."""
        behind = list(self.read_by(formulas))
        for kind, name in behind:  # it grows as values are followed
            if kind == "value":
                behind += self.read_by([self.values[name]]).keys() - behind
        values = [name for name in self.worked if ("value", name) in behind]  # in their order
        for id_ in sorted(name for kind, name in behind if kind == "member"):
            offered = self._offered[id_]
            assert offered, "a link to a member in error has no value"
            for otherwise in offered.otherwise:
                linker = replace(self, _offered=ChainMap({}, self._offered), worked={**self.worked})
                linker._offered[id_] = replace(offered, values=otherwise)
                try:
                    for name in values:
                        linker._work_out_value(name)
                    links = linker._with_links(unlinked, formulas).links
                except PerpendError as error:
                    cause = f"it has no value from {id_} if the inputs of that are read another way"
                    remedy = f"Settle the doubt of {id_} first."
                    raise _NoValue(Fault(cause, remedy, error.faults[0].place)) from None
                pairs = zip(member.links, links, strict=True)
                if changed := [link for own, link in pairs if not alike(own.value, link.value)]:
                    member = with_a_doubt_from_above(unlinked.book, member, id_, changed)
        return member

    def _check_a_row(self, member: JobMember) -> None:
        self._offer(member, None if member.faults else member.evaluate())

    def _offer(self, member: JobMember, evaluation: Evaluation | None) -> None:
        if member.verdict == "fail":
            self._failing["member", member.id] = [member.id]
        self._offered[member.id] = None
        if evaluation:
            wanted = (member.book.former_names.get(n, n) for n in self._wanted.get(member.id, ()))
            names = [n for n in wanted if _has_a_value(member.book, n)]
            display = display_context(evaluation.run) if names else None
            values, *others = (
                {name: each.values_in_each_load_case(name) for name in names}
                for each in (evaluation, *evaluation.read_otherwise)
            )
            self._offered[member.id] = _Offered(
                values,
                {n: display.unit(n, member.book.rules[n].unit) for n in names if display},
                [each for each in others if each != values][:_MOST_DOUBTS_CARRIED],
            )

    def _refuse_formulas_without_a_mark(self, book: RuleBook, member: Member) -> None:
        for key, typed in member.entries.items():
            first = isinstance(typed, str) and NAME.match(typed)
            if first and any(
                first[0] in known for known in (self.values, self.members, self.others)
            ):
                name = input_named(book, key)
                if name and isinstance(book.inputs[name].type, Unit):
                    cause = f"{name} must be a number, not `{typed}`"
                    remedy = f"Start a formula with `=`, as `= {typed}`."
                    raise _NoValue(Fault(cause, remedy, member.value_places.get(key)))

    def _with_links(self, unlinked: JobMember, formulas: Sequence[JobFormula]) -> Member:
        """Puts each formula's value in its place. Words come first, as they decide the units."""
        book, member = unlinked.book, unlinked.member
        entries, links = member.entries, []
        if self.values_if_linked is not None:
            self._refuse_formulas_without_a_mark(book, member)
        names = {formula.path: _input_named(book, formula.path[-1]) for formula in formulas}
        for formula in formulas:
            if names[formula.path] is None:
                raise _NoValue(replace(unknown_input(book, formula.path[-1]), place=formula.place))
        rules = {path: input_rule(book, name) for path, name in names.items() if name}
        unit_of = None
        for formula in sorted(formulas, key=lambda each: isinstance(rules[each.path].type, Unit)):
            rule, path = rules[formula.path], formula.path
            wanted, unit = rule.type, rule.unit
            if isinstance(wanted, Unit):
                unit_of = unit_of or units_for(book, entries)
                # A list's cell is read in its declared unit alone, even in a strip.
                unit = unit_of(rule.name, rule.unit) if rule.name in book.inputs else rule.unit
                wanted = units.unit_of(unit)
            try:
                link = self.link(formula, wanted, unit)
            except _RestsOnAnError as error:
                cause = f"{rule.name} rests on {error.args[0]}, which cannot be checked"
                raise _NoValue(
                    Fault(cause, f"Mend {error.args[0]} first.", formula.place)
                ) from None
            entries = with_entry(entries, path, link.as_typed())
            within = (path[0].casefold(), path[1]) if path[1:] else ()
            links.append(replace(link, path=(*within, rule.name)))
        return replace(member, entries=entries, links=tuple(links)) if links else member


def _input_named(book: RuleBook, key: str) -> str | None:
    cell = cell_rule(book, key)
    return cell.name if cell else input_named(book, key)


class _NoValue(PerpendError):
    """A link has no value. That makes an error of its member, and not of the whole job."""


def _check_the_units_of_links(evaluation: Evaluation, formulas: list[JobFormula]) -> None:
    """Refuses a force where a later option or load case makes the member a strip."""
    strip = evaluation.run.book.strip
    for link in evaluation.inputs.links:
        if strip and link.name in strip.names and not link.path[1:]:
            for each in evaluation.load_cases or [evaluation]:
                if each.inputs.typed.get(link.name) == link.as_typed():
                    # A sheet that was taken out of its job has links, and no formulas.
                    places = (
                        f.place
                        for f in formulas
                        if input_named(each.run.book, f.path[0]) == link.name
                    )
                    place = next(places, None)
                    check_the_unit(link, each.run.book, display_context(each.run).unit, place)


def _has_a_value(book: RuleBook, name: str) -> bool:
    rule = book.rules.get(name)
    is_single = rule is not None and not rule.takes and not rule.each
    return is_single and book.rules[name].kind in ("input", "parameter", "rule")


def _in_order(reads: Mapping[_Node, Mapping[_Node, JobFormula]]) -> list[_Node]:
    """Puts each value and member after all that it reads, and refuses a loop."""
    if not any(reads.values()):
        return list(reads)
    import networkx as nx  # it is slow to import, and a member file or a schedule has no links

    graph: nx.DiGraph[_Node] = nx.DiGraph()
    graph.add_nodes_from(reads)
    graph.add_edges_from((read, node) for node, own in reads.items() for read in own)
    try:
        return list(nx.topological_sort(graph))
    except nx.NetworkXUnfeasible:
        loop = [edge[0] for edge in nx.find_cycle(graph.reverse(copy=False))]
        cause = "these go round in a loop: " + " → ".join(name for _, name in [*loop, loop[0]])
        formula = reads[loop[0]][loop[1 % len(loop)]]
        raise formula.refusal(cause, "Give one of them a number in place of its formula.") from None
