"""Fills the jinja2 templates. An office's own take the place of the shipped ones."""

import re
import traceback
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from markupsafe import Markup, escape

from perpend.faults import Fault, InputError, Place, did_you_mean
from perpend.files import caches
from perpend.files.resources import REPORTS
from perpend.files.text import read_text_file
from perpend.language.numbers import show_exactly, show_for_verdict
from perpend.language.units import pretty, with_unit
from perpend.packs.fingerprint import digest
from perpend.records.package import LAYOUT_MARK
from perpend.render.formats.wrapping import columns, wrapped
from perpend.render.maths.boxes import Naming, symbol_box, typeset_chain
from perpend.render.maths.fonts import MATHS_FONT, font, with_fonts_inside
from perpend.render.maths.mathml import to_mathml
from perpend.render.sheet.phrases import Chain, Part, Term, as_text, chain_text
from perpend.version import VERSION

_SHEET_TEMPLATES = ("html/sheet.html", "html/job.html", "typst/sheet.typ", "typst/job.typ",
                    "typst/part.typ", "figures/chart.svg", "figures/drawing.svg",
                    "figures/load-paths.svg")  # fmt: skip
_BRACKETS = {" (": ' <span class="side">(', ")": ")</span>"}
"""A fact's numbers stay with their brackets, which a line would otherwise leave behind."""


def _as_html(parts: tuple[Part, ...], naming: Naming, display: bool = True) -> Markup:
    """Writes the parts of a line as HTML, with its formulas as MathML."""

    def marked(part: str | Chain) -> str:
        if isinstance(part, str):
            return _BRACKETS.get(part) or escape(part)
        sides = [to_mathml(runs, display) for runs in typeset_chain(part, naming, display)]
        return "".join(map('<span class="side">{}</span>'.format, sides)) if sides[1:] else sides[0]

    return Markup("".join([marked(p.worded if isinstance(p, Term) else p) for p in parts]))


def _escape_markdown(text: object) -> str:
    escaped = re.sub(r"([\\`*_\[\]|#$~])", r"\\\1", str(text))
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _as_markdown(parts: tuple[Part, ...]) -> str:
    """Writes the parts of a line as Markdown, with its formulas as code where that is safe."""

    def code(text: str) -> str:
        return _escape_markdown(text) if re.search(r"`|<\S", text) else f"`{text}`"

    return "".join(
        code(chain_text(p)) if isinstance(p, tuple) else _escape_markdown(getattr(p, "typed", p))
        for p in parts
    ).rstrip()


def _briefly(text: str) -> str:
    """Cuts each long decimal in a text to six figures, such as one that a link gave."""
    return re.sub(r"\d+\.\d{7,}", lambda found: show_exactly(float(f"{float(found[0]):.6g}")), text)


@cache
def layout_mark() -> str:
    """Hashes the shipped templates of sheets, so that `verify` knows if it would set one alike."""
    names, texts = list(_SHEET_TEMPLATES), []
    for name in names:  # it grows with the templates that these take in
        texts.append((REPORTS / name).read_text(encoding="utf-8"))
        taken_in = re.findall(r'{% (?:include|extends|from|import) "(.+?)"', texts[-1])
        names += [each for each in dict.fromkeys(taken_in) if each not in names]
    return f"{LAYOUT_MARK} {digest(texts)[:12]}"


def template_mark(office: Path) -> str:
    """Hashes an office's templates, to tell one set from another."""
    shipped = {path.name for path in REPORTS.glob("*/*")}
    own = [path for path in sorted(office.rglob("*")) if path.name in shipped and path.is_file()]
    return digest({path.name: read_text_file(path).text for path in own})[:16]


def _state_of(office: Path) -> str:
    """Gives text that changes when an office's file comes or goes, or a template is edited."""
    return f"{office.absolute()} {sorted(office.rglob('*'))} {template_mark(office)}"


def _office_loader(folder: Path) -> jinja2.BaseLoader:
    """Makes a loader by which a file, in any subfolder, replaces the shipped one of its name."""
    if not folder.is_dir():
        raise InputError(
            Fault("this is not a folder of templates", "Check the name.", Place(str(folder)))
        )
    shipped = [path.name for path in REPORTS.glob("*/*")]
    paths = {path.name: path for path in sorted(folder.rglob("*")) if path.is_file()}
    if not paths.keys() & shipped:
        remedy = did_you_mean(next(iter(paths), ""), shipped, "Name one title-block.html, say.")
        raise InputError(
            Fault("no file here has the name of a template", remedy, Place(str(folder)))
        )

    def load(name: str) -> tuple[str, str, None] | None:
        path = paths.get(name.rpartition("/")[2])
        return (with_fonts_inside(read_text_file(path).text), str(path), None) if path else None

    return jinja2.FunctionLoader(load)


class _BytecodeCache(jinja2.BytecodeCache):
    """Keeps compiled templates between commands, in the private folder for cached code."""

    def cache_key(self, bucket: Bucket) -> object:
        return bucket.key, VERSION, jinja2.__version__, Path(__file__).stat().st_mtime

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(caches.fetch(caches.code_folder, self.cache_key(bucket)) or b"")

    def dump_bytecode(self, bucket: Bucket) -> None:
        caches.store(caches.code_folder, self.cache_key(bucket), bucket.bytecode_to_string())


def _environment(office: Path | None) -> jinja2.Environment:
    loaders = [*([_office_loader(office)] if office else []), jinja2.FileSystemLoader(REPORTS)]
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader(loaders),
        autoescape=jinja2.select_autoescape(("html", "svg", "xml")),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        bytecode_cache=_BytecodeCache() if caches.code_folder else None,
    )
    environment.filters |= {
        "as_text": as_text,
        "as_markdown": _as_markdown,
        "as_html": _as_html,
        "symbol": lambda symbol, link="": to_mathml([[symbol_box(symbol, link)]]),
        "amount": lambda value, unit: with_unit(show_exactly(value), unit),
        "unit": pretty,
        "ratio": lambda value, verdict: show_for_verdict(value, 3, verdict != "fail"),
        "briefly": _briefly,
        "md": _escape_markdown,
        "wrapped": wrapped,
        "columns": columns,
    }
    environment.globals |= {
        "font": partial(font, office),
        "font_for": lambda _page: MATHS_FONT,  # an office's copy of sheet.html may call this
    }
    return environment


@lru_cache(maxsize=4)
def _cached_environment(office: Path | None, _state: str) -> jinja2.Environment:
    """Reuses an environment until `_state` changes."""
    return _environment(office)


def fill(template: str, office: Path | None = None, /, **context: Any) -> str:
    """Renders a template. An error in an office's template becomes a fault at its line."""
    if office is None:
        return _cached_environment(None, "").get_template(template).render(context)
    try:
        environment = _cached_environment(office, _state_of(office))
        return environment.get_template(template).render(context)
    except (jinja2.TemplateError, TypeError, ValueError, ArithmeticError, RecursionError) as error:
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame for frame in frames if Path(frame.filename).is_relative_to(office)]
        place = Place(own[-1].filename, own[-1].lineno or 0) if own else Place(str(office))
        cause = f"the template cannot be used: {getattr(error, 'message', error)}"
        raise InputError(Fault(cause, "Compare it with the shipped one.", place)) from None
