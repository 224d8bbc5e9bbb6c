"""Words the result of a search as text, HTML or JSON, and a found member as a member file."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from perpend.analyse.differences import Difference
from perpend.analyse.search.findings import Finding, SearchResult
from perpend.analyse.search.trials import NOW_FAILS, NOW_PASSES
from perpend.evaluate.list_cells import with_lists_as_rows
from perpend.faults import listed
from perpend.files.documents import to_yaml
from perpend.packs.calculations import THE_ONLY_ONE
from perpend.packs.model import RuleBook
from perpend.render.report import PlainReport, Report
from perpend.render.table_charts import table_chart

_MOST_NAMED = 3
_WORDS = {
    NOW_PASSES: ("less safe", "failed", "pass", "lower"),
    NOW_FAILS: ("more safe", "passed", "fail", "higher"),
}


def _percent(share: float) -> str:
    size = 100 * abs(share)
    return f"{size:,.0f}%" if size >= 100 else f"{size:.3g}%"


def _causes(result: SearchResult, found: Sequence[Finding]) -> list[str]:
    """Names the changes that flip a member on their own. Among several, one may pull against it."""
    labels = list(dict.fromkeys(label for each in found for label in each.because))
    if len(labels) < 2:
        return labels
    name_of = {target.label: target.name for target in result.targets}
    groups = [{name_of[label] for label in each.because} for each in found]
    alone = list(dict.fromkeys(min(names) for names in groups if len(names) == 1))[:_MOST_NAMED]
    if not alone:
        return ["several changes together"]
    return alone if all(names & set(alone) for names in groups) else [*alone, "other changes"]


def headline(result: SearchResult, change: str) -> str:
    """Says in a sentence where the new rules are less safe, or more safe, and by how much."""
    safety, before, after, way = _WORDS[change]
    found = [each for each in result.found if each.change == change]
    if not found:
        return (
            f"{safety.capitalize()}: none found among {result.tried:,} members. "
            f"That is no proof that no member which {before} will now {after}."
        )
    calculations = list(dict.fromkeys(each.calculation for each in found))
    where = "" if calculations == [THE_ONLY_ONE] else f" in {listed(calculations)}"
    causes = _causes(result, found)
    through = f", through {listed(causes)}" if causes else ""
    sentence = f"The new rules are {safety}{where}{through}: members that {before} now {after}"
    if shares := [abs(each.share) for each in found if each.share]:
        return f"{sentence}, with a ratio up to {_percent(max(shares))} {way} among those found."
    return f"{sentence}. The check that turns has no ratio under both sets of rules."


def _ratio_text(ratio: float | None) -> str:
    """Gives three decimals, or more if the ratio would read as exactly 1 and is not."""
    if ratio is None:
        return "no ratio"
    texts = (f"{ratio:.{decimals}f}" for decimals in range(3, 9))
    return next((text for text in texts if float(text) != 1), "1.000")


def what_turns(finding: Finding) -> str:
    """Words the check that turns, with its old and new ratio; or else the error."""
    if error := finding.old.error or finding.new.error:
        return error
    if finding.old.ratio is None and finding.new.ratio is None:
        return finding.check_title
    ratios = f"{_ratio_text(finding.old.ratio)} → {_ratio_text(finding.new.ratio)}"
    if share := finding.share:
        ratios += f" ({'+' if share > 0 else '−'}{_percent(share)})"
    return f"{finding.check_title}: {ratios}"


def _target_rows(result: SearchResult) -> Iterator[tuple[str, str]]:
    """Gives each changed rule or stretch of a table, with what was found for it."""
    for target in result.targets:
        own = [each for each in result.found if target.label in each.because]
        parts = [
            f"{words}: {', '.join(numbers)}"
            for change, words in ((NOW_PASSES, "now pass"), (NOW_FAILS, "now fail"))
            if (numbers := [str(each.number) for each in own if each.change == change])
        ]
        if not parts and not target.feeds_a_check:
            parts = ["no check rests on it"]
        elif not parts:
            parts = ["reached, but no flip found" if target.reached else "not reached"]
        yield target.label, "; ".join(parts)


def not_reached(result: SearchResult) -> list[str]:
    """Names each changed rule or cell that no member reached."""
    names = []
    for target in result.targets:
        if not target.reached:
            names.append(target.label)
        else:
            names += [f"{target.name} at {cell}" for cell in target.cells_not_reached]
    return names


def extent(result: SearchResult) -> str:
    counts = [f"{count:,} in {name}" for name, count in result.tried_by_calculation.items()]
    shared = f" ({', '.join(counts)})" if len(counts) > 1 else ""
    return (
        f"Tried: {result.tried:,} different members{shared}, with seed {result.seed}. "
        f"Not counted: {result.unusable:,} that the old rules or the new could not check."
    )


def _finding_data(finding: Finding) -> dict[str, Any]:
    return {
        "id": finding.id,
        "change": finding.change,
        "calculation": finding.calculation,
        "member": dict(finding.member),
        "old": asdict(finding.old),
        "new": asdict(finding.new),
        "check": finding.check,
        "because": list(finding.because),
    }


def search_data(result: SearchResult, changed: Sequence[Difference]) -> dict[str, Any]:
    """Gives the result as plain data, with the keys that any diff has."""
    return {
        "summary": summary(result),
        "tried": result.tried,
        "found": list(map(_finding_data, result.found)),
        "errors": list(map(_finding_data, result.errors)),
        "not_reached": not_reached(result),
        "tried_by_calculation": dict(result.tried_by_calculation),
        "unusable": result.unusable,
        "seed": result.seed,
        "cut_short": result.cut_short,
        "notes": list(result.notes),
        "rules": list(map(asdict, changed)),
        "members": None,
    }


def summary(result: SearchResult) -> list[str]:
    if not result.targets:
        return ["No differences: the rules mean the same, so there is nothing to search for."]
    sentences = [headline(result, change) for change in (NOW_PASSES, NOW_FAILS)]
    if result.cut_short:
        sentences.append("The time limit cut the search short, so another run may find more.")
    return sentences


def search_report(
    result: SearchResult,
    changed: Sequence[Difference],
    labels: Sequence[str],
    layout: str = "html/report.html",
) -> Report:
    """`layout` is the template round the HTML."""
    groups = {
        "Less safe: failed, and now pass": [f for f in result.found if f.change == NOW_PASSES],
        "More safe: passed, and now fail": [f for f in result.found if f.change == NOW_FAILS],
        "Members that only one set of rules can check": result.errors,
    }
    context: dict[str, Any] = {
        "result": result,
        "summary": summary(result),
        "groups": {title: own for title, own in groups.items() if own},
        "what_turns": what_turns,
        "target_rows": list(_target_rows(result)),
        "not_reached": not_reached(result),
        "extent": extent(result),
        "changed": changed,
        "labels": labels,
    }
    charts = (table_chart(table, result.found) for table in result.tables)  # drawn only for HTML
    return PlainReport(
        "search", search_data(result, changed), charts=charts, layout=layout, **context
    )


def member_file(
    finding: Finding, books: tuple[RuleBook, RuleBook], pack: str, commands: Sequence[str]
) -> str:
    """Writes a found member. `commands` check it under the old rules and under the new."""
    old, new = books
    heading = {"pack": pack, "calculation": new.calculation, "id": finding.id}
    if old.calculation != new.calculation:  # each is its own pack's default
        del heading["calculation"]
    # A pack may have a value of its own by one of these names.
    heading = {key: text for key, text in heading.items() if key not in {*old.rules, *new.rules}}
    comments = [
        f"Found by `perpend diff --search`. {what_turns(finding)}",
        f"Old rules, {finding.old.verdict}: {commands[0]}",
        f"New rules, {finding.new.verdict}: {commands[1]}",
    ]
    lines = "".join(f"# {' '.join(comment.split())}\n" for comment in comments)
    return lines + to_yaml(heading | with_lists_as_rows(new, finding.member))
