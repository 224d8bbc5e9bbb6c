"""One derivation in any of its formats."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from markupsafe import Markup

from perpend.evaluate.figures import pictures_of
from perpend.evaluate.record import to_json
from perpend.evaluate.single import Evaluation
from perpend.evaluate.steps import Trace
from perpend.evaluate.trace import setting_of
from perpend.faults import Fault, InputError, did_you_mean, listed
from perpend.render.pictures import to_svg
from perpend.render.sheet import sheet_of
from perpend.render.templates import fill

SHEET_FORMATS = ("text", "md", "html", "pdf", "json")


def render(
    evaluation: Evaluation,
    trace: Trace,
    record: Callable[[], dict[str, Any]],
    form: str,
    office: Path | None = None,
) -> str | bytes:
    if form not in SHEET_FORMATS:
        remedy = did_you_mean(form, SHEET_FORMATS, f"Choose {listed(SHEET_FORMATS, 'or')}.")
        raise InputError(Fault(f"`{form}` is not a format of a derivation", remedy))
    if form == "json":
        return to_json(record())
    sheet = sheet_of(evaluation, trace)
    if form in ("text", "md"):
        return fill("text/sheet.txt" if form == "text" else "markdown/sheet.md", office, sheet=sheet)
    figures = [to_svg(picture, office) for picture in pictures_of(setting_of(evaluation.run))]
    if form == "html":
        embedded = Markup(to_json(record()).replace("<", "\\u003c"))
        return fill("html/sheet.html", office, sheet=sheet, figures=figures, record=embedded)
    from perpend.render.pdf import to_pdf

    return to_pdf(sheet, [(title, str(svg)) for title, svg in figures], to_json(record()), office)
