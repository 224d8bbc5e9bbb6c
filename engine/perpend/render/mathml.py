"""Boxes of maths as MathML. All text is escaped here."""

from html import escape

from markupsafe import Markup

from perpend.render.typeset import Box

_TAGS = {"row": "mrow", "fraction": "mfrac", "power": "msup", "sqrt": "msqrt"}
_OPERATORS = {
    "operator": '<mo form="infix" stretchy="false">{}</mo>',
    "beside": '<mspace width="0.17em"></mspace>{}',
    "slash": '<mo lspace="0.1em" rspace="0.1em" stretchy="false">{}</mo>',
    "relation": '<mo form="infix">{}</mo>',
    "equals": '<mo form="infix">{}</mo>',
    "sign": '<mo form="prefix">{}</mo>',
    "comma": '<mo form="infix">{}</mo>',
    "open": '<mo stretchy="false" class="tall">{}</mo>',
    "close": '<mo stretchy="false" class="tall">{}</mo>',
    "number": "<mn>{}</mn>",
    "unit": '<mspace width="0.2em"></mspace><mtext>{}</mtext>',
}


def _symbol(base: str, subscript: str, link: str) -> str:
    """The link lies over the symbol. Within it, it would throw out the place of the subscript."""
    name = f"<mi>{escape(base)}</mi>"
    if subscript:
        name = f"<msub>{name}<mtext>{escape(subscript)}</mtext></msub>"
    if not link:
        return name
    cover = f'<a href="#{escape(link)}" aria-label="{escape(base)} {escape(subscript)}"></a>'
    return f'<mrow class="linked">{name}<mtext>{cover}</mtext></mrow>'


def _element(box: Box) -> str:
    kind, *parts = box
    if kind in _OPERATORS:
        return _OPERATORS[kind].format(escape(parts[0]))
    if kind == "prose":
        return "<mtext>" + escape(parts[0].replace(" ", "\u00a0")) + "</mtext>"
    if kind == "name":
        return _symbol(*parts)
    inside = "".join(map(_element, parts))
    if kind in _TAGS:
        return f"<{_TAGS[kind]}>{inside}</{_TAGS[kind]}>"
    opening, closing = "||" if kind == "abs" else "()"
    return f"<mrow><mo>{opening}</mo>{inside}<mo>{closing}</mo></mrow>"


def to_mathml(runs: list[list[Box]], display: bool = False) -> Markup:
    def run_of(run: list[Box]) -> str:
        if run[0][0] == "prose":
            text, link = map(escape, run[0][1:3])
            return f'<a href="#{link}">{text}</a>' if link else text
        return f'<math displaystyle="{str(display).lower()}">{"".join(map(_element, run))}</math>'

    return Markup("<wbr>".join(map(run_of, runs)))
