"""Answers a request in a process of its own, since Typst never gives its memory back."""

import threading
import time
from collections.abc import Callable
from typing import Any

from perpend.evaluate.failures import DEADLINE, time_limit
from perpend.frozen import frozen
from perpend.jobs.workers import on_every_core
from perpend.packs.cache import PortableRules
from perpend.packs.selection import RuleSelection
from perpend.web.guards import SECONDS_A_REQUEST
from perpend.web.registry import PackRegistry
from perpend.web.requests import PageRequest

ONE_AT_A_TIME = threading.Lock()
"""Held by whatever starts helpers, since `on_every_core` ends all that began while it ran."""
_Work = Callable[[PageRequest], str | bytes]


@frozen
class _Task:
    """A request, fit to send to another process."""

    work: _Work
    served: PortableRules
    selection: RuleSelection | None
    data: dict[str, Any]
    seconds: float

    def run(self) -> str | bytes:
        with time_limit(self.seconds):
            return self.work(PageRequest(PackRegistry(self.served.book, self.selection), self.data))


def in_its_own_process(work: _Work, request: PageRequest) -> str | bytes:
    """Runs a module's function on the request, with the time that the request has left."""
    registry, deadline = request.registry, DEADLINE.get()
    seconds = SECONDS_A_REQUEST if deadline is None else deadline - time.monotonic()
    task = _Task(work, PortableRules(registry.served), registry.selection, request.data, seconds)
    with ONE_AT_A_TIME, on_every_core(1, even_for_one=True) as map_in_a_helper:
        (made,) = map_in_a_helper(_Task.run, [task])
    return made
