"""The columns of a job's results, alike for a schedule's rows and a job file's members."""

from collections.abc import Iterable, Mapping

from perpend.evaluate.load_cases import LOAD_CASE
from perpend.evaluate.members import NOT_READ, OPTION
from perpend.jobs.blocks import Column
from perpend.packs import sources
from perpend.packs.dates import named_amendments
from perpend.packs.model import RuleBook
from perpend.packs.selection import SELECTION_KEYS
from perpend.packs.shipped import is_an_altered_copy, marks_of_own_rules, shipped_name
from perpend.schedules.header import headings
from perpend.schedules.named_rules import OWN_RULES

RULE_NAMES = (*SELECTION_KEYS, OWN_RULES)
VERDICT = Column("about", "verdict", "verdict")
WARNINGS = Column("remark", headings.WARNINGS, headings.WARNINGS)
ERROR = Column("remark", "error", "error")


def worked_out(
    book: RuleBook,
    results: Iterable[str],
    *,
    names_its_rules: bool,
    has_load_cases: bool,
    counts_load_cases: bool,
    may_leave_unread: bool = False,
    has_options: bool = False,
) -> list[Column]:
    """Lists the columns that Perpend fills in. A pack's own name wins over one of the engine's."""
    before = {LOAD_CASE: has_load_cases, OPTION: has_options}
    before |= dict.fromkeys(SELECTION_KEYS, names_its_rules)
    before[OWN_RULES] = names_its_rules and bool(marks_of_own_rules(book))
    found = [VERDICT, Column("about", "governing", "governing")]
    found += [
        Column("about", n, n) for n, wanted in before.items() if wanted and n not in book.rules
    ]
    found += [
        Column("result", name, headings.result_heading(book, name), rounds=book.rules[name].rounds)
        for name in results
    ]
    if counts_load_cases:
        found.append(Column("remark", headings.CASES_CHECKED, headings.CASES_CHECKED))
    found += [WARNINGS, ERROR]
    if may_leave_unread and NOT_READ not in book.rules:
        found.append(Column("remark", NOT_READ, NOT_READ))
    return found


def given(name: str, unit: str, is_numeric: bool) -> Column:
    return Column("input", name, headings.with_bracket(name, unit), is_numeric)


def rules_of(book: RuleBook) -> dict[str, str | None]:
    """Fills the columns that name a member's rules, so that its row can be checked again."""
    amendments = [
        shipped_name(amendment) or sources.file_name(amendment.file.name)
        for amendment in named_amendments(book.source)
        if amendment.file.name != sources.TABLE_OPTION
    ]
    marks = [f"{name} {mark}" for mark, name in marks_of_own_rules(book).items()]
    return {
        "pack": f"{book.name} (altered)" if is_an_altered_copy(book) else book.name,
        "calculation": book.calculation,
        "amend": ", ".join(amendments) or None,
        OWN_RULES: "; ".join(marks) or None,
    }


def in_one_cell(not_read: Mapping[str, str]) -> str | None:
    return "; ".join(f"{heading}: {text}" for heading, text in not_read.items()) or None


def headings_of(columns: Iterable[Column]) -> list[str]:
    """Heads the columns. A result that is another calculation's input is marked as `_used`."""
    columns = list(columns)
    inputs = {column.name for column in columns if column.kind == "input"}
    return [
        c.heading.replace(c.name, c.name + headings.USED, 1)
        if c.kind == "result"
        and c.name in inputs
        and not c.heading.startswith(c.name + headings.USED)
        else c.heading
        for c in columns
    ]
