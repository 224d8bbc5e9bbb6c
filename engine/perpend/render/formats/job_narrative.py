"""Words a job's values, build-ups and sections, for the templates of a package."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from perpend.evaluate.links import Link
from perpend.records.narrative import Image, Narrative
from perpend.records.package import JobContents
from perpend.render.sheet.links import link_row, link_sides

_MEDIA_TYPES = {"png": "image/png", "jpg": "image/jpeg", "svg": "image/svg+xml"}
_LOST = "[not worked out]"
"""This stands for a value that rests on a member which could not be checked."""


def image_file(image: Image) -> str:
    """Names an image for Typst."""
    return f"perpend-{image.sha256[:16]}.{image.format}"


def image_address(image: Image) -> str:
    """A browser lets an image at such an address run no script, and fetch nothing."""
    return f"data:{_MEDIA_TYPES[image.format]};base64,{image.base64}"


def _row(title: str, link: Link) -> dict[str, Any]:
    *working, result = link_sides(link)
    return {"title": title, "name": link.name, "working": " = ".join(working), "result": result}


def value_rows(contents: JobContents, parts: Mapping[str, Sequence[Link]]) -> list[dict[str, Any]]:
    """Gives a row for each value. A build-up's `parts` are rows too, and replace its working."""
    rows = []
    for link in contents.values:
        row = asdict(link_row(link, True)) | _row(
            contents.narrative.titles.get(link.name, ""), link
        )
        row["parts"] = [_row(part.name, part) for part in parts.get(link.name, ())]
        rows.append(row)
    return rows


def section_rows(narrative: Narrative, values: Sequence[Link]) -> list[dict[str, Any]]:
    if not narrative.sections:
        return []
    from perpend.render.prose import prose_of

    shown = {link.name: link_sides(link)[-1] for link in values}
    return [
        {
            "title": section.title,
            "prose": prose_of(section.text, lambda name: shown.get(name, _LOST)),
            "image": image_file(section.image) if section.image else "",
        }
        for section in narrative.sections
    ]
