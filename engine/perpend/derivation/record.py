"""The audit record: a derivation as JSON, with all that it takes to replay it."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, cast

from perpend.derivation.steps import Branch, Equation, Key, Step, Tally, Trace, fact_text, totals_in
from perpend.evaluate.failures import FailedArgument
from perpend.evaluate.inputs import Inputs
from perpend.evaluate.one.evaluation import Evaluation
from perpend.language.printing import to_text
from perpend.language.tree import Expr, Rows, Value
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import Clause, Rule, RuleBook, Table
from perpend.packs.values import rows_as_data, typed_text
from perpend.records.model import (
    FORMAT,
    GivenEntries,
    Record,
    RulesText,
    StepEntry,
    Tried,
    ValueEntry,
    checksum_of,
)
from perpend.version import VERSION

DOUBTFUL = ("unverified", "interpretation")
"""The statuses of a clause that a sheet and a record must point out."""


def to_json(data: Any) -> str:
    return json.dumps(data, indent=1, allow_nan=False) + "\n"


def to_compact_json(data: Any) -> str:
    """Writes one of many records. The standard library takes ten times as long."""
    import orjson

    return orjson.dumps(data).decode("utf-8")


def relied_on(trace: Trace) -> dict[Clause, list[Step]]:
    """Groups the steps behind the result by clause, leaving out the values that were given."""
    clauses: dict[Clause, list[Step]] = {}
    for step in trace.bearing():
        if step.origin != "given":
            clauses.setdefault(step.clause, []).append(step)
    return clauses


def record_of(evaluation: Evaluation, trace: Trace) -> Record:
    """Makes the record of one member: its inputs, results, steps, rules and checksum."""
    book, only = evaluation.run.book, evaluation.goals.only
    depths = dict(trace.order)
    # Steps refer to each other by position. Those that bore on the result come first.
    keys = [*depths, *(key for key in trace.steps if key not in depths)]
    numbers = {key: number for number, key in enumerate(keys)}
    steps = [trace.steps[key] for key in numbers]
    values = {key: _value_entry(step) for key, step in trace.steps.items()}
    record: Record = {
        "format": FORMAT,
        "engine": VERSION,
        "id": evaluation.asked.id,
        "verdict": evaluation.verdict,
        "governing": trace.governing.rule.name if trace.governing else None,
        "only": list(only) if only else None,
        **asked_entries(book, evaluation.asked),  # type: ignore[typeddict-item]
        "values": {
            step.name: values[step.key]
            for step in steps
            if not step.arguments
            and (
                step.definition.kind in ("input", "parameter", "rule") or step.name in (only or ())
            )
        },
        "assumed": [step.name for step in steps if step.origin == "assumed"],
        "checks": [
            {
                "name": check.rule.name,
                "title": check.rule.title,
                "clause": check.rule.clause.clause,
                "passes": check.passes,
                "ratio": check.ratio,
                "advice": check.advice,
            }
            for check in trace.checks
        ],
        "notes": [
            {"name": note.name, "text": note.text, "warning": note.warning, "clause": note.clause}
            for note in trace.notes
        ],
        "relies_on": [
            {**_clause_entry(clause), "names": list(dict.fromkeys(step.name for step in group))}
            for clause, group in relied_on(trace).items()
            if clause.status in DOUBTFUL
        ],
        "not_checked": list(trace.not_checked),
        "steps": [
            _step_entry(trace, step, numbers, values, depths.get(step.key)) for step in steps
        ],
        "rules": rules_of(book),
    }
    if evaluation.load_cases:
        record["load_case"] = evaluation.load_case
        record["load_cases"] = _load_cases_tried(evaluation, record["values"])
    if evaluation.option is not None:
        record["option"] = evaluation.option
        record["options"] = _options_tried(evaluation)
    record["checksum"] = checksum_of(record)
    return record


def asked_entries(book: RuleBook, inputs: Inputs) -> GivenEntries:
    """Makes the keys of a record that say what was given, from which a replay starts."""

    def as_typed(changes: Mapping[str, Any]) -> dict[str, str | None]:
        return {key: None if value is None else typed_text(value) for key, value in changes.items()}

    given: GivenEntries = {
        "sheet": dict(inputs.sheet),
        "inputs": {n: typed_text(inputs.typed[n]) for n in book.inputs if n in inputs.typed},
        "not_read": dict(inputs.not_read),
    }
    if inputs.warnings:
        given["reading_warnings"] = [{"name": w.name, "text": w.text} for w in inputs.warnings]
    if inputs.load_cases:
        given["load_case_inputs"] = {n: as_typed(own) for n, own in inputs.load_cases.items()}
    if inputs.options:
        given["option_inputs"] = {name: as_typed(own) for name, own in inputs.options.items()}
    if inputs.links:
        given["links"] = [link.as_data() for link in inputs.links]
    if inputs.origins:
        given["origins"] = {name: asdict(origin) for name, origin in inputs.origins.items()}
    if inputs.doubts:
        given["doubts"] = [
            {key: value for key, value in asdict(doubt).items() if key != "readings"}
            for doubt in inputs.doubts
        ]
    if inputs.predates_doubts:
        given["predates_doubts"] = True
    return given


def _options_tried(evaluation: Evaluation) -> list[Tried]:
    return [
        {
            "name": tried.option,
            "verdict": tried.verdict,
            "governing": getattr(tried.governing(), "name", None),
            "utilisation": tried.utilisation,
        }
        for tried in (*evaluation.options_failed, evaluation)
    ]


def _load_cases_tried(evaluation: Evaluation, governing: dict[str, ValueEntry]) -> list[Tried]:
    rules = evaluation.run.book.rules

    def values_of(load_case: Evaluation) -> dict[str, ValueEntry]:
        if load_case.run is evaluation.run:
            return governing
        found = {}
        for name, value in load_case.values.items():
            reason = "it does not apply" if value is None else ""
            found[name] = _with_unit(value_as_data(rules[name], value), rules[name].unit, reason)
        return found

    return [
        {
            "name": load_case.load_case,
            "verdict": load_case.verdict,
            "governing": getattr(load_case.governing(), "name", None),
            "values": values_of(load_case),
        }
        for load_case in evaluation.load_cases
    ]


def rules_of(book: RuleBook) -> RulesText:
    """Gives the text of every rule file and amendment, from which a replay rebuilds the book."""
    rules: RulesText = {
        "pack": book.name,
        "calculation": book.calculation,
        "title": book.title,
        "amendments": [
            {
                "amendment": title,
                "reason": reason,
                "file": amendment.file.name,
                "text": amendment.file.text,
                "tables": {name: table.text for name, table in amendment.tables.items()},
            }
            for (title, reason), amendment in zip(
                book.amendments, book.source.amendments, strict=True
            )
        ],
        "sha256": fingerprint(book),
        "files": {file.name: file.text for file in book.source.files},
    }
    if book.passed_over:
        rules["passed_over"] = list(book.passed_over)
    issue = asdict(book.source.issue) | {"version": book.version}
    issue["dated"] = list(issue["dated"])
    return cast(RulesText, rules | {key: value for key, value in issue.items() if value})


def _value_entry(step: Step) -> ValueEntry:
    definition = step.definition
    if isinstance(definition, Table):
        unit = definition.unit_in(step.arguments[-1])
    else:
        unit = definition.unit
    return _with_unit(value_as_data(definition, step.value), unit, step.reason)


def _with_unit(value: Any, unit: str, reason: str) -> ValueEntry:
    entry: ValueEntry = {"value": value}
    if unit:
        entry["unit"] = unit
    if reason:
        entry["reason"] = reason
    return entry


def value_as_data(definition: Rule | Table, value: Value | None) -> Any:
    """Gives a value as JSON has it: a list as its rows, and zero without a sign."""
    if isinstance(value, Rows) and isinstance(definition, Rule):
        return rows_as_data(definition, value)
    return value + 0.0 if isinstance(value, float) else value


def _without_blanks(**fields: Any) -> dict[str, Any]:
    """Keeps the fields that hold something. Zero and False count as something."""
    return {name: value for name, value in fields.items() if value or value == 0}


def _clause_entry(clause: Clause) -> dict[str, Any]:
    fields = {"clause": clause.clause, "source": clause.source, "status": clause.status}
    return fields | _without_blanks(checked_by=clause.checked_by)


def _formula_text(tree: Expr | None) -> str | None:
    return to_text(tree) if tree else None


def _equation_entry(working: Equation | None) -> dict[str, Any]:
    if working is None:
        return {}
    symbols, numbers = _formula_text(working.symbols), _formula_text(working.numbers)
    return _without_blanks(
        formula=symbols, substitution=numbers, result=_formula_text(working.result)
    )


def _branch_entry(branch: Branch) -> dict[str, Any]:
    if branch.fails_under:
        facts = [f"it fails under {branch.fails_under}"]
    else:
        facts = list(map(fact_text, branch.facts))
    return {
        "case": branch.label,
        "when": _formula_text(branch.when),
        "holds": branch.holds,
        "because": facts,
    }


def _tally_entry(tally: Tally) -> dict[str, Any]:
    return {
        "op": tally.op,
        "list": tally.of.name,
        "term": to_text(tally.term),
        "where": _formula_text(tally.condition),
        "terms": [{"row": number, "value": value + 0.0} for number, value in tally.terms],
        "unit": tally.rows[0].term.unit if tally.rows else "",
    }


def _step_entry(
    trace: Trace, step: Step, numbers: dict[Key, int], values: dict[Key, Any], depth: int | None
) -> StepEntry:
    """Writes one step as JSON. `depth` is None for a step that did not bear on the result."""
    key, search, reading = step.definition.entry.key, step.search, step.reading

    def in_brief(used: Key) -> Any:
        """A list's rows are in its own step, and are not repeated in each that reads it."""
        rows = trace.steps[used].value
        return {"value": rows.in_brief} if isinstance(rows, Rows) else values[used]

    entry = {
        "name": step.name,
        "kind": step.definition.kind,
        "title": step.definition.title,
        "origin": step.origin,
        **values[step.key],
        **_clause_entry(step.clause),
        "file": key.file.name,
        "line": key.line,
        "shown": depth is not None and not step.folded,
        **_equation_entry(step.working),
        **_without_blanks(
            arguments=[None if isinstance(a, FailedArgument) else a for a in step.arguments],
            depth=depth or None,
            uses=[{"step": numbers[k], "name": k[0], **in_brief(k)} for k in step.reads],
            applies=step.applies and _branch_entry(step.applies),
            case=None if step.case is None else step.case + 1,
            cases=list(map(_branch_entry, step.branches)),
            because=list(map(fact_text, step.facts)),
            over_lists=[_tally_entry(total.tally) for total in totals_in(step) if total.tally],
            search=search
            and {
                "kind": search.kind,
                "such_that": _formula_text(search.condition),
                "put_back": list(map(_equation_entry, search.workings)),
                "because": list(map(fact_text, search.facts)),
                "rejected": list(map(_branch_entry, search.rejected)),
            },
            table=reading
            and {
                "keys": list(map(_equation_entry, reading.keys)),
                "columns": list(reading.columns),
                "rows": list(map(list, reading.rows)),
                "interpolation": [
                    {k: v for k, v in _equation_entry(line).items() if k != "formula"}
                    for _, line in reading.interpolation
                ],
                "remark": reading.remark,
            },
            amendments=[
                {
                    "name": name,
                    "amendment": c.amendment,
                    "reason": c.reason,
                    "field": c.field,
                    "earlier": c.earlier,
                }
                for name, c in trace.amended[step.key]
            ],
        ),
    }
    return cast(StepEntry, entry)
