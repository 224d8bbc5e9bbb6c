"""Lists the slips that could be made in a rule or a table, each as a changed definition."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import TypeAlias

from perpend.analyse.table_cells import cells_of
from perpend.faults import Place
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.printing import to_text
from perpend.language.tree import (
    Aggregate,
    Arithmetic,
    Call,
    Compare,
    Expr,
    Logic,
    Number,
    walk,
    with_children,
)
from perpend.packs.loading.definitions import read_rule
from perpend.packs.loading.linking import Linker
from perpend.packs.loading.reader import Reader
from perpend.packs.model import Case, Formula, Rule, RuleBook, Table

Spot: TypeAlias = tuple[str, int | tuple[int, ...] | None]
"""What an example may reach: a name, with a case of that rule or a cell of that table."""

_FACTOR = 1.2
"""A constant or a cell is made a fifth greater. Zero becomes one."""
_MISTAKEN_FOR = {
    **{"+": "-", "-": "+", "*": "/", "/": "*", "and": "or", "or": "and"},
    **{"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "="},
    **{"min": "max", "max": "min", "any": "all", "all": "any"},
}


@frozen
class Slip:
    planted: Rule | Table
    """The definition, with the slip in it."""
    place: Place
    was: str
    now: str
    spot: Spot
    needs: str
    """What an example must do to notice it."""


def with_slip(book: RuleBook, slip: Slip) -> RuleBook:
    planted = slip.planted
    if isinstance(planted, Table):
        return replace(book, tables={**book.tables, planted.name: planted})
    inputs = {**book.inputs, planted.name: planted} if planted.name in book.inputs else book.inputs
    return replace(book, rules={**book.rules, planted.name: planted}, inputs=inputs)


def slips_in(book: RuleBook, name: str) -> dict[tuple[str, str, int], Slip]:
    """Each slip's key is the same in every calculation that shares the definition."""
    slips, seen = {}, Counter[tuple[str, str]]()
    for slip in _in_table(book.tables[name]) if name in book.tables else _in_rule(book, name):
        seen[slip.was, slip.now] += 1
        slips[slip.was, slip.now, seen[slip.was, slip.now]] = slip
    return slips


def _changed(number: float) -> str:
    return f"{number * _FACTOR or 1:.6g}"


def _in_table(table: Table) -> Iterator[Slip]:
    for cell in cells_of(table):
        row, column = table.row_and_column(cell.at)
        rows = [list(each) for each in table.cells]
        rows[row][column] = float(now := _changed(cell.value))
        planted = replace(table, cells=tuple(map(tuple, rows)))
        needs = f"expect a value that rests on {cell.look_up}"
        yield Slip(planted, cell.place, f"{cell.value:g}", now, (table.name, cell.at), needs)


def _mistakes_at(node: Expr) -> Iterator[Expr]:
    match node:
        case Number(text):
            yield replace(node, text=_changed(float(text)))
        case Arithmetic((_, _), op) | Logic(_, op) | Aggregate(_, op) if op in _MISTAKEN_FOR:
            yield replace(node, op=_MISTAKEN_FOR[op])
        case Call(_, "min" | "max"):
            yield replace(node, name=_MISTAKEN_FOR[node.name])
        case Compare(_, ops):
            for index, op in enumerate(ops):
                yield replace(node, ops=(*ops[:index], _MISTAKEN_FOR[op], *ops[index + 1 :]))


def _in_rule(book: RuleBook, name: str) -> Iterator[Slip]:
    """Leaves out any slip that the check of units would refuse, since that needs no example."""
    reader = Reader()
    reader.own_units = frozenset(book.definitions()) & frozenset(units.OVERRIDABLE_UNITS)
    as_written = read_rule(reader, book.rules[name].entry, book.tables)
    as_written = replace(as_written, type=book.rules[name].type)
    linker = Linker(reader, book.rules, book.tables, (), book.source.files)
    for formula, case, needs in _formulas_to_try(as_written):
        for node in walk(formula.tree):
            for mistake in _mistakes_at(node):
                changed = replace(formula, tree=_with_node(formula.tree, node, mistake))
                reader.faults.clear()
                planted = linker.link_rule(_with_formula(as_written, formula, changed))
                if not reader.faults:
                    was, now = to_text(node), to_text(mistake)
                    yield Slip(planted, formula.place(node), was, now, (name, case), needs)


def _formulas_to_try(rule: Rule) -> Iterator[tuple[Formula, int | None, str]]:
    """Gives each formula, with the case that must be taken to reach it, and that in words.

    The bounds of a solve are left out, since they only bracket its answer.
    """
    near = "on each side of this condition, and near its limit"
    for formula in filter(None, rule.tries.values()):
        yield formula, None, f"expect what {rule.name} says of its other reading"
    if rule.applies_when:
        yield rule.applies_when, None, f"expect {rule.name} {near}"
    for index, case in enumerate(rule.cases):
        if case.when:
            yield case.when, None, f"expect {rule.name} {near}"
        where = f" in case {index + 1}" if rule.has_branches else ""
        if rule.kind in ("rule", "input", "parameter"):
            needs = f"expect {rule.name}{where}, or what rests on it, where this part matters"
        else:
            needs = f"expect {rule.name} {near}"
        yield case.then if isinstance(case.then, Formula) else case.then.condition, index, needs


def _with_node(tree: Expr, old: Expr, new: Expr) -> Expr:
    return new if tree is old else with_children(tree, lambda child: _with_node(child, old, new))


def _with_formula(rule: Rule, old: Formula, new: Formula) -> Rule:
    def in_case(case: Case) -> Case:
        if case.when is old:
            return replace(case, when=new)
        if case.then is old:
            return replace(case, then=new)
        if not isinstance(case.then, Formula) and case.then.condition is old:
            return replace(case, then=replace(case.then, condition=new))
        return case

    return replace(
        rule,
        applies_when=new if rule.applies_when is old else rule.applies_when,
        cases=tuple(map(in_case, rule.cases)),
        tries={name: new if each is old else each for name, each in rule.tries.items()},
    )
