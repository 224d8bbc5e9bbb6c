"""One derivation in any of its formats."""

from pathlib import Path

from markupsafe import Markup

from perpend.derivation.record import record_of, to_json
from perpend.derivation.trace import setting_of, trace_of
from perpend.evaluate.one.check import Evaluation
from perpend.faults import Fault, InputError, did_you_mean, listed
from perpend.render.sheet import sheet_of
from perpend.render.templates import fill

SUFFIXES = {"text": ".txt", "md": ".md", "html": ".html", "pdf": ".pdf", "json": ".json"}


def figures_of(evaluation: Evaluation, office: Path | None = None) -> list[tuple[str, Markup]]:
    from perpend.derivation.figures import pictures_of
    from perpend.render.pictures import to_svg

    return [to_svg(picture, office) for picture in pictures_of(setting_of(evaluation.run))]


def render(evaluation: Evaluation, form: str, office: Path | None = None) -> str | bytes:
    if form not in SUFFIXES:
        remedy = did_you_mean(form, SUFFIXES, f"Choose {listed(SUFFIXES, 'or')}.")
        raise InputError(Fault(f"`{form}` is not a format of a derivation", remedy))
    trace = trace_of(evaluation)
    if form == "json":
        return to_json(record_of(evaluation, trace))
    sheet = sheet_of(evaluation, trace)
    if form in ("text", "md"):
        return fill(
            "text/sheet.txt" if form == "text" else "markdown/sheet.md", office, sheet=sheet
        )
    figures = figures_of(evaluation, office)
    record = to_json(record_of(evaluation, trace))
    if form == "html":
        embedded = Markup(record.replace("<", "\\u003c"))
        return fill("html/sheet.html", office, sheet=sheet, figures=figures, record=embedded)
    from perpend.render.pdf import to_pdf

    return to_pdf(sheet, [(title, str(svg)) for title, svg in figures], record, office)
