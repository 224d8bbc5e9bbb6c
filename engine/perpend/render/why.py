"""The tree of steps behind one result, down to the inputs."""

from typing import Any

from perpend.derivation.steps import Key, Step, Trace
from perpend.frozen import frozen
from perpend.language.printing import to_text
from perpend.packs.model import Rule
from perpend.render.sheet.lines import StepWriter
from perpend.render.sheet.phrases import Line, chain_text, figure_text

_DEEPEST_INDENT = 24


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
            "value": self.step.value,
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
