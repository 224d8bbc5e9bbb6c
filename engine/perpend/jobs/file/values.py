"""Reads a job file's `values`, each of which may have a title, a unit and parts."""

from contextlib import suppress
from dataclasses import dataclass, field

from perpend.evaluate.inputs import read_label
from perpend.faults import InputError
from perpend.files.documents import Fields, Node, Scalar
from perpend.jobs.file.formulas import (
    MARK,
    JobFormula,
    as_given,
    is_a_formula,
    sum_of,
    worked_parts,
)
from perpend.jobs.file.keys import keys_of, pairs_of, refusal, text_of
from perpend.jobs.file.narrative import label_of
from perpend.language import units
from perpend.language.functions import alike
from perpend.language.names import KEYWORDS, NAME

_VALUE_KEYS = ("title", "value", "unit", "parts")


@dataclass
class JobValues:
    formulas: dict[str, JobFormula] = field(default_factory=dict)
    titles: dict[str, str] = field(default_factory=dict)
    parts: dict[str, dict[str, str]] = field(default_factory=dict)
    terms: list[JobFormula] = field(default_factory=list)
    """Every part as it was typed, so that a fault in one is placed at its own line."""


def _formula(key: Scalar, value: Node, unit: str) -> JobFormula:
    if not isinstance(value, Scalar) or value.is_null or not value.text:
        remedy = "Give an amount, or a formula after `=`. Inside { }, quote one that has a comma."
        raise refusal(key, f"{key.text} needs one value", remedy)
    return JobFormula((key.text,), value.text, value.place(), unit)


def _unit(node: Node | None) -> str:
    if node is None:
        return ""
    if not units.parse_unit(typed := text_of(node, "`unit`")):
        raise refusal(node, f"`{typed}` is not a unit", "Write it as `kN/m2`, say.")
    return units.canonical(typed)


def _text_of_a_part(part: JobFormula) -> str:
    if is_a_formula(part.typed):
        return part.text
    amount = as_given(part)
    if not isinstance(amount.value, float):
        cause = f"the part “{part.path[0]}” is not an amount"
        raise part.refusal(cause, "A formula starts with `=`.")
    # A typed sum may leave out units, which a formula may not. Its working is kept all the same.
    typed, unit = amount.formula, amount.unit
    for text in (typed, f"{typed} {unit}", f"({typed}) * 1 {unit}") if typed else ():
        with suppress(InputError, KeyError):
            if alike(worked_parts(amount, {amount.name: text})[0].value, amount.value):
                return text
    return amount.as_typed()


def _add_in_full(values: JobValues, key: Scalar, node: Fields) -> None:
    name, fields = key.text, keys_of(node, _VALUE_KEYS, "a value")
    unit = _unit(fields.get("unit"))
    if "title" in fields:
        values.titles[name] = label_of(fields["title"], "title")
    pairs = pairs_of(fields.get("parts"), "`parts`")
    if ("value" in fields) == bool(pairs):
        raise refusal(key, f"{name} needs a `value` or `parts`", "Give one of the two.")
    if not pairs:
        values.formulas[name] = _formula(key, fields["value"], unit)
        return
    parts = values.parts[name] = {}
    for label, value in pairs:
        if (text := read_label("part", label.text)) in parts:
            raise refusal(label, f"the part “{text}” is repeated", "Give each its own name.")
        values.terms.append(part := _formula(label, value, unit))
        parts[text] = _text_of_a_part(part)
    total = f"{MARK} {sum_of(parts.values())}"
    values.formulas[name] = JobFormula((name,), total, key.place(), unit)


def read_values(node: Node | None) -> JobValues:
    values = JobValues()
    for key, value in pairs_of(node, "`values`"):
        if not NAME.fullmatch(key.text) or key.text in (*KEYWORDS, "pi", "π"):
            raise refusal(key, f"`{key.text}` cannot be a name", "Use letters, digits and `_`.")
        if isinstance(value, Fields):
            _add_in_full(values, key, value)
        else:
            values.formulas[key.text] = _formula(key, value, "")
    return values
