"""Times this checkout beside the first release in one run, and checks that their answers agree.

python benchmarks/release.py [many csv xlsx pdf html table lint]

The release is installed from git into a virtual environment, unless RELEASE_PYTHON names one.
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
from perpend.audit.saved import read_saved

HERE = Path(__file__).resolve().parent
RELEASE = "54726ff"
SHEETS = 100
PATIENCE = 40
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


def installed_release(folder):
    venv.create(folder, with_pip=True)
    python = folder / ("Scripts" if os.name == "nt" else "bin") / "python"
    source = f"git+{HERE.parent.as_uri()}@{RELEASE}"
    subprocess.run([python, "-m", "pip", "install", "--quiet", source], check=True)
    return python


def timed(python, *arguments, timeout=None, **settings):
    """The seconds that a command takes, and what it prints."""
    start = time.perf_counter()
    command = [python, "-m", "perpend", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, timeout=timeout, env=os.environ | settings)
    assert done.returncode in (0, 1), done.stderr
    return time.perf_counter() - start, done.stdout


def both(pythons, rounds, *arguments, **settings):
    """Medians of interleaved rounds, since one lucky round can be a third faster.

    `{}` in an argument is old or new.
    """
    times = [
        [
            timed(python, *(str(a).format(side) for a in arguments), **settings)[0]
            for side, python in pythons.items()
        ]
        for _ in range(rounds)
    ]
    return np.median(times, axis=0)


def report(work, old, new):
    print(f"{work}: {old:.3g} s at the release, {new:.3g} s now, {old / new:.1f} x as fast")


def require_the_same(old, new):
    """Columns by name, of numbers or of text."""
    for name, was in old.items():
        try:
            numbers = [
                [float(c) if c not in ("", None) else np.nan for c in cs] for cs in (was, new[name])
            ]
        except ValueError:
            assert list(was) == list(new[name]), name
        else:
            np.testing.assert_allclose(*numbers, 1e-9, 1e-9, err_msg=name)


def by_heading(rows):
    return {heading: cells for heading, *cells in zip(*rows, strict=True)}


def many(pythons):
    def once(side):
        return float(subprocess.check_output([pythons[side], "-c", MANY, f"{side}.npz"]))

    times = np.median([[once(side) for side in pythons] for _ in range(5)], axis=0)
    require_the_same(dict(np.load("old.npz")), dict(np.load("new.npz")))
    report("check_many, 100,000 mixed members", *times)


def to_csv(pythons):
    workloads.write_schedule(Path("in.csv"), 100_000)
    times = both(pythons, 5, "batch", "in.csv", "-o", "{}.csv")
    texts = (Path(f"{side}.csv").read_text(encoding="utf-8-sig") for side in pythons)
    require_the_same(*(by_heading(csv.reader(text.splitlines())) for text in texts))
    report("CSV to CSV, 100,000 rows", *times)


def to_xlsx(pythons):
    workloads.write_schedule(Path("in.csv"), 20_000)
    times = both(pythons, 3, "batch", "in.csv", "-o", "{}.xlsx")
    books = (openpyxl.load_workbook(f"{side}.xlsx") for side in pythons)
    require_the_same(*(by_heading(book.active.values) for book in books))
    report("To XLSX, 20,000 rows", *times)


def values_in(path):
    (record,) = read_saved(path.read_bytes(), path.name).parts[0].records
    values = {name: [entry["value"]] for name, entry in record["values"].items()}
    return values | {"verdict": [record["verdict"]]}


def sheets(pythons, form, rounds):
    workloads.write_schedule(Path("in.csv"), SHEETS)
    times = both(pythons, rounds, "batch", "in.csv", "--sheets", "{}", "--sheets-format", form)
    files = [sorted(Path(side).glob(f"*.{form}")) for side in pythons]
    assert len(files[0]) == len(files[1]) == SHEETS
    for old, new in zip(*(map(values_in, own) for own in files), strict=True):
        assert old["verdict"] == new["verdict"]
        require_the_same({name: old[name] for name in old.keys() & new.keys()}, new)
    report(f"{form.upper()} sheets, each of {SHEETS}", *times / SHEETS)
    old, new = (sum(path.stat().st_size for path in own) / SHEETS / 1000 for own in files)
    print(f"  {old:.0f} kB each at the release, {new:.0f} kB now")


def pdf(pythons):
    sheets(pythons, "pdf", 3)
    (taken,) = both({"new": sys.executable}, 3, "batch", "in.csv", "-o", "job.pdf")
    print(f"  As one PDF for the job: {taken / SHEETS:.3g} s a member")


def html(pythons):
    sheets(pythons, "html", 5)


def table(pythons):
    member = shutil.copy(HERE.parent / "examples" / "biaxial-column.yaml", "member.yaml")
    command = ["check", member, "--table", "alpha_table=table.csv", "-o", "{}.json"]
    workloads.write_long_table(Path("table.csv"), 10_000)
    times = both(pythons, 3, *command, PERPEND_CACHE="off")
    old, new = (
        json.loads(Path(f"{side}.json").read_bytes())["values"]["alpha"] for side in pythons
    )
    assert old == new
    report("A replacement table of 10,000 rows", *times)
    workloads.write_long_table(Path("table.csv"), 100_000)
    (longer,) = both({"new": sys.executable}, 1, *command, PERPEND_CACHE="off")
    print(f"  100,000 rows now: {longer:.3g} s")


def lint(pythons):
    for depth in (200, 2000):
        workloads.write_branching_pack(Path(str(depth)), depth)
        for side, python in pythons.items():
            try:
                taken, said = timed(python, "lint", "--pack", f"./{depth}", timeout=PATIENCE)
                outcome = f"{taken:.3g} s. {said.decode().splitlines()[-1]}"
            except subprocess.TimeoutExpired:
                outcome = f"not finished after {PATIENCE} s"
            print(f"Lint, {depth} chained rules, {side}: {outcome}")


if __name__ == "__main__":
    works = {"many": many, "csv": to_csv, "xlsx": to_xlsx}
    works |= {work.__name__: work for work in (pdf, html, table, lint)}
    compileall.compile_dir(Path(perpend.__file__).parent, quiet=1)  # as an installer does
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ["PERPEND_CACHE"] = str(Path(folder, "cache"))
        release = os.environ.get("RELEASE_PYTHON") or installed_release(Path(folder, "release"))
        for name in sys.argv[1:] or works:
            works[name]({"old": release, "new": sys.executable})
        os.chdir(HERE)
