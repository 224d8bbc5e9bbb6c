"""Plants slips in one clause, as `perpend test --slips` does, under the page's edits."""

import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from perpend.analyse.slips.run import trials_of, try_slips
from perpend.evaluate.failures import time_limit
from perpend.packs.cache import cached_build
from perpend.render.formats.templates import fill
from perpend.web.editing.page_edits import FILE_NAME
from perpend.web.own_process import in_its_own_process
from perpend.web.requests import PageRequest

_SECONDS_TO_PLANT = 45.0


def _planted(request: PageRequest) -> str:
    editing, file = request.editing(), request.get("file", str)
    with tempfile.TemporaryDirectory() as folder:
        edits = Path(folder, FILE_NAME)
        edits.write_text(editing.file().text, encoding="utf-8")
        books = {}
        for book in editing.books():
            if any(clause.file.name == file for clause in book.clauses):
                chosen = request.registry.selection_of(book, request.get("rules", dict))
                if not editing.is_empty:
                    chosen = replace(chosen, changes=(*chosen.changes, (None, str(edits))))
                books[chosen] = cached_build(chosen.source())
        trials = [
            trial
            for trial in trials_of(books, None, _SECONDS_TO_PLANT)
            if books[trial.calculations[0]].definitions()[trial.name].entry.key.file.name == file
        ]
        rows = [row for trial in trials for row in try_slips(trial)]
    return fill("workbench/slips.html", slips=rows)


def slips(request: PageRequest) -> dict[str, Any]:
    request.book()  # raises any fault in the edits, at its field
    # The trials keep the rules that they read, so they run in a process that then ends.
    with time_limit(2 * _SECONDS_TO_PLANT):
        return {"html": in_its_own_process(_planted, request)}
