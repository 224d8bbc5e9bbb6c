"""Compares a page's id, verdict, inputs and checks with its record, without making it afresh.

This is for a page that today's templates, fonts or Typst would set otherwise. It reads what every
release has printed, so it must go on reading all of their layouts.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from perpend.audit.page_checks import differing_checks, differing_headline, differing_load_cases
from perpend.audit.page_narrative import differing_narrative, wording_of
from perpend.audit.page_text import NUMBER, SheetText, rows_in, sheets_in, shown_id, shows
from perpend.faults import clipped
from perpend.language.units import Unit, pretty
from perpend.packs.model import Rule, RuleBook
from perpend.records.model import Record, StepEntry
from perpend.records.package import JobContents

_LONE_NUMBER = re.compile(rf"(?<![^\s(≤<≥>=])({NUMBER})(?![^\s)°%≤<≥>,.]|\.\d)")
"""A number that is part of no symbol or unit: the 6.4 in `f 6.4 N/mm2`, but not the 2."""
_AFTER_THE_VALUE = re.compile(r"\s(typed as|as|from the job|from job|given|assumed|constant)\b")
"""What follows an input's value in its row: the `given` in `Thickness t 140 mm given`."""


def _squeezed(text: str) -> str:
    """Keeps Latin letters and digits. Others may be drawn in any order, or by their codes."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKC", text).casefold())


def _shows_the_value(text: str, step: StepEntry, book: RuleBook) -> bool:
    value, rule = step["value"], book.rules[step["name"]]
    if isinstance(value, str | bool):
        word = value if isinstance(value, str) else "yes" if value else "no"
        tokens = text.split()
        endings = {_squeezed(" ".join(tokens[at:])) for at in range(len(tokens))}
        return not endings.isdisjoint({_squeezed(word), _squeezed(rule.label_of(value))})
    if not (numbers := list(_LONE_NUMBER.finditer(text))):
        return False
    unit = _squeezed(text[numbers[-1].end() :])
    own = _squeezed(pretty(rule.unit))
    loosest = 0.001 if step["origin"] == "given" else 0.06
    is_its_unit = unit == own or (
        book.strip is not None and unit == own + _squeezed(book.strip.per)
    )
    return is_its_unit and shows(numbers[-1][1], value, loosest)


def _value_cells(row: str, step: StepEntry, book: RuleBook) -> str:
    """Cuts the origin and any remark off a row of the inputs. A word's label may hold "as"."""
    cuts = [found.start() for found in _AFTER_THE_VALUE.finditer(f" {row}")]
    if any("as" in label.split() for label in book.rules[step["name"]].labels.values()):
        cuts = [cut for cut in cuts if not row.startswith("as ", cut)]
    return f" {row}"[: cuts[0] if cuts else None]


def _stated(step: StepEntry) -> str:
    value = step["value"]
    text = (
        f"{value:.6g}" if isinstance(value, float) else {True: "yes", False: "no"}.get(value, value)
    )
    return f"{text} {step.get('unit', '')}".strip()


def _differing_list(text: str, rows: Sequence[dict[str, Any]], rule: Rule) -> Iterator[str]:
    """Looks for each row of a list in the table that stands among the inputs."""

    def pattern(field: Rule) -> str:
        if not isinstance(field.type, Unit):
            words = getattr(field.type, "words", (True, False))
            labels = sorted(map(field.label_of, words), key=len, reverse=True)
            return f"({'|'.join(map(re.escape, labels))})"
        return rf"({NUMBER}) ?{re.escape(pretty(field.unit))}(?:/\w+)?"

    def is_shown(printed: str, field: Rule, value: Any) -> bool:
        if isinstance(field.type, Unit):
            return shows(printed, value, 0.001)
        return printed == field.label_of(value)

    cells = "".join(rf" {pattern(field)}(?: \(assumed\))?" for field in rule.each.values())
    shown: dict[int, list[tuple[str, ...]]] = {}
    for found in re.finditer(rf"(?<!\S)(?=([0-9]{{1,4}}){cells})", " ".join(text.split())):
        shown.setdefault(int(found[1]), []).append(found.groups()[1:])
    for number, row in enumerate(rows, 1):
        values = [row[name] for name in rule.each]
        if not any(
            all(map(is_shown, each, rule.each.values(), values)) for each in shown.get(number, ())
        ):
            yield f"does not show row {number} of {rule.name} as the record has it"
            return


def _differing_inputs(text: str, steps: Sequence[StepEntry], book: RuleBook) -> Iterator[str]:
    # Where the left column has a single row, the right one's first is read as the same line.
    text = re.sub(r"\b(given|assumed|constant|from job) ", r"\1\n", text)
    rows: dict[str, list[str]] = {}
    for title, rest in rows_in(text, (rule.title for rule in book.rules.values())):
        rows.setdefault(title, []).append(" ".join(rest.split()))
    for step in steps:
        is_a_combination = book.for_each is not None and step["name"] == book.for_each.name
        if step["origin"] not in ("given", "assumed") or is_a_combination:
            continue
        if isinstance(step["value"], list):
            yield from _differing_list(text, step["value"], book.rules[step["name"]])
            continue
        rule = book.rules[step["name"]]
        shown = rows.get(rule.title, [])
        is_the_width = book.strip is not None and book.strip.is_own_width(rule, step["value"])
        if is_the_width and step["origin"] == "assumed" and not shown:
            continue  # Only earlier releases list the width of a strip.
        if not any(
            step["origin"] in row.replace("from job", "given")
            and _shows_the_value(_value_cells(row, step, book), step, book)
            for row in shown
        ):
            was = f"“{clipped(shown[0], 60)}”" if shown else "nothing"
            stated = f"{_stated(step)}, {step['origin']}"
            yield f"shows {was} for {step['name']}, where the record has {stated}"


