"""Builds a rule book from a pack's text, and reports every fault in one run."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from types import MappingProxyType

from perpend.faults import Fault, PackError, Place, as_a_sentence, did_you_mean
from perpend.files.documents import Fields, Node, Scalar, field_in
from perpend.files.text import TextFile
from perpend.language import units
from perpend.language.names import NAME
from perpend.language.tree import Name, walk
from perpend.packs.calculations import calculations_of, find_calculation, is_shared, owner_of
from perpend.packs.dates import remarks_on_dates
from perpend.packs.folders import MANIFEST
from perpend.packs.loading import ordering
from perpend.packs.loading.amendments import amend, drop_spare_entries
from perpend.packs.loading.combinations import add_combinations
from perpend.packs.loading.definitions import read_rule
from perpend.packs.loading.draft import PackDraft
from perpend.packs.loading.figures import read_figure
from perpend.packs.loading.former_names import former_names
from perpend.packs.loading.keys import SECTIONS
from perpend.packs.loading.linking import Linker, with_evident_types
from perpend.packs.loading.marks import without_lapsed_marks
from perpend.packs.loading.only_when import restrict
from perpend.packs.loading.parts import check_names_of_parts, check_uses
from perpend.packs.loading.reader import UNREADABLE, Reader, sorted_faults
from perpend.packs.loading.renaming import renamed
from perpend.packs.loading.table_changes import check_that_they_are_read
from perpend.packs.loading.tables import read_table
from perpend.packs.memo import BuildMemo
from perpend.packs.model import (
    Clause,
    Example,
    ForEach,
    PackSource,
    Phrase,
    Rule,
    RuleBook,
    RuleRemark,
    Strip,
    Table,
)
from perpend.packs.sources import TABLE_OPTION


def build(source: PackSource, memo: BuildMemo | None = None) -> RuleBook:
    """Gathers, amends, reads, types and orders the definitions of one calculation.

    Each stage goes on past a fault, so that the `PackError` at the end lists them all.
    """
    files = {file.name: file for file in source.files}
    manifest_file = files.pop(MANIFEST, TextFile(MANIFEST, ""))
    offered = calculations_of(manifest_file)
    calculation = find_calculation(offered, source.calculation)
    draft = PackDraft(source, calculation.name, offered)
    reader = draft.reader
    reader.memo = memo or BuildMemo()
    manifest = _read_manifest(draft, manifest_file)
    in_order = sorted(files.values(), key=lambda file: calculation.position_of(file.name))
    _add_clause_files(draft, in_order, manifest.get("cited_as"))
    check_names_of_parts(draft, calculation)
    for amendment in source.amendments:
        amend(draft, amendment)
    drop_spare_entries(draft)
    manifest = {key: renamed(node, draft.renames, is_prose=True) for key, node in manifest.items()}
    restrict(draft, manifest.get("only_when"))
    for_each = add_combinations(draft, manifest.get("for_each"))
    combinations = for_each.tables if for_each else ()
    draft.remarks += (each for each in draft.remarks_on_annexes if each.about in combinations)
    # Another pack's examples rest on the rest of that pack, so they are run there and not here.
    of_other_packs = {
        f for name, f in files.items() if is_shared(name) and name not in source.adopted
    }
    own_files = {file for name, file in files.items() if owner_of(offered, name) is calculation}
    own_files -= of_other_packs
    own_files |= draft.own_amendments

    rules, tables = _read_definitions(draft)
    linker = Linker(reader, rules, tables, draft.unread_files, {*files.values()} - own_files)
    rules, sound = _link(linker, rules)
    if not reader.faults:
        check_that_they_are_read(reader, draft.words_added, rules.values())
        rules, tables = without_lapsed_marks(draft, rules), without_lapsed_marks(draft, tables)
    ordered = {name: rules[name] for name in ordering.in_order(reader, rules, sound)}
    depths = {} if reader.faults else ordering.depths_of(reader, ordered)

    _check_must_use(reader, manifest.get("must_use"), ordered)

    def values_named(node: Node | None) -> list[str]:
        return [scalar.text for scalar in reader.scalars(node) if linker.value_named(scalar)]

    added = [scalar.text for scalar in draft.added_results if linker.value_named(scalar)]
    results = values_named(manifest.get("results"))
    summary = values_named(manifest["summary"]) if "summary" in manifest else results
    highlights = values_named(manifest.get("highlights")) or summary
    inputs = {name: rule for name, rule in rules.items() if rule.kind == "input"}
    if for_each:
        inputs.pop(for_each.name, None)  # The engine gives the combination, not the member.
    name = reader.text(manifest.get("name"))
    book = RuleBook(
        name=name,
        version=reader.text(manifest.get("version")),
        calculation=calculation.name,
        is_default=calculation is offered[0],
        own_files=frozenset(file.name for file in own_files),
        passed_over=tuple(draft.passed_over),
        for_each=for_each,
        same_in_every_case=tuple(values_named(manifest.get("same_in_every_case"))),
        carries=_read_carries(linker, manifest.get("carries")),
        takes_under=reader.flag(manifest.get("takes_under"), default=True),
        title=reader.text(manifest.get("title"), name),
        notice=reader.text(manifest.get("notice")),
        omissions=linker.phrases(manifest.get("not_checked")),
        checked_as=linker.phrases(manifest.get("checked_as")),
        design=linker.phrases(manifest.get("design")),
        titles=_read_titles(linker, manifest.get("titles"), for_each, tables),
        highlights=tuple(dict.fromkeys([*highlights, *added])),
        results=tuple(dict.fromkeys([*results, *summary, *added])),
        summary=tuple(dict.fromkeys([*summary, *added])),
        starter=reader.text(manifest.get("starter")),
        samples=reader.wording(manifest.get("samples")),
        strip=_read_strip(linker, manifest.get("strip"), rules),
        rules=MappingProxyType(ordered),
        inputs=MappingProxyType(inputs),
        tables=MappingProxyType(dict(sorted(tables.items()))),
        former_names=MappingProxyType(former_names(draft)),
        uses=MappingProxyType({n: ordering.uses_of(rule) for n, rule in ordered.items()}),
        stopped_by=MappingProxyType(ordering.checks_that_stop(ordered)),
        depths=MappingProxyType(depths),
        clauses=tuple(draft.clauses),
        examples=tuple(
            _read_example(linker, node, clause)
            for node, clause in draft.examples
            if clause.file not in of_other_packs
            and _runs_in_this_calculation(draft, node, clause.file in own_files)
        ),
        figures=tuple(read_figure(linker, *pair) for pair in draft.figures.values()),
        amendments=tuple(draft.amendments),
        annexes=tuple(draft.annexes),
        warnings=tuple(draft.warnings),
        remarks=(
            *remarks_on_dates(source.issue),
            *draft.remarks,
            *(each for table in tables.values() for each in _not_read(table)),
        ),
        source=source,
    )
    if reader.faults:
        raise PackError(
            *sorted_faults(_with_amendments_named(fault, draft, source) for fault in reader.faults)
        )
    return book


def _add_clause_files(draft: PackDraft, files: list[TextFile], cited_as: Node | None) -> None:
    """Adds the files. `cited_as` gives some, by title, this pack's own reference or source."""
    reader = draft.reader
    citations = reader.pairs(cited_as)
    by_title = {key.text: reader.fields(node, "citation", key) for key, node in citations}
    for file in files:
        draft.add_clause_file(file, by_title)
    titles = [clause.title for clause in draft.clauses]
    for key, _ in citations:
        if key.text not in titles and not draft.unread_files:
            cause = f"no clause of this calculation has the title “{key.text}”"
            reader.fault(key, cause, did_you_mean(key.text, titles))


