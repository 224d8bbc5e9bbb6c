"""What a pack means, apart from its layout, comments and wording, and the fingerprint of that.

Records hold the fingerprint, so for format 1 what goes into it must never change. A new feature
adds a field that is left out where the feature is not used.
"""

import hashlib
import json
from decimal import Decimal
from functools import lru_cache
from typing import Any

from perpend.language.tree import (
    Aggregate,
    Arithmetic,
    Compare,
    Expr,
    Is,
    Logic,
    Number,
    Word,
    children,
    unscaled,
)
from perpend.language.value_types import OneOf, YesNo
from perpend.packs.model import Axis, Case, Choose, Formula, Rule, RuleBook, Solve, Table, Variable


def digest(data: Any) -> str:
    """Returns the SHA-256 of data in its canonical JSON form."""
    text = json.dumps(data, sort_keys=True, separators=(",", ":"), check_circular=False)
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def _tree(node: Expr) -> Any:
    """Returns a formula as plain data, without its spelling, its spans or its unit conversions."""
    match node := unscaled(node):
        case Number(text, unit):
            return [f"{Decimal(text).normalize():e}", unit.replace("MPa", "N/mm2")]
        case Word(value):
            return {"word": value}
        case Arithmetic(op=op) | Logic(op=op):
            head = op
        case Aggregate(op=op, row=row):
            head = f"{op} for {row}"
        case Compare(ops=ops):
            head = " ".join(ops)
        case Is(negated=negated):
            head = "is not" if negated else "is"
        case _:
            head = f"{type(node).__name__.lower()} {getattr(node, 'name', '')}"
    return [head, *map(_tree, children(node))]


def _formula(formula: Formula | None) -> Any:
    return formula and _tree(formula.tree)


def _type(holder: Rule | Variable) -> Any:
    if isinstance(holder.type, OneOf):
        return sorted(holder.type.words)
    return "yes or no" if isinstance(holder.type, YesNo) else holder.unit


def outcome_meaning(case: Case) -> Any:
    """Returns what a case gives, as plain data."""
    then = case.then
    if isinstance(then, Solve):
        parts = [then.condition, then.low, then.high, then.steps_at]
        return {"solve": list(map(_formula, parts)), "if_none": bool(then.if_none)}
    if isinstance(then, Choose):
        return {"choose": [_formula(then.condition), then.table], "if_none": bool(then.if_none)}
    return _formula(then)


def _case(case: Case) -> Any:
    return [_formula(case.when), outcome_meaning(case), case.assumed]


def _axis(axis: Axis) -> Any:
    return [axis.unit, axis.numbers, axis.words, axis.between, axis.below, axis.above]


def meaning_of(definition: Rule | Table) -> dict[str, Any]:
    """Returns all of a definition that can affect a result, as plain data."""
    if isinstance(definition, Table):
        return {
            "kind": "table",
            "unit": [definition.unit, dict(definition.column_units)],
            "keys": list(map(_axis, definition.axes)),
            "cells": definition.cells,
        }
    rule = definition
    fields = {
        "kind": rule.kind,
        "unit": _type(rule),
        "takes": [[variable.name, _type(variable)] for variable in rule.takes],
        "applies_when": _formula(rule.applies_when),
        "cases": list(map(_case, rule.cases)),
        "in_units": dict(rule.in_units) or None,
        "min": rule.least,
        "max": rule.greatest,
        "whole": rule.whole or None,
        "either_sign": rule.either_sign or None,
        "also_written": dict(rule.spellings) or None,
        "each": {name: meaning_of(field) for name, field in rule.each.items()} or None,
        "text": str(rule.text),
        "try": {name: _formula(formula) for name, formula in rule.tries.items()} or None,
        "warning": (rule.kind == "doubt" and rule.warning) or None,
        "stops": sorted(rule.stops),
        "ranked": None if rule.ranked else False,
    }
    return {key: value for key, value in fields.items() if value not in (None, "", [])}


def checked_digest(definition: Rule | Table) -> str:
    """Gives the digest that ties a mark of "checked" to the meaning that was checked."""
    return digest([definition.name, meaning_of(definition)])[:12]


def pack_meaning(book: RuleBook) -> dict[str, Any]:
    """Returns all of pack.yaml that can affect a result, as plain data."""
    strip = book.strip
    # These are left out where they are not used, so that older packs keep their fingerprints.
    optional = {
        "for_each": book.for_each and [book.for_each.name, *book.for_each.tables],
        "same_in_every_case": sorted(book.same_in_every_case),
        "carries": dict(book.carries),
        "strip_length": strip and strip.length,
    }
    return {
        "results": sorted(book.results),
        "strip": strip and [_formula(strip.when), strip.per, sorted(strip.names)],
    } | {key: value for key, value in optional.items() if value}


@lru_cache(maxsize=32)
def fingerprint(book: RuleBook) -> str:
    definitions = {name: meaning_of(item) for name, item in book.definitions().items()}
    return digest([pack_meaning(book), definitions])


def rule_facts(*books: RuleBook) -> list[tuple[str, str]]:
    """Returns the labelled facts that a table of results gives about its rules."""
    packs = dict.fromkeys(book.title_as_issued for book in books)
    amendments = dict.fromkeys(title for book in books for title, _ in book.amendments)
    # A workbook's property holds 255 characters, so several fingerprints are each cut short.
    prints = dict.fromkeys(fingerprint(book)[: 12 if books[1:] else None] for book in books)
    return [
        ("Pack", "; ".join(packs)),
        ("Amendments", "; ".join(amendments) or "none"),
        ("Rules", " ".join(prints)),
    ]
