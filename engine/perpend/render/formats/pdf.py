"""Makes PDF/A-3 with the records attached. All text reaches Typst as data, never as source."""

import json
import re
import shutil
import threading
import warnings
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, wait
from dataclasses import fields
from functools import cache
from pathlib import Path
from typing import Any

import typst

from perpend.faults import Fault, InputError, Place
from perpend.files.temporary import temporary_folder
from perpend.records.narrative import Image
from perpend.records.package import TEMPLATE_MARK
from perpend.render.formats.job_narrative import image_file
from perpend.render.formats.templates import fill, layout_mark, template_mark
from perpend.render.maths.boxes import Box, figures_as_text, symbol_box, typeset_chain, width
from perpend.render.sheet.model import Sheet
from perpend.render.sheet.phrases import Line, Part, Term
from perpend.render.sheet.values import ValueRow

_FIXED_TIME = 946_684_800
"""Any fixed time makes the bytes repeatable. The sheet's own date is in its title block."""
_MOST_STEPS_IN_ONE_COLUMN = 55
_MM_A_LETTER = 1.65
"""Of maths at 9 pt."""
_LETTERS_BEFORE_WRAPPING = 14
_DOCUMENTS_REMEMBERED = 10
_NO_GLYPH = re.compile(
    r'the text `?"(.*?)"`? could not be displayed|contains the disallowed codepoint `?\'(.*?)\''
)


_JOINERS = "\u200d\ufe0e\ufe0f\u20e3"
_FOR_HTML_ALONE = ("anchors", "definitions", "cited", "untold")


def _typeset_parts(sheet: Sheet, parts: tuple[Part, ...], stacks: bool) -> list[Any]:
    worded = (part.worded if isinstance(part, Term) else part for part in parts)
    return [
        p if isinstance(p, str) else typeset_chain(p, sheet.naming, stacks) for p in worded if p
    ]


def _with_figures_joined(part: Any) -> Any:
    if isinstance(part, str):
        return part
    return [[figures_as_text(run) for run in side] for side in part]


def _estimated_length(parts: list[Any], kind: str) -> float:
    """Estimates a line's length in mm. Having Typst measure it would cost a second layout."""
    runs = [run for part in parts if not isinstance(part, str) for side in part for run in side]
    words = sum(len(part) for part in parts if isinstance(part, str))
    length = 1.4 * words + _MM_A_LETTER * sum(width(["row", *run]) for run in runs)
    return round(length * (0.9 if kind == "reason" else 1))


def _widest_run(parts: list[Any]) -> float:
    """Estimates in mm the longest stretch of a line that cannot be broken."""
    runs = (run for part in parts if not isinstance(part, str) for side in part for run in side)
    return round(_MM_A_LETTER * max((width(["row", *run]) for run in runs), default=0))


def _estimated_width(grid: Sequence[Sequence[str]]) -> float:
    return round(sum(3 + 1.45 * max(map(len, column)) for column in zip(*grid, strict=False)))


def _width_of_symbol(box: Box) -> float:
    """Estimates the mm that it needs in a table. A long one is set as prose, which wraps."""
    letters = min(len(box[1]), _LETTERS_BEFORE_WRAPPING) if box[0] == "prose" else width(box)
    return round(_MM_A_LETTER * letters, 1)


def _as_json_data(sheet: Sheet, value: Any) -> Any:
    """Turns any part of a sheet into plain data, with its formulas as boxes."""
    if isinstance(value, Line):
        is_long = len(sheet.working) > _MOST_STEPS_IN_ONE_COLUMN
        own = value.shorter if is_long and value.shorter is not None else value.parts
        parts = _typeset_parts(sheet, own, value.kind == "equation")
        return {
            "kind": value.kind,
            "parts": [_with_figures_joined(part) for part in parts],
            "grid": value.grid,
            "length": _estimated_length(parts, value.kind) + _estimated_width(value.grid),
            "widest": max(_widest_run(parts), _estimated_width(value.grid)) if is_long else 0,
        }
    if isinstance(value, ValueRow):
        row = {field.name: getattr(value, field.name) for field in fields(value)}
        is_number = isinstance(value.head.value, float)
        head = symbol_box(value.head.symbol) if is_number else ["prose", "", ""]
        formula = _typeset_parts(sheet, value.formula, False)
        return row | {
            "head": head,
            "head_width": _width_of_symbol(head),
            "formula": formula,
            "formula_width": _estimated_length(formula, "reason"),
        }
    if hasattr(value, "__dataclass_fields__"):
        kept = (field.name for field in fields(value) if field.name not in _FOR_HTML_ALONE)
        return {name: _as_json_data(sheet, getattr(value, name)) for name in kept}
    return [_as_json_data(sheet, item) for item in value] if isinstance(value, tuple) else value


def sheet_data(sheet: Sheet, figures: Sequence[tuple[str, str]]) -> dict[str, Any]:
    """Makes the data that the Typst templates read as `sheet`."""
    data: dict[str, Any] = _as_json_data(sheet, sheet)
    return data | {
        "figures": [(title, str(svg)) for title, svg in figures],
        "is_in_two_columns": len(sheet.working) > _MOST_STEPS_IN_ONE_COLUMN,
    }


