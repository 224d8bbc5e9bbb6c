import json
import re
from pathlib import Path

import pytest

import perpend
from helpers import book_of, read
from perpend.analyse.lint.run import lint

BAD = sorted(Path(__file__).parent.glob("bad/*.yaml"))
HEAD = "amendment: Trial\nreason: Test\n"


@pytest.mark.parametrize("path", BAD, ids=lambda path: path.stem)
def test_each_finding_has_its_exact_message(path):
    findings = lint(book_of(read(path), name=path.name))
    assert "".join(f"{f.severity}: {f.fault}\n" for f in findings) == read(path.with_suffix(".txt"))


def test_faults_put_into_the_shipped_pack_are_found(write):
    text = """replace:
  classification: {cases: [{when: slenderness < 12, then: short}, {when: slenderness > 12, then: slender}]}
  reinforcement: {cases: [{when: not reinforced, then: none}, {when: N <= Nd, then: minimum}, otherwise: designed]}
"""
    findings = lint(perpend.load(amend=[write("a.yaml", HEAD + text)])._book, 30)
    causes = "\n".join(finding.fault.cause for finding in findings)
    assert re.search("classification .*leave a gap.* for slenderness = 12,", causes)
    assert "reinforcement uses Nd where it may not apply" in causes


def test_what_the_solver_cannot_decide_is_not_claimed():
    text = """
inputs: {x: {whole: yes, min: 1}, y: {whole: yes, min: 1}, z: {whole: yes, min: 1}}
rules:
  fermat: {cases: [{when: x^5 + y^5 != z^5, then: 1}]}
"""
    findings = lint(book_of(text), 0.2)
    assert any(f.severity == "undecided" and "leave a gap" in f.fault.cause for f in findings)
    assert "error" not in {finding.severity for finding in findings}


@pytest.fixture
def small(write):
    write("p/pack.yaml", "name: small\nresults: [third]\n")
    rules = "source: Test\ninputs: {x: {}}\nrules: {third: {cases: [{when: x > 0, then: x / 3}, {when: x < 0, then: 0}]}}\n"
    return lambda expect: (
        write("p/a.yaml", f"{rules}examples: [{{name: one, given: {{x: 1}}, {expect}}}]").parent
    )


@pytest.mark.parametrize(
    ("expect", "status"),
    [
        ("expect: {third: 0.33}", 0),
        ("expect: {third: 0.3}", 0),
        ("expect: {third: 0.330}", 1),
        ("expect: {third: 0.34}", 1),
        ("expect: {third: not applicable}", 1),
        ("refused: anything", 1),
    ],
)
def test_a_figure_holds_to_its_last_written_digit(run, small, expect, status):
    assert run("test", "--pack", small(expect)).exit_code == status


def test_a_failure_shows_both_values_the_derivation_and_what_is_not_reached(run, small):
    said = run("test", "--pack", small("expect: {third: 0.5}")).stdout
    assert "expected 0.5, actual 0.333333" in said
    assert "third = x / 3 = 1 / 3 = 0.3333" in said
    assert "third, case 2" in said and "1 of 2 (50%)" in said
    assert run("test", "--strict", "--pack", small("expect: {third: 0.33}")).exit_code == 1


def test_lint_as_json(run, small, write):
    result = run("lint", "--pack", small("expect: {third: 0.33}"), "--format", "json")
    (finding,) = json.loads(result.stdout)
    assert (result.exit_code, finding["code"], finding["line"]) == (1, "gap", 3)
    write("p/b.yaml", "rules: {y: {formula: z}}")
    result = run("lint", "--pack", "p", "--format", "json")
    assert (result.exit_code, json.loads(result.stdout)[0]["column"]) == (2, 22)
