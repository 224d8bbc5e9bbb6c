"""Times Perpend beside its peers in one run, after checking that their answers agree.

pip install ".[bench]" && python benchmarks/run.py [arrays one start pack csv load]

It prints the versions and the table that docs/speed.md holds.
"""

import compileall
import itertools
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from importlib.metadata import version
from pathlib import Path

import numpy as np

import chain_numpy
import chain_openfisca
import chain_zen
import perpend
import workloads

HERE = Path(__file__).parent
PERPEND = [sys.executable, "-m", "perpend"]
FLAGS = {"classification": "slender", "requirement": "designed", "within_limit": True}


def report(work, ours, beside="", ratio=""):
    print(f"| {work} | {ours} | {beside} | {ratio} |", flush=True)


def best_times(rounds, *works):
    """Returns the best time of each work. They take turns, so a busy moment slows all alike."""
    times = [[] for _ in works]
    for _ in range(rounds):
        for work, taken in zip(works, times, strict=True):
            start = time.perf_counter()
            work()
            taken.append(time.perf_counter() - start)
    return [min(taken) for taken in times]


def require_agreement(ours, theirs, tolerance):
    """Requires a peer's answers to be ours, but for rows on a threshold within its precision."""
    agree = np.isnan(ours["Nd"]) == np.isnan(np.asarray(theirs["Nd"], float))
    for name, word in FLAGS.items():
        agree &= (ours[name] == word) == np.asarray(theirs[name], bool)
    assert agree.mean() > 0.9999, agree.mean()
    for name in ours.keys() - {*FLAGS, "verdict", "governing", "error"}:
        scale = np.nanmax(np.abs(ours[name]))
        found = np.asarray(theirs[name], float)[agree]
        np.testing.assert_allclose(
            ours[name][agree], found, tolerance, tolerance * scale, err_msg=name
        )


def as_columns(rows, names):
    return {name: [row.get(name) for row in rows] for name in names}


def arrays():
    pack, count, few = perpend.load(HERE / "short-chain"), 1_000_000, 20_000
    members, names = workloads.chain_members(count), list(chain_openfisca.FORMULAS)
    rows = list(workloads.rows_of({name: values[:few] for name, values in members.items()}))
    ours = pack.check_many(members, only=names)
    require_agreement(ours, chain_numpy.run(members), 1e-9)
    require_agreement(ours, chain_openfisca.run(members), 1e-5)
    zen_rows = as_columns(list(map(chain_zen.run_one, rows)), names)
    require_agreement({name: values[:few] for name, values in ours.items()}, zen_rows, 1e-9)
    own, plain, fisca = best_times(
        15,
        lambda: pack.check_many(members, only=names),
        lambda: chain_numpy.run(members),
        lambda: chain_openfisca.run(members),
    )
    (zen,) = best_times(2, lambda: list(map(chain_zen.run_one, rows)))
    report(
        f"Short chain, {count:,} members",
        f"{count / own / 1e6:.1f} M/s",
        f"OpenFisca {count / fisca / 1e6:.1f} M/s",
        f"{fisca / own:.2f} × as fast",
    )
    report("", "", f"NumPy {count / plain / 1e6:.1f} M/s", f"{plain / own:.2f} × as fast")
    report("", "", f"zen-engine {few / zen / 1e6:.3f} M/s")


def one():
    pack, count = perpend.load(HERE / "short-chain"), 300
    rows = list(workloads.rows_of(workloads.chain_members(count)))
    single = [{name: np.array([value]) for name, value in row.items()} for row in rows]
    names = list(chain_openfisca.FORMULAS)
    ours = {
        name: np.array([pack.check(row)[name] for row in rows], None if name in FLAGS else float)
        for name in names
    }
    theirs = [chain_openfisca.run(member, trace=True) for member in single]
    require_agreement(ours, {name: [found[name][0] for found in theirs] for name in names}, 1e-5)
    times = best_times(
        7,
        lambda: [pack.check(row) for row in rows],
        lambda: [pack.check(row).to_dict() for row in rows],
        lambda: [chain_openfisca.run(member, trace=True) for member in single],
        lambda: [chain_zen.run_one(row, trace=True) for row in rows],
    )
    own, written, fisca, zen = (taken / count * 1e6 for taken in times)
    report(
        "Short chain, one member with its steps recorded",
        f"{own:.0f} µs",
        f"OpenFisca {fisca:.0f} µs",
        f"{fisca / own:.1f} × as fast",
    )
    report("", "", f"zen-engine {zen:.0f} µs", f"{zen / own:.1f} × as fast")
    report("The same, with the full audit record written", f"{written / 1000:.1f} ms")


