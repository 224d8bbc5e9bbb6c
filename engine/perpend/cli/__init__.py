"""The `perpend` command. Each subcommand imports what it needs, so that all of them start fast."""

import gc
import math
import os
import signal
import sys
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

from perpend.cli import audit, diff, jobs, members, packs, tools, varying
from perpend.cli.options import UNUSABLE, give_up_on, tell
from perpend.faults import Fault, PerpendError, Place
from perpend.files.caches import keep_compiled_code
from perpend.files.console import standard_stream
from perpend.files.text import ReadingNote
from perpend.version import VERSION

_INTERRUPTED, _PIPE_CLOSED = 130, 141
_SECONDS_TO_CLEAR_UP = 3


def _show_warning(message: Warning | str, category: type[Warning], *_: object) -> None:
    tell(f"{'note' if category is ReadingNote else 'warning'}: {message}")


@contextmanager
def _with_an_exit_status(ctx: click.Context) -> Iterator[None]:
    """Turns any error into a message and a status. That is never 1, which means a member fails."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning  # type: ignore[assignment]
            yield
    except PerpendError as error:
        tell(str(error))
        ctx.exit(UNUSABLE)
    except KeyboardInterrupt:
        tell("Interrupted.")
        ctx.exit(_INTERRUPTED)
    except BrokenPipeError:
        give_up_on(sys.stdout)
        ctx.exit(_PIPE_CLOSED)
    except OSError as error:
        give_up_on(sys.stdout)
        remedy = "Check that there is room on the disk, and that it can be reached."
        place = Place(str(error.filename or "a file that is being read or written"))
        tell(str(Fault(f"cannot use it: {error.strerror or error}", remedy, place)))
        ctx.exit(UNUSABLE)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _with_an_exit_status(ctx):
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _with_an_exit_status(ctx):
            return super().invoke(ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="perpend")
def perpend() -> None:
    """Checks members against a design code that is written as YAML rules.

    Exit status: 0 all passes; 1 a member, example, lint or replay fails; 2 the input or the rules
    cannot be used.
    """


for _command in (
    members.check,
    members.why,
    audit.verify,
    audit.audit,
    jobs.batch,
    jobs.job,
    varying.sweep,
    varying.limit,
    packs.packs,
    packs.lint,
    packs.test,
    diff.diff,
    packs.rules,
    tools.new,
    tools.serve,
):
    perpend.add_command(_command)


def _take_interruptions() -> None:
    """Makes Ctrl+C and SIGTERM unwind the command, so that drafts and helpers are cleared away."""
    last = -math.inf

    def interrupt(*_: object) -> None:
        nonlocal last
        if time.monotonic() - last > _SECONDS_TO_CLEAR_UP:  # a second press must not break that off
            last = time.monotonic()
            raise KeyboardInterrupt

    signal.signal(signal.SIGTERM, interrupt)
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:  # as it is in a background job
        signal.signal(signal.SIGINT, interrupt)


def main() -> None:
    sys.stdout, sys.stderr = standard_stream(sys.stdout), standard_stream(sys.stderr)
    keep_compiled_code()
    _take_interruptions()
    try:
        # On Windows, Click would take `wall[1].yaml` for a pattern, and so open `wall1.yaml`.
        perpend(prog_name="perpend", windows_expand_args=False)
    except Exception as error:  # an uncaught one would exit 1, which reads as "the member fails"
        if os.environ.get("PERPEND_TRACEBACK"):
            raise
        tell(f"Perpend itself has failed, and gives no result: {error!r}")
        tell("  Set PERPEND_TRACEBACK=1 to see where, and report it.")
        sys.exit(UNUSABLE)
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # all is said, and only the exit is left
        gc.freeze()  # spares the collections that Python would make as it exits
