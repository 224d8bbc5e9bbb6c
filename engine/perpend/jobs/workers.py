"""Runs one function over many items on every core, in helpers that are spawned as on Windows."""

import gc
import multiprocessing
import os
import pickle
import shutil
import signal
import tempfile
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, Protocol, TypeVar

from perpend.faults import Fault, PerpendError
from perpend.files import temporary
from perpend.files.caches import keep_compiled_code

_Item = TypeVar("_Item")
_Made = TypeVar("_Made")
_MOST_HELPERS = 16
_TASKS_AHEAD = 3
"""How many tasks wait for each helper. More would only hold their results in memory."""


class Mapper(Protocol):
    """Works as `map` does. The function and the items must be fit to pickle."""

    def __call__(
        self, work: Callable[[_Item], _Made], items: Iterable[_Item], /
    ) -> Iterator[_Made]: ...


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def _start_helper(folder: Path, parents_folders: list[Path]) -> None:
    def end_with_the_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            for each in parents_folders:
                shutil.rmtree(each, ignore_errors=True)
            os._exit(1)

    tempfile.tempdir = str(folder)  # so that whatever a killed helper leaves goes with the folder
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent takes Ctrl+C, and stops the rest
    threading.Thread(target=end_with_the_parent, daemon=True).start()
    gc.set_threshold(100_000)
    # A helper has one core, and Typst and NumPy would each start a thread for every core.
    os.environ |= {"RAYON_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    keep_compiled_code()


def _run_task(file: Path) -> None:
    """In a helper: replaces the task in the file by its result and any warnings."""
    work, item = pickle.loads(file.read_bytes())
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        made = work(item)
    file.write_bytes(pickle.dumps((made, [str(each.message) for each in caught])))


def _result_of(task: Future[None], file: Path) -> Any:
    while wait([task], timeout=0.2).not_done:  # on Windows, an endless wait hears no Ctrl+C
        pass
    task.result()
    made, messages = pickle.loads(file.read_bytes())
    file.unlink()
    for message in messages:
        warnings.warn(message, stacklevel=1)
    return made


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """Blocks Ctrl+C where it can, so that a new helper does not meet it in its imports."""
    mask = getattr(signal, "pthread_sigmask", None)
    before = mask and mask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        if mask:
            mask(signal.SIG_SETMASK, before)


def _map_in_helpers(
    pool: ProcessPoolExecutor,
    folder: Path,
    most_begun: int,
    work: Callable[[_Item], _Made],
    items: Iterable[_Item],
) -> Iterator[_Made]:
    # Tasks and results pass through files, and not through the pool's pipes. A helper that died
    # half way through a long message would leave the pool waiting for the rest of it for ever.
    begun: deque[tuple[Future[None], Path]] = deque()
    for item in items:
        file = folder / os.urandom(8).hex()
        file.write_bytes(pickle.dumps((work, item)))
        with _ctrl_c_held_back():
            begun.append((pool.submit(_run_task, file), file))
        if len(begun) >= most_begun:
            yield _result_of(*begun.popleft())
    while begun:
        yield _result_of(*begun.popleft())


@contextmanager
def on_every_core(most_cores: int, even_for_one: bool = False) -> Iterator[Mapper]:
    """Gives a `map` that shares its work among helpers, and keeps the results in order.

    Work for one core is done in this process, unless `even_for_one` is set.
    """
    helpers = min(cores(), _MOST_HELPERS, most_cores)
    if helpers < 2 and not even_for_one:
        yield map
        return
    others = set(multiprocessing.active_children())
    with temporary.temporary_folder() as folder:
        start = partial(_start_helper, folder, list(temporary.in_use))
        pool = ProcessPoolExecutor(helpers, multiprocessing.get_context("spawn"), start)
        try:
            with _ctrl_c_held_back():
                for _ in range(helpers):  # they start now, while the caller reads its members
                    pool.submit(cores)
            yield partial(_map_in_helpers, pool, folder, _TASKS_AHEAD * helpers)
        except BrokenProcessPool:
            cause = "a helper process stopped before its work was done, so the output is not whole"
            remedy = (
                "The computer may have run out of memory. Close other programs, and run it again."
            )
            raise PerpendError(Fault(cause, remedy)) from None
        finally:
            # Every result is in hand or is no longer wanted, so nothing is lost by not waiting.
            for helper in set(multiprocessing.active_children()) - others:
                helper.kill()
            pool.shutdown(cancel_futures=True)
