"""The OpenAPI description of `POST /api/check`, made from the pack."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from perpend.evaluate.members import LOAD_CASES, SHEET_KEYS
from perpend.faults import PackError
from perpend.language.units import Unit
from perpend.language.value_types import OneOf
from perpend.packs.model import Rule, RuleBook
from perpend.version import VERSION
from perpend.web.registry import PackRegistry

_TEXT = {"type": "string"}


def _object(properties: dict[str, Any], **more: Any) -> dict[str, Any]:
    return {"type": "object", "properties": properties, **more}


def _json_body(description: str, schema: str) -> dict[str, Any]:
    reference = {"$ref": f"#/components/schemas/{schema}"}
    return {"description": description, "content": {"application/json": {"schema": reference}}}


def _value_schema(rule: Rule) -> dict[str, Any]:
    if rule.each:
        fields = {name: _input_schema(field) for name, field in rule.each.items()}
        return {"type": "array", "items": {"type": "object", "properties": fields}}
    if isinstance(rule.type, OneOf):
        return {"type": "string", "enum": list(rule.type.words)}
    return {"type": "number" if isinstance(rule.type, Unit) else "boolean"}


def _input_schema(rule: Rule) -> dict[str, Any]:
    schema = _value_schema(rule) | {"title": rule.title}
    if isinstance(rule.type, Unit):
        limits = {"minimum": rule.least, "maximum": rule.greatest}
        schema |= {key: limit for key, limit in limits.items() if limit is not None}
        described = (
            f"A number in {rule.unit}, or text with a unit." if rule.unit else "A plain number."
        )
        schema |= {"type": ["number", "string"], "description": described}
    return schema


def _selection_schemas(registry: PackRegistry) -> dict[str, Any]:
    """Describes the keys by which a member chooses its rules."""
    packs = registry.packs.values()
    calculations = dict.fromkeys(each["name"] for pack in packs for each in pack["calculations"])
    shipped = [each["name"] for pack in packs for each in pack["amendments"]]
    shipped += [name for pack in packs for name in pack["fixed"]]
    return {
        "pack": {"enum": list(registry.packs), "default": registry.served.name},
        "calculation": {"enum": list(calculations), "description": "One that the pack offers."},
        "amend": {"type": "array", "items": {"enum": shipped}},
    }


def _books(registry: PackRegistry) -> Iterator[RuleBook]:
    """Yields every calculation on offer. The served one is last, so its meaning of a name wins."""
    for name, pack in registry.packs.items():
        for each in pack["calculations"]:
            with suppress(PackError):
                yield registry.book({"pack": name, "calculation": each["name"]})
    yield registry.served


def describe_api(registry: PackRegistry) -> dict[str, Any]:
    """Makes the OpenAPI document, with the inputs and results of every calculation on offer."""
    book, books = registry.served, list(_books(registry))
    sheet = _object(dict.fromkeys(SHEET_KEYS, _TEXT), additionalProperties=False)
    inputs = {name: _input_schema(rule) for each in books for name, rule in each.inputs.items()}
    load_cases = {
        "type": "object",
        "description": "By the name of each load case, the inputs that it changes.",
        "additionalProperties": _object(inputs, additionalProperties=False),
    }
    member = {
        "id": _TEXT,
        "sheet": sheet,
        **_selection_schemas(registry),
        LOAD_CASES: load_cases,
        **inputs,
    }
    values = {
        name: _object(
            {
                "value": {"anyOf": [_value_schema(each.rules[name]), {"type": "null"}]},
                "unit": _TEXT,
                "reason": _TEXT,
            },
            title=each.rules[name].title,
        )
        for each in books
        for name in each.results
    }
    fault = _object({"cause": _TEXT, "remedy": _TEXT, "inputs": {"type": "array", "items": _TEXT}})
    operation = {
        "operationId": "check",
        "summary": "Derive one member",
        "requestBody": _json_body("The inputs depend on the calculation and the member.", "Member")
        | {"required": True},
        "responses": {
            "200": _json_body("The derivation, whether the member passes or fails.", "Record"),
            "413": _json_body("The request is too large.", "Faults"),
            "422": _json_body("The member cannot be used.", "Faults"),
        },
    }
    record = {
        "format": {"type": "integer"},
        "verdict": {"enum": ["pass", "fail", None]},
        "values": _object(values),
        "load_case": _TEXT | {"description": "The one that governs."},
        LOAD_CASES: {"type": "array", "items": _object({"name": _TEXT, "values": _object(values)})},
    }
    return {
        "openapi": "3.1.0",
        "info": {"title": f"Perpend: {book.title}", "version": VERSION, "description": book.notice},
        "paths": {"/api/check": {"post": operation}},
        "components": {
            "schemas": {
                "Member": _object(member, additionalProperties=False),
                "Record": _object(record, required=["format", "verdict", "values"]),
                "Faults": _object(
                    {"faults": {"type": "array", "items": fault}}, required=["faults"]
                ),
            }
        },
    }
