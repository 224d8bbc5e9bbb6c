"""Works on members on every core: in this process, and in helpers spawned as on Windows."""

import gc
import os
import signal
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing import get_context, parent_process
from multiprocessing.queues import Queue
from typing import TypeAlias, TypeVar

from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import Member
from perpend.evaluate.one.check import Evaluation, evaluate_member
from perpend.files.caches import keep_compiled_code
from perpend.packs.cache import built
from perpend.packs.model import PackSource, RuleBook

_Made = TypeVar("_Made")
_Make: TypeAlias = Callable[[Evaluation], _Made]

_MOST_WORKERS = 16
_books: list[RuleBook] = []
"""In a helper, the one that it serves."""


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def _made(book: RuleBook, make: _Make[_Made], member: Member) -> _Made:
    return make(evaluate_member(book, member, goals_of(book)))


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


def _in_a_helper(make: _Make[_Made], member: Member) -> tuple[_Made, list[str]]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        made = _made(_books[0], make, member)
    return made, [str(each.message) for each in caught]


def _shared_out(
    pool: ProcessPoolExecutor,
    helpers: int,
    book: RuleBook,
    make: _Make[_Made],
    members: Sequence[Member],
) -> Iterator[_Made]:
    """Keeps each helper in work, and takes the next member here rather than wait for one."""
    waiting = deque(members)
    begun: deque[Future[tuple[_Made, list[str]]]] = deque()
    while waiting or begun:
        while len(waiting) > 1 and sum(not each.done() for each in begun) < 3 * helpers:
            begun.append(pool.submit(_in_a_helper, make, waiting.popleft()))
        if waiting and not (begun and begun[0].done()):
            begun.append(Future())
            begun[-1].set_result((_made(book, make, waiting.popleft()), []))
            continue
        made, messages = begun.popleft().result()
        for message in messages:
            warnings.warn(message, stacklevel=1)
        yield made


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
def on_every_core(
    book: RuleBook, make: _Make[_Made], most_cores: int
) -> Iterator[Callable[[Sequence[Member]], Iterator[_Made]]]:
    """Gives a function from members to what is made of each, in order. Helpers start at once."""
    helpers = min(cores(), _MOST_WORKERS, most_cores) - 1
    if helpers < 1:
        yield partial(map, partial(_made, book, make))
        return
    context = get_context("spawn")
    sources: Queue[PackSource] = context.Queue()  # as an argument, it would hold up each start
    sources.cancel_join_thread()
    pool = ProcessPoolExecutor(helpers, context, _start, (sources,))
    interval = sys.getswitchinterval()
    try:
        sys.setswitchinterval(2e-4)  # a helper stands idle until a thread here has read its sheet
        with _ctrl_c_held_back():
            for _ in range(helpers):
                sources.put(book.source)
                pool.submit(cores)
        yield partial(_shared_out, pool, helpers, book, make)
    finally:
        sys.setswitchinterval(interval)
        pool.shutdown(cancel_futures=True)
