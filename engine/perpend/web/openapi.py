"""The OpenAPI description of `POST /api/check`, made from the pack."""

from typing import Any

from perpend.evaluate.members import SHEET_KEYS
from perpend.language.checking import Choice
from perpend.language.units import Unit
from perpend.packs.model import Rule, RuleBook
from perpend.version import VERSION

_TEXT = {"type": "string"}


def _object(properties: dict[str, Any], **more: Any) -> dict[str, Any]:
    return {"type": "object", "properties": properties, **more}


def _json(description: str, schema: str) -> dict[str, Any]:
    reference = {"$ref": f"#/components/schemas/{schema}"}
    return {"description": description, "content": {"application/json": {"schema": reference}}}


def _value(rule: Rule) -> dict[str, Any]:
    if isinstance(rule.type, Choice):
        return {"type": "string", "enum": list(rule.type.words)}
    return {"type": "number" if isinstance(rule.type, Unit) else "boolean"}


def _input(rule: Rule) -> dict[str, Any]:
    schema = _value(rule) | {"title": rule.title}
    if isinstance(rule.type, Unit):
        limits = {"minimum": rule.least, "maximum": rule.greatest}
        schema |= {key: limit for key, limit in limits.items() if limit is not None}
        described = (
            f"A number in {rule.unit}, or text with a unit." if rule.unit else "A plain number."
        )
        schema |= {"type": ["number", "string"], "description": described}
    return schema


def describe_api(book: RuleBook) -> dict[str, Any]:
    sheet = _object(dict.fromkeys(SHEET_KEYS, _TEXT), additionalProperties=False)
    inputs = {name: _input(rule) for name, rule in book.inputs.items()}
    values = {
        name: _object(
            {
                "value": {"anyOf": [_value(book.rules[name]), {"type": "null"}]},
                "unit": _TEXT,
                "reason": _TEXT,
            },
            title=book.rules[name].title,
        )
        for name in book.results
    }
    fault = _object({"cause": _TEXT, "remedy": _TEXT, "inputs": {"type": "array", "items": _TEXT}})
    operation = {
        "operationId": "check",
        "summary": "Derive one member",
        "requestBody": _json("Which inputs are needed depends on the member.", "Member")
        | {"required": True},
        "responses": {
            "200": _json("The derivation, whether the member passes or fails.", "Record"),
            "413": _json("The request is too large.", "Faults"),
            "422": _json("The member cannot be used.", "Faults"),
        },
    }
    record = {
        "format": {"type": "integer"},
        "verdict": {"enum": ["pass", "fail"]},
        "values": _object(values),
    }
    return {
        "openapi": "3.1.0",
        "info": {"title": f"Perpend: {book.title}", "version": VERSION, "description": book.notice},
        "paths": {"/api/check": {"post": operation}},
        "components": {
            "schemas": {
                "Member": _object(
                    {"id": _TEXT, "sheet": sheet, **inputs}, additionalProperties=False
                ),
                "Record": _object(record, required=list(record)),
                "Faults": _object(
                    {"faults": {"type": "array", "items": fault}}, required=["faults"]
                ),
            }
        },
    }
