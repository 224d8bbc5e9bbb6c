import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

import httpx
import pytest
import yaml

from helpers import EXAMPLES, read
from perpend.files.documents import to_yaml
from perpend.files.resources import CLAUSES
from perpend.packs.selection import RuleSelection

FORGET = """if (location.search === "?afresh") {
  sessionStorage.clear();
  history.replaceState(null, "", "/");
}"""


@pytest.fixture(scope="session")
def serving():
    @contextmanager
    def serve(*options):
        command = [sys.executable, "-m", "perpend", "serve", "--no-browser", "--port", "0"]
        with subprocess.Popen([*command, *options], stdout=subprocess.PIPE, text=True) as server:
            try:
                yield re.search(r"http://\S+", server.stdout.readline())[0]
            finally:
                server.kill()

    return serve


@pytest.fixture(scope="session")
def address(serving):
    with serving() as served:
        yield served


@pytest.fixture(scope="session")
def client(address):
    """One for all the tests, since each new one reads the computer's certificates."""
    with httpx.Client(base_url=address, trust_env=False, timeout=120) as opened:
        yield opened


@pytest.fixture(scope="session")
def timber_address(serving):
    with serving("--pack", str(EXAMPLES / "timber")) as served:
        yield served


@pytest.fixture
def own_copy(tmp_path):
    """Copies some calculations of bs5628 to a folder, since the whole pack is slow to build."""

    def copy(*calculations):
        folder, pack = tmp_path / "own", CLAUSES / "bs5628"
        manifest = yaml.load(read(pack / "pack.yaml"), yaml.BaseLoader)
        manifest["calculations"] = {name: manifest["calculations"][name] for name in calculations}
        for name in calculations:
            for file in RuleSelection("bs5628", name).source().files:
                if (pack / file.name).is_file():
                    (folder / file.name).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copy(pack / file.name, folder / file.name)
        (folder / "pack.yaml").write_text(to_yaml(manifest), encoding="utf-8")
        return folder

    return copy


@pytest.fixture(scope="session")
def shared_tab(browser):
    """One tab for all the tests, since a new one costs more than most of them do."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        context.set_default_timeout(30_000)
        context.add_init_script(FORGET)
        tab = context.new_page()
        tab.on("dialog", lambda asking: asking.accept())
        yield tab


@pytest.fixture
def open_tab(shared_tab):
    """The tab, which must meet no error in a script, and ask nothing of another host."""
    trouble = []

    def note(request):
        if not request.url.startswith(("http://127.0.0.1:", "data:", "blob:")):
            trouble.append(request.url)

    listeners = {"request": note, "pageerror": lambda error: trouble.append(error)}
    for event, listener in listeners.items():
        shared_tab.on(event, listener)
    yield shared_tab
    for event, listener in listeners.items():
        shared_tab.remove_listener(event, listener)
    for other in shared_tab.context.pages[1:]:
        other.close()
    assert trouble == []


@pytest.fixture
def page(open_tab, address):
    open_tab.goto(f"{address}?afresh")
    return open_tab


@pytest.fixture
def unlinted(page):
    """Spares the server the lint of a whole code after each edit, where that is not the point."""
    page.route("**/workbench/lint", lambda route: route.fulfill(json={"html": " "}))
    yield
    page.unroute_all(behavior="ignoreErrors")


@pytest.fixture
def timber_page(open_tab, timber_address):
    open_tab.goto(f"{timber_address}?afresh")
    return open_tab
