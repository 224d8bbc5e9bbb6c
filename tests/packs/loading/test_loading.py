"""Loading a pack: its faults, its limits and its fingerprint."""

import json
import shutil
from pathlib import Path

import jsonschema
import pytest
import yaml

import perpend
from helpers import EXAMPLES, ROOT, SLENDER, book_of, read
from perpend.packs.loading import keys

BAD = sorted(Path(__file__).parent.glob("bad/*.yaml"))
SCHEMA = json.loads(read(ROOT / "grammar" / "rules.schema.json"))


@pytest.mark.parametrize("path", BAD, ids=lambda path: path.stem)
def test_each_fault_has_its_exact_message(path):
    with pytest.raises(perpend.PackError) as caught:
        book_of(read(path), name=path.name)
    assert f"{caught.value}\n" == read(path.with_suffix(".txt"))


@pytest.mark.parametrize(
    ("formula", "words"),
    [("1" + " + 1" * 600, "longer than the limit"), ("-" * 150 + "1", "operations deep")],
)
def test_formulas_have_limits(formula, words):
    with pytest.raises(perpend.PackError, match=words):
        book_of(f"rules:\n  a:\n    formula: '{formula}'\n")


def test_scalars_are_text():
    book = book_of("clause: 8.10\ninputs:\n  mix: {one_of: ['1:1:6', no, on]}\n")
    assert (book.inputs["mix"].clause.clause, book.inputs["mix"].type.words) == (
        "8.10",
        ("1:1:6", "no", "on"),
    )


@pytest.fixture
def copy(tmp_path):
    return Path(shutil.copytree(ROOT / "clauses" / "bs5628", tmp_path / "copy"))


def edit(path, old, new):
    assert old in read(path)
    path.write_text(read(path).replace(old, new), encoding="utf-8")


def test_editing_a_clause_changes_the_result_and_the_printed_formula(pack, copy):
    edit(copy / "part2" / "slender-columns.yaml", "2000 * t", "1000 * t")
    sheet = perpend.load(copy).check(SLENDER)
    assert sheet["Ma"] == pytest.approx(800 * 36 / 460)
    assert "Ma = N × hef² / (1000 × t)" in sheet.render()
    assert perpend.load(copy).sha256 != pack.sha256


def test_the_fingerprint_ignores_comments_layout_file_names_and_line_ends(pack, copy):
    clause = copy / "part2" / "slender-columns.yaml"
    edit(clause, "N * hef^2 / (2000 * t)", "(N×hef²)/(2e3*t)  # as printed")
    (copy / "a.yml").write_bytes(read(clause).replace("\n", "\r\n").encode("utf-16"))
    clause.unlink()
    assert perpend.load(copy).sha256 == pack.sha256


def test_the_schema_has_the_loaders_keys():
    parts = dict(SCHEMA["$defs"])
    replaceable = {
        "file",
        "update_rows",
        *(key for kind in keys.SECTIONS.values() for key in keys.KEYS[kind]),
    }
    assert set(parts.pop("replacement")["properties"]) == replaceable
    assert {name: tuple(part["properties"]) for name, part in parts.items()} == keys.KEYS
    assert {
        name: tuple(p["required"]) for name, p in parts.items() if "required" in p
    } == keys.REQUIRED


def test_the_schema_accepts_the_shipped_files_and_rejects_a_slip():
    validator = jsonschema.Draft202012Validator(SCHEMA)
    for path in [*(ROOT / "clauses").rglob("*.yaml"), *(EXAMPLES / "timber").glob("*.yaml")]:
        validator.validate(json.loads(json.dumps(yaml.safe_load(read(path)))))
    assert not validator.is_valid({"rules": {"a": {"fromula": 1}}})
