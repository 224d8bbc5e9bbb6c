"""Makes sheets on every core: in this process, and in others that are spawned, as on Windows."""

import gc
import os
import signal
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing import get_context, parent_process
from multiprocessing.queues import Queue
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
_Made: TypeAlias = tuple[str | bytes, list[str]]
"""A sheet, and the warnings that came with it."""

_SHEETS_TO_REPAY_A_START = {"pdf": 4, "html": 16}
_MOST_WORKERS = 16
_books: list[RuleBook] = []
"""In a worker, the one that it serves."""


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def _sheet(book: RuleBook, form: str, office: Path | None, member: Member) -> str | bytes:
    return render(evaluate_member(book, member, goals_of(book)), form, office, is_one_of_many=True)


def _start(sources: "Queue[PackSource]") -> None:
    def end_with_the_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent takes Ctrl+C, and stops the rest
    threading.Thread(target=end_with_the_parent, daemon=True).start()
    gc.set_threshold(100_000)
    keep_compiled_code()
    _books.append(built(sources.get()))
    gc.freeze()


def _in_a_worker(form: str, office: Path | None, member: Member) -> _Made:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        sheet = _sheet(_books[0], form, office, member)
    return sheet, [str(each.message) for each in caught]


def _shared_out(
    pool: ProcessPoolExecutor,
    helpers: int,
    work: tuple[RuleBook, str, Path | None],
    members: Sequence[Member],
) -> Iterator[str | bytes]:
    """Keeps each helper in hand, and makes the next sheet here rather than wait for one."""
    waiting, begun = deque(members), deque[Future[_Made]]()
    while waiting or begun:
        while len(waiting) > 1 and sum(not each.done() for each in begun) < 2 * helpers:
            begun.append(pool.submit(_in_a_worker, *work[1:], waiting.popleft()))
        if waiting and not (begun and begun[0].done()):
            begun.append(made_here := Future[_Made]())
            made_here.set_result((_sheet(*work, waiting.popleft()), []))
            continue
        sheet, messages = begun.popleft().result()
        for message in messages:
            warnings.warn(message, stacklevel=1)
        yield sheet


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """Where it can be, so that a process started meanwhile does not meet it in its imports."""
    mask = getattr(signal, "pthread_sigmask", None)
    before = mask and mask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        if mask:
            mask(signal.SIG_SETMASK, before)


@contextmanager
def making_sheets(book: RuleBook, form: str, office: Path | None, count: int) -> Iterator[Sheets]:
    """Gives a function from members to their sheets, in order. The helpers start at once."""
    helpers = min(cores(), _MOST_WORKERS, count // _SHEETS_TO_REPAY_A_START.get(form, 50)) - 1
    if helpers < 1:
        yield partial(map, partial(_sheet, book, form, office))
        return
    context = get_context("spawn")
    sources: Queue[PackSource] = context.Queue()  # as an argument, it would hold up each start
    sources.cancel_join_thread()
    pool = ProcessPoolExecutor(helpers, context, _start, (sources,))
    try:
        with _ctrl_c_held_back():
            for _ in range(helpers):
                sources.put(book.source)
                pool.submit(cores)
        yield partial(_shared_out, pool, helpers, (book, form, office))
    finally:
        pool.shutdown(cancel_futures=True)
