"""The cells of a list as inputs of their own, named `loads.2.P`, as a schedule's columns are."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from perpend.evaluate.foreign import converted, is_absent, quantity_in
from perpend.faults import Fault, did_you_mean, listed
from perpend.packs.list_text import MOST_ROWS, cell_name, list_text, split_cell_name
from perpend.packs.model import Rule, RuleBook
from perpend.packs.values import BadValue, fold_word, read_rows, typed_rows, typed_text


def _named(key: str, rules: Mapping[str, Rule]) -> Rule | None:
    alike = [rule for name, rule in rules.items() if fold_word(name) == fold_word(key)]
    return rules.get(key) or (alike[0] if len(alike) == 1 else None)


def list_named(book: RuleBook, key: object) -> Rule | None:
    """Finds the list that a key names or starts with, as `loads.2.P` does."""
    lists = {name: rule for name, rule in book.inputs.items() if rule.each}
    return _named(str(key).partition(".")[0], lists) if lists else None


def cell_rule(book: RuleBook, key: object) -> Rule | None:
    """Gives the field that `loads.2.P` stands for, under that name. Any other key gives None."""
    if not (parts := split_cell_name(str(key))) or not (owner := list_named(book, key)):
        return None
    _, number, name = parts
    if not (field := _named(name, owner.each)) or not 1 <= number <= MOST_ROWS:
        return None
    own = cell_name(owner.name, number, field.name)
    return replace(field, name=own, title=own if field.title == field.name else field.title)


def input_rule(book: RuleBook, name: str) -> Rule:
    """Gives the input or the list's cell of exactly this name."""
    return book.inputs.get(name) or cell_rule(book, name) or book.inputs[name]


def unknown_cell(book: RuleBook, key: object) -> Fault | None:
    """Words the fault of a key that starts as a list's cell does, and is none."""
    if "." not in str(key) or not (owner := list_named(book, key)) or cell_rule(book, key):
        return None
    names = [cell_name(owner.name, 1, field) for field in owner.each]
    remedy = f"Its cells are {listed(names)}, and so on up to row {MOST_ROWS:,}."
    if (parts := split_cell_name(str(key))) and 1 <= parts[1] <= MOST_ROWS:
        own = [cell_name(owner.name, parts[1], field) for field in owner.each]
        remedy = did_you_mean(str(key), own, remedy) if len(parts[2]) > 2 else remedy
    return Fault(f"`{key}` is not a cell of {owner.name}", remedy)


def cells_by_list(names: Iterable[str]) -> dict[str, list[str]]:
    """Groups the names that are cells under their lists."""
    found: dict[str, list[str]] = {}
    for name in names:
        if parts := split_cell_name(name):
            found.setdefault(parts[0], []).append(name)
    return found


def _text_of(book: RuleBook, field: Rule, cell: object) -> str:
    if isinstance(cell, BadValue):
        raise cell
    if type(cell) is float:  # the commonest cell, which needs none of the slower tests
        return repr(cell) if cell == cell else ""
    if (quantity := quantity_in(cell)) is not None:
        return f"{converted(book, field, quantity)[0]} {field.unit}".strip()
    return "" if is_absent(cell) else typed_text(cell)


def list_from_cells(book: RuleBook, name: str, cells: Mapping[str, Any], whole: Any = None) -> Any:
    """Gives one member's list from its cells, leaving out the rows that are empty.

    `whole` is the list as one value, which stands if no cell is filled. Failing that too, the list
    has its default, or else no rows. A fault is returned as a `BadValue`, and is not raised.
    """
    rule, rows = book.inputs[name], dict[int, dict[str, str]]()
    if isinstance(whole, BadValue):
        return whole
    for key, cell in cells.items():
        _, number, field = split_cell_name(key) or ("", 0, "")
        try:
            if text := _text_of(book, rule.each[field], cell):
                rows.setdefault(number, {})[field] = text
        except BadValue as error:
            return BadValue(error.cause, error.remedy, (key,))
    has_a_whole = not is_absent(whole) and not (isinstance(whole, str) and not whole)
    if not rows:
        return whole if has_a_whole else "" if rule.cases else "[]"
    if has_a_whole:
        cause = f"{name} is given twice, as a whole and by its cells"
        return BadValue(cause, "Keep one.")
    rows = dict(sorted(rows.items()))
    if max(rows) > len(rows):  # the rows will close up, so a fault must be named before they do
        try:
            read_rows(rule, rows)
        except BadValue as error:
            return error
    return list_text(rows.values())


def with_cell(rule: Rule, whole: object, key: str, typed: object) -> list[dict[str, Any]]:
    """Changes one cell of a list. It may be in the row after the last, which is then added."""
    _, number, field = split_cell_name(key) or ("", 0, "")
    rows: list[dict[str, Any]] = [] if whole is None else typed_rows(rule, whole)
    if number > len(rows) + 1:
        cause = f"{rule.name} has no row {number}"
        raise BadValue(cause, f"The next that can be added is row {len(rows) + 1}.")
    rows += [{}] * (number - len(rows))
    rows[number - 1] = rows[number - 1] | {field: typed}
    return rows


def cells_of(book: RuleBook, typed: Mapping[str, Any]) -> dict[str, str]:
    """Gives each cell of the lists among inputs that have been read, as it was typed."""
    return {
        cell_name(name, number, field): text
        for name, whole in typed.items()
        if whole is not None and name in book.inputs and book.inputs[name].each
        for number, row in enumerate(typed_rows(book.inputs[name], whole), 1)
        for field, text in row.items()
    }


def with_lists_as_rows(book: RuleBook, typed: Mapping[str, Any]) -> dict[str, Any]:
    """Turns the text of each list back into rows, for a member file that is to be written."""
    return {
        name: typed_rows(rule, value) if (rule := book.inputs.get(name)) and rule.each else value
        for name, value in typed.items()
    }
