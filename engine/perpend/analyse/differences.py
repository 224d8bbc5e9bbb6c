"""What differs between two rule books, by meaning."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import TypeAlias

from perpend.derivation.readings import cell_label, key_label
from perpend.evaluate.one.tables import interpolated, positions
from perpend.faults import listed
from perpend.frozen import frozen
from perpend.language.numbers import show_exactly
from perpend.language.printing import to_text
from perpend.language.tree import Value
from perpend.language.units import with_unit
from perpend.language.value_types import OneOf, describe
from perpend.packs.fingerprint import meaning_of, pack_meaning
from perpend.packs.model import Case, Choose, Formula, Phrase, Rule, RuleBook, Table

Parts: TypeAlias = tuple[tuple[str, str, str], ...]

NOTHING = "(none)"
_LABEL_OF_ONLY_CASE = {"parameter": "value", "input": "default", "check": "require"}


@frozen
class Difference:
    """One rule or table that is not the same in two rule books."""

    name: str
    kind: str
    how: str
    """One of added, removed, changed, or restated where only a caution, status or citation does."""
    parts: Parts
    """Each part that differs: its label, its old text and its new."""
    affects: tuple[str, ...]
    amendments: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    """What a new table lost or took over, and what in its file was not read."""
    quote: str = ""
    """The standard's own words for it."""


def case_text(case: Case) -> str:
    """Writes one case of a rule on one line."""
    then = case.then
    if isinstance(then, Formula):
        text = to_text(then.tree)
    elif isinstance(then, Choose):
        text = f"the first {then.unknown.name} of {then.table}"
        text += f" such that {to_text(then.condition.tree)}"
    else:
        text = f"{then.unknown.name} from {to_text(then.low.tree)} to {to_text(then.high.tree)}"
        text += f" such that {to_text(then.condition.tree)}"
        if then.steps_at:
            text += f", stepping at {to_text(then.steps_at.tree)}"
    if case.if_none:
        text += ", if there is one"
    if case.assumed:
        text += " (assumed)"
    return f"when {to_text(case.when.tree)}: {text}" if case.when else text


def _rule_parts(rule: Rule) -> Iterator[tuple[str, str]]:
    yield "kind", rule.kind
    if isinstance(rule.type, OneOf):
        yield "words", listed(sorted(rule.type.words), "or")
    yield "unit", rule.unit
    yield "takes", ", ".join(f"{v.name} ({v.unit or describe(v.type)})" for v in rule.takes)
    yield "in units", ", ".join(f"{name} in {unit}" for name, unit in rule.in_units.items())
    yield "applies when", to_text(rule.applies_when.tree) if rule.applies_when else ""
    only_case = _LABEL_OF_ONLY_CASE.get(rule.kind, "formula")
    for number, case in enumerate(rule.cases, 1):
        yield (f"case {number}" if rule.has_branches else only_case), case_text(case)
    for label, limit in (("min", rule.least), ("max", rule.greatest)):
        yield label, "" if limit is None else with_unit(show_exactly(limit), rule.unit)
    yield "whole", "yes" if rule.whole else ""
    yield "either sign", "yes" if rule.either_sign else ""
    yield (
        "spellings",
        ", ".join(f"{a} for {b}" for a, b in sorted(rule.spellings.items()) if a != b.casefold()),
    )
    for name, field in rule.each.items():
        yield f"field {name}", describe(field.type) if field.type else ""
        yield from (
            (f"{part} of {name}", text) for part, text in _rule_parts(field) if part != "kind"
        )
    yield "text", str(rule.text)
    for name, formula in rule.tries.items():
        yield f"try {name}", to_text(formula.tree) if formula else "null"
    yield "warning", "yes" if rule.kind == "doubt" and rule.warning else ""
    yield "stops", listed(sorted(rule.stops))
    yield "ranked", "" if rule.ranked else "no"


