"""Measures how a job's time and memory grow with its members, and its PDF beside the last release.

    python benchmarks/jobs.py [links memory speed] [--links 200] [--memory 300 3000] [--speed 200]

It prints a table, and its exit status is 1 if a target is missed. The release is found as in
release.py. Memory is read from /proc, and so needs Linux.
"""

import argparse
import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import perpend
import workloads
from release import HERE, RELEASE, installed_release, records_in

MOST_GROWTH, MOST_MEGABYTES = 12, 800
LEAST_SPEED_UPS = {"full": 1, "brief": 2}
STOREYS = 5


def write_linked_job(path, count):
    """Writes stacks of walls. Each wall carries the one above, and chooses its own thickness."""
    lines = [
        "job: Linked walls",
        "calculation: floor-loads",
        "values: {span: 4.2 m, dead: = 4.5 kN/m2 * span / 2, imposed: = 1.5 kN/m2 * span / 2}",
        "defaults: {member: wall, reinforced: no, h: 2.6, density: 19, support: enhanced, fk: 6.4,",
        "  Gk_floor: = dead, Qk_floor: = imposed, bearing: 90}",
        "members:",
        "  W0: {Gk: 8, Qk: 3, options: {100 mm: {t: 100}, 140 mm: {t: 140}, 215 mm: {t: 215}}}",
    ]
    for at in range(1, count):
        loads = f"Gk: {5 + at % 37}, Qk: {1 + at % 7}"
        if at % STOREYS:
            loads = f"Gk: = W{at - 1}.Gk_base, Qk: = W{at - 1}.Qk_base"
        lines.append(f"  W{at}: {{like: W0, {loads}}}")
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


@dataclass(frozen=True)
class Cost:
    seconds: float
    greatest_process: float
    all_processes: float
    """The peak of the resident memory of the command and its helpers together, in MB."""
    first_estimate: float | None
    """The seconds until it first said how much time was left."""


def megabytes_of_each(process_id):
    """Gives the present and the peak resident memory of a process, and of each under it."""
    found = []
    with suppress(OSError, KeyError):  # it may end while it is being read
        folder = Path("/proc", str(process_id))
        lines = (folder / "status").read_text(encoding="utf-8").splitlines()
        status = dict(line.split(":", 1) for line in lines)
        found.append([int(status[key].split()[0]) * 1024 / 1e6 for key in ("VmRSS", "VmHWM")])
        for children in folder.glob("task/*/children"):
            for child in children.read_text(encoding="utf-8").split():
                found += megabytes_of_each(child)
    return found


def cost_of(side, python, *arguments):
    """Runs a command of the "old" or the "new" side, and watches it twenty times a second."""
    environment = os.environ | {"PERPEND_CACHE": str(Path(f"{side}-cache").resolve())}
    if side == "old":
        environment.pop("PYTHONPATH", None)  # or the release might import this checkout
    log, start = Path("log.txt"), time.perf_counter()
    greatest, together, first_estimate = 0.0, 0.0, None
    with log.open("wb") as stream:
        command = [python, "-m", "perpend", *arguments]
        process = subprocess.Popen(command, stdout=stream, stderr=stream, env=environment)
        while process.poll() is None:
            sizes = megabytes_of_each(process.pid)
            greatest = max([greatest, *(peak for _, peak in sizes)])
            together = max(together, sum(present for present, _ in sizes))
            if first_estimate is None and b" left" in log.read_bytes():
                first_estimate = time.perf_counter() - start
            time.sleep(0.05)
    seconds, said = time.perf_counter() - start, log.read_bytes()
    # Status 1 means that a member fails, but a crash gives it too.
    assert process.returncode in (0, 1) and b"Traceback" not in said, said.decode()
    return Cost(seconds, greatest, together, first_estimate)


def report(work, figure, target="", is_met=True):
    print(f"| {work} | {figure} | {target}{'' if is_met else ': MISSED'} |", flush=True)
    return is_met


