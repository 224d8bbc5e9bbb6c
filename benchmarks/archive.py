"""Times one command on an archive, beside a loop of the last release over its files.

python benchmarks/archive.py [FILES]

Each file is a PDF of 20 members. RELEASE_PYTHON is as for release.py.
"""

import csv
import json
import os
import sys
import tempfile
import time
from pathlib import Path

import workloads
from release import HERE, RELEASE, installed_release, run_python

MEMBERS = 20
TABLE = f"alpha_table={HERE.parent / 'examples' / 'trial-alpha.csv'}"
QUESTIONS = {
    "audit --uses": ["audit", "--uses", "alpha_table"],
    "diff": ["diff", "--table", TABLE],
    "verify": ["verify"],
}


def write_archives(pythons, count):
    """Each side files the same members, so that each verifies its own pages in full."""
    workloads.write_schedule(Path("all.csv"), MEMBERS * count)
    header, *rows = csv.reader(Path("all.csv").read_text(encoding="utf-8").splitlines())
    for side in pythons:
        Path(side).mkdir()
    for number in range(count):
        with Path(f"{number}.csv").open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows([header, *rows[number::count]])
        for side, python in pythons.items():
            command = "batch", f"{number}.csv", "-o", f"{side}/{number}.pdf"
            run_python(side, python, "-m", "perpend", *command)


def found(answer):
    """Gives what two answers must share."""
    if isinstance(answer, list):
        return {row["id"] for row in answer}
    if "verified" in answer:
        return {answer["verified"]}
    return {(each["id"], each["new"]["verdict"]) for each in answer["members"]}


def timed(side, python, question, targets):
    start, answers = time.perf_counter(), set()
    for target in targets:
        printed = run_python(side, python, "-m", "perpend", *question, target, "--format", "json")
        answers |= found(json.loads(printed))
    return time.perf_counter() - start, answers


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 100
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        release = os.environ.get("RELEASE_PYTHON") or installed_release(Path(folder, "release"))
        pythons = {"old": release, "new": sys.executable}
        write_archives(pythons, count)
        print(f"| {count} PDFs | A loop of `{RELEASE}` | Now | As fast |\n|---|---|---|---|")
        for name, question in QUESTIONS.items():
            old, was = timed("old", release, question, sorted(Path("old").iterdir()))
            new, now = timed("new", sys.executable, question, ["new"])
            assert was == now, name
            print(f"| `{name}` | {old:.1f} s | {new:.1f} s | {old / new:.1f} × |", flush=True)
        os.chdir(HERE)
