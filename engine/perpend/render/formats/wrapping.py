"""Lays out plain text: lines that break where an engineer would break them, and columns."""

import re

TEXT_WIDTH = 100
_KEPT_TOGETHER = "\0"
"""A template writes this for a space at which no line may break."""
_SIGNS = "+−×/=<>≤≥≠"


def _gaps(text: str) -> list[tuple[int, int]]:
    """Each space, and how bad a break there would be."""
    gaps, depth = [], 0
    is_formula = any(f" {sign} " in text for sign in "×/=")
    compares = any(f" {sign} " in text for sign in "<>≤≥")
    for found in re.finditer(r"[ ()]", text):
        at = found.start()
        before, after = text[at - 1 : at], text[at + 1 : at + 3].ljust(2)
        if found[0] != " ":
            depth = max(0, depth + (1 if found[0] == "(" else -1)) * is_formula
        elif (
            before.isdigit() and re.match(r"[A-Za-z%]", after) and is_formula
        ) or before in _SIGNS:
            gaps.append((at, 99))
        elif after[1] == " " and after[0] in _SIGNS:
            gaps.append((at, 4 * depth + {"=": 6 * compares, "×": 3, "/": 3}.get(after[0], 1)))
        else:
            gaps.append((at, 4 * depth + bool(depth)))
    return gaps


def wrapped(text: str, indent: int | str = 0, hanging: int = 0) -> str:
    """Breaks before an equals sign if it can, else between terms, and last of all within one."""
    margin = " " * indent if isinstance(indent, int) else indent
    lines: list[str] = []
    gaps, start = _gaps(text), 0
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
    margin = " " * indent if isinstance(indent, int) else indent
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        margin + "  ".join(map(str.rjust if right else str.ljust, row, widths)).rstrip()
        for row in cells
    )