def _check_must_use(reader: Reader, node: Node | None, rules: Mapping[str, Rule]) -> None:
    """Enforces `must_use`: refuses a rule that does not use a name which pack.yaml requires."""
    for key, wanted in reader.pairs(node):
        if (rule := rules.get(key.text)) is None:
            if not reader.faults:
                reader.fault(key, f"there is no rule `{key.text}`", "Check the name.")
            continue
        for name in reader.scalars(wanted):
            if name.text not in ordering.uses_of(rule):
                remedy = "Keep it in the formula, or name other calculations under `calculations`."
                cause = f"in this calculation {rule.name} must use {name.text}, and it does not"
                reader.fault(next((f.source for f in rule.formulas()), key), cause, remedy)


def _read_definitions(draft: PackDraft) -> tuple[dict[str, Rule], dict[str, Table]]:
    """Reads every entry. The tables come first, since rules may name their rows."""
    reader, entries = draft.reader, draft.entries.items()
    reader.own_units = draft.names_among(units.OVERRIDABLE_UNITS)
    tables = {name: read_table(reader, entry) for name, entry in entries if entry.kind == "table"}
    rules = {
        name: read_rule(reader, entry, tables) for name, entry in entries if name not in tables
    }
    return with_evident_types(rules), tables


def _link(linker: Linker, rules: Mapping[str, Rule]) -> tuple[dict[str, Rule], set[str]]:
    """Returns the rules with their formulas typed, and the names of those that have no fault."""
    linked, sound = {}, set()
    for name, rule in rules.items():
        faults_before = len(linker.reader.faults)
        linked[name] = typed = linker.link_rule(rule)
        if len(linker.reader.faults) == faults_before and not _rests_on_a_fault(typed, linker):
            sound.add(name)
    return linked, sound


