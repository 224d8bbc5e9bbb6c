"""Lays an amendment over a draft. The pack's own text is never touched."""

from dataclasses import replace

from perpend.faults import PerpendError, did_you_mean, listed
from perpend.files.documents import Fields, Items, Node, Scalar, pairs_in, text_in
from perpend.language.names import NAME
from perpend.packs.loading.draft import PackDraft
from perpend.packs.loading.keys import BODIES, KEYS, PROVENANCE, SECTIONS, WORDING
from perpend.packs.loading.provenance import read_provenance
from perpend.packs.loading.reader import Reader
from perpend.packs.loading.table_files import table_fields
from perpend.packs.loading.tables import read_table
from perpend.packs.model import Amendment, Change, Clause, Entry
from perpend.packs.sources import TABLE_WARNING

_MAIN_FIELDS = {
    "input": "default",
    "parameter": "value",
    "rule": "formula",
    "table": "file",
    "check": "require",
}
"""The field that a remedy suggests, where a replacement names none."""
_ALL = "all"
_ALTERNATIVES = (BODIES, ("default", "if_not_given"), ("unit", "one_of"), ("rows", "layers"))


def one_line(node: Node) -> str:
    """Writes a node as one line of YAML."""
    if isinstance(node, Scalar):
        return " ".join(node.text.split())
    if isinstance(node, Items):
        return "[" + ", ".join(map(one_line, node.items)) + "]"
    return "{" + ", ".join(f"{key.text}: {one_line(value)}" for key, value in node.pairs) + "}"


def rivals(key: str) -> tuple[str, ...]:
    """Returns the keys that setting this one does away with, itself among them."""
    return next((group for group in _ALTERNATIVES if key in group), (key,))


def amend(draft: PackDraft, amendment: Amendment) -> None:
    """Applies an amendment: what it withdraws, then adds, then replaces, then marks as checked."""
    reader = draft.reader
    fields = draft.open(amendment.file, "amendment")
    title, reason = reader.text(fields.get("amendment")), reader.text(fields.get("reason"))
    for key in ("amendment", "reason"):
        if key in fields and not reader.text(fields[key]):
            reader.fault(fields[key], f"`{key}` is empty", "Fill it in: every sheet will quote it.")
    draft.amendments.append((title, reason))
    heading = reader.text(fields.get("title"), title)
    own = read_provenance(
        reader, fields, Clause(amendment.file, title, heading, reason, "unverified")
    )
    cite = reader.text(fields.get("cite"))
    if reader.flag(fields.get("basis")):
        draft.annexes.append((title, reason))
        cite = cite or title  # so that its steps cite it in the margin, and do not stand out
    change = Change(title, reason, "", None, cite=cite)

    for withdrawn in reader.scalars(fields.get("withdraw_examples")):
        _withdraw(draft, withdrawn)
    is_for_this = _is_for_this_calculation(draft, fields.get("calculations"))
    if fields.keys() & {*SECTIONS, "examples", "figures"}:
        draft.add(fields if is_for_this else _keep_as_spare(draft, fields, title), own, change)
    if is_for_this:
        draft.added_results += reader.scalars(fields.get("results"))
        draft.own_amendments.add(amendment.file)
    for name, node in reader.pairs(fields.get("replace")):
        entry = draft.entries.get(name.text)
        keys = {key.text.casefold() for key, _ in pairs_in(node)} - {"file"}
        if (entry is None or not keys <= set(KEYS[entry.kind])) and draft.passes_over(name.text):
            continue
        if entry is None:
            remedy = did_you_mean(name.text, draft.entries, "`perpend rules` lists the names.")
            reader.fault(name, f"there is no `{name.text}` to replace", remedy)
            continue
        if isinstance(node, Scalar):
            field = _MAIN_FIELDS.get(entry.kind, "when")
            remedy = f"Write `{name.text}: {{{field}: {node.text or '...'}}}`."
            reader.fault(name, f"this does not say which field of {name.text} to replace", remedy)
            continue
        pairs = _with_files_read(draft, entry, reader.pairs(node), amendment)
        draft.entries[name.text] = _replaced(draft, entry, pairs, own, change)
    for name, signer in reader.pairs(fields.get("checked")):
        _mark_checked(draft, name, signer, change)


def _is_for_this_calculation(draft: PackDraft, node: Node | None) -> bool:
    """Whether an amendment's `calculations` has this one. With none, it is for the default."""
    wanted = draft.reader.scalars(node)
    for name in wanted:
        if name.text not in (*draft.offered, _ALL):
            cause = f"the pack has no calculation `{name.text}`"
            draft.reader.fault(name, cause, f"Name {listed([*draft.offered, _ALL], 'or')}.")
    names = {name.text for name in wanted} or {draft.offered[0]}
    return not names.isdisjoint((draft.calculation, _ALL))


def _keep_as_spare(draft: PackDraft, fields: dict[str, Node], title: str) -> dict[str, Node]:
    """Returns the sections of an amendment for other calculations that may be needed here.

    Its replacements apply here too, and may use what it adds. So its additions are marked as spare,
    and `drop_spare_entries` removes those that nothing uses.
    """
    replaced = (
        body for name, body in pairs_in(fields.get("replace")) if name.text in draft.entries
    )
    mentioned = {name for body in replaced for name in NAME.findall(one_line(body))}
    kept: dict[str, Node] = {key: fields[key] for key in ("examples",) if key in fields}
    for section, kind in SECTIONS.items():
        if not isinstance(node := fields.get(section), Fields):
            continue
        if kind in ("check", "refusal") and node.pairs:
            draft.warnings.append(
                f"the {section} that “{title}” adds are not made in {draft.calculation}, "
                "which is not among its calculations"
            )
        pairs = [
            (k, v) for k, v in node.pairs if k.text not in draft.entries or k.text in mentioned
        ]
        kept[section] = replace(node, pairs=tuple(pairs))
        draft.spare |= {key.text for key, _ in pairs} - draft.entries.keys()
    return kept


