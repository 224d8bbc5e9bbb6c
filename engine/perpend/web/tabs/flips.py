"""Finds the members whose verdict a page's edits flip, and sets one's sheets side by side."""

from typing import Any

from perpend.analyse.differences import differences, merged
from perpend.analyse.search.run import find_flips
from perpend.evaluate.failures import time_limit
from perpend.faults import Fault, InputError, PerpendError, one_line
from perpend.packs.model import RuleBook
from perpend.render.search import search_report
from perpend.web.editing.page_edits import amended
from perpend.web.guards import faults_of
from perpend.web.requests import PageRequest
from perpend.web.tabs.check import derive, sheet_fragment
from perpend.web.tabs.forms import with_first_answers

_SECONDS_TO_SEARCH = 45.0


def flips(request: PageRequest) -> dict[str, Any]:
    """Searches every calculation of the pack, as `perpend diff --search` does."""
    if request.editing().is_empty:
        raise InputError(Fault("nothing has been edited yet", "Choose Edit beside a rule."))
    request.book()  # raises any fault in the edits
    pairs: list[tuple[RuleBook, RuleBook]] = []
    file, left_out = request.editing().file(), []
    for calculation in request.registry.packs[request.served.name]["calculations"]:
        rules = request.get("rules", dict) | {"calculation": calculation["name"]}
        try:
            old = request.registry.book(rules)
            pairs.append((old, amended(old, file)))
        except PerpendError as error:
            left_out.append(f"{calculation['name']} is not searched: {one_line(error.faults[:1])}")
    with time_limit(2 * _SECONDS_TO_SEARCH):  # with time to check what it has found
        result = find_flips(pairs, time_limit=_SECONDS_TO_SEARCH)
    changed = merged(differences(*pair) for pair in pairs)
    return {
        "html": search_report(result, changed, (), "workbench/flips.html").as_text("html"),
        "warnings": left_out,
        "members": {
            each.id: {"calculation": each.calculation, "member": dict(each.member)}
            for each in (*result.found, *result.errors)
        },
    }


def old_beside_new(request: PageRequest) -> dict[str, Any]:
    """Gives a member's sheet without the page's edits and with them, or why there is none."""
    answer: dict[str, Any] = {}
    for side, book in (("old", request.served), ("new", request.book())):
        try:
            answer["member"] = with_first_answers(book, request.member())
            answer[side] = sheet_fragment(derive(book, request.member()))
        except PerpendError as error:
            answer[side] = {"faults": faults_of(error)}
    return answer