def start():
    with tempfile.TemporaryDirectory() as folder:
        pack = shutil.copytree(HERE.parent / "clauses" / "bs5628", Path(folder, "pack"))
        clause, edits = pack / "part2" / "slender-columns.yaml", itertools.count(1)
        text = clause.read_text(encoding="utf-8")
        ours = [*PERPEND, "check", HERE.parent / "examples" / "slender-column.yaml", "--pack", pack]
        theirs = [sys.executable, HERE / "chain_openfisca.py"]

        def output_of(*command, cache=f"{folder}/cache"):
            return subprocess.check_output(command, env=os.environ | {"PERPEND_CACHE": cache})

        def after_an_edit():
            edited = f"N * hef^2 / (2000.{next(edits):09}"
            clause.write_text(text.replace("N * hef^2 / (2000", edited), encoding="utf-8")
            assert b"667.5" in output_of(*ours)

        compileall.compile_dir(Path(perpend.__file__).parent, quiet=1)  # as an installer does
        assert b"667.5" in output_of(*ours) and b"667.5" in output_of(*theirs)
        edited, cached, uncached, fisca = best_times(
            11,
            after_an_edit,
            lambda: output_of(*ours),
            lambda: output_of(*ours, cache="off"),
            lambda: output_of(*theirs),
        )
    for work, taken in (
        ("New process to the text derivation, whole pack", cached),
        ("The same, just after editing a formula", edited),
        ("The same, with no cache at all", uncached),
    ):
        beside = f"OpenFisca, short chain, {fisca:.2f} s"
        report(work, f"{taken:.2f} s", beside, f"{taken / fisca:.2f} × as long")


def pack():
    whole, count, few = perpend.load(), 100_000, 10_000
    members = workloads.mixed_members(count)
    rows = list(workloads.rows_of(members))[:few]
    table, sheets = whole.check_many(members), []
    own, looped = best_times(
        3,
        lambda: whole.check_many(members),
        lambda: sheets.extend([s["verdict"], s["Md"]] for s in map(whole.check, rows)),
    )
    verdicts, moments = zip(*sheets[:few], strict=True)
    assert list(verdicts) == list(table["verdict"][:few])
    np.testing.assert_allclose(np.array(moments, float), table["Md"][:few], 1e-9)
    looped *= count / few
    report(
        f"`check_many`, whole pack, {count:,} members",
        f"{own:.2f} s",
        f"`check` in a loop, {looped:.0f} s",
        f"{looped / own:.0f} × as fast",
    )


def csv():
    # A child starts with its parent's peak memory, so a small parent goes between.
    measured = (
        "import resource, subprocess, sys; status = subprocess.run(sys.argv[1:]).returncode; "
        "print(status, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "in.csv"), Path(folder, "out.csv")
        for count in (100_000, 1_000_000):
            workloads.write_schedule(source, count)
            begun = time.perf_counter()
            command = [sys.executable, "-c", measured, *PERPEND, "batch", source, "-o", target]
            status, peak = map(
                int, subprocess.run(command, capture_output=True, check=True).stdout.split()
            )
            taken = time.perf_counter() - begun
            with target.open("rb") as stream:
                assert status in (0, 1) and sum(1 for _ in stream) == count + 1
            megabytes = peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
            report(f"CSV to CSV, {count:,} rows", f"{taken:.1f} s, {megabytes:.0f} MB")


def load():
    timed = (
        "import perpend, sys, time; perpend.load(sys.argv[2]); start = time.perf_counter(); "
        "perpend.load(sys.argv[1]); print(time.perf_counter() - start)"
    )
    with tempfile.TemporaryDirectory() as folder:
        times = []
        for depth in (500, 5000):
            workloads.write_deep_pack(path := Path(folder, str(depth)), depth)
            command = [sys.executable, "-c", timed, path, HERE / "short-chain"]
            times.append(min(float(subprocess.check_output(command)) for _ in range(5)))
            assert perpend.load(path).check({"r0": 0})[f"r{depth}"] == depth * (depth + 1) / 2
    report(
        "Loading 5,000 chained rules",
        f"{times[1]:.2f} s",
        f"500 rules, {times[0]:.2f} s",
        f"{times[1] / times[0]:.1f} × as long",
    )


if __name__ == "__main__":
    packages = ", ".join(
        f"{name} {version(name)}" for name in ("numpy", "openfisca-core", "zen-engine")
    )
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    print(f"Python {platform.python_version()}, {packages}\n")
    print("| Work | Perpend | Beside it | Ratio |\n|---|---|---|---|")
    for benchmark in (arrays, one, start, pack, csv, load):
        if benchmark.__name__ in (sys.argv[1:] or [benchmark.__name__]):
            benchmark()
