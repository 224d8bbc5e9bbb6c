"""Embeds fonts in a page, so that it is one file."""

import base64
import re
from pathlib import Path

from markupsafe import Markup

from perpend.files.resources import REPORTS
from perpend.files.text import read_bytes

_FONT_TYPES = {".woff2": "woff2", ".woff": "woff", ".ttf": "ttf", ".otf": "otf"}
MATHS_FONT = "stix-two-math-subset.woff2"
_ALIASES = {"stix-two-math-common.woff2": MATHS_FONT}
"""Other names by which an office's templates may ask for the shipped font."""


def font(office: Path | None, name: str) -> Markup:
    """Gives a font file in base64: the office's of that name, or else the shipped one."""
    own = [path for path in office.rglob("*") if path.name == Path(name).name] if office else []
    content = read_bytes(
        own[0] if own else REPORTS / "fonts" / _ALIASES.get(name, name), 50_000_000
    )
    return Markup(base64.b64encode(content).decode("ascii"))


def with_fonts_inside(style: str) -> str:
    """Rewrites each `url(own.ttf)` in an office's style, so that the font goes into the page."""

    def inline(found: re.Match[str]) -> str:
        kind = _FONT_TYPES[Path(found[2]).suffix.lower()]
        return f"url(data:font/{kind};base64,{{{{ font({found[2]!r}) }}}})"

    endings = "|".join(_FONT_TYPES.values())
    return re.sub(
        rf"""url\((["']?)([^:"'()]+\.(?:{endings}))\1\)""", inline, style, flags=re.IGNORECASE
    )
