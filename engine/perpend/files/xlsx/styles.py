"""What a workbook's styles say about the meaning of its cells."""

from xml.etree.ElementTree import Element

from perpend.files.number_formats import BUILT_IN, Section, sections_of, text_section
from perpend.files.xlsx.xml_text import is_on, unescaped, whole_number, word
from perpend.frozen import frozen

_FIRST_CUSTOM_FORMAT = 164


@frozen
class CellStyle:
    """The parts of a style that bear on what a cell means."""

    sections: tuple[Section, ...] = ()
    for_text: Section | None = None
    is_struck: bool = False
    centres_across: bool = False
    is_damaged: bool = False


DAMAGED_STYLE = CellStyle(is_damaged=True)


def cell_styles(root: Element) -> dict[str, CellStyle]:
    """Gives each style under the number by which cells refer to it."""
    codes: dict[int | None, str | None] = {}
    for form in root.iterfind("{*}numFmts/{*}numFmt"):
        number, code = whole_number(form.get("numFmtId")), form.get("formatCode")
        codes[number] = code if codes.get(number, code) == code else None
    struck = {
        index
        for index, font in enumerate(root.iterfind("{*}fonts/{*}font"))
        if any(is_on(mark.get("val", "1")) for mark in font.iterfind("{*}strike"))
    }
    styles = {"0": CellStyle()}
    for index, element in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        code = _format_code(whole_number(element.get("numFmtId") or "0"), codes)
        if code is None:
            styles[str(index)] = DAMAGED_STYLE
            continue
        alignments = [word(each.get("horizontal")) for each in element.iterfind("{*}alignment")]
        styles[str(index)] = CellStyle(
            sections_of(unescaped(code)),
            text_section(unescaped(code)),
            whole_number(element.get("fontId")) in struck,
            "centercontinuous" in alignments,
        )
    return styles


def _format_code(number: int | None, codes: dict[int | None, str | None]) -> str | None:
    """Gives None if the format is in doubt. One that is never defined shows a plain number."""
    if number is None:
        return None
    if number in codes:
        return codes[number]
    if number >= _FIRST_CUSTOM_FORMAT and None in codes:  # It may be the one without a number.
        return None
    return BUILT_IN.get(number, "")


def conditional_units(root: Element) -> dict[int | None, str]:
    """Gives the words that each conditional format puts beside a number, as in "in kN"."""
    return {
        index: "in " + " ".join(each.after.strip() or each.before for each in sections_of(code))
        for index, style in enumerate(root.iterfind("{*}dxfs/{*}dxf"))
        for form in style.iterfind("{*}numFmt")
        if (code := form.get("formatCode"))
    }
