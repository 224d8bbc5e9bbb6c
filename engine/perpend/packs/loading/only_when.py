"""Applies a calculation's `only_when`, which keeps shared rules from some of its members."""

from dataclasses import replace

from perpend.faults import did_you_mean
from perpend.files.documents import Fields, Node, Scalar, field_in
from perpend.packs.loading.draft import PackDraft


def restrict(draft: PackDraft, only_when: Node | None) -> None:
    """Adds each condition to the rules listed under it, as they stand after any amendment."""
    for condition, names in draft.reader.pairs(only_when):
        for name in draft.reader.scalars(names):
            entry = draft.entries.get(name.text)
            if entry is None or entry.kind in ("parameter", "table"):
                cause = f"`{name.text}` is not a rule that can be left out"
                draft.reader.fault(name, cause, did_you_mean(name.text, draft.entries))
                continue
            if entry.kind != "input":
                key = "applies_when" if entry.kind in ("rule", "check") else "when"
                body = _with_condition(entry.body, key, condition)
            elif isinstance(derivation := field_in(entry.body, "if_not_given"), Fields):
                restricted = _with_condition(derivation, "applies_when", condition)
                body = _with_field(entry.body, replace(condition, text="if_not_given"), restricted)
            else:
                continue  # it is only ever given
            draft.entries[name.text] = replace(entry, body=body)


def _with_condition(body: Fields, key: str, condition: Scalar) -> Fields:
    both = condition
    if isinstance(own := field_in(body, key), Scalar):
        both = replace(own, text=f"({condition.text}) and ({own.text})")
    return _with_field(body, replace(condition, text=key), both)


def _with_field(body: Fields, key: Scalar, value: Node) -> Fields:
    others = (pair for pair in body.pairs if pair[0].text.casefold() != key.text)
    return replace(body, pairs=(*others, (key, value)))
