"""Reads the `pack`, `calculation` and `amend` cells with which a row names its own rules."""

import re
from collections.abc import Mapping
from functools import cache
from itertools import islice
from pathlib import Path

from perpend.files.cells import Grid, cell_text
from perpend.packs import sources
from perpend.packs.calculations import calculations_of
from perpend.packs.model import RuleBook
from perpend.packs.selection import RuleSelection
from perpend.packs.values import fold_word
from perpend.schedules.header.layout import ROWS_SEARCHED
from perpend.schedules.rows.cells import DITTOS

_HEADINGS = {"pack": "pack", "calculation": "calculation"} | dict.fromkeys(
    ("amend", "amendment", "amendments"), "amend"
)


def _columns_of_rules(grid: Grid, book: RuleBook) -> tuple[int, dict[str, int]]:
    """Finds the first row that heads a column of rules. A pack's own name wins."""
    for number, cells in islice(grid.rows(), ROWS_SEARCHED):
        texts = [cell_text(cell).strip(" :") for cell in cells]
        found = {
            _HEADINGS[text.casefold()]: index
            for index, text in enumerate(texts)
            if text.casefold() in _HEADINGS and text not in book.inputs
        }
        if found and sum(map(bool, texts)) > 2:  # with fewer it is a title, as "Pack: 3 of 4"
            return number, found
    return 0, {}


def rules_named_by_rows(
    grid: Grid, book: RuleBook, pack: str | Path, folder: Path | None
) -> dict[int, RuleSelection]:
    """Gives the rules of each row whose cells name real ones. `pack` is for a row that names none.

    Any other text in those cells names nothing, and so passes through like any remark.
    """
    header, columns = _columns_of_rules(grid, book)
    if not columns:
        return {}
    select = cache(lambda texts: _selection(dict(zip(columns, texts, strict=True)), pack, folder))
    found, above = {}, ("",) * len(columns)
    for number, cells in grid.rows():
        if number > header:
            own = (
                cell_text(cells[at]).strip() if at < len(cells) else "" for at in columns.values()
            )
            above = tuple(a if text in DITTOS else text for text, a in zip(own, above, strict=True))
            if selection := select(above):
                found[number] = selection
    return found


def _selection(
    cells: Mapping[str, str], usual_pack: str | Path, folder: Path | None
) -> RuleSelection | None:
    pack: str | Path | None = None
    if (text := cells.get("pack", "")).casefold() in sources.built_in_packs():
        pack = text.casefold()
    elif folder and text and _is_a_file(folder / text.replace("\\", "/") / sources.MANIFEST):
        pack = folder / text.replace("\\", "/")
    # A name from any pack at hand is a real one, even if this row's pack lacks it and so refuses.
    homes = [sources.pack_folder(name) for name in (pack or usual_pack, *sources.built_in_packs())]
    offered = (each for home in homes for each in calculations_of(sources.read_manifest(home)))
    wanted = fold_word(cells.get("calculation", ""))
    calculation = next((each.name for each in offered if fold_word(each.name) == wanted), None)
    shipped = {
        name.casefold(): name for home in homes for name in sources.shipped_amendment_paths(home)
    }
    amendments = []
    for name in filter(None, map(str.strip, re.split(r"[,;+\[\]]", cells.get("amend", "")))):
        if name.casefold() in shipped:
            amendments.append(shipped[name.casefold()])
        elif folder:
            path = folder / name.replace("\\", "/")
            # A misspelt file's name is no remark. It is kept, so that its row is refused.
            if _is_a_file(path) or name.casefold().endswith((".yaml", ".yml")):
                amendments.append(str(path))
    if not (pack or calculation or amendments):
        return None
    return RuleSelection(pack, calculation, tuple((None, name) for name in amendments))


def _is_a_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):  # a remark may be too long for a name, or hold a NUL
        return False
