"""One note on a change of rules, fit to send to someone who has never used Perpend."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import Any

from perpend.analyse.search.findings import SearchResult
from perpend.analyse.search.trials import NOW_FAILS, NOW_PASSES
from perpend.audit.archive import Filing
from perpend.audit.archive_diff import ArchiveChanges
from perpend.compare.change import RulesChange
from perpend.compare.members import Outcome
from perpend.compare.revisions import MemberRevision, Revisions
from perpend.faults import as_a_sentence, listed
from perpend.frozen import frozen
from perpend.jobs.model import Job
from perpend.render import search as search_words
from perpend.render.report import Report
from perpend.render.sheet.outcome import ratio_text
from perpend.render.table_charts import TableChart
from perpend.version import VERSION

_MOST_PARTS_SHOWN = 12
_AS_FILED = (
    "Each filed member was checked again from its own record, with the option and choices that it "
    "was filed with, and with loads carried down afresh. What it would need is the first of its "
    "own options and choices that passes."
)
_KEY_TO_A_HEAT_MAP = "Orange cells rose and blue cells fell; the darker, the more."
_AFRESH = "Each member was checked under the old rules and the new, and designed afresh under each."


@frozen
class Section:
    """A page and a PDF both set out these, so that they say the same."""

    heading: str
    paragraphs: Sequence[str] = ()
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    chart: TableChart | None = None


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _outcome(outcome: Outcome) -> str:
    if outcome.error:
        return f"Refused: {outcome.error}"
    ratio = ratio_text(outcome.utilisation, outcome.verdict != "fail")
    return (outcome.verdict or "no verdict").upper() + (f" at {ratio}" if ratio else "")


def _needs_now(member: MemberRevision) -> str:
    if member.afresh and member.afresh.verdict == "pass":
        return f"{member.afresh.chosen or 'Nothing more'} ({_outcome(member.afresh)})"
    if member.new.verdict == "pass":
        return member.new.chosen if member.is_redesigned else "Nothing more"
    if member.new.verdict != "fail":
        return "Another check"
    needs = "A new design"
    if (ratio := member.new.utilisation) and ratio > 1:
        needs = f"About {math.ceil(100 * (ratio - 1) - 1e-9)}% more resistance"
    return needs + (". None of its options or choices passes" if member.old.chosen else "")


@frozen
class ChangeNote(Report):
    change: RulesChange
    affected: Sequence[tuple[Filing, MemberRevision]] = ()
    """The members whose verdict or design differs."""
    members: int = 0
    where: str = ""
    """Words that follow their count, such as `in 12 filed jobs`."""
    is_filed: bool = False
    remarks: Sequence[str] = ()
    search: SearchResult | None = None
    labels: Sequence[str] = ()

    template = "change-note"

    @classmethod
    def on_an_archive(cls, found: ArchiveChanges, search: SearchResult | None) -> "ChangeNote":
        counts, remarks, affected = found.counts(), found.remarks(), []
        for filing, job in found.jobs():
            affected += [
                (filing, each) for each in job.members if each.flips and not filing.copy_of
            ]
            remarks += _not_compared(job, f" of {filing.label}")
        where = f"in {_count(counts['jobs'], 'current filed job')}"
        return cls(found.change, affected, counts["members"], where, True, remarks, search)

    @classmethod
    def on_a_job(
        cls,
        change: RulesChange,
        filing: Filing,
        job: Job,
        found: Revisions,
        search: SearchResult | None,
    ) -> "ChangeNote":
        affected = [(filing, each) for each in found.members if each.flips or each.is_redesigned]
        members = len(found.members) + found.unchanged + len(found.unusable)
        remarks = list(_not_compared(found, ""))
        remarks += (as_a_sentence(text) for kind, text in job.notices() if kind == "warning")
        return cls(change, affected, members, f"of {filing.label}", job.is_saved, remarks, search)

    def answer(self) -> str:
        if not self.change.differences:
            return "The old and the new rules mean the same, so no member is affected."
        if not self.where:
            if self.search:
                return " ".join(
                    search_words.headline(self.search, way) for way in (NOW_FAILS, NOW_PASSES)
                )
            rules = _count(len(self.change.differences), "rule")
            return f"This changes {rules}. No member was checked."
        flips = [m.new.verdict for f, m in self.affected if m.flips and not f.is_set_apart]
        outcomes = {"fail": "would now fail", "pass": "would now pass", "error": "would be refused"}
        said = [
            f"{flips.count(verdict):,} {words}"
            for verdict, words in outcomes.items()
            if verdict in flips
        ]
        among = f"{_count(self.members, 'member')} {self.where}"
        result = f"Of the {among}, {listed(said) or 'none changes its verdict'}"
        result += " as built" if self.is_filed and said else ""
        return result + ("; but see what was not compared, below." if self.remarks else ".")

    def sections(self) -> Iterator[Section]:
        reasons = [f"{title}: {reason.rstrip('.')}." for title, reason in self.change.reasons]
        if reasons:
            yield Section("The change, and its reason", reasons)
        elif self.labels:
            yield Section("The change", [f"From {self.labels[0]} to {self.labels[1]}."])
        yield from self._members(
            "Members whose verdict flips", lambda f, m: m.flips and not f.is_set_apart
        )
        yield from self._members("Members that need another design", lambda _, m: not m.flips)
        if self.remarks:
            yield Section("Not compared, and other remarks", self.remarks)
        names = [chart.name for chart in self.change.charts]
        for chart in self.change.charts:
            said = [] if chart.curves else [_KEY_TO_A_HEAT_MAP]
            if (count := names.count(chart.name)) > 1:
                said.append(f"This is one of {count} versions of the table that these jobs hold.")
            yield Section(f"{chart.title}: old and new", said, chart=chart)
        if self.search:
            yield _what_the_search_found(self.search)
        yield from self._members("In superseded revisions", lambda f, _: f.is_set_apart)
        yield from self._rules()
        method = _AS_FILED if self.is_filed else _AFRESH
        ratios = "A ratio is a load over its resistance, so one above 1 fails."
        basis = [
            *([f"{method} {ratios}"] if self.where else []),
            *filter(None, self.change.notices),
        ]
        yield Section("Basis", [*basis, f"Made by Perpend {VERSION}."])

    def _members(
        self, heading: str, is_wanted: Callable[[Filing, MemberRevision], bool]
    ) -> Iterator[Section]:
        rows = [
            [
                filing.label,
                member.id,
                member.old.chosen,
                _outcome(member.old),
                _outcome(member.new),
                _needs_now(member),
            ]
            for filing, member in self.affected
            if is_wanted(filing, member)
        ]
        design = "As built" if self.is_filed else "Design"
        if rows:
            yield Section(
                heading, (), ("Job", "Member", design, "Old rules", "New rules", "Would need"), rows
            )

    def _rules(self) -> Iterator[Section]:
        rows, remarks = [], dict[str, None]()
        in_heat_maps = {chart.name for chart in self.change.charts if chart.heat_maps}
        for each in self.change.differences:
            remarks |= dict.fromkeys(each.remarks)
            parts = list(each.parts)
            if each.name in in_heat_maps:
                parts = [part for part in parts if not part[0].startswith("at ")]
            rows += [[each.name, *part] for part in parts[:_MOST_PARTS_SHOWN]]
            if more := len(parts[_MOST_PARTS_SHOWN:]):
                rows.append([each.name, f"and {more} more", "", ""])
        if rows:
            yield Section(
                "The rules that differ", list(remarks), ("Rule", "Part", "Old", "New"), rows
            )

    def context(self, form: str) -> dict[str, Any]:
        titles = [title for title, _ in self.change.reasons]
        title = f"Note on a change of rules{': ' + '; '.join(titles) if titles else ''}"
        return {"title": title, "answer": self.answer(), "sections": list(self.sections())}

    def as_pdf(self) -> bytes:
        from perpend.render.formats.pdf import to_pdf

        note = self.context("pdf")
        note["sections"] = list(map(asdict, note["sections"]))
        return to_pdf("typst/change-note.typ", {"note": note}, {}, None)


def _not_compared(found: Revisions, of: str) -> Iterable[str]:
    return (f"{id_}{of} can be checked under neither: {why}" for id_, why in found.unusable)


def _what_the_search_found(result: SearchResult) -> Section:
    lead = "A search made up members of its own, to find what the change could do to others."
    rows = [
        [
            each.checked_as or each.calculation,
            ", ".join(f"{name} {text}" for name, text in each.member.items()),
            f"{each.old.verdict.upper()} → {each.new.verdict.upper()}. "
            + search_words.what_turns(each),
        ]
        for each in result.found
    ]
    paragraphs = [lead, *search_words.summary(result), search_words.extent(result), *result.notes]
    if missed := search_words.not_reached(result):
        paragraphs.append(f"No member reached these, so it says nothing of them: {listed(missed)}.")
    return Section("What the search found", paragraphs, ("Member", "Inputs", "Old → new"), rows)
