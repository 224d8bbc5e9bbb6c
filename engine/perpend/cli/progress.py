"""Tells how far a schedule has got, and the time left."""

import sys
import time
from collections.abc import Iterable, Iterator
from datetime import timedelta

from perpend.cli.options import tell
from perpend.jobs.checking import CheckedBlock
from perpend.jobs.workers import cores

_SECONDS_BETWEEN_REPORTS = 2
_LAYING_OUT_TO_WORDING = 1.5
"""How much longer Typst takes over a job's sheets than one core takes to word them."""


def with_progress(
    blocks: Iterable[CheckedBlock], total: int, is_a_job: bool
) -> Iterator[CheckedBlock]:
    """A job's pages are laid out after its last row, and the time left allows for that."""
    work = total * (1 + is_a_job * _LAYING_OUT_TO_WORDING * min(cores(), 4))
    start = last = time.monotonic()

    def left(row: int) -> timedelta:
        return timedelta(seconds=round((time.monotonic() - start) * (work / row - 1)))

    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task("Checking", total=work)
            for checked in blocks:
                yield checked
                bar.update(task, completed=checked.block.numbers[-1])
    else:
        for checked in blocks:
            yield checked
            row = checked.block.numbers[-1]
            if time.monotonic() - last > _SECONDS_BETWEEN_REPORTS and row < total:
                tell(f"Checked to row {row:,} of about {total:,}; {left(row)} left")
                last = time.monotonic()
    if is_a_job and time.monotonic() - start > _SECONDS_BETWEEN_REPORTS:
        tell(f"Laying out the pages; about {left(max(total, 1))} left")
