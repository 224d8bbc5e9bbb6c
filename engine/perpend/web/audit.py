"""The Audit tab: verifies an uploaded sheet against the rules on offer."""

from dataclasses import replace
from typing import Any

from perpend.audit.verify import verify
from perpend.jobs.saved import read_saved
from perpend.packs import sources
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.render.formats.templates import fill
from perpend.web.requests import PageRequest


def audit(request: PageRequest) -> dict[str, Any]:
    name, content = request.upload()

    def installed(book: RuleBook) -> tuple[PackSource, list[Amendment]] | None:
        if (selection := request.registry.selections.get(book.name)) is None:
            return None
        calculation = book.calculation if selection.offers(book.calculation) else None
        source = replace(selection, calculation=calculation).source()
        return source, sources.shipped_amendments(sources.pack_folder(selection.name))

    report = verify(read_saved(content, name), installed)
    return {
        "html": fill("workbench/audit.html", report=report, summary=report.in_brief(), name=name)
    }
