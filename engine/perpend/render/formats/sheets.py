"""Renders one member's derivation in any of its formats."""

import json
from pathlib import Path

from markupsafe import Markup

from perpend.derivation.record import record_of, to_json
from perpend.derivation.steps import Trace
from perpend.derivation.trace import trace_of
from perpend.evaluate.one.evaluation import Evaluation
from perpend.faults import Fault, InputError, did_you_mean, listed
from perpend.records.package import TEMPLATE_MARK
from perpend.records.packing import packed
from perpend.render.formats.templates import fill, layout_mark, template_mark
from perpend.render.sheet.model import sheet_of

SUFFIXES = {"text": ".txt", "md": ".md", "html": ".html", "pdf": ".pdf", "json": ".json"}


def figures_of(trace: Trace, office: Path | None = None) -> list[tuple[str, Markup]]:
    """Draws the member's figures, each as its caption and its SVG."""
    from perpend.derivation.figures import pictures_of
    from perpend.render.formats.svg import to_svg

    drawn = {picture.figure.name: (picture, "") for picture in pictures_of(trace.display)}
    # A further load case may draw what the governing one does not, such as the steel.
    for further in trace.further:
        for picture in pictures_of(further.trace.display):
            first, _ = drawn.get(picture.figure.name, (None, ""))
            if first is None or len(picture.marks) > len(first.marks):
                drawn[picture.figure.name] = picture, f", under “{further.title}”"
    figures = ((to_svg(picture, office), under) for picture, under in drawn.values())
    return [(caption + under, svg) for (caption, svg), under in figures]


def embedded(record: str) -> Markup:
    """Takes "<" out of JSON, so that nothing in it can end the script element that holds it."""
    return Markup(record.replace("<", "\\u003c"))


def with_template_mark(page: str, office: Path | None) -> str:
    """Marks a page with the templates that made it, for `verify`."""
    mark = f'<meta name="generator" content="{layout_mark()}">\n'
    if office:
        mark += f'<meta name="{TEMPLATE_MARK}" content="{template_mark(office)}">\n'
    return page.replace("</head>", f"{mark}</head>", 1) if "</head>" in page else page + mark


def render(
    evaluation: Evaluation, form: str, office: Path | None = None, is_one_of_many: bool = False
) -> str | bytes:
    """Makes a member's sheet or record. `office` is a folder of templates to use first.

    With `is_one_of_many`, the record that a sheet carries is made compact.
    """
    if form not in SUFFIXES:
        remedy = did_you_mean(form, SUFFIXES, f"Choose {listed(SUFFIXES, 'or')}.")
        raise InputError(Fault(f"`{form}` is not a format of a derivation", remedy))
    # A trace is never reused, since making a sheet can change how many digits its figures show.
    trace = trace_of(evaluation)
    if form in ("text", "md"):
        template = "text/sheet.txt" if form == "text" else "markdown/sheet.md"
        return fill(template, office, sheet=sheet_of(evaluation, trace, form))
    record = record_of(evaluation, trace)
    if form == "json":
        return to_json(record)
    sheet, figures = sheet_of(evaluation, trace, form), figures_of(trace, office)
    if is_one_of_many:
        text = json.dumps(packed(record) if form == "html" else record, separators=(",", ":"))
    else:
        text = to_json(record)
    if form == "html":
        page = fill("html/sheet.html", office, sheet=sheet, figures=figures, record=embedded(text))
        return with_template_mark(page, office)
    from perpend.render.formats.pdf import sheet_data, to_pdf

    data = {"sheet": sheet_data(sheet, figures)}
    return to_pdf("typst/sheet.typ", data, {"record": text}, office)
