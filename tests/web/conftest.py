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


@pytest.fixture
def page(browser, address):
    context = browser.new_context(viewport={"width": 1366, "height": 800})
    opened, trouble = context.new_page(), []
    opened.on("pageerror", lambda error: trouble.append(error))
    opened.on(
        "request",
        lambda r: (
            r.url.startswith(("http://127.0.0.1:", "data:", "blob:")) or trouble.append(r.url)
        ),
    )
    opened.goto(address)
    opened.set_default_timeout(20_000)
    yield opened
    context.close()
    assert trouble == []
