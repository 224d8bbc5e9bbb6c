"""The Audit tab."""

from dataclasses import replace
from typing import Any

from perpend.audit.saved import read_saved
from perpend.audit.verify import verify
from perpend.packs import sources
from perpend.packs.model import Amendment, PackSource, RuleBook
from perpend.render.templates import fill
from perpend.web.orders import Order


def audit(order: Order) -> dict[str, Any]:
    name, content = order.upload()

    def installed(book: RuleBook) -> tuple[PackSource, list[Amendment]] | None:
        if (choice := order.shelf.choices.get(book.name)) is None:
            return None
        calculation = book.calculation if choice.offers(book.calculation) else None
        source = replace(choice, calculation=calculation).source()
        return source, sources.shipped_amendments(sources.pack_folder(choice.name))

    report = verify(read_saved(content, name), installed)
    return {
        "html": fill("workbench/audit.html", report=report, summary=report.in_brief(), name=name)
    }
