import pytest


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