def _keys_of_both(old: Table, new: Table) -> list[dict[Value, str]] | None:
    """Gives each axis's keys in either table, with their labels, unless the two differ in kind."""
    kinds = [[(axis.unit, bool(axis.words)) for axis in table.axes] for table in (old, new)]
    if kinds[0] != kinds[1]:
        return None
    found = []
    for was, now in zip(old.axes, new.axes, strict=True):
        labels = {
            (axis.words or axis.numbers)[at]: key_label(axis, at)
            for axis in (was, now)
            for at in axis.as_written
        }
        if now.numbers:
            labels = dict(sorted(labels.items(), reverse=now.falls))
            if now.below == "hold" and was.below != "hold":
                labels[now.numbers[0]] = f"≤ {labels[now.numbers[0]]}"
            if now.above == "hold" and was.above != "hold":
                labels[now.numbers[-1]] = f"≥ {labels[now.numbers[-1]]}"
        found.append(labels)
    return found


def _cells(table: Table, keys: Sequence[Mapping[Value, str]]) -> Iterator[tuple[str, str]]:
    """Gives a table's value at each of the keys that it answers, if only by interpolating."""
    for at in product(*keys):
        pairs = zip(at, table.axes, strict=True)
        has_its_words = all(key in axis.words for key, axis in pairs if isinstance(key, str))
        if has_its_words and (places := positions(table, at)):
            value = interpolated(table, places)
            if value is not None and any(place.low != place.high for place in places):
                value = float(f"{value:.6g}")
            label = ", ".join(labels[key] for labels, key in zip(keys, at, strict=True))
            yield f"at {label}", cell_label(value)


def _table_parts(
    table: Table, keys: Sequence[Mapping[Value, str]] | None
) -> Iterator[tuple[str, str]]:
    yield "kind", "table"
    yield "unit", table.unit or ", ".join(filter(None, table.column_units.values()))
    sides = ("layers", "rows", "columns") if len(table.axes) == 3 else ("rows", "columns")
    for side, axis in zip(sides, table.axes, strict=False):
        if axis.numbers:
            yield from (
                (f"{how} the {side}", getattr(axis, how)) for how in ("between", "below", "above")
            )
        else:
            yield f"order of the {side}", ", ".join(axis.words)
    yield from _cells(table, keys or _keys_of_both(table, table) or [])


def _parts(
    definition: Rule | Table | None, with_meaning: bool, keys: Sequence[Mapping[Value, str]] | None
) -> dict[str, str]:
    """Gives a definition as labelled texts: its status, and its meaning or else its citations."""
    if definition is None:
        return {}
    parts = (
        _table_parts(definition, keys) if isinstance(definition, Table) else _rule_parts(definition)
    )
    clause = definition.clause
    status = clause.status + (f" by {clause.checked_by}" if clause.checked_by else "")
    return dict(parts if with_meaning else citations_and_cautions(definition)) | {"status": status}


def citations_and_cautions(definition: Rule | Table) -> Iterator[tuple[str, str]]:
    """Gives what changes no result, and yet bears on how far a reader trusts one."""
    yield "citation", definition.clause.clause
    yield "source", definition.clause.source
    if isinstance(definition, Rule):
        yield "is a warning", "yes" if definition.warning else ""
        for number, case in enumerate(definition.cases, 1):
            yield f"status of case {number}", case.status
            yield f"citation of case {number}", case.clause


def parts_that_differ(old: Mapping[str, str], new: Mapping[str, str]) -> Parts:
    return tuple(
        (label, old.get(label) or NOTHING, new.get(label) or NOTHING)
        for label in {**old, **new}
        if old.get(label, "") != new.get(label, "")
    )


def phrases_text(phrases: Iterable[Phrase]) -> str:
    return "; ".join(
        f"{each.text} (when {to_text(each.when.tree)})" if each.when else str(each.text)
        for each in phrases
    )


def _cautions(book: RuleBook) -> dict[str, str]:
    return {"notice": book.notice, "not checked": phrases_text(book.omissions)}


