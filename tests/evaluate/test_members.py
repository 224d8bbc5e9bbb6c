import json
import pickle

import pytest

import perpend
from helpers import COLUMN, EXAMPLES, SLENDER, as_yaml, read

CLEAN = read(EXAMPLES / "column.yaml").replace("N/mm2", "N/mm²")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("member: column", "MEMBER: Column").replace("hef:", "Hef:").encode(),
        CLEAN.replace("4.5 m", "4,5\u00a0m").encode(),
        json.dumps(COLUMN | {"id": "🧱"}, indent="\t").encode(),
    ],
    ids=range(8),
)
def test_however_it_was_saved(pack, write, content):
    assert pack.check(write("m.yaml", content))["Nd"] == pytest.approx(871)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("gamma_mm: 2.3", "gama_mm: 2.3", "Did you mean `gamma_mm`?"),
        ("t: 460", "t: 460 kN", "t must be a length"),
        ("hef: 4.5", "hef: 4500", "Did you mean `4500 mm`?"),
        ("t: 460", "t: 0.46", "Did you mean `0.46 m`?"),
        ("b: 460", "b: 0", "at least 40 mm"),
        ("b: 460", "b: -460", "at least 40 mm"),
        ("N: 800", "N: .nan", "must be a number"),
        ("N: 800", "N: 1e999", "finite"),
        ("N: 800", "N: 1,250", "1.25 or 1250"),
        ("N: 800", "N: 800 kN/m", "per length"),
        ("N: 800", "N: [800]", "must be a number"),
        ("M: 50", "M:", "has no value"),
        ("M: 50", "Nd: 50", "cannot be given"),
        ("M: 50", "n: 50", "given twice"),
        ("M: 50", "N: 50", "repeated"),
        ("d1: 130", "d1: 231", "past the middle"),
        ("member: column", "member: colum", "Did you mean `column`?"),
    ],
)
def test_a_bad_entry_is_refused_at_its_line(pack, write, old, new, words):
    lines = as_yaml(COLUMN).splitlines()
    line = lines.index(old)
    lines[line] = new
    with pytest.raises(perpend.InputError) as caught:
        pack.check(path := write("m.yaml", "\n".join(lines)))
    assert words in str(caught.value)
    assert (caught.value.file, caught.value.line) == (str(path), line + 1)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "no member"),
        ("# only a comment\n", "no member"),
        ("- 1\n", "names with values"),
        (b"\x89PNG\0\0\0\x81\x8d", "not readable text"),
        ("a: " + "[" * 5000, "nested more than"),
        ("#" * 5_000_001, "larger than the limit"),
        (
            "a0: &a0 [x, x]\n"
            + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(40)),
            "aliases",
        ),
        ("N: !!python/object/apply:os.getcwd []", "tags are not read"),
    ],
    ids=range(8),
)
def test_files_that_hold_no_member(pack, write, content, words):
    with pytest.raises(perpend.InputError, match=words):
        pack.check(write("m.yaml", content))


def test_all_that_is_missing_is_named_at_once_and_nothing_else(pack):
    with pytest.raises(perpend.InputError) as caught:
        pack.check({"member": "column"})
    assert {fault.inputs[0] for fault in caught.value.faults} == {"b", "t", "hef", "N", "M", "fk"}


def test_inputs_off_the_path_are_not_asked_for(pack):
    assert pack.check({k: v for k, v in COLUMN.items() if k not in ("fy", "d1")}).verdict == "pass"
    sheet = pack.check({"member": "column", "b": 460, "t": 460, "hef": 6}, only=["classification"])
    assert (sheet["classification"], sheet.verdict) == ("slender", None)


def test_a_failed_gate_holds_for_single_results_too(pack):
    sheet = pack.check(COLUMN | {"hef": 12.5}, only=["Nd"])
    assert (sheet["Nd"], sheet.verdict) == (None, "fail")


def test_the_record(pack):
    record = pack.check(SLENDER | {"N": 100, "M": 60, "pier_width": 300}).to_dict()
    assert json.loads(json.dumps(record)) == record
    assert record["values"]["Nd"]["value"] is None
    assert "ex > 0.5 × t" in record["values"]["Nd"]["reason"]
    assert "pier_width" not in record["values"]
    assert "pier_width was given but played no part." in [note["text"] for note in record["notes"]]
    assert "gamma_ms" in record["assumed"]
    step = next(step for step in record["steps"] if step["name"] == "classification")
    assert (step["file"], step["status"], step["case"]) == (
        "part2/slender-columns.yaml",
        "sourced",
        2,
    )
    assert step["cases"][0]["because"] == ["slenderness > short_limit (13.04 > 12)"]


def test_packs_are_immutable_and_can_be_sent_to_other_processes(pack):
    with pytest.raises(AttributeError):
        pack.name = "other"
    assert pickle.loads(pickle.dumps(pack.check(COLUMN)))["Nd"] == pytest.approx(871)
    with pytest.raises(KeyError):
        pack.check(COLUMN)["Ndd"]
