"""Writes boxes of maths as MathML. All text is escaped here."""

from functools import lru_cache
from html import escape

from markupsafe import Markup

from perpend.render.maths.boxes import Box

_TAGS = {"row": "mrow", "fraction": "mfrac", "power": "msup", "sqrt": "msqrt"}
_SIGNS = {
    "operator": "<mo>{}</mo>",
    "relation": "<mo>{}</mo>",
    "equals": "<mo>{}</mo>",
    "comma": "<mo>{}</mo>",
    "sign": '<mo form="prefix">{}</mo>',
    "beside": '<mspace width=".17em"/>{}',
    "slash": '<mo lspace=".1em" rspace=".1em" stretchy="false">{}</mo>',
    "open": '<mo stretchy="false" class="tall">{}</mo>',
    "close": '<mo stretchy="false" class="tall">{}</mo>',
    "number": "<mn>{}</mn>",
    "unit": "<mtext>\u00a0{}</mtext>",
}
_BETWEEN_TWO = ("operator", "relation", "equals", "comma")


def _symbol(base: str, subscript: str, link: str) -> str:
    """Writes a symbol. Its link lies over it, since one within it would shift the subscript."""
    name = f"<mi>{escape(base)}</mi>"
    if subscript:
        name = f"<msub>{name}<mtext>{escape(subscript)}</mtext></msub>"
    if not link:
        return name
    spoken = escape(f"{base} {subscript}".strip())
    cover = f'<a href="#{escape(link)}" aria-label="{spoken}"></a>'
    return f'<mrow class="linked">{name}<mtext>{cover}</mtext></mrow>'


@lru_cache(maxsize=4096)
def _leaf(kind: str, text: str, subscript: str = "", link: str = "") -> str:
    if kind == "name":
        return _symbol(text, subscript, link)
    if kind == "prose":
        return "<mtext>" + escape(text.replace(" ", "\u00a0")) + "</mtext>"
    return _SIGNS[kind].format(escape(text))


def _element(box: Box) -> str:
    kind, *parts = box
    if isinstance(parts[0], str):
        return _leaf(*box)
    if kind in ("fraction", "power"):
        return f"<{_TAGS[kind]}>{_element(parts[0])}{_element(parts[1])}</{_TAGS[kind]}>"
    if kind in _TAGS:
        return f"<{_TAGS[kind]}>{_in_a_row(parts)}</{_TAGS[kind]}>"
    opening, closing = "||" if kind == "abs" else "()"
    return f"<mrow><mo>{opening}</mo>{_element(parts[0])}<mo>{closing}</mo></mrow>"


def _in_a_row(boxes: list[Box]) -> str:
    """Writes boxes side by side. A number with its unit needs no row of its own among them."""
    marks = [
        "".join(map(_element, box[1:])) if _is_a_figure(box) else _element(box) for box in boxes
    ]
    for end in (0, -1):  # a sign at either end would be spaced as a prefix or a postfix
        if boxes[end][0] in _BETWEEN_TWO:
            marks[end] = marks[end].replace("<mo>", '<mo form="infix">')
    return "".join(marks)


def _is_a_figure(box: Box) -> bool:
    return bool(box[0] == "row" and box[-1][0] == "unit")


def to_mathml(runs: list[list[Box]], display: bool = False) -> Markup:
    """Writes each run as a formula of its own, so that a line can break between them."""

    def run_of(run: list[Box]) -> str:
        if run[0][0] == "prose":
            text, link = map(escape, run[0][1:3])
            return f'<a href="#{link}">{text}</a>' if link else text
        inside = _in_a_row(run)
        is_stacked = display and "<mfrac>" in inside
        return ('<math displaystyle="true">' if is_stacked else "<math>") + inside + "</math>"

    return Markup("<wbr>".join(map(run_of, runs)))
