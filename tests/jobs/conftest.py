import json

import pytest

# A post weighs 2 kN, and carries 1 kN for each mm of its size, times its grade's factor.
POST = """
clause: P1
title: Posts
source: Made up for the tests
status: interpretation
inputs:
  load: {title: Load, unit: kN}
  size: {title: Size, unit: mm, min: 1}
  grade: {title: Grade, one_of: [low, high], default: low}
  braced: {title: Braced, one_of: [yes, no], default: no}
  paint: {title: Paint, unit: mm, default: 0}
parameters:
  weight: {title: Weight, unit: kN, value: 2}
tables:
  factors: {title: Factors, rows: {low: 1, high: 2}}
rules:
  base: {title: Load at the foot, unit: kN, formula: load + weight}
  capacity:
    title: Capacity
    unit: kN
    cases:
      - {when: braced, then: 3 kN/mm * size * factors(grade)}
      - {otherwise: 1 kN/mm * size * factors(grade)}
  utilisation: {title: Utilisation, formula: base / capacity}
checks:
  strong: {title: It is strong enough, require: base <= capacity}
"""


@pytest.fixture
def posts(write):
    """Writes a small pack, and an amendment of it that makes a post weigh 5 kN."""
    write("posts/pack.yaml", "name: posts\nresults: [base, capacity, utilisation]\n")
    write("posts/post.yaml", POST)
    write("heavy.yaml", "amendment: Heavy\nreason: Wet\nreplace: {weight: {value: 5}}\n")


@pytest.fixture
def job(run, write, posts):
    """Checks a job. With the usual `head`, the text that is given starts on line 3."""

    def checked(text, *flags, head="job: Posts\npack: ./posts\n"):
        write("job.yaml", head + text)
        if "-o" in flags:
            return run("job", "job.yaml", *flags)
        result = run("job", "job.yaml", *flags, "--format", "json")
        result.rows = {row["id"]: row for row in json.loads(result.stdout or "[]")}
        result.column = lambda name: {id_: row.get(name) for id_, row in result.rows.items()}
        return result

    return checked
