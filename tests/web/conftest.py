import re
import subprocess
import sys
from contextlib import contextmanager

import pytest


@pytest.fixture(scope="session")
def serving():
    @contextmanager
    def serve(*options):
        command = [
            sys.executable,
            "-m",
            "perpend",
            "serve",
            "--no-browser",
            "--port",
            "0",
            *options,
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                yield re.search(r"http://\S+", server.stdout.readline())[0]
            finally:
                server.terminate()

    return serve


@pytest.fixture(scope="session")
def address(serving):
    with serving() as served:
        yield served
