"""The dependency graph by clause, laid out in layers."""

import textwrap
from dataclasses import dataclass
from statistics import fmean

import networkx as nx
from markupsafe import Markup

from perpend.render.manual import Manual
from perpend.render.templates import fill

_BOX_WIDTH, _BOX_HEIGHT, _GAP_ACROSS, _GAP_DOWN, _MARGIN = 150, 38, 22, 26, 60


@dataclass(frozen=True)
class Box:
    anchor: str
    title: str
    lines: list[str]
    status: str
    x: float
    y: float


def clause_graph(manual: Manual) -> "nx.DiGraph[int]":
    """An edge runs from a chapter to each that uses it, by their places in the manual."""
    home = {
        a.definition.name: i for i, chapter in enumerate(manual.chapters) for a in chapter.articles
    }
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(len(manual.chapters)))
    graph.add_edges_from(
        (home[used], i)
        for i, chapter in enumerate(manual.chapters)
        for article in chapter.articles
        for used in article.uses
        if home.get(used, i) != i
    )
    return graph


def graph_svg(manual: Manual) -> Markup:
    """Rules have no loops, but clauses may use each other. Such a use is drawn upwards, dashed."""
    graph = clause_graph(manual)
    forward = graph.copy()
    forward.remove_edges_from([(start, end) for start, end in graph.edges if start > end])
    backward = [(start, end) for start, end in graph.edges if start > end]
    forward = nx.transitive_reduction(forward)
    layers = [sorted(layer) for layer in nx.topological_generations(forward)]
    pitch = _BOX_WIDTH + _GAP_ACROSS
    width = max(map(len, layers), default=1) * pitch + 2 * _MARGIN
    boxes: dict[int, Box] = {}
    for depth, layer in enumerate(layers):
        layer.sort(key=lambda node: fmean([boxes[above].x for above in forward.pred[node]] or [0]))
        for position, node in enumerate(layer):
            chapter = manual.chapters[node]
            x = width / 2 + (position - (len(layer) - 1) / 2) * pitch
            lines = textwrap.wrap(chapter.title, 25, max_lines=2, placeholder="…")
            y = 4 + depth * (_BOX_HEIGHT + _GAP_DOWN)
            boxes[node] = Box(chapter.anchor, chapter.title, lines, chapter.clause.status, x, y)
    edges = [(_path(boxes[a], boxes[b]), a > b) for a, b in [*forward.edges, *backward]]
    height = len(layers) * (_BOX_HEIGHT + _GAP_DOWN)
    size = {"width": width, "height": height, "box_width": _BOX_WIDTH, "box_height": _BOX_HEIGHT}
    return Markup(fill("figures/graph.svg", boxes=list(boxes.values()), edges=edges, **size))


def _path(start: Box, end: Box) -> str:
    if 0 < end.y - start.y <= _BOX_HEIGHT + _GAP_DOWN:
        top, middle = start.y + _BOX_HEIGHT, end.y - _GAP_DOWN / 2
        landing = end.x + (start.x - end.x) / 8
        return f"M{start.x} {top}C{start.x} {middle} {landing} {middle - 4} {landing} {end.y}"
    side = 1 if start.y > end.y else -1
    x1, x2 = (box.x + side * _BOX_WIDTH / 2 for box in (start, end))
    y1, y2 = (box.y + _BOX_HEIGHT / 2 for box in (start, end))
    bulge = side * (max(side * x1, side * x2) + min(24 + abs(y2 - y1) / 6, _MARGIN + 20))
    return f"M{x1} {y1}C{bulge} {y1} {bulge} {y2} {x2} {y2}"