def links(asked):
    """Times `check_job` in this process, so that starting Python does not flatter the ratio."""

    def timed(path):
        start = time.process_time()
        job = perpend.check_job(path)
        assert job.verdict
        return time.process_time() - start

    counts = STOREYS, asked.links, 10 * asked.links
    paths = [write_linked_job(Path(f"links-{count}.yaml"), count) for count in counts]
    timed(paths[0])  # the first call imports what it needs
    rounds = [[timed(path) for path in paths] for _ in range(asked.rounds)]
    fixed, few, many = map(statistics.median, zip(*rounds, strict=True))
    # Building the rules costs the same at any size, and would flatter the ratio too.
    growth = (many - fixed) / (counts[2] - STOREYS) / ((few - fixed) / (counts[1] - STOREYS)) * 10
    work = f"Checking {counts[2]:,} linked members, against {counts[1]:,}"
    figure = f"{many:.3g} s and {few:.3g} s of CPU; {growth:.1f} times, less the rules' building"
    yield report(work, figure, f"{MOST_GROWTH} times at most", growth <= MOST_GROWTH)


def memory(asked):
    for count in asked.memory:
        path = write_linked_job(Path("job.yaml"), count)
        cost = cost_of("new", sys.executable, "job", path, "-o", "job.pdf")
        assert cost.all_processes, "memory cannot be read on this system"
        assert len(records_in([Path("job.pdf")])) == count
        work, target = f"The PDF of {count:,} linked members", f"under {MOST_MEGABYTES} MB"
        for what, size in (
            ("the greatest process", cost.greatest_process),
            ("all processes together", cost.all_processes),
        ):
            yield report(f"{work}: {what}", f"{size:.0f} MB", target, size < MOST_MEGABYTES)
        figure = f"{cost.seconds:.0f} s, {Path('job.pdf').stat().st_size / 1e6:.1f} MB"
        if cost.first_estimate:
            figure += f"; the time left is shown after {cost.first_estimate:.1f} s"
        yield report(work, figure)


def speed(asked):
    """Times the PDF of a schedule's rows and of linked members, in full and with --brief."""
    release = os.environ.get("RELEASE_PYTHON") or installed_release(Path("release").resolve())
    runs = {
        "release.pdf": ("old", release, []),
        "full.pdf": ("new", sys.executable, []),
        "brief.pdf": ("new", sys.executable, ["--brief"]),
    }

    def rows(count):
        workloads.write_schedule(Path("in.csv"), count)
        return "batch", "in.csv"

    def linked(count):
        return "job", write_linked_job(Path("job.yaml"), count)

    def seconds(command):
        return [
            cost_of(side, python, *command, *flags, "-o", pdf).seconds
            for pdf, (side, python, flags) in runs.items()
        ]

    for members, command_for in (("rows", rows), ("linked members", linked)):
        seconds(command_for(2))  # this fills the caches
        rounds = [seconds(command_for(asked.speed)) for _ in range(asked.rounds)]
        first, *others = (
            {i: r["verdict"] for i, r in records_in([Path(pdf)]).items()} for pdf in runs
        )
        assert len(first) == asked.speed and all(each == first for each in others)
        was, *times = map(statistics.median, zip(*rounds, strict=True))
        for now, (form, least) in zip(times, LEAST_SPEED_UPS.items(), strict=True):
            work = f"The {form} PDF of {asked.speed:,} {members}, against release `{RELEASE}`"
            figure = f"{now:.3g} s and {was:.3g} s; {was / now:.2f} times as fast"
            yield report(work, figure, f"{least} times at least", was / now >= least)


if __name__ == "__main__":
    works = {work.__name__: work for work in (links, memory, speed)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("works", nargs="*", metavar="WORK", help=f"any of {', '.join(works)}")
    parser.add_argument("--links", type=int, default=200, help="members in the smaller job")
    parser.add_argument("--memory", type=int, nargs="+", default=[300, 3000], help="members")
    parser.add_argument("--speed", type=int, default=200, help="members")
    parser.add_argument("--rounds", type=int, default=3, help="how often each timing is made")
    asked = parser.parse_args()
    if unknown := set(asked.works) - works.keys():
        parser.error(f"there is no work called {', '.join(sorted(unknown))}")
    compileall.compile_dir(Path(perpend.__file__).parent, quiet=1)  # as an installer does
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("| Work | Measured | Target |\n|---|---|---|")
        met = [is_met for name in asked.works or works for is_met in works[name](asked)]
        os.chdir(HERE)
    sys.exit(0 if all(met) else 1)
