"""The short chain as one expression node of zen-engine, with flags for words."""

import json
from itertools import pairwise

import zen

from chain_numpy import ALPHAS, RATIOS

_STRETCHES = "".join(
    f"$.ratio <= {x1} ? {y0} + ({y1} - {y0}) * ($.ratio - {x0}) / ({x1} - {x0}) : "
    for (x0, y0), (x1, y1) in pairwise(zip(RATIOS, ALPHAS, strict=True))
)
_EXPRESSIONS = {
    "slenderness": "hef * 1000 / t",
    "classification": "$.slenderness > 12",
    "within_limit": "$.slenderness <= 27",
    "Ma": "$.classification ? N * hef * hef / (2 * t) : 0",
    "ex": "(M + $.Ma) * 1000 / N",
    "Nd": "$.ex <= 0.5 * t ? fk * b * (t - 2 * $.ex) / 2300 : null",
    "ratio": "N * 1000 / (fk * b * t)",
    "alpha": f"{_STRETCHES}{ALPHAS[-1]}",
    "requirement": "$.Nd == null or N > $.Nd",
}
_CONTENT = {"expressions": [{"id": k, "key": k, "value": v} for k, v in _EXPRESSIONS.items()]}
_GRAPH = {
    "nodes": [
        {"id": "in", "name": "in", "type": "inputNode"},
        {"id": "chain", "name": "chain", "type": "expressionNode", "content": _CONTENT},
        {"id": "out", "name": "out", "type": "outputNode"},
    ],
    "edges": [
        {"id": "1", "sourceId": "in", "targetId": "chain"},
        {"id": "2", "sourceId": "chain", "targetId": "out"},
    ],
}
# An engine with a loader keeps the compiled graph, and is several times faster than a decision.
ENGINE = zen.ZenEngine({"loader": lambda key: json.dumps(_GRAPH)})


def run_one(member, trace=False):
    return ENGINE.evaluate("chain", member, {"trace": trace})["result"]
