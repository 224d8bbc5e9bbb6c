"""The fonts that a page carries inside itself."""

import base64
import re
from pathlib import Path

from markupsafe import Markup

from perpend.files.resources import REPORTS
from perpend.files.text import read_bytes

_FONT_TYPES = {".woff2": "woff2", ".woff": "woff", ".ttf": "ttf", ".otf": "otf"}
_WHOLE, _COMMON = "stix-two-math-subset.woff2", "stix-two-math-common.woff2"
_MATHS_TEXT = re.compile(r"<mi>[α-ω]</mi>|<m(?:i|n|o|text)\b[^>]*>([^<]+)")
"""A small Greek letter that stands alone is set in italic, which both fonts have."""
_IN_THE_COMMON_FONT = re.compile(r"(?:[!%'-;=A-Z^_a-z| \u00a0°²³⁴·×′−√≠≤≥⋅]|&[lg]t;)*")


def font_for(office: Path | None, page: str) -> str:
    """The smaller maths font, if it has every letter of the page's maths."""
    letters = "".join(set(_MATHS_TEXT.findall(page)))
    return _COMMON if not office and _IN_THE_COMMON_FONT.fullmatch(letters) else _WHOLE


def font(office: Path | None, name: str) -> Markup:
    own = [path for path in office.rglob("*") if path.name == Path(name).name] if office else []
    content = read_bytes(own[0] if own else REPORTS / "fonts" / name, 50_000_000)
    return Markup(base64.b64encode(content).decode("ascii"))


def with_fonts_inside(style: str) -> str:
    """A page is one file, so a font that its style names from the office's folder goes into it."""

    def inline(found: re.Match[str]) -> str:
        kind = _FONT_TYPES[Path(found[2]).suffix.lower()]
        return f"url(data:font/{kind};base64,{{{{ font({found[2]!r}) }}}})"

    endings = "|".join(_FONT_TYPES.values())
    return re.sub(
        rf"""url\((["']?)([^:"'()]+\.(?:{endings}))\1\)""", inline, style, flags=re.IGNORECASE
    )
