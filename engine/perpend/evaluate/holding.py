"""Holds a member's design: the option that it took, and the row that each `choose` came to.

A design that was issued is judged as it stands. So under other rules or other loads, each choice
gives its recorded row, and what the choice asked of a row becomes one more check.
"""

from dataclasses import replace
from functools import lru_cache

from perpend.evaluate.members import OPTIONS, Member, input_named, resolve
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import Fault, InputError
from perpend.frozen import frozen
from perpend.language.tree import Aggregate, AnyCase, Expr, Local, Word, with_children
from perpend.language.value_types import YES_NO
from perpend.packs.model import Case, Choose, Formula, Rule, RuleBook, Text

Choices = tuple[tuple[str, str], ...]
"""The name of each choice that was made, with its row."""


@frozen
class Design:
    """What was chosen for a member."""

    option: str | None
    choices: Choices

    def in_words(self, book: RuleBook) -> str:
        option = [f"the option “{self.option}”"] if self.option else []
        return ", ".join(
            [*option, *(f"{book.rules[name].symbol} = {row}" for name, row in self.choices)]
        )


def design_of(evaluation: Evaluation) -> Design:
    """Finds the choices that any of a member's load cases came to."""
    book = evaluation.run.book
    runs = (
        evaluation.run.load_cases.runs.values() if evaluation.run.load_cases else [evaluation.run]
    )
    rows = {
        name: row
        for name, rule in book.rules.items()
        if rule.is_chosen_for_all_load_cases
        for run in runs
        if isinstance(row := run.values.get(name), str) and _is_a_row(rule, row)
    }
    return Design(evaluation.option, tuple(rows.items()))


def _is_a_row(rule: Rule, row: str) -> bool:
    return any(isinstance(case.then, Choose) and row in case.then.rows for case in rule.cases)


def held(book: RuleBook, member: Member, design: Design | None) -> tuple[RuleBook, Member]:
    """Gives rules and a member in which nothing is left to choose. With no design, all is left."""
    if design is None:
        return book, member
    if design.option is not None:
        key = next(key for key in member.entries if resolve(key, [OPTIONS]))
        taken = {k: v for k, v in member.entries[key].items() if str(k).strip() == design.option}
        # Its own values that the option replaces may have been tried under another option.
        replaced = {input_named(book, name) for changes in taken.values() for name in changes}
        entries = {
            k: v for k, v in member.entries.items() if input_named(book, k) not in replaced - {None}
        }
        member = replace(member, entries={**entries, key: taken})
    return _with_choices_held(book, design.choices), member


@lru_cache(maxsize=32)
def _with_choices_held(book: RuleBook, choices: Choices) -> RuleBook:
    rows = dict(choices)
    rules, uses, depths = dict(book.rules), dict(book.uses), dict(book.depths)
    stopped_by = dict(book.stopped_by)
    for name, rule in book.rules.items():
        if rule.is_chosen_for_all_load_cases:
            if (row := rows.get(name)) and not _is_a_row(rule, row):
                cause = f"{name} was chosen as “{row}”, which these rules do not offer"
                raise InputError(Fault(cause, "Design the member afresh."))
            rules[name] = replace(rule, cases=tuple(_held_case(case, row) for case in rule.cases))
            check = _check_of(rule, row)
            rules[check.name], uses[check.name] = check, book.uses[name]
            depths[check.name] = book.depths[name]
            if name in stopped_by:
                stopped_by[check.name] = stopped_by[name]
    if rules == book.rules:
        return book
    return replace(book, rules=rules, uses=uses, depths=depths, stopped_by=stopped_by)


def _held_case(case: Case, row: str | None) -> Case:
    """Makes a choice give the row whatever it is like, or give nothing if none was chosen."""
    if not isinstance(choose := case.then, Choose):
        return case
    rows = tuple(each for each in choose.rows if each == row)
    always = Formula(Word(True), choose.condition.source)
    if_none = choose.if_none if rows else "none was chosen"
    return replace(case, then=replace(choose, rows=rows, condition=always, if_none=if_none))


def _check_of(rule: Rule, row: str | None) -> Rule:
    """Makes the check that the row still meets the condition by which it was chosen."""

    def with_the_row(node: Expr) -> Expr:
        # The choice's row is the first local. With it gone, those of any list move up by one.
        if isinstance(node, Local):
            return replace(node, index=node.index - 1) if node.index else Word(row or "")
        if isinstance(node, Aggregate):
            node = replace(node, first=node.first - 1)
        return node if isinstance(node, AnyCase) else with_children(node, with_the_row)

    def outcome(case: Case) -> Formula:
        if not isinstance(case.then, Choose):
            return Formula(Word(True), next(case.formulas()).source)
        condition = case.then.condition
        return replace(
            condition, tree=with_the_row(condition.tree) if row in case.then.rows else Word(False)
        )

    title = f"{rule.title}, as chosen, will do" if row else f"{rule.title}: none is needed"
    return replace(
        rule,
        name=f"{rule.name}_as_chosen",
        title=title,
        entry=replace(rule.entry, kind="check"),
        type=YES_NO,
        cases=tuple(Case(case.when, outcome(case)) for case in rule.cases),
        ranked=False,
        text=Text(),
    )
