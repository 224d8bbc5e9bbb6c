"""The dependency graph by clause, laid out in layers."""

import textwrap
from collections.abc import Hashable
from itertools import accumulate, pairwise
from statistics import fmean

import networkx as nx
from markupsafe import Markup

from perpend.frozen import frozen
from perpend.render.formats.templates import fill
from perpend.render.manual import Manual


@frozen
class BoxSize:
    """The size of a graph's boxes, the gap between two in a layer, and the layers' pitch."""

    width: float
    height: float
    gap: float
    pitch: float


_BOX, _MARGIN = BoxSize(150, 38, 18, 72), 60
_Places = dict[Hashable, tuple[float, float]]


@frozen
class Box:
    """A clause's box in the graph. `x` and `y` are its top middle."""

    anchor: str
    title: str
    lines: list[str]
    status: str
    x: float
    y: float


def clause_graph(manual: Manual) -> "nx.DiGraph[int]":
    """Makes a graph of the chapters' positions, with an edge from each to those that use it."""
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
    """Draws the graph. Where clauses use each other, one of the uses goes upwards, dashed."""
    graph = clause_graph(manual)
    loop_of = nx.condensation(graph).graph["mapping"]
    backward = [(a, b) for a, b in graph.edges if a > b and loop_of[a] == loop_of[b]]
    graph.remove_edges_from(backward)
    places, routes = in_layers(nx.transitive_reduction(graph), _BOX)

    boxes = [
        Box(
            c.anchor,
            c.title,
            textwrap.wrap(c.title, 23, max_lines=2, placeholder="…"),
            c.clause.status,
            *places[node],
        )
        for node, c in enumerate(manual.chapters)
    ]
    edges = [(downward_path([places[node] for node in route], _BOX), False) for route in routes]
    edges += [(_upward_path(boxes[start], boxes[end]), True) for start, end in backward]
    half = max((abs(x) for x, _ in places.values()), default=0) + _BOX.width / 2 + _MARGIN
    size = {
        "width": 2 * half,
        "height": max((y - 4 for _, y in places.values()), default=-_BOX.pitch) + _BOX.pitch,
        "box_width": _BOX.width,
        "box_height": _BOX.height,
    }
    return Markup(fill("figures/graph.svg", boxes=boxes, edges=edges, **size))


def in_layers(graph: "nx.DiGraph[int]", size: BoxSize) -> tuple[_Places, list[list[Hashable]]]:
    """Places a graph that has no loops. Also gives, for each edge, the places that it passes."""
    layers: list[list[Hashable]] = [[*sorted(layer)] for layer in nx.topological_generations(graph)]
    depth_of = {node: depth for depth, layer in enumerate(layers) for node in layer}
    # An edge that skips layers gets a narrow lane of its own in each, so it crosses no box.
    routes: list[list[Hashable]] = []
    for start, end in graph.edges:
        lanes = [(start, end, depth) for depth in range(depth_of[start] + 1, depth_of[end])]
        for lane in lanes:
            layers[lane[2]].append(lane)
        routes.append([start, *lanes, end])
    return _places(layers, [pair for route in routes for pair in pairwise(route)], size), routes


def _places(
    layers: list[list[Hashable]], links: list[tuple[Hashable, Hashable]], size: BoxSize
) -> _Places:
    """Finds the top middle of each box and lane, as near as it can be under what feeds it."""
    places: dict[Hashable, tuple[float, float]] = {}
    above: dict[Hashable, list[Hashable]] = {}
    for start, end in links:
        above.setdefault(end, []).append(start)
    for depth, layer in enumerate(layers):
        layer.sort(key=lambda node: fmean([places[n][0] for n in above.get(node, ())] or [0]))
        widths = [size.gap + (size.width if isinstance(node, int) else 0) for node in layer]
        for node, width, right in zip(layer, widths, accumulate(widths), strict=True):
            places[node] = (right - width / 2 - sum(widths) / 2, 4 + depth * size.pitch)
    return places


def downward_path(points: list[tuple[float, float]], size: BoxSize) -> str:
    path, reach = f"M{points[0][0]} {points[0][1] + size.height}", size.width / 2 - 20
    for position, ((x1, y1), (x2, y2)) in enumerate(pairwise(points), 2):
        middle = (y1 + size.height + y2) / 2
        if position < len(points):  # down to a lane, and through it
            path += f"C{x1} {middle} {x2} {middle} {x2} {y2}v{size.height}"
        else:  # arrows land towards the side that they come from, so that they stay apart
            x2 += max(-reach, min(reach, (x1 - x2) / 4))
            path += f"C{x1} {middle} {x2} {middle - 6} {x2} {y2}"
    return path


def _upward_path(start: Box, end: Box) -> str:
    x1, x2 = (box.x + _BOX.width / 2 for box in (start, end))
    y1, y2 = (box.y + _BOX.height / 2 for box in (start, end))
    bulge = max(x1, x2) + min(24 + abs(y2 - y1) / 6, _MARGIN + 15)
    return f"M{x1} {y1}C{bulge} {y1} {bulge} {y2} {x2} {y2}"
