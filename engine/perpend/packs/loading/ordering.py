"""Puts the rules in order, and finds loops."""

from collections.abc import Mapping

from perpend.faults import Place
from perpend.language.tree import Call, Name, height, walk
from perpend.packs.loading.reader import Reader
from perpend.packs.model import Choose, Rule, names_in

DEEPEST_CALLS = 200
_DEPTH_OF_A_RULE = 8


def uses_of(rule: Rule, include_given_tests: bool = True) -> tuple[str, ...]:
    """Returns the names that a rule refers to directly, each once. See `names_in`."""
    chosen_from = [case.then.table for case in rule.cases if isinstance(case.then, Choose)]
    names = [*names_in(rule.formulas(), include_given_tests), *chosen_from, *rule.text.names]
    return tuple(dict.fromkeys(names))


def checks_that_stop(rules: Mapping[str, Rule]) -> dict[str, tuple[str, ...]]:
    """Returns, for each name, the checks that list it under `stops`."""
    stopped_by: dict[str, tuple[str, ...]] = {}
    for check in sorted(name for name, rule in rules.items() if rule.stops):
        for name in rules[check].stops:
            stopped_by[name] = (*stopped_by.get(name, ()), check)
    return stopped_by


def in_order(reader: Reader, rules: Mapping[str, Rule], sound: set[str]) -> list[str]:
    """Orders the names so that each follows all that it uses, and otherwise alphabetically.

    A loop is reported as a fault. Only the uses of `sound` rules are followed, since in a formula
    that is at fault, words have not been told from names.
    """
    edges = [
        edge
        for name in sorted(sound)
        for edge in (
            *((name, used) for used in uses_of(rules[name], False) if used in rules),
            *((stopped, name) for stopped in rules[name].stops if stopped in rules),
        )
    ]
    order, loops = reader.memo.call(_topological_order, tuple(sorted(rules)), tuple(edges))
    for loop in loops:
        cause = "these rules go round in a loop: " + " → ".join([*loop, loop[0]])
        remedy = "Break the loop, or find the value with `solve`."
        reader.fault(_use_of(rules[loop[0]], loop[1 % len(loop)]), cause, remedy)
    return order


def _topological_order(
    names: tuple[str, ...], edges: tuple[tuple[str, str], ...]
) -> tuple[list[str], list[list[str]]]:
    """Returns (the order, []), or ([], the loops that prevent an order)."""
    import networkx as nx

    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.add_nodes_from(names)
    graph.add_edges_from(edges)
    try:
        generations = nx.topological_generations(graph.reverse(copy=False))
        return [name for generation in generations for name in sorted(generation)], []
    except nx.NetworkXUnfeasible:
        return [], [
            [edge[0] for edge in nx.find_cycle(graph.subgraph(group), min(group))]
            for group in nx.strongly_connected_components(graph)
            if len(group) > 1 or graph.has_edge(min(group), min(group))
        ]


def _use_of(rule: Rule, name: str) -> Place:
    """Returns where a rule first uses a name, for a fault to point at."""
    for formula in rule.formulas():
        for node in walk(formula.tree):
            if isinstance(node, Name | Call) and node.name == name:
                return formula.place(node)
    return rule.place


def depths_of(reader: Reader, ordered: Mapping[str, Rule]) -> dict[str, int]:
    """Returns how deep evaluating each rule goes, and reports calls that are nested too deeply."""
    depths: dict[str, int] = {}
    for name, rule in ordered.items():
        called = [used for used in uses_of(rule) if used in ordered and ordered[used].takes]
        deepest_call = max((depths[used] for used in called), default=0)
        own = max((height(formula.tree) for formula in rule.formulas()), default=0)
        depths[name] = _DEPTH_OF_A_RULE + own + deepest_call
        # Only the rule that crosses the limit is reported, and not all that call it.
        if depths[name] > DEEPEST_CALLS >= deepest_call:
            cause = f"the rules with parameters under {name} are nested too deeply"
            reader.fault(rule.place, cause, "Make some of them ordinary rules.")
    return depths
