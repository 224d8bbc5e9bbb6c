"""Lays an amendment over a draft. The pack's own text is never touched."""

from dataclasses import replace

from perpend.faults import PerpendError, did_you_mean, listed
from perpend.files.documents import Fields, Items, Node, Scalar, pairs_in, text_in
from perpend.language.names import NAME
from perpend.packs.calculations import calculations_of
from perpend.packs.dates import read_day
from perpend.packs.folders import MANIFEST
from perpend.packs.loading.draft import PackDraft
from perpend.packs.loading.former_names import with_todays_names
from perpend.packs.loading.keys import BODIES, KEYS, PROVENANCE, SECTIONS, WORDING
from perpend.packs.loading.marks import lapsed
from perpend.packs.loading.provenance import read_provenance
from perpend.packs.loading.reader import Reader
from perpend.packs.loading.table_changes import new_words, remarks_on_replacing, with_rows_updated
from perpend.packs.loading.table_files import table_fields
from perpend.packs.loading.tables import read_table
from perpend.packs.model import Amendment, Change, Clause, Entry, RuleBook, RuleRemark, Table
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
_OF_A_FILE = ("caption", "not_read")
"""What a table keeps of the file that it came from. These go when its rows are replaced."""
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
    fields = with_todays_names(draft, draft.open(amendment.file, "amendment"))
    title, reason = reader.text(fields.get("amendment")), reader.text(fields.get("reason"))
    for key in ("amendment", "reason"):
        if key in fields and not reader.text(fields[key]):
            reader.fault(fields[key], f"`{key}` is empty", "Fill it in: every sheet will quote it.")
    draft.amendments.append((title, reason))
    if day := reader.scalar(fields.get("in_force")):
        read_day(day.text, day.place())
    heading = reader.text(fields.get("title"), title)
    own = read_provenance(
        reader, fields, Clause(amendment.file, title, heading, reason, "unverified")
    )
    cite = reader.text(fields.get("cite"))
    if is_an_annex := reader.flag(fields.get("basis")):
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
        _replace(draft, name, node, amendment, own, change, is_an_annex)
    for name, mark in reader.pairs(fields.get("checked")):
        _mark_checked(draft, name, mark, change)


def _replace(
    draft: PackDraft,
    cited: Scalar,
    node: Node,
    amendment: Amendment,
    own: Clause,
    change: Change,
    is_an_annex: bool,
) -> None:
    reader, entry = draft.reader, draft.entry_cited(cited.text)
    keys = {key.text.casefold() for key, _ in pairs_in(node)}
    fits = entry is not None and keys - {"file", "update_rows"} <= set(KEYS[entry.kind])
    if not fits and draft.passes_over(cited.text):
        return
    if entry is None:
        remedy = did_you_mean(cited.text, draft.entries, "`perpend rules` lists the names.")
        reader.fault(cited, f"there is no `{cited.text}` to replace", remedy)
        return
    name = entry.key.text
    if isinstance(node, Scalar):
        field = _MAIN_FIELDS.get(entry.kind, "when")
        remedy = f"Write `{cited.text}: {{{field}: {node.text or '...'}}}`."
        reader.fault(cited, f"this does not say which field of {name} to replace", remedy)
        return

    if cited.text == name and (first := draft.earlier_namesake(name)):
        text = (
            f"“{change.amendment}” replaces {name} here, though {first} has another rule of that "
            f"name. To change only one, write {first}.{name} or {draft.calculation}.{name}."
        )
        draft.remarks.append(RuleRemark("bare_name", name, text))

    # The old table gives the shape. If it is at fault, that is reported when tables are read.
    earlier = _table_of(entry)
    pairs = _with_rows_read(draft, entry, earlier, reader.pairs(node), amendment)
    is_an_update = "update_rows" in keys
    draft.entries[name] = _replaced(draft, entry, pairs, own, change, is_an_update)
    has_new_rows = not (pairs.keys().isdisjoint(("rows", "layers", "columns")) or is_an_update)
    if earlier and has_new_rows and (table := _table_of(draft.entries[name])):
        remarks = remarks_on_replacing(earlier, table, keys, change.amendment)
        (draft.remarks_on_annexes if is_an_annex else draft.remarks).extend(remarks)


