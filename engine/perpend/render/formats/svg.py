"""Scales drawings and charts to the page. The SVG itself is in the templates."""

import math
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

from markupsafe import Markup

from perpend.derivation.figures import Mark, Picture, Point
from perpend.faults import clipped
from perpend.frozen import frozen
from perpend.language import units
from perpend.language.numbers import show
from perpend.render.formats.templates import fill

WIDTH = 300
_MOST_LABELS = 20
_MOST_CIRCLES = 60
_DIMENSION_OFFSET = 16
_LEGEND_LINE = 14


@frozen
class Scale:
    """Maps values from `low` to `high` onto the page, from `start` to `end`."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = (value - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 2)


def _ticks(values: Sequence[float]) -> list[float]:
    """Picks about six round values that span the given ones and zero."""
    low, high = min(0.0, *values), max(0.0, *values)
    rough = (high - low) / 6 if high - low > 1e-12 else 0.25
    decade = 10 ** math.floor(math.log10(rough))
    step = next(size * decade for size in (1, 2, 5, 10) if size * decade >= rough)
    first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
    return [count * step for count in range(first, max(last, first + 1) + 1)]


def axis_title(title: str, unit: str) -> str:
    return f"{title} ({units.pretty(unit)})" if unit else title


def _path(points: Sequence[Point | None], x: Scale, y: Scale) -> str:
    """Writes an SVG path through the points, with a gap at each None."""
    commands = []
    for previous, point in pairwise([None, *points]):
        if point and previous:
            commands.append(f"L{x(point[0])} {y(point[1])}")
        elif point:  # a line of no length makes a lone point show
            commands.append(f"M{x(point[0])} {y(point[1])}h0")
    return "".join(commands)


def _thin_the_legend(shapes: Sequence[dict[str, Any]]) -> None:
    """Drops labels that repeat or are too many, as those of a shape for each row may be."""
    seen = set[tuple[str, ...]]()
    for shape in shapes:
        entry = (shape["kind"], shape["style"], shape["label"])
        if entry in seen or len(seen) > _MOST_LABELS:
            shape["label"] = ""
        elif shape["label"]:
            seen.add(entry)
            if len(seen) > _MOST_LABELS:
                shape["label"] = "and so on"


def chart(
    title: str,
    marks: Sequence[Mark],
    titles: Sequence[str],
    office: Path | None = None,
    size: tuple[int, int] = (WIDTH, 190),
) -> Markup:
    """Draws curves and points on axes that include the origin. `titles` are those of the axes."""
    width, height = size
    dots = [(mark.sizes["x"], mark.sizes["y"]) for mark in marks if mark.kind == "point"]
    points = [*dots, *(point for mark in marks for point in mark.points if point), (0.0, 0.0)]
    x_ticks, y_ticks = (_ticks(values) for values in zip(*points, strict=True))
    x = Scale(x_ticks[0], x_ticks[-1], 50, width - 14)
    y = Scale(y_ticks[0], y_ticks[-1], height - 34, 8)
    drawn = [
        {
            "kind": mark.kind,
            "label": clipped(mark.label, width // 6),
            "style": mark.style,
            "path": _path(mark.points, x, y),
            "at": (x(mark.sizes["x"]), y(mark.sizes["y"])) if mark.kind == "point" else None,
        }
        for mark in marks
    ]
    ticks = {
        "x_ticks": [(x(tick), show(tick)) for tick in x_ticks],
        "y_ticks": [(y(tick), show(tick)) for tick in y_ticks],
    }
    _thin_the_legend(drawn)
    legend = sum(bool(shape["label"]) for shape in drawn) * _LEGEND_LINE
    frame = {"width": width, "height": height, "full_height": height + legend + 4, "x": x, "y": y}
    return Markup(
        fill("figures/chart.svg", office, title=title, marks=drawn, titles=titles, **frame, **ticks)
    )


def _corners(mark: Mark) -> list[Point]:
    """Gives a shape's first point, and its far corner or end."""
    at = mark.sizes
    far_x = at["x"] + at["width"] if "width" in at else at.get("to_x", at["x"])
    far_y = at["y"] + at["height"] if "height" in at else at.get("to_y", at["y"])
    return [(at["x"], at["y"]), (far_x, far_y)]