def drop_spare_entries(draft: PackDraft) -> None:
    """Removes the spare entries that no amended entry uses, directly or through another."""
    if not draft.spare:
        return
    pending = [e for name, e in draft.entries.items() if e.changes and name not in draft.spare]
    for entry in pending:
        for name in draft.spare.intersection(NAME.findall(one_line(entry.body))):
            draft.spare.remove(name)
            pending.append(draft.entries[name])
    for name in draft.spare:
        draft.entries.pop(name, None)


def _with_files_read(
    draft: PackDraft, entry: Entry, pairs: tuple[tuple[Scalar, Node], ...], amendment: Amendment
) -> dict[str, tuple[Scalar, Node]]:
    """Returns a replacement's fields, with any `file` turned into the table that it holds."""
    reader, fields = draft.reader, {key.text.casefold(): (key, value) for key, value in pairs}
    if "file" not in fields:
        return fields
    key, node = fields.pop("file")
    scalar = reader.scalar(node)
    if entry.kind != "table":
        tables = [name for name, other in draft.entries.items() if other.kind == "table"]
        cause = f"{entry.key.text} is not a table, so it cannot come from a file"
        reader.fault(
            key, cause, did_you_mean(entry.key.text, tables, f"The tables are {listed(tables)}.")
        )
    elif "rows" in fields:
        reader.fault(key, "a table has `file` or `rows`, not both")
    elif scalar and scalar.text not in amendment.tables:
        cause = f"the table file `{scalar.text}` did not come with the amendment"
        reader.fault(scalar, cause, "No file is read by name here: write the table under `rows:`.")
    elif scalar:
        lines = amendment.tables[scalar.text].lines
        draft.warnings += [
            t.removeprefix(TABLE_WARNING) for t in lines if t.startswith(TABLE_WARNING)
        ]
        # The old table gives the shape. If it is at fault, that is reported when tables are read.
        trial = Reader()
        earlier = read_table(trial, entry)
        try:
            read = {} if trial.faults else table_fields(amendment.tables[scalar.text], earlier)
        except PerpendError as error:
            reader.faults += error.faults
            read = {}
        present = {key.text.casefold(): one_line(value) for key, value in entry.body.pairs}
        changed = {
            n: v
            for n, v in read.items()
            if n in ("rows", "layers") or one_line(v) != present.get(n)
        }
        return {name: (replace(key, text=name), value) for name, value in changed.items()} | fields
    return fields


def _replaced(
    draft: PackDraft,
    entry: Entry,
    pairs: dict[str, tuple[Scalar, Node]],
    own: Clause,
    change: Change,
) -> Entry:
    """Returns the entry with these fields replaced, and each change recorded. Null removes one."""
    body = {key.text.casefold(): (key, value) for key, value in entry.body.pairs}
    changes = []
    for name, (key, value) in pairs.items():
        earlier = [one_line(body.pop(rival)[1]) for rival in rivals(name) if rival in body]
        if name == "status":
            earlier = earlier or [entry.clause.status]
        if not (isinstance(value, Scalar) and value.is_null):
            body[name] = (key, value)
        alters = name not in (*PROVENANCE, *WORDING)
        changes.append(replace(change, field=name, earlier="".join(earlier), alters_meaning=alters))
        if rival := next((c for c in reversed(entry.changes) if c.field in rivals(name)), None):
            draft.warnings.append(
                f"“{rival.amendment}” and “{change.amendment}” both replace the {name} of "
                f"{entry.key.text}; the later one stands"
            )
    clause = entry.clause
    # What has a new meaning no longer has the old source, nor the old check against it.
    if any(made.alters_meaning for made in changes):
        clause = replace(clause, source=own.source, status=own.status, checked_by=own.checked_by)
        for stale in {"source", "status", "checked_by"} - pairs.keys():
            body.pop(stale, None)
    new_body = replace(entry.body, pairs=tuple(body.values()))
    return replace(entry, body=new_body, clause=clause, changes=(*entry.changes, *changes))


def _mark_checked(draft: PackDraft, name: Scalar, signer: Node, change: Change) -> None:
    """Marks as checked a definition by its name, or a whole clause by its number or title."""
    named = [
        entry
        for entry in draft.entries.values()
        if name.text in (entry.key.text, entry.clause.clause, entry.clause.title)
    ]
    if not named and not draft.passes_over(name.text):
        known = [*draft.entries, *(text for c in draft.clauses for text in (c.clause, c.title))]
        cause = f"there is no clause or name `{name.text}` to mark as checked"
        draft.reader.fault(name, cause, did_you_mean(name.text, known))
    fields: dict[str, Node] = {"status": replace(name, text="checked"), "checked_by": signer}
    pairs = {key: (replace(name, text=key), value) for key, value in fields.items()}
    for entry in named:
        draft.entries[entry.key.text] = _replaced(draft, entry, pairs, entry.clause, change)


def _withdraw(draft: PackDraft, name: Scalar) -> None:
    names = [text_in(node, "name") for node, _ in draft.examples]
    if name.text not in names and not draft.passes_over(name.text):
        cause = f"there is no example `{name.text}` to withdraw"
        draft.reader.fault(name, cause, did_you_mean(name.text, names))
    draft.examples = [pair for pair in draft.examples if text_in(pair[0], "name") != name.text]
