"""Each member gets the rules that were named for it, and nothing that is named is lost."""

import json

import pytest

from helpers import EXAMPLES

DATED = "amendment: Wet\nreason: Rain\nin_force: 2019-06-01\nreplace: {weight: {value: 7}}\n"
POST = "load: 10, size: 15"


def test_rules_of_gives_each_member_the_rules_of_its_day(job, write):
    write("posts/amendments/wet.yaml", DATED)
    text = f"members:\n  Old: {{as_of: 2018-01-01, {POST}}}\n  New: {{{POST}}}\n"
    job(text, "-o", "filed.html")
    assert job(text, "--rules-of", "filed.html").column("base") == {"Old": 12, "New": 17}
    later = job(text.replace("2018", "2020"), "--rules-of", "filed.html")
    assert later.column("base") == {"Old": 17, "New": 17}
    job(f"members: {{New: {{{POST}}}}}\n", "-o", "today.html")
    assert (
        "no rules for the first calculation as of 2018"
        in job(text, "--rules-of", "today.html").stderr
    )


def test_rules_of_lends_no_member_the_amendment_of_another(job):
    text = f"members:\n  A: {{{POST}, amend: [heavy.yaml]}}\n"
    job(text, "-o", "filed.html")
    assert job(text, "--rules-of", "filed.html").column("base") == {"A": 15}
    result = job(f"{text}  B: {{{POST}}}\n", "--rules-of", "filed.html")
    assert result.exit_code == 2 and "without heavy, which only some members name" in result.stderr


def test_rules_of_serves_a_job_whose_amendment_suits_one_of_its_packs(job):
    text = f"amend: [heavy.yaml]\nmembers:\n  A: {{{POST}}}\n"
    text += "  W: {pack: ec6, member: wall, t: 140, hef: 2.4, fk: 6.4, N: 100, M: 0}\n"
    job(text, "-o", "filed.html")
    again = job(text, "--rules-of", "filed.html")
    assert (again.exit_code, again.rows["A"]["base"]) == (0, 15)


def test_a_schedules_amendment_is_for_its_own_pack_and_other_rows_are_told(job, write):
    write("rows.csv", "id,pack,member,t,hef,fk,N,M\nA,ec6,wall,140,2.4,6.4,100,0\n")
    write("office.yaml", "amendment: E\nreason: R\nreplace: {gamma_m: {default: 4}}\n")
    plain, left_out, amended = (
        job(f"schedules: [{{file: rows.csv, {keys}}}]\n", head="job: Rows\n").rows["A"]
        for keys in ("", "amend: [office.yaml]", "amend: [office.yaml], pack: ec6")
    )
    assert plain["utilisation"] == left_out["utilisation"] < amended["utilisation"]
    assert ["amendment_left_out" in str(row) for row in (left_out, amended)] == [True, False]


def test_a_pin_that_no_member_is_under_is_refused(job):
    result = job(f"members: {{A: {{pack: ./posts, {POST}}}}}\n", head='job: J\nrequires: "9.9"\n')
    assert result.exit_code == 2 and "job.yaml:2:" in result.stderr


def test_results_are_checked_again_where_calculations_differ_in_a_unit(run):
    def ratios(*command):
        rows = json.loads(run(*command, "--format", "json").stdout)
        return {row["id"]: row["utilisation"] for row in rows}

    hall = EXAMPLES / "sports-hall" / "job.yaml"
    run("job", hall, "-o", "results.csv")
    assert ratios("batch", "results.csv") == pytest.approx(ratios("job", hall))