def _scaled_shape(mark: Mark, x: Scale, y: Scale, ratio: float) -> dict[str, Any]:
    """Puts a shape into the page's coordinates, as the drawing's template reads it."""
    (x1, y1), (x2, y2) = _corners(mark)
    left, top, right, bottom = x(x1), y(y1), x(x2), y(y2)
    shape: dict[str, Any] = {
        "kind": mark.kind,
        "style": mark.style,
        "label": clipped(mark.label, 42),
    }
    if mark.kind == "rectangle":
        size = {"width": round(abs(right - left), 2), "height": round(abs(bottom - top), 2)}
        return shape | size | {"x": min(left, right), "y": min(top, bottom)}
    if mark.kind == "circles":
        count = (
            min(round(mark.sizes.get("count", 1)), _MOST_CIRCLES)
            if mark.sizes["diameter"] > 0
            else 0
        )
        xs = [round(left + (right - left) * i / max(count - 1, 1), 2) for i in range(count)]
        return shape | {
            "xs": xs,
            "y": top,
            "radius": round(max(mark.sizes["diameter"] * ratio / 2, 1.8), 2),
        }
    if mark.kind == "text":
        return shape | {"x": left, "y": top, "text": shape["label"], "label": ""}
    # A dimension stands off to the right of the way from its first point to its second.
    angle = math.degrees(math.atan2(bottom - top, right - left))
    return shape | {
        "x": left,
        "y": top,
        "angle": round(angle, 2),
        "length": round(math.hypot(right - left, bottom - top), 2),
        "offset": _DIMENSION_OFFSET,
        "upside_down": not -90 <= angle < 90,
        "text": shape["label"] or show(math.hypot(x2 - x1, y2 - y1)),
        "label": "" if mark.kind == "dimension" else shape["label"],
    }


def drawing(title: str, marks: Sequence[Mark], office: Path | None) -> Markup:
    """Draws the shapes to one scale, as large as fits."""
    xs, ys = zip(*(corner for mark in marks for corner in _corners(mark)), strict=True)
    across, down = max(max(xs) - min(xs), 1e-6), max(max(ys) - min(ys), 1e-6)
    ratio = min((WIDTH - 80) / across, 142 / down)
    dimensions = (_corners(mark) for mark in marks if mark.kind == "dimension")
    has_one_above = any(y1 == y2 == min(ys) and x2 < x1 for (x1, y1), (x2, y2) in dimensions)
    left, top = (WIDTH - across * ratio) / 2, 34 if has_one_above else 14
    height = top + round(down * ratio) + 34
    x = Scale(min(xs), min(xs) + across, left, left + across * ratio)
    y = Scale(min(ys), min(ys) + down, top, top + down * ratio)
    shapes = [_scaled_shape(mark, x, y, ratio) for mark in marks]
    _thin_the_legend(shapes)
    legend = sum(bool(shape["label"]) for shape in shapes) * _LEGEND_LINE
    size = {"width": WIDTH, "height": height, "full_height": height + 4 + legend}
    return Markup(fill("figures/drawing.svg", office, title=title, shapes=shapes, **size))


def to_svg(picture: Picture, office: Path | None) -> tuple[str, Markup]:
    """Draws a picture as a chart if it has axes, or else to scale. Returns its caption too."""
    figure = picture.figure
    if figure.x and figure.y:
        titles = list(map(axis_title, (figure.x.name, figure.y.name), picture.units))
        return figure.title, chart(figure.title, picture.marks, titles, office)
    unit = " (mm)" if any(mark.kind == "dimension" for mark in picture.marks) else ""
    return figure.title + unit, drawing(figure.title, picture.marks, office)
