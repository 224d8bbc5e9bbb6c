"""Starts the `perpend` command."""

import gc
import os
import signal


def _stop_at_once(*_: object) -> None:
    os.write(2, b"Interrupted.\n")
    os._exit(130)


def main() -> None:
    # Imports leave nothing to clear away, and may turn a KeyboardInterrupt into any other error.
    signal.signal(signal.SIGTERM, _stop_at_once)
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:  # as it is in a background job
        signal.signal(signal.SIGINT, _stop_at_once)
    gc.set_threshold(100_000)  # collecting often finds nothing, and slows short commands
    from perpend import cli

    cli.main()


if __name__ == "__main__":
    main()
