"""Lets one clause file serve as a pack, by writing the pack.yaml that it would have had."""

from pathlib import PurePath

from perpend.faults import Fault, PackError
from perpend.files.documents import field_in, pairs_in, read_document, text_in, to_yaml
from perpend.files.text import TextFile
from perpend.packs.folders import MANIFEST, built_in_packs

WRITTEN_FOR_ONE_FILE = "# Perpend wrote this for a pack that is one clause file.\n"


def manifest_for(clause: TextFile) -> TextFile:
    """Its results are all the rules, but for those that take arguments and so have no one value."""
    document = read_document(clause, [])
    rules = pairs_in(field_in(document, "rules"))
    if not rules and not pairs_in(field_in(document, "checks")):
        cause = "this file cannot serve as a pack, since it has no `rules` or `checks`"
        remedy = f"Name a clause file, or a folder with a {MANIFEST}."
        raise PackError(Fault(cause, remedy, clause.place(1, 1)))
    stem = PurePath(clause.name).stem
    manifest = {
        "name": clause.name if stem in built_in_packs() else stem,
        "title": text_in(document, "title") or stem,
        "results": [name.text for name, rule in rules if not field_in(rule, "takes")],
    }
    return TextFile(MANIFEST, WRITTEN_FOR_ONE_FILE + to_yaml(manifest))