def _table_of(entry: Entry) -> Table | None:
    if entry.kind != "table":
        return None
    table = read_table(trial := Reader(), entry)
    return None if trial.faults else table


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
        body for name, body in pairs_in(fields.get("replace")) if draft.entry_cited(name.text)
    )
    mentioned = {name for body in replaced for name in NAME.findall(one_line(body))}
    kept: dict[str, Node] = {key: fields[key] for key in ("examples",) if key in fields}
    for section, kind in SECTIONS.items():
        if not isinstance(node := fields.get(section), Fields):
            continue
        if kind in ("check", "refusal", "doubt") and node.pairs:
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


def _with_rows_read(
    draft: PackDraft,
    entry: Entry,
    earlier: Table | None,
    pairs: tuple[tuple[Scalar, Node], ...],
    amendment: Amendment,
) -> dict[str, tuple[Scalar, Node]]:
    """Returns a replacement's fields, with any `file` or `update_rows` turned into rows."""
    reader, fields = draft.reader, {key.text.casefold(): (key, value) for key, value in pairs}
    ways = [way for way in ("file", "update_rows", "rows", "layers") if way in fields]
    if not ways or ways[0] in ("rows", "layers"):
        return fields
    key, node = fields.pop(ways[0])
    if entry.kind != "table":
        tables = [name for name, other in draft.entries.items() if other.kind == "table"]
        cannot = "come from a file" if ways[0] == "file" else "have its rows updated"
        remedy = did_you_mean(entry.key.text, tables, f"The tables are {listed(tables)}.")
        reader.fault(key, f"{entry.key.text} is not a table, so it cannot {cannot}", remedy)
    elif ways[1:]:
        reader.fault(key, f"a table has `{ways[0]}` or `{ways[1]}`, not both")
    elif ways[0] == "file":
        read = _read_from_a_file(draft, entry, earlier, node, amendment)
        return {name: (replace(key, text=name), value) for name, value in read.items()} | fields
    elif earlier:
        name, rows = with_rows_updated(reader, entry.body, node, earlier)
        draft.words_added += ((earlier.name, word) for word in new_words(node, earlier.axes[0]))
        return {name: (replace(key, text=name), rows)} | fields
    return fields


def _read_from_a_file(
    draft: PackDraft, entry: Entry, earlier: Table | None, node: Node, amendment: Amendment
) -> dict[str, Node]:
    """Gives the fields in which a table file differs from the entry."""
    if not (scalar := draft.reader.scalar(node)):
        return {}
    if scalar.text not in amendment.tables:
        cause = f"the table file `{scalar.text}` did not come with the amendment"
        remedy = "No file is read by name here: write the table under `rows:`."
        draft.reader.fault(scalar, cause, remedy)
        return {}
    file = amendment.tables[scalar.text]
    warnings = (line for line in file.lines if line.startswith(TABLE_WARNING))
    draft.warnings += (line.removeprefix(TABLE_WARNING) for line in warnings)
    try:
        read = table_fields(file, earlier) if earlier else {}
    except PerpendError as error:
        draft.reader.faults += error.faults
        return {}
    present = {key.text.casefold(): one_line(value) for key, value in entry.body.pairs}
    is_always_new = ("rows", "layers", *_OF_A_FILE)
    return {n: v for n, v in read.items() if n in is_always_new or one_line(v) != present.get(n)}


