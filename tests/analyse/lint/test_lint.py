import json
import re
from pathlib import Path

import pytest

import perpend
from helpers import book_of, read
from perpend.analyse.lint.run import lint
from perpend.language.functions import FUNCTION_NAMES, FUNCTIONS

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


def test_lint_as_json(run, write):
    write("p/pack.yaml", "name: small\nresults: [y]\n")
    write(
        "p/a.yaml",
        "source: Test\ninputs: {x: {}}\nrules: {y: {cases: [{when: x > 0, then: x}]}}\nexamples: [{given: {x: 1}, expect: {y: 1}}]",
    )
    result = run("lint", "--pack", "p", "--format", "json")
    (finding,) = json.loads(result.stdout)
    assert (result.exit_code, finding["code"], finding["line"]) == (1, "gap", 3)
    write("p/b.yaml", "rules: {w: {formula: z}}")
    result = run("lint", "--pack", "p", "--format", "json")
    assert (result.exit_code, json.loads(result.stdout)[0]["column"]) == (2, 22)


@pytest.mark.parametrize("name", [name for name in FUNCTION_NAMES if FUNCTIONS[name].takes[0]])
def test_lint_can_reason_about_every_function(name):
    """If this fails for a new function, give its entry in FUNCTIONS a `known`."""
    function = FUNCTIONS[name]
    x = "x * 1 deg" if function.units == "of an angle" else "x"
    call = f"{name}({', '.join([x] * function.takes[0])})"
    text = f"""
clause: T
title: Trial
source: Made up for the tests
status: interpretation
inputs: {{x: {{title: X, min: 0.1, max: 0.9}}}}
rules:
  y: {{title: Y, cases: [{{when: "x < 0.5 and {call} > 0", then: 1}}]}}
"""
    assert any("gap" in finding.fault.cause for finding in lint(book_of(text), 5))
