"""How near members are to another verdict: the limits of one input, or the margins of all."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

from perpend.analyse.limits import verdict_intervals
from perpend.analyse.margins import Margin, margins
from perpend.analyse.varying import vary
from perpend.faults import Fault, InputError
from perpend.frozen import frozen
from perpend.jobs.members import JobMember
from perpend.render.report import Report, about_the_rules


def _require_checks(member: JobMember) -> None:
    if not member.book.of_kind("check"):
        cause = f"{member.id} has no verdict to change, since its calculation has no checks"
        raise InputError(Fault(cause, "`perpend sweep` shows how its results vary."))


def _how_it_chose(member: JobMember, chooses: bool) -> dict[str, Any]:
    held = member.design.in_words(member.book) if member.design else None
    return {"held": held, "chooses": chooses and member.design is None}


class Limits(Report):
    """The stretches of one input over which a member's verdict stays the same."""

    template = "limit"

    def __init__(self, member: JobMember, name: str, between: str | None) -> None:
        _require_checks(member)
        self.member, self.varied = member, vary(*member.as_designed(), name)
        span = None
        if between:
            low, high = sorted(self.varied.amounts(between, "FROM:TO", "--between"))
            span = (low, high)
        self.stretches, read = verdict_intervals(self.varied, span)
        self.plays_a_part = self.varied.rule.name in read
        self.chooses = self.varied.chooses(read)
        self.passing = [[s.low, s.high] for s in self.stretches if s.verdict == "pass"]

    def context(self, form: str) -> dict[str, Any]:
        return {
            "stretches": self.stretches,
            "member": _how_it_chose(self.member, self.chooses),
            "name": self.varied.rule.name,
            "unit": self.varied.unit,
            "is_used": self.plays_a_part,
        }

    def data(self) -> dict[str, Any]:
        return {
            "input": self.varied.rule.name,
            "unit": self.varied.rule.unit,
            "plays_a_part": self.plays_a_part,
            "passes": self.passing,
            "stretches": list(map(asdict, self.stretches)),
        }


@frozen
class MemberMargins:
    member: JobMember
    verdict: str | None
    margins: list[Margin]
    chooses: bool


def margins_of(
    member: JobMember, advance: Callable[[float], None] = lambda _share: None
) -> MemberMargins:
    _require_checks(member)
    verdict = member.evaluate(["verdict"]).verdict
    return MemberMargins(member, verdict, *margins(*member.as_designed(), advance))


@frozen
class Margins(Report):
    title: str
    members: Sequence[MemberMargins]

    template = "margins"

    def context(self, form: str) -> dict[str, Any]:
        shown = [
            {"id": each.member.id, "verdict": each.verdict, "margins": each.margins}
            | {"inputs": each.member.book.inputs}
            | _how_it_chose(each.member, each.chooses)
            for each in self.members
        ]
        books = list(dict.fromkeys(each.member.book for each in self.members))
        return about_the_rules(books) | {"members": shown, "title": self.title}

    def data(self) -> list[dict[str, Any]]:
        return [{"id": each.member.id} | asdict(m) for each in self.members for m in each.margins]