def _read_manifest(draft: PackDraft, file: TextFile) -> dict[str, Node]:
    """Returns the keys of pack.yaml, with the calculation's own keys laid over the pack's."""
    reader, fields = draft.reader, draft.open(file, "pack")
    check_uses(reader, fields.get("uses"))
    for name, node in reader.pairs(fields.get("calculations")):
        own = reader.fields(node, "calculation", name)
        check_uses(reader, own.get("uses"))
        if name.text == draft.calculation:
            taken_away = {k for k, v in own.items() if isinstance(v, Scalar) and v.is_null}
            fields = {key: value for key, value in (fields | own).items() if key not in taken_away}
    # If `results` is misspelt, that fault already says what to do.
    is_hinted = any("`results`" in fault.remedy for fault in reader.faults)
    if fields and "results" not in fields and not is_hinted:
        reader.fault(file.place(1, 1), "a pack needs `results`", "Add `results:`.")
    return fields


def _runs_in_this_calculation(draft: PackDraft, example: Node, is_in_an_own_file: bool) -> bool:
    """An example runs in the calculation that it names, or else in the one that owns its file."""
    if not (wanted := field_in(example, "calculation")):
        return is_in_an_own_file
    offered = [name.casefold() for name in draft.offered]
    return draft.reader.word(wanted, offered, "") == draft.calculation.casefold()


def _with_amendments_named(fault: Fault, draft: PackDraft, source: PackSource) -> Fault:
    """Adds to a fault in the pack's own text the amendments that changed a name on its line.

    They are the likely cause. A fault in the amendment that `--table` stands for loses its line
    instead, since the user never saw that text.
    """
    place = fault.place or Place("")
    if place.file == TABLE_OPTION:
        return replace(fault, place=Place(TABLE_OPTION))
    in_the_pack = any(place.file == (file.path or file.name) for file in source.files)
    changes = [
        f"{name} is changed by “{change.amendment}”."
        for name in dict.fromkeys(NAME.findall(place.excerpt))
        if (entry := draft.entries.get(name))
        for change in entry.changes
        if change.earlier is not None and in_the_pack
    ]
    return replace(fault, remedy=" ".join([fault.remedy, *dict.fromkeys(changes)]).strip())


def _rests_on_a_fault(rule: Rule, linker: Linker) -> bool:
    """Whether the rule, or a name that it uses, has no type because of a fault elsewhere."""
    names = linker.scope.names
    return rule.type is None or any(
        isinstance(node, Name) and names.get(node.name, names[UNREADABLE]).type is None
        for formula in rule.formulas()
        for node in walk(formula.tree)
    )


