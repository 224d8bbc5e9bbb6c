"""Takes the mark of "checked" off a definition that is no longer what was checked."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from perpend.packs.fingerprint import checked_digest
from perpend.packs.loading.draft import PackDraft
from perpend.packs.loading.provenance import read_provenance
from perpend.packs.loading.reader import Reader
from perpend.packs.model import Rule, RuleRemark, Table

_Definition = TypeVar("_Definition", Rule, Table)


def lapsed(name: str) -> RuleRemark:
    text = f"A mark that {name} was checked has lapsed, since {name} is not as it was then."
    return RuleRemark("mark_lapsed", name, text, is_a_warning=False)


def without_lapsed_marks(
    draft: PackDraft, definitions: Mapping[str, _Definition]
) -> dict[str, _Definition]:
    """It needs the linked definitions, since a digest is of meaning and not of layout."""
    found = dict(definitions)
    for name, definition in definitions.items():
        digests = definition.clause.checked_digest.split()
        if not digests or checked_digest(definition) in digests:
            continue
        draft.remarks.append(lapsed(name))
        entry = draft.before_marking.get(name, definition.entry)
        fields = {key.text.casefold(): value for key, value in entry.body.pairs}
        clause = read_provenance(Reader(), fields, entry.clause)
        if clause.status == "checked":  # the mark is in its own file, or lay over another
            clause = replace(clause, status="unverified", checked_by="", checked_digest="")
        found[name] = replace(definition, entry=entry, clause=clause)
    return found
