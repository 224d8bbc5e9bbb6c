"""Measures how time and memory grow on awkward input, and `limit` beside the last release.

    python benchmarks/growth.py [openings options refusals limit effort]

It prints a table, and its exit status is 1 if a target is missed. The release is found as in
release.py. Times are of the CPU, for whole commands. It needs Linux.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from jobs import report
from release import HERE, RELEASE, installed_release

WALL = HERE.parent / "examples" / "external-wall.yaml"


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    said: str


def cost_of(*arguments, statuses=(0, 1), release=None):
    environment = os.environ | {"PERPEND_CACHE": "old-cache" if release else "new-cache"}
    if release:
        environment.pop("PYTHONPATH", None)  # or the release might import this checkout
    with Path("out.txt").open("wb") as output, Path("log.txt").open("wb") as log:
        command = [release or sys.executable, "-m", "perpend", *arguments]
        process = subprocess.Popen(command, stdout=output, stderr=log, env=environment)
        _, status, used = os.wait4(process.pid, 0)
    said, messages = (Path(name).read_text(encoding="utf-8") for name in ("out.txt", "log.txt"))
    assert os.waitstatus_to_exitcode(status) in statuses, messages
    return Cost(used.ru_utime + used.ru_stime, used.ru_maxrss / 1e3, said or messages)


def written(name, content):
    (path := Path(name)).parent.mkdir(exist_ok=True)
    path.write_text(content if isinstance(content, str) else json.dumps(content), encoding="utf-8")
    return path


def wall_with(count):
    """Gives the shipped wall, with a row of narrow openings in place of its window."""
    rows = [f"{{offset: {0.3 + 0.5 * at:.1f}, width: 0.2}}" for at in range(count)]
    text = WALL.read_text(encoding="utf-8").replace("4.5 m", f"{0.3 + 0.5 * count:.1f} m")
    window = "{offset: 1.5 m, width: 1.2 m, sill: 0.9 m, height: 1.2 m}"
    assert window in text
    return written("wall.yaml", text.replace(window, "\n  - ".join(rows)))


def openings():
    cost_of("check", WALL)  # this fills the cache
    fixed, few, many = (cost_of("check", wall_with(count)).seconds for count in (10, 140, 280))
    growth = (many - fixed) / (few - fixed)
    figure = f"{few:.1f} s and {many:.1f} s; {growth:.1f} times, less the start"
    yield report("140 and 280 openings", figure, "5 times at most; a cube gives 8", growth <= 5)


def options():
    def with_options(count):
        member = {"calculation": "floor-loads", "member": "wall", "reinforced": "no", "h": 2.6}
        member |= {"density": 19, "support": "enhanced", "fk": 3.5, "Qk": 3}
        member["options"] = {f"o{at}": {"t": 100 + at} for at in range(count)}
        member["load_cases"] = {f"c{at}": {"Gk": 900 + at} for at in range(200)}
        return cost_of("check", written("options.json", member), statuses=[1]).megabytes

    few, many = with_options(2), with_options(20)
    work, figure = "2 and 20 options, by 200 load cases", f"{few:.0f} MB and {many:.0f} MB"
    yield report(work, figure, "1.5 times at most", many <= 1.5 * few)


def refusals():
    def in_a_pack(inputs, rules, member):
        written("pack/pack.yaml", {"name": "heavy", "results": ["x"]})
        written("pack/clause.yaml", {"inputs": inputs, "rules": rules})
        return "check", written("member.json", member), "--pack", "./pack"

    def refused(work, cause, *command):
        cost = cost_of(*command, statuses=[2])
        assert cause in cost.said, cost.said
        figure = f"refused in {cost.seconds:.1f} s, {cost.seconds / usual:.1f} times one check"
        return report(work, figure, "3 times at most", cost.seconds <= 3 * usual)

    usual = min(cost_of("check", HERE.parent / "examples/column.yaml").seconds for _ in range(2))
    cube = "sum(sum(sum(a.P * b.P * c.P for c in loads) for b in loads) for a in loads)"
    loads = {"loads": [{"P": at} for at in range(2000)]}
    command = in_a_pack({"loads": {"each": {"P": {}}}}, {"x": {"formula": cube}}, loads)
    yield refused("Three nested sums over 2,000 rows", "x could take", *command)

    rules = {"x": {"formula": "f10(a)"}, "f0": {"takes": {"u": "number"}, "formula": "u"}}
    for at in range(10):
        calls = " + ".join(f"f{at}(1.01 * u + {k})" for k in range(4))
        rules[f"f{at + 1}"] = {"takes": {"u": "number"}, "formula": calls}
    command = in_a_pack({"a": {}}, rules, {"a": 1})
    yield refused("Ten rules that each call the next four times", "x could take", *command)

    rows = [f"C{at},column,460,460,6,800,50,13,460,130" for at in range(5001)]
    schedule = written("s.csv", "\n".join(["id,member,b,t,hef,N,M,fk,fy,d1", *rows]))
    yield refused("A PDF of 5,001 members", "5,000 members", "batch", schedule, "-o", "s.pdf")


def limit():
    release = os.environ.get("RELEASE_PYTHON") or installed_release(Path("release").resolve())
    for python in (release, None):
        cost_of("check", WALL, release=python)  # this fills the caches
    for what, wall in (("the shipped external wall", WALL), ("ten openings", wall_with(10))):
        old, new = (cost_of("limit", wall, "--format", "json", release=p) for p in (release, None))
        assert json.loads(old.said) == json.loads(new.said)
        speed_up = old.seconds / new.seconds
        figure = f"{new.seconds:.1f} s and {old.seconds:.1f} s; {speed_up:.1f} times as fast"
        work = f"`limit` on {what}, against release `{RELEASE}`"
        yield report(work, figure, "3 times at least", speed_up >= 3)


def effort():
    search = "diff", "--amend", "alpha-illustration", "--search", "--effort"
    _, least, usual = (cost_of(*search, each).seconds for each in ("0.01", "0.01", "1"))
    figure = f"{least:.1f} s and {usual:.1f} s"
    yield report("A search at efforts of 0.01 and 1", figure, "a fifth at most", least <= usual / 5)


if __name__ == "__main__":
    works = {work.__name__: work for work in (openings, options, refusals, limit, effort)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("works", nargs="*", metavar="WORK", help=f"any of {', '.join(works)}")
    asked = parser.parse_args()
    if unknown := set(asked.works) - works.keys():
        parser.error(f"there is no work called {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("| Work | Measured | Target |\n|---|---|---|")
        met = [is_met for name in asked.works or works for is_met in works[name]()]
        os.chdir(HERE)
    sys.exit(0 if all(met) else 1)
