"""Times this checkout beside the last release in one run, and checks that their answers agree.

python benchmarks/release.py [many csv xlsx pdf job html table lint]

It prints a table of ratios. The release is installed from git into a virtual
environment, unless RELEASE_PYTHON names the Python of one that has it.
"""

import compileall
import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import venv
from pathlib import Path

import numpy as np
import openpyxl

import perpend
import workloads
from perpend.records.reading import read_saved

HERE = Path(__file__).resolve().parent
RELEASE = "291abdc"
SHEETS = 100
MANY = f"""
import sys, time, numpy, perpend
sys.path.insert(0, {str(HERE)!r})
import workloads
pack, members, times = perpend.load(), workloads.mixed_members(100_000), []
for _ in range(3):
    start = time.perf_counter()
    table = pack.check_many(members)
    times.append(time.perf_counter() - start)
table = {{name: v if v.dtype == float else v.astype(str) for name, v in table.items()}}
numpy.savez(sys.argv[1], **table)
print(sorted(times)[1])
"""
"""A program that saves the results of `check_many`, and prints the median time of three calls."""


def installed_release(folder):
    venv.create(folder, with_pip=True)
    python = folder / ("Scripts" if os.name == "nt" else "bin") / "python"
    source = f"git+{HERE.parent.as_uri()}@{RELEASE}"
    subprocess.run([python, "-m", "pip", "install", "--quiet", source], check=True)
    return python


def run_python(side, python, *arguments, **settings):
    """Runs the Python of the "old" or the "new" side, and returns what it prints."""
    environment = os.environ | {"PERPEND_CACHE": str(Path(f"{side}-cache").resolve())} | settings
    if side == "old":
        environment.pop("PYTHONPATH", None)  # or the release might import this checkout
    done = subprocess.run([python, *arguments], capture_output=True, env=environment)
    # Status 1 means that a member fails, but a crash gives it too.
    assert done.returncode in (0, 1) and b"Traceback" not in done.stderr, done.stderr.decode()
    return done.stdout.decode()


def median_times(pythons, rounds, *arguments, **settings):
    """Times a command on each side in turn. `{}` in an argument becomes old or new.

    It returns medians, since one lucky round can be a third faster. A first round is not timed,
    and fills the caches.
    """

    def timed(side):
        command = [str(argument).format(side) for argument in arguments]
        start = time.perf_counter()
        run_python(side, pythons[side], "-m", "perpend", *command, **settings)
        return time.perf_counter() - start

    times = [[timed(side) for side in pythons] for _ in range(1 + rounds)]
    return np.median(times[1:], axis=0)


def report(work, old, new, unit="s"):
    print(f"| {work} | {old:.3g} {unit} | {new:.3g} {unit} | {new / old:.2f} |", flush=True)


def require_the_same(old, new):
    """Requires every column of the release to be here and to agree.

    New columns are allowed, and so are new warnings.
    """
    assert old and old.keys() <= new.keys(), old.keys() - new.keys()
    for name, was in old.items():
        if name == "warnings":
            for before, now in zip(was, new[name], strict=True):
                assert not before or set(before.split(", ")) <= set(now.split(", ")), before
            continue
        try:
            numbers = as_numbers(was), as_numbers(new[name])
        except ValueError:
            assert list(was) == list(new[name]), name
        else:
            np.testing.assert_allclose(*numbers, 1e-9, 1e-9, err_msg=name)


def as_numbers(cells):
    return [np.nan if cell in ("", None) else float(cell) for cell in cells]


def by_heading(rows):
    return {heading: cells for heading, *cells in zip(*rows, strict=True)}


def records_in(paths):
    """Reads the records that sheets or a job's PDF carry, by the ids of their members."""
    saved = (read_saved(path.read_bytes(), path.name) for path in paths)
    return {record["id"]: record for each in saved for record in each.parts[0].records}


def require_the_same_records(old_paths, new_paths):
    def columns(record):
        values = {name: [entry["value"]] for name, entry in record["values"].items()}
        return values | {name: [record[name]] for name in ("verdict", "governing")}

    old, new = records_in(old_paths), records_in(new_paths)
    assert old.keys() == new.keys() and len(old) == SHEETS
    for member in old:
        require_the_same(columns(old[member]), columns(new[member]))


