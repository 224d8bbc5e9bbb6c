"""The trials of `.ci/windows`. Each system works in its own copy of the examples."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import urllib.request
from pathlib import Path

LINUX_PYTHON, WINDOWS_PYTHON, SCRATCH = sys.argv[1], sys.argv[2], Path(sys.argv[3])
EXAMPLES = Path(__file__).parent.parent / "examples"
LINUX, WINDOWS = SCRATCH / "on-linux", SCRATCH / "on-windows"

# Each command, with its exit status. Its output, and any file after -o, must match.
COMMANDS = [
    ("check column.yaml", 0),
    ("check external-wall.yaml --format md", 0),
    ("check column.yaml --set hef=4500", 2),
    ("check wall-under-floors.yaml --set Gk=900", 1),
    ("check slender-column.yaml -o sheet.pdf", 0),
    ("check eurocode-wind-panel.yaml -o sheet.html", 0),
    ("check wall[1].yaml -o rev[A].txt", 0),
    ("verify sheet.pdf", 0),
    ("why sheet.pdf Nd", 0),
    ("batch schedule.csv", 0),
    ("batch schedule.csv -o results.csv", 0),
    ("job house-extension/job.yaml -o job.pdf", 0),
    ("job block-of-flats/job.yaml -o flats.html", 0),
    ("verify job.pdf", 0),
    ("audit job.pdf", 0),
    ("limit biaxial-column.yaml N", 0),
    ("sweep column.yaml --vary N=400:800:200 --show Nd", 0),
    ("diff schedule.csv --amend alpha-illustration", 0),
    ("test --pack timber", 0),
    ("lint --pack timber", 0),
    ("packs", 0),
    ("new member starter.yaml", 0),
    ("check starter.yaml", 0),
]


def start(folder, *arguments, **variables):
    python = [LINUX_PYTHON]
    variables["PERPEND_CACHE"] = "cache"
    if folder == WINDOWS:
        python = ["wine", WINDOWS_PYTHON]
        variables["PYTHONPATH"] = f"Z:{SCRATCH / 'packages'}"
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([*python, *arguments], cwd=folder, env=os.environ | variables, **pipes)


def perpend(folder, command, **variables):
    """Gives the exit status, the output and the messages."""
    process = start(folder, "-m", "perpend", *shlex.split(command), **variables)
    output, messages = process.communicate(timeout=600)
    return process.returncode, output, messages.decode("cp1252", "replace")


def as_on_linux(output):
    return output.replace(b"\r\n", b"\n").replace(b"\\", b"/")


def both_systems_agree(command, status):
    # Text is redirected in Windows-1252 there, so Linux is asked for the same.
    here, there = perpend(LINUX, command, PYTHONIOENCODING="cp1252"), perpend(WINDOWS, command)
    assert here[0] == there[0] == status, (here[0], there[0], here[2], there[2])
    assert not re.search(rb"\\u[0-9a-f]{4}", there[1]), "a sign is not spelt out"
    lines = (as_on_linux(output).split(b"\n") for _, output, _ in (here, there))
    for one, other in zip(*lines, strict=True):
        assert one == other, (one, other)
    if written := command.partition(" -o ")[2]:
        assert (LINUX / written).read_bytes() == (WINDOWS / written).read_bytes(), "files differ"


def a_name_is_no_pattern():
    assert (WINDOWS / "revA.txt").read_bytes() == b"issued"


def markdown_is_utf_8():
    assert "10⁶" in perpend(WINDOWS, "check external-wall.yaml --format md")[1].decode("utf-8")


def a_workbook_reads_back():
    assert perpend(WINDOWS, "batch schedule.csv -o results.xlsx")[0] == 0
    shutil.copy(WINDOWS / "results.xlsx", LINUX)
    assert b"8 pass" in perpend(LINUX, "batch results.xlsx")[1]


def an_open_output_is_noticed_first():
    holder = start(WINDOWS, "-c", "held = open('sheet.pdf'); print(flush=True); input()")
    holder.stdout.readline()
    status, _, messages = perpend(WINDOWS, "check absent.yaml -o sheet.pdf")
    holder.communicate(b"\n")
    assert status == 2 and "open in another program" in messages, messages


def an_output_opened_meanwhile_is_kept():
    program = """
from pathlib import Path
from perpend.files.output import replacing
with replacing(Path("revA.txt")) as draft:
    draft.write_bytes(b"new")
    held = open("revA.txt")
"""
    assert b"revA (2).txt" in start(WINDOWS, "-c", program).communicate()[1]
    assert [(WINDOWS / n).read_bytes() for n in ("revA.txt", "revA (2).txt")] == [b"issued", b"new"]


def a_closed_pipe_is_quiet():
    program = """
import subprocess, sys
command = [sys.executable, "-m", "perpend", "check", "column.yaml"]
process = subprocess.Popen(command, stdout=subprocess.PIPE)
process.stdout.close()
print(process.wait())
"""
    assert start(WINDOWS, "-c", program).communicate() == (b"141\r\n", b"")


def a_printed_command_runs():
    said = perpend(WINDOWS, "new member 'my wall.yaml'")[1].decode()
    assert said.strip().endswith('Next: perpend check "my wall.yaml"'), said


def the_workbench_answers():
    # Python asks WMI about the system, and Wine's crashes.
    program = "import sys; sys.modules['_wmi'] = None; from perpend.__main__ import main; main()"
    server = start(WINDOWS, "-c", program, "serve", "--port", "0", "--no-browser")
    try:
        address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline().decode())[0]
        with_no_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert b"Perpend" in with_no_proxy.open(address, timeout=60).read()
    finally:
        server.kill()


def passes(name, trial, *arguments):
    try:
        trial(*arguments)
    except (AssertionError, OSError, ValueError) as error:
        print(f"FAILED {name}: {error}", flush=True)
        return False
    print(f"ok     {name}", flush=True)
    return True


if __name__ == "__main__":
    for folder in (LINUX, WINDOWS):
        shutil.copytree(EXAMPLES, folder)
        shutil.copy(folder / "column.yaml", folder / "wall[1].yaml")
        shutil.copy(folder / "wind-panel.yaml", folder / "wall1.yaml")
        (folder / "revA.txt").write_bytes(b"issued")
    results = [passes(command, both_systems_agree, command, status) for command, status in COMMANDS]
    for trial in (
        a_name_is_no_pattern,
        markdown_is_utf_8,
        a_workbook_reads_back,
        an_open_output_is_noticed_first,
        an_output_opened_meanwhile_is_kept,
        a_closed_pipe_is_quiet,
        a_printed_command_runs,
        the_workbench_answers,
    ):
        results.append(passes(trial.__name__.replace("_", " "), trial))
    sys.exit(0 if all(results) else 1)
