"""Compares a page's id, verdict, inputs and checks with its record, without making it afresh.

This is for a page that today's templates, fonts or Typst would set otherwise. It reads what every
release has printed, so it must go on reading all of their layouts.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from perpend.audit.page_text import SheetText, sheets_in
from perpend.faults import clipped
from perpend.jobs.saved import Record
from perpend.language.units import Unit, pretty
from perpend.packs.model import Rule, RuleBook

_NUMBER = r"[-−]?\d+(?:\.\d+)?(?:e[-+−]?\d+| ?× ?10[⁻⁰¹²³⁴-⁹]+)?"
_LONE_NUMBER = re.compile(rf"(?<![^\s(≤<≥>=])({_NUMBER})(?![^\s)°%≤<≥>,.]|\.\d)")
_OUTCOME = re.compile(r"\b(PASS|FAIL)\b")
_AFTER_THE_VALUE = re.compile(r"\s(typed as|as|from the job|given|assumed|constant)\b")


def _squeezed(text: str) -> str:
    """Keeps Latin letters and digits. Others may be drawn in any order, or by their codes."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKC", text).casefold())


def _rows(text: str, titles: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Finds the lines that start with a title, and gives each with the text up to the next."""

    def pattern(title: str) -> str:
        return r"\s*".join(map(re.escape, title.split()))

    longest_first = sorted({title for title in titles if title.strip()}, key=len, reverse=True)
    either = "|".join(f"({pattern(title[:1].upper() + title[1:])})" for title in longest_first)
    found = list(re.finditer(rf"^(?:{either})(?![A-Za-z])", text, re.MULTILINE)) if either else []
    for one, end in zip(found, [*(each.start() for each in found[1:]), len(text)], strict=False):
        yield longest_first[(one.lastindex or 1) - 1], text[one.end() : end]


def _amount(printed: str) -> tuple[float, float]:
    """Reads a printed number, and the size of its last digit."""
    text = unicodedata.normalize("NFKC", re.sub(r" ?× ?10", "e", printed)).replace("−", "-")
    digits, _, power = text.partition("e")
    return float(text), 10.0 ** (min(int(power or 0), 300) - len(digits.partition(".")[2]))


def _shows(printed: str, value: float, loosest: float = 0.06) -> bool:
    """Whether a figure is the value, rounded. It may be out by no more than `loosest` of it."""
    shown, last_digit = _amount(printed)
    return abs(shown - value) <= min(last_digit * 1.001, max(loosest * abs(value), 6e-4))


def _shows_the_value(text: str, step: dict[str, Any], book: RuleBook) -> bool:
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
    return is_its_unit and _shows(numbers[-1][1], value, loosest)


def _stated(step: dict[str, Any]) -> str:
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
        return rf"({_NUMBER}) ?{re.escape(pretty(field.unit))}(?:/\w+)?"

    def is_shown(printed: str, field: Rule, value: Any) -> bool:
        if isinstance(field.type, Unit):
            return _shows(printed, value, 0.001)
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


def _differing_inputs(text: str, steps: Sequence[dict[str, Any]], book: RuleBook) -> Iterator[str]:
    rows: dict[str, list[str]] = {}
    for title, rest in _rows(text, (rule.title for rule in book.rules.values())):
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
            step["origin"] in row
            and _shows_the_value(_AFTER_THE_VALUE.split(f" {row}")[0], step, book)
            for row in shown
        ):
            was = f"“{clipped(shown[0], 60)}”" if shown else "nothing"
            stated = f"{_stated(step)}, {step['origin']}"
            yield f"shows {was} for {step['name']}, where the record has {stated}"


def _figures_of(check: dict[str, Any], steps: Sequence[dict[str, Any]]) -> list[str]:
    """Gives the numbers in the record's own working of a check."""
    step = next((each for each in steps if each["name"] == check["name"]), {})
    texts = [*step.get("because", ()), step.get("substitution", "")]
    return [number for text in texts for number in re.findall(_NUMBER, text)]


def _has_only_its_figures(
    text: str, check: dict[str, Any], steps: Sequence[dict[str, Any]]
) -> bool:
    """Whether each figure that is compared in `text` is the check's, as is any ratio at its end."""
    known = [_amount(number) for number in _figures_of(check, steps)]
    compared = re.search(rf"({_NUMBER}) ?[^\s\d≤<≥>]*\d? ?[≤<≥>] ?({_NUMBER})", text)
    for shown, digit in map(_amount, compared.groups() if compared and known else ()):
        if not any(abs(shown - own) <= max(digit, own_digit) * 0.51 for own, own_digit in known):
            return False
    ratio = re.search(rf"[\s(]({_NUMBER})\)?\s*$", text[compared.end() :]) if compared else None
    return not (ratio and check["ratio"] is not None) or _shows(ratio[1], check["ratio"])


def _differing_checks(top: str, working: str, record: Record, book: RuleBook) -> Iterator[str]:
    steps, checks = record["steps"], {check["name"]: check for check in record["checks"]}
    labels = {name: book.rules[name].label or book.rules[name].title for name in checks}
    _, has_a_table, table = top.partition("Resistance or limit")
    rows = list(_rows(table, labels.values()))
    for name, check in checks.items():
        outcome = "PASS" if check["passes"] else "FAIL"
        title = r"\s*".join(map(re.escape, check["title"].split()))
        in_the_working = re.findall(
            rf"\b(PASS|FAIL)\s*{title}(?![A-Za-z]| [a-z]{{2}})", working, re.IGNORECASE
        )
        is_sound = outcome in in_the_working or (not in_the_working and check["passes"])
        if has_a_table:
            own = [_OUTCOME.split(rest, 1) for label, rest in rows if label == labels[name]]
            is_sound = (is_sound or not in_the_working) and any(
                parts[1:2] == [outcome]
                and _has_only_its_figures(parts[0].rstrip("✓✗ \n"), check, steps)
                for parts in own
            )
        if not is_sound:
            ratio = "" if check["ratio"] is None else f" at {check['ratio']:.4g}"
            yield f"does not show “{labels[name]}” as the record has it: {outcome}{ratio}"
    for line in re.findall(
        r"^(?:Governing check\.|.* (?:governs|fails|is not met):) .*", top, re.MULTILINE
    )[:1]:
        sentence = line.partition(", under")[0].rstrip(". ")
        if checks and not any(
            _has_only_its_figures(sentence, c, steps)
            for c in checks.values()
            if _figures_of(c, steps)
        ):
            yield f"shows “{clipped(sentence, 80)}”, which is no check of the record"


def _differing_results(top: str, record: Record, book: RuleBook) -> Iterator[str]:
    """Compares each row of results or of load cases at the top of the sheet that is one line."""
    for case in record.get("load_cases", ()):
        shown = re.findall(
            rf"^{re.escape(case['name'])} (?:\(governs\) )?[-−–\d].*\b(PASS|FAIL)$",
            top,
            re.MULTILINE,
        )
        if shown and case["verdict"] and case["verdict"].upper() not in shown:
            yield f"shows {shown[0]} for the load case “{case['name']}”, and the record does not"
    steps = {
        book.rules[s["name"]].title: s for s in record["steps"] if s["name"] in book.highlights
    }
    results = re.split(r"\b(?:PASS|FAIL)\n", top)[-1]
    for title, rest in _rows(results, (rule.title for rule in book.rules.values())):
        line = rest.lstrip().partition("\n")[0]
        is_a_row = title in steps and re.fullmatch(rf"(\S+ ){{1,2}}{_NUMBER}( \S+)?", line)
        if (
            is_a_row
            and isinstance(steps[title]["value"], float)
            and not _shows_the_value(line, steps[title], book)
        ):
            step = steps[title]
            yield f"shows “{line}” for {step['name']}, where the record has {_stated(step)}"


def _shown_id(title_block: str) -> str:
    found = re.search(r"^Member\n(.*?)\n?^By\b", title_block, re.DOTALL | re.MULTILINE)
    return " ".join(found[1].split()) if found else ""


def _differences(sheet: SheetText, record: Record, book: RuleBook) -> Iterator[str]:
    heading = f"{record.get('id') or ''} {record.get('sheet', {}).get('title', '')}".strip()
    for shown in dict.fromkeys(map(_shown_id, sheet.title_blocks)):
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
    steps = [s for s in record["steps"] if not s.get("arguments") and s["name"] in book.rules]
    yield from _differing_inputs(inputs, steps, book)
    yield from _differing_checks(top, working, record, book)
    yield from _differing_results(top, record | {"steps": steps}, book)


def _differing_summary(front: str, records: Sequence[Record]) -> Iterator[str]:
    """Compares a job's counts of verdicts, and each member's in its summary."""
    verdicts: dict[str, set[str]] = {}
    for record in records:
        verdicts.setdefault(str(record.get("id")), set()).add(str(record.get("verdict")).upper())
    for id_, shown in re.findall(r"^(.+?) [✓✗]? ?(PASS|FAIL)\b", front, re.MULTILINE):
        if shown not in verdicts.get(id_, {shown}):
            yield f"the summary shows {shown} for {id_}, where its record does not"
    fails = sum(record.get("verdict") == "fail" for record in records)
    for shown in re.findall(r"\b\d+ pass, (\d+) fail\b", front)[-1:]:
        if int(shown) != fails:
            yield f"the cover counts {shown} that fail, where the records have {fails}"


def compare_facts(
    pages: list[str], members: Sequence[tuple[Record, RuleBook]], is_one_job: bool
) -> tuple[list[str], int]:
    """Gives each way in which the sheets differ from their records, and how many have no record."""
    front, sheets = sheets_in(pages)
    found = list(_differing_summary(front, [record for record, _ in members])) if is_one_job else []
    by_heading: dict[str, list[SheetText]] = {}
    for sheet in sheets:
        by_heading.setdefault(_squeezed(_shown_id(sheet.title_blocks[0])), []).append(sheet)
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
