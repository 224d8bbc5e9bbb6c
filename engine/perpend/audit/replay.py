"""Replays a saved record with its own rules, and compares."""

from collections.abc import Container, Iterator, Mapping
from typing import Any

from perpend.derivation.record import record_of
from perpend.derivation.trace import trace_of
from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import OPTION
from perpend.evaluate.one.check import evaluate_member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import PerpendError, one_line
from perpend.language.functions import alike
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import REMARKS, RuleBook
from perpend.records.model import Record, ValueEntry, checksum_of
from perpend.records.restoring import book_in, member_in
from perpend.version import VERSION


def evaluate_record(book: RuleBook, record: Record) -> Evaluation:
    """Evaluates a record's member again, under the given rules."""
    return evaluate_member(book, member_in(record), goals_of(book, record.get("only")))


def _value_text(entry: ValueEntry | None) -> str:
    if entry is None:
        return "nothing"
    value = entry["value"]
    if value is None:
        value = "not applicable"
    elif isinstance(value, float):
        value = f"{value:.12g}"
    return f"{value} {entry.get('unit', '')}".rstrip()


def _differing_values(
    saved: Mapping[str, ValueEntry], fresh: Mapping[str, ValueEntry], optional: Container[str]
) -> Iterator[str]:
    """Compares two sets of values. The saved one may lack the names that are `optional`."""
    for name in {**fresh, **saved}:
        was, now = saved.get(name), fresh.get(name)
        if was is None and name in optional:
            continue
        if was and now and alike(was["value"], now["value"]) and was.get("unit") == now.get("unit"):
            continue
        yield f"{name}: the record says {_value_text(was)}, and the replay gives {_value_text(now)}"


def _differing_load_cases(saved: Record, fresh: Record, optional: Container[str]) -> Iterator[str]:
    if (stated := saved.get("load_case")) != (found := fresh.get("load_case")):
        yield f"load_case: the record says {stated}, and the replay gives {found}"
    saved_cases, fresh_cases = saved.get("load_cases", []), fresh.get("load_cases", [])
    if [case["name"] for case in saved_cases] != [case["name"] for case in fresh_cases]:
        yield "load_cases: those in the record are not those of the replay"
        return
    for was, now in zip(saved_cases, fresh_cases, strict=True):
        lead = f"load case {was['name']}"
        outcome, replayed = [was["verdict"], was["governing"]], [now["verdict"], now["governing"]]
        if outcome != replayed:
            yield f"{lead}: the record says {outcome}, and the replay gives {replayed}"
        for text in _differing_values(was.get("values", {}), now["values"], optional):
            yield f"{lead}, {text}"


def _differing_outcome(saved: Record, fresh: Record) -> Iterator[str]:
    """Compares the verdict, the options and the checks."""

    def options(record: Record) -> list[object]:
        return [(tried["name"], tried["verdict"]) for tried in record.get("options", [])]

    def checks(record: Record) -> list[tuple[str, bool]]:
        return sorted((check["name"], check["passes"]) for check in record["checks"])

    # The first release gave no ratio between negative values, so such a check never governed.
    unrated = set()
    if saved["engine"] == "0.1.0":
        unrated = {check["name"] for check in saved["checks"] if check["ratio"] is None}
    compared = ["verdict", "option"]
    if fresh["governing"] not in unrated or fresh["verdict"] == "fail":
        compared.append("governing")
    for key in compared:
        if saved.get(key) != fresh.get(key):
            yield f"{key}: the record says {saved.get(key)}, and the replay gives {fresh.get(key)}"
    if options(saved) != options(fresh):
        yield "options: those that the record says were tried are not those of the replay"
    if checks(saved) != checks(fresh):
        yield "checks: those in the record are not those of the replay"
    ratios = {check["name"]: check["ratio"] for check in fresh["checks"]}
    for check in saved["checks"]:
        name, ratio = check["name"], check["ratio"]
        if name not in unrated and not alike(ratio, ratios.get(name)):
            yield f"{name}: the record's ratio is {ratio}, and the replay's {ratios.get(name)}"


def _mismatches(saved: Record, fresh: Record) -> Iterator[str]:
    """Yields each way in which a saved record differs from its replay.

    Wording is not compared, since later versions may improve it. The checksum covers it.
    """
    if saved["rules"]["sha256"] != fresh["rules"]["sha256"]:
        yield "rules: those in the record do not match its fingerprint"
    yield from _differing_outcome(saved, fresh)

    # Earlier versions left out a given value that only bounded a solve, and called it unused.
    # They also said less of what was not used, and of what amendments did.
    optional, reworded = set(), set()
    if saved["engine"] != VERSION:
        optional = {step["name"] for step in fresh["steps"] if step["origin"] == "given"}
        reworded = {"unused_inputs", "options_not_tried", *REMARKS}

    def notes(record: Record) -> list[str]:
        return sorted(note["name"] for note in record["notes"] if note["name"] not in reworded)

    yield from _differing_values(saved["values"], fresh["values"], optional)
    yield from _differing_load_cases(saved, fresh, optional)
    if notes(saved) != notes(fresh):
        yield "notes: those in the record are not those of the replay"
    if sorted(saved["assumed"]) != sorted(fresh["assumed"]):
        yield "assumed: the values that the record lists are not those of the replay"
    yield from _differing_steps(saved, fresh)


def _differing_steps(saved: Record, fresh: Record) -> Iterator[str]:
    """Yields each saved step whose value the replay does not give. Their order is not compared."""
    replayed: dict[str, list[Any]] = {}
    for step in fresh["steps"]:
        replayed.setdefault(step["name"], []).append(step["value"])
    for step in saved["steps"]:
        name, value = step["name"], step["value"]
        if name in saved["values"] and alike(saved["values"][name]["value"], value):
            continue  # it was compared among the values
        if not any(alike(value, other) for other in replayed.get(name, ())):
            text = _value_text({"value": value})
            yield f"step {name}: the replay does not give the record's {text}"


def _differing_cells(saved: Record, evaluation: Evaluation) -> Iterator[str]:
    """Compares a row of a job's JSON results with its replay."""
    book = evaluation.run.book
    if saved["rules"]["sha256"] != fingerprint(book):
        yield "rules: those in the record do not match its fingerprint"
    fresh = {
        "governing": getattr(evaluation.governing(), "name", None),
        OPTION: evaluation.option,
        "verdict": evaluation.verdict,
        **{name: evaluation.run.values.get(name) for name in book.results},
    }
    for name, value in fresh.items():
        if not alike(stated := saved["row"].get(name), value):
            yield f"{name}: the row says {stated}, and the replay gives {value}"


def replay(record: Record) -> tuple[Evaluation | None, list[str]]:
    """Evaluates a record again. Returns the evaluation, or None, and all that differs."""
    evaluation = None
    try:
        evaluation = evaluate_record(book_in(record), record)
        if "row" in record:
            mismatches = list(_differing_cells(record, evaluation))
        else:
            mismatches = list(_mismatches(record, record_of(evaluation, trace_of(evaluation))))
    except PerpendError as error:
        mismatches = [f"the record cannot be replayed: {one_line(error.faults[:5])}"]
    if record.get("checksum") != checksum_of(record):
        mismatches.append("checksum: the record has been altered since it was made")
    return evaluation, mismatches