def _unprintable(error: typst.TypstError, text: str) -> set[str]:
    """Finds the characters of `text` that Typst's error says no font has."""
    quoted = "".join(part for found in _NO_GLYPH.findall(error.diagnostic) for part in found)
    escaped = {chr(int(code, 16)) for code in re.findall(r"\\u\{(\w+)\}", quoted)}
    if 'the text `""`' in error.diagnostic:  # in a drawing, it cannot quote part of a joined emoji
        escaped |= {c for c in set(text) if c in _JOINERS or ord(c) > 0x1F000}
    return {
        character
        for character in {*quoted, *escaped}
        if character in text and not character.isascii()
    }


def _compiled(source: bytes, **options: Any) -> Any:
    """Runs Typst in a thread, since Python would otherwise not hear Ctrl+C until it finished."""
    outcome = Future[Any]()

    def work() -> None:
        try:
            outcome.set_result(typst.compile_with_warnings(source, **options))
        except BaseException as error:
            outcome.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    while wait([outcome], timeout=0.2).not_done:  # on Windows, an endless wait is deaf too
        pass
    return outcome.result()


@cache
def _own_fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)


def forget_layouts() -> None:
    """Makes Typst free what it has laid out, which it keeps until ten more documents are made."""
    with temporary_folder() as folder:
        (empty := Path(folder, "empty.typ")).touch()
        compiler = typst.Compiler(str(empty), font_paths=_own_fonts())
        for _ in range(_DOCUMENTS_REMEMBERED):
            compiler.compile(format="svg")


def _folder_with(images: Sequence[Image], office: Path | None, scratch: Path) -> Path:
    """Gives the one folder that Typst may read, which has the images and an office's files."""
    if office and not images:
        return office
    if office:
        for path in filter(Path.is_file, office.rglob("*")):
            (copy := scratch / path.relative_to(office)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
    for image in images:
        (scratch / image_file(image)).write_bytes(image.content)
    return scratch


def try_image(image: Image) -> None:
    """Sets an image alone, so that a damaged one is refused where it is named."""
    to_pdf("typst/image.typ", {"file": image_file(image)}, {}, None, False, [image])


def to_pdf(
    template: str,
    printed: Mapping[str, Any],
    attached: Mapping[str, str],
    office: Path | None,
    is_tagged: bool = True,
    images: Sequence[Image] = (),
) -> bytes:
    """Compiles a Typst template. `printed` has one item, the data to show, under its name.

    The system's fonts are slow to find, so they are searched only if a first try lacks a font or a
    glyph. A glyph that is still lacking is replaced by its code, with a warning.
    """
    source = f'#set document(keywords: "{layout_mark()}")\n' + fill(template, office)
    if office and template in ("typst/sheet.typ", "typst/job.typ"):
        source += f'\n#pdf.attach("{TEMPLATE_MARK}.txt", bytes("{template_mark(office)}"), '
        source += 'relationship: "supplement", mime-type: "text/plain", description: "Template")\n'
    ((name, data),) = printed.items()
    # A file's name may hold bytes that are no character, and each is shown as "?".
    text = json.dumps(data, ensure_ascii=False).encode("utf-8", "replace").decode("utf-8")
    lacking: set[str] = set()
    system_fonts = False
    with temporary_folder() as scratch:
        root = _folder_with(images, office, scratch)
        while True:
            try:
                pdf, remarks = _compiled(
                    source.encode("utf-8"),
                    root=str(root),
                    format="pdf",
                    font_paths=[str(office)] if office else [] if system_fonts else _own_fonts(),
                    ignore_system_fonts=not system_fonts,
                    sys_inputs={name: text, **attached},
                    pdf_standards=["a-3b"],
                    pdf_tags=is_tagged,
                    timestamp=_FIXED_TIME,
                )
                unknown = {remark.message for remark in remarks if "unknown font" in remark.message}
                if system_fonts or not unknown:
                    break
                system_fonts = True
            except typst.TypstError as error:
                characters = _unprintable(error, text)
                may_have_a_font = not system_fonts and _NO_GLYPH.search(error.diagnostic)
                if not characters and not may_have_a_font:
                    remedy = "Check the Typst templates." if office else "Use --format html."
                    place = Place(str(office)) if office else None
                    raise InputError(
                        Fault(f"the PDF cannot be made: {error.message}", remedy, place)
                    ) from None
                if system_fonts:
                    lacking |= characters
                    text = text.translate({ord(c): f"[U+{ord(c):04X}]" for c in characters})
                system_fonts = True
    for message in sorted(unknown):
        warnings.warn(f"{message}. Install it, or put it in the template's folder", stacklevel=2)
    if lacking:
        codes = ", ".join(f"U+{ord(character):04X}" for character in sorted(lacking))
        warnings.warn(f"no font has {codes}, so the PDF shows the code instead", stacklevel=2)
    assert isinstance(pdf, bytes)
    return pdf