def _differing_results(top: str, record: Record, book: RuleBook) -> Iterator[str]:
    """Compares each result at the top of the sheet whose row is on one line."""
    steps = {
        book.rules[s["name"]].title: s for s in record["steps"] if s["name"] in book.highlights
    }
    results = re.split(r"\b(?:PASS|FAIL)\n", top)[-1]
    for title, rest in rows_in(results, (rule.title for rule in book.rules.values())):
        line = rest.lstrip().partition("\n")[0]
        is_a_row = title in steps and re.fullmatch(rf"(\S+ ){{1,2}}{NUMBER}( \S+)?", line)
        if (
            is_a_row
            and isinstance(steps[title]["value"], float)
            and not _shows_the_value(line, steps[title], book)
        ):
            step = steps[title]
            yield f"shows “{line}” for {step['name']}, where the record has {_stated(step)}"


def _differences(sheet: SheetText, record: Record, book: RuleBook) -> Iterator[str]:
    heading = f"{record.get('id') or ''} {record.get('sheet', {}).get('title', '')}".strip()
    for shown in dict.fromkeys(map(shown_id, sheet.title_blocks)):
        if _squeezed(shown) != _squeezed(heading):
            yield f"is headed “{clipped(shown, 60)}”, where the record has “{clipped(heading, 60)}”"
    verdict = record.get("verdict")
    honest = {"pass": ["✓ PASS"], "fail": ["✗ FAIL"]}.get(str(verdict), [])
    if not (record["checks"] and verdict):
        honest.append("No verdict")
    if sheet.banner not in honest:
        yield f"shows “{sheet.banner}”, where the record's verdict is {verdict or 'none'}"
    above, _, working = f"\n{sheet.body}".partition("\nWorking")
    top, _, inputs = above.rpartition("\nInputs\n")
    note = record.get("sheet", {}).get("note")
    if note and wording_of(f"Note. {note}") not in wording_of(top):
        yield "does not show its note as the record has it"
    steps = [s for s in record["steps"] if not s.get("arguments") and s["name"] in book.rules]
    yield from _differing_inputs(inputs, steps, book)
    yield from differing_checks(top, working, record, book)
    yield from differing_headline(top, record)
    yield from differing_load_cases(top, record, book)
    yield from _differing_results(top, record | {"steps": steps}, book)


def _differing_summary(front: str, records: Sequence[Record]) -> Iterator[str]:
    """Compares a job's counts of verdicts, and each member's in its summary."""
    counts = Counter(record.get("id") for record in records)
    verdicts: dict[str, set[str]] = {}
    for record in records:
        verdicts.setdefault(str(record.get("id")), set()).add(str(record.get("verdict")).upper())
    for id_, shown in re.findall(r"^(.+?) [✓✗]? ?(PASS|FAIL)\b", front, re.MULTILINE):
        if shown not in verdicts.get(id_, {shown}):
            yield f"the summary shows {shown} for {id_}, where its record does not"
    for record in records:
        row = re.search(rf"^{re.escape(str(record.get('id')))} [✓✗] .*", front, re.MULTILINE)
        if row and counts[record.get("id")] == 1:
            yield from (f"the summary {text}" for text in differing_headline(row[0], record))
    fails = sum(record.get("verdict") == "fail" for record in records)
    for shown in re.findall(r"\b\d+ pass, (\d+) fail\b", front)[-1:]:
        if int(shown) != fails:
            yield f"the cover counts {shown} that fail, where the records have {fails}"


def compare_facts(
    pages: list[str], members: Sequence[tuple[Record, RuleBook]], job: JobContents | None
) -> tuple[list[str], int]:
    """Gives each way in which the sheets differ from their records, and how many have no record."""
    front, sheets = sheets_in(pages)
    found = list(_differing_summary(front, [record for record, _ in members])) if job else []
    found += differing_narrative(front, job) if job else ()
    by_heading: dict[str, list[SheetText]] = {}
    for sheet in sheets:
        by_heading.setdefault(_squeezed(shown_id(sheet.title_blocks[0])), []).append(sheet)
    unmatched = []
    for record, book in members:
        heading = _squeezed(f"{record.get('id') or ''}{record.get('sheet', {}).get('title', '')}")
        own = by_heading.get(heading, [])
        if agreeing := next((s for s in own if not any(_differences(s, record, book))), None):
            own.remove(agreeing)
        else:
            unmatched.append((record, book, own))
    for record, book, own in unmatched:
        subject = f"the sheet of {record['id']}" if members[1:] and record.get("id") else "the page"
        if left := own or next(filter(None, by_heading.values()), []):
            found += [f"{subject} {text}" for text in _differences(left.pop(0), record, book)]
        else:
            found.append(f"{subject} is missing, or has no title block and verdict")
    return found, sum(map(len, by_heading.values()))


def wrong_verdicts(pages: list[str], records: Sequence[Record]) -> list[str]:
    """Compares the verdicts alone, on pages of any layout that has the usual banner."""
    banners = re.findall(r"^[✓✗] (PASS|FAIL)$", "\n".join(pages), re.MULTILINE)
    fails = [
        str(record.get("id") or "the member")
        for record in records
        if record.get("verdict") == "fail"
    ]
    if banners and banners.count("FAIL") < len(fails) and len(banners) >= len(records):
        return [
            f"the page shows PASS too often: by the record, {clipped(', '.join(fails), 80)} fails"
        ]
    return []
