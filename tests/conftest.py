import gc
import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import settings

import perpend
import sizes
from perpend.cli import perpend as command
from shared_books import share_rule_books

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=200, database=None
)
settings.load_profile("seeded")

# These start first, or one worker would be left alone with them at the end.
LONGEST = ("tests/web/", "tests/test_docs.py", "tests/test_packs.py", "tests/test_released.py")


def pytest_addoption(parser):
    says = "run only the files whose tests take a sample, and at their full sizes"
    parser.addoption("--thorough", action="store_true", help=says)


def pytest_configure(config):
    sizes.is_thorough = config.getoption("thorough")


def pytest_collection_modifyitems(items):
    if sizes.is_thorough:
        items[:] = [item for item in items if hasattr(item.module, "sized")]
    items.sort(key=lambda item: not item.nodeid.startswith(LONGEST))


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PERPEND_CACHE", str(folder := tmp_path_factory.mktemp("cache")))
        share_rule_books(patch, folder)
        yield


@pytest.fixture(scope="module", autouse=True)
def seldom_collected():
    """The tests hold many rule books, and every full collection of garbage would walk them all."""
    gc.set_threshold(200_000)
    gc.freeze()


@pytest.fixture(scope="session")
def pack():
    return perpend.load()


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in a folder of its own."""
    monkeypatch.chdir(tmp_path)
    return lambda *args: CliRunner().invoke(command, list(map(str, args)), catch_exceptions=False)


@pytest.fixture
def write(tmp_path):
    def write_file(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write_file


@pytest.fixture(scope="session")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if not path or not Path(path).exists():
        pytest.skip("no Chromium on PATH: install it, or set CHROMIUM to its path")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)
