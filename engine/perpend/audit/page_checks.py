"""Compares the checks and the load cases that a page shows with those of its record."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from perpend.audit.page_text import NUMBER, read_figure, rows_in, shows, titles_in
from perpend.faults import clipped
from perpend.packs.model import RuleBook
from perpend.records.model import CheckEntry, Record

_OUTCOME = re.compile(r"\b(PASS|FAIL)\b")
_COMPARISON = re.compile(rf"({NUMBER}) ?[^\s\d≤<≥>]*\d? ?[≤<≥>] ?({NUMBER})")
_HEADLINE = re.compile(r"(?:Governing check\.|(?:governs|fails|is not met):) .*")


def _figures_of(check: CheckEntry, record: Record) -> list[tuple[float, float]]:
    """Gives the numbers in the record's own working of a check."""
    step: Mapping[str, Any] = next(
        (each for each in record["steps"] if each["name"] == check["name"]), {}
    )
    texts = [*step.get("because", ()), step.get("substitution", "")]
    return [read_figure(number) for text in texts for number in re.findall(NUMBER, text)]


def _has_only_its_figures(text: str, check: CheckEntry, record: Record) -> bool:
    """Whether the figures that `text` compares are the check's, as is any ratio after them."""
    compared = _COMPARISON.search(text)
    if compared and (known := _figures_of(check, record)):
        for shown, digit in map(read_figure, compared.groups()):
            if not any(abs(shown - own) <= 0.51 * max(digit, last) for own, last in known):
                return False
    after = text[compared.end() :] if compared else text.partition("(ratio")[2]
    ratio = re.search(rf"[\s(]({NUMBER})\)?\s*$", after)
    return not ratio or check["ratio"] is None or shows(ratio[1], check["ratio"])


def differing_headline(text: str, record: Record) -> Iterator[str]:
    """Compares the sentence that names the governing check, if `text` has one, with the checks."""
    if not (found := _HEADLINE.search(text)):
        return
    sentence = re.sub(r"(?<=\)) \d+$", "", found[0].partition(", under")[0].rstrip(". "))
    rated = [check for check in record["checks"] if check["ratio"] is not None]
    is_rated = re.search(r"\d\)$", sentence)
    if is_rated and rated and not any(_has_only_its_figures(sentence, c, record) for c in rated):
        yield f"shows “{clipped(sentence, 80)}”, which is no check of the record"


def differing_checks(top: str, working: str, record: Record, book: RuleBook) -> Iterator[str]:
    """Compares the table of checks, which the first release lacks, and their steps' outcomes."""
    checks = {check["name"]: check for check in record["checks"]}
    labels = {name: book.rules[name].label or book.rules[name].title for name in checks}
    _, has_a_table, table = top.rpartition("Resistance or limit")
    rows = list(rows_in(table, labels.values()))
    steps = titles_in(working, (check["title"] for check in checks.values()), r"(?:PASS|FAIL)\s*")
    for name, check in checks.items():
        outcome = "PASS" if check["passes"] else "FAIL"
        shown = [match[0][:4] for title, match in steps if title == check["title"]]
        # The working may leave out a check that passes on words alone.
        is_sound = outcome in shown if shown else check["passes"] or bool(has_a_table)
        if has_a_table:
            own = [_OUTCOME.split(rest, 1) for label, rest in rows if label == labels[name]]
            is_sound &= any(
                _has_only_its_figures(parts[0].rstrip("✓✗ \n"), check, record)
                for parts in own
                if parts[1:2] == [outcome]
            )
        if not is_sound:
            ratio = "" if check["ratio"] is None else f" at {check['ratio']:.4g}"
            yield f"does not show “{labels[name]}” as the record has it: {outcome}{ratio}"


def differing_load_cases(top: str, record: Record, book: RuleBook) -> Iterator[str]:
    """Compares the outcome and the given loads of each load case whose row is on one line."""
    given = record.get("load_case_inputs", {}).values()
    columns = [name for name in book.inputs if any(name in changes for changes in given)][:4]
    for case in record.get("load_cases", ()):
        row = rf"^{re.escape(str(case['name']))} (?:\(governs\) )?([-−–\d].*)\b(PASS|FAIL)$"
        rows = re.findall(row, top, re.MULTILINE)
        values = [case["values"][name]["value"] for name in columns if name in case["values"]]
        loads = [value for value in values if isinstance(value, float)]
        if (
            rows
            and case["verdict"]
            and not any(
                outcome == case["verdict"].upper()
                and all(any(shows(n, load) for n in re.findall(NUMBER, cells)) for load in loads)
                for cells, outcome in rows
            )
        ):
            yield f"does not show the load case “{case['name']}” as the record has it"
