"""Plants slips at random in the shipped packs, and counts those for which the search finds a flip.

    python benchmarks/search.py --count 100 --seed 1

docs/search.md has the method and the figures.
"""

import argparse
import random
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import cycle, product

from perpend.analyse.differences import downstream
from perpend.analyse.search.run import find_flips
from perpend.derivation.readings import row_label
from perpend.language.printing import to_text
from perpend.language.tree import Arithmetic, Compare, Number, walk, with_children
from perpend.language.units import Unit
from perpend.packs.cache import cached_build
from perpend.packs.fingerprint import meaning_of
from perpend.packs.model import Formula, Rule, Table
from perpend.packs.selection import RuleSelection

PACKS = ("bs5628", "ec6")
KINDS = ("panel cell", "other cell", "parameter", "limit")
OFF_THE_TABLE = "the members that it moves fall outside panel_table, and are errors"
REASONED = {
    "least_shape × 0.95": OFF_THE_TABLE,
    "greatest_shape × 1.05": OFF_THE_TABLE,
    "least_ratio × 0.95": OFF_THE_TABLE,
    "K: 6 ≤ pier_spacing": "both cases of the rule have one formula",
    "K: 1 ≤ pier_thickness": "both cases of the rule have one formula",
    "longitudinal_joint: t ≤": "it decides only whether an input must be given",
    "in_the_block_tables: ": "it decides only whether an input must be given",
}
"""Slips that can flip no member, by how their description starts, with the reason."""
EFFORTS = (0.05, 0.3, 1.0)
"""A search starts alike whatever its effort, so a flip found with less is found at 1 too."""


@dataclass(frozen=True)
class Slip:
    pack: str
    kind: str
    what: str
    old: Rule | Table
    new: Rule | Table


@cache
def books_of(pack):
    names = [each.name for each in RuleSelection(pack).offered()]
    return [cached_build(RuleSelection(pack, name).source()) for name in names]


@cache
def definitions_of(pack):
    """Lists each rule and table once, however many calculations share it."""
    found = {}
    for book in books_of(pack):
        for item in book.definitions().values():
            found.setdefault(item.file_and_line, item)
    return list(found.values())


def times(node, factor):
    return Arithmetic((node, Number(repr(factor))), "*")


def with_formulas(rule, change: Callable):
    """Gives the rule with `change` applied to the tree of its conditions and plain formulas."""

    def changed(part):
        return replace(part, tree=change(part.tree)) if isinstance(part, Formula) else part

    cases = tuple(replace(c, when=changed(c.when), then=changed(c.then)) for c in rule.cases)
    return replace(rule, cases=cases, applies_when=changed(rule.applies_when))


def cell_slip(pack, kind, chance):
    tables = [item for item in definitions_of(pack) if isinstance(item, Table)]
    table = chance.choice(
        [t for t in tables if (t.name == "panel_table") == (kind == "panel cell")]
    )
    at = chance.choice([c for c in product(*(range(len(a)) for a in table.axes)) if table.cell(c)])
    factor, cells = chance.choice((0.9, 1.1)), [list(row) for row in table.cells]
    row = at[0] * len(table.axes[1]) + at[1] if len(at) == 3 else at[0]
    cells[row][at[-1] if len(at) > 1 else 0] *= factor
    new = replace(table, cells=tuple(map(tuple, cells)))
    return Slip(pack, kind, f"{table.name} at {row_label(table, at)} × {factor}", table, new)


def parameter_slip(pack, kind, chance):
    parameters = [item for item in definitions_of(pack) if item.kind == "parameter"]
    rule = chance.choice([each for each in parameters if isinstance(each.type, Unit)])
    factor = chance.choice((0.95, 1.05))
    new = with_formulas(rule, lambda tree: times(tree, factor))
    return Slip(pack, kind, f"{rule.name} × {factor}", rule, new)


