"""The tree of steps behind one result, down to the inputs."""

from dataclasses import replace
from typing import Any

from perpend.derivation.record import value_as_data
from perpend.derivation.steps import Key, Step, Trace
from perpend.derivation.trace import trace_of
from perpend.evaluate.one.evaluation import Evaluation
from perpend.frozen import frozen
from perpend.language.printing import to_text
from perpend.packs.model import Rule
from perpend.render.formats.templates import fill
from perpend.render.sheet.lines import StepWriter
from perpend.render.sheet.links import link_row
from perpend.render.sheet.phrases import Line, chain_text, figure_text

_DEEPEST_INDENT = 24
_MOST_LINES = 59


@frozen
class TreeNode:
    """One step in the tree. `branch` is drawn before its heading, and `margin` before its lines."""

    branch: str
    margin: str
    depth: int
    name: str
    value: str
    step: Step
    place: str
    lines: tuple[Line, ...]
    untried: tuple[str, ...]
    repeated: bool
    """Whether the step is opened elsewhere in the tree."""

    def as_data(self) -> dict[str, Any]:
        return {
            "depth": self.depth,
            "name": self.step.name,
            "value": value_as_data(self.step.definition, self.step.value),
            "unit": self.step.definition.unit,
            "origin": self.step.origin,
            "clause": self.step.clause.clause,
            "place": self.place,
            "not_taken": [b.label for b in self.step.branches if not b.holds] + list(self.untried),
        }


def _untried(step: Step) -> tuple[str, ...]:
    """Words the cases after the one that was taken."""
    if not isinstance(step.definition, Rule) or step.case is None:
        return ()
    return tuple(
        (f"when {to_text(case.when.tree)}" if case.when else "otherwise")
        + (f", {to_text(tree)}" if (tree := getattr(case.then, "tree", None)) else "")
        for case in step.definition.cases[step.case + 1 :]
    )


def _parents(trace: Trace, roots: list[Key]) -> dict[Key, Key | None]:
    """Maps each step to the step nearest the top that reads it."""
    parents: dict[Key, Key | None] = dict.fromkeys(roots)
    pending = list(roots)
    for key in pending:
        fresh = [below for below in trace.steps[key].reads if below not in parents]
        parents |= dict.fromkeys(fresh, key)
        pending += fresh
    return parents


def tree_nodes(trace: Trace, roots: list[Key]) -> list[TreeNode]:
    """Flattens the tree for printing. A step with several users is opened once, nearest the top."""
    found, parents = [], _parents(trace, roots)
    pending: list[tuple[Key, Key | None, str, str, int]] = [
        (key, None, "", "", 0) for key in reversed(roots)
    ]
    while pending:
        key, parent, branch, margin, depth = pending.pop()
        step = trace.steps[key]
        is_leaf = step.origin != "derived" and not step.reads and not step.branches
        repeated = parents[key] != parent and not is_leaf
        below = () if repeated else step.reads
        name = step.name + (
            f"({', '.join(chain_text((a,)) for a in step.head.args)})" if key[1] else ""
        )
        quiet = repeated or (is_leaf and not step.definition.is_amended)
        found.append(
            TreeNode(
                branch,
                margin + ("│ " if below else "  "),
                depth,
                name,
                figure_text(step.head),
                step,
                step.definition.file_and_line,
                () if quiet else (*StepWriter(trace).tried(step), *StepWriter(trace).lines([step])),
                () if repeated else _untried(step),
                repeated,
            )
        )
        margin = margin[-2 * _DEEPEST_INDENT :]
        for position, child in reversed(list(enumerate(below))):
            last = position == len(below) - 1
            pending.append(
                (
                    child,
                    key,
                    margin + ("└─" if last else "├─"),
                    margin + ("  " if last else "│ "),
                    depth + 1,
                )
            )
    return found


def why_nodes(trace: Trace, name: str) -> list[TreeNode]:
    """Gives the whole tree behind a name. The verdict, or a name with no step, has the checks'."""
    is_derived = (name, ()) in trace.steps
    return tree_nodes(
        trace, [(name, ())] if is_derived else [(c.rule.name, ()) for c in trace.checks]
    )


def _chain(trace: Trace, name: str, tree: list[TreeNode]) -> str:
    """Words the main steps behind a name in the order of the working, in few lines.

    A value stands first, and a verdict's governing check last. Each step has one line. Then they
    are opened, the most telling first, for as long as there is room.
    """
    book = trace.display.run.book
    is_a_value = (name, ()) in trace.steps
    last = (name, ()) if is_a_value or not trace.governing else (trace.governing.rule.name, ())
    opened = {node.step.key: node for node in tree if not node.repeated}
    failing = [(check.rule.name, ()) for check in trace.checks if not check.passes]
    decisive = [key for key in (last, *failing) if key in opened]
    direct = [read for key in decisive for read in trace.steps[key].reads]
    main = [(each, ()) for each in (*book.highlights, *book.results)]
    wanted = dict.fromkeys(
        key
        for key in (*decisive, *direct, *main)
        if key in opened and (key in decisive or opened[key].step.value is not None)
    )
    keys = list(wanted)[: _MOST_LINES // 2]

    def worded(key: Key, in_full: bool) -> str:
        node = opened[key]
        if not is_a_value:  # the reason and the working, without the other cases
            node = replace(node, lines=StepWriter(trace).lines([node.step]), untried=())
        return fill("text/why-step.txt", node=node, in_full=in_full)

    texts = {key: worded(key, False) for key in keys}
    # A result in words is a decision, and one that is worked from others says more than a copy.
    for key in sorted(
        keys, key=lambda k: (k not in decisive, not isinstance(opened[k].step.value, str))
    ):
        longer = texts | {key: worded(key, True)}
        if (
            opened[key].step.origin == "derived"
            and "".join(longer.values()).count("\n") <= _MOST_LINES - 8
        ):
            texts = longer
    place = {key: at for at, (key, _) in enumerate(trace.order)}
    return "".join(
        texts[key]
        for key in sorted(keys, key=lambda k: ((k == last) != is_a_value, place.get(k, -1)))
    )


def why_text(evaluation: Evaluation, name: str, in_full: bool) -> str:
    """Says why a name has its value: by the whole tree if that is short or is asked for."""
    trace = trace_of(evaluation)
    is_whole = evaluation.goals.wants_verdict
    verdict = evaluation.verdict if is_whole else None
    tree = why_nodes(trace, name)
    about = {
        "load_case": evaluation.load_case,
        "option": evaluation.option,
        "links": [
            link_row(link, False).equation
            for link in evaluation.asked.links
            if any(n.step.name == link.input for n in tree)
        ],
        "name": name,
        "verdict": verdict,
        "warnings": [note.text for note in trace.notes if note.warning and is_whole],
        "ended": (name, ()) not in trace.steps and not is_whole,
        "has_no_verdict": is_whole and not verdict,
    }
    whole = fill("text/why.txt", tree_nodes=tree, chain="", **about)
    if in_full or whole.count("\n") < _MOST_LINES:
        return whole
    about["links"] = []
    return fill("text/why.txt", tree_nodes=[], chain=_chain(trace, name, tree), **about)
