"""Replays a saved record with its own rules, and compares."""

from collections.abc import Container, Iterator
from typing import Any

from perpend.derivation.record import checksum_of, record_of
from perpend.derivation.trace import trace_of
from perpend.evaluate.goals import goals_of
from perpend.evaluate.members import OPTION, OPTIONS
from perpend.evaluate.one.check import evaluate_member
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import PerpendError, one_line
from perpend.jobs.saved import ROW, Record, book_in, member_in
from perpend.language.numbers import COMPARISONS
from perpend.packs.fingerprint import fingerprint
from perpend.packs.model import RuleBook
from perpend.version import VERSION


def evaluate_record(book: RuleBook, record: Record) -> Evaluation:
    """Evaluates a record's member again, under the given rules."""
    return evaluate_member(book, member_in(record), goals_of(book, record.get("only")))


def alike(one: Any, other: Any) -> bool:
    """Whether two values agree: numbers to within rounding, and anything else exactly."""
    if {type(one), type(other)} <= {int, float} and max(abs(one), abs(other)) < 1e308:
        return bool(COMPARISONS["="](one, other)) or abs(one - other) < 1e-12
    are_both_text = isinstance(one, str) and isinstance(other, str)  # a list may be text too
    return (are_both_text or type(one) is type(other)) and bool(one == other)


def _value_text(entry: Any) -> str:
    """Words a record's entry for a value, which may be missing or damaged."""
    if not isinstance(entry, dict):
        return "nothing"
    value = entry.get("value")
    if value is None:
        value = "not applicable"
    elif isinstance(value, float):
        value = f"{value:.12g}"
    return f"{value} {entry.get('unit', '')}".rstrip()


def _fields_of(record: dict[str, Any], part: str, *keys: str) -> list[list[Any]]:
    """Takes the given keys from each entry of one of a record's lists, skipping damaged ones."""
    entries = record.get(part)
    if not isinstance(entries, list):
        return []
    return [[entry.get(key) for key in keys] for entry in entries if isinstance(entry, dict)]


def _differing_values(saved: Record, fresh: Record, optional: Container[str]) -> Iterator[str]:
    """Compares two sets of values. The saved one may lack the names that are `optional`."""
    for name in {**fresh, **saved}:
        if name in optional and name not in saved:
            continue
        was, now = saved.get(name), fresh.get(name)
        if not (
            isinstance(was, dict)
            and now is not None
            and alike(was.get("value"), now["value"])
            and was.get("unit") == now.get("unit")
        ):
            stated, found = _value_text(was), _value_text(now)
            yield f"{name}: the record says {stated}, and the replay gives {found}"


def _differing_load_cases(saved: Record, fresh: Record, optional: Container[str]) -> Iterator[str]:
    if (stated := saved.get("load_case")) != (found := fresh.get("load_case")):
        yield f"load_case: the record says {stated}, and the replay gives {found}"
    was, now = (
        _fields_of(each, "load_cases", "name", "verdict", "governing", "values")
        for each in (saved, fresh)
    )
    if [name for name, *_ in was] != [name for name, *_ in now]:
        yield "load_cases: those in the record are not those of the replay"
        return
    for (name, *outcome, values), (_, *replayed, fresh_values) in zip(was, now, strict=True):
        if outcome != replayed:
            yield f"load case {name}: the record says {outcome}, and the replay gives {replayed}"
        differing = _differing_values(
            values if isinstance(values, dict) else {}, fresh_values, optional
        )
        yield from (f"load case {name}, {text}" for text in differing)


def _mismatches(saved: dict[str, Any], fresh: dict[str, Any]) -> Iterator[str]:
    """Yields each way in which a saved record differs from its replay.

    Wording is not compared, since later versions may improve it. The checksum covers it.
    """
    if saved["rules"]["sha256"] != fresh["rules"]["sha256"]:
        yield "rules: those in the record do not match its fingerprint"
    # The first release gave no ratio between negative values, so such a check never governed.
    unrated = {
        str(name)
        for name, ratio in _fields_of(saved, "checks", "name", "ratio")
        if ratio is None and saved.get("engine") == "0.1.0"
    }
    compared = ["verdict", OPTION]
    if fresh["governing"] not in unrated or fresh["verdict"] == "fail":
        compared.append("governing")
    for key in compared:
        if saved.get(key) != fresh.get(key):
            yield f"{key}: the record says {saved.get(key)}, and the replay gives {fresh.get(key)}"
    if len({str(_fields_of(each, OPTIONS, "name", "verdict")) for each in (saved, fresh)}) > 1:
        yield "options: those that the record says were tried are not those of the replay"
    # Earlier versions left out a given value that only bounded a solve, and called it unused.
    is_earlier = saved.get("engine") != VERSION
    optional = {
        name
        for name, origin in _fields_of(fresh, "steps", "name", "origin")
        if is_earlier and origin == "given"
    }
    yield from _differing_values(saved["values"], fresh["values"], optional)
    yield from _differing_load_cases(saved, fresh, optional)
    for part, keys in (("checks", ("name", "passes")), ("notes", ("name",))):
        was, now = (
            sorted(
                str(entry)
                for entry in _fields_of(record, part, *keys)
                if not (is_earlier and entry == ["unused_inputs"])
            )
            for record in (saved, fresh)
        )
        if was != now:
            yield f"{part}: those in the record are not those of the replay"
    ratios = dict(_fields_of(fresh, "checks", "name", "ratio"))
    for name, ratio in _fields_of(saved, "checks", "name", "ratio"):
        if str(name) not in unrated and not alike(ratio, ratios.get(str(name))):
            yield f"{name}: the record's ratio is {ratio}, and the replay's {ratios.get(str(name))}"
    if sorted(saved["assumed"]) != sorted(fresh["assumed"]):
        yield "assumed: the values that the record lists are not those of the replay"
    yield from _differing_steps(saved, fresh)


def _differing_steps(saved: Record, fresh: Record) -> Iterator[str]:
    """Yields each saved step whose value the replay does not give. Their order is not compared."""
    replayed: dict[str, list[Any]] = {}
    for name, value in _fields_of(fresh, "steps", "name", "value"):
        replayed.setdefault(name, []).append(value)
    for name, value in _fields_of(saved, "steps", "name", "value"):
        stated = saved["values"].get(str(name))
        is_compared_already = isinstance(stated, dict) and alike(stated.get("value"), value)
        if not is_compared_already and not any(
            alike(value, other) for other in replayed.get(str(name), ())
        ):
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
        if not alike(stated := saved[ROW].get(name), value):
            yield f"{name}: the row says {stated}, and the replay gives {value}"


def replay(record: Record) -> tuple[Evaluation | None, list[str]]:
    """Evaluates a record again. Returns the evaluation, or None, and all that differs."""
    evaluation = None
    try:
        evaluation = evaluate_record(book_in(record), record)
        if ROW in record:
            mismatches = list(_differing_cells(record, evaluation))
        else:
            mismatches = list(_mismatches(record, record_of(evaluation, trace_of(evaluation))))
    except PerpendError as error:
        mismatches = [f"the record cannot be replayed: {one_line(error.faults[:5])}"]
    if record.get("checksum") != checksum_of(record):
        mismatches.append("checksum: the record has been altered since it was made")
    return evaluation, mismatches
