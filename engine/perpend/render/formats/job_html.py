"""Makes a job's package as one HTML file."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from markupsafe import Markup

from perpend.records.narrative import Image
from perpend.render.formats.job_narrative import image_address, image_file
from perpend.render.formats.sheets import embedded, with_template_mark
from perpend.render.formats.templates import fill
from perpend.render.sheet.links import key_of
from perpend.render.sheet.model import Sheet

# Users' text cannot match these, since its quotation marks are escaped.
_OWN_ANCHOR = re.compile(r'( id="| href="#(?!member-)|="url\(#)')


def sheet_body(
    sheet: Sheet, figures: Sequence[tuple[str, str]], number: int, office: Path | None
) -> str:
    """Writes one member's sheet, with anchors of its own. It quotes no YAML, to stay small."""
    working = tuple(replace(step, cited=()) for step in sheet.working)
    body = fill(
        "html/sheet-body.html",
        office,
        sheet=replace(sheet, working=working, untold=()),
        figures=figures,
    )
    return _OWN_ANCHOR.sub(rf"\g<1>m{number}-", body)


def package_page(
    front: Mapping[str, Any],
    bodies: Sequence[str],
    data: Mapping[str, Any],
    office: Path | None,
    images: Sequence[Image],
) -> str:
    # A link names a member by its key. Ids may repeat in a schedule, so the summary uses numbers.
    keys = {key_of(sheet["id"]): number for number, sheet in enumerate(front["sheets"])}
    page = fill(
        "html/job.html",
        office,
        job=front,
        sheet=front["cover"],
        images={image_file(image): image_address(image) for image in images},
        bodies=list(map(Markup, bodies)),
        record=embedded(json.dumps(data, separators=(",", ":"))),
    )
    page = re.sub(
        r' href="#member-key-(\w*)"',
        lambda found: f' href="#member-{keys.get(found[1], "")}"',
        page,
    )
    return with_template_mark(page, office)
