"""The jinja2 environment: the shipped templates, under an office's own."""

import base64
import re
import textwrap
import traceback
from functools import lru_cache
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from perpend.faults import Fault, InputError, Place, did_you_mean
from perpend.files.resources import REPORTS
from perpend.files.text import read_text_file
from perpend.language.numbers import show_exactly
from perpend.language.tree import Expr
from perpend.language.units import pretty
from perpend.packs.values import with_unit
from perpend.render.lines import Part, chain_text
from perpend.render.typeset import Naming, symbol_box, to_mathml, typeset_chain

_TEXT_WIDTH = 100
_GLUE = "\0"


def _as_html(parts: tuple[Part, ...], naming: Naming, display: bool = True) -> Markup:
    def chain(trees: tuple[Expr, ...]) -> Markup:
        sides = [to_mathml(runs, display) for runs in typeset_chain(trees, naming, display)]
        wrapper = Markup('<span class="side">{}</span>' if len(sides) > 1 else "{}")
        return Markup().join(map(wrapper.format, sides))

    # A fact's numbers stay with their brackets, which a line would otherwise leave behind.
    brackets = {" (": Markup(' <span class="side">('), ")": Markup(")</span>")}
    return Markup().join(brackets.get(p, p) if isinstance(p, str) else chain(p) for p in parts)


def _as_text(parts: tuple[Part, ...]) -> str:
    return "".join(part if isinstance(part, str) else chain_text(part) for part in parts).rstrip()


def _markdown(text: object) -> str:
    escaped = re.sub(r"([\\`*_\[\]|#$~])", r"\\\1", str(text))
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _as_markdown(parts: tuple[Part, ...]) -> str:
    def code(text: str) -> str:
        return _markdown(text) if re.search(r"`|<\S", text) else f"`{text}`"

    return "".join(
        _markdown(p) if isinstance(p, str) else code(chain_text(p)) for p in parts
    ).rstrip()


def _wrapped(text: str, indent: int | str = 0, hanging: int = 0) -> str:
    """Breaks before an equals sign if it can, and never between a number and its unit."""
    margin = " " * indent if isinstance(indent, int) else indent
    pieces = re.split(r" (?== )", text)
    lines: list[str] = []
    for piece in pieces:
        if len(lines) == 1 and len(lines[0].split()) == 1:
            piece = f"{lines.pop().strip()} {piece}"
        if lines and len(lines[-1]) + 1 + len(piece) <= _TEXT_WIDTH:
            lines[-1] += f" {piece}"
            continue
        lines += textwrap.wrap(
            re.sub(r"(?<=\d) (?=[A-Za-z%])|(?<=[+−×/=<>≤≥]) ", _GLUE, piece),
            _TEXT_WIDTH,
            initial_indent=margin + " " * (hanging if lines else 0),
            subsequent_indent=margin + " " * (hanging + 2 * bool(lines)),
            break_long_words=False,
            break_on_hyphens=False,
        )
    return "\n".join(lines).replace(_GLUE, " ")


def _columns(rows: list[tuple[object, ...]], indent: int | str = 0, right: bool = False) -> str:
    margin = " " * indent if isinstance(indent, int) else indent
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        margin + "  ".join(map(str.rjust if right else str.ljust, row, widths)).rstrip()
        for row in cells
    )


def _font(name: str) -> str:
    return base64.b64encode((REPORTS / "fonts" / name).read_bytes()).decode("ascii")


def _office_loader(folder: Path) -> jinja2.BaseLoader:
    """A file replaces the shipped one of the same name, in whichever subfolder it lies."""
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
        return (read_text_file(path).text, str(path), None) if path else None

    return jinja2.FunctionLoader(load)


def _environment(office: Path | None) -> jinja2.Environment:
    loaders = [*([_office_loader(office)] if office else []), jinja2.FileSystemLoader(REPORTS)]
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader(loaders),
        autoescape=jinja2.select_autoescape(("html", "svg")),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters |= {
        "as_text": _as_text,
        "as_markdown": _as_markdown,
        "as_html": _as_html,
        "symbol": lambda symbol, link="": to_mathml([[symbol_box(symbol, link)]]),
        "amount": lambda value, unit: with_unit(show_exactly(value), unit),
        "unit": pretty,
        "md": _markdown,
        "wrapped": _wrapped,
        "columns": _columns,
    }
    environment.globals["font"] = _font
    return environment


_shipped_environment = lru_cache(maxsize=1)(lambda: _environment(None))


def fill(template: str, office: Path | None = None, /, **context: Any) -> str:
    if office is None:
        return _shipped_environment().get_template(template).render(context)
    try:
        return _environment(office).get_template(template).render(context)
    except (jinja2.TemplateError, TypeError, ValueError, ArithmeticError, RecursionError) as error:
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame for frame in frames if Path(frame.filename).is_relative_to(office)]
        place = Place(own[-1].filename, own[-1].lineno or 0) if own else Place(str(office))
        cause = f"the template cannot be used: {getattr(error, 'message', error)}"
        raise InputError(Fault(cause, "Compare it with the shipped one.", place)) from None
