"""The audit record: a derivation as JSON, with all that it takes to replay it."""

import json
from dataclasses import asdict
from typing import Any

from perpend.derivation.steps import Branch, Equation, Key, Step, Trace, fact_text
from perpend.evaluate.members import NOT_READ
from perpend.evaluate.one.check import Evaluation
from perpend.language.printing import to_text
from perpend.language.tree import Expr
from perpend.packs.fingerprint import digest, fingerprint
from perpend.packs.model import Clause, RuleBook, Table
from perpend.packs.values import typed_text
from perpend.version import VERSION

FORMAT = 1
DOUBTFUL = ("unverified", "interpretation")


def to_json(data: Any) -> str:
    return json.dumps(data, indent=1, allow_nan=False) + "\n"


def checksum_of(record: dict[str, Any]) -> str:
    """A checksum of everything else. 13 and 13.0 are one number, as they are in JavaScript."""

    def settled(data: Any) -> Any:
        if isinstance(data, dict):
            return {k: v if type(v) is str else settled(v) for k, v in data.items()}
        if isinstance(data, float):
            return int(data) if data.is_integer() else data
        return list(map(settled, data)) if isinstance(data, (list, tuple)) else data

    return digest(settled({key: value for key, value in record.items() if key != "checksum"}))


def relied_on(trace: Trace) -> dict[Clause, list[Step]]:
    """The clauses behind the result, each with its steps."""
    clauses: dict[Clause, list[Step]] = {}
    for step in trace.bearing():
        if step.origin != "given":
            clauses.setdefault(step.clause, []).append(step)
    return clauses


def record_of(evaluation: Evaluation, trace: Trace) -> dict[str, Any]:
    book, only = evaluation.run.book, evaluation.goals.only
    inputs = evaluation.member or evaluation.inputs
    depths = dict(trace.order)
    numbers = {
        key: number
        for number, key in enumerate([*depths, *(k for k in trace.steps if k not in depths)])
    }
    steps = [trace.steps[key] for key in numbers]
    values = {key: _value(step) for key, step in trace.steps.items()}
    record: dict[str, Any] = {
        "format": FORMAT,
        "engine": VERSION,
        "id": inputs.id,
        "verdict": evaluation.verdict,
        "governing": trace.governing.rule.name if trace.governing else None,
        "only": only and list(only),
        "sheet": dict(inputs.sheet),
        "inputs": {n: typed_text(inputs.typed[n]) for n in book.inputs if n in inputs.typed},
        NOT_READ: dict(inputs.not_read),
        **_present(reading_warnings=[asdict(warning) for warning in inputs.warnings]),
        "values": {
            step.name: values[step.key]
            for step in steps
            if not step.key[1]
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
            {**_clause(clause), "names": list(dict.fromkeys(step.name for step in group))}
            for clause, group in relied_on(trace).items()
            if clause.status in DOUBTFUL
        ],
        "not_checked": list(trace.not_checked),
        "steps": [_step(trace, step, numbers, values, depths.get(step.key)) for step in steps],
        "rules": rules_of(book),
    }
    if evaluation.load_cases:
        record |= _load_cases(evaluation, record["values"])
    return record | {"checksum": checksum_of(record)}


def _load_cases(evaluation: Evaluation, governing_values: dict[str, Any]) -> dict[str, Any]:
    def values_of(case: Evaluation) -> dict[str, Any]:
        if case.run is evaluation.run:
            return governing_values
        return {
            name: {"value": value + 0.0 if isinstance(value, float) else value}
            | _present(
                unit=case.run.book.rules[name].unit, reason="it does not apply" * (value is None)
            )
            for name, value in case.values.items()
        }

    given = (evaluation.member or evaluation.inputs).load_cases
    typed = {
        name: {key: None if value is None else typed_text(value) for key, value in changes.items()}
        for name, changes in given.items()
    }
    return {
        "load_case": evaluation.load_case,
        "load_cases": [
            {
                "name": case.load_case,
                "verdict": case.verdict,
                "governing": getattr(case.governing(), "name", None),
                "values": values_of(case),
            }
            for case in evaluation.load_cases
        ],
    } | _present(load_case_inputs=typed)


def rules_of(book: RuleBook) -> dict[str, Any]:
    return {
        "pack": book.name,
        "calculation": book.calculation,
        **_present(passed_over=list(book.passed_over)),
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


def _value(step: Step) -> dict[str, Any]:
    definition = step.definition
    unit = definition.unit_in(step.key[1][-1]) if isinstance(definition, Table) else definition.unit
    value = step.value + 0.0 if isinstance(step.value, float) else step.value
    return {"value": value} | _present(unit=unit, reason=step.reason)


def _present(**fields: Any) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value or value == 0}


def _clause(clause: Clause) -> dict[str, Any]:
    fields = {"clause": clause.clause, "source": clause.source, "status": clause.status}
    return fields | _present(checked_by=clause.checked_by)


def _text(tree: Expr | None) -> str | None:
    return to_text(tree) if tree else None


def _working(working: Equation | None) -> dict[str, Any]:
    if working is None:
        return {}
    symbols, numbers = _text(working.symbols), _text(working.numbers)
    return _present(formula=symbols, substitution=numbers, result=_text(working.result))


def _branch(branch: Branch) -> dict[str, Any]:
    facts = (
        [f"it fails under {branch.under}"] if branch.under else list(map(fact_text, branch.facts))
    )
    return {
        "case": branch.label,
        "when": _text(branch.when),
        "holds": branch.holds,
        "because": facts,
    }


def _step(
    trace: Trace, step: Step, numbers: dict[Key, int], values: dict[Key, Any], depth: int | None
) -> dict[str, Any]:
    key, search, reading = step.definition.entry.key, step.search, step.reading
    return {
        "name": step.name,
        "kind": step.definition.kind,
        "title": step.definition.title,
        "origin": step.origin,
        **values[step.key],
        **_clause(step.clause),
        "file": key.file.name,
        "line": key.line,
        "shown": depth is not None and not step.folded,
        **_working(step.working),
        **_present(
            arguments=list(step.key[1]),
            depth=depth or None,
            uses=[{"step": numbers[k], "name": k[0], **values[k]} for k in step.reads],
            applies=step.applies and _branch(step.applies),
            case=None if step.case is None else step.case + 1,
            cases=list(map(_branch, step.branches)),
            because=list(map(fact_text, step.facts)),
            search=search
            and {
                "kind": search.kind,
                "such_that": _text(search.condition),
                "put_back": list(map(_working, search.workings)),
                "because": list(map(fact_text, search.facts)),
                "rejected": list(map(_branch, search.rejected)),
            },
            table=reading
            and {
                "keys": list(map(_working, reading.keys)),
                "columns": list(reading.columns),
                "rows": list(map(list, reading.rows)),
                "interpolation": [
                    {k: v for k, v in _working(line).items() if k != "formula"}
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