def _replaced(
    draft: PackDraft,
    entry: Entry,
    pairs: dict[str, tuple[Scalar, Node]],
    own: Clause,
    change: Change,
    builds_on_others: bool = False,
) -> Entry:
    """Returns the entry with these fields replaced, and each change recorded. Null removes one."""
    body = {key.text.casefold(): (key, value) for key, value in entry.body.pairs}
    if not builds_on_others and pairs.keys() & {"rows", "layers"}:
        body = {name: pair for name, pair in body.items() if name not in _OF_A_FILE}
    changes, dated = [], {each.amendment for each in draft.source.issue.dated}
    for name, (key, value) in pairs.items():
        earlier = [one_line(body.pop(rival)[1]) for rival in rivals(name) if rival in body]
        if name == "status":
            earlier = earlier or [entry.clause.status]
        if not (isinstance(value, Scalar) and value.is_null):
            body[name] = (key, value)
        if name in (*_OF_A_FILE, "checked_digest"):
            continue
        alters = name not in (*PROVENANCE, *WORDING)
        changes.append(replace(change, field=name, earlier="".join(earlier), alters_meaning=alters))
        rival = next((c for c in reversed(entry.changes) if c.field in rivals(name)), None)
        # One corrigendum is meant to replace another.
        if rival and not builds_on_others and not {rival.amendment, change.amendment} <= dated:
            draft.warnings.append(
                f"“{rival.amendment}” and “{change.amendment}” both replace the {name} of "
                f"{entry.key.text}; the later one stands"
            )
    clause = entry.clause
    # What has a new meaning no longer has the old source, nor the old check against it.
    if any(made.alters_meaning for made in changes):
        clause = replace(own, file=clause.file, clause=clause.clause, title=clause.title)
        draft.before_marking.pop(entry.key.text, None)
        for stale in set(PROVENANCE) - {"clause"} - pairs.keys():
            body.pop(stale, None)
    new_body = replace(entry.body, pairs=tuple(body.values()))
    return replace(entry, body=new_body, clause=clause, changes=(*entry.changes, *changes))


def _mark_checked(draft: PackDraft, cited: Scalar, mark: Node, change: Change) -> None:
    """Marks as checked a definition by its name, or a whole clause by its number or title."""
    reader = draft.reader
    named = [e for e in draft.entries.values() if cited.text in (e.clause.clause, e.clause.title)]
    if entry := draft.entry_cited(cited.text):
        if cited.text != entry.key.text or not draft.earlier_namesake(cited.text):
            named = list({each.key.text: each for each in (*named, entry)}.values())
    elif not named and not draft.passes_over(cited.text):
        known = [*draft.entries, *(text for c in draft.clauses for text in (c.clause, c.title))]
        cause = f"there is no clause or name `{cited.text}` to mark as checked"
        reader.fault(cited, cause, did_you_mean(cited.text, known))

    said = reader.fields(mark, "mark", cited) if isinstance(mark, Fields) else {"by": mark}
    blank = replace(cited, text="")
    fields = {
        "status": replace(cited, text="checked"),
        "checked_by": said.get("by", blank),
        "checked_digest": said.get("digest", blank),
    }
    pairs = {key: (replace(cited, text=key), value) for key, value in fields.items()}
    for entry in named:
        # With no digest, a mark is of the rule as its pack or this same amendment has it.
        changers = (c for c in entry.changes if c.alters_meaning and c.earlier is not None)
        if "digest" not in said and any(c.amendment != change.amendment for c in changers):
            draft.remarks.append(lapsed(entry.key.text))
            continue
        draft.before_marking[entry.key.text] = entry
        draft.entries[entry.key.text] = _replaced(draft, entry, pairs, entry.clause, change)


def _withdraw(draft: PackDraft, name: Scalar) -> None:
    names = [text_in(node, "name") for node, _ in draft.examples]
    if name.text not in names and not draft.passes_over(name.text):
        cause = f"there is no example `{name.text}` to withdraw"
        draft.reader.fault(name, cause, did_you_mean(name.text, names))
    draft.examples = [pair for pair in draft.examples if text_in(pair[0], "name") != name.text]


def names_to_cite(book: RuleBook) -> dict[str, str]:
    """Gives for each name the form in which an amendment means that rule, and no other."""
    files = {file.name: file for file in book.source.files}
    offered = calculations_of(files.pop(MANIFEST)) if MANIFEST in files else ()
    draft = PackDraft(book.source, book.calculation, offered)
    if any(each.parts for each in offered if each.name == book.calculation):
        for file in files.values():
            draft.add_clause_file(file)  # The names that it leaves out are other calculations'.
    elsewhere = draft.elsewhere
    return {n: f"{book.calculation}.{n}" if n in elsewhere else n for n in book.definitions()}
