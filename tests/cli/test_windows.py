"""What Windows does differently, acted out on any system. `.ci/windows` tries the real thing."""

import errno
import io
import os
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import pytest

from helpers import EXAMPLES, read
from in_process import served
from perpend.faults import InputError
from perpend.files import console
from perpend.files.output import write_all_or_none
from perpend.files.xlsx.writing import write_workbook

COLUMN = EXAMPLES / "column.yaml"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs POSIX signals and limits")


def perpend_after(setup, *args, cwd=None, **variables):
    """Runs the whole command, in a process that has first run `setup`."""
    program = f"{setup}\nfrom perpend.__main__ import main\nmain()"
    command = [sys.executable, "-c", program, *args]
    return subprocess.run(command, cwd=cwd, env=os.environ | variables, capture_output=True)


def hold_open(monkeypatch, name, *actions):
    """Refuses to rename or replace the file, as Windows does while a program has it open."""
    for action in actions:

        def refusing(path, target, real=getattr(Path, action)):  # noqa: B008
            if Path(target).name == name:
                raise PermissionError(errno.EACCES, "Access is denied")
            return real(path, target)

        monkeypatch.setattr(Path, action, refusing)


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_name_is_no_pattern(write, tmp_path):
    write("wall[1].yaml", read(COLUMN))
    write("wall1.yaml", "not: this")
    write("revA.txt", "issued")
    as_windows = "import click.core, os, types\nclick.core.os = types.SimpleNamespace(**vars(os) | {'name': 'nt'})"
    done = perpend_after(as_windows, "check", "wall[1].yaml", "-o", "rev[A].txt", cwd=tmp_path)
    assert (done.returncode, read(tmp_path / "revA.txt")) == (0, "issued")
    assert read(tmp_path / "rev[A].txt").startswith("C1: PASS")


def test_an_open_output_is_noticed_before_the_input_is_read(run, write, tmp_path, monkeypatch):
    write("out.txt", "earlier")
    hold_open(monkeypatch, "out.txt", "rename", "replace")
    result = run("check", "absent.yaml", "-o", "out.txt")
    assert (result.exit_code, "open in another program" in result.stderr) == (2, True)
    assert files_in(tmp_path) == {"out.txt": b"earlier"}


def test_a_result_is_kept_if_the_output_is_opened_meanwhile(run, write, tmp_path, monkeypatch):
    write("out.txt", "earlier")
    write("out (2).txt", "another")
    hold_open(monkeypatch, "out.txt", "replace")
    result = run("check", COLUMN, "-o", "out.txt")
    assert (result.exit_code, "kept as out (3).txt" in result.stderr) == (2, True)
    starts = {name: content[:8] for name, content in files_in(tmp_path).items()}
    assert starts == {"out.txt": b"earlier", "out (2).txt": b"another", "out (3).txt": b"C1: PASS"}


@pytest.mark.parametrize("held", ["a", "c"])
def test_several_files_are_written_all_or_none(write, tmp_path, monkeypatch, held):
    write("a", "1")
    write("c", "3")
    hold_open(monkeypatch, held, "replace")
    with pytest.raises(InputError, match="open in another program"):
        write_all_or_none({tmp_path / name: b"new" for name in "abc"})
    assert files_in(tmp_path) == {"a": b"1", "c": b"3"}


@pytest.mark.parametrize("held", ["a.yaml", "b.yaml"])
def test_the_workbench_saves_both_files_or_neither(write, tmp_path, monkeypatch, held):
    write("pack.yaml", "name: two\nresults: [a, b]\n")
    for name in "ab":
        write(f"{name}.yaml", f"parameters:\n  {name}: {{value: 1}}\n")
    before, post = files_in(tmp_path), served(tmp_path, token="t")
    order = {"token": "t", "edits": {name: {"value": "2"} for name in "ab"}}
    order["seal"] = post("/workbench/pack_difference", order).json()["seal"]
    hold_open(monkeypatch, held, "replace")
    assert "open in another program" in post("/workbench/save_to_pack", order).text
    assert files_in(tmp_path) == before


def test_a_dropped_share_is_no_closed_pipe(run, monkeypatch):
    def dropped(*_args, **_kwargs):
        raise OSError(errno.EINVAL, "The specified network name is no longer available")

    monkeypatch.setattr("perpend.cli.jobs.open_file", dropped)
    result = run("batch", EXAMPLES / "schedule.csv")
    assert (result.exit_code, "network name is no longer" in result.stderr) == (2, True)


