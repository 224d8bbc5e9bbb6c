"""One change of rules, as plain data: its reasons, what differs, and its tables drawn."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import TypeVar

from perpend.analyse.differences import Difference, counterpart, merged
from perpend.analyse.search.targets import table_change
from perpend.compare.blame import changes_between
from perpend.frozen import frozen
from perpend.packs.model import RuleBook, Table
from perpend.render.table_charts import TableChart, table_chart

_Item = TypeVar("_Item")


@frozen
class RulesChange:
    reasons: tuple[tuple[str, str], ...] = ()
    """The title and reason of each amendment that only the new rules have."""
    differences: tuple[Difference, ...] = ()
    charts: tuple[TableChart, ...] = ()
    packs: tuple[str, ...] = ()
    """The names of those that it changes."""
    notices: tuple[str, ...] = ()


@lru_cache(maxsize=32)
def change_between(old: RuleBook, new: RuleBook) -> RulesChange:
    if not (changed := changes_between(old, new)):
        return RulesChange()
    charts = []
    for each in changed:
        was, now = counterpart(each.name, old, new), new.tables.get(each.name)
        if isinstance(was, Table) and now and (table := table_change(was, now)) and table.changed:
            charts.append(table_chart(table, ()))
    reasons = tuple(pair for pair in new.amendments if pair not in old.amendments)
    return RulesChange(reasons, tuple(changed), tuple(charts), (new.name,), (new.notice,))


def as_one_change(changes: Iterable[RulesChange]) -> RulesChange:
    """Joins those of several calculations or jobs, and says each thing once."""
    whole = RulesChange()
    for each in changes:
        whole = RulesChange(
            _once(whole.reasons, each.reasons),
            tuple(merged([list(whole.differences), list(each.differences)])),
            _once(whole.charts, each.charts),
            _once(whole.packs, each.packs),
            _once(whole.notices, each.notices),
        )
    return whole


def _once(earlier: Sequence[_Item], later: Sequence[_Item]) -> tuple[_Item, ...]:
    return tuple(dict.fromkeys([*earlier, *later]))
