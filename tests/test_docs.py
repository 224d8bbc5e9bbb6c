"""The commands and examples in the README and docs/ do what the pages say."""

import re
import shlex
import shutil

import pytest

import perpend
from helpers import COLUMN, EXAMPLES, ROOT, book_of, read
from perpend.analyse.examples import try_example

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:Save\s+this\s+as\s+`(\S+)`:\s+)?```(\w+)\n(.*?)```", re.DOTALL)
EDIT = re.compile(r"In\s+`(\S+)`,\s+change\s+`([^`]+)`\s+to\s+`([^`]+)`")


def blocks(page, kind):
    return [text for _, language, text in BLOCK.findall(read(ROOT / page)) if language == kind]


def squeezed(text):
    return " ".join(text.split())


def follow(session, run):
    """Runs the command on the first line, and finds the other lines in its output, in order."""
    command, *expected = session.splitlines()
    status = re.search(r"# exits (\d)$", command)
    result = run(*shlex.split(command, comments=True))
    assert result.exit_code == (int(status[1]) if status else 0), (command, result.output)
    rest = squeezed(result.output)
    for line in filter(lambda line: line != "...", map(squeezed, expected)):
        assert line in rest, (command, line)
        rest = rest[rest.index(line) + len(line) :]


@pytest.mark.parametrize(
    "page", [p for p in PAGES if blocks(p, "console") or blocks(p, "python")], ids=lambda p: p.name
)
def test_a_page_can_be_followed(page, run, write, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    names = {}
    steps = [*BLOCK.finditer(read(page)), *EDIT.finditer(read(page))]
    for step in sorted(steps, key=lambda step: step.start()):
        if step.re is EDIT:
            file, old, new = step.groups()
            assert read(tmp_path / file).count(old) == 1
            write(file, read(tmp_path / file).replace(old, new))
            continue
        file, language, text = step.groups()
        if file:
            write(file, text)
        elif language == "python":
            exec(text, names)
        elif language == "console":
            for session in text.split("$ perpend ")[1:]:
                follow(session, run)


@pytest.mark.parametrize("clause", blocks("docs/language.md", "yaml"), ids=lambda text: text[-30:])
def test_the_examples_of_the_language_reference(clause):
    book = book_of(clause)
    assert book.examples
    assert [m for example in book.examples for m in try_example(book, example).mismatches] == []


def test_the_sample_amendment(write):
    (text,) = blocks("docs/amendments.md", "yaml")
    assert perpend.load(amend=[write("a.yaml", text)]).check(COLUMN)["support_force"] == 24


def test_ci_runs_the_readmes_test_command():
    assert blocks("README.md", "sh")[1] in read(ROOT / ".ci" / "run")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", read(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        assert not anchor or f"# {anchor.replace('-', ' ')}\n" in read(path).lower(), anchor


def test_the_maintainers_page_names_only_what_is_there():
    page = read(ROOT / "docs" / "maintaining.md")
    for file, name in re.findall(r"`([\w/]+\.(?:py|lark|json|txt|md))(?::(\w+))?`", page):
        (path,) = [p for p in (ROOT / "engine" / "perpend" / file, ROOT / file) if p.is_file()]
        assert not name or re.search(rf"(def |class |^){name}\b", read(path), re.MULTILINE), name