def _read_titles(
    linker: Linker, node: Node | None, for_each: ForEach | None, tables: Mapping[str, Table]
) -> Mapping[str, tuple[Phrase, ...]]:
    """Reads the titles that depend on the member, of rules and of combinations."""
    rules = {name: rule for name, rule in linker.rules.items() if rule.kind == "rule"}
    known = [*rules, *(for_each.rows if for_each else ())]
    # An amendment may have given the table other rows.
    may_be_gone = for_each is not None and any(tables[name].is_amended for name in for_each.tables)
    titles = {}
    for key, phrases in linker.reader.pairs(node):
        changes = linker.rules[key.text].entry.changes if key.text in linker.rules else ()
        if any(change.field == "title" or change.earlier is None for change in changes):
            continue  # The amendment's own title stands.
        if key.text in known:
            titles[key.text] = linker.phrases(phrases)
        elif not may_be_gone and key.text not in linker.unread:
            cause = f"`{key.text}` is not a rule or a combination"
            linker.reader.fault(key, cause, did_you_mean(key.text, known))
    return MappingProxyType(titles)


def _not_read(table: Table) -> Iterator[RuleRemark]:
    called = f"the table “{table.title}”"
    if table.caption:
        text = f"The file of {called} is headed: {'; '.join(table.caption)}"
        yield RuleRemark("table_replaced", table.name, as_a_sentence(text), is_a_warning=False)
    if table.not_read:
        lines = "; ".join(f"“{line}”" for line in table.not_read)
        text = f"Not read in the file of {called}, and so not applied: {lines}."
        yield RuleRemark("table_not_read", table.name, text)


def _read_carries(linker: Linker, node: Node | None) -> Mapping[str, str]:
    """The results are another member's, of any calculation, and so are not looked for here."""
    pairs = linker.reader.pairs(node)
    known = [pair for pair in pairs if linker.known(pair[0], pair[0].text, ("input",), "an input")]
    return MappingProxyType({key.text: linker.reader.name(result) for key, result in known})


def _read_strip(linker: Linker, node: Node | None, rules: Mapping[str, Rule]) -> Strip | None:
    reader = linker.reader
    fields = reader.fields(node, "strip")
    if "when" not in fields:
        return None
    per_length = {reader.unit(item) for item in reader.items(fields.get("units"))}
    names = {
        scalar.text for scalar in reader.scalars(fields.get("names")) if linker.value_named(scalar)
    }
    names |= {name for name, rule in rules.items() if rule.unit and rule.unit in per_length}
    when = linker.condition(reader.formula(fields["when"]))
    per = reader.unit(fields.get("per")) or ""
    strip = Strip(when, per, frozenset(names), frozenset(filter(None, per_length)))
    length = reader.scalar(fields.get("length"))
    if not length or not linker.known(length, length.text, ("input",), "an input"):
        return strip
    if units.unit_of(rules[length.text].unit).dimension != units.unit_of(per).dimension:
        reader.fault(length, f"{length.text} cannot be counted in {per}", "Name a length.")
    loads = {name for name in names if rules[name].kind == "input" and _is_a_load(rules[name])}
    return replace(strip, length=length.text, loads=frozenset(loads))


def _is_a_load(rule: Rule) -> bool:
    return units.holds_a_force(units.unit_of(rule.unit).dimension)


def _read_example(linker: Linker, node: Node, clause: Clause) -> Example:
    reader = linker.reader
    fields = reader.fields(node, "example")
    given = reader.pairs(fields.get("given"))
    for key, value in given:
        if key.text != "load_cases" or not isinstance(value, Fields):
            linker.value_named(key)
            if not (key.text in linker.rules and linker.rules[key.text].each):
                reader.scalar(value)
    expect = [(key, reader.scalar(value)) for key, value in reader.pairs(fields.get("expect"))]
    for key, _ in expect:
        if key.text not in ("verdict", "governing", "load_case"):
            linker.known(key, key.text, tuple(SECTIONS.values()), "a name with a value of its own")
    if not expect and "refused" not in fields:
        reader.fault(node, "this example expects nothing", "Add `expect:` or `refused:`.")
    return Example(
        name=reader.text(fields.get("name"), f"example at line {node.line}"),
        origin=reader.text(fields.get("origin")),
        given=Fields(node.file, node.line, node.column, node.last_line, given),
        expect=tuple((key, value) for key, value in expect if value),
        refused=reader.text(fields["refused"]) if "refused" in fields else None,
        within=reader.amount(fields.get("within"), "", "`within`") or 0.0,
        node=node,
        clause=clause,
    )
