"""Moves a job's faults from their lines, which the page does not show, to its boxes."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from perpend.faults import Fault
from perpend.files.text import TextFile, decode
from perpend.language.names import NAME
from perpend.packs.sources import file_name
from perpend.web.editing.field_faults import path_to
from perpend.web.editing.rewriting import data_of

_AMOUNT = re.compile(r"[-+]?[\d.,]+\s*(?P<unit>[^\d\s.,].*)?")
"""Such as `4.5 kN/m2`, or `4.5`."""


def without_lines(text: str, in_the_form: Iterable[str]) -> str:
    """Takes out each `job.yaml:12: ` that cites a file which the form stands for."""
    names = "|".join(re.escape(file_name(name)) for name in in_the_form)
    return re.sub(rf"\b(?:{names}):\d+: ", "", text)


def _at_a_box(fault: Fault, path: list[str]) -> dict[str, Any]:
    where = " › ".join(path[1:])
    text = f"In {where}, {fault.message}" if where else fault.message
    return replace(fault, place=None).as_data() | {"text": text, "at": path}


def at_its_box(fault: Fault, texts: Mapping[str, bytes]) -> dict[str, Any]:
    """Gives a fault with the path to its entry as `at`, if it is in one of these files."""
    name = fault.place.file.replace("\\", "/") if fault.place else ""
    if not fault.place or name not in texts:
        return fault.as_data() | {"text": str(fault)}
    path = path_to(fault.place, TextFile(name, decode(texts[name], name)))
    is_of_the_whole = list(path) == ["job"]  # such a fault is placed at the title, but is not its
    return _at_a_box(fault, [name] if is_of_the_whole else [name, *path])


def _values_in(name: str, content: bytes) -> Iterator[tuple[tuple[str, str], str]]:
    for key, values in data_of(TextFile(name, decode(content, name))).items():
        if key.casefold() == "values" and isinstance(values, dict):
            for own, typed in values.items():
                yield (key, own), str(typed.get("value", "") if isinstance(typed, dict) else typed)


def values_without_units(
    name: str, before: bytes, after: bytes, faults: Iterable[Fault]
) -> list[dict[str, Any]]:
    """Blames each value that was typed as a bare number, where that may be why a job is refused.

    The job can only blame a formula that reads it, which may be another member's.
    """
    earlier = dict(_values_in(name, before))
    read = {word for f in faults if f.place for word in NAME.findall(f.place.excerpt)}
    found = []
    for path, typed in _values_in(name, after):
        now, was = _AMOUNT.fullmatch(typed), _AMOUNT.fullmatch(earlier.get(path, ""))
        if not now or now["unit"] or typed == earlier.get(path):
            continue
        cause = f"{path[1]} has no unit"
        if was and was["unit"]:
            remedy = f"It was in {was['unit']}, so write `{typed} {was['unit']}` if that is meant."
            found.append(_at_a_box(Fault(cause, remedy), [name, *path]) | {"had_one": True})
        elif path[1] in read:
            remedy = "It is read as a pure number. If it is an amount, write its unit after it."
            found.append(_at_a_box(Fault(cause, remedy), [name, *path]))
    return found
