"""Tells how far a long task has got, and the time left."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from perpend.cli.options import tell

_SECONDS_BETWEEN_REPORTS = 2


@contextmanager
def progress(doing: str, total: int) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the number of members that have just been done, or a part."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(doing, total=total)
            yield lambda count: bar.advance(task, count)
        return
    start = last = time.monotonic()
    done = 0.0

    def advance(count: float) -> None:
        nonlocal done, last
        done, now = done + count, time.monotonic()
        # Reports thin out as the task goes on, so that a log of it stays short.
        if now - last > max(_SECONDS_BETWEEN_REPORTS, (now - start) / 5) and 0 < done < total:
            left = timedelta(seconds=round((now - start) * (total / done - 1)))
            so_far = f"{int(done):,} of about {total:,}" if total > 1 else f"{done:.0%}"
            tell(f"{doing}: {so_far}; {left} left")
            last = now

    yield advance
