"""`formerly`: the earlier names of a definition, which stored amendments may still use."""

from dataclasses import replace

from perpend.files.documents import Fields, Items, Node, field_in, pairs_in
from perpend.packs.loading.draft import PackDraft, local_names
from perpend.packs.loading.keys import SECTIONS
from perpend.packs.loading.renaming import renamed

_KEYED_BY_NAME = ("given", "expect", "try", "as_given", "in_units")


def former_names(draft: PackDraft) -> dict[str, str]:
    """Gives each earlier name with today's. An amendment may take an earlier name for its own."""
    found: dict[str, str] = {}
    for name, entry in draft.entries.items():
        for old in draft.reader.scalars(field_in(entry.body, "formerly")):
            taken = draft.entries.get(old.text)
            if taken and taken.changes and taken.changes[0].earlier is None:
                continue
            if taken or found.setdefault(old.text, name) != name:
                cause = f"`{old.text}` cannot be an earlier name of {name}, as it names another"
                draft.reader.fault(old, cause, "A stored file could mean either. Rename one.")
    return found


def with_todays_names(draft: PackDraft, amendment: dict[str, Node]) -> dict[str, Node]:
    """Rewrites an amendment's formulas and examples. The keys that it cites are left as typed."""
    if not (names := former_names(draft)):
        return amendment
    own = {key.text for section in SECTIONS for key, _ in pairs_in(amendment.get(section))}
    own |= local_names([*amendment.values(), *(entry.body for entry in draft.entries.values())])
    names = {old: new for old, new in names.items() if old not in own}
    in_formulas = (*SECTIONS, "replace", "results", "examples", "figures")
    return {
        key: _with_keys_renamed(renamed(node, names), names) if key in in_formulas else node
        for key, node in amendment.items()
    }


def _with_keys_renamed(node: Node, names: dict[str, str], is_by_name: bool = False) -> Node:
    if isinstance(node, Items):
        return replace(node, items=tuple(_with_keys_renamed(item, names) for item in node.items))
    if not isinstance(node, Fields):
        return node
    pairs = []
    for key, value in node.pairs:
        holds_names = key.text in _KEYED_BY_NAME or is_by_name
        if is_by_name:
            key = replace(key, text=names.get(key.text, key.text))
        pairs.append((key, _with_keys_renamed(value, names, holds_names)))
    return replace(node, pairs=tuple(pairs))
