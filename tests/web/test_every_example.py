"""Every example of every shipped calculation goes through every tab, and none is met with a 500."""

import base64
import json

import pytest

from in_process import served
from perpend.files.documents import plain, to_yaml
from perpend.packs import sources
from perpend.packs.cache import built_once
from perpend.packs.selection import RuleSelection

CALCULATIONS = [
    (pack, each.name) for pack in sources.built_in_packs() for each in RuleSelection(pack).offered()
]


@pytest.fixture(scope="module")
def post():
    return served()


def encoded(text):
    return base64.b64encode(text.encode()).decode()


def schedule_of(members):
    """Their single values as CSV. One that had a list or load cases may then be an error."""
    rows = [{"id": id_} | own for id_, own in members.items()]
    names = list({key: 0 for row in rows for key, value in row.items() if isinstance(value, str)})
    cells = [[value if isinstance(value := row.get(n), str) else "" for n in names] for row in rows]
    return "\n".join(",".join(map(json.dumps, line)) for line in (names, *cells))


@pytest.mark.parametrize(("pack", "calculation"), CALCULATIONS)
def test_no_example_is_met_with_a_fault_of_our_own(post, run, write, pack, calculation):
    rules = {"pack": pack, "calculation": calculation}
    book = built_once(RuleSelection(**rules).source())

    def ask(action, must_answer=True, **order):
        answer = post(f"/workbench/{action}", {"rules": rules} | order)
        assert answer.status_code in ((200,) if must_answer else (200, 422)), (action, answer.text)
        return answer

    # An example may give a rule's value, which a member cannot.
    known = {*book.inputs, "load_cases", "options"}
    given = (plain(example.given) for example in book.examples)
    members = {f"M{at}": {k: own[k] for k in own if k in known} for at, own in enumerate(given)}
    members = {id_: own for id_, own in members.items() if own}

    sheets = {id_: ask("sheet", False, member=own).json() for id_, own in members.items()}
    sound = [id_ for id_, sheet in sheets.items() if "html" in sheet]
    assert sound
    for action in ("rules", "manual", "review"):
        ask(action)
    ask("preview", name=book.results[0], member=members[sound[0]])
    member_file = ask("save_member", member=members[sound[0]]).text
    ask("open_member", name="m.yaml", file=encoded(member_file))

    upload = {"name": "s.csv", "file": encoded(schedule_of(members))}
    assert len(ask("schedule", **upload).json()["rows"]) == len(members)
    ask("row_sheet", False, row=2, **upload)

    def job_of(ids):
        return to_yaml({"job": "Every example", **rules, "members": {i: members[i] for i in ids}})

    listed = ask("job", files={"job.yaml": encoded(job_of(members))}).json()
    assert set(listed["members"]) == set(members)

    # A filed job has no record of a member that could not be checked, so one stands for them all.
    unchecked = [id_ for id_, own in listed["members"].items() if own["faults"]]
    job = job_of(id_ for id_ in members if id_ not in unchecked[1:])
    filed = run("job", write("job.yaml", job), "--format", "json").stdout
    upload = {"name": "job.json", "file": encoded(filed)}
    assert "NOT VERIFIED" not in ask("audit", **upload).json()["html"]
    register = ask("register", **upload).json()["html"]
    assert all(f">{id_}<" in register for id_ in sound)
    ask("filed_member", id=sound[0], **upload)