def downstream(book: RuleBook, name: str) -> tuple[str, ...]:
    """Lists the results and checks that rest on the name."""
    touched = {name}
    for other in book.rules:
        if not touched.isdisjoint((*book.uses[other], *book.stopped_by.get(other, ()))):
            touched.add(other)
    ends = [*book.results, *(check.name for check in book.of_kind("check"))]
    return tuple(end for end in ends if end in touched)


def counterpart(name: str, old: RuleBook, new: RuleBook) -> Rule | Table | None:
    """Finds in the old rules what the new ones call `name`."""
    names = [name, *(former for former, now in new.former_names.items() if now == name)]
    found = (old.rules.get(each) or old.tables.get(each) for each in names)
    return next(filter(None, found), None)


def _difference(name: str, old: RuleBook, new: RuleBook) -> Difference | None:
    was, now = counterpart(name, old, new), new.rules.get(name) or new.tables.get(name)
    is_same = was is not None and now is not None and meaning_of(was) == meaning_of(now)
    keys = None
    if isinstance(was, Table) and isinstance(now, Table) and not is_same:
        keys = _keys_of_both(was, now)
    old_parts, new_parts = _parts(was, not is_same, keys), _parts(now, not is_same, keys)
    parts = parts_that_differ(old_parts, new_parts)
    if was and now and was.name != name:
        parts = (("name", was.name, name), *parts)
    if not (was and now):
        parts = tuple(part for part in parts if part[0] != "kind")
    if is_same and not parts:
        return None
    if now is None:
        assert was is not None
        return Difference(name, was.kind, "removed", parts, downstream(old, name))
    amendments = tuple(dict.fromkeys(change.amendment for change in now.entry.changes))
    remarks = tuple(r.text for r in new.remarks if r.about == name and r not in old.remarks)
    quote = now.clause.quote or (was.clause.quote if was else "")
    if is_same:
        return Difference(name, now.kind, "restated", parts, (), amendments, remarks, quote)
    how = "added" if was is None else "changed"
    return Difference(name, now.kind, how, parts, downstream(new, name), amendments, remarks, quote)


def differences(old: RuleBook, new: RuleBook) -> list[Difference]:
    """Lists what differs between two rule books, leaving out layout, comments and titles."""
    names = {**new.definitions(), **old.definitions()}
    for former, name in new.former_names.items():
        if former in old.definitions() and name not in old.definitions():
            del names[former]
    found = [difference for name in names if (difference := _difference(name, old, new))]
    if pack_meaning(old) != pack_meaning(new):
        pairs = zip(
            ("results", "strip", "load cases", "carries"),
            _pack_parts(old),
            _pack_parts(new),
            strict=True,
        )
        found.append(
            Difference("pack.yaml", "pack", "changed", tuple(p for p in pairs if p[1] != p[2]), ())
        )
    if cautions := parts_that_differ(_cautions(old), _cautions(new)):
        found.append(Difference("pack.yaml", "pack", "restated", cautions, ()))
    return found


def merged(by_calculation: Iterable[list[Difference]]) -> list[Difference]:
    """Lists once, with all that it affects, a rule that several calculations share."""
    found: dict[object, Difference] = {}
    for each in (difference for own in by_calculation for difference in own):
        first = found.setdefault(key := (each.name, each.parts), each)
        found[key] = replace(first, affects=tuple(dict.fromkeys([*first.affects, *each.affects])))
    return list(found.values())


def _pack_parts(book: RuleBook) -> tuple[str, str, str, str]:
    """Words what pack.yaml says of the results, the strip, the load cases and the loads carried."""
    strip = book.strip
    per = (
        f"{listed(sorted(strip.names))} per {strip.per} when {to_text(strip.when.tree)}"
        if strip
        else NOTHING
    )
    if strip and strip.length:
        per += f", or as totals over {strip.length}"
    load_cases = [f"each row of {name}" for name in book.for_each.tables] if book.for_each else []
    load_cases += [f"one {name}" for name in sorted(book.same_in_every_case)]
    carries = ", ".join(f"{name} from {result}" for name, result in book.carries.items())
    return listed(sorted(book.results)), per, ", ".join(load_cases) or NOTHING, carries or NOTHING
