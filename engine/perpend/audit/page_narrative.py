"""Compares a job's text, values and images with its record, on a page that is not made afresh."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import astuple
from typing import Any

from perpend.audit.pages import holds_in_order, pictures_in
from perpend.files.text import decode
from perpend.jobs.file.formulas import worked_parts
from perpend.records.narrative import Image
from perpend.records.package import JobContents
from perpend.records.reading import SavedFile
from perpend.render.formats.job_narrative import image_address, image_file, section_rows, value_rows

_HEADINGS = "revisiondatebycheckednote"
_AFTER_THE_SECTIONS = "valuesofthejob|whichmemberloadswhich|basis"


def wording_of(text: str) -> str:
    """Keeps Latin letters, digits and the signs that change a figure. Others may be reordered."""
    folded = unicodedata.normalize("NFC", text).casefold().replace("−", "-")
    return re.sub(r"[^a-z0-9²³⁴.+-]", "", folded)


def _pattern_of(nodes: Sequence[Any]) -> str:
    """A PDF's text has the number of each item of a list, and an HTML page's has not."""
    return "".join(
        re.escape(wording_of(node))
        if isinstance(node, str)
        else (rf"(?:{node['number']}\.)?" if "number" in node else "")
        + _pattern_of(node["children"])
        for node in nodes
    )


def _patterns(job: JobContents) -> Iterator[tuple[str, str]]:
    narrative = job.narrative
    if note := job.title_block.get("note"):
        yield "the job's note", _pattern_of(["Note.", note])
    if narrative.revisions:
        rows = (_pattern_of(astuple(each)) for each in narrative.revisions)
        yield "the list of revisions", _HEADINGS + f"(?:{_HEADINGS})?".join(rows) + "contents"
    sections = section_rows(narrative, job.values)
    nexts = [*(_pattern_of([each["title"]]) for each in sections[1:]), _AFTER_THE_SECTIONS]
    for section, following in zip(sections, nexts, strict=False):
        end = "" if section["image"] else f"(?:{following})"  # a drawing may have words too
        pattern = _pattern_of([section["title"], *section["prose"]]) + end
        yield f"the section “{section['title']}”", pattern
    parts = {v.name: worked_parts(v, narrative.parts.get(v.name, {})) for v in job.values}
    for row in value_rows(job, parts):
        cells = [row["title"], row["name"], row["working"], row["result"]]
        if row["parts"]:
            own = [part[key] for part in row["parts"] for key in ("title", "working", "result")]
            cells = [row["title"] or row["name"], *own, "Total", row["name"], row["result"]]
        if row["title"] or row["parts"]:  # earlier releases, which word it otherwise, had neither
            yield f"the value {row['name']}", _pattern_of(cells)


def differing_narrative(front: str, job: JobContents) -> Iterator[str]:
    shown = wording_of(front)
    for what, pattern in _patterns(job):
        if not re.search(pattern, shown):
            yield f"{what} is not shown as the record has it"


def differing_images(saved: SavedFile, images: Sequence[Image]) -> Iterator[str]:
    """In a PDF an SVG has become lines, so only the pictures in it are compared."""
    if not images:
        return
    if saved.form == "html":
        shown = re.findall(r'<img [^>]*?src="([^"]*)"', decode(saved.content, ""))
        is_whole = holds_in_order(shown, map(image_address, images))
    else:
        from perpend.render.formats.pdf import to_pdf

        alone = (
            to_pdf("typst/image.typ", {"file": image_file(each)}, {}, None, False, [each])
            for each in images
        )
        wanted = [picture for pdf in alone for picture in pictures_in(pdf)]
        is_whole = holds_in_order(pictures_in(saved.content), wanted)
    if not is_whole:
        yield "the images are not shown as the record has them"
