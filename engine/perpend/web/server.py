"""Runs the workbench on this computer alone."""

import errno
import os
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress

import uvicorn

from perpend.faults import Fault, InputError
from perpend.web.app import create_app
from perpend.web.registry import PackRegistry

ADDRESS = "127.0.0.1"


def run(
    registry: PackRegistry, port: int, open_browser: bool, announce: Callable[[str], None]
) -> None:
    """Serves until Ctrl+C. The port is bound first, so that the address announced is in use."""
    with socket.socket() as listener:
        if os.name != "nt":  # on Windows this would let two servers share a port
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            listener.bind((ADDRESS, port))
            listener.listen()
        except OSError as error:
            why = (
                "is already in use"
                if error.errno == errno.EADDRINUSE
                else f"cannot be used: {error.strerror}"
            )
            raise InputError(Fault(f"port {port} {why}", "Choose another with --port.")) from None
        address = f"http://{ADDRESS}:{listener.getsockname()[1]}/"
        if registry.edit_token:
            address += f"#token={registry.edit_token}"
        server = uvicorn.Server(
            uvicorn.Config(create_app(registry), log_level="warning", lifespan="off")
        )
        announce(f"The workbench is at {address} (Ctrl+C stops it)")
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.run([listener])
