"""Makes sheets on every core. The processes are spawned, which is all that Windows offers."""

import gc
import os
import signal
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing import get_context, parent_process
from pathlib import Path
from typing import TypeAlias

from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import Member
from perpend.evaluate.one.check import evaluate_member
from perpend.files.caches import keep_compiled_code
from perpend.packs.cache import built
from perpend.packs.model import PackSource, RuleBook
from perpend.render.formats import render

Sheets: TypeAlias = Callable[[Sequence[Member]], Iterator[str | bytes]]

_SHEETS_TO_REPAY_A_START = {"pdf": 4, "html": 16}
_MOST_WORKERS = 16
_books: list[RuleBook] = []
"""In a worker, the one that it serves."""


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def _sheet(book: RuleBook, form: str, office: Path | None, member: Member) -> str | bytes:
    return render(evaluate_member(book, member, goals_of(book)), form, office, is_one_of_many=True)


def _start(source: PackSource) -> None:
    def end_with_the_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent takes Ctrl+C, and stops the rest
    threading.Thread(target=end_with_the_parent, daemon=True).start()
    gc.set_threshold(100_000)
    keep_compiled_code()
    _books.append(built(source))


def _in_a_worker(form: str, office: Path | None, member: Member) -> tuple[str | bytes, list[str]]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        sheet = _sheet(_books[0], form, office, member)
    return sheet, [str(each.message) for each in caught]


@contextmanager
def making_sheets(book: RuleBook, form: str, office: Path | None, count: int) -> Iterator[Sheets]:
    """Gives a function from members to their sheets, in order."""
    workers = min(cores(), _MOST_WORKERS, count // _SHEETS_TO_REPAY_A_START.get(form, 50))
    if workers < 2:
        yield partial(map, partial(_sheet, book, form, office))
        return
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start, (book.source,))

    def told(made: tuple[str | bytes, list[str]]) -> str | bytes:
        for message in made[1]:
            warnings.warn(message, stacklevel=1)
        return made[0]

    try:
        yield lambda members: map(told, pool.map(partial(_in_a_worker, form, office), members))
    finally:
        pool.shutdown(cancel_futures=True)