def test_an_invalid_argument_from_a_pipe_is_a_closed_pipe(tmp_path):
    class Failing(io.FileIO):
        def write(self, _content):
            raise OSError(errno.EINVAL, "Invalid argument")

    class OnWindows(console.Pipe, Failing):
        pass

    with OnWindows(tmp_path / "pipe", "w") as pipe, pytest.raises(BrokenPipeError):
        pipe.write(b"text")


@pytest.mark.parametrize(("form", "encoding", "power"), [("md", "utf-8", "10⁶"), ("text", "cp1252", "10^6")])  # fmt: skip
def test_redirected_output(form, encoding, power):
    args = "check", EXAMPLES / "wind-panel.yaml", "--format", form
    said = perpend_after("", *args, PYTHONIOENCODING="cp1252").stdout.decode(encoding)
    assert power in said and "\\u" not in said


def test_a_power_is_spelt_whole(tmp_path):
    with (tmp_path / "out").open("w", encoding="cp1252") as file:
        (stream := console.standard_stream(file)).write("10¹⁰ mm², 10⁻³, Σ√x")
        stream.flush()
    assert (tmp_path / "out").read_text(encoding="cp1252") == "10^10 mm², 10^-3, Sigmasqrtx"


@pytest.mark.parametrize(
    ("system", "word", "quoted"),
    [
        ("win32", r"flips\a-1.yaml", r"flips\a-1.yaml"),
        ("win32", r"Mill Lane\Jo's.yaml", '"Mill Lane\\Jo\'s.yaml"'),
        ("win32", "a&b.yaml", '"a&b.yaml"'),
        ("win32", "$5.yaml", "'$5.yaml'"),
        ("linux", "my wall.yaml", "'my wall.yaml'"),
    ],
)
def test_a_command_is_quoted_for_the_shell(monkeypatch, system, word, quoted):
    monkeypatch.setattr(sys, "platform", system)
    assert console.command_line(["perpend", "check", word]) == f"perpend check {quoted}"


def test_the_next_command_is_quoted(run):
    said = run("new", "member", "my wall.yaml").stdout.replace('"', "'")
    assert "Next: perpend check 'my wall.yaml'" in said


def test_the_docs_chain_no_commands():
    root = EXAMPLES.parent
    assert not [p.name for p in [root / "README.md", *root.glob("docs/*.md")] if "&&" in read(p)]


@on_linux
def test_ctrl_c_while_the_engine_is_imported():
    setup = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def press(event, args):
    if event == "import" and args[0] == "perpend.faults":
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(press)
"""
    done = perpend_after(setup, "check", COLUMN)
    assert (done.returncode, done.stderr) == (130, b"Interrupted.\n")


@on_linux
def test_a_full_temporary_folder_takes_the_blame(tmp_path):
    setup = "import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))"
    args = "batch", EXAMPLES / "schedule.csv", "--format", "csv"
    done = perpend_after(setup, *args, TMPDIR=str(tmp_path), PYTHONDONTWRITEBYTECODE="1")
    assert f"{tmp_path}: cannot write in the temporary folder".encode() in done.stderr
    assert (done.returncode, files_in(tmp_path)) == (2, {})


@on_linux
@pytest.mark.parametrize("how", ["SIGTERM", "SIGKILL"])
def test_no_temporary_file_outlives_a_stopped_command(write, tmp_path, how):
    rows = [f"C{n},column,460,460,4.5,{500 + n},50,13" for n in range(200)]
    schedule = write("s.csv", "\n".join(["id,member,b,t,hef,N,M,fk", *rows]))
    (folder := tmp_path / "temporary").mkdir()
    program = "from perpend import cli; from perpend.jobs import workers; workers.cores = lambda: 2; cli.main()"
    command = [sys.executable, "-c", program, "batch", schedule, "-o", tmp_path / "all.pdf"]
    variables = os.environ | {"TMPDIR": str(folder)}
    with subprocess.Popen(command, env=variables, stderr=subprocess.PIPE) as process:
        while not list(folder.glob("*/tmp*")):  # a helper is laying out a part
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(getattr(signal, how))
        process.stderr.read()  # the helpers hold it open until they end
    assert not list(folder.iterdir())


def test_a_worksheet_that_is_too_large(monkeypatch):
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 20_000)
    with pytest.raises(InputError, match="Write CSV"):
        write_workbook(io.BytesIO(), "t", ["id"], [["x" * 100]] * 500, [])


def test_a_cell_is_measured_as_excel_does():
    write_workbook(io.BytesIO(), "t", ["id"], [["👷" * 16_383 + "x"]], [])
    with pytest.raises(InputError, match="32,768 characters"):
        write_workbook(io.BytesIO(), "t", ["id"], [["👷" * 16_384]], [])
