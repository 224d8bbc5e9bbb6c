"""Draws which member of a job loads which."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

import networkx as nx

from perpend.render.formats.templates import fill
from perpend.render.graph import BoxSize, downward_path, in_layers

_BOX = BoxSize(width=84, height=26, gap=12, pitch=50)
_MOST_LAYERS, _MOST_ACROSS = 18, 7
"""What one drawing holds, so that it can be read on a page."""
_MOST_DRAWINGS = 12


def _drawings(graph: "nx.DiGraph[str]") -> Iterator["nx.DiGraph[str]"]:
    """Shares the links among drawings. A member may stand in several, and a link in only one."""
    order = {node: at for at, node in enumerate(graph)}
    rank = {n: at for at, n in enumerate(nx.lexicographical_topological_sort(graph, order.get))}
    drawing: nx.DiGraph[str] = nx.DiGraph()
    for linked in nx.weakly_connected_components(graph):
        edges = sorted(graph.out_edges(linked), key=lambda edge: (rank[edge[1]], rank[edge[0]]))
        if drawing and not _fits(nx.compose(drawing, nx.DiGraph(edges))):
            yield drawing
            drawing = nx.DiGraph()
        for edge in edges:
            if not _fits(nx.compose(drawing, nx.DiGraph([edge]))):
                yield drawing
                drawing = nx.DiGraph()
            drawing.add_edge(*edge)
    if drawing:
        yield drawing


def _fits(graph: "nx.DiGraph[str]") -> bool:
    layers = list(nx.topological_generations(graph))
    return len(layers) <= _MOST_LAYERS and max(map(len, layers)) <= _MOST_ACROSS


def _svg(graph: "nx.DiGraph[str]", verdicts: Mapping[str, str]) -> str:
    ids = list(graph)
    numbered = nx.DiGraph([(ids.index(start), ids.index(end)) for start, end in graph.edges])
    places, routes = in_layers(numbered, _BOX)
    boxes = [
        (id_[:14] + ("…" if len(id_) > 14 else ""), verdicts.get(id_, "error"), *places[at])
        for at, id_ in enumerate(ids)
    ]
    half = max(abs(x) for x, _ in places.values()) + _BOX.width / 2 + 4
    height = max(y for _, y in places.values()) + _BOX.height + 4
    paths = [downward_path([places[node] for node in route], _BOX) for route in routes]
    # Each is as wide as the widest may be, so that all are drawn to one scale.
    half = max(half, _MOST_ACROSS * (_BOX.width + _BOX.gap) / 2)
    return fill(
        "figures/load-paths.svg", boxes=boxes, paths=paths, half=half, height=height, size=_BOX
    )


def load_paths(
    edges: Sequence[tuple[str, str]], verdicts: Mapping[str, str]
) -> tuple[list[str], bool]:
    """Draws an arrow from each member to each that reads it. Also says if every link is drawn."""
    drawings = list(islice(_drawings(nx.DiGraph(edges)), _MOST_DRAWINGS + 1))
    return [_svg(each, verdicts) for each in drawings[:_MOST_DRAWINGS]], len(
        drawings
    ) <= _MOST_DRAWINGS
