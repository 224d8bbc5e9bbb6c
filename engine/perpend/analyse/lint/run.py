"""Runs all of lint's checks on a pack that loads."""

from collections.abc import Iterator

from perpend.analyse.examples import gives_inputs_alone, try_example
from perpend.analyse.lint.findings import Finding
from perpend.analyse.lint.trends import out_of_line
from perpend.faults import Fault
from perpend.packs.model import CONDITIONS, RuleBook, names_in

SECONDS_A_QUESTION = 10.0


def lint(book: RuleBook, seconds: float = SECONDS_A_QUESTION) -> list[Finding]:
    """Lists the findings in file order. z3 has up to `seconds` for each question."""
    from perpend.analyse.lint.proofs import prove
    from perpend.analyse.lint.sampling import reached_by_chance

    # An example that gives inputs alone shows that its cases can be reached, so z3 need not.
    real = [e for e in book.examples if gives_inputs_alone(book, e)]
    witnessed = {pair for example in real for pair in try_example(book, example).reached}
    witnessed |= reached_by_chance(book)
    findings = [*prove(book, seconds, witnessed), *_unused(book), *_undocumented(book)]
    for table in book.tables.values():
        if table.entry.key.file.name in book.own_files or table.is_amended:
            findings += out_of_line(table)
    return sorted(findings, key=_position)


def _position(finding: Finding) -> tuple[str, int]:
    place = finding.fault.place
    return (place.file, place.line) if place else ("", 0)


def _unused(book: RuleBook) -> Iterator[Finding]:
    """Finds the inputs, parameters and tables that nothing uses."""
    used = {*book.results, *(name for names in book.uses.values() for name in names)}
    for figure in book.figures:
        formulas = [formula for shape in figure.shapes for formula in shape.formulas.values()]
        used.update(names_in([*formulas, *filter(None, [figure.when])]))
    used.update(
        names_in(p.when for p in (*book.omissions, *book.checked_as, *book.design) if p.when)
    )
    used.update(names_in([book.strip.when] if book.strip else []))
    used.update(name for name, rule in book.inputs.items() if rule.may_be_unused)
    for name, definition in book.definitions().items():
        if (
            definition.kind in ("input", "parameter", "table")
            and name not in used
            and definition.entry.key.file.name in book.own_files
        ):
            cause = f"the {definition.kind} {name} is never used"
            yield Finding(
                "warning", "unused", Fault(cause, "Use it, or remove it.", definition.place)
            )


def _undocumented(book: RuleBook) -> Iterator[Finding]:
    """Finds the clauses that have no source, or no example."""
    with_examples = {example.clause for example in book.examples}
    expected = {key.text for example in book.examples for key, _ in example.expect}
    definitions = book.definitions().values()
    for clause in (each for each in book.clauses if each.file.name in book.own_files):
        own = [d for d in definitions if d.entry.key.file is clause.file]
        rules = [d.name for d in own if d.kind in ("rule", *CONDITIONS)]
        label, place = clause.clause or clause.title or clause.file.name, clause.file.place()
        if any(not d.clause.source for d in own if d.kind != "input"):
            yield Finding(
                "warning",
                "no-source",
                Fault(f"the clause {label} has no source", "Add `source:`.", place),
            )
        if rules and clause not in with_examples and expected.isdisjoint(rules):
            cause = f"the clause {label} has no example"
            yield Finding(
                "warning", "no-example", Fault(cause, "Add one under `examples:`.", place)
            )
