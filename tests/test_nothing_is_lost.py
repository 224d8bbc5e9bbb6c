"""Change any one value that was given, in any layer: the working changes, or the sheet names it."""

import json
import random
import re

import pytest

import perpend
from perpend.analyse.examples import is_whole_member
from perpend.files.documents import plain
from perpend.files.given import GivenFile
from perpend.jobs.opening import open_job
from perpend.jobs.rules import RuleLibrary
from perpend.language.units import Unit
from perpend.packs import sources
from perpend.packs.selection import RuleSelection
from sizes import sized

CALCULATIONS = [
    (pack, each.name) for pack in sources.built_in_packs() for each in RuleSelection(pack).offered()
]
LAYERS = ("own", "like", "default", "load case", "option", "under a load case", "under an option")
NOT_USED = ("unused_inputs", "overridden_by_load_cases", "option_not_used")
CHANGES_A_CALCULATION = sized(len(LAYERS), 4 * len(LAYERS))


def job_with(member, name, layer, typed):
    """Gives a job whose member M has `typed` for one input, in one layer."""
    value, others = {name: typed}, {key: own for key, own in member.items() if key != name}
    as_it_was = {name: member[name]}
    entries = {
        "own": others | value,
        "like": {"like": "Model"},
        "default": others,
        "load case": others | {"load_cases": {"A": value}},
        "option": others | {"options": {"a": value}},
        "under a load case": others | value | {"load_cases": {"A": as_it_was}},
        "under an option": others | value | {"options": {"a": as_it_was}},
    }[layer]
    job = {"job": "J", "members": {"M": entries}}
    if layer == "like":
        job["members"]["Model"] = others | value
    return job | ({"defaults": value} if layer == "default" else {})


def another(rule, typed, rng):
    if isinstance(rule.type, Unit):
        number, unit = re.fullmatch(r"([-\d.]+)(.*)", typed).groups()
        changed = float(number) + 1 if rule.whole or not float(number) else float(number) * 1.03
        return f"{changed:g}{unit}"
    words = getattr(rule.type, "words", ("yes", "no"))
    return rng.choice(
        [word for word in words if word != rule.spellings.get(typed.casefold(), typed)]
    )


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(("pack", "calculation"), CALCULATIONS)
def test_a_changed_value_changes_the_working_or_is_named(write, pack, calculation):
    book, rng = perpend.load(pack, calculation=calculation)._book, random.Random(calculation)
    members = [plain(e.given) for e in book.examples if is_whole_member(book, e) and not e.refused]
    members = [member for member in members if "load_cases" not in member]

    def record(job):
        path = write("job.json", json.dumps(job | {"pack": pack, "calculation": calculation}))
        try:
            opened = open_job(GivenFile.at(path), RuleLibrary(build=lambda _source: book))
            return perpend.Derivation(opened.member("M").evaluate()).to_dict()
        except perpend.PerpendError:
            return None

    compared = 0
    for turn in range(CHANGES_A_CALCULATION):
        member, layer = rng.choice(members), LAYERS[turn % len(LAYERS)]
        name = rng.choice([n for n, typed in member.items() if isinstance(typed, str) and not book.inputs[n].each])  # fmt: skip
        before = record(job_with(member, name, layer, member[name]))
        after = record(job_with(member, name, layer, another(book.inputs[name], member[name], rng)))
        if before is None or after is None:
            continue  # a refusal loses nothing
        compared += 1
        said = " ".join(note["text"] for note in after["notes"] if note["name"] in NOT_USED)
        is_named = re.search(rf"\b{name}\b", said)
        assert is_named or before["steps"] != after["steps"], (member, name, layer)
    assert compared > CHANGES_A_CALCULATION / 2
