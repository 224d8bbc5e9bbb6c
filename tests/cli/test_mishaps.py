"""Pipes, full disks and interruptions. None may exit 0 or 1, or show a traceback."""

import os
import signal
import socket
import subprocess
import sys
import threading
import time

import pytest

from helpers import COLUMN, EXAMPLES, as_yaml, read

PERPEND = [sys.executable, "-m", "perpend"]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev and POSIX signals")


@on_linux
@pytest.mark.parametrize("args", [["check", EXAMPLES / "column.yaml"], ["batch", EXAMPLES / "schedule.csv", "--format", "csv"], ["--help"]])  # fmt: skip
def test_a_closed_pipe(args):
    reading, writing = os.pipe()
    os.close(reading)
    result = subprocess.run([*PERPEND, *args], stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, b"")


@on_linux
def test_a_closed_pipe_for_messages_leaves_the_status_alone(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    command = [*PERPEND, "check", tmp_path / "missing.yaml"]
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    status = subprocess.run(command, stderr=writing, env=buffered, check=False).returncode
    os.close(writing)
    assert status == 2


@on_linux
@pytest.mark.parametrize(
    "options", [[], ["-o", "/dev/full", "--format", "xlsx"], ["--format", "csv"]]
)
def test_a_full_disk(options):
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        command = [*PERPEND, "batch", EXAMPLES / "schedule.csv", *options]
        result = subprocess.run(
            command, stdout=full, stderr=subprocess.PIPE, text=True, check=False
        )
    assert (result.returncode, "No space left" in result.stderr) == (2, True)
    assert "Traceback" not in result.stderr and "itself" not in result.stderr


@on_linux
def test_a_schedule_from_a_pipe():
    command = [*PERPEND, "batch", "/dev/stdin"]
    result = subprocess.run(
        command, input=(EXAMPLES / "schedule.csv").read_bytes(), capture_output=True, check=False
    )
    assert (result.returncode, b"8 pass" in result.stdout) == (0, True)


@on_linux
def test_ctrl_c_stops_lint(run, write):
    write("hard/pack.yaml", "name: hard\nresults: [r]\n")
    inputs = ", ".join(f"{name}: {{whole: yes, min: 1}}" for name in "xyz")
    write(
        "hard/r.yaml",
        f"inputs: {{{inputs}}}\nrules:\n  r:\n    cases: [{{when: x^3 + y^3 != z^3, then: 1}}]\n",
    )

    def interrupt():
        while not any("ThreadPool" in thread.name for thread in threading.enumerate()):
            time.sleep(0.05)
        time.sleep(0.3)
        os.kill(os.getpid(), signal.SIGINT)

    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    threading.Thread(target=interrupt, daemon=True).start()
    assert run("lint", "--pack", "./hard", "--time-limit", "60").exit_code == 130


@on_linux
def test_a_replaced_file_keeps_its_permissions(run, write):
    (path := write("out.txt", "earlier")).chmod(0o640)
    run("check", EXAMPLES / "column.yaml", "-o", path)
    assert (path.stat().st_mode & 0o777, read(path)[:8]) == (0o640, "C1: PASS")


def test_a_dropped_upload():
    command = [*PERPEND, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as server:
        try:
            port = int(server.stdout.readline().split(":")[2].split("/")[0])
            for request in (b"POST /api/check", b"GET /"):
                with socket.create_connection(("127.0.0.1", port), timeout=30) as link:
                    link.sendall(
                        request + b" HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n{"
                    )
                    assert request.startswith(b"POST") or link.recv(12) == b"HTTP/1.1 200"
        finally:
            server.terminate()
        assert "Traceback" not in server.stderr.read()


def test_a_line_separator_does_not_end_a_comment(run, write):
    assert (
        run("check", write("a.yaml", "# pasted\u2028from a report\n" + as_yaml(COLUMN))).exit_code
        == 0
    )
    result = run("check", write("b.yaml", "# was\u2028My: 90\n" + as_yaml(COLUMN)))
    assert (result.exit_code, "b.yaml:1:6" in result.stderr) == (2, True)


def test_a_guessed_encoding_gets_a_note(run, write):
    result = run("check", write("m.yaml", as_yaml(COLUMN | {"id": "Façade"}).encode("cp1252")))
    assert (result.stdout[:6], "note:" in result.stderr, "Windows-1252" in result.stderr) == (
        "Façade",
        True,
        True,
    )


@on_linux
def test_ctrl_c_stops_sheets_even_as_their_helpers_start(write, tmp_path):
    rows = [f"C{n},column,460,460,4.5,{500 + n},50,13" for n in range(300)]
    schedule = write("s.csv", "\n".join(["id,member,b,t,hef,N,M,fk", *rows]))
    process = subprocess.Popen(
        [*PERPEND, "batch", schedule, "--sheets", folder := tmp_path / "sheets"],
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    while not folder.exists() and process.poll() is None:
        time.sleep(0.005)
    os.killpg(process.pid, signal.SIGINT)
    assert (process.communicate(timeout=60)[1], process.returncode) == (b"Interrupted.\n", 130)
    assert len(list(folder.iterdir())) < 300 and not list(folder.glob(".*"))