def limits_of(pack) -> Iterator[tuple[Rule, Compare, int]]:
    """Gives each `<=` in a check, a rule or a default, unless its limit is 0."""
    for rule in definitions_of(pack):
        if rule.kind not in ("check", "rule", "input"):
            continue
        parts = [rule.applies_when, *(part for c in rule.cases for part in (c.when, c.then))]
        for node in (n for part in parts if isinstance(part, Formula) for n in walk(part.tree)):
            for at, op in enumerate(node.ops if isinstance(node, Compare) else (), 1):
                if op == "<=" and to_text(node.args[at]).split()[0] != "0":
                    yield rule, node, at


def limit_slip(pack, kind, chance):
    rule, comparison, at = chance.choice(list(limits_of(pack)))
    factor = chance.choice((0.95, 1.05))

    def moved(node):
        if node is not comparison:
            return with_children(node, moved)
        return replace(
            node, args=(*node.args[:at], times(node.args[at], factor), *node.args[at + 1 :])
        )

    what = f"{rule.name}: {to_text(comparison)}, with {to_text(comparison.args[at])} × {factor}"
    return Slip(pack, kind, what, rule, with_formulas(rule, moved))


def slips(count, seed) -> Iterator[Slip]:
    """Takes the kinds and the packs in turn, and plants no slip twice."""
    chance, seen = random.Random(seed), set()
    makers = {"parameter": parameter_slip, "limit": limit_slip}
    for pack, kind in cycle(product(PACKS, KINDS)):
        if len(seen) == count:
            return
        for _ in range(50):  # the parameters may have run out
            slip = makers.get(kind, cell_slip)(pack, kind, chance)
            if (key := (pack, slip.what, slip.old.file_and_line)) not in seen:
                seen.add(key)
                yield slip
                break


def pairs_for(slip):
    """Gives the old and new book of each calculation, with the slip in all that share its rule."""
    name, pairs = slip.old.name, []
    for book in books_of(slip.pack):
        own, new = book.definitions().get(name), book
        if own and own.file_and_line == slip.old.file_and_line:
            assert meaning_of(own) == meaning_of(slip.old)
            field = "tables" if isinstance(own, Table) else "rules"
            new = replace(book, **{field: {**getattr(book, field), name: slip.new}})
        pairs.append((book, new))
    return pairs


def feeds_a_check(pairs, name):
    """A rule that no check rests on, such as one for a note or a refusal, can flip no verdict."""
    return any(
        new.rules[end].kind == "check"
        for old, new in pairs
        if new is not old
        for end in downstream(new, name)
    )


def outcome_of(slip, longer):
    pairs = pairs_for(slip)
    if not feeds_a_check(pairs, slip.old.name):
        return "cannot flip", "no check rests on it"
    if any(find_flips(pairs, effort=effort).found for effort in EFFORTS):
        return "found", ""
    # The reasons are consulted only now, so that a wrong one cannot hide a flip that is found.
    if reason := next((why for start, why in REASONED.items() if slip.what.startswith(start)), ""):
        return "cannot flip", reason
    if longer and (found := find_flips(pairs, effort=longer, seed=1).found):
        return "missed", f"a longer search finds {dict(found[0].member)}"
    return "no flip known", ""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=100, help="how many slips to plant")
    parser.add_argument("--seed", type=int, default=1, help="which slips to plant")
    parser.add_argument("--longer", type=float, default=5, help="the effort spent on each miss")
    options = parser.parse_args()
    counts = {kind: Counter() for kind in (*KINDS, "all")}
    for slip in slips(options.count, options.seed):
        started = time.process_time()
        outcome, remark = outcome_of(slip, options.longer)
        seconds = time.process_time() - started
        print(f"{outcome:13} {seconds:5.1f} s  {slip.pack}  {slip.what}  {remark}", flush=True)
        for kind in (slip.kind, "all"):
            counts[kind][outcome] += 1
    outcomes = ("found", "missed", "no flip known", "cannot flip")
    print("\n" + " | ".join(("slip", *outcomes)))
    for kind, own in counts.items():
        print(" | ".join((kind, *(str(own[outcome]) for outcome in outcomes))))
    found, missed, unknown, _ = (counts["all"][outcome] for outcome in outcomes)
    print(f"\nOf those known to flip a member: {found} of {found + missed}")
    print(f"Counting every slip that no reason rules out: {found} of {found + missed + unknown}")


if __name__ == "__main__":
    main()
