"""Lays out plain text: lines that break where an engineer would break them, and columns."""

import re

TEXT_WIDTH = 100
_KEPT_TOGETHER = "\0"
"""A template writes this for a space at which no line may break."""
_SIGNS = "+−×/=<>≤≥≠"


def _break_costs(text: str) -> list[tuple[int, int]]:
    """Lists the position of each space, with how bad a line break there would be."""
    gaps, depth = [], 0
    is_formula = any(f" {sign} " in text for sign in "×/=")
    compares = any(f" {sign} " in text for sign in "<>≤≥")
    # In `a = 1 < b = 2`, the break belongs at the comparison and not at an equals sign.
    cost_before_sign = {"=": 6 if compares else 0, "×": 3, "/": 3}
    for found in re.finditer(r"[ ()]", text):
        at = found.start()
        if found[0] != " ":
            if is_formula:  # brackets in prose cost nothing
                depth = depth + 1 if found[0] == "(" else max(0, depth - 1)
            continue
        before, after = text[at - 1 : at], text[at + 1 : at + 3].ljust(2)
        is_before_a_unit = is_formula and before.isdigit() and re.match(r"[A-Za-z%]", after)
        if is_before_a_unit or before in _SIGNS:
            cost = 99
        elif after[1] == " " and after[0] in _SIGNS:
            cost = 4 * depth + cost_before_sign.get(after[0], 1)
        else:
            cost = 4 * depth + 1 if depth else 0
        gaps.append((at, cost))
    return gaps


def wrapped(text: str, indent: int | str = 0, hanging: int = 0) -> str:
    """Wraps text, before an equals sign if it can, else between terms, and last within one."""
    margin = " " * indent if isinstance(indent, int) else indent
    lines: list[str] = []
    gaps, start = _break_costs(text), 0
    while True:
        lead = margin + " " * (hanging if lines else 0)
        room = max(TEXT_WIDTH - len(lead), 30)
        ahead = [(at, cost) for at, cost in gaps if at > start + 12]
        if len(text) - start <= room or not ahead:
            return "\n".join([*lines, lead + text[start:]]).replace(_KEPT_TOGETHER, " ").rstrip()
        within = [(cost, -at) for at, cost in ahead if at - start <= room]
        end = -min(within)[1] if within else ahead[0][0]
        lines.append(lead + text[start:end].rstrip())
        start = end + 1


def columns(rows: list[tuple[object, ...]], indent: int | str = 0, right: bool = False) -> str:
    """Pads the cells of each row so that they line up."""
    margin = " " * indent if isinstance(indent, int) else indent
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        margin + "  ".join(map(str.rjust if right else str.ljust, row, widths)).rstrip()
        for row in cells
    )