def kilobytes_per_member(paths):
    return sum(path.stat().st_size for path in paths) / SHEETS / 1000


def many(pythons):
    def once(side):
        return float(run_python(side, pythons[side], "-c", MANY, f"{side}.npz"))

    times = np.median([[once(side) for side in pythons] for _ in range(5)], axis=0)
    require_the_same(dict(np.load("old.npz")), dict(np.load("new.npz")))
    report("`check_many`, 100,000 members", *times)


def to_csv(pythons):
    workloads.write_schedule(Path("in.csv"), 100_000)
    times = median_times(pythons, 5, "batch", "in.csv", "-o", "{}.csv")
    texts = (Path(f"{side}.csv").read_text(encoding="utf-8-sig") for side in pythons)
    require_the_same(*(by_heading(csv.reader(text.splitlines())) for text in texts))
    report("CSV to CSV, 100,000 rows", *times)


def to_xlsx(pythons):
    workloads.write_schedule(Path("in.csv"), 20_000)
    times = median_times(pythons, 3, "batch", "in.csv", "-o", "{}.xlsx")
    books = (openpyxl.load_workbook(f"{side}.xlsx") for side in pythons)
    require_the_same(*(by_heading(book.active.values) for book in books))
    report("To XLSX, 20,000 rows", *times)


def sheets(pythons, form, rounds):
    workloads.write_schedule(Path("in.csv"), SHEETS)
    command = ["batch", "in.csv", "--sheets", "{}", "--sheets-format", form]
    times = median_times(pythons, rounds, *command)
    files = [list(Path(side).glob(f"*.{form}")) for side in pythons]
    require_the_same_records(*files)
    report(f"{form.upper()} sheets, each of {SHEETS}", *times / SHEETS)
    report(f"The size of each {form.upper()} sheet", *map(kilobytes_per_member, files), "kB")


def pdf(pythons):
    sheets(pythons, "pdf", 3)


def job(pythons):
    workloads.write_schedule(Path("in.csv"), SHEETS)
    times = median_times(pythons, 3, "batch", "in.csv", "-o", "{}.pdf")
    files = [[Path(f"{side}.pdf")] for side in pythons]
    require_the_same_records(*files)
    report(f"One PDF for a job of {SHEETS}, per member", *times / SHEETS)
    report("The size of that PDF, per member", *map(kilobytes_per_member, files), "kB")


def html(pythons):
    sheets(pythons, "html", 5)


def table(pythons):
    member = shutil.copy(HERE.parent / "examples" / "biaxial-column.yaml", "member.yaml")
    command = ["check", member, "--table", "alpha_table=table.csv", "-o", "{}.json"]
    workloads.write_long_table(Path("table.csv"), 10_000)
    times = median_times(pythons, 3, *command, PERPEND_CACHE="off")
    old, new = (
        json.loads(Path(f"{side}.json").read_bytes())["values"]["alpha"] for side in pythons
    )
    assert old == new
    report("A replacement table of 10,000 rows", *times)


def lint(pythons):
    workloads.write_branching_pack(Path("chain"), 200)
    command = ["lint", "--pack", "./chain"]
    old, new = (run_python(side, pythons[side], "-m", "perpend", *command) for side in pythons)
    assert old.splitlines()[-1] == new.splitlines()[-1]
    report("`lint`, 200 chained rules of two cases", *median_times(pythons, 3, *command))


if __name__ == "__main__":
    works = {"many": many, "csv": to_csv, "xlsx": to_xlsx}
    works |= {work.__name__: work for work in (pdf, job, html, table, lint)}
    compileall.compile_dir(Path(perpend.__file__).parent, quiet=1)  # as an installer does
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        release = os.environ.get("RELEASE_PYTHON") or installed_release(Path(folder, "release"))
        pythons = {"old": release, "new": sys.executable}
        where = "import perpend; print(perpend.__file__)"
        old, new = (run_python(side, pythons[side], "-c", where) for side in pythons)
        assert old != new, f"both sides import {new}"
        print(f"| Work | Release `{RELEASE}` | Now | Now ÷ release |\n|---|---|---|---|")
        for name in sys.argv[1:] or works:
            works[name](pythons)
        os.chdir(HERE)
