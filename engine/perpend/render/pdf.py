"""The sheet as PDF/A-3 with the record attached. All text reaches Typst as data."""

import json
import re
import tempfile
import warnings
from dataclasses import fields
from pathlib import Path
from typing import Any

import typst

from perpend.faults import Fault, InputError, Place
from perpend.render.lines import Line
from perpend.render.sheet import Listed, Sheet
from perpend.render.templates import fill
from perpend.render.typeset import symbol_box, typeset_chain

_FIXED_TIME = 946_684_800
"""Any fixed time makes the bytes repeatable. The sheet's own date is in its title block."""
_NO_GLYPH = re.compile(
    r'the text `?"(.*?)"`? could not be displayed|contains the disallowed codepoint `?\'(.*?)\''
)


def _data(sheet: Sheet, value: Any) -> Any:
    if isinstance(value, Line):
        stacks = value.kind == "equation"
        parts = [
            p if isinstance(p, str) else typeset_chain(p, sheet.naming, stacks) for p in value.parts
        ]
        return {"kind": value.kind, "parts": parts, "grid": value.grid}
    if isinstance(value, Listed):
        row = {field.name: getattr(value, field.name) for field in fields(value)}
        is_number = isinstance(value.head.value, float)
        return row | {
            "head": symbol_box(value.head.symbol) if is_number else ["prose", value.head.name, ""]
        }
    if hasattr(value, "__dataclass_fields__"):
        kept = (field.name for field in fields(value) if field.name not in ("anchors", "excerpts"))
        return {name: _data(sheet, getattr(value, name)) for name in kept}
    return [_data(sheet, item) for item in value] if isinstance(value, tuple) else value


def _unprintable(error: typst.TypstError, text: str) -> set[str]:
    quoted = "".join(part for found in _NO_GLYPH.findall(error.diagnostic) for part in found)
    escaped = {chr(int(code, 16)) for code in re.findall(r"\\u\{(\w+)\}", quoted)}
    return {
        character
        for character in {*quoted, *escaped}
        if character in text and not character.isascii()
    }


def to_pdf(sheet: Sheet, figures: list[tuple[str, str]], record: str, office: Path | None) -> bytes:
    source = fill("typst/sheet.typ", office).encode("utf-8")
    text = json.dumps(_data(sheet, sheet) | {"figures": figures}, ensure_ascii=False)
    lacking: set[str] = set()
    system_fonts = False
    with tempfile.TemporaryDirectory() as empty:
        while True:
            try:
                pdf = typst.compile(  # type: ignore[call-overload]
                    source,
                    root=str(office or empty),
                    format="pdf",
                    ignore_system_fonts=not system_fonts,
                    sys_inputs={"sheet": text, "record": record},
                    pdf_standards=["a-3b"],
                    timestamp=_FIXED_TIME,
                )
                break
            except typst.TypstError as error:
                if not (characters := _unprintable(error, text)):
                    remedy = "Check the Typst templates." if office else "Use --format html."
                    place = Place(str(office)) if office else None
                    raise InputError(
                        Fault(f"the PDF cannot be made: {error.message}", remedy, place)
                    ) from None
                if system_fonts:
                    lacking |= characters
                    text = text.translate({ord(c): f"[U+{ord(c):04X}]" for c in characters})
                system_fonts = True
    if lacking:
        codes = ", ".join(f"U+{ord(character):04X}" for character in sorted(lacking))
        warnings.warn(f"no font has {codes}, so the PDF shows the code instead", stacklevel=2)
    assert isinstance(pdf, bytes)
    return pdf
