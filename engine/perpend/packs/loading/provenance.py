"""Where a definition comes from and how far it can be trusted, and how it is headed."""

from dataclasses import replace
from typing import Any

from perpend.files.documents import Node
from perpend.language import units
from perpend.packs.loading.reader import Reader
from perpend.packs.model import STATUSES, Clause, Entry

_DECIMALS = tuple(map(str, range(10)))


def read_provenance(reader: Reader, fields: dict[str, Node], inherited: Clause) -> Clause:
    """Returns the inherited clause, with any reference, source or status that the fields give."""
    status = reader.word(fields.get("status"), STATUSES, inherited.status)
    checked_by = reader.text(fields.get("checked_by"), inherited.checked_by)
    is_a_new_mark = "checked_by" in fields
    digest = reader.text(
        fields.get("checked_digest"), "" if is_a_new_mark else inherited.checked_digest
    )
    if status == "checked" and not checked_by and "status" in fields:
        cause = "`checked` needs the name of whoever compared it with the printed standard"
        reader.fault(
            fields["status"],
            cause,
            "Give their name, under `checked_by:` or after what they checked.",
        )
    return replace(
        inherited,
        clause=reader.text(fields.get("clause"), inherited.clause),
        source=reader.text(fields.get("source"), inherited.source),
        status=status,
        quote=reader.text(fields.get("quote"), inherited.quote),
        checked_by=checked_by if status == "checked" else "",
        checked_digest=digest if status == "checked" else "",
    )


def read_heading(reader: Reader, entry: Entry, fields: dict[str, Node]) -> dict[str, Any]:
    """Reads the fields that every kind of definition has, as arguments for its class."""
    name = entry.key.text
    unit = reader.unit(fields.get("unit"))
    decimals = reader.word(fields.get("decimals"), _DECIMALS, "")
    return {
        "name": name,
        "entry": entry,
        "title": reader.text(fields.get("title"), name),
        "symbol": reader.text(fields.get("symbol"), name),
        "unit": unit or "",
        "type": None if unit is None else units.unit_of(unit),
        "decimals": int(decimals) if decimals else None,
        "rounds": reader.word(fields.get("rounds"), ("up", "down"), ""),
        "labels": reader.wording(fields.get("labels")),
        "clause": read_provenance(reader, fields, entry.clause),
    }
