"""Every pair of the options that choose rules, read a schedule and write output, on two cores."""

import csv
import io
import json
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from itertools import combinations, product

import openpyxl
import pytest

import perpend
from helpers import ROOT, as_csv, read, workbook
from perpend.jobs import workers
from perpend.jobs.output import sheets
from perpend.records.reading import read_saved
from sizes import sized

FACTORS = {
    "rules": ["bs5628", "ec6", "folder"],
    "change": ["none", "amend", "table"],
    "file": ["csv", "xlsx", "semicolons"],
    "reading": ["plain", "map and set", "load cases", "strict and keep"],
    "output": ["json", "csv", "xlsx", "pdf"],
    "sheets": ["html", "pdf", "json", "template"],
}
MEMBERS = 4
WALL = {"member": "wall", "reinforced": "no", "t": 140, "h": 2.6, "support": "simple", "fk": 6.4}
WALL |= {"density": 19, "Qk": 10}
LOADS = [20, 60, 95, 400]
OFFICE = "amendment: Office\nreason: Ours\nreplace:\n  density: {max: 30 kN/m3}\n  gamma_m_table: {file: table.csv}\n"
TABLES = {
    "bs5628": ",I,II\nspecial,2.5,2.8\nnormal,3.1,4.4\n",
    "ec6": ",1,2,3,4,5\ncategory_I_with_designed_mortar,2,2,2,2,2\ncategory_I,2,2,2,2,2\ncategory_II,2,2,2,2,4.4\n",
}


def pairs_in(run):
    """The sample takes the values one at a time, and so has each of them in some run."""
    return set(combinations(run.items(), sized(1, 2)))


def every_pair():
    """A few runs in which each value of each option meets each value of every other."""
    runs = [dict(zip(FACTORS, values, strict=True)) for values in product(*FACTORS.values())]
    wanted, chosen = set().union(*map(pairs_in, runs)), []
    while wanted:
        chosen.append(best := max(runs, key=lambda run: len(pairs_in(run) & wanted)))
        wanted -= pairs_in(best)
    return chosen


def records_in(path):
    return [record for part in read_saved(path.read_bytes(), "").parts for record in part.records]


def utilisations_in(path):
    if path.suffix == ".pdf":
        return [record["values"]["utilisation"]["value"] for record in records_in(path)]
    if path.suffix == ".json":
        return [row["utilisation"] for row in json.loads(read(path))]
    is_text = path.suffix == ".csv"
    headings, *rows = csv.reader(io.StringIO(read(path))) if is_text else openpyxl.load_workbook(path).active.values  # fmt: skip
    return [float(row[headings.index("utilisation")]) for row in rows]


@pytest.mark.parametrize("options", every_pair(), ids=lambda options: "-".join(options.values()))
def test_options_together(run, write, tmp_path, monkeypatch, options):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    monkeypatch.setattr(sheets, "_SHEETS_TO_REPAY_A_START", dict.fromkeys(["pdf", "html", "json", "job"], 1))  # fmt: skip
    code = "ec6" if options["rules"] == "ec6" else "bs5628"
    pack = ROOT / "clauses" / code if options["rules"] == "folder" else code
    wall = WALL | ({} if code == "ec6" else {"control": "normal", "unit_category": "II"})
    table, office = write("table.csv", TABLES[code]), write("office.yaml", OFFICE)
    flags = ["--pack", pack, "--calculation", "floor-loads"]
    flags += {"none": [], "amend": ["--amend", office], "table": ["--table", f"gamma_m_table={table}"]}[options["change"]]  # fmt: skip

    rows = [{"id": f"W{n}", **wall, "Gk": load, "Level": n} for n, load in enumerate(LOADS)]
    if options["reading"] == "map and set":
        rows = [
            {"Dead" if k == "Gk" else k: v for k, v in row.items() if k != "Qk"} for row in rows
        ]
        flags += ["--map", "Gk=Dead", "--set", "Qk=10"]
    elif options["reading"] == "load cases":
        rows = [row | {"Case": "Full"} for row in rows] + [row | {"Case": "Half", "Gk": row["Gk"] / 2} for row in rows]  # fmt: skip
        flags += ["--load-cases", "Case"]
    elif options["reading"] == "strict and keep":
        flags += ["--strict", "--keep", "Level"]
    grid = [list(rows[0]), *(list(row.values()) for row in rows)]
    if options["file"] == "xlsx":
        content, flags = workbook(grid), [*flags, "--sheet", "Sheet"]
    elif options["file"] == "semicolons":
        content = as_csv(grid).replace(",", ";").replace(".", ",").encode("cp1250")
        flags += ["--decimal", "comma", "--encoding", "cp1250"]
    else:
        content = as_csv(grid)
    form = "html" if options["sheets"] == "template" else options["sheets"]
    flags += ["--template", ROOT / "tests" / "released" / "office"] if options["sheets"] == "template" else []  # fmt: skip
    output = tmp_path / f"out.{options['output']}"
    result = run("batch", write("schedule", content), *flags, "-o", output, "--sheets", "sheets", "--sheets-format", form)  # fmt: skip

    alone = perpend.load(
        code, [] if options["change"] == "none" else [office], calculation="floor-loads"
    )
    checked = [alone.check(wall | {"Gk": load}) for load in LOADS]
    assert (checked[0]["gamma_m"] == 4.4) == (options["change"] != "none")
    wanted = pytest.approx([sheet["utilisation"] for sheet in checked])
    assert (result.exit_code, utilisations_in(output)) == (1, wanted), result.stderr
    made = [records_in(tmp_path / "sheets" / f"W{n}.{form}")[0] for n in range(MEMBERS)]
    assert [record["values"]["utilisation"]["value"] for record in made] == wanted


def test_a_helper_that_dies_ends_the_run_with_a_message(monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    with pytest.raises(perpend.PerpendError, match="helper process stopped"), workers.on_every_core(2) as map_in_order:  # fmt: skip
        list(map_in_order(os._exit, [1] * 20))
    assert not multiprocessing.active_children()


def test_a_helper_that_fails_ends_the_run_with_its_fault(run, write, monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    write("office/title-block.html", "{{ sheet.nothing }}")
    rows = [["id", *WALL, "Gk"], *([f"W{n}", *WALL.values(), 20] for n in range(40))]
    options = ["--calculation", "floor-loads", "--sheets", "out", "--template", "office"]
    result = run("batch", write("s.csv", as_csv(rows)), *options)
    assert (result.exit_code, "the template cannot be used" in result.stderr) == (2, True)


@pytest.mark.skipif(sys.platform != "linux", reason="needs POSIX signals")
@pytest.mark.parametrize("pause", [0.002, 0.05])
def test_ctrl_c_again_and_again(write, tmp_path, pause):
    rows = [["id", *WALL, "Gk"], *([f"W{n}", *WALL.values(), 20] for n in range(300))]
    command = [sys.executable, "-m", "perpend", "batch", write("s.csv", as_csv(rows))]
    command += ["--calculation", "floor-loads", "--sheets", folder := tmp_path / "sheets"]
    process = subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    while not list(folder.glob("*.html")) and process.poll() is None:
        time.sleep(0.01)
    for _ in range(3):
        os.killpg(process.pid, signal.SIGINT)
        time.sleep(pause)
    assert (process.communicate(timeout=60)[1][-13:], process.returncode) == (
        b"Interrupted.\n",
        130,
    )
    assert not list(folder.glob(".*"))
