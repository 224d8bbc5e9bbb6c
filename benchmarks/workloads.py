"""Seeded members and packs for the benchmarks."""

import csv

import numpy as np


def chain_members(count):
    rng = np.random.default_rng(1)
    spans = {
        "b": (300, 700),
        "t": (215, 660),
        "hef": (2, 8),
        "N": (100, 1500),
        "M": (0, 100),
        "fk": (6, 20),
    }
    return {name: rng.uniform(*span, count).round(3) for name, span in spans.items()}


def mixed_members(count):
    """Makes columns and walls. A fifth are unreinforced, and about a third need bars chosen."""
    rng = np.random.default_rng(2)
    column, reinforced = rng.random(count) < 0.6, rng.random(count) < 0.8
    t = np.where(
        column, rng.choice([327.5, 440, 460, 560], count), rng.choice([140, 190, 290], count)
    )
    b = np.where(column, rng.choice([327.5, 440, 560], count), 1000)
    fk = rng.uniform(6, 18, count).round(1)
    load = fk * b * t / 2300 * rng.uniform(0.03, 0.8, count) * np.where(reinforced, 1, 0.6)
    moment = fk * b * t * t / 2.3e6 * rng.uniform(0, 0.2, count) * np.where(reinforced, 1, 0.2)
    steel_given = rng.random(count) < 0.15

    def only(where, values):
        return np.where(where, values, np.nan)

    return {
        "member": np.where(column, "column", "wall"),
        "reinforced": reinforced,
        "b": only(column, b),
        "t": t,
        "hef": (np.minimum(b, t) / 1000 * rng.uniform(5, 20, count)).round(2),
        "N": load.round(1),
        "M": moment.round(2),
        "My": only(column & reinforced & (rng.random(count) < 0.2), (moment / 3).round(2)),
        "fk": fk,
        "fy": only(reinforced, 500),
        "d1": only(column & reinforced, 80),
        "As1": only(column & reinforced & steel_given, 628),
        "As": only(~column & reinforced & steel_given, 565),
    }


def rows_of(members):
    """Yields each member as a mapping, without the inputs that it leaves blank."""
    for values in zip(*(column.tolist() for column in members.values()), strict=True):
        yield {name: value for name, value in zip(members, values, strict=True) if value == value}


def write_schedule(path, count):
    members = mixed_members(count)
    with path.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.DictWriter(stream, ["id", *members])
        writer.writeheader()
        writer.writerows({"id": f"M{i}", **row} for i, row in enumerate(rows_of(members)))


def write_deep_pack(folder, depth):
    folder.mkdir()
    rules = "".join(
        f"  r{i}: {{unit: mm, formula: r{i - 1} + {i} mm}}\n" for i in range(1, depth + 1)
    )
    (folder / "pack.yaml").write_text(f"name: deep\nresults: [r{depth}]\n", encoding="utf-8")
    (folder / "chain.yaml").write_text(
        f"inputs:\n  r0: {{unit: mm}}\nrules:\n{rules}", encoding="utf-8"
    )


def write_branching_pack(folder, depth):
    """Writes a pack that is a chain of rules, each with two cases."""
    folder.mkdir()
    rules = "".join(
        f"  r{i}:\n    cases:\n      - {{when: r{i - 1} > 50, then: r{i - 1} + 1}}\n"
        f"      - otherwise: r{i - 1} - 1\n"
        for i in range(1, depth + 1)
    )
    (folder / "pack.yaml").write_text(f"name: deep\nresults: [r{depth}]\n", encoding="utf-8")
    (folder / "chain.yaml").write_text(
        f"inputs:\n  r0: {{min: 0, max: 100}}\nrules:\n{rules}", encoding="utf-8"
    )


def write_long_table(path, count):
    rows = "".join(f"{i / count},{1 - i / count / 2}\n" for i in range(count))
    path.write_text(f"N/Ndz,alpha\n{rows}", encoding="utf-8")
