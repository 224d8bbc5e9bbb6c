"""The lines that a step reads as, worded once for every format."""

from dataclasses import dataclass, replace
from itertools import groupby
from typing import TypeAlias

from perpend.derivation.steps import Branch, Fact, Known, Reading, Search, Step, Trace, Working
from perpend.derivation.substitution import figure_of
from perpend.faults import clipped, listed
from perpend.language.printing import to_text
from perpend.language.tree import Compare, Expr, Is, Word, children, with_children
from perpend.packs.model import Change

Chain: TypeAlias = tuple[Expr, ...]
"""Formulas with an equals sign between each and the next."""
Part: TypeAlias = str | Chain

_LONGEST_EARLIER = 400


@dataclass(frozen=True)
class Line:
    """`kind` is reason, equation, cells or amended. Only `cells` has `grid`, with a heading row."""

    kind: str
    parts: tuple[Part, ...] = ()
    grid: tuple[tuple[str, ...], ...] = ()


def chain_text(chain: Chain) -> str:
    """Values by name; a rule with parameters by its symbol, as on the typeset sheet."""

    def brief(node: Expr) -> Expr:
        if isinstance(node, Known) and (node.args or node.key is None):
            base, joint, subscript = node.symbol.partition("_")
            name = base + joint * (len(base) > 2) + subscript
            return replace(node, name=name, args=tuple(map(brief, node.telling)))
        return with_children(node, brief)

    return " = ".join(
        to_text(brief(tree)).strip('"') if isinstance(tree, Word) else to_text(brief(tree))
        for tree in chain
    )


def _chain(*trees: Expr | None, working: Working) -> Chain:
    return tuple(filter(None, (*trees, working.symbols, working.numbers, working.result)))


def _facts(facts: tuple[Fact, ...]) -> list[Part]:
    parts: list[Part] = []
    for position, fact in enumerate(facts):
        parts += [" and " if position == len(facts) - 1 else ", "] * bool(position)
        parts += (
            [(fact.symbols,), " (", (fact.numbers,), ")"] if fact.numbers else [(fact.symbols,)]
        )
    return parts


def _goes_without_saying(trace: Trace, fact: Fact) -> bool:
    """A word that was given, and so stands among the inputs."""
    subject = fact.symbols.args[0] if isinstance(fact.symbols, Is) else None
    step = trace.steps.get(subject.key) if isinstance(subject, Known) and subject.key else None
    return step is not None and step.origin in ("given", "assumed")


def _decision(trace: Trace, step: Step, in_full: bool) -> list[Part]:
    parts: list[Part] = []
    if step.applies and step.applies.holds and (in_full or not step.branches):
        facts = tuple(f for f in step.applies.facts if in_full or f.numbers)
        parts += ["Applies, as ", *_facts(facts), ". "] * bool(facts)
    *rejected, taken = step.branches or (Branch("", None, True, ()),)
    for facts, alike in groupby(rejected, key=lambda branch: branch.facts):
        labels = listed((branch.label for branch in alike), "or")
        parts += [f"Not {labels}", *[", as "] * bool(facts), *_facts(facts), ". "]
    obvious = not rejected and all(_goes_without_saying(trace, fact) for fact in taken.facts)
    if taken.facts and (in_full or not obvious):
        parts += [f"So {taken.label}, as " if rejected else "Since ", *_facts(taken.facts), ". "]
    return parts


def _search(step: Step, search: Search) -> list[Line]:
    if search.kind == "choose":
        lines = []
        if search.rejected:
            last, earlier = search.rejected[-1], len(search.rejected) - 1
            lead = f"{earlier} earlier row{'s fail' if earlier > 1 else ' fails'}. " * bool(earlier)
            lines.append(Line("reason", (f"{lead}Not {last.label}, as ", *_facts(last.facts), ".")))
        if search.facts:
            lines.append(
                Line("reason", ("The first row that passes: ", *_facts(search.facts), "."))
            )
        return lines
    if step.value is None:
        return [Line("reason", ("Even at the top of its range: ", *_facts(search.facts), "."))]
    fact = search.facts[0]
    condition: list[Part] = _facts(search.facts)
    lone = [side for side in children(fact.symbols) if isinstance(side, Known)]
    if len(search.workings) == 1 and lone and fact.numbers:
        condition = ["the formula below meets ", (lone[0],), " (", (fact.numbers,), ")"]
    lead = "The least value allowed is enough: " if step.working else "Solved, so that "
    if not step.working and isinstance(fact.symbols, Compare) and fact.symbols.ops != ("=",):
        lead = "Solved as the least value for which "
    return [
        Line("reason", (lead, *condition, ".")),
        *(Line("equation", (_chain(working=working),)) for working in search.workings),
    ]


def _reading(step: Step, reading: Reading) -> list[Line]:
    lines = [Line("equation", (_chain(working=key),)) for key in reading.keys if key.numbers]
    if reading.rows:
        lines.append(Line("cells", grid=(reading.columns, *reading.rows)))
    if reading.remark and step.value is not None:
        lines.append(Line("reason", (f"{reading.remark[0].upper()}{reading.remark[1:]}.",)))
    for label, working in reading.interpolation[:-1]:
        lines.append(Line("equation", (f"{label}: ", _chain(working=working))))
    if reading.interpolation:
        lines.append(Line("equation", (_chain(step.head, working=reading.interpolation[-1][1]),)))
    return lines


def amendment_line(subject: str, change: Change) -> Line:
    verb = "was added" if change.earlier is None else "was amended"
    text = f"{subject} {verb} by “{change.amendment}”: {change.reason.rstrip('.')}."
    if change.earlier is not None:
        text += f" Earlier {change.field}: {clipped(change.earlier, _LONGEST_EARLIER) or 'none'}."
    return Line("amended", (text,))


def lines_of(trace: Trace, step: Step, in_full: bool = False) -> tuple[Line, ...]:
    """`in_full` keeps what a sheet leaves unsaid, such as why a rule applies."""
    lines = []
    if decision := _decision(trace, step, in_full):
        lines.append(Line("reason", tuple(decision)))
    kind, head = step.definition.kind, step.head
    if step.reading:
        lines += _reading(step, step.reading)
    if step.value is None:
        facts = step.applies.facts if step.applies and not step.applies.holds else ()
        because = _facts(facts) or [step.reason]
        lines.append(Line("equation", ((head,), " does not apply: ", *because, ".")))
    elif step.working:
        lines.append(Line("equation", (_chain(head, working=step.working),)))
    elif kind in ("check", "note"):
        lines.append(Line("equation", tuple(_facts(step.facts))))
    elif not (step.reading and step.reading.interpolation):
        because = [", as ", *_facts(step.facts)] * bool(step.facts)
        lines.append(Line("equation", ((head, figure_of(head)), *because)))
    if step.search:
        lines += _search(step, step.search)
    for name, change in trace.amended[step.key]:
        if change.alters_meaning:
            lines.append(
                amendment_line("This" if name == step.name else f"It uses {name}, which", change)
            )
    return tuple(lines)
