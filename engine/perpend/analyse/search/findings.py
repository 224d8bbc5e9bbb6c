"""What a search reports. Every figure here comes from the one-member evaluator."""

from collections.abc import Mapping, Sequence

from perpend.analyse.search.targets import TableChange
from perpend.analyse.search.trials import NOW_ACCEPTED, NOW_FAILS, NOW_PASSES, NOW_REFUSED
from perpend.derivation.trace import display_context, filled, holds, trace_of
from perpend.evaluate.doubts import UTILISATION
from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import Member
from perpend.evaluate.one.check import evaluate_member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import PerpendError, one_line
from perpend.frozen import frozen
from perpend.language.tree import Value
from perpend.packs.model import RuleBook

_CHANGE_OF = {
    ("fail", "pass"): NOW_PASSES,
    ("pass", "fail"): NOW_FAILS,
    ("pass", "error"): NOW_REFUSED,
    ("fail", "error"): NOW_REFUSED,
    ("error", "pass"): NOW_ACCEPTED,
    ("error", "fail"): NOW_ACCEPTED,
}


@frozen
class Outcome:
    """How a found member fares under one set of rules."""

    verdict: str
    utilisation: float | None
    """The pack's result of that name, if it has one and the member comes to it."""
    ratio: float | None
    """The ratio of the check that turns, if it has one under these rules."""
    error: str | None


@frozen
class Finding:
    """A member whose outcome differs between the old rules and the new."""

    number: int
    change: str
    calculation: str
    checked_as: str
    """What the pack says it was checked as, if it says."""
    member: Mapping[str, str]
    """Its inputs, as a member file has them."""
    old: Outcome
    new: Outcome
    check: str | None
    """The first check that it fails, under the rules that fail it."""
    check_title: str
    because: tuple[str, ...]
    """The changed rules and stretches of tables that played a part."""
    look_ups: Mapping[str, tuple[tuple[Value, ...], ...]]
    """The keys at which it reads each changed table."""

    @property
    def id(self) -> str:
        return f"{self.change.replace('_', '-')}-{self.number}"

    @property
    def share(self) -> float | None:
        """How far the ratio moves, as a share of the old one."""
        if not self.old.ratio or self.new.ratio is None:
            return None
        return self.new.ratio / self.old.ratio - 1


@frozen
class TargetReport:
    """What came of aiming at one changed rule, or one stretch of a table."""

    name: str
    label: str
    calculations: tuple[str, ...]
    """Those in which it differs."""
    feeds_a_check: bool
    reached: bool
    cells_not_reached: tuple[str, ...]


@frozen
class SearchResult:
    """All that a search found. Finding nothing proves nothing."""

    found: tuple[Finding, ...]
    """Members that pass under one set of rules and fail under the other."""
    errors: tuple[Finding, ...]
    """Members that only one set of rules can check."""
    tried: int
    """How many different members both sets of rules gave a verdict."""
    tried_by_calculation: Mapping[str, int]
    unusable: int
    """How many more were made that one set of rules, or both, could not check."""
    targets: tuple[TargetReport, ...]
    tables: tuple[TableChange, ...]
    seed: int
    cut_short: bool
    """The time limit ended it, so another run may differ."""
    notes: tuple[str, ...]


def _evaluated(book: RuleBook, member: Mapping[str, str]) -> Evaluation | PerpendError:
    try:
        return evaluate_member(book, Member(member), goals_of(book))
    except PerpendError as error:
        return error


def _outcome(side: Evaluation | PerpendError, check: str | None) -> Outcome:
    if isinstance(side, PerpendError):
        return Outcome("error", None, None, one_line(side.faults))
    ratios = [
        ratio
        for load_case in side.load_cases or [side]
        for rule in load_case.checks()
        if rule.name == check and (ratio := load_case.ratio(rule)) is not None
    ]
    utilisation = side.run.values.get(UTILISATION)
    if not isinstance(utilisation, float) or UTILISATION not in side.goals.results:
        utilisation = None
    return Outcome(str(side.verdict), utilisation, max(ratios, default=None), None)


def _keys_read(side: Evaluation, tables: Sequence[str]) -> dict[str, tuple[tuple[Value, ...], ...]]:
    steps = list(trace_of(side).steps) if tables else []
    return {table: tuple(keys for name, keys in steps if name == table) for table in tables}


def _checked_as(side: Evaluation) -> str:
    display = display_context(side.run)
    phrases = (each for each in side.run.book.checked_as if holds(display, each.when))
    return next((filled(display, phrase.text, worded=True) for phrase in phrases), "")


def confirmed(
    old: RuleBook,
    new: RuleBook,
    member: Mapping[str, str],
    because: Sequence[str],
    tables: Sequence[str],
) -> Finding | None:
    """Checks a member as `perpend check` would, both ways. None means that nothing differs."""
    sides = [_evaluated(book, member) for book in (old, new)]
    checked = [side for side in sides if isinstance(side, Evaluation)]
    if not checked:
        return None
    worse = max(reversed(checked), key=lambda side: side.verdict == "fail")
    check = worse.governing() if worse.verdict == "fail" else None
    before, after = (_outcome(side, check.name if check else None) for side in sides)
    if not (change := _CHANGE_OF.get((before.verdict, after.verdict))):
        return None
    return Finding(
        number=0,
        change=change,
        calculation=new.calculation,
        checked_as=_checked_as(checked[-1]),
        member=member,
        old=before,
        new=after,
        check=check.name if check else None,
        check_title=(check.label or check.title) if check else "",
        because=tuple(because),
        look_ups=_keys_read(worse, tables),
    )
