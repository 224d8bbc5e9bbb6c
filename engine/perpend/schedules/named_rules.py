"""Reads the `pack`, `calculation` and `amend` cells with which a row names its own rules."""

import re
from collections.abc import Mapping
from functools import cache
from itertools import islice
from pathlib import Path

from perpend.faults import Fault, InputError, closest
from perpend.files.cells import Grid, cell_text
from perpend.files.documents import read_document, text_in
from perpend.frozen import frozen
from perpend.packs import shipped, sources
from perpend.packs.calculations import calculations_of
from perpend.packs.folders import SUFFIXES
from perpend.packs.model import RuleBook
from perpend.packs.selection import SELECTION_KEYS, RuleSelection
from perpend.packs.values import fold_word
from perpend.schedules.header.layout import ROWS_SEARCHED
from perpend.schedules.rows.cells import DITTOS

OWN_RULES = "own_rules"
"""Heads the marks, in a job's results, of rules that do not ship with Perpend."""

_NEARLY = 0.85
_SHORTEST_TITLE = 10
_HEADINGS = {name: name for name in (*SELECTION_KEYS, OWN_RULES)}
_HEADINGS |= {"amendment": "amend", "amendments": "amend"}


@frozen
class NamedRules:
    """What one row says of its rules."""

    selection: RuleSelection
    own_rules: str
    """If the row is a result: the user's own files that made it, each with its mark."""

    def check_that_they_are(self, book: RuleBook) -> None:
        """Refuses rules that lack one of those which made the result."""
        for named in self.own_rules.split("; "):
            mark = shipped.MARK.search(named)
            if mark and mark[0] not in shipped.marks_of_own_rules(book):
                name = named[: mark.start()].strip()
                cause = f"it is a result of {name}, which is not among them or has changed since"
                remedy = f"Supply that as it was, or empty the cell under `{OWN_RULES}`."
                raise InputError(Fault(cause, remedy))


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
) -> dict[int, NamedRules]:
    """Gives the rules of each row whose cells name real ones. `pack` is for a row that names none.

    Text that is nearly a name is kept as one, so that its row is refused. Any other names nothing,
    and passes through like any remark.
    """
    header, columns = _columns_of_rules(grid, book)
    if not columns:
        return {}
    select = cache(lambda texts: _named_in(dict(zip(columns, texts, strict=True)), pack, folder))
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


def _pack_named(text: str, usual_pack: str | Path, folder: Path | None) -> str | Path | None:
    """Reads a `pack` cell. Case and spaces do not count in the name of a shipped pack.

    Text that is only near another pack's name or title is given back as written, to be refused.
    """
    if not text:
        return None
    if (name := text.casefold().replace(" ", "")) in sources.built_in_packs():
        return name
    path = (folder or Path()) / text.replace("\\", "/")
    if name.endswith(SUFFIXES) or (folder and _is_a_file(path / sources.MANIFEST)):
        return path
    for other in sources.built_in_packs():
        manifest = read_document(sources.read_manifest(sources.pack_folder(other)), [])
        names = other, text_in(manifest, "title")[: max(len(text), _SHORTEST_TITLE)]
        if closest(text, names, _NEARLY) and not sources.is_one_pack(other, usual_pack):
            return text
    return None


def _named_in(
    cells: Mapping[str, str], usual_pack: str | Path, folder: Path | None
) -> NamedRules | None:
    pack = _pack_named(cells.get("pack", ""), usual_pack, folder)
    # A name from any pack at hand is a real one, even if this row's pack lacks it and so refuses.
    homes = [sources.pack_folder(name) for name in (usual_pack, *sources.built_in_packs())]
    if isinstance(pack, Path) and _is_a_file(pack / sources.MANIFEST):
        homes.insert(0, pack)
    offered = [each.name for home in homes for each in calculations_of(sources.read_manifest(home))]
    wanted = cells.get("calculation", "")
    calculation = next((name for name in offered if fold_word(name) == fold_word(wanted)), None)
    is_prose = " " in wanted  # as "Panel 3" or "Internal wall"
    if not calculation and not is_prose and closest(wanted, filter(None, offered), _NEARLY):
        calculation = wanted
    by_name = {
        name.casefold(): name for home in homes for name in sources.shipped_amendment_paths(home)
    }
    amendments = []
    for name in filter(None, map(str.strip, re.split(r"[,;+\[\]]", cells.get("amend", "")))):
        if name.casefold() in by_name:
            amendments.append(by_name[name.casefold()])
        elif folder and (
            _is_a_file(path := folder / name.replace("\\", "/"))
            or name.casefold().endswith(SUFFIXES)
        ):
            amendments.append(str(path))
        elif len(words := name.split()) <= 2 and any(
            closest(each, by_name, _NEARLY) for each in (name, *words)
        ):
            amendments.append(name)
    own_rules = cells.get(OWN_RULES, "")
    if not (pack or calculation or amendments or own_rules):
        return None
    changes = tuple((None, name) for name in amendments)
    return NamedRules(RuleSelection(pack, calculation, changes), own_rules)


def _is_a_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):  # a remark may be too long for a name, or hold a NUL
        return False
