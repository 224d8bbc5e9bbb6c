"""Input that would run away is refused at once, alike by both evaluators, or costs only its work."""

import gc

import pytest

import perpend
from helpers import EXAMPLES, data, pack_of
from perpend.evaluate.one.evaluator import Run

LOADS = "inputs:\n  loads: {each: {P: {}}}\n"
CUBE = "sum(sum(sum(a.P * b.P * c.P for c in loads) for b in loads) for a in loads)"
SQUARE = "sum(sum(a.P * b.P for b in loads) for a in loads)"


def rows(count):
    return [{"P": n} for n in range(1, count + 1)]


def refusal(pack, member):
    with pytest.raises(perpend.EvaluationError) as raised:
        pack.check(member)
    return raised.value.faults[0]


def test_nested_sums_are_refused_only_for_the_members_with_long_lists():
    pack = pack_of(f"{LOADS}rules:\n  x: {{formula: {CUBE}}}\n  y: {{formula: count(loads)}}", "[x, y]")  # fmt: skip
    fault = refusal(pack, {"loads": rows(2000)})
    assert "x could take" in fault.cause and "2,000 rows of loads" in fault.cause
    table = pack.check_many({"loads": [rows(4), rows(2000), rows(3)]})
    assert list(table["error"]) == [None, fault.message, None]
    assert list(table["x"][::2]) == [10**3, 6**3]
    assert pack.check({"loads": rows(2000)}, only=["y"])["y"] == 2000


def test_rules_that_each_call_the_next_four_times():
    rules = ["f0: {takes: {u: number}, formula: u + 1}", "x: {formula: f10(a)}"]
    for n in range(10):
        calls = " + ".join(f"f{n}(u + {k})" for k in range(4))
        rules.append(f"f{n + 1}: {{takes: {{u: number}}, formula: {calls}}}")
    pack = pack_of("inputs:\n  a: {}\nrules:\n  " + "\n  ".join(rules), "[x]")
    fault = refusal(pack, {"a": 1})
    assert "x could take" in fault.cause
    assert list(pack.check_many({"a": [1, 2]})["error"]) == [fault.message] * 2


def test_the_budget_is_for_all_the_rules_together():
    rules = "".join(f"  x{n}: {{formula: {SQUARE}}}\n" for n in range(20))
    pack = pack_of(f"{LOADS}rules:\n{rules}", f"[{', '.join(f'x{n}' for n in range(20))}]")
    assert "too much work" in refusal(pack, {"loads": rows(2000)}).cause


def test_a_doubt_that_is_too_much_work_is_not_passed_over():
    doubt = (
        f"doubts:\n  d: {{when: {CUBE} > 0, try: {{k: 2}}, text: It may be 2., remedy: Say so.}}"
    )
    pack = pack_of(f"{LOADS}  k: {{}}\nchecks:\n  c: {{require: k <= 1}}\n{doubt}")
    assert "d could take" in refusal(pack, {"k": 1, "loads": rows(2000)}).cause


def test_a_default_list_counts_its_rows():
    inputs = f"inputs:\n  loads: {{each: {{P: {{}}}}, default: {rows(500)}}}\n"
    pack = pack_of(f"{inputs}rules:\n  x: {{formula: {CUBE}}}", "[x]")
    assert "500 rows of loads" in refusal(pack, {}).cause


def wall_with_openings(count):
    openings = [{"offset": 0.3 + 0.5 * n, "width": 0.2} for n in range(count)]
    edges = dict.fromkeys(("top", "bottom", "left", "right"), "simple")
    strengths = {"fkx_par": 0.4, "fkx_perp": 1.1, "Wk": 0.5}
    return (
        {"h": 2.6, "length": 0.5 * count + 0.3, "t": 215, "openings": openings} | edges | strengths
    )


def test_twice_the_openings_make_no_more_than_twice_the_calls(monkeypatch):
    panel, calls, call = perpend.load(calculation="panel"), [], Run.call
    monkeypatch.setattr(Run, "call", lambda *args: calls.append(1) or call(*args))
    counts = []
    for openings in (60, 120):
        calls.clear()
        # Each pier of 0.3 m takes half of two openings of 0.2 m.
        result = panel.check(wall_with_openings(openings), only=["greatest_pier_load_ratio"])
        assert result["greatest_pier_load_ratio"] == pytest.approx(0.5 / 0.3)
        counts.append(len(calls))
    assert counts[1] < 2.1 * counts[0]


def test_a_rejected_option_keeps_one_run_and_still_says_why():
    pack = pack_of("inputs:\n  N: {}\n  R: {}\nchecks:\n  c: {require: N <= R}")
    load_cases = {f"case {n}": {"N": n} for n in range(1, 41)}
    options = {f"R{n}": {"R": 4 * n} for n in range(1, 11)}
    result = pack.check({"load_cases": load_cases, "options": options})
    gc.collect()
    runs = [each for each in gc.get_objects() if type(each) is Run and each.book is pack._book]
    assert 40 < len(runs) <= 40 + 9
    assert "40 > 4 (10), under “case 40”" in result.render("text")


def test_limit_words_the_refusals_that_it_shows(run):
    found = data(run("limit", EXAMPLES / "external-wall.yaml", "h", "--format", "json"))
    whys = " ".join(each["why_high"] for each in found["stretches"])
    assert "more than the panel's height of 2.1 m" in whys and "{" not in whys


def test_limit_shows_progress_within_one_member(run, monkeypatch):
    monkeypatch.setattr("perpend.cli.progress._SECONDS_BETWEEN_REPORTS", 0)
    assert "Finding margins: " in run("limit", EXAMPLES / "wall-for-table.yaml").stderr


def test_a_package_that_is_too_large_is_refused_before_any_check(run, write, monkeypatch):
    monkeypatch.setattr("perpend.jobs.output.package.MOST_MEMBERS", 2)
    monkeypatch.setattr("perpend.evaluate.one.check.derive_goals", None)
    monkeypatch.setattr("perpend.jobs.schedule_rows.evaluate_chunk", None)
    write("s.csv", "id,member,t\nA,wall,100\nB,wall,140\nC,wall,215")
    for command in (["batch", "s.csv"], ["job", EXAMPLES / "block-of-flats" / "job.yaml"]):
        assert "takes up to 2 members" in run(*command, "-o", "all.pdf", "--sheets", "out").stderr


def test_what_one_doubt_could_not_work_out_is_not_recalled_by_the_next():
    rest = "try: {k: 2}, text: It may be 2., remedy: Say so."
    pack = pack_of(f"""
inputs: {{k: {{}}, x: {{}}}}
rules:
  f: {{takes: {{side: [left, right]}}, formula: 1 / x}}
checks:
  c: {{require: k <= 1}}
doubts:
  one: {{when: f(left) > 5, {rest}}}
  two: {{when: f(left) > 6, {rest}}}
""")
    assert pack.check({"k": 1, "x": 0}).verdict == "pass"
    assert list(pack.check_many({"k": [1, 1, 1], "x": [0, 1, 0.1]})["verdict"]) == [
        "pass",
        "pass",
        "error",
    ]
